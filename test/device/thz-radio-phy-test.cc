// SPDX-License-Identifier: GPL-2.0-only

#include "test/device/radio-fixture.h"

#include "ns3/boolean.h"
#include "ns3/config.h"
#include "ns3/friis-spectrum-propagation-loss.h"
#include "ns3/pointer.h"
#include "ns3/single-model-spectrum-channel.h"
#include "ns3/thz-capacity.h"
#include "ns3/thz-noise.h"
#include "ns3/waveform-generator.h"

using namespace ns3;
using namespace ns3::thz;

THZ_TEST_SUITE("thz-radio-phy");

namespace
{

constexpr uint32_t TEN_BLOCKS = 1680; //!< bytes at the code rate 14/15

/** Have one of ns-3's own PHYs send once, with the radios' own power density, on other bands. */
void
Jam(RadioBench& bench, double fMin, double fMax, Time duration)
{
    auto signal = Create<SpectrumSignalParameters>();
    signal->psd = Create<SpectrumValue>(ThzCreateBands(fMin, fMax, 3));
    *signal->psd = 0.01 / NARROW;
    signal->duration = duration;
    signal->txPhy = CreateObject<WaveformGenerator>();
    signal->txPhy->SetMobility(CreateObject<ConstantPositionMobilityModel>());
    // Later releases of ns-3 apply no scalar loss between two ends at one place
    signal->txPhy->GetMobility()->SetPosition({0, 0, 0.01});
    CreateObject<Node>()->AggregateObject(signal->txPhy->GetMobility());
    bench.channel->StartTx(signal);
}

/** Put two radios in open air, on 17.28 GHz round a frequency, with a mean SNR in dB. */
void
AddOutdoorLink(RadioBench& bench, double centre, double meanSnrDb)
{
    bench.channel = ThzChannelHelper().Create();
    bench.radio.SetMacAttribute("Rate", StringValue("BPSK-14/15"));
    bench.radio.SetPhyAttribute("CenterFrequency", DoubleValue(centre));
    bench.radio.SetPhyAttribute("ChannelWidth", DoubleValue(17.28e9));
    bench.radio.SetPhyAttribute("Bins", UintegerValue(64));
    bench.radio.SetAntenna("ns3::ThzLensAntennaModel");
    bench.Add({{0, 0, 0}, {50, 0, 0}});
    bench.GetPhy(0)->Steer(bench.GetPhy(1));
    bench.GetPhy(1)->Steer(bench.GetPhy(0));
    const double mean = Sum(*bench.GetPhy(0)->GetSnrAt(bench.GetPhy(1))) / 64;
    bench.GetPhy(0)->SetAttribute("TxPower", DoubleValue(0.01 * FromDb(meanSnrDb) / mean));
}

} // namespace

THZ_TEST(FrameTakesItsPreambleHeaderAndBlocks)
{
    RadioBench bench;
    bench.Add();
    const Time duration = bench.Shoot(0, 1, "16QAM-14/15", 3, 1000);
    // 24,000 bits fill 18 blocks of 1344, and a block is 360 chips.
    THZ_EXPECT_NEAR(duration.GetSeconds(), (3328 + 1440 + 18 * 360) * CHIP, 0.5e-9, "duration");
    THZ_EXPECT_TEXT(ErrorOf([&] { bench.Shoot(0, 1, "BPSK-11/15", 1, 100); }), "still being sent");
    bench.Run(1e-4);
    THZ_EXPECT_NEAR(bench[1].lastReceived.GetSeconds(),
                    duration.GetSeconds() + 1e-8,
                    1e-9,
                    "3 m later");

    ThzRadioFrame frame;
    frame.control = Create<Packet>(33);
    bench.GetPhy(0)->SetAttribute("PreambleChips", UintegerValue(5120));
    THZ_EXPECT_NEAR(bench.GetPhy(0)->GetDuration(frame).GetSeconds(),
                    (5120 + 2 * 1440) * CHIP,
                    0.5e-9,
                    "133 bytes of header");
}

