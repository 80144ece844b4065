// SPDX-License-Identifier: GPL-2.0-only

#include "test/antenna/antenna-fixture.h"

using namespace ns3;
using namespace ns3::thz;

THZ_TEST_SUITE("thz-chiral");

namespace
{

/** @return the two waves of a tensor medium */
std::array<ThzPlaneWave, 2>
GetWaves(const std::string& attributes, const Vec3& direction)
{
    const auto waves = MakeMedium("Tensor", attributes)->GetPlaneWaves(ToVector(direction));
    return waves.value_or(std::array<ThzPlaneWave, 2>{});
}

/** @return 1 for a right-hand circular wave, -1 for a left-hand one, and 0 for a linear one */
double
GetHand(const ThzPlaneWave& wave, const Vec3& direction)
{
    const auto& [x, y, z] = wave.polarization;
    return 2 *
           Dot(Cross({x.imag(), y.imag(), z.imag()}, {x.real(), y.real(), z.real()}), direction);
}

} // namespace

THZ_TEST(TheIndexIsThePapersUpTo60Terahertz)
{
    // Vegni and Loscri's equation 32 and Table 1.
    const std::tuple<const char*, double, double, double> cases[] = {
        {"", 1, 0, 0},
        {"Permittivity=3|Permeability=2|Chirality=-1|AbsorptionCoefficient=5", 7, -1, 5},
        {"Preset=LowChirality", 2, 1, 0.6},
        {"Preset=LowChirality|Permittivity=12", 13, 1, 0.6},
        {"Preset=GiantOpticalActivity", 1700, 10, 0.6},
        {"Chirality=0|AbsorptionCoefficient=0|Preset=GiantOpticalActivity", 1600, 0, 0}};
    for (const auto& [attributes, square, xi, absorption] : cases)
    {
        const auto medium = MakeMedium("Chiral", attributes);
        for (double f : {60e9, 60e12})
        {
            THZ_EXPECT_NEAR(medium->GetRefractiveIndex(f), std::sqrt(square), 1e-12, attributes);
            THZ_EXPECT_NEAR(medium->GetGroupIndex(f), std::sqrt(square), 1e-9, attributes);
            THZ_EXPECT(medium->GetChirality(f) == xi, attributes);
            THZ_EXPECT_NEAR(medium->GetAbsorption(f), absorption, 0, attributes);
        }
    }
}

THZ_TEST(ACondonResonanceShowsTheCottonEffectAndIsPassive)
{
    const auto medium = MakeMedium(
        "Chiral",
        "Permittivity=4|ResonanceFrequency=1e12|ResonanceWidth=1e11|ResonanceStrength=0.01");
    // Condon: xi = A f f0 / (f0^2 - f^2 + j f width).
    THZ_EXPECT_NEAR(medium->GetChirality(1e10).real(), 1e-4, 2e-8, "far below, A f / f0");
    THZ_EXPECT_NEAR(std::abs(medium->GetChirality(1e12) - Complex(0, -0.1)),
                    0,
                    1e-12,
                    "the centre");
    THZ_EXPECT(medium->GetChirality(0.95e12).real() > 0.04, "the rotation peaks below");
    THZ_EXPECT(medium->GetChirality(1.05e12).real() < -0.04, "and reverses above");
    THZ_EXPECT(medium->GetResolution(0.9e12, 1.1e12) < 1e10, "the line is resolved");

    // Kramers and Kronig: what the line adds to the index at 0 over its value at infinity is
    // c / (2 pi^2) times the integral of the absorption over f^2.
    double integral = 0;
    for (int i = 0; i < 9000; ++i)
    {
        const double f = 1e10 * std::exp((i + 0.5) / 1000);
        const double absorption = medium->GetAbsorption(f);
        integral += absorption / f / 1000;
        const double dichroic = 4 * PI * f / LIGHT_SPEED * medium->GetChirality(f).imag();
        THZ_EXPECT(absorption >= std::abs(dichroic) * (1 - 1e-12), "neither wave grows at " << f);
    }
    THZ_EXPECT_NEAR(medium->GetRefractiveIndex(1e10) - medium->GetRefractiveIndex(80e12),
                    LIGHT_SPEED * integral / (2 * PI * PI),
                    2e-5,
                    "causal");
}

