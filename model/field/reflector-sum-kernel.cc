// SPDX-License-Identifier: GPL-2.0-only

#include "field/reflector-sum.h"

#include <algorithm>

namespace ns3::thz
{

namespace
{

constexpr double BIN_PHASE = 0.07;  //!< the most that a bin turns across its width, rad
constexpr double MAX_NODES = 257;   //!< along each side of the grid of light
constexpr double NEGLIGIBLE = 1e-5; //!< of a bin's field, over the largest's

/** @return the step in m that follows what an end's antenna does across a reflector */
double
GetLightStep(const End& end, const Reflector& reflector, const Carrier& carrier)
{
    if (end.aperture.IsIsotropic())
    {
        return HUGE_VAL;
    }
    // Six steps to a beam's width, or to that of an array's narrowest lobe
    constexpr double BROAD = 0.1; // rad
    const double distance =
        Max(reflector.GetHeight(end.position),
            Length(end.position - reflector.centre) - reflector.panel.GetRadius());
    const double width = end.aperture.GetShape(distance, carrier).width;
    const double lobe = end.aperture.GetRipplePeriod() / carrier.frequency;
    return distance * std::min({width > 0 ? width : BROAD, BROAD, lobe}) / 6;
}

/** @return the field that both antennas and the shadows give a reflector, over two spherical waves
 */
SurfaceGrid<Complex>
GetLight(const Link& link,
         const Reflector& reflector,
         const SurfaceGrid<double>& shadow,
         const Carrier& carrier)
{
    const double step =
        Min(GetLightStep(link.a, reflector, carrier), GetLightStep(link.b, reflector, carrier));
    SurfaceGrid<Complex> light;
    for (const int axis : {0, 1})
    {
        const double wanted = Min(std::ceil(reflector.GetSize(axis) / step) + 1, MAX_NODES);
        light.counts[axis] = Max(wanted, 2 * shadow.counts[axis] - 1);
    }
    for (uint32_t j = 0; j < light.counts[1]; ++j)
    {
        for (uint32_t i = 0; i < light.counts[0]; ++i)
        {
            const double x = i / (light.counts[0] - 1.0);
            const double y = j / (light.counts[1] - 1.0);
            const Vec3 point =
                reflector.At((x - 0.5) * reflector.GetSize(0), (y - 0.5) * reflector.GetSize(1));
            Complex value = shadow.At(x, y);
            for (const End* end : {&link.a, &link.b})
            {
                const Vec3 way = point - end->position;
                value *= end->aperture.GetField(Unit(way), Length(way), carrier);
            }
            light.values.push_back(value);
        }
    }
    return light;
}

/** The distances from a point to the elements of one row. */
struct Row
{
    Row(const Reflector& reflector, const Vec3& point, double y)
        : foot(Dot(point - reflector.centre, reflector.panel.axes[0].direction)),
          rest(Square(reflector.GetHeight(point)) +
               Square(y - Dot(point - reflector.centre, reflector.panel.axes[1].direction)))
    {
    }

    THZ_INLINE double At(double x) const
    {
        return std::sqrt((x - foot) * (x - foot) + rest);
    }

