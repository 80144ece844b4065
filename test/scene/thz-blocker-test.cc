// SPDX-License-Identifier: GPL-2.0-only

#include "field/blockage.h"
#include "test/test-case.h"

#include "ns3/boolean.h"
#include "ns3/constant-velocity-mobility-model.h"
#include "ns3/double.h"
#include "ns3/pointer.h"
#include "ns3/simulator.h"
#include "ns3/thz-blocker.h"
#include "ns3/thz-spectrum-propagation-loss-model.h"

#include <random>

using namespace ns3;
using namespace ns3::thz;

THZ_TEST_SUITE("thz-blocker");

namespace
{

constexpr double WAVELENGTH = 1e-3;

double
Loss(const Screen& screen, const Leg& leg, double wavelength = WAVELENGTH)
{
    return -2 * ToDb(GetScreenField(screen, leg, wavelength));
}

Screen
Person(double x, double y)
{
    return {{x, y, 0}, 0.3, 1.7};
}

/** @return a screen so large that only its edge at y = depth counts */
Screen
HalfPlane(double x, double depth)
{
    return {{x, depth - 5e5, -5e5}, 1e6, 1e6};
}

} // namespace

THZ_TEST(TheShadowEdgeOfAHalfPlaneCostsSixDecibels)
{
    for (const double wavelength : {3e-3, 1e-3, 3e-5})
    {
        for (const double climb : {0.0, 2.0, -30.0})
        {
            const Leg leg{{0, 0, 1}, {4, 0, 1 + climb}, 0, 0};
            THZ_EXPECT_NEAR(Loss(HalfPlane(1, 0), leg, wavelength), 6.0206, 1e-3, "side edge");
            const Screen below{{1, 0, 1 + climb / 4 - 1e6}, 1e6, 1e6};
            THZ_EXPECT_NEAR(Loss(below, leg, wavelength), 6.0206, 1e-3, "top edge");
        }
    }
}

THZ_TEST(AKnifeEdgeFollowsTheFresnelIntegrals)
{
    // v, C(v) and S(v) from Abramowitz and Stegun, Table 7.7.
    const double rows[][3] = {{-0.5, -0.4923442, -0.0647324},
                              {0.5, 0.4923442, 0.0647324},
                              {1, 0.7798934, 0.4382591},
                              {2, 0.4882534, 0.3434157},
                              {5, 0.5636312, 0.4991914}};
    for (const auto& [v, c, s] : rows)
    {
        // 30 m and 70 m to the path's ends, of which the leg is only a part.
        const double depth = v * std::sqrt(WAVELENGTH * 30 * 70 / 200);
        THZ_EXPECT_NEAR(Loss(HalfPlane(2, depth), {{0, 0, 0}, {5, 0, 0}, 28, 67}),
                        -ToDb((Square(0.5 - c) + Square(0.5 - s)) / 2),
                        0.005,
                        "v = " << v);
    }
    // ITU-R P.526 (31), which is good to about 0.15 dB.
    for (const double v : {7.9, 8.1, 20.0})
    {
        THZ_EXPECT_NEAR(Loss(HalfPlane(50, v * std::sqrt(0.0125)), {{}, {100, 0, 0}, 0, 0}),
                        6.9 + 20 * std::log10(std::hypot(v - 0.1, 1) + v - 0.1),
                        0.15,
                        "v = " << v);
    }
}

THZ_TEST(APersonsShadowIsThatOfTr38901)
{
    // 3GPP TR 38.901, (7.6-29) and (7.6-30); its arctangent is 0.14 dB off in deep shadow.
    const auto edge = [](double depth) {
        const double detour = std::hypot(2, depth) + std::hypot(3, depth) - 5;
        return std::atan(PI / 2 * std::sqrt(PI / WAVELENGTH * detour)) / PI;
    };
    for (const double y : {0.0, 0.05, 0.1})
    {
        const double field = 1 - (edge(0.15 - y) + edge(0.15 + y)) * (edge(0.7) + edge(1));
        THZ_EXPECT_NEAR(Loss(Person(2, y), {{0, 0, 1}, {5, 0, 1}, 0, 0}),
                        -2 * ToDb(field),
                        0.2,
                        "y = " << y);
    }
}

THZ_TEST(LossRisesSmoothlyOnAWalkThroughABeamOfAnySlope)
{
    for (const double run : {6.0, 2.0, 1.0, 0.6, 0.2, 1e-6, 0.0})
    {
        // From a ceiling to a desk; the walk crosses the beam where it is 1.2 m high.
        const Leg leg{{0, 0, 3}, {run, 0, 0.75}, 0, 0};
        double last = 0;
        for (int step = -2000; step <= 0; ++step)
        {
            const double loss = Loss(Person(0.8 * run, step * 2.5e-4), leg);
            THZ_EXPECT(loss > last - 1e-3 && loss < last + 0.3, run << ": " << last << " " << loss);
            last = loss;
        }
        THZ_EXPECT(last > 15, "a body's shadow is deep: " << last << " for " << run);
    }
}

THZ_TEST(AScreenAwayFromTheLegCostsNothing)
{
    const Leg leg{{0, 0, 1}, {5, 0, 1}, 0, 0};
    for (const Screen& screen : {Person(2, 0.25),
                                 Person(-0.01, 0),
                                 Person(5.01, 0),
                                 Screen{{2, 0, 0}, 0.3, 0.9},
                                 Screen{{2, 0, 1.1}, 0.3, 1}})
    {
        THZ_EXPECT(GetScreenField(screen, leg, WAVELENGTH) == 1, screen.foot.x);
    }
    THZ_EXPECT(Loss(Person(0, 0), {{0, 0, 3}, {0, 0, 1.8}, 0, 0}) == 0, "ends above the head");
    THZ_EXPECT(Loss(Person(0, 0), {{0, 0, 1}, {0, 0, 1}, 0, 0}) == 0, "no length");
    THZ_EXPECT_NEAR(Loss({{2, 0, 0}, 1e-6, 2}, leg), 0, 1e-3, "a thread");
}

