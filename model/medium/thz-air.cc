// SPDX-License-Identifier: GPL-2.0-only

#include "thz-air.h"

#include "ns3/thz-math.h"
#include "ns3/thz-message.h"

namespace ns3::thz
{

double
Air::GetNumberDensity() const
{
    return pressure / (BOLTZMANN * temperature);
}

double
SaturationPressure(double temperature)
{
    const double t = temperature;
    const double blend = std::tanh(0.0415 * (t - 218.8));
    return std::exp(54.842763 - 6763.22 / t - 4.210 * std::log(t) + 0.000367 * t +
                    blend * (53.878 - 1331.22 / t - 9.44523 * std::log(t) + 0.014025 * t));
}

double
Absorber::GetResolution(double fMin, double) const
{
    return 0.05 * fMin;
}

void
RequireRange(const std::vector<double>& frequencies,
             double fMin,
             double fMax,
             const std::string& owner,
             const std::string& advice)
{
    constexpr double SLACK = 1e-6;
    for (double f : {frequencies.front(), frequencies.back()})
    {
        if (f < fMin * (1 - SLACK) || f > fMax * (1 + SLACK))
        {
            Fail("frequency ",
                 FormatFrequency(f),
                 " is outside the range of ",
                 owner,
                 "; allowed: ",
                 FormatFrequency(fMin),
                 " to ",
                 FormatFrequency(fMax),
                 advice.empty() ? "" : ". ",
                 advice);
        }
    }
}

} // namespace ns3::thz
