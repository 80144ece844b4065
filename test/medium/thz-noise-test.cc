// SPDX-License-Identifier: GPL-2.0-only

#include "core/math.h"
#include "test/medium/air-fixture.h"

#include "ns3/thz-noise.h"

using namespace ns3;
using thz::BOLTZMANN;
using thz::PLANCK;

THZ_TEST_SUITE("thz-noise");

namespace
{

/** @return the bands between edges */
Ptr<SpectrumModel>
MakeBands(const std::vector<double>& edges)
{
    Bands bands;
    for (size_t i = 1; i < edges.size(); ++i)
    {
        bands.push_back({edges[i - 1], (edges[i - 1] + edges[i]) / 2, edges[i]});
    }
    return Create<SpectrumModel>(bands);
}

double
Planck(double frequency, double temperature)
{
    return PLANCK * frequency / (std::exp(PLANCK * frequency / (BOLTZMANN * temperature)) - 1);
}

Ptr<ThzNoiseModel>
MakeNoise(const char* name, double value)
{
    return CreateObjectWithAttributes<ThzNoiseModel>(name, DoubleValue(value));
}

const char* const FLAT = "f_GHz,k (1/m)\n100,0.1\n1000,0.1\n"; //!< 1/e over 10 m

} // namespace

THZ_TEST(ThermalNoiseFollowsPlanck)
{
    const auto at = [](double f, double t) {
        return (*ThzCreateThermalNoise(MakeBands({f - 1, f + 1}), t))[0];
    };
    THZ_EXPECT_NEAR(thz::ToDb(1000 * at(1e6, 290)), -173.975, 0.001, "kB T, in dBm/Hz");
    const double f = BOLTZMANN * 296 / PLANCK;
    THZ_EXPECT_RATIO(at(f, 296), BOLTZMANN * 296 / (std::exp(1) - 1), 1e-9, "where h f = kB T");
    THZ_EXPECT_NEAR(at(1e12, 0), 0, 0, "absolute zero");
}

THZ_TEST(ThermalNoiseAddsUpToTheQuantumOfConductance)
{
    // One mode carries (pi kB T)^2 / 6h in all, however the bands are cut.
    for (const auto& edges :
         {std::vector{0.0, 1e15}, std::vector{0.0, 1e9, 3e12, 3.1e12, 40e12, 1e15}})
    {
        THZ_EXPECT_RATIO(Integral(*ThzCreateThermalNoise(MakeBands(edges), 296)),
                         thz::Square(thz::PI * BOLTZMANN * 296) / (6 * PLANCK),
                         1e-6,
                         "the power");
    }
}

THZ_TEST(IndoorsMolecularNoiseIsNotCountedTwice)
{
    // Kirchhoff's law: in equilibrium an absorber emits what it takes.
    const auto air = CreateObject<ThzAtmosphere>();
    const auto bands = MakeBands({556.99e9, 557.01e9});
    for (const auto& noise : {CreateObject<ThzNoiseModel>(), MakeNoise("Reradiation", 1)})
    {
        for (double distance : {0.0, 0.1, 1e3})
        {
            THZ_EXPECT_RATIO((*noise->GetNoise(bands, air, distance))[0],
                             Planck(557e9, 296),
                             1e-9,
                             distance);
        }
    }
    THZ_EXPECT(!CreateObject<ThzNoiseModel>()->DependsOnLink(air), "one floor for all links");
}

THZ_TEST(AColdBackgroundShowsThroughTheAir)
{
    const auto air = MakeAir("AbsorptionModel=Table|TableFile=", WriteFile("k.csv", FLAT));
    const auto bands = MakeBands({299.99e9, 300.01e9});
    const auto noise = MakeNoise("BackgroundTemperature", 2.7);
    THZ_EXPECT(noise->DependsOnLink(air), "the distance matters");
    for (double distance : {0.0, 10.0, 1e4})
    {
        const double t = std::exp(-0.1 * distance);
        THZ_EXPECT_RATIO((*noise->GetNoise(bands, air, distance))[0],
                         t * Planck(300e9, 2.7) + (1 - t) * Planck(300e9, 296),
                         1e-6,
                         distance);
    }
    air->SetAttribute("Temperature", DoubleValue(250));
    THZ_EXPECT_RATIO((*noise->GetNoise(bands, air, 1e4))[0],
                     Planck(300e9, 250),
                     1e-6,
                     "cooler air");
}

