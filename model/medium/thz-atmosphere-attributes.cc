// SPDX-License-Identifier: GPL-2.0-only

#include "core/compat.h"
#include "core/message.h"
#include "core/optional-number.h"
#include "medium/air.h"
#include "thz-atmosphere.h"

#include "ns3/boolean.h"
#include "ns3/string.h"

namespace ns3
{

NS_OBJECT_ENSURE_REGISTERED(ThzAtmosphere);

namespace
{
/** By HumidityForm. */
constexpr const char* HUMIDITY_NAMES[] = {"RelativeHumidity",
                                          "VaporDensity",
                                          "DewPoint",
                                          "WaterVolumeRatio"};
constexpr std::array<double, 4> HUMIDITY_DEFAULTS = {50, NAN, NAN, NAN};

/** Formulas for the saturation pressure differ by up to this factor. */
constexpr double SATURATION_SLACK = 1.01;
} // namespace

template <ThzAtmosphere::HumidityForm FORM>
void
ThzAtmosphere::SetHumidity(double value)
{
    if (m_constructed && thz::IsGiven(value))
    {
        m_humidity = HUMIDITY_DEFAULTS;
    }
    m_humidity[FORM] = value;
}

template <ThzAtmosphere::HumidityForm FORM>
double
ThzAtmosphere::GetHumidity() const
{
    return m_humidity[FORM];
}

TypeId
ThzAtmosphere::GetTypeId()
{
    using Air = ThzAtmosphere;
    static TypeId tid =
        TypeId("ns3::ThzAtmosphere")
            .SetParent<ThzMedium>()
            .SetGroupName("Terahertz")
            .AddConstructor<ThzAtmosphere>()
            .AddAttribute("Temperature",
                          "The temperature, in K.",
                          DoubleValue(296),
                          ThzWatch(MakeDoubleAccessor(&Air::m_temperature)),
                          MakeThzRangeChecker("Temperature", 150, 350, "K"))
            .AddAttribute("Pressure",
                          "The total pressure, in Pa.",
                          DoubleValue(101325),
                          ThzWatch(MakeDoubleAccessor(&Air::m_pressure)),
                          MakeThzRangeChecker("Pressure", 100, 1e6, "Pa"))
            .AddAttribute("RelativeHumidity",
                          "The humidity over liquid water, in per cent.",
                          DoubleValue(HUMIDITY_DEFAULTS[RELATIVE_HUMIDITY]),
                          ThzWatch(MakeDoubleAccessor(&Air::SetHumidity<RELATIVE_HUMIDITY>,
                                                      &Air::GetHumidity<RELATIVE_HUMIDITY>)),
                          MakeThzRangeChecker("RelativeHumidity", 0, 100, "%"))
            .AddAttribute("VaporDensity",
                          "The humidity as water vapour in kg/m^3.",
                          thz::OptionalNumber(),
                          ThzWatch(MakeDoubleAccessor(&Air::SetHumidity<VAPOR_DENSITY>,
                                                      &Air::GetHumidity<VAPOR_DENSITY>)),
                          thz::MakeOptionalChecker("VaporDensity", 0, 0.3, "kg/m^3"))
            .AddAttribute("DewPoint",
                          "The humidity as the dew point over liquid water, in K.",
                          thz::OptionalNumber(),
                          ThzWatch(MakeDoubleAccessor(&Air::SetHumidity<DEW_POINT>,
                                                      &Air::GetHumidity<DEW_POINT>)),
                          thz::MakeOptionalChecker("DewPoint", 123, 350, "K"))
            .AddAttribute("WaterVolumeRatio",
                          "The humidity as water's share of the molecules.",
                          thz::OptionalNumber(),
                          ThzWatch(MakeDoubleAccessor(&Air::SetHumidity<VOLUME_RATIO>,
                                                      &Air::GetHumidity<VOLUME_RATIO>)),
                          thz::MakeOptionalChecker("WaterVolumeRatio", 0, 1))
            .AddAttribute("AbsorptionModel",
                          "Where the gases' absorption comes from.",
                          EnumValue(BUILT_IN),
                          ThzWatch(thz::EnumAccessor<AbsorptionModel>(&Air::m_model)),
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
            .AddAttribute(
                "LineFiles",
                "For LineByLine: HITRAN .par, HAPI .data or CSV line lists, separated by commas.",
                StringValue(""),
                ThzWatch(MakeStringAccessor(&Air::m_lineFiles)),
                MakeStringChecker())
            .AddAttribute(
                "ContinuumFile",
                "For LineByLine: a table of the water continuum, or empty for the module's fit.",
                StringValue(""),
                ThzWatch(MakeStringAccessor(&Air::m_continuumFile)),
                MakeStringChecker())
            .AddAttribute("CollisionFile",
                          "For LineByLine: a table of collision-induced absorption, or empty for "
                          "the module's fit.",
                          StringValue(""),
                          ThzWatch(MakeStringAccessor(&Air::m_collisionFile)),
                          MakeStringChecker())
            .AddAttribute(
                "PartitionFile",
                "For LineByLine: a table of partition sums, or empty for the module's fit.",
                StringValue(""),
                ThzWatch(MakeStringAccessor(&Air::m_partitionFile)),
                MakeStringChecker())
            .AddAttribute("Gases",
                          "For LineByLine: volume ratios in dry air that are not the usual, such "
                          "as CO2=8e-4,O3=1e-7.",
                          StringValue(""),
                          ThzWatch(MakeStringAccessor(&Air::m_gases)),
                          MakeStringChecker())
            .AddAttribute(
                "Continuum",
                "For LineByLine: add the water continuum and collision-induced absorption.",
                BooleanValue(true),
                ThzWatch(MakeBooleanAccessor(&Air::m_continuum)),
                MakeBooleanChecker())
            .AddAttribute("TableFile",
                          "For Table: a CSV of frequency and absorption with units in its header, "
                          "or one column of coefficients in 1/m.",
                          StringValue(""),
                          ThzWatch(MakeStringAccessor(&Air::m_tableFile)),
                          MakeStringChecker())
            .AddAttribute("TableFrequencyFile",
                          "For Table: the frequencies in Hz, if TableFile has one column.",
                          StringValue(""),
                          ThzWatch(MakeStringAccessor(&Air::m_tableFrequencyFile)),
                          MakeStringChecker())
            .AddAttribute(
                "TableLookup",
                "For Table: interpolate, or take the first row within 989.4 MHz as TeraSim does.",
                EnumValue(LINEAR),
                ThzWatch(thz::EnumAccessor<TableLookup>(&Air::m_tableLookup)),
                MakeEnumChecker(LINEAR, "Linear", TERASIM, "TeraSim"))
            .AddAttribute("RainRate",
                          "Rain, in mm/h (ITU-R P.838, up to 1 THz).",
                          DoubleValue(0),
                          ThzWatch(MakeDoubleAccessor(&Air::m_rainRate)),
                          MakeThzRangeChecker("RainRate", 0, 1000, "mm/h"))
            .AddAttribute("RainElevation",
                          "For rain: the paths' elevation, in degrees.",
                          DoubleValue(0),
                          ThzWatch(MakeDoubleAccessor(&Air::m_rainElevation)),
                          MakeThzRangeChecker("RainElevation", -90, 90, "degrees"))
            .AddAttribute("RainTilt",
                          "For rain: the polarisation's angle from the horizontal, in degrees; 45 "
                          "for circular.",
                          DoubleValue(90),
                          ThzWatch(MakeDoubleAccessor(&Air::m_rainTilt)),
                          MakeThzRangeChecker("RainTilt", -180, 180, "degrees"))
            .AddAttribute(
                "FogDensity",
                "Fog, as liquid water in kg/m^3 (ITU-R P.840, up to 1 THz); thick fog has 5e-4.",
                DoubleValue(0),
                ThzWatch(MakeDoubleAccessor(&Air::m_fogDensity)),
                MakeThzRangeChecker("FogDensity", 0, 0.02, "kg/m^3"))
            .AddAttribute("MolecularScattering",
                          "Add Rayleigh scattering by the air's molecules.",
                          BooleanValue(false),
                          ThzWatch(MakeBooleanAccessor(&Air::m_molecularScattering)),
                          MakeBooleanChecker())
            .AddAttribute(
                "Particles",
                "Populations of particles, separated by semicolons; each is attributes of "
                "ns3::ThzParticles, such as Material=Water,MedianDiameter=1e-5.",
                StringValue(""),
                ThzWatch(MakeStringAccessor(&Air::SetParticleList, &Air::GetParticleList)),
                MakeStringChecker());
    return tid;
}

double
ThzAtmosphere::GetWaterVolumeRatio() const
{
    std::optional<size_t> given;
    for (size_t form = 0; form < m_humidity.size(); ++form)
    {
        if (thz::IsGiven(m_humidity[form]) && m_humidity[form] != HUMIDITY_DEFAULTS[form])
        {
            if (given)
            {
                thz::Fail(HUMIDITY_NAMES[*given],
                          " and ",
                          HUMIDITY_NAMES[form],
                          " are both given; allowed: one");
            }
            given = form;
        }
    }
    const size_t form = given.value_or(RELATIVE_HUMIDITY);
    const char* name = HUMIDITY_NAMES[form];
    const double value = m_humidity[form];

    // P.676 defines the vapour's density with its own, rounded, constant.
    const double gasConstant = m_model == ITU_P676 ? 1e5 / 216.7 : thz::WATER_GAS_CONSTANT;
    const double saturation = thz::SaturationPressure(m_temperature);
    const double vapor = form == RELATIVE_HUMIDITY ? value / 100 * saturation
                         : form == VAPOR_DENSITY   ? value * gasConstant * m_temperature
                         : form == DEW_POINT       ? thz::SaturationPressure(value)
                                                   : value * m_pressure;
    if (vapor > SATURATION_SLACK * saturation)
    {
        thz::Fail(name,
                  " is ",
                  value,
                  ", a relative humidity of ",
                  100 * vapor / saturation,
                  " % at ",
                  m_temperature,
                  " K; allowed: up to 100 %");
    }
    if (vapor > m_pressure)
    {
        thz::Fail(name,
                  " gives a water pressure of ",
                  vapor,
                  " Pa; allowed: up to Pressure, ",
                  m_pressure,
                  " Pa");
    }
    return vapor / m_pressure;
}

} // namespace ns3
