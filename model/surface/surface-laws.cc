// SPDX-License-Identifier: GPL-2.0-only

#include "surface/surface-laws.h"

namespace ns3::thz
{

// The forms of Mohammadpour's thesis, by its equation numbers (doc/primer.md).
namespace
{

/** (2.45) */
Phasor
GetExponentialTe(Phasor n, double cosine)
{
    const Phasor exponent = Phasor{2 * cosine, 0} / LossySqrt(n * n - Phasor{1, 0});
    return -1.0 * Propagate({exponent.im, -exponent.re});
}

/** (5.6), which takes exp(-g) as the inverse of four terms of exp(g) */
double
GetShortDecay(double g)
{
    return 1 / (1 + g * (1 + g * (1.0 / 2 + g * (1.0 / 6))));
}

void
GetShortCoherence(const double* g, int count, double* kept)
{
    for (int i = 0; i < count; ++i)
    {
        kept[i] = std::sqrt(GetShortDecay(g[i]));
    }
}

void
GetShortSeries(const double* g, const double* b, int count, double* series)
{
    for (int i = 0; i < count; ++i)
    {
        const double half = std::exp(-0.5 * b[i]);
        series[i] = GetShortDecay(g[i]) * g[i] * half * (half + 0.25 * g[i]);
    }
}

/** (2.51): F^2 is the cosine of the scattering angle */
void
ApplyVernoldHarvey(const double* cos1,
                   const double* cos2,
                   const double*,
                   int count,
                   double* factors)
{
    for (int i = 0; i < count; ++i)
    {
        factors[i] *= Square(cos1[i]) * cos2[i];
    }
}

/** (2.51): Beckmann's F, with the two angles exchanged */
void
ApplyNietoVesperinas(const double* cos1,
                     const double* cos2,
                     const double* local,
                     int count,
                     double* factors)
{
    ApplyObliquity(cos1, cos2, local, count, factors);
    for (int i = 0; i < count; ++i)
    {
        factors[i] *= Square(cos1[i] / cos2[i]);
    }
}

} // namespace

SurfaceLaws
SurfaceLaws::Choose(bool exponential, bool shortSeries, ThzGeometricFactor factor)
{
    SurfaceLaws laws;
    laws.approximateTe = exponential ? GetExponentialTe : nullptr;
    if (shortSeries)
    {
        laws.getSeries = GetShortSeries;
        laws.getCoherence = GetShortCoherence;
    }
    if (factor != THZ_BECKMANN)
    {
        laws.applyObliquity =
            factor == THZ_VERNOLD_HARVEY ? ApplyVernoldHarvey : ApplyNietoVesperinas;
        laws.isReciprocal = false;
    }
    return laws;
}

} // namespace ns3::thz
