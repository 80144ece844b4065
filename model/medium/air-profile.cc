// SPDX-License-Identifier: GPL-2.0-only

#include "medium/air-profile.h"

#include "core/message.h"
#include "io/table.h"
#include "io/text-file.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <filesystem>
#include <optional>

namespace ns3::thz
{

namespace
{

constexpr double LEAST_WATER = 2e-6;    //!< the stratosphere's share of water, by volume
constexpr double CELSIUS = 273.15;      //!< K
constexpr double MOST_SATURATION = 1.1; //!< sondes read a little over 100 % in cloud

/** @param density of water vapour, in g/m^3 */
Air
MakeAir(double temperature, double hectopascals, double density)
{
    return {temperature, 100 * hectopascals, density * temperature / 216.7 / hectopascals, {}};
}

/**
 * ITU-R P.835-6, section 1, which is the US Standard Atmosphere of 1976. Its last layer is
 * isothermal here; the recommendation's is up to 8 K warmer above 91 km.
 * @param h the altitude in km
 */
Air
GetMeanAnnualGlobal(double h)
{
    constexpr double HYDROSTATIC = 34.1632; // K/km
    constexpr std::array<std::pair<double, double>, 8> TOPS_AND_LAPSES{
        {{11, -6.5}, {20, 0}, {32, 1}, {47, 2.8}, {51, 0}, {71, -2.8}, {84.852, -2}, {200, 0}}};
    const double geopotential = 6356.766 * h / (6356.766 + h);
    double base = 0;
    double t = 288.15;
    double p = 1013.25;
    for (const auto& [top, lapse] : TOPS_AND_LAPSES)
    {
        const double rise = std::min(top, geopotential) - base;
        p *= lapse == 0 ? std::exp(-HYDROSTATIC * rise / t)
                        : std::pow(t / (t + lapse * rise), HYDROSTATIC / lapse);
        t += lapse * rise;
        base += rise;
    }
    Air air = MakeAir(t, p, 7.5 * std::exp(-h / 2));
    air.water = std::max(air.water, LEAST_WATER);
    return air;
}

/** One of the airs of ITU-R P.835-6, sections 2 to 4. Its h is the altitude in km. */
struct Climate
{
    const char* name;
    std::array<double, 3> pressure; //!< hPa, as a polynomial up to 10 km
    std::array<double, 2> decay;    //!< of the pressure below and above 72 km, 1/km
    double vaporTop;                //!< km
    double vapor;                   //!< at the ground, g/m^3
    std::array<double, 4> exponent; //!< of the vapour: the factors of h to h^4
    double (*temperature)(double h);

