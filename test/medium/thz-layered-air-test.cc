// SPDX-License-Identifier: GPL-2.0-only

#include "core/math.h"
#include "core/message.h"
#include "helper/parse.h"
#include "test/test-case.h"

#include "ns3/boolean.h"
#include "ns3/constant-position-mobility-model.h"
#include "ns3/double.h"
#include "ns3/string.h"
#include "ns3/thz-channel-helper.h"
#include "ns3/thz-layered-atmosphere.h"
#include "ns3/thz-noise.h"

using namespace ns3;
using namespace ns3::thz;

THZ_TEST_SUITE("thz-layered-air");

namespace
{

constexpr double F = 300e9;

Ptr<ThzMedium>
Make(const std::string& spec)
{
    return DynamicCast<ThzMedium>(ReadObject(spec, ThzMedium::GetTypeId()));
}

Ptr<ThzMedium>
Layers(const std::string& settings = "AbsorptionModel=ItuP676")
{
    return Make("ThzLayeredAtmosphere[" + settings + "]");
}

Ptr<ThzSpectrumPropagationLossModel>
Channel(const Ptr<ThzMedium>& medium)
{
    const auto model = CreateObject<ThzSpectrumPropagationLossModel>();
    model->SetMedium(medium);
    model->SetAttribute("Polarization", StringValue("Te"));
    return model;
}

/** @return the air's loss in dB between two places */
double
GetLoss(const Ptr<ThzMedium>& air, const Vector& a, const Vector& b, double frequency = F)
{
    return DB_PER_E * air->GetMeanAlong(a, b)->GetAbsorption(frequency) * CalculateDistance(a, b);
}

double
Planck(double temperature)
{
    return PLANCK * F / std::expm1(PLANCK * F / (BOLTZMANN * temperature));
}

/** @return a table of dry air at 280 K, whose pressure falls by 1/e in 8 km */
std::string
GetIsothermal()
{
    std::string text = "altitude (km),pressure (hPa),temperature (K),relative_humidity (%)\n";
    for (int z = 0; z <= 100; z += 10)
    {
        text += Text(z, ',', 1000 * std::exp(-z / 8.0), ",280,0\n");
    }
    return text;
}

} // namespace

// Uniform airs with the state of the US Standard Atmosphere's troposphere, summed by Simpson's
// rule.
THZ_TEST(AZenithPathLosesTheIntegralOfItsAirs)
{
    for (const std::string model : {"ItuP676", "BuiltIn"})
    {
        std::vector<double> expected(3);
        const std::vector<double> frequencies{140e9, 183.3e9, F};
        for (int i = 0; i <= 20; ++i)
        {
            const double h = 6356.766 * 0.5 * i / (6356.766 + 0.5 * i);
            const double t = 288.15 - 6.5 * h;
            const double p = 101325 * std::pow(t / 288.15, 34.1632 / 6.5);
            const double water = 7.5 * std::exp(-0.25 * i) * t / 216.7 * 100 / p;
            const auto k = Make(Text("ThzAtmosphere[AbsorptionModel=",
                                     model,
                                     "|Temperature=",
                                     t,
                                     "|Pressure=",
                                     p,
                                     "|WaterVolumeRatio=",
                                     water,
                                     "]"))
                               ->GetAbsorption(frequencies);
            for (size_t j = 0; j < k.size(); ++j)
            {
                expected[j] += DB_PER_E * k[j] * 500 / 3 * (i % 20 == 0 ? 1 : 2 + 2 * (i % 2));
            }
        }
        const auto air = Layers("AbsorptionModel=" + model);
        for (size_t j = 0; j < frequencies.size(); ++j)
        {
            THZ_EXPECT_NEAR(GetLoss(air, {}, {0, 0, 10e3}, frequencies[j]),
                            expected[j],
                            0.003 * expected[j],
                            model << " at " << frequencies[j]);
        }
    }
}

