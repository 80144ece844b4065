// SPDX-License-Identifier: GPL-2.0-only

#ifndef THZ_DIFFUSE_ARRIVALS_H
#define THZ_DIFFUSE_ARRIVALS_H

#include "diffuse/tap.h"

#include <vector>

namespace ns3::thz
{

/** A place where a ray bounced. */
struct Waypoint
{
    static constexpr uint32_t NONE = UINT32_MAX; //!< an index that names no waypoint

    Vec3 point;        //!< m
    uint32_t face;     //!< index in Geometry::GetFaces()
    uint32_t previous; //!< the same ray's last waypoint
};

/** Power that came from end to end by one way. */
struct Arrival
{
    Powers power;                 //!< received over sent, as for Elements::power
    double length;                //!< m
    double antennas;              //!< the product of their gains, at the first carrier
    double blockage;              //!< the blockers' factor
    std::array<uint32_t, 2> last; //!< the last Waypoint of the part from a, and of that from b
    uint32_t order;               //!< the number of bounces
    uint32_t crossings;           //!< the number of slabs passed through
};

/** What the rays of one link found. */
struct Findings
{
    std::vector<Arrival> arrivals;   //!< in the order found
    std::vector<Waypoint> waypoints; //!< that they refer to

    /** @return an arrival's waypoints, from a to b */
    std::vector<Waypoint> GetWay(const Arrival& arrival) const;
};

/**
 * Let few arrivals stand for all, with the same total power at the first carrier.
 * @param finely false gives one for each face of a single bounce, each order up to 4 and each
 *        doubling of the order after that. It has its group's mean length, and the waypoints of the
 *        strongest. True gives a sample by power, with some from every delay that has any.
 */
std::vector<Arrival> GroupArrivals(const Findings& findings, double distance, bool finely);

} // namespace ns3::thz

#endif // THZ_DIFFUSE_ARRIVALS_H
