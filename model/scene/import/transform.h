// SPDX-License-Identifier: GPL-2.0-only

#ifndef THZ_SCENE_IMPORT_TRANSFORM_H
#define THZ_SCENE_IMPORT_TRANSFORM_H

#include "core/math.h"

#include <vector>

namespace ns3::thz
{

/** An affine map. It starts as the identity. */
struct Transform
{
    Vec3 x{1, 0, 0}; //!< where the x axis goes
    Vec3 y{0, 1, 0}; //!< where the y axis goes
    Vec3 z{0, 0, 1}; //!< where the z axis goes
    Vec3 shift;      //!< where the origin goes

    /** @return the map that moves each point by a vector */
    static Transform Shift(const Vec3& by)
    {
        return {{1, 0, 0}, {0, 1, 0}, {0, 0, 1}, by};
    }

    /** @return the map that stretches each axis by a factor */
    static Transform Scale(const Vec3& by)
    {
        return {{by.x, 0, 0}, {0, by.y, 0}, {0, 0, by.z}, {}};
    }

    /** @return a turn about a unit vector, by Rodrigues' formula */
    static Transform Rotate(const Vec3& axis, double degrees)
    {
        const double angle = degrees * PI / 180;
        const auto turn = [&](const Vec3& v) {
            return std::cos(angle) * v + std::sin(angle) * Cross(axis, v) +
                   (1 - std::cos(angle)) * Dot(axis, v) * axis;
        };
        return {turn({1, 0, 0}), turn({0, 1, 0}), turn({0, 0, 1}), {}};
    }

    /** @return the map of a 4 by 4 matrix, given row after row */
    static Transform FromRows(const std::vector<double>& m)
    {
        return {{m[0], m[4], m[8]}, {m[1], m[5], m[9]}, {m[2], m[6], m[10]}, {m[3], m[7], m[11]}};
    }

    /** @return the image of a direction */
    Vec3 Turn(const Vec3& v) const
    {
        return v.x * x + v.y * y + v.z * z;
    }

    /** @return the image of a surface's normal, by the inverse transpose, at length 1; 0 stays 0 */
    Vec3 TurnNormal(const Vec3& n) const
    {
        const Vec3 turned = n.x * Cross(y, z) + n.y * Cross(z, x) + n.z * Cross(x, y);
        const double sign = Dot(x, Cross(y, z)) < 0 ? -1 : 1;
        return Length(turned) != 0 ? (sign / Length(turned)) * turned : Vec3{};
    }

    /** @return the image of a point */
    Vec3 operator()(const Vec3& point) const
    {
        return Turn(point) + shift;
    }

    /** @return the map that applies another and then this one */
    Transform After(const Transform& first) const
    {
        return {Turn(first.x), Turn(first.y), Turn(first.z), (*this)(first.shift)};
    }
};

} // namespace ns3::thz

#endif // THZ_SCENE_IMPORT_TRANSFORM_H
