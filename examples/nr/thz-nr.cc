// SPDX-License-Identifier: GPL-2.0-only

/*
 * 5G-LENA's nr at 300 GHz. A base station sends UDP across the office, and a person walks through
 * the beam. nr's own beam scan finds a way round. nr is set to 28 GHz, since it refuses terahertz
 * carriers, and the channel moves its bands. Built only where nr is present; see
 * doc/recipes/arrays.md.
 */

#if __has_include("ns3/nr-module.h")

#include "ns3/applications-module.h"
#include "ns3/core-module.h"
#include "ns3/internet-module.h"
#include "ns3/mobility-module.h"
#include "ns3/nr-module.h"
#include "ns3/terahertz-module.h"

#include <cmath>
#include <iostream>

using namespace ns3;

namespace
{

constexpr double NOMINAL_CARRIER = 28e9; //!< what nr is told, Hz
constexpr double BANDWIDTH = 200e6;      //!< Hz

#if __has_include("ns3/nr-channel-helper.h") // nr 4

OperationBandInfo
CreateBand(Ptr<NrHelper> nr, Ptr<SpectrumChannel> channel)
{
    OperationBandInfo band =
        CcBwpCreator().CreateOperationBandContiguousCc({NOMINAL_CARRIER, BANDWIDTH, 1});
    channel->AddSpectrumTransmitFilter(CreateObject<NrCsiRsFilter>());
    band.GetBwpAt(0, 0)->SetChannel(channel);

    // Two polarisations carry two streams
    nr->SetGnbAntennaAttribute("IsDualPolarized", BooleanValue(true));
    nr->SetUeAntennaAttribute("IsDualPolarized", BooleanValue(true));
    NrHelper::MimoPmiParams precoding;
    precoding.rankLimit = 2;
    precoding.subbandSize = 8; // resource blocks; nr allows 8 or 16 at this bandwidth
    nr->SetupMimoPmi(precoding);
    return band;
}

void
Attach(Ptr<NrHelper> nr, const NetDeviceContainer& user, const NetDeviceContainer& base)
{
    nr->AttachToClosestGnb(user, base);
}

void
RefineScan(Ptr<IdealBeamformingHelper> scan)
{
    scan->SetBeamformingAlgorithmAttribute("OversamplingFactor", UintegerValue(2));
}

int
CountStreams(const RxPacketTraceParams& block)
{
    return block.m_rank;
}

#else // nr 2

OperationBandInfo
CreateBand(Ptr<NrHelper> /* nr */, Ptr<SpectrumChannel> channel)
{
    OperationBandInfo band =
        CcBwpCreator().CreateOperationBandContiguousCc({NOMINAL_CARRIER, BANDWIDTH, 1});
    band.GetBwpAt(0, 0)->m_channel = channel;

    // nr reads its carrier from this model, which is not on the channel
    band.GetBwpAt(0, 0)->m_propagation =
        CreateObjectWithAttributes<FriisPropagationLossModel>("Frequency",
                                                              DoubleValue(NOMINAL_CARRIER));
    return band;
}

void
Attach(Ptr<NrHelper> nr, const NetDeviceContainer& user, const NetDeviceContainer& base)
{
    DynamicCast<NrGnbNetDevice>(base.Get(0))->UpdateConfig();
    DynamicCast<NrUeNetDevice>(user.Get(0))->UpdateConfig();
    nr->AttachToClosestEnb(user, base);
}

void
RefineScan(Ptr<IdealBeamformingHelper> scan)
{
    scan->SetBeamformingAlgorithmAttribute("BeamSearchAngleStep", DoubleValue(10));
}

int
CountStreams(const RxPacketTraceParams& /* block */)
{
    return 1;
}

#endif

/** @return a new node at a position, with a velocity */
Ptr<Node>
CreateNode(const Vector& position, const Vector& velocity = {})
{
    const auto mobility = CreateObject<ConstantVelocityMobilityModel>();
    mobility->SetPosition(position);
    mobility->SetVelocity(velocity);
    const auto node = CreateObject<Node>();
    node->AggregateObject(mobility);
    return node;
}

int
Run(int argc, char* argv[])
{
    double carrier = 300e9;
    double scanPeriod = 0.05;
    double duration = 0.8;
    std::string plot = "nr.png";
    ThzCommandLine cmd(__FILE__,
                       "nr's goodput in the office while a person crosses its beam, as CSV.");
    cmd.AddValue("carrier", "The true carrier in Hz", carrier, 1e11, 1e12);
    cmd.AddValue("scanPeriod", "From one beam scan to the next, in s", scanPeriod, 1e-3, 10);
    cmd.AddValue("duration", "The simulated time in s", duration, 0.02, 2);
    cmd.AddOutput("plot", "The picture", plot);
    cmd.Parse(argc, argv);

    const Ptr<Node> base = CreateNode({0.7, 3, 1.6});
    const Ptr<Node> user = CreateNode({5.7, 3, 1.2});
    const auto person = CreateObjectWithAttributes<ThzBlocker>("PositionStep", DoubleValue(0.005));
    CreateNode({3, 2.4, 0}, {0, 1.5, 0})->AggregateObject(person);

    ThzChannelHelper thz;
    thz.SetScene("office");
    const Ptr<SpectrumChannel> channel = thz.CreateForArrays(carrier);
    ThzChannelHelper::GetLossModel(channel)->GetScene()->AddBlocker(person);

    const auto scan = CreateObject<IdealBeamformingHelper>();
    scan->SetAttribute("BeamformingMethod", TypeIdValue(CellScanBeamforming::GetTypeId()));
    scan->SetAttribute("BeamformingPeriodicity", TimeValue(Seconds(scanPeriod)));
    RefineScan(scan);
    const auto core = CreateObject<NrPointToPointEpcHelper>();
    const auto nr = CreateObject<NrHelper>();
    nr->SetBeamformingHelper(scan);
    nr->SetEpcHelper(core);
    OperationBandInfo band = CreateBand(nr, channel);
    nr->SetGnbAntennaAttribute("NumRows", UintegerValue(8));
    nr->SetGnbAntennaAttribute("NumColumns", UintegerValue(4));
    nr->SetUeAntennaAttribute("NumRows", UintegerValue(8));
    nr->SetUeAntennaAttribute("NumColumns", UintegerValue(4));
    nr->SetGnbPhyAttribute("Numerology", UintegerValue(3));
    nr->SetGnbPhyAttribute("TxPower", DoubleValue(5));
    const auto parts = CcBwpCreator::GetAllBwps({band});
    const NetDeviceContainer baseDevice = nr->InstallGnbDevice(base, parts);
    const NetDeviceContainer userDevice = nr->InstallUeDevice(user, parts);
    InternetStackHelper().Install(user);
    const InetSocketAddress address(core->AssignUeIpv4Address(userDevice).GetAddress(0), 9);
    Attach(nr, userDevice, baseDevice);

    OnOffHelper source("ns3::UdpSocketFactory", address);
    source.SetConstantRate(DataRate("700Mbps"), 1400);
    source.Install(core->GetPgwNode()).Start(MilliSeconds(40));
    const auto sink = DynamicCast<PacketSink>(
        PacketSinkHelper("ns3::UdpSocketFactory", address).Install(user).Get(0));

    double blocks = 0; // that arrived whole in this step
    double streams = 0;
    NrHelper::GetUePhy(userDevice.Get(0), 0)
        ->GetSpectrumPhy()
        ->TraceConnectWithoutContext(
            "RxPacketTraceUe",
            Callback<void, RxPacketTraceParams>([&](RxPacketTraceParams block) {
                blocks += block.m_corrupt ? 0 : 1;
                streams += block.m_corrupt ? 0 : CountStreams(block);
            }));

    constexpr double STEP = 0.02; // s
    std::vector<double> times;
    std::vector<double> goodputs;
    std::cout << "time_s,goodput_mbps,streams\n";
    for (int step = 1; step <= std::lround(duration / STEP); ++step)
    {
        const uint64_t before = sink->GetTotalRx();
        blocks = streams = 0;
        Simulator::Stop(Seconds(STEP));
        Simulator::Run();
        times.push_back(step * STEP);
        goodputs.push_back(8e-6 * (sink->GetTotalRx() - before) / STEP);
        std::cout << times.back() << ',' << goodputs.back() << ','
                  << (blocks > 0 ? streams / blocks : 0) << '\n';
    }
    Simulator::Destroy();
    if (!plot.empty())
    {
        ThzPlot("nr in the office; a person is in the direct path from 0.3 to 0.5 s",
                "Time (s)",
                "Goodput (Mb/s)")
            .Add("", times, goodputs, ThzPlot::LINE_POINTS)
            .SetYRange(0, NAN)
            .Save(plot);
    }
    return 0;
}

} // namespace

int
main(int argc, char* argv[])
{
    Config::SetDefaultFailSafe("ns3::LteRlcUm::MaxTxBufferSize", UintegerValue(500'000));
    Config::SetDefaultFailSafe("ns3::NrRlcUm::MaxTxBufferSize", UintegerValue(500'000));
    return ThzRunProgram(Run, argc, argv);
}

#endif
