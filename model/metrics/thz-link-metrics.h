// SPDX-License-Identifier: GPL-2.0-only

#ifndef THZ_LINK_METRICS_H
#define THZ_LINK_METRICS_H

#include "ns3/thz-path.h"

#include <cmath>
#include <vector>

namespace ns3
{

/**
 * @ingroup terahertz-metrics
 * How a set of paths spreads in delay. Excess delays count from the link's first arrival. With one
 * path or none, the spread is 0 and the bandwidths are infinite.
 */
struct ThzDelayStatistics
{
    double gain{0};                          //!< the sum of the paths' gains
    double meanExcessDelay{0};               //!< s, weighted by power
    double rmsDelaySpread{0};                //!< s
    double maxExcessDelay{0};                //!< s, within the dynamic range
    double coherenceBandwidth{INFINITY};     //!< Hz, 0.2 / rmsDelaySpread
    double correlationBandwidth50{INFINITY}; //!< Hz, where the frequency correlation falls to 0.5
    double correlationBandwidth90{INFINITY}; //!< Hz, where it falls to 0.9
};

/**
 * @ingroup terahertz-metrics
 * The circular spreads of 3GPP TR 38.901, annex A.1, at one end of a link.
 */
struct ThzAngularSpread
{
    double azimuth{0};   //!< rad
    double elevation{0}; //!< rad
};

/**
 * @ingroup terahertz-metrics
 * A link's multipath at one frequency. See doc/channel.md.
 *
 * With p a path's share of the power and t its delay, the frequency correlation is |sum of p exp(-j
 * 2 pi f t)|, and the time correlation is its like over the Doppler shifts. Where one path holds
 * over three quarters of the power it never falls to 0.5, and the result is infinite. The search
 * also ends at 20 over the paths' mean distance in delay from the strongest. The maximum excess
 * delay sums the tail, so it depends neither on how finely a lobe is cut up nor on faint paths of
 * high order. An angular spread is sqrt(-2 ln |sum of p exp(j angle)|). Faces stand still, and a
 * blocker's motion shifts no path.
 */
struct ThzLinkMetrics
{
    double firstDelay{0};               //!< s, of the first path that carries power; 0 if none does
    ThzDelayStatistics all;             //!< of all paths
    ThzDelayStatistics withoutDirect;   //!< of all the others
    double kFactor{0};                  //!< the strongest path that is not diffuse, over the rest
    ThzAngularSpread departure;         //!< at the transmitter
    ThzAngularSpread arrival;           //!< at the receiver
    double meanDoppler{0};              //!< Hz, weighted by power
    double dopplerSpread{0};            //!< Hz, the RMS about that mean
    double coherenceTime{INFINITY};     //!< s, 0.2 / dopplerSpread
    double correlationTime50{INFINITY}; //!< s, where the time correlation falls to 0.5
};

/**
 * @ingroup terahertz-metrics
 * @param paths in any order; from the loss model's GetPaths() with the detail ELEMENTS
 * @param dynamicRangeDb sets maxExcessDelay: all that comes later is this far below the total
 * @return their statistics
 */
ThzLinkMetrics ThzGetLinkMetrics(const std::vector<ThzPath>& paths, double dynamicRangeDb = 30);

/**
 * @ingroup terahertz-metrics
 * The power delay profile: the paths' gains, added in power in bins of delay.
 * @param paths as for ThzGetLinkMetrics()
 * @param step the width of a bin in s; at most 4,194,304 bins may result
 * @return the gain in each bin; bin i is centred i steps after the first arrival
 */
std::vector<double> ThzGetDelayProfile(const std::vector<ThzPath>& paths, double step);

} // namespace ns3

#endif // THZ_LINK_METRICS_H
