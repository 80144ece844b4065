// SPDX-License-Identifier: GPL-2.0-only

// How radios share the air: with other networks, with silent members, and while they are idle.

#include "test/device/radio-fixture.h"

#include "ns3/boolean.h"

#include <algorithm>

using namespace ns3;
using namespace ns3::thz;

THZ_TEST_SUITE("thz-radio-sharing");

// Expected: all that is offered, which is a hundredth of what the channel carries
THZ_TEST(PollingNetworksThatHearEachOtherFallOutOfStep)
{
    for (const bool skip : {true, false})
    {
        for (const size_t sender : {0, 1})
        {
            RadioBench bench(POLLING);
            bench.radio.SetMacAttribute("SkipIdlePolls", BooleanValue(skip));
            bench.Add();
            bench.Add({{0, 1, 0}, {3, 1, 0}});
            bench[sender].Offer(bench[1 - sender], 12e6);
            bench[2 + sender].Offer(bench[3 - sender], 12e6);
            bench.Run(0.0499);
            const size_t delivered =
                bench[1 - sender].received.size() + bench[3 - sender].received.size();
            THZ_EXPECT(delivered >= 99, delivered << " of 100, from member " << sender);
        }
    }
}

// Expected: silent members get 1/32 of the time, after four frames each that find them silent
THZ_TEST(SilentMembersLeaveTheAirToTheOthers)
{
    for (const std::string& mac : {CONTENTION, POLLING})
    {
        const auto goodput = [&](size_t silent) {
            RadioBench bench(mac);
            std::vector<Vector> places{{0, 0, 0}, {3, 0, 0}, {0, 3, 0}, {3, 3, 0}};
            places.resize(2 + silent);
            bench.Add(places);
            bench[0].Offer(bench[1], 10e9);
            for (size_t i = 2; i < 2 + silent; ++i)
            {
                bench.Hide(0, i);
                bench[0].Offer(bench[i], 10e9);
            }
            bench.Run(0.03);
            return static_cast<double>(bench[1].received.size());
        };
        const double alone = goodput(0);
        THZ_EXPECT_NEAR(goodput(1) / alone, 0.96, 0.03, mac);
        THZ_EXPECT_NEAR(goodput(2) / alone, 0.96, 0.03, mac);
    }
}

THZ_TEST(EverySilentMemberIsServedOnceItIsBack)
{
    for (const std::string& mac : {CONTENTION, POLLING})
    {
        RadioBench bench(mac);
        bench.Add({{0, 0, 0}, {3, 0, 0}, {0, 3, 0}, {3, 3, 0}});
        for (const size_t i : {1, 2, 3})
        {
            bench[0].Offer(bench[i], 2e9);
        }
        bench.Hide(0, 2);
        bench.Hide(0, 3);
        bench.Run(0.005);
        bench.SetSnr(0, 3, 30);
        bench.Run(0.01);
        THZ_EXPECT(bench[2].received.empty() && bench[3].received.size() > 1000,
                   mac << bench[3].received.size());
    }
}

THZ_TEST(CollisionsDoNotSlowTheRateButASteadyInterfererDoes)
{
    const auto goodput = [](const std::string& rate) {
        RadioBench bench;
        bench.radio.SetMacAttribute("Rate", StringValue(rate));
        bench.SetSnr(45);
        bench.Add(std::vector<Vector>{{0, 0, 0},
                                      {1, 0, 0},
                                      {2, 0, 0},
                                      {3, 0, 0},
                                      {4, 0, 0},
                                      {5, 0, 0},
                                      {6, 0, 0}});
        for (size_t i = 1; i <= 6; ++i)
        {
            bench.SetSnr(0, i, 24 + 3 * i); // so that the stronger of two frames is heard
            bench[i].Offer(bench[0], 3e9);
        }
        bench.Run(0.03);
        return static_cast<double>(bench[0].received.size());
    };
    // With no collision every link carries the fastest rate.
    const double ratio = goodput("Adaptive") / goodput("64QAM-14/15");
    THZ_EXPECT(ratio > 0.95, ratio);

    RadioBench bench(POLLING);
    bench.Add();
    bench.Add({{0, 5, 0}, {3, 5, 0}});
    bench.Hide(2, 0);
    bench.Hide(3, 0);
    bench.Hide(3, 1);
    bench.SetSnr(2, 3, 60);
    bench.SetSnr(2, 1, 17);
    bench[0].Offer(bench[1], 10e9);
    bench.Run(0.002);
    bench[2].Offer(bench[3], 20e9);
    bench.Run(0.003);
    // 30 dB over 17 dB and the noise leaves 12.9 dB.
    THZ_EXPECT_TEXT(bench[0].rates.back(), "16QAM-11/15");
    THZ_EXPECT(bench[0].reasons[ThzRadioDropReason::RETRY_LIMIT] == 0,
               "it adapts within a packet's attempts");
}

