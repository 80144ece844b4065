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
constexpr double DIFFUSE_PLACE = 100; //!< of ends, for diffuse power
constexpr double DIFFUSE_AIM = 512;   //!< of aims
constexpr double DIFFUSE_SCREEN = 50; //!< of blockers beside an end
constexpr double FAR_SCREEN = 6.25;   //!< of those far from both
constexpr double NEAR_SCREEN = 800;   //!< of those at a beam's axis
constexpr double DROWNED = 1.0 / 16;  //!< the factor on those, where the paths drown diffuse power
constexpr double FAINT_PLACE = 50;    //!< of ends, for a link far under the noise

/** Where LinkCache keeps each kind of result. */
enum Level
{
    FAINT_LEVEL = 1,
    DROWNED_LEVEL,
    DIFFUSE_LEVEL,                      //!< and two more for finer lattices
    SNAPSHOT_LEVEL = DIFFUSE_LEVEL + 3, //!< and more for finer lattices and weaker edges
};

constexpr double FAINT = 0.05;          //!< a signal's greatest density over that of thermal noise
constexpr double DROWNS = 1e4;          //!< a link's coherent power over that of free space
constexpr double STRONG_DIFFUSE = 0.12; //!< diffuse over coherent power, to ask for a finer lattice
constexpr double BLOCKED = 0.03;        //!< what blockers leave of a beam's power, at most
constexpr double LEAST_POINTS = 150;    //!< of the diffuse lattice between the ends
constexpr double BESIDE_BEAM = 0.06;    //!< m; a blocker's edge this near to an axis is at the beam
constexpr double BESIDE_END = 0.4;      //!< m; and this near to an end, beside that
constexpr int WEAKEST = 8;              //!< the most steps by which a search's reserve is lowered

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

/**
 * @param isAtLobe whether it is near a strong path, round which the narrow lobes lie
 * @return the density of a blocker's lattice for diffuse power
 */
double
GetDensity(const Link& link, const Screen& screen, bool isAtLobe)
{
    bool isFine = isAtLobe;
    double nearest = HUGE_VAL;
    for (const End* end : {&link.a, &link.b})
    {
        if (!end->aperture.IsIsotropic() && IsAtBeam(screen, *end))
        {
            return NEAR_SCREEN;
        }
        isFine = isFine || !end->aperture.IsIsotropic();
        Vec3 offset = end->position - screen.foot;
        offset.z -= std::clamp(offset.z, 0.0, screen.height);
        nearest = Min(nearest, Dot(offset, offset));
    }
    // The farther it is from both ends, the less it hides, and the slower that changes
    double density = DIFFUSE_SCREEN;
    for (double range = BESIDE_END;
         !isFine && nearest > Square(range + screen.width / 2) && density > FAR_SCREEN;
         range *= 1.6)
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

/** @return the query for a job's link at a lattice point */
LinkCache::Query
Ask(const Motion::Job& job, int level, const std::array<End, 2>& ends, uint64_t digest)
{
    LinkCache::Query query = job.query;
    query.level = level;
    query.ends[0] = ends.data();
    query.ends[1] = &ends[1];
    query.digest = digest;
    return query;
}

} // namespace

bool
Motion::CanFollow(const Link& link, const BandPlan& plan)
{
    return link.options.diffraction && !plan.spans.empty() && !plan.spans[0].fieldCarriers.chiral;
}

bool
Motion::IsAtRest(const Link& link)
{
    const auto isTyped = [](const End& end) { return IsTyped(end.position); };
    return isTyped(link.a) && isTyped(link.b) &&
           std::all_of(link.screens.begin(), link.screens.end(), [](const Screen& screen) {
               return IsTyped(screen.foot);
           });
}

const PathSet*
Motion::GetGains(const Job& job, LinkResult& result)
{
    const Link& link = job.link;
    if (!CanFollow(link, job.plan) || link.options.fading)
    {
        return nullptr;
    }
    if (const LinkResult* faint =
            job.link.background > 0 && !IsAimed(link) ? FindFaint(job) : nullptr)
    {
        result.gain = faint->gain;
        result.shares = faint->shares;
        return &m_noPaths;
    }
    // An antenna may turn while its node stands
    const auto isStill = [](const Aperture& aperture) { return aperture.GetPose() == Pose(); };
    return IsAtRest(link) && isStill(link.a.aperture) && isStill(link.b.aperture)
               ? nullptr
               : &Carry(job, result).GetPathSet();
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
    const LinkCache::Query query = Ask(job, FAINT_LEVEL, m_ends, 0);
    const LinkResult* known = job.cache.Find(query);
    if (!known)
    {
        NS_LOG_DEBUG("a rough link at " << ToVector(m_ends[0].position) << " and "
                                        << ToVector(m_ends[1].position));
        m_new.shares =
            job.solver.GetBandGains(job.link.With(m_ends, m_screens), job.plan, m_new.gain);
        known = &job.cache.Store(query, job.solver.GetPathSet(), m_new, job.limit);
    }
    return GetGreatest(known->gain.data(), known->gain.size()) < FAINT * job.link.background
               ? known
               : nullptr;
}

