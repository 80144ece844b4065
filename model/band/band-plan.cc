// SPDX-License-Identifier: GPL-2.0-only

#include "band/band-plan.h"

#include "core/message.h"

#include <algorithm>

namespace ns3::thz
{

namespace
{

constexpr double SPAN_RATIO = 1.3;             //!< the most that a span's end is over its start
constexpr size_t MAX_SUB_BAND_BYTES = 8 << 20; //!< beyond this a span keeps only its newest cut
constexpr size_t CARRIERS_BYTES = 4096;        //!< with the constants of ten materials
constexpr size_t MAX_CARRIERS = 64;            //!< of its parts that a span keeps

} // namespace

const Lanes&
GetFieldNodes()
{
    static const Lanes nodes = [] {
        Lanes x;
        for (int i = 0; i < LANES; ++i)
        {
            x[i] = -std::cos(PI * (i + 0.5) / LANES);
        }
        return x;
    }();
    return nodes;
}

std::vector<Interval>
GetSpans(double low, double high)
{
    const int count = std::max(1.0, std::ceil(std::log(high / low) / std::log(SPAN_RATIO)));
    std::vector<Interval> spans;
    for (int i = 1; i <= count; ++i)
    {
        spans.push_back({spans.empty() ? low : spans.back().high,
                         i == count ? high : low * std::pow(high / low, double(i) / count)});
    }
    return spans;
}

Span::Span(const ThzMedium& medium, const Interval& interval, std::vector<BandPart> parts)
    : range(interval),
      profile(medium, std::move(parts)),
      fieldCarriers(medium, range.At(GetFieldNodes())),
      diffuseCarriers(medium, range.At(DIFFUSE_X))
{
}

void
Span::ForgetMaterials(const ThzMedium& medium)
{
    fieldCarriers = Carriers(medium, fieldCarriers.frequency);
    diffuseCarriers = Carriers(medium, diffuseCarriers.frequency);
    m_carriers.clear();
}

const Carriers&
Span::GetCarriers(const ThzMedium& medium, const Interval& part)
{
    const std::pair key(part.low, part.high);
    if (m_carriers.size() == MAX_CARRIERS && m_carriers.count(key) == 0)
    {
        m_carriers.clear();
    }
    return m_carriers.try_emplace(key, medium, part.At(GetFieldNodes())).first->second;
}

const std::vector<SubBands>&
Span::GetSubBands(const ThzMedium& medium, const Resolution& resolution)
{
    if (const auto known = m_subBands.find(resolution); known != m_subBands.end())
    {
        return known->second;
    }
    if (m_subBandBytes > MAX_SUB_BAND_BYTES)
    {
        m_subBands.clear();
        m_subBandBytes = 0;
    }
    const auto& groups =
        m_subBands.emplace(resolution, profile.Cut(medium, resolution)).first->second;
    for (const SubBands& subBands : groups)
    {
        m_subBandBytes += sizeof(SubBands) + subBands.band.capacity() * sizeof(uint32_t) +
                          6 * subBands.weight.capacity() * sizeof(double);
    }
    return groups;
}

size_t
Span::GetBytes() const
{
    return sizeof(Span) + profile.GetBytes() + m_subBandBytes + m_carriers.size() * CARRIERS_BYTES;
}

BandPlan::BandPlan(const SpectrumModel& bands, const ThzMedium& medium)
    : bandCount(bands.GetNumBands())
{
    if (bandCount == 0)
    {
        return;
    }
    double low = HUGE_VAL;
    double high = 0;
    for (auto band = bands.Begin(); band != bands.End(); ++band)
    {
        if (!(band->fl > 0 && band->fl <= band->fh && band->fh <= 1e15))
        {
            Fail("band ",
                 band - bands.Begin(),
                 " of the SpectrumModel runs from ",
                 band->fl,
                 " to ",
                 band->fh,
                 " Hz; allowed: 0 < fl <= fh <= 1e15");
        }
        low = Min(low, band->fl);
        high = Max(high, band->fh);
        narrowest = Min(narrowest, band->fh - band->fl);
    }
    // A refusal should name an edge that the user chose, and come before the work
    medium.GetAbsorption({low, high});

    const std::vector<Interval> intervals = GetSpans(low, high);
    std::vector<std::vector<BandPart>> parts(intervals.size());
    for (uint32_t i = 0; i < bandCount; ++i)
    {
        const BandInfo& band = bands.Begin()[i];
        auto span = std::partition_point(intervals.begin(),
                                         intervals.end() - 1,
                                         [&](const Interval& s) { return s.high <= band.fl; });
        do
        {
            BandPart part{Max(band.fl, span->low), Min(band.fh, span->high), 1, i};
            if (band.fh > band.fl)
            {
                part.weight = (part.high - part.low) / (band.fh - band.fl);
            }
            parts[span - intervals.begin()].push_back(part);
        } while (++span != intervals.end() && span->low < band.fh);
    }
    for (size_t i = 0; i < intervals.size(); ++i)
    {
        if (!parts[i].empty())
        {
            spans.emplace_back(medium, intervals[i], std::move(parts[i]));
        }
    }
}

size_t
BandPlan::GetBytes() const
{
    size_t bytes = sizeof(BandPlan);
    for (const Span& span : spans)
    {
        bytes += span.GetBytes();
    }
    return bytes;
}

} // namespace ns3::thz