THZ_TEST(MeasuredLossMatchesTheCurve)
{
    for (const auto& [name, loss] : {std::pair{"QPSK-14/15", 0.5},
                                     {"QPSK-14/15", 0.02},
                                     {"64QAM-14/15", 0.1},
                                     {"OOK-14/15", 0.9}})
    {
        RadioBench bench;
        const double snr = ThzRadioRate(name).GetRequiredSinr(loss, 10);
        bench.SetSnr(ToDb(snr));
        bench.Add();
        for (int i = 0; i < 40; ++i)
        {
            bench.Run(bench.Shoot(0, 1, name, 250, TEN_BLOCKS).GetSeconds() + 1e-6);
        }
        THZ_EXPECT_NEAR(bench[1].sinrDb, ToDb(snr), 0.001, "the SNR, by Planck's law");
        THZ_EXPECT_NEAR(bench[1].reasons[ThzRadioDropReason::PAYLOAD_ERROR] / 1e4,
                        loss,
                        3.3 * std::sqrt(loss * (1 - loss) / 1e4),
                        name);
    }
}

THZ_TEST(SmallPacketsShareTheFateOfTheirBlock)
{
    RadioBench bench;
    bench.SetSnr(ToDb(ThzRadioRate("QPSK-14/15").GetRequiredSinr(0.2)));
    bench.Add();
    bench.Shoot(0, 1, "QPSK-14/15", 8000, 42); // four to a block
    bench.Run(0.01);
    const uint32_t lost = bench[1].reasons[ThzRadioDropReason::PAYLOAD_ERROR];
    THZ_EXPECT(lost % 4 == 0, lost);
    THZ_EXPECT_NEAR(lost / 8000.0, 0.2, 3.3 * std::sqrt(0.2 * 0.8 / 2000), "the block error rate");
}

THZ_TEST(ForeignSignalHurtsOnlyItsBinsAndItsTime)
{
    RadioBench bench;
    bench.Add();
    const double packetTime = 10 * 720 * CHIP;
    bench.Shoot(0, 1, "QPSK-14/15", 10, TEN_BLOCKS);
    bench.Run(4768 * CHIP + 4.5 * packetTime);
    Jam(bench, 250e9, 253.8e9, Seconds(2 * packetTime));
    bench.Run(0.02);

    // The lower half of the band is hit for half of packet 4, all of 5, and half of 6.
    const std::vector<double> shares{0, 0, 0, 0, 0.5, 1, 0.5, 0, 0, 0};
    THZ_EXPECT(bench[1].sinrs.size() == 10 && bench[1].received.size() == 7,
               bench[1].received.size());
    for (size_t i = 0; i < bench[1].sinrs.size(); ++i)
    {
        THZ_EXPECT_NEAR(ToDb(bench[1].sinrs[i][3]), -ToDb(1e-3 + shares[i]), 0.05, "packet " << i);
        THZ_EXPECT_NEAR(ToDb(bench[1].sinrs[i][4]), 30, 0.01, "packet " << i);
    }
}

THZ_TEST(ForeignSignalsAddAndHoldTheCarrier)
{
    RadioBench bench;
    bench.SetSnr(1);
    bench.Add();
    Jam(bench, 252.72e9, 254.88e9, MicroSeconds(100));
    bench.Run(1e-6);
    THZ_EXPECT(bench.GetPhy(0)->GetBusyUntil() <= Simulator::Now(), "1 dB is under CcaThreshold");
    Jam(bench, 252.72e9, 254.88e9, MicroSeconds(49));
    bench.Run(1e-6);
    THZ_EXPECT(bench.GetPhy(0)->GetBusyUntil() == MicroSeconds(50), "4 dB is over it");
    bench[0].Send(bench[1], 1);
    bench.Run(47e-6);
    THZ_EXPECT(bench[0].rates.empty(), "the MAC waits");
    bench.Run(10e-6);
    THZ_EXPECT(!bench[0].rates.empty(), "and then sends");
}

THZ_TEST(OnlyOverlappingChannelsInterfere)
{
    // The other link is on the next channel, on one that covers a quarter of ours, or on ours.
    for (const auto& [offset, overlap] : {std::pair{1.0, 0.0}, {0.75, 0.25}, {0.0, 1.0}})
    {
        RadioBench bench;
        bench.Add();
        bench.radio.SetPhyAttribute("CenterFrequency", DoubleValue(253.8e9 + offset * NARROW));
        bench.Add({{0, 5, 0}, {3, 5, 0}});
        bench.Shoot(0, 1, "16QAM-14/15", 5, 1000);
        bench.Shoot(2, 3, "16QAM-14/15", 6, 1000);
        bench.Run(1e-4);
        const double error = overlap / (1 + 1 / 1.001) + (1 - overlap) / 1001;
        THZ_EXPECT_NEAR(bench[1].sinrDb, ToDb(1 / error - 1), 0.01, overlap);
        THZ_EXPECT(bench[1].received.size() == (overlap > 0 ? 0 : 5), overlap);
        THZ_EXPECT(bench[3].received.size() == (overlap > 0 ? 0 : 6), overlap);
    }
}

