// SPDX-License-Identifier: GPL-2.0-only

#include "thz-capacity.h"

#include "core/message.h"
#include "metrics/water-filling.h"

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
    thz::CheckNoiseAndPower(noise, power);
    if (gain.GetSpectrumModelUid() != noise.GetSpectrumModelUid())
    {
        thz::Fail("a link's gain and noise must share one SpectrumModel");
    }
    size_t i = 0;
    for (auto band = gain.ConstBandsBegin(); band != gain.ConstBandsEnd(); ++band, ++i)
    {
        if (!(gain[i] >= 0 && std::isfinite(gain[i])))
        {
            thz::Fail("at ",
                      thz::FormatFrequency(band->fc),
                      " the gain is ",
                      gain[i],
                      "; allowed: a gain of 0 or more");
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
    std::vector<thz::Vessel> vessels(widths.size());
    for (size_t i = 0; i < widths.size(); ++i)
    {
        vessels[i] = {widths[i], noise[i] / gain[i]};
    }
    const std::vector<double> depths = thz::FillWater(vessels, power);
    const auto psd = Create<SpectrumValue>(gain.GetSpectrumModel());
    std::copy(depths.begin(), depths.end(), psd->ValuesBegin());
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
