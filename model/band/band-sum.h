// SPDX-License-Identifier: GPL-2.0-only

#ifndef THZ_BAND_BAND_SUM_H
#define THZ_BAND_BAND_SUM_H

#include "band/coherent-sum.h"

namespace ns3::thz
{

/** Power without phase: exp(c[0] + c[1] x + c[2] x^2 - k length), with x running over a span. */
struct DiffuseTap
{
    double c[DIFFUSE_NODES]; //!< the coefficients
    double length;           //!< m

    /** Fit the coefficients to powers at DIFFUSE_X, of which at least one is positive. */
    DiffuseTap(const double* power, double pathLength);
};

/**
 * Replace a ray's amplitudes at GetRayNodes() by the coefficients of their polynomial in x.
 * @return the size of the two highest Chebyshev terms, which bounds the polynomial's error
 */
double FitPolynomial(Phasors& amplitude);

/** The loops over sub-bands, with the memory that they reuse. */
class BandSum
{
  public:
    /** Begin with a group of sub-bands, and no power in them. */
    void Start(const SubBands& subBands);

    /**
     * Set the sub-bands whose centres lie in an interval to the mean of |sum of the rays|^2. Call it
     * for adjoining intervals in rising order.
     * @param rays with FitPolynomial() done over that interval
     * @param isLast whether the interval ends the span
     */
    void SetRays(const Interval& interval, const Ray* rays, size_t count, bool isLast);

    /** Add diffuse power to all sub-bands. */
    void AddDiffuseTaps(const Interval& span, const std::vector<DiffuseTap>& taps);

    /** Add each sub-band's share to its band, up to a gain of 1. */
    void AddTo(double* gain) const;

  private:
    const SubBands* m_subBands{nullptr}; //!< the group
    size_t m_done{0};              //!< the sub-bands that have their rays
    std::vector<double> m_power;   //!< for each sub-band
    CoherentSumMemory m_memory;   //!< for SumCoherently()
};

/** Multiply values by gains and by a common factor. */
void ApplyGains(const double* gain, double factor, size_t count, double* values);

} // namespace ns3::thz

#endif // THZ_BAND_BAND_SUM_H
