// SPDX-License-Identifier: GPL-2.0-only

/*
 * The goodput of one saturated link between two arrays, against the channel's width. The beams are
 * steered aside, so with phase shifters they squint, and a wider channel soon stops paying. With
 * true time delay they do not.
 */

#include "thz-saturated-link.h"

#include "ns3/config.h"
#include "ns3/double.h"
#include "ns3/string.h"
#include "ns3/thz-array-antenna-model.h"
#include "ns3/thz-channel-helper.h"
#include "ns3/thz-command-line.h"
#include "ns3/thz-plot.h"
#include "ns3/thz-radio-helper.h"
#include "ns3/uinteger.h"

#include <iostream>

using namespace ns3;

namespace
{

constexpr double CENTRE = 287.28e9; //!< of the band of IEEE 802.15.3d, Hz

int
Run(int argc, char* argv[])
{
    Time::SetResolution(Time::PS);
    uint32_t side = 32;
    double angle = 45;
    double distance = 3;
    std::string plot = "beam-squint.png";
    ThzCommandLine cmd(__FILE__, "Goodput against bandwidth, for both kinds of steering, as CSV.");
    cmd.AddValue("side", "The elements along each side of both panels", side, 1, 128);
    cmd.AddValue("angle", "From the panels' normal to the link, in degrees", angle, 0, 80);
    cmd.AddValue("distance", "The link's length in m", distance, 0.1, 1000);
    cmd.AddOutput("plot", "The picture", plot);
    cmd.Parse(argc, argv);
    const double radians = DegreesToRadians(angle);
    const Vector there(distance * std::cos(radians), distance * std::sin(radians), 0);

    Config::SetDefault("ns3::ThzArrayAntennaModel::Rows", UintegerValue(side));
    Config::SetDefault("ns3::ThzArrayAntennaModel::Columns", UintegerValue(side));
    Config::SetDefault("ns3::ThzAntennaModel::ReferenceFrequency", DoubleValue(CENTRE));
    ThzRadioHelper radio;
    radio.SetAntenna("ns3::ThzArrayAntennaModel");
    radio.SetPhyAttribute("CenterFrequency", DoubleValue(CENTRE));

    ThzPlot goodput("Goodput", "Channel width (GHz)", "Goodput (Gb/s)");
    ThzPlot gain("One panel's gain along the link", "Frequency (GHz)", "Gain (dBi)");
    std::cout << "steering,width_hz,sinr_db,goodput_gbps\n";
    for (const std::string steering : {"TrueTimeDelay", "PhaseShift"})
    {
        Config::SetDefault("ns3::ThzArrayAntennaModel::Steering", StringValue(steering));

        // The radios point their beams at each other
        const std::vector<double> widths{2.16, 4.32, 8.64, 12.96, 17.28, 25.92, 51.84, 69.12};
        std::vector<double> goodputs;
        for (const double width : widths)
        {
            radio.SetPhyAttribute("ChannelWidth", DoubleValue(1e9 * width));
            const NodeContainer nodes(CreateNodeAt({0, 0, 0}), CreateNodeAt(there));
            const NetDeviceContainer devices = radio.Install(nodes, ThzChannelHelper().Create());
            ThzRadioHelper::AssignStreams(devices, 0);
            const SaturatedLink link(devices.Get(0), devices.Get(1), MicroSeconds(100));
            Simulator::Stop(MicroSeconds(600));
            Simulator::Run();
            Simulator::Destroy();
            goodputs.push_back(link.GetGoodput());
            std::cout << steering << ',' << 1e9 * width << ',' << link.GetSinrDb() << ','
                      << goodputs.back() << '\n';
        }
        goodput.Add(steering, widths, goodputs, ThzPlot::LINE_POINTS);

        const auto array = CreateObject<ThzArrayAntennaModel>();
        array->SetDirection(there);
        std::vector<double> frequencies;
        std::vector<double> gains;
        for (int i = -140; i <= 140; ++i)
        {
            frequencies.push_back(CENTRE / 1e9 + 0.25 * i);
            gains.push_back(array->GetGainDb(there, 1e9 * frequencies.back()));
        }
        gain.Add(steering, frequencies, gains);
    }
    if (!plot.empty())
    {
        ThzPlot::Save(plot, {goodput, gain.SetYRange(0, NAN)}, 2);
    }
    return 0;
}

} // namespace

int
main(int argc, char* argv[])
{
    return ThzRunProgram(Run, argc, argv);
}
