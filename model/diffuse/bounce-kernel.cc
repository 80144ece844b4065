// SPDX-License-Identifier: GPL-2.0-only

#include "diffuse/bounce.h"
#include "surface/fresnel.h"
#include "surface/kirchhoff.h"

#include <algorithm>

namespace ns3::thz
{

namespace
{

/** A mirror reflection is taken as a lobe that ends this many widths from its middle. */
constexpr double MIRROR_REACH = 3;

/** At grazing incidence that lobe flattens, so as to stay above the face, down to this in rad. */
constexpr double GRAZING_BLUR = 0.02;

/** Two unit vectors in a face: towards the source, and across. */
struct Tangents
{
    Tangents(const Vec3& normal, const Vec3& in)
        : across(AcrossBoth(normal, in)),
          back(Cross(normal, across))
    {
    }

    Vec3 operator()(Phasor offset) const
    {
        return offset.re * back + offset.im * across;
    }

    Vec3 across;
    Vec3 back;
};

/** @return the cosine of the angle at the facet that mirrors one direction into another */
double
GetLocalCosine(const Vec3& in, const Vec3& out)
{
    return Min(1, 0.5 * Length(out - in));
}

/** @return the 1/e width, in the sine of the angle, of the forward lobe with a roughness g */
double
GetForwardWidth(double g, double length)
{
    return 2 * std::sqrt(g > 1e-6 ? g / (1 - FastExp(-g)) : 1) / length;
}

/**
 * Put factors on a flux's field across and in the plane of incidence, and keep its size.
 * @param s the unit vector across that plane
 * @return the share of the incident power that was across it
 */
double
Polarize(const Vec3& s, const Vec3& out, TeTm factors, Flux& flux)
{
    const auto along = [&](const Vec3& v) {
        return Phasor{Dot(flux.field.re, v), Dot(flux.field.im, v)};
    };
    const Phasor across = along(s);
    const Phasor te = factors.te * across;
    const Phasor tm = factors.tm * along(Cross(flux.direction, s));
    const double scale = 1 / std::sqrt(Norm(te) + Norm(tm) + 1e-300);
    const Vec3 p = Cross(out, s);
    flux.field = {scale * (te.re * s + tm.re * p), scale * (te.im * s + tm.im * p)};
    return Min(1, Norm(across));
}

} // namespace

BounceLaw::BounceLaw(const Optics& optics, const Carriers& carriers, const Options& options)
    : m_wideShare(Square(optics.material->GetScatteringCoefficient())),
      m_teShare(GetTeShare(options)),
      m_isTracked(options.IsTracked()),
      m_isSlab(optics.thickness > 0 && options.transmission)
{
    if (optics.heightStdDev > 0)
    {
        m_facets.emplace(optics, carriers);
    }
    for (int i = 0; i < DIFFUSE_NODES; ++i)
    {
        m_height[i] = carriers.wavenumber[i] * optics.heightStdDev;
        m_length[i] = carriers.wavenumber[i] * optics.correlationLength;
        for (int step = 0; step <= STEPS; ++step)
        {
            Smooth& smooth = m_smooth[step];
            const double cosine = Max(step, 0.01) / STEPS;
            const Phasor w = Refract(optics.index[i], cosine);
            const TeTm r = Fresnel(optics.index[i], cosine, w);
            const double depth = 2 * carriers.wavenumber[i] * optics.thickness;
            const double oneWay = depth > 0 ? FastExp(depth * w.im) : 0;
            for (const int tm : {0, 1})
            {
                const double front = Norm(tm ? r.tm : r.te);
                smooth.reflected[tm][i] = front * MeanEchoGain(front, oneWay);
                smooth.passed[tm][i] = MeanSlabTransmittance(front, oneWay);
            }
            if (i == 0)
            {
                smooth.mean =
                    m_teShare * smooth.reflected[0][0] + (1 - m_teShare) * smooth.reflected[1][0];
                m_albedo += (step == STEPS ? 1 : 2) * cosine * smooth.mean / STEPS;
                smooth.detour = GetSlabRoughness(1, 1, w.re, cosine);
                smooth.te = r.te;
                smooth.tm = r.tm;
            }
        }
    }
}

template <typename Pick>
THZ_INLINE auto
BounceLaw::Read(double cosine, const Pick& pick) const
{
    const int step = std::min(STEPS - 1, static_cast<int>(STEPS * cosine));
    const auto before = pick(m_smooth[step]);
    return before + (STEPS * cosine - step) * (pick(m_smooth[step + 1]) - before);
}

double
BounceLaw::GetWideFactor(double cosIn, double cosOut, double local) const
{
    // With the reflectance at both angles the lobe is reciprocal, and holds just what the mirror
    // path gave up. That at the facet, which Redirect() applies, then only sets the polarisation.
    const auto mean = [](const Smooth& smooth) { return smooth.mean; };
    return Read(cosIn, mean) * Read(cosOut, mean) / (m_albedo * Read(local, mean) + 1e-100);
}

Powers
BounceLaw::GetClarity(double cosine) const
{
    const double detour = Read(cosine, [](const Smooth& smooth) { return smooth.detour; });
    Powers clarity;
    for (int i = 0; i < DIFFUSE_NODES; ++i)
    {
        clarity[i] = FastExp(-Square(m_height[i]) * detour);
    }
    return clarity;
}

void
BounceLaw::Redirect(const Vec3& normal, const Vec3& out, Flux& flux) const
{
    const Vec3& in = flux.direction;
    const bool passes = Dot(out, normal) * Dot(in, normal) > 0;
    const double cosine = passes ? 0.5 * (GetIncidence(in, normal) + GetIncidence(out, normal))
                                 : GetLocalCosine(in, out);
    const auto getShare = [&](int tm, int i) {
        return Read(cosine, [=](const Smooth& smooth) {
            return passes ? smooth.passed[tm][i] : smooth.reflected[tm][i];
        });
    };
    double te = m_teShare;
    if (m_isTracked && passes)
    {
        // The slab acts on the way in; the field then turns the shortest way
        const TeTm factors{{std::sqrt(getShare(0, 0)), 0}, {std::sqrt(getShare(1, 0)), 0}};
        te = Polarize(AcrossBoth(in, normal), in, factors, flux);
        Polarize(AcrossBoth(in, out), out, {{1, 0}, {1, 0}}, flux);
    }
    else if (m_isTracked)
    {
        const TeTm factors{Read(cosine, [](const Smooth& smooth) { return smooth.te; }),
                           Read(cosine, [](const Smooth& smooth) { return smooth.tm; })};
        te = Polarize(AcrossBoth(in, out), out, factors, flux);
    }
    for (int i = 0; i < DIFFUSE_NODES; ++i)
    {
        flux.power[i] *= te * getShare(0, i) + (1 - te) * getShare(1, i);
    }
    flux.direction = out;
}

void
BounceLaw::Pass(const Vec3& normal, Flux& flux) const
{
    flux.power = flux.power * GetClarity(GetIncidence(flux.direction, normal));
    Redirect(normal, flux.direction, flux);
}

BounceLaw::Outcome
BounceLaw::DrawPassage(const Vec3& normal, double choice, const double* draws, Flux& flux) const
{
    const double cosine = GetIncidence(flux.direction, normal);
    const Powers clarity = GetClarity(cosine);
    if (choice < clarity[0])
    {
        flux.power = 1 / clarity[0] * flux.power;
        Pass(normal, flux);
        return {PASSED, 0};
    }
    for (int i = 0; i < DIFFUSE_NODES; ++i)
    {
        flux.power[i] *= (1 - clarity[i]) / (1 - clarity[0] + 1e-300);
    }
    const double detour = Read(cosine, [](const Smooth& smooth) { return smooth.detour; });
    const double width = GetForwardWidth(Square(m_height[0]) * detour, m_length[0]);
    const Phasor offset = width * std::sqrt(-std::log(1 - draws[1])) * Turn(draws[0]);
    const Vec3 along = flux.direction + cosine * normal + Tangents(normal, flux.direction)(offset);
    if (const double left = 1 - Dot(along, along); left > 1e-12)
    {
        Redirect(normal, Unit(along - std::sqrt(left) * normal), flux);
    }
    else
    {
        flux.power = {};
    }
    return {SCATTERED, width / cosine};
}

BounceLaw::Outcome
BounceLaw::Draw(const Vec3& normal, const double* draws, bool isEarly, bool canPass, Flux& flux)
    const
{
    const Vec3 in = flux.direction;
    const double cosine = GetIncidence(in, normal);
    double choice = draws[2];

    // Takes one of two branches, and leaves the choice uniform for the next
    const auto takes = [&choice](double chance) {
        const bool isTaken = choice < chance;
        choice = isTaken ? choice / chance : Min(0.999999999, (choice - chance) / (1 - chance));
        return isTaken;
    };
    if (canPass)
    {
        // The weaker way gets more than its share of rays, for it may be the only one to an end
        const double through = std::sqrt(Read(cosine, [](const Smooth& smooth) {
            return 0.5 * (smooth.passed[0][0] + smooth.passed[1][0]);
        }));
        const double back = std::sqrt(Read(cosine, [](const Smooth& s) { return s.mean; }));
        const double chance = through / (through + back + 1e-300);
        if (takes(chance))
        {
            flux.power = 1 / chance * flux.power;
            return DrawPassage(normal, choice, draws, flux);
        }
        flux.power = 1 / (1 - chance) * flux.power;
    }
    if (m_wideShare > 0 && takes(m_wideShare))
    {
        const double cosOut = std::sqrt(1 - draws[1]);
        const Phasor offset = std::sqrt(draws[1]) * Turn(draws[0]);
        const Vec3 out = Unit(cosOut * normal + Tangents(normal, in)(offset));
        flux.power = GetWideFactor(cosine, cosOut, GetLocalCosine(in, out)) * flux.power;
        Redirect(normal, out, flux);
        return {SCATTERED, 1};
    }
    const double g = Square(2 * m_height[0] * cosine);
    const double mirrored = m_facets ? FastExp(-g) : 1;
    if (choice < mirrored)
    {
        for (int i = 1; i < DIFFUSE_NODES && isEarly && m_facets; ++i)
        {
            flux.power[i] *= FastExp(g - Square(2 * m_height[i] * cosine));
        }
        Redirect(normal, Mirror(in, normal), flux);
        return {MIRRORED, 0};
    }
    const FacetTable::Facet facet = m_facets->Draw(cosine, draws);
    if (isEarly)
    {
        flux.power = facet.weight * flux.power;
    }
    // The table's cells are coarse, so a facet near the horizon may send the ray into the face
    const Vec3 out = Mirror(in, Unit(normal + Tangents(normal, in)(facet.slope)));
    Redirect(normal, Dot(out, normal) > 0 ? out : Mirror(out, normal), flux);
    return {SCATTERED, facet.width};
}

Powers
BounceLaw::GetForwardLobe(const Vec3& normal, const Vec3& in, const Vec3& out, double blur) const
{
    const double cosOut = GetIncidence(out, normal);
    const double cosine = 0.5 * (GetIncidence(in, normal) + cosOut);
    const double detour = Read(cosine, [](const Smooth& smooth) { return smooth.detour; });
    const double width = GetForwardWidth(Square(m_height[0]) * detour, m_length[0]);
    const double shortening = Min(1, width / (blur * cosine));
    const double sideways = Max(0, Dot(out - in, out - in) - Square(Dot(out - in, normal)));
    Lanes g;
    Lanes b;
    Lanes series;
    for (int i = 0; i < LANES; ++i)
    {
        const int carrier = i < DIFFUSE_NODES ? i : 0;
        g[i] = Square(m_height[carrier]) * detour;
        b[i] = Square(0.5 * shortening * m_length[carrier]) * sideways;
    }
    GetSeries(g.data(), b.data(), LANES, series.data());
    Powers intensity;
    for (int i = 0; i < DIFFUSE_NODES; ++i)
    {
        intensity[i] = Square(shortening * m_length[i]) * series[i] * cosOut / (4 * PI);
    }
    return intensity;
}

BounceLaw::Intensity
BounceLaw::GetIntensity(const Vec3& normal,
                        const Vec3& in,
                        const Vec3& out,
                        double blur,
                        bool withKirchhoff) const
{
    Intensity intensity;
    const double cosOut = Min(1, Dot(out, normal));
    if (cosOut <= 0)
    {
        intensity.scattered =
            m_isSlab && m_facets ? GetForwardLobe(normal, in, out, blur) : Powers{};
        return intensity;
    }
    const double cosIn = GetIncidence(in, normal);
    const double local = GetLocalCosine(in, out);
    if (m_wideShare > 0)
    {
        intensity.scattered.fill(m_wideShare / PI * cosOut * GetWideFactor(cosIn, cosOut, local));
    }
    const double upBlur = Min(blur, Max(0.5 * cosIn, GRAZING_BLUR));
    if (m_facets && withKirchhoff)
    {
        intensity.scattered =
            intensity.scattered +
            (1 - m_wideShare) * m_facets->GetIntensity({cosIn, cosOut}, local, upBlur);
    }
    const Vec3 miss = out - Mirror(in, normal);
    if (Dot(miss, miss) > Square(MIRROR_REACH * blur))
    {
        return intensity;
    }
    const double up2 = Min(Dot(miss, miss),
                           Square(cosOut - cosIn) / Max(1 - Square(0.5 * (cosIn + cosOut)), 1e-6));
    if (const double off = up2 / Square(upBlur) + (Dot(miss, miss) - up2) / Square(blur);
        off < Square(MIRROR_REACH))
    {
        for (int i = 0; i < DIFFUSE_NODES; ++i)
        {
            intensity.mirrored[i] = (1 - m_wideShare) / (PI * blur * upBlur) *
                                    FastExp(-off - Square(2 * m_height[i] * cosIn));
        }
    }
    return intensity;
}

const BounceLaw*
FaceLaws::Get(const Link& link, const Carriers& carriers, uint32_t face)
{
    m_byFace.resize(link.geometry->GetFaces().size());
    if (const ThzMaterial* material = link.GetFace(face).material;
        !m_byFace[face] && !material->IsAbsorber())
    {
        const Optics& optics = carriers.GetOptics(*material);
        m_byFace[face] =
            &m_byMaterial.try_emplace(material, optics, carriers, link.options).first->second;
    }
    return m_byFace[face];
}

} // namespace ns3::thz
