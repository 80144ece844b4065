// SPDX-License-Identifier: GPL-2.0-only

#include "thz-kirchhoff.h"

#include <algorithm>
#include <gsl/gsl_sf_gamma.h>

namespace ns3::thz
{

namespace
{

/** From this g on, the terms form a bell wide enough to be summed as an integral. */
constexpr double LARGE_G = 16;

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
        const double peak = Min(GuessPeak(Min(gMax, LARGE_G), bMin), 100);
        const int terms = static_cast<int>(peak + 3.5 * std::sqrt(peak) + 4);
        double weights[160];
        THZ_SIMD
        for (int i = 0; i < count; ++i)
        {
            series[i] = 0;
        }
        for (int first = 0; first < count; first += std::size(weights))
        {
            const int n = std::min<int>(count - first, std::size(weights));
            THZ_SIMD
            for (int i = 0; i < n; ++i)
            {
                weights[i] = FastExp(-g[first + i]);
            }
            for (int m = 1; m <= terms; ++m)
            {
                const double inverse = 1.0 / m;
                THZ_SIMD
                for (int i = 0; i < n; ++i)
                {
                    weights[i] *= g[first + i] * inverse;
                    series[first + i] += weights[i] * inverse * FastExp(-b[first + i] * inverse);
                }
            }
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

} // namespace ns3::thz