THZ_TEST(ABroadcastIsRepeatedOnlyToMembersInRange)
{
    RadioBench bench(POLLING);
    bench.SetSnr(1.2);
    bench.Add({{0, 0, 0}, {3, 0, 0}, {0, 3, 0}});
    bench.Hide(0, 2);
    for (int i = 0; i < 50; ++i)
    {
        bench[0].device->Send(Create<Packet>(100), Mac48Address::GetBroadcast(), EXPERIMENTAL);
        bench.Run(1e-3);
    }
    THZ_EXPECT_NEAR(bench[2].reasons[ThzRadioDropReason::TOO_WEAK], 50, 0, "one attempt each");
    THZ_EXPECT(bench[1].received.size() == 50 && !bench[1].reasons.empty(), "errors are repaired");
}

THZ_TEST(SkippedPollsSaveFramesAndKeepTheTiming)
{
    const auto run = [](bool skip) {
        RadioBench bench(POLLING);
        bench.radio.SetMacAttribute("SkipIdlePolls", BooleanValue(skip));
        bench.radio.SetMacAttribute("Rate", StringValue("QPSK-14/15"));
        bench.Add({{0, 0, 0}, {3, 0, 0}, {0, 6, 0}, {9, 0, 0}, {0, -3, 0}});
        std::vector<Time> arrivals;
        for (size_t i = 0; i < 20; ++i)
        {
            bench.Run(0.777e-3);
            const auto [from, to] = i % 2 ? std::pair{0UL, 1 + i % 4} : std::pair{1 + i % 4, 0UL};
            bench[from].Send(bench[to], 1);
            bench.Run(0.2e-3);
            arrivals.push_back(bench[to].lastReceived);
        }
        return std::pair(arrivals, bench[0].frames);
    };
    const auto [arrivals, polls] = run(true);
    const auto [expected, allPolls] = run(false);
    size_t same = 0;
    while (same < arrivals.size() && Abs(arrivals[same] - expected[same]) < NanoSeconds(500))
    {
        ++same;
    }
    THZ_EXPECT(same == arrivals.size(), "the first to differ: " << same);
    // One poll for each of 10 packets down, two for each of 10 up, and one in 16 IdleIntervals
    THZ_EXPECT(polls <= 30 + 13 && allPolls > 8 * polls, polls << " against " << allPolls);
}

// Expected: a Gaussian beam falls by 12 (angle / width)^2 dB, at both ends
THZ_TEST(ABeamStaysWhereItWasTrained)
{
    for (const char* steering : {"BestPath", "Direct"})
    {
        for (const auto& [interval, degrees] : {std::pair{10.0, 3.0}, {0.02, 0.6}, {0.0, 0.0}})
        {
            RadioBench bench;
            bench.channel = ThzChannelHelper().Create();
            bench.radio.SetAntenna("ns3::ThzHornAntennaModel", "Beamwidth", DoubleValue(6));
            bench.radio.SetPhyAttribute("Steering", StringValue(steering));
            bench.radio.SetPhyAttribute("TrainingInterval", TimeValue(Seconds(interval)));
            bench.Add({{0, 0, 0}, {5, 0, 0}});
            bench.nodes.Get(1)->GetObject<ConstantVelocityMobilityModel>()->SetVelocity(
                {0, 5 * std::tan(3 * PI / 180) / 0.05, 0});
            std::vector<double> sinrDb;
            for (int step = 0; step <= 5; ++step) // every 10 ms, so that the last is 10 ms late
            {
                bench[0].Send(bench[1], 1);
                bench.Run(0.01002);
                sinrDb.push_back(bench[1].sinrDb);
            }
            THZ_EXPECT_NEAR(sinrDb.front() - sinrDb.back(),
                            2 * 12.04 * Square(degrees / 6),
                            0.1,
                            steering << ' ' << interval);
        }
    }
}
