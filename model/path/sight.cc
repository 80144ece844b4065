// SPDX-License-Identifier: GPL-2.0-only

#include "path/sight.h"

#include "core/simd.h"
#include "geometry/clip.h"
#include "path/frustum.h"

#include <algorithm>

namespace ns3::thz
{

namespace
{

constexpr int STEPS = 96;      //!< between the samples across a side
constexpr int ROW = STEPS + 1; //!< samples in a row
constexpr double HALF = STEPS / 2.0;
constexpr double AROUND = 1.25;      //!< samples this near to a thing speak for it
constexpr double NEAREST = 1e-6;     //!< m; nothing nearer is drawn
constexpr double SAME_DEPTH = 1.001; //!< depths within this ratio do not hide each other
constexpr double FIRST_DEPTH = 16;   //!< m; of the pieces that are drawn first

/** @return the samples from one place to another that are also between two samples */
std::pair<int, int>
GetSamples(double from, double to, int low, int high)
{
    return {int(std::ceil(std::clamp<double>(from, low, high + 1))),
            int(std::floor(std::clamp<double>(to, low - 1, high)))};
}

} // namespace

/** A part of a plane, as it looks on a side. */
class Sight::Outline
{
  public:
    /** @param mirror only what is beyond this from the eye is kept; may be null */
    Outline(const Side& side,
            const Vec3& eye,
            const Plane& plane,
            const Trapezoid& shape,
            const Plane* mirror)
    {
        for (const Vec3& corner : shape.GetCorners())
        {
            m_corners.push_back(side.Turn(plane.At(corner.x, corner.y) - eye));
        }
        if (mirror)
        {
            const double height = mirror->GetHeight(eye);
            ClipPolygon(m_corners,
                        side.Turn(height < 0 ? mirror->normal : -mirror->normal),
                        std::abs(height));
        }
        constexpr double WIDE = 1 + 2 * AROUND / HALF;
        ClipPolygon(m_corners, {0, 0, 1}, NEAREST);
        for (const Vec3& inward :
             {Vec3{1, 0, WIDE}, Vec3{-1, 0, WIDE}, Vec3{0, 1, WIDE}, Vec3{0, -1, WIDE}})
        {
            ClipPolygon(m_corners, inward, 0);
        }
        for (Vec3& p : m_corners)
        {
            const double nearness = 1 / std::max(p.z, NEAREST);
            p = {HALF * (1 + p.x * nearness), HALF * (1 + p.y * nearness), nearness};
            bounds.Add(p);
        }
        // On a plane the nearness is linear in x and y
        const double height = plane.GetHeight(eye);
        const Vec3 n = (-1 / std::copysign(std::max(std::abs(height), 1e-12), height)) *
                       side.Turn(plane.normal);
        m_slope = {n.x / HALF, n.y / HALF, n.z - n.x - n.y};
    }

    /** @return whether some sample on it, or round it, is no nearer */
    bool Shows(const Side& side) const
    {
        const double slack = AROUND * (std::abs(m_slope.x) + std::abs(m_slope.y));
        return !ForEachRow(side, AROUND, [&](int y, int first, int last) {
            const float* row = &side.nearness[y * ROW];
            const double start = m_slope.y * y + m_slope.z + slack;
            for (int x = first; x <= last; ++x)
            {
                if (row[x] <= SAME_DEPTH * std::min(std::max(start + m_slope.x * x, bounds.min.z),
                                                    bounds.max.z))
                {
                    return false;
                }
            }
            return true;
        });
    }

    /** Let it hide the samples on it. */
    void Hide(Side& side) const
    {
        ForEachRow(side, 1e-4, [&](int y, int first, int last) {
            float* row = &side.nearness[y * ROW];
            const double start = m_slope.y * y + m_slope.z;
            for (int x = first; x <= last; ++x)
            {
                row[x] = std::max<float>(row[x], std::min(start + m_slope.x * x, bounds.max.z));
            }
            return true;
        });
    }

    Bounds bounds; //!< of x, y and the nearness; empty if none of it is on the side

