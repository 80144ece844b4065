// SPDX-License-Identifier: GPL-2.0-only

#ifndef THZ_DIFFUSE_TRANSPORT_H
#define THZ_DIFFUSE_TRANSPORT_H

#include "diffuse/walk.h"

#include <list>

namespace ns3::thz
{

/**
 * The diffuse power that DiffuseIntegral leaves: the wide lobes, what rough slabs scatter forwards,
 * and with Reverberation all bounces after the first that are not among the exact mirror paths.
 *
 * It solves the equation of radiative transfer with a RandomWalk, and decides how many rays that
 * takes. It serves one scene with one set of options, and keeps the materials' tables between
 * links.
 */
class Transport
{
  public:
    /** @param geometry that of all links to come; null in open space */
    Transport(const Options& options, const Geometry* geometry);

    /** @return whether links in this scene can have any such power */
    bool IsNeeded() const
    {
        return m_isNeeded;
    }

    /**
     * Find a link's arrivals.
     * @param absorption see DiffuseIntegral::Integrate()
     * @param beside the link's other power, on the same scale; the more there is, the fewer rays
     * are needed. With none, the arrivals are good on their own.
     */
    void Run(const Link& link,
             const Carriers& carriers,
             double absorption,
             const StockBeam* stockBeams,
             std::optional<double> beside);

    /** @return what Run() found */
    const Findings& GetFindings() const
    {
        return m_findings;
    }

  private:
    /** @return the laws at the carriers, kept from an earlier link if they are among the recent */
    FaceLaws& GetLaws(const Carriers& carriers);

    bool m_isNeeded{false};                       //!< see IsNeeded()
    std::optional<RayCaster> m_caster;            //!< made for the first link
    std::list<std::pair<Lanes, FaceLaws>> m_laws; //!< by frequencies, the most recent first
    Findings m_findings;                          //!< of the last link
};

} // namespace ns3::thz

#endif // THZ_DIFFUSE_TRANSPORT_H
