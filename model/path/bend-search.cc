// SPDX-License-Identifier: GPL-2.0-only

#include "path/bend-search.h"

namespace ns3::thz
{

BendSearch::BendSearch(const Geometry& scene)
    : geometry(scene),
      m_tracer(scene)
{
}

void
BendSearch::Begin(const Query& query, PathSet& pathSet)
{
    m_query = query;
    m_pathSet = &pathSet;
    const auto& planes = geometry.GetPlanes();
    std::vector<std::pair<double, const SeenPlane*>> mirrors;
    for (const int end : {0, 1})
    {
        const Vec3& place = query.ends[end];
        mirrors.clear();
        m_images[end].clear();
        if (query.maxReflections == 0)
        {
            continue;
        }
        for (const SeenPlane& window : query.surroundings->GetPlanes(end))
        {
            const Plane& plane = planes[window.plane];
            const double height = std::abs(plane.GetHeight(place));
            if (IsMirror(plane, query.reach) && height > geometry.GetClearance())
            {
                // About the solid angle of its window
                const auto& [low, high] = window.bounds;
                const Vec3 foot = plane.GetCoordinates(place);
                const double range = Length(
                    plane.At(std::clamp(foot.x, low.x, high.x), std::clamp(foot.y, low.y, high.y)) -
                    place);
                mirrors.emplace_back(-(high.x - low.x) * (high.y - low.y) * height /
                                         (range * range * range),
                                     &window);
            }
        }
        std::sort(mirrors.begin(), mirrors.end());
        for (const auto& [size, window] : mirrors)
        {
            m_images[end].push_back(
                {planes[window->plane].GetImage(place), window->plane, end, &window->bounds});
        }
    }
}

Vec3
BendSearch::GetDeparture(const Source& source, const Vec3& point) const
{
    const Vec3 direction = Unit(point - source.position);
    return source.mirror == Path::NONE
               ? direction
               : Mirror(direction, geometry.GetPlanes()[source.mirror].normal);
}

bool
BendSearch::MaySee(const Source& source, const Vec3& point) const
{
    const Sight* sight = m_query.surroundings->GetSight(source.end);
    if (!sight || source.mirror == Path::NONE)
    {
        return !sight || sight->Sees(point);
    }
    const Plane& plane = geometry.GetPlanes()[source.mirror];
    const double behind = plane.GetHeight(source.position);
    const double ahead = plane.GetHeight(point);
    return behind * ahead < 0 &&
           sight->Sees(source.position + behind / (behind - ahead) * (point - source.position));
}

double
BendSearch::Weigh(const Source& source, const Vec3& point, const PathWeights& weights) const
{
    const double range = Length(point - source.position);
    double reflectance = 1;
    if (source.mirror != Path::NONE)
    {
        const Plane& plane = geometry.GetPlanes()[source.mirror];
        const double behind = plane.GetHeight(source.position);
        const double ahead = plane.GetHeight(point);
        if (behind * ahead >= 0 || std::abs(ahead) <= geometry.GetClearance())
        {
            return 0;
        }
        // The strongest of the plane's faces, so that the bound does not jump at a seam
        reflectance = 0;
        for (uint32_t face = plane.firstFace; face < plane.firstFace + plane.faceCount; ++face)
        {
            reflectance = std::max(reflectance,
                                   weights.GetReflectance(geometry.GetFaces()[face],
                                                          std::abs(ahead - behind) / range));
        }
    }
    return reflectance * weights.GetGain(source.end, GetDeparture(source, point), range);
}

bool
BendSearch::Lay(const Source& source, const Interaction& turn, PathSet& sections)
{
    m_course.ends = {m_query.ends[source.end], turn.point};
    m_course.to = turn.point;
    m_course.order = source.mirror == Path::NONE ? 0 : 1;
    m_course.planes[0] = source.mirror;
    m_course.images[0] = m_query.ends[source.end];
    m_course.images[1] = source.position;
    m_course.reach = {m_query.reach.wavelength, {m_query.reach.beam[source.end], 0}};
    m_course.transmission = m_query.transmission;
    m_course.hides = m_query.surroundings->GetHiding();
    m_course.endsInBend = true;
    m_course.endsOnCurve = turn.kind == Interaction::CURVED;
    sections.Clear();
    m_tracer.Lay(m_course, sections);
    if (sections.paths.empty() || source.mirror == Path::NONE)
    {
        return !sections.paths.empty();
    }
    // The clearance that the bend needs must not let the path through a face beside its mirror
    const Vec3& bounce = m_course.bounces[0].point;
    const auto isClear = [&](const Vec3& to) {
        return geometry.ForEachCrossing(
            bounce,
            0.5 * (bounce + to),
            geometry.GetRounding(),
            [&](const Piece& piece, const Vec3&) {
                return std::abs(geometry.GetPlanes()[piece.plane].GetHeight(bounce)) >
                       geometry.GetClearance();
            });
    };
    return isClear(m_course.ends[0]) && isClear(turn.point);
}

void
BendSearch::Join(const Source& a,
                 const Source& b,
                 std::initializer_list<Interaction> turns,
                 Bend bend,
                 double weight)
{
    const Interaction& first = *turns.begin();
    const Interaction& last = *(turns.end() - 1);
    if (!Lay(a, first, m_sections[0]) || !Lay(b, last, m_sections[1]))
    {
        return;
    }
    m_sections[1].Reverse();
    const double between = Length(last.point - first.point);
    bend.departure = GetDeparture(a, first.point);
    bend.arrival = GetDeparture(b, last.point);
    bend.out = Unit(b.position - last.point);
    bend.range = {m_sections[0].paths[0].length, m_sections[1].paths[0].length};

    PathSet& all = *m_pathSet;
    for (const Path& before : m_sections[0].paths)
    {
        for (const Path& after : m_sections[1].paths)
        {
            const uint32_t count = before.count + turns.size() + after.count;
            all.paths.push_back({uint32_t(all.interactions.size()),
                                 count,
                                 before.order + after.order,
                                 before.length + between + after.length,
                                 uint32_t(all.openings.size()),
                                 uint32_t(all.bends.size()),
                                 weight,
                                 false});
            const auto head = m_sections[0].Along(before);
            const auto tail = m_sections[1].Along(after);
            all.interactions.insert(all.interactions.end(), head.begin(), head.end());
            all.interactions.insert(all.interactions.end(), turns);
            all.interactions.insert(all.interactions.end(), tail.begin(), tail.end());
            all.openings.push_back(all.Adopt(m_sections[0], before));
            bend.onward = all.Adopt(m_sections[1], after);
            all.bends.push_back(bend);
        }
    }
}

} // namespace ns3::thz
