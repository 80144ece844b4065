// SPDX-License-Identifier: GPL-2.0-only

#include "core/math.h"
#include "test/test-case.h"

#include "ns3/thz-link-metrics.h"

#include <numeric>

using namespace ns3;
using thz::PI;

THZ_TEST_SUITE("thz-link-metrics");

namespace
{

ThzPath
MakePath(ThzPath::Kind kind, double gain, double delay, double azimuth = 0, double elevation = 0)
{
    ThzPath path;
    path.kind = kind;
    path.gain = gain;
    path.delay = delay;
    path.departure = {1, 0, 0};
    path.arrival = {std::cos(azimuth) * std::cos(elevation),
                    std::sin(azimuth) * std::cos(elevation),
                    std::sin(elevation)};
    return path;
}

} // namespace

// The gains and delays of Table 5.1 in Mohammadpour's thesis, and the figures that it gives for
// them.
THZ_TEST(ThesisPathsGiveItsSpreadAndCoherenceBandwidth)
{
    const double direct = std::sqrt(6.0) / thz::LIGHT_SPEED;
    std::vector<ThzPath> paths{MakePath(ThzPath::DIRECT, thz::FromDb(-89.79), direct)};
    for (const auto& [db, ns] : {std::pair(-116.2457, 22.7471),
                                 std::pair(-110.5426, 10.0925),
                                 std::pair(-113.8627, 16.3299),
                                 std::pair(-118.1072, 29.2516),
                                 std::pair(-117.3717, 25.5001),
                                 std::pair(-112.7164, 12.3831)})
    {
        paths.push_back(MakePath(ThzPath::SPECULAR, thz::FromDb(db), direct + ns * 1e-9));
    }
    const ThzLinkMetrics metrics = ThzGetLinkMetrics(paths);
    THZ_EXPECT_NEAR(metrics.withoutDirect.rmsDelaySpread, 6.16e-9, 0.005e-9, "spread");
    THZ_EXPECT_NEAR(metrics.withoutDirect.coherenceBandwidth, 32.46e6, 0.02e6, "bandwidth");
    THZ_EXPECT_NEAR(metrics.all.rmsDelaySpread, 2.44e-9, 0.01e-9, "with the direct path");
    THZ_EXPECT_NEAR(metrics.all.maxExcessDelay, 29.2516e-9, 1e-15, "the last path");
    THZ_EXPECT_NEAR(ThzGetLinkMetrics(paths, 10).all.maxExcessDelay, 0, 0, "within 10 dB");
}

// Closed forms: with shares p and q, t apart, |R|^2 = p^2 + q^2 + 2 p q cos(2 pi f t).
THZ_TEST(TwoPathsMatchTheirClosedForms)
{
    const double p = 0.7;
    const double q = 0.3;
    const double t = 5e-9;
    const ThzLinkMetrics metrics =
        ThzGetLinkMetrics({MakePath(ThzPath::SPECULAR, q * 1e-9, 1e-3 + t),
                           MakePath(ThzPath::SPECULAR, 0, 0),
                           MakePath(ThzPath::DIRECT, p * 1e-9, 1e-3)});
    const auto lag = [&](double r) {
        return std::acos((r * r - p * p - q * q) / (2 * p * q)) / (2 * PI * t);
    };
    THZ_EXPECT_NEAR(metrics.firstDelay, 1e-3, 0, "a path with no power does not count");
    THZ_EXPECT_NEAR(metrics.all.gain, 1e-9, 1e-21, "gain");
    THZ_EXPECT_NEAR(metrics.all.meanExcessDelay, q * t, 1e-18, "mean");
    THZ_EXPECT_NEAR(metrics.all.rmsDelaySpread, std::sqrt(p * q) * t, 1e-18, "spread");
    THZ_EXPECT_NEAR(metrics.all.correlationBandwidth50, lag(0.5), 1, "0.5");
    THZ_EXPECT_NEAR(metrics.all.correlationBandwidth90, lag(0.9), 1, "0.9");
    THZ_EXPECT_NEAR(metrics.kFactor, p / q, 1e-12, "K");
    THZ_EXPECT_NEAR(metrics.withoutDirect.meanExcessDelay, t, 1e-18, "from the first arrival");
    THZ_EXPECT_NEAR(metrics.withoutDirect.rmsDelaySpread, 0, 0, "one path");
}

