// SPDX-License-Identifier: GPL-2.0-only

#include "test/antenna/antenna-fixture.h"

#include "ns3/double.h"
#include "ns3/random-variable-stream.h"
#include "ns3/thz-lens-antenna-model.h"

#include <gsl/gsl_sf_bessel.h>

using namespace ns3;
using namespace ns3::thz;

THZ_TEST_SUITE("thz-lens");

namespace
{

constexpr double F = 300e9;
constexpr double WAVELENGTH = LIGHT_SPEED / F;
constexpr double K = 2 * PI / WAVELENGTH;
const Vector AHEAD(1, 0, 0);

/** @return a lens with these attributes */
template <typename... Parts>
Ptr<ThzAntennaModel>
Lens(const Parts&... attributes)
{
    return MakeAntenna("Lens", attributes...);
}

/** @return the overlap along one transverse axis of two paraxial beams, by summing their fields */
double
SumOverlap(Complex qa, Complex qb, double offset, double tilt)
{
    const Complex j(0, 1);
    Complex both = 0;
    double powerA = 0;
    double powerB = 0;
    for (int i = -4000; i <= 4000; ++i)
    {
        const double x = i * 1e-4;
        const Complex a = std::exp(-j * K * Square(x) / (2.0 * qa));
        const Complex b = std::exp(-j * K * (Square(x - offset) / (2.0 * qb) + tilt * x));
        both += a * b;
        powerA += std::norm(a);
        powerB += std::norm(b);
    }
    return std::norm(both) / (powerA * powerB);
}

/** @return the far-field gain in dBi of a Gaussian beam behind a round hole, by Huygens's sum */
double
SumGainDb(double radius, double curvature, double rim, double degrees = 0, double f = F)
{
    const int steps = degrees == 0 ? 20000 : 200;
    const double k = K * f / F;
    const Vector bearing = Bearing(degrees);
    Complex field = 0;
    for (int i = 0; i < steps; ++i)
    {
        const double r = (i + 0.5) * rim / steps;
        field += std::exp(-r * r * Complex(1 / Square(radius), k * curvature / 2)) *
                 gsl_sf_bessel_J0(k * r * bearing.y) * 2.0 * PI * r * (rim / steps);
    }
    return ToDb(2 * Square(k / (PI * radius) * (1 + bearing.x) / 2) * std::norm(field));
}

/** @return a lens or horn of any make, turned up to 1 radian from an axis, or anywhere */
Ptr<ThzAntennaModel>
MakeRandom(UniformRandomVariable& random, double axis)
{
    const double diameter = random.GetValue(0.01, 0.1);
    const double focus = diameter * random.GetValue(1, 4);
    const std::string kinds[] = {
        Text("BeamWaist=", diameter / 3),
        Text("Diameter=", diameter, "|Material=TPX|SideLobeFloor=-5"),
        Text("Diameter=", diameter, "|DivergenceAngle=", random.GetValue(7, 60)),
        Text("Diameter=",
             diameter,
             "|FocalLength=",
             focus,
             "|SourceSpacing=",
             focus * random.GetValue(0.3, 3))};
    const uint32_t kind = random.GetInteger(0, 5);
    auto antenna = kind == 5   ? MakeAntenna("Isotropic")
                   : kind == 4 ? MakeAntenna("Horn", "Gain=", random.GetValue(0, 30))
                               : Lens(kinds[kind]);
    const double reach = std::pow(10, random.GetValue(-3, 0));
    antenna->SetDirection({random.GetValue() < 0.9 ? axis : -axis,
                           reach * random.GetValue(-1, 1),
                           reach * random.GetValue(-1, 1)});
    return antenna;
}

} // namespace

THZ_TEST(FacingWaistsGiveTheOverlapTable)
{
    // 4 / (4 + (lambda z / pi w^2)^2) and 8 pi^2 w^2 / lambda^2, for w = 8 mm.
    const std::pair<double, double> table[] = {{0.1, -0.260},
                                               {1, -8.559},
                                               {10, -27.914},
                                               {100, -47.907}};
    for (const char* rim : {"", "|Diameter=0.08", "|Diameter=0.02|Truncation=false"})
    {
        const auto a = Lens("BeamWaist=0.008", rim);
        const auto b = Lens("BeamWaist=0.008|Direction=-1:0:0", rim);
        THZ_EXPECT_NEAR(a->GetGainDb(AHEAD, F), 37.04, 0.005, "the gain");
        for (const auto& [z, db] : table)
        {
            THZ_EXPECT_NEAR(GetCouplingDb(a, b, {z, 0, 0}, F), db, 0.001, z << " m" << rim);
        }
    }
}

