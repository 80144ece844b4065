// SPDX-License-Identifier: GPL-2.0-only

#include "diffuse/shadow-edges.h"

#include "geometry/tiling.h"

#include "ns3/thz-material.h"

#include <boost/container/small_vector.hpp>

namespace ns3::thz
{

namespace
{

constexpr size_t MAX_SHADOWS = 400;     //!< on one piece
constexpr size_t MAX_CITY_SHADOWS = 60; //!< and in a city, which has many more pieces to cut
constexpr double SLIVER = 1e-9;         //!< a gap this narrow, over the piece's size, is rounding

/** The layers of the tiling. Each slab has its own on each leg, from FIRST_SLAB on. */
constexpr uint32_t REACHED = 0;
constexpr uint32_t HIDDEN = 1;
constexpr uint32_t FIRST_SLAB = 2;

/** The first number of a region's cover. The second tells sets of slabs apart. */
constexpr uint32_t DARK = 0;
constexpr uint32_t CLEAR = 1;
constexpr uint32_t DIMMED = 2;

using Outline = boost::container::small_vector<Vec3, 12>; //!< of a convex polygon

/** The side of a plane that its normal points to. */
struct HalfSpace
{
    Vec3 point;
    Vec3 normal;

    bool Meets(const Bounds& box) const
    {
        const Vec3 corner{normal.x > 0 ? box.max.x : box.min.x,
                          normal.y > 0 ? box.max.y : box.min.y,
                          normal.z > 0 ? box.max.z : box.min.z};
        return Dot(corner - point, normal) >= 0;
    }

    void Clip(Outline& outline) const
    {
        Outline kept;
        for (size_t i = 0, j = outline.size() - 1; i < outline.size(); j = i++)
        {
            const double before = Dot(outline[j] - point, normal);
            const double here = Dot(outline[i] - point, normal);
            if ((before < 0) != (here < 0))
            {
                kept.push_back(outline[j] + before / (before - here) * (outline[i] - outline[j]));
            }
            if (here >= 0)
            {
                kept.push_back(outline[i]);
            }
        }
        outline = kept;
    }
};

/** @return a trapezoid's corners in space; by default in its own coordinates */
Outline
GetOutline(const Trapezoid& t, const Frame& frame = {{}, {1, 0, 0}, {0, 1, 0}, {0, 0, 1}})
{
    Outline outline;
    for (const Vec3& corner : t.GetCorners())
    {
        outline.push_back(frame.At(corner.x, corner.y));
    }
    return outline;
}

/** The pyramid that the ways from one source to a piece fill, or a leg's part of it. */
class Pyramid
{
  public:
    Pyramid(const Lobe& lobe, int side, const Outline& base)
        : m_face(*lobe.face),
          m_apex(lobe.sources[side]),
          m_walls{{m_face.origin, lobe.normal}}
    {
        const double turn = Dot(lobe.normal, m_face.normal);
        for (size_t i = 0, j = base.size() - 1; i < base.size(); j = i++)
        {
            // A triangle's fourth side has no length, and rounding alone would give it a direction
            if (Length(base[i] - base[j]) > SLIVER * Length(base[i] - m_apex))
            {
                m_walls.push_back({m_apex, turn * Cross(base[i] - base[j], base[j] - m_apex)});
            }
        }
    }

    /** Keep what is on one side of a plane. */
    void Limit(const HalfSpace& space)
    {
        m_walls.push_back(space);
    }

    /** Become the mirror image, which the ways fill before they meet the mirror. */
    void Fold(const Face& mirror)
    {
        m_fold = &mirror;
        for (HalfSpace& wall : m_walls)
        {
            wall = {mirror.GetImage(wall.point), Mirror(wall.normal, mirror.normal)};
        }
    }

    Vec3 GetApex() const
    {
        return m_fold ? m_fold->GetImage(m_apex) : m_apex;
    }

    /** @return false if no part of the box is inside */
    bool operator()(const Bounds& box) const
    {
        return std::all_of(m_walls.begin(), m_walls.end(), [&](const HalfSpace& wall) {
            return wall.Meets(box);
        });
    }

    /** @return the shadow on the piece of a polygon, in the face's coordinates */
    Outline Project(Outline outline) const
    {
        for (size_t i = 0; i < m_walls.size() && !outline.empty(); ++i)
        {
            m_walls[i].Clip(outline);
        }
        const double height = m_face.GetHeight(m_apex);
        for (Vec3& point : outline)
        {
            const Vec3 way = (m_fold ? m_fold->GetImage(point) : point) - m_apex;
            const double share = Max(1e-12, -Dot(way, m_face.normal) / height);
            const Vec3 local = m_apex - m_face.origin + 1 / share * way;
            point = {Dot(local, m_face.u), Dot(local, m_face.v), 0};
        }
        return outline;
    }

