// SPDX-License-Identifier: GPL-2.0-only

/*
 * A station walks round an access point, which searches for its beam at fixed intervals. A wide
 * beam is weak. A narrow one takes long to find, and the station soon walks out of it. So goodput
 * is greatest at a width in between.
 */

#include "thz-saturated-link.h"

#include "ns3/double.h"
#include "ns3/string.h"
#include "ns3/thz-channel-helper.h"
#include "ns3/thz-command-line.h"
#include "ns3/thz-plot.h"
#include "ns3/thz-radio-helper.h"
#include "ns3/uinteger.h"
#include "ns3/waypoint-mobility-model.h"

#include <iostream>

using namespace ns3;

namespace
{

const double RADIUS = 3; // m

/** @return a node that walks on a circle round the origin, 1.5 m below it */
Ptr<Node>
CreateWalker(double speed, double duration)
{
    const auto walk = CreateObject<WaypointMobilityModel>();
    for (int step = 0; step <= 100; ++step)
    {
        const double time = duration * step / 100;
        const double bearing = speed * time / RADIUS;
        walk->AddWaypoint(
            {Seconds(time), {RADIUS * std::cos(bearing), RADIUS * std::sin(bearing), -1.5}});
    }
    const auto node = CreateObject<Node>();
    node->AggregateObject(walk);
    return node;
}

/** @return the goodput in Gb/s, and the share of the time that searches took */
std::pair<double, double>
Simulate(const ThzRadioHelper& radio, double speed, double duration)
{
    const NodeContainer nodes(CreateNodeAt({0, 0, 0}), CreateWalker(speed, duration));
    const NetDeviceContainer devices = radio.Install(nodes, ThzChannelHelper().Create());
    ThzRadioHelper::AssignStreams(devices, 0);
    const SaturatedLink link(devices.Get(0), devices.Get(1), Seconds(0));

    double bits = 0;
    Time searching;
    devices.Get(1)->TraceConnectWithoutContext(
        "MacRx",
        Callback<void, Ptr<const Packet>>(
            [&](Ptr<const Packet> packet) { bits += 8.0 * packet->GetSize(); }));
    DynamicCast<ThzRadioDevice>(devices.Get(0))
        ->GetPhy()
        ->TraceConnectWithoutContext(
            "Search",
            Callback<void, Mac48Address, uint64_t, Time, const ThzBeamPair&>(
                [&](Mac48Address, uint64_t, Time time, const ThzBeamPair&) {
                    searching += Min(time, Seconds(duration) - Simulator::Now());
                }));
    Simulator::Stop(Seconds(duration));
    Simulator::Run();
    Simulator::Destroy();
    return {bits / duration / 1e9, searching.GetSeconds() / duration};
}

int
Run(int argc, char* argv[])
{
    Time::SetResolution(Time::PS);
    double duration = 0.4;
    double interval = 0.05;
    uint32_t points = 10;
    std::string plot = "beam-search.png";
    ThzCommandLine cmd(__FILE__,
                       "Goodput against beam width, by speed and search strategy, as CSV.");
    cmd.AddValue("duration", "The simulated time of each point, in s", duration, 0.01, 10);
    cmd.AddValue("interval", "The time between searches, in s", interval, 1e-4, 10);
    cmd.AddValue("points", "The number of beam widths, from 1 to 32 degrees", points, 2, 100);
    cmd.AddOutput("plot", "The picture", plot);
    cmd.Parse(argc, argv);

    ThzRadioHelper radio;
    radio.SetPhyAttribute("ChannelNumber", UintegerValue(49)); // 8.64 GHz
    radio.SetPhyAttribute("TxPower", DoubleValue(0.2e-3));
    radio.SetPhyAttribute("Bins", UintegerValue(8));
    radio.SetPhyAttribute("TrainingInterval", TimeValue(Seconds(interval)));
    radio.SetDeviceAttribute("Mtu", UintegerValue(65000));

    std::cout << "strategy,speed_mps,beamwidth_deg,goodput_gbps,search_share\n";
    std::vector<ThzPlot> panels;
    for (const std::string strategy : {"Exhaustive", "Hierarchical", "Tracking"})
    {
        radio.SetPhyAttribute("BeamSearch", StringValue("ns3::Thz" + strategy + "BeamSearch"));
        panels.emplace_back(strategy + " search", "Beam width (degrees)", "Goodput (Gb/s)");
        for (const auto& [name, speed] :
             {std::pair{"standing", 0.0}, {"walking, 1.5 m/s", 1.5}, {"running, 5 m/s", 5.0}})
        {
            std::vector<double> widths;
            std::vector<double> goodputs;
            for (uint32_t i = 0; i < points; ++i)
            {
                widths.push_back(std::pow(32, i / (points - 1.0)));
                radio.SetAntenna("ns3::ThzHornAntennaModel",
                                 "Beamwidth",
                                 DoubleValue(widths.back()));
                const auto [goodput, share] = Simulate(radio, speed, duration);
                goodputs.push_back(goodput);
                std::cout << strategy << ',' << speed << ',' << widths.back() << ',' << goodput
                          << ',' << share << '\n';
            }
            panels.back().Add(name, widths, goodputs, ThzPlot::LINE_POINTS);
        }
        panels.back().SetLogX().SetXRange(1, 32).SetYRange(0, 40);
    }
    if (!plot.empty())
    {
        ThzPlot::Save(plot, panels);
    }
    return 0;
}

} // namespace

int
main(int argc, char* argv[])
{
    return ThzRunProgram(Run, argc, argv);
}
