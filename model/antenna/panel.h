// SPDX-License-Identifier: GPL-2.0-only

#ifndef THZ_ANTENNA_PANEL_H
#define THZ_ANTENNA_PANEL_H

#include "core/math.h"

#include <array>
#include <cstdint>
#include <vector>

namespace ns3::thz
{

/** A flat grid of elements round a centre. They are counted row after row. */
struct Panel
{
    /** Elements in a line. */
    struct Axis
    {
        Vec3 direction; //!< a unit vector
        uint32_t count; //!< of elements
        double spacing; //!< m

        /** @return an element's place along it, from the centre, in m */
        double At(uint32_t index) const
        {
            return (index - 0.5 * (count - 1)) * spacing;
        }

        /** @return At() of each element */
        std::vector<double> GetPlaces() const
        {
            std::vector<double> places(count);
            for (uint32_t i = 0; i < count; ++i)
            {
                places[i] = At(i);
            }
            return places;
        }
    };

    /** One element, at the centre. */
    Panel()
        : Panel({1, 0, 0}, 1, 1, 0, 0)
    {
    }

    /** A panel that faces along a unit vector, with level rows; if it is level, they run along y.
     */
    Panel(const Vec3& facing,
          uint32_t columns,
          uint32_t rows,
          double columnSpacing,
          double rowSpacing)
        : normal(facing),
          axes{{{Cross(Across(facing), facing), columns, columnSpacing},
                {Across(facing), rows, rowSpacing}}}
    {
    }

    /** @return the number of elements */
    size_t GetCount() const
    {
        return size_t{axes[0].count} * axes[1].count;
    }

    /** @return an element's place, from the centre */
    Vec3 At(size_t index) const
    {
        return axes[0].At(index % axes[0].count) * axes[0].direction +
               axes[1].At(index / axes[0].count) * axes[1].direction;
    }

    /** @return the distance from the centre to a corner's element, in m */
    double GetRadius() const
    {
        return std::hypot(axes[0].At(0), axes[1].At(0));
    }

    Vec3 normal;              //!< a unit vector
    std::array<Axis, 2> axes; //!< along a row, and up a column
};

/**
 * @param offset a place, from a centre
 * @param direction a unit vector from that centre to a point
 * @param distance to the point in m; may be infinite
 * @return how much farther the point is from that place than from the centre, without cancellation
 */
inline double
GetExcessPath(const Vec3& offset, const Vec3& direction, double distance)
{
    const double along = Dot(offset, direction);
    if (std::isinf(distance))
    {
        return -along;
    }
    const double change = Dot(offset, offset) - 2 * distance * along;
    return change / (distance + std::sqrt(std::abs(Square(distance) + change)) + 1e-300);
}

/** @return a phase in a shifter's steps, rounded to a whole number of them; up to 2^51 */
inline double
RoundSteps(double steps)
{
    // Round angles give exact ties, which rounding errors must not break
    constexpr double ROUNDER = 0x1.8p52;
    return (steps + 1e-6 + ROUNDER) - ROUNDER;
}

} // namespace ns3::thz

#endif // THZ_ANTENNA_PANEL_H
