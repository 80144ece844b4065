// SPDX-License-Identifier: GPL-2.0-only

#include "device/mac/link-quality.h"

#include <algorithm>
#include <cmath>

namespace ns3::thz
{

void
LinkQuality::Add(const ThzRadioFrame& frame)
{
    if (!(frame.reportedSinr > 0))
    {
        return;
    }
    const double snr = std::max(frame.reportedSnr, frame.reportedSinr);
    m_snr = snr > m_snr && m_snr > 0 ? m_snr * std::sqrt(std::sqrt(snr / m_snr)) : snr;
    m_ratios[m_count++ % REPORTS] = frame.reportedSinr / snr;
}

double
LinkQuality::GetSinr(double margin) const
{
    const auto first = m_ratios.begin();
    const auto last = first + std::min(m_count, REPORTS);
    double bestRatio = 1;
    double bestGoodput = 0;
    for (auto ratio = first; ratio != last; ++ratio)
    {
        const auto rate =
            ThzRadioRate::GetFastest(m_snr * *ratio * margin).value_or(ThzRadioRate());
        const auto served =
            std::count_if(first, last, [&](double other) { return other >= *ratio; });
        if (const double goodput = rate.GetBitRate(1) * served; goodput > bestGoodput)
        {
            bestGoodput = goodput;
            bestRatio = *ratio;
        }
    }
    return m_snr * bestRatio;
}

} // namespace ns3::thz
