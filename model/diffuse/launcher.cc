// SPDX-License-Identifier: GPL-2.0-only

#include "diffuse/launcher.h"

#include "core/simd.h"

namespace ns3::thz
{

namespace
{

constexpr double BEAM_SHARE = 0.85;   //!< of the rays of an end that has a beam
constexpr double SCALE = 0.6;         //!< over the beam's width: half of its rays are within that
constexpr double TYPICAL_RANGE = 4.0; //!< m; a beam's width depends on it in the near field

} // namespace

Launcher::Launcher(const Aperture& aperture, const StockBeam& stock, const Carrier& carrier)
{
    std::array<double, 2> widths{};
    if (stock.IsNarrow())
    {
        const auto [azimuth, elevation] = stock.GetCentre();
        m_ahead = {std::cos(azimuth), std::sin(azimuth), 0};
        m_pole = {0, 0, 1};
        m_rise = std::sin(elevation);
        widths = stock.GetWidths();
    }
    else
    {
        // The frame is singular along one direction, which no beam is likely to be given
        m_ahead = aperture.GetAxis();
        m_pole = Unit(Cross(m_ahead, {0.5772157, 0.2360680, 0.7390851}), Across(m_ahead));
        widths.fill(aperture.GetShape(TYPICAL_RANGE, carrier).width);
    }
    if (widths[0] > 0)
    {
        m_beamShare = BEAM_SHARE;
        m_width = Min(1, Min(widths[0], widths[1]));
        m_scale[0] = SCALE * Min(widths[0], 2);
        m_scale[1] = SCALE * Min(widths[1], 1);
    }
}

double
Launcher::Draw(const double* draws, Vec3& direction) const
{
    const Phasor round = Turn(draws[0]);
    double spread = 1; // 1 + the square of the offset from the beam, in scales
    if (draws[1] < m_beamShare)
    {
        spread = 1 / Square(1 - draws[1] / m_beamShare);
        const Phasor offset = std::sqrt(spread - 1) * round;
        const double azimuth = m_scale[0] * offset.re;
        const double rise = m_rise + m_scale[1] * offset.im;
        if (std::abs(azimuth) >= PI || std::abs(rise) >= 1)
        {
            return 0;
        }
        const Phasor level = std::sqrt(1 - rise * rise) * Turn(azimuth / (2 * PI));
        direction = Unit(level.re * m_ahead + level.im * Cross(m_pole, m_ahead) + rise * m_pole);
    }
    else
    {
        const double z = 2 * (draws[1] - m_beamShare) / (1 - m_beamShare) - 1;
        const Phasor level = std::sqrt(1 - z * z) * round;
        direction = Unit({level.re, level.im, z});
        if (m_beamShare == 0)
        {
            return 1;
        }
        const double azimuth =
            std::atan2(Dot(direction, Cross(m_pole, m_ahead)), Dot(direction, m_ahead));
        spread +=
            Square(azimuth / m_scale[0]) + Square((Dot(direction, m_pole) - m_rise) / m_scale[1]);
    }
    const double beam = 2 / (m_scale[0] * m_scale[1] * spread * std::sqrt(spread));
    return 1 / (1 - m_beamShare + m_beamShare * beam);
}

} // namespace ns3::thz