  private:
    /** Call visit(y, first x, last x) for the samples within a margin. @return false if stopped */
    template <typename Visit>
    bool ForEachRow(const Side& side, double margin, const Visit& visit) const
    {
        const auto [bottom, top] =
            GetSamples(bounds.min.y - margin, bounds.max.y + margin, side.low[1], side.high[1]);
        for (int y = bottom; y <= top; ++y)
        {
            double left = HUGE_VAL;
            double right = -HUGE_VAL;
            for (size_t i = 0, j = m_corners.size() - 1; i < m_corners.size(); j = i++)
            {
                const bool rises = m_corners[j].y < m_corners[i].y;
                const Vec3& a = m_corners[rises ? j : i];
                const Vec3& b = m_corners[rises ? i : j];
                if (a.y <= y + margin && b.y >= y - margin)
                {
                    const double rate = (b.x - a.x) / (b.y - a.y + 1e-100);
                    const double from = a.y < y - margin ? a.x + rate * (y - margin - a.y) : a.x;
                    const double to = b.y > y + margin ? a.x + rate * (y + margin - a.y) : b.x;
                    left = std::min({left, from, to});
                    right = std::max({right, from, to});
                }
            }
            const auto [first, last] =
                GetSamples(left - margin, right + margin, side.low[0], side.high[0]);
            if (!visit(y, first, last))
            {
                return false;
            }
        }
        return true;
    }

