// SPDX-License-Identifier: GPL-2.0-only

#include "test/device/radio-fixture.h"

#include "ns3/bridge-helper.h"
#include "ns3/bulk-send-helper.h"
#include "ns3/config.h"
#include "ns3/inet-socket-address.h"
#include "ns3/internet-stack-helper.h"
#include "ns3/ipv4-address-helper.h"
#include "ns3/ipv4-global-routing-helper.h"
#include "ns3/net-device-queue-interface.h"
#include "ns3/packet-sink-helper.h"
#include "ns3/packet-sink.h"
#include "ns3/simple-net-device-helper.h"
#include "ns3/thz-radio-roaming-mac.h"

#include <algorithm>
#include <functional>

using namespace ns3;
using namespace ns3::thz;

THZ_TEST_SUITE("thz-radio-roaming");

namespace
{

/** Access points at x = 0 and 10 m, a station, and a record of what that does. */
struct RoamingBench : RadioBench
{
    RoamingBench()
        : RadioBench("ns3::ThzRadioRoamingMac")
    {
        UseHorns(10, scene);
        radio.SetMacAttribute("BeaconInterval", TimeValue(MilliSeconds(1)));
    }

    /** Add the radios, with the station at an x and perhaps a second one. */
    void Place(double x, const std::vector<Vector>& more = {})
    {
        std::vector<Vector> places{{0, 0, 1}, {10, 0, 1}, {x, 0, 1}};
        places.insert(places.end(), more.begin(), more.end());
        Add(places, 2);
        station = DynamicCast<ThzRadioRoamingMac>((*this)[2].device->GetMac());
        const auto note = [this](const char* what) {
            return Callback<void, Mac48Address>([this, what](Mac48Address accessPoint) {
                events += what + std::string(accessPoint == devices.Get(0)->GetAddress() ? " 0, "
                                                                                         : " 1, ");
            });
        };
        station->TraceConnectWithoutContext("Associated", note("joins"));
        station->TraceConnectWithoutContext("LinkLost", note("loses"));
        station->TraceConnectWithoutContext(
            "Handover",
            Callback<void, Mac48Address, Mac48Address>([this](Mac48Address, Mac48Address) {
                handovers.push_back(GetMobility(2)->GetPosition().x);
            }));
        station->TraceConnectWithoutContext("Outage", Callback<void, Time>([this](Time duration) {
                                                outages.push_back(duration.GetSeconds());
                                            }));
    }

    Ptr<ThzScene> scene = CreateObject<ThzScene>(); //!< empty at first
    Ptr<ThzRadioRoamingMac> station;                //!< the third radio's
    std::string events;                             //!< what it joined and lost
    std::vector<double> handovers;                  //!< its x at each
    std::vector<double> outages;                    //!< s
};

/** @return a wire of 100 Mb/s between nodes */
NetDeviceContainer
Wire(const NodeContainer& nodes)
{
    SimpleNetDeviceHelper wire;
    wire.SetDeviceAttribute("DataRate", StringValue("100Mbps"));
    wire.SetChannelAttribute("Delay", TimeValue(MicroSeconds(20)));
    NetDeviceContainer devices = wire.Install(nodes);
    for (uint32_t i = 0; i < devices.GetN(); ++i)
    {
        devices.Get(i)->SetMtu(1500);
    }
    return devices;
}

/** Bridge two devices of a node. */
void
Bridge(Ptr<NetDevice> a, Ptr<NetDevice> b)
{
    BridgeHelper().Install(a->GetNode(),
                           NetDeviceContainer(NetDeviceContainer(a), NetDeviceContainer(b)));
}

/** @return the sink of an endless TCP flow between two devices, which get IPv4 */
Ptr<PacketSink>
StartTcp(Ptr<NetDevice> from, Ptr<NetDevice> to)
{
    Config::SetDefault("ns3::TcpSocket::SegmentSize", UintegerValue(1400));
    Config::SetDefault("ns3::TcpSocket::SndBufSize", UintegerValue(14000));
    Config::SetDefault("ns3::TcpSocket::DelAckCount", UintegerValue(1));
    Config::SetDefault("ns3::TcpSocketBase::MinRto", TimeValue(MilliSeconds(5)));
    InternetStackHelper().Install(NodeContainer(from->GetNode(), to->GetNode()));
    const NetDeviceContainer ends{NetDeviceContainer(from), NetDeviceContainer(to)};
    const InetSocketAddress address(
        Ipv4AddressHelper("10.0.0.0", "255.0.0.0").Assign(ends).GetAddress(1),
        9);
    Ipv4GlobalRoutingHelper::PopulateRoutingTables();
    BulkSendHelper("ns3::TcpSocketFactory", address).Install(from->GetNode());
    return DynamicCast<PacketSink>(
        PacketSinkHelper("ns3::TcpSocketFactory", address).Install(to->GetNode()).Get(0));
}

} // namespace

