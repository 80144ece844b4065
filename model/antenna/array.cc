// SPDX-License-Identifier: GPL-2.0-only

#include "antenna/array.h"

#include "core/simd.h"

#include <algorithm>
#include <numeric>

namespace ns3::thz
{

namespace
{

/** A uniform line's side lobes hold 9.7 % of its power, as does their mean beyond this N x / 2. */
constexpr double FIRST_NULL = 3.27;

/** The mean of GetMeanFactor()'s soft onset, over that of a sharp one: (pi / 8) / sin(pi / 8). */
constexpr double SOFT_ONSET = 1.026;

/** The scattering integral looks for one beam. It finds the others if they are this wide, in rad.
 */
constexpr double WIDE_LOBE = 0.05;

/** Lines of no more elements have no side lobes to average. */
constexpr uint32_t SHORT_LINE = 5;

} // namespace

Array::Line::Line(const std::vector<double>& amplitudes)
{
    const double sum = std::accumulate(amplitudes.begin(), amplitudes.end(), 0.0);
    const double power =
        std::inner_product(amplitudes.begin(), amplitudes.end(), amplitudes.begin(), 0.0);
    peak = Square(sum) / power;
    if (amplitudes.size() > 1)
    {
        // The side lobes come from the two ends, and the beam has the rest of the power
        tail = (Square(amplitudes.front()) + Square(amplitudes.back())) / (4 * power);
        onset = Square(FIRST_NULL / peak);
        const double share = Min(0.5, SOFT_ONSET * 2 * tail / (PI * std::sqrt(onset)));
        variance = PI * Square((1 - share) / peak);
    }
}

double
Array::Line::At(double t, double widening) const
{
    const double ratio = t / (onset * widening);
    const double cube = ratio * ratio * ratio;
    return peak / std::sqrt(widening) * FastExp(-t / (variance * widening)) +
           tail / (onset * widening) * cube / (1 + cube * ratio);
}

Array::Array(const Panel& panel,
             const Feed& feed,
             std::vector<Complex> weights,
             const ThzAntennaModel& element)
    : m_panel(panel),
      m_feed(feed),
      m_weights(std::move(weights)),
      m_element(element, Pose{panel.normal, panel.axes[1].direction})
{
    const uint32_t columns = panel.axes[0].count;
    std::vector<double> sums[] = {std::vector<double>(columns),
                                  std::vector<double>(panel.axes[1].count)};
    double power = 0;
    for (size_t n = 0; n < m_weights.size(); ++n)
    {
        power += std::norm(m_weights[n]);
        sums[0][n % columns] += std::abs(m_weights[n]);
        sums[1][n / columns] += std::abs(m_weights[n]);
        m_hasOneBeam = m_hasOneBeam && m_weights[n].imag() == 0 && m_weights[n].real() > 0;
    }
    for (Complex& weight : m_weights)
    {
        weight /= std::sqrt(power);
    }
    m_lines = {Line(sums[0]), Line(sums[1])};

    // A taper is a row's times a column's, and falls from the middle to both ends
    const double total = std::accumulate(sums[0].begin(), sums[0].end(), 0.0);
    m_hasOneBeam = m_hasOneBeam && Square(total) / power > 0.95 * m_lines[0].peak * m_lines[1].peak;
    for (const auto& line : sums)
    {
        const auto top = std::max_element(line.begin(), line.end());
        m_hasOneBeam = m_hasOneBeam && std::is_sorted(line.begin(), top) &&
                       std::is_sorted(top, line.end(), std::greater<>());
    }
}

const std::vector<double>&
Array::GetLeads(const Pose& pose, const Carrier& carrier) const
{
    // The steps are fixed, so they do not follow the last digits of a dispersive medium's index
    const double index = LIGHT_SPEED / (carrier.wavelength * carrier.frequency);
    const double wavelength =
        LIGHT_SPEED / m_feed.frequency * 4096 / std::max(1.0, std::floor(4096 * index + 0.5));
    if (pose == m_leadsPose && wavelength == m_leadsWavelength)
    {
        return m_leads;
    }
    m_leadsPose = pose;
    m_leadsWavelength = wavelength;
    m_leads.resize(m_weights.size());
    const double first = GetExcessPath(m_panel.At(0), pose.axis, pose.distance);
    const double step = std::ldexp(wavelength, -static_cast<int>(m_feed.bits));
    Complex rounded = 0;
    double exact = 0;
    for (size_t n = 0; n < m_leads.size(); ++n)
    {
        const double lead = GetExcessPath(m_panel.At(n), pose.axis, pose.distance);
        m_leads[n] = lead;
        if (m_feed.bits > 0)
        {
            m_leads[n] = first + step * RoundSteps((lead - first) / step);
            rounded +=
                std::polar(std::abs(m_weights[n]), 2 * PI * (m_leads[n] - lead) / wavelength);
            exact += std::abs(m_weights[n]);
        }
    }
    m_coherent = m_feed.bits > 0 ? Min(1, std::norm(rounded / exact)) : 1;
    return m_leads;
}

Complex
Array::GetFactor(const Pose& pose,
                 const Vec3& direction,
                 double distance,
                 const Carrier& carrier) const
{
    const std::vector<double>& leads = GetLeads(pose, carrier);
    const double perMetre = GetTurnsPerMetre(carrier);
    const double nearest = carrier.wavelength / (4 * PI);
    Phasor sum{0, 0};
    for (size_t n = 0; n < leads.size(); ++n)
    {
        const double excess = GetExcessPath(m_panel.At(n), direction, distance);
        const double size =
            distance == FAR ? 1 : Max(distance, nearest) / Max(distance + excess, nearest);
        sum = sum + size * Phasor{m_weights[n].real(), m_weights[n].imag()} *
                        Turn(leads[n] * perMetre - excess / carrier.wavelength);
    }
    return {sum.re, sum.im};
}

double
Array::GetFarWidth2(int axis, const Carrier& carrier) const
{
    return m_lines[axis].variance * Square(carrier.wavelength / (PI * m_panel.axes[axis].spacing));
}

double
Array::GetWidening(int axis, const Pose& pose, double distance, const Carrier& carrier) const
{
    // As a Gaussian beam's, whose Rayleigh range is that of the panel as the beam sees it
    const double shortening = 1 - Square(Dot(pose.axis, m_panel.axes[axis].direction));
    const double rayleigh =
        shortening * carrier.wavelength / (2 * PI * GetFarWidth2(axis, carrier));
    return 1 + Square(rayleigh * (1 / Max(distance, carrier.wavelength) - 1 / pose.distance));
}

double
Array::GetMeanFactor(const Pose& pose,
                     const Vec3& direction,
                     double distance,
                     const Carrier& carrier) const
{
    if (!m_hasOneBeam)
    {
        return std::norm(GetFactor(pose, direction, distance, carrier));
    }
    const double perMetre = GetTurnsPerMetre(carrier);
    double turns[2];
    bool isCopy = Dot(direction, m_panel.normal) * Dot(pose.axis, m_panel.normal) < 0;
    for (const int i : {0, 1})
    {
        const Panel::Axis& axis = m_panel.axes[i];
        turns[i] = axis.spacing * (Dot(direction, axis.direction) / carrier.wavelength -
                                   Dot(pose.axis, axis.direction) * perMetre);
        isCopy = isCopy || (axis.count > 1 && std::abs(turns[i]) > 0.5);
    }
    double factor = 1;
    for (const int i : {0, 1})
    {
        const double count = m_panel.axes[i].count;
        const double t = Square(Turn(turns[i] / 2).im);
        if (count > SHORT_LINE)
        {
            // No wider than a lobe's share of the directions allows
            const double wide =
                Min(Square(WIDE_LOBE) / GetFarWidth2(i, carrier), 0.1 / m_lines[i].variance);
            factor *=
                m_lines[i].At(t, Max(GetWidening(i, pose, distance, carrier), isCopy ? wide : 1));
        }
        else if (count > 1)
        {
            factor *= t > 1e-12 ? Square(Turn(count * turns[i] / 2).im) / (count * t) : count;
        }
    }
    if (m_feed.bits > 0)
    {
        // What the phases' steps take from the beam goes everywhere
        GetLeads(pose, carrier);
        factor = m_coherent * factor + 1 - m_coherent;
    }
    return factor;
}

BeamShape
Array::GetShape(const Pose& pose, double distance, const Carrier& carrier) const
{
    const double peak = m_lines[0].peak * m_lines[1].peak;
    if (!m_hasOneBeam || std::min(m_panel.axes[0].count, m_panel.axes[1].count) <= SHORT_LINE)
    {
        return {0, static_cast<double>(m_weights.size())};
    }
    double widths[2];
    double copies = peak;
    for (const int i : {0, 1})
    {
        widths[i] = std::sqrt(GetFarWidth2(i, carrier) * GetWidening(i, pose, distance, carrier));
        copies *= std::sqrt(
            Min(1, Max(GetFarWidth2(i, carrier) / Square(WIDE_LOBE), m_lines[i].variance / 0.1)));
    }
    // A beam that is steered aside is wider in that plane. The side lobes lie along the two axes.
    const double scan = Max(std::abs(Dot(pose.axis, m_panel.normal)), 1e-3);
    const double width = Max(widths[0], widths[1]) / std::sqrt(scan);
    const double floor = Max(copies, peak / (2 * Square(5 * 1.6)) + 1);
    return width < 0.5 ? BeamShape{width, floor} : BeamShape{0, peak};
}

} // namespace ns3::thz
