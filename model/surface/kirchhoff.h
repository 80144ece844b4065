// SPDX-License-Identifier: GPL-2.0-only

#ifndef THZ_SURFACE_KIRCHHOFF_H
#define THZ_SURFACE_KIRCHHOFF_H

#include "core/simd.h"

/*
 * The Beckmann-Kirchhoff theory of a face with Gaussian heights (doc/primer.md). Its series is
 * S = exp(-g) sum over m >= 1 of g^m / (m! m) exp(-b / m), where b = (v_xy T / 2)^2.
 */

namespace ns3::thz
{

/**
 * @param cosines the sum of the cosines of the angles of incidence and of scattering
 * @return Rayleigh's roughness g
 */
THZ_INLINE double
GetRoughness(double wavenumber, double heightStdDev, double cosines)
{
    return Square(wavenumber * heightStdDev * cosines);
}

/**
 * A slab's two sides are rough alike, and independent of each other.
 * @param refracted the real part of Refract()
 * @return g for the wave that passes through, which keeps exp(-g) of its power
 */
THZ_INLINE double
GetSlabRoughness(double wavenumber, double heightStdDev, double refracted, double cosine)
{
    return 2 * GetRoughness(wavenumber, heightStdDev, refracted - cosine);
}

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

/** @param kept gets exp(-g / 2), the share of the field that a mirror reflection keeps */
void GetCoherence(const double* g, int count, double* kept);

/**
 * Multiply factors by (F cos1)^2, with Beckmann's F.
 * @param cos1 the cosines of the angles of incidence
 * @param cos2 the cosines of the scattering angles
 * @param local the cosines of half the angles between the directions to the two ends
 */
void ApplyObliquity(const double* cos1,
                    const double* cos2,
                    const double* local,
                    int count,
                    double* factors);

} // namespace ns3::thz

#endif // THZ_SURFACE_KIRCHHOFF_H