THZ_TEST(OffsetTiltAndDefocusMatchASumOverTheFields)
{
    // The sender is a 2 mm source before a lens; its beam parameter follows from the ABCD law.
    const auto b = Lens("BeamWaist=0.012");
    const Complex qb(0, PI * Square(0.012) / WAVELENGTH);
    for (double spacing : {0.07, 0.1, 0.13})
    {
        const auto a =
            Lens("SourceWaist=0.002|FocalLength=0.1|SideLobes=false|SourceSpacing=", spacing);
        const Complex atLens(spacing, PI * Square(0.002) / WAVELENGTH);
        for (const auto& [z, offset, tilt] : {std::tuple{0.05, 0.006, 0.0},
                                              {0.05, 0.0, 0.02},
                                              {0.4, 0.008, 0.015},
                                              {0.4, 0.008, -0.015},
                                              {2.0, 0.03, 0.01}})
        {
            const Complex qa = 1.0 / (1.0 / atLens - 1 / 0.1) + z;
            b->SetDirection({-std::cos(tilt), std::sin(tilt), 0});
            const double expected = SumOverlap(qa, qb, offset, tilt) * SumOverlap(qa, qb, 0, 0);
            THZ_EXPECT_NEAR(GetCouplingDb(a, b, {z, offset, 0}, F),
                            ToDb(expected),
                            0.02,
                            "spacing " << spacing << ", z " << z << ", tilt " << tilt);
        }
    }
}

THZ_TEST(RandomLensesMakeNoEnergyAreReciprocalAndMeetFriis)
{
    const auto random = CreateObject<UniformRandomVariable>();
    random->SetStream(1);
    for (int trial = 0; trial < 500; ++trial)
    {
        const auto a = MakeRandom(*random, 1);
        const auto b = MakeRandom(*random, -1);
        const double f = random->GetValue(200e9, 3e12);
        for (int i = 0; i < 10; ++i)
        {
            const Vec3 place{std::pow(10, random->GetValue(-3, 2)), 0, 0};
            const double there = GetCouplingDb(a, b, place, f);
            THZ_EXPECT(there <= 0 && std::isfinite(there), "trial " << trial << ": " << there);
            THZ_EXPECT_NEAR(GetCouplingDb(b, a, -place, f), there, 1e-6, "back, trial " << trial);
        }
        const double gains = a->GetGainDb(AHEAD, f) + b->GetGainDb({-1, 0, 0}, f);
        THZ_EXPECT_NEAR(GetCouplingDb(a, b, {1e6, 0, 0}, f),
                        GetFriisDb(1e6, f) + gains,
                        0.01,
                        "far away, trial " << trial);
        const double touching = GetCouplingDb(a, b, {}, f);
        THZ_EXPECT(touching <= 0 && std::isfinite(touching), "at no distance: " << touching);
    }
}

THZ_TEST(ALosslessPatternIntegratesToFourPi)
{
    for (const char* lens : {"BeamWaist=0.008",
                             "BeamWaist=0.0006",
                             "DivergenceAngle=50|Diameter=0.03|Truncation=false",
                             "Diameter=0.05|Truncation=false|SideLobeFloor=-6"})
    {
        for (double f : {300e9, 1e12})
        {
            THZ_EXPECT_NEAR(GetMeanGain(*Lens(lens), f), 1, 1e-3, lens << " at " << f);
        }
    }
    // So does the power through a sphere in the near field, before and after a focus.
    const auto focused = Lens("Diameter=0.05|FocalLength=0.1|SourceSpacing=0.125|Truncation=false");
    for (double distance : {0.2, 0.5, 2.0})
    {
        THZ_EXPECT_NEAR(GetMeanGain(*focused, F, distance), 1, 0.02, "at " << distance << " m");
    }
}

