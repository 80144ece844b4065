// SPDX-License-Identifier: GPL-2.0-only

// Which antenna belongs to which mobility model, and what else a script may count on.

#include "test/channel/link-fixture.h"

#include "ns3/global-value.h"
#include "ns3/node-container.h"
#include "ns3/simulator-impl.h"
#include "ns3/simulator.h"
#include "ns3/thz-radio-helper.h"

using namespace ns3;
using namespace ns3::fixture;

THZ_TEST_SUITE("thz-mounts");

namespace
{

/** Two nodes 3 m apart in a vacuum, whose radios have lenses of 30 dBi. */
struct TwoNodes
{
    TwoNodes()
    {
        nodes.Get(0)->AggregateObject(At({0, 0, 1}));
        nodes.Get(1)->AggregateObject(At({3, 0, 1}));
        model->GetMedium()->SetAttribute("AbsorptionModel", StringValue("None"));
        radio.SetAntenna("ns3::ThzLensAntennaModel", "Gain", DoubleValue(30));
        radio.SetPhyAttribute("ChannelNumber", UintegerValue(1));
    }

    ~TwoNodes()
    {
        Simulator::Destroy();
    }

    /** @return the devices of a new network, over which a packet has gone */
    NetDeviceContainer Connect() const
    {
        NetDeviceContainer devices = radio.Install(nodes, channel);
        devices.Get(0)->Send(Create<Packet>(100), devices.Get(1)->GetAddress(), 0x0800);
        Simulator::Stop(MilliSeconds(1));
        Simulator::Run();
        return devices;
    }

    Ptr<MobilityModel> OfNode(int i) const
    {
        return nodes.Get(i)->GetObject<MobilityModel>();
    }

    double GetGainDb(Ptr<MobilityModel> a, Ptr<MobilityModel> b) const
    {
        return Db((*model->GetGain(a, b, ThzCreateBands(3e11, 3.0001e11, 1)))[0]);
    }

    NodeContainer nodes{2U};
    Ptr<SpectrumChannel> channel{ThzChannelHelper().Create()};
    Ptr<Model> model{ThzChannelHelper::GetLossModel(channel)};
    ThzRadioHelper radio;
};

/** Friis, and both lenses. */
const double EXPECTED = 2 * Db(C / (4 * M_PI * 3e11 * 3)) + 60;

Ptr<MobilityModel>
OfRadio(Ptr<NetDevice> device)
{
    return DynamicCast<ThzRadioDevice>(device)->GetPhy()->GetMobility();
}

} // namespace

// Expected: Friis's law with the lenses' gains
THZ_TEST(NodesGiveTheGainOfTheirRadios)
{
    TwoNodes pair;
    pair.Connect();
    THZ_EXPECT_NEAR(pair.GetGainDb(pair.OfNode(0), pair.OfNode(1)), EXPECTED, 0.05, "by nodes");
}

// Expected: the same law
THZ_TEST(ANodeWithTwoRadiosMustNameOne)
{
    TwoNodes pair;
    const NetDeviceContainer networks[] = {pair.Connect(), pair.Connect()};
    for (const NetDeviceContainer& devices : networks)
    {
        THZ_EXPECT_NEAR(pair.GetGainDb(OfRadio(devices.Get(0)), OfRadio(devices.Get(1))),
                        EXPECTED,
                        0.05,
                        "by radios");
    }
    THZ_EXPECT_TEXT(ErrorOf([&] { pair.GetGainDb(pair.OfNode(0), pair.OfNode(1)); }), "2 radios");
}

// Expected: ns-3's building models look for what is aggregated to the node's own mobility model
THZ_TEST(TheLossTraceNamesTheNodesOwnMobilityModels)
{
    for (const int networks : {1, 2})
    {
        TwoNodes pair;
        int signals = 0;
        int ofNodes = 0;
        pair.model->TraceConnectWithoutContext(
            "Loss",
            Callback<void, Ptr<const MobilityModel>, Ptr<const MobilityModel>, double>(
                [&](Ptr<const MobilityModel> a, Ptr<const MobilityModel> b, double) {
                    ++signals;
                    ofNodes += a->GetObject<Node>() && b->GetObject<Node>() ? 1 : 0;
                }));
        for (int i = 0; i < networks; ++i)
        {
            pair.Connect();
        }
        THZ_EXPECT(signals > 0 && ofNodes == signals, ofNodes << " of " << signals);
    }
}

// Expected: ns-3 lets the kind of simulator be chosen until the first use of it
THZ_TEST(MakingAModelDoesNotStartTheSimulator)
{
    Simulator::Destroy();
    const auto model = CreateObject<Model>();
    GlobalValue::Bind("SimulatorImplementationType", StringValue("ns3::RealtimeSimulatorImpl"));
    const std::string kind = Simulator::GetImplementation()->GetInstanceTypeId().GetName();
    GlobalValue::Bind("SimulatorImplementationType", StringValue("ns3::DefaultSimulatorImpl"));
    Simulator::Destroy();
    THZ_EXPECT(kind == "ns3::RealtimeSimulatorImpl", kind);
}
