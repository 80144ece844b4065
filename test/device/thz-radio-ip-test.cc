// SPDX-License-Identifier: GPL-2.0-only

#include "test/device/radio-fixture.h"

#include "ns3/bulk-send-helper.h"
#include "ns3/flow-monitor-helper.h"
#include "ns3/inet-socket-address.h"
#include "ns3/inet6-socket-address.h"
#include "ns3/internet-stack-helper.h"
#include "ns3/ipv4-address-helper.h"
#include "ns3/ipv4-global-routing-helper.h"
#include "ns3/ipv6-address-helper.h"
#include "ns3/neighbor-cache-helper.h"
#include "ns3/net-device-queue-interface.h"
#include "ns3/packet-sink-helper.h"
#include "ns3/packet-sink.h"
#include "ns3/pcap-file.h"
#include "ns3/queue-disc.h"
#include "ns3/queue.h"
#include "ns3/traffic-control-helper.h"
#include "ns3/udp-client-server-helper.h"

#include <array>

using namespace ns3;
using namespace ns3::thz;

THZ_TEST_SUITE("thz-radio-ip");

namespace
{

/** Three radios with lenses and both IP stacks. The last has a sink. */
struct IpBench : RadioBench
{
    explicit IpBench(const std::string& mac,
                     const std::string& antenna = "ns3::ThzLensAntennaModel")
        : RadioBench(mac)
    {
        channel = ThzChannelHelper().Create();
        radio.SetAntenna(antenna);
        radio.SetPhyAttribute("TxPower", DoubleValue(1));
        radio.SetMacAttribute("MaxFrameDuration", TimeValue(MicroSeconds(50)));
        radio.SetQueueSize(QueueSize("50p"));
        Add({{0, 0, 0}, {2, 0, 0}, {0, 2, 0}});
        InternetStackHelper().Install(nodes);
    }

    /** @return the sink's address, after giving each device one */
    Address Listen(const std::string& factory, bool version6 = false)
    {
        Address address;
        if (version6)
        {
            address = Inet6SocketAddress(Ipv6AddressHelper().Assign(devices).GetAddress(2, 1), 9);
        }
        else
        {
            address = InetSocketAddress(
                Ipv4AddressHelper("10.0.0.0", "255.0.0.0").Assign(devices).GetAddress(2),
                9);
        }
        const Address any =
            version6 ? Address(Inet6SocketAddress(9)) : Address(InetSocketAddress(9));
        sink = DynamicCast<PacketSink>(PacketSinkHelper(factory, any).Install(nodes.Get(2)).Get(0));
        return address;
    }

    /** Have the second node send datagrams of 1000 bytes, from a time on and a gap apart. */
    void SendUdp(const Address& to, uint32_t count, Time start, Time gap) const
    {
        UdpClientHelper client(to);
        client.SetAttribute("MaxPackets", UintegerValue(count));
        client.SetAttribute("Interval", TimeValue(gap));
        client.SetAttribute("PacketSize", UintegerValue(1000));
        client.Install(nodes.Get(1)).Start(start);
    }

    Ptr<PacketSink> sink; //!< on the last node
};

} // namespace

