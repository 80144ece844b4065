// SPDX-License-Identifier: GPL-2.0-only

#include "field/erfc.h"

namespace ns3::thz
{

// The rational series of Weideman, "Computation of the Complex Error Function". GSL and Boost have
// the function for real arguments only.
namespace
{

constexpr int TERMS = 16;
const double STRETCH = std::sqrt(TERMS / M_SQRT2);

std::array<double, TERMS>
MakeCoefficients()
{
    std::array<double, TERMS> coefficients{};
    for (int k = 1 - 2 * TERMS; k < 2 * TERMS; ++k)
    {
        const double angle = k * PI / (2 * TERMS);
        const double t = STRETCH * std::tan(angle / 2);
        for (int n = 0; n < TERMS; ++n)
        {
            coefficients[n] += std::exp(-t * t) * (Square(STRETCH) + t * t) *
                               std::cos((n + 1) * angle) / (4 * TERMS);
        }
    }
    return coefficients;
}

} // namespace

THZ_VECTORIZED Phasors
GetScaledErfc(const Phasors& z)
{
    static const std::array<double, TERMS> coefficients = MakeCoefficients();
    const Phasor stretch{STRETCH, 0};
    Phasors result;
    THZ_SIMD
    for (int i = 0; i < LANES; ++i)
    {
        const Phasor inverse = Phasor{1, 0} / (stretch + z[i]);
        const Phasor ratio = (stretch - z[i]) * inverse;
        Phasor sum{0, 0};
#pragma GCC unroll 16
        for (int n = TERMS - 1; n >= 0; --n)
        {
            sum = sum * ratio + Phasor{coefficients[n], 0};
        }
        result.Set(i, inverse * (2 * (sum * inverse) + Phasor{M_2_SQRTPI / 2, 0}));
    }
    return result;
}

} // namespace ns3::thz
