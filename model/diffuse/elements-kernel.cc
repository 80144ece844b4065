// SPDX-License-Identifier: GPL-2.0-only

#include "diffuse/elements.h"
#include "surface/fresnel.h"
#include "surface/kirchhoff.h"

#include <algorithm>
#include <gsl/gsl_integration.h>
#include <gsl/gsl_sf_legendre.h>

namespace ns3::thz
{

namespace
{

constexpr int MAX = Elements::MAX;

/**
 * The mapping x = centre + STRETCH sigma t / sqrt(1 - t^2) flattens a Gaussian in t, and still
 * reaches a lobe's long tails. With less stretch than 2 the coarse rule misses some of them.
 */
constexpr double STRETCH = 2.2;

Rule
MakeRule(int order)
{
    Rule rule{};
    double nodes[FINE];
    double weights[FINE];
    gsl_integration_glfixed_table* table = gsl_integration_glfixed_table_alloc(order);
    for (int i = 0; i < order; ++i)
    {
        gsl_integration_glfixed_point(0, 1, i, &nodes[i], &weights[i], table);
        for (const int degree : {order - 2, order - 1})
        {
            rule.tail[degree % 2][i] =
                (2 * degree + 1) * gsl_sf_legendre_Pl(degree, 2 * nodes[i] - 1);
        }
    }
    gsl_integration_glfixed_table_free(table);
    for (int i = 0; i < order * order; ++i)
    {
        rule.place[0][i] = nodes[i / order];
        rule.place[1][i] = nodes[i % order];
        rule.weight[i] = weights[i / order] * weights[i % order];
    }
    return rule;
}

/** A place on a line, and how fast it moves with the fraction that named it. */
struct Mapped
{
    double place;
    double rate;
};

/** @return the place at a fraction of the way from low to high, as the mapping spaces it */
THZ_INLINE Mapped
Map(double low, double high, double centre, double scale, double fraction)
{
    const double from = (low - centre) / std::sqrt(Square(low - centre) + scale * scale);
    const double to = (high - centre) / std::sqrt(Square(high - centre) + scale * scale);
    const double t = from + (to - from) * fraction;
    const double secant = 1 / std::sqrt(Max(1 - t * t, 1e-15));
    return {Max(low, Min(high, centre + scale * t * secant)),
            Max(0, to - from) * scale * secant * secant * secant};
}

/** A vector for each element. */
struct Vectors
{
    alignas(64) double x[MAX];
    double y[MAX];
    double z[MAX];

    THZ_INLINE Vec3 operator[](int i) const
    {
        return {x[i], y[i], z[i]};
    }

    THZ_INLINE void Set(int i, Vec3 v)
    {
        x[i] = v.x;
        y[i] = v.y;
        z[i] = v.z;
    }
};

/** What the elements' places fix, whatever the frequency. */
struct Incidence
{
    Vectors toward[2];     //!< unit vectors to the sources
    Vectors departure[2];  //!< the directions in which the ends send
    double range[2][MAX];  //!< the distances to the sources
    double vertical[MAX];  //!< (v_z / k)^2
    double sideways[MAX];  //!< (v_xy / k)^2
    double local[MAX];     //!< the cosine of the angle at the facet that mirrors one to the other
    double atMirror[MAX];  //!< the cosine of the angle at the mirror
    double geometric[MAX]; //!< the radar equation, but for S, the reflectances and the antennas
    double surviving[MAX]; //!< Illumination::absorption
};

/** The antennas' fields, along the s and p of the face that each meets first. */
struct Polarizations
{
    alignas(64) double s[2][2][MAX]; //!< for each end, the real and imaginary parts
    double p[2][2][MAX];             //!< likewise
    double cosine[MAX];              //!< of the angle from the mirror's s to the face's
    double sine[MAX];                //!< likewise

    THZ_INLINE TeTm Get(int side, int i) const
    {
        return {{s[side][0][i], s[side][1][i]}, {p[side][0][i], p[side][1][i]}};
    }
};

/** A face's reflection coefficients at each element. */
struct Reflections
{
    alignas(64) double values[4][MAX];

    THZ_INLINE TeTm operator[](int i) const
    {
        return {{values[0][i], values[1][i]}, {values[2][i], values[3][i]}};
    }

