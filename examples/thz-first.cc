// SPDX-License-Identifier: GPL-2.0-only

/*
 * A first script to copy. An access point on an office's ceiling sends UDP to two stations on the
 * desks, and the script prints what each receives.
 *
 *              access point
 *               /        \         lenses, 252.72-321.84 GHz
 *        station 1      station 2
 */

#include "ns3/applications-module.h"
#include "ns3/core-module.h"
#include "ns3/internet-module.h"
#include "ns3/mobility-module.h"
#include "ns3/terahertz-module.h"

#include <iostream>

using namespace ns3;

int
main(int argc, char* argv[])
{
    Time::SetResolution(Time::PS); // a nanosecond is 100 bits at 100 Gb/s

    DataRate rate("20Gbps");
    Time duration = MilliSeconds(5);
    double humidity = 50;
    CommandLine cmd(__FILE__);
    cmd.AddValue("rate", "What each station is offered", rate);
    cmd.AddValue("duration", "The simulated time", duration);
    cmd.AddValue("humidity", "The air's relative humidity, in percent", humidity);
    cmd.Parse(argc, argv);
    NS_ABORT_MSG_UNLESS(duration.IsStrictlyPositive(), "--duration must be positive");

    NodeContainer nodes; // the first is the access point
    nodes.Create(3);
    const auto places = CreateObject<ListPositionAllocator>();
    places->Add(Vector(4, 3, 2.9));
    places->Add(Vector(1.8, 1.4, 0.9));
    places->Add(Vector(6.7, 3, 0.9));
    MobilityHelper mobility;
    mobility.SetPositionAllocator(places);
    mobility.Install(nodes);

    ThzChannelHelper thz;
    thz.SetMedium("ns3::ThzAtmosphere", "RelativeHumidity", DoubleValue(humidity));
    thz.SetScene("office"); // built in; or a file of your own

    ThzRadioHelper radio;
    const NetDeviceContainer devices = radio.Install(nodes, thz.Create());

    InternetStackHelper().Install(nodes);
    const auto interfaces = Ipv4AddressHelper("10.0.0.0", "255.255.255.0").Assign(devices);
    NeighborCacheHelper().PopulateNeighborCache(); // ARP would take longer than the run

    ApplicationContainer sinks;
    for (uint32_t i = 1; i < nodes.GetN(); ++i)
    {
        const InetSocketAddress station(interfaces.GetAddress(i), 9);
        OnOffHelper source("ns3::UdpSocketFactory", station);
        source.SetConstantRate(rate, 1400);
        source.Install(nodes.Get(0));
        sinks.Add(PacketSinkHelper("ns3::UdpSocketFactory", station).Install(nodes.Get(i)));
    }

    Simulator::Stop(duration);
    Simulator::Run();
    for (uint32_t i = 0; i < sinks.GetN(); ++i)
    {
        const double bits = 8.0 * DynamicCast<PacketSink>(sinks.Get(i))->GetTotalRx();
        std::cout << "station " << i + 1 << ": " << bits / duration.GetSeconds() / 1e9 << " Gb/s\n";
    }
    Simulator::Destroy();
    return 0;
}
