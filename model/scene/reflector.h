// SPDX-License-Identifier: GPL-2.0-only

#ifndef THZ_SCENE_REFLECTOR_H
#define THZ_SCENE_REFLECTOR_H

#include "antenna/panel.h"

#include <optional>
#include <tuple>
#include <vector>

namespace ns3::thz
{

/** A ThzReflector at one instant. */
struct Reflector
{
    Vec3 centre;      //!< m
    Panel panel;      //!< its elements
    double frequency; //!< at which its phases are right, Hz
    uint32_t bits;    //!< of its phases; 0 is exact
    std::optional<std::array<Vec3, 2>>
        joins; //!< the points that it is set to join; none for a mirror

    /** @return its width or its height, in m */
    double GetSize(int axis) const
    {
        return panel.axes[axis].count * panel.axes[axis].spacing;
    }

    /** @return the point with some coordinates along its axes */
    Vec3 At(double x, double y) const
    {
        return centre + x * panel.axes[0].direction + y * panel.axes[1].direction;
    }

    /** @return a point's height in front of it, in m */
    double GetHeight(const Vec3& point) const
    {
        return Dot(point - centre, panel.normal);
    }

    /** @return its outline */
    std::vector<Vec3> GetCorners() const
    {
        const double x = GetSize(0) / 2;
        const double y = GetSize(1) / 2;
        return {At(-x, -y), At(x, -y), At(x, y), At(-x, y)};
    }
};

/** @return whether a reflector is set as it was; its place and size never change */
inline bool
operator==(const Reflector& a, const Reflector& b)
{
    return std::tie(a.frequency, a.bits, a.joins) == std::tie(b.frequency, b.bits, b.joins);
}

} // namespace ns3::thz

#endif // THZ_SCENE_REFLECTOR_H
