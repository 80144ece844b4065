// SPDX-License-Identifier: GPL-2.0-only

#ifndef THZ_DIFFUSE_FACET_TABLE_H
#define THZ_DIFFUSE_FACET_TABLE_H

#include "diffuse/tap.h"

#include <memory>

namespace ns3::thz
{

/**
 * The Kirchhoff lobe of one roughness at DIFFUSE_NODES carriers, as a distribution of the slopes of
 * the facets that mirror one direction into another. Each angle of incidence is tabulated at its
 * first use. The lobe is without Fresnel's factor. Near grazing the theory makes energy, so the
 * lobe is capped at what the mirror reflection lost; by the stricter of its two angles, to be
 * reciprocal.
 */
class FacetTable
{
  public:
    /** @param optics of a rough material */
    FacetTable(const Optics& optics, const Carriers& carriers);

    /**
     * @param cosines of the angles of incidence and of scattering
     * @param local the cosine of the angle at the facet
     * @param blur the least width of the lobe, in rad
     * @return the share of the incident power that leaves in each steradian
     */
    Powers GetIntensity(const std::array<double, 2>& cosines, double local, double blur) const;

    /** A facet, drawn by its power at the first carrier. */
    struct Facet
    {
        Phasor slope;  //!< towards the source, and across
        double width;  //!< the angle over which the whole lobe falls to 1/e, rad
        Powers weight; //!< on the power of a ray that was not mirrored at the first carrier
    };

    /** @param draws two numbers, uniform from 0 to 1 */
    Facet Draw(double cosine, const double* draws) const;

  private:
    static constexpr int ROWS = 32;    //!< cosines of incidence
    static constexpr int SECTORS = 12; //!< of the half plane of slopes
    static constexpr int RINGS = 24;   //!< in each

    /** The lobe at one incidence. */
    struct Row
    {
        Powers cap;  //!< a factor of at most 1, where the theory would make energy
        Powers kept; //!< the capped lobe's power, over the mirror's loss at the first carrier
        float slope; //!< GetSlope()
        std::array<float, SECTORS + 1> sectors;                  //!< the distribution function
        std::array<std::array<float, RINGS + 1>, SECTORS> rings; //!< likewise, within each
        float tilts[SECTORS][RINGS][DIFFUSE_NODES]; //!< a cell's share, over the first carrier's
    };

    /** @return about the slope at which the distribution falls to 1/e */
    double GetSlope(double cosine) const;

    /** @return the row nearest to a cosine of incidence */
    const Row& GetRow(double cosine) const;

    /** @return a new row */
    std::unique_ptr<Row> Tabulate(double cosine) const;

    Powers m_height;                                       //!< k sigma
    Powers m_length;                                       //!< k T
    mutable std::array<std::unique_ptr<Row>, ROWS> m_rows; //!< those used so far
};

} // namespace ns3::thz

#endif // THZ_DIFFUSE_FACET_TABLE_H