THZ_TEST(EachLostAttemptHasItsReason)
{
    const auto reasonsAfter = [](double snrDb, const std::function<void(RadioBench&)>& upset) {
        RadioBench bench;
        bench.SetSnr(snrDb);
        bench.Add({{0, 0, 0}, {3, 0, 0}, {0, 3, 0}});
        bench.Shoot(0, 1, "QPSK-14/15", 2, 1000);
        bench.Run(1e-6);
        upset(bench);
        bench.Run(1e-4);
        std::ostringstream text;
        for (const auto& [reason, count] : bench[1].reasons)
        {
            text << count << ' ' << reason << ", ";
        }
        text << bench[1].received.size() << " received";
        return text.str();
    };
    const auto nothing = [](RadioBench&) {};
    THZ_EXPECT_TEXT(reasonsAfter(-4, nothing), "2 too weak, 0 received");
    THZ_EXPECT_TEXT(reasonsAfter(-2, nothing), "2 header error, 0 received");
    THZ_EXPECT_TEXT(reasonsAfter(4, nothing), "2 payload error, 0 received");
    THZ_EXPECT_TEXT(reasonsAfter(30, [](RadioBench& b) { b.Shoot(1, 2, "BPSK-11/15", 1, 100); }),
                    "2 transmitting, 0 received");
    THZ_EXPECT_TEXT(reasonsAfter(30,
                                 [](RadioBench& b) {
                                     b.GetPhy(1)->SetAttribute("ChannelNumber", UintegerValue(2));
                                 }),
                    "2 retuned, 0 received");
    THZ_EXPECT_TEXT(reasonsAfter(30, [](RadioBench& b) { b.Shoot(2, 1, "BPSK-11/15", 3, 100); }),
                    "3 collision, 2 header error, 0 received");
    const auto shout = [](RadioBench& b) {
        b.GetPhy(2)->SetAttribute("TxPower", DoubleValue(1));
        b.Shoot(2, 1, "BPSK-11/15", 3, 100);
    };
    THZ_EXPECT_TEXT(reasonsAfter(30, shout), "2 collision, 3 received");
}

THZ_TEST(FramesBackToBackAreBothReceived)
{
    // The second is sent before the first begins to arrive.
    RadioBench bench;
    bench.Add({{0, 0, 0}, {3000, 0, 0}});
    bench.Run(bench.Shoot(0, 1, "QPSK-14/15", 1, 100).GetSeconds());
    bench.Shoot(0, 1, "QPSK-14/15", 1, 100);
    bench.Run(1e-4);
    THZ_EXPECT(bench[1].received.size() == 2, bench[1].received.size());
}

THZ_TEST(RetuningTakesSettingsInAnyOrder)
{
    RadioBench bench;
    bench.Add();
    for (size_t i : {0, 1})
    {
        // After the first setting alone, the channel would reach below 0.1 THz.
        bench.GetPhy(i)->SetAttribute("CenterFrequency", DoubleValue(100.6e9));
        bench.GetPhy(i)->SetAttribute("ChannelWidth", DoubleValue(1e9));
        bench.GetPhy(i)->SetAttribute("Bins", UintegerValue(3 + i));
    }
    bench[0].Send(bench[1], 1);
    bench.Run(1e-4);
    THZ_EXPECT(bench[1].received.size() == 1 && bench[1].sinrs.at(0).GetValuesN() == 4, "received");
    THZ_EXPECT_NEAR(bench[1].sinrDb,
                    30 + ToDb(2.16 * Planck(253.8e9, 296) / Planck(100.6e9, 296)),
                    0.01,
                    "less noise");
}

