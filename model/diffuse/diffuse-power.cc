// SPDX-License-Identifier: GPL-2.0-only

#include "diffuse/diffuse-power.h"

namespace ns3::thz
{

DiffusePower::DiffusePower(const Options& options, const Geometry* geometry)
    : m_integral(DiffuseIntegral::Create(options)),
      m_transport(options, geometry)
{
}

bool
DiffusePower::Begin(const Link& link, const PathSet& pathSet)
{
    const bool hasLobes = m_integral->Begin(link, pathSet);
    if (!hasLobes && !(m_transport.IsNeeded() && link.options.scattering == Options::KIRCHHOFF))
    {
        return false;
    }
    m_distance = link.GetDistance();
    m_stockBeams[0] = StockBeam(link.a.aperture);
    m_stockBeams[1] = StockBeam(link.b.aperture);
    return true;
}

void
DiffusePower::Integrate(const Link& link,
                        const Carriers& carriers,
                        double absorption,
                        std::optional<double> rays)
{
    m_absorption = absorption;
    m_integral->Integrate(link, carriers, absorption, m_stockBeams, rays);
    for (size_t i = 0; rays && i < m_integral->GetPatches().size(); ++i)
    {
        *rays += m_integral->GetPatches()[i].elements->total[0];
    }
    m_transport.Run(link, carriers, absorption, m_stockBeams, rays);
}

DiffuseTap
DiffusePower::MakeDiffuseTap(const Powers& power, double length) const
{
    DiffuseTap tap(power, length);
    tap.c[0] += m_absorption * (length - m_distance);
    return tap;
}

void
DiffusePower::GetDiffuseTaps(double greatest, std::vector<DiffuseTap>& taps)
{
    // Eight bins to each doubling of 1 + excess / 2, where excess is the loss that the band's
    // greatest k adds to a path: the first bins are a quarter of a neper wide
    const double scale = 0.5 * (greatest - m_absorption);
    m_bins.clear();
    const auto add = [&](const Powers& power, double length) {
        const double place = 1 + scale * Max(0, length - m_distance);
        const size_t index = (ToBits(place) - ToBits(1.0)) >> 49;
        if (index >= m_bins.size())
        {
            m_bins.resize(index + 1);
        }
        m_bins[index].Add(power, length);
    };
    for (const DiffuseIntegral::Patch& patch : m_integral->GetPatches())
    {
        for (int i = 0; i < patch.elements->count; ++i)
        {
            add(patch.elements->GetPower(i), patch.elements->length[i]);
        }
    }
    for (const Arrival& arrival : GetFindings().arrivals)
    {
        add(arrival.power, arrival.length);
    }
    taps.clear();
    for (const PowerSum& bin : m_bins)
    {
        if (!bin.IsEmpty())
        {
            taps.push_back(MakeDiffuseTap(bin.power, bin.GetLength()));
        }
    }
}

} // namespace ns3::thz
