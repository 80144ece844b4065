// SPDX-License-Identifier: GPL-2.0-only

#include "test/antenna/antenna-fixture.h"

using namespace ns3;
using namespace ns3::thz;

THZ_TEST_SUITE("thz-pattern");

namespace
{

constexpr double F = 300e9;

/** @return the unit vector at an azimuth and an elevation, in degrees */
Vector
Towards(double azimuth, double elevation)
{
    const Vec3 level = ToVec3(Bearing(azimuth));
    const Vector rise = Bearing(elevation);
    return ToVector(rise.x * level + Vec3{0, 0, rise.y});
}

/** @return a smooth pattern in dBi with no symmetry */
double
Lopsided(const Vector& v)
{
    return 6 * v.x + 2 * v.y - 3 * v.z - 4;
}

/** @return rows of an angle, in steps from one to another, and the gain 20 - |angle| / 4 */
std::string
MakeRows(int from, int to, int step)
{
    std::string rows;
    for (int angle = from; angle <= to; angle += step)
    {
        rows += Text(angle, ",", 20 - std::abs(angle) / 4.0, "\n");
    }
    return rows;
}

} // namespace

THZ_TEST(OneAngleMakesARoundPatternThatTurnsWithTheAntenna)
{
    for (const char* header : {"angle_deg,gain_dbi\n", "Theta [deg],Gain (dB)\n", ""})
    {
        const auto file = WriteFile("round.csv", header + MakeRows(0, 180, 10));
        const auto antenna = MakeAntenna("Tabulated", "GainOffset=-2|File=", file);
        THZ_EXPECT_NEAR(antenna->GetGainDb(Towards(-14, 0), F), 14.5, 1e-9, "between rows");
        THZ_EXPECT_NEAR(antenna->GetGainDb(Towards(0, 14), 1e12), 14.5, 1e-9, "in any plane");
        THZ_EXPECT_NEAR(GetCouplingDb(antenna, nullptr, {0, 3, 0}, F),
                        GetFriisDb(3, F) - 4.5,
                        1e-9,
                        "Friis");
        antenna->SetDirection({0, 0, 1});
        THZ_EXPECT_NEAR(antenna->GetGainDb(Towards(33, 76), F), 14.5, 1e-9, "turned");
    }
}

THZ_TEST(ACutKeepsItsTwoSides)
{
    const auto file =
        WriteFile("cut.csv", "azimuth,gain\n0,10\n90,-2\n180,-20\n270,-8\n360,10.1\n");
    const auto antenna = MakeAntenna("Tabulated", "File=", file);
    THZ_EXPECT_NEAR(antenna->GetGainDb(Bearing(45), F), 4, 1e-9, "left");
    THZ_EXPECT_NEAR(antenna->GetGainDb(Bearing(-45), F), 1, 1e-9, "right");
    THZ_EXPECT_NEAR(antenna->GetGainDb(Bearing(135), F), -11, 1e-9, "across the seam");
    THZ_EXPECT_NEAR(antenna->GetGainDb({0, 0, 1}, F), -5, 1e-9, "their mean above");
}

THZ_TEST(GridsOfTwoAnglesReproduceTheSampledFunction)
{
    std::string compass = "elevation_deg,azimuth_deg,gain_dbi\n";
    std::string polar = "theta_rad,phi_deg,gain_dbi\n";
    std::string signedPolar = "theta,phi,gain\n";
    for (int a = 0; a <= 180; a += 5)
    {
        for (int b = 0; b <= 360; b += 5)
        {
            const auto at = [](double theta, double phi) {
                const Vector v = Towards(phi, 90 - theta);
                return Lopsided({v.z, v.x, v.y});
            };
            compass += Text(a - 90, ",", b, ",", Lopsided(Towards(b, a - 90)), "\n");
            polar += Text(a * PI / 180, ",", b, ",", at(a, b), "\n");
            signedPolar += a < 180 ? Text(b - 180, ",", a, ",", at(b - 180, a), "\n") : "";
        }
    }
    for (const auto& text : {compass, polar, signedPolar})
    {
        const auto antenna = MakeAntenna("Tabulated", "File=", WriteFile("grid.csv", text));
        for (int i = 0; i <= 60; ++i)
        {
            // Linear interpolation errs by up to step^2 / 8 of the curvature, on each axis.
            const Vector v = Towards(i * 47.3, 3 * i - 90);
            THZ_EXPECT_NEAR(antenna->GetGainDb(v, F), Lopsided(v), 0.014, text.substr(0, 12) << v);
        }
    }
}

