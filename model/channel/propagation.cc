// SPDX-License-Identifier: GPL-2.0-only

#include "channel/propagation.h"

#include "channel/path-report.h"
#include "core/message.h"
#include "field/array-field.h"

#include "ns3/log.h"

#include <algorithm>

namespace ns3::thz
{

NS_LOG_COMPONENT_DEFINE("ThzSpectrumPropagationLossModel");

namespace
{

constexpr double FARTHEST_END = 1e12; //!< m
constexpr size_t MAX_PLANS = 256;     //!< band plans kept
constexpr double UNSHADOWED = 0.8;    //!< a path's blockage
constexpr size_t MOST_TRIED = 8;      //!< paths along which beams are aimed, to find the strongest
constexpr size_t MAX_STRONGEST = 16384; //!< strongest paths kept

/** Band plans may take this much under any limit, in bytes; without them each packet samples the
 * medium. */
constexpr size_t PLAN_ALLOWANCE = 16 << 20;

Vec3
Checked(const Vector& position)
{
    if (!(std::abs(position.x) + std::abs(position.y) + std::abs(position.z) <= FARTHEST_END))
    {
        Fail("a link's end is at ", position, "; allowed: finite, within ", FARTHEST_END, " m");
    }
    return ToVec3(position);
}

Vec3
CheckedVelocity(const Vector& velocity)
{
    if (!(Dot(ToVec3(velocity), ToVec3(velocity)) < Square(LIGHT_SPEED)))
    {
        Fail("a link's end has the velocity ",
             velocity,
             " m/s; allowed: finite, and slower than light");
    }
    return ToVec3(velocity);
}

/** @return a path and its factors in words, for the log */
std::string
Describe(const ThzPath& path)
{
    constexpr const char* KINDS[] = {"direct", "specular", "diffuse", "diffracted"};
    return Text(KINDS[path.kind],
                path.order > 0 ? Text(" by ", path.points[1]) : "",
                ", ",
                path.length,
                " m: ",
                ToDb(path.gain),
                " dB = spreading ",
                ToDb(path.spreading),
                " + antennas ",
                ToDb(path.antennas),
                " + absorption ",
                ToDb(path.absorption),
                " + surfaces ",
                ToDb(path.surfaces),
                " + blockage ",
                ToDb(path.blockage));
}

} // namespace

void
Propagation::Reset(const Options& options,
                   Ptr<ThzMedium> given,
                   Ptr<ThzScene> scene,
                   size_t cacheLimit)
{
    const Ptr<const ThzMedium> medium = m_layers.Reset(given, scene);
    m_cache.Clear();
    m_strongest.clear();
    if (medium != m_medium || medium->GetRevision() != m_mediumRevision)
    {
        m_plans.clear();
    }
    m_options = options;
    m_options.layered = m_layers.Exist();
    m_medium = medium;
    m_mediumRevision = medium->GetRevision();
    m_scene = scene;
    m_screens.clear();
    m_reflectors.clear();
    m_digest = 0;
    m_last = &m_new;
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
    m_bounds = {};
    m_motion.reset();
    if (m_geometry)
    {
        m_motion.emplace(*m_geometry);
        const Box box = scene->GetBounds();
        m_bounds = {{box.xMin, box.yMin, box.zMin}, {box.xMax, box.yMax, box.zMax}};
    }
    m_solver.emplace(options, m_geometry);
    m_anisotropic = medium->GetPlaneWaves({1, 0, 0}).has_value();
    if (m_anisotropic && m_geometry)
    {
        Fail(medium->GetInstanceTypeId().GetName(),
             " is anisotropic, and carries direct links only; remove the scene's faces");
    }
    if (options.laws.approximateTe && options.polarization == Options::TM)
    {
        WarnOnce("exponential TM",
                 "FresnelModel=Exponential approximates the TE coefficient only, so it has no "
                 "effect with Polarization=Tm");
    }
}

Propagation::Pair
Propagation::Order(const End& tx, const End& rx, const Options& options) const
{
    const bool reciprocal = !m_anisotropic &&
                            (options.scattering == Options::NO_SCATTERING ||
                             (options.laws.isReciprocal && options.scattering != Options::TILES)) &&
                            tx.aperture.IsReciprocal() && rx.aperture.IsReciprocal();
    return {tx, rx, reciprocal && IsBefore(rx.position, tx.position)};
}

void
Propagation::FindScreens(const Vec3& a, const Vec3& b)
{
    if (!m_scene)
    {
        return;
    }
    m_scene->GetReflectors(m_newReflectors);
    if (m_newReflectors != m_reflectors)
    {
        m_reflectors.swap(m_newReflectors);
        ++m_settings;
    }
    m_scene->GetScreens(m_screens);
    if (!m_screens.empty())
    {
        // No path leaves this box, and its Fresnel zones are far narrower than the margin
        Bounds box = m_bounds;
        box.Add(a);
        box.Add(b);
        for (const Reflector& reflector : m_reflectors)
        {
            box.Add(reflector.centre);
        }
        const double margin = 1 + box.GetSize() / 4;
        const auto isFar = [&](const Screen& screen) {
            return !box.Grown(margin + screen.width + screen.height).Contains(screen.foot);
        };
        m_screens.erase(std::remove_if(m_screens.begin(), m_screens.end(), isFar), m_screens.end());
    }
    m_digest = Digest(m_screens) + m_settings;
}

Propagation::Pair
Propagation::Freeze(const ThzEnd& tx, const ThzEnd& rx)
{
    auto freeze = [this](const ThzEnd& end) {
        const Vec3 position = Checked(end.position);
        auto finder = [this, &position](const MobilityModel& target, double frequency) {
            return FindStrongestPath(position, Checked(target.GetPosition()), frequency);
        };
        return End{position,
                   end.antenna ? Aperture(PeekPointer(end.antenna), position, finder) : Aperture(),
                   CheckedVelocity(end.velocity)};
    };
    const Pair pair = Order(freeze(tx), freeze(rx), m_options);
    FindScreens(pair.tx.position, pair.rx.position);
    return pair;
}

Link
Propagation::Connect(const Pair& pair, const Options& options) const
{
    return {options,
            *m_medium,
            m_geometry,
            m_screens,
            pair.swapped ? pair.rx : pair.tx,
            pair.swapped ? pair.tx : pair.rx,
            &m_reflectors};
}

std::vector<ThzPath>
Propagation::Report(const Pair& pair, const Options& options, double frequency, bool asElements)
{
    std::vector<ThzPath> paths =
        ReportPaths(*m_solver, Connect(pair, options), frequency, asElements);
    for (size_t i = 0; i < paths.size() && pair.swapped; ++i)
    {
        std::reverse(paths[i].points.begin(), paths[i].points.end());
        std::swap(paths[i].departure, paths[i].arrival);
    }
    return paths;
}

std::vector<ThzPath>
Propagation::GetCoherentPaths(const End& tx, const End& rx, double frequency)
{
    Options options = m_options;
    options.scattering = Options::NO_SCATTERING;
    std::vector<ThzPath> paths = Report(Order(tx, rx, options), options, frequency, false);
    paths.erase(std::remove_if(paths.begin(),
                               paths.end(),
                               [](const ThzPath& path) { return !(path.gain > 0); }),
                paths.end());
    std::stable_sort(paths.begin(), paths.end(), [](const ThzPath& a, const ThzPath& b) {
        return a.gain > b.gain;
    });
    NS_LOG_LOGIC("strongest path: " << (paths.empty() ? "none" : Describe(paths[0])));
    return paths;
}

std::vector<ThzPath>
Propagation::GetCoherentPaths(const ThzEnd& tx, const ThzEnd& rx, double frequency)
{
    const Pair pair = Freeze(tx, rx);
    return GetCoherentPaths(pair.tx, pair.rx, frequency);
}

ThzPath
Propagation::GetStrongestPath(const ThzEnd& tx,
                              const ThzEnd& rx,
                              double frequency,
                              std::array<bool, 2> turns)
{
    const Pair pair = Freeze(tx, rx);
    std::array<End, 2> ends{pair.tx, pair.rx};
    const auto getBare = [&](int side) {
        return turns[side] ? End{ends[side].position, {}} : ends[side];
    };
    std::vector<ThzPath> paths = GetCoherentPaths(getBare(0), getBare(1), frequency);
    if (paths.empty() || !m_options.diffraction || !(turns[0] || turns[1]) ||
        paths[0].blockage > UNSHADOWED)
    {
        return paths.empty() ? ThzPath() : paths[0];
    }
    // A shadow is far deeper for a beam than for a bare end, so the best few are tried with beams
    paths.resize(std::min(paths.size(), MOST_TRIED));
    std::pair<double, size_t> best{0, 0};
    for (size_t i = 0; i < paths.size(); ++i)
    {
        for (const int side : {0, 1})
        {
            const Vec3 axis = ToVec3(side == 0 ? paths[i].departure : paths[i].arrival);
            ends[side].aperture.Turn(turns[side] ? Pose{axis, Across(axis)}
                                                 : ends[side].aperture.GetPose());
        }
        double gain = 0;
        for (const ThzPath& path : GetCoherentPaths(ends[0], ends[1], frequency))
        {
            gain += path.gain;
        }
        best = gain > best.first ? std::pair(gain, i) : best;
        if (paths[i].blockage > UNSHADOWED)
        {
            break;
        }
    }
    return paths[best.second];
}

Vec3
Propagation::FindStrongestPath(const Vec3& from, const Vec3& to, double frequency)
{
    FindScreens(from, to);
    const std::pair key(std::array{from.x, from.y, from.z, to.x, to.y, to.z, frequency}, m_digest);
    if (const auto known = m_strongest.find(key); known != m_strongest.end())
    {
        return known->second;
    }
    const std::vector<ThzPath> paths = GetCoherentPaths(End{from, {}}, End{to, {}}, frequency);
    const Vec3 direction = paths.empty() ? to - from : paths[0].length * ToVec3(paths[0].departure);
    if (m_strongest.size() == MAX_STRONGEST)
    {
        m_strongest.clear();
    }
    return m_strongest[key] = direction;
}

BandPlan&
Propagation::GetPlan(const SpectrumModel& bands)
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
Propagation::TrimPlans()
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
Propagation::GetGain(const ThzEnd& tx,
                     const ThzEnd& rx,
                     const SpectrumModel& bands,
                     const LinkCache::Key& key,
                     double noise)
{
    return m_layers.GetGain(
        tx,
        rx,
        bands,
        key.first && m_options.reuse,
        [&](const SpectrumModel& parts) -> auto& {
            return GetUniformGain(tx, rx, parts, key, noise);
        });
}

const std::vector<double>&
Propagation::GetUniformGain(const ThzEnd& tx,
                            const ThzEnd& rx,
                            const SpectrumModel& bands,
                            const LinkCache::Key& key,
                            double noise)
{
    const Pair pair = Freeze(tx, rx);
    Link link = Connect(pair, m_options);
    link.background = m_options.reuse ? noise : 0;
    const LinkCache::Query query{key,
                                 0,
                                 {&link.a, &link.b},
                                 {PeekPointer((pair.swapped ? rx : tx).antenna),
                                  PeekPointer((pair.swapped ? tx : rx).antenna)},
                                 bands.GetUid(),
                                 m_digest,
                                 link.background};
    if (const LinkResult* known = key.first ? m_cache.Find(query) : nullptr)
    {
        m_last = known;
        return known->gain;
    }
    m_last = &m_new;
    BandPlan& plan = GetPlan(bands);
    if (g_log.IsEnabled(LOG_INFO) && !plan.spans.empty())
    {
        const double frequency = plan.spans[plan.spans.size() / 2].range.Centre();
        const std::vector<ThzPath> paths = Report(pair, m_options, frequency, false);
        NS_LOG_INFO("the link from " << tx.position << " to " << rx.position << " has "
                                     << paths.size() << " paths at " << FormatFrequency(frequency));
        for (const ThzPath& path : paths)
        {
            NS_LOG_INFO("  " << Describe(path));
        }
    }
    const auto getRoom = [this] { return m_cacheLimit - std::min(m_cacheLimit / 2, TrimPlans()); };
    const PathSet* paths =
        key.first && m_motion && m_options.reuse && m_reflectors.empty()
            ? m_motion->GetGains({link, plan, *m_solver, m_cache, query, getRoom()}, m_new)
            : nullptr;
    if (!paths)
    {
        m_new.shares = m_solver->GetBandGains(link, plan, m_new.gain);
        paths = &m_solver->GetPathSet();
    }
    const size_t room = getRoom();
    m_last = key.first ? &m_cache.Store(query, *paths, m_new, room) : &m_new;
    return m_last->gain;
}

void
Propagation::VisitFields(const ThzEnd& tx,
                         const ThzEnd& rx,
                         const std::vector<double>& frequencies,
                         const FieldVisitor& visit)
{
    const Pair pair = Freeze(tx, rx);
    const Link link = Connect(pair, m_options);
    const std::vector<double> layers = m_layers.GetFields(tx, rx, frequencies);
    m_solver->VisitFields(ElementLink(link).link, frequencies, [&](const FieldBatch& batch) {
        visit({link,
               batch.pathSet,
               batch.carriers,
               batch.fields,
               batch.first,
               batch.count,
               batch.absorption,
               &layers[batch.first],
               pair.swapped});
    });
}

bool
Propagation::VisitMoving(const Vec3& first,
                         const Vec3& second,
                         const SpectrumModel& bands,
                         const std::function<void(const Routes::Job&, bool)>& visit)
{
    if (!m_motion || !m_options.reuse || m_options.layered)
    {
        return false;
    }
    const Pair pair = Freeze({ToVector(first)}, {ToVector(second)});
    const Link link = Connect(pair, m_options);
    if (!m_reflectors.empty() || Motion::IsAtRest(link))
    {
        return false;
    }
    BandPlan& plan = GetPlan(bands);
    TrimPlans();
    if (!Motion::CanFollow(link, plan))
    {
        return false;
    }
    visit(m_motion->GetRoutesJob(link, plan, *m_solver), pair.swapped);
    return true;
}

std::vector<ThzPath>
Propagation::GetPaths(const ThzEnd& tx, const ThzEnd& rx, double frequency, bool asElements)
{
    std::vector<ThzPath> paths = Report(Freeze(tx, rx), m_options, frequency, asElements);
    m_layers.Apply(tx, rx, frequency, paths);
    return paths;
}

std::vector<Complex>
Propagation::GetTransferFunction(const ThzEnd& tx,
                                 const ThzEnd& rx,
                                 const std::vector<double>& frequencies,
                                 const std::vector<double>& extraPhase,
                                 double time)
{
    const Pair pair = Freeze(tx, rx);
    std::vector<Complex> transfer =
        m_solver->GetTransferFunction(Connect(pair, m_options), frequencies, extraPhase, time);
    m_layers.Apply(tx, rx, frequencies, transfer);
    return transfer;
}

} // namespace ns3::thz
