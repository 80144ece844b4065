// SPDX-License-Identifier: GPL-2.0-only

#include "core/simd.h"
#include "device/phy/link-simulation.h"

#include <cmath>

namespace ns3::thz
{

namespace
{

constexpr int MAX_ITERATIONS = 25;
constexpr float NORMALISATION = 0.75F; //!< makes up for min-sum's overestimate
constexpr float LARGE = 1e30F;
constexpr size_t MAX_CHECK_BITS = 45;
constexpr size_t MAX_POINTS = 64;

inline float
Min(float a, float b)
{
    return a < b ? a : b;
}

inline float
Max(float a, float b)
{
    return a > b ? a : b;
}

/** Replace one check's messages to its bits, and update those bits' ratios. */
THZ_VECTORIZED void
UpdateCheck(const std::vector<uint16_t>& bits, BlockLanes* ratios, BlockLanes* messages)
{
    std::array<BlockLanes, MAX_CHECK_BITS> incoming;
    BlockLanes least;
    BlockLanes second;
    BlockLanes sign;
    least.fill(LARGE);
    second.fill(LARGE);
    sign.fill(NORMALISATION);
    for (size_t j = 0; j < bits.size(); ++j)
    {
        const BlockLanes& ratio = ratios[bits[j]];
#pragma omp simd
        for (size_t i = 0; i < BLOCK_LANES; ++i)
        {
            const float q = ratio[i] - messages[j][i];
            incoming[j][i] = q;
            second[i] = Min(second[i], Max(least[i], std::abs(q)));
            least[i] = Min(least[i], std::abs(q));
            sign[i] *= std::copysign(1.0F, q);
        }
    }
    for (size_t j = 0; j < bits.size(); ++j)
    {
        BlockLanes& ratio = ratios[bits[j]];
#pragma omp simd
        for (size_t i = 0; i < BLOCK_LANES; ++i)
        {
            const float q = incoming[j][i];
            const float first = least[i];
            const float next = second[i];
            const float message = sign[i] * std::copysign(std::abs(q) > first ? first : next, q);
            messages[j][i] = message;
            ratio[i] = q + message;
        }
    }
}

/** @return the least ratio in each lane, which is positive if every bit is 0 */
THZ_VECTORIZED BlockLanes
GetLeast(const std::vector<BlockLanes>& ratios)
{
    BlockLanes least;
    least.fill(LARGE);
    for (const BlockLanes& ratio : ratios)
    {
#pragma omp simd
        for (size_t i = 0; i < BLOCK_LANES; ++i)
        {
            least[i] = Min(least[i], ratio[i]);
        }
    }
    return least;
}

} // namespace

THZ_VECTORIZED void
Demap(const Constellation& points, const BlockLanes& re, const BlockLanes& im, BlockLanes* ratios)
{
    std::array<BlockLanes, MAX_POINTS> distances;
    for (size_t p = 0; p < points.size(); ++p)
    {
        const std::complex<float> point = points[p];
#pragma omp simd
        for (size_t i = 0; i < BLOCK_LANES; ++i)
        {
            const float x = re[i] - point.real();
            const float y = im[i] - point.imag();
            distances[p][i] = x * x + y * y;
        }
    }
    for (size_t mask = 1; mask < points.size(); mask *= 2, ++ratios)
    {
        BlockLanes zero;
        BlockLanes one;
        zero.fill(LARGE);
        one.fill(LARGE);
        // Step through the labels that have this bit set.
        for (size_t p = mask; p < points.size(); p = (p + 1) | mask)
        {
#pragma omp simd
            for (size_t i = 0; i < BLOCK_LANES; ++i)
            {
                zero[i] = Min(zero[i], distances[p - mask][i]);
                one[i] = Min(one[i], distances[p][i]);
            }
        }
        for (size_t i = 0; i < BLOCK_LANES; ++i)
        {
            (*ratios)[i] = one[i] - zero[i];
        }
    }
}

uint32_t
Decode(const ParityChecks& checks,
       std::vector<BlockLanes>& ratios,
       std::vector<BlockLanes>& messages)
{
    size_t edges = 0;
    for (const auto& bits : checks)
    {
        edges += bits.size();
    }
    messages.assign(edges, BlockLanes{});

    std::array<bool, BLOCK_LANES> decoded{};
    uint32_t wrong = BLOCK_LANES;
    for (int iteration = 0; iteration < MAX_ITERATIONS && wrong > 0; ++iteration)
    {
        BlockLanes* next = messages.data();
        for (const auto& bits : checks)
        {
            UpdateCheck(bits, ratios.data(), next);
            next += bits.size();
        }
        const BlockLanes least = GetLeast(ratios);
        for (size_t i = 0; i < BLOCK_LANES; ++i)
        {
            if (!decoded[i] && least[i] > 0)
            {
                decoded[i] = true;
                --wrong;
            }
        }
    }
    return wrong;
}

} // namespace ns3::thz