THZ_TEST(ALensLightsAnIsotropicEndWithItsBeamsIntensity)
{
    // 2 / (pi w^2) exp(-2 r^2 / w^2), on an effective area of lambda^2 / 4 pi.
    const auto lens = Lens("BeamWaist=0.008");
    for (double z : {0.001, 0.2, 5.0})
    {
        const double w = std::hypot(0.008, WAVELENGTH * z / (PI * 0.008));
        for (double r : {0.0, 0.7 * w})
        {
            const double expected = 2 * std::exp(-2 * Square(r / w)) / Square(w * K);
            THZ_EXPECT_NEAR(GetCouplingDb(lens, nullptr, {z, 0, r}, F),
                            ToDb(expected),
                            0.02,
                            z << " m");
        }
        const BeamShape shape = Aperture(*lens, {}, {}).GetShape(z, InVacuum(F));
        THZ_EXPECT_NEAR(shape.width, z > 0.01 ? w / z / std::sqrt(2) : 0, 1e-9, "the outline");
    }
    THZ_EXPECT(GetCouplingDb(lens, nullptr, {-0.001, 0, 0}, F) < -200, "but not one behind it");
}

THZ_TEST(TheRimCostsWhatDiffractionSays)
{
    for (double waist : {0.004, 0.008, 0.0113, 0.025})
    {
        const auto lens = Lens("Diameter=0.0254|SideLobes=false|BeamWaist=", waist);
        THZ_EXPECT_NEAR(lens->GetGainDb(AHEAD, F), SumGainDb(waist, 0, 0.0127), 0.001, waist);
        THZ_EXPECT_NEAR(GetMeanGain(*lens, F),
                        1 - std::exp(-2 * Square(0.0127 / waist)),
                        1e-4,
                        "power");
    }
    // Out of focus the true gain ripples by up to 20 log(1 - exp(-2.25)), and the model is smooth.
    for (double spacing : {0.075, 0.06, 0.05, 0.03, 0.02})
    {
        const auto lens =
            Lens("Diameter=0.03|FocalLength=0.08|SideLobes=false|SourceSpacing=", spacing);
        THZ_EXPECT_NEAR(lens->GetGainDb(AHEAD, F),
                        SumGainDb(0.01, 1 / spacing - 1 / 0.08, 0.015),
                        0.97,
                        spacing);
    }
}

THZ_TEST(SideLobesFollowTheTopsOfHuygensSum)
{
    for (const auto& [diameter, waist, f] : {std::tuple{0.0254, 0.0254 / 3, 300e9},
                                             {0.0254, 0.0113, 650e9},
                                             {0.05, 0.035, 140e9},
                                             {0.1, 0.1, 1e12}})
    {
        const auto lens = Lens("SideLobeFloor=-200|Diameter=", diameter, "|BeamWaist=", waist);
        const auto degrees = [size = PI * diameter * f / LIGHT_SPEED](double u) {
            return std::asin(u / size) * 180 / PI;
        };
        const auto exact = [&, w = waist, rim = diameter / 2, at = f](double u) {
            return SumGainDb(w, 0, rim, degrees(u), at);
        };
        // A beam that is as weak at the rim as the first has hardly any first lobe
        int tops = 0;
        for (int i = waist < 0.4 * diameter ? 80 : 45; i < 260; ++i)
        {
            const double u = 0.1 * i;
            if (exact(u) > exact(u - 0.1) && exact(u) > exact(u + 0.1))
            {
                ++tops;
                THZ_EXPECT_NEAR(lens->GetGainDb(Bearing(degrees(u)), f),
                                exact(u),
                                1.25,
                                diameter << " m, " << waist << " m, u " << u);
            }
        }
        THZ_EXPECT(tops >= 6, "only " << tops << " lobes");
    }
}

THZ_TEST(ADefocusedLensHasItsRimsWaveOutsideItsCone)
{
    // The rim's ray leaves at 7.2 degrees. The envelope is 2.3 dB over the lobes' mean.
    const auto lens = Lens("Diameter=0.03|FocalLength=0.08|SourceSpacing=0.048|SideLobeFloor=-200");
    for (double centre : {17.0, 25.0})
    {
        double exact = 0;
        double ours = 0;
        for (int i = -20; i < 20; ++i)
        {
            exact += FromDb(SumGainDb(0.01, 1 / 0.048 - 1 / 0.08, 0.015, centre + 0.1 * i));
            ours += FromDb(lens->GetGainDb(Bearing(centre + 0.1 * i), F));
        }
        THZ_EXPECT_NEAR(ToDb(ours / exact), 2.3, 0.6, centre << " degrees");
    }
}

