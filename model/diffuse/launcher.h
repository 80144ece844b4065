// SPDX-License-Identifier: GPL-2.0-only

#ifndef THZ_DIFFUSE_LAUNCHER_H
#define THZ_DIFFUSE_LAUNCHER_H

#include "antenna/stock-beam.h"

namespace ns3::thz
{

/**
 * Draws the directions in which an end sends rays: most of them round its main beam, by a Cauchy
 * distribution whose skirts cover the side lobes, and the rest evenly over the sphere.
 */
class Launcher
{
  public:
    /** @param stock the aperture's beam, if it is one of ns-3's antennas */
    Launcher(const Aperture& aperture, const StockBeam& stock, const Carrier& carrier);

    /**
     * @param draws two numbers, uniform from 0 to 1
     * @param direction gets a unit vector
     * @return the density of an even distribution over that of this one, there; 0 for no ray
     */
    double Draw(const double* draws, Vec3& direction) const;

    /** @return the angle over which the pattern changes, in rad; 1 if it is broad */
    double GetWidth() const
    {
        return m_width;
    }

  private:
    double m_width{1};     //!< the beam's, along its narrower axis
    double m_beamShare{0}; //!< of the rays
    Vec3 m_ahead;          //!< the beam's azimuth, on the equator
    Vec3 m_pole;           //!< across it
    double m_rise{0};      //!< the sine of the beam's elevation
    double m_scale[2]{};   //!< of the distribution, in azimuth and in that sine
};

} // namespace ns3::thz

#endif // THZ_DIFFUSE_LAUNCHER_H
