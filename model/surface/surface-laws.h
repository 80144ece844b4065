// SPDX-License-Identifier: GPL-2.0-only

#ifndef THZ_SURFACE_SURFACE_LAWS_H
#define THZ_SURFACE_SURFACE_LAWS_H

#include "surface/kirchhoff.h"
#include "thz-scattering.h"

namespace ns3::thz
{

/**
 * The formulas for a face that papers write in other forms. By default they are those of
 * kirchhoff.h and Fresnel's equations. The other forms serve only to compare with the papers.
 */
struct SurfaceLaws
{
    /** @return the laws that the loss model's attributes of the same names ask for */
    static SurfaceLaws Choose(bool exponential, bool shortSeries, ThzGeometricFactor factor);

    /** If not null, replaces Fresnel's TE coefficient of an opaque face with the index n. */
    Phasor (*approximateTe)(Phasor n, double cosine){nullptr};

    void (*getSeries)(const double*, const double*, int, double*){GetSeries}; //!< S
    decltype(&GetCoherence) getCoherence{GetCoherence};                       //!< exp(-g / 2)
    decltype(&ApplyObliquity) applyObliquity{ApplyObliquity};                 //!< (F cos1)^2
    bool isReciprocal{true}; //!< swapping the ends changes nothing
};

} // namespace ns3::thz

#endif // THZ_SURFACE_SURFACE_LAWS_H