THZ_TEST(SideLobesTakeNoMoreThanTheRimStopped)
{
    for (const char* lens : {"Diameter=0.0254",
                             "Diameter=0.05|BeamWaist=0.05",
                             "Diameter=0.05|BeamWaist=0.0223",
                             "Diameter=0.004",
                             "Preset=Diverging",
                             "Diameter=0.03|DivergenceAngle=30",
                             "Diameter=0.05|FocalLength=0.1|SourceSpacing=0.125",
                             "Diameter=0.03|FocalLength=0.1|SourceWaist=0.001|SourceSpacing=0.06"})
    {
        for (double f : {300e9, 1e12})
        {
            const double power = GetMeanGain(*Lens(lens), f);
            THZ_EXPECT(power < 1, lens << " at " << f << " sends " << power);
        }
    }
}

THZ_TEST(TheOutlineAndTheBeamsShareAllowForSideLobes)
{
    for (const auto& antenna : {Lens("Diameter=0.05|BeamWaist=0.03"), MakeAntenna("Horn")})
    {
        const Aperture aperture(*antenna, {}, {});
        const Carrier carrier = InVacuum(F);
        const double peak = aperture.GetGain({1, 0, 0}, FAR, carrier);
        const double sharpness = 2 * K * aperture.GetRayleighRange(carrier);
        const BeamShape shape = aperture.GetShape(FAR, carrier);
        for (double widths : {0.0, 1.0, 2.0, 3.0, 5.1, 9.0, 20.0})
        {
            const Vec3 direction = ToVec3(Bearing(widths * shape.width * 180 / PI));
            const double gain = aperture.GetGain(direction, FAR, carrier);
            THZ_EXPECT_NEAR(aperture.GetBeamShare(direction, FAR, carrier),
                            peak * std::exp(sharpness * (direction.x - 1)) / gain,
                            1e-4,
                            "the Gaussian's share at " << widths << " widths");
            THZ_EXPECT(widths < 5 || gain <= shape.floor, "the floor at " << widths << " widths");
        }
    }
}

THZ_TEST(TheMaterialReflectsAndAbsorbs)
{
    const double ideal = Lens("Diameter=0.03")->GetGainDb(AHEAD, F);
    const auto loss = [&](const auto&... attributes) {
        return Lens("Diameter=0.03|", attributes...)->GetGainDb(AHEAD, F) - ideal;
    };
    for (const auto& [name, n] :
         {std::pair{"PTFE", 1.43}, {"TPX", 1.46}, {"HDPE", 1.52}, {"Silicon", 3.4175}})
    {
        const double faces = 2 * ToDb(4 * n / Square(n + 1));
        THZ_EXPECT_NEAR(loss("Absorption=false|Material=", name), faces, 1e-3, "Fresnel, " << name);
        THZ_EXPECT(loss("Material=", name) < faces - 0.001, name << " absorbs");
        THZ_EXPECT_NEAR(loss("Absorption=false|Reflection=false|Material=", name), 0, 1e-12, "off");
    }
    // Beer's law, over a given thickness and over a sag of r^2 / (2 (n - 1) f) plus r / 10.
    const auto file = WriteFile("lens.csv", "f_GHz,n,alpha_per_m\n100,1.5,40\n900,1.5,40\n");
    THZ_EXPECT_NEAR(loss("Reflection=false|Thickness=0.01|MaterialFile=", file),
                    -DB_PER_E * 0.4,
                    1e-3,
                    "given");
    THZ_EXPECT_NEAR(loss("Reflection=false|FocalLength=0.05|MaterialFile=", file),
                    -DB_PER_E * 40 * 0.006,
                    1e-3,
                    "derived");
}

