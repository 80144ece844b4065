// SPDX-License-Identifier: GPL-2.0-only

#include "core/math.h"
#include "test/test-case.h"

#include "ns3/random-variable-stream.h"
#include "ns3/thz-availability.h"

#include <array>
#include <gsl/gsl_cdf.h>
#include <vector>

using namespace ns3;

THZ_TEST_SUITE("thz-availability");

// Worked apart from the module, from P.838-3's coefficients and P.530-17's equations 32 to 36. The
// third link is short enough for the distance factor's limit, and the last is under 10 GHz.
THZ_TEST(RainFadesAsTheRecommendationSays)
{
    const std::vector<std::array<double, 6>> links{
        {2000, 8e+10, 90, 42, 0.99990, 30.887},
        {2000, 8e+10, 90, 42, 0.99900, 11.548},
        {100, 8e+10, 0, 42, 0.99999, 7.376},
        {20000, 1.8e+10, 0, 60, 0.99000, 5.567},
        {30000, 8e+09, 90, 60, 0.99900, 4.325},
    };
    for (const auto& link : links)
    {
        const ThzFadeCauses causes{link[0], link[3], link[2], 0, 0};
        const auto fade = [&] {
            THZ_EXPECT_NEAR(ThzGetFadeMargin(causes, link[1], link[4]),
                            link[5],
                            0.001,
                            link[0] << " m");
        };
        THZ_EXPECT(WarningsOf(fade).empty(), "a warning within the recommendation's range");
    }
    THZ_EXPECT_TEXT(WarningsOf([] {
                        ThzGetFadeMargin({1000, 32, 90, 0, 0}, 300e9, 0.999);
                    }),
                    "100 GHz");
}

// Four normal angles, squared and summed, follow GSL's chi-squared distribution.
THZ_TEST(SwayAloneFollowsChiSquared)
{
    for (const double availability : {0.99, 0.9999})
    {
        const double halfWidths = thz::Square(0.05 / 0.25) * gsl_cdf_chisq_Pinv(availability, 4);
        THZ_EXPECT_NEAR(ThzGetFadeMargin({500, 0, 90, 0.05, 0.5}, 300e9, availability),
                        thz::ToDb(2) * halfWidths,
                        1e-5,
                        availability);
    }
}

// Monte Carlo, with the rain drawn from its own distribution.
THZ_TEST(RainAndSwayTogetherPassTheMarginAsOftenAsAsked)
{
    const ThzFadeCauses both{800, 32, 90, 0.05, 0.5};
    const ThzFadeCauses rain{800, 32, 90, 0, 0};
    const double margin = ThzGetFadeMargin(both, 80e9, 0.999);
    const auto normal = CreateObject<NormalRandomVariable>();
    const auto uniform = CreateObject<UniformRandomVariable>();
    normal->SetStream(1);
    uniform->SetStream(2);

    // Only the wettest 1 % of the year is drawn: in the rest, sway would need over 4.5 dB.
    THZ_EXPECT(margin - ThzGetFadeMargin(rain, 80e9, 0.99) > 4.5, "the margin is " << margin);
    constexpr int DRAWS = 100'000;
    int outages = 0;
    for (int i = 0; i < DRAWS; ++i)
    {
        double fade = ThzGetFadeMargin(rain, 80e9, std::min(uniform->GetValue(0.99, 1), 0.99999));
        for (int axis = 0; axis < 4; ++axis)
        {
            fade += thz::ToDb(2) * thz::Square(0.05 * normal->GetValue() / 0.25);
        }
        outages += fade > margin;
    }
    THZ_EXPECT_NEAR(0.01 * outages / DRAWS, 1e-3, 3e-5, "three standard deviations");
}

THZ_TEST(BadCausesAreRefused)
{
    const auto error = [](const ThzFadeCauses& causes, double frequency, double availability) {
        return ErrorOf([&] { ThzGetFadeMargin(causes, frequency, availability); });
    };
    THZ_EXPECT_TEXT(error({500, 32, 90, 0, 0}, 80e9, 99.9), "availability is 99.9");
    THZ_EXPECT_TEXT(error({}, 80e9, 0.999), "distance");
    THZ_EXPECT_TEXT(error({500, 0, 90, 0.1, 0}, 80e9, 0.999), "beam width");
    THZ_EXPECT_TEXT(error({500, 32, 90, 0, 0}, 2e12, 0.999), "P.838");
}
