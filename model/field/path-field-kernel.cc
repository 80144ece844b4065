// SPDX-License-Identifier: GPL-2.0-only

#include "field/path-field.h"

#include "surface/fresnel.h"
#include "surface/kirchhoff.h"
#include "core/message.h"

#include <boost/container/small_vector.hpp>

namespace ns3::thz
{

namespace
{

/** In a chiral medium each hit doubles a route's rays. */
constexpr uint32_t MAX_CHIRAL_HITS = 10;

/** A field on one leg, along s and p = direction x s. */
struct Wave
{
    Phasors s;
    Phasors p;
    double twist;
};

using Waves = boost::container::small_vector<Wave, 1>;

/** What a face does to a wave: s' = ss s + turn p, and p' = pp p - turn s. */
struct Jones
{
    Phasors ss;
    Phasors pp;
    Phasors turn;
};

THZ_INLINE Phasor
Along(const Field& e, const Vec3& v)
{
    return {Dot(e.re, v), Dot(e.im, v)};
}

THZ_INLINE void
Reflect(const Optics& optics, const Carriers& carriers, const Options& options, double cosine, Jones& out)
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
    else if (options.fresnel == LossModel::FRESNEL_EXPONENTIAL)
    {
        THZ_SIMD
        for (int i = 0; i < LANES; ++i)
        {
            out.ss.Set(i, ExponentialFresnel(optics.index[i], cosine));
        }
    }
    if (optics.heightStdDev > 0)
    {
        const bool isShort = options.shortSeries;
        THZ_SIMD
        for (int i = 0; i < LANES; ++i)
        {
            const double g = Square(2 * carriers.wavenumber[i] * optics.heightStdDev * cosine);
            const double kept = isShort ? std::sqrt(GetShortDecay(g)) : FastExp(-0.5 * g);
            out.ss.Set(i, kept * out.ss[i]);
            out.pp.Set(i, kept * out.pp[i]);
        }
    }
}

/** @return the delay that the slab adds, as a length in vacuum; out leaves it out */
THZ_INLINE double
Transmit(const Optics& optics, const Carriers& carriers, bool tracked, double cosine, Jones& out)
{
    constexpr int MIDDLE = LANES / 2;
    const double excess = optics.thickness * (Refract(optics.index[MIDDLE], cosine).re - cosine);
    const double extra =
        excess * LIGHT_SPEED / (carriers.wavelength[MIDDLE] * carriers.frequency[MIDDLE]);
    const double turning = tracked ? 1 : 0;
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
        const Phasor te = SlabPassage(r.te, echo);
        const Phasor tm = SlabPassage(r.tm, echo);
        out.ss.Set(i, te * straight);
        out.pp.Set(i, tm * straight);
        out.turn.Set(i, 0.5 * (te + tm) * turned);
    }
    return extra;
}

/** Turn the wave's axes by an angle, then pass it through a face. */
THZ_INLINE void
Apply(const Jones& jones, double cosine, double sine, Wave& wave)
{
    THZ_SIMD
    for (int i = 0; i < LANES; ++i)
    {
        const Phasor s = cosine * wave.s[i] + sine * wave.p[i];
        const Phasor p = cosine * wave.p[i] - sine * wave.s[i];
        wave.s.Set(i, jones.ss[i] * s + jones.turn[i] * p);
        wave.p.Set(i, jones.pp[i] * p - jones.turn[i] * s);
    }
}

/** Split each wave into its right-hand part, along s - j p, and its left-hand part. */
void
SplitByHand(double legLength, Waves& waves)
{
    const size_t count = waves.size();
    waves.resize(2 * count);
    for (size_t w = 0; w < count; ++w)
    {
        const Wave whole = waves[w];
        for (const double hand : {1.0, -1.0})
        {
            Wave& part = waves[hand > 0 ? w : w + count];
            part.twist = whole.twist + hand * legLength;
            for (int i = 0; i < LANES; ++i)
            {
                part.s.Set(i, 0.5 * (whole.s[i] + Phasor{0, hand} * whole.p[i]));
                part.p.Set(i, Phasor{0, -hand} * part.s[i]);
            }
        }
    }
}

