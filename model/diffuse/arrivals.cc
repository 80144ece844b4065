// SPDX-License-Identifier: GPL-2.0-only

#include "diffuse/arrivals.h"

#include <algorithm>
#include <map>

namespace ns3::thz
{

namespace
{

constexpr double SAMPLE_SIZE = 1000; //!< of the fine list, beside one for each delay
constexpr double DELAY_STEPS = 24;   //!< for each doubling of the excess length
constexpr double LEAST_EXCESS = 0.1; //!< over the distance; below it the steps are even

/** Arrivals that are reported together. */
struct Group
{
    std::vector<const Arrival*> members;
    double power{0};
};

/** @return one arrival for a whole group */
Arrival
Merge(const Group& group)
{
    const Arrival* strongest = group.members.front();
    double length = 0;
    double antennas = 0;
    double unblocked = 0;
    for (const Arrival* member : group.members)
    {
        const double share = member->power[0] / group.power;
        strongest = member->power[0] > strongest->power[0] ? member : strongest;
        length += share * member->length;
        antennas += share * member->antennas;
        unblocked += share / member->blockage;
    }
    Arrival merged = *strongest;
    merged.power = {group.power};
    merged.length = length;
    merged.antennas = antennas;
    merged.blockage = 1 / unblocked;
    return merged;
}

/** Append members of a group, each as often as it holds one of count even steps in the power. */
void
Sample(const Group& group, int count, std::vector<Arrival>& sample)
{
    const double step = group.power / count;
    double sum = 0;
    int taken = 0;
    for (const Arrival* member : group.members)
    {
        sum += member->power[0];
        if (const int due = std::lround(sum / step); due > taken)
        {
            sample.push_back(*member);
            sample.back().power = {(due - taken) * step};
            taken = due;
        }
    }
}

} // namespace

std::vector<Waypoint>
Findings::GetWay(const Arrival& arrival) const
{
    std::vector<Waypoint> way;
    for (const int side : {0, 1})
    {
        for (uint32_t i = arrival.last[side]; i != Waypoint::NONE; i = waypoints[i].previous)
        {
            way.push_back(waypoints[i]);
        }
        if (side == 0)
        {
            std::reverse(way.begin(), way.end());
        }
    }
    return way;
}

std::vector<Arrival>
GroupArrivals(const Findings& findings, double distance, bool finely)
{
    std::map<std::pair<int, uint32_t>, Group> groups;
    double total = 0;
    for (const Arrival& arrival : findings.arrivals)
    {
        const uint32_t order = arrival.order;
        std::pair<int, uint32_t> key{order <= 4 ? order : 3 + std::ilogb(order - 1), 0};
        if (finely)
        {
            const double excess = arrival.length / (distance + 1e-3) - 1;
            key.first = std::lround(DELAY_STEPS * std::log2(1 + Max(0, excess) / LEAST_EXCESS));
        }
        else if (order == 1)
        {
            key.second = findings.GetWay(arrival).front().face;
        }
        Group& group = groups[key];
        group.members.push_back(&arrival);
        group.power += arrival.power[0];
        total += arrival.power[0];
    }
    std::vector<Arrival> result;
    for (const auto& [key, group] : groups)
    {
        if (finely)
        {
            Sample(group, 1 + static_cast<int>(SAMPLE_SIZE * group.power / total), result);
        }
        else
        {
            result.push_back(Merge(group));
        }
    }
    return result;
}

} // namespace ns3::thz
