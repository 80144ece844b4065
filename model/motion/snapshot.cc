// SPDX-License-Identifier: GPL-2.0-only

#include "motion/snapshot.h"

#include "core/memory.h"
#include "field/link-weights.h"

#include <algorithm>

namespace ns3::thz
{

namespace
{

// The errors that one route may have, as shares of a power
const double BAND_ERROR = getenv("BE") ? atof(getenv("BE")) : 0.016; //!< in the weakest band that counts
const double MEAN_ERROR = getenv("ME") ? atof(getenv("ME")) : 0.005; //!< in the mean of all bands

// The root mean square of all beats that are left out
const double BAND_RIPPLE = getenv("BR") ? atof(getenv("BR")) : 0.007; //!< over the weakest band that counts
const double MEAN_RIPPLE = getenv("MR") ? atof(getenv("MR")) : 0.004; //!< over the mean of all bands

const double SUB_BANDS_IN_SEGMENT = getenv("SB") ? atof(getenv("SB")) : 12; //!< of a polynomial, at least
constexpr double ROUGH = 256;               //!< the factor on the levels of Follow()
constexpr double LEAST_LEVEL = 1e-200;      //!< under which nothing is told apart
constexpr size_t MAX_PASSES = 8;            //!< kept

/** @return the power of two under a level, so that a pass outlasts small changes of the power */
double
RoundDown(double level)
{
    return FromBits(ToBits(Max(level, LEAST_LEVEL)) >> 52 << 52);
}

/** @return the error of a field that changes a power by a share, given the fields that it beats with
 */
double
GetAllowed(double share, double power, double partners)
{
    return share * power / (2 * Min(std::sqrt(power), partners + 1e-150));
}

} // namespace

Snapshot::Snapshot(const Job& job, Ladder ladder, double reserve)
    : m_ladder(std::move(ladder)),
      m_parts(job.plan.spans.size())
{
    for (size_t span = 0; span < m_parts.size(); ++span)
    {
        Search(job, span, reserve);
        SampleRoots(job, span);
    }

    // With levels this high every route stays on rung 0, and no blocker counts
    Pass pass;
    pass.levels = {HUGE_VAL, HUGE_VAL};
    Choose(job, pass);
    m_power = pass.power;
    pass.levels = {m_power, m_power};
    const std::vector<Screen> none;
    std::vector<double> gain;
    Sum(job, pass, job.link.With(m_ladder[0].ends, none), gain);
    m_levels = GetLevels(gain, 0);
}

void
Snapshot::Search(const Job& job, size_t span, double reserve)
{
    const std::vector<Screen> none;
    const Link link = job.link.With(m_ladder[0].ends, none);
    const Track::Job own = GetJob(job, span);
    const PathSet& found =
        job.solver.FindPaths(link, own.span.fieldCarriers, own.span.profile.greatest, reserve);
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

    Part& part = m_parts[span];
    part.leastPower = LinkWeights(link, own.span.fieldCarriers, 0, job.memory.fields).GetLeastPower(found);
    part.strongest = std::sqrt(link.background);
    part.members.reserve(routes.size());
    for (auto& [route, paths] : routes)
    {
        part.members.push_back({Track(own, std::move(route), std::move(paths))});
        part.strongest = Max(part.strongest, std::sqrt(reserve * part.members.back().track.GetRoot().power));
    }
    const double whole = job.plan.spans.back().range.high - job.plan.spans[0].range.low;
    for (Member& member : part.members)
    {
        const Track::Sample& root = member.track.GetRoot();
        for (const Member& other : part.members)
        {
            const Track::Sample& partner = other.track.GetRoot();
            const double apart = root.paths.paths[0].length - partner.paths.paths[0].length;
            const double power = Square(partner.drift.size);
            member.inBand += power * GetCoherence(apart, job.plan.narrowest);
            member.inMean += power * GetCoherence(apart, Min(whole, job.plan.bandCount * job.plan.narrowest));
        }
        member.inBand = std::sqrt(member.inBand);
        member.inMean = std::sqrt(member.inMean);
    }
}

void
Snapshot::SampleRoots(const Job& job, size_t span)
{
    Part& part = m_parts[span];
    const Track::Job own = GetJob(job, span);
    std::vector<SpanResponse> responses(part.members.size());
    part.resolution = {HUGE_VAL, 0, HUGE_VAL, true};
    part.commonLength = job.link.GetLossLength(Length(m_ladder[0].ends[1].position - m_ladder[0].ends[0].position));
    part.unit = part.strongest + 1e-150;
    for (size_t i = 0; i < responses.size(); ++i)
    {
        part.members[i].track.Fit(own, 0, part.strongest, responses[i]);
        const Resolution needed = GetResolution(responses[i], SUB_BANDS_IN_SEGMENT);
        part.resolution.relativeWidth = Min(part.resolution.relativeWidth, needed.relativeWidth);
        if (!responses[i].fields.empty())
        {
            part.resolution.shortest = Min(part.resolution.shortest, needed.shortest);
            part.resolution.longest = Max(part.resolution.longest, needed.longest);
        }
    }
    part.resolution.shortest = Min(part.resolution.shortest, part.resolution.longest);
    const Grid grid = GetGrid(job, span);
    for (size_t i = 0; i < responses.size(); ++i)
    {
        part.members[i].track.SetRays(own, 0, grid, responses[i]);
    }
}

Grid
Snapshot::GetGrid(const Job& job, size_t span) const
{
    const Part& part = m_parts[span];
    return {job.plan.spans[span].GetSubBands(job.link.medium, part.resolution), part.unit, part.commonLength};
}

void
Snapshot::Choose(const Job& job, Pass& pass)
{
    const bool hasBeams = !job.link.a.aperture.IsIsotropic() || !job.link.b.aperture.IsIsotropic();
    double unfound = 0;
    size_t index = 0;
    pass.power = 0;
    pass.deepest = 1;
    pass.share = 1;
    for (size_t span = 0; span < m_parts.size(); ++span)
    {
        const Track::Job own = GetJob(job, span);
        // An edge's path fades by the power of those before it, as it does in the search
        double power = m_parts[span].leastPower;
        double rootPower = power;
        const auto noteShare = [&] { pass.share = Min(pass.share, (power + 1e-300) / (rootPower + 1e-300)); };
        for (auto& [track, inBand, inMean] : m_parts[span].members)
        {
            const Route& route = track.GetRoute();
            if (route.edge)
            {
                noteShare();
            }
            const double rootSize = track.GetRoot().drift.size;
            const double most = route.edge ? GetEdgeShare(2 * track.GetRoot().bound, power) : 1;
            const double allowed = Min(GetAllowed(BAND_ERROR, pass.levels.weakest, inBand),
                                       GetAllowed(MEAN_ERROR, pass.levels.mean, inMean)) /
                                   (most + 1e-100);
            const Track::Sample& sample = track.Settle(own, allowed);
            const Choice choice{sample.rung, sample.made, route.edge ? GetEdgeShare(sample.bound, power) : 1};
            if (route.edge ? sample.bound > STRONG_EDGE * power : route.mirrors.size() < 2 || hasBeams)
            {
                power += sample.power;
                rootPower += track.GetRoot().power;
            }
            pass.power += Square(choice.weight * sample.drift.size);
            pass.deepest = std::max(pass.deepest, sample.rung);
            unfound += Square(track.GetRoot().drift.unfound / allowed * Min(1, sample.drift.size / (rootSize + 1e-150)));

            pass.choices.resize(std::max(pass.choices.size(), index + 1));
            Choice& last = pass.choices[index++];
            if (choice.rung != last.rung || choice.made != last.made || choice.weight != last.weight)
            {
                last = choice;
                pass.hasSums = false;
                m_bytes = 0;
            }
        }
        noteShare();
    }
    pass.isCoarse = unfound > 1;
    pass.checked = m_ladder.GetNow();
}

Snapshot::Pass&
Snapshot::Settle(const Job& job, const Levels& levels)
{
    const auto known = std::find_if(m_passes.begin(), m_passes.end(), [&](const Pass& pass) {
        return pass.levels.weakest == levels.weakest && pass.levels.mean == levels.mean;
    });
    if (known == m_passes.end())
    {
        m_passes.resize(std::min(m_passes.size(), MAX_PASSES - 1));
        m_passes.emplace_front().levels = levels;
    }
    else
    {
        m_passes.splice(m_passes.begin(), m_passes, known);
    }
    Pass& pass = m_passes.front();
    for (int rung = 1; rung <= pass.deepest; ++rung)
    {
        if (m_ladder[rung].moved > pass.checked)
        {
            Choose(job, pass);
            break;
        }
    }
    return pass;
}

void
Snapshot::Sum(const Job& job, Pass& pass, const Link& link, std::vector<double>& gain)
{
    gain.clear();
    gain.resize(job.plan.bandCount);
    pass.sums.resize(m_parts.size());
    const Choice* choice = pass.choices.data();
    for (size_t span = 0; span < m_parts.size(); ++span)
    {
        Part& part = m_parts[span];
        const Grid grid = GetGrid(job, span);
        if (!pass.hasSums)
        {
            std::vector<RaySum::Term> terms;
            terms.reserve(2 * part.members.size());
            for (Member& member : part.members)
            {
                const auto& [rung, made, weight] = *choice++;
                const Track::Sample& sample = member.track.GetSample(rung);
                if (weight > 0 && !sample.hasRays)
                {
                    member.track.Fit(GetJob(job, span), rung, part.strongest, job.memory.response);
                    member.track.SetRays(GetJob(job, span), rung, grid, job.memory.response);
                }
                for (size_t i = 0; i < sample.rays.size() && weight > 0; ++i)
                {
                    terms.push_back({&sample.rays[i], weight});
                }
            }
            const double survives = FastExp(-job.plan.spans[span].profile.least * part.commonLength);
            pass.sums[span].Set(grid,
                                std::move(terms),
                                job.plan.narrowest,
                                Min(BAND_RIPPLE * pass.levels.weakest, MEAN_RIPPLE * pass.levels.mean) /
                                    (survives * Square(part.unit) + 1e-300));
        }
        pass.sums[span].Add(grid, {link.a.position, link.b.position}, job.memory.sum, gain.data());
    }
    pass.hasSums = true;
}

Snapshot::Survey
Snapshot::Follow(const Job& job)
{
    const double noise = job.link.background;
    m_ladder.MoveTo(job.link, job.rounder);
    double power = m_power;
    double share = 1;
    for (double level = m_power; !job.link.screens.empty(); level /= ROUGH)
    {
        const double rough = RoundDown(ROUGH * (level + noise));
        const Pass& pass = Settle(job, {rough, rough});
        power = pass.power;
        share = pass.share;
        if (power + noise >= level / ROUGH || level < LEAST_LEVEL)
        {
            break;
        }
    }
    m_share = m_power > 0 ? power / m_power : 1;
    return {power, share};
}

bool
Snapshot::Carry(const Job& job, double diffuse, std::vector<double>& gain)
{
    const double beside = diffuse + job.link.background;
    const double share = m_share > 0.5 ? 1 : RoundDown(2 * m_share);
    Levels levels{RoundDown(share * m_levels.weakest + beside), RoundDown(share * m_levels.mean + beside)};
    for (;;)
    {
        Pass& pass = Settle(job, levels);
        if (pass.isCoarse)
        {
            return false;
        }
        Sum(job, pass, job.link, gain);
        // A fade may have deepened on the way
        const Levels found = GetLevels(gain, beside + LEAST_LEVEL);
        if (2 * found.weakest >= levels.weakest && 2 * found.mean >= levels.mean)
        {
            return true;
        }
        levels = {Min(levels.weakest, RoundDown(found.weakest)), Min(levels.mean, RoundDown(found.mean))};
    }
}

size_t
Snapshot::GetBytes()
{
    if (m_bytes > 0)
    {
        return m_bytes;
    }
    m_bytes = sizeof(*this) + m_ladder.GetBytes() + GetCapacity(m_parts) + m_pathSet.GetBytes();
    for (const Part& part : m_parts)
    {
        m_bytes += GetCapacity(part.members);
        for (const Member& member : part.members)
        {
            m_bytes += member.track.GetBytes();
        }
    }
    for (const Pass& pass : m_passes)
    {
        m_bytes += sizeof(pass) + GetCapacity(pass.choices) + GetCapacity(pass.sums);
        for (const RaySum& sum : pass.sums)
        {
            m_bytes += sum.GetBytes();
        }
    }
    return m_bytes;
}

} // namespace ns3::thz