THZ_TEST(AGainOrADivergenceIsMetAtItsFrequency)
{
    for (const char* rest : {"", "|Material=PTFE", "|Diameter=0.05|Material=Silicon"})
    {
        const auto byGain = Lens("Gain=35|ReferenceFrequency=400e9", rest);
        THZ_EXPECT_NEAR(byGain->GetGainDb(AHEAD, 400e9), 35, 1e-6, rest);
        THZ_EXPECT_NEAR(byGain->GetGainDb(Angles(AHEAD)), 35, 1e-6, "as ns-3 sees it");
        for (double degrees : {1.15, 3.6, 30.0})
        {
            const auto lens = Lens("SideLobes=false|DivergenceAngle=", degrees, rest);
            THZ_EXPECT_NEAR(lens->GetGainDb(Bearing(degrees), F) - lens->GetGainDb(AHEAD, F),
                            -2 * DB_PER_E,
                            1e-6,
                            degrees << rest);
        }
    }
}

THZ_TEST(ACollimatedBeamNarrowsWithFrequencyAndADivergingOneDoesNot)
{
    const auto rise = [](Ptr<ThzAntennaModel> lens) {
        return lens->GetGainDb(AHEAD, 2e12) - lens->GetGainDb(AHEAD, 1e12);
    };
    THZ_EXPECT_NEAR(rise(Lens("Preset=Collimating")), ToDb(4), 1e-3, "a fixed aperture");
    const auto diverging = Lens("Diameter=0.03|FocalLength=0.06|SourceSpacing=0.03");
    THZ_EXPECT_NEAR(rise(diverging), 0, 0.02, "rays");
    // Rays through the beam's radius, 10 mm, leave at 10 mm (1 / s - 1 / f); the gain is 8 /
    // angle^2.
    THZ_EXPECT_NEAR(diverging->GetGainDb(AHEAD, 2e12),
                    ToDb(0.99 * 8 / Square(0.01 / 0.06)),
                    0.01,
                    "gain");
}

THZ_TEST(TheFloorIsThereUnlessTheBeamIsIdeal)
{
    const auto side = [](const char* lens) { return Lens(lens)->GetGainDb({0, 1, 0}, F); };
    THZ_EXPECT_NEAR(side("Diameter=0.03"), -20, 1e-9, "by default");
    THZ_EXPECT_NEAR(side("BeamWaist=0.008|SideLobeFloor=-12"), -12, 1e-9, "as given");
    THZ_EXPECT_NEAR(side("BeamWaist=0.005|Diameter=0.02"), -8 * DB_PER_E, 1e-9, "the spill");
    THZ_EXPECT_NEAR(side("Diameter=0.03|SideLobes=false"), -200, 1e-9, "turned off");
    THZ_EXPECT_NEAR(side("BeamWaist=0.008"), -200, 1e-9, "ideal");
}

THZ_TEST(ThePresetsMakeTheCeilingArchitecture)
{
    const auto accessPoint = StandingAt({0, 0, 2});
    const auto ceiling = ThzLensAntennaModel::CreateCeilingLens();
    const auto user = ThzLensAntennaModel::CreateUserLens(accessPoint);
    const double slope = std::tan(3.6 * PI / 180);
    THZ_EXPECT_NEAR(ceiling->GetGainDb({0, slope, -1}, F) - ceiling->GetGainDb({0, 0, -1}, F),
                    -2 * DB_PER_E,
                    1e-3,
                    "the paper's 3.6 degrees");
    const Vec3 up = Unit({0, -0.1, 2});
    THZ_EXPECT_NEAR(Dot(ToVec3(user->GetAxis({0, 0.1, 0})), up), 1, 1e-12, "the user tracks");
    const Field sent = Aperture(*ceiling, {}, {}).GetPolarization(-up);
    const Field taken = Aperture(*user, Vec3{0, 0.1, 0}, {}).GetPolarization(up);
    THZ_EXPECT_NEAR(std::norm(Dot(sent, taken.re) + Complex(0, 1) * Dot(sent, taken.im)),
                    1,
                    1e-12,
                    "matched at any bearing");
}

