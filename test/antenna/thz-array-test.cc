// SPDX-License-Identifier: GPL-2.0-only

#include "test/antenna/array-fixture.h"

#include "ns3/pointer.h"
#include "ns3/thz-array-antenna-model.h"

#include <iomanip>

using namespace ns3;
using namespace ns3::thz;

THZ_TEST_SUITE("thz-array");

namespace
{

const Vector AHEAD(1, 0, 0);

/** @return the power of N equal phasors whose phases step by 2 x, over its peak, in dB */
double
GetDirichletDb(int count, double x)
{
    return ToDb(Square(std::sin(count * x) / (count * std::sin(x))));
}

/** @return weights that bring elements into phase at a point, at F */
std::vector<Complex>
GetFocusing(const std::vector<Vec3>& places, const Vec3& point)
{
    std::vector<Complex> weights;
    weights.reserve(places.size());
    for (const Vec3& place : places)
    {
        weights.push_back(
            std::polar(1 / std::sqrt(places.size()), 2 * PI * Length(point - place) / WAVELENGTH));
    }
    return weights;
}

} // namespace

THZ_TEST(TwoPanelsMultiplyFriisByTheirElements)
{
    const auto model = MakeVacuum();
    const Vector there(10, 0, 0);
    THZ_EXPECT_NEAR(GetBandDb(model,
                              ArrayAt({}, there, "Rows=16|Columns=16"),
                              ArrayAt(there, {}, "Rows=16|Columns=16|Normal=-1:0:0")),
                    GetFriisDb(10, F) + 2 * ToDb(256),
                    1e-3,
                    "broadside");
    const Vector aside(60, 50, -30);
    const ThzEnd horns =
        ArrayAt({},
                aside,
                "Rows=3|Columns=5|Spacing=0.002|Element=ns3::ThzHornAntennaModel[Gain=10]");
    THZ_EXPECT_NEAR(GetBandDb(model, horns, {aside}),
                    GetFriisDb(aside.GetLength(), F) + ToDb(15) +
                        MakeAntenna("Horn", "Gain=10")->GetGainDb(aside, F),
                    1e-3,
                    "steered, while the elements face along the normal");
}

THZ_TEST(PhaseShiftersSquintAndDelaysDoNot)
{
    // 64 in a line, 30 degrees off broadside: x = (pi / 2) (df / f) sin(30 degrees)
    const auto model = MakeVacuum();
    const Vector there = thz::ToVector(1e4 * ToVec3(Bearing(30)));
    const ThzEnd phases = ArrayAt({}, there, "Rows=1|Columns=64");
    const ThzEnd delays = ArrayAt({}, there, "Rows=1|Columns=64|Steering=TrueTimeDelay");
    const auto gain = [&](const ThzEnd& tx, double f) {
        return GetBandDb(model, tx, {there}, f) - GetFriisDb(1e4, f) - ToDb(64);
    };
    for (double offset : {-10e9, 10e9, 28e9})
    {
        THZ_EXPECT_NEAR(gain(phases, F + offset),
                        GetDirichletDb(64, PI / 4 * offset / F),
                        1e-3,
                        offset);
        THZ_EXPECT_NEAR(gain(delays, F + offset), 0, 1e-3, "delays, " << offset);
    }
    THZ_EXPECT(gain(phases, F + 18.75e9) < -60, "the null");
    const auto array = DynamicCast<ThzAntennaModel>(phases.antenna);
    array->SetDirection(there);
    THZ_EXPECT_NEAR(array->GetGainDb(Bearing(std::asin(0.5 / 1.1) * 180 / PI), 330e9),
                    ToDb(64),
                    1e-6,
                    "the beam at 330 GHz");
    THZ_EXPECT_NEAR(array->GetGainDb(Angles(there)), ToDb(64), 1e-6, "as ns-3 sees it");

    // In a medium the phases are set for its wavelength
    model->SetMedium(MakeMedium("Chiral", "Permittivity=2.25"));
    THZ_EXPECT_NEAR(gain(phases, F), -ToDb(2.25), 1e-3, "in a dielectric");
}