    THZ_INLINE void Set(int i, Phasor te, Phasor tm)
    {
        values[0][i] = te.re;
        values[1][i] = te.im;
        values[2][i] = tm.re;
        values[3][i] = tm.im;
    }
};

THZ_INLINE void
FindIncidence(const Illumination& illumination, Elements& elements, int count, Incidence& incidence)
{
    const Lobe& lobe = illumination.lobe;
    const Vec3 u = lobe.face->u;
    const Vec3 v = lobe.face->v;
    const Vec3 normal = lobe.normal;
    const Vec3 source0 = lobe.sources[0] - lobe.face->origin;
    const Vec3 source1 = lobe.sources[1] - lobe.face->origin;
    const Vec3 mirror = lobe.mirror ? lobe.mirror->normal : Vec3{};
    const double scale = PI * Square(lobe.face->material->GetCorrelationLength() / (4 * PI));
    const double distance = illumination.link.GetDistance();
    const double absorption = illumination.absorption;
    THZ_SIMD
    for (int i = 0; i < count; ++i)
    {
        const Vec3 point = elements.x[i] * u + elements.y[i] * v;
        const double r0 = Length(source0 - point);
        const double r1 = Length(source1 - point);
        const double inverse = 1 / (r0 * r1);
        const Vec3 u0 = r1 * inverse * (source0 - point);
        const Vec3 u1 = r0 * inverse * (source1 - point);
        const double vertical = Square(Dot(u0 + u1, normal));
        const double whole = Dot(u0 + u1, u0 + u1);
        incidence.toward[0].Set(i, u0);
        incidence.toward[1].Set(i, u1);
        incidence.departure[0].Set(i, -Mirror(u0, mirror));
        incidence.departure[1].Set(i, -u1);
        incidence.range[0][i] = r0;
        incidence.range[1][i] = r1;
        incidence.vertical[i] = vertical;
        incidence.sideways[i] = Max(0, whole - vertical);
        incidence.local[i] = Min(1, 0.5 * std::sqrt(whole));
        incidence.atMirror[i] = GetIncidence(u0, mirror);
        incidence.geometric[i] = scale * inverse * inverse * elements.area[i];
        incidence.surviving[i] = FastExp(Min(0, absorption * (distance - r0 - r1)));
        elements.length[i] = r0 + r1;
    }
    const Vectors& toA = incidence.toward[lobe.reversed ? 1 : 0];
    const Vectors& toB = incidence.toward[lobe.reversed ? 0 : 1];
    alignas(64) double cosA[MAX];
    alignas(64) double cosB[MAX];
    THZ_SIMD
    for (int i = 0; i < count; ++i)
    {
        cosA[i] = Max(1e-30, Dot(toA[i], normal));
        cosB[i] = Max(1e-30, Dot(toB[i], normal));
    }
    illumination.link.options.laws.applyObliquity(cosA,
                                                  cosB,
                                                  incidence.local,
                                                  count,
                                                  incidence.geometric);
}

/** @param series gets S for each element at the first carrier, then at the second, ... */
THZ_INLINE void
SumSeries(const Illumination& illumination,
          const Incidence& incidence,
          int count,
          int nodes,
          double* series)
{
    const ThzMaterial& material = *illumination.lobe.face->material;
    alignas(64) double g[DIFFUSE_NODES * MAX];
    alignas(64) double b[DIFFUSE_NODES * MAX];
    for (int node = 0; node < nodes; ++node)
    {
        const double roughness =
            GetRoughness(illumination.carriers.wavenumber[node], material.GetHeightStdDev(), 1);
        const double size =
            Square(0.5 * illumination.carriers.wavenumber[node] * material.GetCorrelationLength());
        THZ_SIMD
        for (int i = 0; i < count; ++i)
        {
            g[node * count + i] = roughness * incidence.vertical[i];
            b[node * count + i] = size * incidence.sideways[i];
        }
    }
    illumination.link.options.laws.getSeries(g, b, nodes * count, series);
}

/** A slab's echoes add in power here, since their phases differ from element to element. */
THZ_INLINE void
Reflect(const Optics& optics,
        const Options& options,
        const Carriers& carriers,
        int carrier,
        const double* cosines,
        int count,
        Reflections& out)
{
    const Phasor n = optics.index[carrier];
    const double depth = 2 * carriers.wavenumber[carrier] * optics.thickness;
    THZ_SIMD
    for (int i = 0; i < count; ++i)
    {
        const TeTm r = Fresnel(n, cosines[i], Refract(n, cosines[i]));
        out.Set(i, r.te, r.tm);
    }
    if (depth > 0)
    {
        THZ_SIMD
        for (int i = 0; i < count; ++i)
        {
            const TeTm r = out[i];
            const double oneWay = FastExp(depth * Refract(n, cosines[i]).im);
            out.Set(i,
                    std::sqrt(MeanEchoGain(Norm(r.te), oneWay)) * r.te,
                    std::sqrt(MeanEchoGain(Norm(r.tm), oneWay)) * r.tm);
        }
    }
    else if (options.laws.approximateTe)
    {
        for (int i = 0; i < count; ++i)
        {
            out.Set(i, options.laws.approximateTe(n, cosines[i]), out[i].tm);
        }
    }
}

/** @param fields gets the real and the imaginary part of what an end sends to each element */
THZ_INLINE void
GetFields(const Aperture& aperture, const Vectors& departure, int count, Vectors* fields)
{
    if (aperture == Aperture())
    {
        THZ_SIMD
        for (int i = 0; i < count; ++i)
        {
            const Vec3 d = departure[i];
            const Vec3 up{1e-30 - d.z * d.x, -d.z * d.y, d.x * d.x + d.y * d.y};
            fields[0].Set(i, 1 / Length(up) * up);
            fields[1].Set(i, {});
        }
        return;
    }
    for (int i = 0; i < count; ++i)
    {
        const Field e = aperture.GetPolarization(departure[i]);
        fields[0].Set(i, e.re);
        fields[1].Set(i, e.im);
    }
}

THZ_INLINE void
Resolve(const Illumination& illumination, const Incidence& incidence, int count, Polarizations& out)
{
    const Lobe& lobe = illumination.lobe;
    if (!illumination.link.options.IsTracked())
    {
        const double te = illumination.link.options.polarization == Options::TE;
        for (int i = 0; i < count; ++i)
        {
            out.s[0][0][i] = out.s[1][0][i] = te;
            out.p[0][0][i] = out.p[1][0][i] = 1 - te;
            out.s[0][1][i] = out.s[1][1][i] = out.p[0][1][i] = out.p[1][1][i] = 0;
            out.cosine[i] = 1;
            out.sine[i] = 0;
        }
        return;
    }
    Vectors sent[2];
    Vectors heard[2];
    GetFields(lobe.ends[0]->aperture, incidence.departure[0], count, sent);
    GetFields(lobe.ends[1]->aperture, incidence.departure[1], count, heard);
    const Vec3 mirror = lobe.mirror ? lobe.mirror->normal : lobe.normal;
    THZ_SIMD
    for (int i = 0; i < count; ++i)
    {
        const Vec3 in = -incidence.toward[0][i];
        const Vec3 s0 = AcrossBoth(in, mirror);
        const Vec3 p0 = Cross(incidence.departure[0][i], s0);
        const Vec3 s1 = AcrossBoth(in, incidence.toward[1][i]);
        const Vec3 p1 = Cross(incidence.toward[1][i], s1);
#pragma GCC unroll 2
        for (int part = 0; part < 2; ++part)
        {
            out.s[0][part][i] = Dot(sent[part][i], s0);
            out.p[0][part][i] = Dot(sent[part][i], p0);
            out.s[1][part][i] = Dot(heard[part][i], s1);
            out.p[1][part][i] = Dot(heard[part][i], p1);
        }
        out.cosine[i] = Dot(s1, s0);
        out.sine[i] = Dot(s1, Cross(in, s0));
    }
}

/**
 * A chiral medium turns the field by an angle that differs across the lobe. Once the angle is
 * large, the circular waves add in power.
 * @return the share of power that goes from antenna to antenna, given that share without chirality
 */
double
Depolarize(double plain, Phasor rotation, const double (&legs)[3], TeTm ends[2], TeTm faces[2])
{
    const Phasor j{0, 1};
    auto survives = [&](int hand, int leg) {
        return std::exp(Min(200, 2 * (hand == 0 ? 1 : -1) * rotation.im * legs[leg]));
    };
    double waves[2] = {0.5 * Norm(ends[0].te + j * ends[0].tm) * survives(0, 0),
                       0.5 * Norm(ends[0].te - j * ends[0].tm) * survives(1, 0)};
    for (int face = 0; face < 2; ++face)
    {
        const double kept = 0.25 * Norm(faces[face].te + faces[face].tm);
        const double flipped = 0.25 * Norm(faces[face].te - faces[face].tm);
        const double right = kept * waves[0] + flipped * waves[1];
        const double left = kept * waves[1] + flipped * waves[0];
        waves[0] = right * survives(0, face + 1);
        waves[1] = left * survives(1, face + 1);
    }
    const double mixed = 0.5 * (waves[0] * Norm(ends[1].te - j * ends[1].tm) +
                                waves[1] * Norm(ends[1].te + j * ends[1].tm));
    const double coherence = std::exp(-2 * Norm((legs[0] + legs[1] + legs[2]) * rotation));
    return coherence * plain + (1 - coherence) * mixed;
}

THZ_INLINE double
Sum(const double* values, int count)
{
    double sum = 0;
#pragma omp simd reduction(+ : sum)
    for (int i = 0; i < count; ++i)
    {
        sum += values[i];
    }
    return sum;
}

/** @param gains gets the view's part of an end's gain towards each element */
void
GetGains(const Illumination& illumination,
         const Incidence& incidence,
         int side,
         int carrier,
         int count,
         double* gains)
{
    const Aperture& aperture = illumination.lobe.ends[side]->aperture;
    const View::Part part = illumination.view.parts[side];
    const double floor = illumination.view.floors[side];
    const bool isWidened = side == 0 && illumination.view.mirrored == View::SCATTERED;
    for (int i = 0; i < count; ++i)
    {
        const double range = incidence.range[side][i];
        if (const double own =
                isWidened ? aperture.GetShape(range, illumination.carriers[carrier]).width : 0;
            own > 0)
        {
            // A wider Gaussian beam with the same power
            const double width = GetScatteredWidth(illumination.lobe,
                                                   own,
                                                   incidence.atMirror[i],
                                                   range,
                                                   illumination.carriers.wavenumber[carrier]);
            const double peak =
                aperture.GetGain(aperture.GetAxis(), range, illumination.carriers[carrier]);
            const double angle2 = 2 * (1 - Dot(incidence.departure[0][i], aperture.GetAxis()));
            gains[i] = Max(0, peak - floor) * Square(own / width) *
                       FastExp(Min(0, -angle2 / Square(width)));
            continue;
        }
        const double gain =
            aperture.GetGain(incidence.departure[side][i], range, illumination.carriers[carrier]);
        gains[i] = part == View::WHOLE  ? gain
                   : part == View::BEAM ? Max(0, gain - floor)
                                        : Min(gain, floor);
    }
}

/** Set Elements::missed. @param power at the first carrier, without the gains */
void
FindMissed(const Illumination& illumination,
           const Incidence& incidence,
           const double (&gains)[2][MAX],
           const double* power,
           Elements& elements)
{
    elements.missed[0] = elements.missed[1] = 0;
    if (!illumination.stockBeams[0].IsNarrow() && !illumination.stockBeams[1].IsNarrow())
    {
        return;
    }
    std::array<double, 2> missed[2][MAX] = {};
    for (int side = 0; side < 2; ++side)
    {
        const StockBeam& beam =
            illumination.stockBeams[illumination.lobe.reversed ? 1 - side : side];
        if (beam.IsNarrow())
        {
            Vec3 directions[MAX];
            for (int i = 0; i < elements.count; ++i)
            {
                directions[i] = incidence.departure[side][i];
            }
            beam.GetMissedGain(directions, elements.count == MAX ? FINE : COARSE, missed[side]);
        }
    }
    for (int axis = 0; axis < 2; ++axis)
    {
        for (int i = 0; i < elements.count; ++i)
        {
            elements.missed[axis] +=
                power[i] * (missed[0][i][axis] * (gains[1][i] + missed[1][i][axis]) +
                            missed[1][i][axis] * gains[0][i]);
        }
    }
}

/**
 * Multiply the elements' power at a carrier by both antennas' gains.
 * @param gains what the call for the last carrier left; a stock antenna has one pattern at all
 */
THZ_INLINE void
ApplyGains(const Illumination& illumination,
           const Incidence& incidence,
           int carrier,

           double (&gains)[2][MAX],
           Elements& elements)
{
    const int count = elements.count / LANES * LANES;
    double* power = elements.power[carrier];
    if (illumination.link.a.aperture.IsIsotropic() && illumination.link.b.aperture.IsIsotropic())
    {
        elements.missed[0] = elements.missed[1] = 0;
        return;
    }
    for (int side = 0; side < 2; ++side)
    {
        const Aperture& aperture = illumination.lobe.ends[side]->aperture;
        if (aperture.IsIsotropic())
        {
            std::fill_n(gains[side], count, 1);
        }
        else if (carrier == 0 || !aperture.IsStock())
        {
            GetGains(illumination, incidence, side, carrier, count, gains[side]);
        }
    }
    if (carrier == 0)
    {
        FindMissed(illumination, incidence, gains, power, elements);
    }
    THZ_SIMD
    for (int i = 0; i < count; ++i)
    {
        power[i] *= gains[0][i] * gains[1][i];
    }
}

/** @return the share of a face's reflection that its wide lobe leaves; 1 for no face */
double
GetNarrowShare(const Face* face)
{
    return face ? 1 - Square(face->material->GetScatteringCoefficient()) : 1;
}

/**
 * A rough mirror passes on its specular power and half of what it scatters. The lobe in which the
 * two faces swap roles passes on the other half, so power scattered twice counts once.
 */
struct MirrorShare
{
    MirrorShare(const Illumination& illumination, int carrier)
        : specular(illumination.view.mirrored == View::SCATTERED ? 0 : 1),
          scattered(illumination.view.mirrored == View::SPECULAR ? 0 : 0.5)
    {
        if (const Face* mirror = illumination.lobe.mirror)
        {
            roughness = GetRoughness(illumination.carriers.wavenumber[carrier],
                                     mirror->material->GetHeightStdDev(),
                                     2);
        }
    }