// ITU's validation examples for P.676-13's slant path, at 28 GHz and 30 degrees.
THZ_TEST(TheSlantPathOfTheRecommendationIsMet)
{
    const Vector satellite(1000e3 * std::cos(PI / 6), 0, 500e3);
    THZ_EXPECT_NEAR(GetLoss(Layers(), {}, satellite, 28e9), 0.47081, 0.002, "to space");
    const Vector hill(0, 0, 1300);
    THZ_EXPECT_NEAR(GetLoss(Layers(), hill, hill + satellite, 28e9), 0.27744, 0.001, "from a hill");
}

// The ray equation, d(n T)/ds = grad n, in steps of 20 m through N = 77.6 p / T. The table
// loses 1 dB/km at the ground.
THZ_TEST(LowRaysBendOverARoundEarth)
{
    constexpr double RADIUS = 6371e3;
    const auto air =
        Layers("AbsorptionModel=Table|Profile=" + WriteFile("air.csv", GetIsothermal()) +
               "|TableFile=" + WriteFile("k.csv", "f (GHz),k (dB/km)\n100,1\n500,1\n"));
    const auto shoot = [](double z, double degrees, double length) {
        Vec3 place{0, 0, RADIUS + z};
        const auto density = [&] { return std::exp(-(Length(place) - RADIUS) / 8e3); };
        constexpr double N = 77.6e-6 * 1000 / 280;
        Vec3 ray = (1 + N * density()) *
                   Vec3{std::cos(degrees * PI / 180), 0, std::sin(degrees * PI / 180)};
        double loss = 0;
        for (int i = 0; i < length / 20; ++i)
        {
            place = place + 10 * Unit(ray);
            loss += 0.02 * density();
            ray = ray - 20 * N * density() / 8e3 * Unit(place);
            place = place + 10 * Unit(ray);
        }
        return std::pair(place, loss);
    };
    // A satellite is where the ground sees it.
    for (const double degrees : {3.0, 10.0})
    {
        const auto [end, loss] = shoot(0, degrees, 2000e3);
        THZ_EXPECT_NEAR(GetLoss(air, {}, {end.x, 0, end.z - RADIUS}), loss, 0.003 * loss, degrees);
    }
    // An aircraft is at its altitude: seen from the ground, and from another, with a dip between.
    for (const auto& [z, degrees] : {std::pair(0.0, 0.3), std::pair(9e3, -1.3)})
    {
        const auto [end, loss] = shoot(z, degrees, 400e3);
        const double rise = Length(end) - RADIUS - z;
        const Vector aircraft(std::sqrt(Square(400e3) - Square(rise)), 0, z + rise);
        THZ_EXPECT_NEAR(GetLoss(air, {0, 0, z}, aircraft), loss, 0.003 * loss, degrees);
    }

    // Masts of 100 m see each other over 2 sqrt(2 k R h) = 81 km, with k = 1.28.
    const auto channel = Channel(air);
    const auto bands = ThzCreateBands(F, 1.001 * F, 1);
    const auto gain = [&](double x) {
        return (*channel->GetGain({{0, 0, 100}}, {{x, 0, 100}}, bands))[0];
    };
    THZ_EXPECT(gain(78e3) > 0, "within the horizon");
    THZ_EXPECT_TEXT(WarningsOf([&] { THZ_EXPECT(gain(90e3) == 0, "beyond it"); }), "horizon");
}

// Uniform fog and rain, over the slant length in the layer. 1500 m up, the air is at 278.4 K.
THZ_TEST(CloudAndRainAbsorbInTheirLayersAlone)
{
    const auto perMetre = [](const std::string& settings) {
        return DB_PER_E *
               Make("ThzAtmosphere[AbsorptionModel=None|" + settings + "]")->GetAbsorption(F);
    };
    const Vector aircraft(8e3, 0, 8e3);
    const auto cloud =
        Layers("AbsorptionModel=None|CloudDensity=3e-4|CloudBase=1130|CloudTop=1870");
    const double inCloud = perMetre("FogDensity=3e-4|Temperature=278.4") * 740 * std::sqrt(2);
    THZ_EXPECT_NEAR(GetLoss(cloud, {}, aircraft), inCloud, 1e-3 * inCloud, "through the cloud");
    THZ_EXPECT_NEAR(GetLoss(cloud, {}, {2e3, 0, 1100}), 0, 0, "under it");

    // It freezes 15 K up, at 6.5 K/km, and rain starts 360 m higher.
    const auto rain = Layers("AbsorptionModel=None|RainRate=10|RainTilt=0");
    const double inRain =
        perMetre("RainRate=10|RainTilt=0|RainElevation=45") * (15 / 6.5e-3 + 360) * std::sqrt(2);
    THZ_EXPECT_NEAR(GetLoss(rain, {}, aircraft), inRain, 5e-3 * inRain, "through the rain");
    rain->SetAttribute("RainHeight", DoubleValue(1000));
    THZ_EXPECT_NEAR(GetLoss(rain, {0, 0, 1000}, aircraft), 0, 1e-6, "over it");
}

