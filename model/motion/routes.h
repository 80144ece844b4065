// SPDX-License-Identifier: GPL-2.0-only

#ifndef THZ_MOTION_ROUTES_H
#define THZ_MOTION_ROUTES_H

#include "motion/track.h"

#include <functional>

namespace ns3::thz
{

/**
 * The routes that a search found at one lattice point, with no blockers. They serve anywhere in
 * that point's cell, among any blockers. What is kept from one call to the next changes no result.
 */
class Routes
{
  public:
    /** One question, and what there is to answer it with. */
    struct Job
    {
        const Link& link;               //!< where everything truly is
        BandPlan& plan;                 //!< its bands
        LinkSolver& solver;             //!< the physics
        Rounder& rounder;               //!< finds the lattice points
        std::vector<PathField>& fields; //!< memory to reuse
    };

    /** Where to search, and how thoroughly. */
    struct Root
    {
        /**
         * @param finer how often the lattice is made four times as fine
         * @param weaker how often the reserve is lowered
         */
        Root(const Job& job, int finer, int weaker);

        /** @return the reserve of a link, once it is lowered so often */
        static double GetReserve(const Link& link, int weaker);

        /** @return a number that tells apart the roots that have the same ends */
        uint64_t GetDigest() const;

        Density density;         //!< of the lattice
        std::array<End, 2> ends; //!< on it
        Shifts shifts;           //!< of the true ones
        double reserve;          //!< edges are found as if blockers left this share of the power
    };

    /** The sample that stands for a route. */
    struct Choice
    {
        int rung{0};      //!< its rung
        uint64_t made{0}; //!< see Track::Sample
        double weight{0}; //!< on its field
    };

    /** One of those for each route. */
    struct Selection
    {
        std::vector<Choice> choices; //!< in the order of GetTracks()
        uint64_t checked{0};         //!< when they were last chosen; 0 has them chosen anew
        int deepest{1};              //!< the finest rung that they rest on
        double power{0};             //!< the sum of the squares of their sizes
        double share{1};             //!< what blockers leave of the power by which edges are judged
        bool isCoarse{false};        //!< paths that matter may arise in the cell
    };

    /** Search. */
    Routes(const Job& job, const Root& root);

    /** Go to a job's link, which must round to the root. All other calls take the same job. */
    void MoveTo(const Job& job)
    {
        m_ladder.MoveTo(job.link, job.rounder);
    }

    /**
     * Bring a selection up to date.
     * @param getTolerance of a track, by its index; it must be as it was for this selection
     * @return whether a choice changed
     */
    bool Select(const Job& job,
                const std::function<Tolerance(size_t)>& getTolerance,
                Selection& selection);

    /** @return the routes: span by span, in the order of the search */
    std::vector<Track>& GetTracks()
    {
        return m_tracks;
    }

    /** @return what the tracks of a span are computed with */
    Track::Job GetJob(const Job& job, size_t span)
    {
        return {job.link, job.plan.spans[span], m_ladder, job.solver, job.fields};
    }

    /** @return the paths, if an end has one of ns-3's antennas, which is watched along them */
    const PathSet& GetPathSet() const
    {
        return m_pathSet;
    }

    /** @return the memory that this holds beside itself */
    size_t GetBytes() const;

  private:
    /** Append a track for each route of a span. */
    void Search(const Job& job, size_t span, double reserve);

    Ladder m_ladder;                   //!< the link on its lattices
    std::vector<Track> m_tracks;       //!< see GetTracks()
    std::vector<double> m_leastPowers; //!< for each span; see PathWeights::GetLeastPower()
    PathSet m_pathSet;                 //!< see GetPathSet()
};

} // namespace ns3::thz

#endif // THZ_MOTION_ROUTES_H
