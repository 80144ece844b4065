// SPDX-License-Identifier: GPL-2.0-only

#include "antenna/stock-beam.h"

#include <algorithm>
#include <vector>

namespace ns3::thz
{

namespace
{

constexpr double SCAN_STEP = PI / 360; //!< rad; a narrower beam over a flat floor goes unseen
constexpr double NARROW = 0.3;         //!< rad

/** @return an angle, moved by whole turns to within half a turn of 0 */
double
Wrap(double angle)
{
    return std::remainder(angle, 2 * PI);
}

} // namespace

StockBeam::StockBeam(const Aperture& aperture)
{
    if (!aperture.IsStock())
    {
        return;
    }
    auto gainAt = [&](int axis, double offset) {
        const double azimuth = m_centre[0] + (axis == 0 ? offset : 0);
        const double elevation = std::clamp(m_centre[1] + (axis == 1 ? offset : 0), -1.57, 1.57);
        const double level = std::cos(elevation);
        const Vec3 direction{level * std::cos(azimuth),
                             level * std::sin(azimuth),
                             std::sin(elevation)};
        return aperture.GetGain(direction, FAR, {});
    };
    auto climb = [&](int axis, double step, int steps) {
        double best = 0;
        for (int i = -steps; i <= steps; ++i)
        {
            if (const double gain = gainAt(axis, i * step); gain > m_peak)
            {
                m_peak = gain;
                best = i * step;
            }
        }
        m_centre[axis] += best;
    };
    m_peak = gainAt(0, 0);
    climb(0, SCAN_STEP, 360);
    climb(1, SCAN_STEP, 180);
    if (m_centre[1] != 0)
    {
        climb(0, SCAN_STEP, 360);
    }
    for (const int axis : {0, 1})
    {
        climb(axis, SCAN_STEP / 16, 8);
        double& width = m_width[axis];
        for (width = SCAN_STEP / 16; width < PI; width *= 1.25)
        {
            if (M_E * std::min(gainAt(axis, width), gainAt(axis, -width)) < m_peak)
            {
                break;
            }
        }
    }
}

bool
StockBeam::IsNarrow() const
{
    return std::min(m_width[0], m_width[1]) < NARROW;
}

void
StockBeam::GetMissedGain(const Vec3* directions, int side, std::array<double, 2>* missed) const
{
    std::vector<Bearing> offsets(side * side);
    std::transform(directions, directions + offsets.size(), offsets.begin(), [&](const Vec3& d) {
        return Bearing{Wrap(std::atan2(d.y, d.x) - m_centre[0]),
                       std::asin(std::clamp(d.z, -1.0, 1.0)) - m_centre[1]};
    });
    for (int i = 0; i < side * side; ++i)
    {
        const int neighbours[] = {i / side + 1 < side ? i + side : i - side,
                                  i % side + 1 < side ? i + 1 : i - 1};
        double steps[2] = {}; // along each axis of the grid, in widths, squared
        double gap = 0;       // from the beam to the point's cell, likewise
        for (const int angle : {0, 1})
        {
            double reach = 0;
            for (const int axis : {0, 1})
            {
                const double step = Wrap(offsets[neighbours[axis]][angle] - offsets[i][angle]);
                steps[axis] += Square(step / m_width[angle]);
                reach += std::abs(step);
            }
            gap += Square(std::max(0.0, std::abs(offsets[i][angle]) - reach) / m_width[angle]);
        }
        for (const int axis : {0, 1})
        {
            // The error of a Gaussian's sum at even steps, and at most its share of one step
            const double step2 = steps[axis] + 1e-9;
            missed[i][axis] =
                m_peak * std::exp(-gap - PI * PI / step2) * std::min(2.0, std::sqrt(PI / step2));
        }
    }
}

} // namespace ns3::thz