THZ_TEST(TcpAndUdpRunOverIpv4AndIpv6)
{
    for (int variant = 0; variant < 12; ++variant)
    {
        const bool tcp = variant % 2 == 1;
        const bool version6 = variant / 2 % 2 == 1;
        IpBench bench(variant < 4 ? POLLING : CONTENTION,
                      variant < 8 ? "ns3::ThzLensAntennaModel" : "ns3::IsotropicAntennaModel");
        const Address to =
            bench.Listen(tcp ? "ns3::TcpSocketFactory" : "ns3::UdpSocketFactory", version6);
        if (tcp)
        {
            BulkSendHelper source("ns3::TcpSocketFactory", to);
            source.SetAttribute("MaxBytes", UintegerValue(200'000));
            source.Install(bench.nodes.Get(1)).Start(MilliSeconds(20));
        }
        else
        {
            // Address resolution holds only three packets, so one goes ahead.
            bench.SendUdp(to, 1, MilliSeconds(20), Seconds(1));
            bench.SendUdp(to, 199, MilliSeconds(50), MicroSeconds(10));
        }
        bench.Run(0.06);
        THZ_EXPECT_NEAR(bench.sink->GetTotalRx(), 200'000, 0, "variant " << variant);
    }
}

THZ_TEST(GlobalRoutingCrossesNetworksThatShareAChannel)
{
    RadioBench bench(POLLING);
    bench.channel = ThzChannelHelper().Create();
    bench.radio.SetAntenna("ns3::ThzLensAntennaModel");
    bench.Add({{0, 0, 0}, {2, 0, 0}});
    THZ_EXPECT(bench.devices.Get(0)->GetChannel() == bench.channel, "a channel of its own");
    const NodeContainer nodes(bench.nodes, CreateNode({0, 2, 0}));
    const NetDeviceContainer second =
        bench.radio.Install({nodes.Get(0), nodes.Get(2)}, bench.channel);
    InternetStackHelper().Install(nodes);
    Ipv4AddressHelper("10.1.0.0", "255.255.0.0").Assign(bench.devices);
    const Address to =
        InetSocketAddress(Ipv4AddressHelper("10.2.0.0", "255.255.0.0").Assign(second).GetAddress(1),
                          9);
    Ipv4GlobalRoutingHelper::PopulateRoutingTables();
    NeighborCacheHelper().PopulateNeighborCache();

    // A device's channel is still the way to the spectrum channel's traces and loss model.
    std::array<int, 2> signals{};
    const auto view = DynamicCast<SpectrumChannel>(second.Get(0)->GetChannel());
    for (const auto& [channel, count] :
         {std::pair{view, &signals[0]}, {bench.channel, &signals[1]}})
    {
        using Signal = Ptr<SpectrumSignalParameters>;
        channel->TraceConnectWithoutContext(
            "TxSigParams",
            Callback<void, Signal>([count = count](Signal) { ++*count; }));
    }
    THZ_EXPECT(ThzChannelHelper::GetLossModel(view) ==
                   ThzChannelHelper::GetLossModel(bench.channel),
               "the loss model");

    const auto sink = PacketSinkHelper("ns3::UdpSocketFactory", to).Install(nodes.Get(2)).Get(0);
    UdpClientHelper client(to);
    client.SetAttribute("PacketSize", UintegerValue(1000));
    client.Install(nodes.Get(1));
    bench.Run(1e-3);
    THZ_EXPECT_NEAR(DynamicCast<PacketSink>(sink)->GetTotalRx(), 1000, 0, "over both networks");
    THZ_EXPECT(signals[0] > 0 && signals[0] == signals[1], signals[0]);
}

THZ_TEST(FlowMonitorSeesDeliveryAndQueueDrops)
{
    IpBench bench(CONTENTION);
    const Address to = bench.Listen("ns3::UdpSocketFactory");
    TrafficControlHelper().Uninstall(bench.devices);
    // With no queue disc, traffic control itself drops while the device is stopped. A queue that
    // is shorter than one packet makes the device do so.
    FlowMonitorHelper helper;
    const Ptr<FlowMonitor> monitor = helper.InstallAll();
    bench.SendUdp(to, 10, Seconds(0), MilliSeconds(10));
    bench.Run(0.085);
    bench[1].device->GetQueue()->SetMaxSize(QueueSize("500B"));
    bench.Run(0.01);

    const FlowMonitor::FlowStats& flow = monitor->GetFlowStats().at(1);
    THZ_EXPECT(flow.txPackets == 10 && flow.rxPackets == 9 && flow.lostPackets == 1,
               flow.rxPackets);
    THZ_EXPECT(bench[1].reasons[ThzRadioDropReason::QUEUE_FULL] == 1, "the device's own trace");
}

THZ_TEST(FullQueueHoldsPacketsInTheQueueDisc)
{
    for (bool byteLimits : {false, true})
    {
        IpBench bench(CONTENTION);
        TrafficControlHelper control;
        control.SetRootQueueDisc("ns3::FifoQueueDisc");
        if (byteLimits)
        {
            control.SetQueueLimits("ns3::DynamicQueueLimits");
        }
        const Ptr<QueueDisc> disc = control.Install(bench.devices).Get(1);
        const Address to = bench.Listen("ns3::UdpSocketFactory");
        bench.SendUdp(to, 1, Seconds(0), Seconds(1));
        bench.SendUdp(to, 500, MilliSeconds(20), NanoSeconds(1));
        bench.Run(0.020001);
        THZ_EXPECT(disc->GetNPackets() >= 450, disc->GetNPackets());
        bench.Run(0.01);
        THZ_EXPECT(bench.sink->GetTotalRx() == 501'000 && bench[1].dropped.empty(), byteLimits);
    }
}

// Expected: all that the healthy station is offered, which is far less than its link carries
THZ_TEST(ABlockedStationDoesNotHoldUpTheOthers)
{
    for (const std::string& mac : {CONTENTION, POLLING})
    {
        RadioBench bench(mac);
        bench.radio.SetQueueSize(QueueSize("300p"));
        bench.radio.SetMacAttribute("MaxAggregation", UintegerValue(16));
        bench.Add({{0, 0, 0}, {3, 0, 0}, {0, 3, 0}});
        bench.Hide(0, 1);
        const auto flow = bench[0].device->GetObject<NetDeviceQueueInterface>()->GetTxQueue(0);
        for (int i = 0; i < 2000; ++i)
        {
            for (const size_t station : {1, 2})
            {
                bench[0].Send(bench[station], flow->IsStopped() ? 0 : 1, 500);
            }
            bench.Run(10e-6);
        }
        THZ_EXPECT(bench[2].received.size() > 1950, mac << ": " << bench[2].received.size());
    }
}

THZ_TEST(PcapHoldsThePackets)
{
    const auto countByType = [this](const std::string& name) {
        PcapFile file;
        file.Open(name, std::ios::in);
        THZ_EXPECT(file.GetDataLinkType() == 1, "Ethernet");
        std::map<int, int> counts;
        uint8_t bytes[14];
        uint32_t unused[5];
        while (file.Read(bytes, 14, unused[0], unused[1], unused[2], unused[3], unused[4]),
               !file.Fail())
        {
            ++counts[256 * bytes[12] + bytes[13]];
        }
        return counts;
    };
    const std::vector<std::string> names{CreateTempDirFilename("own.pcap"),
                                         CreateTempDirFilename("other.pcap"),
                                         CreateTempDirFilename("all.pcap")};
    {
        IpBench bench(CONTENTION, "ns3::IsotropicAntennaModel");
        bench.radio.EnablePcap(names[0], bench.devices.Get(2), false, true);
        bench.radio.EnablePcap(names[1], bench.devices.Get(0), false, true);
        bench.radio.EnablePcap(names[2], bench.devices.Get(0), true, true);
        bench.SendUdp(bench.Listen("ns3::UdpSocketFactory"), 5, Seconds(0), MilliSeconds(10));
        bench.Run(0.1);
    }

    // The ARP request is for all, and its reply and the datagrams are not.
    const std::map<int, int> all{{0x0800, 5}, {0x0806, 2}};
    THZ_EXPECT(countByType(names[0]) == all, "the receiver");
    THZ_EXPECT(countByType(names[1]) == (std::map<int, int>{{0x0806, 1}}), "a bystander");
    THZ_EXPECT(countByType(names[2]) == all, "a bystander that listens in");
}
