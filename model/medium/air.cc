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

class Scaled : public Absorber
{
  public:
    Scaled(std::shared_ptr<const Absorber> absorber, double factor)
        : m_absorber(std::move(absorber)),
          m_factor(factor)
    {
    }

    void Check(double fMin, double fMax) const override
    {
        if (m_absorber)
        {
            m_absorber->Check(fMin, fMax);
        }
    }

    double At(double frequency) const override
    {
        return m_absorber ? m_factor * m_absorber->At(frequency) : 0;
    }

    double GetResolution(double fMin, double fMax) const override
    {
        return m_absorber ? m_absorber->GetResolution(fMin, fMax) : fMax;
    }

  private:
    std::shared_ptr<const Absorber> m_absorber;
    double m_factor;
};

} // namespace

std::unique_ptr<Absorber>
MakeScaled(std::shared_ptr<const Absorber> absorber, double factor)
{
    return std::make_unique<Scaled>(std::move(absorber), factor);
}

double
GetThermalNoise(double frequency, double temperature)
{
    const double x = PLANCK * frequency / (BOLTZMANN * temperature);
    return !std::isfinite(x) ? 0 : BOLTZMANN * temperature * (x > 0 ? x / std::expm1(x) : 1);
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
