// SPDX-License-Identifier: GPL-2.0-only

#include "antenna/import/pattern-file.h"

#include "core/math.h"
#include "io/table-layout.h"
#include "io/text-file.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <set>
#include <utility>

namespace ns3::thz
{

namespace
{

constexpr size_t MAX_SECTIONS = 10'000;
constexpr double VACUUM_IMPEDANCE = 376.730313668; //!< ohm
constexpr std::string_view MARKS = " \t,;:\"";     //!< between a keyword and its value

std::string_view
TrimMarks(std::string_view text)
{
    text.remove_prefix(std::min(text.find_first_not_of(MARKS), text.size()));
    return text.substr(0, text.find_last_not_of(MARKS) + 1);
}

PatternSections
Split(std::string_view text, const std::string& name)
{
    PatternSections sections(1);
    for (uint32_t number = 1; !text.empty(); ++number)
    {
        const std::string_view line = TakeLine(text);
        const std::string_view content = TrimMarks(line);
        if (content.empty())
        {
            continue;
        }
        // A minus sign of Unicode starts with the last of these bytes.
        const bool isRow = content.find_first_of("0123456789+-.\xE2") == 0;
        if (!isRow && !sections.back().rows.empty())
        {
            sections.emplace_back();
        }
        if (sections.size() > MAX_SECTIONS)
        {
            Fail(name, ":", number, ": too many blocks of numbers; the limit is ", MAX_SECTIONS);
        }
        PatternSection& section = sections.back();
        section.line = section.rows.empty() ? number : section.line;
        if (isRow)
        {
            const char* start = section.rows.empty() ? line.data() : section.rows.data();
            section.rows = {start, size_t(line.data() + line.size() - start)};
        }
        else
        {
            section.words.push_back(line);
        }
    }
    return sections;
}

/** @return whether a line of the text is the keyword and then a number */
bool
HasKeyword(std::string_view text, std::string_view keyword)
{
    while (!text.empty())
    {
        if (auto line = TrimMarks(TakeLine(text));
            RemovePrefix(line, keyword) && ParseNumber(TrimMarks(line)))
        {
            return true;
        }
    }
    return false;
}

/** @return an angle from -180 up to 180 degrees */
double
WrapDegrees(double degrees)
{
    const double angle = std::remainder(degrees, 360);
    return angle == 180 ? -180 : angle;
}

/** @return the gain at an angle, between the nearest two round the circle */
double
Interpolate(const std::map<double, double>& gains, double angle)
{
    const auto next = gains.upper_bound(angle);
    const auto [to, high] = next == gains.end() ? *gains.begin() : *next;
    const auto [from, low] = *std::prev(next == gains.begin() ? gains.end() : next);
    const double step = std::fmod(to - from + 360, 360);
    return step > 0 ? low + (high - low) * std::fmod(angle - from + 360, 360) / step : low;
}

/** Put a cut's angles round one circle. @return whether it leaves over 90 degrees open */
bool
Complete(PatternFile::Cut& cut)
{
    const double first = cut.gainsDb.begin()->first;
    const double last = cut.gainsDb.rbegin()->first;
    const bool isOneSide = (first == 0 && last <= 180) || (last == 0 && first >= -180);
    const bool isFront =
        cut.isVertical && (isOneSide ? last - first == 90 : first == -90 && last == 90);
    std::map<double, double> circle;
    for (const auto& [angle, gainDb] : cut.gainsDb)
    {
        for (const double side : {angle, isOneSide ? -angle : angle})
        {
            circle.emplace(WrapDegrees(side), gainDb);
            circle.emplace(WrapDegrees(isFront ? 180 - side : side), gainDb);
        }
    }
    cut.gainsDb = circle;
    return !isFront && (isOneSide ? 2 : 1) * (last - first) < 270;
}

/** Give a pattern that has only the half planes phi = 0 and 90 their other halves. */
void
MirrorHalfPlanes(std::vector<PatternFile::Sample>& samples)
{
    std::set<double> bearings;
    for (const PatternFile::Sample& sample : samples)
    {
        bearings.insert(sample.polar >= 0 && sample.polar <= 180 ? sample.circular : -1);
    }
    for (size_t i = 0, count = bearings == std::set{0.0, 90.0} ? samples.size() : 0; i < count; ++i)
    {
        samples.push_back(samples[i]);
        samples.back().circular += 180;
    }
}

} // namespace

void
PatternFile::SetCuts(std::vector<Cut> cuts)
{
    layout = TWO_CUTS;
    std::map<double, std::array<const Cut*, 2>> pairs;
    std::set<double> angles;
    size_t open = 0;
    for (Cut& cut : cuts)
    {
        open += Complete(cut) ? 1 : 0;
        if (const Cut* other = std::exchange(pairs[cut.frequency][cut.isVertical], &cut))
        {
            Fail(name, ":", cut.line, ": a second cut in the plane of that on line ", other->line);
        }
        for (const auto& [angle, gainDb] : cut.gainsDb)
        {
            angles.insert(angle);
        }
    }
    // An envelope has few corners, and its long steps are no gaps.
    if (open < cuts.size())
    {
        angles.insert({-180, -90, 0, 90});
    }
    if (open > 0 && open < cuts.size())
    {
        WarnOnce("short cut in " + name,
                 name + ": a cut does not go round; beyond its ends it keeps about their gains");
    }
    if (cuts.empty() || 2.0 * pairs.size() * angles.size() > Table::MAX_ROWS)
    {
        Fail(name, cuts.empty() ? ": has no cut of gains" : ": its cuts have too many angles");
    }
    samples.clear();
    for (const auto& [frequency, pair] : pairs)
    {
        for (const int plane : {0, 1})
        {
            const Cut& cut = *(pair[plane] ? pair[plane] : pair[1 - plane]);
            if (!pair[plane])
            {
                WarnOnce("one cut in " + name,
                         name + ": has a cut in one plane only, which is used for both");
            }
            for (const double angle : angles)
            {
                samples.push_back(
                    {frequency, double(plane), angle, Interpolate(cut.gainsDb, angle), cut.line});
            }
        }
    }
}

void
PatternFile::Normalise()
{
    isRelative = true;
    double peakDb = -1e300;
    for (const Sample& sample : samples)
    {
        peakDb = std::max(peakDb, sample.gainDb);
    }
    for (Sample& sample : samples)
    {
        sample.gainDb -= peakDb;
    }
}

std::optional<std::string>
PatternSection::Find(std::string_view keyword) const
{
    for (auto word = words.rbegin(); word != words.rend(); ++word)
    {
        const std::string lower = Lower(TrimMarks(word->substr(0, word->find('!'))));
        std::string_view rest = lower;
        if (RemovePrefix(rest, keyword) &&
            (rest.empty() || MARKS.find(rest[0]) != std::string::npos))
        {
            return std::string(TrimMarks(rest));
        }
    }
    return std::nullopt;
}

double
PatternSection::GetNumber(const char* keyword, double fallback, const std::string& name) const
{
    const auto text = Find(keyword);
    const auto number = text ? ParseCell(*text) : fallback;
    if (!number)
    {
        Fail(Text(name, ": above line ", line, ", '", keyword, "' is '"),
             Excerpt(*text),
             "'; allowed: a number");
    }
    return *number;
}

Table
PatternSection::GetTable(const std::string& name, size_t columns) const
{
    Table table = Table::FromText(rows, name, line);
    if (table.GetColumnCount() < columns || table.GetLine(0) != line)
    {
        Fail(name, ":", line, ": expected rows of ", columns, " numbers");
    }
    return table;
}

double
GetRealisedGainDb(const Table& table, size_t row, size_t column, double power)
{
    double square = 0;
    for (size_t i = 0; i < 4; ++i)
    {
        square += Square(table.GetNumber(row, column + i));
    }
    return ToDb(2 * PI * square / (VACUUM_IMPEDANCE * power));
}

PatternFile
ReadPatternFile(const std::string& path)
{
    const std::string text = ReadTextFile(path, Table::MAX_BYTES);
    const std::string start = Lower(std::string_view(text).substr(0, 1 << 20));
    const auto has = [&start](const char* mark) { return start.find(mark) != std::string::npos; };
    const auto read = has("#no. of theta samples") || has("##file type") ? ReadFekoPattern
                      : has("begin_<parameters>")                        ? ReadRemcomPattern
                      : has("cst farfield source")                       ? ReadCstSource
                      : has("patcut:")                                   ? ReadNsmaPattern
                      : IsHfssField(start)                               ? ReadHfssField
                      : HasKeyword(start, "horizontal") || HasKeyword(start, "vertical")
                          ? ReadPlanetPattern
                          : nullptr;
    PatternFile file;
    file.name = path;
    read ? read(Split(text, path), file)
         : ReadPatternColumns(Table::FromText(text, path), 0, false, file);
    if (file.samples.empty())
    {
        Fail(path, ": has no gains; it may be cut off");
    }
    if (file.layout == PatternFile::POLAR)
    {
        MirrorHalfPlanes(file.samples);
    }
    return file;
}

} // namespace ns3::thz