THZ_TEST(ABandsGainIsItsMeanWithAnyBins)
{
    const auto model = MakeVacuum();
    for (const auto& [count, width, centre] :
         {std::tuple{64, 69.12e9, F}, {512, 1.4e9, F}, {512, 1e9, F + 3e9}})
    {
        const Vector there = thz::ToVector(1e5 * ToVec3(Bearing(30)));
        const ThzEnd tx = ArrayAt({}, there, "Rows=1|Columns=", count);
        double mean = 0;
        for (int i = 0; i < 2000; ++i)
        {
            const double f = centre + width * ((i + 0.5) / 2000 - 0.5);
            mean += count *
                    FromDb(GetDirichletDb(count, PI / 4 * (f - F) / F) + GetFriisDb(1e5, f)) / 2000;
        }
        for (const uint32_t bins : {1, 64})
        {
            THZ_EXPECT_NEAR(GetBandDb(model, tx, {there}, centre, width, bins),
                            ToDb(mean),
                            0.03,
                            count << " elements, " << bins << " bins");
        }
    }
}

THZ_TEST(FocusingWinsBackWhatTheNearFieldCosts)
{
    // (C^2 + S^2) / t^2 of Fresnel's integrals at t = D / sqrt(2 lambda R) = sqrt(2)
    const auto model = MakeVacuum();
    const Vector there(Square(128 * WAVELENGTH) / (4 * WAVELENGTH), 0, 0);
    const double far = GetFriisDb(there.x, F) + ToDb(256);
    const ThzEnd focused = ArrayAt({}, there, "Rows=1|Columns=256|Focus=true");
    THZ_EXPECT_NEAR(GetBandDb(model, ArrayAt({}, there, "Rows=1|Columns=256"), {there}),
                    far - 4.04,
                    0.01,
                    "unfocused");
    THZ_EXPECT_NEAR(GetBandDb(model, focused, {there}), far, 0.01, "focused");

    // By a mirror, the focus is on the image
    const auto mirrored = MakeVacuum(true);
    mirrored->SetAttribute("DirectPath", StringValue("false"));
    const auto target = StandingAt({2, 0, 0.75});
    DynamicCast<ThzAntennaModel>(focused.antenna)->TrackStrongestPath(target);
    THZ_EXPECT_NEAR(GetBandDb(mirrored, {{0, 0, 0.75}, focused.antenna}, {target->GetPosition()}),
                    GetFriisDb(2.5, F) + ToDb(256),
                    0.01,
                    "by the floor");

    DynamicCast<ThzAntennaModel>(focused.antenna)->SetDirection({1, 1, 0});
    THZ_EXPECT_TEXT(WarningsOf([&] { GetBandDb(model, focused, {there}); }),
                    "no point to focus on");
}