    Air At(double h) const
    {
        const double low = std::min(h, 10.0);
        const double p =
            (pressure[0] + low * (pressure[1] + low * pressure[2])) *
            std::exp(-decay[0] * (std::min(h, 72.0) - low) - decay[1] * std::max(h - 72, 0.0));
        const auto& [a, b, c, d] = exponent;
        const double density =
            h > vaporTop ? 0 : vapor * std::exp(h * (a + h * (b + h * (c + h * d))));
        return MakeAir(temperature(h), p, density);
    }
};

// clang-format off
constexpr std::array<Climate, 5> CLIMATES{{
    {"LowLatitude", {1012.0306, -109.0338, 3.6316}, {0.147, 0.165},
     15, 19.6542, {-0.2313, -0.1122, 0.01351, -0.0005923},
     [](double h) {
         return h < 17 ? 300.4222 - 6.3533 * h + 0.005886 * h * h
              : h < 47 ? 194 + 2.533 * (h - 17)
              : h < 52 ? 270
              : h < 80 ? 270 - 3.0714 * (h - 52) : 184;
     }},
    {"MidLatitudeSummer", {1012.8186, -111.5569, 3.8646}, {0.147, 0.165},
     15, 14.3542, {-0.4174, -0.02290, 0.001007, 0},
     [](double h) {
         return h < 13 ? 294.9838 - 5.2159 * h - 0.07109 * h * h
              : h < 17 ? 215.15
              : h < 47 ? 215.15 * std::exp(0.008128 * (h - 17))
              : h < 53 ? 275
              : h < 80 ? 275 + 20 * (1 - std::exp(0.06 * (h - 53))) : 175;
     }},
    {"MidLatitudeWinter", {1018.8627, -124.2954, 4.8307}, {0.147, 0.155},
     10, 3.4742, {-0.2697, -0.03604, 0.0004489, 0},
     [](double h) {
         return h < 10 ? 272.7241 - 3.6217 * h - 0.1759 * h * h
              : h < 33 ? 218
              : h < 47 ? 218 + 3.3571 * (h - 33)
              : h < 53 ? 265
              : h < 80 ? 265 - 2.0370 * (h - 53) : 210;
     }},
    {"HighLatitudeSummer", {1008.0278, -113.2494, 3.9408}, {0.140, 0.165},
     15, 8.988, {-0.3614, -0.005402, -0.001955, 0},
     [](double h) {
         return h < 10 ? 286.8374 - 4.7805 * h - 0.1402 * h * h
              : h < 23 ? 225
              : h < 48 ? 225 * std::exp(0.008317 * (h - 23))
              : h < 53 ? 277
              : h < 79 ? 277 - 4.0769 * (h - 53) : 171;
     }},
    {"HighLatitudeWinter", {1010.8828, -122.2411, 4.554}, {0.147, 0.150},
     10, 1.2319, {0.07481, -0.0981, 0.00281, 0},
     [](double h) {
         return h < 8.5 ? 257.4345 + 2.3474 * h - 1.5479 * h * h + 0.08473 * h * h * h
              : h < 30 ? 217.5
              : h < 50 ? 217.5 + 2.125 * (h - 30)
              : h < 54 ? 260 : 260 - 1.667 * (h - 54);
     }}}};

// clang-format on

/** @return a column of temperatures in K, or nothing */
std::optional<std::vector<double>>
FindTemperatures(const Table& table, const Table::Names& names)
{
    // The factors of a unit cannot shift, so the column is read twice to learn its scale.
    const auto read = [&](double celsius) {
        return table.FindQuantity(
            names,
            {{"K", 1}, {"C", celsius}, {"degC", celsius}, {"°C", celsius}, {"Celsius", celsius}});
    };
    auto values = read(1);
    if (values && (read(2) != values || *values == std::vector<double>(values->size())))
    {
        std::for_each(values->begin(), values->end(), [](double& t) { t += CELSIUS; });
    }
    return values;
}

/** Throw unless each row's value is in a range. */
void
Require(const Table& table,
        const std::vector<double>& values,
        const char* name,
        double min,
        double max,
        const char* unit)
{
    for (size_t row = 0; row < values.size(); ++row)
    {
        if (!(values[row] >= min && values[row] <= max))
        {
            table.FailAt(row,
                         name,
                         " is ",
                         values[row],
                         unit,
                         "; allowed: ",
                         min,
                         " to ",
                         max,
                         unit);
        }
    }
}

/** @return the pressure of water vapour in each row, in Pa, from the first form that is there */
std::vector<double>
ReadVapor(const Table& table, const std::vector<double>& t, const std::vector<double>& p)
{
    std::function<double(size_t, double)> convert;
    auto values =
        table.FindQuantity({"vapor_density", "vapour_density", "rho"},
                           {{"g/m3", 1e-3}, {"g/m^3", 1e-3}, {"kg/m3", 1}, {"kg/m^3", 1}});
    if (values)
    {
        convert = [&](size_t i, double density) { return density * WATER_GAS_CONSTANT * t[i]; };
    }
    else if ((values =
                  FindTemperatures(table, {"dew_point", "dew_point_temperature", "dwpt", "td"})))
    {
        Require(table, *values, "the dew point", 123, 350, " K");
        convert = [](size_t, double dewPoint) { return SaturationPressure(dewPoint); };
    }
    else if ((values = table.FindQuantity({"relative_humidity", "humidity", "rh", "relh"},
                                          {{"%", 0.01}, {"percent", 0.01}, {"", 0.01}})))
    {
        if (const double most = *std::max_element(values->begin(), values->end());
            most > 0 && most <= 0.01 * MOST_SATURATION)
        {
            WarnOnce("humidity of " + table.GetName(),
                     Text(table.GetName(),
                          ": the relative humidity is read in percent, and is at most ",
                          100 * most,
                          " %; if those are fractions, multiply them by 100"));
        }
        convert = [&](size_t i, double share) { return share * SaturationPressure(t[i]); };
    }
    else if ((values =
                  table.FindQuantity({"mixing_ratio", "mixr"}, {{"g/kg", 1e-3}, {"kg/kg", 1}})))
    {
        constexpr double WATER_OVER_AIR = 0.622; // their molar masses
        convert = [&](size_t i, double ratio) { return p[i] * ratio / (WATER_OVER_AIR + ratio); };
    }
    else
    {
        Fail(table.GetName(),
             ": no column gives the humidity; allowed: 'vapor_density (g/m3)', 'dew_point (C)', "
             "'relative_humidity (%)' or 'mixing_ratio (g/kg)'");
    }
    std::vector<double> vapor;
    for (size_t i = 0; i < t.size(); ++i)
    {
        vapor.push_back(convert(i, (*values)[i]));
        // Cold air holds so little that rounding alone can supersaturate it.
        const double saturation = SaturationPressure(t[i]);
        if (!(vapor[i] >= 0 && vapor[i] <= std::min(MOST_SATURATION * saturation + 1, p[i])))
        {
            table.FailAt(i,
                         "the relative humidity is ",
                         100 * vapor[i] / saturation,
                         " %; allowed: 0 to 110 %, and less vapour than air");
        }
    }
    return vapor;
}

/** @return a value between two, by equal ratios unless one is 0 */
double
Between(double a, double b, double share)
{
    return a > 0 && b > 0 ? a * std::pow(b / a, share) : a + share * (b - a);
}

AirProfile
ReadSounding(const std::string& path)
{
    Table table = Table::FromFile(path);
    const std::vector<double> z = table.SortBy(
        table.GetQuantity({"altitude", "height", "geopotential_height", "hght", "alt", "z", "h"},
                          {{"m", 1}, {"km", 1e3}, {"ft", 0.3048}, {"gpm", 1}}),
        "altitude");
    const std::vector<double> p =
        table.GetQuantity({"pressure", "pres", "p"},
                          {{"hPa", 100}, {"mbar", 100}, {"mb", 100}, {"kPa", 1e3}, {"Pa", 1}});
    const auto t = FindTemperatures(table, {"temperature", "temp", "t"});
    if (!t)
    {
        Fail(path, ": no column gives the temperature; allowed: 'temperature (K)' or '(C)'");
    }
    Require(table, z, "the altitude", -1000, 10 * TOP_OF_AIR, " m");
    Require(table, {z[0]}, "the lowest altitude", -1000, TOP_OF_AIR / 2, " m");
    Require(table, p, "the pressure", 1e-9, 120e3, " Pa");
    Require(table, *t, "the temperature", 150, 400, " K");
    const std::vector<double> vapor = ReadVapor(table, *t, p);

    std::vector<Air> airs;
    for (size_t i = 0; i < z.size(); ++i)
    {
        // No weather moves the pressure this far, but a wrong unit does.
        const double usual = GetMeanAnnualGlobal(std::min(z[i], TOP_OF_AIR / 2) / 1e3).pressure;
        if ((i > 0 && p[i] > p[i - 1]) || p[i] > 3 * usual || (i == 0 && p[i] < usual / 3))
        {
            table.FailAt(i,
                         "the pressure is ",
                         p[i],
                         " Pa at an altitude of ",
                         z[i],
                         " m; allowed: one that falls with altitude, and is near ",
                         usual,
                         " Pa there");
        }
        airs.push_back({(*t)[i], p[i], vapor[i] / p[i], {}});
    }
    const auto air = [z, airs](double altitude) -> Air {
        const size_t above = std::upper_bound(z.begin() + 1, z.end(), altitude) - z.begin();
        const Air& a = airs[above - 1];
        if (above < z.size())
        {
            const Air& b = airs[above];
            const double share = (altitude - z[above - 1]) / (z[above] - z[above - 1]);
            return {a.temperature + share * (b.temperature - a.temperature),
                    Between(a.pressure, b.pressure, share),
                    Between(a.water, b.water, share),
                    {}};
        }
        // Over the last row, the standard air goes on from it.
        const Air last = GetMeanAnnualGlobal(z.back() / 1e3);
        const Air here = GetMeanAnnualGlobal(altitude / 1e3);
        return {std::clamp(a.temperature + here.temperature - last.temperature, 150.0, 400.0),
                a.pressure * here.pressure / last.pressure,
                std::max(a.water * here.water / last.water, std::min(a.water, LEAST_WATER)),
                {}};
    };
    return {z, air};
}

} // namespace

AirProfile
AirProfile::Read(const std::string& name)
{
    std::string names = "MeanAnnualGlobal";
    if (Lower(name) == Lower(names))
    {
        return {{0}, [](double z) { return GetMeanAnnualGlobal(z / 1e3); }};
    }
    for (const Climate& climate : CLIMATES)
    {
        if (Lower(name) == Lower(climate.name))
        {
            return {{0}, [&climate](double z) { return climate.At(z / 1e3); }};
        }
        names += Text(", ", climate.name);
    }
    if (std::error_code error; !std::filesystem::exists(name, error))
    {
        Fail("Profile is '", name, "', which is no file; allowed: ", names, " or a CSV file");
    }
    return ReadSounding(name);
}

} // namespace ns3::thz