// Kirchhoff's law: air at one temperature emits (1 - t) N(T), and passes t of what is behind it.
THZ_TEST(TheReceiverSeesTheSkyOrTheGroundBehindTheTransmitter)
{
    const auto air =
        Layers("AbsorptionModel=Table|Profile=" + WriteFile("air.csv", GetIsothermal()) +
               "|TableFile=" + WriteFile("k.csv", "f (GHz),k (dB/km)\n100,0.2\n500,0.2\n"));
    const auto noise = CreateObject<ThzNoiseModel>();
    const auto bands = ThzCreateBands(F - 1e6, F + 1e6, 1);
    const auto seen = [&](const Ptr<ThzMedium>& medium, const Vector& tx, const Vector& rx) {
        return (*noise->GetNoise(bands, medium, tx, rx))[0] / Planck(280);
    };
    const auto expected = [](double db, double behind) {
        return 1 - FromDb(-db) * (1 - Planck(behind) / Planck(280));
    };
    const Vector drone(0, 0, 1000);
    THZ_EXPECT_NEAR(seen(air, drone, {}), expected(0.2 * 8, 2.725), 1e-3, "the sky behind a drone");
    THZ_EXPECT_NEAR(seen(air, {}, drone), 1, 1e-6, "the ground");
    THZ_EXPECT_NEAR(seen(air, {}, {300e3, 0, 500e3}), 1, 1e-6, "the ground from space");
    THZ_EXPECT_NEAR(seen(air, {9e3, 0, 601e3}, {0, 0, 600e3}), expected(0, 2.725), 1e-9, "space");

    // An opaque line shows the nearest air: the ground's, or the cold air under an aircraft.
    const auto line = ThzCreateBands(556.9e9, 557e9, 1);
    const auto opaque = [&](const Vector& tx, const Vector& rx, double temperature) {
        return (*noise->GetNoise(line, Layers(), tx, rx))[0] /
               (*ThzCreateThermalNoise(line, temperature))[0];
    };
    THZ_EXPECT_NEAR(opaque({0, 0, 5e3}, {}, 288.15), 1, 3e-3, "upwards");
    THZ_EXPECT_NEAR(opaque({}, {0, 0, 5e3}, 255.7), 1, 1e-2, "downwards");

    noise->SetAttribute("BackgroundTemperature", DoubleValue(6000));
    THZ_EXPECT_NEAR(seen(air, drone, {}),
                    expected(-1.6 * std::expm1(-1 / 8.0), 6000),
                    2e-3,
                    "a given one");
}

