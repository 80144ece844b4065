// SPDX-License-Identifier: GPL-2.0-only

#include "path/route.h"

namespace ns3::thz
{

Route::Route(const Geometry& geometry, const PathSet& pathSet, const Path& path)
    : edge(path.bend == Path::NONE ? nullptr : pathSet.bends[path.bend].wedge.edge),
      isCurved(path.bend != Path::NONE && !edge)
{
    const std::vector<Plane>& planes = geometry.GetPlanes();
    for (const Interaction& event : pathSet.Along(path))
    {
        if (event.kind == Interaction::DIFFRACTION)
        {
            beforeEdge = mirrors.size();
        }
        else if (event.kind == Interaction::REFLECTION && !isCurved)
        {
            const auto isBefore = [&](const Plane& plane) {
                return plane.firstFace + plane.faceCount <= event.face;
            };
            mirrors.push_back(std::partition_point(planes.begin(), planes.end(), isBefore) -
                              planes.begin());
        }
    }
}

} // namespace ns3::thz
