// SPDX-License-Identifier: GPL-2.0-only

#include "thz-availability.h"

#include "core/math.h"
#include "core/message.h"
#include "medium/weather.h"

#include "ns3/log.h"

#include <algorithm>
#include <boost/math/tools/roots.hpp>
#include <vector>

namespace ns3
{

NS_LOG_COMPONENT_DEFINE("ThzAvailability");

namespace
{

constexpr double RAREST = 1e-3; //!< the least per cent of the year that P.530 has a fade for
constexpr int STEPS = 4000;     //!< of the rain's distribution

/** The rain's fade against the share of the year, by ITU-R P.530-17, equations 32 to 36. */
class RainFade
{
  public:
    RainFade(const ThzFadeCauses& causes, double frequency)
    {
        if (causes.rainRate == 0)
        {
            return;
        }
        thz::ValidRange{1e9, 1e12, "the rain's law (ITU-R P.838)", ""}.Require(frequency,
                                                                               frequency);
        if (frequency > 100e9 || causes.distance > 60e3)
        {
            thz::WarnOnce("P.530",
                          "ITU-R P.530's statistics of rain hold up to 100 GHz and 60 km; beyond, "
                          "the fade is an extrapolation");
        }
        const double f = frequency / 1e9;
        const double d = causes.distance / 1e3;
        const auto [k, alpha] = thz::GetRainLaw(frequency, 0, causes.tilt);
        const double shortening = 0.477 * std::pow(d, 0.633) *
                                      std::pow(causes.rainRate, 0.073 * alpha) *
                                      std::pow(f, 0.123) +
                                  10.579 * std::expm1(-0.024 * d);
        const double factor = 1 / std::max(shortening, 0.4);
        const double c0 = 0.12 + 0.4 * std::pow(std::log10(std::max(f, 10.0) / 10), 0.8);
        m_atOnePerCent = k * std::pow(causes.rainRate, alpha) * d * factor * std::pow(0.07, c0) *
                         std::pow(0.12, 1 - c0);
        m_c2 = 0.855 * c0 + 0.546 * (1 - c0);
        m_c3 = 0.139 * c0 + 0.043 * (1 - c0);
        NS_LOG_INFO("the distance factor is " << factor << ", and 0.01 % sees " << At(0.01)
                                              << " dB");
    }

    /** @return the fade in dB that is exceeded for so many per cent of the year */
    double At(double percent) const
    {
        return m_atOnePerCent * std::pow(percent, -(m_c2 + m_c3 * std::log10(percent)));
    }

  private:
    double m_atOnePerCent{0};
    double m_c2{0};
    double m_c3{0};
};

void
Require(const char* name, double value, double min, double max, const char* unit)
{
    if (!(value >= min && value <= max))
    {
        thz::Fail(name, " is ", value, "; allowed: ", min, " to ", max, unit);
    }
}

} // namespace

double
ThzGetFadeMargin(const ThzFadeCauses& causes, double frequency, double availability)
{
    Require("the availability", availability, 0.99, 0.99999, "");
    Require("the frequency", frequency, 1, 1e15, " Hz");
    Require("the distance", causes.distance, 1e-3, 1e6, " m");
    Require("the rain rate", causes.rainRate, 0, 1000, " mm/h");
    Require("the tilt", causes.tilt, -180, 180, " degrees");
    Require("the sway", causes.sway, 0, 90, " degrees");
    const RainFade rain(causes, frequency);
    const double percent = 100 * (1 - availability);
    if (causes.sway == 0)
    {
        return rain.At(percent);
    }
    Require("the beam width", causes.beamWidth, 1e-6, 180, " degrees");

    // The squares of four normal angles add up to a gamma distribution of shape 2.
    const double scale = 2 * 40 * std::log10(2) * thz::Square(causes.sway / causes.beamWidth);
    const auto swayExceeds = [scale](double db) {
        return db <= 0 ? 1 : (1 + db / scale) * std::exp(-db / scale);
    };
    // The year, in shares that each have one depth of rain. The rarest has the deepest known.
    std::vector<std::pair<double, double>> shares{{RAREST, rain.At(RAREST)}};
    const double ratio = std::pow(100 / RAREST, 1.0 / STEPS);
    for (int i = 0; i < STEPS; ++i)
    {
        const double low = RAREST * std::pow(ratio, i);
        shares.emplace_back(low * (ratio - 1), rain.At(low * std::sqrt(ratio)));
    }
    const auto excess = [&](double margin) {
        double sum = 0;
        for (const auto& [share, depth] : shares)
        {
            sum += share * swayExceeds(margin - depth);
        }
        return sum - percent;
    };
    const auto [low, high] =
        boost::math::tools::bisect(excess,
                                   0.0,
                                   rain.At(RAREST) + 30 * scale,
                                   boost::math::tools::eps_tolerance<double>(24));
    if (swayExceeds(24) > 1 - availability)
    {
        thz::WarnOnce("sway",
                      "the sway takes the antennas out of their main lobes, so its fade is only a "
                      "rough figure");
    }
    return (low + high) / 2;
}

} // namespace ns3