THZ_TEST(AntennasCountOnceOnEveryChannel)
{
    // Friis's formula, with two horns of 20 dBi 2 m apart. Air takes under 0.01 dB.
    const double gainDb = 40 + 2 * ToDb(LIGHT_SPEED / (4 * PI * 2 * 253.8e9));
    const double expected = gainDb + ToDb(0.01 / (NARROW * Planck(253.8e9, 296))) - 8;
    for (bool stock : {true, false})
    {
        RadioBench bench;
        bench.channel = ThzChannelHelper().Create();
        if (stock)
        {
            bench.channel = CreateObject<SingleModelSpectrumChannel>();
            bench.channel->AddSpectrumPropagationLossModel(
                CreateObject<FriisSpectrumPropagationLossModel>());
        }
        bench.radio.SetAntenna("ns3::ThzHornAntennaModel",
                               "Gain",
                               DoubleValue(20),
                               "ReferenceFrequency",
                               DoubleValue(253.8e9));
        bench.Add({{0, 0, 0}, {0, 1.2, 1.6}});
        bench[0].Send(bench[1], 1);
        bench.Run(1e-4);
        THZ_EXPECT_NEAR(bench[1].sinrDb, expected, 0.03, "received, stock " << stock);
        THZ_EXPECT_NEAR(ToDb(ThzGetEffectiveSinr(*bench.GetPhy(0)->GetSnrAt(bench.GetPhy(1)))),
                        expected,
                        0.03,
                        "foreseen, stock " << stock);
    }
}

THZ_TEST(ColdBackgroundLeavesMolecularNoise)
{
    RadioBench bench;
    AddOutdoorLink(bench, 380e9, 10);
    bench.GetPhy(1)->SetAttribute("NoiseFigure", DoubleValue(0));
    bench.Shoot(0, 1, "BPSK-14/15", 1, 100);
    bench.Run(1e-5);
    PointerValue noise;
    bench.GetPhy(1)->GetAttribute("Noise", noise);
    noise.Get<ThzNoiseModel>()->SetAttribute("BackgroundTemperature", DoubleValue(0));
    bench.Shoot(0, 1, "BPSK-14/15", 1, 100);
    bench.Run(1e-5);

    // By Kirchhoff's law the air emits what it absorbs.
    const double k =
        bench.GetPhy(1)->GetMedium()->GetAbsorption(bench[1].sinrs.at(0).ConstBandsBegin()->fc);
    THZ_EXPECT_NEAR(bench[1].sinrs.at(0)[0] / bench[1].sinrs.at(1)[0],
                    1 - std::exp(-50 * k),
                    0.002,
                    "the share of the noise that is left");
}

THZ_TEST(WaterLineLosesPacketsAtTheSameMeanSnr)
{
    for (const auto& [centre, delivered] : {std::pair{287e9, 200U}, {380e9, 0U}})
    {
        RadioBench bench;
        AddOutdoorLink(bench, centre, 7);
        bench.Shoot(0, 1, "BPSK-14/15", 200, 1500);
        bench.Run(1e-3);
        THZ_EXPECT_NEAR(ToDb(Sum(bench[1].sinrs.at(0)) / 64), 7, 0.01, "the mean SNR");
        THZ_EXPECT_NEAR(bench[1].received.size(), delivered, 0, centre);
    }
}

THZ_TEST(EachAllocationWinsAtItsOwnAim)
{
    RadioBench bench;
    AddOutdoorLink(bench, 380e9, 3);
    std::vector<double> powers;
    bench.GetPhy(0)->TraceConnectWithoutContext(
        "Tx",
        Callback<void, const ThzRadioFrame&, Time, const SpectrumValue&>(
            [&](const ThzRadioFrame&, Time, const SpectrumValue& psd) {
                powers.push_back(Integral(psd));
            }));
    for (const char* allocation : {"Flat", "WaterFilling", "Mmse"})
    {
        bench.GetPhy(0)->SetAttribute("PowerAllocation", StringValue(allocation));
        bench.Shoot(0, 1, "BPSK-14/15", 1, 100);
        bench.Run(1e-5);
        THZ_EXPECT_NEAR(powers.back() / powers.front(), 1, 1e-9, "the same power");
    }
    const std::vector<SpectrumValue>& snr = bench[1].sinrs;
    for (size_t other : {0, 2})
    {
        THZ_EXPECT(ThzGetCapacity(snr.at(1)) > ThzGetCapacity(snr.at(other)), "capacity");
        THZ_EXPECT(ThzGetEffectiveSinr(snr.at(2)) > ThzGetEffectiveSinr(snr.at(other / 2)), "SINR");
    }
}

