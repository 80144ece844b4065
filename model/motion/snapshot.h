// SPDX-License-Identifier: GPL-2.0-only

#ifndef THZ_MOTION_SNAPSHOT_H
#define THZ_MOTION_SNAPSHOT_H

#include "motion/ray-sum.h"
#include "motion/routes.h"

#include <list>

namespace ns3::thz
{

/** A link's coherent gains anywhere in one cell of a lattice, from the Routes of that cell. */
class Snapshot
{
  public:
    using Job = Routes::Job; //!< one question

    /** What the methods work in. */
    struct Memory
    {
        SpanResponse response; //!< of one route
        RaySum::Memory sum;    //!< of all
    };

    /** Search, and sample each route. */
    Snapshot(const Job& job, const Routes::Root& root, Memory& memory);

    /** A link's coherent power, roughly. */
    struct Survey
    {
        double power; //!< as a gain
        double left;  //!< that, over the same with no blockers
        double share; //!< see Routes::Selection
    };

    /** Go to a job's link, which must round to the root. */
    Survey MoveTo(const Job& job);

    /** After MoveTo(): set for each blocker whether it is near a route with much of the power. */
    void FindNear(const Job& job, std::vector<bool>& isNear);

    /**
     * Call it after MoveTo(), with the same job.
     * @param diffuse Levels::weakest of the diffuse power
     * @param gain is overwritten with the coherent gain in each band
     * @return false if paths that matter may arise in the cell, so that a finer lattice is needed
     */
    bool Carry(const Job& job, double diffuse, Memory& memory, std::vector<double>& gain);

    /** See Routes::GetPathSet(). */
    const PathSet& GetPathSet() const
    {
        return m_routes.GetPathSet();
    }

    /** @return the memory that this holds, which grows with use */
    size_t GetBytes();

  private:
    /** The rays of a track's sample. */
    struct Rays
    {
        uint64_t made{0};             //!< that of the sample
        std::vector<SampledRay> list; //!< one for each delay
    };

    /** What is kept for each track. */
    struct Member
    {
        double inBand{0};       //!< the size of the fields that beat with its own, in a narrow band
        double inMean{0};       //!< and in the mean of all bands
        std::vector<Rays> rays; //!< by rung
    };

    /** What is kept for each span. */
    struct Part
    {
        size_t first{0};         //!< its tracks are [first, end)
        size_t end{0};           //!< see first
        Resolution resolution{}; //!< of its RayGrid
        double unit{0};          //!< likewise
        double commonLength{0};  //!< likewise
        double beside{0};        //!< the field beside which its fits are judged
    };

    /** The routes, each as exact as some levels ask. */
    struct Pass
    {
        Levels levels{};             //!< those
        Routes::Selection selection; //!< the samples
        bool hasSums{false};         //!< whether the next are up to date
        std::vector<RaySum> sums;    //!< for each span
    };

    /** Set what beats with each member of a span. */
    void FindPartners(const Job& job, const Part& part);

    /** Choose a span's grid, and sample its tracks on rung 0. */
    void SampleRoots(const Job& job, size_t span, const Routes::Root& root);

    /** @return the pass for some levels, with its selection up to date */
    Pass& Select(const Job& job, const Levels& levels);

    /** @return a span's rays in a selection, sampled if they are not yet */
    std::vector<RaySum::Term> GetTerms(const Job& job,
                                       size_t span,
                                       const Routes::Selection& selection,
                                       Memory& memory);

    /** Overwrite gains with those of a pass, with the ends at two places. */
    void Sum(const Job& job,
             Pass& pass,
             const std::array<Vec3, 2>& places,
             Memory& memory,
             std::vector<double>& gain);

    /** @return a span's grid, valid until the next call */
    RayGrid GetGrid(const Job& job, size_t span) const;

    Routes m_routes;               //!< of the cell
    std::vector<Member> m_members; //!< for each of their tracks
    std::vector<Part> m_parts;     //!< for each span
    std::list<Pass> m_passes;      //!< the most recent first
    double m_power{0};             //!< as Survey::power, on rung 0
    Levels m_levels{};             //!< on rung 0
    double m_left{1};              //!< of the last Survey
    size_t m_bytes{0};             //!< 0 if they must be counted again
};

} // namespace ns3::thz

#endif // THZ_MOTION_SNAPSHOT_H
