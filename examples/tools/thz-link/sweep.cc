// SPDX-License-Identifier: GPL-2.0-only

#include "core/math.h"
#include "core/quantity.h"
#include "helper/output-file.h"
#include "helper/parse.h"
#include "io/text-file.h"
#include "link.h"

#include <algorithm>
#include <map>

namespace ns3::thz::tool
{

namespace
{

constexpr uint32_t MAX_VALUES = 100'000;

/** @param parts from, to, count and perhaps "log" */
std::vector<std::string>
ExpandRange(const std::vector<std::string>& parts, bool logarithmic, const std::string& unit)
{
    const double least = logarithmic ? 1e-100 : -1e100;
    const double from = ReadNumber(parts[0], least, 1e100, unit);
    const double to = ReadNumber(parts[1], least, 1e100, unit);
    const uint32_t count = ReadCount(parts[2], 2, MAX_VALUES);
    std::vector<std::string> texts;
    for (uint32_t i = 0; i < count; ++i)
    {
        const double share = i / (count - 1.0);
        texts.push_back(CsvNumber(logarithmic ? from * std::pow(to / from, share)
                                              : (from * (count - 1 - i) + to * i) / (count - 1)));
    }
    return texts;
}

} // namespace

Sweep::Sweep(const std::string& text)
{
    const size_t equals = text.find('=');
    name = text.substr(0, equals);
    name = MatchName({"distance", "frequency", "time", "txPower"}, name).value_or(name);
    const std::map<std::string, std::string> units{{"distance", "m"},
                                                   {"frequency", "Hz"},
                                                   {"time", "s"},
                                                   {"txPower", "W"}};
    const std::string unit = units.count(name)
                                 ? units.at(name)
                                 : FindAttributeUnit(name.substr(name.find_last_of(".:") + 1));
    const std::string values = equals == std::string::npos ? "" : text.substr(equals + 1);
    texts = SplitOutsideBrackets(values, ',');
    const std::vector<std::string> parts = SplitOutsideBrackets(values, ':');
    const bool range = texts.size() == 1 && parts.size() > 1 && ParseQuantity(parts[0], unit);
    logarithmic = range && parts.size() == 4 && Lower(parts[3]) == "log";
    if (name.empty() || values.empty() || (range && parts.size() != 3 && !logarithmic))
    {
        Fail("'",
             text,
             "' is not allowed; give NAME=from:to:count, NAME=from:to:count:log or NAME=a,b,c");
    }
    if (range)
    {
        // Powers in dBm are meant to rise by equal steps in dB.
        logarithmic =
            logarithmic || (unit == "W" && Lower(parts[0]).find("db") != std::string::npos);
        texts = ExpandRange(parts, logarithmic, unit);
    }
    for (std::string& value : texts)
    {
        const auto number = ParseNumber(value) ? std::nullopt : ParseQuantity(value, unit);
        value = number ? CsvNumber(*number) : value;
    }

    const std::map<std::string, std::pair<std::string, std::string>> own{
        {"distance", {"distance_m", "Distance (m)"}},
        {"frequency", {"centre_hz", "Centre frequency (Hz)"}},
        {"time", {"time_s", "Time (s)"}},
        {"txPower", {"tx_power_w", "Power sent (W)"}}};
    std::tie(column, axis) = own.count(name) ? own.at(name) : std::pair(name, name);
    numeric = std::all_of(texts.begin(), texts.end(), [](auto& value) {
        return ParseNumber(value).has_value();
    });
    for (const std::string& value : texts)
    {
        numbers.push_back(numeric ? ParseNumber(value).value_or(0) : numbers.size() + 1);
    }
    axis += numeric ? "" : Text(": ", JoinNames(texts));
}

void
Sweep::Apply(size_t index, const Options& typed, Link& link) const
{
    const std::string& text = texts[index];
    Options& options = link.options;
    if (name == "distance")
    {
        const Vec3 start = ToVec3(typed.txPosition);
        const Vec3 direction = Unit(ToVec3(typed.rxPosition) - start);
        options.rxPosition = ToVector(start + ReadNumber(text, 0, 1e9, "m") * direction);
    }
    else if (name == "frequency")
    {
        const double half = (typed.fMax - typed.fMin) / 2;
        const double centre = ReadNumber(text, half + 1, 1e15, "Hz");
        options.fMin = centre - half;
        options.fMax = centre + half;
    }
    else if (name == "time")
    {
        if (!link.Moves())
        {
            Fail("time changes nothing while both ends stand; give --txVelocity or --rxVelocity");
        }
        const double time = ReadNumber(text, -1e9, 1e9, "s");
        options.txPosition = ToVector(ToVec3(typed.txPosition) + time * ToVec3(typed.txVelocity));
        options.rxPosition = ToVector(ToVec3(typed.rxPosition) + time * ToVec3(typed.rxVelocity));
    }
    else if (name == "txPower")
    {
        options.txPower = ReadNumber(text, 1e-30, 1e12, "W");
    }
    else
    {
        link.setup.Set(name, text, "distance, frequency, txPower, time, and ");
    }
    link.setup.SetBands(options.fMin, options.fMax, options.bins);
}

} // namespace ns3::thz::tool
