// SPDX-License-Identifier: GPL-2.0-only

#include "device/nano/pulse-errors.h"

#include "core/math.h"

#include <algorithm>
#include <cmath>

namespace ns3::thz
{

namespace
{

/** @return the error rate of bits of an amplitude, under an offset and Gaussian noise of a variance
 */
double
GetErrorRate(double amplitude, double offset, double variance)
{
    const double scale = 1 / std::sqrt(2 * variance);
    return (std::erfc((amplitude / 2 - offset) * scale) +
            std::erfc((amplitude / 2 + offset) * scale)) /
           4;
}

} // namespace

double
GetSurvival(double snr, double bits, const std::vector<Collider>& colliders)
{
    std::vector<double> edges{bits};
    for (const Collider& collider : colliders)
    {
        edges.push_back(std::clamp(collider.first, 0.0, bits));
        edges.push_back(std::clamp(collider.last, 0.0, bits));
    }
    std::sort(edges.begin(), edges.end());

    const double amplitude = std::sqrt(snr);
    double logSurvival = 0;
    double start = 0;
    for (auto end = edges.begin(); end != edges.end() && logSurvival > -40; start = *end++)
    {
        if (*end == start)
        {
            continue;
        }
        Collider strongest{};
        double mean = 0;
        double variance = 0.5;
        for (Collider other : colliders)
        {
            if (other.first <= start && other.last >= *end)
            {
                if (other.amplitude > strongest.amplitude)
                {
                    std::swap(other, strongest);
                }
                mean += other.share * other.amplitude;
                variance += other.share * (1 - other.share) * Square(other.amplitude);
            }
        }
        const double rate =
            (1 - strongest.share) * GetErrorRate(amplitude, mean, variance) +
            strongest.share * GetErrorRate(amplitude, mean + strongest.amplitude, variance);
        logSurvival += (*end - start) * std::log1p(-rate);
    }
    return std::exp(logSurvival);
}

} // namespace ns3::thz
