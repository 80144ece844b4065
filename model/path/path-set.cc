// SPDX-License-Identifier: GPL-2.0-only

#include "path/path-set.h"

#include "core/memory.h"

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

void
PathSet::Append(const PathSet& other, const Path& path)
{
    Path& copy = paths.emplace_back(path);
    copy.first = interactions.size();
    interactions.insert(interactions.end(), other.Along(path).begin(), other.Along(path).end());
    if (path.opening != Path::NONE)
    {
        copy.opening = openings.size();
        openings.push_back(Adopt(other, path));
    }
    if (path.bend != Path::NONE)
    {
        copy.bend = bends.size();
        Opening& onward = bends.emplace_back(other.bends[path.bend]).onward;
        const auto first = other.rims.begin() + onward.firstRim;
        onward.firstRim = rims.size();
        rims.insert(rims.end(), first, first + onward.rimCount);
    }
}

size_t
PathSet::GetBytes() const
{
    return GetCapacity(paths) + GetCapacity(interactions) + GetCapacity(openings) +
           GetCapacity(rims) + GetCapacity(bends);
}

} // namespace ns3::thz