// Within a room the layers are one air. At 548 GHz it takes 2 dB a metre, so each detour counts.
THZ_TEST(ASceneInLayersIsThatSceneInItsOwnAir)
{
    const std::string table = "altitude_m,pressure_Pa,temperature_K,dew_point_K\n"
                              "1500,85000,285,280\n1600,85000,285,280\n";
    const auto scene = CreateObject<ThzScene>();
    scene->AddRoom({0, 0, 1520}, {5, 4, 1523}, "plaster");
    const auto layered = Channel(Layers("Profile=" + WriteFile("hill.csv", table)));
    const auto uniform =
        Channel(Make("ThzAtmosphere[Pressure=85000|Temperature=285|DewPoint=280]"));
    const ThzEnd tx{{1, 1.3, 1522}};
    const ThzEnd rx{{3.7, 3, 1521}};
    const auto bands = ThzCreateBands(547e9, 549e9, 16);
    for (const bool fading : {false, true})
    {
        for (const auto& model : {layered, uniform})
        {
            model->SetScene(scene);
            model->SetAttribute("DiffuseFading", BooleanValue(fading));
            model->SetAttribute("DirectPath", BooleanValue(false));
            model->AssignStreams(1);
        }
        const SpectrumValue ratio =
            *layered->GetGain(tx, rx, bands) / *uniform->GetGain(tx, rx, bands);
        for (size_t i = 0; i < bands->GetNumBands(); ++i)
        {
            THZ_EXPECT_NEAR(ToDb(ratio[i]), 0, 0.1, "band " << i << ", fading " << fading);
        }
        const Complex h = layered->GetTransferFunction(tx, rx, {548e9})[0];
        THZ_EXPECT_NEAR(std::abs(h / uniform->GetTransferFunction(tx, rx, {548e9})[0] - 1.0),
                        0,
                        1e-3,
                        "H");
    }
    const auto paths = layered->GetPaths(tx, rx, 548e9);
    const auto expected = uniform->GetPaths(tx, rx, 548e9);
    NS_TEST_ASSERT_MSG_EQ(paths.size(), expected.size(), "paths");
    for (size_t i = 0; i < paths.size(); ++i)
    {
        THZ_EXPECT_NEAR(paths[i].gain, expected[i].gain, 1e-3 * expected[i].gain, "path " << i);
        THZ_EXPECT_NEAR(ToDb(paths[i].absorption), ToDb(expected[i].absorption), 0.01, "its air");
    }
}

// The law that a band's gain is the mean of |H|^2, across the water line at 325 GHz.
THZ_TEST(BandsPacketsAndBothDirectionsAgree)
{
    const auto channel = Channel(Layers());
    const ThzEnd ground{{0, 0, 1234.56}};
    const ThzEnd satellite{{3e7, 1e6, 2.4e7}};
    std::vector<double> frequencies;
    frequencies.reserve(400);
    for (int i = 0; i < 400; ++i)
    {
        frequencies.push_back(300e9 + 40e9 * (i + 0.5) / 400);
    }
    double mean = 0;
    for (const Complex h : channel->GetTransferFunction(ground, satellite, frequencies))
    {
        mean += std::norm(h) / 400;
    }
    const auto a = CreateObject<ConstantPositionMobilityModel>();
    const auto b = CreateObject<ConstantPositionMobilityModel>();
    a->SetPosition(ground.position);
    b->SetPosition(satellite.position);
    for (const uint32_t bins : {1, 64})
    {
        const auto bands = ThzCreateBands(300e9, 340e9, bins);
        const double gain = Sum(*channel->GetGain(ground, satellite, bands));
        THZ_EXPECT_NEAR(ToDb(gain / bins / mean), 0, 0.01, bins << " bins");
        THZ_EXPECT(gain == Sum(*channel->GetGain(satellite, ground, bands)), "reciprocal");
        THZ_EXPECT_NEAR(ToDb(Sum(*channel->GetGain(a, b, bands)) / gain), 0, 0.005, "a packet");
    }
    const auto bands = ThzCreateBands(F, 1.001 * F, 1);
    const double before = Sum(*channel->GetGain(a, b, bands));
    channel->GetMedium()->SetAttribute("AbsorptionModel", StringValue("None"));
    THZ_EXPECT(Sum(*channel->GetGain(a, b, bands)) > 2 * before, "a change shows at once");
}

// P.835-6 gives each air's temperature and vapour at the ground. More vapour takes more.
THZ_TEST(TheStandardAirsRunFromDryToWet)
{
    double last = 0;
    for (const auto& [name, temperature] : {std::pair("HighLatitudeWinter", 257.4345),
                                            std::pair("MidLatitudeWinter", 272.7241),
                                            std::pair("MeanAnnualGlobal", 288.15),
                                            std::pair("HighLatitudeSummer", 286.8374),
                                            std::pair("MidLatitudeSummer", 294.9838),
                                            std::pair("LowLatitude", 300.4222)})
    {
        const auto air = Layers(Text("AbsorptionModel=ItuP676|Profile=", name));
        const double loss = GetLoss(air, {}, {0, 0, 500e3});
        THZ_EXPECT_NEAR(air->GetTemperature(), temperature, 1e-9, name);
        THZ_EXPECT(loss > last && loss < 30, name << " takes " << loss << " dB");
        last = loss;
    }
}

