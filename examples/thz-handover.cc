// SPDX-License-Identifier: GPL-2.0-only

/*
 * Users walk through a crowd in a hall, and each receives a UDP stream from a server. Other people
 * and their own bodies block the beams. The more access points hang on the server's wire, the more
 * often one of them has a clear view, and the less time the users spend without service.
 *
 *     server ---+------+------+--- wire
 *              AP     AP     AP    each a bridge
 *               ((( users )))
 */

#include "thz-saturated-link.h"

#include "ns3/applications-module.h"
#include "ns3/bridge-helper.h"
#include "ns3/core-module.h"
#include "ns3/internet-module.h"
#include "ns3/simple-net-device-helper.h"
#include "ns3/terahertz-module.h"

#include <iostream>

using namespace ns3;

namespace
{

const Vector HALL(16, 10, 3); // m
const std::vector<Vector> ACCESS_POINTS{{3, 2, 2.9},
                                        {13, 8, 2.9},
                                        {13, 2, 2.9},
                                        {3, 8, 2.9},
                                        {8, 5, 2.9}};
const uint32_t SAMPLES = 500; // of who serves the first user

/** What is simulated, but for the number of access points. */
struct Study
{
    uint32_t users{3};   //!< who carry a station
    uint32_t people{20}; //!< who do not
    double duration{30}; //!< s
};

/** What a run gave. */
struct Result
{
    double outage{0};            //!< the share of the users' time
    uint32_t handovers{0};       //!< of all users
    uint64_t bytes{0};           //!< received by all
    std::vector<double> serving; //!< the first user's access point from 1, or 0, at each sample
};

/** Put a server and the access points on a wire, and start a stream to each user. @return the sinks
 */
ApplicationContainer
StartStreams(const NodeContainer& accessPoints,
             const NodeContainer& users,
             const NetDeviceContainer& radios)
{
    const auto server = CreateObject<Node>();
    SimpleNetDeviceHelper cable;
    cable.SetDeviceAttribute("DataRate", StringValue("100Gbps"));
    const NetDeviceContainer wire = cable.Install({server, accessPoints});
    for (uint32_t i = 0; i < accessPoints.GetN(); ++i)
    {
        BridgeHelper().Install(accessPoints.Get(i),
                               NetDeviceContainer(wire.Get(1 + i), radios.Get(i)));
    }
    NetDeviceContainer hosts(wire.Get(0));
    for (uint32_t i = accessPoints.GetN(); i < radios.GetN(); ++i)
    {
        hosts.Add(radios.Get(i));
    }
    Config::SetDefault("ns3::ArpCache::WaitReplyTimeout", TimeValue(MilliSeconds(100)));
    Config::SetDefault("ns3::ArpCache::MaxRetries",
                       UintegerValue(1000)); // for users who start in a shadow
    InternetStackHelper().Install({server, users});
    const auto interfaces = Ipv4AddressHelper("10.0.0.0", "255.255.255.0").Assign(hosts);

    ApplicationContainer sinks;
    for (uint32_t i = 0; i < users.GetN(); ++i)
    {
        const InetSocketAddress user(interfaces.GetAddress(1 + i), 9);
        OnOffHelper source("ns3::UdpSocketFactory", user);
        source.SetConstantRate(DataRate("1Mbps"), 1250);
        source.Install(server);
        sinks.Add(PacketSinkHelper("ns3::UdpSocketFactory", user).Install(users.Get(i)));
    }
    return sinks;
}

Result
Simulate(const Study& study, uint32_t count)
{
    const auto scene = CreateObject<ThzScene>();
    scene->AddRoom({0, 0, 0}, HALL, "plaster");
    NodeContainer users;
    users.Create(study.users);
    ThzCrowdHelper crowd;
    crowd.InstallUsers(scene, users);
    const NodeContainer people = crowd.Install(scene, study.people);
    const int64_t streams =
        ThzCrowdHelper::AssignStreams({users, people}, 0); // the same walks in each run

    // What the rough walls scatter, or reflect twice, is far too weak to carry a link.
    ThzChannelHelper thz;
    thz.SetScene(scene);
    thz.SetLossAttribute("DiffuseModel", StringValue("None"));
    thz.SetLossAttribute("MaxReflections", UintegerValue(1));

    NodeContainer accessPoints;
    for (uint32_t i = 0; i < count; ++i)
    {
        accessPoints.Add(CreateNodeAt(ACCESS_POINTS[i]));
    }
    ThzRadioHelper radio;
    radio.SetMac("ns3::ThzRadioRoamingMac",
                 "BeaconInterval",
                 TimeValue(MilliSeconds(20)),
                 "LinkTimeout",
                 TimeValue(MilliSeconds(50)),
                 "IdleInterval",
                 TimeValue(MilliSeconds(2)));
    radio.SetAntenna("ns3::ThzHornAntennaModel", "Gain", DoubleValue(25));
    radio.SetPhyAttribute("ChannelNumber", UintegerValue(49)); // 8.64 GHz
    radio.SetPhyAttribute("TxPower", DoubleValue(2e-3));
    radio.SetPhyAttribute("Bins", UintegerValue(8));
    const NetDeviceContainer radios = radio.Install(accessPoints, users, thz.Create());
    ThzRadioHelper::AssignStreams(radios, streams);
    const ApplicationContainer sinks = StartStreams(accessPoints, users, radios);

    Result result;
    const auto macOf = [&](uint32_t user) {
        return DynamicCast<ThzRadioRoamingMac>(
            DynamicCast<ThzRadioDevice>(radios.Get(count + user))->GetMac());
    };
    Config::ConnectWithoutContext("/NodeList/*/DeviceList/*/$ns3::ThzRadioDevice/Mac/Handover",
                                  Callback<void, Mac48Address, Mac48Address>(
                                      [&](Mac48Address, Mac48Address) { ++result.handovers; }));
    for (uint32_t sample = 0; sample < SAMPLES; ++sample)
    {
        Simulator::Stop(Seconds(study.duration / SAMPLES));
        Simulator::Run();
        result.serving.push_back(0);
        for (uint32_t i = 0; i < count; ++i)
        {
            result.serving.back() +=
                macOf(0)->GetAssociation() == Mac48Address::ConvertFrom(radios.Get(i)->GetAddress())
                    ? i + 1
                    : 0;
        }
    }
    for (uint32_t i = 0; i < study.users; ++i)
    {
        result.outage +=
            macOf(i)->GetTimeWithoutService().GetSeconds() / study.duration / study.users;
        result.bytes += DynamicCast<PacketSink>(sinks.Get(i))->GetTotalRx();
    }
    Simulator::Destroy();
    return result;
}

int
Run(int argc, char* argv[])
{
    Time::SetResolution(Time::PS);
    Study study;
    uint32_t most = 4;
    std::string plot = "handover.png";
    ThzCommandLine cmd(__FILE__, "Outage in a crowd against the number of access points, as CSV.");
    cmd.AddValue("accessPoints", "The most access points", most, 1, ACCESS_POINTS.size());
    cmd.AddValue("users", "The number of people with a station", study.users, 1, 50);
    cmd.AddValue("people", "The number of other people", study.people, 0, 200);
    cmd.AddValue("duration", "The simulated time of each run, in s", study.duration, 0.1, 1000);
    cmd.AddOutput("plot", "The picture", plot);
    cmd.Parse(argc, argv);

    std::vector<double> times;
    for (uint32_t sample = 1; sample <= SAMPLES; ++sample)
    {
        times.push_back(study.duration * sample / SAMPLES);
    }
    ThzPlot serving("Who serves the first user", "Time (s)", "Access point (0: none)");
    std::vector<double> counts;
    std::vector<double> outages;
    std::cout << "access_points,outage_percent,handovers,received_mbps\n";
    for (uint32_t count = 1; count <= most; ++count)
    {
        const Result result = Simulate(study, count);
        counts.push_back(count);
        outages.push_back(100 * result.outage);
        std::cout << count << ',' << outages.back() << ',' << result.handovers << ','
                  << 8e-6 * result.bytes / study.duration / study.users << std::endl;
        if (count == 1 || count == most)
        {
            serving.Add(std::to_string(count) + (count == 1 ? " access point" : " access points"),
                        times,
                        result.serving,
                        count == most ? ThzPlot::LINE : ThzPlot::DASHED);
        }
    }
    if (!plot.empty())
    {
        ThzPlot outage("Time without service", "Access points", "Percent");
        outage.Add("", counts, outages, ThzPlot::LINE_POINTS).SetLogY();
        ThzPlot::Save(plot, {outage, serving.SetYRange(-0.2, most + 0.2)});
    }
    return 0;
}

} // namespace

int
main(int argc, char* argv[])
{
    return ThzRunProgram(Run, argc, argv);
}
