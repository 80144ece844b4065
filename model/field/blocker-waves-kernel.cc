// SPDX-License-Identifier: GPL-2.0-only

#include "field/erfc.h"
#include "field/section.h"
#include "path/course.h"

namespace ns3::thz
{

namespace
{

constexpr double FAINTEST =
    0.02; //!< a term over the largest; under it, it is dropped, and to twice it, it fades
constexpr double MERGED = 3;      //!< terms that are fewer wavelengths apart become one
constexpr size_t MOST_TERMS = 12; //!< of one path, behind several blockers

/** @return a term's typical size */
double
GetSize(const ShadowTerm& term)
{
    double sum = 0;
    for (int i = 0; i < LANES; ++i)
    {
        sum += Norm(term.factor[i]);
    }
    return std::sqrt(sum);
}

/** @return the products of all pairs of terms */
THZ_INLINE ShadowTerms
Multiply(const ShadowTerms& first, const ShadowTerms& second)
{
    ShadowTerms products;
    for (const ShadowTerm& p : first)
    {
        for (const ShadowTerm& q : second)
        {
            ShadowTerm product{{}, p.detour + q.detour};
            THZ_SIMD
            for (int i = 0; i < LANES; ++i)
            {
                product.factor.Set(i, p.factor[i] * q.factor[i]);
            }
            products.push_back(product);
        }
    }
    return products;
}

using Ranking = boost::container::small_vector<std::pair<double, size_t>, 16>;

/** @return each term's size and index, the largest first */
Ranking
Rank(const ShadowTerms& terms)
{
    Ranking sizes;
    for (size_t i = 0; i < terms.size(); ++i)
    {
        sizes.emplace_back(GetSize(terms[i]), i);
    }
    std::sort(sizes.rbegin(), sizes.rend());
    return sizes;
}

/**
 * Join the terms of about one delay, and then drop the faint ones. In that order, because the ray
 * and an edge's wave each jump where the edge crosses the ray, and only their sum does not.
 */
THZ_INLINE void
Simplify(const Carriers& carriers, ShadowTerms& terms)
{
    ShadowTerms joined;
    for (const auto& [size, index] : Rank(terms))
    {
        const ShadowTerm& term = terms[index];
        const auto same = std::find_if(joined.begin(), joined.end(), [&](const ShadowTerm& other) {
            return std::abs(other.detour - term.detour) <
                   MERGED * carriers.wavelength[carriers.longest];
        });
        if (same == joined.end())
        {
            joined.push_back(term);
            continue;
        }
        ShadowTerm& sum = *same;
        THZ_SIMD
        for (int i = 0; i < LANES; ++i)
        {
            const Phasor lag = Propagate({carriers.wavenumber[i] * (term.detour - sum.detour), 0});
            sum.factor.Set(i, sum.factor[i] + lag * term.factor[i]);
        }
    }
    const Ranking sizes = Rank(joined);
    terms.clear();
    for (const auto& [size, index] : sizes)
    {
        const double weight =
            terms.empty() ? 1 : Rise(size / (FAINTEST * sizes[0].first + 1e-300) - 1);
        if (weight == 0 || terms.size() == MOST_TERMS)
        {
            break;
        }
        Phasors& factor = terms.emplace_back(joined[index]).factor;
        for (int i = 0; i < LANES; ++i)
        {
            factor.Set(i, weight * factor[i]);
        }
    }
}

/** One edge of a silhouette, as the ends of its section see it. */
struct EdgeView
{
    EdgeView(const Section& section, size_t leg, const Silhouette::Side& side)
        : depth(side.depth),
          range{side.along, Max(0, section.length - side.along)},
          outward{side.outward, side.outward}
    {
        for (size_t i = leg; i-- > 0;)
        {
            outward[0] = Mirror(outward[0], section.normals[i]);
        }
        for (size_t i = leg; i < section.normals.size(); ++i)
        {
            outward[1] = Mirror(outward[1], section.normals[i]);
        }
    }

