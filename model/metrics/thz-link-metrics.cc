// SPDX-License-Identifier: GPL-2.0-only

#include "thz-link-metrics.h"

#include "core/math.h"
#include "core/message.h"

#include <algorithm>

namespace ns3
{

namespace
{

using thz::PI;
using thz::Square;
using Paths = std::vector<const ThzPath*>;

constexpr double MAX_PROFILE_BINS = 1 << 22;

/** A delay, a Doppler shift or an angle, and the share of the power that has it. */
struct Sample
{
    double value;
    double share;
};

/** @return the paths that carry power, by rising delay */
Paths
GetLive(const std::vector<ThzPath>& paths)
{
    Paths live;
    for (const ThzPath& path : paths)
    {
        if (!(path.gain >= 0 && std::isfinite(path.gain) && std::isfinite(path.delay)))
        {
            thz::Fail("a path has the gain ",
                      path.gain,
                      " and the delay ",
                      path.delay,
                      " s; allowed: a linear gain of 0 or more, and a finite delay");
        }
        if (!std::isfinite(path.doppler))
        {
            thz::Fail("a path has the Doppler shift ", path.doppler, " Hz; allowed: a finite one");
        }
        if (path.gain > 0)
        {
            live.push_back(&path);
        }
    }
    std::stable_sort(live.begin(), live.end(), [](auto* a, auto* b) {
        return a->delay < b->delay;
    });
    return live;
}

double
SumGains(const Paths& paths)
{
    double sum = 0;
    for (const ThzPath* path : paths)
    {
        sum += path->gain;
    }
    return sum;
}

template <typename Quantity>
std::vector<Sample>
GetSamples(const Paths& paths, const Quantity& quantity)
{
    const double total = SumGains(paths);
    std::vector<Sample> samples;
    for (const ThzPath* path : paths)
    {
        samples.push_back({quantity(*path), path->gain / total});
    }
    return samples;
}

/** @return the mean of a function of the samples' values, weighted by power */
template <typename Function>
auto
Mean(const std::vector<Sample>& samples, const Function& function)
{
    decltype(function(0.0)) sum = 0;
    for (const Sample& sample : samples)
    {
        sum += sample.share * function(sample.value);
    }
    return sum;
}

/**
 * @param delays or Doppler shifts, for which the lag is a time
 * @return the least lag in Hz at which the frequency correlation falls to a level, or infinity
 */
double
FindCorrelationLag(const std::vector<Sample>& delays, double level)
{
    const Sample strongest = *std::max_element(delays.begin(), delays.end(), [](auto& a, auto& b) {
        return a.share < b.share;
    });
    // The correlation changes by at most this much for each Hz.
    const double slope =
        2 * PI * Mean(delays, [&](double t) { return std::abs(t - strongest.value); });
    if (2 * strongest.share - 1 > level || slope == 0)
    {
        return INFINITY;
    }
    const auto excess = [&](double lag) {
        return std::abs(Mean(delays, [&](double t) { return std::polar(1.0, 2 * PI * lag * t); })) -
               level;
    };

    // Steps of excess / slope cannot pass a crossing; the least step passes no dip over 0.005 deep.
    constexpr double LEAST_STEP = 0.01;
    constexpr double FARTHEST = 2 * PI * 20;
    double low = 0;
    double high = 0;
    for (double above = 1 - level; above > 0; above = excess(high))
    {
        low = high;
        high += std::max(above, LEAST_STEP) / slope;
        if (high * slope > FARTHEST)
        {
            return INFINITY;
        }
    }
    while (high - low > 1e-12 * high)
    {
        const double middle = (low + high) / 2;
        (excess(middle) > 0 ? low : high) = middle;
    }
    return high;
}

ThzDelayStatistics
GetDelayStatistics(const Paths& paths, double origin, double dynamicRangeDb)
{
    ThzDelayStatistics result;
    if (paths.empty())
    {
        return result;
    }
    const double first = paths[0]->delay;
    const auto delays = GetSamples(paths, [first](auto& path) { return path.delay - first; });
    const double mean = Mean(delays, [](double t) { return t; });
    result.gain = SumGains(paths);
    result.meanExcessDelay = mean + (first - origin);
    result.rmsDelaySpread = std::sqrt(Mean(delays, [mean](double t) { return Square(t - mean); }));
    result.coherenceBandwidth = result.rmsDelaySpread > 0 ? 0.2 / result.rmsDelaySpread : INFINITY;
    result.correlationBandwidth50 = FindCorrelationLag(delays, 0.5);
    result.correlationBandwidth90 = FindCorrelationLag(delays, 0.9);

    // The tail is summed, so that the result does not depend on how finely a lobe is cut up.
    size_t last = delays.size() - 1;
    for (double tail = delays[last].share; last > 0 && tail < thz::FromDb(-dynamicRangeDb);)
    {
        tail += delays[--last].share;
    }
    result.maxExcessDelay = paths[last]->delay - origin;
    return result;
}

/** @return sqrt(-2 ln R), with 1 - R summed directly to keep a narrow spread's digits */
double
GetCircularSpread(const std::vector<Sample>& angles)
{
    if (angles.size() < 2)
    {
        return 0;
    }
    const double centre = std::arg(Mean(angles, [](double a) { return std::polar(1.0, a); }));
    const double loss =
        Mean(angles, [centre](double a) { return 2 * Square(std::sin((a - centre) / 2)); });
    return std::sqrt(-2 * std::log1p(-std::min(loss, 1.0)));
}

ThzAngularSpread
GetAngularSpread(const Paths& paths, Vector ThzPath::*end)
{
    const auto azimuth = [end](const ThzPath& path) {
        return std::atan2((path.*end).y, (path.*end).x);
    };
    const auto elevation = [end](const ThzPath& path) {
        return std::atan2((path.*end).z, std::hypot((path.*end).x, (path.*end).y));
    };
    return {GetCircularSpread(GetSamples(paths, azimuth)),
            GetCircularSpread(GetSamples(paths, elevation))};
}

void
AddDoppler(const Paths& paths, ThzLinkMetrics& metrics)
{
    // Counting from one path's shift keeps equal shifts at a spread of exactly 0.
    const double first = paths[0]->doppler;
    const auto shifts = GetSamples(paths, [first](auto& path) { return path.doppler - first; });
    const double mean = Mean(shifts, [](double f) { return f; });
    metrics.meanDoppler = first + mean;
    metrics.dopplerSpread = std::sqrt(Mean(shifts, [mean](double f) { return Square(f - mean); }));
    metrics.coherenceTime = metrics.dopplerSpread > 0 ? 0.2 / metrics.dopplerSpread : INFINITY;
    metrics.correlationTime50 = FindCorrelationLag(shifts, 0.5);
}

double
GetKFactor(Paths paths)
{
    const auto coherent = [](const ThzPath* path) {
        return path->kind == ThzPath::DIFFUSE ? 0 : path->gain;
    };
    const auto strongest = std::max_element(paths.begin(), paths.end(), [&](auto* a, auto* b) {
        return coherent(a) < coherent(b);
    });
    const double gain = coherent(*strongest);
    paths.erase(strongest);
    return gain == 0 ? 0 : paths.empty() ? INFINITY : gain / SumGains(paths);
}

} // namespace

ThzLinkMetrics
ThzGetLinkMetrics(const std::vector<ThzPath>& paths, double dynamicRangeDb)
{
    if (!(dynamicRangeDb > 0))
    {
        thz::Fail("the dynamic range is ", dynamicRangeDb, " dB; allowed: more than 0");
    }
    ThzLinkMetrics metrics;
    Paths live = GetLive(paths);
    if (live.empty())
    {
        return metrics;
    }
    metrics.firstDelay = live[0]->delay;
    metrics.all = GetDelayStatistics(live, metrics.firstDelay, dynamicRangeDb);
    metrics.kFactor = GetKFactor(live);
    metrics.departure = GetAngularSpread(live, &ThzPath::departure);
    metrics.arrival = GetAngularSpread(live, &ThzPath::arrival);
    AddDoppler(live, metrics);

    const auto isDirect = [](const ThzPath* path) { return path->kind == ThzPath::DIRECT; };
    live.erase(std::remove_if(live.begin(), live.end(), isDirect), live.end());
    metrics.withoutDirect = GetDelayStatistics(live, metrics.firstDelay, dynamicRangeDb);
    return metrics;
}

std::vector<double>
ThzGetDelayProfile(const std::vector<ThzPath>& paths, double step)
{
    const Paths live = GetLive(paths);
    const double span = live.empty() ? 0 : live.back()->delay - live[0]->delay;
    if (!(step > 0 && span / step < MAX_PROFILE_BINS - 0.5))
    {
        thz::Fail("the delay profile's step is ",
                  step,
                  " s; allowed for these paths: more than ",
                  span / (MAX_PROFILE_BINS - 0.5),
                  " s");
    }
    std::vector<double> profile(live.empty() ? 0 : std::lround(span / step) + 1);
    for (const ThzPath* path : live)
    {
        profile[std::lround((path->delay - live[0]->delay) / step)] += path->gain;
    }
    return profile;
}

} // namespace ns3
