// SPDX-License-Identifier: GPL-2.0-only

#ifndef THZ_COVERAGE_RANKS_H
#define THZ_COVERAGE_RANKS_H

#include "helper/coverage-map.h"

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

    /** @return on rank 0 the whole map, of which each rank gave every count-th cell */
    std::vector<MapCell> Gather(std::vector<MapCell> mine, size_t size) const;

    /** @return how many threads keep this rank's share of the machine's cores busy */
    uint32_t CountCores() const;

    int rank{0};  //!< this process, from 0
    int count{1}; //!< all processes

  private:
    int m_onThisMachine{1}; //!< the ranks that share its cores
};

} // namespace ns3::thz::tool

#endif // THZ_COVERAGE_RANKS_H
