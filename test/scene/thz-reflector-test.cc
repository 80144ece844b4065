// SPDX-License-Identifier: GPL-2.0-only

#include "test/antenna/array-fixture.h"
#include "test/device/radio-fixture.h"

#include "ns3/thz-mimo.h"
#include "ns3/uinteger.h"

using namespace ns3;
using namespace ns3::thz;

THZ_TEST_SUITE("thz-reflector");

namespace
{

/** A square reflector at the origin that faces along x, in a vacuum with no direct path. */
struct Bench
{
    explicit Bench(double size)
        : side(size),
          model(MakeVacuum()),
          surface(model->GetScene()->AddReflector({}, {1, 0, 0}, size, size))
    {
        model->SetAttribute("DirectPath", StringValue("false"));
        model->SetAttribute("Diffraction", StringValue("true"));
    }

    /** @return the gain of the path over the surface in dB */
    double GetPathDb(const ThzEnd& tx, const ThzEnd& rx) const
    {
        return ToDb(fixture::SumOf(model->GetPaths(tx, rx, F), ThzPath::RECONFIGURED));
    }

    /** @return the field between two points by the manual's formula, element by element */
    Complex Sum(const Vec3& a, const Vec3& b, const Vec3& from, const Vec3& to, double f) const
    {
        const int count = std::round(2 * side / WAVELENGTH);
        Complex sum = 0;
        for (const Vec3& p : GetPlaces({}, {1, 0, 0}, count, count, side / count))
        {
            const double d1 = Length(a - p);
            const double d2 = Length(b - p);
            const double turns =
                (Length(from - p) + Length(to - p)) / WAVELENGTH - (d1 + d2) * f / LIGHT_SPEED;
            sum += std::polar(Square(side / count) * std::sqrt(a.x / d1 * b.x / d2) /
                                  (4 * PI * d1 * d2),
                              2 * PI * turns);
        }
        return sum;
    }

    double side;
    Ptr<fixture::Model> model;
    Ptr<ThzReflector> surface;
};

} // namespace

THZ_TEST(AFocusedSurfaceGathersItsArea)
{
    // (A cos t / (4 pi d1 d2))^2 in the far field
    const Bench bench(16 * WAVELENGTH);
    const Vector a(4, 3, 0);
    const Vector b(4, 0, -3);
    bench.surface->Join(a, b);
    const double expected = 2 * ToDb(Square(bench.side) * 0.8 / (4 * PI * 25));
    THZ_EXPECT_NEAR(bench.GetPathDb({a}, {b}), expected, 0.01, "its path");
    THZ_EXPECT_NEAR(GetBandDb(bench.model, {a}, {b}), expected, 0.05, "a band");
    THZ_EXPECT_NEAR(GetBandDb(bench.model, {b}, {a}),
                    GetBandDb(bench.model, {a}, {b}),
                    1e-9,
                    "back");
    THZ_EXPECT_NEAR(
        ToDb(ThzGetEigenmodes(ThzGetChannelMatrices(bench.model, ArrayAt(a, {}), {b}, {F})[0])[0]),
        expected + ToDb(16),
        0.05,
        "a channel matrix");
    THZ_EXPECT_NEAR(bench.GetPathDb(ArrayAt(a, {}), {b}), expected + ToDb(16), 0.01, "an array");
    THZ_EXPECT(bench.GetPathDb({{-4, 3, 0}}, {b}) == -FAR, "nothing from behind");
}

THZ_TEST(ItSquintsAndFocusesAsItsElementsDo)
{
    const Bench bench(0.04);
    const Vector from(0.3, 0.25, 0.05);
    const Vector to(1.5, 0.4, -0.3);
    bench.surface->Join(from, to);
    for (const Vector& b : {to, to + Vector(0, 0.03, 0)})
    {
        const auto bands = ThzCreateBands(280e9, 320e9, 400);
        const auto gains = bench.model->GetGain(ThzEnd{from}, ThzEnd{b}, bands);
        const double peak =
            std::norm(bench.Sum(ToVec3(from), ToVec3(to), ToVec3(from), ToVec3(to), F));
        for (size_t i = 0; i < 400; i += 23)
        {
            const double expected = std::norm(
                bench.Sum(ToVec3(from), ToVec3(b), ToVec3(from), ToVec3(to), bands->Begin()[i].fc));
            THZ_EXPECT_NEAR(std::sqrt((*gains)[i] / peak),
                            std::sqrt(expected / peak),
                            5e-3,
                            "bin " << i);
        }
        THZ_EXPECT_NEAR(GetBandDb(bench.model, {from}, {b}, F, 40e9),
                        ToDb(Sum(*gains) / 400),
                        0.02,
                        "one bin");
    }
}

