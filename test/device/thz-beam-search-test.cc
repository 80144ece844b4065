// SPDX-License-Identifier: GPL-2.0-only

#include "core/message.h"
#include "test/device/radio-fixture.h"

#include "ns3/random-variable-stream.h"
#include "ns3/thz-antenna-model.h"
#include "ns3/thz-beam-search.h"

#include <algorithm>
#include <tuple>

using namespace ns3;
using namespace ns3::thz;

THZ_TEST_SUITE("thz-beam-search");

namespace
{

const std::string EXHAUSTIVE = "ns3::ThzExhaustiveBeamSearch";
const std::string HIERARCHICAL = "ns3::ThzHierarchicalBeamSearch";
const std::string TRACKING = "ns3::ThzTrackingBeamSearch";
constexpr double PROBE = 3328 * CHIP + 100e-9; //!< s

/** @return the beams of a width in degrees that cover the sphere, 0.7 widths apart */
double
CountBeams(double width)
{
    return std::ceil(4 * PI / Square(0.7 * width * PI / 180));
}

/** @return the angle between two directions, in degrees */
double
GetAngle(const Vector& a, const Vector& b)
{
    return std::acos(std::min(1.0, Dot(Unit(ToVec3(a)), Unit(ToVec3(b))))) * 180 / PI;
}

/** Radios that search, with a record of what the first one found. */
struct SearchBench : RadioBench
{
    SearchBench(const std::string& strategy,
                double width,
                const std::string& mac = POLLING,
                Ptr<ThzScene> scene = nullptr)
        : RadioBench(mac)
    {
        UseHorns(width, scene);
        radio.SetPhyAttribute("BeamSearch", StringValue(strategy));
        radio.SetPhyAttribute("TxPower", DoubleValue(1));
    }

    /** Add two radios. */
    void Place(const Vector& first, const Vector& second)
    {
        Add({first, second});
        GetPhy(0)->TraceConnectWithoutContext("Search", MakeCallback(&SearchBench::Note, this));
    }

    void Note(Mac48Address, uint64_t count, Time, const ThzBeamPair& beams)
    {
        probes.push_back(count);
        found = beams;
    }

    std::vector<uint64_t> probes; //!< of each search
    ThzBeamPair found;            //!< by the last
};

} // namespace

THZ_TEST(ASearchTakesTheTimeOfItsProbes)
{
    // A beam of 20 degrees is widened twice, to 80.
    const double sweep = CountBeams(20);
    const double levels = 2 * (CountBeams(80) + 2 * 9);
    for (const auto& [strategy, first, second] :
         {std::tuple{EXHAUSTIVE, 2 * sweep, 2 * sweep},
          {EXHAUSTIVE + "[AllPairs=true]", sweep * sweep, sweep * sweep},
          {HIERARCHICAL, levels, levels},
          {TRACKING + "[MaxRounds=1]", levels, 18.0}})
    {
        for (const std::string& mac : {POLLING, CONTENTION})
        {
            SearchBench bench(strategy, 20, mac);
            bench.radio.SetMacAttribute("Rate", StringValue("BPSK-11/15"));
            bench.Place({0, 0, 0}, {1, 2, 2});
            bench[0].Send(bench[1], 1, 110); // one block
            bench.Run(first * PROBE + 1e-3);
            // Before it go Sifs, or Sifs and 2 to 17 slots; it flies 3 m.
            const double wait = bench[1].lastReceived.GetSeconds() - first * PROBE -
                                (3328 + 2 * 1440) * CHIP - 10e-9;
            THZ_EXPECT_NEAR(wait,
                            mac == POLLING ? 200e-9 : 2.1e-6,
                            mac == POLLING ? 2e-9 : 1.502e-6,
                            strategy << mac);
            THZ_EXPECT_NEAR(bench.GetPhy(0)->Search(bench.GetPhy(1)).first.GetSeconds(),
                            second * PROBE,
                            1e-9,
                            strategy);
        }
    }
}

// Expected: a grid of beams 0.7 widths apart leaves at most 0.5 widths to the nearest; the
// Fibonacci lattice is a little less even.
THZ_TEST(EveryStrategyFindsThePeerWithEveryAntenna)
{
    for (const std::string& strategy : {EXHAUSTIVE, HIERARCHICAL, TRACKING})
    {
        for (const std::string antenna : {"Horn", "Lens", "Array"})
        {
            for (int i = 0; i < 6; ++i)
            {
                SearchBench bench(strategy, 8);
                double width = 8;
                if (antenna == "Lens")
                {
                    bench.radio.SetAntenna("ns3::ThzLensAntennaModel",
                                           "Gain",
                                           DoubleValue(27),
                                           "ReferenceFrequency",
                                           DoubleValue(253.8e9));
                    width =
                        std::sqrt(16 * std::log(2) / FromDb(27)) * 180 / PI; // a Gaussian beam's
                }
                else if (antenna == "Array")
                {
                    bench.radio.SetAntenna("ns3::ThzArrayAntennaModel",
                                           "Rows",
                                           UintegerValue(12),
                                           "Columns",
                                           UintegerValue(12),
                                           "ReferenceFrequency",
                                           DoubleValue(253.8e9));
                    width = 0.886 * 2 / 12 * 180 / PI; // a uniform line's, on its normal
                }
                const Vector peer(4, 2 * std::cos(2.4 * i), 1.5 * std::sin(2.4 * i));
                bench.Place({0, 0, 0}, peer);
                if (antenna == "Array")
                {
                    bench.GetPhy(1)->SetAntenna(CreateObject<ThzIsotropicAntennaModel>());
                }
                bench[0].Send(bench[1], 1);
                bench.Run(0.01);
                const std::string what = Text(strategy, ' ', antenna);
                Vector found = bench.found.directions[0];
                found.x =
                    antenna == "Array" ? std::abs(found.x) : found.x; // its back is like its front
                THZ_EXPECT(GetAngle(found, peer) < 0.6 * width,
                           what << ' ' << GetAngle(found, peer));
                THZ_EXPECT(antenna == "Array" ||
                               GetAngle(bench.found.directions[1], Vector() - peer) < 0.6 * width,
                           what);
                THZ_EXPECT(bench[1].received.size() == 1, what);
                THZ_EXPECT_NEAR(ToDb(bench.found.snr),
                                bench[1].sinrDb,
                                0.3,
                                "it measured what packets get, " << what);
            }
        }
    }
}

