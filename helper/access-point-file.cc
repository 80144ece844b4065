// SPDX-License-Identifier: GPL-2.0-only

#include "helper/access-point-file.h"

#include "core/quantity.h"
#include "core/text.h"
#include "io/table-layout.h"
#include "io/table.h"

#include <cmath>
#include <map>

namespace ns3::thz
{

namespace
{

constexpr const char* KNOWN =
    "name, x_m, y_m, z_m, power_w or power_dbm, aim_x_m, aim_y_m, aim_z_m";

/** A column of numbers. */
struct Column
{
    size_t index;
    std::string unit; //!< that its header states, or empty
};

/** @return a cell with one quote for each pair, as CSV writes them */
std::string
Undouble(std::string_view cell)
{
    std::string text;
    for (size_t i = 0; i < cell.size(); i += cell.substr(i, 2) == "\"\"" ? 2 : 1)
    {
        text += cell[i];
    }
    return text;
}

/** @return a column's key. One that states its unit twice, as "x_m (m)" does, keeps one. */
std::string
GetKey(const Table& table, size_t column)
{
    const std::string header = table.GetHeader(column);
    const size_t bracket = std::min(header.find_first_of("(["), header.size());
    std::string name = Table::GetKey(header.substr(0, bracket));
    const std::string unit = Table::GetKey(header.substr(bracket));
    for (const char* quantity :
         {"x", "y", "z", "aimx", "aimy", "aimz", "power", "txpower", "transmitpower"})
    {
        std::string_view first = name;
        if (!RemovePrefix(first, quantity) || unit.empty() ||
            !(ConvertUnit(1, first, "m") || ConvertUnit(1, first, "W")))
        {
            continue;
        }
        if (ConvertUnit(1, first, unit) != 1.0)
        {
            Fail(table.GetName(), ": the column '", Excerpt(header), "' has two units; keep one");
        }
        return name;
    }
    return name + unit;
}

/** @return the columns by their quantity. One that is not read draws a warning: it may be misspelt.
 */
std::map<std::string, Column>
FindColumns(const Table& table, std::optional<size_t> names)
{
    std::map<std::string, Column> columns;
    for (size_t i = 0; i < table.GetColumnCount(); ++i)
    {
        std::string key = GetKey(table, i);
        key.erase(0,
                  key.rfind("txpower", 0) == 0 ? 2 : (key.rfind("transmitpower", 0) == 0 ? 8 : 0));
        const std::string what =
            Text(table.GetName(), ": the column '", Excerpt(table.GetHeader(i)), "'");
        bool isRead = key.empty() || i == names;
        for (const std::string name : {"x", "y", "z", "aimx", "aimy", "aimz", "power"})
        {
            std::string_view unit = key;
            if (!RemovePrefix(unit, name) ||
                (!unit.empty() && !ConvertUnit(1, unit, name == "power" ? "W" : "m")))
            {
                continue;
            }
            isRead = true;
            if (!columns.emplace(name, Column{i, std::string(unit)}).second)
            {
                Fail(what, " repeats another; keep one");
            }
        }
        if (!isRead && (key.find("power") != std::string::npos || key.rfind("aim", 0) == 0 ||
                        table.FindColumn({"x"}) == i || table.FindColumn({"y"}) == i ||
                        table.FindColumn({"z"}) == i))
        {
            Fail(what, " is not allowed; give ", KNOWN);
        }
        if (!isRead && table.HasHeader())
        {
            WarnOnce(what, Text(what, " is not read; those read are ", KNOWN));
        }
    }
    return columns;
}

/** @return a cell in W or m. It may state a unit of its own, and a power must have one somewhere.
 */
double
ReadCell(const Table& table, size_t row, const Column& column, const std::string& unit)
{
    const std::string_view cell = table.GetText(row, column.index);
    const std::string header = Excerpt(table.GetHeader(column.index));
    auto value = ParseCell(cell) ? std::nullopt : ParseQuantity(cell, unit);
    if (!value)
    {
        value = ConvertUnit(table.GetNumber(row, column.index),
                            column.unit.empty() ? "m" : column.unit,
                            unit);
    }
    if (!value && column.unit.empty())
    {
        table.FailAt(row,
                     header,
                     " needs a unit, such as W, mW or dBm, in its header or its cells");
    }
    const double least = unit == "W" ? 1e-30 : -1e9;
    const double most = unit == "W" ? 1e12 : 1e9;
    if (!value || *value < least || *value > most)
    {
        table.FailAt(row,
                     header,
                     " is ",
                     Excerpt(cell),
                     "; allowed: ",
                     least,
                     " to ",
                     most,
                     " ",
                     unit);
    }
    return *value;
}

} // namespace

std::vector<std::pair<AccessPoint, size_t>>
ReadAccessPointFile(const std::string& path)
{
    const Table table = Table::FromFile(path);
    const auto names = table.FindColumn({"name", "id", "label"});
    const auto columns = FindColumns(table, names);
    std::vector<std::pair<AccessPoint, size_t>> points;
    for (size_t row = 0; row < table.GetRowCount(); ++row)
    {
        const auto has = [&](const char* name) {
            return columns.count(name) > 0 && !table.GetText(row, columns.at(name).index).empty();
        };
        const auto get = [&](const std::string& name) {
            if (columns.count(name) == 0)
            {
                table.FailMissing(Text("'", name.size() > 1 ? "aim_" : "", name.back(), "_m'"));
            }
            return ReadCell(table, row, columns.at(name), "m");
        };
        AccessPoint point;
        point.name = names ? Undouble(table.GetText(row, *names)) : "";
        if (row > 0 && row + 1 == table.GetRowCount() && Lower(point.name) == "total")
        {
            WarnOnce(
                "total of " + path,
                Text(path, ":", table.GetLine(row), ": a spreadsheet's row of totals is left out"));
            break;
        }
        point.position = {get("x"), get("y"), get("z")};
        point.power = has("power") ? ReadCell(table, row, columns.at("power"), "W") : NAN;
        if (has("aimx") || has("aimy") || has("aimz"))
        {
            point.aim = Vector{get("aimx"), get("aimy"), get("aimz")};
        }
        points.emplace_back(point, table.GetLine(row));
    }
    return points;
}

} // namespace ns3::thz
