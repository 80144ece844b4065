// SPDX-License-Identifier: GPL-2.0-only

#include "channel/motion.h"

#include "ns3/log.h"

#include <algorithm>

namespace ns3::thz
{

NS_LOG_COMPONENT_DEFINE("ThzMotion");

namespace
{

// The densities of the lattices, in points to a metre or a radian
const double SEARCH_PLACE = getenv("SP") ? atof(getenv("SP")) : 50;   //!< of ends, for the search of paths
constexpr double SEARCH_AIM = 64;     //!< of aims
const double DIFFUSE_PLACE = getenv("DP") ? atof(getenv("DP")) : 100; //!< of ends, for diffuse power
constexpr double DIFFUSE_AIM = 512;   //!< of aims
const double DIFFUSE_SCREEN = getenv("DS") ? atof(getenv("DS")) : 50; //!< of blockers near an end
constexpr double NEAR_SCREEN = 800;   //!< of blockers at a beam's axis
constexpr double DROWNED = 1.0 / 16;  //!< the factor on those, where the paths drown diffuse power
constexpr double FAINT_PLACE = 50;    //!< of ends, for a link far under the noise

/** Where LinkCache keeps each kind of result. */
enum Level
{
    FAINT_LEVEL = 1,
    DROWNED_LEVEL,
    DIFFUSE_LEVEL, //!< and two more for finer lattices
    SNAPSHOT_LEVEL = DIFFUSE_LEVEL + 3, //!< and more for finer lattices and weaker edges
};

constexpr double FAINT = 0.05;        //!< a signal's greatest density over that of thermal noise
constexpr double DROWNS = 1e4;        //!< a link's coherent power over that of free space
constexpr double LEAST_POINTS = 150;  //!< of the diffuse lattice between the ends
constexpr double BESIDE_BEAM = 0.06;  //!< m; a blocker's edge this near to an axis is at the beam
constexpr double FIRST_RESERVE = 0.125; //!< see Snapshot, if there are blockers
constexpr double RESERVE_STEP = 32;   //!< from one reserve to the next
constexpr int MOST_RESERVES = 8;      //!< steps

/** @return the gain of free space over a link, at its lowest frequency */
double
GetFreeSpace(const Motion::Job& job)
{
    return Square(
        GetFriisField(job.link.GetDistance(), job.plan.spans[0].fieldCarriers.wavelength[0]));
}

/** @return whether a blocker's edge may be in the beam of an end */
bool
IsAtBeam(const Screen& screen, const End& end)
{
    const Vec3& axis = end.aperture.GetAxis();
    const Vec3 offset = screen.foot - end.position;
    const double level = axis.x * axis.x + axis.y * axis.y + 1e-12;
    const double along = Max(0, (offset.x * axis.x + offset.y * axis.y) / level);
    const Vec3 aside = offset - along * axis;
    return Square(aside.x) + Square(aside.y) < Square(screen.width / 2 + BESIDE_BEAM) &&
           -aside.z < screen.height + BESIDE_BEAM + screen.width / std::sqrt(level) &&
           -aside.z > -screen.width / std::sqrt(level);
}

/** @return the density of a blocker's lattice for diffuse power */
double
GetDensity(const Link& link, const Screen& screen)
{
    bool hasBeam = false;
    double nearest = HUGE_VAL;
    for (const End* end : {&link.a, &link.b})
    {
        if (!end->aperture.IsIsotropic() && IsAtBeam(screen, *end))
        {
            return NEAR_SCREEN;
        }
        hasBeam = hasBeam || !end->aperture.IsIsotropic();
        Vec3 offset = end->position - screen.foot;
        offset.z -= std::clamp(offset.z, 0.0, screen.height);
        nearest = Min(nearest, Dot(offset, offset));
    }
    // The farther it is from both ends, the less it hides, and the slower that changes
    double density = DIFFUSE_SCREEN;
    static const double R = getenv("R") ? atof(getenv("R")) : 0.4, LO = getenv("DL") ? atof(getenv("DL")) : 7;
    for (double range = R; !hasBeam && nearest > Square(range + screen.width / 2) && density > LO; range *= 1.6)
    {
        density /= 2;
    }
    return density;
}

/** @return whether both ends look at each other with beams, as far as their axes tell */
bool
IsAimed(const Link& link)
{
    const Vec3 way = Unit(link.b.position - link.a.position);
    return !link.a.aperture.IsIsotropic() && !link.b.aperture.IsIsotropic() &&
           Min(Dot(way, link.a.aperture.GetAxis()), -Dot(way, link.b.aperture.GetAxis())) > 0.999;
}

} // namespace

LinkCache::Query
Motion::Ask(const Job& job, int level) const
{
    const LinkCache::Query& query = job.query;
    return {query.key,
            level,
            {&m_ends[0], &m_ends[1]},
            {query.antennas[0], query.antennas[1]},
            query.bands,
            Digest(m_screens),
            query.noise};
}

const PathSet*
Motion::GetGains(const Job& job, LinkResult& result)
{
    const Link& link = job.link;
    if (!link.options.diffraction || link.options.fading || job.plan.spans.empty() ||
        job.plan.spans[0].fieldCarriers.chiral)
    {
        return nullptr;
    }
    if (const LinkResult* faint = job.link.background > 0 && !IsAimed(link) ? FindFaint(job) : nullptr)
    {
        result.gain = faint->gain;
        result.shares = faint->shares;
        return &m_noPaths;
    }
    return IsOnLattice(link) ? nullptr : &Carry(job, result).GetPathSet();
}

bool
Motion::IsOnLattice(const Link& link)
{
    const auto isOn = [](const End& end) { return IsTyped(end.position); };
    return isOn(link.a) && isOn(link.b) && link.a.aperture.IsIsotropic() && link.b.aperture.IsIsotropic() &&
           link.screens.empty();
}

const LinkResult*
Motion::FindFaint(const Job& job)
{
    if (job.link.a.aperture.IsStock() || job.link.b.aperture.IsStock())
    {
        return nullptr;
    }
    // No beam or shadow changes much within half a Fresnel zone
    const double wavelength = job.plan.spans.back().fieldCarriers.wavelength[0];
    const double place = Refine(FAINT_PLACE, std::sqrt(wavelength * job.link.GetDistance()) / 2);
    m_rounder.Round(job.link, {{place, place}, {DIFFUSE_AIM, DIFFUSE_AIM}}, m_ends);
    // Without its blockers, since one that is rounded into a beam would hide a strong link
    m_screens.clear();
    const LinkCache::Query query = Ask(job, FAINT_LEVEL);
    const LinkResult* known = job.cache.Find(query);
    if (!known)
    {
        NS_LOG_DEBUG("a rough link at " << ToVector(m_ends[0].position) << " and "
                                        << ToVector(m_ends[1].position));
        m_new.shares = job.solver.GetBandGains(job.link.With(m_ends, m_screens), job.plan, m_new.gain);
        known = &job.cache.Store(query, job.solver.GetPathSet(), m_new, job.limit);
    }
    return GetGreatest(known->gain.data(), known->gain.size()) < FAINT * job.link.background ? known
                                                                                         : nullptr;
}

const std::vector<double>&
Motion::FindDiffuse(const Job& job, double coherent)
{
    const Link& link = job.link;
    m_new.gain.clear();
    if (link.options.scattering == Options::NO_SCATTERING)
    {
        return m_new.gain;
    }
    const bool isBare = link.a.aperture.IsIsotropic() && link.b.aperture.IsIsotropic();
    if (!isBare && coherent > DROWNS * GetFreeSpace(job))
    {
        return FindDiffuse(job, DROWNED_LEVEL, DROWNED);
    }
    // Its sampling error changes with the place, and shows the more, the larger its share is
    static const double S1 = getenv("S1") ? atof(getenv("S1")) : 0.12, S2 = getenv("S2") ? atof(getenv("S2")) : 1;
    const std::vector<double>& rough = FindDiffuse(job, DIFFUSE_LEVEL, 1);
    const double ratio = rough.empty() ? 0 : GetLevels(rough, 0).mean / (coherent + job.link.background + 1e-300);
    return ratio > S2   ? FindDiffuse(job, DIFFUSE_LEVEL + 2, 16)
           : ratio > S1 ? FindDiffuse(job, DIFFUSE_LEVEL + 1, 4)
                        : rough;
}

const std::vector<double>&
Motion::FindDiffuse(const Job& job, int level, double fineness)
{
    const Link& link = job.link;
    const double place = fineness * Refine(DIFFUSE_PLACE, link.GetDistance() / LEAST_POINTS);
    const double aim = fineness * DIFFUSE_AIM;
    m_rounder.Round(link, {{place, place}, {aim, aim}}, m_ends);
    m_screens.clear();
    for (size_t i = 0; i < link.screens.size() && level != DROWNED_LEVEL; ++i)
    {
        m_screens.push_back(Round(link.screens[i], fineness * GetDensity(link, link.screens[i])));
    }
    const LinkCache::Query query = Ask(job, level);
    if (const LinkResult* known = job.cache.Find(query))
    {
        return known->gain;
    }
    NS_LOG_DEBUG("diffuse power of level " << level << " at " << ToVector(m_ends[0].position) << " and "
                                     << ToVector(m_ends[1].position));
    m_new.shares = nullptr;
    job.solver.GetDiffuseGains(job.link.With(m_ends, m_screens), job.plan, m_new.gain);
    return job.cache.Store(query, job.solver.GetPathSet(), m_new, job.limit).gain;
}

const Snapshot&
Motion::Carry(const Job& job, LinkResult& result)
{
    const Link& link = job.link;
    const Snapshot::Job own{link, job.plan, job.solver, m_rounder, m_memory};
    const Carrier highest = job.plan.spans.back().fieldCarriers[LANES - 1];
    const auto getWidth = [&](const End& end) {
        const double width = end.aperture.GetShape(FAR, highest).width;
        return width > 0 ? Min(width, 1) : 1;
    };
    const std::array widths{getWidth(link.a), getWidth(link.b)};
    const double step = link.GetDistance() * Min(2 / LEAST_POINTS, Min(widths[0], widths[1]) / 2);
    int finer = 0;
    int weaker = 0;
    double reserve = link.screens.empty() ? 1 : FIRST_RESERVE;
    for (;;)
    {
        const double place = Refine(SEARCH_PLACE, step) * (1 << 2 * finer);
        const Density density{{place, place},
                              {Refine(SEARCH_AIM, widths[0] / 2), Refine(SEARCH_AIM, widths[1] / 2)}};
        const Shifts shifts = m_rounder.Round(link, density, m_ends);
        m_screens.clear();
        const std::array ends = m_ends;
        LinkCache::Query query = Ask(job, SNAPSHOT_LEVEL + finer * (MOST_RESERVES + 2) + weaker + (reserve < 1));
        query.ends[0] = &ends[0];
        query.ends[1] = &ends[1];
        query.screens = ToBits(shifts.place[0] + 3 * shifts.place[1] + 5 * shifts.aim[0] + 7 * shifts.aim[1]) + 11 * ToBits(place);
        const LinkResult* known = job.cache.Find(query);
        if (known)
        {
            m_snapshot = known->snapshot;
        }
        else
        {
            NS_LOG_DEBUG("a search of level " << query.level << " at " << ToVector(ends[0].position)
                                              << " and " << ToVector(ends[1].position));
            m_snapshot = std::make_shared<Snapshot>(own, Ladder(ends, shifts, density), reserve);
            LinkResult kept{{}, {}, m_snapshot};
            job.cache.Store(query, m_snapshot->GetPathSet(), kept, job.limit);
        }
        const size_t bytes = m_snapshot->GetBytes();
        const auto [power, share] = m_snapshot->Follow(own);
        bool isDone = false;
        if (share < reserve && weaker < MOST_RESERVES)
        {
            for (; share < reserve && weaker < MOST_RESERVES; ++weaker)
            {
                reserve /= RESERVE_STEP;
            }
        }
        else
        {
            const std::vector<double>& diffuse = FindDiffuse(job, power);
            const double least = diffuse.empty() ? 0 : GetLevels(diffuse, 0).weakest;
            isDone = m_snapshot->Carry(own, least, result.gain);
            result.shares = isDone ? AddDiffuse(diffuse, result.gain) : nullptr;
            finer += isDone ? 0 : 1;
        }
        if (m_snapshot->GetBytes() != bytes)
        {
            job.cache.Reweigh(query, job.limit);
        }
        if (isDone)
        {
            return *m_snapshot;
        }
    }
}

} // namespace ns3::thz