THZ_TEST(MolecularNoiseIsAMeanOverTheBand)
{
    const auto air = CreateObject<ThzAtmosphere>();
    const std::vector<double> f = MakeGrid(500.005e9, 599.995e9, 10000);
    const std::vector<double> k = air->GetAbsorption(f);
    double power = 0;
    for (size_t i = 0; i < f.size(); ++i)
    {
        power += 1e7 * -std::expm1(-k[i]) * Planck(f[i], 296);
    }
    for (size_t edges : {2, 65})
    {
        const auto bands = MakeBands(MakeGrid(500e9, 600e9, edges));
        THZ_EXPECT_RATIO(Integral(*MakeNoise("BackgroundTemperature", 0)->GetNoise(bands, air, 1)),
                         power,
                         1e-3,
                         edges);
    }
}

THZ_TEST(TheNoiseFigureRaisesTheFloorByItself)
{
    const auto air = CreateObject<ThzAtmosphere>();
    const auto bands = MakeBands({0.99999e12, 1.00001e12});
    const auto noise = MakeNoise("NoiseFigure", 10);
    THZ_EXPECT_RATIO((*noise->GetNoise(bands, air, 1))[0], 10 * Planck(1e12, 296), 1e-9, "10 dB");
    noise->SetAttribute("ReferenceTemperature", DoubleValue(290));
    THZ_EXPECT_RATIO((*noise->GetNoise(bands, air, 1))[0],
                     Planck(1e12, 296) + 9 * Planck(1e12, 290),
                     1e-9,
                     "at 290 K");
}

THZ_TEST(ReradiationReturnsAShareOfTheAbsorbedSignal)
{
    // Of 1e-15 W/Hz, 1/e arrives and the rest is absorbed.
    const auto air = MakeAir("AbsorptionModel=Table|TableFile=", WriteFile("k.csv", FLAT));
    const auto bands = MakeBands({299.99e9, 300.01e9});
    const auto signal = Create<SpectrumValue>(bands);
    *signal = 1e-15 / std::exp(1);
    const auto noise = MakeNoise("Reradiation", 0.25);
    THZ_EXPECT_RATIO((*noise->GetNoise(bands, air, 10, signal))[0],
                     Planck(300e9, 296) + 0.25e-15 * (1 - std::exp(-1)),
                     1e-9,
                     "on");
    THZ_EXPECT_RATIO((*CreateObject<ThzNoiseModel>()->GetNoise(bands, air, 10, signal))[0],
                     Planck(300e9, 296),
                     1e-9,
                     "off");
    *signal = 0;
    THZ_EXPECT_RATIO((*noise->GetNoise(bands, air, 1e9, signal))[0],
                     Planck(300e9, 296),
                     1e-9,
                     "opaque air");
    THZ_EXPECT_TEXT(ErrorOf([&] {
                        noise->GetNoise(MakeBands({2e11, 3e11}), air, 1, signal);
                    }),
                    "same SpectrumModel");
}

THZ_TEST(BadNoiseIsRefused)
{
    const auto air = CreateObject<ThzAtmosphere>();
    const auto bands = MakeBands({2e11, 3e11});
    THZ_EXPECT_TEXT(ErrorOf([&] { ThzCreateThermalNoise(bands, -1); }), "0 K or more");
    THZ_EXPECT_TEXT(ErrorOf([&] { ThzCreateThermalNoise(MakeBands({-1, 1}), 290); }), "from 0 Hz");
    THZ_EXPECT_TEXT(ErrorOf([&] { CreateObject<ThzNoiseModel>()->GetNoise(bands, air, -1); }),
                    "0 m or more");
    const auto noise = CreateObject<ThzNoiseModel>();
    THZ_EXPECT_TEXT(
        WarningsOf([&] { noise->SetAttributeFailSafe("BackgroundTemperature", DoubleValue(-1)); }),
        "BackgroundTemperature is -1; allowed: 0 to");
}
