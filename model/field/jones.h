// SPDX-License-Identifier: GPL-2.0-only

#ifndef THZ_FIELD_JONES_H
#define THZ_FIELD_JONES_H

#include "field/carriers.h"
#include "field/link.h"

namespace ns3::thz
{

/**
 * A 2 x 2 polarisation matrix at each carrier. Its columns are the two fields that go in, and its
 * rows the parts of what comes out. Across a direction d, the two are along some s and d x s.
 */
struct Jones
{
    Phasors at[2][2]; //!< by row and column
};

/**
 * What a face does to a wave whose s lies across the plane of incidence:
 * s' = ss s + turn p, and p' = pp p - turn s.
 */
struct Coefficients
{
    Phasors ss;      //!< TE
    Phasors pp;      //!< TM
    Phasors turn;    //!< chirality
    double extra{0}; //!< the delay that a slab adds, as a length in vacuum; the others leave it out
};

/** Fresnel's coefficients with a slab's echoes, times exp(-g / 2) (doc/primer.md). */
void Reflect(const Optics& optics,
             const Carriers& carriers,
             const Options& options,
             double cosine,
             Coefficients& out);

/** The coefficients of the way through a slab, over those of the free path that it replaces. */
void Transmit(const Optics& optics,
              const Carriers& carriers,
              const Options& options,
              double cosine,
              Coefficients& out);

} // namespace ns3::thz

#endif // THZ_FIELD_JONES_H
