// SPDX-License-Identifier: GPL-2.0-only

#ifndef THZ_SCENE_SCREEN_H
#define THZ_SCENE_SCREEN_H

#include "core/math.h"

namespace ns3::thz
{

/** A blocker at one instant: an upright absorbing rectangle that faces whatever leg passes. */
struct Screen
{
    Vec3 foot;     //!< the middle of its lower edge
    double width;  //!< m
    double height; //!< m
};

/** @return whether two screens are the same */
inline bool
operator==(const Screen& a, const Screen& b)
{
    return a.foot == b.foot && a.width == b.width && a.height == b.height;
}

/** One straight leg of a path. */
struct Leg
{
    Vec3 from;     //!< its start
    Vec3 to;       //!< its end
    double before; //!< the path's length before it, in m, which widens the Fresnel zone
    double after;  //!< the path's length after it
};

/**
 * Knife-edge diffraction round a screen. Smooth in position and in frequency, and the same in
 * both directions. Returns 1 quickly for a screen that is far from the leg.
 * @return the factor on the field, from 0 to 1
 */
double GetScreenField(const Screen& screen, const Leg& leg, double wavelength);

} // namespace ns3::thz

#endif // THZ_SCENE_SCREEN_H
