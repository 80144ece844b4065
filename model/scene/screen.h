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

} // namespace ns3::thz

#endif // THZ_SCENE_SCREEN_H
