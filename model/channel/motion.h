// SPDX-License-Identifier: GPL-2.0-only

#ifndef THZ_CHANNEL_MOTION_H
#define THZ_CHANNEL_MOTION_H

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

    /** @param geometry that of all links to come; it must outlive this */
    explicit Motion(const Geometry& geometry)
        : m_rounder(geometry)
    {
    }

    /** @return whether Routes can follow a link in a scene with no reconfigurable surface */
    static bool CanFollow(const Link& link, const BandPlan& plan);

    /** @return whether the ends and the blockers are all where users put things that stand */
    static bool IsAtRest(const Link& link);

    /** @return what finds the lattice points in this scene */
    Rounder& GetRounder()
    {
        return m_rounder;
    }

    /** @return what Routes need for a link */
    Routes::Job GetRoutesJob(const Link& link, BandPlan& plan, LinkSolver& solver)
    {
        return {link, plan, solver, m_rounder, m_fields};
    }

    /**
     * @param result gets the gains
     * @return the paths along which ns-3's antennas are to be watched, or null if the link is
     * better computed exactly
     */
    const PathSet* GetGains(const Job& job, LinkResult& result);

  private:
    /** @return a rough result, if it shows the link to be far under the noise; or else null */
    const LinkResult* FindFaint(const Job& job);

    /**
     * @param survey of the link's coherent power
     * @return the diffuse power in each band, which needs no phases and so few lattice points
     */
    const std::vector<double>& FindDiffuse(const Job& job, const Snapshot::Survey& survey);

    /** That, on lattices that are some times as fine as usual, and kept at a level of the cache. */
    const std::vector<double>& FindDiffuse(const Job& job, int level, double fineness);

    /**
     * Set a result from the snapshot on the coarsest lattice that serves.
     * @return that snapshot
     */
    const Snapshot& Carry(const Job& job, LinkResult& result);

    /** @return the snapshot of a root, made if the cache has none at a level */
    Snapshot& FindSnapshot(const Job& job,
                           const Routes::Job& own,
                           const Routes::Root& root,
                           int level);

    Rounder m_rounder;                    //!< finds the lattice points
    std::array<End, 2> m_ends;            //!< at the lattice point in hand
    std::vector<Screen> m_screens;        //!< likewise
    std::vector<bool> m_isAtLobe;         //!< for each blocker of the link in hand
    std::vector<PathField> m_fields;      //!< memory to reuse
    PathSet m_noPaths;                    //!< stays empty
    LinkResult m_new;                     //!< of a lattice point, on its way to the cache
    std::shared_ptr<Snapshot> m_snapshot; //!< the one in hand, which the cache may have dropped
    Snapshot::Memory m_memory;            //!< for it
};

} // namespace ns3::thz

#endif // THZ_CHANNEL_MOTION_H
