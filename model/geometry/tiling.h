// SPDX-License-Identifier: GPL-2.0-only

#ifndef THZ_GEOMETRY_TILING_H
#define THZ_GEOMETRY_TILING_H

#include "geometry/geometry.h"

#include <functional>

namespace ns3::thz
{

/** An edge of a region of the plane, which lies on its left. */
struct Border
{
    double x0;      //!< start
    double y0;      //!< start
    double x1;      //!< end
    double y1;      //!< end
    uint32_t layer; //!< regions of one layer merge
};

/** What shows on the back and on the front of a place. */
using Cover = std::array<uint32_t, 2>;

/** A trapezoid with one cover. */
struct Region
{
    Trapezoid shape; //!< where
    Cover cover;     //!< what
};

/** Gives the cover of a place from the layers that hold it, of which there is at least one. */
using CoverRule = std::function<Cover(const std::vector<uint32_t>&)>;

/**
 * Move coordinates that differ by rounding alone onto one value.
 * @return the largest move
 */
double SnapBorders(std::vector<Border>& borders, double tolerance);

/**
 * Cut regions that may overlap into few trapezoids that do not.
 * @param borders closed outlines
 * @param tolerance the width of a gap or an overlap that is taken for rounding
 * @param rule decides what shows
 * @return the regions
 */
std::vector<Region> CutIntoRegions(const std::vector<Border>& borders,
                                   double tolerance,
                                   const CoverRule& rule);

} // namespace ns3::thz

#endif // THZ_GEOMETRY_TILING_H
