// SPDX-License-Identifier: GPL-2.0-only

#include "geometry/coplanar.h"

#include <numeric>
#include <tuple>
#include <utility>

namespace ns3::thz
{

namespace
{

constexpr double MAX_TILT = 0.01; //!< the most that a small patch is turned to join a plane, rad
constexpr double PARALLEL = 1e-3; //!< planes this near to parallel are sorted together, rad

/** Polygons and the plane that fits them, which gets more exact as they get more. */
struct Patch
{
    Vec3 anchor;                    //!< a vertex
    Vec3 areaVector;                //!< the sum of the polygons', all turned one way
    Vec3 moment;                    //!< the sum of area times centre, from the anchor
    double area{0};                 //!< m^2
    Bounds bounds;                  //!< of the vertices
    std::vector<uint32_t> polygons; //!< the members

    Vec3 GetNormal() const
    {
        // Dividing keeps a normal along an axis exact.
        const double length = Length(areaVector);
        return {areaVector.x / length, areaVector.y / length, areaVector.z / length};
    }

    Vec3 GetCentre() const
    {
        return anchor + (1 / area) * moment;
    }
};

/** @return the indices from 0 to count, sorted stably */
template <typename Less>
std::vector<uint32_t>
SortedIndices(size_t count, const Less& less)
{
    std::vector<uint32_t> indices(count);
    std::iota(indices.begin(), indices.end(), 0);
    std::stable_sort(indices.begin(), indices.end(), less);
    return indices;
}

/** See FindCoplanar(). Neighbours grow into patches, and then patches in one plane are joined. */
class Sorter
{
  public:
    Sorter(const Shapes& shapes, double tolerance)
        : m_shapes(shapes),
          m_tolerance(tolerance)
    {
    }

    Coplanar Sort()
    {
        Weld();
        GrowPatches();
        JoinPatches();
        MeasureGaps();
        return std::move(m_result);
    }

  private:
    void Weld();
    void GrowPatches();
    void Grow(Patch& patch, std::vector<bool>& taken, std::vector<uint32_t>& visitor) const;
    void Take(Patch& patch, uint32_t polygon) const;
    void JoinPatches();
    void JoinStack(const std::vector<uint32_t>& stack, const Vec3& axis);
    void MeasureGaps();
    bool Fits(uint32_t polygon, uint32_t seed, const Vec3& point, const Vec3& normal) const;

