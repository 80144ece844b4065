// SPDX-License-Identifier: GPL-2.0-only

#include "field/jones.h"
#include "surface/fresnel.h"

namespace ns3::thz
{

THZ_VECTORIZED void
Reflect(const Optics& optics,
        const Carriers& carriers,
        const Options& options,
        double cosine,
        Coefficients& out)
{
    Phasors refracted;
    THZ_SIMD
    for (int i = 0; i < LANES; ++i)
    {
        const Phasor w = Refract(optics.index[i], cosine);
        const TeTm r = Fresnel(optics.index[i], cosine, w);
        refracted.Set(i, w);
        out.ss.Set(i, r.te);
        out.pp.Set(i, r.tm);
        out.turn.Set(i, {0, 0});
    }
    if (optics.thickness > 0)
    {
        THZ_SIMD
        for (int i = 0; i < LANES; ++i)
        {
            const Phasor echo =
                Propagate(2 * carriers.wavenumber[i] * optics.thickness * refracted[i]);
            out.ss.Set(i, SlabReflection(out.ss[i], echo));
            out.pp.Set(i, SlabReflection(out.pp[i], echo));
        }
    }
    else if (options.laws.approximateTe)
    {
        for (int i = 0; i < LANES; ++i)
        {
            out.ss.Set(i, options.laws.approximateTe(optics.index[i], cosine));
        }
    }
    const double scattered = optics.material->GetScatteringCoefficient();
    if (optics.heightStdDev > 0 || scattered > 0)
    {
        const double narrow = std::sqrt(1 - scattered * scattered);
        Lanes g;
        Lanes kept;
        THZ_SIMD
        for (int i = 0; i < LANES; ++i)
        {
            g[i] = GetRoughness(carriers.wavenumber[i], optics.heightStdDev, 2 * cosine);
        }
        options.laws.getCoherence(g.data(), LANES, kept.data());
        THZ_SIMD
        for (int i = 0; i < LANES; ++i)
        {
            out.ss.Set(i, narrow * kept[i] * out.ss[i]);
            out.pp.Set(i, narrow * kept[i] * out.pp[i]);
        }
    }
}

THZ_VECTORIZED void
Transmit(const Optics& optics,
         const Carriers& carriers,
         const Options& options,
         double cosine,
         Coefficients& out)
{
    constexpr int MIDDLE = LANES / 2;
    const double excess = optics.thickness * (Refract(optics.index[MIDDLE], cosine).re - cosine);
    const double extra =
        excess * LIGHT_SPEED / (carriers.wavelength[MIDDLE] * carriers.frequency[MIDDLE]);
    const double turning = options.IsTracked() ? 1 : 0;
    THZ_SIMD
    for (int i = 0; i < LANES; ++i)
    {
        const Phasor n = optics.index[i];
        const Phasor w = Refract(n, cosine);
        const TeTm r = Fresnel(n, cosine, w);
        const double kd = carriers.wavenumber[i] * optics.thickness;
        const Phasor echo = Propagate(2 * kd * w);

        // One way through, over the free path that the slab replaces, for each circular wave
        const double removed = kd * cosine + 2 * PI * carriers.frequency[i] * extra / LIGHT_SPEED;
        const Phasor phase = kd * w - Phasor{removed, 0};
        const Phasor split = turning * kd * (optics.chirality[i] * n / w);
        const Phasor right = Propagate({phase.re + split.re, Min(0, phase.im + split.im)});
        const Phasor left = Propagate({phase.re - split.re, Min(0, phase.im - split.im)});
        const Phasor straight = 0.5 * (right + left);
        const Phasor turned = Phasor{0, 0.5} * (right - left);

        // Half of the turn on each side of the faces' factors keeps the slab reciprocal
        const double kept = FastExp(
            -0.5 * GetSlabRoughness(carriers.wavenumber[i], optics.heightStdDev, w.re, cosine));
        const Phasor te = kept * SlabPassage(r.te, echo);
        const Phasor tm = kept * SlabPassage(r.tm, echo);
        out.ss.Set(i, te * straight);
        out.pp.Set(i, tm * straight);
        out.turn.Set(i, 0.5 * (te + tm) * turned);
    }
    out.extra = extra;
}

} // namespace ns3::thz
