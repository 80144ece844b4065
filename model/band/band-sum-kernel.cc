// SPDX-License-Identifier: GPL-2.0-only

#include "band/band-sum.h"

#include <algorithm>

namespace ns3::thz
{

namespace
{

constexpr double IN_SEGMENT = 50; //!< see GetResolution()

THZ_VECTORIZED void
SetOneRay(const Columns columns, size_t count, const FittedField ray, double* power)
{
    THZ_SIMD
    for (size_t i = 0; i < count; ++i)
    {
        power[i] = Norm(columns.Amplitude(ray, i)) * FastExp(columns.Decay(ray, i));
    }
}

/** SetOneRay() where the absorption stays near k, for a ray whose amplitude is real. */
THZ_VECTORIZED void
SetPlainRay(const Columns columns, size_t count, const FittedField ray, double k, double* power)
{
    const double survives = FastExp(-k * ray.lossLength);
    THZ_SIMD
    for (size_t i = 0; i < count; ++i)
    {
        power[i] = survives * Square(Polynomial(ray.amplitude.re.data(), columns.X(i))) *
                   SmallExp((k - columns.absorption[i]) * ray.lossLength);
    }
}

THZ_VECTORIZED void
AddDiffuseTap(const Columns columns, size_t count, const DiffuseTap tap, double* power)
{
    THZ_SIMD
    for (size_t i = 0; i < count; ++i)
    {
        const double level = tap.GetLevel(columns.X(i));
        power[i] += FastExp(Min(0, level - columns.absorption[i] * tap.length));
    }
}

THZ_VECTORIZED void
AddProducts(const double* a, const double* b, size_t count, double* sums)
{
    THZ_SIMD
    for (size_t i = 0; i < count; ++i)
    {
        sums[i] = Min(1, sums[i] + a[i] * b[i]);
    }
}

/** @return the least power of 4 that is not under a length, or 0 */
double
RoundUp(double length)
{
    int exponent = 0;
    std::frexp(length, &exponent);
    return length > 0 ? std::ldexp(1, exponent + (exponent & 1)) : 0;
}

} // namespace

Resolution
GetResolution(const SpanResponse& response, double inSegment)
{
    constexpr double WIDEST_SUB_BAND = 1. / 200; // over its frequency, in a span of one segment
    const auto& [segments, fields, taps, ripple] = response;
    double shortest = HUGE_VAL;
    double longest = 0;
    for (const FittedField& field : fields)
    {
        shortest = Min(shortest, field.lossLength);
        longest = Max(longest, field.lossLength);
    }
    for (const DiffuseTap& tap : taps)
    {
        shortest = Min(shortest, tap.length);
        longest = Max(longest, tap.length);
    }
    // Amplitudes that needed many segments also need narrow sub-bands
    const double width = segments.back().range.high / segments.front().range.low - 1;
    double relativeWidth = WIDEST_SUB_BAND;
    while ((segments.size() > 1 && inSegment * relativeWidth * segments.size() > width) ||
           16 * relativeWidth * segments.front().range.low > ripple)
    {
        relativeWidth /= 2;
    }
    return {RoundUp(shortest), RoundUp(longest), relativeWidth, fields.size() > segments.size()};
}

void
BandSum::Add(const ThzMedium& medium,
             Span& span,
             const SpanResponse& response,
             double* gain,
             double* coherent)
{
    if (response.fields.empty() && response.taps.empty())
    {
        return;
    }
    for (const SubBands& subBands : span.GetSubBands(medium, GetResolution(response, IN_SEGMENT)))
    {
        m_subBands = &subBands;
        m_done = 0;
        m_power.resize(std::max(m_power.size(), subBands.frequency.size()));
        for (const auto& segment : response.segments)
        {
            SetRays(segment.range,
                    response.fields.data() + segment.first,
                    segment.count,
                    &segment == &response.segments.back());
        }
        if (coherent)
        {
            AddTo(coherent);
        }
        for (const DiffuseTap& tap : response.taps)
        {
            AddDiffuseTap(Columns(subBands, 0, span.range),
                          subBands.band.size(),
                          tap,
                          m_power.data());
        }
        AddTo(gain);
    }
}

void
BandSum::SetRays(const Interval& interval, const FittedField* rays, size_t count, bool isLast)
{
    const double* begin = m_subBands->frequency.data() + m_done;
    const double* end = m_subBands->frequency.data() + m_subBands->band.size();
    const size_t subBandCount =
        (isLast ? end : std::lower_bound(begin, end, interval.high)) - begin;
    const Columns columns(*m_subBands, m_done, interval);
    double* power = &m_power[m_done];
    m_done += subBandCount;
    if (count == 0 || subBandCount == 0)
    {
        std::fill_n(power, subBandCount, 0);
    }
    else if (count == 1 && m_subBands->IsSmooth(rays->lossLength) && rays->amplitude.im == Lanes{})
    {
        SetPlainRay(columns, subBandCount, rays[0], m_subBands->GetMiddleAbsorption(), power);
    }
    else if (count == 1)
    {
        SetOneRay(columns, subBandCount, rays[0], power);
    }
    else
    {
        SumCoherently(*m_subBands, columns, subBandCount, rays, count, m_memory, power);
    }
}

void
BandSum::AddTo(double* gain) const
{
    const auto& band = m_subBands->band;
    if (m_subBands->consecutive)
    {
        AddProducts(m_subBands->weight.data(), m_power.data(), band.size(), gain + band.front());
        return;
    }
    for (size_t i = 0; i < band.size(); ++i)
    {
        gain[band[i]] = Min(1, gain[band[i]] + m_subBands->weight[i] * m_power[i]);
    }
}

DiffuseShares
GetDiffuseShares(const std::vector<double>& gain, const std::vector<double>& coherent)
{
    constexpr double LEAST_SHARE = 1e-3; // which costs an equaliser 0.004 dB
    if (std::equal(coherent.begin(), coherent.end(), gain.begin(), [](double part, double whole) {
            return part >= (1 - LEAST_SHARE) * whole;
        }))
    {
        return nullptr;
    }
    auto shares = std::make_shared<std::vector<float>>(gain.size());
    std::transform(
        coherent.begin(),
        coherent.end(),
        gain.begin(),
        shares->begin(),
        [](double part, double whole) { return Min(1, Max(0, 1 - part / (whole + 1e-300))); });
    return shares;
}

THZ_VECTORIZED DiffuseShares
AddDiffuse(const std::vector<double>& diffuse, std::vector<double>& gain)
{
    double* sum = gain.data();
    const size_t count = gain.size();
    THZ_SIMD
    for (size_t i = 0; i < count; ++i)
    {
        sum[i] = Min(1, Max(0, sum[i]));
    }
    if (diffuse.empty())
    {
        return nullptr;
    }
    auto shares = std::make_shared<std::vector<float>>(count);
    float* share = shares->data();
    const double* more = diffuse.data();
    THZ_SIMD
    for (size_t i = 0; i < count; ++i)
    {
        share[i] = more[i] / (sum[i] + more[i] + 1e-300);
        sum[i] = Min(1, sum[i] + more[i]);
    }
    return shares;
}

THZ_VECTORIZED double
GetGreatest(const double* values, size_t count)
{
    double greatest = 0;
#pragma omp simd reduction(max : greatest)
    for (size_t i = 0; i < count; ++i)
    {
        greatest = Max(greatest, values[i]);
    }
    return greatest;
}

THZ_VECTORIZED void
ApplyGains(const double* gain, double factor, size_t count, double* values)
{
    THZ_SIMD
    for (size_t i = 0; i < count; ++i)
    {
        values[i] = values[i] * factor * gain[i];
    }
}

} // namespace ns3::thz