    double depth;
    double range[2];
    Vec3 outward[2];
};

/** @return half the logarithm of both antennas' gains towards an edge, over those towards the ray
 */
Lanes
GetIllumination(const Section& section, const EdgeView& edge, const Carriers& carriers)
{
    Lanes ratio = Repeat(1);
    for (const int end : {0, 1})
    {
        const Aperture* aperture = section.apertures[end];
        const Vec3 toEdge =
            (edge.range[end] + 1e-9) * section.away[end] + edge.depth * edge.outward[end];
        const double range = Length(toEdge);
        for (int i = 0; i < LANES && aperture; ++i)
        {
            ratio[i] *= (aperture->GetGain(Unit(toEdge), range, carriers[i]) + 1e-30) /
                        (aperture->GetGain(section.away[end], range, carriers[i]) + 1e-30);
        }
    }
    for (double& value : ratio)
    {
        value = 0.5 * FastLog(value);
    }
    return ratio;
}

/**
 * A half-plane lets through erfc(z) / 2, with z = sqrt(a) depth - b / (2 sqrt(a)).
 * @param nearness is multiplied by a factor that fades out an edge that the ray clears widely
 * @return what it takes from the field, less 1 if it hides the ray
 */
THZ_VECTORIZED ShadowTerm
GetEdgeWave(const Section& section, const EdgeView& edge, const Carriers& carriers, Lanes& nearness)
{
    // These distances give the true detour at any angle
    const double depth = edge.depth;
    const double near =
        (edge.range[0] + std::sqrt(Square(edge.range[0]) + Square(depth))) / 2 + 1e-12;
    const double far =
        (edge.range[1] + std::sqrt(Square(edge.range[1]) + Square(depth))) / 2 + 1e-12;
    const double tilts[] = {section.GetTilt(0, edge.outward[0]),
                            section.GetTilt(1, edge.outward[1])};
    const double isClear = depth < 0 ? 1 : 0;
    Phasors z;
    Phasors folded;
    Lanes level;
    THZ_SIMD
    for (int i = 0; i < LANES; ++i)
    {
        const Phasor halfJk{0, carriers.wavenumber[i] / 2};
        const Phasor first = halfJk * section.GetCurvature(0, near, i);
        const Phasor second = halfJk * section.GetCurvature(1, far, i);
        const Phasor root = Sqrt(first + second);
        const Phasor m = (tilts[0] * (first * section.offset[0][i]) +
                          tilts[1] * (second * section.offset[1][i])) /
                         root;
        z.Set(i, depth * root - m);
        folded.Set(i, (z.re[i] < 0 ? -1 : 1) * z[i]);
        level[i] = -(m * m).re;
        nearness[i] *= 1 - isClear * GetFarShare(Norm(root) * Square(depth));
    }

    // The antennas' whole patterns light the edge, so side lobes put a floor under the shadow
    const Lanes illumination = GetIllumination(section, edge, carriers);
    constexpr int MIDDLE = LANES / 2;
    ShadowTerm wave{GetScaledErfc(folded),
                    Max(0, (z[MIDDLE] * z[MIDDLE]).im / carriers.wavenumber[MIDDLE])};
    THZ_SIMD
    for (int i = 0; i < LANES; ++i)
    {
        const double isFolded = z.re[i] < 0 ? 1 : 0;
        const double lead = carriers.wavenumber[i] * wave.detour;
        const Phasor tail =
            wave.factor[i] * Exp({level[i] + illumination[i], lead - (z[i] * z[i]).im});
        wave.factor.Set(i, (isFolded - 0.5) * tail + (isClear - isFolded) * Turn(lead / (2 * PI)));
    }
    return wave;
}

/** Multiply a shadow by 1 less the product of what a silhouette's two strips hold back. */
THZ_VECTORIZED void
ApplySilhouette(const Section& section,
                size_t leg,
                const Silhouette& silhouette,
                const Carriers& carriers,
                ShadowTerms& terms)
{
    Lanes nearness = Repeat(1);
    ShadowTerms strips[2];
    for (const int axis : {0, 1})
    {
        const auto& [first, second] = silhouette.sides[axis];
        strips[axis] = {{{Repeat(first.depth < 0 || second.depth < 0 ? 0 : 1), {}}, 0},
                        GetEdgeWave(section, {section, leg, first}, carriers, nearness),
                        GetEdgeWave(section, {section, leg, second}, carriers, nearness)};
        if (nearness == Lanes{})
        {
            return;
        }
    }
    ShadowTerms shadow = Multiply(strips[0], strips[1]);
    for (ShadowTerm& term : shadow)
    {
        const double unblocked = &term == shadow.data() ? 1 : 0;
        THZ_SIMD
        for (int i = 0; i < LANES; ++i)
        {
            term.factor.Set(i, Phasor{unblocked, 0} - nearness[i] * term.factor[i]);
        }
    }
    Simplify(carriers, shadow);
    const bool isFirst = terms.size() == 1;
    terms = Multiply(terms, shadow);
    if (!isFirst)
    {
        Simplify(carriers, terms);
    }
}

} // namespace

void
ApplyBlockers(const Section& section,
              const std::vector<Screen>& screens,
              const Carriers& carriers,
              ShadowTerms& terms)
{
    const int longest = carriers.longest;
    const double wavelength = carriers.wavelength[longest];
    const double reach = Reach{wavelength,
                               {std::sqrt(Norm(section.offset[0][longest])),
                                std::sqrt(Norm(section.offset[1][longest]))}}
                             .GetWidest(section.length) +
                         MERGED * wavelength;
    size_t index = 0;
    ForEachLeg(section.corners, section.length, [&](const Leg& leg) {
        for (const Screen& screen : screens)
        {
            const auto silhouette = GetSilhouette(screen, leg, wavelength, reach);
            if (silhouette &&
                Min(silhouette->sides[1][0].depth, silhouette->sides[1][1].depth) > -reach)
            {
                ApplySilhouette(section, index, *silhouette, carriers, terms);
            }
        }
        ++index;
    });
}

} // namespace ns3::thz