// Expected: by Friis, the other is h dB stronger where the distances are in the ratio 10^(h / 20).
THZ_TEST(HandoverComesWhereTheHysteresisIsMet)
{
    for (const auto& [hysteresis, trigger] : {std::pair{3.0, 0.0}, {6.0, 0.0}, {3.0, 0.01}})
    {
        RoamingBench bench;
        bench.radio.SetMacAttribute("Hysteresis", DoubleValue(hysteresis));
        bench.radio.SetMacAttribute("TimeToTrigger", TimeValue(Seconds(trigger)));
        bench.Place(3);
        for (const double speed : {20, -20})
        {
            bench.GetMobility(2)->SetVelocity({speed, 0, 0});
            bench.Run(0.2);
        }
        const double ratio = std::pow(10, hysteresis / 20);
        const double x = 10 * ratio / (1 + ratio) + 20 * trigger;
        THZ_EXPECT(bench.events == "joins 0, joins 1, joins 0, ", bench.events);
        // Between beacons it walks 2 cm.
        THZ_EXPECT_NEAR(bench.handovers.at(0), x + 0.02, 0.04, "there");
        THZ_EXPECT_NEAR(bench.handovers.at(1), 10 - x - 0.02, 0.04, "and back");
    }
}

THZ_TEST(PacketsCrossHandoversOnceAndInOrder)
{
    RoamingBench bench;
    bench.radio.SetMacAttribute("Hysteresis", DoubleValue(0));
    bench.radio.SetMacAttribute("Rate", StringValue("QPSK-14/15"));
    bench.radio.SetMacAttribute("RetryLimit", UintegerValue(1000));
    bench.Place(4.99, {{9, 3, 1}});
    // About a third of the packets are to fail.
    bench.GetPhy(0)->Steer(bench.GetPhy(2));
    bench.GetPhy(2)->Steer(bench.GetPhy(0));
    const double snr = ThzGetEffectiveSinr(*bench.GetPhy(0)->GetSnrAt(bench.GetPhy(2)));
    for (size_t i = 0; i < 4; ++i)
    {
        bench.GetPhy(i)->SetAttribute(
            "TxPower",
            DoubleValue(0.01 * ThzRadioRate("QPSK-14/15").GetRequiredSinr(0.3, 6) / snr));
    }
    size_t given = 0;
    for (int step = 0; step < 300; ++step)
    {
        bench.GetMobility(2)->SetPosition({step / 15 % 2 ? 5.01 : 4.99, 0, 1});
        bench[0].Send(bench[2], 8);
        bench[2].Send(bench[0], 8);
        bench[2].Send(bench[3], 1);
        given += 17;
        bench.Run(0.1e-3);
        NS_TEST_ASSERT_MSG_EQ(bench.CountPackets(), given, "step " << step);
    }
    bench.Run(0.01);
    THZ_EXPECT(bench.handovers.size() >= 18, bench.handovers.size());
    THZ_EXPECT(bench[2].reasons[ThzRadioDropReason::PAYLOAD_ERROR] > 300, "with gaps to fill");
    for (const auto& [radio, count] : {std::pair{0, 2400U}, {2, 2400U}, {3, 300U}})
    {
        const std::vector<uint64_t>& received = bench[radio].received;
        THZ_EXPECT(received.size() == count &&
                       std::adjacent_find(received.begin(),
                                          received.end(),
                                          std::greater_equal<>()) == received.end(),
                   radio << ": " << received.size());
    }
}