THZ_TEST(AWalkOverAFloorBounceIsNeitherDoubledNorLetThrough)
{
    // By images, the two legs are one straight line through a body that is mirrored in the floor.
    const double half = std::hypot(2, 1);
    for (int step = -50; step <= 50; ++step)
    {
        const double x = 2 + 0.002 * step;
        const double legs = Loss(Person(x, 0), {{0, 0, 1}, {2, 0, 0}, 0, half}) +
                            Loss(Person(x, 0), {{2, 0, 0}, {4, 0, 1}, half, 0});
        const double image = Loss({{x, 0, -1.7}, 0.3, 3.4}, {{0, 0, 1}, {4, 0, -1}, 0, 0});
        THZ_EXPECT_NEAR(legs, image, 1e-6, "x = " << x);
    }
}

THZ_TEST(TheFieldIsBoundedReciprocalAndContinuous)
{
    std::mt19937 random(1);
    const auto between = [&](double a, double b) {
        return std::uniform_real_distribution(a, b)(random);
    };
    int shadowed = 0;
    for (int i = 0; i < 20000; ++i)
    {
        const double reach = i % 2 ? 2 : 0.3;
        const auto point = [&] {
            return Vec3{between(-reach, reach), between(-reach, reach), between(0, 3)};
        };
        const Leg leg{point(), point(), i % 3 ? between(0, 9) : 0, i % 5 ? between(0, 9) : 0};
        const double wavelength = between(1e-4, 3e-3);
        const double field = GetScreenField(Person(0, 0), leg, wavelength);
        const Leg back{leg.to, leg.from, leg.after, leg.before};
        THZ_EXPECT(field > 0 && field <= 1, field);
        THZ_EXPECT_NEAR(GetScreenField(Person(0, 0), back, wavelength), field, 1e-9, "reciprocal");
        THZ_EXPECT_NEAR(GetScreenField(Person(1e-6, 1e-6), leg, wavelength * 1.0001),
                        field,
                        0.01,
                        "continuous");
        shadowed += field < 0.5;
    }
    THZ_EXPECT(shadowed > 2000, "the cases reach the shadow");
}

THZ_TEST(ABlockerFollowsItsMobilityModel)
{
    const auto blocker = CreateObject<ThzBlocker>();
    THZ_EXPECT_TEXT(ErrorOf([&] { blocker->GetScreen(); }), "Mobility");
    const auto walk = CreateObject<ConstantVelocityMobilityModel>();
    walk->SetPosition({1, 2, 0});
    walk->SetVelocity({0.617, 0, 0});
    blocker->SetAttribute("Mobility", PointerValue(walk));
    blocker->SetAttribute("Height", DoubleValue(1.9));
    Simulator::Stop(Seconds(2));
    Simulator::Run();
    THZ_EXPECT_NEAR(blocker->GetScreen().foot.x, 2.234, 1e-12, "walked");
    THZ_EXPECT(blocker->GetScreen().width == 0.3 && blocker->GetScreen().height == 1.9, "size");
    blocker->SetAttribute("PositionStep", DoubleValue(0.01));
    THZ_EXPECT_NEAR(blocker->GetScreen().foot.x, 2.23, 1e-12, "rounded");

    const auto aggregated = CreateObject<ThzBlocker>();
    aggregated->AggregateObject(walk);
    THZ_EXPECT_NEAR(aggregated->GetScreen().foot.y, 2, 0, "aggregated");
    walk->SetPosition({std::nan(""), 0, 0});
    THZ_EXPECT_TEXT(ErrorOf([&] { blocker->GetScreen(); }), "finite");
}

THZ_TEST(TheChannelShadowsEachPathThatABlockerStandsIn)
{
    const auto scene = CreateObject<ThzScene>();
    scene->AddPolygon({{-9, 2, -9}, {9, 2, -9}, {9, 2, 9}, {-9, 2, 9}}, "metal");
    const auto walk = CreateObject<ConstantVelocityMobilityModel>();
    scene->AddBlocker(CreateObjectWithAttributes<ThzBlocker>("Mobility", PointerValue(walk)));
    const auto model = CreateObject<ThzSpectrumPropagationLossModel>();
    model->SetScene(scene);
    model->SetAttribute("Diffraction", BooleanValue(false)); // 3GPP's model; see thz-diffraction
    const auto getGains = [&](double x, double y) {
        walk->SetPosition({x, y, 0});
        const auto paths = model->GetPaths(ThzEnd{{0, 0, 1}}, ThzEnd{{4, 0, 1}}, 300e9);
        return std::pair(ToDb(paths.at(0).gain), ToDb(paths.at(1).gain));
    };
    const auto clear = getGains(2, -5);

    // One side on the path gives 1/2; the far side and the head add 0.225 / v, some 0.02 in all.
    const auto direct = getGains(2, -0.15);
    THZ_EXPECT_NEAR(clear.first - direct.first, 5.6, 0.2, "the direct path");
    THZ_EXPECT_NEAR(clear.second - direct.second, 0, 1e-9, "the reflection is clear");
    for (const double x : {1, 3})
    {
        const auto reflected = getGains(x, 1 - 0.15 * std::sqrt(2));
        THZ_EXPECT_NEAR(clear.second - reflected.second, 5.6, 0.2, "a leg of the reflection");
        THZ_EXPECT_NEAR(clear.first - reflected.first, 0, 1e-9, "the direct path is clear");
    }
}
