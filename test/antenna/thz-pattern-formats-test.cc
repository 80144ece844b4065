// SPDX-License-Identifier: GPL-2.0-only

// Each file is written here from a closed form, in the layout of the program that it names.

#include "test/antenna/antenna-fixture.h"

using namespace ns3;
using namespace ns3::thz;

THZ_TEST_SUITE("thz-pattern-formats");

namespace
{

constexpr double F = 300e9;

/** @return a beam along z in dBi, with no symmetry */
double
Beam(double theta, double phi)
{
    const double t = theta * PI / 180;
    const double p = phi * PI / 180;
    return 15 * std::cos(t) + std::sin(t) * (2 * std::cos(p) - 3 * std::sin(p)) - 5;
}

/** @return a line for each theta and phi of a sphere, in steps of 30 degrees */
template <typename Row>
std::string
Tabulate(const Row& row)
{
    std::string text;
    for (int phi = 0; phi <= 360; phi += 30)
    {
        for (int theta = 0; theta <= 180; theta += 30)
        {
            text += row(theta, phi, Beam(theta, phi)) + "\n";
        }
    }
    return text;
}

/** @return rows of theta, phi and the cells that a function makes of the gain in dBi */
template <typename Cells>
std::string
Rows(const char* separator, const Cells& cells)
{
    return Tabulate([&](int theta, int phi, double db) {
        return Text(theta, separator, phi, separator, cells(db));
    });
}

/** @return the unit vector at an azimuth and an elevation, in degrees */
Vector
Towards(double azimuth, double elevation)
{
    return ToVector(Bearing(elevation).x * ToVec3(Bearing(azimuth)) +
                    Vec3{0, 0, Bearing(elevation).y});
}

/** @return the antenna's direction at theta and phi, as the manual defines them */
Vector
AtPolar(double theta, double phi)
{
    const Vector v = Towards(phi, 90 - theta);
    return {v.z, v.x, v.y};
}

/** @return the loss in dB of a cut: 0 at a peak, and steeper on the side of the greater angles */
double
GetLoss(double angle, double peak)
{
    const double off = std::remainder(angle - peak, 360);
    return std::min(30.0, off > 0 ? off / 2 : -off / 4);
}

/** @return the rows of a cut, each of an angle and a function of it */
template <typename Value>
std::string
MakeCut(int from, int to, const char* separator, const Value& value)
{
    std::string text;
    for (int angle = from; angle <= to; angle += 2)
    {
        text += Text(angle, separator, value(angle), "\n");
    }
    return text;
}

} // namespace

