// SPDX-License-Identifier: GPL-2.0-only

#include "antenna/import/pattern-file.h"
#include "core/math.h"
#include "io/table-layout.h"
#include "io/text-file.h"

#include <algorithm>

namespace ns3::thz
{

namespace
{

void
CheckCount(const Table& table, double promised)
{
    if (table.GetRowCount() < promised)
    {
        table.FailAt(table.GetRowCount() - 1,
                     "cut off after ",
                     table.GetRowCount(),
                     " of ",
                     promised,
                     " rows");
    }
}

/** @return all numbers of a section, row after row */
std::vector<double>
GetNumbers(const PatternSection& section, const std::string& name)
{
    std::vector<double> numbers;
    std::string_view rest = section.rows;
    for (auto word = TakeWord(rest); !word.empty(); word = TakeWord(rest))
    {
        const auto number = ParseCell(word);
        if (!number)
        {
            Fail(name, ":", section.line, ": found '", Excerpt(word), "'; allowed: a number");
        }
        numbers.push_back(*number);
    }
    return numbers;
}

} // namespace

/** FEKO's .ffe: for each frequency some comments, of which the last is the header, and a table. */
void
ReadFekoPattern(const PatternSections& sections, PatternFile& file)
{
    for (const PatternSection& section : sections)
    {
        if (section.words.empty() || (section.rows.empty() && !section.Find("#frequency")))
        {
            continue;
        }
        const std::string text = Text(section.words.back(), "\n", section.rows);
        const Table table = Table::FromText(text, file.name, section.line - 1);
        CheckCount(table,
                   section.GetNumber("#no. of theta samples", 0, file.name) *
                       section.GetNumber("#no. of phi samples", 0, file.name));
        ReadPatternColumns(table, section.GetNumber("#frequency", 0, file.name), true, file);
    }
}

/** Remcom's .uan: parameters, then rows of theta, phi, the gains of both polarisations and phases.
 */
void
ReadRemcomPattern(const PatternSections& sections, PatternFile& file)
{
    const PatternSection& head = sections[0];
    const std::string magnitude = head.Find("magnitude").value_or("db");
    if (head.Find("real_imag") || (magnitude != "db" && magnitude != "linear"))
    {
        Fail(file.name, ": only gains are read: export it as mag_phase, with the magnitude in dB");
    }
    const double degrees = head.Find("direction") == "radians" ? 180 / PI : 1;
    double peakDb = -HUGE_VAL;
    for (const PatternSection& section : sections)
    {
        if (section.rows.empty())
        {
            continue;
        }
        const Table table = section.GetTable(file.name, 4);
        for (size_t row = 0; row < table.GetRowCount(); ++row)
        {
            const auto get = [&](size_t column) { return table.GetNumber(row, column); };
            const double gain =
                magnitude == "db" ? FromDb(get(2)) + FromDb(get(3)) : get(2) + get(3);
            file.samples.push_back(
                {0, degrees * get(0), degrees * get(1), ToDb(gain), uint32_t(table.GetLine(row))});
            peakDb = std::max(peakDb, ToDb(gain));
        }
    }
    // A pattern that is normalised has its peak's gain among the parameters.
    const double statedDb = head.GetNumber("maximum_gain", 0, file.name);
    if (statedDb != 0 && std::abs(peakDb) < 0.1)
    {
        for (PatternFile::Sample& sample : file.samples)
        {
            sample.gainDb += statedDb - peakDb;
        }
    }
    else if (statedDb != 0 && magnitude == "db" && std::abs(peakDb - statedDb) > 1)
    {
        WarnOnce("peak of " + file.name,
                 Text(file.name,
                      ": its rows peak at ",
                      peakDb,
                      " dBi and are used as they are, though its maximum_gain is ",
                      statedDb,
                      " dBi"));
    }
}

/**
 * CST's .ffs: three powers and the frequency of each table, then the tables of phi, theta and the
 * complex far field at 1 m. The gain is that for the stimulated power.
 */
void
ReadCstSource(const PatternSections& sections, PatternFile& file)
{
    std::vector<double> powers;
    std::vector<double> counts;
    size_t tables = 0;
    for (const PatternSection& section : sections)
    {
        const std::string title = section.words.empty() ? "" : Table::GetKey(section.words.back());
        const auto has = [&title](const char* word) { return title.find(word) != title.npos; };
        if (has("power") || (has("frequency") && !powers.empty()))
        {
            const auto numbers = GetNumbers(section, file.name);
            powers.insert(powers.end(), numbers.begin(), numbers.end());
        }
        else if (has("thetasamples"))
        {
            counts = GetNumbers(section, file.name);
        }
        else if (has("etheta") && powers.size() >= 4 * ++tables)
        {
            const Table table = section.GetTable(file.name, 6);
            CheckCount(table, counts.size() == 2 ? counts[0] * counts[1] : 0);
            const double power = powers[4 * tables - 2];
            file.isRelative = file.isRelative || power <= 0;
            for (size_t row = 0; row < table.GetRowCount(); ++row)
            {
                const auto get = [&](size_t column) { return table.GetNumber(row, column); };
                file.samples.push_back({powers[4 * tables - 1],
                                        get(1),
                                        get(0),
                                        GetRealisedGainDb(table, row, 2, power > 0 ? power : 1),
                                        uint32_t(table.GetLine(row))});
            }
        }
    }
    if (powers.size() != 4 * tables)
    {
        Fail(file.name, ": cut off, or damaged: each table needs three powers and a frequency");
    }
    if (file.isRelative)
    {
        file.Normalise();
    }
}

} // namespace ns3::thz