    ConvexPolygon m_corners; //!< x, y and the nearness
    Vec3 m_slope;            //!< the nearness is its product with (x, y, 1)
};

Vec3
Sight::Side::Turn(const Vec3& p) const
{
    // Rows run level on the four upright sides, since streets look wide and low
    return axis == 0   ? Vec3{p.y, p.z, sign * p.x}
           : axis == 1 ? Vec3{p.x, p.z, sign * p.y}
                       : Vec3{p.x, p.y, sign * p.z};
}

bool
Sight::Side::Sees(const Bounds& box, double depth) const
{
    const Vec3 a = Turn(box.min);
    const Vec3 b = Turn(box.max);
    const double farthest = std::max(a.z, b.z);
    const double nearest =
        std::max({std::min(a.z, b.z), 0.9 * a.x, -0.9 * b.x, 0.9 * a.y, -0.9 * b.y, NEAREST});
    if (nearest > farthest || nearest >= depth)
    {
        return false;
    }
    const double most = 1 / nearest;
    const double least = 1 / farthest;
    const auto span = [&](double from, double to, int i) {
        return GetSamples(HALF * (1 + from * (from < 0 ? most : least)) - AROUND,
                          HALF * (1 + to * (to > 0 ? most : least)) + AROUND,
                          low[i],
                          high[i]);
    };
    const auto [first, last] = span(a.x, b.x, 0);
    const auto [bottom, top] = span(a.y, b.y, 1);
    const float limit = SAME_DEPTH * most;
    for (int y = top; y >= bottom && first <= last; --y)
    {
        const float* row = &nearness[y * ROW];
        if (std::any_of(row + first, row + last + 1, [limit](float hider) {
                return hider <= limit;
            }))
        {
            return true;
        }
    }
    return false;
}

Sight::Sight(const Geometry& geometry,
             std::shared_ptr<const std::vector<bool>> hides,
             const Vec3& eye,
             const std::optional<SeenPlane>& mirror)
    : m_geometry(geometry),
      m_hides(std::move(hides)),
      m_eye(eye)
{
    std::vector<const Piece*> seen;
    for (int i = 0; i < 6; ++i)
    {
        m_sides[i].axis = i / 2;
        m_sides[i].sign = i % 2 ? -1 : 1;
        Draw(m_sides[i], mirror, seen);
    }
    // Pieces are stored by plane
    std::sort(seen.begin(), seen.end());
    for (const Piece* piece : seen)
    {
        if (m_windows.empty() || m_windows.back().plane != piece->plane)
        {
            m_windows.push_back({piece->plane, {}});
        }
        const double margin = geometry.GetPlanes()[piece->plane].margin;
        for (const Vec3& corner : piece->shape.GetCorners())
        {
            m_windows.back().bounds.Add(Bounds{corner, corner}.Grown(margin));
        }
        m_faces.insert(m_faces.end(), piece->face.begin(), piece->face.end());
    }
    std::sort(m_faces.begin(), m_faces.end());
    m_faces.erase(std::unique(m_faces.begin(), m_faces.end()), m_faces.end());
}

void
Sight::Draw(Side& side,
            const std::optional<SeenPlane>& mirror,
            std::vector<const Piece*>& seen) const
{
    const std::vector<Plane>& planes = m_geometry.GetPlanes();
    const Plane* glass = mirror ? &planes[mirror->plane] : nullptr;
    std::optional<Frustum> frustum;
    side.high = {STEPS, STEPS};
    if (mirror)
    {
        const auto& [a, b] = mirror->bounds;
        const Bounds frame = Outline(side, m_eye, *glass, {a.x, b.x, a.y, a.y, b.y, b.y}, nullptr)
                                 .bounds.Grown(AROUND);
        std::tie(side.low[0], side.high[0]) = GetSamples(frame.min.x, frame.max.x, 0, STEPS);
        std::tie(side.low[1], side.high[1]) = GetSamples(frame.min.y, frame.max.y, 0, STEPS);
        if (side.low[0] > side.high[0] || side.low[1] > side.high[1])
        {
            return;
        }
        frustum.emplace(m_eye, *glass, mirror->bounds);
    }
    side.nearness.resize(ROW * (side.high[1] + 1));

    // Ever deeper layers, of which each is mostly hidden by those before
    std::vector<std::pair<const Piece*, Outline>> shown;
    std::vector<const Piece*> tried;
    bool isDeeper = true;
    for (double depth = FIRST_DEPTH + (glass ? std::abs(glass->GetHeight(m_eye)) : 0); isDeeper;
         depth *= 2)
    {
        isDeeper = false;
        const size_t known = tried.size();
        m_geometry.SearchPieces(
            [&](const Bounds& box) {
                const Bounds offset{box.min - m_eye, box.max - m_eye};
                if (frustum && !(*frustum)(box))
                {
                    return false;
                }
                const bool sees = side.Sees(offset, depth);
                isDeeper = isDeeper || (!sees && side.Sees(offset, HUGE_VAL));
                return sees;
            },
            [&](const Piece& piece) {
                const Plane& plane = planes[piece.plane];
                if (&plane == glass ||
                    std::binary_search(tried.begin(), tried.begin() + known, &piece))
                {
                    return true;
                }
                tried.push_back(&piece);
                const Outline outline(side, m_eye, plane, piece.shape, glass);
                if (outline.Shows(side))
                {
                    shown.emplace_back(&piece, outline);
                    // An end in a face's plane is on both sides of it
                    if (Hides(piece.face[0]) &&
                        std::abs(plane.GetHeight(m_eye)) > m_geometry.GetClearance())
                    {
                        outline.Hide(side);
                    }
                }
                return true;
            });
        std::sort(tried.begin(), tried.end());
    }
    for (const auto& [piece, outline] : shown)
    {
        if (outline.Shows(side))
        {
            seen.push_back(piece);
        }
    }
}

bool
Sight::Sees(const Bounds& box) const
{
    const Bounds offset = Bounds{box.min - m_eye, box.max - m_eye}.Grown(2 * NEAREST);
    return std::any_of(m_sides.begin(), m_sides.end(), [&](const Side& side) {
        return side.Sees(offset, HUGE_VAL);
    });
}

bool
Sight::Sees(const Vec3& point) const
{
    const Vec3 offset = point - m_eye;
    const double size[] = {std::abs(offset.x), std::abs(offset.y), std::abs(offset.z)};
    const int axis = size[0] >= std::max(size[1], size[2]) ? 0 : (size[1] >= size[2] ? 1 : 2);
    if (size[axis] <= NEAREST)
    {
        return true;
    }
    const Side& side = m_sides[2 * axis + (m_sides[2 * axis].Turn(offset).z < 0)];
    const Vec3 p = side.Turn(offset);
    const double nearness = 1 / p.z;
    const int x = std::clamp(HALF * (1 + p.x * nearness), 1.0, STEPS - 1.0) + ROUNDER - ROUNDER;
    const int y = std::clamp(HALF * (1 + p.y * nearness), 1.0, STEPS - 1.0) + ROUNDER - ROUNDER;
    float farthest = HUGE_VALF;
    for (int i = (y - 1) * ROW + x; i <= (y + 1) * ROW + x; i += ROW)
    {
        farthest =
            std::min({farthest, side.nearness[i - 1], side.nearness[i], side.nearness[i + 1]});
    }
    return farthest <= SAME_DEPTH * nearness;
}

const std::vector<const Edge*>&
Sight::GetEdges() const
{
    if (m_hasEdges)
    {
        return m_edges;
    }
    m_hasEdges = true;
    const auto getBox = [](const Edge* edge) {
        Bounds box{edge->from, edge->from};
        box.Add(edge->At(edge->length));
        return box;
    };
    m_geometry.GetEdges().Search(
        [this](const Bounds& box) { return Sees(box); },
        [&](const Edge& edge) { m_edges.insert(m_edges.end(), Sees(getBox(&edge)), &edge); });
    std::sort(m_edges.begin(), m_edges.end());
    std::vector<Bounds> boxes(m_edges.size());
    std::transform(m_edges.begin(), m_edges.end(), boxes.begin(), getBox);
    m_edgeTree.Build(boxes);
    return m_edges;
}

} // namespace ns3::thz
