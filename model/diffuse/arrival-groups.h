// SPDX-License-Identifier: GPL-2.0-only

#ifndef THZ_DIFFUSE_ARRIVAL_GROUPS_H
#define THZ_DIFFUSE_ARRIVAL_GROUPS_H

#include "diffuse/walk.h"

namespace ns3::thz
{

/**
 * Let few arrivals stand for all, with the same total power at the first carrier.
 * @param finely false gives one for each face of a single bounce, each order up to 4 and each
 *        doubling of the order after that. It has its group's mean length, and the waypoints of the
 *        strongest. True gives a sample by power, with some from every delay that has any.
 */
std::vector<Arrival> GroupArrivals(const Findings& findings, double distance, bool finely);

} // namespace ns3::thz

#endif // THZ_DIFFUSE_ARRIVAL_GROUPS_H