THZ_TEST(ALostLinkIsTracedWithTheTimeWithoutService)
{
    RoamingBench bench;
    bench.Place(3);
    bench[0].Offer(bench[2], 1e8);
    bench.Run(0.01);
    bench.scene->AddBox({19, -1, 0}, {21, 1, 2}, "metal");
    bench.GetMobility(2)->SetPosition({20, 0, 1});
    bench.Run(0.024);
    THZ_EXPECT(bench.events == "joins 0, ", bench.events);
    bench.Run(0.016);
    THZ_EXPECT(bench.events == "joins 0, loses 0, " && !bench.station->GetAssociation(),
               bench.events);
    THZ_EXPECT_NEAR(bench.station->GetTimeWithoutService().GetSeconds(), 0.04, 0.0003, "so far");
    bench.GetMobility(2)->SetPosition({8, 0, 1});
    bench.Run(0.00995);
    THZ_EXPECT(bench.events == "joins 0, loses 0, joins 1, " && bench.handovers.size() == 1,
               bench.events);
    THZ_EXPECT(bench.outages.size() == 2 && bench.outages[0] < 1e-4, "the first is the start");
    THZ_EXPECT_NEAR(bench.outages.back(),
                    0.0405,
                    0.0008,
                    "40 ms in the box, and the wait for a beacon");
    THZ_EXPECT_NEAR(bench[2].received.size(), 500, 0, "the packets have waited");
}

THZ_TEST(AStationOutlivesItsAccessPoint)
{
    RoamingBench bench;
    bench.Place(3);
    bench.GetPhy(1)->SetAttribute("ChannelNumber", UintegerValue(5));
    bench[1].Offer(bench[2], 1e8);
    bench[2].Offer(bench[1], 1e8);
    bench.Run(0.01005);
    bench[0].device->Dispose();
    bench.Run(0.01);
    THZ_EXPECT(bench.events == "joins 0, joins 1, ", bench.events);
    THZ_EXPECT_NEAR(bench.GetPhy(2)->GetCenterFrequency(), 253.8e9 + 4 * NARROW, 1, "it retunes");
    THZ_EXPECT_NEAR(bench[1].received.size(), 167, 1, "its own packets have waited");
    THZ_EXPECT_NEAR(bench[2].received.size() + bench[1].dropped.size(), 168, 0, "those for it");
    THZ_EXPECT_NEAR(bench.outages.back(),
                    0.0025,
                    0.001,
                    "until the last beacon is two intervals old");
}

THZ_TEST(BeaconsTakeTheTimeOfTheSearch)
{
    RoamingBench bench;
    bench.radio.SetPhyAttribute("BeamSearch", StringValue("ns3::ThzHierarchicalBeamSearch"));
    bench.radio.SetPhyAttribute("TxPower", DoubleValue(0.1));
    bench.Place(8);
    bench.Run(0.001);
    // Each end tries 14 beams of 80 degrees and three times 9. A poll and its answer follow.
    THZ_EXPECT(bench.events == "joins 1, ", bench.events);
    THZ_EXPECT_NEAR(bench.outages.at(0),
                    82 * (3328 * CHIP + 100e-9) + 3 * 4768 * CHIP,
                    10e-6,
                    "the start");
}

