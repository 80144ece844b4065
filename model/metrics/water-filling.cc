// SPDX-License-Identifier: GPL-2.0-only

#include "metrics/water-filling.h"

#include "core/message.h"

#include <algorithm>
#include <cmath>

namespace ns3::thz
{

std::vector<double>
FillWater(const std::vector<Vessel>& vessels, double power)
{
    // The floor of each vessel that carries anything, from the deepest up.
    std::vector<std::pair<double, size_t>> floors;
    double allWidths = 0;
    for (size_t i = 0; i < vessels.size(); ++i)
    {
        allWidths += vessels[i].width;
        if (std::isfinite(vessels[i].floor))
        {
            floors.emplace_back(vessels[i].floor, i);
        }
    }
    std::vector<double> depths(vessels.size(), floors.empty() ? power / allWidths : 0);
    if (floors.empty())
    {
        return depths;
    }
    std::sort(floors.begin(), floors.end());

    // Raise the water from floor to floor. Only differences of floors are used, since on a weak
    // link the depth is lost in the rounding of the level itself.
    size_t last = 0;
    double wet = vessels[floors[0].second].width;
    double left = power;
    while (last + 1 < floors.size())
    {
        const double cost = wet * (floors[last + 1].first - floors[last].first);
        if (cost >= left)
        {
            break;
        }
        left -= cost;
        wet += vessels[floors[++last].second].width;
    }
    for (size_t k = 0; k <= last; ++k)
    {
        depths[floors[k].second] = left / wet + (floors[last].first - floors[k].first);
    }
    return depths;
}

void
CheckNoiseAndPower(const SpectrumValue& noise, double power)
{
    if (!(power >= 0 && std::isfinite(power)))
    {
        Fail("the power sent is ", power, " W; allowed: 0 or more");
    }
    auto value = noise.ConstValuesBegin();
    for (auto band = noise.ConstBandsBegin(); band != noise.ConstBandsEnd(); ++band, ++value)
    {
        if (!(*value > 0 && std::isfinite(*value) && band->fh > band->fl))
        {
            Fail("at ",
                 FormatFrequency(band->fc),
                 " a band has the noise ",
                 *value,
                 " W/Hz over ",
                 band->fh - band->fl,
                 " Hz; allowed: noise and width above 0");
        }
    }
}

} // namespace ns3::thz