THZ_TEST(BadLensSettingsAreNamed)
{
    const std::pair<const char*, const char*> cases[] = {
        {"BeamWaist=0.008|Gain=30", "both BeamWaist and Gain"},
        {"DivergenceAngle=3|FocalLength=0.1", "both DivergenceAngle and FocalLength"},
        {"Diameter=0.01|BeamWaist=0.02", "is over its Diameter"},
        {"SourceSpacing=0.1", "needs a FocalLength"},
        {"FocalLength=-0.1", "needs a SourceSpacing"},
        {"FocalLength=0", "FocalLength is 0"},
        {"Thickness=0.01", "needs a Material"},
        {"Material=TPX|MaterialFile=a.csv", "both Material and MaterialFile"},
        {"MaterialFile=absent.csv", "absent.csv"},
        {"Diameter=0.01|Gain=40", "allows at most 29.0"}, // 81 % of (pi D / lambda)^2
        {"Gain=90|Material=PTFE", "absorbs too much"},
        {"Diameter=0.01|DivergenceAngle=1", "allows no less than"},
        {"Diameter=0.002", "wavelengths at 300 GHz; allowed: 3"},
        {"BeamWaist=0.0002", "BeamWaist, 0.0002 m"},
        {"Diameter=0", "Diameter is 0"},
        {"BeamWaist=-1", "BeamWaist is -1"}};
    for (const auto& [attributes, message] : cases)
    {
        THZ_EXPECT_TEXT(ErrorOf([text = attributes] { Lens(text)->GetGainDb(AHEAD, F); }), message);
    }
    // A lens too small for ReferenceFrequency still serves a higher band.
    const auto small = Lens("Diameter=0.002");
    THZ_EXPECT(small->GetGainDb(Angles(AHEAD)) < small->GetGainDb(AHEAD, 3e12), "at 3 THz");
}

THZ_TEST(TheEmpiricalLawHasThePapersTerms)
{
    // Mirhosseini and Singh's equation 8: (12.7 mm / (12.7 mm + d tan 3.6 degrees))^3.1 lambda^2.
    const auto tx = MakeAntenna("EmpiricalLens");
    const auto rx = MakeAntenna("EmpiricalLens", "AimPoint=0:0:0|Gain=7");
    const double level = ToDb(Square(WAVELENGTH));
    for (const auto& [d, db] : {std::pair{0.08, -4.494}, {0.2, -9.270}, {1.0, -24.019}})
    {
        THZ_EXPECT_NEAR(GetCouplingDb(tx, nullptr, {d, 0, 0}, F), level + db, 0.001, d << " m");
        THZ_EXPECT_NEAR(GetCouplingDb(tx, rx, {d, 0, 0}, F), level + db + 7, 0.001, "with a gain");
        THZ_EXPECT_NEAR(GetCouplingDb(nullptr, rx, {d, 0, 0}, F), level + db + 7, 0.001, "inward");
        THZ_EXPECT_NEAR(tx->GetGainDb(AHEAD, F, d) + GetFriisDb(d, F),
                        level + db,
                        0.001,
                        "as a gain");
    }
    const double aimed = GetCouplingDb(tx, rx, {0.2, 0, 0}, F);
    rx->SetAttribute("Diameter", DoubleValue(0.0508));
    THZ_EXPECT_NEAR(GetCouplingDb(tx, rx, {0.2, 0, 0}, F) - aimed,
                    3.1 * ToDb(2),
                    1e-9,
                    "twice as wide");
    rx->SetDirection(Bearing(150));
    THZ_EXPECT(GetCouplingDb(tx, rx, {0.2, 0, 0}, F) < aimed - 30, "a receiver turned away");
    tx->SetAttribute("Gain", DoubleValue(100));
    THZ_EXPECT_NEAR(GetCouplingDb(tx, nullptr, {0.08, 0, 0}, F), 0, 0, "capped");
}

THZ_TEST(TheEmpiricalProfileKeepsItsOnePointCalibration)
{
    // Not a validation: ProfileWidth was chosen, to 0.1 mm, to give this one figure of the paper.
    const auto tx = MakeAntenna("EmpiricalLens");
    for (const char* pointing : {"AimPoint=0:0:0", "Direction=-1:0:0"})
    {
        const auto rx = MakeAntenna("EmpiricalLens", pointing);
        THZ_EXPECT_NEAR(GetCouplingDb(tx, rx, {0.1, 0, 0}, F) -
                            GetCouplingDb(tx, rx, {0.08, 0.06, 0}, F),
                        40.7,
                        0.1,
                        pointing);
    }
}
