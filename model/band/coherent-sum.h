// SPDX-License-Identifier: GPL-2.0-only

#ifndef THZ_BAND_COHERENT_SUM_H
#define THZ_BAND_COHERENT_SUM_H

#include "band/band-plan.h"

namespace ns3::thz
{

/** A PathField over an interval of frequencies, as the sums need it. */
struct FittedField
{
    Phasors
        amplitude; //!< the coefficients of its polynomial in the interval's x, the constant first
    double length; //!< see PathField
    double lossLength; //!< see PathField
    double twist;      //!< see PathField
    double extra;      //!< see PathField
    Vec3 departure;    //!< see PathField
    Vec3 arrival;      //!< see PathField
};

/** @return the polynomial with these coefficients, the constant first */
template <typename Real>
THZ_INLINE Real
Polynomial(const Real* c, Real x)
{
    const Real xx = x * x;
    return (c[0] + x * c[1]) + xx * (c[2] + x * c[3]) +
           xx * xx * ((c[4] + x * c[5]) + xx * (c[6] + x * c[7]));
}

/** @return exp(x) within 7e-7, for |x| up to SubBands::SMALL_EXPONENT */
template <typename Real>
THZ_INLINE Real
SmallExp(Real x)
{
    return 1 + x * (1 + x * (Real(1.0 / 2) + x * (Real(1.0 / 6) + x * Real(1.0 / 24))));
}

/** The columns of SubBands from some sub-band on, and the x of an interval. */
struct Columns
{
    /** Point into the sub-bands. */
    Columns(const SubBands& subBands, size_t first, const Interval& interval)
        : frequency(&subBands.frequency[first]),
          absorption(&subBands.absorption[first]),
          turns(&subBands.turns[first]),
          twists(&subBands.twists[first]),
          dichroism(&subBands.dichroism[first]),
          centre(interval.Centre()),
          scale(interval.Scale())
    {
    }

    /** @return a sub-band's x */
    THZ_INLINE double X(size_t i) const
    {
        return (frequency[i] - centre) * scale;
    }

    /** @return the amplitude in a sub-band */
    THZ_INLINE Phasor Amplitude(const FittedField& ray, size_t i) const
    {
        return {Polynomial(ray.amplitude.re.data(), X(i)),
                Polynomial(ray.amplitude.im.data(), X(i))};
    }

    /** @return the logarithm of the power that the medium leaves to a ray */
    THZ_INLINE double Decay(const FittedField& ray, size_t i) const
    {
        return Min(0, -absorption[i] * ray.lossLength - dichroism[i] * ray.twist);
    }

    const double* frequency;  //!< see SubBands
    const double* absorption; //!< see SubBands
    const double* turns;      //!< see SubBands
    const double* twists;     //!< see SubBands
    const double* dichroism;  //!< see SubBands
    double centre;            //!< of the interval, Hz
    double scale;             //!< dx / df
};

/** What SumCoherently() works in. */
struct CoherentSumMemory
{
    std::vector<float> quick;    //!< for sums in single precision
    std::vector<double> precise; //!< for the others
};

/**
 * The mean of |sum of the rays|^2 over each sub-band. There the product of two rays averages to its
 * value at the sub-band's centre times a sinc, which all sub-bands of a group share.
 * @param memory to reuse
 * @param power gets the means, and up to SubBands::PADDING numbers beyond them
 */
void SumCoherently(const SubBands& subBands,
                   const Columns& columns,
                   size_t subBandCount,
                   const FittedField* rays,
                   size_t rayCount,
                   CoherentSumMemory& memory,
                   double* power);

} // namespace ns3::thz

#endif // THZ_BAND_COHERENT_SUM_H
