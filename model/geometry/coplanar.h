// SPDX-License-Identifier: GPL-2.0-only

#ifndef THZ_GEOMETRY_COPLANAR_H
#define THZ_GEOMETRY_COPLANAR_H

#include "geometry/shapes.h"

namespace ns3::thz
{

/** Polygons that lie in one plane. */
struct CoplanarSet
{
    Vec3 point;                     //!< a point of the plane
    Vec3 normal;                    //!< unit; its largest component is positive
    std::vector<uint32_t> polygons; //!< indices in Shapes::polygons, rising
    double gap{0}; //!< the most that a vertex moves when put on this plane or another it is in, m
};

/** A scene's polygons by plane. */
struct Coplanar
{
    std::vector<CoplanarSet> sets; //!< in the order of their first polygons
    std::vector<uint32_t> welded;  //!< for each vertex, the index of one that stands for its place
};

/**
 * Sort polygons into planes, in n log n time.
 * @param shapes the polygons
 * @param tolerance how far a vertex may be from its plane, in m
 * @return the planes
 */
Coplanar FindCoplanar(const Shapes& shapes, double tolerance);

} // namespace ns3::thz

#endif // THZ_GEOMETRY_COPLANAR_H
