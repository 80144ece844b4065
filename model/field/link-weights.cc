// SPDX-License-Identifier: GPL-2.0-only

#include "field/link-weights.h"

#include "surface/fresnel.h"

namespace ns3::thz
{

LinkWeights::LinkWeights(const Link& link,
                         const Carriers& carriers,
                         double absorption,
                         std::vector<PathField>& fields)
    : m_link(link),
      m_carriers(carriers),
      m_absorption(absorption),
      m_fields(fields)
{
}

double
LinkWeights::GetGain(int end, const Vec3& direction, double distance) const
{
    return (end == 0 ? m_link.a : m_link.b)
        .aperture.GetGain(direction, distance, m_carriers[m_carriers.longest]);
}

double
LinkWeights::GetPeakGain() const
{
    const auto getPeak = [carrier = m_carriers[m_carriers.longest]](const Aperture& aperture) {
        if (aperture.GetRayleighRange(carrier) > 0)
        {
            // A beam that converges has more gain at its waist
            const Complex waist = aperture.GetSourceOffset(carrier);
            return aperture.GetGain(aperture.GetAxis(), FAR, carrier) * std::norm(waist) /
                   Square(waist.imag());
        }
        return aperture.IsIsotropic() ? 1 : 1e10;
    };
    return getPeak(m_link.a.aperture) * getPeak(m_link.b.aperture);
}

double
LinkWeights::GetReflectance(const Face& face, double cosine) const
{
    if (face.material->IsAbsorber())
    {
        return 0;
    }
    // TE is the stronger, and a slab's echoes can double the field
    const int i = m_carriers.longest;
    const Optics& optics = m_carriers.GetOptics(*face.material);
    const double smooth =
        Norm(Fresnel(optics.index[i], cosine, Refract(optics.index[i], cosine)).te);
    return Min(1, smooth * (optics.thickness > 0 ? 4 : 1)) *
           FastExp(-GetRoughness(m_carriers.wavenumber[i], optics.heightStdDev, 2 * cosine));
}

double
LinkWeights::GetLeastPower(const PathSet& pathSet) const
{
    constexpr double DEEPEST_SHADOW = 1e-3; // in a city, over free space
    const double wavelength = m_carriers.wavelength[m_carriers.longest];
    return m_link.background +
           (pathSet.sights[0]
                ? DEEPEST_SHADOW * Square(GetFriisField(m_link.GetDistance(), wavelength))
                : 0);
}

double
LinkWeights::GetPower(const PathSet& pathSet, size_t first)
{
    const auto sum = [&](bool isLate) {
        m_fields.clear();
        for (size_t i = first; i < pathSet.paths.size(); ++i)
        {
            if ((pathSet.paths[i].order > 1) == isLate)
            {
                AddFields(m_link, pathSet, pathSet.paths[i], m_carriers, m_fields);
            }
        }
        return GetWeighedPower(m_link, m_carriers, m_absorption, m_fields);
    };
    // Paths with more bounces add little between isotropic ends, or if the beams meet on another
    const double early = sum(false);
    const double peak = GetPeakGain();
    const double best = peak * Square(GetFriisField(m_link.GetDistance(),
                                                    m_carriers.wavelength[m_carriers.longest]));
    return early + (peak > 1 && early < 0.1 * best ? sum(true) : 0);
}

double
GetWeighedPower(const Link& link,
                const Carriers& carriers,
                double absorption,
                const std::vector<PathField>& fields)
{
    double power = 0;
    for (const PathField& field : fields)
    {
        power += Norm(field.amplitude[carriers.longest]) *
                 FastExp(-absorption * Max(0, field.length - link.GetDistance()));
    }
    return power;
}

Reach
GetReach(const Link& link, const Carriers& carriers)
{
    if (!link.options.diffraction)
    {
        return {};
    }
    const Carrier carrier = carriers[carriers.longest];
    return {carrier.wavelength,
            {std::abs(link.a.aperture.GetSourceOffset(carrier)),
             std::abs(link.b.aperture.GetSourceOffset(carrier))}};
}

bool
IsDark(const Link& link, const Carriers& carriers, const ThzMaterial& material)
{
    constexpr double DARK = 25 / DB_PER_E;
    if (!link.options.transmission || material.GetThickness() == 0)
    {
        return true;
    }
    const Optics& optics = carriers.GetOptics(material);
    for (int i = 0; i < LANES; ++i)
    {
        if (-2 * carriers.wavenumber[i] * optics.thickness * optics.index.im[i] < DARK)
        {
            return false;
        }
    }
    return true;
}

} // namespace ns3::thz
