// SPDX-License-Identifier: GPL-2.0-only

#ifndef THZ_HELPER_PLACEMENT_H
#define THZ_HELPER_PLACEMENT_H

#include <cstddef>
#include <cstdint>
#include <vector>

namespace ns3::thz
{

/** Which access points reach the target rate in which cells. */
struct Service
{
    size_t accessPoints{0}; //!< how many
    uint32_t trials{0};     //!< placings of the blockers; 0 if there are none

    /**
     * GetWords() words for each access point, cell after cell. The first bit tells that it serves
     * with no blockers, and each further bit that it does so in one trial.
     */
    std::vector<uint64_t> bits;

    /** @return the words that hold one link's bits */
    size_t GetWords() const
    {
        return trials / 64 + 1;
    }
};

/** A set of access points. */
struct Placement
{
    std::vector<size_t> chosen; //!< their indices, rising, without the fixed ones
    size_t covered{0};          //!< the cells that they cover
};

/**
 * Maximal covering, by the exchange search of Teitz and Bart from a greedy start and from random
 * ones. A cell is covered if an access point serves it with no blockers, and the trials in which
 * none does are few enough. Of two sets that cover equally, that with fewer outages wins.
 * @param fixed the first so many access points are in every set
 * @param count the most of the others to choose
 * @param maxOutage the share of trials that a covered cell may lose
 * @return the best set found of each size, from 1 to count
 */
std::vector<Placement> Place(const Service& service, size_t fixed, size_t count, double maxOutage);

} // namespace ns3::thz

#endif // THZ_HELPER_PLACEMENT_H
