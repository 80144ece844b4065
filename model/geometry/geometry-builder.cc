// SPDX-License-Identifier: GPL-2.0-only

#include "geometry/coplanar.h"
#include "geometry/tiling.h"

#include <tuple>

namespace ns3::thz
{

namespace
{

constexpr double FLATNESS = 1e-4;        //!< faces this near to one plane are in it, m
constexpr double FLATNESS_PER_M = 1e-5;  //!< the same in a small scene, per metre of its size
constexpr double FLOAT_ERROR = 2.4e-7;   //!< of a mesh's coordinate, relative
constexpr size_t MAX_CONVEX_PLANES = 64; //!< more are not tested for convexity
constexpr double LEAST_BEND = 2e-3;      //!< rad between a facet's normals; less is rounding
constexpr double MOST_TILT = 0.44; //!< rad from a facet to a normal; more is a corner shaded smooth
constexpr size_t MAX_UNINDEXED_PIECES = 6;

/** Polygons in one plane that are alike. Later layers cover earlier ones of the same rank. */
struct Layer
{
    uint32_t material;
    Role role;
    int inside; //!< for a room or a box, the side that its inside is on: 1 is the normal's

    /** @return its claim to show on a side: a sheet's is strongest, an outside's weakest */
    int GetRank(int side) const
    {
        if (!HasInside(role))
        {
            return role == Role::SHEET ? 5 : 2;
        }
        return role == Role::SOLID ? (side == inside ? 4 : 0) : (side == inside ? 2 : 1);
    }

    auto GetKey() const
    {
        return std::tie(material, role, inside);
    }
};

/** An edge between welded vertices, with its region on the left. */
struct Side
{
    uint32_t from;
    uint32_t to;
    uint32_t layer;

    auto GetKey() const
    {
        return std::make_tuple(layer, std::min(from, to), std::max(from, to));
    }
};

/** @return the sides but those inside a layer, which come in opposite pairs */
std::vector<Side>
KeepOutline(std::vector<Side> sides)
{
    std::sort(sides.begin(), sides.end(), [](const Side& a, const Side& b) {
        return a.GetKey() < b.GetKey();
    });
    std::vector<Side> outline;
    for (const Side& side : sides)
    {
        if (!outline.empty() && outline.back().GetKey() == side.GetKey() &&
            outline.back().from == side.to)
        {
            outline.pop_back();
        }
        else
        {
            outline.push_back(side);
        }
    }
    return outline;
}

} // namespace

/** Fills a Geometry. */
class GeometryBuilder
{
  public:
    GeometryBuilder(const Shapes& shapes, Geometry& geometry)
        : m_shapes(shapes),
          m_geometry(geometry)
    {
    }

    void Build();

  private:
    std::vector<Side> FindOutline(const CoplanarSet& set);
    Plane MakeFrame(const CoplanarSet& set, const std::vector<Side>& outline) const;
    Cover GetCover(const std::vector<uint32_t>& layers) const;
    void AddPlane(const CoplanarSet& set);
    void AddPieces(Plane& plane, const std::vector<Region>& regions);
    void AddFacets(Plane& plane, const CoplanarSet& set);
    void FindInnerSides();

