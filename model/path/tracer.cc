// SPDX-License-Identifier: GPL-2.0-only

#include "path/tracer.h"

#include "ns3/log.h"
#include "ns3/thz-material.h"

namespace ns3::thz
{

NS_LOG_COMPONENT_DEFINE("ThzTracer");

Bounds
Widen(const Bounds& window, const Plane& mirror, const Vec3& image, const Reach& reach)
{
    if (reach.wavelength == 0)
    {
        return window;
    }
    // The zones at the window's farthest corner, however long the rest of the path is
    constexpr double MOST_SLANT = 8;
    const Vec3 middle = 0.5 * (window.min + window.max);
    const double range = Length(mirror.At(middle.x, middle.y) - image) + window.GetSize() / 2;
    const double radius = std::sqrt(FAR_PHASE / PI * reach.wavelength *
                                    (range + std::max(reach.beam[0], reach.beam[1])));
    return window.Grown(radius * std::min(range / std::abs(mirror.GetHeight(image)), MOST_SLANT));
}

Tracer::Tracer(const Geometry& geometry)
    : m_geometry(geometry),
      m_planes(geometry.GetPlanes()),
      m_zones(geometry)
{
}

void
Tracer::Lay(Course& course, PathSet& pathSet)
{
    if (!FindBounces(course) || (course.hides && IsHidden(course)))
    {
        return;
    }
    const size_t first = pathSet.interactions.size();
    if (course.reach.wavelength == 0 || !m_zones.Divide(course))
    {
        if (!(TraceRay(course, pathSet.interactions) && AddPath(course, first, pathSet)))
        {
            NS_LOG_LOGIC("a face blocks a path with " << course.order
                                                      << " reflections, or it misses a mirror");
            pathSet.interactions.resize(first);
        }
        return;
    }
    for (size_t i = 0; i < m_zones.GetCount(); ++i)
    {
        const size_t next = pathSet.interactions.size();
        m_zones.Append(i, pathSet);
        if (AddPath(course, next, pathSet))
        {
            pathSet.paths.back().opening = pathSet.openings.size() - 1;
            pathSet.paths.back().isRay = pathSet.openings.back().holdsRay;
        }
        else
        {
            pathSet.interactions.resize(next);
        }
    }
}

bool
Tracer::FindBounces(Course& course) const
{
    Vec3 next = course.to;
    for (uint32_t i = course.order; i-- > 0;)
    {
        const Plane& plane = m_planes[course.planes[i]];
        const Vec3 toImage = course.images[i + 1] - next;
        const double ahead = plane.GetHeight(next);
        const double behind = plane.GetHeight(course.images[i + 1]);
        if (ahead * behind >= 0)
        {
            return false;
        }
        next = next + ahead / (ahead - behind) * toImage;
        const Piece* piece = m_geometry.Locate(plane, next);
        const bool reflects =
            piece && !m_geometry.GetFaces()[piece->face[ahead > 0]].material->IsAbsorber();
        course.bounces[i] = {next,
                             reflects ? piece->face[ahead > 0] : Geometry::NO_FACE,
                             Interaction::REFLECTION};
        if (reflects)
        {
            continue;
        }
        if (course.reach.wavelength == 0)
        {
            return false;
        }
        // The zones are stretched along the plane of incidence
        const double widest =
            course.reach.GetWidest(Length(course.to - course.images[course.order]));
        const Vec3 run = plane.GetCoordinates(plane.origin + (widest / (ahead - behind)) * toImage);
        const Vec3 margin{widest + std::abs(run.x), widest + std::abs(run.y), 0};
        if (!Bounds{plane.extent.min - margin, plane.extent.max + margin}.Contains(
                plane.GetCoordinates(next)))
        {
            return false;
        }
    }
    return true;
}

bool
Tracer::IsHidden(const Course& course) const
{
    const double widest = course.reach.GetWidest(Length(course.to - course.images[course.order]));
    for (uint32_t leg = 0; leg <= course.order; ++leg)
    {
        const Vec3& from = course.GetCorner(leg);
        const Vec3& to = course.GetCorner(leg + 1);
        const Vec3 direction = Unit(to - from);
        const auto passes = [&](const Piece& piece, const Vec3& point) {
            const Plane& plane = m_planes[piece.plane];
            const Vec3 local = plane.GetCoordinates(point);
            const double margin = widest / (std::abs(Dot(direction, plane.normal)) + 1e-9);
            return !(*course.hides)[piece.face[0]] ||
                   !piece.shape.Contains(local.x, local.y, -margin);
        };
        if (!m_geometry.ForEachCrossing(from, to, m_geometry.GetClearance(), passes))
        {
            return true;
        }
    }
    return false;
}

bool
Tracer::TraceRay(const Course& course, std::vector<Interaction>& events) const
{
    const double clearance =
        course.endsInBend ? m_geometry.GetClearance() : m_geometry.GetRounding();
    for (uint32_t leg = 0; leg <= course.order; ++leg)
    {
        if ((leg < course.order && course.bounces[leg].face == Geometry::NO_FACE) ||
            (!course.isConvex && !m_geometry.Pierce(course.GetCorner(leg),
                                                    course.GetCorner(leg + 1),
                                                    clearance,
                                                    course.transmission ? &events : nullptr)))
        {
            return false;
        }
        if (leg < course.order)
        {
            events.push_back(course.bounces[leg]);
        }
    }
    return true;
}

bool
Tracer::AddPath(const Course& course, size_t first, PathSet& pathSet)
{
    // A slab's coefficients already hold the echo from its far skin.
    auto& events = pathSet.interactions;
    const auto isInSlab = [this](const Interaction& a, const Interaction& b) {
        return a.kind != b.kind && m_geometry.AreSkins(a, b);
    };
    const auto isHidden = [&](const Interaction& event) {
        return event.kind == Interaction::CROSSING && (*course.hides)[event.face];
    };
    if (std::adjacent_find(events.begin() + first, events.end(), isInSlab) != events.end() ||
        (course.hides && std::any_of(events.begin() + first, events.end(), isHidden)))
    {
        return false;
    }
    const double length = Settle(course, events.data() + first, events.data() + events.size());
    if (events.size() > first + course.order)
    {
        m_geometry.MergeSkins(events, first);
    }
    pathSet.paths.push_back(
        {uint32_t(first), uint32_t(events.size() - first), course.order, length});
    return true;
}

double
Tracer::Settle(const Course& course, Interaction* begin, Interaction* legEnd)
{
    const uint32_t order = course.order;
    m_points[0] = course.ends[0];
    for (uint32_t i = 0; i < order; ++i)
    {
        m_points[i + 1] = m_planes[course.planes[i]].GetImage(m_points[i]);
    }
    const double length = Length(m_points[order] - course.ends[1]);

    // From the last bounce back, each image gives way to the bounce itself.
    Vec3 next = course.ends[1];
    for (uint32_t i = order; i > 0; --i)
    {
        const Plane& plane = m_planes[course.planes[i - 1]];
        const double ahead = plane.GetHeight(next);
        const double span = ahead - plane.GetHeight(m_points[i]);
        Interaction* bounce = legEnd - 1;
        while (!bounce->Reflects())
        {
            --bounce;
        }
        if (std::abs(span) > m_geometry.GetNudge())
        {
            bounce->point = next + std::clamp(ahead / span, 0.0, 1.0) * (m_points[i] - next);
        }
        m_geometry.MoveOnto(bounce->point, next, bounce + 1, legEnd);
        next = bounce->point;
        legEnd = bounce;
    }
    m_geometry.MoveOnto(course.ends[0], next, begin, legEnd);
    return length;
}

} // namespace ns3::thz
