// SPDX-License-Identifier: GPL-2.0-only

#include "field/bend.h"
#include "field/erfc.h"
#include "surface/fresnel.h"

namespace ns3::thz
{

namespace
{

constexpr double FAINTEST =
    0.01; //!< a corner's wave over the edge's largest; to twice this it fades
constexpr double CAUSTIC = 0.01; //!< the least determinant, where a hollow body comes to a focus

/** @return exp(j x) erfc(sqrt(j x)), at x = k detour */
Phasors
GetTail(const Carriers& carriers, double detour)
{
    Phasors z;
    for (int i = 0; i < LANES; ++i)
    {
        z.re[i] = z.im[i] = std::sqrt(carriers.wavenumber[i] * detour / 2);
    }
    return GetScaledErfc(z);
}

/** @return 1 - T of a sheet that lets waves through, which is what its edge takes from the wave */
Phasors
GetOpacity(const Link& link,
           const Wedge& wedge,
           const Vec3& in,
           const Vec3& out,
           const Carriers& carriers)
{
    Phasors opacity{Repeat(1), {}};
    const Face& face = link.GetFace(wedge.face[0]);
    if (wedge.face[0] == wedge.face[1] && link.options.transmission &&
        face.material->GetThickness() > 0)
    {
        Coefficients slab;
        Transmit(carriers.GetOptics(*face.material),
                 carriers,
                 link.options,
                 (GetIncidence(in, face.normal) + GetIncidence(out, face.normal)) / 2,
                 slab);
        const double te = link.options.IsTracked() ? 0.5 : link.options.polarization == Options::TE;
        for (int i = 0; i < LANES; ++i)
        {
            // Many turns of delay leave the sheet's own wave apart from the edge's
            const double turns = carriers.frequency[i] * slab.extra / LIGHT_SPEED;
            const Phasor passed = (te * slab.ss[i] + (1 - te) * slab.pp[i]) * Turn(-turns);
            opacity.Set(i, opacity[i] - (1 - GetFarShare(2 * PI * turns)) * passed);
        }
    }
    return opacity;
}

} // namespace

EdgeWaves
GetEdgeWaves(const Wedge& wedge, const Carriers& carriers)
{
    const double k = carriers.wavenumber[carriers.longest];
    const auto getSize = [&](double detour) {
        double sum = 0;
        for (int i = 0; i < 4; ++i)
        {
            sum += std::abs(wedge.cotangent[i]) * wedge.detour[i] / (wedge.detour[i] + detour);
        }
        return sum / std::sqrt(1 + 4 * PI * k * detour);
    };
    const auto [first, second] = wedge.toCorner;
    const bool isOnEdge = std::signbit(first) && !std::signbit(second);
    const double shortest = isOnEdge ? 0 : Min(std::abs(first), std::abs(second));
    EdgeWaves waves(isOnEdge ? 1 : 0, {-1, 1, 0});
    for (const int corner : {0, 1})
    {
        const double detour = std::abs(wedge.toCorner[corner]);
        const double weight = Rise(getSize(detour) / (FAINTEST * getSize(shortest)) - 1);
        if (weight > 0)
        {
            waves.push_back(
                {corner, std::copysign(weight, corner == 0 ? first : -second), detour - shortest});
        }
    }
    return waves;
}

Lanes
GetNarrowing(const Section& before, const Section& after)
{
    Lanes narrowing;
    for (int i = 0; i < LANES; ++i)
    {
        const Phasor sum =
            before.GetCurvature(0, before.length, i) + after.GetCurvature(1, after.length, i);
        narrowing[i] = std::sqrt(Norm(sum)) / (1 / before.length + 1 / after.length);
    }
    return narrowing;
}

THZ_VECTORIZED Jones
Diffract(const Link& link,
         const Bend& bend,
         const EdgeWave& wave,
         const Vec3& in,
         const Lanes& narrowing,
         const Carriers& carriers)
{
    const Wedge& wedge = bend.wedge;
    const double toCorner = wave.corner < 0 ? 0 : std::abs(wedge.toCorner[wave.corner]);
    const Phasors one{Repeat(1), {}};
    const Phasors corner = wave.corner < 0 ? one : GetTail(carriers, toCorner);
    const Phasors farSide = wedge.overFace > 0 ? GetTail(carriers, wedge.overFace) : one;
    const double size = wave.weight * wedge.scale * (wave.corner < 0 ? 1 : 0.5);

    // Beyond NEAR_PHASE, F(X) is its asymptotic series
    Phasors terms[4];
    for (int term = 0; term < 4; ++term)
    {
        const double detour = wedge.detour[term] + toCorner;
        const double cotangent = wedge.cotangent[term] * wedge.detour[term] / detour;
        THZ_SIMD
        for (int i = 0; i < LANES; ++i)
        {
            const double x = carriers.wavenumber[i] * detour * narrowing[i];
            const double inverse = 1 / Max(x, NEAR_PHASE);
            const Phasor transition{1 - 0.75 * inverse * inverse, 0.5 * inverse};
            const double scale =
                size * cotangent * GetFarShare(x) /
                (narrowing[i] * std::sqrt(4 * PI * carriers.wavenumber[i] * narrowing[i]));
            terms[term].Set(i, scale * (Phasor{-1, 1} * transition * corner[i] * farSide[i]));
        }
    }

    Jones jones{};
    const Phasors opacity = GetOpacity(link, wedge, in, bend.out, carriers);
    for (int i = 0; i < LANES; ++i)
    {
        jones.at[0][0].Set(i, opacity[i] * (terms[0][i] + terms[1][i]));
    }
    jones.at[1][1] = jones.at[0][0];

    // The angles from each leg's s to the facet's
    const Vec3 sIn = Unit(Cross(in, wedge.axis));
    const Vec3 sOut = Unit(Cross(bend.out, wedge.axis));
    const Vec3 te = Unit(Cross(in, bend.out), Cross(in, sIn));
    const bool tracked = link.options.IsTracked();
    const double arriving[] = {tracked ? Dot(te, sIn) : 1, tracked ? Dot(te, Cross(in, sIn)) : 0};
    const double leaving[] = {tracked ? Dot(te, sOut) : 1,
                              tracked ? Dot(te, Cross(bend.out, sOut)) : 0};
    const double cosine = std::clamp(Length(bend.out - in) / 2, 1e-12, 1.0);
    Coefficients facet;
    for (const int side : {0, 1})
    {
        const ThzMaterial& material = *link.GetFace(wedge.face[side]).material;
        if (material.IsAbsorber())
        {
            continue;
        }
        if (side == 0 || &material != link.GetFace(wedge.face[0]).material)
        {
            Reflect(carriers.GetOptics(material), carriers, link.options, cosine, facet);
        }
        if (const auto [share, detour] = wedge.grazed[side]; share > 0)
        {
            const Phasors tail = GetTail(carriers, detour);
            for (int i = 0; i < LANES; ++i)
            {
                terms[2 + side].Set(i, terms[2 + side][i] * (one[i] - share * tail[i]));
            }
        }
        for (int entry = 0; entry < 4; ++entry)
        {
            const int row = entry / 2;
            const int column = entry % 2;
            const double ofTe = leaving[row] * arriving[column];
            const double ofTm = (row == column ? 1 : -1) * leaving[1 - row] * arriving[1 - column];
            THZ_SIMD
            for (int i = 0; i < LANES; ++i)
            {
                jones.at[row][column].Set(i,
                                          jones.at[row][column][i] +
                                              terms[2 + side][i] *
                                                  (ofTe * facet.ss[i] + ofTm * facet.pp[i]));
            }
        }
    }
    return jones;
}

void
ApplyCurve(const Curve& curve, const Section& before, const Section& after, Phasors& factor)
{
    // Each principal direction has its own root, which gives a focus its quarter turn
    const double spread = std::sqrt(Max(0, Square(curve.trace) / 4 - curve.determinant));
    for (int i = 0; i < LANES; ++i)
    {
        const Phasor reduced = Phasor{1, 0} / (before.GetCurvature(0, before.length, i) +
                                               after.GetCurvature(1, after.length, i));
        Phasor root{1, 0};
        for (const double curvature : {curve.trace / 2 - spread, curve.trace / 2 + spread})
        {
            root = root * Sqrt(Phasor{1, 0} + curvature * reduced);
        }
        const double size = Norm(root);
        factor.Set(i, std::sqrt(size / std::hypot(size, CAUSTIC)) * (factor[i] / root));
    }
}

} // namespace ns3::thz
