// SPDX-License-Identifier: GPL-2.0-only

#ifndef THZ_COVERAGE_RANKS_H
#define THZ_COVERAGE_RANKS_H

#include <cstdint>
#include <functional>
#include <vector>

namespace ns3::thz::tool
{

/** The processes that share a map: those of mpirun, or this one alone. */
class Ranks
{
  public:
    /** Join the others, if an MPI launcher started this process. */
    Ranks();
    ~Ranks();
    Ranks(const Ranks&) = delete;
    Ranks& operator=(const Ranks&) = delete;

    /**
     * Do a step on all ranks. If it throws on any, the first such rank throws, to tell the user.
     * @return whether it went well on all
     */
    bool Try(const std::function<void()>& step) const;

    /**
     * @param mine the items of every count-th cell, from this rank's on
     * @param cells of the whole map
     * @param width the items of each cell
     * @return on rank 0 the items of all cells
     */
    template <typename Item>
    std::vector<Item> Gather(std::vector<Item> mine, size_t cells, size_t width = 1) const
    {
        if (count == 1)
        {
            return mine;
        }
        mine.resize((cells + count - 1) / count * width);
        std::vector<Item> all(rank == 0 ? cells * width : 0);
        GatherBytes(mine.data(), all.data(), cells, width * sizeof(Item));
        return all;
    }

    /** Give all ranks the numbers of rank 0, of which each has as many. */
    void Broadcast(std::vector<size_t>& numbers) const;

    /** @return how many threads keep this rank's share of the machine's cores busy */
    uint32_t CountCores() const;

    int rank{0};  //!< this process, from 0
    int count{1}; //!< all processes

  private:
    /** Gather(), for cells of so many bytes. */
    void GatherBytes(const void* mine, void* all, size_t cells, size_t bytes) const;

    int m_onThisMachine{1}; //!< the ranks that share its cores
};

} // namespace ns3::thz::tool

#endif // THZ_COVERAGE_RANKS_H
