// SPDX-License-Identifier: GPL-2.0-only

// Times the module beside ns-3's own models. doc/performance.md has the method and the results.

#include "benchmark.h"

#include "core/message.h"

#include "ns3/command-line.h"
#include "ns3/nstime.h"
#include "ns3/simulator.h"

#include <algorithm>
#include <cmath>
#include <cstdio>
#include <ctime>
#include <fstream>
#include <iostream>
#include <map>
#include <sys/resource.h>
#include <vector>

#ifdef __GLIBC__
#include <malloc.h>
#endif

namespace ns3
{

namespace
{

bool g_quick = false;

std::map<std::string, std::function<void()>>&
GetGroups()
{
    static std::map<std::string, std::function<void()>> groups;
    return groups;
}

/** @return the CPU seconds of each call, in the best of its batches */
std::vector<double>
TimeInTurn(const std::vector<std::function<void()>>& calls)
{
    std::vector<double> best(calls.size(), HUGE_VAL);
    std::vector<long> repeats(calls.size(), 1);
    for (int round = 0; round < (g_quick ? 1 : 12); ++round)
    {
        for (size_t i = 0; i < calls.size(); ++i)
        {
            for (;; repeats[i] *= 2)
            {
                const double start = GetCpuSeconds();
                for (long n = 0; n < repeats[i]; ++n)
                {
                    calls[i]();
                }
                if (const double took = GetCpuSeconds() - start; took >= (g_quick ? 1e-3 : 0.01))
                {
                    best[i] = std::min(best[i], took / repeats[i]);
                    break;
                }
            }
        }
    }
    return best;
}

} // namespace

bool
AddCases(const std::string& name, std::function<void()> run)
{
    GetGroups()[name] = std::move(run);
    return true;
}

bool
IsQuick()
{
    return g_quick;
}

Vector
GetPlace(int index)
{
    return {0.5 + 7 * std::fmod(0.8191725 * index, 1),
            0.5 + 5 * std::fmod(0.6710436 * index, 1),
            0.9 + 1.5 * std::fmod(0.5497005 * index, 1)};
}

double
GetCpuSeconds()
{
    return static_cast<double>(std::clock()) / CLOCKS_PER_SEC;
}

double
TimeCall(const std::function<void()>& call)
{
    return TimeInTurn({call})[0];
}

double
TimeRatio(const std::function<void()>& call, const std::function<void()>& other)
{
    const std::vector<double> times = TimeInTurn({call, other});
    return times[0] / times[1];
}

double
GetPeakMemory()
{
    std::ifstream status("/proc/self/status");
    for (std::string word; status >> word;)
    {
        if (double kibibytes = 0; word == "VmHWM:" && status >> kibibytes)
        {
            return 1024 * kibibytes;
        }
    }
    rusage usage{};
    getrusage(RUSAGE_SELF, &usage);
    return usage.ru_maxrss; // in bytes on macOS, which has no /proc
}

void
ResetPeakMemory()
{
#ifdef __GLIBC__
    malloc_trim(0);
#endif
    std::ofstream("/proc/self/clear_refs") << 5;
}

void
Report(const std::string& name, double value, const std::string& unit, const std::string& target)
{
    std::printf("  %-62s %9.4g %-9s %s\n", name.c_str(), value, unit.c_str(), target.c_str());
    std::fflush(stdout);
}

} // namespace ns3

using namespace ns3;

int
main(int argc, char* argv[])
try
{
    Time::SetResolution(Time::PS);
    std::string names = "all";
    for (const auto& group : GetGroups())
    {
        names += ", " + group.first;
    }
    std::string cases = "all";
    CommandLine cmd("thz-benchmark");
    cmd.AddValue("cases", "The group to run: " + names, cases);
    cmd.AddValue("quick", "Only show that each case runs; the times mean little", g_quick);
    cmd.Parse(argc, argv);
    if (cases != "all" && GetGroups().count(cases) == 0)
    {
        thz::Fail("--cases is '", cases, "'; allowed: ", names);
    }
    for (const auto& [name, run] : GetGroups())
    {
        if (cases == "all" || cases == name)
        {
            std::cout << name << std::endl;
            run();
            Simulator::Destroy();
        }
    }
    return 0;
}

catch (const ThzError& error)
{
    std::cerr << "thz-benchmark: " << error.what() << std::endl;
    return 1;
}
