// SPDX-License-Identifier: GPL-2.0-only

#include "geometry/edges.h"

#include <tuple>

namespace ns3::thz
{

namespace
{

constexpr double SHARPEST_SEAM = PI / 3; //!< rad; smooth facets that turn by more meet in an edge

/** Every edge runs so that it rises along this direction, which no symmetry shares. */
constexpr Vec3 RISING{0.5772157, 0.2360680, 0.7390851};

/** Cuts the sides of pieces where what meets them changes, and looks round each part for wings. */
class EdgeFinder
{
  public:
    EdgeFinder(const Geometry& geometry, std::vector<Edge>& edges)
        : m_geometry(geometry),
          m_edges(edges)
    {
    }

    void AddSide(uint32_t plane, const Vec3& from, const Vec3& to)
    {
        const double length = Length(to - from);
        m_tolerance = m_geometry.GetNudge() + 2 * m_geometry.GetPlanes()[plane].margin;
        if (length <= 4 * m_tolerance)
        {
            return;
        }
        // Both pieces of a shared side give it one direction
        const Vec3 axis = (Dot(to - from, RISING) > 0 ? 1 : -1) / length * (to - from);
        const Edge side{Dot(to - from, axis) > 0 ? from : to, axis, length, {}};
        FindCuts(side);
        double start = 0;
        for (const double cut : m_cuts)
        {
            if (cut - start > 4 * m_tolerance)
            {
                AddPart(plane, {side.At(start), axis, cut - start, {}});
                start = cut;
            }
        }
    }

  private:
    /** Find the planes that hold a side, and where along it their pieces start and end. */
    void FindCuts(const Edge& side)
    {
        m_planes.clear();
        m_cuts.assign(1, side.length);
        const Vec3 to = side.At(side.length);
        const Segment segment(side.from, to);
        const auto meets = [&](const Bounds& box) { return segment(box.Grown(m_tolerance)); };
        m_geometry.SearchPieces(meets, [&](const Piece& piece) {
            const Plane& plane = m_geometry.GetPlanes()[piece.plane];
            if (std::max(std::abs(plane.GetHeight(side.from)), std::abs(plane.GetHeight(to))) <=
                m_tolerance)
            {
                m_planes.push_back(piece.plane);
                AddCuts(plane, piece.shape, side);
            }
            return true;
        });
        std::sort(m_cuts.begin(), m_cuts.end());
        std::sort(m_planes.begin(), m_planes.end());
        m_planes.erase(std::unique(m_planes.begin(), m_planes.end()), m_planes.end());
    }

    void AddCuts(const Plane& plane, const Trapezoid& shape, const Edge& side)
    {
        const Vec3 across = Cross(plane.normal, side.axis);
        const auto corners = shape.GetCorners();
        for (size_t i = 0; i < corners.size(); ++i)
        {
            const Vec3& next = corners[(i + 1) % corners.size()];
            const Vec3 p = plane.At(corners[i].x, corners[i].y) - side.from;
            const Vec3 q = plane.At(next.x, next.y) - side.from;
            const double offP = Dot(p, across);
            const double offQ = Dot(q, across);
            const bool touches = std::abs(offP) <= m_tolerance;
            if (touches || (offP * offQ < 0 && std::abs(offQ) > m_tolerance))
            {
                const double cut = Dot(touches ? p : p + offP / (offP - offQ) * (q - p), side.axis);
                m_cuts.push_back(std::clamp(cut, 0.0, side.length));
            }
        }
    }

    /** Keep a part of a side if it is an edge, and no earlier plane has it too. */
    void AddPart(uint32_t ownPlane, Edge edge)
    {
        uint32_t owner = UINT32_MAX;
        bool runsThrough = false;
        for (const uint32_t index : m_planes)
        {
            const Plane& plane = m_geometry.GetPlanes()[index];
            const Vec3 across = Unit(Cross(plane.normal, edge.axis));
            const Vec3 step = (m_tolerance + 4 * plane.margin) * across;
            const Piece* left = m_geometry.Locate(plane, edge.At(edge.length / 2) + step);
            const Piece* right = m_geometry.Locate(plane, edge.At(edge.length / 2) - step);
            for (const auto& [piece, direction] :
                 {std::pair(left, across), std::pair(right, -across)})
            {
                if (piece)
                {
                    edge.wings.push_back({direction, 0, index, piece->face, !(left && right)});
                }
            }
            runsThrough = runsThrough || (left && right);
            if (left && right ? left->face != right->face : left || right)
            {
                owner = std::min(owner, index);
            }
        }
        if (owner != ownPlane)
        {
            return;
        }
        for (Wing& wing : edge.wings)
        {
            wing.isBuried = wing.isBuried && runsThrough;
            wing.azimuth =
                &wing == edge.wings.data() ? 0 : edge.GetAzimuth(edge.from + wing.direction);
        }
        std::stable_sort(edge.wings.begin(), edge.wings.end(), [](const Wing& a, const Wing& b) {
            return a.azimuth < b.azimuth;
        });
        const auto isSmooth = [&](const Wing& wing) {
            return m_geometry.GetPlanes()[wing.plane].isSmooth;
        };
        edge.isSmooth = edge.wings.size() == 2 && isSmooth(edge.wings[0]) &&
                        isSmooth(edge.wings[1]) &&
                        std::abs(edge.GetOpening(0) - PI) < SHARPEST_SEAM;
        m_edges.push_back(std::move(edge));
    }

