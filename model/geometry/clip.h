// SPDX-License-Identifier: GPL-2.0-only

#ifndef THZ_GEOMETRY_CLIP_H
#define THZ_GEOMETRY_CLIP_H

#include "core/math.h"

#include <algorithm>
#include <boost/container/small_vector.hpp>

namespace ns3::thz
{

using ConvexPolygon = boost::container::small_vector<Vec3, 12>; //!< its corners, in order

/** Keep the part of a polygon where Dot(point, normal) >= offset, by Sutherland and Hodgman. */
inline void
ClipPolygon(ConvexPolygon& polygon, const Vec3& normal, double offset)
{
    const auto isKept = [&](const Vec3& point) { return Dot(point, normal) >= offset; };
    if (std::all_of(polygon.begin(), polygon.end(), isKept))
    {
        return;
    }
    ConvexPolygon kept;
    for (size_t i = 0, j = polygon.size() - 1; i < polygon.size(); j = i++)
    {
        const double before = Dot(polygon[j], normal) - offset;
        const double here = Dot(polygon[i], normal) - offset;
        if ((before < 0) != (here < 0))
        {
            kept.push_back(polygon[j] + before / (before - here) * (polygon[i] - polygon[j]));
        }
        if (here >= 0)
        {
            kept.push_back(polygon[i]);
        }
    }
    polygon = kept;
}

} // namespace ns3::thz

#endif // THZ_GEOMETRY_CLIP_H
