// SPDX-License-Identifier: GPL-2.0-only

// Which antenna belongs to which mobility model, and what else a script may count on.

#include "test/channel/link-fixture.h"

#include "ns3/building.h"
#include "ns3/buildings-helper.h"
#include "ns3/global-value.h"
#include "ns3/node-container.h"
#include "ns3/oh-buildings-propagation-loss-model.h"
#include "ns3/simulator-impl.h"
#include "ns3/simulator.h"
#include "ns3/spectrum-analyzer.h"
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

    /** Put a stock PHY with no antenna on a node's mobility model. */
    void AddAnalyzer(int node) const
    {
        const auto analyzer = CreateObject<SpectrumAnalyzer>();
        analyzer->SetMobility(OfNode(node));
        analyzer->SetRxSpectrumModel(ThzCreateBands(2.5e11, 3.3e11, 1));
        channel->AddRx(analyzer);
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

// Expected: the same law
THZ_TEST(ANodeGivesTheGainOfTheRadioThatRemains)
{
    for (const int gone : {0, 1})
    {
        TwoNodes pair;
        NetDeviceContainer networks[2];
        networks[0] = pair.Connect();
        pair.radio.SetAntenna("ns3::ThzLensAntennaModel", "Gain", DoubleValue(25));
        networks[1] = pair.Connect();
        networks[gone].Get(0)->Dispose();
        networks[gone].Get(1)->Dispose();
        const double expected = gone == 0 ? EXPECTED - 10 : EXPECTED;
        THZ_EXPECT_NEAR(pair.GetGainDb(pair.OfNode(0), pair.OfNode(1)), expected, 0.05, "GetGain");

        const auto signal = Create<SpectrumSignalParameters>();
        signal->psd = Create<SpectrumValue>(ThzCreateBands(3e11, 3.0001e11, 1));
        *signal->psd = 1;
        const auto psd =
            pair.model->CalcRxPowerSpectralDensity(signal, pair.OfNode(0), pair.OfNode(1));
        THZ_EXPECT_NEAR(Db((*psd)[0]), expected, 0.05, "a direct call");
    }
}

// Expected: Friis's law with the lens of the other node alone
THZ_TEST(ANodesModelStaysWithAPhyThatHasNoAntenna)
{
    TwoNodes pair;
    pair.AddAnalyzer(1);
    pair.Connect();
    THZ_EXPECT_NEAR(pair.GetGainDb(pair.OfNode(0), pair.OfNode(1)),
                    EXPECTED - 30,
                    0.05,
                    "by nodes");
}

// Expected: the loss of the same signal with no other PHY about
THZ_TEST(ASignalKeepsItsAntennaWhenItsRadioMakesWay)
{
    std::vector<double> losses[2];
    for (const bool isShared : {false, true})
    {
        TwoNodes pair;
        if (isShared)
        {
            pair.AddAnalyzer(0);
        }
        pair.model->TraceConnectWithoutContext(
            "Loss",
            Callback<void, Ptr<const MobilityModel>, Ptr<const MobilityModel>, double>(
                [&](Ptr<const MobilityModel> a, Ptr<const MobilityModel> b, double loss) {
                    if (a == pair.OfNode(0) && b == pair.OfNode(1))
                    {
                        losses[isShared].push_back(loss);
                    }
                }));
        pair.Connect();
    }
    THZ_EXPECT_NEAR(losses[1].at(0), losses[0].at(0), 1e-6, "the first signal");
}

// Expected: what ns-3's model gives for the nodes' own mobility models, one of which is indoors
THZ_TEST(ABuildingsModelWorksOnTheEndsOfTheLossTrace)
{
    for (const int networks : {1, 2})
    {
        TwoNodes pair;
        CreateObject<Building>()->SetBoundaries(Box(2, 5, -1, 1, 0, 3));
        BuildingsHelper::Install(pair.nodes);
        const auto buildings = CreateObject<OhBuildingsPropagationLossModel>();
        const auto getLoss = [&](Ptr<const MobilityModel> a, Ptr<const MobilityModel> b) {
            return buildings->CalcRxPower(0,
                                          ConstCast<MobilityModel>(a),
                                          ConstCast<MobilityModel>(b));
        };
        // Its shadowing is drawn once for each pair of models, so a stand-in would get another.
        const double out = getLoss(pair.OfNode(1), pair.OfNode(0));
        const double in = getLoss(pair.OfNode(0), pair.OfNode(1));
        int signals = 0;
        pair.model->TraceConnectWithoutContext(
            "Loss",
            Callback<void, Ptr<const MobilityModel>, Ptr<const MobilityModel>, double>(
                [&](Ptr<const MobilityModel> a, Ptr<const MobilityModel> b, double) {
                    if (a->GetDistanceFrom(b) > 0)
                    {
                        ++signals;
                        THZ_EXPECT_NEAR(getLoss(a, b),
                                        a->GetPosition().x == 0 ? in : out,
                                        1e-9,
                                        networks << " networks");
                    }
                }));
        for (int i = 0; i < networks; ++i)
        {
            pair.Connect();
        }
        THZ_EXPECT(signals >= networks, signals << " signals");
    }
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