    const Geometry& m_geometry;
    std::vector<Edge>& m_edges;
    double m_tolerance{0};          //!< of the side in hand, m
    std::vector<uint32_t> m_planes; //!< that hold it
    std::vector<double> m_cuts;     //!< along it
};

/** @return an order of the planes and faces of two edges' wings */
bool
HasEarlierWings(const Edge& a, const Edge& b)
{
    return std::lexicographical_compare(a.wings.begin(),
                                        a.wings.end(),
                                        b.wings.begin(),
                                        b.wings.end(),
                                        [](const Wing& p, const Wing& q) {
                                            return std::tie(p.plane, p.face) <
                                                   std::tie(q.plane, q.face);
                                        });
}

/** Join the parts of each edge, and drop the copy of a seam that the piece beyond it gave. */
std::vector<Edge>
Join(const Geometry& geometry, std::vector<Edge> parts)
{
    std::stable_sort(parts.begin(), parts.end(), [&](const Edge& a, const Edge& b) {
        return HasEarlierWings(a, b) ||
               (!HasEarlierWings(b, a) && Dot(a.from, RISING) < Dot(b.from, RISING));
    });
    std::vector<Edge> edges;
    std::vector<size_t> open; // the edges with these wings that a later part may still continue
    for (Edge& part : parts)
    {
        const double tolerance =
            8 * (geometry.GetNudge() + 2 * geometry.GetPlanes()[part.wings[0].plane].margin);
        const auto isPassed = [&](size_t i) {
            return HasEarlierWings(edges[i], part) ||
                   Dot(part.from - edges[i].At(edges[i].length), RISING) > tolerance;
        };
        open.erase(std::remove_if(open.begin(), open.end(), isPassed), open.end());
        const Vec3 end = part.At(part.length);
        const auto same = std::find_if(open.begin(), open.end(), [&](size_t i) {
            const Edge& edge = edges[i];
            return Dot(part.from - edge.from, edge.axis) <= edge.length + tolerance &&
                   Dot(part.wings[0].direction, edge.wings[0].direction) > 0.999 &&
                   Length(Cross(part.from - edge.from, edge.axis)) +
                           Length(Cross(end - edge.from, edge.axis)) <=
                       tolerance / 4;
        });
        if (same == open.end())
        {
            open.push_back(edges.size());
            edges.push_back(std::move(part));
        }
        else
        {
            Edge& edge = edges[*same];
            edge.length = std::max(edge.length, Dot(end - edge.from, edge.axis));
        }
    }
    return edges;
}

/** @return whether no wave can tell an edge from a plain face, as where a box stands on a floor */
bool
IsIdle(const Geometry& geometry, const Edge& edge)
{
    const size_t count = edge.wings.size();
    for (size_t i = 0; i < count; ++i)
    {
        const size_t next = (i + 1) % count;
        const Wing& wing = edge.wings[i];
        const auto differs = [&](const Wing& other) {
            return other.plane == wing.plane && other.face != wing.face;
        };
        const bool isPlain = count > 1 && edge.wings[next].plane == wing.plane &&
                             edge.GetFace(geometry, i, true) == edge.GetFace(geometry, next, false);
        if ((edge.GetOpening(i) > LEAST_OPENING && !isPlain) ||
            std::any_of(edge.wings.begin(), edge.wings.end(), differs))
        {
            return false;
        }
    }
    return true;
}

} // namespace

double
Edge::GetAzimuth(const Vec3& point) const
{
    const Vec3& first = wings[0].direction;
    const double azimuth =
        std::atan2(Dot(point - from, Cross(axis, first)), Dot(point - from, first));
    return azimuth < 0 ? azimuth + 2 * PI : azimuth;
}

size_t
Edge::GetWedge(double azimuth) const
{
    size_t wing = wings.size() - 1;
    while (wings[wing].azimuth > azimuth)
    {
        --wing;
    }
    return wing;
}

double
Edge::GetOpening(size_t wing) const
{
    return (wing + 1 < wings.size() ? wings[wing + 1].azimuth : 2 * PI) - wings[wing].azimuth;
}

uint32_t
Edge::GetFace(const Geometry& geometry, size_t wing, bool rising) const
{
    const Wing& own = wings[wing];
    return own.face[(Dot(Cross(axis, own.direction), geometry.GetPlanes()[own.plane].normal) > 0) ==
                    rising];
}

Edges::Edges(const Geometry& geometry)
{
    std::vector<Edge> parts;
    EdgeFinder finder(geometry, parts);
    const auto everywhere = [](const Bounds&) { return true; };
    geometry.SearchPieces(everywhere, [&](const Piece& piece) {
        const Plane& plane = geometry.GetPlanes()[piece.plane];
        const auto corners = piece.shape.GetCorners();
        for (size_t i = 0, j = corners.size() - 1; i < corners.size(); j = i++)
        {
            finder.AddSide(piece.plane,
                           plane.At(corners[j].x, corners[j].y),
                           plane.At(corners[i].x, corners[i].y));
        }
        return true;
    });
    parts.erase(std::remove_if(parts.begin(),
                               parts.end(),
                               [&](const Edge& edge) { return IsIdle(geometry, edge); }),
                parts.end());
    m_edges = Join(geometry, std::move(parts));
    std::vector<Bounds> boxes(m_edges.size());
    for (size_t i = 0; i < boxes.size(); ++i)
    {
        boxes[i].Add(m_edges[i].from);
        boxes[i].Add(m_edges[i].At(m_edges[i].length));
    }
    m_tree.Build(boxes);
}

} // namespace ns3::thz