// The built-in model is fitted down to 10 kPa only; the lists that it was fitted to have no limit.
THZ_TEST(LineListsAgreeWithTheBuiltInModelUpToSpace)
{
    const auto lines = Layers(
        "AbsorptionModel=LineByLine|LineFiles=" + Reference("lines/lines_h2o_aer381.csv") + "," +
        Reference("lines/lines_o2_coupled.csv") + "," + Reference("lines/lines_o2_uncoupled.csv"));
    const auto builtIn = Layers("AbsorptionModel=BuiltIn");
    for (const double z : {0.0, 12e3})
    {
        const double loss = GetLoss(lines, {0, 0, z}, {0, 0, 500e3}, 410e9);
        THZ_EXPECT_NEAR(GetLoss(builtIn, {0, 0, z}, {0, 0, 500e3}, 410e9),
                        loss,
                        0.03 * loss,
                        "from " << z);
    }
}

// One state in each form: at 15 C water saturates at 17.06 hPa, and at 5 C at 8.73 hPa.
THZ_TEST(ASoundingIsReadInAnyFormOrRefusedInOneLine)
{
    const auto read = [&](const std::string& text) {
        return Layers("Profile=" + WriteFile("sonde.csv", text))->GetAbsorption(F);
    };
    const double k =
        Make("ThzAtmosphere[Temperature=288.15|Pressure=1e5|DewPoint=278.15]")->GetAbsorption(F);
    for (const char* text : {"pressure_hPa,geopotential height_m,temperature_C,dew point "
                             "temperature_C,wind speed_m/s\n"
                             "900,1000,9,1,4\n1000,100,15,5,3\n",
                             "z (km),p (kPa),T (K),RH (%)\n0.1,100,288.15,51.17\n",
                             "HGHT (m),PRES (hPa),TEMP (°C),MIXR (g/kg)\n100,1000,15,5.478\n",
                             "altitude (ft),pressure (mbar),temperature (degC),vapour density "
                             "(g/m3)\n328,1000,15,6.565\n"})
    {
        THZ_EXPECT_NEAR(read(text), k, 2e-3 * k, text);
    }
    const std::string header = "z (m),p (hPa),T (K),RH (%)\n";
    THZ_EXPECT_TEXT(WarningsOf([&] { read(header + "0,1000,288,0.6\n"); }),
                    "if those are fractions");
    THZ_EXPECT_TEXT(ErrorOf([&] { read(header + "0,1000,15,50\n"); }),
                    "sonde.csv:2: the temperature is 15 K");
    THZ_EXPECT_TEXT(
        ErrorOf([&] { read(header + "0,1000,288,50\n5,540,255,50\n9000,600,230,5\n"); }),
        "sonde.csv:4: the pressure");
    THZ_EXPECT_TEXT(ErrorOf([&] { read(header + "0,1000,288,150\n"); }),
                    "sonde.csv:2: the relative humidity");
    THZ_EXPECT_TEXT(ErrorOf([&] { read("z (m),p (hPa),T (K)\n0,1000,288\n"); }), "humidity");
    THZ_EXPECT_TEXT(ErrorOf([&] { read("z (m),p,T (K),RH\n0,1000,288,50\n"); }), "hPa");
    THZ_EXPECT_TEXT(ErrorOf([&] { Layers("Profile=Tropical")->GetAbsorption(F); }), "LowLatitude");
    THZ_EXPECT_TEXT(ErrorOf([&] { Layers("CloudDensity=1e-4|CloudBase=3000")->GetAbsorption(F); }),
                    "CloudTop");
}

THZ_TEST(UniformAirWarnsOfALinkThatClimbs)
{
    const auto channel = Channel(Make("ThzAtmosphere"));
    const auto warnings = [&](const Vector& end) {
        return WarningsOf([&] { channel->GetPaths({}, {end}, F); });
    };
    THZ_EXPECT(warnings({5000, 0, 100}).empty(), "a backhaul link");
    THZ_EXPECT_TEXT(warnings({0, 0, 500}), "ThzLayeredAtmosphere");
}
