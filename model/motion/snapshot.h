// SPDX-License-Identifier: GPL-2.0-only

#ifndef THZ_MOTION_SNAPSHOT_H
#define THZ_MOTION_SNAPSHOT_H

#include "motion/track.h"

#include <list>

namespace ns3::thz
{

/**
 * The routes that a search found at one lattice point, with no blockers. From them follow the
 * link's coherent gains anywhere in that point's cell, among any blockers. What it keeps from one
 * call to the next changes no result.
 */
class Snapshot
{
  public:
    /** What the methods work in. */
    struct Memory
    {
        std::vector<PathField> fields; //!< of one route
        SpanResponse response;         //!< likewise
        RaySum::Memory sum;            //!< of all
    };

    /** One question, and what there is to answer it with. */
    struct Job
    {
        const Link& link;   //!< where everything truly is
        BandPlan& plan;     //!< its bands
        LinkSolver& solver; //!< the physics
        Rounder& rounder;   //!< for the finer lattices
        Memory& memory;     //!< to reuse
    };

    /**
     * @param ladder has the lattice point as its rung 0
     * @param reserve it has the edges that matter while blockers leave this share of the power
     */
    Snapshot(const Job& job, Ladder ladder, double reserve);

    /** A link's coherent power, roughly. */
    struct Survey
    {
        double power; //!< as a gain
        double share; //!< what the blockers leave of the power by which edges are judged
    };

    /** Move to a job's link. */
    Survey Follow(const Job& job);

    /**
     * Call it after Follow(), with the same job.
     * @param diffuse the least diffuse power in any band
     * @param gain is overwritten with the coherent gain in each band
     * @return false if paths that matter may arise in the cell, so that a finer lattice is needed
     */
    bool Carry(const Job& job, double diffuse, std::vector<double>& gain);

    /** @return its paths, if an end has one of ns-3's antennas, which is watched along them */
    const PathSet& GetPathSet() const
    {
        return m_pathSet;
    }

    /** @return the memory that this holds, which grows with use */
    size_t GetBytes();

  private:
    /** A route, and the fields that beat with its own. */
    struct Member
    {
        Track track;     //!< the route
        double inBand{0}; //!< their size, as far as the beats show in the narrowest band
        double inMean{0}; //!< and in the mean of all bands
    };

    /** The routes of one span. */
    struct Part
    {
        std::vector<Member> members; //!< in the order of the search
        Resolution resolution{};     //!< of their Grid
        double unit{0};              //!< likewise
        double commonLength{0};      //!< likewise
        double strongest{0};         //!< field, before any absorption
        double leastPower{0};        //!< see PathWeights::GetLeastPower()
    };

    /** The sample that stands for a route. */
    struct Choice
    {
        int rung{0};      //!< its rung
        uint64_t made{0}; //!< see Track::Sample
        double weight{0}; //!< on its field
    };

    /** The routes, each as exact as some levels ask. */
    struct Pass
    {
        Levels levels{};               //!< those
        uint64_t checked{0};         //!< when it was last brought up to date
        int deepest{1};              //!< the finest rung that it rests on
        std::vector<Choice> choices; //!< for each member of each part
        double power{0};             //!< the sum of the squares of their sizes
        double share{1}; //!< see Survey
        bool isCoarse{false};        //!< see Carry()
        bool hasSums{false};         //!< whether the next are up to date
        std::vector<RaySum> sums;    //!< for each part
    };

    /** Search a span's paths, and make a member of each route. */
    void Search(const Job& job, size_t span, double reserve);

    /** Sample a span's members on rung 0. */
    void SampleRoots(const Job& job, size_t span);

    /** @return the pass for some levels, up to date */
    Pass& Settle(const Job& job, const Levels& levels);

    /** Choose a pass's samples anew. */
    void Choose(const Job& job, Pass& pass);

    /** Overwrite gains with those of a pass, with the ends at two places. */
    void Sum(const Job& job, Pass& pass, const Link& link, std::vector<double>& gain);

    /** @return what a span's tracks are computed with */
    Track::Job GetJob(const Job& job, size_t span)
    {
        return {job.link, job.plan.spans[span], m_ladder, job.solver, job.memory.fields};
    }

    /** @return a span's grid, valid until the next call */
    Grid GetGrid(const Job& job, size_t span) const;

    Ladder m_ladder;           //!< the link on its lattices
    std::vector<Part> m_parts; //!< for each span
    std::list<Pass> m_passes;  //!< the most recent first
    double m_power{0};         //!< as Pass::power, on rung 0
    Levels m_levels{};         //!< on rung 0
    double m_share{1};         //!< of that power, in the last Follow()
    PathSet m_pathSet;         //!< see GetPathSet()
    size_t m_bytes{0};         //!< 0 if they must be counted again
};

} // namespace ns3::thz

#endif // THZ_MOTION_SNAPSHOT_H
