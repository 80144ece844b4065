// SPDX-License-Identifier: GPL-2.0-only

#include "core/math.h"
#include "test/medium/air-fixture.h"

using namespace ns3;

THZ_TEST_SUITE("thz-lines");

namespace
{

constexpr double WAVENUMBER = 29979245800.0; //!< Hz
constexpr double C2 = 1.438776877;           //!< cm K
constexpr double MOLECULES = 2.4793716e19;   //!< in 1 cm^3 at 296 K and 1 atm

const std::string HEADER = "mol,iso,nu,S,gamma_air,gamma_self,Elower,n_air,delta_air";
const std::string LINES = "AbsorptionModel=LineByLine|Continuum=false|LineFiles=";

/** @return a made-up record of 160 characters: a line at 20 /cm */
std::string
MakeRecord(const std::string& species = " 11")
{
    const std::string fields = "   20.000000 1.000E-20 1.000E-02.10000.500  200.00000.750.000000";
    return species + fields + std::string(92, ' ') + "0";
}

/** @return the peak in 1/m of that line, at 296 K and 1 atm: N v S / (pi gamma) */
double
GetPeak(double ratio)
{
    return 100 * MOLECULES * ratio * 1e-20 / (thz::PI * (0.1 + 0.4 * ratio));
}

} // namespace

THZ_TEST(AWaterLineHasItsPeakWidthAndCutOff)
{
    const auto air = MakeAir(LINES, WriteFile("a.par", MakeRecord()), "|WaterVolumeRatio=0.01");
    const auto at = [&](double nu) { return air->GetAbsorption(nu * WAVENUMBER); };
    THZ_EXPECT_TEXT(WarningsOf([&] { at(20); }), "does not cover the band: it has no lines of H2O");
    THZ_EXPECT_RATIO(at(20), GetPeak(0.01), 1e-4, "the peak");
    THZ_EXPECT_RATIO(at(20.104) + at(19.896), GetPeak(0.01), 2e-4, "half of it one width away");
    THZ_EXPECT(at(45) > 0 && at(45.1) == 0, "nothing beyond 750 GHz from it");
    THZ_EXPECT_RATIO(air->GetResolution(500e9, 700e9), 0.104 * WAVENUMBER, 1e-9, "the half width");
}

THZ_TEST(ALineFollowsTemperatureAndPressure)
{
    const std::string file =
        WriteFile("a.csv", HEADER + "\nCO,1,20,1e-20,0.1,0.5,200,0.75,-0.02\n");
    const std::string air =
        LINES + file + "|RelativeHumidity=0|Temperature=222|Pressure=50662.5|Gases=CO=1e-6,O2=0";
    // Molecules go as P / T and the width as P / T^0.75; Q is a linear rotor's, T + 0.92 K.
    const double boltzmann = std::exp(-C2 * 200 * (1 / 222.0 - 1 / 296.0));
    const double emission = std::expm1(-C2 * 20 / 222) / std::expm1(-C2 * 20 / 296);
    const double peak = GetPeak(1e-6) * std::pow(296 / 222.0, 0.25) * boltzmann * emission;
    const double centre = 19.99 * WAVENUMBER;
    THZ_EXPECT_RATIO(MakeAir(air)->GetAbsorption(centre), peak * 296.92 / 222.92, 2e-4, "own Q");

    const std::string q = air + "|PartitionFile=" + WriteFile("q.csv", "T_K,Q_5_1\n200,4\n300,9\n");
    THZ_EXPECT_RATIO(MakeAir(q)->GetAbsorption(centre),
                     peak * std::pow(296 / 222.0, 2),
                     1e-5,
                     "Q = T^2");
    THZ_EXPECT_REFUSED(q + "|Temperature=310", centre, "q.csv: has no data for 310 K");
}

THZ_TEST(MixingSkewsALine)
{
    // One width above and below the centre, Rosenkranz's shape is (1 + Y) / 2 and (1 - Y) / 2.
    const std::string file =
        WriteFile("a.csv",
                  HEADER + ",y0,y1,yx,g0,g1,gx,d0,d1,dx,Tc\n" +
                      "7,1,100,1e-25,0.01,0.01,0,0.8,0,1e-4,0,0.8,0,0,1.6,0,0,1.6,296\n");
    const auto air = MakeAir(LINES, file, "|RelativeHumidity=0");
    std::vector<double> k;
    WarningsOf([&] {
        k = air->GetAbsorption({99.99 * WAVENUMBER, 100 * WAVENUMBER, 100.01 * WAVENUMBER});
    });
    THZ_EXPECT_RATIO(k[1], 100 * MOLECULES * 0.20946e-25 / (thz::PI * 0.01), 1e-4, "the centre");
    THZ_EXPECT_NEAR((k[2] - k[0]) / k[1], 0.101325, 3e-4, "Y");

    const std::string part =
        WriteFile("b.csv", HEADER + ",y1\n7,1,100,1e-25,0.01,0.01,0,0.8,0,1e-4\n");
    THZ_EXPECT_TEXT(WarningsOf([&] { MakeAir(LINES, part)->GetAbsorption(WAVENUMBER); }),
                    "no column y0");
}