    double foot; //!< where the point is along the row
    double rest; //!< the square of its distance from the row
};

} // namespace

THZ_VECTORIZED void
ReflectorSum::Add(const Link& link,
                  const Reflector& reflector,
                  double length,
                  const SurfaceGrid<Complex>& light,
                  const Carrier& carrier)
{
    const auto& [across, up] = reflector.panel.axes;
    const int columns = static_cast<int>(across.count);
    const double firstX = across.At(0);
    const double spacing = across.spacing;
    const double scale =
        spacing * up.spacing *
        std::sqrt(reflector.GetHeight(link.a.position) * reflector.GetHeight(link.b.position)) /
        (4 * PI);
    const double nearest2 = Square(carrier.wavelength / (4 * PI));

    // Each element leads by its way between the points that the surface joins, at its own frequency
    const auto joins = reflector.joins.value_or(std::array{reflector.centre, reflector.centre});
    const double builtFor = carrier.wavelength * carrier.frequency / reflector.frequency;
    const double leadPerMetre = reflector.joins ? 1 / builtFor : 0;
    const double firstLead = Row(reflector, joins[0], up.At(0)).At(firstX) +
                             Row(reflector, joins[1], up.At(0)).At(firstX);
    const double levels =
        std::ldexp(1, static_cast<int>(reflector.bits == 0 ? 24 : reflector.bits));
    const double perLevel = 1 / levels;
    const double perMetre = m_perMetre;

    std::vector<double> memory(3 * size_t{across.count});
    double* excess = memory.data();
    double* re = excess + columns;
    double* im = re + columns;
    for (uint32_t r = 0; r < up.count; ++r)
    {
        const Row a(reflector, link.a.position, up.At(r));
        const Row b(reflector, link.b.position, up.At(r));
        const Row from(reflector, joins[0], up.At(r));
        const Row to(reflector, joins[1], up.At(r));
        THZ_SIMD
        for (int c = 0; c < columns; ++c)
        {
            const double x = firstX + c * spacing;
            const double lead = (from.At(x) + to.At(x) - firstLead) * leadPerMetre;
            const double product = Max(a.At(x) * b.At(x), nearest2);
            excess[c] = a.At(x) + b.At(x) - length;
            const Phasor field =
                scale / (product * std::sqrt(product)) *
                Turn(0.25 + perLevel * RoundSteps(lead * levels) - excess[c] * perMetre);
            re[c] = field.re;
            im[c] = field.im;
        }
        for (int c = 0; c < columns; ++c)
        {
            const Complex lit = light.At((c + 0.5) / columns, (r + 0.5) / up.count);
            const Phasor field = Phasor{re[c], im[c]} * Phasor{lit.real(), lit.imag()};
            const double place =
                std::clamp((excess[c] - m_first) / m_step, 0.0, m_bins.size() - 1.5);
            const auto bin = static_cast<size_t>(place);
            m_bins[bin] = m_bins[bin] + (bin + 1 - place) * field;
            m_bins[bin + 1] = m_bins[bin + 1] + (place - bin) * field;
        }
    }
}

ReflectorSum::ReflectorSum(const Link& link,
                           const Reflector& reflector,
                           double length,
                           const SurfaceGrid<double>& shadow,
                           const Carrier& carrier,
                           double reach)
    : m_perMetre(1 / carrier.wavelength),
      m_step(Min(1e-3, BIN_PHASE * carrier.wavelength * carrier.frequency / (2 * PI * reach + 1)))
{
    // No way differs from the path by more than twice the surface's diagonal. One bin is at 0.
    const double half = std::ceil(4 * reflector.panel.GetRadius() / m_step) + 1;
    m_first = -half * m_step;
    m_bins.assign(2 * half + 1, {0, 0});
    Add(link, reflector, length, GetLight(link, reflector, shadow, carrier), carrier);

    double largest = 0;
    for (const Phasor& bin : m_bins)
    {
        largest = Max(largest, Norm(bin));
    }
    const auto counts = [&](const Phasor& bin) { return Norm(bin) > Square(NEGLIGIBLE) * largest; };
    m_bins.erase(std::find_if(m_bins.rbegin(), m_bins.rend(), counts).base(), m_bins.end());
    const auto first = std::find_if(m_bins.begin(), m_bins.end(), counts);
    m_first += m_step * (first - m_bins.begin());
    m_bins.erase(m_bins.begin(), first);
}

THZ_VECTORIZED Phasors
ReflectorSum::GetField(const Carriers& carriers) const
{
    // Horner's rule in the turn from one bin to the next
    Phasors turn;
    Phasors sum{};
    for (int i = 0; i < LANES; ++i)
    {
        turn.Set(i, Turn(m_step * (m_perMetre - 1 / carriers.wavelength[i])));
    }
    for (auto bin = m_bins.rbegin(); bin != m_bins.rend(); ++bin)
    {
        const Phasor value = *bin;
        THZ_SIMD
        for (int i = 0; i < LANES; ++i)
        {
            sum.Set(i, sum[i] * turn[i] + value);
        }
    }
    for (int i = 0; i < LANES; ++i)
    {
        sum.Set(i, sum[i] * Turn(m_first * (m_perMetre - 1 / carriers.wavelength[i])));
    }
    return sum;
}

} // namespace ns3::thz
