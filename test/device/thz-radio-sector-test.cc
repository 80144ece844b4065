// SPDX-License-Identifier: GPL-2.0-only

#include "test/device/radio-fixture.h"

#include "ns3/random-variable-stream.h"

using namespace ns3;
using namespace ns3::thz;

THZ_TEST_SUITE("thz-radio-sector");

namespace
{

constexpr uint32_t SECTORS = 12;
constexpr double EMPTY = (3328 + 1440) * CHIP; //!< a frame with no packet, s
constexpr double SIFS = 200e-9;                //!< s
constexpr double CALL =
    EMPTY + SIFS + 150e-9 + 5 * (EMPTY + 3e-9); //!< a call and its five slots, s
constexpr double PACKET = 10 * 720 * CHIP;      //!< 1500 + 22 bytes in QPSK-14/15, s
constexpr double EXCHANGE =
    3 * (EMPTY + SIFS) + PACKET + 20e-9; //!< grant, one packet, acknowledgement

/** An access point with horns as wide as its sectors, and stations 3 m away. */
struct SectorBench : RadioBench
{
    /** Put stations in the middle of some sectors, 2 cm above each other. */
    explicit SectorBench(const std::vector<int>& sectors, uint32_t aggregation = 1)
        : RadioBench("ns3::ThzRadioSectorMac")
    {
        UseHorns(360.0 / SECTORS);
        radio.SetMacAttribute("Sectors", UintegerValue(SECTORS));
        radio.SetMacAttribute("Rate", StringValue("QPSK-14/15"));
        radio.SetMacAttribute("MaxAggregation", UintegerValue(aggregation));
        radio.SetPhyAttribute("TxPower", DoubleValue(0.1));
        radio.SetPhyAttribute("Bins", UintegerValue(1));
        std::vector<Vector> places{{0, 0, 0}};
        for (const int sector : sectors)
        {
            const double bearing = 2 * PI * sector / SECTORS;
            places.emplace_back(3 * std::cos(bearing), 3 * std::sin(bearing), 0.02 * places.size());
        }
        Add(places);
    }
};

} // namespace

// Expected: framed slotted ALOHA (Schoute, "Dynamic Frame Length ALOHA") lets n (1 - 1/W)^(n - 1)
// of n requests through, and a turn lasts its calls and those exchanges.
THZ_TEST(SaturatedThroughputIsThatOfFramedAloha)
{
    for (const int perSector : {1, 4})
    {
        std::vector<int> sectors(perSector, 2);
        sectors.resize(2 * perSector, 9);
        SectorBench bench(sectors);
        for (size_t i = 1; i <= sectors.size(); ++i)
        {
            bench[i].Send(bench[0], 1000, 1500);
        }
        bench.Run(1e-3);
        const size_t before = bench[0].received.size();
        bench.Run(0.15);
        const double served = 2 * perSector * std::pow(0.8, perSector - 1);
        const double expected = 0.15 * served / (SECTORS * CALL + served * EXCHANGE);
        // In 600 turns the mean of those that get through varies by under 2 %.
        THZ_EXPECT_NEAR((bench[0].received.size() - before) / expected,
                        1,
                        perSector == 1 ? 0.003 : 0.045,
                        perSector);
    }
}

// Expected: the cycle of a polling system is its switch-over time over 1 - load (Takagi, "Analysis
// of Polling Systems"). Each station that has packets adds three headers to the former.
THZ_TEST(TheTurnLengthensWithTheLoadAsInAPollingSystem)
{
    SectorBench bench({0, 2, 4, 6, 8, 10}, 256);
    constexpr double LOAD = 0.6;
    for (size_t i = 1; i <= 6; ++i)
    {
        bench[i].Offer(bench[0], 12000 * LOAD / 6 / (1522 * 8 / 1344.0 * 720 * CHIP));
    }
    bench.Run(0.005);
    const uint32_t before = bench[1].frames;
    bench.Run(0.1);
    const double turn = 0.1 / ((bench[1].frames - before) / 2.0); // a request and a frame in each
    const double padding = 0.5 * 720 * CHIP;
    THZ_EXPECT_NEAR(turn / ((SECTORS * CALL + 6 * (EXCHANGE - PACKET + padding)) / (1 - LOAD)),
                    1,
                    0.01,
                    "the turn");
}

THZ_TEST(TheAccessPointIsDeafUntilItFacesTheStation)
{
    SectorBench bench({5});
    bench.Run(1e-3);
    const auto random = CreateObject<UniformRandomVariable>();
    random->SetStream(1000);
    for (const auto& [from, to] : {std::pair{1, 0}, {0, 1}})
    {
        double sum = 0;
        for (int i = 0; i < 200; ++i)
        {
            bench.Run(random->GetValue(0, SECTORS * CALL));
            const Time start = Simulator::Now();
            bench[from].Send(bench[to], 1, 1500);
            bench.Run(1.3 * SECTORS * CALL);
            sum += (bench[to].lastReceived - start).GetSeconds();
        }
        // Half a turn, then the slots and two frames up, or one frame down. A uniform wait varies
        // by its range over sqrt(12).
        const double service = PACKET + (from == 1 ? CALL + EMPTY + SIFS : EMPTY);
        THZ_EXPECT_NEAR(sum / 200,
                        SECTORS * CALL / 2 + service,
                        3.3 * SECTORS * CALL / std::sqrt(12 * 200),
                        from);
        THZ_EXPECT(bench[to].received.size() == 200, bench[to].received.size());
    }
}

THZ_TEST(PacketsFollowAStationRoundTheSectors)
{
    SectorBench bench({0, 6}, 16);
    size_t given = 0;
    for (int degrees = 0; degrees < 360; ++degrees)
    {
        bench.GetMobility(1)->SetPosition(
            {3 * std::cos(degrees * PI / 180), 3 * std::sin(degrees * PI / 180), 0});
        bench[1].Send(bench[2], 1);
        bench[2].Send(bench[1], 1);
        given += 2;
        bench.Run(0.3e-3);
        NS_TEST_ASSERT_MSG_EQ(bench.CountPackets(), given, degrees);
    }
    bench.Run(2e-3);
    THZ_EXPECT(bench[1].received.size() == 360 && bench[2].received.size() == 360,
               bench[1].received.size());
}

THZ_TEST(AStationThatNoSectorCoversIsReported)
{
    SectorBench bench({0});
    bench.GetMobility(1)->SetPosition({0, 0, -20});
    THZ_EXPECT_TEXT(WarningsOf([&] { bench.Run(0.004); }), "heard no call");
}
