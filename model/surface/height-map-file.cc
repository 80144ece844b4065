// SPDX-License-Identifier: GPL-2.0-only

#include "io/table.h"
#include "thz-height-map.h"

#include <algorithm>
#include <cmath>

namespace ns3
{

namespace
{

/** One coordinate of a file's points, as places on an even grid. */
struct Axis
{
    size_t count{1};            //!< grid lines
    double step{0};             //!< between them, m
    std::vector<size_t> places; //!< each row's grid line
};

Axis
ReadAxis(const thz::Table& table, const char* name)
{
    const auto values = table.GetQuantity({name}, thz::Table::GetLengthUnits());
    auto sorted = values;
    std::sort(sorted.begin(), sorted.end());
    double widest = 0;
    for (size_t i = 1; i < sorted.size(); ++i)
    {
        widest = std::max(widest, sorted[i] - sorted[i - 1]);
    }
    // Gaps far below the widest come from rounding or from the stage's jitter.
    Axis axis;
    for (size_t i = 1; i < sorted.size(); ++i)
    {
        axis.count += sorted[i] - sorted[i - 1] > widest / 4 ? 1 : 0;
    }
    if (axis.count < 2)
    {
        thz::Fail(table.GetName(), ": every point has the same ", name, "; a map needs an area");
    }
    axis.step = (sorted.back() - sorted.front()) / (axis.count - 1);
    for (size_t row = 0; row < values.size(); ++row)
    {
        const double place = (values[row] - sorted.front()) / axis.step;
        if (!(std::abs(place - std::round(place)) <= 0.1 && place < axis.count - 0.5))
        {
            table.FailAt(row, name, " is not on an even grid with a step of ", axis.step, " m");
        }
        axis.places.push_back(std::lround(place));
    }
    return axis;
}

/** @return a map, with the file's name in any message */
ThzHeightMap
MakeMap(const std::string& path, std::vector<double> heights, size_t columns, double x, double y)
{
    try
    {
        return {std::move(heights), columns, x, y};
    }
    catch (const ThzError& error)
    {
        thz::Fail(path, ": ", error.what());
    }
}

} // namespace

ThzHeightMap
ThzHeightMap::FromFile(const std::string& path)
{
    const auto table = thz::Table::FromFile(path);
    const Axis x = ReadAxis(table, "x");
    const Axis y = ReadAxis(table, "y");
    const auto z = table.GetQuantity({"z", "height", "h"}, thz::Table::GetLengthUnits());
    if (z.size() < x.count * y.count)
    {
        thz::Fail(path, ": ", z.size(), " points do not fill a grid of ", x.count, " x ", y.count);
    }
    std::vector<double> heights(x.count * y.count, NAN);
    for (size_t row = 0; row < z.size(); ++row)
    {
        double& height = heights[y.places[row] * x.count + x.places[row]];
        if (!std::isnan(height))
        {
            table.FailAt(row, "an earlier line has the same x and y");
        }
        height = z[row];
    }
    return MakeMap(path, std::move(heights), x.count, x.step, y.step).Level();
}

ThzHeightMap
ThzHeightMap::FromMatrixFile(const std::string& path, double step, double unit)
{
    if (!(unit > 0 && unit <= 1))
    {
        thz::Fail(path, ": the heights' unit is ", unit, "; allowed: above 0, up to 1 m");
    }
    const auto table = thz::Table::FromFile(path);
    if (table.HasHeader())
    {
        thz::Fail(path, ": a matrix has numbers alone; read the columns x, y and z with FromFile");
    }
    std::vector<double> heights;
    for (size_t row = 0; row < table.GetRowCount(); ++row)
    {
        for (size_t column = 0; column < table.GetColumnCount(); ++column)
        {
            heights.push_back(unit * table.GetNumber(row, column));
        }
    }
    return MakeMap(path, std::move(heights), table.GetColumnCount(), step, step).Level();
}

} // namespace ns3
