// SPDX-License-Identifier: GPL-2.0-only

#include "motion/snapshot.h"

#include "core/memory.h"

#include <algorithm>

namespace ns3::thz
{

namespace
{

// Bounds on the errors of each route, as shares of a power. Typical errors are a third of them.
constexpr double BAND_ERROR = 0.016; //!< in the weakest band that counts
constexpr double MEAN_ERROR = 0.005; //!< in the mean of all bands

// The root mean square of all beats that are left out
constexpr double BAND_RIPPLE = 0.007; //!< over the weakest band that counts
constexpr double MEAN_RIPPLE = 0.004; //!< over the mean of all bands

constexpr double SAMPLES_IN_SEGMENT = 12; //!< of a polynomial, at least
constexpr double ROUGH = 4;               //!< the factor on the levels of a Survey
constexpr double LONGEST_STEP = 1024;     //!< from one of its levels to the next
constexpr double STRONG_ROUTE = 0.03;     //!< its share of the power, in FindNear()
constexpr double FAINTEST_UNIT = 1e-9;    //!< of a RayGrid, over the field in free space
constexpr size_t MAX_PASSES = 12;         //!< kept

/** @return the error of a field that changes a power by a share, beside the fields it beats with */
double
GetAllowed(double share, double power, double partners)
{
    return share * power / (2 * Min(std::sqrt(power), partners + 1e-150));
}

} // namespace

Snapshot::Snapshot(const Job& job, const Routes::Root& root, Memory& memory)
    : m_routes(job, root),
      m_members(m_routes.GetTracks().size()),
      m_parts(job.plan.spans.size())
{
    // With no limit on errors every route stays on rung 0, where no blocker counts
    m_routes.MoveTo(job);
    Pass pass;
    m_routes.Select(
        job,
        [](size_t) { return Tolerance{HUGE_VAL}; },
        pass.selection);
    m_power = pass.selection.power;
    pass.levels = {m_power, m_power};

    const std::vector<Track>& tracks = m_routes.GetTracks();
    for (size_t span = 0, i = 0; span < m_parts.size(); ++span)
    {
        Part& part = m_parts[span];
        for (part.first = i; i < tracks.size() && tracks[i].GetSpan() == span;)
        {
            ++i;
        }
        part.end = i;
        FindPartners(job, part);
        SampleRoots(job, span, root);
    }
    std::vector<double> gain;
    Sum(job, pass, {root.ends[0].position, root.ends[1].position}, memory, gain);
    m_levels = GetLevels(gain, 0);
}

void
Snapshot::FindPartners(const Job& job, const Part& part)
{
    const BandPlan& plan = job.plan;
    const double whole = Min(plan.spans.back().range.high - plan.spans[0].range.low,
                             plan.bandCount * plan.narrowest);
    const std::vector<Track>& tracks = m_routes.GetTracks();
    for (size_t i = part.first; i < part.end; ++i)
    {
        double inBand = 0;
        double inMean = 0;
        for (size_t other = part.first; other < part.end; ++other)
        {
            const Track::Sample& partner = tracks[other].GetRoot();
            const double apart =
                tracks[i].GetRoot().paths.paths[0].length - partner.paths.paths[0].length;
            inBand += Square(partner.drift.size) * GetCoherence(apart, plan.narrowest);
            inMean += Square(partner.drift.size) * GetCoherence(apart, whole);
        }
        m_members[i] = {std::sqrt(inBand), std::sqrt(inMean), std::vector<Rays>(1)};
    }
}

void
Snapshot::SampleRoots(const Job& job, size_t span, const Routes::Root& root)
{
    Part& part = m_parts[span];
    std::vector<Track>& tracks = m_routes.GetTracks();
    double strongest = job.link.background + LEAST_LEVEL;
    for (size_t i = part.first; i < part.end; ++i)
    {
        strongest = Max(strongest, root.reserve * tracks[i].GetRoot().power);
    }
    const std::array places{root.ends[0].position, root.ends[1].position};
    part.beside = std::sqrt(strongest);
    part.commonLength = job.link.options.layered ? 0 : Length(places[1] - places[0]);

    // The strongest field sets the scale of single precision
    const Span& own = job.plan.spans[span];
    part.unit = FAINTEST_UNIT *
                GetFriisField(Length(places[1] - places[0]), own.fieldCarriers.wavelength[0]);

    Resolution& all = part.resolution = {HUGE_VAL, 0, HUGE_VAL, true};
    std::vector<SpanResponse> responses(part.end - part.first);
    for (size_t i = part.first; i < part.end; ++i)
    {
        SpanResponse& response = responses[i - part.first];
        tracks[i].Fit(m_routes.GetJob(job, span), 0, part.beside, response);
        for (const FittedField& field : response.fields)
        {
            const double excess = Max(0, field.lossLength - part.commonLength);
            part.unit = Max(part.unit,
                            std::sqrt(Norm(field.amplitude[0])) *
                                FastExp(-0.5 * own.profile.least * excess));
        }
        if (!response.fields.empty())
        {
            const Resolution needed = GetResolution(response, SAMPLES_IN_SEGMENT);
            all = {Min(all.shortest, needed.shortest),
                   Max(all.longest, needed.longest),
                   Min(all.relativeWidth, needed.relativeWidth),
                   true};
        }
    }
    all.shortest = Min(all.shortest, all.longest);
    const RayGrid grid = GetGrid(job, span);
    for (size_t i = part.first; i < part.end; ++i)
    {
        m_members[i].rays[0].made = tracks[i].GetRoot().made;
        SampleRays(grid, responses[i - part.first], places, m_members[i].rays[0].list);
    }
}

RayGrid
Snapshot::GetGrid(const Job& job, size_t span) const
{
    const Part& part = m_parts[span];
    return {job.plan.spans[span].GetSubBands(job.link.medium, part.resolution),
            part.unit,
            part.commonLength};
}

Snapshot::Pass&
Snapshot::Select(const Job& job, const Levels& levels)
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
    const auto getTolerance = [&](size_t i) {
        return Tolerance{Min(GetAllowed(BAND_ERROR, levels.weakest, m_members[i].inBand),
                             GetAllowed(MEAN_ERROR, levels.mean, m_members[i].inMean))};
    };
    Pass& pass = m_passes.front();
    if (m_routes.Select(job, getTolerance, pass.selection))
    {
        pass.hasSums = false;
        m_bytes = 0;
    }
    return pass;
}

