// SPDX-License-Identifier: GPL-2.0-only

#include "core/math.h"
#include "test/channel/link-fixture.h"

#include "ns3/pointer.h"

// The rules "continuous" and "independent of the mesh" (doc/channel.md), on seeded random cases.

using namespace ns3;
using namespace ns3::fixture;
using thz::ToVec3;
using thz::Vec3;

THZ_TEST_SUITE("thz-continuity");

namespace
{

constexpr double STEP = 1e-5;    //!< a hundredth of a wavelength, m
constexpr double DEEP_FADE = 25; //!< dB under the strongest gain of a walk

/** The gain in dB after a walk of so many m. */
using Walk = std::function<double(double)>;

/**
 * Halve the parts of a walk over which the gain changes most, until they are one STEP long.
 * @return the largest change over such a step outside deep fades, and where it is
 */
std::pair<double, double>
FindJump(const Walk& gain, double length, int parts)
{
    std::vector<double> gains;
    for (int i = 0; i <= parts; ++i)
    {
        gains.push_back(gain(length * i / parts));
    }
    const double floor = *std::max_element(gains.begin(), gains.end()) - DEEP_FADE;
    std::pair<double, double> worst{0, 0};
    for (int i = 0; i < parts; ++i)
    {
        double places[] = {length * i / parts, length * (i + 1) / parts};
        double levels[] = {std::max(gains[i], floor), std::max(gains[i + 1], floor)};
        while (places[1] - places[0] > STEP && std::abs(levels[1] - levels[0]) > 0.5)
        {
            const double middle = (places[0] + places[1]) / 2;
            const double level = std::max(gain(middle), floor);
            const int moved = std::abs(level - levels[0]) > std::abs(level - levels[1]) ? 1 : 0;
            places[moved] = middle;
            levels[moved] = level;
        }
        worst = std::max(worst, {std::abs(levels[1] - levels[0]), places[0]});
    }
    return worst;
}

/** @return the mean gain in dB over 20 GHz, in which only paths of about one length interfere */
double
GainOf(Ptr<const Model> model, const ThzEnd& a, const ThzEnd& b)
{
    static const auto bands = ThzCreateBands(290e9, 310e9, 1);
    return Db((*model->GetGain(a, b, bands))[0] + 1e-30);
}

/** @return the number of cases: so many by default, times $THZ_MORE_CASES */
int
Cases(int usual)
{
    const char* factor = std::getenv("THZ_MORE_CASES");
    return usual * (factor ? std::atoi(factor) : 1);
}

Vec3
RandomDirection(Dice& dice)
{
    return thz::Unit({dice(-1, 1), dice(-1, 1), dice(-1, 1)});
}

/** Add an obstacle of some kind, which has an edge through the origin along z. */
void
AddObstacle(ThzScene& scene, int kind, Dice& dice)
{
    const double width = dice.Log(0.02, 2);
    const double low = -dice.Log(0.02, 2);
    const double high = dice.Log(0.02, 2);
    const std::vector<Vector> sheet{{0, 0, low}, {width, 0, low}, {width, 0, high}, {0, 0, high}};
    scene.SetMaterial("pane", Wall{0, 0, 2.5, 100, 0.003}.Create());
    if (kind < 2)
    {
        scene.AddBox({0, -dice.Log(0.01, 2), low}, {width, 0, high}, kind == 0 ? "metal" : "wood");
        return;
    }
    if (kind == 4) // a window in a wall
    {
        scene.AddPolygon({{-5, 0, -5}, {5, 0, -5}, {5, 0, 5}, {-5, 0, 5}}, "wood");
    }
    scene.AddPolygon(sheet, kind == 2 ? "metal" : "pane");
}

} // namespace