THZ_TEST(QuantisedPhasesCostWhatTheoryPredicts)
{
    const Bench bench(0.05);
    const Vector a(2, 1.3, 0.4);
    const Vector b(3, 0.2, -1);
    bench.surface->Join(a, b);
    const double exact = bench.GetPathDb({a}, {b});
    for (const uint32_t bits : {1, 2})
    {
        bench.surface->SetAttribute("PhaseBits", UintegerValue(bits));
        const double x = PI / (1 << bits);
        THZ_EXPECT_NEAR(bench.GetPathDb({a}, {b}) - exact,
                        2 * ToDb(std::sin(x) / x),
                        0.05,
                        bits << " bits");
    }
}

THZ_TEST(ALargeUnphasedSurfaceIsAMirror)
{
    // Fresnel's integrals over a million elements, 5 m from both ends, ripple 0.84 dB over the
    // mirror
    const Bench bench(500 * WAVELENGTH);
    THZ_EXPECT_NEAR(bench.GetPathDb({{5, 0, 0}}, {{5, 0, 1e-6}}),
                    GetFriisDb(10, F) + 0.84,
                    0.05,
                    "points");

    // Two beams that fit on it couple as by a metal sheet, in phase and in polarisation too
    const Bench small(0.16);
    const auto metal = MakeVacuum();
    metal->GetScene()->AddPolygon({{0, -1, -1}, {0, 1, -1}, {0, 1, 1}, {0, -1, 1}}, "metal");
    const ThzEnd tx = fixture::LensAt({0.3, 0.2, 0.1}, {0, 0.01, 0}, 0.01);
    const ThzEnd rx = fixture::LensAt({0.6, -0.37, -0.2}, {0, 0.01, 0}, 0.012);
    tx.antenna->SetAttribute("Polarization", StringValue("RightCircular"));
    rx.antenna->SetAttribute("Tilt", DoubleValue(30));
    for (const auto& model : {small.model, metal})
    {
        model->SetAttribute("Polarization", StringValue("Tracked"));
    }
    THZ_EXPECT_NEAR(GetBandDb(small.model, tx, rx), GetBandDb(metal, tx, rx), 0.1, "lenses");
    const ThzEnd a{{0.1, 0.02, 0}};
    const ThzEnd b{{0.1, -0.02, 0.01}};
    metal->SetAttribute("DirectPath", StringValue("false"));
    THZ_EXPECT_NEAR(std::abs(small.model->GetTransferFunction(a, b, {F})[0] /
                                 metal->GetTransferFunction(a, b, {F})[0] -
                             1.0),
                    0,
                    0.1,
                    "the field");
}

THZ_TEST(ItMakesNoEnergy)
{
    // What a beam brings goes out over the half sphere, wherever the surface sends it
    const Bench bench(0.012);
    const ThzEnd tx = fixture::LensAt({0.02, 0.005, 0}, {}, 0.0025);
    bench.surface->Join({1, 0.25, 0}, {1, 0.8, 0.3});
    bench.model->SetAttribute("Diffraction", StringValue("false"));
    double power = 0;
    constexpr int STEPS = 30;
    for (int i = 0; i < STEPS * STEPS; ++i)
    {
        const int row = i / STEPS;
        const double y = (2.0 * (i % STEPS) + 1) / STEPS - 1;
        const double z = (2.0 * row + 1) / STEPS - 1;
        if (const double x2 = 1 - y * y - z * z; x2 > 0)
        {
            const double gain = FromDb(bench.GetPathDb(tx, {{10 * std::sqrt(x2), 10 * y, 10 * z}}) -
                                       GetFriisDb(10, F));
            power += gain * Square(2.0 / STEPS) / std::sqrt(x2) / (4 * PI);
        }
    }
    THZ_EXPECT(power > 0.95 && power < 1.005, "it sends " << power);
}

THZ_TEST(ItIsShadowedAndCastsAShadow)
{
    const Bench bench(0.3);
    const Vector a(1, 0, 0);
    const Vector b(2, 2, 0);
    bench.surface->Join({50, 0, 0}, b);
    const ThzEnd far{{50, 0, 0}};
    const double open = bench.GetPathDb(far, {b});

    // A sheet just before its lower half leaves half of the field
    bench.model->GetScene()->AddPolygon(
        {{0.01, -1, -1}, {0.01, 1, -1}, {0.01, 1, 0}, {0.01, -1, 0}},
        "absorber");
    THZ_EXPECT_NEAR(bench.GetPathDb(far, {b}) - open, -2 * ToDb(2), 1, "half of it");

    const Bench clear(0.05);
    clear.surface->Join(a, b);
    const double unblocked = clear.GetPathDb({a}, {b});
    const auto person = CreateObject<ThzBlocker>();
    person->AggregateObject(StandingAt({1, 1, -1}));
    clear.model->GetScene()->AddBlocker(person);
    THZ_EXPECT(clear.GetPathDb({a}, {b}) < unblocked - 15, "a person in one leg");

    const Bench wall(0.5);
    wall.model->SetAttribute("DirectPath", StringValue("true"));
    THZ_EXPECT(GetBandDb(wall.model, {{1, 0.01, 0}}, {{-1, 0, 0.02}}) < GetFriisDb(2, F) - 15,
               "through it");
}

