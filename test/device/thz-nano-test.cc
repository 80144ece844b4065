// SPDX-License-Identifier: GPL-2.0-only

#include "test/device/radio-fixture.h"

#include "ns3/basic-energy-harvester-helper.h"
#include "ns3/device-energy-model.h"
#include "ns3/inet-socket-address.h"
#include "ns3/internet-stack-helper.h"
#include "ns3/ipv4-address-helper.h"
#include "ns3/packet-sink-helper.h"
#include "ns3/packet-sink.h"
#include "ns3/thz-nano-helper.h"
#include "ns3/udp-client-server-helper.h"

#include <set>
#include <tuple>

using namespace ns3;
using namespace ns3::thz;

THZ_TEST_SUITE("thz-nano");

namespace
{

constexpr double BITS = 8 * (30 + 20); //!< of a frame with 30 bytes

/** Nano devices, by default in a vacuum at 296 K, whose frames last long enough for nanoseconds. */
struct NanoBench
{
    NanoBench()
    {
        thz.SetMedium("ns3::ThzDielectricMedium");
        nano.SetPhyAttribute("SpreadingFactor", DoubleValue(1e4));
    }

    NanoBench(const NanoBench&) = delete;
    NanoBench& operator=(const NanoBench&) = delete;

    ~NanoBench()
    {
        Simulator::Destroy();
    }

    /** Add a device at each position. */
    void Add(const std::vector<Vector>& positions)
    {
        for (const Vector& position : positions)
        {
            nodes.Add(CreateNode(position));
        }
        devices = nano.Install(nodes, thz.Create());
        ThzNanoHelper::AssignStreams(devices, 0);
        using Sent = Ptr<const Packet>;
        for (uint32_t i = 0; i < devices.GetN(); ++i)
        {
            Get(i)->TraceConnectWithoutContext("MacRx", Callback<void, Sent>([this](Sent packet) {
                                                   received.insert(packet->GetUid());
                                               }));
            Get(i)->TraceConnectWithoutContext(
                "Drop",
                Callback<void, Sent, ThzRadioDropReason>([this](Sent, ThzRadioDropReason reason) {
                    ++reasons[reason];
                    ++dropped;
                }));
        }
    }

    /** Add a device at the origin, and others on a ring round it. */
    void AddRing(int count, double radius)
    {
        std::vector<Vector> places{{0, 0, 0}};
        for (int i = 0; i < count; ++i)
        {
            places.emplace_back(radius * std::cos(2 * PI * i / count),
                                radius * std::sin(2 * PI * i / count),
                                0);
        }
        Add(places);
    }

    Ptr<ThzNanoDevice> Get(uint32_t i) const
    {
        return DynamicCast<ThzNanoDevice>(devices.Get(i));
    }

    double GetSnr(uint32_t from, uint32_t to) const
    {
        return Get(from)->GetPhy()->GetSnrAt(Get(to)->GetPhy());
    }

    void Send(uint32_t from, uint32_t to, uint32_t size = 30) const
    {
        Get(from)->Send(Create<Packet>(size), Get(to)->GetAddress(), EXPERIMENTAL);
    }

    ThzChannelHelper thz;                           //!< makes the channel
    ThzNanoHelper nano;                             //!< makes the devices
    NodeContainer nodes;                            //!< all
    NetDeviceContainer devices;                     //!< one on each
    std::multiset<uint64_t> received;               //!< by uid
    std::map<ThzRadioDropReason, uint32_t> reasons; //!< of the drops
    size_t dropped{0};                              //!< in all
};

/** @return the SNR of a pulse of 100 fs and 1 pJ, by Friis, Beer and Planck, in steps of 1 GHz */
double
GetExpectedSnr(const ThzMedium& medium, double distance, double fMax)
{
    double snr = 0;
    double total = 0;
    for (double f = 100.5e9; f < fMax; f += 1e9)
    {
        const double x = Square(2 * PI * f * 100e-15);
        const double gain =
            Square(LIGHT_SPEED / (4 * PI * distance * f * medium.GetRefractiveIndex(f))) *
            std::exp(-medium.GetAbsorption(f) * distance);
        snr += x * std::exp(-x) * gain / Planck(f, 296);
        total += x * std::exp(-x);
    }
    return 1e-12 * snr / total;
}

} // namespace

THZ_TEST(PulsesHaveTheSnrOfTheirSpectrumInEveryMedium)
{
    for (const auto& [preset, distance, fMax] :
         {std::tuple{"", 0.0123, 10e12}, {"Skin", 0.0011, 2e12}, {"Blood", 0.0027, 2e12}})
    {
        // With a scene, even an empty one, each link is computed and none interpolated.
        for (const bool scene : {false, true})
        {
            NanoBench bench;
            const auto medium =
                ObjectFactory("ns3::ThzDielectricMedium", "Preset", StringValue(preset))
                    .Create<ThzMedium>();
            bench.thz.SetMedium(medium);
            bench.thz.SetScene(scene ? CreateObject<ThzScene>() : nullptr);
            bench.nano.SetPhyAttribute("MaxFrequency", DoubleValue(fMax));
            bench.Add({{0, 0, 0}, {0.6 * distance, 0, 0.8 * distance}});
            THZ_EXPECT_NEAR(ToDb(bench.GetSnr(0, 1)),
                            ToDb(GetExpectedSnr(*medium, distance, fMax)),
                            0.03,
                            preset << scene);
        }
    }
}

