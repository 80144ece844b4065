// SPDX-License-Identifier: GPL-2.0-only

#include "channel/link-solver.h"

#include "channel/path-report.h"

#include "core/message.h"

#include <algorithm>

namespace ns3::thz
{

namespace
{

constexpr double MAX_COORDINATE = 1e12; //!< m
constexpr size_t MAX_PLANS = 256;       //!< band plans kept
constexpr size_t MAX_STRONGEST = 16384; //!< strongest paths kept

/** Band plans may take this much under any limit, in bytes; without them each packet samples the
 * medium. */
constexpr size_t PLAN_ALLOWANCE = 16 << 20;

Vec3
Checked(const Vector& position)
{
    if (!(std::abs(position.x) + std::abs(position.y) + std::abs(position.z) <= MAX_COORDINATE))
    {
        Fail("a link's end is at ", position, "; allowed: finite, within ", MAX_COORDINATE, " m");
    }
    return ToVec3(position);
}

} // namespace

void
LinkSolver::Reset(const Options& options, Ptr<ThzMedium> medium, Ptr<ThzScene> scene, size_t cacheLimit)
{
    m_cache.Clear();
    m_strongest.clear();
    if (medium != m_medium || medium->GetRevision() != m_mediumRevision)
    {
        m_plans.clear();
    }
    m_options = options;
    m_medium = medium;
    m_mediumRevision = medium->GetRevision();
    m_scene = scene;
    m_screens.clear();
    m_cacheLimit = cacheLimit;
    for (auto& plan : m_plans)
    {
        for (Span& span : plan.second.spans)
        {
            span.ForgetMaterials(*medium);
        }
    }
    m_geometry =
        scene && !scene->GetGeometry().GetFaces().empty() ? &scene->GetGeometry() : nullptr;
    m_anisotropic = medium->GetPlaneWaves({1, 0, 0}).has_value();
    if (m_anisotropic && m_geometry)
    {
        Fail(medium->GetInstanceTypeId().GetName(),
             " is anisotropic, and carries direct links only; remove the scene's faces");
    }
    if (options.fresnel == LossModel::FRESNEL_EXPONENTIAL &&
        options.polarization == LossModel::POLARIZATION_TM)
    {
        WarnOnce("exponential TM",
                 "FresnelModel=Exponential approximates the TE coefficient only, so it has no "
                 "effect with Polarization=Tm");
    }
}

LinkSolver::Pair
LinkSolver::Order(const End& tx, const End& rx) const
{
    const bool reciprocal = !m_anisotropic && m_options.factor == THZ_BECKMANN &&
                            m_options.diffuse != LossModel::DIFFUSE_TILES &&
                            tx.aperture.IsReciprocal() && rx.aperture.IsReciprocal();
    const Vec3& a = tx.position;
    const Vec3& b = rx.position;
    return {tx, rx, reciprocal && std::tie(b.x, b.y, b.z) < std::tie(a.x, a.y, a.z)};
}

LinkSolver::Pair
LinkSolver::Freeze(const ThzEnd& tx, const ThzEnd& rx)
{
    if (m_scene)
    {
        m_scene->GetScreens(m_newScreens);
        if (m_newScreens != m_screens)
        {
            m_screens.swap(m_newScreens);
            m_strongest.clear();
            ++m_moves;
        }
    }
    auto freeze = [this](const ThzEnd& end) {
        const Vec3 position = Checked(end.position);
        auto finder = [this, &position](const MobilityModel& target, double frequency) {
            return FindStrongestPath(position, Checked(target.GetPosition()), frequency);
        };
        return End{position,
                   end.antenna ? Aperture(PeekPointer(end.antenna), position, finder) : Aperture()};
    };
    return Order(freeze(tx), freeze(rx));
}

Link
LinkSolver::Connect(const Pair& pair, const Options& options)
{
    const End& a = pair.swapped ? pair.rx : pair.tx;
    const End& b = pair.swapped ? pair.tx : pair.rx;
    if (m_geometry)
    {
        m_geometry->FindPaths(a.position,
                               b.position,
                               options.maxReflections,
                               options.transmission,
                               m_pathSet);
    }
    else
    {
        m_pathSet.paths.assign(1, {0, 0, 0, Length(b.position - a.position)});
    }
    return {options, *m_medium, m_geometry, m_screens, a, b, m_pathSet};
}

Vec3
LinkSolver::FindStrongestPath(const Vec3& from, const Vec3& to, double frequency)
{
    const std::array<double, 7> key{from.x, from.y, from.z, to.x, to.y, to.z, frequency};
    if (const auto known = m_strongest.find(key); known != m_strongest.end())
    {
        return known->second;
    }
    Options options = m_options;
    options.diffuse = LossModel::DIFFUSE_NONE;
    options.factor = THZ_BECKMANN;
    // Both ends see the paths in one order, and so break a tie alike
    const bool swapped = std::tie(to.x, to.y, to.z) < std::tie(from.x, from.y, from.z);
    const Pair pair{{from, {}}, {to, {}}, swapped};
    Vec3 direction = Unit(to - from);
    double strongest = 0;
    for (const ThzPath& path : ListPaths(Connect(pair, options), frequency, LossModel::LOBES))
    {
        if (path.gain > strongest)
        {
            strongest = path.gain;
            direction = ToVec3(swapped ? path.arrival : path.departure);
        }
    }
    if (m_strongest.size() == MAX_STRONGEST)
    {
        m_strongest.clear();
    }
    return m_strongest[key] = direction;
}

BandPlan&
LinkSolver::GetPlan(const SpectrumModel& bands)
{
    const auto known = std::find_if(m_plans.begin(), m_plans.end(), [&](const auto& plan) {
        return plan.first == bands.GetUid();
    });
    if (known == m_plans.end())
    {
        m_plans.emplace_front(bands.GetUid(), BandPlan(bands, *m_medium));
    }
    else
    {
        m_plans.splice(m_plans.begin(), m_plans, known);
    }
    return m_plans.front().second;
}

size_t
LinkSolver::TrimPlans()
{
    size_t bytes = 0;
    size_t count = 0;
    for (auto plan = m_plans.begin(); plan != m_plans.end(); ++plan, ++count)
    {
        const size_t more = bytes + plan->second.GetBytes();
        if (count == MAX_PLANS || (count > 0 && more > std::max(PLAN_ALLOWANCE, m_cacheLimit / 2)))
        {
            m_plans.erase(plan, m_plans.end());
            break;
        }
        bytes = more;
    }
    return bytes;
}

const std::vector<double>&
LinkSolver::GetGain(const ThzEnd& tx,
                const ThzEnd& rx,
                const SpectrumModel& bands,
                const LinkCache::Key& key)
{
    const Pair pair = Freeze(tx, rx);
    LinkCache::Query query{{&pair.tx, &pair.rx},
                           {PeekPointer(tx.antenna), PeekPointer(rx.antenna)},
                           bands.GetUid(),
                           m_moves};
    if (pair.swapped)
    {
        std::swap(query.ends[0], query.ends[1]);
        std::swap(query.antennas[0], query.antennas[1]);
    }
    if (const auto* known = key.first ? m_cache.Find(key, query) : nullptr)
    {
        return *known;
    }
    BandPlan& plan = GetPlan(bands);
    m_bandSolver.Solve(Connect(pair, m_options), plan, m_gain);
    const size_t room = m_cacheLimit - std::min(m_cacheLimit / 2, TrimPlans());
    return key.first ? m_cache.Store(key, query, m_pathSet, m_gain, room) : m_gain;
}

std::vector<ThzPath>
LinkSolver::GetPaths(const ThzEnd& tx, const ThzEnd& rx, double frequency, LossModel::Detail detail)
{
    const Pair pair = Freeze(tx, rx);
    std::vector<ThzPath> paths = ListPaths(Connect(pair, m_options), frequency, detail);
    for (size_t i = 0; i < paths.size() && pair.swapped; ++i)
    {
        std::reverse(paths[i].points.begin(), paths[i].points.end());
        std::swap(paths[i].departure, paths[i].arrival);
    }
    return paths;
}

std::vector<Complex>
LinkSolver::GetTransferFunction(const ThzEnd& tx,
                            const ThzEnd& rx,
                            const std::vector<double>& frequencies,
                            const std::vector<double>& extraPhase)
{
    const Pair pair = Freeze(tx, rx);
    return thz::GetTransferFunction(Connect(pair, m_options), frequencies, extraPhase);
}

} // namespace ns3::thz