/** @return the route's directions, from its images, since a leg may have no length */
UnfoldedPath
Unfold(const Link& link, const Interaction* hits, const Path& route)
{
    Vec3 image = link.b.position;
    Vec3 axis = link.b.aperture.GetAxis();
    for (uint32_t h = route.count; h-- > 0;)
    {
        if (hits[h].reflects)
        {
            const Face& face = link.GetFace(hits[h].face);
            image = ImageIn(face, image);
            axis = Mirror(axis, face.normal);
        }
    }
    // Ends at one place have no direction, so they take that in which their beams meet best
    const Vec3 ahead = link.a.aperture.IsIsotropic() ? Vec3{} : link.a.aperture.GetAxis();
    const Vec3 back = link.b.aperture.IsIsotropic() ? Vec3{} : axis;
    const Vec3 first = Unit(route.length > 1e-12 ? image - link.a.position : ahead - back);
    Vec3 last = first;
    for (uint32_t h = 0; h < route.count; ++h)
    {
        last = hits[h].reflects ? Mirror(last, link.GetFace(hits[h].face).normal) : last;
    }
    return {first, -last, axis, route.length};
}

/** @return the blockers' factor on the field along a route */
Lanes
GetBlockage(const Link& link, const Interaction* hits, const Path& route, const Carriers& carriers)
{
    Lanes field = Repeat(1);
    Leg leg{link.a.position, {}, 0, 0};
    for (uint32_t h = 0; h <= route.count && !link.screens.empty(); ++h)
    {
        const bool isLast = h == route.count;
        if (!isLast && !hits[h].reflects)
        {
            continue;
        }
        leg.to = isLast ? link.b.position : hits[h].point;
        const double length = Length(leg.to - leg.from);
        leg.after = isLast ? 0 : Max(0, route.length - leg.before - length);
        for (const Screen& screen : link.screens)
        {
            if (GetScreenField(screen, leg, carriers.wavelength[carriers.longest]) == 1)
            {
                continue;
            }
            for (int i = 0; i < LANES; ++i)
            {
                field[i] *= GetScreenField(screen, leg, carriers.wavelength[i]);
            }
        }
        leg.from = leg.to;
        leg.before += length;
    }
    return field;
}

/** Replace the direct wave by the two that an anisotropic medium carries. */
void
AddPlaneWaves(const Link& link,
              const std::array<ThzPlaneWave, 2>& planeWaves,
              const RouteTerms& terms,
              const Carriers& carriers,
              std::vector<Ray>& rays)
{
    // The first wave's field across the path, and the field orthogonal to it
    const Vec3 s = Across(terms.path.fromA);
    const Vec3 p = Cross(terms.path.fromA, s);
    const auto& e = planeWaves[0].polarization;
    const Field first{{e[0].real(), e[1].real(), e[2].real()},
                      {e[0].imag(), e[1].imag(), e[2].imag()}};
    const double size = std::sqrt(std::norm(Dot(first, s)) + std::norm(Dot(first, p)));
    const Complex alongS = size > 0 ? Dot(first, s) / size : 1;
    const Complex alongP = size > 0 ? Dot(first, p) / size : 0;
    const Complex modes[2][2] = {{alongS, alongP}, {-std::conj(alongP), std::conj(alongS)}};

    const Field sent = link.a.aperture.GetPolarization(terms.path.fromA);
    const Field heard = link.b.aperture.GetPolarization(terms.path.fromB);
    const double meanIndex = LIGHT_SPEED / (carriers.wavelength[0] * carriers.frequency[0]);
    const double length = terms.path.length;
    for (int m = 0; m < 2; ++m)
    {
        const Complex share =
            (Dot(sent, s) * std::conj(modes[m][0]) + Dot(sent, p) * std::conj(modes[m][1])) *
            (Dot(heard, s) * modes[m][0] + Dot(heard, p) * modes[m][1]);
        Ray ray{{}, length, length, 0, (planeWaves[m].index - meanIndex) * length};
        for (int i = 0; i < LANES; ++i)
        {
            ray.amplitude.Set(i,
                              terms.coupling[i] * terms.blockage[i] *
                                  Phasor{share.real(), share.imag()});
        }
        rays.push_back(ray);
    }
}

