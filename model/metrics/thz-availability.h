// SPDX-License-Identifier: GPL-2.0-only

#ifndef THZ_AVAILABILITY_H
#define THZ_AVAILABILITY_H

namespace ns3
{

/**
 * @ingroup terahertz-metrics
 * What makes a fixed outdoor link fade over a year. See doc/recipes/outdoors.md.
 *
 * Rain follows ITU-R P.530-17, section 2.4.1. Each mast turns its antenna by a normal angle about
 * both axes, and an antenna that is off by t loses 12 (t / beamWidth)^2 dB. Rain and the two masts
 * are independent.
 *
 * With P.838's loss g = k R^alpha in dB/km, d in km and f in GHz, the fade that rain exceeds for p
 * per cent of the year is
 *
 *     A = g d r C1 p^-(C2 + C3 log10 p)
 *     r = 1 / (0.477 d^0.633 R^(0.073 alpha) f^0.123 - 10.579 (1 - exp(-0.024 d))), at most 2.5
 *     C0 = 0.12 + 0.4 (log10(f / 10))^0.8, or 0.12 under 10 GHz
 *     C1 = 0.07^C0 0.12^(1 - C0);  C2 = 0.855 C0 + 0.546 (1 - C0);  C3 = 0.139 C0 + 0.043 (1 - C0)
 *
 * These equations follow ITU-Rpy, not the recommendation's text; some programs put the power 0.8
 * inside the logarithm. Under about a kilometre r exceeds 1, and the margin is likely to be too
 * large. The law holds for 0.001 to 1 % of the year. In the sum with sway it is carried on to
 * commoner rain, and held level for rarer. The sway is no part of the recommendation. Its loss
 * holds within the main lobe, and a warning says when that is left.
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
