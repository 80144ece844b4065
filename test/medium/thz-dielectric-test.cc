// SPDX-License-Identifier: GPL-2.0-only

#include "core/math.h"
#include "test/medium/air-fixture.h"

#include "ns3/thz-dielectric-medium.h"

using namespace ns3;
using thz::Complex;
using thz::PI;

THZ_TEST_SUITE("thz-dielectric");

namespace
{

Ptr<ThzDielectricMedium>
Make(const std::string& attributes)
{
    return DynamicCast<ThzDielectricMedium>(
        thz::ReadObject("ns3::ThzDielectricMedium[" + attributes + "]", ThzMedium::GetTypeId()));
}

/** @return how far a medium's permittivity is from a value */
double
GetMiss(const std::string& attributes, double frequency, Complex permittivity)
{
    const Complex index = Make(attributes)->GetComplexIndex(frequency);
    return std::abs(index * index - permittivity);
}

} // namespace

THZ_TEST(RelaxationsHaveTheirClosedFormsAtOmegaTauOfOne)
{
    const double f = 1 / (2 * PI * 1e-12);
    THZ_EXPECT_NEAR(GetMiss("Permittivity=2|Relaxations=6:1e-12", f, {5, -3}), 0, 1e-12, "Debye");
    THZ_EXPECT_NEAR(GetMiss("Relaxations=6:1e-12:0.5", f, {4, -3 * std::tan(PI / 8)}),
                    0,
                    1e-12,
                    "Cole-Cole");
    THZ_EXPECT_NEAR(
        GetMiss("Relaxations=6:1e-12:1:0.5", f, 1.0 + std::polar(6 / std::pow(2, 0.25), -PI / 8)),
        0,
        1e-12,
        "Cole-Davidson");
    THZ_EXPECT_NEAR(GetMiss("Relaxations=2:1e-12,4:1e-12", f, {4, -3}), 0, 1e-12, "two terms");
    THZ_EXPECT_NEAR(GetMiss("Conductivity=8.8541878", f, {1, -1}), 0, 1e-8, "conduction");
}

THZ_TEST(AWeakConductorLosesSigmaTimesItsImpedance)
{
    const auto medium = Make("Permittivity=4|Conductivity=0.01");
    THZ_EXPECT_RATIO(medium->GetAbsorption(1e12), 0.01 * 376.7303 / 2, 1e-6, "power loss in 1/m");
    THZ_EXPECT_NEAR(medium->GetRefractiveIndex(1e12), 2, 1e-8, "n");
    THZ_EXPECT_NEAR(medium->GetGroupIndex(1e12), 2, 1e-6, "no dispersion");
    THZ_EXPECT_NEAR(CreateObject<ThzDielectricMedium>()->GetAbsorption(1e12), 0, 0, "vacuum");
}

THZ_TEST(PresetsHoldTheirPublishedModels)
{
    const Complex jw(0, 2 * PI * 0.7); // 700 GHz, in 1/ps
    const auto debye = [&](double s, double two, double high, double tau1, double tau2) {
        return high + (s - two) / (1.0 + jw * tau1) + (two - high) / (1.0 + jw * tau2);
    };
    const auto term = [&](double d, double tau, double a, double b) {
        return d / std::pow(1.0 + std::pow(jw * tau, a), b);
    };
    const Complex conduction = 1.0 / (jw * 8.8541878); // of 1 S/m
    for (const auto& [name, eps] :
         {std::pair{"Water", debye(78.36, 4.93, 3.48, 8.24, 0.18)},
          {"blood", debye(130, 3.8, 2.1, 14.4, 0.1)},
          {"Skin", 3.0 + term(89.61, 15.9, 0.95, 0.96) + 0.01 * conduction},
          {"Dermis",
           4.0 + term(5.96, 1.6, 0.92, 0.8) + term(380.4, 159e3, 0.97, 0.99) + 0.1 * conduction}})
    {
        THZ_EXPECT_NEAR(GetMiss(std::string("Preset=") + name, 0.7e12, eps), 0, 1e-8, name);
    }
    THZ_EXPECT_TEXT(WarningsOf([] { Make("Preset=Dermis")->GetAbsorption(5e12); }), "above 2 THz");
}

THZ_TEST(WaterFollowsMeasurements)
{
    // Afsar and Hasted measured at 19 C, and the preset is for 25 C. Above 1 THz it reads low.
    const auto measured = Make("File=" + Reference("materials/water-Afsar.yml"));
    const auto preset = Make("Preset=Water");
    for (double f : {0.3e12, 0.6e12, 1e12})
    {
        THZ_EXPECT_RATIO(preset->GetRefractiveIndex(f), measured->GetRefractiveIndex(f), 0.05, f);
        THZ_EXPECT_RATIO(preset->GetAbsorption(f), measured->GetAbsorption(f), 0.1, f);
    }
}

THZ_TEST(ATableSetsWavelengthDelayAndLoss)
{
    const auto medium =
        Make("File=" + WriteFile("n.csv", "f_THz,n,k\n1,2,0.1\n2,2.2,0.3\n2.001,2.2,0.3\n"));
    THZ_EXPECT_NEAR(medium->GetRefractiveIndex(1.5e12), 2.1, 1e-12, "n");
    THZ_EXPECT_NEAR(medium->GetGroupIndex(1.5e12), 2.1 + 1.5 * 0.2, 1e-6, "n + f dn/df");
    THZ_EXPECT_RATIO(medium->GetAbsorption(1.5e12),
                     4 * PI * 0.2 * 1.5e12 / thz::LIGHT_SPEED,
                     1e-12,
                     "4 pi k / lambda");
    THZ_EXPECT_NEAR(medium->GetResolution(1e12, 2.001e12), 1e9, 1, "the closest rows");
    THZ_EXPECT(WarningsOf([&] { medium->GetGroupIndex(1e12); }).empty(), "the edge is in range");
    THZ_EXPECT_TEXT(ErrorOf([&] { medium->GetAbsorption(0.9e12); }),
                    "n.csv; allowed: 1 THz to 2.001 THz");
}

THZ_TEST(AChangeShowsAtOnce)
{
    const auto medium = Make("Permittivity=4|Temperature=310");
    THZ_EXPECT_NEAR(medium->GetRefractiveIndex(1e12), 2, 0, "before");
    medium->SetAttribute("Permittivity", DoubleValue(9));
    THZ_EXPECT_NEAR(medium->GetRefractiveIndex(1e12), 3, 0, "after");
    THZ_EXPECT_NEAR(medium->GetTemperature(), 310, 0, "the temperature");
}

THZ_TEST(BadDielectricsAreNamed)
{
    const auto errorOf = [](const char* attributes) {
        return ErrorOf([&] { Make(attributes)->GetAbsorption(1e12); });
    };
    THZ_EXPECT_TEXT(errorOf("Preset=Bone"), "'Bone'; allowed: Water, Blood, Skin, Dermis");
    THZ_EXPECT_TEXT(errorOf("Preset=Water|Conductivity=1"), "takes one of");
    THZ_EXPECT_TEXT(errorOf("File=absent.csv"), "absent.csv");
    for (const char* bad : {"Relaxations=70",
                            "Relaxations=70:8.24",
                            "Relaxations=-1:1e-12",
                            "Relaxations=1:1e-12:2",
                            "Relaxations=1:8ps"})
    {
        THZ_EXPECT_TEXT(errorOf(bad), "allowed: STRENGTH:TIME");
    }
}