    const Shapes& m_shapes;
    double m_tolerance;
    std::vector<uint32_t> m_byPlace; //!< the vertices, sorted so that equal ones are together
    std::vector<uint32_t> m_rank;    //!< where each vertex's run starts in m_byPlace
    std::vector<uint32_t> m_owner;   //!< each vertex's polygon
    std::vector<Vec3> m_areas;       //!< each polygon's area vector
    std::vector<Patch> m_patches;
    Coplanar m_result;
};

void
Sorter::Weld()
{
    const auto& v = m_shapes.vertices;
    m_byPlace = SortedIndices(v.size(), [&v](uint32_t a, uint32_t b) {
        return std::tie(v[a].x, v[a].y, v[a].z) < std::tie(v[b].x, v[b].y, v[b].z);
    });
    m_rank.resize(v.size());
    m_result.welded.resize(v.size());
    for (uint32_t i = 0, start = 0; i < v.size(); ++i)
    {
        start = v[m_byPlace[i]] == v[m_byPlace[start]] ? start : i;
        m_rank[m_byPlace[i]] = start;
        m_result.welded[m_byPlace[i]] = m_byPlace[start];
    }
    for (const Polygon& polygon : m_shapes.polygons)
    {
        m_owner.insert(m_owner.end(), polygon.count, m_areas.size());
        m_areas.push_back(GetAreaVector(&v[polygon.first], polygon.count));
    }
}

bool
Sorter::Fits(uint32_t polygon, uint32_t seed, const Vec3& point, const Vec3& normal) const
{
    const Polygon& p = m_shapes.polygons[polygon];
    const Vec3* corners = &m_shapes.vertices[p.first];
    // Boxes are exact, and need no allowance among themselves.
    const bool isExact = HasInside(p.role) && HasInside(m_shapes.polygons[seed].role);
    const double tolerance = isExact ? 1e-3 * m_tolerance : m_tolerance;
    return std::all_of(corners, corners + p.count, [&](const Vec3& corner) {
        return std::abs(Dot(corner - point, normal)) <= tolerance;
    });
}

void
Sorter::Take(Patch& patch, uint32_t polygon) const
{
    const Polygon& p = m_shapes.polygons[polygon];
    const Vec3& area = m_areas[polygon];
    for (uint32_t i = p.first; i < p.first + p.count; ++i)
    {
        const Vec3& corner = m_shapes.vertices[i];
        patch.moment = patch.moment + (Length(area) / p.count) * (corner - patch.anchor);
        patch.bounds.Add(corner);
    }
    patch.areaVector = patch.areaVector + (Dot(area, patch.areaVector) < 0 ? -area : area);
    patch.area += Length(area);
    patch.polygons.push_back(polygon);
}

void
Sorter::Grow(Patch& patch, std::vector<bool>& taken, std::vector<uint32_t>& visitor) const
{
    // The hub of a cone is in as many patches as polygons; looking at all would take n^2.
    constexpr uint32_t MAX_NEIGHBOURS = 32;
    const uint32_t self = patch.polygons[0];
    for (size_t next = 0; next < patch.polygons.size(); ++next)
    {
        const Polygon& p = m_shapes.polygons[patch.polygons[next]];
        const Vec3 centre = patch.GetCentre();
        const Vec3 normal = patch.GetNormal();
        for (uint32_t corner = p.first; corner < p.first + p.count; ++corner)
        {
            const uint32_t start = m_rank[corner];
            if (std::exchange(visitor[start], self) == self)
            {
                continue;
            }
            const uint32_t end = std::min<size_t>(start + MAX_NEIGHBOURS, m_byPlace.size());
            for (uint32_t i = start; i < end && m_rank[m_byPlace[i]] == start; ++i)
            {
                const uint32_t other = m_owner[m_byPlace[i]];
                if (!taken[other] && Fits(other, self, centre, normal))
                {
                    taken[other] = true;
                    Take(patch, other);
                }
            }
        }
    }
}

void
Sorter::GrowPatches()
{
    std::vector<bool> taken(m_areas.size());
    std::vector<uint32_t> visitor(m_rank.size(), UINT32_MAX);
    const auto larger = [this](uint32_t a, uint32_t b) {
        return Dot(m_areas[a], m_areas[a]) > Dot(m_areas[b], m_areas[b]);
    };
    for (const uint32_t seed : SortedIndices(m_areas.size(), larger))
    {
        if (!taken[seed] && Length(m_areas[seed]) > 0)
        {
            taken[seed] = true;
            Patch& patch = m_patches.emplace_back();
            patch.anchor = m_shapes.vertices[m_shapes.polygons[seed].first];
            Take(patch, seed);
            Grow(patch, taken, visitor);
        }
    }
}

void
Sorter::JoinPatches()
{
    // Each box holds the normals of the planes that a patch may fit. The patches go largest first.
    std::stable_sort(m_patches.begin(), m_patches.end(), [](const Patch& a, const Patch& b) {
        return a.area > b.area;
    });
    std::vector<Bounds> doubts;
    for (const Patch& patch : m_patches)
    {
        const Vec3 normal = patch.GetNormal();
        const double tilt = 2 * m_tolerance * patch.bounds.GetSize() / patch.area;
        doubts.push_back(Bounds{normal, normal}.Grown(std::min(tilt, MAX_TILT) + PARALLEL));
    }
    BoxTree tree;
    tree.Build(doubts);

    std::vector<uint32_t> stack;
    for (uint32_t first = 0; first < m_patches.size(); ++first)
    {
        if (m_patches[first].polygons.empty())
        {
            continue;
        }
        const Vec3 axis = m_patches[first].GetNormal();
        stack.clear();
        for (const Vec3& normal : {axis, -axis})
        {
            tree.SearchAt(normal, [&](uint32_t i) {
                if (!m_patches[i].polygons.empty() && doubts[i].Contains(normal))
                {
                    stack.push_back(i);
                }
                return true;
            });
        }
        std::sort(stack.begin(), stack.end());
        JoinStack(stack, axis);
    }
    std::sort(m_result.sets.begin(), m_result.sets.end(), [](const auto& a, const auto& b) {
        return a.polygons[0] < b.polygons[0];
    });
}

/** Make a plane of each patch across an axis, with those at its level that fit. This empties them.
 */
void
Sorter::JoinStack(const std::vector<uint32_t>& stack, const Vec3& axis)
{
    std::vector<std::pair<double, uint32_t>> levels;
    levels.reserve(stack.size());
    for (const uint32_t i : stack)
    {
        levels.emplace_back(Dot(m_patches[i].GetCentre(), axis), i);
    }
    std::sort(levels.begin(), levels.end());
    for (const uint32_t seed : stack)
    {
        const Vec3 n = m_patches[seed].GetNormal();
        const double tilt = Length(Cross(n, axis));
        if (m_patches[seed].polygons.empty() || tilt > PARALLEL)
        {
            continue;
        }
        const bool isTurned = -std::min({n.x, n.y, n.z}) > std::max({n.x, n.y, n.z});
        CoplanarSet set{m_patches[seed].GetCentre(),
                        isTurned ? -n : n,
                        std::exchange(m_patches[seed].polygons, {})};
        const auto fits = [&](uint32_t p) { return Fits(p, set.polygons[0], set.point, n); };
        const double level = Dot(set.point, axis);
        const double reach = 2 * m_tolerance + tilt * m_shapes.bounds.GetSize();
        for (auto i = std::lower_bound(levels.begin(), levels.end(), std::pair(level - reach, 0U));
             i != levels.end() && i->first <= level + reach;
             ++i)
        {
            auto& polygons = m_patches[i->second].polygons;
            if (std::all_of(polygons.begin(), polygons.end(), fits))
            {
                set.polygons.insert(set.polygons.end(), polygons.begin(), polygons.end());
                polygons.clear();
            }
        }
        std::sort(set.polygons.begin(), set.polygons.end());
        m_result.sets.push_back(std::move(set));
    }
}

void
Sorter::MeasureGaps()
{
    const auto forEachVertex = [this](const auto& action) {
        for (CoplanarSet& set : m_result.sets)
        {
            for (const uint32_t polygon : set.polygons)
            {
                const Polygon& p = m_shapes.polygons[polygon];
                for (uint32_t i = p.first; i < p.first + p.count; ++i)
                {
                    action(set, m_result.welded[i]);
                }
            }
        }
    };
    std::vector<double> moves(m_rank.size());
    forEachVertex([&](const CoplanarSet& set, uint32_t i) {
        moves[i] = std::max(moves[i], std::abs(Dot(m_shapes.vertices[i] - set.point, set.normal)));
    });
    forEachVertex([&](CoplanarSet& set, uint32_t i) { set.gap = std::max(set.gap, moves[i]); });
}

} // namespace

Coplanar
FindCoplanar(const Shapes& shapes, double tolerance)
{
    return Sorter(shapes, tolerance).Sort();
}

} // namespace ns3::thz
