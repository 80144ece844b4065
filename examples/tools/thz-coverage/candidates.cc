// SPDX-License-Identifier: GPL-2.0-only

#include "core/message.h"
#include "geometry/geometry.h"
#include "helper/ground.h"
#include "study.h"

#include <algorithm>

namespace ns3::thz::tool
{

namespace
{

constexpr double STAND_OFF = 0.2;       // m, from a wall or a ceiling
constexpr double HEADROOM = 1;          // m; a ceiling is at least this far over the receivers
constexpr double OUTDOOR_MOUNT = 5;     // m over the receivers, where there is no ceiling
constexpr double ALONG_LONGER_SIDE = 8; // candidates, by default
constexpr size_t MAX_PLACES = 100'000;  // that are looked at

/** Finds places for access points over a study's area. */
struct Finder
{
    explicit Finder(const Study& study)
        : study(study),
          grid(study.grid),
          ground(study.scene, grid.GetArea(), study.GetPositions()),
          spacing(study.spacing.value_or(std::max(grid.xMax - grid.xMin, grid.yMax - grid.yMin) /
                                         ALONG_LONGER_SIDE))
    {
        const double columns = std::max(1.0, std::round((grid.xMax - grid.xMin) / spacing));
        const double rows = std::max(1.0, std::round((grid.yMax - grid.yMin) / spacing));
        if (columns * rows > MAX_PLACES)
        {
            Fail("--spacing is ",
                 spacing,
                 " m, which gives too many candidates; allowed: a wider one");
        }
        grid.columns = columns;
        grid.rows = rows;
    }

    /** @return z of the receivers at a place */
    double GetLevel(const Vector& place) const
    {
        return grid.height + (study.terrain ? ground.GetTerrain(place.x, place.y).value_or(0) : 0);
    }

    std::vector<Vector> OnCeiling() const
    {
        std::vector<Vector> places;
        for (size_t i = 0; i < grid.GetSize(); ++i)
        {
            Vector place = grid.GetCentre(i);
            place.z = GetLevel(place) + HEADROOM;
            if (const auto ceiling = ground.GetFaceAbove(place))
            {
                place.z = *ceiling - STAND_OFF;
                places.insert(places.end(), ground.IsSolid(place) ? 0 : 1, place);
            }
        }
        return places;
    }

    /** @return z for the walls: near the ceiling if most of the area has one */
    double ChooseMountHeight() const
    {
        std::vector<double> heights;
        for (size_t i = 0; i < grid.GetSize(); ++i)
        {
            Vector place = grid.GetCentre(i);
            place.z = GetLevel(place);
            if (!ground.IsSolid(place))
            {
                const auto ceiling = ground.GetFaceAbove(place + Vector(0, 0, HEADROOM));
                heights.push_back(
                    std::min(place.z + OUTDOOR_MOUNT, ceiling.value_or(HUGE_VAL) - STAND_OFF));
            }
        }
        std::sort(heights.begin(), heights.end());
        return std::min(heights.empty() ? grid.height : heights[heights.size() / 2],
                        study.scene->GetBounds().zMax - STAND_OFF);
    }

    std::vector<Vector> OnWalls() const
    {
        std::vector<Vector> places;
        const auto tryPlace = [&](const Vec3& point) {
            const Vector place = ToVector(point);
            const auto crowds = [&](const Vector& other) {
                return CalculateDistance(place, other) < spacing / 2 &&
                       study.scene->GetGeometry().Trace(point, ToVec3(other), nullptr);
            };
            if (places.size() < MAX_PLACES && grid.GetArea().IsInside(place) &&
                place.z >= GetLevel(place) && std::none_of(places.begin(), places.end(), crowds) &&
                !ground.IsSolid(place))
            {
                places.push_back(place);
            }
        };
        const double height = study.mountHeight ? *study.mountHeight : ChooseMountHeight();
        for (const auto& [from, to] : study.scene->GetGeometry().GetOutline(height))
        {
            const Vec3 aside = STAND_OFF * Cross(Unit(to - from), {0, 0, 1});
            const int count = std::clamp(std::round(Length(to - from) / spacing), 1.0, 1e6);
            for (int i = 0; i < count; ++i)
            {
                tryPlace(from + (i + 0.5) / count * (to - from) + aside);
                tryPlace(from + (i + 0.5) / count * (to - from) - aside);
            }
        }
        return places;
    }

    const Study& study;
    MapGrid grid;
    Ground ground;
    double spacing;
};

} // namespace

std::vector<Vector>
FindCandidates(const Study& study)
{
    const bool walls = study.candidates == "walls";
    std::vector<Vector> places;
    if (study.scene)
    {
        places = walls ? Finder(study).OnWalls() : Finder(study).OnCeiling();
    }
    if (places.empty())
    {
        Fail("--candidates: the area has no ",
             walls ? "wall at the --mountHeight; allowed: ceiling" : "ceiling; allowed: walls",
             ", or a CSV file as for --apFile");
    }
    return places;
}

} // namespace ns3::thz::tool
