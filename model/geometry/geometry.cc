// SPDX-License-Identifier: GPL-2.0-only

#include "geometry/geometry.h"

#include "geometry/edges.h"

#include "ns3/thz-material.h"

namespace ns3::thz
{

bool
Trapezoid::Contains(double x, double y, double margin) const
{
    if (x < x0 - margin || x > x1 + margin || y < std::min(low0, low1) - margin ||
        y > std::max(high0, high1) + margin)
    {
        return false;
    }
    const double width = x1 - x0;
    const double lowRise = low1 - low0;
    const double highRise = high1 - high0;
    return (y - low0) * width - (x - x0) * lowRise >= -margin * (width + std::abs(lowRise)) &&
           (y - high0) * width - (x - x0) * highRise <= margin * (width + std::abs(highRise));
}

bool
Face::Contains(const Vec3& point) const
{
    const Vec3 local = GetCoordinates(point);
    return std::any_of(pieces.begin(), pieces.end(), [&](const Trapezoid& piece) {
        return piece.Contains(local.x, local.y, margin);
    });
}

bool
Geometry::Trace(const Vec3& from, const Vec3& to, std::vector<Interaction>* crossings) const
{
    const bool isSwapped = IsBefore(to, from);
    const Vec3& a = isSwapped ? to : from;
    const Vec3& b = isSwapped ? from : to;
    const size_t first = crossings ? crossings->size() : 0;
    const bool isClear = Pierce(Nudge(a, false), Nudge(b, true), GetClearance(), crossings);
    if (crossings && crossings->size() > first)
    {
        crossings->resize(isClear ? crossings->size() : first);
        MoveOnto(a, b, crossings->data() + first, crossings->data() + crossings->size());
        MergeSkins(*crossings, first);
        if (isSwapped)
        {
            std::reverse(crossings->begin() + first, crossings->end());
        }
    }
    return isClear;
}

bool
Geometry::Pierce(const Vec3& from,
                 const Vec3& to,
                 double clearance,
                 std::vector<Interaction>* crossings) const
{
    const size_t first = crossings ? crossings->size() : 0;
    const auto pass = [&](const Piece& piece, const Vec3& point) {
        if (!crossings || !IsSlab(piece.face))
        {
            return false;
        }
        const bool descends = m_planes[piece.plane].GetHeight(from) > 0;
        const uint32_t near = piece.face[descends];
        const uint32_t far = piece.face[!descends];
        // Keep the crossings in order, and take one on the border of two pieces once.
        auto place = crossings->begin() + first;
        while (place != crossings->end() && Dot(place->point - point, to - from) < 0)
        {
            ++place;
        }
        if (place == crossings->end() || place->point != point)
        {
            place = crossings->insert(place, {point, far, Interaction::CROSSING});
            if (near != far)
            {
                crossings->insert(place, {point, near, Interaction::CROSSING});
            }
        }
        return true;
    };
    return ForEachCrossing(from, to, clearance, pass);
}

bool
Geometry::IsSlab(const std::array<uint32_t, 2>& face) const
{
    return m_faces[face[0]].material->GetThickness() > 0 &&
           m_faces[face[1]].material->GetThickness() > 0;
}

const Edges&
Geometry::GetEdges() const
{
    if (!m_edges)
    {
        m_edges = std::make_shared<const Edges>(*this);
    }
    return *m_edges;
}

void
Geometry::MoveOnto(const Vec3& from, const Vec3& to, Interaction* begin, Interaction* end) const
{
    double reached = 0;
    for (Interaction* hit = begin; hit != end; ++hit)
    {
        // A leg that lies in the face's plane meets it everywhere: take the nearest point.
        const Vec3& normal = m_faces[hit->face].normal;
        const Vec3 axis = std::abs(Dot(to - from, normal)) > 100 * m_nudge ? normal : to - from;
        const double span = Dot(to - from, axis);
        reached = std::clamp(span != 0 ? Dot(hit->point - from, axis) / span : 0, reached, 1.0);
        hit->point = from + reached * (to - from);
    }
}

bool
Geometry::AreSkins(const Interaction& a, const Interaction& b) const
{
    const Face& first = m_faces[a.face];
    const Face& second = m_faces[b.face];
    const double depth = std::abs(Dot(b.point - a.point, first.normal));
    return first.material == second.material && first.origin != second.origin &&
           std::abs(Dot(first.normal, second.normal)) > 0.9999 &&
           depth <= 1.01 * first.material->GetThickness() + m_nudge;
}

void
Geometry::MergeSkins(std::vector<Interaction>& hits, size_t first) const
{
    const Interaction* entry = nullptr;
    size_t kept = first;
    for (size_t i = first; i < hits.size(); ++i)
    {
        if (!hits[i].Reflects() && entry && AreSkins(*entry, hits[i]))
        {
            entry = nullptr;
            continue;
        }
        hits[kept] = hits[i];
        entry = hits[kept].Reflects() ? entry : &hits[kept];
        ++kept;
    }
    hits.resize(kept);
}

Vec3
Geometry::Nudge(const Vec3& point, bool isSecond) const
{
    return point + m_nudge * (isSecond ? Vec3{0.1370359, 0.6180340, 0.4342945}
                                       : Vec3{0.5772157, 0.2360680, 0.7390851});
}

const Piece*
Geometry::Locate(const Plane& plane, const Vec3& point) const
{
    const Vec3 local = plane.GetCoordinates(point);
    if (!plane.extent.Contains(local))
    {
        return nullptr;
    }
    const Piece* found = nullptr;
    const auto misses = [&](uint32_t index) {
        const Piece& piece = m_pieces[plane.firstPiece + index];
        found = piece.shape.Contains(local.x, local.y, plane.margin) ? &piece : nullptr;
        return !found;
    };
    if (plane.pieces.IsEmpty())
    {
        for (uint32_t i = 0; i < plane.pieceCount && misses(i); ++i)
        {
        }
        return found;
    }
    plane.pieces.SearchAt(local, misses);
    return found;
}

bool
Geometry::Touches(const Plane& plane, const Vec3& point) const
{
    const std::array<Vec3, 5> steps{Vec3{}, plane.u, plane.v, -plane.u, -plane.v};
    return std::any_of(steps.begin(), steps.end(), [&](const Vec3& step) {
        return Locate(plane, point + m_nudge * step) != nullptr;
    });
}

bool
Geometry::IsConvexAround(const Vec3& a, const Vec3& b) const
{
    for (size_t i = 0; m_isConvex && i < m_planes.size(); ++i)
    {
        const double ha = m_planes[i].GetHeight(a);
        const double hb = m_planes[i].GetHeight(b);
        const int inner = m_inner[i] != 0 ? m_inner[i] : (ha + hb < 0 ? -1 : 1);
        if (std::min(inner * ha, inner * hb) < -m_nudge / 16)
        {
            return false;
        }
    }
    return m_isConvex;
}

bool
Geometry::IsInsideSolid(const Vec3& point) const
{
    return !m_solidTree.SearchAt(point, [&](uint32_t index) {
        return !m_solids[index].Grown(-m_rounding).Contains(point);
    });
}

std::vector<std::array<Vec3, 2>>
Geometry::GetOutline(double height) const
{
    std::vector<std::array<Vec3, 2>> segments;
    for (const Piece& piece : m_pieces)
    {
        const Plane& plane = m_planes[piece.plane];
        std::array<Vec3, 4> corners = piece.shape.GetCorners();
        for (Vec3& corner : corners)
        {
            corner = plane.At(corner.x, corner.y);
        }
        // Cutting a little higher settles faces that end at this very height.
        const double level = height + m_nudge;
        std::vector<Vec3> ends;
        for (size_t i = 0; i < 4; ++i)
        {
            const Vec3& p = corners[i];
            const Vec3& q = corners[(i + 1) % 4];
            if ((p.z > level) != (q.z > level))
            {
                ends.push_back(p + std::clamp((height - p.z) / (q.z - p.z), 0.0, 1.0) * (q - p));
                ends.back().z = height;
            }
        }
        if (ends.size() == 2 && Length(ends[1] - ends[0]) > m_nudge)
        {
            segments.push_back({ends[0], ends[1]});
        }
    }
    return segments;
}

} // namespace ns3::thz