THZ_TEST(SolversAndChambersGiveTheSameSphere)
{
    const auto db = [](double gain) { return Text(gain); };
    const auto ratio = [](double gain) { return Text(FromDb(gain)); };
    // A fifth of the power is in one polarisation.
    const auto parts = [](const char* separator) {
        return [=](double gain) { return Text(gain + ToDb(0.2), separator, gain + ToDb(0.8)); };
    };
    const std::string feko =
        "\n#Frequency: 3.0E+11\n#No. of Theta Samples: 7\n#No. of Phi Samples: 13\n"
        "#  \"Theta\"  \"Phi\"  \"Re(Etheta)\"  \"Gain(Theta)\"  \"Gain(Phi)\"  \"Gain(Total)\"\n";
    std::string wide = "\"Theta [deg]\"";
    for (int phi = 0; phi < 180; phi += 30)
    {
        wide += Text(",\"dB(RealizedGainTotal) [] - w='2mm' Freq='0.3THz' Phi='", phi, "deg'\"");
    }
    for (int theta = -180; theta <= 180; theta += 30)
    {
        wide += Text("\n", theta);
        for (int phi = 0; phi < 180; phi += 30)
        {
            wide += Text(",", Beam(theta, phi));
        }
    }
    const std::vector<std::string> files{
        "Theta [deg.]  Phi   [deg.]  Abs(Grlz)[dBi   ]   Abs(Theta)[dBi   ]  Phase(Phi  )[deg.]\n" +
            std::string(90, '-') + "\n" +
            Rows("   ", [](double gain) { return Text(gain, "  -9  45"); }),
        "Theta [deg.]  Phi   [deg.]  Abs(Gain)[      ]\n" + Rows("   ", ratio),
        "Theta[deg],Phi[deg],GainTotal\n" + Rows(",", ratio),
        "Theta [deg],Phi [deg],dB(GainTheta) [],dB(GainPhi) []\n" + Rows(",", parts(",")),
        "theta;phi;Gain (linear)\n" +
            Rows(";", [](double gain) { return Text(std::scientific, FromDb(gain)); }),
        "theta,phi,Gain (dBd)\n" + Rows(",", [](double gain) { return Text(gain - 2.15); }),
        "Range,3\n\nTheta Angle (\u00b0),Phi Angle (\u00b0),LHCP (dBic),RHCP (dBic)\n" +
            Rows(",", parts(",")),
        "theta,phi,Amplitude (dB),Total Gain (dBi)\n" +
            Rows(",", [](double gain) { return Text("-3,", gain); }),
        "theta,phi,Gain_300GHz (dBi)\n" + Rows(",", db),
        wide,
        "##File Type: Far Field\n" + feko +
            Rows(" ", [](double gain) { return Text("1 -99 -99 ", gain); }),
        "begin_<parameters>\nmag_phase\nmagnitude dB\nend_<parameters>\n" + Rows(" ", parts(" ")),
        "begin_<parameters>\nmagnitude linear\nend_<parameters>\n" +
            Rows(" ", [](double gain) { return Text("0 ", FromDb(gain), " 0 0"); }),
        // 0.5 W into a gain G gives a field of amplitude sqrt(60 * 0.5 * G) at 1 m.
        "// CST Farfield Source File\n// Version:\n3.0\n// Radiated/Accepted/Stimulated Power , "
        "Frequency\n0.3\n0.4\n0.5\n3e11\n\n// >> Total #phi samples, total #theta samples\n13 7\n"
        "// >> Phi, Theta, Re(E_Theta), Im(E_Theta), Re(E_Phi), Im(E_Phi):\n" +
            Tabulate([](int theta, int phi, double gain) {
                const double field = std::sqrt(59.9585 * 0.5 * FromDb(gain));
                return Text(phi, " ", theta, " 0 ", 0.6 * field, " ", -0.8 * field, " 0");
            })};
    for (const std::string& text : files)
    {
        const std::string warnings = WarningsOf([&] {
            const auto antenna = MakeAntenna("Tabulated", "File=", WriteFile("pattern", text));
            for (const auto& [theta, phi] : {std::pair(0, 0), {30, 60}, {90, 210}, {150, 330}})
            {
                THZ_EXPECT_NEAR(antenna->GetGainDb(AtPolar(theta, phi), F),
                                Beam(theta, phi),
                                1e-3,
                                text.substr(0, 60));
            }
        });
        THZ_EXPECT(warnings.empty(), warnings);
    }

    const std::string rows = Rows(" ", [](double gain) { return Text("1 -99 -99 ", gain + 2); });
    std::string second = feko + rows;
    second.replace(second.find("3.0E"), 3, "4.0");
    const auto both = MakeAntenna("Tabulated", "File=", WriteFile("two.ffe", files[10] + second));
    THZ_EXPECT_NEAR(both->GetGainDb(Bearing(0), 350e9), 11, 1e-6, "two frequencies");
    const std::string cut = WriteFile("cut.ffe", files[10].substr(0, files[10].find("\n0 360")));
    THZ_EXPECT_TEXT(ErrorOf([&] { MakeAntenna("Tabulated", "File=", cut); }),
                    "after 84 of 91 rows");
}

// The layouts are those of HFSS's help, under "Frequency Dependent Far Fields" and "Frequency
// Independent Far Fields". 1 W into a gain G gives a field of amplitude sqrt(60 G) at 1 m.
THZ_TEST(HfssFieldsGiveTheGainForOneWatt)
{
    const auto block = [](const char* separator, int firstPhi, double extraDb) {
        std::string text;
        for (int theta = 0; theta <= 180; theta += 30)
        {
            for (int phi = firstPhi; phi <= firstPhi + 360; phi += 30)
            {
                const double field = std::sqrt(59.9585 * FromDb(Beam(theta, phi) + extraDb));
                for (const double part : {0.1, -0.7, 0.5})
                {
                    text += Text(part * field, separator);
                }
                text += Text(-0.5 * field, "\n");
            }
        }
        return text;
    };
    const auto read = [this](const std::string& text) {
        return MakeAntenna("Tabulated", "File=", WriteFile("field.ffd", text));
    };
    const std::string plain = "0,180,7\n0,360,13\n" + block(",", 0, 0);
    const std::string first =
        "0 180 7\n-180 180 13\nFrequencies 2\nFrequency 3.000e+11\n" + block(" ", -180, 0);
    const std::string both = first + "Frequency 4.000e+11\n" + block(" ", -180, 2);
    const std::string warnings = WarningsOf([&] {
        for (const std::string& text :
             {plain, both, "\n0;180;7\r\n\r\n0;360;13\r\n" + block(";", 0, 0)})
        {
            const auto antenna = read(text);
            for (const auto& [theta, phi] : {std::pair(0, 0), {30, 60}, {90, 210}, {150, 330}})
            {
                THZ_EXPECT_NEAR(antenna->GetGainDb(AtPolar(theta, phi), F),
                                Beam(theta, phi),
                                1e-3,
                                text.substr(0, 30));
            }
        }
    });
    THZ_EXPECT_TEXT(warnings, "HFSS's default of 1 W");
    THZ_EXPECT_NEAR(read(both)->GetGainDb(Bearing(0), 400e9), 12, 1e-3, "the second frequency");

    const std::pair<std::string, const char*> faults[] = {
        {first, "has fields at 1 frequencies, but promises 2"},
        {first + "Frequency 4e11\n", "cut off: no rows follow 'Frequency 4e11'"},
        {plain + "1,0,0,0\n", "ffd:3: found 92 rows of 4 numbers, but the sweeps need 91 of 4"},
        {first + "Frequency high\n" + block(" ", 0, 0), "'frequency' is 'high'"},
        {first + "Port 2\n" + block(" ", 0, 0), "no line 'Frequency' with a value in Hz"},
        {"0 180 6.5\n0 360 13\n" + block(" ", 0, 0), "the sweep of theta"}};
    for (const auto& fault : faults)
    {
        THZ_EXPECT_TEXT(ErrorOf([&] { read(fault.first); }), fault.second);
    }
}

