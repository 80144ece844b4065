// SPDX-License-Identifier: GPL-2.0-only

#include "scene/enclosures.h"

#include "ns3/log.h"

#include <algorithm>
#include <boost/pending/disjoint_sets.hpp>
#include <map>

namespace ns3::thz
{

NS_LOG_COMPONENT_DEFINE("ThzEnclosures");

namespace
{

constexpr double WELD = 1e-3;   //!< corners are rounded to this before they are compared, m
constexpr double UPRIGHT = 0.2; //!< a wall's normal has no more z than this
constexpr int SKY_RAYS = 48;
constexpr int LEVEL_RAYS = 8;
constexpr int GROUND_SAMPLES = 24; //!< along each side of the scene
constexpr double GOLDEN_ANGLE = 2.399963229728653;

/** @return one of many directions that no symmetry of a scene shares, with a given z */
Vec3
GetRay(int index, double z)
{
    const double azimuth = GOLDEN_ANGLE * (index + 1);
    const double across = std::sqrt(1 - z * z);
    return {across * std::cos(azimuth), across * std::sin(azimuth), z};
}

} // namespace

std::vector<Level>
GetLevels(const Geometry& geometry, double x, double y)
{
    std::vector<Level> levels;
    geometry.SearchPieces(
        [=](const Bounds& box) {
            return box.Contains({x, y, box.min.z});
        },
        [&](const Piece& piece) {
            const Plane& plane = geometry.GetPlanes()[piece.plane];
            if (std::abs(plane.normal.z) > UPRIGHT)
            {
                const double z = -plane.GetHeight({x, y, 0}) / plane.normal.z;
                const Vec3 local = Vec3{x, y, z} - plane.origin;
                if (piece.shape.Contains(Dot(local, plane.u), Dot(local, plane.v), plane.margin))
                {
                    levels.push_back({z + 0.0, std::hypot(plane.normal.x, plane.normal.y)});
                }
            }
            return true;
        });
    std::sort(levels.begin(), levels.end(), [](auto& a, auto& b) { return a.z < b.z; });
    return levels;
}

Enclosures::Enclosures(const Shapes& shapes, const Geometry& geometry)
    : m_top(shapes.bounds.max.z + 1)
{
    std::vector<Bounds> places;
    for (const Polygon& polygon : shapes.polygons)
    {
        if (polygon.role == Role::MESH)
        {
            const Vec3* corners = &shapes.vertices[polygon.first];
            const Vec3 normal = Unit(GetAreaVector(corners, polygon.count));
            m_facets.push_back({normal, uint32_t(m_corners.size()), polygon.count, 0});
            m_corners.insert(m_corners.end(), corners, corners + polygon.count);
            Bounds place;
            std::for_each(corners, corners + polygon.count, [&](auto& p) { place.Add(p); });
            places.push_back(place.Grown(WELD));
        }
    }
    if (m_facets.empty())
    {
        return;
    }
    m_tree.Build(places);
    JoinFacets();

    // Just over the ground, and over a floor that is a slab.
    std::optional<size_t> least;
    const auto& [low, high] = shapes.bounds;
    for (int i = 0; i < GROUND_SAMPLES * GROUND_SAMPLES && least != 0U; ++i)
    {
        const int row = i / GROUND_SAMPLES;
        const double x = low.x + (high.x - low.x) * (i % GROUND_SAMPLES + 0.5) / GROUND_SAMPLES;
        const double y = low.y + (high.y - low.y) * (row + 0.5) / GROUND_SAMPLES;
        const std::vector<Level> levels = GetLevels(geometry, x, y);
        for (const double height : {10 * WELD, 0.5})
        {
            if (!levels.empty() && levels[0].z + height < high.z)
            {
                least =
                    std::min(least.value_or(SIZE_MAX), Find({x, y, levels[0].z + height}).size());
            }
        }
    }
    m_roomDepth = least.value_or(0);
    NS_LOG_INFO(m_facets.size() << " polygons form " << m_shells.size() << " shells; those "
                                << m_roomDepth << " deep are rooms");
}

void
Enclosures::JoinFacets()
{
    std::vector<std::pair<std::array<double, 3>, uint32_t>> corners;
    for (uint32_t i = 0; i < m_facets.size(); ++i)
    {
        for (uint32_t k = 0; k < m_facets[i].count; ++k)
        {
            const Vec3 p = (1 / WELD) * m_corners[m_facets[i].first + k];
            corners.push_back({{std::round(p.x), std::round(p.y), std::round(p.z)}, i});
        }
    }
    std::sort(corners.begin(), corners.end());
    boost::disjoint_sets_with_storage<> sets(m_facets.size());
    for (size_t i = 1; i < corners.size(); ++i)
    {
        if (corners[i].first == corners[i - 1].first)
        {
            sets.union_set(corners[i].second, corners[i - 1].second);
        }
    }
    std::map<size_t, uint32_t> shells;
    for (size_t i = 0; i < m_facets.size(); ++i)
    {
        Facet& facet = m_facets[i];
        facet.shell = shells.try_emplace(sets.find_set(i), shells.size()).first->second;
        m_shells.resize(shells.size());
        for (uint32_t k = 0; k < facet.count; ++k)
        {
            m_shells[facet.shell].Add(m_corners[facet.first + k]);
        }
    }
}

std::optional<Vec3>
Enclosures::Pierce(const Facet& facet, const Vec3& from, const Vec3& to) const
{
    const Vec3* corners = &m_corners[facet.first];
    const double h0 = Dot(from - corners[0], facet.normal);
    const double h1 = Dot(to - corners[0], facet.normal);
    if (h0 * h1 >= 0)
    {
        return std::nullopt;
    }
    // Count the sides that cross a half-line from the point, in the facet's plane.
    const Vec3 point = from + h0 / (h0 - h1) * (to - from);
    const Vec3 u = Across(facet.normal);
    const Vec3 v = Cross(facet.normal, u);
    bool inside = false;
    for (uint32_t i = 0, j = facet.count - 1; i < facet.count; j = i++)
    {
        const Vec3 a = corners[i] - point;
        const Vec3 b = corners[j] - point;
        const double ya = Dot(a, v);
        const double yb = Dot(b, v);
        inside ^= (ya > 0) != (yb > 0) && (Dot(a, u) * yb - Dot(b, u) * ya > 0) == (yb > ya);
    }
    return inside ? std::optional(point) : std::nullopt;
}

bool
Enclosures::Encloses(uint32_t shell, const Vec3& point) const
{
    // With no bottom it needs walls, or the space under a hill would count. On a slope, rays run
    // into the terrain before they reach a wall.
    const Bounds box = m_shells[shell].Grown(WELD);
    bool hasBottom = false;
    const auto meets = [&](const Vec3& direction) {
        const Vec3 end = point + 2 * box.GetSize() * direction;
        return !m_tree.Search(Segment(point, end), [&](uint32_t index) {
            const Facet& facet = m_facets[index];
            const bool isWall = std::abs(facet.normal.z) <= UPRIGHT;
            const bool counts = facet.shell == shell ? isWall || hasBottom || direction.z != 0
                                                     : !isWall && direction.z >= 0;
            const auto hit = counts ? Pierce(facet, point, end) : std::nullopt;
            const bool fromAbove = Dot(direction, facet.normal) * facet.normal.z < 0;
            return !hit || (facet.shell != shell && !(fromAbove && box.Contains(*hit)));
        });
    };
    hasBottom = meets(GetRay(0, -0.99999));
    for (int i = 0; i < LEVEL_RAYS + SKY_RAYS; ++i)
    {
        const double z = std::max(0.0, (i - LEVEL_RAYS + 0.5) / SKY_RAYS);
        if (!meets(GetRay(i, z)))
        {
            return false;
        }
    }
    return true;
}

std::vector<uint32_t>
Enclosures::Find(const Vec3& point) const
{
    std::vector<uint32_t> shells;
    m_tree.Search(Segment(point, {point.x, point.y, m_top}), [&](uint32_t index) {
        const uint32_t shell = m_facets[index].shell;
        if (m_shells[shell].Contains(point))
        {
            shells.push_back(shell);
        }
        return true;
    });
    std::sort(shells.begin(), shells.end());
    shells.erase(std::unique(shells.begin(), shells.end()), shells.end());
    shells.erase(std::remove_if(shells.begin(),
                                shells.end(),
                                [&](uint32_t shell) { return !Encloses(shell, point); }),
                 shells.end());
    return shells;
}

} // namespace ns3::thz