// Closed forms for the profile exp(-t / s): |R| = 1 / sqrt(1 + (2 pi f s)^2).
THZ_TEST(AnExponentialProfileMatchesItsClosedForms)
{
    const double s = 4e-9;
    std::vector<ThzPath> paths(5000);
    for (size_t i = 0; i < paths.size(); ++i)
    {
        paths[i] = MakePath(ThzPath::DIFFUSE, std::exp(i / -200.0), s * i / 200);
    }
    const ThzLinkMetrics metrics = ThzGetLinkMetrics(paths, 20);
    THZ_EXPECT_NEAR(metrics.all.rmsDelaySpread / s, 1, 1e-4, "spread");
    THZ_EXPECT_NEAR(metrics.all.correlationBandwidth50 * 2 * PI * s, std::sqrt(3.0), 1e-4, "0.5");
    THZ_EXPECT_NEAR(metrics.all.maxExcessDelay / s, std::log(100.0), 0.006, "1 % is later");
    THZ_EXPECT_NEAR(metrics.kFactor, 0, 0, "all is diffuse");

    const std::vector<double> profile = ThzGetDelayProfile(paths, s * 101 / 200);
    THZ_EXPECT_NEAR(profile[3] / profile[2], std::exp(-101.0 / 200), 1e-9, "decay");
    THZ_EXPECT_NEAR(std::accumulate(profile.begin(), profile.end(), 0.0),
                    1 / (1 - std::exp(-1 / 200.0)),
                    1e-6,
                    "a geometric sum");
}

// Two equal paths at +-a have the mean phasor cos(a), also across the cut at 180 degrees.
THZ_TEST(AngularSpreadsAreCircular)
{
    const ThzLinkMetrics metrics =
        ThzGetLinkMetrics({MakePath(ThzPath::DIRECT, 1, 0, PI - 0.3, 0.5),
                           MakePath(ThzPath::SPECULAR, 1, 1e-9, PI + 0.3, 0.3)});
    THZ_EXPECT_NEAR(metrics.arrival.azimuth,
                    std::sqrt(-2 * std::log(std::cos(0.3))),
                    1e-12,
                    "azimuth");
    THZ_EXPECT_NEAR(metrics.arrival.elevation,
                    std::sqrt(-2 * std::log(std::cos(0.1))),
                    1e-12,
                    "elevation");
    THZ_EXPECT_NEAR(metrics.departure.azimuth, 0, 1e-15, "one direction");
}

THZ_TEST(OnePathOrNoneGivesLimitsAndBadInputIsRefused)
{
    const ThzPath direct = MakePath(ThzPath::DIRECT, 1e-9, 1e-8);
    const ThzLinkMetrics one = ThzGetLinkMetrics({direct});
    THZ_EXPECT(one.all.rmsDelaySpread == 0 && std::isinf(one.all.coherenceBandwidth) &&
                   std::isinf(one.kFactor),
               "one path");
    const ThzLinkMetrics none = ThzGetLinkMetrics({});
    THZ_EXPECT(none.all.gain == 0 && none.kFactor == 0 && ThzGetDelayProfile({}, 1).empty(),
               "none");

    const std::vector<ThzPath> paths{direct, MakePath(ThzPath::SPECULAR, 1e-10, 2e-8)};
    THZ_EXPECT(std::isinf(ThzGetLinkMetrics(paths).all.correlationBandwidth50),
               "never under 9 / 11");
    THZ_EXPECT_TEXT(ErrorOf([&] { ThzGetDelayProfile(paths, 1e-18); }), "step is 1e-18");
    THZ_EXPECT_TEXT(ErrorOf([&] { ThzGetLinkMetrics(paths, 0); }), "dynamic range");
    THZ_EXPECT_TEXT(ErrorOf([&] { ThzGetLinkMetrics({MakePath(ThzPath::DIRECT, -90, 0)}); }),
                    "linear gain");
}