THZ_TEST(ItFollowsTwoNodesInTheNextPacket)
{
    const Bench bench(0.03);
    const auto a = StandingAt({4, 3, 0});
    const auto b = StandingAt({4, -1, 0});
    const auto third = StandingAt({3, 0, -4});
    const auto bands = ThzCreateBands(F - 1e6, F + 1e6, 1);
    const auto gain = [&] { return ToDb((*bench.model->GetGain(a, third, bands))[0]); };
    const double focused = 2 * ToDb(Square(0.03) * std::sqrt(0.8 * 0.6) / (4 * PI * 25));
    bench.surface->Follow(a, b);
    THZ_EXPECT(gain() < focused - 30, "set for another");
    b->SetPosition(third->GetPosition());
    THZ_EXPECT_NEAR(gain(), focused, 0.05, "which has come here");
    bench.surface->Join({4, 3, 0}, {4, -1, 0});
    THZ_EXPECT(gain() < focused - 30, "set again");
}

THZ_TEST(TheRadioRoutesABlockedLinkOverOne)
{
    const Vector a(0, 0, 0);
    const Vector b(4, 0, 0);
    for (const bool hasSurface : {false, true})
    {
        const auto scene = CreateObject<ThzScene>();
        scene->AddPolygon({{2, -9, -9}, {2, 1, -9}, {2, 1, 9}, {2, -9, 9}}, "absorber");
        if (hasSurface)
        {
            scene->AddReflector({1.5, 3, 0}, {0, -1, 0}, 0.05, 0.05)->Join(a, b);
        }
        ThzChannelHelper helper;
        helper.SetScene(scene);
        RadioBench bench;
        bench.channel = helper.Create();
        bench.radio.SetAntenna("ns3::ThzHornAntennaModel", "Gain", DoubleValue(20));
        bench.radio.SetPhyAttribute("TxPower", DoubleValue(1e-3));
        bench.radio.SetPhyAttribute("CenterFrequency", DoubleValue(F));
        bench.radio.SetPhyAttribute("ChannelWidth", DoubleValue(2.16e9));
        bench.Add({a, b});
        bench[0].Send(bench[1], 10);
        bench.Run(1e-3);
        THZ_EXPECT_NEAR(bench[1].received.size(), hasSurface ? 10 : 0, 0, "packets");
        Simulator::Destroy();
    }
}

THZ_TEST(ASceneFileHoldsThem)
{
    const auto load = [this](const std::string& keys) {
        const std::string file =
            WriteFile("scene.json", R"({"reflectors": [{"center": [0, 0, 0], )" + keys + "}]}");
        const auto scene = CreateObject<ThzScene>();
        scene->SetAttribute("File", StringValue(file));
        return scene;
    };
    const std::string shape = R"("normal": [2, 0, 0], "size": [0.02, 0.01])";
    const auto model = MakeVacuum();
    model->SetScene(
        load(shape + R"(, "from": [4, 3, 0], "to": [4, 0, 3], "frequency": 4e11, "phaseBits": 8)"));
    THZ_EXPECT_NEAR(ToDb(fixture::SumOf(model->GetPaths({{4, 3, 0}}, {{4, 0, 3}}, 4e11),
                                        ThzPath::RECONFIGURED)),
                    2 * ToDb(2e-4 * 0.8 / (4 * PI * 25)),
                    0.01,
                    "focused");
    THZ_EXPECT_TEXT(WarningsOf([&] {
                        model->GetPaths({{4, 3, 0}}, {{4, 0, 3}}, 1e12);
                    }),
                    "set its frequency");
    for (const auto& [keys, message] :
         {std::pair<std::string, const char*>{R"("normal": [1, 0, 0])", "'size' is missing"},
          {R"("normal": [0, 0, 0], "size": [1, 1])", "reflectors[0]: a reflector's normal"},
          {R"("normal": [1, 0, 0], "size": [1, 0])", "size is 1 by 0"},
          {R"("normal": [1, 0, 0], "size": [1, 1, 1])", "[width, height]"},
          {R"("normal": [1, 0, 0], "size": [2, 2])", "allowed: 4194304"},
          {shape + R"(, "from": [1, 0, 0])", "'to' is missing"},
          {shape + R"(, "from": [1, 0, 0], "to": [-1, 0, 0])", "not in front of it"},
          {shape + R"(, "phaseBits": 1.5)", "a whole number"},
          {shape + R"(, "frequency": 300)", "frequency"},
          {shape + R"(, "bits": 1)", "unknown key"}})
    {
        THZ_EXPECT_TEXT(ErrorOf([&, text = keys] { load(text); }), message);
    }
    THZ_EXPECT_TEXT(ErrorOf([] { Bench(0.1).surface->Follow(nullptr, nullptr); }), "null mobility");
}
