// SPDX-License-Identifier: GPL-2.0-only

#ifndef THZ_BAND_BAND_SOLVER_H
#define THZ_BAND_BAND_SOLVER_H

#include "diffuse/fading.h"

namespace ns3::thz
{

/** Computes a link's mean gain in each band (doc/channel.md). It keeps only memory to reuse. */
class BandSolver
{
  public:
    /** @param gain is overwritten with received over sent power in each of the plan's bands */
    void Solve(const Link& link, BandPlan& plan, std::vector<double>& gain);

  private:
    /** An interval over which one polynomial fits each ray's amplitude. */
    struct Segment
    {
        Interval range;  //!< its frequencies
        size_t firstRay; //!< its rays are m_rays[firstRay, firstRay + rayCount)
        size_t rayCount; //!< see firstRay
    };

    /** Add one span's share to the gains. */
    void AddSpan(const Link& link, Span& span, bool scatters, double* gain);

    /** Append the rays of all routes. @return the widest interval that their ripples allow, Hz */
    double TraceRoutes(const Link& link, const Carriers& carriers);

    /**
     * @param first the first ray to look at
     * @return the amplitude of the strongest ray, at the carrier where that is least
     */
    double WeighRays(const Link& link, const Span& span, size_t first);

    /** Make a segment of the rays from first on, or two or more if they need it. */
    void Fit(const Link& link, const Span& span, Segment segment, double widest, int depth);

    /** @return how finely the span's rays and taps need the bands cut */
    Resolution GetResolution() const;

    std::vector<Ray> m_rays;         //!< of all segments of a span
    std::vector<double> m_weights;   //!< what absorption leaves of each ray in WeighRays()
    std::vector<Segment> m_segments; //!< of a span
    std::vector<DiffuseTap> m_taps;       //!< of a span
    bool m_fades{false};             //!< m_fading has the link's rays
    DiffuseIntegral m_diffuse;               //!< the link's lobes
    Fading m_fading;                 //!< their random rays
    BandSum m_sum;                   //!< the loops
};

} // namespace ns3::thz

#endif // THZ_BAND_BAND_SOLVER_H
