// SPDX-License-Identifier: GPL-2.0-only

#include "medium/line-list.h"

#include "io/table.h"
#include "io/text-file.h"
#include "medium/hitran-file.h"
#include "medium/molecules.h"

#include <algorithm>
#include <cmath>

namespace ns3::thz
{

namespace
{

/** @return a column that is in 1/cm unless its header names a unit of frequency */
std::vector<double>
ReadPositions(const Table& table)
{
    Table::Units units = {{"1/cm", 1}, {"", 1}, {"/cm", 1}, {"cm^-1", 1}, {"per cm", 1}};
    for (const auto& [spelling, factor] : Table::GetFrequencyUnits())
    {
        units.push_back({spelling, factor / HZ_PER_WAVENUMBER});
    }
    return table.GetQuantity({"nu", "wavenumber"}, units);
}

/** Fill in the mixing of the rows that have it. */
void
ReadMixing(const Table& table, std::vector<Line>& lines)
{
    if (!table.FindColumn({"y0"}))
    {
        if (table.FindColumn({LINE_MIXING_COLUMNS.begin(), LINE_MIXING_COLUMNS.end()}))
        {
            WarnOnce("mixing of " + table.GetName(),
                     table.GetName() + ": has no column y0, so its other columns of line mixing "
                                       "are not read");
        }
        return;
    }
    const size_t temperature = table.GetColumn({LINE_MIXING_COLUMNS.back()});
    for (size_t i = 0; i < LINE_MIXING_COLUMNS.size(); ++i)
    {
        const size_t column = table.GetColumn({LINE_MIXING_COLUMNS[i]});
        for (size_t row = 0; row < lines.size(); ++row)
        {
            if (!table.GetText(row, column).empty() || !table.GetText(row, temperature).empty())
            {
                lines[row].mixing[i] = table.GetNumber(row, column);
            }
        }
    }
}

std::vector<Line>
ReadLineFile(const std::string& path)
{
    const std::string text = ReadTextFile(path, Table::MAX_BYTES);
    return IsHitranFile(path, text) ? ReadHitranFile(path, text)
                                    : ReadLineTable(Table::FromText(text, path));
}

bool
IsBelow(const Line& a, const Line& b)
{
    return a.nu < b.nu;
}

/** @return the same transition in a list that is in order of position, or null */
Line*
FindSame(std::vector<Line>& lines, const Line& line)
{
    constexpr double NEAR = 2e-3; // 1/cm; editions of a list differ by less
    Line start;
    start.nu = line.nu - NEAR;
    // Hyperfine lines crowd, but not by thousands.
    auto other = std::lower_bound(lines.begin(), lines.end(), start, IsBelow);
    for (int i = 0; i < 1000 && other != lines.end() && other->nu <= line.nu + NEAR; ++i, ++other)
    {
        if (other->molecule == line.molecule && other->isotopologue == line.isotopologue &&
            std::abs(other->energy - line.energy) < 0.1 &&
            std::abs(other->strength - line.strength) <= 0.2 * line.strength)
        {
            return &*other;
        }
    }
    return nullptr;
}

} // namespace

std::string
FindFault(const Line& line)
{
    struct Limit
    {
        const char* name;
        double value;
        double min;
        double max;
    };

    const auto& [y0, y1, yx, g0, g1, gx, d0, d1, dx, tc] = line.mixing;
    const bool mixed = line.mixing != Line().mixing;
    for (const auto& [name, value, min, max] : {Limit{"nu", line.nu, mixed ? 1e-9 : 0, 1e6},
                                                Limit{"S", line.strength, 0, 1e-12},
                                                Limit{"gamma_air", line.gammaAir, 0, 10},
                                                Limit{"gamma_self", line.gammaSelf, 0, 10},
                                                Limit{"Elower", line.energy, -1e5, 1e5},
                                                Limit{"n_air", line.nAir, -10, 10},
                                                Limit{"delta_air", line.deltaAir, -1, 1},
                                                Limit{"y0", y0, -1, 1},
                                                Limit{"y1", y1, -1, 1},
                                                Limit{"yx", yx, -10, 10},
                                                Limit{"g0", g0, -1, 1},
                                                Limit{"g1", g1, -1, 1},
                                                Limit{"gx", gx, -10, 10},
                                                Limit{"d0", d0, -1, 1},
                                                Limit{"d1", d1, -1, 1},
                                                Limit{"dx", dx, -10, 10},
                                                Limit{"Tc", tc, mixed ? 100.0 : 0, 1000}})
    {
        if (value < min || value > max)
        {
            return Text(name, " is ", value, "; allowed: ", min, " to ", max);
        }
    }
    return "";
}

std::vector<Line>
ReadLineTable(const Table& table)
{
    if (table.FindColumn({"C_self"}) || table.FindColumn({"T_K"}))
    {
        Fail(table.GetName(), ": not a line list; give it as ContinuumFile or PartitionFile");
    }
    const size_t molecule = table.GetColumn({"mol", "molec_id", "molecule"});
    const size_t isotopologue = table.GetColumn({"iso", "local_iso_id", "isotopologue"});
    const std::vector<double> positions = ReadPositions(table);
    const auto find = [&](const Table::Names& names, const Table::Names& units) {
        return table.RequireUnit(table.GetColumn(names), units);
    };
    const Table::Names intensity{"cm/molecule",
                                 "cm/molec",
                                 "cm/mol",
                                 "cm^-1/(molecule cm^-2)",
                                 "cm^-1/(molec cm^-2)"};
    const Table::Names perAtmosphere{"1/cm/atm", "/cm/atm", "cm^-1/atm", "cm^-1 atm^-1"};
    const std::pair<double Line::*, size_t> columns[] = {
        {&Line::strength, find({"S", "sw", "intensity"}, intensity)},
        {&Line::gammaAir, find({"gamma_air"}, perAtmosphere)},
        {&Line::gammaSelf, find({"gamma_self"}, perAtmosphere)},
        {&Line::energy, find({"Elower"}, {"1/cm", "/cm", "cm^-1"})},
        {&Line::nAir, find({"n_air"}, {})},
        {&Line::deltaAir, find({"delta_air"}, perAtmosphere)}};

    std::vector<Line> lines(table.GetRowCount());
    ReadMixing(table, lines);
    for (size_t row = 0; row < lines.size(); ++row)
    {
        Line& line = lines[row];
        const auto number = FindMolecule(table.GetText(row, molecule));
        if (!number)
        {
            table.FailAt(row, DescribeUnknownMolecule(table.GetText(row, molecule)));
        }
        const double iso = table.GetNumber(row, isotopologue);
        if (iso < 0 || iso > 36 || iso != std::floor(iso))
        {
            table.FailAt(row, "iso is ", iso, "; allowed: a whole number up to 36");
        }
        line.molecule = *number;
        line.isotopologue = iso == 0 ? 10 : static_cast<int>(iso); // as in a .par file
        line.nu = positions[row];
        for (const auto& [member, column] : columns)
        {
            line.*member = table.GetNumber(row, column);
        }
        if (const std::string fault = FindFault(line); !fault.empty())
        {
            table.FailAt(row, fault);
        }
    }
    return lines;
}

std::vector<Line>
ReadLineFiles(const std::vector<std::string>& paths)
{
    std::vector<Line> all;
    for (const std::string& path : paths)
    {
        std::vector<Line> fresh;
        size_t repeated = 0;
        for (const Line& line : ReadLineFile(path))
        {
            if (Line* same = FindSame(all, line))
            {
                same->mixing = same->IsMixed() ? same->mixing : line.mixing;
                ++repeated;
                continue;
            }
            fresh.push_back(line);
        }
        if (repeated > 0)
        {
            WarnOnce("repeated lines " + path,
                     Text(path, ": ", repeated, " lines are in an earlier file, and count once"));
        }
        all.insert(all.end(), fresh.begin(), fresh.end());
        std::stable_sort(all.begin(), all.end(), IsBelow);
    }
    return all;
}

} // namespace ns3::thz
