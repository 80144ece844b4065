// SPDX-License-Identifier: GPL-2.0-only

#include "test/device/radio-fixture.h"

#include "ns3/rng-seed-manager.h"

#include <algorithm>
#include <set>

using namespace ns3;
using namespace ns3::thz;

THZ_TEST_SUITE("thz-radio-mac");

namespace
{

const std::vector<Vector> SQUARE{{0, 0, 1}, {3, 0, 1}, {0, 3, 1}, {3, 3, 1}};

/** @return for each radio of a lossy, overloaded network when it last received, and how much */
std::vector<std::pair<Time, size_t>>
RunLossy(const std::string& mac, uint64_t run)
{
    const uint64_t before = RngSeedManager::GetRun();
    RngSeedManager::SetRun(run);
    RadioBench bench(mac);
    bench.radio.SetMacAttribute("Rate", StringValue("QPSK-14/15"));
    bench.SetSnr(7.5);
    bench.Add(SQUARE);
    for (size_t i = 0; i < 4; ++i)
    {
        bench[i].Send(bench[(i + 1) % 4], 100);
    }
    bench.Run(0.02);
    RngSeedManager::SetRun(before);
    std::vector<std::pair<Time, size_t>> outcome;
    for (size_t i = 0; i < 4; ++i)
    {
        outcome.emplace_back(bench[i].lastReceived, bench[i].received.size());
    }
    return outcome;
}

/** Put radios with lenses in a room whose only reflector is a metal wall at y = 2. */
Ptr<ThzScene>
UseMirrorRoom(RadioBench& bench)
{
    const auto scene = CreateObject<ThzScene>();
    scene->AddPolygon({{-5, 2, 0}, {9, 2, 0}, {9, 2, 3}, {-5, 2, 3}}, "metal");
    ThzChannelHelper thz;
    thz.SetScene(scene);
    bench.channel = thz.Create();
    bench.radio.SetAntenna("ns3::ThzLensAntennaModel", "Gain", DoubleValue(25));
    bench.radio.SetPhyAttribute("TxPower", DoubleValue(2e-4));
    return scene;
}

} // namespace