THZ_TEST(FitBinsUncoversTheFadingThatOneBinHides)
{
    // Two rays over a metal floor, 2 m and 2.83 m long.
    const auto scene = CreateObject<ThzScene>();
    scene->AddPolygon({{-5, -5, 0}, {5, -5, 0}, {5, 5, 0}, {-5, 5, 0}}, "metal");
    ThzChannelHelper thz;
    thz.SetScene(scene);
    RadioBench bench;
    bench.channel = thz.Create();
    bench.radio.SetPhyAttribute("TxPower", DoubleValue(1000));
    bench.radio.SetPhyAttribute("Bins", UintegerValue(1));
    bench.Add({{0, 0, 1}, {2, 0, 1}});
    bench.Shoot(0, 1, "BPSK-11/15", 1, 100);
    bench.Run(1e-5);
    const double hidden = bench[1].sinrDb;

    const uint32_t bins = ThzRadioHelper::FitBins(bench.devices);
    bench.Shoot(0, 1, "BPSK-11/15", 1, 100);
    bench.Run(1e-5);
    THZ_EXPECT(bins >= 16 && bins <= 256 && bench[1].sinrs.at(1).GetValuesN() == bins, bins);
    // For powers 1 and 1/2, the harmonic mean of |H|^2 is their difference: a third of the mean.
    THZ_EXPECT_NEAR(hidden - bench[1].sinrDb, ToDb(3), 0.15, "what one bin hides");
    THZ_EXPECT_TEXT(WarningsOf([&] { ThzRadioHelper::FitBins(bench.devices, 4); }), "maxBins, 4");
}

// ns-3's channel converts each signal to every band plan that a receiver has ever shown it.
THZ_TEST(FitBinsShowsTheChannelOnlyTheBinsThatItChooses)
{
    struct Channel : MultiModelSpectrumChannel
    {
        void AddRx(Ptr<SpectrumPhy> phy) override
        {
            most = std::max(most, phy->GetRxSpectrumModel()->GetNumBands());
            MultiModelSpectrumChannel::AddRx(phy);
        }

        size_t most{0};
    };

    RadioBench bench;
    const auto channel = CreateObject<Channel>();
    bench.channel = channel;
    bench.Add();
    THZ_EXPECT_NEAR(ThzRadioHelper::FitBins(bench.devices), 1, 0, "a flat channel");
    bench.Run(1e-6);
    THZ_EXPECT_NEAR(channel->most, 8, 0, "the bins that the radios began with");
}

THZ_TEST(NoiseFigureComesFromWhereverItWasSet)
{
    const auto figure = [] {
        DoubleValue db;
        CreateObject<ThzRadioPhy>()->GetAttribute("NoiseFigure", db);
        return db.Get();
    };
    THZ_EXPECT_NEAR(figure(), 8, 0, "nowhere");
    for (const double db : {3, 0})
    {
        Config::SetDefault("ns3::ThzNoiseModel::NoiseFigure", DoubleValue(db));
        THZ_EXPECT_NEAR(figure(), db, 0, "the noise model's default");
    }
    Config::SetDefault("ns3::ThzRadioPhy::NoiseFigure", StringValue("none"));
    THZ_EXPECT_NEAR(figure(), 8, 0, "both defaults as ConfigStore loads them");
    Config::SetDefault("ns3::ThzNoiseModel::NoiseFigure", DoubleValue(3));
    Config::SetDefault("ns3::ThzRadioPhy::NoiseFigure", DoubleValue(5));
    THZ_EXPECT_NEAR(figure(), 5, 0, "the radio's own wins");
}

// ConfigStore saves each attribute as a StringValue, and loads it as one.
THZ_TEST(SavingAndLoadingTheAttributesChangesNothing)
{
    for (const double centre : {0.0, 300.123456789e9})
    {
        const auto saved =
            CreateObjectWithAttributes<ThzRadioPhy>("CenterFrequency", DoubleValue(centre));
        const auto loaded = CreateObject<ThzRadioPhy>();
        for (const char* name : {"ChannelNumber", "CenterFrequency", "ChannelWidth", "NoiseFigure"})
        {
            StringValue text;
            saved->GetAttribute(name, text);
            loaded->SetAttribute(name, text);
        }
        loaded->SetAttribute("ChannelNumber", UintegerValue(1));
        DoubleValue inForce;
        loaded->GetAttribute("CenterFrequency", inForce);
        THZ_EXPECT_NEAR(inForce.Get(), centre > 0 ? centre : 253.8e9, 0.5, "the centre");
        THZ_EXPECT_NEAR(loaded->GetChannelWidth(), NARROW, 0.5, "the width");
    }
}

