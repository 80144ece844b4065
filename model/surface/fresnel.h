// SPDX-License-Identifier: GPL-2.0-only

#ifndef THZ_SURFACE_FRESNEL_H
#define THZ_SURFACE_FRESNEL_H

#include "core/simd.h"

/*
 * Smooth faces (doc/primer.md). The index n is the material's over the medium's, and the
 * cosine is that of the angle from the normal. A wave along d has its TE field along s, across
 * the plane of incidence, and its TM field along d x s; so a metal has te = -1 and tm = +1.
 */

namespace ns3::thz
{

/** A factor on the field for each polarisation. */
struct TeTm
{
    Phasor te; //!< field across the plane of incidence
    Phasor tm; //!< field in it
};

/** @return the cosine of the angle between a unit direction and a face's normal, kept above 0 */
THZ_INLINE double
GetIncidence(const Vec3& direction, const Vec3& normal)
{
    return Max(1e-12, Min(1, std::abs(Dot(direction, normal))));
}

/** @return a unit vector across the unit vector d, and across other unless the two are parallel */
THZ_INLINE Vec3
AcrossBoth(Vec3 d, Vec3 other)
{
    // No axis of a scene lies along the nudge
    const Vec3 across = Cross(d, other + Vec3{3.1e-9, 5.9e-9, 7.3e-9});
    return 1 / std::sqrt(Dot(across, across) + 1e-300) * across;
}

/** @return n times the cosine of the angle of refraction */
THZ_INLINE Phasor
Refract(Phasor n, double cosine)
{
    return LossySqrt(n * n - Phasor{1 - cosine * cosine, 0});
}

/** @return Fresnel's reflection coefficients, given w = Refract() */
THZ_INLINE TeTm
Fresnel(Phasor n, double cosine, Phasor w)
{
    const Phasor c{cosine, 0};
    const Phasor nnc = cosine * (n * n);
    return {(c - w) / (c + w), (nnc - w) / (nnc + w)};
}

/**
 * @param r the front face's coefficient
 * @param echo the factor of one round trip inside the slab
 * @return a slab's reflection coefficient, with all its echoes
 */
THZ_INLINE Phasor
SlabReflection(Phasor r, Phasor echo)
{
    const Phasor one{1, 0};
    return r * (one - echo) / (one - r * r * echo);
}

/** @return a slab's transmission coefficient, but for the factor of one way through it */
THZ_INLINE Phasor
SlabPassage(Phasor r, Phasor echo)
{
    const Phasor one{1, 0};
    return (one - r * r) / (one - r * r * echo);
}

/**
 * @param reflectance the share of power that the front face returns
 * @param oneWay the share that survives one way through the slab
 * @return the share that passes the slab, with the echoes added in power
 */
THZ_INLINE double
MeanSlabTransmittance(double reflectance, double oneWay)
{
    return Square(1 - reflectance) * oneWay / (1 - Square(reflectance * oneWay) + 1e-12);
}

/** @return the share that a slab returns over the share that its front face does, likewise */
THZ_INLINE double
MeanEchoGain(double reflectance, double oneWay)
{
    return 1 + oneWay * MeanSlabTransmittance(reflectance, oneWay);
}

} // namespace ns3::thz

#endif // THZ_SURFACE_FRESNEL_H
