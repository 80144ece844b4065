// SPDX-License-Identifier: GPL-2.0-only

#include "band/reflector-paths.h"

#include "band/link-solver.h"
#include "core/message.h"

#include "ns3/log.h"

#include <algorithm>
#include <numeric>

namespace ns3::thz
{

NS_LOG_COMPONENT_DEFINE("ThzReflector");

namespace
{

constexpr double SHADOW_STEP = 0.03;    //!< between the points to which legs are traced, m
constexpr double MAX_SHADOW_POINTS = 9; //!< along each side
constexpr double CLEARANCE = 1e-4;      //!< of those points from the surface, m
constexpr double SUM_STEP = 0.04;       //!< from one ReflectorSum to the next, over the frequency
constexpr double NARROW = 2e-4;         //!< a range this narrow, likewise, needs only one

/** @return where the wave meets a surface: its centre, or for a mirror the nearest to the mirror
 * point */
Vec3
GetPoint(const Link& link, const Reflector& reflector)
{
    if (reflector.joins)
    {
        return reflector.centre;
    }
    const double h0 = reflector.GetHeight(link.a.position);
    const double h1 = reflector.GetHeight(link.b.position);
    const Vec3 offset =
        1 / (h0 + h1) * (h1 * link.a.position + h0 * link.b.position) - reflector.centre;
    const auto along = [&](int axis) {
        const double half = reflector.GetSize(axis) / 2;
        return std::clamp(Dot(offset, reflector.panel.axes[axis].direction), -half, half);
    };
    return reflector.At(along(0), along(1));
}

/** @return whether a field comes from an edge in a reflector's plane, which its sum has already */
bool
IsOwn(const Reflector& reflector, const PathSet& pathSet, const PathField& field)
{
    const auto events = pathSet.Along(*field.path);
    return std::any_of(events.begin(), events.end(), [&](const Interaction& event) {
        return event.kind == Interaction::DIFFRACTION &&
               std::abs(reflector.GetHeight(event.point)) < CLEARANCE;
    });
}

/** @return what the receiver takes of a field that a metal mirror turns from one leg to the other
 */
Phasor
GetPolarisation(const Link& link, const PathField& field)
{
    if (!link.options.IsTracked())
    {
        return {link.options.polarization == Options::TE ? -1.0 : 1.0, 0};
    }
    const Vec3 normal = Unit(field.departure + field.arrival);
    const Field sent = link.a.aperture.GetPolarization(field.departure);
    const Field heard = link.b.aperture.GetPolarization(field.arrival);
    const Complex taken =
        -Dot(heard, Mirror(sent.re, normal)) - Complex(0, 1) * Dot(heard, Mirror(sent.im, normal));
    return {taken.real(), taken.imag()};
}

} // namespace

ReflectorPaths::ReflectorPaths() = default;

ReflectorPaths::~ReflectorPaths() = default;

std::array<SurfaceGrid<double>, 2>
ReflectorPaths::GetShadows(const Link& link, const Reflector& reflector)
{
    Options options = link.options;
    options.maxReflections = 0;
    options.directPath = true;
    options.fading = false;
    options.scattering = Options::NO_SCATTERING;
    options.polarization = Options::TE;
    if (!m_legs)
    {
        m_legs = std::make_unique<LinkSolver>(options, link.geometry);
    }
    SurfaceGrid<double> grid;
    for (const int axis : {0, 1})
    {
        grid.counts[axis] =
            Min(std::ceil(reflector.GetSize(axis) / SHADOW_STEP) + 1, MAX_SHADOW_POINTS);
    }
    std::array grids{grid, grid};
    const std::vector<double> frequencies{m_range.low, m_range.high};
    for (uint32_t n = 0; n < grid.counts[0] * grid.counts[1]; ++n)
    {
        // The outer points keep off the surface's own edges
        const auto along = [&](int axis, uint32_t i) {
            const double size = reflector.GetSize(axis);
            return (size - Min(size / 2, SHADOW_STEP / 2)) * (i / (grid.counts[axis] - 1.0) - 0.5);
        };
        const End spot{reflector.At(along(0, n % grid.counts[0]), along(1, n / grid.counts[0])) +
                           CLEARANCE * reflector.panel.normal,
                       {}};
        double left[] = {1, 1};
        for (const End* end : {&link.a, &link.b})
        {
            // An array's nulls are no shadow, so the leg has one element of it
            const End source{end->position, end->aperture.GetElement()};
            const Link leg{options, link.medium, link.geometry, link.screens, source, spot};
            Complex field[2];
            m_legs->VisitFields(leg, frequencies, [&](const FieldBatch& batch) {
                for (const PathField& wave : batch.fields)
                {
                    const Phasors received =
                        IsOwn(reflector, batch.pathSet, wave) ? Phasors{} : batch.GetReceived(wave);
                    for (size_t i = 0; i < batch.count; ++i)
                    {
                        field[batch.first + i] += Complex(received.re[i], received.im[i]);
                    }
                }
            });
            const Vec3 way = Unit(spot.position - source.position);
            for (const int i : {0, 1})
            {
                const Carrier carrier{
                    frequencies[i],
                    LIGHT_SPEED / (frequencies[i] * GetCheckedIndex(link.medium, frequencies[i]))};
                const double open =
                    GetCoupling(source.aperture,
                                {},
                                {way, -way, spot.aperture.GetAxis(), leg.GetDistance()},
                                carrier) *
                    std::exp(-link.medium.GetAbsorption(frequencies[i]) *
                             leg.GetLossLength(leg.GetDistance()));
                left[i] *= open > 0 ? Min(1, std::sqrt(std::norm(field[i]) / open)) : 0;
            }
        }
        grids[0].values.push_back(left[0]);
        grids[1].values.push_back(left[1]);
    }
    return grids;
}

void
ReflectorPaths::Find(const Link& link, const Interval& range)
{
    m_range = range;
    m_hops.clear();
    if (!link.reflectors || link.options.maxReflections == 0)
    {
        return;
    }
    // What the antennas do across a surface changes slowly with frequency, but for an array's
    // squint
    const double width = range.high - range.low;
    const double step =
        Min(SUM_STEP * range.low,
            Min(link.a.aperture.GetRipplePeriod(), link.b.aperture.GetRipplePeriod()) / 4);
    const int steps = width < NARROW * range.low ? 0 : static_cast<int>(std::ceil(width / step));
    for (const Reflector& reflector : *link.reflectors)
    {
        if (Min(reflector.GetHeight(link.a.position), reflector.GetHeight(link.b.position)) <=
            CLEARANCE)
        {
            continue;
        }
        if (range.high > 2 * reflector.frequency)
        {
            WarnOnce(Text("reflector's frequency ", reflector.frequency),
                     Text("a reflector that is built for ",
                          FormatFrequency(reflector.frequency),
                          " is used at ",
                          FormatFrequency(range.high),
                          ", where its grating lobes are too strong; set its frequency"));
        }
        const auto [low, high] = GetShadows(link, reflector);
        const Vec3 point = GetPoint(link, reflector);
        Hop hop{point,
                Length(point - link.a.position) + Length(point - link.b.position),
                std::accumulate(low.values.begin(), low.values.end(), 0.0) / low.values.size(),
                {}};
        NS_LOG_LOGIC("the surface at " << ToVector(reflector.centre) << " is shadowed by "
                                       << -2 * ToDb(hop.shadow) << " dB");
        for (int i = 0; i <= steps && hop.shadow > 0; ++i)
        {
            const double share = steps > 0 ? 1.0 * i / steps : 0.5;
            const double f = range.low + share * width;
            SurfaceGrid<double> shadow = low;
            for (size_t n = 0; n < shadow.values.size(); ++n)
            {
                shadow.values[n] += share * (high.values[n] - low.values[n]);
            }
            hop.sums.emplace_back(link,
                                  reflector,
                                  hop.length,
                                  shadow,
                                  Carrier{f, LIGHT_SPEED / (f * GetCheckedIndex(link.medium, f))},
                                  width / std::max(steps, 1));
        }
        if (!hop.sums.empty())
        {
            m_hops.push_back(std::move(hop));
        }
    }
}

void
ReflectorPaths::AddFields(const Link& link,
                          const Carriers& carriers,
                          std::vector<PathField>& fields) const
{
    for (const Hop& hop : m_hops)
    {
        PathField& field = fields.emplace_back();
        field.departure = Unit(hop.point - link.a.position);
        field.arrival = Unit(hop.point - link.b.position);
        field.length = hop.length;
        field.lossLength = link.GetLossLength(hop.length);
        field.closingSpeed = link.GetClosingSpeed(field.departure, field.arrival);
        field.polarization = {}; // as for a fading ray, the amplitude has it all
        field.coupling = {};
        field.shadow = {};

        // Each carrier blends the two nearest sums
        Phasors total{};
        const double steps = hop.sums.size() - 1;
        for (size_t n = 0; n < hop.sums.size(); ++n)
        {
            Lanes shares;
            for (int i = 0; i < LANES; ++i)
            {
                const double place =
                    std::clamp((carriers.frequency[i] - m_range.low) * m_range.Scale() / 2,
                               0.0,
                               1.0);
                shares[i] = Max(0, 1 - std::abs(place * steps - n));
            }
            if (shares != Lanes{})
            {
                const Phasors sum = hop.sums[n].GetField(carriers);
                for (int i = 0; i < LANES; ++i)
                {
                    total.Set(i, total[i] + shares[i] * sum[i]);
                }
                field.rippleDelay =
                    Max(field.rippleDelay, 2 * hop.sums[n].GetSpread() / LIGHT_SPEED);
            }
        }
        const Phasor polarisation = GetPolarisation(link, field);
        for (int i = 0; i < LANES; ++i)
        {
            // No path carries more than was sent
            field.amplitude.Set(i, 1 / Max(1, std::sqrt(Norm(total[i]))) * total[i] * polarisation);
        }
    }
}

} // namespace ns3::thz
