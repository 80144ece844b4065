// SPDX-License-Identifier: GPL-2.0-only

#include "core/math.h"
#include "io/optical-table.h"
#include "io/table.h"
#include "medium/mie.h"
#include "medium/weather.h"
#include "test/medium/air-fixture.h"

using namespace ns3;
using thz::PI;

THZ_TEST_SUITE("thz-particles");

namespace
{

const std::string CLEAR = "AbsorptionModel=None|";

/** @return the loss in 1/m of a population alone */
template <typename... Parts>
double
GetLoss(double frequency, const Parts&... parts)
{
    return MakeAir(CLEAR, "Particles=", parts...)->GetAbsorption(frequency);
}

} // namespace

THZ_TEST(RainMatchesItuExamples)
{
    const auto rows = thz::Table::FromFile(Reference("absorption/p838-3_validation.csv"));
    for (size_t row = 0; row < rows.GetRowCount(); ++row)
    {
        const auto at = [&](size_t column) { return rows.GetNumber(row, column); };
        const auto air =
            MakeAir(CLEAR, "RainElevation=", at(0), "|RainRate=", at(2), "|RainTilt=", at(3));
        THZ_EXPECT_RATIO(DB_KM * air->GetAbsorption(1e9 * at(1)), at(6), 1e-4, "row " << row);
    }
}

THZ_TEST(RainMatchesItuTableAt100And1000GHz)
{
    // ITU-R P.838-3, table 5: k and alpha, horizontal and vertical.
    for (const auto& [f, tilt, k, alpha] : {std::tuple{100e9, 0, 1.3671, 0.6815},
                                            {100e9, 90, 1.3680, 0.6765},
                                            {1e12, 0, 1.3795, 0.6396},
                                            {1e12, 90, 1.3822, 0.6365}})
    {
        const auto air = MakeAir(CLEAR, "RainRate=25|RainTilt=", tilt);
        THZ_EXPECT_RATIO(DB_KM * air->GetAbsorption(f), k * std::pow(25, alpha), 3e-4, f);
    }
}

THZ_TEST(FogMatchesItuExamples)
{
    // A column of L kg/m^2 is as much water as 1 km of L g/m^3.
    const auto rows = thz::Table::FromFile(Reference("absorption/p840-8_validation_joined.csv"));
    for (size_t row = 0; row < rows.GetRowCount(); ++row)
    {
        const auto at = [&](size_t column) { return rows.GetNumber(row, column); };
        const auto air = MakeAir(CLEAR, "Temperature=273.15|FogDensity=", at(2) / 1000);
        const double loss = DB_KM * air->GetAbsorption(1e9 * at(0)) / std::sin(at(1) * PI / 180);
        THZ_EXPECT_RATIO(loss, at(3), 1e-4, "row " << row);
    }
}

THZ_TEST(RainAndFogAreRefusedAbove1THz)
{
    for (const char* weather : {"RainRate=10", "FogDensity=1e-4"})
    {
        THZ_EXPECT(MakeAir(weather)->GetAbsorption(1e12 * (1 + 1e-12)) > 0, "the limit itself");
        THZ_EXPECT_REFUSED(weather, 1.01e12, "to 1 THz. Above that, give the drops as Particles");
    }
    THZ_EXPECT_REFUSED("FogDensity=1e-4|Temperature=220", 1e12, "233 K or more");
    THZ_EXPECT_REFUSED("FogDensity=0.5", 1e12, "kg/m^3");
}

THZ_TEST(MieMatchesPublishedEfficiencies)
{
    // Bohren and Huffman's appendix A, and the test cases of Wiscombe's "Mie scattering
    // calculations".
    THZ_EXPECT_NEAR(thz::MieExtinction(2 * PI * 0.525 / 0.6328, 1.55),
                    3.10543,
                    1e-5,
                    "their example");
    for (const auto& [x, n, k, q] : {std::array{10.0, 0.75, 0.0, 2.232265},
                                     {1000, 0.75, 0, 1.997908},
                                     {1, 1.33, 1e-5, 0.09395198},
                                     {100, 1.33, 1e-5, 2.101321},
                                     {0.055, 1.5, 1, 0.1014910},
                                     {1, 1.5, 1, 2.336321},
                                     {100, 1.5, 1, 2.097502},
                                     {1, 10, 10, 2.532993},
                                     {100, 10, 10, 2.071124}})
    {
        THZ_EXPECT_RATIO(thz::MieExtinction(x, {n, -k}), q, 1e-5, "x " << x << ", n " << n);
    }
    THZ_EXPECT_RATIO(thz::MieExtinction(1e4, {1.5, -1}), 2.004368, 1e-4, "the asymptote");
    THZ_EXPECT_RATIO(thz::MieExtinction(1e4, {1.33, -1e-5}), 2.004089, 5e-4, "the asymptote");
}