    const Shapes& m_shapes;
    Geometry& m_geometry;
    double m_flatness{0};         //!< m
    Coplanar m_coplanar;          //!< the polygons by plane
    std::vector<Layer> m_layers;  //!< of the plane in hand
    std::vector<Bounds> m_places; //!< of each piece, in space
};

void
GeometryBuilder::Build()
{
    const double size = m_shapes.bounds.GetSize();
    Bounds meshes;
    for (const Polygon& polygon : m_shapes.polygons)
    {
        meshes.Add(polygon.role == Role::MESH ? m_shapes.vertices[polygon.first] : Vec3{});
    }
    m_geometry.m_rounding = 1e-13 * size + 4e-15 * m_shapes.bounds.GetReach();
    const double meshError = std::min(FLOAT_ERROR * meshes.GetReach(), 10 * FLATNESS);
    m_geometry.m_nudge = std::min(1e4 * m_geometry.m_rounding, FLATNESS) + meshError;
    m_flatness = std::min(FLATNESS, FLATNESS_PER_M * size) + m_geometry.m_rounding + meshError;

    m_coplanar = FindCoplanar(m_shapes, m_flatness);
    m_geometry.m_planes.reserve(m_coplanar.sets.size());
    for (const CoplanarSet& set : m_coplanar.sets)
    {
        AddPlane(set);
    }
    m_geometry.m_pieceTree.Build(m_places);
    m_geometry.m_solids = m_shapes.solids;
    m_geometry.m_solidTree.Build(m_shapes.solids);
    FindInnerSides();
}

std::vector<Side>
GeometryBuilder::FindOutline(const CoplanarSet& set)
{
    m_layers.clear();
    std::vector<Side> sides;
    for (const uint32_t index : set.polygons)
    {
        const Polygon& p = m_shapes.polygons[index];
        const bool isTurned =
            Dot(GetAreaVector(&m_shapes.vertices[p.first], p.count), set.normal) < 0;
        const Layer layer{p.material, p.role, HasInside(p.role) ? (isTurned ? -1 : 1) : 0};
        if (m_layers.empty() || m_layers.back().GetKey() != layer.GetKey())
        {
            m_layers.push_back(layer);
        }
        for (uint32_t i = 0; i < p.count; ++i)
        {
            const uint32_t a = m_coplanar.welded[p.first + i];
            const uint32_t b = m_coplanar.welded[p.first + (i + 1) % p.count];
            sides.push_back({isTurned ? b : a, isTurned ? a : b, uint32_t(m_layers.size() - 1)});
        }
    }
    return KeepOutline(std::move(sides));
}

/** The x axis follows the longest edge, so that a rectangle is one region however it is turned.
 */
Plane
GeometryBuilder::MakeFrame(const CoplanarSet& set, const std::vector<Side>& outline) const
{
    const Vec3& n = set.normal;
    const auto along = [&](const Side& side) {
        const Vec3 edge = m_shapes.vertices[side.to] - m_shapes.vertices[side.from];
        return edge - Dot(edge, n) * n;
    };
    Vec3 longest;
    Vec3 corner = set.point;
    for (const Side& side : outline)
    {
        const Vec3 edge = along(side);
        if (Dot(edge, edge) > Dot(longest, longest))
        {
            longest = edge;
            corner = m_shapes.vertices[side.from];
        }
    }
    // Edges in line with it average out the rounding of a finely cut side.
    Vec3 sum;
    for (const Side& side : outline)
    {
        const Vec3 edge = along(side);
        if (Length(Cross(edge, longest)) <= 1e-3 * Length(edge) * Length(longest))
        {
            sum = sum + (Dot(edge, longest) < 0 ? -edge : edge);
        }
    }
    const double length = Length(sum);
    Plane plane{};
    plane.normal = n;
    plane.origin = corner - Dot(corner - set.point, n) * n;
    plane.u = length > 0 ? Vec3{sum.x / length, sum.y / length, sum.z / length} : Across(n);
    plane.v = Cross(n, plane.u);
    return plane;
}

Cover
GeometryBuilder::GetCover(const std::vector<uint32_t>& layers) const
{
    const auto strongest = [&](int side) {
        return m_layers[*std::max_element(layers.begin(), layers.end(), [&](auto a, auto b) {
            return std::pair(m_layers[a].GetRank(side), a) <
                   std::pair(m_layers[b].GetRank(side), b);
        })];
    };
    const Layer back = strongest(-1);
    const Layer front = strongest(1);

    // A box on an opaque floor leaves the floor whole.
    if ((back.role == Role::SOLID) != (front.role == Role::SOLID))
    {
        const uint32_t floor = back.role == Role::SOLID ? front.material : back.material;
        if (m_shapes.materials[floor]->GetThickness() == 0)
        {
            return {floor, floor};
        }
    }
    return {back.material, front.material};
}

void
GeometryBuilder::AddPlane(const CoplanarSet& set)
{
    const std::vector<Side> outline = FindOutline(set);
    Plane plane = MakeFrame(set, outline);
    std::vector<Border> borders;
    for (const Side& side : outline)
    {
        const Vec3 a = plane.GetCoordinates(m_shapes.vertices[side.from]);
        const Vec3 b = plane.GetCoordinates(m_shapes.vertices[side.to]);
        borders.push_back({a.x, a.y, b.x, b.y, side.layer});
    }
    const bool isMesh = m_shapes.polygons[set.polygons[0]].role == Role::MESH;
    const bool isBent = set.gap > m_geometry.m_rounding;
    const double tolerance = isMesh || isBent ? m_flatness / 2 : m_geometry.m_rounding;
    const double moved = SnapBorders(borders, tolerance);
    const auto regions =
        CutIntoRegions(borders, tolerance, [this](const auto& layers) { return GetCover(layers); });
    if (regions.empty())
    {
        return;
    }
    // The nudge must outweigh the error of a plane that is known to a few digits only.
    const bool isOblique = std::max({set.normal.x, set.normal.y, set.normal.z}) < 1;
    if (isBent || moved > m_geometry.m_rounding || (isMesh && isOblique))
    {
        m_geometry.m_nudge = std::max(m_geometry.m_nudge, m_flatness);
    }
    // Faces reach over the cracks that flattening opens between them.
    plane.margin = 2 * (m_geometry.m_rounding + set.gap + moved);
    AddPieces(plane, regions);
    AddFacets(plane, set);
    m_geometry.m_planes.push_back(std::move(plane));
}

void
GeometryBuilder::AddPieces(Plane& plane, const std::vector<Region>& regions)
{
    auto& faces = m_geometry.m_faces;
    std::map<std::pair<uint32_t, int>, uint32_t> known;
    const auto addPiece = [&](const Trapezoid& piece, uint32_t index, int side) {
        const auto [entry, isNew] = known.try_emplace({index, side}, faces.size());
        if (isNew)
        {
            const ThzMaterial* material = PeekPointer(m_shapes.materials[index]);
            faces.push_back({plane, {}, material, side, plane.margin});
            plane.reflects = plane.reflects || !material->IsAbsorber();
        }
        faces[entry->second].pieces.push_back(piece);
        return entry->second;
    };

    plane.firstPiece = m_geometry.m_pieces.size();
    plane.pieceCount = regions.size();
    plane.firstFace = faces.size();
    std::vector<Bounds> extents;
    for (const auto& [shape, cover] : regions)
    {
        const bool isAlike = cover[0] == cover[1];
        const uint32_t back = addPiece(shape, cover[0], isAlike ? 0 : -1);
        const uint32_t front = isAlike ? back : addPiece(shape, cover[1], 1);
        m_geometry.m_pieces.push_back({shape, uint32_t(m_geometry.m_planes.size()), {back, front}});
        Bounds extent;
        Bounds place;
        for (const Vec3& corner : shape.GetCorners())
        {
            extent.Add(corner);
            place.Add(plane.At(corner.x, corner.y));
        }
        extents.push_back(extent.Grown(plane.margin));
        plane.extent.Add(extents.back());
        m_places.push_back(place.Grown(2 * plane.margin));
    }
    plane.faceCount = known.size();
    if (regions.size() > MAX_UNINDEXED_PIECES)
    {
        plane.pieces.Build(extents);
    }
}

/** A plane is part of a smooth body if all of it is triangles whose normals turn gently. */
void
GeometryBuilder::AddFacets(Plane& plane, const CoplanarSet& set)
{
    std::vector<Facet> facets;
    for (const uint32_t index : set.polygons)
    {
        const Polygon& p = m_shapes.polygons[index];
        Facet facet{{}, {}, uint32_t(m_geometry.m_planes.size())};
        double bend = 0;
        for (uint32_t i = 0; i < 3; ++i)
        {
            const Vec3& normal = m_shapes.normals[p.first + i];
            const double cosine = Dot(normal, plane.normal);
            if (p.count != 3 || std::abs(cosine) < std::cos(MOST_TILT))
            {
                return;
            }
            facet.corners[i] = m_shapes.vertices[p.first + i];
            facet.normals[i] = cosine > 0 ? normal : -normal;
            bend = std::max(bend, Length(facet.normals[i] - facet.normals[0]));
        }
        if (bend < LEAST_BEND)
        {
            return;
        }
        facets.push_back(facet);
    }
    plane.isSmooth = true;
    m_geometry.m_facets.insert(m_geometry.m_facets.end(), facets.begin(), facets.end());
}

void
GeometryBuilder::FindInnerSides()
{
    if (m_geometry.m_planes.size() > MAX_CONVEX_PLANES)
    {
        return;
    }
    for (const Plane& plane : m_geometry.m_planes)
    {
        bool below = false;
        bool above = false;
        for (const Vec3& vertex : m_shapes.vertices)
        {
            below = below || plane.GetHeight(vertex) < -m_geometry.m_nudge;
            above = above || plane.GetHeight(vertex) > m_geometry.m_nudge;
        }
        if (below && above)
        {
            return;
        }
        m_geometry.m_inner.push_back(int(above) - int(below));
    }
    m_geometry.m_isConvex = true;
}

Geometry::Geometry(const Shapes& shapes)
{
    GeometryBuilder(shapes, *this).Build();
}

} // namespace ns3::thz
