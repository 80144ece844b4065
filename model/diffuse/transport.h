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
 *
 * - Most rays leave within the antennas' beams, and weak ones are thinned out. Directions that
 *   bring nothing get fewer, and rays stop once more would not change the link's power much.
 *   Between two aligned lenses 16 do.
 * - A mirror reflection cannot be joined to a given point, so the joined bounce's lobes are widened
 *   to 0.25 rad, or less along a narrow beam. No power passes an opaque face because of that.
 * - Work is bounded at 55,000 rays and joins for a link in each 30 % of bandwidth, and at three
 *   times that for GetPaths(). A face that fills under about a thousandth of an end's view gets few
 *   rays, unless a beam lights it.
 * - Near grazing the Kirchhoff lobe is capped at 1 - exp(-g), by the stricter of its two angles.
 *   After the fourth bounce it holds just that, so a room loses only what its faces absorb.
 * - Shadows are sharp, and curved meshes act as their facets. A medium's dichroism is left out.
 * - The error changes slowly with place: over a centimetre, by about 0.01 dB in sight and 0.04 dB
 *   out of it.
 * - GetPaths() gives one path for each order up to 4, and for each doubling after that, with the
 *   points of its strongest ray. With ELEMENTS it gives a sample of about a thousand rays. It draws
 *   its own number of rays, so its sum differs from GetGain() by the sampling error.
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
