// SPDX-License-Identifier: GPL-2.0-only

#include "core/math.h"
#include "core/message.h"
#include "helper/output-file.h"
#include "study.h"

#include <algorithm>
#include <iomanip>
#include <numeric>
#include <ostream>

namespace ns3::thz::tool
{

namespace
{

constexpr double RANGE_DB = 60;

double
ToDbm(double watts)
{
    return ToDb(1000 * watts);
}

/** @return a quantity of each cell of the floor, rising */
std::vector<double>
GetSorted(const Results& results, double MapCell::*quantity)
{
    std::vector<double> values;
    for (size_t i = 0; i < results.cells.size(); ++i)
    {
        if (results.floor[i])
        {
            values.push_back(results.cells[i].*quantity);
        }
    }
    std::sort(values.begin(), values.end());
    return values;
}

/** @return the mean over the floor of a function of a cell, in per cent */
template <typename Function>
double
GetShare(const Results& results, const Function& function)
{
    double sum = 0;
    double count = 0;
    for (size_t i = 0; i < results.cells.size(); ++i)
    {
        sum += results.floor[i] ? function(results.cells[i]) : 0;
        count += results.floor[i];
    }
    return 100 * sum / count;
}

std::string
PerCent(double share)
{
    return Text(std::fixed, std::setprecision(1), share, " %");
}

void
PrintPercentiles(std::ostream& out, const Study& study, const Results& results)
{
    const std::vector<double> gains = GetSorted(results, &MapCell::gain);
    const auto print = [&](const char* name, double MapCell::*quantity, const auto& format) {
        const std::vector<double> values = GetSorted(results, quantity);
        out << "  " << std::left << std::setw(16) << name << std::right;
        for (double share : {0.05, 0.5, 0.95})
        {
            const size_t rank = share * values.size();
            out << ' ' << std::setw(13) << format(values[rank], gains[rank]);
        }
        out << '\n';
    };
    const auto level = [](double ratio, double gain) { return DescribeSignal(gain, ToDb(ratio)); };
    const auto rate = [](double value, double) { return WithPrefix(value, "b/s"); };
    out << "\nOver the floor         worst 5 %        median      best 5 %\n";
    print("Received power", &MapCell::power, [](double watts, double gain) {
        return DescribeSignal(gain, ToDbm(watts), "dBm");
    });
    print("SNR", &MapCell::snr, level);
    print("SINR", &MapCell::sinr, level);
    print("Capacity", &MapCell::capacity, rate);
    if (study.mimo)
    {
        print("MIMO capacity", &MapCell::mimoCapacity, rate);
    }
    print("Radio rate", &MapCell::radioRate, rate);
}

/** One quantity that can be drawn. */
struct Layer
{
    std::string name; //!< as --map calls it
    std::string title;
    std::string label;
    std::function<double(const MapCell&)> value;
};

std::vector<Layer>
GetLayers(const Study& study)
{
    std::vector<Layer> layers{
        {"power", "Received power", "Power (dBm)", [](auto& cell) { return ToDbm(cell.power); }},
        {"snr", "SNR", "SNR (dB)", [](auto& cell) { return ToDb(cell.snr); }},
        {"sinr", "SINR", "SINR (dB)", [](auto& cell) { return ToDb(cell.sinr); }},
        {"server",
         "Best server",
         "",
         [](auto& cell) { return cell.server < 0 ? NAN : cell.server; }},
        {"capacity", "Capacity", "Capacity (Gb/s)", [](auto& cell) { return cell.capacity / 1e9; }},
        {"mimo",
         "MIMO capacity",
         "Capacity (Gb/s)",
         [](auto& cell) { return cell.mimoCapacity / 1e9; }},
        {"rate", "Radio rate", "Rate (Gb/s)", [](auto& cell) { return cell.radioRate / 1e9; }},
        {"outage",
         Text("Radio under ",
              WithPrefix(study.minRate, "b/s"),
              " among ",
              study.blockers,
              study.blockers > 1 ? " people" : " person"),
         "Outage (%)",
         [](auto& cell) { return 100 * cell.radioOutage; }}};
    // The two maps that say least are drawn where they fill a row of the picture.
    const bool several = study.accessPoints.size() > 1;
    const bool blocked = study.blockers > 0;
    const auto unwanted = [&](const Layer& layer) {
        if (study.map == "all" && study.place > 0)
        {
            return layer.name != "server" && layer.name != "rate" &&
                   layer.name != (blocked ? "outage" : "power");
        }
        return study.map != "all" ? layer.name != study.map
                                  : layer.name == "mimo" || (layer.name == "outage" && !blocked) ||
                                        (layer.name == "snr" && !(several && blocked)) ||
                                        (layer.name == "server" && !several && blocked);
    };
    layers.erase(std::remove_if(layers.begin(), layers.end(), unwanted), layers.end());
    return layers;
}

/** Cells with no signal get the lowest colour, since a blank one is not floor. */
void
SetColours(ThzPlot& plot, const Study& study, const Layer& layer, std::vector<double>& values)
{
    double low = INFINITY;
    double high = -INFINITY;
    for (double value : values)
    {
        low = std::isfinite(value) ? std::min(low, value) : low;
        high = std::isfinite(value) ? std::max(high, value) : high;
    }
    if (layer.name == "server")
    {
        std::vector<std::string> names;
        for (const AccessPoint& point : study.accessPoints)
        {
            names.push_back(point.name);
        }
        plot.SetMapNames(names);
    }
    else if (layer.name == "capacity" || layer.name == "mimo" || layer.name == "rate" ||
             layer.name == "outage")
    {
        plot.SetMapRange(0, high > 0 ? high : 1);
    }
    else if (std::isfinite(high) &&
             (low < high - RANGE_DB || std::count(values.begin(), values.end(), -INFINITY) > 0))
    {
        plot.SetMapRange(high - RANGE_DB, high);
        std::replace(values.begin(), values.end(), -HUGE_VAL, high - RANGE_DB);
    }
}

ThzPlot
DrawLayer(const Study& study, const Results& results, const Layer& layer)
{
    const MapGrid& grid = study.grid;
    std::vector<double> x(grid.columns);
    std::vector<double> y(grid.rows);
    std::vector<double> values(grid.GetSize());
    for (size_t i = 0; i < values.size(); ++i)
    {
        x[i % grid.columns] = grid.GetCentre(i).x;
        y[i / grid.columns] = grid.GetCentre(i).y;
        values[i] = results.floor[i] ? layer.value(results.cells[i]) : NAN;
    }
    ThzPlot plot(layer.title, "x (m)", "y (m)");
    SetColours(plot, study, layer, values);
    plot.SetMap(layer.label, x, y, values).SetEqualScales();
    plot.SetXRange(grid.xMin, grid.xMax).SetYRange(grid.yMin, grid.yMax);
    AddWalls(plot, study.terrain ? nullptr : study.scene, grid.height);
    for (const AccessPoint& point : study.accessPoints)
    {
        plot.AddMarker(study.accessPoints.size() <= 20 ? point.name : "",
                       point.position.x,
                       point.position.y);
    }
    return plot;
}

/** @return the share of the floor that reaches each rate */
ThzPlot
DrawShares(const Results& results)
{
    constexpr size_t STEPS = 500;
    ThzPlot plot("Share of the floor above a rate", "Rate (Gb/s)", "Floor (%)");
    for (const auto& [name, quantity] :
         {std::pair("capacity", &MapCell::capacity), std::pair("radio rate", &MapCell::radioRate)})
    {
        const std::vector<double> rates = GetSorted(results, quantity);
        std::vector<double> x{0};
        std::vector<double> y{100};
        for (size_t i = 0; i <= STEPS; ++i)
        {
            x.push_back(rates[std::min(i * rates.size() / STEPS, rates.size() - 1)] / 1e9);
            y.push_back(100 - 100.0 * i / STEPS);
        }
        plot.Add(name, x, y);
    }
    return plot;
}

/** @return the share of the floor that each number of placed access points covers, in per cent */
std::vector<double>
GetCoverage(const Results& results)
{
    std::vector<double> shares;
    shares.reserve(results.placements.size());
    for (const Placement& placement : results.placements)
    {
        shares.push_back(100.0 * placement.covered /
                         std::count(results.floor.begin(), results.floor.end(), true));
    }
    return shares;
}

/** @return what a covered cell gets */
std::string
DescribeTarget(const Study& study)
{
    return Text(WithPrefix(study.minRate, "b/s"),
                study.blockers > 0 ? Text(" with at most ", 100 * study.maxOutage, " % outage")
                                   : "");
}

ThzPlot
DrawCoverage(const Study& study, const Results& results)
{
    std::vector<double> counts(study.place);
    std::iota(counts.begin(), counts.end(), 1);
    return ThzPlot("Covered at " + DescribeTarget(study), "Access points placed", "Floor (%)")
        .Add("", counts, GetCoverage(results), ThzPlot::LINE_POINTS)
        .SetXRange(0, study.place + 1)
        .SetYRange(0, 105);
}

} // namespace

std::string
TabulateAccessPoints(const Study& study)
{
    std::string csv = "name,x_m,y_m,z_m,power_w,aim_x_m,aim_y_m,aim_z_m\n";
    const auto fields = [](const Vector& p) {
        return CsvNumber(p.x) + ',' + CsvNumber(p.y) + ',' + CsvNumber(p.z);
    };
    for (const AccessPoint& point : study.accessPoints)
    {
        csv += Text(CsvText(point.name),
                    ',',
                    fields(point.position),
                    ',',
                    CsvNumber(point.power),
                    ',',
                    point.aim ? fields(*point.aim) : ",,",
                    '\n');
    }
    return csv;
}

std::string
Tabulate(const Study& study, const Results& results)
{
    std::string csv = "x_m,y_m,z_m,floor,gain_db,rx_power_dbm,snr_db,sinr_db,capacity_bps,"
                      "flat_capacity_bps,radio_rate_bps,";
    csv += study.mimo ? "mimo_capacity_bps," : "";
    csv += study.blockers > 0 ? "radio_outage,capacity_outage,server\n" : "server\n";
    for (size_t i = 0; i < results.cells.size(); ++i)
    {
        const MapCell& cell = results.cells[i];
        const Vector& centre = results.places[i];
        for (double value : {centre.x,
                             centre.y,
                             centre.z,
                             results.floor[i] ? 1.0 : 0.0,
                             ToDb(cell.gain),
                             ToDbm(cell.power),
                             ToDb(cell.snr),
                             ToDb(cell.sinr),
                             cell.capacity,
                             cell.flatCapacity,
                             cell.radioRate})
        {
            csv += CsvNumber(value) + ',';
        }
        csv += study.mimo ? CsvNumber(cell.mimoCapacity) + ',' : "";
        if (study.blockers > 0)
        {
            csv += CsvNumber(cell.radioOutage) + ',' + CsvNumber(cell.capacityOutage) + ',';
        }
        csv += (cell.server < 0 ? "" : CsvText(study.accessPoints[cell.server].name)) + '\n';
    }
    return csv;
}

void
PrintSummary(std::ostream& out, const Study& study, const Results& results)
{
    const MapGrid& grid = study.grid;
    const std::string scene = !study.link.scene.empty() ? study.link.scene
                              : study.scene             ? "the scene"
                                                        : "open space";
    out << "Map of " << OneLine(scene) << ", " << FormatFrequency(study.link.fMin) << " to "
        << FormatFrequency(study.link.fMax) << "\n  " << grid.columns << " by " << grid.rows
        << " cells from " << grid.xMin << ':' << grid.yMin << " to " << grid.xMax << ':'
        << grid.yMax << (study.terrain ? " at " : " at z = ") << grid.height
        << (study.terrain ? " m over the terrain; " : " m; ")
        << std::count(results.floor.begin(), results.floor.end(), true) << " are floor\n";
    if (study.place > 0)
    {
        out << "\nFloor covered at " << DescribeTarget(study) << ", by the best found of "
            << results.candidates << " candidates\n";
        const std::vector<double> shares = GetCoverage(results);
        for (size_t i = 0; i < shares.size(); ++i)
        {
            out << std::setw(4) << i + 1 << " placed" << std::setw(10) << PerCent(shares[i])
                << '\n';
        }
    }
    out << "\nAccess points\n";
    for (size_t i = 0; i < study.accessPoints.size(); ++i)
    {
        const AccessPoint& point = study.accessPoints[i];
        out << "  " << OneLine(point.name) << " at " << point.position << ", "
            << WithPrefix(point.power, "W") << ", serves "
            << PerCent(GetShare(results, [i](auto& cell) { return cell.server == i; })) << '\n';
    }
    PrintPercentiles(out, study, results);

    const auto above = [&](double MapCell::*rate) {
        return PerCent(GetShare(results, [&](auto& cell) { return cell.*rate >= study.minRate; }));
    };
    out << "\nShare of the floor at " << WithPrefix(study.minRate, "b/s")
        << " or more: " << above(&MapCell::radioRate) << " by radio rate, "
        << above(&MapCell::capacity) << " by capacity\n";
    if (study.blockers > 0)
    {
        out << "Mean outage with " << study.blockers << " blockers in " << study.trials
            << " trials: " << PerCent(GetShare(results, std::mem_fn(&MapCell::radioOutage)))
            << " by radio rate, "
            << PerCent(GetShare(results, std::mem_fn(&MapCell::capacityOutage)))
            << " by capacity\n";
    }
}

void
Draw(const Study& study, const Results& results)
{
    std::vector<ThzPlot> panels;
    for (const Layer& layer : GetLayers(study))
    {
        panels.push_back(DrawLayer(study, results, layer));
    }
    if (study.map == "all")
    {
        panels.push_back(study.place > 0 ? DrawCoverage(study, results) : DrawShares(results));
    }
    ThzPlot::Save(study.plot, panels, 2);
}

} // namespace ns3::thz::tool
