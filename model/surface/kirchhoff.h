// SPDX-License-Identifier: GPL-2.0-only

#ifndef THZ_SURFACE_KIRCHHOFF_H
#define THZ_SURFACE_KIRCHHOFF_H

#include "ns3/thz-scattering.h"

#include "core/simd.h"

/*
 * The Beckmann-Kirchhoff theory of a face with Gaussian heights (doc/scattering.md). Its series is
 * S = exp(-g) sum over m >= 1 of g^m / (m! m) exp(-b / m), where b = (v_xy T / 2)^2.
 */

namespace ns3::thz
{

/** @return S to rounding error, for any g and b */
double GetSeries(double g, double b);

/**
 * S for many elements at once: within 0.1 %, or else negligible beside the largest of them.
 * @param g one for each element
 * @param b likewise
 * @param count a multiple of LANES
 * @param series gets S
 */
void GetSeries(const double* g, const double* b, int count, double* series);

/** @return the short form of exp(-g): the inverse of four terms of exp(g) */
THZ_INLINE double
GetShortDecay(double g)
{
    return 1 / (1 + g * (1 + g * (1.0 / 2 + g * (1.0 / 6))));
}

/** @return the short form of S, with two terms */
THZ_INLINE double
GetShortSeries(double g, double b)
{
    const double half = FastExp(-0.5 * b);
    return GetShortDecay(g) * g * half * (half + 0.25 * g);
}

/**
 * @param factor whose F
 * @param cos1 the cosine of the angle of incidence
 * @param cos2 the cosine of the scattering angle
 * @param cosBetween the cosine of the angle between the directions to the two ends
 * @return (F cos1)^2
 */
THZ_INLINE double
GetObliquity(ThzGeometricFactor factor, double cos1, double cos2, double cosBetween)
{
    const bool exchanged = factor == THZ_NIETO_VESPERINAS;
    const double ratio =
        (1 + cosBetween) * (exchanged ? cos1 : 1) / ((cos1 + cos2) * (exchanged ? cos2 : 1));
    return factor == THZ_VERNOLD_HARVEY ? cos1 * cos1 * cos2 : ratio * ratio;
}

} // namespace ns3::thz

#endif // THZ_SURFACE_KIRCHHOFF_H
