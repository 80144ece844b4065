// SPDX-License-Identifier: GPL-2.0-only

#include "medium/air.h"

#include "core/math.h"
#include "core/message.h"
#include "io/text-file.h"

#include <algorithm>

namespace ns3::thz
{

namespace
{
constexpr double SMOOTH_STEP = 0.05; //!< of the frequency: follows a power law
}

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

void
Absorber::Check(double, double) const
{
}

double
Absorber::GetResolution(double fMin, double) const
{
    return SMOOTH_STEP * fMin;
}

bool
ValidRange::Contains(double frequency) const
{
    constexpr double SLACK = 1e-6;
    return frequency >= fMin * (1 - SLACK) && frequency <= fMax * (1 + SLACK);
}

void
ValidRange::Require(double low, double high) const
{
    for (double f : {low, high})
    {
        if (!Contains(f))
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

double
Resolve(const std::vector<Feature>& lines, double fMin, double fMax)
{
    double step = SMOOTH_STEP * fMin;
    for (const auto& [centre, width] : lines)
    {
        // From outside the range, a line shows only a wing as smooth as it is far.
        const double gap = std::max(fMin - centre, centre - fMax);
        step = std::min(step, std::max(width, gap / 2));
    }
    return step;
}

std::vector<std::string>
SplitList(const std::string& list, char separator)
{
    std::vector<std::string> parts;
    std::istringstream stream(list);
    for (std::string part; std::getline(stream, part, separator);)
    {
        if (!Trim(part).empty())
        {
            parts.emplace_back(Trim(part));
        }
    }
    return parts;
}

std::pair<std::string, std::string>
SplitSetting(const std::string& setting)
{
    const std::string_view text = setting;
    const size_t mark = text.find_first_of("=:");
    return {std::string(Trim(text.substr(0, mark))),
            std::string(mark == text.npos ? "" : Trim(text.substr(mark + 1)))};
}

} // namespace ns3::thz
