// SPDX-License-Identifier: GPL-2.0-only

#include "device/phy/interference.h"

#include "device/phy/sinr.h"
#include "thz-radio-rate.h"

#include "ns3/spectrum-converter.h"

#include <algorithm>

namespace ns3::thz
{

namespace
{

bool
EndsAfter(int64_t time, const Interference::Signal& signal)
{
    return time < signal.end;
}

/** @return the ticks for which a signal is on between two times; 0 or less if none */
int64_t
GetOverlap(const Interference::Signal& signal, int64_t start, int64_t end)
{
    return std::min(end, signal.end) - std::max(start, signal.start);
}

} // namespace

void
Interference::Add(const Signal& signal)
{
    m_signals.insert(std::upper_bound(m_signals.begin(), m_signals.end(), signal.end, EndsAfter),
                     signal);
}

void
Interference::Forget(int64_t time)
{
    m_signals.erase(m_signals.begin(),
                    std::upper_bound(m_signals.begin(), m_signals.end(), time, EndsAfter));
}

void
Interference::Convert(Ptr<const SpectrumModel> bands)
{
    for (Signal& signal : m_signals)
    {
        signal.psd = SpectrumConverter(signal.psd->GetSpectrumModel(), bands).Convert(signal.psd);
        signal.level = Sum(*signal.psd);
    }
}

int64_t
Interference::GetQuietTime(double level) const
{
    double sum = 0;
    for (auto signal = m_signals.rbegin(); signal != m_signals.rend(); ++signal)
    {
        sum += signal->level;
        if (sum >= level)
        {
            return signal->end;
        }
    }
    return 0;
}

bool
Interference::Overlaps(const Signal& wanted) const
{
    return std::any_of(m_signals.begin(), m_signals.end(), [&](const Signal& other) {
        return other.psd != wanted.psd && GetOverlap(other, wanted.start, wanted.end) > 0;
    });
}

void
Interference::GetSinr(const Signal& wanted,
                      const SpectrumValue& noise,
                      int64_t start,
                      int64_t end,
                      SpectrumValue& sinr) const
{
    const auto first = sinr.ValuesBegin();
    const auto last = std::copy(noise.ConstValuesBegin(), noise.ConstValuesEnd(), first);
    for (const Signal& other : m_signals)
    {
        const int64_t overlap = GetOverlap(other, start, end);
        if (overlap > 0 && other.psd != wanted.psd)
        {
            const double share = static_cast<double>(overlap) / (end - start);
            std::transform(first,
                           last,
                           other.psd->ConstValuesBegin(),
                           first,
                           [share](double sum, double psd) { return sum + share * psd; });
        }
    }
    DivideSignal(&*wanted.psd->ConstValuesBegin(), &*first, last - first);
    PayForFading(wanted.shares, sinr);
}

std::vector<Interference::Chunk>
Interference::GetChunks(const Signal& wanted, const SpectrumValue& noise) const
{
    std::vector<int64_t> edges{wanted.end};
    for (const Signal& other : m_signals)
    {
        for (int64_t edge : {other.start, other.end})
        {
            if (edge > wanted.start && edge < wanted.end)
            {
                edges.push_back(edge);
            }
        }
    }
    std::sort(edges.begin(), edges.end());

    std::vector<Chunk> chunks;
    SpectrumValue sinr(noise.GetSpectrumModel());
    int64_t start = wanted.start;
    for (int64_t end : edges)
    {
        if (end > start)
        {
            GetSinr(wanted, noise, start, end, sinr);
            chunks.push_back({end, ThzGetEffectiveSinr(sinr)});
            start = end;
        }
    }
    return chunks;
}

} // namespace ns3::thz