THZ_TEST(TheSmoothTermsComeFromTheirTables)
{
    const std::string air =
        "AbsorptionModel=LineByLine|Pressure=101300|LineFiles=" +
        WriteFile("a.csv", HEADER + "\n1,1,20,0,0.1,0.5,200,0.75,0\n") + "|ContinuumFile=" +
        WriteFile(
            "c.csv",
            "nu,C_self,C_foreign,n_self\n0,2e-21,1e-22,6\n10,2e-21,1e-22,6\n20,2e-21,1e-22,6\n") +
        "|CollisionFile=" +
        WriteFile("b.csv",
                  "f_GHz,n2n2_148K,n2n2_592K,o2o2_148K,o2o2_592K\n0,0,0,0,0\n"
                  "100,2e-46,5e-47,0,0\n1000,2e-44,5e-45,0,0\n");
    // The tables give B = 1e-46 (f / 100 GHz)^2 (296 K / T) cm^5, and constant water coefficients.
    const double n = MOLECULES * 101300 / 101325;
    const double f = 10 * WAVENUMBER;
    const auto dry = [&](double x) {
        return 100 * n * n * (1 - x) * 0.78084 * (0.78084 * (1 - x) + 1.143 * 0.20946) * 1e-68 * f *
               f;
    };
    const double water = 100 * n * 0.02 * 10 * std::tanh(C2 * 10 / 592) * (0.02 * 2e-21 + 0.98e-22);
    WarningsOf([&] {
        THZ_EXPECT_RATIO(MakeAir(air, "|RelativeHumidity=0")->GetAbsorption(f),
                         dry(0),
                         1e-6,
                         "dry");
        THZ_EXPECT_RATIO(MakeAir(air, "|WaterVolumeRatio=0.02")->GetAbsorption(f),
                         dry(0.02) + water,
                         1e-6,
                         "humid");
    });
    THZ_EXPECT_REFUSED(air, 700e9, "c.csv; allowed: 0 Hz to 599.585 GHz");
    THZ_EXPECT_REFUSED(air + "|ContinuumFile=" +
                           WriteFile("d.csv", "nu,C_self,C_foreign,n_self\n0,0,0,6\n9,-1,0,6\n"),
                       f,
                       "d.csv:3: C_self is -1");
    THZ_EXPECT_REFUSED(air + "|CollisionFile=" + WriteFile("e.csv", "f_GHz,n2n2_300K\n1,0\n2,0\n"),
                       f,
                       "'o2o2_300K'");
}

THZ_TEST(EveryFormatGivesTheSameLine)
{
    WriteFile("selected.header", R"({"order": ["nu", "sw", "molec_id", "local_iso_id", "elower",
        "gamma_air", "gamma_self", "n_air", "delta_air"], "number_of_rows": 1, "format": {"nu": "%6.2f",
        "sw": "%8.1E", "molec_id": "%2d", "local_iso_id": "%1d", "elower": "%4.0f", "gamma_air": "%4.1f",
        "gamma_self": "%4.1f", "n_air": "%5.2f", "delta_air": "%2.0f"}})");
    const std::string hapi =
        "molec_id;local_iso_id;sw;nu (GHz);elower;gamma_air;gamma_self;n_air;delta_air\n";
    for (const auto& [name, text] : std::vector<std::pair<std::string, std::string>>{
             {"windows.par", "\xEF\xBB\xBF" + MakeRecord() + "\r\n\r\n"},
             {"download.txt", MakeRecord() + "\n"},
             {"extra.data", MakeRecord() + ",0.0421,#\n"},
             {"selected.data", " 20.00 1.0E-20 11 200 0.1 0.5 0.75 0\n"},
             {"plain.csv", HEADER + "\n1,1,20,1e-20,0.1,0.5,200,0.75,0\n"},
             {"named.csv", hapi + "H2O;1;1e-20;599,584916;200;0,1;0,5;0,75;0\n"}})
    {
        const auto air = MakeAir(LINES, WriteFile(name, text), "|WaterVolumeRatio=0.01");
        double k = 0;
        WarningsOf([&] { k = air->GetAbsorption(20 * WAVENUMBER); });
        THZ_EXPECT_RATIO(k, GetPeak(0.01), 1e-4, name);
    }
}

THZ_TEST(ALineInTwoFilesCountsOnce)
{
    const auto air = MakeAir(LINES,
                             WriteFile("a.par", MakeRecord()),
                             ",",
                             WriteFile("b.par", MakeRecord()),
                             "|WaterVolumeRatio=0.01");
    THZ_EXPECT_TEXT(WarningsOf([&] { air->GetAbsorption(1e12); }),
                    "b.par: 1 lines are in an earlier file");
    THZ_EXPECT_RATIO(air->GetAbsorption(20 * WAVENUMBER), GetPeak(0.01), 1e-4, "the peak");
}