THZ_TEST(MieTendsToRayleighForSmallParticles)
{
    // N (2 pi^5 / 3 lambda^4) ((n^2 - 1) / (n^2 + 2))^2 D^6 exp(18 ln^2 s)
    for (const auto& [d, s] : {std::pair{1e-6, 1.0}, {1e-6, 1.001}, {1e-6, 1.5}, {2e-9, 2.7}})
    {
        const double closed = 1e12 * 2 * std::pow(PI, 5) / 3 *
                              std::pow(300e9 / thz::LIGHT_SPEED, 4) * thz::Square(1.56 / 4.56) *
                              std::pow(d, 6) * std::exp(18 * thz::Square(std::log(s)));
        const auto dust =
            thz::Text("Concentration=1e12,MedianDiameter=", d, ",GeometricDeviation=", s);
        THZ_EXPECT_RATIO(GetLoss(300e9, dust), closed, 1e-3, "Mie, " << dust);
        THZ_EXPECT_RATIO(GetLoss(300e9, dust, ",Scattering=Rayleigh"), closed, 1e-12, dust);
    }
    THZ_EXPECT_TEXT(WarningsOf([] { GetLoss(1e12, "MedianDiameter=1e-4,Scattering=Rayleigh"); }),
                    "use Scattering=Mie");
}

THZ_TEST(MieTendsToTwiceTheShadowForLargeParticles)
{
    for (double s : {1.0, 1.8})
    {
        // At x = 1048 the edge adds 1 %.
        const double shadow = PI / 4 * 1e-4 * std::exp(2 * thz::Square(std::log(s)));
        const double k =
            GetLoss(10e12,
                    "Concentration=1,MedianDiameter=0.01,ExtinctionIndex=0.01,GeometricDeviation=",
                    s);
        THZ_EXPECT_NEAR(k / shadow, 2.01, 0.015, "the efficiency");
    }
}

THZ_TEST(ASpreadOfSizesIsTheSumOfItsSizes)
{
    // Midway between the two limits, against a plain sum over single sizes.
    const double spread = std::log(1.6);
    for (double f : {0.213e12, 1.07e12, 7.9e12})
    {
        double sum = 0;
        for (double t : MakeGrid(-6, 8, 1401))
        {
            const double d = 1e-4 * std::exp(spread * t);
            sum += 0.01 * std::exp(-t * t / 2) / std::sqrt(2 * PI) * PI / 4 * d * d *
                   thz::MieExtinction(PI * d * f / thz::LIGHT_SPEED, {2, -0.05});
        }
        const double k = GetLoss(f,
                                 "Concentration=1,MedianDiameter=1e-4,GeometricDeviation=1.6,"
                                 "RefractiveIndex=2,ExtinctionIndex=0.05");
        THZ_EXPECT_RATIO(k, sum, 1e-4, f);
    }
}

THZ_TEST(SmallDropletsAgreeWithItuFog)
{
    const double water =
        1000 * 1e9 * PI / 6 * std::pow(4e-6, 3) * std::exp(4.5 * thz::Square(std::log(1.3)));
    for (double f : {100e9, 300e9, 1e12})
    {
        THZ_EXPECT_RATIO(GetLoss(f, "Material=Water,MedianDiameter=4e-6,GeometricDeviation=1.3"),
                         MakeAir(CLEAR, "FogDensity=", water)->GetAbsorption(f),
                         0.03,
                         f);
    }
}

