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

/** @return whether two paths bounce at the same places */
bool
AreSame(const PathSet& all, const Path& a, const Path& b, double tolerance)
{
    const Interaction* p = all.interactions.data() + a.first;
    const Interaction* q = all.interactions.data() + b.first;
    const auto reflects = [](const Interaction& hit) { return hit.Reflects(); };
    for (uint32_t i = 0; i < a.order; ++i, ++p, ++q)
    {
        p = std::find_if(p, all.interactions.data() + all.interactions.size(), reflects);
        q = std::find_if(q, all.interactions.data() + all.interactions.size(), reflects);
        if (Length(p->point - q->point) > tolerance)
        {
            return false;
        }
    }
    return true;
}

} // namespace

ImageMethod::ImageMethod(const Geometry& geometry)
    : m_geometry(geometry),
      m_planes(geometry.GetPlanes())
{
}

void
ImageMethod::Find(const Vec3& a,
                  const Vec3& b,
                  uint32_t maxOrder,
                  bool transmission,
                  PathSet& pathSet)
{
    if (!std::isfinite(Dot(a, a) + Dot(b, b)))
    {
        Fail("an end of a link has a position that is not finite");
    }
    if (maxOrder > MAX_ORDER)
    {
        Fail("MaxReflections is ", maxOrder, "; the limit is ", MAX_ORDER);
    }
    pathSet.paths.clear();
    pathSet.interactions.clear();
    m_pathSet = &pathSet;
    m_maxOrder = maxOrder;
    m_transmission = transmission;
    const bool isSwapped = IsBefore(b, a);
    m_a.place = isSwapped ? b : a;
    m_b.place = isSwapped ? a : b;
    FindInOrder(maxOrder);
    for (size_t i = 0; isSwapped && i < pathSet.paths.size(); ++i)
    {
        const auto first = pathSet.interactions.begin() + pathSet.paths[i].first;
        std::reverse(first, first + pathSet.paths[i].count);
    }
    NS_LOG_DEBUG(pathSet.paths.size() << " paths with up to " << maxOrder << " reflections among "
                                      << m_planes.size() << " planes");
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
                m_isConvex = m_geometry.IsConvexAround(first, second);
                if (action())
                {
                    return true;
                }
            }
        }
        return false;
    };
    if (forEachPair([this] { return m_isConvex; }))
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
    for (const Plane& plane : m_planes)
    {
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
    // Past second order every pair of planes is a candidate, which is known at once.
    m_spent = 0;
    Spend(maxOrder > 2 ? m_planes.size() * m_planes.size() : 0);
    m_images[0] = m_a.nudged;
    Try(0);
    if (maxOrder == 0)
    {
        return;
    }
    MirrorSecondEnd(maxOrder > 1);
    for (uint32_t order = 1; order <= maxOrder; ++order)
    {
        for (uint32_t i = 0; i < m_planes.size(); ++i)
        {
            const Plane& plane = m_planes[i];
            if (std::abs(plane.GetHeight(m_a.place)) <= m_geometry.GetNudge() || !Bounce(0, i))
            {
                continue;
            }
            if (order > 1)
            {
                Follow(0, plane.extent, order);
            }
            else if (std::abs(plane.GetHeight(m_b.place)) > m_geometry.GetNudge())
            {
                Try(1);
            }
        }
    }
}

void
ImageMethod::MirrorSecondEnd(bool needsTree)
{
    m_targets.clear();
    m_targetPlanes.clear();
    for (uint32_t i = 0; needsTree && i < m_planes.size(); ++i)
    {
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
    if (!mirror.reflects || (depth > 0 && m_via[depth - 1] == plane) ||
        std::abs(mirror.GetHeight(m_images[depth])) <= m_geometry.GetRounding())
    {
        return false;
    }
    m_via[depth] = plane;
    m_images[depth + 1] = mirror.GetImage(m_images[depth]);
    return true;
}

void
ImageMethod::Follow(uint32_t depth, const Bounds& window, uint32_t order)
{
    const Frustum frustum(m_images[depth + 1], m_planes[m_via[depth]], window);
    if (depth + 2 < order)
    {
        Spend(m_planes.size());
        for (uint32_t i = 0; i < m_planes.size(); ++i)
        {
            const Bounds lit = Bounce(depth + 1, i) ? frustum.Light(m_planes[i]) : Bounds{};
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
    if (!FindBounces(order))
    {
        return;
    }
    auto& hits = m_pathSet->interactions;
    const size_t first = hits.size();
    if (!TraceLegs(order))
    {
        NS_LOG_LOGIC("a face blocks a path with " << order << " reflections");
        hits.resize(first);
        return;
    }
    Spend(hits.size() - first); // which bounds the memory too
    const double length = Settle(order, first);
    if (hits.size() > first + order)
    {
        m_geometry.MergeSkins(hits, first);
    }
    m_pathSet->paths.push_back({uint32_t(first), uint32_t(hits.size() - first), order, length});
}

bool
ImageMethod::FindBounces(uint32_t order)
{
    Vec3 next = m_b.nudged;
    for (uint32_t i = order; i-- > 0;)
    {
        const Plane& plane = m_planes[m_via[i]];
        const double ahead = plane.GetHeight(next);
        const double behind = plane.GetHeight(m_images[i + 1]);
        if (ahead * behind >= 0)
        {
            return false;
        }
        next = next + ahead / (ahead - behind) * (m_images[i + 1] - next);
        const Piece* piece = m_geometry.Locate(plane, next);
        if (!piece || m_geometry.GetFaces()[piece->face[ahead > 0]].material->IsAbsorber())
        {
            return false;
        }
        m_bounces[i] = {next, piece->face[ahead > 0], Interaction::REFLECTION};
    }
    return true;
}

bool
ImageMethod::TraceLegs(uint32_t order)
{
    auto& hits = m_pathSet->interactions;
    const size_t first = hits.size();
    for (uint32_t i = 0; i <= order; ++i)
    {
        if (!m_isConvex && !m_geometry.Pierce(i == 0 ? m_a.nudged : m_bounces[i - 1].point,
                                              i == order ? m_b.nudged : m_bounces[i].point,
                                              m_geometry.GetRounding(),
                                              m_transmission ? &hits : nullptr))
        {
            return false;
        }
        if (i < order)
        {
            hits.push_back(m_bounces[i]);
        }
    }
    // A slab's coefficients already hold the echo from its far skin.
    const auto isInSlab = [this](const Interaction& a, const Interaction& b) {
        return a.Reflects() != b.Reflects() && m_geometry.AreSkins(a, b);
    };
    return std::adjacent_find(hits.begin() + first, hits.end(), isInSlab) == hits.end();
}

double
ImageMethod::Settle(uint32_t order, size_t first)
{
    m_points[0] = m_a.place;
    for (uint32_t i = 0; i < order; ++i)
    {
        m_points[i + 1] = m_planes[m_via[i]].GetImage(m_points[i]);
    }
    const double length = Length(m_points[order] - m_b.place);

    // From the last bounce back, each image gives way to the bounce itself.
    Vec3 next = m_b.place;
    Interaction* const begin = m_pathSet->interactions.data() + first;
    Interaction* legEnd = m_pathSet->interactions.data() + m_pathSet->interactions.size();
    for (uint32_t i = order; i > 0; --i)
    {
        const Plane& plane = m_planes[m_via[i - 1]];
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
    m_geometry.MoveOnto(m_a.place, next, begin, legEnd);
    return length;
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