THZ_TEST(ATableIsInterpolatedAndNotExceeded)
{
    const auto file = WriteFile("xi.csv",
                                "f_THz,chirality,dichroism,alpha_per_cm\n2,0.3,0.002,3\n1,0.1,0,"
                                "1\n1.001,0.1002,2e-6,1.002\n");
    const auto medium = MakeMedium("Chiral", "Permittivity=2|ChiralityFile=", file);
    THZ_EXPECT_NEAR(std::abs(medium->GetChirality(1.5e12) - Complex(0.2, 0.001)), 0, 1e-12, "xi");
    THZ_EXPECT_NEAR(medium->GetRefractiveIndex(1.5e12), std::sqrt(2.04), 1e-12, "n");
    THZ_EXPECT_NEAR(medium->GetAbsorption(1.5e12), 200, 1e-9, "absorption");
    THZ_EXPECT(medium->GetGroupIndex(2e12) > medium->GetRefractiveIndex(2e12), "to the very end");
    THZ_EXPECT_NEAR(medium->GetResolution(1e12, 2e12), 1e9, 1, "the closest rows");
    THZ_EXPECT_TEXT(ErrorOf([&] { medium->GetAbsorption(3e12); }), "covers 1 THz to 2 THz");
    THZ_EXPECT_TEXT(
        ErrorOf(
            [&] { MakeMedium("Chiral", "Chirality=1|ChiralityFile=", file)->GetAbsorption(1e12); }),
        "Chirality is given both");
    const auto bad = WriteFile("bad.csv", "f_THz,xi\n1,0.1\n2,1e9\n");
    THZ_EXPECT_TEXT(ErrorOf([&] { MakeMedium("Chiral", "ChiralityFile=", bad); }),
                    "bad.csv:3: xi is 1e+09");
}

THZ_TEST(GainAndNonsenseAreRefused)
{
    // A wave grows once 4 pi f |Im xi| / c passes the absorption: 41.9 /m here.
    THZ_EXPECT_NEAR(
        MakeMedium("Chiral", "Dichroism=0.001|AbsorptionCoefficient=42")->GetAbsorption(1e12),
        42,
        0,
        "just passive");
    const std::pair<const char*, const char*> cases[] = {
        {"Dichroism=0.001|AbsorptionCoefficient=41", "amplify the right-hand wave at 1 THz"},
        {"Dichroism=-0.001", "amplify the left-hand wave"},
        {"AbsorptionCoefficient=-1", "AbsorptionCoefficient is -1"},
        {"Permittivity=-1", "Permittivity is -1"},
        {"Permeability=0", "Permeability is 0"},
        {"ResonanceFrequency=1e12", "needs all of"},
        {"ResonanceFrequency=0.99e12|ResonanceWidth=1e10|ResonanceStrength=1", "allowed: above 0"}};
    for (const auto& [attributes, message] : cases)
    {
        THZ_EXPECT_TEXT(
            ErrorOf([text = attributes] { MakeMedium("Chiral", text)->GetAbsorption(1e12); }),
            message);
    }
    THZ_EXPECT_TEXT(ErrorOf([] { MakeMedium("Chiral")->GetAbsorption(2e14); }), "up to 100 THz");
}

