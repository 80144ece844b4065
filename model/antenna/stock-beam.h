// SPDX-License-Identifier: GPL-2.0-only

#ifndef THZ_ANTENNA_STOCK_BEAM_H
#define THZ_ANTENNA_STOCK_BEAM_H

#include "antenna/aperture.h"

#include <array>

namespace ns3::thz
{

/**
 * The main beam of one of ns-3's antennas, found by scanning its pattern. Such a beam is a fan or
 * a pencil in azimuth and elevation, and may pass between the points of the scattering integral.
 */
class StockBeam
{
  public:
    /** Scan an antenna. Ours tell their outlines themselves, and are left as broad. */
    explicit StockBeam(const Aperture& aperture = {});

    /** @return whether the beam is narrow enough to be missed */
    bool IsNarrow() const;

    /**
     * @param directions unit vectors to the points of a square grid, row by row
     * @param side the points in a row
     * @param missed gets, for each point and axis of the grid, about the gain that a sum may miss
     *        because the steps along that axis are too long
     */
    void GetMissedGain(const Vec3* directions, int side, std::array<double, 2>* missed) const;

    using Bearing = std::array<double, 2>; //!< azimuth and elevation, rad

    /** @return the beam's middle */
    const Bearing& GetCentre() const
    {
        return m_centre;
    }

    /** @return the angles from there to 1/e of its gain */
    const Bearing& GetWidths() const
    {
        return m_width;
    }

  private:
    Bearing m_centre{};      //!< of the beam
    Bearing m_width{PI, PI}; //!< from there to 1/e of its gain
    double m_peak{0};        //!< its linear gain
};

} // namespace ns3::thz

#endif // THZ_ANTENNA_STOCK_BEAM_H
