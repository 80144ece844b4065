// SPDX-License-Identifier: GPL-2.0-only

#include "test/channel/link-fixture.h"

#include "ns3/adhoc-aloha-noack-ideal-phy-helper.h"
#include "ns3/aloha-noack-net-device.h"
#include "ns3/constant-spectrum-propagation-loss.h"
#include "ns3/cosine-antenna-model.h"
#include "ns3/half-duplex-ideal-phy.h"
#include "ns3/multi-model-spectrum-channel.h"
#include "ns3/node-container.h"
#include "ns3/pointer.h"
#include "ns3/simulator.h"
#include "ns3/thz-chiral-medium.h"
#include "ns3/thz-noise.h"
#include "ns3/thz-propagation-delay-model.h"

// The loss model on ns-3's own channels and PHYs.

using namespace ns3;
using namespace ns3::fixture;

THZ_TEST_SUITE("thz-packets");

namespace
{

const char* const CHANNELS[] = {"ns3::SingleModelSpectrumChannel",
                                "ns3::MultiModelSpectrumChannel"};

/** Stock ALOHA devices that send 2 Gb/s in 2 GHz; the first sends to all. */
struct Network
{
    Network(const ThzChannelHelper& helper,
            const std::vector<Vector>& places,
            double centre,
            double watts)
        : channel(helper.Create()),
          nodes(places.size())
    {
        for (size_t i = 0; i < places.size(); ++i)
        {
            nodes.Get(i)->AggregateObject(At(places[i]));
        }
        const auto bands = ThzCreateBands(centre - 1e9, centre + 1e9, 8);
        auto psd = Create<SpectrumValue>(bands);
        *psd = watts / 2e9;
        AdhocAlohaNoackIdealPhyHelper aloha;
        aloha.SetChannel(channel);
        aloha.SetTxPowerSpectralDensity(psd);
        aloha.SetNoisePowerSpectralDensity(ThzCreateThermalNoise(bands, 296));
        aloha.SetPhyAttribute("Rate", DataRateValue(DataRate("2Gbps")));
        devices = aloha.Install(nodes);
    }

    Ptr<HalfDuplexIdealPhy> Phy(size_t i) const
    {
        return DynamicCast<HalfDuplexIdealPhy>(
            DynamicCast<AlohaNoackNetDevice>(devices.Get(i))->GetPhy());
    }

    /** @return how many of ten packets arrive, over all receivers */
    int Deliver() const
    {
        int delivered = 0;
        for (size_t i = 1; i < devices.GetN(); ++i)
        {
            devices.Get(i)->SetReceiveCallback(NetDevice::ReceiveCallback(
                [&delivered](Ptr<NetDevice>, Ptr<const Packet>, uint16_t, const Address&) {
                    return ++delivered > 0;
                }));
        }
        for (int i = 0; i < 10; ++i)
        {
            devices.Get(0)->Send(Create<Packet>(1000), devices.Get(0)->GetBroadcast(), 1);
        }
        Simulator::Run();
        return delivered;
    }

    Ptr<SpectrumChannel> channel;
    NodeContainer nodes;
    NetDeviceContainer devices;
};

/** A PHY with no device, which keeps what it receives. */
struct Probe : SpectrumPhy
{
    static Ptr<Probe> Attach(Ptr<SpectrumChannel> channel,
                             Ptr<MobilityModel> at,
                             Ptr<const SpectrumModel> bands)
    {
        auto probe = CreateObject<Probe>();
        probe->mobility = at;
        probe->bands = bands;
        channel->AddRx(probe);
        return probe;
    }

    void Send(Ptr<SpectrumChannel> channel)
    {
        auto params = Create<SpectrumSignalParameters>();
        params->psd = Create<SpectrumValue>(bands);
        *params->psd = 1;
        params->duration = MicroSeconds(1);
        params->txPhy = this;
        params->txAntenna = antenna;
        channel->StartTx(params);
    }

    void StartRx(Ptr<SpectrumSignalParameters> params) override
    {
        received = ToValues(params->psd);
        arrival = Simulator::Now();
    }

    void SetDevice(Ptr<NetDevice>) override
    {
    }

    Ptr<NetDevice> GetDevice() const override
    {
        return nullptr;
    }

    void SetMobility(Ptr<MobilityModel> model) override
    {
        mobility = model;
    }

    Ptr<MobilityModel> GetMobility() const override
    {
        return mobility;
    }

    void SetChannel(Ptr<SpectrumChannel>) override
    {
    }

    Ptr<const SpectrumModel> GetRxSpectrumModel() const override
    {
        return bands;
    }

