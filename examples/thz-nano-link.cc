// SPDX-License-Identifier: GPL-2.0-only

/*
 * Two implants with isotropic antennas and on-off keying, millimetres apart in skin, blood and
 * water. Absorption takes tens of dB in each millimetre, so more power buys little range.
 */

#include "thz-saturated-link.h"

#include "ns3/double.h"
#include "ns3/string.h"
#include "ns3/thz-channel-helper.h"
#include "ns3/thz-command-line.h"
#include "ns3/thz-plot.h"
#include "ns3/thz-radio-helper.h"
#include "ns3/uinteger.h"

#include <iostream>

using namespace ns3;

namespace
{

int
Run(int argc, char* argv[])
{
    Time::SetResolution(Time::PS);
    double frequency = 150e9;
    double width = 2e9;
    double power = 1e-2;
    uint32_t points = 50;
    std::string plot = "nano-link.png";
    ThzCommandLine cmd(__FILE__, "SINR and goodput over millimetres of tissue, as CSV.");
    cmd.AddValue("frequency", "The channel's centre in Hz", frequency, 0.1e12, 10e12);
    cmd.AddValue("width", "The channel's width in Hz", width, 1e9, 1e12);
    cmd.AddValue("txPower", "The transmit power in W", power, 1e-12, 1);
    cmd.AddValue("points", "The number of distances, up to 2.5 mm", points, 2, 1000);
    cmd.AddOutput("plot", "The picture", plot);
    cmd.Parse(argc, argv);

    ThzRadioHelper radio;
    radio.SetMac("ns3::ThzRadioContentionMac", "Rate", StringValue("OOK-11/15"));
    radio.SetAntenna("ns3::ThzIsotropicAntennaModel");
    radio.SetPhyAttribute("CenterFrequency", DoubleValue(frequency));
    radio.SetPhyAttribute("ChannelWidth", DoubleValue(width));
    radio.SetPhyAttribute("TxPower", DoubleValue(power));
    radio.SetDeviceAttribute("Mtu", UintegerValue(128));

    ThzPlot sinr("SINR in tissue", "Distance (mm)", "dB");
    ThzPlot goodput("Goodput of 128-byte packets", "Distance (mm)", "Gb/s");
    std::cout << "tissue,distance_m,sinr_db,goodput_gbps\n";
    for (const char* tissue : {"Skin", "Blood", "Water"})
    {
        ThzChannelHelper thz;
        thz.SetMedium("ns3::ThzDielectricMedium", "Preset", StringValue(tissue));
        std::vector<double> millimetres;
        std::vector<double> sinrs;
        std::vector<double> goodputs;
        for (uint32_t i = 1; i <= points; ++i)
        {
            const double distance = 2.5e-3 * i / points;
            const NodeContainer nodes(CreateNodeAt({0, 0, 0}), CreateNodeAt({distance, 0, 0}));
            const NetDeviceContainer devices = radio.Install(nodes, thz.Create());
            ThzRadioHelper::AssignStreams(devices, 0);
            const SaturatedLink link(devices.Get(0), devices.Get(1), MicroSeconds(1));
            Simulator::Stop(Seconds(5e-5 + 4e6 / width)); // some 20 frames
            Simulator::Run();
            Simulator::Destroy();

            millimetres.push_back(1e3 * distance);
            sinrs.push_back(link.GetSinrDb());
            goodputs.push_back(link.GetGoodput());
            std::cout << tissue << ',' << distance << ',' << sinrs.back() << ',' << goodputs.back()
                      << '\n';
        }
        sinr.Add(tissue, millimetres, sinrs);
        goodput.Add(tissue, millimetres, goodputs);
    }
    if (!plot.empty())
    {
        ThzPlot::Save(plot, {sinr, goodput});
    }
    return 0;
}

} // namespace

int
main(int argc, char* argv[])
{
    return ThzRunProgram(Run, argc, argv);
}