// Expected: coherent on-off keying loses a bit with Q(sqrt(E / 2 N0)), for pulses of the energy E.
THZ_TEST(NoiseLosesFramesAsTheBitErrorRateSays)
{
    NanoBench bench;
    bench.Add({{0, 0, 0}, {0.01, 0, 0}});
    bench.Get(0)->GetPhy()->SetAttribute("PulseEnergy",
                                         DoubleValue(1e-12 * 18 / bench.GetSnr(0, 1)));
    for (int i = 0; i < 4000; ++i)
    {
        bench.Send(0, 1);
        RadioBench::Run(1e-6);
    }
    const double expected = std::pow(1 - 0.0013499, BITS); // Q(3)
    THZ_EXPECT_NEAR(bench.received.size() / 4000.0, expected, 0.026, "3.3 standard deviations");
    THZ_EXPECT(bench.reasons[ThzRadioDropReason::PAYLOAD_ERROR] + bench.received.size() == 4000,
               "the rest");
}

// Expected: the pulses of two frames meet with the chance 2 / SpreadingFactor, and one of equal
// strength then spoils the frame. So of n at once, each survives with (1 - 2 / beta)^(n - 1).
THZ_TEST(InterleavedFramesCollideAsTheClosedFormSays)
{
    for (const auto& [senders, beta] : {std::pair{2, 10.0}, {10, 100.0}, {50, 100.0}, {50, 1000.0}})
    {
        NanoBench bench;
        bench.nano.SetPhyAttribute("SpreadingFactor", DoubleValue(beta));
        bench.AddRing(senders, 0.005);
        const int rounds = 10'000 / senders;
        for (int round = 0; round < rounds; ++round)
        {
            for (int i = 1; i <= senders; ++i)
            {
                bench.Send(i, 0, 15'000);
            }
            RadioBench::Run(1e-4);
        }
        const double expected = std::pow(1 - 2 / beta, senders - 1);
        // Frames fail in pairs, which doubles the variance.
        THZ_EXPECT_NEAR(bench.received.size() / 1e4,
                        expected,
                        3.3 * std::sqrt(2 * expected * (1 - expected) / 1e4),
                        senders << " at " << beta);
        THZ_EXPECT(bench.reasons[ThzRadioDropReason::COLLISION] + bench.received.size() == 10'000,
                   "the rest");
    }
}

// Expected: a pulse of under half the amplitude cannot cross the threshold.
THZ_TEST(AWeakColliderDoesNoHarm)
{
    NanoBench bench;
    bench.nano.SetPhyAttribute("SpreadingFactor", DoubleValue(2));
    bench.nano.SetPhyAttribute("PulseEnergy", DoubleValue(1e-10));
    bench.Add({{0, 0, 0}, {0.002, 0, 0}, {-0.005, 0, 0}});
    bench.Send(1, 0, 65'000);
    bench.Send(2, 0, 65'000);
    RadioBench::Run(1e-5);
    THZ_EXPECT(bench.received.size() == 1 && bench.reasons[ThzRadioDropReason::COLLISION] == 1,
               bench.received.size());
}

THZ_TEST(EveryPacketIsDeliveredOncePendingOrDropped)
{
    for (const uint32_t retries : {0, 1, 20})
    {
        NanoBench bench;
        bench.nano.SetDeviceAttribute("RetryLimit", UintegerValue(retries));
        bench.AddRing(4, 0.01);
        const double energy = 1e-12 * 17 / bench.GetSnr(1, 0);
        for (uint32_t i = 0; i <= 4; ++i)
        {
            bench.Get(i)->GetPhy()->SetAttribute("PulseEnergy", DoubleValue(energy));
        }
        for (size_t step = 0; step < 400; ++step)
        {
            step % 2 ? bench.Send(1 + step / 2 % 4, 0) : bench.Send(0, 1 + step / 2 % 4);
            RadioBench::Run(step % 16 == 15 ? 3e-4 : 0.13e-6);
            size_t pending = 0;
            for (uint32_t i = 0; i <= 4; ++i)
            {
                pending += bench.Get(i)->GetNPendingPackets();
            }
            NS_TEST_ASSERT_MSG_EQ(bench.received.size() + bench.dropped + pending,
                                  step + 1,
                                  retries);
        }
        RadioBench::Run(0.1);
        // A frame survives with (1 - Q(sqrt(8.5)))^400 = 0.49.
        const double lost = std::pow(0.51, retries + 1);
        THZ_EXPECT_NEAR(bench.dropped,
                        400 * lost,
                        3.3 * std::sqrt(400 * lost * (1 - lost)),
                        retries);
        THZ_EXPECT(std::set(bench.received.begin(), bench.received.end()).size() + bench.dropped ==
                       400,
                   "each once");
    }
}

// Expected: energy is conserved. A frame costs 200 pJ to send and 40 pJ to receive.
THZ_TEST(HarvestingSetsTheRateOfPackets)
{
    NanoBench bench;
    bench.nano.SetCapacitorAttribute("Capacity", DoubleValue(500e-12));
    bench.AddRing(1, 0.005);
    const auto sources = bench.nano.InstallCapacitors(bench.devices);
    BasicEnergyHarvesterHelper harvester;
    harvester.Set("HarvestablePower", StringValue("ns3::ConstantRandomVariable[Constant=10e-9]"));
    harvester.Set("PeriodicHarvestedPowerUpdateInterval", TimeValue(MilliSeconds(1)));
    harvester.Install(sources.Get(1));
    RadioBench::Run(1);
    THZ_EXPECT_NEAR(sources.Get(1)->GetRemainingEnergy(), 500e-12, 1e-18, "no more than it holds");

    for (int i = 0; i < 100; ++i)
    {
        bench.Send(1, 0);
    }
    RadioBench::Run(0.995);
    // 500 + 9950 pJ pay for 52 frames, and the receiver's 500 pJ for 12 of them.
    THZ_EXPECT_NEAR(bench.received.size(), 12, 0, "received");
    THZ_EXPECT_NEAR(bench.reasons[ThzRadioDropReason::NO_ENERGY], 40, 0, "missed");
    THZ_EXPECT_NEAR(sources.Get(1)->GetRemainingEnergy(), 50e-12, 1e-14, "the sender's rest");
    THZ_EXPECT_NEAR(sources.Get(0)->GetRemainingEnergy(), 20e-12, 1e-14, "the receiver's");
    const auto model = sources.Get(1)->FindDeviceEnergyModels("ns3::ThzNanoEnergyModel").Get(0);
    THZ_EXPECT_NEAR(model->GetTotalEnergyConsumption(), 52 * 200e-12, 1e-15, "consumed");
}

// Expected: at 1 pJ for half the bits, 200 bytes and the header cost 880 pJ, and 30 bytes 200 pJ.
THZ_TEST(APacketThatNoFullCapacitorPaysForIsDropped)
{
    NanoBench bench;
    bench.nano.SetCapacitorAttribute("Capacity", DoubleValue(500e-12));
    bench.AddRing(1, 0.005);
    bench.nano.InstallCapacitors(bench.devices);
    bench.Send(1, 0, 200);
    bench.Send(1, 0);
    THZ_EXPECT_TEXT(WarningsOf([] { RadioBench::Run(1e-3); }), "costs 8.8e-10 J");
    THZ_EXPECT(bench.reasons[ThzRadioDropReason::TOO_LARGE] == 1, "the first");
    THZ_EXPECT(bench.received.size() == 1 && bench.Get(1)->GetNPendingPackets() == 0, "the next");
}

THZ_TEST(UdpRunsOverPulsesWhileADeviceIsDisposedOf)
{
    NanoBench bench;
    bench.AddRing(3, 0.005);
    InternetStackHelper().Install(bench.nodes);
    const InetSocketAddress to(
        Ipv4AddressHelper("10.0.0.0", "255.0.0.0").Assign(bench.devices).GetAddress(0),
        9);
    const auto sink =
        PacketSinkHelper("ns3::UdpSocketFactory", to).Install(bench.nodes.Get(0)).Get(0);
    UdpClientHelper client(to);
    client.SetAttribute("PacketSize", UintegerValue(50));
    client.SetAttribute("Interval", TimeValue(MilliSeconds(20)));
    client.Install(bench.nodes.Get(1));
    bench.Send(2, 3);
    bench.Send(3, 2);
    RadioBench::Run(1e-7);
    bench.Get(3)->Dispose();
    RadioBench::Run(0.09);
    THZ_EXPECT_NEAR(DynamicCast<PacketSink>(sink)->GetTotalRx(), 250, 0, "after ARP's broadcast");
    THZ_EXPECT(bench.reasons[ThzRadioDropReason::UNKNOWN_PEER] == 1, "the packet for it");
}

THZ_TEST(BadSettingsSayWhatToChange)
{
    const auto errorWith = [](const std::string& name, double value) {
        NanoBench bench;
        bench.nano.SetPhyAttribute("MaxFrequency", DoubleValue(5e12));
        bench.nano.SetPhyAttribute(name, DoubleValue(value));
        return ErrorOf([&] {
            bench.AddRing(1, 0.005);
            bench.Send(0, 1);
            RadioBench::Run(1e-5);
        });
    };
    THZ_EXPECT_TEXT(errorWith("MinFrequency", 6e12), "under MaxFrequency");
    if (Time::GetResolution() == Time::NS)
    {
        THZ_EXPECT_TEXT(errorWith("SpreadingFactor", 100), "Time::SetResolution(Time::PS)");
    }
    NanoBench bench;
    THZ_EXPECT_TEXT(ErrorOf([&] { bench.nano.Install(CreateObject<Node>(), bench.thz.Create()); }),
                    "has no position");
    THZ_EXPECT_TEXT(ErrorOf([&] { bench.nano.Install(CreateNode({}), nullptr); }),
                    "ThzChannelHelper");
}
