// SPDX-License-Identifier: GPL-2.0-only

#include "path/image-method.h"
#include "test/test-case.h"

#include "ns3/boolean.h"
#include "ns3/double.h"
#include "ns3/string.h"
#include "ns3/thz-channel-helper.h"
#include "ns3/uinteger.h"

#include <random>

using namespace ns3;
using namespace ns3::thz;

THZ_TEST_SUITE("thz-city");

namespace
{

/**
 * @param isCity adds faces under the ground, which no wave reaches, until the scene counts as one
 * @return 25 blocks, 40 m apart, round streets along x = 40 i and y = 40 j
 */
Ptr<ThzScene>
MakeTown(bool isCity)
{
    const auto scene = CreateObject<ThzScene>();
    scene->SetMaterial("wall",
                       CreateObjectWithAttributes<ThzMaterial>("Preset", StringValue("brick")));
    scene->AddPolygon({{-20, -20, 0}, {220, -20, 0}, {220, 220, 0}, {-20, 220, 0}}, "concrete");
    std::mt19937 random(1);
    const auto draw = [&](double most) { return most * random() / std::mt19937::max(); };
    for (int i = 0; i < 25; ++i)
    {
        const int row = i / 5;
        const Vector corner{40.0 * (i % 5), 40.0 * row, 0};
        const Vector min{6 + draw(3), 6 + draw(3), 0};
        scene->AddBox(corner + min,
                      corner + Vector{34 - draw(3), 34 - draw(3), 10 + draw(20)},
                      "wall");
    }
    for (int i = 0; isCity && i < 40; ++i)
    {
        scene->AddBox({50.0 + 2 * i, 100, -9}, {51.0 + 2 * i, 101, -8}, "absorber");
    }
    return scene;
}

/** @return a place in a street: in turn the access point's, one across it, and any */
Vector
DrawPlace(std::mt19937& random, int index)
{
    const auto draw = [&](double most) { return most * random() / std::mt19937::max(); };
    const double along = draw(200);
    const double across = (index % 3 == 2 ? 40.0 * (random() % 6) : 80) + draw(10) - 5;
    return index % 3 == 0 ? Vector(along, across, 1.5) : Vector(across, along, 1.5);
}

const Vector ACCESS_POINT(67, 81, 8);

} // namespace

// The whole search is the reference. Of the paths that it finds, only some through gaps of under a
// degree may be lost, and those need three bounces here.
THZ_TEST(TheSearchBySightFindsWhatTheWholeSearchFinds)
{
    const auto scene = MakeTown(true);
    ImageMethod search(scene->GetGeometry());
    std::mt19937 random(2);
    std::array<int, 4> found{};
    std::array<int, 4> lost{};
    for (int link = 0; link < 60; ++link)
    {
        const Vec3 a = ToVec3(link % 4 ? ACCESS_POINT : Vector(100, 100, 45));
        const Vec3 b = ToVec3(DrawPlace(random, link));
        PathSet whole;
        PathSet seen;
        search.Find(a, b, 3, false, whole);
        search.Find(a, b, 3, false, seen, {}, [](const ThzMaterial&) { return true; });
        NS_TEST_ASSERT_MSG_EQ(bool(seen.sights[1]), true, "the scene is no city");
        THZ_EXPECT(2 * seen.sights[1]->GetPlanes().size() < scene->GetGeometry().GetPlanes().size(),
                   "a street sees " << seen.sights[1]->GetPlanes().size() << " planes");
        THZ_EXPECT(seen.paths.size() <= whole.paths.size(), "a path was made up");
        for (const Path& path : whole.paths)
        {
            ++found[path.order];
            lost[path.order] +=
                std::none_of(seen.paths.begin(), seen.paths.end(), [&](auto& other) {
                    return other.order == path.order && std::abs(other.length - path.length) < 1e-9;
                });
        }
    }
    THZ_EXPECT(found[1] > 20 && found[2] > 20 && found[3] > 20,
               "too few paths to tell: " << found[1] << ", " << found[2] << ", " << found[3]);
    THZ_EXPECT(lost[0] + lost[1] + lost[2] == 0,
               lost[1] << " and " << lost[2] << " paths were lost");
    THZ_EXPECT(20 * lost[3] <= found[3], lost[3] << " of " << found[3] << " were lost");
}

// Likewise with edges and scattering, down to 50 dB under free space.
THZ_TEST(ACityHasTheGainsOfTheWholeSearchInAnyOrder)
{
    const auto make = [](bool isCity) {
        const auto model = CreateObject<ThzSpectrumPropagationLossModel>();
        model->SetScene(MakeTown(isCity));
        model->SetAttribute("Reverberation", BooleanValue(false));
        return model;
    };
    const auto whole = make(false);
    const auto city = make(true);
    const auto bands = ThzCreateBands(298e9, 302e9, 1);
    std::mt19937 random(3);
    int shadowed = 0;
    for (int link = 0; link < 18; ++link)
    {
        const ThzEnd tx{ACCESS_POINT};
        const ThzEnd rx{DrawPlace(random, link)};
        const double freeSpace =
            Square(LIGHT_SPEED / 300e9 / (4 * PI * CalculateDistance(tx.position, rx.position)));
        const double expected = Sum(*whole->GetGain(tx, rx, bands)) / freeSpace;
        const double gain = Sum(*city->GetGain(tx, rx, bands));
        THZ_EXPECT_NEAR(ToDb(gain / freeSpace + 1e-5),
                        ToDb(expected + 1e-5),
                        0.3,
                        "at " << rx.position);
        shadowed += expected < 0.01;
        if (link % 6 == 1)
        {
            THZ_EXPECT(Sum(*make(true)->GetGain(rx, tx, bands)) == gain,
                       "a new model, the other way");
        }
    }
    THZ_EXPECT(shadowed >= 4, "only " << shadowed << " links in shadow");
}

// A wall absorbs 4.343 alpha d dB: 0.4 dB or 43 dB here. The ground's path meets the same wall.
THZ_TEST(OnlyADarkWallHidesAndTheDirectPathPassesIt)
{
    const auto model = CreateObject<ThzSpectrumPropagationLossModel>();
    model->SetScene(MakeTown(true));
    const auto wall = CreateObjectWithAttributes<ThzMaterial>("Thickness",
                                                              DoubleValue(0.1),
                                                              "RefractiveIndex",
                                                              DoubleValue(2));
    model->GetScene()->SetMaterial("wall", wall);
    model->SetAttribute("DiffuseModel", StringValue("None"));
    model->SetAttribute("Diffraction", BooleanValue(false));
    model->SetAttribute("MaxReflections", UintegerValue(1));
    const auto count = [&](double alpha) {
        wall->SetAttribute("AbsorptionCoefficient", DoubleValue(alpha));
        return model->GetPaths({ACCESS_POINT}, {{60, 100, 1.5}}, 300e9).size();
    };
    THZ_EXPECT(count(1) > 4, "the paths into a clear house");
    THZ_EXPECT(count(100) == 1, "and into a dark one");
}
