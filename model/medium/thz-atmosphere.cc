// SPDX-License-Identifier: GPL-2.0-only

#include "thz-atmosphere.h"

#include "thz-itu-gases.h"

#include "ns3/double.h"
#include "ns3/string.h"
#include "ns3/thz-compat.h"
#include "ns3/thz-message.h"

#include <algorithm>
#include <numeric>

namespace ns3
{

NS_OBJECT_ENSURE_REGISTERED(ThzAtmosphere);

struct ThzAtmosphere::Prepared
{
    uint64_t revision{0};
    std::vector<std::unique_ptr<thz::Absorber>> absorbers;
};

TypeId
ThzAtmosphere::GetTypeId()
{
    static TypeId tid =
        TypeId("ns3::ThzAtmosphere")
            .SetParent<ThzMedium>()
            .SetGroupName("Terahertz")
            .AddConstructor<ThzAtmosphere>()
            .AddAttribute("Temperature",
                          "The temperature, in K.",
                          DoubleValue(296),
                          ThzWatch(MakeDoubleAccessor(&ThzAtmosphere::m_temperature)),
                          MakeThzRangeChecker("Temperature", 150, 350, "K"))
            .AddAttribute("Pressure",
                          "The total pressure, in Pa.",
                          DoubleValue(101325),
                          ThzWatch(MakeDoubleAccessor(&ThzAtmosphere::m_pressure)),
                          MakeThzRangeChecker("Pressure", 100, 1e6, "Pa"))
            .AddAttribute("RelativeHumidity",
                          "The humidity over liquid water, in per cent.",
                          DoubleValue(50),
                          ThzWatch(MakeDoubleAccessor(&ThzAtmosphere::m_relativeHumidity)),
                          MakeThzRangeChecker("RelativeHumidity", 0, 100, "%"))
            .AddAttribute("AbsorptionModel",
                          "Where the gases' absorption comes from.",
                          EnumValue(BUILT_IN),
                          ThzWatch(thz::EnumAccessor<AbsorptionModel>(&ThzAtmosphere::m_model)),
                          MakeEnumChecker(BUILT_IN,
                                          "BuiltIn",
                                          LINE_BY_LINE,
                                          "LineByLine",
                                          ITU_P676,
                                          "ItuP676",
                                          TABLE,
                                          "Table",
                                          NONE,
                                          "None"))
            .AddAttribute("LineFiles",
                          "Line lists, separated by commas.",
                          StringValue(""),
                          ThzWatch(MakeStringAccessor(&ThzAtmosphere::m_lineFiles)),
                          MakeStringChecker());
    return tid;
}

ThzAtmosphere::ThzAtmosphere()
    : m_prepared(std::make_unique<Prepared>())
{
}

ThzAtmosphere::~ThzAtmosphere() = default;

double
ThzAtmosphere::GetTemperature() const
{
    return m_temperature;
}

double
ThzAtmosphere::GetWaterVolumeRatio() const
{
    const double vapor = m_relativeHumidity / 100 * thz::SaturationPressure(m_temperature);
    if (vapor > m_pressure)
    {
        thz::Fail("RelativeHumidity gives a water pressure of ",
                  vapor,
                  " Pa; allowed: up to Pressure, ",
                  m_pressure,
                  " Pa");
    }
    return vapor / m_pressure;
}

const ThzAtmosphere::Prepared&
ThzAtmosphere::Prepare() const
{
    if (m_prepared->revision != GetRevision())
    {
        const thz::Air air{m_temperature, m_pressure, GetWaterVolumeRatio(), {}};
        m_prepared->absorbers.clear();
        if (m_model == BUILT_IN || m_model == ITU_P676)
        {
            m_prepared->absorbers.push_back(thz::MakeItuGases(air));
        }
        else if (m_model != NONE)
        {
            thz::Fail("AbsorptionModel must be BuiltIn, ItuP676 or None");
        }
        m_prepared->revision = GetRevision();
    }
    return *m_prepared;
}

double
ThzAtmosphere::GetResolution(double fMin, double fMax) const
{
    double step = fMax;
    for (const auto& absorber : Prepare().absorbers)
    {
        step = std::min(step, absorber->GetResolution(fMin, fMax));
    }
    return step;
}

std::vector<double>
ThzAtmosphere::DoGetAbsorption(const std::vector<double>& frequencies) const
{
    const Prepared& prepared = Prepare();
    if (frequencies.empty())
    {
        return {};
    }
    std::vector<size_t> order(frequencies.size());
    std::iota(order.begin(), order.end(), 0);
    std::sort(order.begin(), order.end(), [&](size_t a, size_t b) {
        return frequencies[a] < frequencies[b];
    });
    std::vector<double> ascending(order.size());
    std::transform(order.begin(), order.end(), ascending.begin(), [&](size_t i) {
        return frequencies[i];
    });

    std::vector<double> sum(order.size());
    for (const auto& absorber : prepared.absorbers)
    {
        absorber->Add(ascending, sum);
    }
    std::vector<double> k(order.size());
    for (size_t i = 0; i < order.size(); ++i)
    {
        k[order[i]] = sum[i];
    }
    return k;
}

} // namespace ns3