// Expected: the rule, where the direct ray or a mirrored one passes an edge
THZ_TEST(TheGainIsContinuousAcrossShadowsAndMirrorsEdges)
{
    for (int i = 0; i < Cases(40); ++i)
    {
        Dice dice(i);
        const auto scene = CreateObject<ThzScene>();
        AddObstacle(*scene, i % 5, dice);
        const bool isMirrored = i % 2 == 1;
        const auto model = MakeModel(scene, {{"DirectPath", isMirrored ? "false" : "true"}});
        const Vec3 in =
            thz::Unit({dice(-1, isMirrored ? 1 : -0.1), -dice(0.1, 1), dice(-0.7, 0.7)});
        const Vec3 a = -dice(0.5, 4) * in;
        const Vec3 b = dice(0.5, 4) * (isMirrored ? thz::Mirror(in, {0, 1, 0}) : in);
        const Vec3 way = RandomDirection(dice);
        const auto end = [&](const Vec3& place) {
            return i % 3 == 0 ? LensAt(ToVector(place), {}, 0.006) : ThzEnd{ToVector(place)};
        };
        const ThzEnd tx = end(a);
        ThzEnd rx = end(b);
        const auto [jump, place] = FindJump(
            [&](double t) {
                rx.position = ToVector(b + (t - 0.2) * way);
                return GainOf(model, tx, rx);
            },
            0.4,
            80);
        THZ_EXPECT(jump < 1,
                   "case " << i << " jumps by " << jump << " dB from " << tx.position << " to "
                           << ToVector(b + (place - 0.2) * way));
    }
}

// Expected: the rule, on walks behind furniture, where late bounces and edges carry the link
THZ_TEST(TheGainIsContinuousInAFurnishedRoom)
{
    const auto scene = CreateObjectWithAttributes<ThzScene>("File", StringValue("office"));
    scene->AddBox({3, 2.5, 0}, {3.1, 6, 2.2}, "wood");
    const auto model = MakeModel(scene, {{"DiffuseModel", "None"}});
    for (int i = 0; i < Cases(6); ++i)
    {
        Dice dice(i);
        const ThzEnd tx{{dice(0.7, 2.8), dice(2, 4), dice(0.2, 2.8)}};
        const Vec3 b{dice(3.6, 5.7), dice(2.2, 3.8), dice(0.4, 2)};
        const Vec3 way = RandomDirection(dice);
        const auto [jump, place] =
            FindJump([&](double t) { return GainOf(model, tx, {ToVector(b + t * way)}); },
                     0.35,
                     50);
        THZ_EXPECT(jump < 1,
                   "case " << i << " jumps by " << jump << " dB from " << tx.position << " to "
                           << ToVector(b + place * way));
    }
}

// Expected: the rule, as a person walks through the direct path and the floor's, at any steepness
THZ_TEST(TheGainIsContinuousAsABlockerMoves)
{
    for (int i = 0; i < Cases(24); ++i)
    {
        Dice dice(i);
        const auto scene = MakeFloor(40, {0});
        const auto feet = At({});
        scene->AddBlocker(CreateObjectWithAttributes<ThzBlocker>("Mobility", PointerValue(feet)));
        const auto model = MakeModel(scene);
        const double run = dice.Log(0.8, 6);
        const Vector a{0, 0, dice(1, 4)};
        const Vector b{run, 0, dice(0.3, 1.6)};
        const Vector aim = i % 4 == 0 ? Vector(run * a.z / (a.z + b.z), 0, 0)
                                      : a + Vector(run / 2, 0, (b.z - a.z) / 2);
        const ThzEnd tx = i % 2 == 0 ? LensAt(a, aim, 0.008) : ThzEnd{a};
        const ThzEnd rx = i % 2 == 0 ? LensAt(b, aim, 0.008) : ThzEnd{b};
        const bool crosses = i % 3 != 0;
        const double fixed = crosses ? dice(0.2, run - 0.2) : dice(-0.2, 0.2);
        const auto [jump, place] = FindJump(
            [&](double t) {
                feet->SetPosition(crosses ? Vector(fixed, t - 0.5, 0)
                                          : Vector(0.2 + t * (run - 0.4), fixed, 0));
                return GainOf(model, tx, rx);
            },
            1,
            100);
        THZ_EXPECT(jump < 1, "case " << i << " jumps by " << jump << " dB at " << place);
    }
}