    /** @return the view's share of the power, by the cosine of the angle at the mirror */
    THZ_INLINE double At(double cosine) const
    {
        return scattered + (specular - scattered) * FastExp(-roughness * cosine * cosine);
    }

    double specular;
    double scattered;
    double roughness{0};
};

} // namespace

const Rule&
Rule::Get(int order)
{
    static const Rule coarse = MakeRule(COARSE);
    static const Rule fine = MakeRule(FINE);
    return order == COARSE ? coarse : fine;
}

THZ_VECTORIZED void
Place(const Trapezoid& piece,
      const Focus& focus,
      const Window& window,
      int order,
      Elements& elements)
{
    const Rule& rule = Rule::Get(order);
    const auto [x0, x1, low0, low1, high0, high1] = piece;
    const auto [centreX, centreY, sigmaX, sigmaY, shear] = focus;
    const double fromX = window.from[0];
    const double fromY = window.from[1];
    const double spanX = window.to[0] - fromX;
    const double spanY = window.to[1] - fromY;
    const double perX = 1 / (x1 - x0 + 1e-300);
    const int count = order * order;
    elements.count = count;
    for (int i = 0; i < count; ++i)
    {
        const Mapped x = Map(x0, x1, centreX, STRETCH * sigmaX, fromX + spanX * rule.place[0][i]);
        const double along = (x.place - x0) * perX;
        const Mapped y = Map(low0 + (low1 - low0) * along,
                             high0 + (high1 - high0) * along,
                             centreY + shear * (x.place - centreX),
                             STRETCH * sigmaY,
                             fromY + spanY * rule.place[1][i]);
        elements.x[i] = x.place;
        elements.y[i] = y.place;
        elements.area[i] = rule.weight[i] * spanX * spanY * x.rate * y.rate;
    }
}

THZ_VECTORIZED double
Estimate(const Illumination& illumination, Elements& elements)
{
    const Lobe& lobe = illumination.lobe;
    const int count = elements.count / LANES * LANES;
    Incidence incidence;
    FindIncidence(illumination, elements, count, incidence);
    double* power = elements.power[0];
    SumSeries(illumination, incidence, count, 1, power);
    for (const Face* face : {lobe.face, lobe.mirror})
    {
        const double* cosines = face == lobe.face ? incidence.local : incidence.atMirror;
        if (!face)
        {
            break;
        }
        const Phasor n = illumination.carriers.GetOptics(*face->material).index[0];
        THZ_SIMD
        for (int i = 0; i < count; ++i)
        {
            power[i] *= Norm(Fresnel(n, cosines[i], Refract(n, cosines[i])).te);
        }
    }
    THZ_SIMD
    for (int i = 0; i < count; ++i)
    {
        power[i] *= incidence.geometric[i] * incidence.surviving[i];
    }
    alignas(64) double gains[2][MAX];
    ApplyGains(illumination, incidence, 0, gains, elements);
    return Sum(power, count) + elements.missed[0] + elements.missed[1];
}

THZ_VECTORIZED void
Scatter(const Illumination& illumination, Elements& elements)
{
    const Lobe& lobe = illumination.lobe;
    const Carriers& carriers = illumination.carriers;
    const Options& options = illumination.link.options;
    const int count = elements.count / LANES * LANES;
    Incidence incidence;
    FindIncidence(illumination, elements, count, incidence);
    Polarizations fields;
    Resolve(illumination, incidence, count, fields);
    alignas(64) double series[DIFFUSE_NODES * MAX];
    SumSeries(illumination, incidence, count, DIFFUSE_NODES, series);

    const Optics& optics = carriers.GetOptics(*lobe.face->material);
    const Optics* mirror = lobe.mirror ? &carriers.GetOptics(*lobe.mirror->material) : nullptr;
    const double kept = GetNarrowShare(lobe.face) * GetNarrowShare(lobe.mirror);
    Reflections first;
    Reflections second;
    alignas(64) double gains[2][MAX];
    for (int i = 0; i < (mirror ? 0 : count); ++i)
    {
        first.Set(i, {1, 0}, {1, 0});
    }
    for (int carrier = 0; carrier < DIFFUSE_NODES; ++carrier)
    {
        if (mirror)
        {
            Reflect(*mirror, options, carriers, carrier, incidence.atMirror, count, first);
        }
        Reflect(optics, options, carriers, carrier, incidence.local, count, second);
        double* power = elements.power[carrier];
        THZ_SIMD
        for (int i = 0; i < count; ++i)
        {
            const Phasor s = first[i].te * fields.Get(0, i).te;
            const Phasor p = first[i].tm * fields.Get(0, i).tm;
            const Phasor te = second[i].te * (fields.cosine[i] * s + fields.sine[i] * p);
            const Phasor tm = second[i].tm * (fields.cosine[i] * p - fields.sine[i] * s);
            power[i] = Norm(te * fields.Get(1, i).te + tm * fields.Get(1, i).tm);
        }
        for (int i = 0; i < (carriers.chiral && options.IsTracked() ? count : 0); ++i)
        {
            const Vec3 point = elements.GetPoint(*lobe.face, i);
            const double toMirror =
                mirror ? Length(lobe.GetMirrorPoint(point) - lobe.sources[0]) : 0;
            const double legs[] = {toMirror,
                                   incidence.range[0][i] - toMirror,
                                   incidence.range[1][i]};
            TeTm ends[] = {fields.Get(0, i), fields.Get(1, i)};
            TeTm faces[] = {first[i], second[i]};
            power[i] = Depolarize(power[i], carriers.rotation[carrier], legs, ends, faces);
        }
        const MirrorShare share(illumination, carrier);
        alignas(64) double bare[MAX];
        THZ_SIMD
        for (int i = 0; i < count; ++i)
        {
            const double scattered = incidence.geometric[i] * series[carrier * count + i];
            bare[i] = scattered * Norm(second[i].te);
            power[i] *= kept * scattered * incidence.surviving[i] * share.At(incidence.atMirror[i]);
        }
        ApplyGains(illumination, incidence, carrier, gains, elements);
        elements.bare[carrier] = Sum(bare, count);
        elements.total[carrier] = Sum(power, count);
    }
}

double
GetBareLimit(const Lobe& lobe, const Options& options, const Carriers& carriers, int carrier)
{
    const Optics& optics = carriers.GetOptics(*lobe.face->material);
    Reflections r;
    Reflect(optics, options, carriers, carrier, &lobe.cosine, 1, r);
    const double g =
        GetRoughness(carriers.wavenumber[carrier], optics.heightStdDev, 2 * lobe.cosine);
    return -std::expm1(-g) * Norm(r[0].te) *
           Square(GetFriisField(lobe.length, carriers.wavelength[carrier]));
}

} // namespace ns3::thz