// Expected: unfocused at a quarter of D^2 / wavelength, a line loses (C^2 + S^2) / t^2 = -4.04 dB,
// with the Fresnel integrals at t = sqrt(2).
THZ_TEST(AnArrayThatFocusesIsAimedAtItsPeer)
{
    const auto sinrDb = [](bool focus) {
        RadioBench bench;
        bench.channel = ThzChannelHelper().Create();
        bench.Add({{0, 0, 0}, {Square(128) / 4 * LIGHT_SPEED / 253.8e9, 0, 0}});
        ObjectFactory array("ns3::ThzArrayAntennaModel",
                            "Rows",
                            UintegerValue(1),
                            "Columns",
                            UintegerValue(256),
                            "ReferenceFrequency",
                            DoubleValue(253.8e9),
                            "Focus",
                            BooleanValue(focus));
        bench.GetPhy(0)->SetAntenna(array.Create<AntennaModel>());
        bench.GetPhy(0)->Steer(bench.GetPhy(1));
        return ToDb(ThzGetEffectiveSinr(*bench.GetPhy(0)->GetSnrAt(bench.GetPhy(1))));
    };
    THZ_EXPECT_NEAR(sinrDb(true) - sinrDb(false), 4.04, 0.1, "what focusing gains");
}

THZ_TEST(BadSettingsSayWhatToChange)
{
    const auto errorWith = [](const std::function<void(RadioBench&)>& change) {
        RadioBench bench;
        return ErrorOf([&] {
            change(bench);
            bench.Add();
            bench[0].Send(bench[1], 1);
            bench.Run(1e-4);
        });
    };
    const auto band = [](double centre, double width) {
        return [=](RadioBench& bench) {
            ThzChannelHelper thz;
            thz.SetMedium("ns3::ThzAtmosphere", "AbsorptionModel", StringValue("ItuP676"));
            bench.channel = thz.Create();
            bench.radio.SetPhyAttribute("CenterFrequency", DoubleValue(centre));
            bench.radio.SetPhyAttribute("ChannelWidth", DoubleValue(width));
        };
    };
    THZ_EXPECT_TEXT(errorWith(band(60e9, 2e9)), "within 100 GHz to 10 THz");
    THZ_EXPECT_TEXT(errorWith(band(1e12, 2e9)), "change ChannelNumber, CenterFrequency");
    THZ_EXPECT_TEXT(errorWith(band(5e12, 9e12)), "Time::SetResolution(Time::FS)");
    if (Time::GetResolution() == Time::NS)
    {
        THZ_EXPECT_TEXT(errorWith(band(300e9, 69.12e9)), "Time::SetResolution(Time::PS)");
    }
    THZ_EXPECT_TEXT(errorWith([](RadioBench& b) { b.radio.SetMac("ns3::Node"); }),
                    "derived from ns3::ThzRadioMac");
    THZ_EXPECT_TEXT(errorWith([](RadioBench& b) { b.radio.SetAntenna("Lens"); }),
                    "unknown type 'Lens'");
    THZ_EXPECT_TEXT(
        errorWith([](RadioBench& b) { b.radio.Install(CreateObject<Node>(), b.channel); }),
        "install a MobilityModel");
    THZ_EXPECT_TEXT(errorWith([](RadioBench& b) { b.channel = nullptr; }), "needs a channel");
    THZ_EXPECT_TEXT(
        errorWith([](RadioBench& b) { b.radio.SetMacAttribute("MaxCw", UintegerValue(4)); }),
        "at least MinCw");

    RadioBench bench;
    bench.Add();
    THZ_EXPECT_TEXT(
        ErrorOf([&] { bench.GetPhy(0)->SetAttribute("ChannelNumber", UintegerValue(70)); }),
        "allowed: 1 to 69");
    THZ_EXPECT_TEXT(
        ErrorOf([&] { bench[0].device->GetMac()->SetAttribute("Rate", StringValue("fast")); }),
        "unknown rate 'fast'");
}