/** Carry the field along a route, and append what the receiver takes from it. */
THZ_VECTORIZED void
Follow(const Link& link,
       const Path& route,
       const Carriers& carriers,
       RouteTerms& terms,
       std::vector<Ray>& rays)
{
    const Interaction* hits = link.pathSet.interactions.data() + route.first;
    const bool tracked = link.options.IsTracked();
    const bool splits = tracked && carriers.chiral;
    const double te = link.options.polarization == LossModel::POLARIZATION_TE ? 1 : 0;
    Vec3 d = terms.path.fromA;
    Vec3 s = Across(d);

    // With one polarisation throughout, both antennas match it
    auto resolve = [&](const End& end, const Vec3& away) {
        const Field e = tracked ? end.aperture.GetPolarization(away) : Field{};
        return tracked ? TeTm{Along(e, s), Along(e, Cross(d, s))} : TeTm{{te, 0}, {1 - te, 0}};
    };
    const TeTm sent = resolve(link.a, d);
    Waves waves(1, boost::container::default_init);
    Wave& start = waves[0];
    start.twist = 0;
    THZ_SIMD
    for (int i = 0; i < LANES; ++i)
    {
        start.s.Set(i, terms.coupling[i] * terms.blockage[i] * sent.te);
        start.p.Set(i, terms.coupling[i] * terms.blockage[i] * sent.tm);
    }

    double extra = 0;
    Vec3 from = link.a.position;
    for (const Interaction* hit = hits; hit != hits + route.count; ++hit)
    {
        if (splits)
        {
            SplitByHand(Length(hit->point - from), waves);
        }
        const Face& face = link.GetFace(hit->face);
        const Optics& optics = carriers.GetOptics(*face.material);
        const double cosine = Max(1e-12, Min(1, std::abs(Dot(d, face.normal))));
        terms.rippleDelay = Max(terms.rippleDelay, optics.rippleDelay);
        Jones jones;
        if (hit->reflects)
        {
            Reflect(optics, carriers, link.options, cosine, jones);
        }
        else
        {
            extra += Transmit(optics, carriers, tracked, cosine, jones);
        }
        const Vec3 normalToPlane = Cross(d, face.normal);
        const Vec3 next = Dot(normalToPlane, normalToPlane) > 1e-16 ? Unit(normalToPlane) : s;
        for (Wave& wave : waves)
        {
            Apply(jones, tracked ? Dot(next, s) : 1, tracked ? Dot(next, Cross(d, s)) : 0, wave);
        }
        s = next;
        d = hit->reflects ? Mirror(d, face.normal) : d;
        from = hit->point;
    }
    if (splits)
    {
        SplitByHand(Length(link.b.position - from), waves);
    }

    const TeTm heard = resolve(link.b, -d);
    for (const Wave& wave : waves)
    {
        Ray ray{{}, route.length, route.length, wave.twist, extra};
        THZ_SIMD
        for (int i = 0; i < LANES; ++i)
        {
            ray.amplitude.Set(i, wave.s[i] * heard.te + wave.p[i] * heard.tm);
        }
        rays.push_back(ray);
    }
}

} // namespace

RouteTerms
AddRays(const Link& link, const Path& route, const Carriers& carriers, std::vector<Ray>& rays)
{
    const Interaction* hits = link.pathSet.interactions.data() + route.first;
    for (uint32_t h = 0; h < route.count; ++h)
    {
        if (link.GetFace(hits[h].face).material->IsAbsorber())
        {
            return {};
        }
    }
    if (carriers.chiral && link.options.IsTracked() && route.count > MAX_CHIRAL_HITS)
    {
        Fail("a path in a chiral medium meets ",
             route.count,
             " faces; allowed: ",
             MAX_CHIRAL_HITS,
             ". Lower MaxReflections, or set Polarization to Te or Tm");
    }

    RouteTerms terms{Unfold(link, hits, route), {}, GetBlockage(link, hits, route, carriers), 0};
    const bool isotropic = link.a.aperture.IsIsotropic() && link.b.aperture.IsIsotropic();
    for (int i = 0; i < LANES; ++i)
    {
        terms.coupling[i] =
            isotropic
                ? Min(1, carriers.wavelength[i] / (4 * PI * route.length + 1e-300))
                : std::sqrt(GetCoupling(link.a.aperture, link.b.aperture, terms.path, carriers[i]));
    }

    const auto planeWaves = link.geometry || !link.options.IsTracked()
                                ? std::nullopt
                                : link.medium.GetPlaneWaves(ToVector(terms.path.fromA));
    if (planeWaves)
    {
        AddPlaneWaves(link, *planeWaves, terms, carriers, rays);
    }
    else
    {
        Follow(link, route, carriers, terms, rays);
    }
    return terms;
}

Complex
GetField(const Ray& ray, const Carriers& carriers, int carrier, double absorption)
{
    const Phasor circular = ray.twist * carriers.rotation[carrier];
    const double phase = carriers.wavenumber[carrier] * ray.length + circular.re +
                         2 * PI * carriers.frequency[carrier] * ray.extra / LIGHT_SPEED;
    const double size = std::exp(Min(0, circular.im - 0.5 * absorption * ray.lossLength));
    return Complex(ray.amplitude.re[carrier], ray.amplitude.im[carrier]) * std::polar(size, -phase);
}

} // namespace ns3::thz