std::vector<RaySum::Term>
Snapshot::GetTerms(const Job& job, size_t span, const Routes::Selection& selection, Memory& memory)
{
    const Part& part = m_parts[span];
    const Track::Job own = m_routes.GetJob(job, span);
    std::vector<RaySum::Term> terms;
    terms.reserve(2 * (part.end - part.first));
    for (size_t i = part.first; i < part.end; ++i)
    {
        const auto& [rung, made, weight] = selection.choices[i];
        if (weight == 0)
        {
            continue;
        }
        m_members[i].rays.resize(std::max<size_t>(m_members[i].rays.size(), rung + 1));
        Rays& rays = m_members[i].rays[rung];
        if (rays.made != made)
        {
            const auto& [a, b] = own.ladder[rung].ends;
            m_routes.GetTracks()[i].Fit(own, rung, part.beside, memory.response);
            SampleRays(GetGrid(job, span), memory.response, {a.position, b.position}, rays.list);
            rays.made = made;
        }
        for (const SampledRay& ray : rays.list)
        {
            terms.push_back({&ray, weight});
        }
    }
    return terms;
}

void
Snapshot::Sum(const Job& job,
              Pass& pass,
              const std::array<Vec3, 2>& places,
              Memory& memory,
              std::vector<double>& gain)
{
    gain.clear();
    gain.resize(job.plan.bandCount);
    pass.sums.resize(m_parts.size());
    for (size_t span = 0; span < m_parts.size(); ++span)
    {
        const RayGrid grid = GetGrid(job, span);
        if (!pass.hasSums)
        {
            const double ripple =
                Min(BAND_RIPPLE * pass.levels.weakest, MEAN_RIPPLE * pass.levels.mean);
            const double survives =
                FastExp(-job.plan.spans[span].profile.least * grid.commonLength);
            pass.sums[span].Set(grid,
                                GetTerms(job, span, pass.selection, memory),
                                job.plan.narrowest,
                                ripple / (survives * Square(grid.unit) + 1e-300));
            m_bytes = 0;
        }
        pass.sums[span].Add(grid, places, memory.sum, gain.data());
    }
    pass.hasSums = true;
}