  private:
    const Face& m_face;
    Vec3 m_apex; //!< as the face sees it
    boost::container::small_vector<HalfSpace, 6> m_walls;
    const Face* m_fold{nullptr};
};

/** Gathers the shadows on one piece. */
class Shadows
{
  public:
    Shadows(const Link& link, const Lobe& lobe, const Trapezoid& piece)
        : m_link(link),
          m_lobe(lobe),
          m_size(piece.x1 - piece.x0 + Max(piece.high0, piece.high1) - Min(piece.low0, piece.low1))
    {
        const Outline base = GetOutline(piece, *lobe.face);
        Pyramid first(lobe, 0, base);
        if (!lobe.mirror)
        {
            Add(GetOutline(piece), REACHED);
        }
        else
        {
            const Face& mirror = *lobe.mirror;
            for (size_t i = 0; i < mirror.pieces.size() && !AreTooMany(); ++i)
            {
                Add(first.Project(GetOutline(mirror.pieces[i], mirror)), REACHED);
            }
            const HalfSpace front{mirror.origin,
                                  mirror.GetHeight(lobe.ends[0]->position) * mirror.normal};
            Pyramid before = first;
            before.Fold(mirror);
            before.Limit(front);
            Cast(before, 2);
            first.Limit(front);
        }
        Cast(first, 0);
        Cast(Pyramid(lobe, 1, base), 1);
    }

    bool AreTooMany() const
    {
        return m_count > (m_lobe.sights[0] ? MAX_CITY_SHADOWS : MAX_SHADOWS);
    }

    std::vector<Region> Cut()
    {
        SnapBorders(m_borders, SLIVER * m_size);
        return CutIntoRegions(m_borders, SLIVER * m_size, [](const std::vector<uint32_t>& layers) {
            auto holds = [&](uint32_t layer) {
                return std::find(layers.begin(), layers.end(), layer) != layers.end();
            };
            if (!holds(REACHED) || holds(HIDDEN))
            {
                return Cover{DARK, 0};
            }
            Cover cover{layers.size() == 1 ? CLEAR : DIMMED, 0};
            for (const uint32_t layer : layers)
            {
                const uint32_t mixed = layer * 0x9e3779b1;
                cover[1] += mixed ^ (mixed >> 15);
            }
            return cover;
        });
    }

  private:
    void Add(Outline outline, uint32_t layer)
    {
        double area = 0;
        for (size_t i = 2; i < outline.size(); ++i)
        {
            area += 0.5 * Cross(outline[i - 1] - outline[0], outline[i] - outline[0]).z;
        }
        if (std::abs(area) <= 1e-3 * SLIVER * m_size * m_size)
        {
            return;
        }
        if (area < 0)
        {
            std::reverse(outline.begin(), outline.end());
        }
        for (size_t i = 0, j = outline.size() - 1; i < outline.size(); j = i++)
        {
            m_borders.push_back({outline[j].x, outline[j].y, outline[i].x, outline[i].y, layer});
        }
        ++m_count;
    }

    /** As in Geometry::Trace(), a plane that a leg ends in does not hide it. */
    void Cast(const Pyramid& pyramid, uint32_t leg)
    {
        const Geometry& geometry = *m_link.geometry;
        const Vec3 apex = pyramid.GetApex();
        geometry.SearchPieces(pyramid, [&](const Piece& piece) {
            const Plane& plane = geometry.GetPlanes()[piece.plane];
            auto holds = [&](const Face* face) {
                return face && face->origin == plane.origin && face->normal == plane.normal;
            };
            auto stops = [&](uint32_t face) {
                const ThzMaterial& material = *m_link.GetFace(face).material;
                return material.GetThickness() == 0 || material.IsAbsorber();
            };
            if (!holds(m_lobe.face) && !(leg != 1 && holds(m_lobe.mirror)) &&
                std::abs(plane.GetHeight(apex)) > geometry.GetClearance())
            {
                const bool isOpaque =
                    !m_link.options.transmission ||
                    (m_lobe.sights[0] && m_lobe.sights[0]->Hides(piece.face[0])) ||
                    stops(piece.face[0]) || stops(piece.face[1]);
                Add(pyramid.Project(GetOutline(piece.shape, plane)),
                    isOpaque ? HIDDEN : FIRST_SLAB + 3 * piece.face[0] + leg);
            }
            return !AreTooMany();
        });
    }

    const Link& m_link;
    const Lobe& m_lobe;
    double m_size; //!< of the piece, m
    std::vector<Border> m_borders;
    size_t m_count{0};
};

} // namespace

std::optional<std::vector<LitPart>>
CutAtShadows(const Link& link, const Lobe& lobe, const Trapezoid& piece)
{
    Shadows shadows(link, lobe, piece);
    if (shadows.AreTooMany())
    {
        return std::nullopt;
    }
    std::vector<LitPart> parts;
    for (const Region& region : shadows.Cut())
    {
        if (region.cover[0] != DARK)
        {
            parts.push_back({region.shape, region.cover[0] == DIMMED});
        }
    }
    return parts;
}

} // namespace ns3::thz
