// SPDX-License-Identifier: GPL-2.0-only

#ifndef THZ_PATH_PATH_SET_H
#define THZ_PATH_PATH_SET_H

#include "geometry/interaction.h"

#include <boost/range/iterator_range_core.hpp>
#include <vector>

namespace ns3::thz
{

/** One sequence of interactions from a to b. */
struct Path
{
    uint32_t first; //!< its interactions are PathSet::interactions[first, first + count)
    uint32_t count; //!< see first
    uint32_t order; //!< the number of reflections among them
    double length;  //!< m
};

/** The paths that join two places. Reusing one object reuses its memory. */
struct PathSet
{
    std::vector<Path> paths; //!< by order, in a sequence that depends on the input alone
    std::vector<Interaction> interactions; //!< of all paths

    /** @return the interactions of a path, from a to b */
    boost::iterator_range<const Interaction*> Along(const Path& path) const
    {
        return {interactions.data() + path.first, interactions.data() + path.first + path.count};
    }
};

} // namespace ns3::thz

#endif // THZ_PATH_PATH_SET_H