THZ_TEST(TheTensorSolverGivesTheTwoCircularWaves)
{
    // eps_r 3, mu_r 2 and xi 0.5: the tensor's permittivity is eps_r + xi^2 / mu_r, and n is 2.5.
    for (const Vec3& u : {Vec3{0, 0, 1}, Unit({1, -2, 3})})
    {
        const auto [fast, slow] = GetWaves("Permittivity=3.125|Permeability=2|Coupling=-0.5j", u);
        THZ_EXPECT_NEAR(fast.index, 2, 1e-12, "n - xi");
        THZ_EXPECT_NEAR(slow.index, 3, 1e-12, "n + xi");
        THZ_EXPECT_NEAR(GetHand(fast, u), -1, 1e-12, "left-handed");
        THZ_EXPECT_NEAR(GetHand(slow, u), 1, 1e-12, "right-handed");
        THZ_EXPECT_NEAR(Dot(ToVec3(slow.poynting), u), 1, 1e-12, "power runs along the normal");
    }
}

THZ_TEST(TheTensorSolverGivesAUniaxialCrystal)
{
    // Born and Wolf: 1 / n^2 = cos^2 / no^2 + sin^2 / ne^2, and tan(ray) = (no / ne)^2 tan(normal).
    for (double degrees : {10.0, 45.0, 89.0})
    {
        const Vec3 u = ToVec3(Bearing(degrees));
        const auto [ordinary, extra] = GetWaves("Permittivity=9,4,4", u);
        THZ_EXPECT_NEAR(ordinary.index, 2, 1e-12, "ordinary");
        THZ_EXPECT_NEAR(extra.index, 1 / std::hypot(u.x / 2, u.y / 3), 1e-12, "extraordinary");
        THZ_EXPECT_NEAR(std::abs(ordinary.polarization[2]), 1, 1e-12, "across the optic axis");
        THZ_EXPECT_NEAR(std::abs(extra.polarization[2]), 0, 1e-9, "in its plane");
        THZ_EXPECT_NEAR(extra.poynting.y / extra.poynting.x, 4.0 / 9 * u.y / u.x, 1e-9, "walk-off");
    }
    // The same crystal with its axis half way between x and y.
    const auto [fast, slow] = GetWaves("Permittivity=6.5,2.5,0,2.5,6.5,0,0,0,4", Unit({1, -1, 0}));
    THZ_EXPECT_NEAR(fast.index + 10 * slow.index, 32, 1e-11, "2 and 3 across the axis");
}

THZ_TEST(TheTensorSolverGivesFaradayRotation)
{
    // A gyrotropic medium has n^2 = eps +- g along its field, and its slow hand flips on the way
    // back.
    const std::string medium = "Permittivity=4,0+1j,0,-1j,4,0,0,0,4";
    const auto up = GetWaves(medium, {0, 0, 1});
    const auto down = GetWaves(medium, {0, 0, -1});
    THZ_EXPECT_NEAR(Square(up[0].index), 3, 1e-12, "eps - g");
    THZ_EXPECT_NEAR(Square(up[1].index), 5, 1e-12, "eps + g");
    THZ_EXPECT_NEAR(GetHand(up[1], {0, 0, 1}) * GetHand(down[1], {0, 0, -1}), -1, 1e-12, "hands");
}

THZ_TEST(BadTensorsAreNamed)
{
    const std::pair<const char*, const char*> cases[] = {
        {"Permittivity=1,2", "Permittivity has 2 entries"},
        {"Permittivity=1,2,3,", "has the entry ''"},
        {"Coupling=0.1x", "Coupling has the entry '0.1x'"},
        {"Coupling=1+2", "has the entry '1+2'"},
        {"Permeability=2-0.1j", "Permeability would absorb or amplify"},
        {"Permittivity=2,1,0,0,2,0,0,0,2", "row 1, column 2"},
        {"Permittivity=2,2,-1", "not positive definite"},
        {"Coupling=1.5j", "not positive definite"}};
    for (const auto& [attributes, message] : cases)
    {
        THZ_EXPECT_TEXT(ErrorOf([text = attributes] { GetWaves(text, {1, 0, 0}); }), message);
    }
    THZ_EXPECT_TEXT(ErrorOf([] { GetWaves("", {}); }), "not zero");
}