    Ptr<Object> GetAntenna() const override
    {
        return antenna;
    }

    Ptr<MobilityModel> mobility;
    Ptr<const SpectrumModel> bands;
    Ptr<AntennaModel> antenna;
    std::vector<double> received;
    Time arrival;
};

/** Two probes 10 m apart in vacuum, with one narrow band at 300 GHz. */
struct Pair
{
    explicit Pair(Ptr<SpectrumChannel> on)
        : channel(on)
    {
    }

    /** @return the gain of one signal in dB */
    double Send()
    {
        rx->received.clear();
        Simulator::ScheduleNow(&Probe::Send, tx, channel);
        Simulator::Run();
        return Db(rx->received.at(0));
    }

    Ptr<SpectrumChannel> channel;
    Ptr<SpectrumModel> bands{ThzCreateBands(2.9999e11, 3.0001e11, 1)};
    Ptr<Probe> tx{Probe::Attach(channel, At({0, 0, 0}), bands)};
    Ptr<Probe> rx{Probe::Attach(channel, At({10, 0, 0}), bands)};
};

const double FRIIS = 20 * std::log10(C / (4 * M_PI * 3e11 * 10));

ThzChannelHelper
InVacuum(const std::string& channel = CHANNELS[1])
{
    ThzChannelHelper helper;
    helper.SetChannel(channel);
    helper.SetMedium("ns3::ThzAtmosphere", "AbsorptionModel", StringValue("None"));
    return helper;
}

} // namespace

// Expected: 4 m lose 98 dB at 500 GHz, and the water line takes some 70 dB more
THZ_TEST(TheWaterLineStopsALink)
{
    for (const char* type : CHANNELS)
    {
        ThzChannelHelper helper;
        helper.SetChannel(type);
        THZ_EXPECT(Network(helper, {{0, 0, 0}, {4, 0, 0}}, 500e9, 1).Deliver() == 10, type);
        THZ_EXPECT(Network(helper, {{0, 0, 0}, {4, 0, 0}}, 557e9, 1).Deliver() == 0, type);
    }
}

// Expected: beside the line, wetter air shortens the range
THZ_TEST(HumidityLowersThroughput)
{
    std::vector<Vector> places(12);
    for (size_t i = 0; i < places.size(); ++i)
    {
        places[i].x = i;
    }
    int last = 1000;
    for (const double humidity : {5, 40, 100})
    {
        ThzChannelHelper helper;
        helper.SetMedium("ns3::ThzAtmosphere", "RelativeHumidity", DoubleValue(humidity));
        const int delivered = Network(helper, places, 545e9, 1).Deliver();
        THZ_EXPECT(delivered > 0 && delivered < last, delivered << " at " << humidity << " %");
        last = delivered;
    }
}

// Expected: 10 uW need both lenses' gain, along the straight line or by the wall's mirror point
THZ_TEST(LensesDeliverWhereTheyAim)
{
    for (const bool onPhy : {true, false})
    {
        auto scene = MakeRoom({6, 4, 3}, {0.03e-3});
        ThzChannelHelper helper;
        helper.SetScene(scene);
        const Network network(helper, {{1, 2, 1}, {5, 2, 1}}, 3e11, 1e-5);
        THZ_EXPECT(network.Deliver() == 0, "without lenses");
        const Ptr<ThzLensAntennaModel> lenses[] = {CreateObject<ThzLensAntennaModel>(),
                                                   CreateObject<ThzLensAntennaModel>()};
        auto aim = [&](const Vector& point) {
            for (size_t i = 0; i < 2; ++i)
            {
                lenses[i]->PointAt(point);
                onPhy ? network.Phy(i)->SetAntenna(lenses[i])
                      : ThzChannelHelper::SetAntenna(network.channel, network.Phy(i), lenses[i]);
            }
            return network.Deliver();
        };
        THZ_EXPECT(aim({3, 2, 1}) == 10, "facing");
        lenses[1]->SetDirection({0, 1, 0});
        THZ_EXPECT(network.Deliver() == 0, "one turned away");
        scene->AddBox({2.8, 1.5, 0}, {3.2, 2.5, 3}, "absorber");
        THZ_EXPECT(aim({3, 2, 1}) == 0, "facing a pillar");
        THZ_EXPECT(aim({3, 4, 1}) == 10, "by the wall");
    }
}

