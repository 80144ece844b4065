// SPDX-License-Identifier: GPL-2.0-only

#ifndef THZ_PATH_ROUTE_H
#define THZ_PATH_ROUTE_H

#include "geometry/geometry.h"
#include "path/path-set.h"

#include <boost/container/small_vector.hpp>

namespace ns3::thz
{

/**
 * What a path goes by, wherever its ends are. Following a route between new ends needs no search.
 * It may give several paths, one for each opening, or none.
 */
struct Route
{
    /** The route of a path. All paths over smooth bodies have the same one. */
    Route(const Geometry& geometry, const PathSet& pathSet, const Path& path);

    /** @return whether both are the same */
    bool operator==(const Route& other) const
    {
        return mirrors == other.mirrors && edge == other.edge && beforeEdge == other.beforeEdge &&
               isCurved == other.isCurved;
    }

    boost::container::small_vector<uint32_t, 4> mirrors; //!< the planes, from a to b
    const Edge* edge{nullptr};                           //!< where it is diffracted, if anywhere
    size_t beforeEdge{0};                                //!< how many mirrors come before that
    bool isCurved{false};                                //!< it is over smooth bodies
};

} // namespace ns3::thz

#endif // THZ_PATH_ROUTE_H