THZ_TEST(SaturatedGoodputIsWhatTheFrameTimingGives)
{
    // 64 packets of 1500 + 22 bytes fill 580 blocks, each 240 chips of 64QAM.
    const double empty = (3328 + 1440) * CHIP;
    const double exchange = 2 * empty + 580 * 240 * CHIP + 200e-9 + 2 * 10e-9;
    // Contention adds Sifs, two slots and a mean of 7.5 more; polling adds Sifs.
    for (const auto& [mac, gap] : {std::pair{CONTENTION, 200e-9 + 9.5 * 200e-9}, {POLLING, 200e-9}})
    {
        RadioBench bench(mac);
        bench.radio.SetMacAttribute("MaxAggregation", UintegerValue(64));
        bench.radio.SetQueueSize(QueueSize("10000p"));
        bench.Add();
        bench[0].Send(bench[1], 10'000, 1500);
        bench.Run(1e-3);
        const Time start = bench[1].lastReceived;
        const size_t before = bench[1].received.size();
        bench.Run(1e-2);
        const double packets = bench[1].received.size() - before;
        const double expected = 64 / (exchange + gap);
        THZ_EXPECT_NEAR(packets / (bench[1].lastReceived - start).GetSeconds(),
                        expected,
                        0.003 * expected,
                        mac);
    }
}

THZ_TEST(EveryPacketIsDeliveredOncePendingOrDropped)
{
    // At 7.3 dB payloads fail; at 1 dB headers and acknowledgements do, too.
    for (const auto& [rate, snrDb] : {std::pair{"QPSK-14/15", 7.3}, {"BPSK-11/15", 1.1}})
    {
        for (const std::string& mac : {CONTENTION, POLLING})
        {
            RadioBench bench(mac);
            bench.radio.SetMacAttribute("Rate", StringValue(rate));
            bench.radio.SetMacAttribute("RetryLimit", UintegerValue(2));
            bench.radio.SetQueueSize(QueueSize("60p"));
            bench.SetSnr(snrDb);
            bench.Add(SQUARE);
            bench.Hide(1, 2);
            size_t sent = 0;
            std::vector<uint64_t> settled;
            for (size_t step = 0; step < 400; ++step)
            {
                if (step < 200)
                {
                    bench[step % 4].Send(bench[(step + 1 + step / 4 % 3) % 4], 20, 300 + step);
                    sent += 20;
                }
                bench.Run(step < 200 ? 37e-6 : 500e-6);
                settled.clear();
                size_t pending = 0;
                for (size_t i = 0; i < 4; ++i)
                {
                    settled.insert(settled.end(),
                                   bench[i].received.begin(),
                                   bench[i].received.end());
                    settled.insert(settled.end(), bench[i].dropped.begin(), bench[i].dropped.end());
                    pending += bench[i].device->GetNPendingPackets();
                }
                NS_TEST_ASSERT_MSG_EQ(settled.size() + pending, sent, mac << ", step " << step);
            }
            THZ_EXPECT(std::set(settled.begin(), settled.end()).size() == sent,
                       "each once, " << mac);
            for (const auto reason :
                 {ThzRadioDropReason::RETRY_LIMIT, ThzRadioDropReason::QUEUE_FULL})
            {
                THZ_EXPECT(bench[0].received.size() > 20 &&
                               bench[0].reasons[reason] + bench[3].reasons[reason] > 0,
                           "every fate occurs, " << mac << ' ' << reason);
            }
        }
    }
}

THZ_TEST(RetriesRepairLossInOrder)
{
    for (const std::string& mac : {CONTENTION, POLLING})
    {
        RadioBench bench(mac);
        bench.radio.SetMacAttribute("Rate", StringValue("QPSK-14/15"));
        bench.radio.SetDeviceAttribute("Mtu", UintegerValue(2000));
        bench.SetSnr(ToDb(ThzRadioRate("QPSK-14/15").GetRequiredSinr(0.2, 10)));
        bench.Add();
        bench[1].Send(bench[0], 2000, 1680 - 22);
        bench.Run(0.02);
        const std::vector<uint64_t>& received = bench[0].received;
        THZ_EXPECT(received.size() == 2000 && std::is_sorted(received.begin(), received.end()),
                   mac);
        // The failures before a success are geometric: mean p / (1 - p), variance p / (1 - p)^2.
        THZ_EXPECT_NEAR(bench[0].reasons[ThzRadioDropReason::PAYLOAD_ERROR], 500, 3.3 * 25, mac);
    }
}

THZ_TEST(AFullQueueMakesRoomForRelayedPacketsAndCopies)
{
    RadioBench bench(POLLING);
    bench.radio.SetQueueSize(QueueSize("600p"));
    bench.radio.SetMacAttribute("MaxAggregation", UintegerValue(4));
    bench.Add(SQUARE);
    bench[0].Send(bench[1], 600);
    bench[0].device->Send(Create<Packet>(100), Mac48Address::GetBroadcast(), EXPERIMENTAL);
    bench[2].Send(bench[3], 10);
    for (int i = 0; i < 1000; ++i)
    {
        bench[0].Send(bench[1], 600 - bench[0].device->GetQueue()->GetNPackets());
        bench.Run(1e-6);
    }
    THZ_EXPECT(bench[2].received.size() == 1, bench[2].received.size());
    THZ_EXPECT(bench[3].received.size() == 11, bench[3].received.size());
}

THZ_TEST(RetuningDuringAnExchangeLosesNothing)
{
    RadioBench bench;
    bench.radio.SetMacAttribute("Rate", StringValue("BPSK-11/15"));
    bench.radio.SetMacAttribute("MaxAggregation", UintegerValue(1));
    bench.Add();
    bench[0].Send(bench[1], 1000, 100);
    bench[1].Send(bench[0], 1000, 100);
    for (int i = 0; i < 1000; ++i)
    {
        bench.Run(31e-6);
        for (const size_t radio : {0, 1})
        {
            bench.GetPhy(radio)->SetAttribute("ChannelNumber", UintegerValue(i % 2 ? 1 : 49));
        }
    }
    THZ_EXPECT(bench[0].received.size() + bench[1].received.size() == 2000, "all arrive");
}

THZ_TEST(DeviceNamesWhatItRefuses)
{
    RadioBench bench;
    bench.SetSnr(-20);
    bench.Add();
    bench.Add();
    bench[0].Send(bench[1], 1, 1501);
    bench[0].Send(bench[2], 1);
    bench[0].Send(bench[1], 1);
    bench.Run(0.01);
    const std::map<ThzRadioDropReason, uint32_t> expected{{ThzRadioDropReason::TOO_LARGE, 1},
                                                          {ThzRadioDropReason::UNKNOWN_PEER, 1},
                                                          {ThzRadioDropReason::RETRY_LIMIT, 1}};
    THZ_EXPECT(bench[0].reasons == expected, "one of each");
    THZ_EXPECT(bench[1].reasons[ThzRadioDropReason::TOO_WEAK] == 8,
               "the first attempt and seven more");
}

THZ_TEST(SameSeedGivesTheSameRun)
{
    for (const std::string& mac : {CONTENTION, POLLING})
    {
        const auto first = RunLossy(mac, 1);
        THZ_EXPECT(RunLossy(mac, 2) != first, "another run, " << mac);
        THZ_EXPECT(RunLossy(mac, 1) == first, "the same run, " << mac);
    }
}

THZ_TEST(RateFollowsTheMeasuredSinr)
{
    for (const std::string& mac : {CONTENTION, POLLING})
    {
        RadioBench bench(mac);
        bench.Add();
        // Each SNR is at least 1 dB from where the table and the margin change the rate.
        for (const auto& [snrDb, rate] : {std::pair{30.0, "64QAM-14/15"},
                                          {7.5, "QPSK-11/15"},
                                          {3.5, "BPSK-11/15"},
                                          {19.5, "64QAM-11/15"}})
        {
            bench.SetSnr(snrDb);
            bench[0].Send(bench[1], 1000);
            bench.Run(0.01);
            THZ_EXPECT_TEXT(bench[0].rates.back(), rate);
        }
        THZ_EXPECT(bench[0].rates.front() == "BPSK-11/15", "the base rate, until the first report");
        THZ_EXPECT(bench[1].received.size() == 4000, "nothing is lost on the way down");
    }
}

THZ_TEST(ContendersCollideAsBianchiPredictsAndShareFairly)
{
    RadioBench bench;
    bench.radio.SetMacAttribute("MaxAggregation", UintegerValue(1));
    bench.radio.SetMacAttribute("MaxCw", UintegerValue(16));
    bench.radio.SetMacAttribute("RetryLimit", UintegerValue(100));
    bench.radio.SetMacAttribute("Rate", StringValue("QPSK-14/15"));
    bench.Add(SQUARE);
    for (size_t i = 1; i < 4; ++i)
    {
        bench[i].Send(bench[0], 2000, 100);
    }
    bench.Run(0.03);
    const double attempts = bench[1].rates.size() + bench[2].rates.size() + bench[3].rates.size();
    // With a fixed window W each sends in a slot with chance 2 / (W + 1). The model takes the
    // stations to be independent, which is good to about a tenth.
    THZ_EXPECT_NEAR(1 - bench[0].received.size() / attempts,
                    1 - Square(1 - 2.0 / 17),
                    0.03,
                    "collisions");
    for (size_t i = 1; i < 4; ++i)
    {
        THZ_EXPECT_NEAR(bench[i].rates.size() / attempts,
                        1.0 / 3,
                        0.03,
                        "the share of station " << i);
    }
}

THZ_TEST(BroadcastReachesEveryOtherMemberOnce)
{
    for (const char* antenna : {"ns3::ThzIsotropicAntennaModel", "ns3::ThzLensAntennaModel"})
    {
        for (const std::string& mac : {CONTENTION, POLLING})
        {
            RadioBench bench(mac);
            bench.channel = ThzChannelHelper().Create();
            bench.radio.SetAntenna(antenna);
            bench.radio.SetPhyAttribute("TxPower", DoubleValue(1));
            bench.Add(SQUARE);
            for (size_t i = 0; i < 4; ++i)
            {
                bench[i].device->Send(Create<Packet>(100),
                                      Mac48Address::GetBroadcast(),
                                      EXPERIMENTAL);
                bench.Run(1e-3);
            }
            for (size_t i = 0; i < 4; ++i)
            {
                const std::vector<uint64_t>& got = bench[i].received;
                THZ_EXPECT(got.size() == 3 && std::set(got.begin(), got.end()).size() == 3,
                           mac << antenna);
            }
        }
    }
}

THZ_TEST(LensesServeAllStationsAtAnyDistance)
{
    for (const std::string& mac : {CONTENTION, POLLING})
    {
        RadioBench bench(mac);
        bench.channel = ThzChannelHelper().Create();
        bench.radio.SetAntenna("ns3::ThzLensAntennaModel");
        bench.radio.SetPhyAttribute("TxPower", DoubleValue(0.1));
        bench.Add({{0, 0, 0}, {20, 0, 0}, {0, 600, 0}, {-5, -5, 3}});
        for (size_t i = 1; i < 4; ++i)
        {
            bench[i].Send(bench[0], 300);
            bench[0].Send(bench[i], 300);
        }
        bench.Run(0.01);
        for (size_t i = 0; i < 4; ++i)
        {
            THZ_EXPECT_NEAR(bench[i].received.size(), i == 0 ? 900 : 300, 0, mac << ' ' << i);
        }
    }
}

THZ_TEST(BlockedLinkMovesToTheReflectionAndBack)
{
    for (const auto& [mac, steering] :
         {std::pair{POLLING, "BestPath"}, {CONTENTION, "BestPath"}, {POLLING, "Direct"}})
    {
        RadioBench bench(mac);
        const Ptr<ThzScene> scene = UseMirrorRoom(bench);
        const auto feet = CreateObject<ConstantPositionMobilityModel>();
        const auto person = CreateObjectWithAttributes<ThzBlocker>("Width", DoubleValue(1));
        person->AggregateObject(feet);
        scene->AddBlocker(person);
        bench.radio.SetPhyAttribute("Steering", StringValue(steering));
        bench.Add({{0, 0, 1}, {4, 0, 1}});

        std::vector<double> sinrDb;
        for (double y : {-5, 0, -5})
        {
            feet->SetPosition({2, y, 0});
            bench[1].Send(bench[0], 100);
            bench.Run(0.011);
            bench[0].Send(bench[1], 1);
            bench.Run(0.001);
            sinrDb.push_back(bench[1].sinrDb);
        }
        if (std::string(steering) == "Direct")
        {
            THZ_EXPECT(sinrDb[1] < 0 && bench[1].received.size() == 2, "the link breaks");
        }
        else
        {
            // The mirror image is sqrt(2) times as far.
            THZ_EXPECT_NEAR(sinrDb[0] - sinrDb[1], ToDb(2), 0.1, mac);
            THZ_EXPECT(bench[0].received.size() == 300 && bench[1].received.size() == 3, mac);
        }
        THZ_EXPECT_NEAR(sinrDb[2], sinrDb[0], 0.05, "back again, " << mac);
    }
}

THZ_TEST(BeamsFollowAMovedStationUnlessFixed)
{
    for (const auto& [steering, delivered] :
         {std::pair{"BestPath", 2}, {"Direct", 2}, {"Fixed", 1}})
    {
        RadioBench bench(POLLING);
        UseMirrorRoom(bench);
        bench.Add({{0, 0, 1}, {4, 0, 1}});
        bench[0].Send(bench[1], 1);
        bench.Run(1e-3);
        for (size_t i : {0, 1})
        {
            bench.GetPhy(i)->SetAttribute("Steering", StringValue(steering));
        }
        bench.nodes.Get(1)->GetObject<MobilityModel>()->SetPosition({0, -4, 1});
        bench[0].Send(bench[1], 1);
        bench.Run(1e-3);
        THZ_EXPECT_NEAR(bench[1].received.size(), delivered, 0, steering);
    }
}

THZ_TEST(PeersCarryOnWhenADeviceIsDisposedOf)
{
    for (const std::string& mac : {CONTENTION, POLLING})
    {
        // A signal takes 1 us to the last radio, so the steps meet it in flight in each direction.
        for (int step = 0; step < 40; ++step)
        {
            RadioBench bench(mac);
            bench.channel = ThzChannelHelper().Create();
            bench.radio.SetAntenna("ns3::ThzLensAntennaModel");
            bench.radio.SetPhyAttribute("TxPower", DoubleValue(0.1));
            bench.Add({{0, 0, 0}, {3, 0, 0}, {0, 300, 0}});
            bench[0].Send(bench[2], 3, 100);
            bench.Run(step * 0.7e-6);
            bench[2].device->Dispose();
            bench[2].Send(bench[0], 1);
            bench[0].Send(bench[2], 1);
            bench[0].device->Send(Create<Packet>(100), Mac48Address::GetBroadcast(), EXPERIMENTAL);
            bench[0].Send(bench[1], 20);
            bench[1].Send(bench[0], 20);
            bench.Run(2e-3);
            THZ_EXPECT(bench[0].received.size() == 20 && bench[1].received.size() == 21,
                       mac << step);
            THZ_EXPECT_NEAR(bench[2].received.size() + bench[0].dropped.size(), 4, 0, mac << step);
        }
    }
}

THZ_TEST(AnAccessPointCanBeDisposedOfAsItReceives)
{
    RadioBench bench(POLLING);
    bench.Add();
    bench.Add();
    bench[0].device->TraceConnectWithoutContext(
        "MacRx",
        Callback<void, Ptr<const Packet>>([&](Ptr<const Packet>) { bench[0].device->Dispose(); }));
    bench.Hide(0, 2);
    bench.Hide(0, 3);
    bench.Hide(1, 2);
    bench.Hide(1, 3);
    bench[1].Send(bench[0], 5);
    bench.Run(1e-3);
    bench[3].Send(bench[2], 5);
    bench.Run(1e-3);
    THZ_EXPECT(bench[0].received.size() == 1 && bench[2].received.size() == 5, "the other network");
}
