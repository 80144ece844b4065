// SPDX-License-Identifier: GPL-2.0-only

#include "path/image-method.h"

#include "core/message.h"

#include "ns3/log.h"
#include "ns3/thz-material.h"

namespace ns3::thz
{

NS_LOG_COMPONENT_DEFINE("ThzImageMethod");

namespace
{

constexpr size_t MAX_UNINDEXED_TARGETS = 48; //!< so few images are tested faster without a tree
constexpr uint64_t SIGHT_COST = 1000;        //!< a Sight takes as long as so many candidates

/** @return whether two paths bounce at the same places */
bool
AreSame(const PathSet& all, const Path& a, const Path& b, double tolerance)
{
    const auto countRims = [&](const Path& path) {
        return path.opening == Path::NONE ? 0 : all.openings[path.opening].rimCount;
    };
    if (a.isRay != b.isRay || (!a.isRay && countRims(a) != countRims(b)))
    {
        return false;
    }
    const Interaction* p = all.interactions.data() + a.first;
    const Interaction* q = all.interactions.data() + b.first;
    const auto reflects = [](const Interaction& hit) { return hit.Reflects(); };
    for (uint32_t i = 0; i < a.order; ++i, ++p, ++q)
    {
        p = std::find_if(p, all.interactions.data() + all.interactions.size(), reflects);
        q = std::find_if(q, all.interactions.data() + all.interactions.size(), reflects);
        if (Length(p->point - q->point) > tolerance || (!a.isRay && p->face != q->face))
        {
            return false;
        }
    }
    return true;
}

} // namespace

ImageMethod::ImageMethod(const Geometry& geometry)
    : m_geometry(geometry),
      m_planes(geometry.GetPlanes()),
      m_surroundings(geometry),
      m_tracer(geometry)
{
}

void
ImageMethod::Find(const Vec3& a,
                  const Vec3& b,
                  uint32_t maxOrder,
                  bool transmission,
                  PathSet& pathSet,
                  const Reach& reach,
                  const Surroundings::IsDark& isDark)
{
    if (!std::isfinite(Dot(a, a) + Dot(b, b)))
    {
        Fail("an end of a link has a position that is not finite");
    }
    if (maxOrder > MAX_ORDER)
    {
        Fail("MaxReflections is ", maxOrder, "; the limit is ", MAX_ORDER);
    }
    m_route = nullptr;
    m_maxOrder = maxOrder;
    m_course.transmission = transmission;
    m_surroundings.Look(a, b, maxOrder > 0 || reach.wavelength > 0 ? isDark : nullptr);
    Search(a, b, pathSet, reach);
    NS_LOG_DEBUG(pathSet.paths.size() << " paths with up to " << maxOrder << " reflections among "
                                      << m_planes.size() << " planes");
}

void
ImageMethod::Find(const Vec3& a,
                  const Vec3& b,
                  const Route& route,
                  bool transmission,
                  PathSet& pathSet,
                  const Reach& reach)
{
    m_route = &route;
    m_maxOrder = route.mirrors.size();
    m_course.transmission = transmission;
    Forget();
    Search(a, b, pathSet, reach);
}

void
ImageMethod::Search(const Vec3& a, const Vec3& b, PathSet& pathSet, const Reach& reach)
{
    pathSet.Clear();
    m_pathSet = &pathSet;
    pathSet.sights = {m_surroundings.GetSight(0), m_surroundings.GetSight(1)};
    const size_t seen[] = {m_surroundings.GetPlanes(0).size(), m_surroundings.GetPlanes(1).size()};
    const bool isSwapped = seen[0] != seen[1] ? seen[1] < seen[0] : IsBefore(b, a);
    m_a.windows = &m_surroundings.GetPlanes(isSwapped);
    m_b.windows = &m_surroundings.GetPlanes(!isSwapped);
    m_a.place = isSwapped ? b : a;
    m_b.place = isSwapped ? a : b;
    m_course.ends = {m_a.place, m_b.place};
    m_course.reach = {reach.wavelength, {reach.beam[isSwapped], reach.beam[!isSwapped]}};
    m_isSwapped = isSwapped;
    FindInOrder(m_maxOrder);
    if (isSwapped)
    {
        pathSet.Reverse();
    }
}

void
ImageMethod::FindInOrder(uint32_t maxOrder)
{
    FindStands(m_a, false);
    FindStands(m_b, true);

    // In a convex room the stands outside can add nothing.
    const auto forEachPair = [this](const auto& action) {
        for (const Vec3& first : m_a.stands)
        {
            for (const Vec3& second : m_b.stands)
            {
                m_a.nudged = first;
                m_b.nudged = second;
                m_course.isConvex = m_geometry.IsConvexAround(first, second);
                if (action())
                {
                    return true;
                }
            }
        }
        return false;
    };
    if (forEachPair([this] { return m_course.isConvex; }))
    {
        FindNudged(maxOrder);
        return;
    }
    forEachPair([&] {
        FindNudged(maxOrder);
        return false;
    });
    if (m_a.stands.size() * m_b.stands.size() > 1)
    {
        RemoveRepeats();
    }
}

void
ImageMethod::FindStands(Terminal& end, bool isSecond)
{
    const double nudge = m_geometry.GetNudge();
    const Vec3& other = isSecond ? m_a.place : m_b.place;
    end.stands.assign(1, m_geometry.Nudge(end.place, isSecond));

    // Each plane's push is along those before it, so that it keeps their sides.
    std::array<Vec3, 3> fixed;
    size_t count = 0;
    for (const SeenPlane& window : *end.windows)
    {
        const Plane& plane = m_planes[window.plane];
        if (std::abs(plane.GetHeight(end.place)) > nudge || count == fixed.size() ||
            (std::abs(plane.GetHeight(other)) > nudge && !m_geometry.Touches(plane, end.place)))
        {
            continue;
        }
        Vec3 push = plane.normal;
        for (size_t i = 0; i < count; ++i)
        {
            push = push - Dot(push, fixed[i]) * fixed[i];
        }
        if (Length(push) < 0.01)
        {
            continue;
        }
        fixed[count++] = Unit(push);
        push = (1 / Dot(push, plane.normal)) * push;
        const double height = nudge * std::sqrt((isSecond ? 2.1 : 1.3) + 0.37 * count);
        for (size_t i = 0, stands = end.stands.size(); i < stands; ++i)
        {
            const Vec3 foot = end.stands[i] - plane.GetHeight(end.stands[i]) * push;
            end.stands[i] = foot + height * push;
            end.stands.push_back(foot - height * push);
        }
    }
    const auto isBuried = [this](const Vec3& stand) { return m_geometry.IsInsideSolid(stand); };
    if (count > 0 && !std::all_of(end.stands.begin(), end.stands.end(), isBuried))
    {
        end.stands.erase(std::remove_if(end.stands.begin(), end.stands.end(), isBuried),
                         end.stands.end());
    }
}

void
ImageMethod::FindNudged(uint32_t maxOrder)
{
    m_spent = 0;
    m_course.images[0] = m_a.nudged;
    m_course.to = m_b.nudged;
    m_course.hides = nullptr; // the direct path passes through any slab
    if (m_route)
    {
        FollowRoute();
        return;
    }
    // Past second order every pair of planes is a candidate, which is known at once.
    Spend(maxOrder > 2 && !m_surroundings.GetHiding() ? m_planes.size() * m_planes.size() : 0);
    Try(0);
    m_course.hides = m_surroundings.GetHiding();
    if (maxOrder == 0)
    {
        return;
    }
    MirrorSecondEnd(maxOrder > 1);
    for (uint32_t order = 1; order <= maxOrder; ++order)
    {
        for (const auto& [i, window] : *m_a.windows)
        {
            const Plane& plane = m_planes[i];
            if (std::abs(plane.GetHeight(m_a.place)) <= m_geometry.GetNudge() || !Bounce(0, i))
            {
                continue;
            }
            if (order > 1)
            {
                Follow(0, window, order);
            }
            else if (std::abs(plane.GetHeight(m_b.place)) > m_geometry.GetNudge())
            {
                Try(1);
            }
        }
    }
}

void
ImageMethod::FollowRoute()
{
    const uint32_t order = m_route->mirrors.size();
    for (uint32_t depth = 0; depth < order; ++depth)
    {
        const uint32_t plane = m_route->mirrors[m_isSwapped ? order - 1 - depth : depth];
        const auto holds = [&](const Terminal& end) {
            return std::abs(m_planes[plane].GetHeight(end.place)) <= m_geometry.GetNudge();
        };
        if ((depth == 0 && holds(m_a)) || (depth + 1 == order && holds(m_b)) ||
            !Bounce(depth, plane))
        {
            return;
        }
    }
    Try(order);
}

void
ImageMethod::MirrorSecondEnd(bool needsTree)
{
    m_targets.clear();
    m_targetPlanes.clear();
    for (size_t w = 0; needsTree && w < m_b.windows->size(); ++w)
    {
        const uint32_t i = (*m_b.windows)[w].plane;
        const Plane& plane = m_planes[i];
        if (plane.reflects && std::abs(plane.GetHeight(m_b.place)) > m_geometry.GetNudge())
        {
            const Vec3 image = plane.GetImage(m_b.nudged);
            m_targets.push_back({image, image});
            m_targetPlanes.push_back(i);
        }
    }
    if (m_targets.size() > MAX_UNINDEXED_TARGETS)
    {
        m_targetTree.Build(m_targets);
    }
}

bool
ImageMethod::Bounce(uint32_t depth, uint32_t plane)
{
    const Plane& mirror = m_planes[plane];
    if (!IsMirror(mirror, m_course.reach) || (depth > 0 && m_course.planes[depth - 1] == plane) ||
        std::abs(mirror.GetHeight(m_course.images[depth])) <= m_geometry.GetRounding())
    {
        return false;
    }
    m_course.planes[depth] = plane;
    m_course.images[depth + 1] = mirror.GetImage(m_course.images[depth]);
    return true;
}

void
ImageMethod::Follow(uint32_t depth, const Bounds& window, uint32_t order)
{
    const Plane& mirror = m_planes[m_course.planes[depth]];
    const Vec3& image = m_course.images[depth + 1];
    const Bounds wide = Widen(window, mirror, image, m_course.reach);
    const Frustum frustum(image, mirror, wide);
    if (depth + 2 < order)
    {
        std::vector<SeenPlane> store;
        const auto& windows =
            m_surroundings.GetPlanes(image, {m_course.planes[depth], wide}, store);
        Spend(windows.size() + (m_course.hides ? SIGHT_COST : 0));
        for (const auto& [i, seen] : windows)
        {
            const Bounds lit = Bounce(depth + 1, i) ? frustum.Light(m_planes[i], seen) : Bounds{};
            if (lit.GetSize() > 0)
            {
                Follow(depth + 1, lit.Grown(m_geometry.GetRounding()), order);
            }
        }
        return;
    }

    m_lit.clear();
    const auto take = [&](uint32_t target) {
        if (frustum.Contains(m_targets[target].min))
        {
            m_lit.push_back(m_targetPlanes[target]);
        }
        return true;
    };
    if (m_targets.size() > MAX_UNINDEXED_TARGETS)
    {
        uint64_t boxes = 0;
        m_targetTree.Search([&](const Bounds& box) { return ++boxes > 0 && frustum(box); }, take);
        Spend(boxes / 16); // a box is tested that much faster than a candidate
        std::sort(m_lit.begin(), m_lit.end());
    }
    else
    {
        for (uint32_t target = 0; target < m_targets.size(); ++target)
        {
            take(target);
        }
    }
    Spend(1 + m_lit.size());
    for (const uint32_t plane : m_lit)
    {
        if (Bounce(depth + 1, plane))
        {
            Try(order);
        }
    }
}

void
ImageMethod::Try(uint32_t order)
{
    const size_t before = m_pathSet->interactions.size();
    m_course.order = order;
    m_tracer.Lay(m_course, *m_pathSet);
    Spend(m_pathSet->interactions.size() - before); // which bounds the memory too
}

void
ImageMethod::RemoveRepeats()
{
    auto& paths = m_pathSet->paths;
    std::stable_sort(paths.begin(), paths.end(), [](const auto& a, const auto& b) {
        return std::pair(a.order, a.length) < std::pair(b.order, b.length);
    });
    const double tolerance = 10 * m_geometry.GetNudge();
    size_t kept = 0;
    for (const Path& path : paths)
    {
        Path* twin = nullptr;
        for (size_t i = kept; !twin && i-- > 0 && paths[i].order == path.order &&
                              paths[i].length >= path.length - tolerance;)
        {
            twin = AreSame(*m_pathSet, paths[i], path, tolerance) ? &paths[i] : nullptr;
        }
        if (!twin)
        {
            paths[kept++] = path;
        }
        else if (path.count < twin->count)
        {
            *twin = path; // it leaves from the near side of the face that an end lies on
        }
    }
    paths.resize(kept);

    std::vector<Interaction> hits;
    for (Path& path : paths)
    {
        const auto first = m_pathSet->interactions.begin() + path.first;
        path.first = hits.size();
        hits.insert(hits.end(), first, first + path.count);
    }
    m_pathSet->interactions.swap(hits);
}

void
ImageMethod::Spend(uint64_t candidates)
{
    m_spent += candidates;
    if (m_spent > MAX_CANDIDATES)
    {
        Fail("too many candidate paths: MaxReflections = ",
             m_maxOrder,
             " among ",
             m_planes.size(),
             " planes passes the limit of ",
             MAX_CANDIDATES,
             " for one link; lower MaxReflections or simplify the scene");
    }
}

} // namespace ns3::thz
