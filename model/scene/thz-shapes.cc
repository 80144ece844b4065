// SPDX-License-Identifier: GPL-2.0-only

#include "thz-shapes.h"

#include "ns3/thz-message.h"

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

/** Edges may touch, as those of a slit that leads to a hole do, but not cross. */
void
CheckSimple(const std::vector<Vec3>& corners, Vec3 normal, double size, const std::string& place)
{
    const size_t n = corners.size();
    const auto at = [&](size_t i) { return corners[i % n]; };
    const auto side = [&](size_t edge, const Vec3& p) {
        const double turn = Dot(Cross(at(edge + 1) - at(edge), p - at(edge)), normal);
        return std::abs(turn) <= THINNEST * size * size ? 0 : (turn > 0 ? 1 : -1);
    };
    const auto straddles = [&](size_t i, size_t j) {
        return side(i, at(j)) * side(i, at(j + 1)) < 0;
    };
    const double sense = Dot(GetAreaVector(corners.data(), n), normal) < 0 ? -1 : 1;
    for (size_t i = 0; i < n; ++i)
    {
        // Just left of each edge the outline winds round once; a crossing at a vertex breaks that.
        const Vec3 along = at(i + 1) - at(i);
        const Vec3 left = sense * Cross(normal, Unit(along));
        const Vec3 probe = at(i) + 0.4142135 * along + 1e-8 * size * left;
        int winding = 0;
        for (size_t j = 0; j < n; ++j)
        {
            if (j > i && straddles(i, j) && straddles(j, i))
            {
                Fail(place,
                     ": the polygon is self-crossing: the edges from vertices ",
                     i,
                     " and ",
                     j,
                     " cross; list the vertices in order round its outline");
            }
            const Vec3 p = at(j) - probe;
            const Vec3 q = at(j + 1) - probe;
            const bool rises = Dot(q, left) > 0;
            if ((Dot(p, left) > 0) != rises && (sense * Dot(Cross(p, q), normal) > 0) == rises)
            {
                winding += rises ? 1 : -1;
            }
        }
        if (winding != 1)
        {
            // Reported only if no two edges cross outright, which is the clearer message.
            bool crosses = false;
            for (size_t k = i * n; k < n * n && !crosses; ++k)
            {
                crosses = straddles(k / n, k % n) && straddles(k % n, k / n);
            }
            Fail(place,
                 ": the polygon is self-crossing",
                 crosses ? "" : " or doubles back",
                 " at the edge from vertex ",
                 i,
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
Shapes::AddTriangle(const std::array<Vec3, 3>& corners, const Ptr<ThzMaterial>& material)
{
    const double size = Length(corners[1] - corners[0]) + Length(corners[2] - corners[0]);
    if (Length(GetAreaVector(corners.data(), 3)) <= THINNEST * size * size)
    {
        return false;
    }
    Add(corners.data(), 3, material, Role::MESH);
    return true;
}

void
Shapes::Append(const Shapes& other, const std::string& place)
{
    CheckRoomFor(other.polygons.size(), place);
    for (const Polygon& p : other.polygons)
    {
        Add(&other.vertices[p.first], p.count, other.materials[p.material], p.role);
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
Shapes::Add(const Vec3* corners, size_t count, const Ptr<ThzMaterial>& material, Role role)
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
        bounds.Add(corners[i]);
    }
}

} // namespace ns3::thz
