// SPDX-License-Identifier: GPL-2.0-only

#ifndef THZ_CHANNEL_MOTION_H
#define THZ_CHANNEL_MOTION_H

#include "channel/lattice.h"
#include "channel/link-cache.h"

namespace ns3::thz
{

/**
 * The gains of links that move a little at a time (doc/motion.md). The slow parts are computed at
 * lattice points that depend on the link alone, so the cache changes no result.
 */
class Motion
{
  public:
    /** One question, and what there is to answer it with. */
    struct Job
    {
        const Link& link;              //!< where everything truly is
        BandPlan& plan;                //!< its bands
        LinkSolver& solver;            //!< the physics
        LinkCache& cache;              //!< for the lattice points
        const LinkCache::Query& query; //!< the link's own
        size_t limit;                  //!< of the cache, bytes
    };

    /**
     * @param result gets the gains
     * @return the paths along which ns-3's antennas are to be watched, or null if the link is
     * better computed exactly
     */
    const PathSet* GetGains(const Job& job, LinkResult& result);

  private:
    /** @return a rough result, if it shows the link to be far under the noise; or else null */
    const LinkResult* FindFaint(const Job& job);

    /** Set m_density for the diffuse power, which needs no phases and so few points. */
    void ChooseDiffuseLattice(const Job& job, bool isDrowned);

    /** Set m_diffuse to the diffuse power at m_point. @return the least of any band */
    double FindDiffuse(const Job& job);

    /**
     * @param beside the least diffuse power and noise in any band
     * @return a snapshot that is near enough to carry, from ever finer lattices
     */
    const Snapshot& FindSnapshot(const Job& job, double beside, bool isDrowned);

    std::vector<double> m_density; //!< of each item's lattice
    LatticePoint m_point;          //!< the link on those lattices
    PathSet m_noPaths;             //!< stays empty
    std::vector<double> m_diffuse; //!< the diffuse power in each band
    LinkResult m_new[2];           //!< of a lattice point, on its way to the cache
    Snapshot::Memory m_memory;     //!< for Snapshot::Carry()
};

} // namespace ns3::thz

#endif // THZ_CHANNEL_MOTION_H
