// SPDX-License-Identifier: GPL-2.0-only

#ifndef THZ_MOTION_RAY_SUM_H
#define THZ_MOTION_RAY_SUM_H

#include "band/field-fit.h"

#include <boost/align/aligned_allocator.hpp>

namespace ns3::thz
{

/** Numbers that begin where a vector instruction is quickest. Many small ones waste the heap. */
using Floats = std::vector<float, boost::alignment::aligned_allocator<float, 64>>;

/** The sub-bands of one span at which all rays of a link are sampled. */
struct RayGrid
{
    const std::vector<SubBands>& groups; //!< its sub-bands
    double unit;                         //!< the field that is 1 in a sample
    double commonLength; //!< the samples leave out the absorption over this length, m
};

/** The fields of a route that have about one delay, sampled so that only their phase is left. */
struct SampledRay
{
    std::array<Vec3, 2> places;     //!< of the ends, at which it was sampled
    std::array<Vec3, 2> directions; //!< away from each end
    double length;                  //!< m
    double extra;                   //!< see PathField
    double power;                   //!< the mean of its samples' powers
    std::vector<float> samples;     //!< for each block of sub-bands: real, then imaginary parts
};

/** The powers against which an error in a link's gains is judged. */
struct Levels
{
    double weakest; //!< of the bands that are within 20 dB of the strongest
    double mean;    //!< of all bands
};

/** @return the levels of some gains, to each of which a power is added */
Levels GetLevels(const std::vector<double>& gain, double beside);

/** Overwrite rays with those of a response between two places. */
void SampleRays(const RayGrid& grid,
                const SpanResponse& response,
                const std::array<Vec3, 2>& places,
                std::vector<SampledRay>& rays);

/**
 * @param apart the difference of two rays' lengths, m
 * @return the mean square of their beat's mean over a band of some width in Hz; 1 if it is narrow
 */
inline double
GetCoherence(double apart, double width)
{
    return 1 / (1 + Square(PI / LIGHT_SPEED * width * apart) * 2 / 3);
}

/**
 * The mean of |sum of some rays|^2 over each band, near the places at which they were sampled. It
 * is the rays' own powers, which stay, and the beats of those pairs that are strong enough to see.
 */
class RaySum
{
  public:
    /** A ray, and a factor on its field. */
    struct Term
    {
        const SampledRay* ray; //!< it must stay as it is for as long as Add() is called
        double weight;         //!< the factor
    };

    /** What Add() works in. */
    struct Memory
    {
        Floats fields;  //!< of each ray in one block
        Floats shifts;  //!< how much longer each ray has become, m
        Floats weights; //!< of each pair
        Floats powers;  //!< in each sub-band of a group
    };

    /**
     * @param narrowest the width of the narrowest band, Hz
     * @param ripple the root mean square of the beats that may be left out, as a power in samples
     */
    void Set(const RayGrid& grid, std::vector<Term> terms, double narrowest, double ripple);

    /** Add to the gain of each band, with the ends at two places. */
    void Add(const RayGrid& grid,
             const std::array<Vec3, 2>& places,
             Memory& memory,
             double* gain) const;

    /** @return the memory that this holds beside itself */
    size_t GetBytes() const;

  private:
    /** Set the pairs, and keep only the terms that are in one. */
    void ChoosePairs(double narrowest, double ripple);

    /** Set the powers in a group's sub-bands, whose samples begin at a block. */
    void Sum(const SubBands& subBands, size_t firstBlock, Memory& memory) const;

    std::vector<Term> m_terms;                    //!< the strongest first
    std::vector<std::array<uint32_t, 2>> m_pairs; //!< of those that beat
    std::vector<float> m_own;    //!< in each sub-band, the power of all rays without beats
    std::vector<double> m_scale; //!< from a sub-band's power to its share of a band's gain
};

} // namespace ns3::thz

#endif // THZ_MOTION_RAY_SUM_H
