// SPDX-License-Identifier: GPL-2.0-only

#include "path/path-set.h"

#include <algorithm>

namespace ns3::thz
{

void
PathSet::Clear()
{
    paths.clear();
    interactions.clear();
    openings.clear();
    rims.clear();
    bends.clear();
}

void
PathSet::Reverse()
{
    for (const Path& path : paths)
    {
        std::reverse(interactions.begin() + path.first,
                     interactions.begin() + path.first + path.count);
        if (path.opening != Path::NONE)
        {
            Opening& opening = openings[path.opening];
            std::swap(opening.across[0], opening.across[1]);
            opening.nearestAlong = path.length - opening.nearestAlong;
            for (uint32_t i = opening.firstRim; i < opening.firstRim + opening.rimCount; ++i)
            {
                rims[i].along = path.length - rims[i].along;
            }
        }
    }
}

Opening
PathSet::Adopt(const PathSet& other, const Path& path)
{
    Opening opening = path.opening == Path::NONE ? Opening() : other.openings[path.opening];
    const auto first = other.rims.begin() + opening.firstRim;
    opening.firstRim = rims.size();
    rims.insert(rims.end(), first, first + opening.rimCount);
    return opening;
}

} // namespace ns3::thz
