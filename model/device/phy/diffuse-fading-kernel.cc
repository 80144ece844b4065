// SPDX-License-Identifier: GPL-2.0-only

#include "core/simd.h"
#include "device/phy/diffuse-fading.h"

#include <array>

namespace ns3::thz
{

namespace
{

constexpr int SHARES = 48;  //!< steps of the diffuse share, from 0 to 1
constexpr int OCTAVES = 48; //!< of 1 + SINR; beyond 144 dB the cost grows no more
constexpr int ROW = SHARES + 2;

/** The mean SINR over the steady one, by octave and share; one more of each serves the ends. */
using Costs = std::array<float, (OCTAVES + 2) * ROW>;

/**
 * With the Laplace transform of Rice's distribution, L(x) = exp(-x (1 - share) / (1 + x share)) /
 * (1 + x share), the mean of 1 / (1 + s |h|^2) is the integral of exp(-t) L(s t). The trapezoid
 * rule in ln t converges fast.
 */
THZ_VECTORIZED Costs
Tabulate()
{
    constexpr double STEP = 0.5;
    Costs costs;
    for (int octave = 0; octave < OCTAVES + 2; ++octave)
    {
        const double sinr = Max(0.01, std::ldexp(1, octave) - 1);
        double means[ROW] = {};
        for (double t = 30; t * (1 + sinr) > 1e-7; t *= std::exp(-STEP))
        {
            const double weight = STEP * t * std::exp(-t);
            for (int i = 0; i < ROW; ++i)
            {
                const double share = Min(1, i * (1.0 / SHARES));
                const double spread = 1 / (1 + sinr * t * share);
                means[i] += weight * spread * FastExp(-sinr * t * (1 - share) * spread);
            }
        }
        for (int i = 0; i < ROW; ++i)
        {
            costs[octave * ROW + i] = i == 0 ? 1 : Max(1, sinr * means[i] / (1 - means[i]));
        }
    }
    return costs;
}

THZ_VECTORIZED void
Apply(const float* costs, const float* shares, size_t count, double* sinr)
{
    THZ_SIMD
    for (size_t i = 0; i < count; ++i)
    {
        const auto y = static_cast<float>(Min(OCTAVES, M_LOG2E * FastLog(1 + Max(sinr[i], 0))));
        const float x = SHARES * shares[i];
        const auto row = static_cast<int>(y);
        const auto column = static_cast<int>(x);
        const int at = row * ROW + column;
        const float low = costs[at] + (x - column) * (costs[at + 1] - costs[at]);
        const float high = costs[at + ROW] + (x - column) * (costs[at + ROW + 1] - costs[at + ROW]);
        sinr[i] /= low + (y - row) * (high - low);
    }
}

} // namespace

void
PayForFading(const DiffuseShares& shares, SpectrumValue& sinr)
{
    if (shares && shares->size() == sinr.GetValuesN())
    {
        static const Costs costs = Tabulate();
        Apply(costs.data(), shares->data(), shares->size(), &*sinr.ValuesBegin());
    }
}

} // namespace ns3::thz