THZ_TEST(TcpSurvivesHandoversBehindAWire)
{
    for (const bool download : {true, false})
    {
        // The access points hang on one wire, or each on its own port of a switch.
        for (const bool switched : {false, true})
        {
            RoamingBench bench;
            bench.Place(3);
            NodeContainer wired;
            wired.Create(2);
            Ptr<NetDevice> server;
            if (switched)
            {
                NetDeviceContainer ports;
                for (const Ptr<Node>& node : {bench.nodes.Get(0), bench.nodes.Get(1), wired.Get(0)})
                {
                    const NetDeviceContainer wire = Wire({wired.Get(1), node});
                    ports.Add(wire.Get(0));
                    server = wire.Get(1);
                    if (node != wired.Get(0))
                    {
                        Bridge(wire.Get(1), node->GetDevice(0));
                    }
                }
                BridgeHelper().Install(wired.Get(1), ports);
            }
            else
            {
                const NetDeviceContainer wire =
                    Wire({bench.nodes.Get(0), bench.nodes.Get(1), wired.Get(0)});
                Bridge(wire.Get(0), bench.devices.Get(0));
                Bridge(wire.Get(1), bench.devices.Get(1));
                server = wire.Get(2);
            }
            const Ptr<NetDevice> station = bench.devices.Get(2);
            const Ptr<PacketSink> sink =
                download ? StartTcp(server, station) : StartTcp(station, server);
            bench.Run(0.025); // for ARP
            for (const double x : {8, 2})
            {
                bench.GetMobility(2)->SetPosition({x, 0, 1});
                bench.Run(0.012);
                const uint64_t before = sink->GetTotalRx();
                bench.Run(0.003);
                const double rate = (sink->GetTotalRx() - before) * 8 / 0.003;
                THZ_EXPECT(rate > 8e7,
                           "download " << download << ", switched " << switched << ": " << rate);
            }
            THZ_EXPECT(bench.handovers.size() == 2, bench.events);
        }
    }
}

// Expected: ns-3's Node asserts this, in builds that have asserts.
THZ_TEST(ANodeTakesPacketsOnlyInItsOwnEvents)
{
    for (const bool bridged : {false, true})
    {
        // Unbridged, the station's packet goes through the other access point to the first.
        // Bridged, that other one announces the station.
        RoamingBench bench;
        bench.Place(8);
        const Ptr<Node> node = bench.nodes.Get(bridged ? 1 : 0);
        if (bridged)
        {
            Bridge(Wire({node, CreateObject<Node>()}).Get(0), bench.devices.Get(1));
        }
        else
        {
            bench[2].Send(bench[0], 1);
        }
        std::vector<uint32_t> contexts;
        node->RegisterProtocolHandler(Node::ProtocolHandler([&](Ptr<NetDevice>,
                                                                Ptr<const Packet>,
                                                                uint16_t,
                                                                const Address&,
                                                                const Address&,
                                                                NetDevice::PacketType) {
                                          contexts.push_back(Simulator::GetContext());
                                      }),
                                      0,
                                      node->GetDevice(0),
                                      bridged);
        size_t counted = 1;
        bench[1].device->TraceConnectWithoutContext(
            "Sniffer",
            Callback<void, Ptr<const Packet>>([&](Ptr<const Packet>) {
                Simulator::ScheduleNow([&] { counted = bench.CountPackets(); });
            }));
        bench.Run(0.002);
        THZ_EXPECT(contexts == std::vector{node->GetId()}, "bridged " << bridged);
        THZ_EXPECT(counted == 1, "a packet between access points is pending");
    }
}

THZ_TEST(AStationWithNoLinkHoldsUpNoOther)
{
    for (const bool joinsFirst : {false, true})
    {
        RoamingBench bench;
        bench.scene->AddBox({19, -1, 0}, {21, 1, 2}, "metal");
        bench.Place(joinsFirst ? 3 : 20, {{8, 2, 1}});
        const Ptr<ThzRadioDevice> first = bench[0].device;
        first->GetQueue()->SetMaxSize(QueueSize("10p"));
        const auto flow = first->GetObject<NetDeviceQueueInterface>()->GetTxQueue(0);
        bench.Run(0.002);
        bench.GetMobility(2)->SetPosition({20, 0, 1});
        bench[0].Send(bench[2], 10);
        THZ_EXPECT(flow->IsStopped() == joinsFirst, "a linked station's packets stop the flow");
        bench.Run(0.03);
        THZ_EXPECT(!flow->IsStopped(), "joins first " << joinsFirst);
        first->Send(Create<Packet>(100), first->GetBroadcast(), EXPERIMENTAL);
        bench.Run(0.001);
        THZ_EXPECT(bench[3].received.size() == 1 && bench[0].dropped.empty(), "one copy is made");
    }
}