THZ_TEST(FrequenciesAreInterpolatedAndNotExceeded)
{
    const auto file = WriteFile("band.csv",
                                "f_GHz,angle,gain\n"
                                "600,0,20\n600,90,-10\n600,180,-20\n"
                                "500,0,10\n500,90,-10\n500,180,-20\n");
    const auto antenna = MakeAntenna("Tabulated", "File=", file);
    THZ_EXPECT_NEAR(antenna->GetGainDb(Bearing(0), 525e9), 12.5, 1e-9, "a quarter of the way");
    THZ_EXPECT_NEAR(antenna->GetGainDb(Angles(Bearing(0))), 10, 1e-9, "ns-3 sees the nearest");
    THZ_EXPECT_NEAR(Aperture(*antenna, {}, {}).GetResolution(), 100e9, 0, "the step");
    THZ_EXPECT_TEXT(ErrorOf([&] { antenna->GetGainDb(Bearing(0), 700e9); }),
                    "no pattern at 700 GHz; the file covers 500 GHz to 600 GHz");
}

THZ_TEST(TheOutlineOfAGaussianIsItsWidth)
{
    std::string text = "angle,gain\n";
    for (int angle = 0; angle <= 180; ++angle)
    {
        text += Text(angle, ",", std::max(-15.0, 28 - DB_PER_E * Square(angle / 4.0)), "\n");
    }
    const auto antenna = MakeAntenna("Tabulated", "File=", WriteFile("beam.csv", text));
    const BeamShape shape = Aperture(*antenna, {}, {}).GetShape(1, InVacuum(F));
    THZ_EXPECT_NEAR(shape.width * 180 / PI, 4, 1e-3, "the width");
    THZ_EXPECT(ToDb(shape.floor) > -15.001 && ToDb(shape.floor) < -11, ToDb(shape.floor));
}

THZ_TEST(FillGainStandsWhereTheFileHasNothing)
{
    const auto file = WriteFile("front.csv", "angle,gain_dbi\n" + MakeRows(-40, 40, 2));
    const auto antenna = MakeAntenna("Tabulated", "FillGain=-25|GainOffset=1|File=", file);
    THZ_EXPECT_NEAR(antenna->GetGainDb(Bearing(-39), F), 11.25, 1e-9, "inside");
    THZ_EXPECT_NEAR(antenna->GetGainDb(Bearing(41), F), -25, 1e-9, "outside");
}

THZ_TEST(GapsAndBadFilesAreNamed)
{
    const std::string header = "angle,gain_dbi\n";
    const std::pair<std::string, const char*> cases[] = {
        {header + MakeRows(0, 90, 5), "gap in theta from 90 to 180 degrees"},
        {header + MakeRows(20, 180, 5), "gap in theta from 0 to 20 degrees"},
        {header + MakeRows(0, 30, 1) + MakeRows(60, 180, 1), "gap in theta from 30 to 60"},
        {header + MakeRows(-60, 60, 5), "gap in angle from 60 to 300"},
        {"f_GHz,angle,gain\n1,0,0\n1,90,0\n1,180,0\n2,0,0\n2,180,0\n",
         "no row for theta 90 degrees at 2 GHz"},
        {"az,el,gain_dbi\n0,0,1\n90,0,1\n0,10,1\n", "no row for elevation 10 azimuth 90"},
        {"az,el,gain_dbi\n0,100,1\n", "bad.csv:2: the elevation is 100"},
        {header + "0,1\n400,1\n", "bad.csv:3: an angle is 400"},
        {header + "0,1\n90,1\n90,2\n180,1\n", "bad.csv:4: another gain for the angles of line 3"},
        {header + "0,1\n90,\n180,1\n", "bad.csv:3"},
        {header + "0,1000\n", "bad.csv:2: the gain is 1000"},
        {"angle,phase\n0,1\n", "gain"},
        {"x,gain\n0,1\n", "angle_deg"}};
    for (const auto& [text, message] : cases)
    {
        const auto file = WriteFile("bad.csv", text);
        THZ_EXPECT_TEXT(ErrorOf([&] { MakeAntenna("Tabulated", "File=", file)->GetAxis({}); }),
                        message);
    }
    THZ_EXPECT_TEXT(ErrorOf([] { MakeAntenna("Tabulated")->GetAxis({}); }), "needs a File");
}