THZ_TEST(ARewrittenFileIsReadAgainAtTheNextChange)
{
    const auto air = MakeAir(LINES, WriteFile("a.par", MakeRecord()));
    WarningsOf([&] { air->GetAbsorption(1e12); });
    WriteFile("a.par", MakeRecord() + "\n" + MakeRecord(" 12"));
    air->SetAttribute("WaterVolumeRatio", DoubleValue(0.01));
    THZ_EXPECT_RATIO(air->GetAbsorption(20 * WAVENUMBER), 2 * GetPeak(0.01), 1e-4, "two lines");
}

THZ_TEST(ATraceGasNeedsItsRatio)
{
    const std::string ozone =
        LINES + WriteFile("o3.par", MakeRecord(" 31")) + "|RelativeHumidity=0";
    THZ_EXPECT_REFUSED(ozone, 1e12, "lines of O3 (molecule 3), whose ratio in air is unknown");
    WarningsOf([&] {
        const double f = 20 * WAVENUMBER;
        THZ_EXPECT_RATIO(MakeAir(ozone, "|Gases=O3=1e-7")->GetAbsorption(f),
                         GetPeak(1e-7),
                         1e-6,
                         "given");
        THZ_EXPECT_NEAR(MakeAir(ozone, "|Gases=others=0")->GetAbsorption(f), 0, 0, "left out");
    });
    THZ_EXPECT_REFUSED(ozone + "|Gases=O3=1e-7,NH3=1e-6",
                       1e12,
                       "NH3, of which LineFiles has no lines");
    THZ_EXPECT_REFUSED(ozone + "|Gases=Kr=1e-6", 1e12, "unknown molecule 'Kr'");
    THZ_EXPECT_REFUSED(ozone + "|Gases=O3=400",
                       1e12,
                       "O3 is '400'; allowed: a volume ratio of 0 to 1");
    THZ_EXPECT_REFUSED(ozone + "|Gases=H2O=0.01", 1e12, "WaterVolumeRatio");

    const auto cold =
        MakeAir(LINES, WriteFile("hcn.par", MakeRecord("231")), "|Gases=HCN=1e-9|Temperature=250");
    THZ_EXPECT_TEXT(WarningsOf([&] { cold->GetAbsorption(1e12); }),
                    "HCN is taken as a rigid rotor");
}

THZ_TEST(ABadRecordNamesItsFileAndLine)
{
    const std::string good = MakeRecord() + "\n";
    const auto par = [&](const std::string& second) {
        return LINES + WriteFile("a.par", good + second);
    };
    THZ_EXPECT_REFUSED(par(good.substr(0, 120)),
                       1e12,
                       "a.par:2: cut-off record: it has 120 characters");
    THZ_EXPECT_REFUSED(par(MakeRecord() + good), 1e12, "a.par:2: garbled record");
    THZ_EXPECT_REFUSED(par(MakeRecord().replace(18, 1, "x")),
                       1e12,
                       "a.par:2: garbled record: sw is");
    THZ_EXPECT_REFUSED(par(MakeRecord().replace(15, 1, "-")), 1e12, "a.par:2: S is -1e-20");
    THZ_EXPECT_REFUSED(par(MakeRecord("991")), 1e12, "a.par:2: unknown molecule '99'");
    THZ_EXPECT_REFUSED(LINES + WriteFile("empty.par", "\n"), 1e12, "empty.par: has no records");
    THZ_EXPECT_REFUSED(LINES + "absent.par", 1e12, "absent.par");

    const auto csv = [&](const std::string& text) { return LINES + WriteFile("a.csv", text); };
    THZ_EXPECT_REFUSED(csv(HEADER + "\n1,1,20,1e-20,0.1,0.5,200,0.75,0\n1,1,21,1e-2"),
                       1e12,
                       "a.csv:3");
    THZ_EXPECT_REFUSED(csv(HEADER + "\nXe,1,20,1e-20,0.1,0.5,200,0.75,0\n"),
                       1e12,
                       "a.csv:2: unknown molecule 'Xe'");
    THZ_EXPECT_REFUSED(csv(HEADER + " (GHz/atm)\n1,1,20,1e-20,0.1,0.5,200,0.75,0\n"),
                       1e12,
                       "has another unit or scale; allowed: 1/cm/atm");
    THZ_EXPECT_REFUSED(csv("mol,iso,nu\n1,1,20\n"), 1e12, "no column 'S'");

    const std::string data = LINES + WriteFile("b.data", good);
    WriteFile("b.header", R"({"number_of_rows": 2})");
    THZ_EXPECT_REFUSED(data, 1e12, "b.data:1: cut off: its header promises 2 records");
    WriteFile("b.header", "{\n\"order\": [");
    THZ_EXPECT_REFUSED(data, 1e12, "b.header:2: not a HAPI header");
}

THZ_TEST(LineByLineSaysWhereItStopsHolding)
{
    const std::string air =
        "AbsorptionModel=LineByLine|LineFiles=" + WriteFile("a.par", MakeRecord());
    THZ_EXPECT_REFUSED(air, 11e12, "allowed: 1 GHz to 10.7925 THz");
    const auto thin = MakeAir(air, "|Pressure=100|RelativeHumidity=1");
    THZ_EXPECT_TEXT(WarningsOf([&] { thin->GetAbsorption(5e12); }), "Doppler");
}