// Expected: the overlap of two waists of 8 mm at 10 m, 4 / (4 + (lambda z / (pi w^2))^2)
THZ_TEST(AGainCountsOnceWhereverTheAntennaIsPut)
{
    const double overlap = Db(4 / (4 + std::pow(C / 3e11 * 10 / (M_PI * 64e-6), 2)));
    for (const char* type : CHANNELS)
    {
        for (const std::string where : {"PHY", "helper", "both", "own channel"})
        {
            Ptr<SpectrumChannel> channel = InVacuum(type).Create();
            if (where == "own channel")
            {
                channel = ObjectFactory(type).Create<SpectrumChannel>();
                channel->AddSpectrumPropagationLossModel(MakeModel(nullptr));
            }
            Pair pair(channel);
            for (const auto& probe : {pair.tx, pair.rx})
            {
                const auto lens = LensAt({}, {5, 0, 0}, 8e-3).antenna;
                probe->antenna = where == "helper" ? nullptr : lens;
                if (where == "helper" || where == "both")
                {
                    ThzChannelHelper::SetAntenna(channel, probe, lens);
                }
            }
            THZ_EXPECT_NEAR(pair.Send(), overlap, 0.01, type << ", " << where);
        }
    }
}

// Expected: Friis over the mirror path, times the antennas' peak gains
THZ_TEST(AStockAntennaAppliesToEachPath)
{
    auto scene = CreateObject<ThzScene>();
    scene->AddPolygon({{0, 5, -1}, {10, 5, -1}, {10, 5, 1}, {0, 5, 1}}, "metal");
    ThzChannelHelper helper = InVacuum();
    helper.SetScene(scene);
    const auto channel = helper.Create();
    ThzChannelHelper::GetLossModel(channel)->SetAttribute("Diffraction", BooleanValue(false));
    Pair pair(channel);
    for (const auto& probe : {pair.tx, pair.rx})
    {
        probe->antenna =
            CreateObjectWithAttributes<CosineAntennaModel>("Orientation",
                                                           DoubleValue(probe == pair.tx ? 45 : 135),
                                                           "HorizontalBeamwidth",
                                                           DoubleValue(20),
                                                           "MaxGain",
                                                           DoubleValue(15));
    }
    THZ_EXPECT_NEAR(pair.Send(), FRIIS - Db(2) + 30, 0.05, "by the wall");
}

// Expected: the model's own answer, which no channel has touched
THZ_TEST(AStockAntennasNullAndZeroDistanceSpoilNothing)
{
    // The narrow beam has -3,000 dB on the straight line. Behind it the gain is exactly 0, and
    // the channel drops the signal: that is where later releases of ns-3 put an end at no distance.
    for (const auto& [distance, beamwidth] : {std::pair{0.0, 60.0}, {10.0, 2.85}})
    {
        auto scene = CreateObject<ThzScene>();
        scene->AddPolygon({{-9, 5, -1}, {10, 5, -1}, {10, 5, 1}, {-9, 5, 1}}, "metal");
        ThzChannelHelper helper = InVacuum();
        helper.SetScene(scene);
        Pair pair(helper.Create());
        pair.rx->mobility->SetPosition({distance, 0, 0});
        pair.rx->antenna = CreateObjectWithAttributes<CosineAntennaModel>("Orientation",
                                                                          DoubleValue(135),
                                                                          "HorizontalBeamwidth",
                                                                          DoubleValue(beamwidth));
        const auto gain =
            ThzChannelHelper::GetLossModel(pair.channel)
                ->GetGain({{0, 0, 0}}, {{distance, 0, 0}, pair.rx->antenna}, pair.bands);
        THZ_EXPECT_NEAR(pair.Send(), Db((*gain)[0]), 1e-6, distance << " m");
    }
}

// Expected: Friis times each receiver's own gain
THZ_TEST(OneNodeCarriesSeveralAntennas)
{
    for (const bool onPhy : {true, false})
    {
        Pair pair(InVacuum().Create());
        pair.channel->SetAttribute("MaxLossDb", DoubleValue(20));
        const auto dropped = Probe::Attach(pair.channel, pair.rx->mobility, pair.bands);
        const auto second = Probe::Attach(pair.channel, pair.rx->mobility, pair.bands);
        for (const auto& [probe, db] :
             {std::pair(pair.rx, 7), std::pair(dropped, -30), std::pair(second, 12)})
        {
            const auto antenna = CreateObjectWithAttributes<CosineAntennaModel>("Orientation",
                                                                                DoubleValue(180),
                                                                                "MaxGain",
                                                                                DoubleValue(db));
            onPhy ? void(probe->antenna = antenna)
                  : ThzChannelHelper::SetAntenna(pair.channel, probe, antenna);
        }
        for (int signal = 0; signal < 2; ++signal)
        {
            THZ_EXPECT_NEAR(pair.Send(), FRIIS + 7, 0.001, "the first");
            THZ_EXPECT_NEAR(Db(second->received.at(0)), FRIIS + 12, 0.001, "the second");
        }
    }
}

