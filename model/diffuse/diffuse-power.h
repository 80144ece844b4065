// SPDX-License-Identifier: GPL-2.0-only

#ifndef THZ_DIFFUSE_DIFFUSE_POWER_H
#define THZ_DIFFUSE_DIFFUSE_POWER_H

#include "diffuse/integral.h"
#include "diffuse/transport.h"

namespace ns3::thz
{

/**
 * All of a link's power that has no phase, at DIFFUSE_NODES carriers: the Kirchhoff lobes that
 * DiffuseIntegral finds, and the rest, which Transport does. A result depends on the link alone.
 */
class DiffusePower
{
  public:
    /** @param geometry that of all links to come; null in open space */
    DiffusePower(const Options& options, const Geometry* geometry);

    /**
     * Do what is the same at all frequencies.
     * @param pathSet is read only without Reverberation
     * @return whether the link may have any diffuse power
     */
    bool Begin(const Link& link, const PathSet& pathSet);

    /** Find the power. The parameters are those of DiffuseIntegral::Integrate(). */
    void Integrate(const Link& link,
                   const Carriers& carriers,
                   double absorption,
                   std::optional<double> rays);

    /**
     * @param greatest the band's greatest k, which sets how finely lengths must be told apart
     * @param taps is overwritten with the power, grouped by length
     */
    void GetDiffuseTaps(double greatest, std::vector<DiffuseTap>& taps);

    /** @return the tap of elements or arrivals with this total power and mean length */
    DiffuseTap MakeDiffuseTap(const Powers& power, double length) const;

    /** @return the Kirchhoff lobes */
    const DiffuseIntegral& GetIntegral() const
    {
        return *m_integral;
    }

    /** @return the rest */
    const Findings& GetFindings() const
    {
        return m_transport.GetFindings();
    }

  private:
    std::unique_ptr<DiffuseIntegral> m_integral; //!< of the lobes
    Transport m_transport;                       //!< of the rest
    StockBeam m_stockBeams[2];                   //!< of the link's ends
    std::vector<PowerSum> m_bins;                //!< for GetDiffuseTaps()
    double m_absorption{0};                      //!< of the last Integrate()
    double m_distance{0};                        //!< between the ends
};

} // namespace ns3::thz

#endif // THZ_DIFFUSE_DIFFUSE_POWER_H
