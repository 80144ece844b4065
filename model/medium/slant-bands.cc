// SPDX-License-Identifier: GPL-2.0-only

#include "medium/slant-bands.h"

#include "core/message.h"
#include "medium/column-kernel.h"

#include <algorithm>
#include <numeric>

namespace ns3::thz
{

namespace
{

constexpr double WIDEST_PART = 0.01;          //!< over its frequency
constexpr double SAMPLES_IN_A_LINE = 4;       //!< in the half width of the narrowest that counts
constexpr double WIDEST_SAMPLE = 1e-3;        //!< over its frequency
constexpr size_t MAX_SLANT_SAMPLES = 300'000; //!< each takes about 1 kB
constexpr size_t MAX_RESULT_BYTES = 1 << 20;  //!< of the results that are kept
constexpr double COSMIC_BACKGROUND = 2.725;   //!< K

/** Replace values by the mean of each run of them. */
void
TakeMeans(const std::vector<size_t>& ends, std::vector<double>& values)
{
    for (size_t i = 0, first = 0; i < ends.size() && ends.size() < values.size(); first = ends[i++])
    {
        values[i] = std::accumulate(values.begin() + first, values.begin() + ends[i], 0.0) /
                    (ends[i] - first);
    }
    values.resize(ends.size());
}

} // namespace

SlantBands::SlantBands(const std::shared_ptr<const AirColumn>& column,
                       Ptr<const SpectrumModel> bands)
    : m_column(column),
      m_parts(bands),
      m_spectrum(column, Cut(*bands))
{
}

std::vector<double>
SlantBands::Cut(const SpectrumModel& bands)
{
    Bands parts;
    std::vector<double> samples;
    for (auto band = bands.Begin(); band != bands.End(); ++band)
    {
        if (!(band->fl > 0 && band->fl <= band->fh && band->fh <= 1e4 * band->fl))
        {
            Fail("a band runs from ", band->fl, " to ", band->fh, " Hz; allowed: 0 < fl <= fh");
        }
        const double width = band->fh - band->fl;
        const size_t count = std::max(1.0, std::ceil(width / (WIDEST_PART * band->fl)));
        for (size_t i = 0; i < count; ++i)
        {
            const double low = band->fl + width * i / count;
            const double high = i + 1 == count ? band->fh : band->fl + width * (i + 1) / count;
            parts.push_back({low, (low + high) / 2, high});
            const double step = std::min(m_column->GetResolution(low, high) / SAMPLES_IN_A_LINE,
                                         WIDEST_SAMPLE * low);
            const double steps = std::max(1.0, std::ceil((high - low) / step));
            if (samples.size() + steps > MAX_SLANT_SAMPLES)
            {
                Fail("layered air would need over ",
                     MAX_SLANT_SAMPLES,
                     " samples in these bands; allowed: fewer bins, or a narrower band");
            }
            for (int k = 0; k < steps; ++k)
            {
                samples.push_back(low + (high - low) * (k + 0.5) / steps);
            }
            m_sampleEnds.push_back(samples.size());
        }
        m_partEnds.push_back(parts.size());
    }
    if (parts.size() > m_partEnds.size())
    {
        m_parts = Create<SpectrumModel>(parts);
    }
    return samples;
}

const Ptr<const SpectrumModel>&
SlantBands::GetParts() const
{
    return m_parts;
}

template <typename Make>
const std::vector<double>&
SlantBands::Recall(const Key& key, const Make& make)
{
    if (const auto known = m_results.find(key); known != m_results.end())
    {
        return known->second;
    }
    if (m_results.size() > 1 + MAX_RESULT_BYTES / (128 + sizeof(double) * m_sampleEnds.size()))
    {
        m_results.clear();
    }
    std::vector<double> result = make();
    result.shrink_to_fit();
    return m_results[key] = std::move(result);
}

const std::vector<double>&
SlantBands::Attenuate(const Slant& slant, const std::vector<double>& gains)
{
    const std::vector<double>& passed = Recall({slant.low, slant.rise, slant.run, -1, 0}, [&] {
        Slant upward = slant; // so that both directions agree to the last bit
        upward.upward = true;
        std::vector<double> values = m_spectrum.GetDepth(m_column->Trace(upward));
        ToTransmittance(values.size(), values.data());
        TakeMeans(m_sampleEnds, values);
        return values;
    });
    m_gains.resize(passed.size());
    std::transform(passed.begin(), passed.end(), gains.begin(), m_gains.begin(), std::multiplies());
    TakeMeans(m_partEnds, m_gains);
    return m_gains;
}

const std::vector<double>&
SlantBands::GetNoise(const Slant& slant, double background)
{
    const bool onward = std::isnan(background);
    const Key key{slant.low, slant.rise, slant.run, double(slant.upward), onward ? -1 : background};
    return Recall(key, [&] {
        const AirRay ray = m_column->Trace(slant, onward);
        const double behind = ray.grounded ? m_column->GetTemperature(0)
                              : onward     ? COSMIC_BACKGROUND
                                           : background;
        std::vector<double> values = m_spectrum.GetEmission(ray, behind);
        TakeMeans(m_sampleEnds, values);
        TakeMeans(m_partEnds, values);
        return values;
    });
}

size_t
SlantBands::GetBytes() const
{
    const size_t samples = m_sampleEnds.empty() ? 0 : m_sampleEnds.back();
    return MAX_RESULT_BYTES + 2 * sizeof(double) * samples * m_column->GetAbsorberCount();
}

} // namespace ns3::thz