// Expected: Friis and 20 dB
THZ_TEST(ExtraLossAppliesAndIsTraced)
{
    ThzChannelHelper helper = InVacuum();
    helper.SetLossAttribute(
        "ExtraLoss",
        PointerValue(
            CreateObjectWithAttributes<ConstantSpectrumPropagationLossModel>("Loss",
                                                                             DoubleValue(20))));
    Pair pair(helper.Create());
    pair.tx->antenna = CreateObjectWithAttributes<CosineAntennaModel>("MaxGain", DoubleValue(6));
    double traced = 0;
    ThzChannelHelper::GetLossModel(pair.channel)
        ->TraceConnectWithoutContext(
            "Loss",
            Callback<void, Ptr<const MobilityModel>, Ptr<const MobilityModel>, double>(
                [&traced](Ptr<const MobilityModel>, Ptr<const MobilityModel>, double db) {
                    traced = db;
                }));
    THZ_EXPECT_NEAR(pair.Send(), FRIIS + 6 - 20, 0.001, "received");
    THZ_EXPECT_NEAR(-traced, FRIIS + 6 - 20, 0.001, "traced");
}

// Expected: distance times sqrt(permittivity) over c
THZ_TEST(SignalsTravelAtTheMediumsSpeed)
{
    Pair pair(InVacuum().Create());
    pair.Send();
    THZ_EXPECT_NEAR(pair.rx->arrival.GetSeconds(), 10 / C, 1e-9, "in air");
    const auto medium = CreateObjectWithAttributes<ThzChiralMedium>("Permittivity",
                                                                    DoubleValue(9),
                                                                    "Chirality",
                                                                    DoubleValue(0));
    ThzChannelHelper::GetLossModel(pair.channel)->SetMedium(medium);
    const Time start = Simulator::Now();
    pair.Send();
    THZ_EXPECT_NEAR((pair.rx->arrival - start).GetSeconds(), 30 / C, 1e-9, "in a dielectric");
    const auto alone =
        CreateObjectWithAttributes<ThzPropagationDelayModel>("Medium", PointerValue(medium));
    THZ_EXPECT_NEAR(alone->GetDelay(At({}), At({0, 100, 0})).GetSeconds(), 300 / C, 1e-9, "alone");
}

THZ_TEST(SetUpsThatCountWronglyAreNamed)
{
    Pair scalar(InVacuum().Create());
    scalar.channel->AddPropagationLossModel(CreateObject<FriisPropagationLossModel>());
    THZ_EXPECT_TEXT(WarningsOf([&] { scalar.Send(); }), "counted twice");

    Pair chained(InVacuum().Create());
    chained.channel->AddSpectrumPropagationLossModel(
        CreateObject<ConstantSpectrumPropagationLossModel>());
    THZ_EXPECT_TEXT(WarningsOf([&] { chained.Send(); }), "ExtraLoss");
    THZ_EXPECT_TEXT(ErrorOf([&] { MakeModel(nullptr)->Install(chained.channel); }), "ExtraLoss");
    THZ_EXPECT_TEXT(ErrorOf([&] { InVacuum("ns3::Node"); }), "no SpectrumChannel");

    // Before the simulation starts, a model that was added by hand does not know its channel
    Pair early(CreateObject<MultiModelSpectrumChannel>());
    early.channel->AddSpectrumPropagationLossModel(MakeModel(nullptr));
    early.tx->antenna = CreateObjectWithAttributes<CosineAntennaModel>("MaxGain", DoubleValue(6));
    WarningsOf([&] {
        early.tx->Send(early.channel);
        Simulator::Run();
    });
    THZ_EXPECT_NEAR(Db(early.rx->received.at(0)), FRIIS + 6, 0.001, "still counted once");

    const Network network(InVacuum(), {{0, 0, 0}, {1, 0, 0}}, 3e11, 1);
    const auto model = ThzChannelHelper::GetLossModel(network.channel);
    network.Phy(0)->SetAntenna(CreateObject<CosineAntennaModel>());
    model->SetAntenna(network.Phy(0)->GetMobility(), CreateObject<ThzLensAntennaModel>());
    THZ_EXPECT_TEXT(ErrorOf([&] { model->GetEnd(network.Phy(0)->GetMobility()); }), "two antennas");
}
