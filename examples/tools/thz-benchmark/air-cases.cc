// SPDX-License-Identifier: GPL-2.0-only

#include "benchmark.h"

#include "ns3/double.h"
#include "ns3/string.h"
#include "ns3/thz-atmosphere.h"

#include <cstdlib>
#include <filesystem>
#include <iostream>

namespace ns3
{

namespace
{

/** @return the milliseconds for a new humidity and then 0.1-10 THz in steps of 1 GHz */
double
TimeSpectrum(Ptr<ThzAtmosphere> air)
{
    std::vector<double> frequencies;
    for (int gigahertz = 100; gigahertz <= 10000; gigahertz += IsQuick() ? 100 : 1)
    {
        frequencies.push_back(1e9 * gigahertz);
    }
    air->GetAbsorption(1e12); // reads the files
    int calls = 0;
    return 1e3 * TimeCall([&] {
               air->SetAttribute("RelativeHumidity", DoubleValue(50 + ++calls % 2));
               air->GetAbsorption(frequencies);
           });
}

/** @return air with every list of the reference data, or null if they are absent */
Ptr<ThzAtmosphere>
MakeLineByLine()
{
    const char* data = std::getenv("THZ_REFERENCE_DATA");
    const std::string folder = std::string(data ? data : "../shared/data") + "/lines/";
    if (!std::filesystem::exists(folder))
    {
        return nullptr;
    }
    std::string files;
    for (const char* gas : {"h2o_aer381", "o2_coupled", "o2_uncoupled", "co2", "ch4", "n2o", "co"})
    {
        files += folder + "lines_" + gas + ".csv,";
    }
    auto air = CreateObject<ThzAtmosphere>();
    air->SetAttribute("AbsorptionModel", StringValue("LineByLine"));
    air->SetAttribute("LineFiles", StringValue(files));
    air->SetAttribute("ContinuumFile", StringValue(folder + "mt_ckd_4.3.csv"));
    air->SetAttribute("CollisionFile", StringValue(folder + "dry_cia.csv"));
    air->SetAttribute("PartitionFile", StringValue(folder + "partition_sums.csv"));
    return air;
}

void
RunAir()
{
    const auto air = CreateObject<ThzAtmosphere>();
    Report("BuiltIn air, 9,901 frequencies", TimeSpectrum(air), "ms", "<= 30");
    Report("BuiltIn air, one frequency", 1e6 * TimeCall([&] { air->GetAbsorption(300e9); }), "us");
    air->SetAttribute("Particles",
                      StringValue("Material=Water,MedianDiameter=1e-5,GeometricDeviation=1.5"));
    Report("BuiltIn air with Mie droplets, 9,901 frequencies", TimeSpectrum(air), "ms");
    if (const auto full = MakeLineByLine())
    {
        Report("LineByLine air, all lists, 9,901 frequencies", TimeSpectrum(full), "ms", "<= 500");
    }
    else
    {
        std::cout << "SKIP LineByLine air: no line lists in THZ_REFERENCE_DATA" << std::endl;
    }
}

const bool g_added = AddCases("air", RunAir);

} // namespace

} // namespace ns3