// Expected: of two probes, one with the SNR s after the correlator and one with none, the wrong one
// is stronger with probability exp(-s / 2) / 2, as in noncoherent frequency-shift keying.
THZ_TEST(NoiseMakesASearchChooseWrongly)
{
    ThzPath path;
    path.gain = 0.02;
    ThzBeamSounder sounder({}, {path}, 300e9, 100, CreateObject<UniformRandomVariable>());
    const ThzBeam on{{}, {1}};
    const ThzBeam off{{}, {0}};
    double wrong = 0;
    for (int i = 0; i < 20'000; ++i)
    {
        wrong += sounder.Measure(on, off) > sounder.Measure(on, on);
    }
    THZ_EXPECT_NEAR(wrong / 20'000, std::exp(-1) / 2, 0.009, "3.3 standard deviations");

    // Wide beams are weak: where all pairs still find the peer, a search that starts wide does not.
    // After the correlator the link has -9 dB between isotropic ends, +1 dB with one beam of 60
    // degrees, and +23 dB with two of 30.
    const auto hits = [](const std::string& strategy) {
        SearchBench bench(strategy, 30);
        bench.radio.SetPhyAttribute("TxPower", DoubleValue(2e-6));
        bench.Place({0, 0, 0}, {3, 0, 0});
        int count = 0;
        for (int i = 0; i < 20; ++i)
        {
            bench.GetPhy(0)->Search(bench.GetPhy(1));
            count += GetAngle(bench.found.directions[0], {1, 0, 0}) < 30;
        }
        return count;
    };
    THZ_EXPECT(hits(EXHAUSTIVE + "[AllPairs=true]") == 20 && hits(HIERARCHICAL) < 10,
               hits(HIERARCHICAL));
}

THZ_TEST(TrackingFollowsAWalkAndFallsBackWhenBlocked)
{
    const auto scene = CreateObject<ThzScene>();
    scene->AddPolygon({{-5, 3, 0}, {9, 3, 0}, {9, 3, 3}, {-5, 3, 3}}, "metal");
    SearchBench bench(TRACKING, 6, POLLING, scene);
    bench.radio.SetPhyAttribute("TxPower", DoubleValue(1e-3));
    bench.Place({0, 0, 1}, {4, -1, 1});
    bench.GetMobility(1)->SetVelocity({0, 5, 0}); // 0.7 degrees in each interval
    bench[0].Offer(bench[1], 1e8);
    bench.Run(0.2);
    bench.GetMobility(1)->SetVelocity({});
    // One round finds that nothing has changed, and a second follows a step.
    const auto tracked =
        std::count_if(bench.probes.begin(), bench.probes.end(), [](uint64_t probes) {
            return probes == 18 || probes == 36;
        });
    THZ_EXPECT(bench.probes.size() == 20 && tracked == 19, tracked);
    THZ_EXPECT(GetAngle(bench.found.directions[0], {1, 0, 0}) < 3 && bench[0].dropped.empty(),
               "after 14 degrees");

    scene->AddBox({1.9, -0.7, 0}, {2.1, 0.7, 2}, "metal");
    const size_t before = bench[1].received.size();
    bench.Run(0.005);
    THZ_EXPECT(GetAngle(bench.found.directions[0], {2, 3, 0}) < 3.6, "the mirror image");
    THZ_EXPECT(bench[1].received.size() > before + 30, bench[1].received.size() - before);
}

THZ_TEST(SearchesThatCannotBeDoneAreRefused)
{
    SearchBench narrow(EXHAUSTIVE + "[AllPairs=true]", 1);
    narrow.Place({0, 0, 0}, {3, 0, 0});
    THZ_EXPECT_TEXT(ErrorOf([&] { narrow.GetPhy(0)->Search(narrow.GetPhy(1)); }), "AllPairs needs");
    narrow.channel = CreateObject<MultiModelSpectrumChannel>();
    narrow.Add();
    THZ_EXPECT_TEXT(ErrorOf([&] { narrow.GetPhy(2)->Search(narrow.GetPhy(3)); }),
                    "ThzChannelHelper");
}