THZ_TEST(WhatAPatternLeavesOpenIsSaid)
{
    const auto check = [this](const std::string& name,
                              const std::string& settings,
                              const std::string& text,
                              double expected) {
        return WarningsOf([&] {
            const auto antenna =
                MakeAntenna("Tabulated", settings + "File=", WriteFile(name, text));
            THZ_EXPECT_NEAR(antenna->GetGainDb(Bearing(0), F), expected, 1e-3, name);
        });
    };
    const std::string ratios = Rows(",", [](double gain) { return Text(FromDb(gain)); });
    THZ_EXPECT_TEXT(check("a", "", "Theta,Phi,Gain\n" + ratios, 10), "is read as a linear ratio");
    THZ_EXPECT_TEXT(check("b", "FillGain=-9|", "angle,gain\n0,25\n5,22\n10,13\n", 25),
                    "is read in dB");
    const std::string levels = "angle,Amplitude (dB)\n0,0\n90,-20\n180,-30\n";
    THZ_EXPECT_TEXT(check("c", "", levels, 0), "set GainOffset");
    THZ_EXPECT(check("d", "GainOffset=12|", levels, 12).empty(), "with an offset");
    const std::string field = WriteFile("e", "angle,Abs(E)[V/m]\n0,50\n90,5\n180,1\n");
    THZ_EXPECT_NEAR(
        MakeAntenna("Tabulated", "GainOffset=12|File=", field)->GetGainDb(Bearing(90), F),
        -8,
        1e-9,
        "a tenth of the field");
    THZ_EXPECT_TEXT(check("f", "", "angle,Gain Theta (dBi)\n0,5\n90,-2\n180,-9\n", 5),
                    "one polarisation");

    // A beam along the solver's x, stronger towards its y and weaker towards its z.
    const std::string sideways =
        "theta,phi,gain\n" + Tabulate([](int theta, int phi, double) {
            const Vector v = Towards(phi, 90 - theta);
            return Text(theta, ",", phi, ",", 15 * v.x + 2 * v.y - 3 * v.z - 5);
        });
    THZ_EXPECT_TEXT(check("g", "", sideways, -8), "set Boresight=1:0:0");
    const auto turned = MakeAntenna("Tabulated", "Boresight=1:0:0|File=", WriteFile("h", sideways));
    THZ_EXPECT_NEAR(turned->GetGainDb({1, 0, 0}, F), 10, 1e-3, "ahead");
    THZ_EXPECT_NEAR(turned->GetGainDb({0, 1, 0}, F), -3, 1e-3, "left");
    THZ_EXPECT_NEAR(turned->GetGainDb({0, 0, 1}, F), -8, 1e-3, "up");
}

