// SPDX-License-Identifier: GPL-2.0-only

/*
 * The goodput of one saturated link between two one-inch lenses, against distance, in four
 * windows of the atmosphere and at three humidities. Each point is a packet-level simulation.
 */

#include "thz-saturated-link.h"

#include "ns3/double.h"
#include "ns3/string.h"
#include "ns3/thz-channel-helper.h"
#include "ns3/thz-command-line.h"
#include "ns3/thz-plot.h"
#include "ns3/thz-radio-helper.h"

#include <iostream>

using namespace ns3;

namespace
{

/** A channel between two absorption lines. */
struct Window
{
    const char* name; //!< for people
    double centre;    //!< Hz
    double width;     //!< Hz
};

const std::vector<Window> WINDOWS{{"253-322 GHz", 287.28e9, 69.12e9},
                                  {"397-423 GHz", 410e9, 25.92e9},
                                  {"644-696 GHz", 670e9, 51.84e9},
                                  {"815-885 GHz", 850e9, 69.12e9}};

/** @return the goodput in Gb/s and the SINR in dB of one link */
std::pair<double, double>
Simulate(const ThzChannelHelper& thz, const ThzRadioHelper& radio, double distance, double duration)
{
    const NodeContainer nodes(CreateNodeAt({0, 0, 0}), CreateNodeAt({distance, 0, 0}));
    const NetDeviceContainer devices = radio.Install(nodes, thz.Create());
    ThzRadioHelper::AssignStreams(devices, 0);
    const SaturatedLink link(devices.Get(0), devices.Get(1), MicroSeconds(50));
    Simulator::Stop(Seconds(duration + 5e-6 * distance)); // far links are slow, and need longer
    Simulator::Run();
    Simulator::Destroy();
    return {link.GetGoodput(), link.GetSinrDb()};
}

int
Run(int argc, char* argv[])
{
    Time::SetResolution(Time::PS);
    uint32_t points = 31;
    double maxDistance = 1000;
    std::string mac = "Polling";
    std::string power = "Flat";
    std::string rate = "Adaptive";
    std::string plot = "rate-vs-distance.png";
    ThzCommandLine cmd(__FILE__, "Goodput against distance, by window and humidity, as CSV.");
    cmd.AddValue("points", "The number of distances, from 1 m", points, 2, 1000);
    cmd.AddValue("maxDistance", "The greatest distance in m", maxDistance, 2, 10'000);
    cmd.AddChoice("mac", "Who decides when to send", mac, {"Polling", "Contention"});
    cmd.AddChoice("power", "How the power is shared out", power, {"Flat", "WaterFilling", "Mmse"});
    cmd.AddReader(
        "rate",
        "A fixed rate, such as QPSK-14/15, or Adaptive",
        [&](const std::string& name) {
            rate = name == "Adaptive" ? name : ThzRadioRate(name).GetName();
        },
        rate);
    cmd.AddOutput("plot", "The picture", plot);
    cmd.Parse(argc, argv);

    ThzRadioHelper radio;
    radio.SetMac("ns3::ThzRadio" + mac + "Mac", "Rate", StringValue(rate));
    radio.SetPhyAttribute("PowerAllocation", StringValue(power));

    const double duration =
        mac == "Contention" ? 3e-3 : 5e-4; // s: random backoffs must average out
    std::cout << "center_hz,width_hz,humidity_percent,distance_m,sinr_db,goodput_gbps\n";
    std::vector<ThzPlot> panels;
    for (const Window& window : WINDOWS)
    {
        radio.SetPhyAttribute("CenterFrequency", DoubleValue(window.centre));
        radio.SetPhyAttribute("ChannelWidth", DoubleValue(window.width));
        panels.emplace_back(window.name, "Distance (m)", "Goodput (Gb/s)");
        for (int humidity : {10, 50, 90})
        {
            ThzChannelHelper thz;
            thz.SetMedium("ns3::ThzAtmosphere", "RelativeHumidity", DoubleValue(humidity));
            std::vector<double> distances;
            std::vector<double> goodputs;
            for (uint32_t i = 0; i < points; ++i)
            {
                distances.push_back(std::pow(maxDistance, i / (points - 1.0)));
                const auto [goodput, sinrDb] = Simulate(thz, radio, distances.back(), duration);
                goodputs.push_back(goodput);
                std::cout << window.centre << ',' << window.width << ',' << humidity << ','
                          << distances.back() << ',' << sinrDb << ',' << goodput << '\n';
            }
            panels.back().Add(std::to_string(humidity) + " % humidity", distances, goodputs);
        }
        panels.back().SetLogX().SetYRange(0, 320);
    }
    if (!plot.empty())
    {
        ThzPlot::Save(plot, panels, 2);
    }
    return 0;
}

} // namespace

int
main(int argc, char* argv[])
{
    return ThzRunProgram(Run, argc, argv);
}
