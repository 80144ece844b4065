// SPDX-License-Identifier: GPL-2.0-only

#include "surface/kirchhoff.h"

#include <algorithm>
#include <gsl/gsl_sf_gamma.h>

namespace ns3::thz
{

namespace
{

/** From this g on, the terms form a bell wide enough to be summed as an integral. */
constexpr double LARGE_G = 16;

constexpr int LATEST_PEAK = 100; //!< terms that peak later are too small to matter
constexpr int BLOCK = 192;       //!< elements at a time

/** @return about where the terms peak; never before that place by more than one term */
THZ_INLINE double
GuessPeak(double g, double b)
{
    return g + Min(b / Max(g, 1), std::sqrt(b));
}

/** @return S by the trapezoid rule round the peak of the terms, for a large g */
THZ_INLINE double
IntegrateTerms(double g, double b)
{
    const double logG = FastLog(g);
    double peak = GuessPeak(g, b);
    double curvature = 1;
#pragma GCC unroll 3
    for (int step = 0; step < 3; ++step)
    {
        const double x = 1 / peak;
        curvature = x * (1 + x * (2 * b * x - 1.5));
        peak = Max(0.5 * peak, peak + (logG - FastLog(peak) + x * (b * x - 1.5)) / curvature);
    }
    const double stride = 1.3 / std::sqrt(curvature);
    double sum = 0;
#pragma GCC unroll 7
    for (int i = -3; i <= 3; ++i)
    {
        // A term's logarithm, by Stirling's series
        const double m = Max(1, peak + i * stride);
        sum += FastExp(m * (logG + 1) - g - (m + 1.5) * FastLog(m) - (b + 1.0 / 12) / m);
    }
    return sum * stride / std::sqrt(2 * PI);
}

/** @return 2^x within 4e-6 of its value, for x from -120 to 0; exactly 0 below that */
THZ_INLINE float
PowerOfTwo(float x)
{
    constexpr float FLOAT_ROUNDER = 0x1.8p23;
    const float shifted = x + FLOAT_ROUNDER;
    const float r = (x - (shifted - FLOAT_ROUNDER)) * 0.69314718F;
    float result =
        (1 + r) + r * r * ((0.5F + r * (1.F / 6)) + r * r * (1.F / 24 + r * (1.F / 120)));
    uint32_t bits;
    uint32_t exponent;
    std::memcpy(&bits, &result, sizeof bits);
    std::memcpy(&exponent, &shifted, sizeof exponent);
    bits += exponent << 23;
    std::memcpy(&result, &bits, sizeof bits);
    return x < -120 ? 0 : result;
}

/** Find S for up to BLOCK elements from its first terms, by Horner's rule in single precision. */
THZ_INLINE void
SumTerms(const double* g, const double* b, int count, int terms, double* series)
{
    alignas(64) float growth[BLOCK];
    alignas(64) float bits[BLOCK];
    alignas(64) float sums[BLOCK];
    THZ_SIMD
    for (int i = 0; i < count; ++i)
    {
        growth[i] = Min(g[i], LARGE_G);
        bits[i] = -Min(b[i], 1e30) * M_LOG2E;
        sums[i] = 0;
    }
    for (int m = terms; m >= 1; --m)
    {
        const float inverse = 1.F / m;
        THZ_SIMD
        for (int i = 0; i < count; ++i)
        {
            sums[i] = inverse * (growth[i] * sums[i] + inverse * PowerOfTwo(bits[i] * inverse));
        }
    }
    THZ_SIMD
    for (int i = 0; i < count; ++i)
    {
        series[i] = g[i] * FastExp(-g[i]) * sums[i];
    }
}

} // namespace

double
GetSeries(double g, double b)
{
    if (g <= 0)
    {
        return 0;
    }
    auto logTerm = [&](double m) {
        return m * std::log(g) - g - gsl_sf_lngamma(m + 1) - std::log(m) - b / m;
    };
    // The terms have one peak. Walk away from the guess in both directions until they are spent.
    const double start = std::max(1.0, std::round(GuessPeak(g, b)));
    double largest = logTerm(start);
    double sum = 1;
    for (const double step : {-1.0, 1.0})
    {
        for (double m = start + step; m >= 1; m += step)
        {
            const double term = logTerm(m);
            if (term < largest - 40)
            {
                break;
            }
            const double top = std::max(largest, term);
            sum = sum * std::exp(largest - top) + std::exp(term - top);
            largest = top;
        }
    }
    return sum * std::exp(largest);
}

THZ_VECTORIZED void
GetSeries(const double* g, const double* b, int count, double* series)
{
    double gMin = HUGE_VAL;
    double gMax = 0;
    double bMin = HUGE_VAL;
#pragma omp simd reduction(min : gMin, bMin) reduction(max : gMax)
    for (int i = 0; i < count; ++i)
    {
        gMin = Min(gMin, g[i]);
        gMax = Max(gMax, g[i]);
        bMin = Min(bMin, b[i]);
    }
    if (gMin < LARGE_G)
    {
        const double peak = Min(GuessPeak(Min(gMax, LARGE_G), bMin), LATEST_PEAK);
        const int terms = static_cast<int>(peak + 3.5 * std::sqrt(peak) + 4);
        for (int first = 0; first < count; first += BLOCK)
        {
            SumTerms(g + first, b + first, std::min(count - first, BLOCK), terms, series + first);
        }
    }
    if (gMax >= LARGE_G)
    {
        THZ_SIMD
        for (int i = 0; i < count; ++i)
        {
            const double integral = IntegrateTerms(Max(g[i], LARGE_G), b[i]);
            series[i] = g[i] >= LARGE_G ? integral : series[i];
        }
    }
}

THZ_VECTORIZED void
GetCoherence(const double* g, int count, double* kept)
{
    THZ_SIMD
    for (int i = 0; i < count; ++i)
    {
        kept[i] = FastExp(-0.5 * g[i]);
    }
}

THZ_VECTORIZED void
ApplyObliquity(const double* cos1,
               const double* cos2,
               const double* local,
               int count,
               double* factors)
{
    THZ_SIMD
    for (int i = 0; i < count; ++i)
    {
        factors[i] *= Square(2 * Square(local[i]) / (cos1[i] + cos2[i]));
    }
}

} // namespace ns3::thz
