// SPDX-License-Identifier: GPL-2.0-only

#include "geometry/shapes.h"

#include "core/message.h"

namespace ns3::thz
{

namespace
{

constexpr double MAX_WARP = 1e-3;  //!< a vertex's distance from its polygon's plane: m, and per m
constexpr double THINNEST = 1e-12; //!< the least area over the size squared

std::string
Format(const Vec3& p)
{
    return Text("[", p.x, ", ", p.y, ", ", p.z, "]");
}

/** @return the normal of a large triangle of the corners, or zero if they are on one line */
Vec3
GuessNormal(const std::vector<Vec3>& corners, double size)
{
    Vec3 longest;
    for (const Vec3& corner : corners)
    {
        longest = Length(corner - corners[0]) > Length(longest) ? corner - corners[0] : longest;
    }
    Vec3 widest;
    for (const Vec3& corner : corners)
    {
        const Vec3 area = Cross(longest, corner - corners[0]);
        widest = Length(area) > Length(widest) ? area : widest;
    }
    return Length(widest) > THINNEST * size * size ? (1 / Length(widest)) * widest : Vec3{};
}

void
CheckPlanar(const std::vector<Vec3>& corners, Vec3 normal, double size, const std::string& place)
{
    const Vec3 area = GetAreaVector(corners.data(), corners.size());
    normal = Length(area) > 1e-6 * size * size ? (1 / Length(area)) * area : normal;
    double low = 0;
    double high = 0;
    for (const Vec3& corner : corners)
    {
        low = std::min(low, Dot(corner - corners[0], normal));
        high = std::max(high, Dot(corner - corners[0], normal));
    }
    const double allowed = MAX_WARP * std::min(1.0, size);
    if ((high - low) / 2 > allowed)
    {
        Fail(place,
             ": the polygon is not planar: its vertices lie up to ",
             (high - low) / 2,
             " m from its plane; allowed: ",
             allowed,
             " m. Split it into triangles");
    }
}

/** @return on which side of the line from a to b a point is: 1 is left, 0 on it */
int
GetSide(const Vec3& a, const Vec3& b, const Vec3& point)
{
    const double turn = Cross(b - a, point - a).z;
    return std::abs(turn) <= THINNEST ? 0 : (turn > 0 ? 1 : -1);
}

/** A polygon laid flat, anticlockwise, at unit size, with its edges in a tree. */
class FlatPolygon
{
  public:
    FlatPolygon(const std::vector<Vec3>& corners, const Vec3& normal, double size)
    {
        const bool isTurned = Dot(GetAreaVector(corners.data(), corners.size()), normal) < 0;
        const Vec3 u = Across(normal);
        const Vec3 v = Cross(isTurned ? -normal : normal, u);
        for (size_t i = 0; i <= corners.size(); ++i)
        {
            const Vec3 p = (1 / size) * (corners[i % corners.size()] - corners[0]);
            m_points.push_back({Dot(p, u), Dot(p, v), 0});
        }
        m_boxes.resize(corners.size());
        for (size_t i = 0; i < corners.size(); ++i)
        {
            m_boxes[i].Add(m_points[i]);
            m_boxes[i].Add(m_points[i + 1]);
        }
        m_tree.Build(m_boxes);
    }

    /** @return whether another edge crosses an edge; touching, as along a slit, does not count */
    bool IsCrossed(size_t edge) const
    {
        const Bounds& own = m_boxes[edge];
        const auto overlaps = [&own](const Bounds& box) {
            return Bounds{box.min - own.max, box.max - own.min}.Contains({});
        };
        return !m_tree.Search(overlaps, [&](size_t other) {
            return !Straddles(edge, other) || !Straddles(other, edge);
        });
    }

    /** @return whether the outline winds once round what is just left of an edge */
    bool IsWoundOnce(size_t edge) const
    {
        const Vec3 along = m_points[edge + 1] - m_points[edge];
        const Vec3 probe = m_points[edge] + 0.4142135 * along + 1e-9 * Unit({-along.y, along.x, 0});
        int winding = 0;
        const auto isToTheRight = [&probe](const Bounds& box) {
            return box.min.y <= probe.y && box.max.y >= probe.y && box.max.x >= probe.x;
        };
        m_tree.Search(isToTheRight, [&](size_t other) {
            const Vec3 p = m_points[other] - probe;
            const Vec3 q = m_points[other + 1] - probe;
            if ((p.y > 0) != (q.y > 0) && (Cross(p, q).z > 0) == (q.y > 0))
            {
                winding += q.y > 0 ? 1 : -1;
            }
            return true;
        });
        return winding == 1 || Length(along) < 1e-7;
    }

  private:
    bool Straddles(size_t line, size_t edge) const
    {
        const Vec3& a = m_points[line];
        const Vec3& b = m_points[line + 1];
        return GetSide(a, b, m_points[edge]) * GetSide(a, b, m_points[edge + 1]) < 0;
    }

