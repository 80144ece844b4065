// SPDX-License-Identifier: GPL-2.0-only

#ifndef THZ_AVAILABILITY_H
#define THZ_AVAILABILITY_H

namespace ns3
{

/**
 * @ingroup terahertz-metrics
 * What makes a fixed outdoor link fade over a year. See doc/outdoors.md.
 *
 * Rain follows ITU-R P.530-17, section 2.4.1. Each mast turns its antenna by a normal angle about
 * both axes, and an antenna that is off by t loses 12 (t / beamWidth)^2 dB. Rain and the two masts
 * are independent.
 */
struct ThzFadeCauses
{
    double distance{0}; //!< m
    double rainRate{0}; //!< that is exceeded for 0.01 % of the year, mm/h
    double tilt{90};    //!< of the polarisation from the horizontal, degrees; 45 is circular
    double sway{0};     //!< the standard deviation of each antenna's angle about each axis, degrees
    double beamWidth{0}; //!< of both antennas between the half-power points, degrees
};

/**
 * @ingroup terahertz-metrics
 * Warns once if the link is beyond the recommendation's 100 GHz or 60 km.
 * @param causes the link's length, climate and masts
 * @param frequency in Hz; 1 to 1000 GHz if it rains
 * @param availability the share of the year, from 0.99 to 0.99999
 * @return the fade in dB that is not exceeded for so long
 */
double ThzGetFadeMargin(const ThzFadeCauses& causes, double frequency, double availability);

} // namespace ns3

#endif // THZ_AVAILABILITY_H
