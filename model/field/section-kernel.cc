// SPDX-License-Identifier: GPL-2.0-only

#include "field/erfc.h"
#include "field/section.h"

#include <gsl/gsl_integration.h>

namespace ns3::thz
{

namespace
{

constexpr int NODES = 6;               //!< of Gauss and Legendre's rule
constexpr double PANEL_PHASE = 2 * PI; //!< that one such rule covers, rad
constexpr double LEAST_TILT = 5e-3;    //!< of b / (2 sqrt(a)); less changes nothing

/** Call add with the places and weights of a rule with some panels. */
template <typename Add>
THZ_INLINE void
Integrate(double from, double to, int panels, const Add& add)
{
    static const auto rule = [] {
        std::array<std::array<double, 2>, NODES> nodes;
        gsl_integration_glfixed_table* table = gsl_integration_glfixed_table_alloc(NODES);
        for (int i = 0; i < NODES; ++i)
        {
            gsl_integration_glfixed_point(0, 1, i, &nodes[i][0], &nodes[i][1], table);
        }
        gsl_integration_glfixed_table_free(table);
        return nodes;
    }();
    const double width = (to - from) / panels;
    for (int panel = 0; panel < panels; ++panel)
    {
        for (const auto& [place, weight] : rule)
        {
            add(from + width * (panel + place), width * weight);
        }
    }
}

/** The integrand in the plane of one rim. */
struct Integrand
{
    Phasors a;       //!< see Section
    Lanes size;      //!< |a|
    Phasors root;    //!< sqrt(a)
    Phasors tilt[2]; //!< b / (2 sqrt(a)), along the rim's normal and along the rim
};

/** @return the integral from a radius outwards along a direction, over its mean from 0 */
THZ_VECTORIZED Phasors
GetTiltedTail(const Integrand& f, double radius, double cosine, double sine)
{
    Phasors m;
    Phasors z;
    Phasors folded;
    THZ_SIMD
    for (int i = 0; i < LANES; ++i)
    {
        m.Set(i, cosine * f.tilt[0][i] + sine * f.tilt[1][i]);
        z.Set(i, radius * f.root[i] - m[i]);
        folded.Set(i, (z.re[i] < 0 ? -1 : 1) * z[i]);
    }
    Phasors tail = GetScaledErfc(folded);
    THZ_SIMD
    for (int i = 0; i < LANES; ++i)
    {
        const Phasor level =
            m[i] * m[i] - f.tilt[0][i] * f.tilt[0][i] - f.tilt[1][i] * f.tilt[1][i];
        const Phasor slope = (2 / M_2_SQRTPI) * m[i];
        const double isFolded = z.re[i] < 0 ? 1 : 0;
        tail.Set(i,
                 Exp(level - z[i] * z[i]) *
                         (Phasor{1, 0} + (1 - 2 * isFolded) * (slope * tail[i])) +
                     2 * isFolded * (slope * Exp(level)));
    }
    return tail;
}

/** Add 1 / (2 pi) of the integral of the tail over the angle that a rim subtends, times its sign.
 */
THZ_VECTORIZED void
AddBoundaryWave(const Integrand& f, const Rim& rim, Phasors& sum)
{
    const auto [least, most] = std::minmax_element(f.size.begin(), f.size.end());
    const double h = rim.distance;
    const double half = std::sqrt(Max(0, FAR_PHASE / *least - h * h));
    const double from = Max(rim.from, -half);
    const double to = Min(rim.to, half);
    if (from >= to)
    {
        return;
    }
    const bool isTilted = Norm(f.tilt[0][0]) + Norm(f.tilt[1][0]) > Square(LEAST_TILT);

    // The tail from 0 is taken apart, so that what is left is smooth however close the rim is
    const double scale = rim.sign / (2 * PI);
    const double angles[] = {std::atan2(from, h), std::atan2(to, h)};
    if (isTilted)
    {
        Integrate(angles[0], angles[1], 2, [&](double angle, double weight) {
            const Phasors whole = GetTiltedTail(f, 0, std::cos(angle), std::sin(angle));
            for (int i = 0; i < LANES; ++i)
            {
                sum.Set(i, sum[i] + scale * weight * whole[i]);
            }
        });
    }
    for (int i = 0; i < LANES && !isTilted; ++i)
    {
        sum.re[i] += scale * (angles[1] - angles[0]);
    }

    const auto add = [&](double t, double step) __attribute__((always_inline))
    {
        const double square = h * h + t * t + 1e-200;
        const double weight = scale * step * h / square;
        if (isTilted)
        {
            const double radius = std::sqrt(square);
            const Phasors tail = GetTiltedTail(f, radius, h / radius, t / radius);
            const Phasors whole = GetTiltedTail(f, 0, h / radius, t / radius);
            for (int i = 0; i < LANES; ++i)
            {
                sum.Set(i,
                        sum[i] +
                            weight * ((1 - GetFarShare(f.size[i] * square)) * tail[i] - whole[i]));
            }
            return;
        }
        THZ_SIMD
        for (int i = 0; i < LANES; ++i)
        {
            const Phasor tail = (1 - GetFarShare(f.size[i] * square)) * Exp(-square * f.a[i]);
            sum.Set(i, sum[i] + weight * (tail - Phasor{1, 0}));
        }
    };
    const double middle = std::clamp(0.0, from, to);
    for (const double end : {from, to})
    {
        const int panels =
            std::ceil(Min(16, *most * std::abs(end * end - middle * middle) / PANEL_PHASE));
        if (end != middle)
        {
            Integrate(Min(end, middle), Max(end, middle), std::max(panels, 1), add);
        }
    }
}

} // namespace

void
Section::SetEnd(int end, const Aperture* aperture, const Vec3& direction, const Carriers& carriers)
{
    apertures[end] = aperture && !aperture->IsIsotropic() ? aperture : nullptr;
    away[end] = direction;
    offset[end] = {};
    for (int i = 0; i < LANES && apertures[end]; ++i)
    {
        const Complex c = aperture->GetSourceOffset(carriers[i]) *
                          aperture->GetBeamShare(direction, length, carriers[i]);
        offset[end].Set(i, {c.real(), c.imag()});
    }
}

THZ_VECTORIZED void
ApplyOpening(const Section& section,
             const Opening& opening,
             const Rim* rims,
             const Carriers& carriers,
             Phasors& factor)
{
    Phasors sum{};
    sum.re.fill(opening.holdsRay ? 1 : 0);
    for (const Rim* rim = rims + opening.firstRim;
         rim != rims + opening.firstRim + opening.rimCount;
         ++rim)
    {
        double tilts[2][2];
        for (const int end : {0, 1})
        {
            const auto& [x, y] = opening.across[end];
            tilts[end][0] = section.GetTilt(end, rim->x * x + rim->y * y);
            tilts[end][1] = section.GetTilt(end, rim->x * y - rim->y * x);
        }
        const double near = Max(rim->along, 1e-12);
        const double far = Max(section.length - rim->along, 1e-12);
        Integrand f;
        THZ_SIMD
        for (int i = 0; i < LANES; ++i)
        {
            const Phasor halfJk{0, carriers.wavenumber[i] / 2};
            const Phasor first = halfJk * section.GetCurvature(0, near, i);
            const Phasor second = halfJk * section.GetCurvature(1, far, i);
            f.a.Set(i, first + second);
            f.size[i] = std::sqrt(Norm(f.a[i]));
            f.root.Set(i, Sqrt(f.a[i]));
            const Phasor lever0 = first * section.offset[0][i] / f.root[i];
            const Phasor lever1 = second * section.offset[1][i] / f.root[i];
            f.tilt[0].Set(i, tilts[0][0] * lever0 + tilts[1][0] * lever1);
            f.tilt[1].Set(i, tilts[0][1] * lever0 + tilts[1][1] * lever1);
        }
        AddBoundaryWave(f, *rim, sum);
    }
    for (int i = 0; i < LANES; ++i)
    {
        factor.Set(i, factor[i] * sum[i]);
    }
}

} // namespace ns3::thz
