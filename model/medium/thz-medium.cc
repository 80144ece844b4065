// SPDX-License-Identifier: GPL-2.0-only

#include "thz-medium.h"

#include "core/message.h"

#include <algorithm>
#include <cmath>

namespace ns3
{

NS_OBJECT_ENSURE_REGISTERED(ThzMedium);

TypeId
ThzMedium::GetTypeId()
{
    static TypeId tid = TypeId("ns3::ThzMedium").SetParent<Object>().SetGroupName("Terahertz");
    return tid;
}

std::vector<double>
ThzMedium::GetAbsorption(const std::vector<double>& frequencies) const
{
    for (double f : frequencies)
    {
        if (!(f > 0 && std::isfinite(f)))
        {
            thz::Fail("a frequency must be positive and finite, not ", f, " Hz");
        }
    }
    return DoGetAbsorption(frequencies);
}

double
ThzMedium::GetAbsorption(double frequency) const
{
    return GetAbsorption(std::vector<double>{frequency}).front();
}

Ptr<const ThzMedium>
ThzMedium::GetMeanAlong(const Vector&, const Vector&) const
{
    return this;
}

double
ThzMedium::GetRefractiveIndex(double) const
{
    return 1;
}

double
ThzMedium::GetGroupIndex(double frequency) const
{
    // Within an absorption band the formula can give under 1, but no signal outruns light.
    constexpr double STEP = 1e-7;
    const double above = GetRefractiveIndex(frequency * (1 + STEP));
    const double below = GetRefractiveIndex(frequency * (1 - STEP));
    return std::max(1.0, GetRefractiveIndex(frequency) + (above - below) / (2 * STEP));
}

std::complex<double>
ThzMedium::GetChirality(double) const
{
    return 0;
}

std::optional<std::array<ThzPlaneWave, 2>>
ThzMedium::GetPlaneWaves(const Vector&) const
{
    return std::nullopt;
}

double
ThzMedium::GetResolution(double fMin, double) const
{
    return 0.01 * fMin;
}

double
ThzMedium::GetTemperature() const
{
    return 296;
}

} // namespace ns3
