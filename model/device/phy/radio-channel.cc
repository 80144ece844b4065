// SPDX-License-Identifier: GPL-2.0-only

#include "device/phy/radio-channel.h"

#include "core/message.h"

#include "ns3/thz-spectrum-propagation-loss-model.h"

#include <algorithm>
#include <map>
#include <tuple>

namespace ns3::thz
{

RadioChannel
RadioChannel::FromNumber(uint32_t number)
{
    constexpr double LOWER_EDGE = 252.72e9;
    constexpr double UNIT = 2.16e9;
    constexpr uint32_t UNITS = 32;
    uint32_t index = number - 1;
    for (uint32_t units : {1, 2, 4, 6, 8, 12, 24, 32})
    {
        if (index < UNITS / units)
        {
            return {LOWER_EDGE + (index + 0.5) * units * UNIT, units * UNIT};
        }
        index -= UNITS / units;
    }
    Fail("ThzRadioPhy: unknown ChannelNumber ",
         number,
         "; allowed: 1 to ",
         COUNT,
         ", or any other band by CenterFrequency and ChannelWidth");
}

Ptr<const SpectrumModel>
RadioChannel::GetBands(uint32_t bins) const
{
    const double low = centre - width / 2;
    const double high = centre + width / 2;
    if (!(low >= 0.1e12 && high <= 10e12 && width >= 1e6))
    {
        Fail("ThzRadioPhy: CenterFrequency ",
             FormatFrequency(centre),
             " and ChannelWidth ",
             FormatFrequency(width),
             " give no usable channel; allowed: at least 1 MHz wide, and "
             "wholly within 100 GHz to 10 THz");
    }
    static std::map<std::tuple<double, double, uint32_t>, Ptr<const SpectrumModel>> plans;
    Ptr<const SpectrumModel>& bands = plans[{low, high, bins}];
    if (!bands)
    {
        bands = ThzCreateBands(low, high, bins);
    }
    return bands;
}

bool
RadioChannel::operator==(const RadioChannel& other) const
{
    return std::abs(centre - other.centre) < 1 && std::abs(width - other.width) < 1;
}

SpectrumValue
FillForEqualiser(const SpectrumValue& snr)
{
    // With floor = 1 / sqrt(SNR), a bin gets floor * (level - floor), if that is positive.
    SpectrumValue shares = snr;
    std::transform(snr.ConstValuesBegin(),
                   snr.ConstValuesEnd(),
                   shares.ValuesBegin(),
                   [](double s) { return 1 / std::sqrt(std::max(s, 1e-100)); });
    std::vector<double> rising(shares.ConstValuesBegin(), shares.ConstValuesEnd());
    std::sort(rising.begin(), rising.end());

    // Heights count from the lowest floor, which keeps their digits at any SNR.
    double weights = 0;
    double volume = rising.size();
    for (double floor : rising)
    {
        const double height = floor - rising.front();
        if (height * weights >= volume)
        {
            break;
        }
        weights += floor;
        volume += floor * height;
    }
    std::for_each(shares.ValuesBegin(), shares.ValuesEnd(), [&](double& floor) {
        floor *= std::max(0.0, volume / weights - (floor - rising.front()));
    });
    return shares;
}

} // namespace ns3::thz