THZ_TEST(ABeaconThatOutlastsTheLinkTimeoutIsWarnedOf)
{
    RoamingBench bench;
    bench.radio.SetPhyAttribute("BeamSearch", StringValue("ns3::ThzHierarchicalBeamSearch"));
    bench.radio.SetMacAttribute("LinkTimeout", TimeValue(MicroSeconds(100)));
    bench.Place(8);
    THZ_EXPECT_TEXT(WarningsOf([&] { bench.Run(0.001); }), "set LinkTimeout");
}

// Expected: the near access point's search is not over when the far one, which
// needs none, has been heard. So the station cannot know of the near one yet.
THZ_TEST(ASearchCountsOnlyOnceItsBeaconIsOver)
{
    RoamingBench bench;
    bench.radio.SetPhyAttribute("TxPower", DoubleValue(0.1));
    bench.Place(8);
    bench.GetPhy(1)->SetAttribute("ChannelNumber", UintegerValue(5));
    bench.GetPhy(1)->SetAttribute("BeamSearch", StringValue("ns3::ThzHierarchicalBeamSearch"));
    bench.Run(50e-6);
    THZ_EXPECT(bench.events == "joins 0, ", bench.events);
    bench.Run(0.001);
    THZ_EXPECT(bench.events == "joins 0, joins 1, ", bench.events);
}

THZ_TEST(RadiosBridgeTwoWires)
{
    for (const std::string& mac : {POLLING, CONTENTION, std::string("ns3::ThzRadioSectorMac")})
    {
        // With a star, the second pair's packets are relayed. The third radio hears all.
        for (const auto& [a, b] : {std::pair{0, 1}, {2, 1}})
        {
            RadioBench bench(mac);
            bench.Add({{0, 0, 0}, {3, 0, 0}, {0, 3, 0}});
            std::vector<Ptr<NetDevice>> hosts;
            std::vector<int> counts(3);
            for (int i = 0; i < 3; ++i)
            {
                const NetDeviceContainer wire = Wire({bench.nodes.Get(i), CreateObject<Node>()});
                Bridge(wire.Get(0), bench.devices.Get(i));
                hosts.push_back(wire.Get(1));
                hosts[i]->SetReceiveCallback(NetDevice::ReceiveCallback(
                    [&counts, i](Ptr<NetDevice>, Ptr<const Packet>, uint16_t, const Address&) {
                        return ++counts[i] > 0;
                    }));
            }
            const auto send = [&](int from, const Address& to) {
                hosts[from]->Send(Create<Packet>(100), to, EXPERIMENTAL);
                bench.Run(0.01);
            };
            send(a, hosts[b]->GetAddress()); // which nobody knows yet
            send(b, hosts[a]->GetAddress());
            send(a, hosts[b]->GetAddress());
            send(a, Mac48Address::GetBroadcast());
            THZ_EXPECT(counts[a] == 1 && counts[b] == 3 && counts[3 - a - b] == 1,
                       mac << ": " << counts[0] << counts[1] << counts[2]);
        }
    }
}

THZ_TEST(AMacThatCannotRoamIsRefused)
{
    RadioBench usual(POLLING);
    usual.Add({{0, 0, 0}, {3, 0, 0}}, 1);
    THZ_EXPECT(DynamicCast<ThzRadioRoamingMac>(usual[1].device->GetMac()),
               "in place of the default");
    RadioBench bench(CONTENTION);
    THZ_EXPECT_TEXT(ErrorOf([&] { bench.Add({{0, 0, 0}, {3, 0, 0}}, 1); }), "cannot roam");
}
