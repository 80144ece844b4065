// SPDX-License-Identifier: GPL-2.0-only

#ifndef THZ_MOTION_TRACK_H
#define THZ_MOTION_TRACK_H

#include "band/link-solver.h"
#include "motion/drift.h"
#include "motion/ladder.h"

namespace ns3::thz
{

/** How exact a route's field must be. */
struct Tolerance
{
    double error;    //!< the size of field that it may be off by
    double slope{0}; //!< of patterns that the caller applies, over their value, 1/rad
};

/**
 * One route of a moving link in one span, kept on each rung of a Ladder that it has needed.
 *
 * A sample depends only on its rung's lattice point: the ends, and the blockers that are near. It
 * is made anew when one of those has moved since, by the Ladder's clock, and its `made` then
 * changes. So whatever was derived from a sample holds for as long as `made` is the same.
 */
class Track
{
  public:
    /** What a track is computed with. */
    struct Job
    {
        const Link& link;               //!< where everything truly is
        Span& span;                     //!< the track's
        Ladder& ladder;                 //!< the link on its lattices
        LinkSolver& solver;             //!< the physics
        std::vector<PathField>& fields; //!< memory to reuse
    };

    /** The route on one rung. */
    struct Sample
    {
        int rung{0};      //!< which
        uint64_t made{0}; //!< when, by the Ladder's clock
        PathSet paths;    //!< there
        Drift drift;      //!< of their fields
        double power{0};  //!< of those, as the search for edges counts it
        double bound{0};  //!< Wedge::bound, if it is over an edge
    };

    /**
     * @param span the index of the job's span in its plan
     * @param paths the route's on rung 0
     */
    Track(const Job& job, size_t span, Route route, PathSet paths);

    /** @return the index of its span */
    size_t GetSpan() const
    {
        return m_span;
    }

    /** @return the route */
    const Route& GetRoute() const
    {
        return m_route;
    }

    /** @return the route on rung 0 */
    const Sample& GetRoot() const
    {
        return m_samples[0];
    }

    /** @return the blockers that could touch the route, by rising index */
    const std::vector<uint32_t>& FindNear(const Job& job);

    /** @return the sample on the coarsest rung that is exact enough */
    const Sample& Settle(const Job& job, const Tolerance& tolerance);

    /**
     * Set the polynomials of the sample on a rung.
     * @param beside a field beside which their errors are judged
     */
    void Fit(const Job& job, int rung, double beside, SpanResponse& response);

    /** @return the link on a rung with only the blockers that are near, valid until the next call
     */
    Link GetLink(const Job& job, int rung);

    /** @return the sample on a rung, as Settle() left it */
    const Sample& GetSample(int rung) const
    {
        return m_samples[rung];
    }

    /** @return the memory that this holds beside itself */
    size_t GetBytes() const;

  private:
    /** Set what follows from a sample's paths. */
    void Evaluate(const Job& job, const Link& link, Sample& sample) const;

    size_t m_span;                           //!< see GetSpan()
    Route m_route;                           //!< see GetRoute()
    std::vector<Sample> m_samples;           //!< by rung
    std::vector<std::array<Vec3, 2>> m_legs; //!< of its paths on rung 0
    double m_reach{0};                       //!< a blocker this far from them does nothing, m
    std::vector<uint32_t> m_near;            //!< the blockers that are nearer, by rising index
    uint64_t m_nearChecked{0};               //!< when that list was last brought up to date
    uint64_t m_nearChanged{0};               //!< and when it last changed
    std::vector<Screen> m_screens;           //!< of GetLink()
};

} // namespace ns3::thz

#endif // THZ_MOTION_TRACK_H