// Expected: a spherical wave between each two elements, and one from each image in the floor
THZ_TEST(PanelsMatchADirectSumOverTheirElementsAndImages)
{
    const auto model = MakeVacuum(true);
    for (uint32_t seed = 0; seed < 24; ++seed)
    {
        fixture::Dice dice(seed);
        const double spacing = dice.Log(0.5e-3, 4e-3);
        const double distance = spacing * dice.Log(25, 3000);
        const Vector a(0, 0, distance * dice(0.4, 0.6));
        const Vector b(distance, distance * dice(-0.5, 0.5), distance * dice(0.4, 0.6));
        const Vector aim = seed % 2 ? b : Vector(b.x, b.y, -b.z);
        const Vec3 normals[] = {{1, dice(-1, 1), dice(-1, 1)}, {-1, dice(-1, 1), dice(-1, 1)}};
        const ThzEnd tx = ArrayAt(a,
                                  aim,
                                  "Focus=true|Rows=12|Columns=16|Spacing=",
                                  std::setprecision(17),
                                  spacing,
                                  "|Normal=",
                                  thz::ToVector(normals[0]));
        const ThzEnd rx = ArrayAt(b,
                                  a,
                                  "Focus=true|Rows=14|Columns=9|Spacing=",
                                  std::setprecision(17),
                                  spacing,
                                  "|Normal=",
                                  thz::ToVector(normals[1]));
        const auto senders = GetPlaces(a, normals[0], 12, 16, spacing);
        const auto receivers = GetPlaces(b, normals[1], 14, 9, spacing);
        const auto sent = GetFocusing(senders, ToVec3(aim));
        const auto heard = GetFocusing(receivers, ToVec3(a));
        const double f = F * dice(0.98, 1.02);
        Complex sum = 0;
        for (size_t m = 0; m < senders.size(); ++m)
        {
            for (size_t n = 0; n < receivers.size(); ++n)
            {
                sum += sent[m] * heard[n] *
                       (GetGreen(senders[m], receivers[n], f) -
                        GetGreen(senders[m], Mirror(receivers[n], {0, 0, 1}), f));
            }
        }
        const double there = GetBandDb(model, tx, rx, f);
        THZ_EXPECT_NEAR(there, ToDb(std::norm(sum)), 0.02, "seed " << seed);
        THZ_EXPECT_NEAR(GetBandDb(model, rx, tx, f), there, 1e-9, "back, seed " << seed);
    }
}

// Expected: the elements' sum over a collimated beam's field, which is flat at its waist
THZ_TEST(APanelGathersALensesBeamAndMakesNoEnergy)
{
    const auto model = MakeVacuum();
    const Vector there(0.3, 0, 0);
    const Complex q(0.3, PI * Square(0.015) / WAVELENGTH);
    Complex sum = 0;
    for (const Vec3& place : GetPlaces({}, {1, 0, 0}, 64, 64, WAVELENGTH / 2))
    {
        sum += std::exp(Complex(0, -PI / WAVELENGTH) * Dot(place, place) / q) / 64.0;
    }
    const ThzEnd lens = fixture::LensAt(there, {}, 0.015);
    THZ_EXPECT_NEAR(GetBandDb(model, ArrayAt({}, there, "Rows=64|Columns=64"), lens),
                    GetBandDb(model, {}, lens) + ToDb(std::norm(sum)),
                    0.02,
                    "in its near field");
    for (double distance : {0.0, 1e-4, 3e-3})
    {
        const Vector near(distance, 0, 0);
        const double gain = GetBandDb(model,
                                      ArrayAt({}, AHEAD, "Rows=8|Columns=8"),
                                      ArrayAt(near, {-1, 0, 0}, "Rows=8|Columns=8"));
        THZ_EXPECT(gain <= 1e-9 && std::isfinite(gain), gain << " dB at " << distance << " m");
    }
}

THZ_TEST(QuantisedPhasesCostWhatTheoryPredicts)
{
    // Errors that are even over a step leave sinc^2(pi / 2^bits) of the beam
    for (const int bits : {1, 2, 3})
    {
        const auto array =
            MakeAntenna("Array", "Rows=32|Columns=32|Direction=1:0.317:0.231|PhaseBits=", bits);
        const double x = PI / (1 << bits);
        THZ_EXPECT_NEAR(array->GetGainDb({1, 0.317, 0.231}, F),
                        ToDb(1024 * Square(std::sin(x) / x)),
                        0.05,
                        bits << " bits");
    }
    const auto exact = MakeAntenna("Array", "Rows=1|Columns=64|PhaseBits=2");
    exact->SetDirection(Bearing(30));
    THZ_EXPECT_NEAR(exact->GetGainDb(Bearing(30), F), ToDb(64), 1e-6, "quarter turns are exact");
}