const std::vector<double>&
Motion::FindDiffuse(const Job& job, const Snapshot::Survey& survey)
{
    const Link& link = job.link;
    const double coherent = survey.power;
    m_new.gain.clear();
    if (link.options.scattering == Options::NO_SCATTERING)
    {
        return m_new.gain;
    }
    // Beams that meet on a face also light up its diffuse lobe
    if (IsAimed(link) && survey.left > 0.5 && coherent > DROWNS * GetFreeSpace(job))
    {
        return FindDiffuse(job, DROWNED_LEVEL, DROWNED);
    }
    // Round a blocked beam few rays find their way, and the next place has others
    if (survey.left < BLOCKED && link.background == 0 &&
        !(link.a.aperture.IsIsotropic() && link.b.aperture.IsIsotropic()))
    {
        return FindDiffuse(job, DIFFUSE_LEVEL + 2, HUGE_VAL);
    }
    // Its sampling error changes with the place, and shows the more, the larger its share is
    const std::vector<double>& rough = FindDiffuse(job, DIFFUSE_LEVEL, 1);
    const double ratio =
        rough.empty() ? 0 : GetLevels(rough, 0).mean / (coherent + job.link.background + 1e-300);
    return ratio > 1                ? FindDiffuse(job, DIFFUSE_LEVEL + 2, 16)
           : ratio > STRONG_DIFFUSE ? FindDiffuse(job, DIFFUSE_LEVEL + 1, 4)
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
        m_screens.push_back(
            Round(link.screens[i], fineness * GetDensity(link, link.screens[i], m_isAtLobe[i])));
    }
    const LinkCache::Query query = Ask(job, level, m_ends, Digest(m_screens));
    if (const LinkResult* known = job.cache.Find(query))
    {
        return known->gain;
    }
    NS_LOG_DEBUG("diffuse power of level " << level << " at " << ToVector(m_ends[0].position)
                                           << " and " << ToVector(m_ends[1].position));
    m_new.shares = nullptr;
    job.solver.GetDiffuseGains(job.link.With(m_ends, m_screens), job.plan, m_new.gain);
    return job.cache.Store(query, job.solver.GetPathSet(), m_new, job.limit).gain;
}

Snapshot&
Motion::FindSnapshot(const Job& job, const Routes::Job& own, const Routes::Root& root, int level)
{
    const LinkCache::Query query = Ask(job, level, root.ends, root.GetDigest());
    if (const LinkResult* known = job.cache.Find(query))
    {
        return *(m_snapshot = known->snapshot);
    }
    m_snapshot = std::make_shared<Snapshot>(own, root, m_memory);
    LinkResult kept{{}, {}, m_snapshot};
    job.cache.Store(query, m_snapshot->GetPathSet(), kept, job.limit);
    return *m_snapshot;
}

const Snapshot&
Motion::Carry(const Job& job, LinkResult& result)
{
    const Routes::Job own = GetRoutesJob(job.link, job.plan, job.solver);
    bool isDone = false;
    for (int finer = 0, weaker = 0; !isDone;)
    {
        const Routes::Root root(own, finer, weaker);
        const int level = SNAPSHOT_LEVEL + finer * (WEAKEST + 1) + weaker;
        Snapshot& snapshot = FindSnapshot(job, own, root, level);
        const size_t bytes = snapshot.GetBytes();
        const Snapshot::Survey survey = snapshot.MoveTo(own);
        if (survey.share < root.reserve && weaker < WEAKEST)
        {
            // Blockers leave so little that weaker edges matter
            while (survey.share < Routes::Root::GetReserve(job.link, weaker) && weaker < WEAKEST)
            {
                ++weaker;
            }
        }
        else
        {
            snapshot.FindNear(own, m_isAtLobe);
            const std::vector<double>& diffuse = FindDiffuse(job, survey);
            const double least = diffuse.empty() ? 0 : GetLevels(diffuse, 0).weakest;
            isDone = snapshot.Carry(own, least, m_memory, result.gain);
            result.shares = isDone ? AddDiffuse(diffuse, result.gain) : nullptr;
            finer += isDone ? 0 : 1;
        }
        if (snapshot.GetBytes() != bytes)
        {
            job.cache.Reweigh(job.query.key, level, job.limit);
        }
    }
    return *m_snapshot;
}

} // namespace ns3::thz
