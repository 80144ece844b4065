// SPDX-License-Identifier: GPL-2.0-only

#include "motion/track.h"

#include "core/memory.h"
#include "field/link-weights.h"

#include "ns3/log.h"

namespace ns3::thz
{

NS_LOG_COMPONENT_DEFINE("ThzTrack");

Track::Track(const Job& job, size_t span, Route route, PathSet paths)
    : m_span(span),
      m_route(std::move(route)),
      m_samples(1)
{
    Sample& root = m_samples[0];
    root.paths = std::move(paths);
    const Link link = GetLink(job, 0);
    Evaluate(job, link, root);
    const Reach reach = GetReach(link, job.span.fieldCarriers);
    const Shifts& shifts = job.ladder[0].shifts;
    for (const Path& path : root.paths.paths)
    {
        const Polyline corners = GetCorners(link, root.paths, path);
        for (size_t i = 1; i < corners.size(); ++i)
        {
            m_legs.push_back({corners[i - 1], corners[i]});
        }
        m_reach =
            Max(m_reach, reach.GetWidest(path.length) + Max(shifts.place[0], shifts.place[1]));
    }
}

Link
Track::GetLink(const Job& job, int rung)
{
    const Rung& on = job.ladder[rung];
    m_screens.clear();
    for (size_t i = 0; i < m_near.size() && rung > 0; ++i)
    {
        m_screens.push_back(on.screens[m_near[i]]);
    }
    return job.link.With(on.ends, m_screens);
}

void
Track::Evaluate(const Job& job, const Link& link, Sample& sample) const
{
    const Rung& rung = job.ladder[sample.rung];
    sample.made = job.ladder.GetNow();
    sample.bound = 0;
    for (Path& path : sample.paths.paths)
    {
        path.isRay = false; // whose fit would be finer than a carried field needs
        sample.bound = m_route.edge ? sample.paths.bends[path.bend].wedge.bound : 0;
    }
    FindFields(link, sample.paths, job.span.fieldCarriers, job.fields);
    sample.drift = Drift(link, job.span, sample.paths, job.fields, rung.shifts, rung.screenShift);
    sample.power =
        GetWeighedPower(link, job.span.fieldCarriers, job.span.profile.greatest, job.fields);
}

const std::vector<uint32_t>&
Track::FindNear(const Job& job)
{
    const Rung& rung = job.ladder[1];
    if (rung.moved <= m_nearChecked)
    {
        return m_near;
    }
    const uint64_t now = job.ladder.GetNow();
    for (; !m_near.empty() && m_near.back() >= rung.screens.size(); m_near.pop_back())
    {
        m_nearChanged = now;
    }
    for (uint32_t i = 0; i < rung.screens.size(); ++i)
    {
        if (rung.screensMoved[i] <= m_nearChecked)
        {
            continue;
        }
        const bool isNear = std::any_of(m_legs.begin(), m_legs.end(), [&](const auto& leg) {
            return GetGap(rung.screens[i], leg[0], leg[1]).first < m_reach + rung.screenShift;
        });
        const auto place = std::lower_bound(m_near.begin(), m_near.end(), i);
        if (isNear != (place != m_near.end() && *place == i))
        {
            isNear ? m_near.insert(place, i) : m_near.erase(place);
            m_nearChanged = now;
        }
    }
    m_nearChecked = now;
    return m_near;
}

const Track::Sample&
Track::Settle(const Job& job, const Tolerance& tolerance)
{
    const auto getError = [&](const Drift& drift) {
        return drift.error + tolerance.slope * drift.turn * drift.size;
    };
    const Drift root = m_samples[0].drift;
    if (getError(root) + root.unshadowed <= tolerance.error)
    {
        return m_samples[0];
    }
    if (FindNear(job).empty() && getError(root) <= tolerance.error)
    {
        return m_samples[0];
    }
    const Shifts* tried = &job.ladder[0].shifts;
    for (int index = 1;; ++index)
    {
        const Rung& rung = job.ladder[index];
        const bool isLast = index + 1 == Ladder::RUNGS;
        if (m_near.empty() && rung.shifts.place == tried->place && rung.shifts.aim == tried->aim &&
            !isLast)
        {
            continue;
        }
        tried = &rung.shifts;
        uint64_t moved = std::max(rung.endsMoved, m_nearChanged);
        for (const uint32_t i : m_near)
        {
            moved = std::max(moved, rung.screensMoved[i]);
        }
        m_samples.resize(std::max<size_t>(m_samples.size(), index + 1));
        Sample& sample = m_samples[index];
        if (sample.made < moved)
        {
            const Link link = GetLink(job, index);
            sample.rung = index;
            sample.paths = job.solver.Follow(link, job.span.fieldCarriers, m_route);
            Evaluate(job, link, sample);
            NS_LOG_LOGIC("a route with " << m_route.mirrors.size() << " mirrors and "
                                         << (m_route.edge ? "an" : "no") << " edge, near "
                                         << m_near.size() << " blockers, on rung " << index);
        }
        if (getError(sample.drift) <= tolerance.error || isLast)
        {
            return sample;
        }
    }
}

void
Track::Fit(const Job& job, int rung, double beside, SpanResponse& response)
{
    const Link link = GetLink(job, rung);
    const auto find =
        [&](const Carriers& carriers, const PathList& skipped, std::vector<PathField>& fields) {
            FindFields(link, m_samples[rung].paths, carriers, fields, skipped);
        };
    find(job.span.fieldCarriers, {}, job.fields);
    FitFields(link, job.span, job.fields, std::cref(find), response, beside);
}

size_t
Track::GetBytes() const
{
    size_t bytes =
        GetCapacity(m_samples) + GetCapacity(m_legs) + GetCapacity(m_near) + GetCapacity(m_screens);
    for (const Sample& sample : m_samples)
    {
        bytes += sample.paths.GetBytes();
    }
    return bytes;
}

} // namespace ns3::thz
