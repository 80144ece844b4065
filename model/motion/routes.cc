// SPDX-License-Identifier: GPL-2.0-only

#include "motion/routes.h"

#include "core/memory.h"
#include "field/link-weights.h"

#include "ns3/log.h"

#include <algorithm>
#include <utility>

namespace ns3::thz
{

NS_LOG_COMPONENT_DEFINE("ThzRoutes");

namespace
{

constexpr double SEARCH_PLACE = 50;     //!< the least density of ends, 1/m
constexpr double SEARCH_AIM = 64;       //!< and of aims, 1/rad
constexpr double LEAST_CELLS = 75;      //!< between the two ends
constexpr double MOST_ABSORBED = 2;     //!< along one step, Np
constexpr double FIRST_RESERVE = 0.125; //!< if there are blockers
constexpr double RESERVE_STEP = 32;     //!< from one reserve to the next

} // namespace

Routes::Root::Root(const Job& job, int finer, int weaker)
    : reserve(GetReserve(job.link, weaker))
{
    // Rounding must leave beams pointing about where they did
    const Link& link = job.link;
    const Carrier highest = job.plan.spans.back().fieldCarriers[LANES - 1];
    double angle = 1 / LEAST_CELLS;
    for (const int side : {0, 1})
    {
        const double width = (side == 0 ? link.a : link.b).aperture.GetShape(FAR, highest).width;
        density.aim[side] = width > 0 ? Refine(SEARCH_AIM, width / 2) : SEARCH_AIM;
        angle = width > 0 ? Min(angle, width / 2) : angle;
    }
    double step = angle * link.GetDistance();
    for (const Span& span : job.plan.spans)
    {
        step = Min(step, MOST_ABSORBED / GetAbsorptionThatShows(span, link.GetDistance()));
    }
    density.place.fill(Refine(SEARCH_PLACE, step) * (1 << 2 * finer));
    shifts = job.rounder.Round(link, density, ends);
}

double
Routes::Root::GetReserve(const Link& link, int weaker)
{
    return (link.screens.empty() ? 1 : FIRST_RESERVE) / std::pow(RESERVE_STEP, weaker);
}

uint64_t
Routes::Root::GetDigest() const
{
    return Digest(0,
                  {density.place[0],
                   shifts.place[0],
                   shifts.place[1],
                   shifts.aim[0],
                   shifts.aim[1],
                   reserve});
}

Routes::Routes(const Job& job, const Root& root)
    : m_ladder(root.ends, root.shifts, root.density)
{
    for (size_t span = 0; span < job.plan.spans.size(); ++span)
    {
        Search(job, span, root.reserve);
    }
    NS_LOG_DEBUG(m_tracks.size() << " routes from " << ToVector(root.ends[0].position) << " to "
                                 << ToVector(root.ends[1].position) << ", on a lattice of "
                                 << 1 / root.density.place[0] << " m");
}

void
Routes::Search(const Job& job, size_t span, double reserve)
{
    const std::vector<Screen> none;
    const Link link = job.link.With(m_ladder[0].ends, none);
    const Track::Job own = GetJob(job, span);
    const Carriers& carriers = own.span.fieldCarriers;
    const PathSet& found = job.solver.FindPaths(link, carriers, own.span.profile.greatest, reserve);
    m_leastPowers.push_back(LinkWeights(link, carriers, 0, job.fields).GetLeastPower(found));
    if (span == 0 && (link.a.aperture.IsStock() || link.b.aperture.IsStock()))
    {
        m_pathSet.paths = found.paths;
        m_pathSet.interactions = found.interactions;
    }
    std::vector<std::pair<Route, PathSet>> routes;
    for (const Path& path : found.paths)
    {
        Route route(*link.geometry, found, path);
        const auto same = std::find_if(routes.rbegin(), routes.rend(), [&](const auto& other) {
            return other.first == route;
        });
        (same != routes.rend() ? *same : routes.emplace_back(std::move(route), PathSet()))
            .second.Append(found, path);
    }
    m_tracks.reserve(m_tracks.size() + routes.size());
    for (auto& [route, paths] : routes)
    {
        m_tracks.emplace_back(own, span, std::move(route), std::move(paths));
    }
}

bool
Routes::Select(const Job& job,
               const std::function<Tolerance(size_t)>& getTolerance,
               Selection& selection)
{
    bool hasMoved = false;
    for (int rung = 1; rung <= selection.deepest && !hasMoved; ++rung)
    {
        hasMoved = m_ladder[rung].moved > selection.checked;
    }
    if (!hasMoved)
    {
        return false;
    }
    bool hasChanged = selection.checked == 0;
    selection = {std::move(selection.choices), m_ladder.GetNow()};
    selection.choices.resize(m_tracks.size());
    const bool hasBeams = !job.link.a.aperture.IsIsotropic() || !job.link.b.aperture.IsIsotropic();
    double unfound = 0;
    size_t i = 0;
    for (size_t span = 0; span < m_leastPowers.size(); ++span)
    {
        // An edge's path fades by the power of the paths before it, as it does in the search
        const Track::Job own = GetJob(job, span);
        double power = m_leastPowers[span];
        double rootPower = power;
        const auto noteShare = [&] {
            selection.share = Min(selection.share, (power + 1e-300) / (rootPower + 1e-300));
        };
        for (; i < m_tracks.size() && m_tracks[i].GetSpan() == span; ++i)
        {
            Track& track = m_tracks[i];
            const Route& route = track.GetRoute();
            Tolerance tolerance = getTolerance(i);
            if (route.edge)
            {
                noteShare();
                tolerance.error /= GetEdgeShare(2 * track.GetRoot().bound, power) + 1e-100;
            }
            const Track::Sample& sample = track.Settle(own, tolerance);
            const Track::Sample& root = track.GetRoot();
            const Choice choice{sample.rung,
                                sample.made,
                                route.edge ? GetEdgeShare(sample.bound, power) : 1};
            if (route.edge ? sample.bound > STRONG_EDGE * power
                           : route.mirrors.size() < 2 || hasBeams)
            {
                power += sample.power;
                rootPower += root.power;
            }
            selection.power += Square(choice.weight * sample.drift.size);
            selection.deepest = std::max(selection.deepest, sample.rung);
            unfound += Square(root.drift.unfound / tolerance.error *
                              Min(1, sample.drift.size / (root.drift.size + 1e-150)));
            const Choice last = std::exchange(selection.choices[i], choice);
            hasChanged = hasChanged || choice.rung != last.rung || choice.made != last.made ||
                         choice.weight != last.weight;
        }
        noteShare();
    }
    selection.isCoarse = unfound > 1;
    return hasChanged;
}

size_t
Routes::GetBytes() const
{
    size_t bytes = m_ladder.GetBytes() + GetCapacity(m_tracks) + GetCapacity(m_leastPowers) +
                   m_pathSet.GetBytes();
    for (const Track& track : m_tracks)
    {
        bytes += track.GetBytes();
    }
    return bytes;
}

} // namespace ns3::thz
