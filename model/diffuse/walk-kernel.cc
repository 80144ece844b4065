// SPDX-License-Identifier: GPL-2.0-only

#include "core/message.h"
#include "diffuse/walk.h"
#include "field/blockage.h"

#include <algorithm>

namespace ns3::thz
{

namespace
{

constexpr double WIDEST_BLUR = 0.25; //!< of a joined bounce's lobes, rad
constexpr double BLUR_SHARE = 0.3;   //!< and at most this much of what the pencil has already
constexpr double MIRROR_COST = 10;   //!< the peak of a blurred mirror lobe, over a typical lobe's
constexpr double USEFUL =
    0.2; //!< RandomWalk::m_usefulPower, over what the rays that arrive had left
constexpr double LATE_SHARE = 0.3; //!< see RandomWalk::Survives()
constexpr double LONG_DETOUR =
    20; //!< m; few ways that matter are longer than the direct one by more
constexpr uint32_t EARLY_ORDER = 4;  //!< see BounceLaw::Draw()
constexpr uint32_t MAX_MIRRORS = 3;  //!< between an end and its spot
constexpr uint32_t MAX_HITS = 20000; //!< of one ray
constexpr double BROAD_GAIN = 2;     //!< no spot serves an end with less gain than this
constexpr double BEAM_GAIN = 20;     //!< spots alone serve ends that both have this much

/** @return the bits of a number, well mixed (the finaliser of Steele et al.'s SplitMix) */
constexpr uint64_t
Mix(uint64_t x)
{
    x = (x ^ (x >> 30)) * 0xbf58476d1ce4e5b9;
    x = (x ^ (x >> 27)) * 0x94d049bb133111eb;
    return x ^ (x >> 31);
}

/**
 * The first draws of successive rays advance by these irrational steps, in turns of 2^64, and so
 * are spread evenly: the inverse powers of the plastic number, then the roots of the primes.
 */
const std::array<uint64_t, 11> STRIDES = [] {
    std::array<double, 11> steps{0.7548776662466927, 0.5698402909980532};
    const int primes[] = {2, 3, 5, 7, 11, 13, 19, 23, 29};
    std::transform(primes, primes + 9, steps.begin() + 2, [](int p) { return std::sqrt(p); });
    std::array<uint64_t, 11> strides{};
    std::transform(steps.begin(), steps.end(), strides.begin(), [](double step) {
        return static_cast<uint64_t>(std::ldexp(step - std::floor(step), 64));
    });
    return strides;
}();

/** @return the share of a path that is found through spots, by its ends' gains */
double
GetSpotShare(double gain, double otherGain)
{
    return std::clamp((Min(gain, otherGain) - BROAD_GAIN) / (BEAM_GAIN - BROAD_GAIN), 0.0, 1.0);
}

/** @return whether a path's last scattering, at a bounce, is a spot that another bounce can join */
bool
IsSpot(uint32_t bounce, uint32_t order)
{
    return bounce > 1 && order - bounce <= MAX_MIRRORS;
}

/** @return a bounce's number as seen from the other end; 0 stays 0 */
uint32_t
Reverse(uint32_t bounce, uint32_t order)
{
    return bounce > 0 ? order + 1 - bounce : 0;
}

/**
 * The power heuristic. The cost of joining a path at an end's leg is what that leg would then add
 * to the estimate: the end's gain, times the bounce's lobe and cosine, over the length squared.
 * @return the share of a path that is found by joining it at the other end's leg
 */
double
GetShare(double ownCost, double otherCost)
{
    return 1 / (1 + Square(Min(1e100, otherCost / (ownCost + 1e-200))));
}

Interaction
AsCrossing(const Hit& hit)
{
    return {hit.point, hit.face, Interaction::CROSSING};
}

} // namespace

void
RandomWalk::Spread::Add(double width, double length)
{
    moments[0] += Square(width);
    moments[1] += Square(width) * length;
    moments[2] += Square(width * length);
}

double
RandomWalk::Spread::GetBlur(double length, double leg) const
{
    const double total = length + leg;
    const double size2 = (moments[0] * total - 2 * moments[1]) * total + moments[2];
    return Max(1e-6, Min(WIDEST_BLUR, BLUR_SHARE * std::sqrt(Max(0, size2)) / leg));
}

RandomWalk::RandomWalk(const Link& link,
                       const Carriers& carriers,
                       double absorption,
                       const StockBeam* stockBeams,
                       const RayCaster& caster,
                       FaceLaws& laws,
                       Findings& findings)
    : m_link(link),
      m_carriers(carriers),
      m_absorption(absorption),
      m_distance(link.GetDistance()),
      m_zone(std::sqrt(carriers.wavelength[0] * (m_distance + LONG_DETOUR)) / 2),
      m_ends{&link.a, &link.b},
      m_launchers{{link.a.aperture, stockBeams[0], carriers[0]},
                  {link.b.aperture, stockBeams[1], carriers[0]}},
      m_caster(caster),
      m_laws(laws),
      m_findings(findings),
      m_reverberates(Reverberates(link.options)),
      m_isConvex(link.geometry->IsConvexAround(link.a.position, link.b.position)),
      m_hasSpots(m_reverberates && !link.a.aperture.IsIsotropic() &&
                 !link.b.aperture.IsIsotropic()),
      m_firstSpot{{0}, {0}}
{
}

THZ_INLINE double
RandomWalk::Draw(uint32_t dimension) const
{
    const uint64_t offset = Mix(dimension + 1);
    const uint64_t bits = dimension < STRIDES.size() ? offset + m_number * STRIDES[dimension]
                                                     : Mix(offset + m_number);
    return static_cast<int64_t>(bits >> 11) * 0x1p-53;
}

Powers
RandomWalk::GetGains(int side, const Vec3& direction, double distance, double first) const
{
    const Aperture& aperture = m_ends[side]->aperture;
    Powers gains{first, first, first};
    for (int i = 1; i < DIFFUSE_NODES && !aperture.IsStock() && !aperture.IsIsotropic(); ++i)
    {
        gains[i] = aperture.GetGain(direction, distance, m_carriers[i]);
    }
    return gains;
}

double
RandomWalk::GetBlockage(const Vec3& from, const Vec3& to, double before, double after) const
{
    const Vec3 way = to - from;
    const double run2 = Square(way.x) + Square(way.y);
    double field = 1;
    for (const Screen& screen : m_link.screens)
    {
        // Most legs pass far from the screen's axis
        const Vec3 foot = screen.foot - from;
        const double along = Max(0, Min(1, (foot.x * way.x + foot.y * way.y) / (run2 + 1e-300)));
        const double miss2 = Square(foot.x - along * way.x) + Square(foot.y - along * way.y);
        if (miss2 < Square(0.5 * screen.width + m_zone))
        {
            field *= GetScreenField(screen, {from, to, before, after}, m_carriers.wavelength[0]);
        }
    }
    return field * field;
}

void
RandomWalk::Rotate(double length, Flux& flux) const
{
    if (m_carriers.chiral)
    {
        const Phasor turn = Turn(m_carriers.rotation.re[0] * length / (2 * PI));
        for (Vec3* part : {&flux.field.re, &flux.field.im})
        {
            *part = turn.re * *part - turn.im * Cross(flux.direction, *part);
        }
    }
}

double
RandomWalk::WalkPair(double faint)
{
    m_faint = faint;
    const double before = m_found;
    for (const int side : {0, 1})
    {
        Walk(side);
        m_firstSpot[side].push_back(m_spots[side].size());
    }
    m_guide.Learn(++m_number);
    if (m_found > before)
    {
        m_usefulPower = USEFUL * Square(m_strengths / m_found) + 1e-100;
    }
    return m_found - before;
}

bool
RandomWalk::Advance(Ray ray, std::optional<Interaction>& entry, Vertex& vertex)
{
    const Vec3 from = ray.origin;
    Hit& hit = vertex.hit;
    double leg = 0;
    for (bool isSkin = true; isSkin;)
    {
        ++m_steps;
        if (!m_caster.Cast(ray, hit))
        {
            return false;
        }
        leg += hit.distance;
        ray = {hit.point, ray.direction, hit.plane};
        isSkin = entry && m_link.geometry->AreSkins(*entry, AsCrossing(hit));
        entry.reset();
    }
    vertex.law = m_laws.Get(m_link, m_carriers, hit.face);
    if (!vertex.law)
    {
        return false;
    }
    const bool isBacked = hit.behind != hit.face && vertex.law->IsSlab();
    vertex.backing = isBacked ? m_laws.Get(m_link, m_carriers, hit.behind) : nullptr;
    vertex.canPass = isBacked ? vertex.backing && vertex.backing->IsSlab() : vertex.law->IsSlab();
    if (!m_link.screens.empty())
    {
        // The rest of the way is not known yet, and is taken to be as long as this leg
        const double blockage = GetBlockage(from, hit.point, vertex.length, leg);
        vertex.flux.power = blockage * vertex.flux.power;
        vertex.blockage *= blockage;
    }
    Rotate(leg, vertex.flux);
    vertex.length += leg;
    return true;
}

void
RandomWalk::Walk(int side)
{
    const End& end = *m_ends[side];
    const double launch[] = {Draw(0), Draw(1)};
    const uint32_t cell = Guide::GetCell(side, launch);
    const double chance = m_guide.GetChance(cell);
    Ray ray{end.position, {}};
    const double weight =
        Draw(2) < chance ? m_launchers[side].Draw(launch, ray.direction) / chance : 0;
    if (weight == 0)
    {
        return;
    }
    const Vec3 departure = ray.direction;
    Vertex vertex;
    vertex.flux = {departure, end.aperture.GetPolarization(departure), {1, 1, 1}};
    vertex.weight = weight;
    vertex.cell = cell;
    vertex.departure = departure;
    vertex.spread.Add(m_launchers[side].GetWidth(), 0);

    // The spots are those of an earlier ray, taken at random so that the two are independent
    const uint32_t partner = m_number / 2 + Mix(m_number) % ((m_number + 1) / 2 + (m_number == 0));
    const uint32_t spotsBegin = m_number > 0 ? m_firstSpot[1 - side][partner] : 0;
    const uint32_t spotsEnd = m_number > 0 ? m_firstSpot[1 - side][partner + 1] : 0;

    std::optional<Interaction> entry;
    uint32_t previous = Waypoint::NONE;
    for (; Advance(ray, entry, vertex); ++vertex.hits)
    {
        // Take the power that leaves this face for the other end
        const Hit& hit = vertex.hit;
        vertex.waypoint = m_findings.waypoints.size();
        m_findings.waypoints.push_back({hit.point, hit.face, previous});
        if (vertex.order == 0)
        {
            vertex.firstCost = -Dot(departure, hit.normal) / (Square(vertex.length) + 1e-100);
        }
        if (vertex.firstScattering == 0 && vertex.order <= MAX_MIRRORS)
        {
            vertex.range = vertex.length;
            vertex.gain = end.aperture.GetGain(departure, vertex.range, m_carriers[0]);
            if (m_hasSpots && vertex.gain > BROAD_GAIN && vertex.law->Scatters())
            {
                m_spots[side].push_back(vertex);
            }
        }
        JoinToEnd(side, vertex);
        for (uint32_t i = spotsBegin; i < spotsEnd && vertex.gain > BROAD_GAIN; ++i)
        {
            JoinToSpot(side, vertex, m_spots[1 - side][i]);
        }

        // Send the ray on
        const uint32_t first = 4 + 3 * vertex.hits;
        if ((!m_reverberates && !vertex.canPass) || !Survives(Draw(3), vertex))
        {
            return;
        }
        const double draws[] = {Draw(first), Draw(first + 1), Draw(first + 2)};
        const auto [event, width] = vertex.law->Draw(hit.normal,
                                                     draws,
                                                     vertex.order < EARLY_ORDER,
                                                     vertex.canPass,
                                                     vertex.flux);
        if (Dot(vertex.flux.direction, hit.normal) < 0)
        {
            if (vertex.backing)
            {
                vertex.backing->Pass(hit.normal, vertex.flux);
            }
            entry = AsCrossing(hit);
            ++vertex.crossings;
        }
        if (event != BounceLaw::PASSED)
        {
            previous = vertex.waypoint;
            vertex.firstCost *=
                ++vertex.order == 1 && event == BounceLaw::MIRRORED ? MIRROR_COST : 1;
        }
        if (event == BounceLaw::SCATTERED)
        {
            vertex.firstScattering = vertex.firstScattering ? vertex.firstScattering : vertex.order;
            vertex.lastScattering = vertex.order;
            vertex.scatteredAt = vertex.length;
            vertex.spread.Add(width, vertex.length);
        }
        ray = {hit.point, vertex.flux.direction, hit.plane};
        if (!m_reverberates && vertex.order > 0)
        {
            return;
        }
        if (vertex.hits == MAX_HITS)
        {
            WarnOnce("endless reverberation",
                     Text("the scene loses almost no power, and bounces after the ",
                          MAX_HITS,
                          "th are left out; give its faces or its medium their loss"));
            return;
        }
    }
}

bool
RandomWalk::Survives(double draw, Vertex& vertex) const
{
    // Rays that are weaker than those which have brought the power so far are thinned out in
    // proportion. The root keeps enough of the weakest for the delay profile's tail.
    const Powers& power = vertex.flux.power;
    const double left = std::max({power[0], power[1], power[2]}) *
                        vertex.law->GetOutput(vertex.hit.normal, vertex.flux.direction) *
                        FastExp(Min(0, m_absorption * (m_distance - vertex.length)));
    const double strength = left / m_usefulPower;
    const double survival = Min(vertex.survival, strength + LATE_SHARE * std::sqrt(strength));
    if (!(draw < survival))
    {
        return false;
    }
    vertex.weight *= vertex.survival / survival;
    vertex.survival = survival;
    return true;
}

Flux
RandomWalk::Leave(const Vertex& vertex, const Vec3& out)
{
    Flux flux = vertex.flux;
    vertex.law->Redirect(vertex.hit.normal, out, flux);
    if (vertex.backing && Dot(out, vertex.hit.normal) < 0)
    {
        vertex.backing->Pass(vertex.hit.normal, flux);
    }
    return flux;
}

double
RandomWalk::Gamble(double power, const Vertex& vertex, uint32_t join) const
{
    // Late arrivals are weak, but make the delay profile's tail
    const double chance = Min(1, power / (m_faint * vertex.survival + 1e-280));
    return Draw(3 * MAX_HITS + 8 + 16 * vertex.hits + join) < chance ? 1 / chance : 0;
}

const Piece*
RandomWalk::Carry(const Vertex& vertex,
                  const Vertex* spot,
                  double leg,
                  Flux& flux,
                  Arrival& arrival)
{
    const Geometry& geometry = *m_link.geometry;
    const bool leavesThrough = Dot(flux.direction, vertex.hit.normal) < 0;
    const bool entersThrough = spot && Dot(flux.direction, spot->hit.normal) > 0;
    arrival.crossings += leavesThrough + entersThrough;
    std::optional<Interaction> entry;
    if (leavesThrough)
    {
        entry = AsCrossing(vertex.hit);
    }
    Ray ray{vertex.hit.point, flux.direction, vertex.hit.plane, leg, !spot};
    for (Hit hit; !m_isConvex && (++m_steps, m_caster.Cast(ray, hit));)
    {
        ray = {hit.point, ray.direction, hit.plane, ray.reach - hit.distance, !spot};
        const Interaction crossing = AsCrossing(hit);
        if ((entry && geometry.AreSkins(*entry, crossing)) ||
            (entersThrough &&
             (hit.plane == spot->hit.plane || geometry.AreSkins(AsCrossing(spot->hit), crossing))))
        {
            entry.reset();
            continue;
        }
        for (int skin = 0; skin < (hit.face == hit.behind ? 1 : 2); ++skin)
        {
            const BounceLaw* law = m_laws.Get(m_link, m_carriers, skin ? hit.behind : hit.face);
            if (!law || !law->IsSlab())
            {
                return hit.piece;
            }
            law->Pass(hit.normal, flux);
        }
        entry = crossing;
        ++arrival.crossings;
    }
    Rotate(leg, flux);
    const double blockage = GetBlockage(vertex.hit.point,
                                        vertex.hit.point + leg * flux.direction,
                                        vertex.length,
                                        spot ? spot->length : 0);
    arrival.blockage *= blockage;
    arrival.power = blockage * arrival.power * flux.power;
    return nullptr;
}

double
RandomWalk::Deliver(const Vertex& vertex, const Field& sent, const Field& heard, Arrival arrival)
{
    const Phasor match{Dot(sent.re, heard.re) - Dot(sent.im, heard.im),
                       Dot(sent.re, heard.im) + Dot(sent.im, heard.re)};
    for (int i = 0; i < DIFFUSE_NODES; ++i)
    {
        arrival.power[i] *=
            Square(m_carriers.wavelength[i]) * (m_link.options.IsTracked() ? Norm(match) : 1);
    }
    // A late arrival is worth more than its power, for it sets the delay spread
    const double lateness = m_lengths > 0 ? (arrival.length - m_distance) * m_found / m_lengths : 0;
    const double worth = arrival.power[0] * Max(1, Square(Min(lateness, 10)));
    if (arrival.power[0] > 1e-200)
    {
        m_found += arrival.power[0];
        m_lengths += arrival.power[0] * (arrival.length - m_distance);
        m_guide.Credit(vertex.cell, worth);
        m_strengths += arrival.power[0] * std::sqrt(vertex.flux.power[0]);
        m_findings.arrivals.push_back(arrival);
    }
    return worth;
}

void
RandomWalk::JoinToEnd(int side, const Vertex& vertex)
{
    const End& other = *m_ends[1 - side];
    const Vec3 way = other.position - vertex.hit.point;
    const double height = Dot(way, vertex.hit.normal);
    if (std::abs(height) <= 2 * m_link.geometry->GetClearance() ||
        (height < 0 ? !vertex.canPass : m_link.options.maxReflections == 0))
    {
        return;
    }
    const double leg = Length(way);
    const Vec3 out = 1 / leg * way;

    // An end round a corner is mostly hidden by the same wall as last time
    if (m_hiders[side] &&
        m_caster.Meets(*m_hiders[side], {vertex.hit.point, out, vertex.hit.plane, leg, true}))
    {
        return;
    }
    ++m_steps;
    const uint32_t order = vertex.order + 1;

    // The first bounce's Kirchhoff lobe is integrated, and the first mirror paths are exact
    BounceLaw::Intensity intensity =
        vertex.law->GetIntensity(vertex.hit.normal,
                                 vertex.flux.direction,
                                 out,
                                 vertex.spread.GetBlur(vertex.length, leg),
                                 order > 1);
    if (!m_reverberates || (vertex.firstScattering == 0 && order <= m_link.options.maxReflections))
    {
        intensity.mirrored = {};
    }
    for (const bool scatters : {true, false})
    {
        const Powers& lobe = scatters ? intensity.scattered : intensity.mirrored;
        if (lobe[0] == 0)
        {
            continue;
        }
        const double range = leg + (scatters ? 0 : vertex.length - vertex.scatteredAt);
        const double gain = other.aperture.GetGain(-out, range, m_carriers[0]);
        const double cost = scatters ? 1 : MIRROR_COST;
        double share = GetShare(vertex.gain * vertex.firstCost * (order == 1 ? cost : 1),
                                gain * cost * std::abs(height) / (leg * leg * leg));
        const uint32_t last = scatters ? order : vertex.lastScattering;
        const uint32_t first = vertex.firstScattering ? vertex.firstScattering : last;
        if (m_hasSpots && (IsSpot(last, order) || IsSpot(Reverse(first, order), order)))
        {
            share *= 1 - GetSpotShare(vertex.gain, gain);
        }
        const double length = vertex.length + leg;
        share *= vertex.weight * FastExp(Min(0, m_absorption * (m_distance - length))) /
                 (4 * PI * leg * leg);
        share *= Gamble(share * lobe[0] * vertex.flux.power[0] * vertex.gain * gain *
                            vertex.law->GetTypicalShare() * Square(m_carriers.wavelength[0]),
                        vertex,
                        scatters);
        if (share == 0)
        {
            continue;
        }
        // A blurred mirror path keeps the field of the true one
        const Vec3 heading = scatters ? out : Mirror(vertex.flux.direction, vertex.hit.normal);
        Flux flux = Leave(vertex, heading);
        flux.direction = out;
        Arrival arrival{share * lobe,
                        length,
                        vertex.gain * gain,
                        vertex.blockage,
                        {Waypoint::NONE, Waypoint::NONE},
                        order,
                        vertex.crossings};
        arrival.last[side] = vertex.waypoint;
        m_hiders[side] = Carry(vertex, nullptr, leg, flux, arrival);
        if (!m_hiders[side])
        {
            arrival.power = arrival.power * GetGains(1 - side, -out, range, gain) *
                            GetGains(side, vertex.departure, vertex.range, vertex.gain);
            Deliver(vertex, flux.field, other.aperture.GetPolarization(-heading), arrival);
        }
    }
}

void
RandomWalk::JoinToSpot(int side, const Vertex& vertex, const Vertex& spot)
{
    const Vec3 way = spot.hit.point - vertex.hit.point;
    const double leg = Length(way);
    const Vec3 out = Unit(way);
    if (vertex.hit.plane == spot.hit.plane || leg == 0 ||
        (Dot(out, vertex.hit.normal) <= 0 && !vertex.canPass) ||
        (Dot(out, spot.hit.normal) >= 0 && !spot.canPass))
    {
        return;
    }
    ++m_steps;
    const auto getIntensity = [leg](const Vertex& at, const Vec3& to) {
        const double blur = at.spread.GetBlur(at.length, leg);
        return at.law->GetIntensity(at.hit.normal, at.flux.direction, to, blur, true);
    };
    const BounceLaw::Intensity intensity = getIntensity(vertex, out);
    if (intensity.scattered[0] + intensity.mirrored[0] == 0)
    {
        return;
    }

    // Where the other end's rays can find the path through this end's spot, each takes half
    const uint32_t order = vertex.order + spot.order + 2;
    const auto getShare = [&](uint32_t scattering) {
        const uint32_t first = vertex.firstScattering ? vertex.firstScattering : scattering;
        return IsSpot(Reverse(first, order), order) ? 0.5 : 1;
    };
    const Powers lobes = (getShare(vertex.order + 1) * intensity.scattered +
                          getShare(vertex.order + 2) * intensity.mirrored) *
                         getIntensity(spot, -out).scattered;

    // In a corner the two may be as close as they like, and the variance would have no bound
    const double length = vertex.length + leg + spot.length;
    double share = GetSpotShare(vertex.gain, spot.gain) * vertex.weight * spot.weight *
                   FastExp(Min(0, m_absorption * (m_distance - length))) /
                   (leg * leg + Square(2e-3 * length));
    share *= Gamble(share * lobes[0] * vertex.gain * spot.gain * vertex.flux.power[0] *
                        spot.flux.power[0] * vertex.law->GetTypicalShare() *
                        spot.law->GetTypicalShare() * Square(m_carriers.wavelength[0]),
                    vertex,
                    2 + spot.hits);
    if (share == 0)
    {
        return;
    }
    Flux flux = Leave(vertex, out);
    const Flux back = Leave(spot, -out);
    Arrival arrival{share * lobes * back.power,
                    length,
                    vertex.gain * spot.gain,
                    vertex.blockage * spot.blockage,
                    {spot.waypoint, spot.waypoint},
                    order,
                    vertex.crossings + spot.crossings};
    arrival.last[side] = vertex.waypoint;
    if (!Carry(vertex, &spot, leg, flux, arrival))
    {
        arrival.power = arrival.power *
                        GetGains(side, vertex.departure, vertex.range, vertex.gain) *
                        GetGains(1 - side, spot.departure, spot.range, spot.gain);
        m_guide.Credit(spot.cell, Deliver(vertex, flux.field, back.field, arrival));
    }
}

} // namespace ns3::thz