Snapshot::Survey
Snapshot::MoveTo(const Job& job)
{
    m_routes.MoveTo(job);
    Survey survey{m_power, 1, 1};
    // Where blockers take much, what is left must be looked at more closely
    double level = RoundDown(m_power + job.link.background);
    while (!job.link.screens.empty())
    {
        const Routes::Selection& selection = Select(job, {ROUGH * level, ROUGH * level}).selection;
        survey = {selection.power, m_power > 0 ? selection.power / m_power : 1, selection.share};
        const double found = survey.power + job.link.background + LEAST_LEVEL;
        if (!(4 * found < level))
        {
            break;
        }
        level = RoundDown(Max(found, level / LONGEST_STEP));
    }
    m_left = survey.left;
    return survey;
}

void
Snapshot::FindNear(const Job& job, std::vector<bool>& isNear)
{
    isNear.assign(job.link.screens.size(), false);
    for (Track& track : m_routes.GetTracks())
    {
        if (!isNear.empty() && Square(track.GetRoot().drift.size) > STRONG_ROUTE * m_power)
        {
            for (const uint32_t i : track.FindNear(m_routes.GetJob(job, track.GetSpan())))
            {
                isNear[i] = true;
            }
        }
    }
}

bool
Snapshot::Carry(const Job& job, double diffuse, Memory& memory, std::vector<double>& gain)
{
    const double beside = diffuse + job.link.background + LEAST_LEVEL;
    const double share = Min(1, RoundDown(2 * m_left));
    Levels levels{RoundDown(share * m_levels.weakest + beside),
                  RoundDown(share * m_levels.mean + beside)};
    for (;;)
    {
        Pass& pass = Select(job, levels);
        if (pass.selection.isCoarse)
        {
            return false;
        }
        Sum(job, pass, {job.link.a.position, job.link.b.position}, memory, gain);

        // A fade may have deepened on the way
        const Levels found = GetLevels(gain, beside);
        if (!(2 * found.weakest < levels.weakest || 2 * found.mean < levels.mean))
        {
            return true;
        }
        levels = {Min(levels.weakest, RoundDown(found.weakest)),
                  Min(levels.mean, RoundDown(found.mean))};
    }
}

size_t
Snapshot::GetBytes()
{
    if (m_bytes > 0)
    {
        return m_bytes;
    }
    m_bytes = sizeof(*this) + m_routes.GetBytes() + GetCapacity(m_members) + GetCapacity(m_parts);
    for (const Member& member : m_members)
    {
        m_bytes += GetCapacity(member.rays);
        for (const Rays& rays : member.rays)
        {
            m_bytes += GetCapacity(rays.list);
            for (const SampledRay& ray : rays.list)
            {
                m_bytes += GetCapacity(ray.samples);
            }
        }
    }
    for (const Pass& pass : m_passes)
    {
        m_bytes += sizeof(pass) + GetCapacity(pass.selection.choices) + GetCapacity(pass.sums);
        for (const RaySum& sum : pass.sums)
        {
            m_bytes += sum.GetBytes();
        }
    }
    return m_bytes;
}

} // namespace ns3::thz
