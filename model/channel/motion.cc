// SPDX-License-Identifier: GPL-2.0-only

#include "channel/motion.h"

#include "field/blockage.h"

#include "ns3/log.h"

#include <algorithm>

namespace ns3::thz
{

NS_LOG_COMPONENT_DEFINE("ThzMotion");

namespace
{

// The densities of the lattices, in points to a metre or a radian
constexpr double DIFFUSE_PLACE = 100;   //!< of ends, for diffuse power
constexpr double DIFFUSE_AIM = 512;     //!< of aims
constexpr double DIFFUSE_SCREEN = 50;   //!< of blockers
constexpr double NEAR_SCREEN = 800;     //!< of blockers at a beam's axis
constexpr double DROWNED = 1.0 / 16;    //!< the factor on those, where the direct path drowns it
constexpr double FIRST_PLACE = 1000;    //!< of ends, for the first snapshot
constexpr double FIRST_AIM = 1024;      //!< of aims
constexpr double FIRST_SCREEN = 7.8125; //!< of blockers
constexpr double LIVE = 1.0 / 8; //!< the factor on the first two, if the direct path is not carried
constexpr double FAINT_PLACE = 50; //!< of ends, for a link far under the noise
constexpr double DENSEST = 1e5;    //!< beyond this, nothing is rounded

/** Where LinkCache keeps each kind of result. */
enum Level
{
    FAINT_LEVEL = 1,
    DIFFUSE_LEVEL,
    SNAPSHOT_LEVEL, //!< and two more for each refinement
    LIVE_LEVEL,     //!< likewise, for snapshots without the direct path
};

constexpr double FAINT = 0.05;       //!< a signal's greatest density over that of thermal noise
constexpr double DROWNS = 1e4;       //!< a direct path's power over that between isotropic ends
constexpr double LEAST_POINTS = 150; //!< of the diffuse lattice between the ends
constexpr double BESIDE_BEAM = 0.06; //!< m; a blocker's edge this near to an axis is at the beam

/** @return whether the direct path, without blockers, is so strong that diffuse power hardly counts
 */
bool
IsAligned(const Link& link, const Carrier& carrier)
{
    const double length = link.GetDistance();
    if ((link.a.aperture.IsIsotropic() && link.b.aperture.IsIsotropic()) ||
        !link.options.directPath || length == 0)
    {
        return false;
    }
    const Vec3 direction = (1 / length) * (link.b.position - link.a.position);
    const auto getField = [&](const Aperture& aperture, const Vec3& away) {
        const Field e = aperture.GetPolarization(away);
        return std::array{Complex(e.re.x, e.im.x),
                          Complex(e.re.y, e.im.y),
                          Complex(e.re.z, e.im.z)};
    };
    const auto sent = getField(link.a.aperture, direction);
    const auto heard = getField(link.b.aperture, -direction);
    const double match = std::norm(sent[0] * heard[0] + sent[1] * heard[1] + sent[2] * heard[2]);
    const double gain = match *
                        GetCoupling(link.a.aperture,
                                    link.b.aperture,
                                    {direction, -direction, link.b.aperture.GetAxis(), length},
                                    carrier) /
                        Square(GetFriisField(length, carrier.wavelength));
    return gain >= DROWNS && link.geometry->Trace(link.a.position, link.b.position, nullptr);
}

/** @return whether no blocker hides the direct path */
bool
IsClear(const Link& link, const Carrier& carrier)
{
    const double length = link.GetDistance();
    double field = 1;
    ApplyScreens(link.screens,
                 {link.a.position, link.b.position},
                 length,
                 &carrier.wavelength,
                 1,
                 &field);
    return field > 0.5;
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
    return !end.aperture.IsIsotropic() &&
           Square(aside.x) + Square(aside.y) < Square(screen.width / 2 + BESIDE_BEAM) &&
           -aside.z < screen.height + BESIDE_BEAM + screen.width / std::sqrt(level) &&
           -aside.z > -screen.width / std::sqrt(level);
}

/** @return a lattice's density, doubled until its points are no more than a step apart */
double
Refine(double density, double step)
{
    while (density * step < 1 && density < DENSEST)
    {
        density *= 2;
    }
    return density;
}

/** @return a lattice's density, raised until rounding moves a point onto no face and through none
 */
double
KeepClear(const Geometry& geometry, const Vec3& point, double density)
{
    for (; density < DENSEST; density *= 16)
    {
        const Vec3 shift = Round(point, density) - point;
        if (shift == Vec3{} ||
            geometry.ForEachCrossing(point - 1e-3 * shift,
                                     point + 2 * shift,
                                     0,
                                     [](const Piece&, const Vec3&) { return false; }))
        {
            return density;
        }
    }
    return HUGE_VAL;
}

/** @return the query for a link at a lattice point */
LinkCache::Query
Ask(const Motion::Job& job, const Link& link, int level, double noise = 0)
{
    const LinkCache::Query& query = job.query;
    return {query.key,
            level,
            {&link.a, &link.b},
            {query.antennas[0], query.antennas[1]},
            query.bands,
            Digest(link.screens),
            noise};
}

} // namespace

const PathSet*
Motion::GetGains(const Job& job, LinkResult& result)
{
    const Link& link = job.link;
    if (!link.geometry || !link.options.diffraction || link.options.fading ||
        job.plan.spans.empty() || job.plan.spans[0].fieldCarriers.chiral)
    {
        return nullptr;
    }
    const Carrier carrier = job.plan.spans[0].fieldCarriers[0];
    const bool isAligned = IsAligned(link, carrier);
    const bool isDrowned = isAligned && IsClear(link, carrier);
    // What is left of a blocked beam is too delicate to carry, unless noise covers it
    if (isAligned && !isDrowned && job.query.noise == 0)
    {
        return nullptr;
    }
    if (const LinkResult* faint = job.query.noise > 0 && !isDrowned ? FindFaint(job) : nullptr)
    {
        result.gain = faint->gain;
        result.shares = faint->shares;
        return &m_noPaths;
    }
    ChooseDiffuseLattice(job, isDrowned);
    m_point.Round(link, m_density);
    // A link that is a lattice point, with all its blockers, gains nothing by being carried
    if (m_point.IsExact() && m_density.size() == Leeway::FIRST_SCREEN + link.screens.size())
    {
        return nullptr;
    }
    const Snapshot& snapshot = FindSnapshot(job, FindDiffuse(job) + job.query.noise, isDrowned);
    snapshot.Carry(link, job.plan, job.solver.GetSum(), m_memory, result.gain);
    result.shares = AddDiffuse(m_diffuse, result.gain);
    return &snapshot.GetPathSet();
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
    // Without its blockers, since one that is rounded into a beam would hide a strong link
    m_density = {KeepClear(*job.link.geometry, job.link.a.position, place),
                 KeepClear(*job.link.geometry, job.link.b.position, place),
                 DIFFUSE_AIM,
                 DIFFUSE_AIM};
    m_point.Round(job.link, m_density);
    const Link link = m_point.GetLink(job.link);
    const LinkCache::Query query = Ask(job, link, FAINT_LEVEL);
    const LinkResult* known = job.cache.Find(query);
    if (!known)
    {
        NS_LOG_DEBUG("a rough link at " << ToVector(link.a.position) << " and "
                                        << ToVector(link.b.position));
        m_new[0].shares = job.solver.GetBandGains(link, job.plan, m_new[0].gain);
        known = &job.cache.Store(query, job.solver.GetPathSet(), m_new[0], job.limit);
    }
    return GetGreatest(known->gain.data(), known->gain.size()) < FAINT * job.query.noise ? known
                                                                                         : nullptr;
}

void
Motion::ChooseDiffuseLattice(const Job& job, bool isDrowned)
{
    const Link& link = job.link;
    double place = isDrowned ? DIFFUSE_PLACE * DROWNED
                             : Refine(DIFFUSE_PLACE, link.GetDistance() / LEAST_POINTS);
    const double aim = DIFFUSE_AIM * (isDrowned ? DROWNED : 1);
    // An antenna's pattern picks out a few faces, so its diffuse power changes faster
    const bool isBare = link.a.aperture.IsIsotropic() && link.b.aperture.IsIsotropic();
    place *= isDrowned || isBare ? 1 : 4;
    m_density = {KeepClear(*link.geometry, link.a.position, place),
                 KeepClear(*link.geometry, link.b.position, place),
                 aim,
                 aim};
    for (size_t i = 0; i < link.screens.size() && !isDrowned; ++i)
    {
        const Screen& screen = link.screens[i];
        m_density.push_back(IsAtBeam(screen, link.a) || IsAtBeam(screen, link.b) ? NEAR_SCREEN
                                                                                 : DIFFUSE_SCREEN);
    }
}

double
Motion::FindDiffuse(const Job& job)
{
    m_diffuse.clear();
    if (job.link.options.scattering == Options::NO_SCATTERING)
    {
        return 0;
    }
    const Link link = m_point.GetLink(job.link);
    const LinkCache::Query query = Ask(job, link, DIFFUSE_LEVEL);
    const LinkResult* known = job.cache.Find(query);
    if (!known)
    {
        NS_LOG_DEBUG("diffuse power at " << ToVector(link.a.position) << " and "
                                         << ToVector(link.b.position));
        // Only the diffuse part is kept
        LinkResult& result = m_new[0];
        const DiffuseShares shares = job.solver.GetBandGains(link, job.plan, result.gain);
        result.shares = nullptr;
        result.gain.resize(shares ? shares->size() : 0);
        for (size_t i = 0; i < result.gain.size(); ++i)
        {
            result.gain[i] *= (*shares)[i];
        }
        known = &job.cache.Store(query, job.solver.GetPathSet(), result, job.limit);
    }
    m_diffuse = known->gain;
    return m_diffuse.empty() ? 0 : *std::min_element(m_diffuse.begin(), m_diffuse.end());
}

const Snapshot&
Motion::FindSnapshot(const Job& job, double beside, bool isDrowned)
{
    // In powers of two, so that a snapshot outlasts small changes of the power
    beside = beside > 0 ? std::ldexp(1, std::ilogb(beside)) : 0;
    const auto isSmooth = [](const Aperture& aperture) {
        return aperture.GetResolution() == HUGE_VAL && !aperture.GetArray();
    };
    const bool isLive = isDrowned && isSmooth(job.link.a.aperture) && isSmooth(job.link.b.aperture);
    const double coarser = isLive ? LIVE : 1;
    const auto getFirst = [&](int side) {
        const Vec3& place = (side == 0 ? job.link.a : job.link.b).position;
        return KeepClear(*job.link.geometry, place, FIRST_PLACE * coarser);
    };
    const auto getAim = [&](const Aperture& aperture) {
        const double width = aperture.GetShape(FAR, job.plan.spans.back().fieldCarriers[0]).width;
        return Refine(FIRST_AIM * coarser, width > 0 ? width / 2 : 1);
    };
    m_density = {getFirst(0),
                 getFirst(1),
                 getAim(job.link.a.aperture),
                 getAim(job.link.b.aperture)};
    m_density.resize(Leeway::FIRST_SCREEN + job.link.screens.size(), FIRST_SCREEN);
    for (int level = isLive ? LIVE_LEVEL : SNAPSHOT_LEVEL;; level += 2)
    {
        m_point.Round(job.link, m_density);
        const Link link = m_point.GetLink(job.link);
        const LinkCache::Query query = Ask(job, link, level, beside);
        const LinkResult* known = job.cache.Find(query);
        if (!known)
        {
            NS_LOG_DEBUG("a snapshot of level " << level << " at " << ToVector(link.a.position)
                                                << " and " << ToVector(link.b.position));
            m_new[1].snapshot =
                std::make_unique<Snapshot>(job.solver, link, job.plan, beside, isLive);
            known = &job.cache.Store(query, job.solver.GetPathSet(), m_new[1], job.limit);
        }
        const Leeway& leeway = known->snapshot->GetLeeway();
        bool isNear = true;
        for (size_t item = 0; item < m_density.size(); ++item)
        {
            const double room = leeway.Get(item);
            const double shift = m_point.GetShift(item);
            bool isTooFar = !(shift == 0 || shift <= room);
            isNear = isNear && !isTooFar;
            double& density = m_density[item];
            for (; (isTooFar || density * room < 1) && density < HUGE_VAL; isTooFar = false)
            {
                density = density < DENSEST ? 2 * density : HUGE_VAL;
            }
        }
        if (isNear)
        {
            return *known->snapshot;
        }
    }
}

} // namespace ns3::thz
