// SPDX-License-Identifier: GPL-2.0-only

// Coverage maps of a scene, on all cores and, under mpirun, all ranks. See doc/tools.md.

#include "helper/output-file.h"
#include "helper/parse.h"
#include "ranks.h"
#include "study.h"

#include <algorithm>
#include <chrono>
#include <iomanip>
#include <iostream>

namespace ns3::thz::tool
{

namespace
{

/** A line on standard error that is written over, and wiped at the end. */
class ProgressLine
{
  public:
    ~ProgressLine()
    {
        if (m_shown)
        {
            Write("");
            std::cerr << '\r';
        }
    }

    void Show(double share)
    {
        const std::chrono::duration<double> spent = std::chrono::steady_clock::now() - m_start;
        const long left =
            share > 0 ? std::lround(std::ceil(spent.count() * (1 - share) / share)) : 0;
        Write(Text(int(100 * share),
                   " % done, ",
                   left / 3600,
                   ':',
                   std::setfill('0'),
                   std::setw(2),
                   left / 60 % 60,
                   ':',
                   std::setw(2),
                   left % 60,
                   " left"));
    }

  private:
    void Write(const std::string& text)
    {
        std::cerr << Text('\r', std::left, std::setw(32), text);
        m_shown = true;
    }

    std::chrono::steady_clock::time_point m_start{std::chrono::steady_clock::now()};
    bool m_shown{false};
};

/** A default that is an object is one object for all who take it: give the next thread its own. */
void
RenewDefaults(int argc, char* argv[])
{
    for (const std::string& argument : std::vector<std::string>(argv + 1, argv + argc))
    {
        const size_t start = argument.find_first_not_of('-');
        const size_t equals = argument.find('=');
        if (equals != std::string::npos && argument.find("::") < equals)
        {
            SetDefaultText(argument.substr(start, equals - start), argument.substr(equals + 1));
        }
    }
}

std::vector<bool>
FindFloor(const MapGrid& grid, const CoverageMap& map)
{
    std::vector<bool> floor(grid.GetSize());
    for (size_t i = 0; i < floor.size(); ++i)
    {
        floor[i] = map.IsFloor(grid.GetCentre(i));
    }
    if (std::find(floor.begin(), floor.end(), true) == floor.end())
    {
        Fail("--area and --height put every cell inside a solid; allowed: a grid with some floor");
    }
    return floor;
}

void
Report(const Study& study, const Results& results)
{
    const std::string csv =
        study.print == "cells" || !study.csv.empty() ? Tabulate(study, results) : "";
    if (!study.csv.empty())
    {
        InContext("--csv", [&] { WriteWholeFile(study.csv, csv); });
    }
    if (!study.plot.empty())
    {
        InContext("--plot", [&] { Draw(study, results); });
    }
    if (study.print == "cells")
    {
        std::cout << csv;
    }
    else
    {
        PrintSummary(std::cout, study, results);
    }
}

int
Main(int argc, char* argv[])
{
    static const Ranks ranks; // leaves MPI at exit, after any message, and also after --help
    const bool leads = ranks.rank == 0;
    std::unique_ptr<Study> study;
    std::unique_ptr<CoverageMap> map;
    Results results;

    const auto prepare = [&] {
        study = std::make_unique<Study>(argc, argv, leads);
        map = std::make_unique<CoverageMap>(*study);
        if (leads)
        {
            results.floor = FindFloor(study->grid, *map);
        }
        const size_t threads = study->threads > 0 ? study->threads : ranks.CountCores();
        for (size_t i = 1; i < std::min(threads, study->grid.GetSize()); ++i)
        {
            RenewDefaults(argc, argv);
            map->AddThread();
        }
    };
    const auto compute = [&] {
        ProgressLine line;
        const CoverageMap::Progress show = [&line](double share) { line.Show(share); };
        results.cells =
            map->Compute(ranks.rank, ranks.count, leads && study->progress ? show : nullptr);
    };
    if (!ranks.Try(prepare) || !ranks.Try(compute))
    {
        return 1;
    }
    results.cells = ranks.Gather(std::move(results.cells), study->grid.GetSize());
    if (leads)
    {
        Report(*study, results);
    }
    return 0;
}

} // namespace

} // namespace ns3::thz::tool

int
main(int argc, char* argv[])
{
    return ns3::ThzRunProgram(ns3::thz::tool::Main, argc, argv);
}