    std::vector<Vec3> m_points; //!< with the first again at the end
    std::vector<Bounds> m_boxes;
    BoxTree m_tree;
};

void
CheckSimple(const std::vector<Vec3>& corners, Vec3 normal, double size, const std::string& place)
{
    const FlatPolygon polygon(corners, normal, size);
    for (size_t i = 0; i < corners.size(); ++i)
    {
        // The second test finds an outline that crosses itself at a vertex, or goes round twice.
        if (polygon.IsCrossed(i) || !polygon.IsWoundOnce(i))
        {
            Fail(place,
                 ": the polygon is self-crossing, at the edge from ",
                 Format(corners[i]),
                 "; list the vertices in order round its outline");
        }
    }
}

void
CheckMaterial(const Ptr<ThzMaterial>& material, const std::string& place)
{
    if (!material)
    {
        Fail(place, ": the material is null");
    }
}

} // namespace

bool
IsInRange(const Vec3& point)
{
    return Bounds{{}, {}}.Grown(MAX_COORDINATE).Contains(point);
}

void
CheckPoint(const Vec3& point, const std::string& place)
{
    if (!IsInRange(point))
    {
        Fail(place,
             ": the vertex ",
             Format(point),
             " is NaN or out of range; allowed: finite coordinates within ",
             MAX_COORDINATE,
             " m of 0");
    }
}

Vec3
GetAreaVector(const Vec3* corners, size_t count)
{
    Vec3 sum;
    for (size_t i = 2; i < count; ++i)
    {
        sum = sum + Cross(corners[i - 1] - corners[0], corners[i] - corners[0]);
    }
    return 0.5 * sum;
}

void
Shapes::AddBox(const Bounds& box, const Lining& lining, Role role, const std::string& place)
{
    const auto& [a, b] = box;
    CheckPoint(a, place);
    CheckPoint(b, place);
    if (a.x >= b.x || a.y >= b.y || a.z >= b.z)
    {
        Fail(place,
             ": min ",
             Format(a),
             " must be less than max ",
             Format(b),
             " in x, y and z; a flat face is a polygon");
    }
    CheckMaterial(lining.walls, place);
    CheckRoomFor(6, place);

    // Bits 0, 1 and 2 of a corner's number choose the greater x, y and z.
    constexpr int SIDES[6][4] =
        {{0, 2, 6, 4}, {1, 5, 7, 3}, {0, 4, 5, 1}, {2, 3, 7, 6}, {0, 1, 3, 2}, {4, 6, 7, 5}};
    for (int side = 0; side < 6; ++side)
    {
        std::array<Vec3, 4> corners;
        for (int i = 0; i < 4; ++i)
        {
            const int bits = SIDES[side][i];
            corners[i] = {bits & 1 ? b.x : a.x, bits & 2 ? b.y : a.y, bits & 4 ? b.z : a.z};
        }
        const auto& own = side == 4 ? lining.floor : lining.ceiling;
        Add(corners.data(), 4, side >= 4 && own ? own : lining.walls, role);
    }
    if (role == Role::SOLID)
    {
        solids.push_back(box);
    }
}

void
Shapes::AddPolygon(std::vector<Vec3> corners,
                   Ptr<ThzMaterial> material,
                   const std::string& place,
                   Role role)
{
    if (corners.size() < 3 || corners.size() > MAX_POLYGON_VERTICES)
    {
        Fail(place, ": ", corners.size(), " vertices; allowed: 3 to ", MAX_POLYGON_VERTICES);
    }
    CheckMaterial(material, place);
    CheckRoomFor(1, place);
    Bounds box;
    for (const Vec3& corner : corners)
    {
        CheckPoint(corner, place);
        box.Add(corner);
    }
    const Vec3 normal = GuessNormal(corners, box.GetSize());
    if (normal == Vec3{})
    {
        WarnOnce("no area in " + place.substr(0, place.find(':')),
                 place + ": a zero-area polygon is dropped, as are any others");
        return;
    }
    corners.erase(std::unique(corners.begin(), corners.end()), corners.end());
    corners.resize(corners.size() - (corners.front() == corners.back() ? 1 : 0));
    CheckPlanar(corners, normal, box.GetSize(), place);
    if (corners.size() > 3)
    {
        CheckSimple(corners, normal, box.GetSize(), place);
    }
    Add(corners.data(), corners.size(), material, role);
}

bool
Shapes::AddTriangle(const std::array<Vec3, 3>& corners,
                    const Ptr<ThzMaterial>& material,
                    const std::array<Vec3, 3>& normals)
{
    const double size = Length(corners[1] - corners[0]) + Length(corners[2] - corners[0]);
    if (Length(GetAreaVector(corners.data(), 3)) <= THINNEST * size * size)
    {
        return false;
    }
    Add(corners.data(), 3, material, Role::MESH, normals.data());
    return true;
}

void
Shapes::Append(const Shapes& other, const std::string& place)
{
    CheckRoomFor(other.polygons.size(), place);
    for (const Polygon& p : other.polygons)
    {
        Add(&other.vertices[p.first],
            p.count,
            other.materials[p.material],
            p.role,
            &other.normals[p.first]);
    }
    solids.insert(solids.end(), other.solids.begin(), other.solids.end());
}

void
Shapes::Replace(const Ptr<ThzMaterial>& old, const Ptr<ThzMaterial>& material)
{
    std::replace(materials.begin(), materials.end(), old, material);
    m_indices.erase(PeekPointer(old));
}

void
Shapes::CheckRoomFor(size_t count, const std::string& place) const
{
    if (polygons.size() + count > MAX_POLYGONS)
    {
        Fail(place, ": too many faces: ", polygons.size() + count, "; the limit is ", MAX_POLYGONS);
    }
}

void
Shapes::Add(const Vec3* corners,
            size_t count,
            const Ptr<ThzMaterial>& material,
            Role role,
            const Vec3* cornerNormals)
{
    const auto [entry, isNew] = m_indices.try_emplace(PeekPointer(material), materials.size());
    if (isNew)
    {
        materials.push_back(material);
    }
    polygons.push_back({uint32_t(vertices.size()), uint32_t(count), entry->second, role});
    for (size_t i = 0; i < count; ++i)
    {
        vertices.push_back(corners[i]);
        normals.push_back(cornerNormals ? Unit(cornerNormals[i], {}) : Vec3{});
        bounds.Add(corners[i]);
    }
}

} // namespace ns3::thz
