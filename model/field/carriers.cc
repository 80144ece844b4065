// SPDX-License-Identifier: GPL-2.0-only

#include "field/carriers.h"

#include "core/message.h"

#include <algorithm>

namespace ns3::thz
{

namespace
{

/** An echo whose field is weaker than this leaves no ripple worth resolving. */
constexpr double FAINT_ECHO = 1e-5;

} // namespace

Lanes
Interval::At(const Lanes& x) const
{
    Lanes frequencies;
    for (int i = 0; i < LANES; ++i)
    {
        frequencies[i] = Centre() + 0.5 * (high - low) * x[i];
    }
    return frequencies;
}

Lanes
Repeat(double frequency)
{
    Lanes lanes;
    lanes.fill(frequency);
    return lanes;
}

double
GetCheckedIndex(const ThzMedium& medium, double frequency)
{
    const double index = medium.GetRefractiveIndex(frequency);
    if (!(index > 0 && std::isfinite(index)))
    {
        Fail(medium.GetInstanceTypeId().GetName(),
             " has the refractive index ",
             index,
             " at ",
             FormatFrequency(frequency),
             "; it must be positive and finite");
    }
    return index;
}

Carriers::Carriers(const ThzMedium& medium, const Lanes& frequencies)
    : frequency(frequencies),
      chiral(false)
{
    for (int i = 0; i < LANES; ++i)
    {
        const double vacuum = 2 * PI * frequency[i] / LIGHT_SPEED;
        const Complex xi = medium.GetChirality(frequency[i]);
        m_index[i] = GetCheckedIndex(medium, frequency[i]);
        wavenumber[i] = vacuum * m_index[i];
        wavelength[i] = 2 * PI / wavenumber[i];
        rotation.Set(i, {vacuum * xi.real(), vacuum * xi.imag()});
        chiral = chiral || xi != 0.0;
    }
    longest = std::max_element(wavelength.begin(), wavelength.end()) - wavelength.begin();
}

const Optics&
Carriers::GetOptics(const ThzMaterial& material) const
{
    for (const auto& known : m_optics)
    {
        if (known->material == &material)
        {
            return *known;
        }
    }
    auto optics = std::make_unique<Optics>();
    optics->material = &material;
    optics->thickness = material.GetThickness();
    optics->heightStdDev = material.GetHeightStdDev();
    optics->correlationLength = material.GetCorrelationLength();
    for (int i = 0; i < LANES; ++i)
    {
        const Complex n = material.GetRefractiveIndex(frequency[i]) / m_index[i];
        const Complex xi = material.GetChirality(frequency[i]) / m_index[i];
        if (!(n.real() > 0 && n.imag() <= 0 && std::isfinite(std::norm(n) + std::norm(xi))))
        {
            Fail("material '",
                 material.GetName(),
                 "' has the index ",
                 n * m_index[i],
                 " at ",
                 FormatFrequency(frequency[i]),
                 "; allowed: n - j kappa with n > 0 and kappa >= 0");
        }
        optics->index.Set(i, {n.real(), n.imag()});
        optics->chirality.Set(i, {xi.real(), xi.imag()});
        optics->chiral = optics->chiral || xi != 0.0;

        const double crossing = optics->thickness * m_index[i] / LIGHT_SPEED;
        const bool echoes = std::exp(2 * wavenumber[i] * optics->thickness * n.imag()) > FAINT_ECHO;
        optics->rippleDelay = std::max({optics->rippleDelay,
                                        echoes ? 2 * n.real() * crossing : 0,
                                        std::abs(xi.real()) * crossing});
    }
    return *m_optics.emplace_back(std::move(optics));
}

} // namespace ns3::thz