// A beam of 18 dBi, tilted 4 degrees down, that falls faster to the right and downwards.
THZ_TEST(TwoCutsAreMetInTheirPlanesAndAddBetween)
{
    const std::string msi = "7420 panel\nFREQUENCY 300000\nGAIN 15.85\nHORIZONTAL 180\n" +
                            MakeCut(0, 358, " ", [](int a) { return GetLoss(a, 0); }) +
                            "VERTICAL 180\n" +
                            MakeCut(0, 358, "\t", [](int a) { return GetLoss(a, 4); });
    const auto nsma = [](const std::string& units, const auto& value) {
        return "REVNUM:,NSMA WG16.99.050\nGUNITS:," + units +
               "\nMDGAIN:,18\nPATFRE:,300000\nNUMCUT:,2\n"
               "PATCUT:,EL ! a remark\nPOLARI:,V/V\nNUPOIN:,180\n" +
               MakeCut(-178, 180, ",", [&](int a) { return value(GetLoss(-a, 4)); }) +
               "PATCUT:,AZ\nPOLARI:,V/V\n" +
               MakeCut(-178, 180, ",", [&](int a) { return value(GetLoss(a, 0)); }) +
               "ENDFIL:,EOF\n";
    };
    const std::string relative = nsma("DBI/DBR", [](double loss) { return -loss; });
    for (const std::string& text :
         {msi,
          relative,
          nsma("DBI/DBD", [](double loss) { return 15.85 - loss; }),
          nsma("DBI/LIN", [](double loss) { return std::sqrt(FromDb(-loss)); }),
          "Angle (deg),H-plane (dBi),E-plane (dBi)\n" + MakeCut(-180, 180, ",", [](int a) {
              return Text(18 - GetLoss(-a, 0), ",", 18 - GetLoss(-a, 4));
          })})
    {
        const auto antenna = MakeAntenna("Tabulated", "File=", WriteFile("cuts", text));
        for (const auto& [azimuth, elevation, loss] :
             std::vector<std::array<double, 3>>{{0, -4, 0},
                                                {0, 0, 1},
                                                {0, -24, 10},
                                                {0, 16, 5},
                                                {20, -4, 5},
                                                {-21, -4, 10.5},
                                                {20, -14, 10},
                                                {180, 0, 30},
                                                {100, -50, 30},
                                                {77, 90, 23.5}})
        {
            THZ_EXPECT_NEAR(antenna->GetGainDb(Towards(azimuth, elevation), F),
                            18 - loss,
                            0.1,
                            text.substr(0, 40) << " at " << azimuth << ", " << elevation);
        }
    }
    const std::pair<std::string, const char*> cases[] = {
        {msi.substr(0, msi.rfind("\n340")), "bad:186: this cut is cut off"},
        {msi.substr(0, msi.find("VERTICAL")), "needs GAIN, HORIZONTAL and VERTICAL"},
        {"GAIN 3 W\n" + msi.substr(msi.find("HORIZ")), "GAIN is '3 w'; allowed: a number of dBd"},
        {relative.substr(0, relative.find("PATCUT:,AZ")), "fewer cuts than NUMCUT"},
        {nsma("W", [](double loss) { return loss; }), "GUNITS is 'w'"}};
    for (const auto& bad : cases)
    {
        THZ_EXPECT_TEXT(
            ErrorOf([&] { MakeAntenna("Tabulated", "File=", WriteFile("bad", bad.first)); }),
            bad.second);
    }
}

THZ_TEST(OneOrTwoPlanesOfASolverFillTheSphere)
{
    const std::string header = "theta,phi,gain_dbi\n0,0,10\n90,0,-2\n180,0,-20\n";
    const auto plane = MakeAntenna("Tabulated", "File=", WriteFile("a", header + "270,0,-8\n"));
    THZ_EXPECT_NEAR(plane->GetGainDb(AtPolar(90, 180), F), -8, 1e-9, "theta beyond 180");
    THZ_EXPECT_NEAR(plane->GetGainDb(AtPolar(90, 90), F), -5, 1e-9, "between its sides");
    const auto halves = MakeAntenna("Tabulated", "File=", WriteFile("b", header + "90,90,-6\n"));
    THZ_EXPECT_NEAR(halves->GetGainDb(AtPolar(90, 225), F), -4, 1e-9, "mirrored");
}

THZ_TEST(AnEnvelopeIsCompletedBySymmetry)
{
    const std::string text =
        "GUNITS:,DBI/DBR\nMDGAIN:,40\nPATCUT:,AZ\nPOLARI:,H/H\n0,0\n1,-3\n2,-20\n60,-40\n180,-64\n"
        "PATCUT:,AZ\nPOLARI:,H/V\n0,-30\n180,-70\nPATCUT:,EL\nPOLARI:,H/"
        "H\n-90,-50\n-2,-10\n0,0\n2,-20\n90,-50\n";
    THZ_EXPECT_TEXT(WarningsOf([&] {
                        const auto antenna =
                            MakeAntenna("Tabulated", "File=", WriteFile("dish.adf", text));
                        for (const double side : {-1, 1})
                        {
                            THZ_EXPECT_NEAR(antenna->GetGainDb(Bearing(side * 120), F),
                                            -12,
                                            1e-6,
                                            "a long step");
                        }
                        THZ_EXPECT_NEAR(antenna->GetGainDb(Towards(0, -1), F), 35, 1e-6, "below");
                    }),
                    "only the co-polar ones of the port 'h'");
}
