// SPDX-License-Identifier: GPL-2.0-only

#ifndef THZ_INTERFERENCE_H
#define THZ_INTERFERENCE_H

#include "thz-band-plan.h"
#include "thz-rays.h"

namespace ns3::thz
{

/** @return the polynomial with these coefficients, the constant first */
template <typename Real>
THZ_INLINE Real
Polynomial(const Real* c, Real x)
{
    const Real xx = x * x;
    return (c[0] + x * c[1]) + xx * (c[2] + x * c[3]) +
           xx * xx * ((c[4] + x * c[5]) + xx * (c[6] + x * c[7]));
}

/** @return exp(x) within 7e-7, for |x| up to Cells::SMALL_EXPONENT */
template <typename Real>
THZ_INLINE Real
SmallExp(Real x)
{
    return 1 + x * (1 + x * (Real(1.0 / 2) + x * (Real(1.0 / 6) + x * Real(1.0 / 24))));
}

/** The columns of Cells from some cell on, and the x of an interval. */
struct Columns
{
    /** Point into the cells. */
    Columns(const Cells& cells, size_t first, const Interval& interval)
        : frequency(&cells.frequency[first]),
          absorption(&cells.absorption[first]),
          turns(&cells.turns[first]),
          twists(&cells.twists[first]),
          dichroism(&cells.dichroism[first]),
          centre(interval.Centre()),
          scale(interval.Scale())
    {
    }

    /** @return a cell's x */
    THZ_INLINE double X(size_t i) const
    {
        return (frequency[i] - centre) * scale;
    }

    /** @return the amplitude in a cell, of a ray with FitPolynomial() done */
    THZ_INLINE Phasor Amplitude(const Ray& ray, size_t i) const
    {
        return {Polynomial(ray.amplitude.re.data(), X(i)),
                Polynomial(ray.amplitude.im.data(), X(i))};
    }

    /** @return the logarithm of the power that the medium leaves to a ray */
    THZ_INLINE double Decay(const Ray& ray, size_t i) const
    {
        return Min(0, -absorption[i] * ray.lossLength - dichroism[i] * ray.twist);
    }

    const double* frequency;  //!< see Cells
    const double* absorption; //!< see Cells
    const double* turns;      //!< see Cells
    const double* twists;     //!< see Cells
    const double* dichroism;  //!< see Cells
    double centre;            //!< of the interval, Hz
    double scale;             //!< dx / df
};

/** What Interfere() works in. */
struct InterferenceMemory
{
    std::vector<float> quick;    //!< for sums in single precision
    std::vector<double> precise; //!< for the others
};

/**
 * The mean of |sum of the rays|^2 over each cell. There the product of two rays averages to its
 * value at the cell's centre times a sinc, which all cells of a group share.
 * @param memory to reuse
 * @param power gets the means, and up to Cells::PADDING numbers beyond them
 */
void Interfere(const Cells& cells,
               const Columns& columns,
               size_t cellCount,
               const Ray* rays,
               size_t rayCount,
               InterferenceMemory& memory,
               double* power);

} // namespace ns3::thz

#endif // THZ_INTERFERENCE_H
