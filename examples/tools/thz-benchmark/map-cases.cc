// SPDX-License-Identifier: GPL-2.0-only

#include "benchmark.h"
#include "core/message.h"
#include "helper/coverage-map.h"

#include <chrono>

namespace ns3
{

namespace
{

/** @return the seconds on the clock that a map of the thesis's room takes, set-up included */
double
TimeMap(uint32_t columns, uint32_t rows, uint32_t threads)
{
    thz::MapOptions options;
    options.link.scene = "thesis-room";
    options.link.bins = 64;
    options.link.fMin = 298.92e9;
    options.link.fMax = 301.08e9;
    options.link.settings = {"MaxReflections=2", "DiffuseModel=Kirchhoff"};
    options.accessPoints = {{"AP", Vector(2, 3, 5), 1, std::nullopt}};
    options.grid = {0, 0, 8, 8, 1, columns, rows};

    const auto start = std::chrono::steady_clock::now();
    thz::CoverageMap map(options);
    for (uint32_t i = 1; i < threads; ++i)
    {
        map.AddThread();
    }
    map.Compute();
    return std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
}

void
RunMapCases()
{
    const uint32_t side = IsQuick() ? 4 : 100;
    const std::string name = thz::Text("map, ", side, " x ", side, " cells, ");
    const double one = TimeMap(side, side, 1);
    const double two = TimeMap(side, side, 2);
    Report(name + "one thread", one, "s");
    Report(name + "two threads", two, "s", "<= 5");
    Report("map, gain from the second thread", one / two, "x", ">= 1.7");
    Report("map, time for ten times the cells",
           TimeMap(5 * side, 2 * side, 2) / two,
           "x",
           "about 10");
}

const bool g_added = AddCases("map", RunMapCases);

} // namespace

} // namespace ns3
