// SPDX-License-Identifier: GPL-2.0-only

#include "helper/ground.h"

#include "geometry/clip.h"
#include "scene/enclosures.h"

#include "ns3/log.h"

#include <algorithm>

namespace ns3::thz
{

NS_LOG_COMPONENT_DEFINE("ThzGround");

namespace
{

constexpr double SKIN = 0.005;       //!< a point this far from a face is clearly off it, m
constexpr int SAMPLES = 24;          //!< along each side of the area
constexpr double LEAST_TILT = 0.002; //!< of terrain
constexpr double LEAST_RELIEF = 0.1; //!< of terrain, m

} // namespace

Ground::Ground(Ptr<ThzScene> scene, const Rectangle& area, const std::vector<Vector>& inhabited)
    : m_scene(scene)
{
    if (!scene)
    {
        return;
    }
    const Enclosures& enclosures = scene->GetEnclosures();
    m_roomDepth = enclosures.GetRoomDepth();
    for (const Vector& place : inhabited)
    {
        // One that is fixed to a wall or a ceiling says nothing about either side.
        const Vec3 step = SKIN * Vec3{0.9, 1, 1.1};
        const std::vector<uint32_t> shells = enclosures.Find(ToVec3(place) + step);
        if (shells == enclosures.Find(ToVec3(place) - step) &&
            scene->GetGeometry().Trace(ToVec3(place) + step, ToVec3(place) - step, nullptr))
        {
            m_rooms.insert(m_rooms.end(), shells.begin(), shells.end());
            m_roomDepth = std::min(m_roomDepth, shells.size());
        }
    }
    std::sort(m_rooms.begin(), m_rooms.end());

    int grounded = 0;
    Bounds slopes;
    for (int i = 0; i < SAMPLES * SAMPLES; ++i)
    {
        const int row = i / SAMPLES;
        const double x = area.xMin + (area.xMax - area.xMin) * (i % SAMPLES + 0.5) / SAMPLES;
        const double y = area.yMin + (area.yMax - area.yMin) * (row + 0.5) / SAMPLES;
        const std::vector<Level> levels = GetLevels(scene->GetGeometry(), x, y);
        const auto free = std::find_if(levels.begin(), levels.end(), [&](const Level& level) {
            return !IsSolid({x, y, level.z + SKIN});
        });
        if (free != levels.end())
        {
            m_lowest = std::min(m_lowest.value_or(HUGE_VAL), free->z);
        }
        if (const auto z = GetTerrain(x, y))
        {
            ++grounded;
            slopes.Add(levels[0].tilt > LEAST_TILT ? Bounds{{0, 0, *z}, {0, 0, *z}} : Bounds{});
        }
    }
    m_sloped = 4 * grounded > SAMPLES * SAMPLES && slopes.GetSize() > LEAST_RELIEF;
    NS_LOG_INFO("the ground is " << (m_sloped ? "sloped" : "level")
                                 << ", and starts at z = " << m_lowest.value_or(NAN));
}

bool
Ground::IsSloped() const
{
    return m_sloped;
}

std::optional<double>
Ground::GetLowestFloor() const
{
    return m_lowest;
}

std::optional<double>
Ground::GetTerrain(double x, double y) const
{
    const auto z = GetFaceAbove({x, y, -HUGE_VAL});
    return z && !IsSolid({x, y, *z - SKIN}) ? z : std::nullopt;
}

std::optional<double>
Ground::GetFaceBelow(const Vector& point) const
{
    std::optional<double> z;
    if (m_scene)
    {
        for (const Level& level : GetLevels(m_scene->GetGeometry(), point.x, point.y))
        {
            z = level.z <= point.z + SKIN ? level.z : z;
        }
    }
    return z;
}

std::optional<double>
Ground::GetFaceAbove(const Vector& point) const
{
    if (m_scene)
    {
        for (const Level& level : GetLevels(m_scene->GetGeometry(), point.x, point.y))
        {
            if (level.z > point.z + SKIN)
            {
                return level.z;
            }
        }
    }
    return std::nullopt;
}

bool
Ground::IsSolid(const Vector& point) const
{
    if (!m_scene)
    {
        return false;
    }
    const std::vector<uint32_t> shells = m_scene->GetEnclosures().Find(ToVec3(point));
    return m_scene->GetGeometry().IsInsideSolid(ToVec3(point)) ||
           (shells.size() > m_roomDepth &&
            !std::includes(m_rooms.begin(), m_rooms.end(), shells.begin(), shells.end()));
}

bool
Ground::IsClear(const Vector& from, const Vector& to, double radius, double height) const
{
    if (!m_scene)
    {
        return true;
    }
    // The cylinder stays in a prism, of eight upright sides, whose bottom and top follow the feet.
    const Vec3 start = ToVec3(from);
    const Vec3 way = ToVec3(to) - start;
    const Vec3 ahead = Unit({way.x, way.y, 0});
    const Vec3 left{-ahead.y, ahead.x, 0};
    const double run = Dot(way, ahead);
    const Vec3 up = Vec3{0, 0, 1} - (run > 0 ? way.z / run : 0) * ahead;
    Bounds swept{start, start};
    swept.Add(start + way + Vec3{0, 0, height});
    swept.Add(Bounds{start + way, start + Vec3{0, 0, height}});
    swept = swept.Grown(2 * radius);

    const Geometry& geometry = m_scene->GetGeometry();
    bool clear = true;
    geometry.SearchPieces(
        [&](const Bounds& box) {
            return box.min.x <= swept.max.x && box.max.x >= swept.min.x &&
                   box.min.y <= swept.max.y && box.max.y >= swept.min.y;
        },
        [&](const Piece& piece) {
            const Plane& plane = geometry.GetPlanes()[piece.plane];
            const Trapezoid& t = piece.shape;
            ConvexPolygon part{plane.At(t.x0, t.low0) - start,
                               plane.At(t.x1, t.low1) - start,
                               plane.At(t.x1, t.high1) - start,
                               plane.At(t.x0, t.high0) - start};
            ClipPolygon(part, up, ANKLE);
            ClipPolygon(part, -up, -height);
            for (int side = 0; side < 8 && !part.empty(); ++side)
            {
                const Vec3 out = std::cos(side * PI / 4) * ahead + std::sin(side * PI / 4) * left;
                const double limit = radius + std::max(0.0, Dot(way, out));
                ClipPolygon(part, -out, -limit);
            }
            return clear = part.empty();
        });
    return clear;
}

} // namespace ns3::thz