// Expected: the rule, far more closely, since the ray and an edge's wave each jump there
THZ_TEST(NothingJumpsWhereABlockersEdgeCrossesTheRay)
{
    for (int i = 0; i < 40; ++i)
    {
        const auto scene = CreateObject<ThzScene>();
        const auto feet = At({});
        const double width = 0.1 + 0.01 * i;
        scene->AddBlocker(CreateObjectWithAttributes<ThzBlocker>("Mobility",
                                                                 PointerValue(feet),
                                                                 "Width",
                                                                 DoubleValue(width)));
        const auto model = MakeModel(scene);
        const auto getGain = [&](double depth) {
            feet->SetPosition({2, width / 2 - depth, 0});
            return GainOf(model, {{0, 0, 1.2}}, {{5, 0, 1.2}});
        };
        THZ_EXPECT_NEAR(getGain(1e-7), getGain(-1e-7), 0.01, width << " m wide");
    }
}

// Expected: the rule. The same box, as a solid and as sheets cut into many triangles
THZ_TEST(CuttingFacesIntoTrianglesChangesNothing)
{
    for (int i = 0; i < Cases(6); ++i)
    {
        Dice dice(i);
        const Vec3 sides[] = {{dice.Log(0.02, 1), 0, 0},
                              {0, dice.Log(0.02, 1), 0},
                              {0, 0, dice.Log(0.02, 1)}};
        const Vec3 size = sides[0] + sides[1] + sides[2];
        const auto whole = CreateObject<ThzScene>();
        whole->AddBox({}, ToVector(size), "metal");
        const auto cut = CreateObject<ThzScene>();
        for (int face = 0; face < 6; ++face)
        {
            const int parts = 1 + (i + face) % 4;
            const Vec3 u = (1.0 / parts) * sides[(face + 1) % 3];
            const Vec3 v = (1.0 / parts) * sides[(face + 2) % 3];
            for (int cell = 0; cell < parts * parts; ++cell)
            {
                const auto [row, column] = std::div(cell, parts);
                const Vec3 p = (face < 3 ? Vec3{} : sides[face % 3]) + row * u + column * v;
                cut->AddPolygon({ToVector(p), ToVector(p + u), ToVector(p + u + v)}, "metal");
                cut->AddPolygon({ToVector(p), ToVector(p + u + v), ToVector(p + v)}, "metal");
            }
        }
        const Ptr<Model> models[] = {MakeModel(whole), MakeModel(cut)};
        for (int link = 0; link < 20; ++link)
        {
            const Vec3 way = RandomDirection(dice);
            const ThzEnd a{ToVector(0.5 * size + 3 * way)};
            const ThzEnd b{ToVector(0.5 * size - 3 * way + Length(size) * RandomDirection(dice))};
            THZ_EXPECT_NEAR(GainOf(models[1], a, b),
                            GainOf(models[0], a, b),
                            0.01,
                            "case " << i << ", link " << link);
        }
    }
}

// Expected: the rule. By Babinet's principle a crumb takes its area over the first Fresnel zone's
THZ_TEST(ACrumbChangesNearlyNothing)
{
    for (int i = 0; i < Cases(40); ++i)
    {
        Dice dice(i);
        const auto scene = MakeFloor(40, {0});
        const ThzEnd a{{dice(-3, -2), dice(-2, 2), dice(1, 2)}};
        const ThzEnd b{{dice(2, 3), dice(-2, 2), dice(1, 2)}};
        const double before = GainOf(MakeModel(scene), a, b);
        const Vec3 corner = 0.5 * (ToVec3(a.position) + ToVec3(b.position)) +
                            dice.Log(0.001, 0.2) * RandomDirection(dice);
        scene->AddBox(ToVector(corner), ToVector(corner + Vec3{0.003, 0.003, 0.003}), "metal");
        THZ_EXPECT_NEAR(GainOf(MakeModel(scene), a, b), before, 0.15, "case " << i);
    }
}