THZ_TEST(DropletWaterFollowsMeasurementsTo10THz)
{
    const auto measured = thz::OpticalTable::FromFile(Reference("materials/water-Afsar.yml"));
    for (double f : MakeGrid(0.5e12, 10e12, 20))
    {
        const thz::Complex index = std::sqrt(thz::GetWaterPermittivity(f, 292));
        THZ_EXPECT_RATIO(index.real(), measured.GetIndex(f).real(), 0.06, "n at " << f);
        THZ_EXPECT_RATIO(index.imag(), measured.GetIndex(f).imag(), 0.2, "k at " << f);
    }
}

THZ_TEST(MoleculesScatterAsRayleighFound)
{
    // 32 pi^3 (n - 1)^2 F / (3 N lambda^4), with n - 1 = 2.583e-4, F = 1.048 and N = 2.411e25 /m^3
    const auto air = MakeAir(CLEAR, "MolecularScattering=true|Temperature=302.5|Pressure=100700");
    THZ_EXPECT_RATIO(air->GetAbsorption(10e12), 1.187e-12, 2e-3, "at 10 THz");
    THZ_EXPECT_RATIO(air->GetAbsorption(1e12), 1.187e-16, 2e-3, "at 1 THz");
    THZ_EXPECT_NEAR(MakeAir("AbsorptionModel=None")->GetAbsorption(10e12), 0, 0, "off by default");
}

THZ_TEST(PopulationsAddAndStayLive)
{
    const std::string dust = "MedianDiameter=2e-5";
    const std::string mist = "Material=Water,GeometricDeviation=1.2";
    const double gases = CreateObject<ThzAtmosphere>()->GetAbsorption(1e12);
    const double both = gases + GetLoss(1e12, dust) + GetLoss(1e12, mist);
    const auto air = MakeAir("Particles=", dust, ";", mist);
    THZ_EXPECT_RATIO(air->GetAbsorption(1e12), both, 1e-12, "losses add");

    StringValue list;
    air->GetAttribute("Particles", list);
    THZ_EXPECT_RATIO(MakeAir("Particles=", list.Get())->GetAbsorption(1e12),
                     both,
                     1e-12,
                     list.Get());

    air->GetParticles().at(0)->SetAttribute("Concentration", DoubleValue(2e9));
    THZ_EXPECT_RATIO(air->GetAbsorption(1e12), both + GetLoss(1e12, dust), 1e-12, "twice the dust");
    air->SetAttribute("Particles", StringValue(""));
    THZ_EXPECT_NEAR(air->GetAbsorption(1e12), gases, 0, "none");
    air->AddParticles(
        CreateObjectWithAttributes<ThzParticles>("MedianDiameter", DoubleValue(2e-5)));
    THZ_EXPECT_RATIO(air->GetAbsorption(1e12), gases + GetLoss(1e12, dust), 1e-12, "added");
}

THZ_TEST(AnIndexFileStandsForTheConstants)
{
    const std::string file =
        "IndexFile=" + WriteFile("n.csv", "f_THz,n,k\n0.5,1.8,0.1\n1.5,2.2,0.3\n");
    THZ_EXPECT_RATIO(GetLoss(1e12, file),
                     GetLoss(1e12, "RefractiveIndex=2,ExtinctionIndex=0.2"),
                     1e-12,
                     "halfway");
    THZ_EXPECT_REFUSED("Particles=" + file, 2e12, "n.csv; allowed: 500 GHz to 1.5 THz");
}

THZ_TEST(BadParticlesAreNamed)
{
    THZ_EXPECT_REFUSED("Particles=Size=1e-6",
                       1e12,
                       "unknown attribute 'Size'; allowed: Concentration");
    THZ_EXPECT_REFUSED("Particles=MedianDiameter=2",
                       1e12,
                       "MedianDiameter is 2; allowed: 1e-09 to 0.1 m");
    THZ_EXPECT_REFUSED("Particles=MedianDiameter=2um", 1e12, "'2um', which is not a number");
    THZ_EXPECT_REFUSED("Particles=Material=Ice", 1e12, "allowed: Custom, Water");
    THZ_EXPECT_REFUSED("Particles=Material=Water,RefractiveIndex=2", 1e12, "give one of");
    THZ_EXPECT_REFUSED("Particles=MedianDiameter=1e-3", 1e12, "% of the air; allowed: up to 1 %");
}