THZ_TEST(WeightsAndTapersShapeTheBeam)
{
    const auto array = DynamicCast<ThzArrayAntennaModel>(MakeAntenna("Array", "Rows=1|Columns=5"));
    const auto model = MakeVacuum();
    const auto here = StandingAt({});
    const auto there = StandingAt({0, 100, 0});
    model->SetAntenna(here, array);
    const auto bands = ThzCreateBands(F - 1, F + 1, 1);
    const auto alongRow = [&] {
        return ToDb((*model->GetGain(here, there, bands))[0]) - GetFriisDb(100, F);
    };
    THZ_EXPECT_NEAR(alongRow(), ToDb(0.2), 1e-3, "one of five elements is left over");

    // Binomial weights give cos^4 of half the phase step
    array->SetWeights({1, 4, 6, 4, 1});
    THZ_EXPECT_NEAR(array->GetGainDb(Bearing(30), F), ToDb(256.0 / 70 / 16), 1e-6, "binomial");
    THZ_EXPECT(alongRow() < -60, "the next packet sees the new weights");
    const Complex j(0, 1);
    array->SetWeights({1, -j, -1, j, 1});
    THZ_EXPECT_NEAR(array->GetGainDb(Bearing(30), F),
                    ToDb(5),
                    1e-6,
                    "a lag along y turns the beam to y");

    const double edge = FromDb(-6.0 / 2);
    THZ_EXPECT_NEAR(MakeAntenna("Array", "Rows=3|Columns=1|Taper=6")->GetGainDb(AHEAD, F),
                    ToDb(Square(1 + 2 * edge) / (1 + 2 * edge * edge)),
                    1e-6,
                    "a taper");
}

THZ_TEST(TheArrayOrItsElementSetsThePolarisation)
{
    const auto model = fixture::MakeModel(nullptr);
    const Vector there(50, 0, 0);
    const ThzEnd level{there, MakeAntenna("Isotropic", "Tilt=90")};
    const double matched = GetBandDb(model, ArrayAt({}, there), {there});
    const ThzEnd tx = ArrayAt({}, there);
    const auto element = MakeAntenna("Isotropic");
    tx.antenna->SetAttribute("Element", PointerValue(element));
    THZ_EXPECT(GetBandDb(model, tx, level) < matched - 100, "crossed");
    THZ_EXPECT_NEAR(GetBandDb(model, ArrayAt({}, there, "Tilt=90"), level),
                    matched,
                    1e-6,
                    "the array's");
    element->SetAttribute("Polarization", StringValue("LeftCircular"));
    THZ_EXPECT_NEAR(GetBandDb(model, tx, level), matched - ToDb(2), 1e-6, "the element's");
}

THZ_TEST(BadArraysAreNamed)
{
    for (const auto& [attributes, message] :
         {std::pair{"Rows=129|Columns=128", "allowed: 16384 elements"},
          {"Rows=4000000000|Columns=4000000000", "allowed: 16384 elements"},
          {"Rows=0", "Rows"},
          {"Spacing=0", "Spacing is 0"},
          {"Normal=0:0:0", "Normal is 0:0:0"},
          {"PhaseBits=17", "PhaseBits"},
          {"Element=ns3::ThzArrayAntennaModel", "Element is a ns3::ThzArrayAntennaModel"},
          {"Element=ns3::ThzEmpiricalLensAntennaModel", "Element is a"},
          {"Element=ns3::CosineAntennaModel", "Element"}})
    {
        THZ_EXPECT_TEXT(
            ErrorOf([text = attributes] { MakeAntenna("Array", text)->GetGainDb(AHEAD, F); }),
            message);
    }
    const auto array = CreateObject<ThzArrayAntennaModel>();
    THZ_EXPECT_TEXT(ErrorOf([&] { array->SetWeights({0, 0}); }), "not all 0");
    THZ_EXPECT_TEXT(ErrorOf([&] { array->SetWeights({NAN, 1}); }), "finite");
    array->SetWeights({1, 2, 3});
    THZ_EXPECT_TEXT(ErrorOf([&] { array->GetGainDb(AHEAD, F); }), "need 16");
    THZ_EXPECT_TEXT(
        WarningsOf(
            [] { MakeAntenna("Array", "Element=ns3::ThzHornAntennaModel")->GetGainDb(AHEAD, F); }),
        "leaves room for 4.97");
}
