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

/** A study's work on one rank. A step returns false if it failed on another. */
class Run
{
  public:
    Run(int argc, char* argv[], const Ranks& ranks)
        : m_argc(argc),
          m_argv(argv),
          m_ranks(ranks)
    {
    }

    bool ReadStudy()
    {
        return m_ranks.Try([&] {
            m_study = std::make_unique<Study>(m_argc, m_argv, m_ranks.rank == 0);
            SetUpMap();
        });
    }

    /** Choose among the candidates, and set up the map of those chosen. */
    bool PlaceAccessPoints()
    {
        Study& study = *m_study;
        if (study.place == 0)
        {
            return true;
        }
        Service service{study.accessPoints.size(), study.blockers > 0 ? study.trials : 0, {}};
        if (!Compute(&CoverageMap::ComputeService,
                     service.accessPoints * service.GetWords(),
                     service.bits))
        {
            return false;
        }
        std::vector<size_t> chosen(study.place);
        if (m_ranks.rank == 0)
        {
            m_results.candidates = service.accessPoints - study.fixed;
            m_results.placements = Place(service, study.fixed, study.place, study.maxOutage);
            chosen = m_results.placements.back().chosen;
        }
        m_ranks.Broadcast(chosen);
        for (size_t i = 0; i < chosen.size(); ++i)
        {
            study.accessPoints[study.fixed + i] = study.accessPoints[chosen[i]];
        }
        study.accessPoints.resize(study.fixed + chosen.size());
        return m_ranks.Try([&] { SetUpMap(); });
    }

    bool ComputeCells()
    {
        const Study& study = *m_study;
        const bool needed = study.print == "summary" || study.print == "cells" ||
                            !study.csv.empty() || (!study.plot.empty() && !study.Fits());
        return !needed || Compute(&CoverageMap::Compute, 1, m_results.cells);
    }

    bool ComputeLinks()
    {
        const size_t width = m_study->accessPoints.size();
        std::vector<MapLink> links;
        const bool done = !m_study->Fits() || Compute(&CoverageMap::ComputeLinks, width, links);
        for (size_t i = 0; i < links.size(); ++i)
        {
            m_results.links.insert(m_results.links.end(), m_results.floor[i / width], links[i]);
        }
        return done;
    }

    void Report() const
    {
        const Study& study = *m_study;
        const std::string csv =
            study.print == "cells" || !study.csv.empty() ? Tabulate(study, m_results) : "";
        if (!study.csv.empty())
        {
            InContext("--csv", [&] { WriteWholeFile(study.csv, csv); });
        }
        if (!study.plot.empty())
        {
            InContext("--plot", [&] { (study.Fits() ? DrawFits : Draw)(study, m_results); });
        }
        if (study.print == "summary")
        {
            PrintSummary(std::cout, study, m_results);
            return;
        }
        std::cout << (study.Fits()              ? TabulateFits(study, m_results)
                      : study.print == "places" ? TabulateAccessPoints(study)
                                                : csv);
    }

  private:
    void SetUpMap()
    {
        m_map = nullptr;
        m_map = std::make_unique<CoverageMap>(*m_study);
        m_results.places = m_map->GetPlaces();
        m_results.floor = m_map->GetFloor();
        if (std::count(m_results.floor.begin(), m_results.floor.end(), true) == 0)
        {
            Fail("--area and --height put every cell inside a solid; allowed: a grid with some "
                 "floor");
        }
        const size_t threads = m_study->threads > 0 ? m_study->threads : m_ranks.CountCores();
        for (size_t i = 1; i < std::min(threads, m_study->grid.GetSize()); ++i)
        {
            RenewDefaults(m_argc, m_argv);
            m_map->AddThread();
        }
    }

    /** Do this rank's share of a pass that gives so many items a cell, and gather them. */
    template <typename Pass, typename Item>
    bool Compute(Pass pass, size_t width, std::vector<Item>& items)
    {
        const bool done = m_ranks.Try([&] {
            ProgressLine line;
            const CoverageMap::Progress show = [&line](double share) { line.Show(share); };
            items = ((*m_map).*pass)({size_t(m_ranks.rank),
                                      size_t(m_ranks.count),
                                      m_ranks.rank == 0 && m_study->progress ? show : nullptr});
        });
        if (done)
        {
            items = m_ranks.Gather(std::move(items), m_study->grid.GetSize(), width);
        }
        return done;
    }

    int m_argc;
    char** m_argv;
    const Ranks& m_ranks;
    std::unique_ptr<Study> m_study;
    std::unique_ptr<CoverageMap> m_map;
    Results m_results;
};

int
Main(int argc, char* argv[])
{
    static const Ranks ranks; // leaves MPI at exit, after any message, and also after --help
    Run run(argc, argv, ranks);
    if (!(run.ReadStudy() && run.PlaceAccessPoints() && run.ComputeCells() && run.ComputeLinks()))
    {
        return 1;
    }
    if (ranks.rank == 0)
    {
        run.Report();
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
