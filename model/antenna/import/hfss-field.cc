// SPDX-License-Identifier: GPL-2.0-only

/*
 * HFSS's .ffd, as its help describes it under "Frequency Dependent Far Fields". Two lines give the
 * start, stop and count of theta and of phi. Then come "Frequencies N" and N blocks that each start
 * with "Frequency F", or one block with neither. A row is the complex far field rE along theta and
 * along phi, in V. Phi runs fastest.
 */

#include "antenna/import/pattern-file.h"
#include "io/table-layout.h"
#include "io/text-file.h"

#include <algorithm>
#include <cmath>

namespace ns3::thz
{

namespace
{

constexpr double INCIDENT_POWER = 1; //!< W; the file does not say, and this is HFSS's default

/** Even steps of an angle, in degrees. */
struct Sweep
{
    double start;
    double stop;
    size_t count;

    double At(size_t i) const
    {
        return count > 1 ? start + (stop - start) * i / (count - 1) : start;
    }
};

/** @return the numbers of the next line that is not blank, or none if it holds anything else */
std::vector<double>
TakeNumbers(std::string_view& text)
{
    std::string line;
    while (!text.empty() && Trim(line).empty())
    {
        line = TakeLine(text);
        std::replace_if(
            line.begin(),
            line.end(),
            [](char c) { return c == ',' || c == ';'; },
            ' ');
    }
    std::vector<double> numbers;
    std::string_view rest = line;
    for (auto word = TakeWord(rest); !word.empty(); word = TakeWord(rest))
    {
        const auto number = ParseNumber(word);
        if (!number)
        {
            return {};
        }
        numbers.push_back(*number);
    }
    return numbers;
}

Sweep
TakeSweep(std::string_view& text, const char* angle, const std::string& name)
{
    const std::vector<double> numbers = TakeNumbers(text);
    if (numbers.size() != 3 || !(numbers[2] >= 1 && numbers[2] <= Table::MAX_ROWS) ||
        numbers[2] != std::floor(numbers[2]))
    {
        Fail(name, ": the sweep of ", angle, " needs a start, a stop and a whole count of points");
    }
    return {numbers[0], numbers[1], static_cast<size_t>(numbers[2])};
}

void
ReadBlock(const PatternSection& block, const Sweep& theta, const Sweep& phi, PatternFile& file)
{
    const Table table = block.GetTable(file.name, 4);
    if (table.GetColumnCount() != 4 || table.GetRowCount() != theta.count * phi.count)
    {
        table.FailAt(0,
                     Text("found ", table.GetRowCount(), " rows of ", table.GetColumnCount()),
                     Text(" numbers, but the sweeps need ", theta.count * phi.count, " of 4"));
    }
    const double frequency = block.GetNumber("frequency", 0, file.name);
    if (frequency <= 0 && !(file.samples.empty() && block.words.empty()))
    {
        table.FailAt(0, "above these rows is no line 'Frequency' with a value in Hz");
    }
    for (size_t row = 0; row < table.GetRowCount(); ++row)
    {
        file.samples.push_back({frequency,
                                theta.At(row / phi.count),
                                phi.At(row % phi.count),
                                GetRealisedGainDb(table, row, 0, INCIDENT_POWER),
                                uint32_t(table.GetLine(row))});
    }
}

} // namespace

bool
IsHfssField(std::string_view text)
{
    for (int sweep = 0; sweep < 2; ++sweep)
    {
        if (TakeNumbers(text).size() != 3)
        {
            return false;
        }
    }
    return Lower(Trim(text).substr(0, 8)) == "frequenc" || TakeNumbers(text).size() == 4;
}

void
ReadHfssField(const PatternSections& sections, PatternFile& file)
{
    PatternSections blocks = sections;
    std::string_view& rows = blocks[0].rows;
    const Sweep theta = TakeSweep(rows, "theta", file.name);
    const Sweep phi = TakeSweep(rows, "phi", file.name);
    rows = Trim(rows);
    if (rows.empty())
    {
        blocks.erase(blocks.begin());
    }
    else
    {
        blocks[0].line += std::count(sections[0].rows.data(), rows.data(), '\n');
    }
    for (const PatternSection& block : blocks)
    {
        if (block.rows.empty())
        {
            Fail(file.name, ": cut off: no rows follow '", Excerpt(block.words.back()), "'");
        }
        ReadBlock(block, theta, phi, file);
    }
    const double promised = blocks.empty() ? 1 : blocks[0].GetNumber("frequencies", 1, file.name);
    if (promised != blocks.size())
    {
        Fail(file.name, ": has fields at ", blocks.size(), " frequencies, but promises ", promised);
    }
    WarnOnce("power of " + file.name,
             file.name + ": states no input power, so its gains are those for HFSS's default of "
                         "1 W; for any other, GainOffset must make up the difference");
}

} // namespace ns3::thz
