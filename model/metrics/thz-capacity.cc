// SPDX-License-Identifier: GPL-2.0-only

#include "thz-capacity.h"

#include "core/message.h"

#include <algorithm>
#include <cmath>

namespace ns3
{

namespace
{

std::vector<double>
GetWidths(const SpectrumValue& value)
{
    std::vector<double> widths;
    for (auto band = value.ConstBandsBegin(); band != value.ConstBandsEnd(); ++band)
    {
        widths.push_back(band->fh - band->fl);
    }
    return widths;
}

double
GetBandwidth(const SpectrumValue& value)
{
    double sum = 0;
    for (double width : GetWidths(value))
    {
        sum += width;
    }
    return sum;
}

void
CheckLink(const SpectrumValue& gain, const SpectrumValue& noise, double power)
{
    if (!(power >= 0 && std::isfinite(power)))
    {
        thz::Fail("the power sent is ", power, " W; allowed: 0 or more");
    }
    if (gain.GetSpectrumModelUid() != noise.GetSpectrumModelUid())
    {
        thz::Fail("a link's gain and noise must share one SpectrumModel");
    }
    size_t i = 0;
    for (auto band = gain.ConstBandsBegin(); band != gain.ConstBandsEnd(); ++band, ++i)
    {
        if (!(gain[i] >= 0 && noise[i] > 0 && std::isfinite(gain[i] + noise[i]) &&
              band->fh > band->fl))
        {
            thz::Fail("at ",
                      thz::FormatFrequency(band->fc),
                      " the gain is ",
                      gain[i],
                      " and the noise ",
                      noise[i],
                      " W/Hz over ",
                      band->fh - band->fl,
                      " Hz; allowed: a gain of 0 or more, and noise and width above 0");
        }
    }
}

} // namespace

double
ThzGetCapacity(const SpectrumValue& snr)
{
    double nats = 0;
    auto value = snr.ConstValuesBegin();
    for (auto band = snr.ConstBandsBegin(); band != snr.ConstBandsEnd(); ++band, ++value)
    {
        if (!(*value >= 0))
        {
            thz::Fail("the SNR at ",
                      thz::FormatFrequency(band->fc),
                      " is ",
                      *value,
                      "; allowed: a linear ratio of 0 or more");
        }
        nats += (band->fh - band->fl) * std::log1p(*value);
    }
    return nats / std::log(2.0);
}

Ptr<SpectrumValue>
ThzGetWaterFilling(const SpectrumValue& gain, const SpectrumValue& noise, double power)
{
    CheckLink(gain, noise, power);
    const std::vector<double> widths = GetWidths(gain);
    const auto psd = Create<SpectrumValue>(gain.GetSpectrumModel());

    // The water's floor in each band that carries anything, from the deepest up.
    std::vector<std::pair<double, size_t>> floors;
    for (size_t i = 0; i < widths.size(); ++i)
    {
        if (gain[i] > 0 && std::isfinite(noise[i] / gain[i]))
        {
            floors.emplace_back(noise[i] / gain[i], i);
        }
    }
    if (floors.empty())
    {
        *psd = power / GetBandwidth(gain);
        return psd;
    }
    std::sort(floors.begin(), floors.end());

    // Raise the water from floor to floor. Only differences of floors are used, since on a weak
    // link the depth is lost in the rounding of the level itself.
    size_t last = 0;
    double wet = widths[floors[0].second];
    double left = power;
    while (last + 1 < floors.size())
    {
        const double cost = wet * (floors[last + 1].first - floors[last].first);
        if (cost >= left)
        {
            break;
        }
        left -= cost;
        wet += widths[floors[++last].second];
    }
    for (size_t k = 0; k <= last; ++k)
    {
        (*psd)[floors[k].second] = left / wet + (floors[last].first - floors[k].first);
    }
    return psd;
}

ThzLinkBudget
ThzGetLinkBudget(const SpectrumValue& gain, const SpectrumValue& noise, double power)
{
    const Ptr<SpectrumValue> filled = ThzGetWaterFilling(gain, noise, power);
    const double bandwidth = GetBandwidth(gain);
    ThzLinkBudget budget;
    budget.gain = Integral(gain) / bandwidth;
    budget.noisePower = Integral(noise);
    budget.snr = power * budget.gain / budget.noisePower;
    budget.bandSnr = Create<SpectrumValue>(gain / noise * (power / bandwidth));
    budget.flatCapacity = ThzGetCapacity(*budget.bandSnr);
    // On a flat link the two are equal but for rounding, which must not put them out of order.
    budget.capacity = std::max(ThzGetCapacity(gain / noise * *filled), budget.flatCapacity);
    return budget;
}

} // namespace ns3
