// SPDX-License-Identifier: GPL-2.0-only

#include "papers.h"

#include <algorithm>
#include <array>

using namespace ns3;

namespace validate
{

namespace
{

constexpr std::array<double, 4> DISTANCES = {1e-3, 1e-2, 1, 10}; //!< m
constexpr std::array<const char*, 4> DISTANCE_NAMES = {"1 mm", "10 mm", "1 m", "10 m"};
constexpr double ROUNDING = 2.5; //!< dB; the table is in steps of 5

/** A scenario of Table 1, with its four ranges of Table 2. */
struct Scenario
{
    const char* name;    //!< as in the table
    bool isGiant;        //!< with giant optical activity
    bool isReflected;    //!< by one wall at 30 degrees, each leg as long as the distance
    double ranges[4][2]; //!< dB, at each distance
};

constexpr Scenario SCENARIOS[] = {
    {"LoS", false, false, {{35, 60}, {55, 85}, {100, 125}, {140, 170}}},
    {"NLoS", false, true, {{30, 75}, {50, 95}, {95, 140}, {160, 210}}},
    {"GOA LoS", true, false, {{65, 85}, {85, 105}, {130, 150}, {170, 190}}},
    {"GOA NLoS", true, true, {{50, 102}, {80, 105}, {100, 190}, {198, 230}}}};

/** One scenario at one of its permittivities. */
class Link
{
  public:
    Link(const Scenario& scenario, double permittivity)
        : m_isReflected(scenario.isReflected),
          m_permittivity(permittivity),
          m_channel(MakeChannel(
              Text("ns3::ThzChiralMedium[AbsorptionCoefficient=0.6|Permittivity=",
                   permittivity,
                   scenario.isGiant ? "|Permeability=40|Chirality=10]" : "|Chirality=1]"),
              nullptr,
              "|Polarization=Te|FresnelModel=Exponential|DiffuseModel=None"))
    {
        if (m_isReflected)
        {
            // In the paper's (36), the wall's index relative to the medium is the medium's own.
            const double n = m_channel->GetMedium()->GetRefractiveIndex(1e12);
            const auto scene = CreateObject<ThzScene>();
            scene->SetMaterial("wall",
                               Make<ThzMaterial>("ns3::ThzMaterial[RefractiveIndex=",
                                                 n * n,
                                                 "|HeightStdDev=1e-6|CorrelationLength=1e-3]"));
            scene->AddPolygon({{-9, -9, 0}, {9, -9, 0}, {9, 9, 0}, {-9, 9, 0}}, "wall");
            m_channel->SetScene(scene);
        }
    }

    /** @return the path loss in dB at a frequency in THz; infinite if the path is too weak */
    double GetLoss(double distance, double f) const
    {
        if (!m_isReflected)
        {
            return -ToDb(GetDirectPath(m_channel, distance, f * 1e12).gain);
        }
        const double x = distance * std::sin(30 * DEGREE);
        const double z = distance * std::cos(30 * DEGREE);
        const auto paths = m_channel->GetPaths(ThzEnd{{-x, 0, z}}, ThzEnd{{x, 0, z}}, f * 1e12);
        return paths.size() == 2 ? -ToDb(paths.back().gain) : INFINITY;
    }

    /** @return a name for its curves */
    std::string GetLabel() const
    {
        return Text("ε = ", m_permittivity);
    }

  private:
    bool m_isReflected;
    double m_permittivity;
    Ptr<Channel> m_channel;
};

/** @return the middle of the links' losses and half their range: the table names no permittivity */
std::pair<double, double>
GetRange(const std::vector<Link>& links, double distance, double f)
{
    double least = INFINITY;
    double most = 0;
    for (const Link& link : links)
    {
        least = std::min(least, link.GetLoss(distance, f));
        most = std::max(most, link.GetLoss(distance, f));
    }
    return {(least + most) / 2, (most - least) / 2};
}

ThzPlot
CheckScenario(Report& report, const Scenario& scenario)
{
    std::vector<Link> links;
    for (const double permittivity : scenario.isGiant ? Series{40, 60, 80} : Series{1, 3, 12})
    {
        links.emplace_back(scenario, permittivity);
    }
    // The table is headed 0.06-10 THz, but its rows for the direct path start at 1 THz.
    const Series ends = {scenario.isReflected ? 0.06 : 1, 10};
    const Series f = LogSpan(0.06, 60, 61);
    ThzPlot plot(Text(scenario.name, ": 1 mm, 10 mm, 1 m and 10 m"),
                 "Frequency (THz)",
                 "Path loss (dB)");
    for (size_t i = 0; i < DISTANCES.size(); ++i)
    {
        for (const Link& link : links)
        {
            plot.Add(link.GetLabel(), f, Map(f, [&](double x) {
                         return link.GetLoss(DISTANCES[i], x);
                     }));
        }
        const Series range(scenario.ranges[i], scenario.ranges[i] + 2);
        plot.Add("Table 2", ends, range, ThzPlot::POINTS);
        for (size_t end = 0; end < 2; ++end)
        {
            const Claim claim{
                Text(scenario.name, ", ", DISTANCE_NAMES[i], ", ", ends[end], " THz (dB)"),
                "Table 2",
                range[end],
                LOOSE};
            const auto [ours, spread] = GetRange(links, DISTANCES[i], ends[end]);
            if (scenario.isGiant && scenario.isReflected)
            {
                report.Explain(claim,
                               ours,
                               "These four ranges contradict the paper's (40). Ten times the "
                               "distance must add 20 dB or more, and the table adds 3; and its "
                               "roughness factor (37) alone is over 900 dB at 10 THz.");
            }
            else
            {
                report.ExpectNear(claim, ours, spread + ROUNDING);
            }
        }
    }
    return plot.SetLogX().SetXRange(0.05, 60).SetYRange(0, 260);
}

} // namespace

void
CheckVegni(Report& report)
{
    report.Start("Vegni and Loscri");
    std::vector<ThzPlot> panels;
    for (const Scenario& scenario : SCENARIOS)
    {
        panels.push_back(CheckScenario(report, scenario));
    }
    report.Explain({"LoS, 1 mm, 0.06 THz (dB)", "Table 2", SCENARIOS[0].ranges[0][0], LOOSE},
                   Link(SCENARIOS[0], 12).GetLoss(DISTANCES[0], 0.06),
                   "The table is headed 0.06-10 THz, which spans 44 dB by the paper's (39). Its "
                   "LoS ranges span 20 to 30 dB and fit 1-10 THz, so they are compared there.");
    report.Draw("vegni", panels);
}

} // namespace validate
