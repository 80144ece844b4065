// SPDX-License-Identifier: GPL-2.0-only

#include "core/math.h"
#include "io/table.h"
#include "test/medium/air-fixture.h"

#include "ns3/thz-windows.h"

#include <algorithm>
#include <numeric>
#include <thread>

using namespace ns3;

THZ_TEST_SUITE("thz-air");

namespace
{

/** @return the attributes of LineByLine with all the reference lists and tables in a folder */
std::string
AllLists(const std::string& folder)
{
    std::string files;
    for (const char* gas : {"h2o_aer381", "o2_coupled", "o2_uncoupled", "co2", "ch4", "n2o", "co"})
    {
        files += folder + "/lines_" + gas + ".csv,";
    }
    return "AbsorptionModel=LineByLine|LineFiles=" + files + "|ContinuumFile=" + folder +
           "/mt_ckd_4.3.csv|CollisionFile=" + folder + "/dry_cia.csv|PartitionFile=" + folder +
           "/partition_sums.csv";
}

void
SetAir(ThzAtmosphere& air, double temperature, double pressure, double humidity)
{
    air.SetAttribute("Temperature", DoubleValue(temperature));
    air.SetAttribute("Pressure", DoubleValue(pressure));
    air.SetAttribute("RelativeHumidity", DoubleValue(humidity));
}

/** @return the sizes of the relative errors, rising */
std::vector<double>
GetErrors(std::vector<double> actual, const std::vector<double>& expected)
{
    for (size_t i = 0; i < actual.size(); ++i)
    {
        actual[i] = std::isfinite(actual[i]) ? std::abs(actual[i] / expected[i] - 1) : HUGE_VAL;
    }
    std::sort(actual.begin(), actual.end());
    return actual;
}

/** @return the errors against each of the five spectra of the am program, up to a frequency */
std::vector<std::vector<double>>
CompareWithAm(ThzAtmosphere& air, const std::string& folder, double fMax = 10e12)
{
    const auto airs = thz::Table::FromFile(folder + "/atmospheres.csv");
    std::vector<std::vector<double>> errors;
    for (size_t row = 0; row < airs.GetRowCount(); ++row)
    {
        SetAir(air, airs.GetNumber(row, 1), 100 * airs.GetNumber(row, 2), airs.GetNumber(row, 3));
        const auto am =
            thz::Table::FromFile(thz::Text(folder, "/am_", airs.GetText(row, 0), ".csv"));
        std::vector<double> f = am.GetFrequencies();
        f.erase(std::upper_bound(f.begin(), f.end(), fMax), f.end());
        errors.push_back(GetErrors(air.GetAbsorption(f), am.GetAbsorptions()));
    }
    return errors;
}

/** @return the power spectrum of a pulse in ps, by the Fourier integral */
std::vector<double>
GetSpectrum(const std::string& file, const std::vector<double>& frequencies)
{
    const auto pulse = thz::Table::FromFile(file);
    const std::vector<double> times = pulse.GetNumbers(0);
    const std::vector<double> fields = pulse.GetNumbers(1);
    std::vector<double> spectrum;
    for (double f : frequencies)
    {
        thz::Complex sum = 0;
        for (size_t i = 0; i < times.size(); ++i)
        {
            sum += fields[i] * std::polar(1.0, 2 * thz::PI * f * 1e-12 * times[i]);
        }
        spectrum.push_back(std::norm(sum));
    }
    return spectrum;
}

} // namespace

THZ_TEST(ItuP676MatchesItsValidationRows)
{
    const auto rows = thz::Table::FromFile(Reference("absorption/p676-13_validation.csv"));
    for (size_t row = 0; row < rows.GetRowCount(); ++row)
    {
        // The rows give the dry pressure, in hPa, and the vapour in g/m^3.
        const auto at = [&](size_t column) { return rows.GetNumber(row, column); };
        const double pressure = 100 * (at(1) + at(3) * at(2) / 216.7);
        const auto air = MakeAir("AbsorptionModel=ItuP676|Temperature=",
                                 at(2),
                                 "|Pressure=",
                                 pressure,
                                 "|VaporDensity=",
                                 at(3) / 1000);
        THZ_EXPECT_RATIO(DB_KM * air->GetAbsorption(1e9 * at(0)), at(6), 1e-4, at(0) << " GHz");
    }
}

THZ_TEST(ItuP676MatchesAnotherProgramUpTo1THz)
{
    const auto rows = thz::Table::FromFile(Reference("absorption/p676_b.csv")); // by ITU-Rpy
    const auto air = MakeAir("AbsorptionModel=ItuP676|Temperature=298.55|RelativeHumidity=70");
    const auto errors = GetErrors(air->GetAbsorption(rows.GetFrequencies()), rows.GetAbsorptions());
    THZ_EXPECT_NEAR(errors.back(), 0, 1e-4, "the largest error");
}

THZ_TEST(LineByLineMatchesAmAtEveryPoint)
{
    const auto air = MakeAir(AllLists(Reference("lines")));
    const std::string warnings = WarningsOf([&] {
        for (const auto& errors : CompareWithAm(*air, Reference("absorption")))
        {
            THZ_EXPECT_NEAR(errors.back(), 0, 1e-3, "the largest error");
        }
    });
    THZ_EXPECT(warnings.empty(), "full lists cover the band: " << warnings);

    // The module's own smooth terms stand in for the three tables.
    for (const char* table : {"ContinuumFile", "CollisionFile", "PartitionFile"})
    {
        air->SetAttribute(table, StringValue(""));
    }
    for (const auto& errors : CompareWithAm(*air, Reference("absorption")))
    {
        THZ_EXPECT_NEAR(errors.back(), 0, 0.01, "the largest error with the fits");
    }
}

THZ_TEST(BuiltInMatchesAm)
{
    for (const auto& errors :
         CompareWithAm(*CreateObject<ThzAtmosphere>(), Reference("absorption")))
    {
        THZ_EXPECT_NEAR(errors[errors.size() / 2], 0, 0.005, "the median error");
        THZ_EXPECT_NEAR(errors[errors.size() * 99 / 100], 0, 0.03, "the 99th percentile");
    }
}

THZ_TEST(BuiltInMatchesLineByLineAtTheEdgesOfItsRange)
{
    const auto full = MakeAir(AllLists(Reference("lines")));
    const auto fitted = CreateObject<ThzAtmosphere>();
    const std::vector<double> f = MakeGrid(60e9, 10e12, 20011);
    for (const auto& [t, p, rh] : {std::tuple{330, 10e3, 0.0},
                                   {330, 10e3, 1},
                                   {330, 110e3, 100},
                                   {200, 10e3, 100},
                                   {200, 110e3, 0},
                                   {255, 54e3, 3}})
    {
        SetAir(*full, t, p, rh);
        SetAir(*fitted, t, p, rh);
        const auto errors = GetErrors(fitted->GetAbsorption(f), full->GetAbsorption(f));
        THZ_EXPECT_NEAR(errors[f.size() / 2], 0, 0.005, "median at " << t << " K, " << p << " Pa");
        THZ_EXPECT_NEAR(errors[f.size() * 99 / 100],
                        0,
                        0.03,
                        "99 % at " << t << " K, " << p << " Pa");
    }
}

THZ_TEST(HitranDownloadsAloneComeCloseToAm)
{
    // They hold only the main isotopologues, and HITRAN's water differs from am's by 2 %.
    const std::string oxygen = Reference("lines/o2_iso1_0-266.par");
    const auto air = MakeAir("AbsorptionModel=LineByLine|LineFiles=",
                             Reference("lines/h2o_iso1_0-267.par"),
                             ",",
                             oxygen,
                             ",",
                             Reference("lines/co_0-1000.par"));
    for (const auto& errors : CompareWithAm(*air, Reference("absorption"), 7e12))
    {
        THZ_EXPECT_NEAR(errors[errors.size() / 2], 0, 0.03, "the median error");
    }
    THZ_EXPECT_TEXT(WarningsOf([&] { air->GetAbsorption(9e12); }), "no lines of H2O above 7.99");

    // Without line mixing, the wing of the 60 GHz band would be far off am's 0.0373 dB/km.
    const auto dry = MakeAir("AbsorptionModel=LineByLine|RelativeHumidity=0|LineFiles=", oxygen);
    THZ_EXPECT_RATIO(DB_KM * dry->GetAbsorption(100e9), 0.0373, 0.03, "dry air at 100 GHz");
}

THZ_TEST(TheThesisLinkLoses110Point62Db)
{
    // Mohammadpour 2021: 298.55 K, 70 %, 1 THz, 4 m.
    const double k = MakeAir("Temperature=298.55|RelativeHumidity=70")->GetAbsorption(1e12);
    const double spreading = 20 * std::log10(4 * thz::PI * 4 * 1e12 / thz::LIGHT_SPEED);
    THZ_EXPECT_NEAR(spreading + DB_KM * k * 0.004, 110.62, 0.15, "the loss in dB");
}

THZ_TEST(BuiltInAndItuP676AgreeBelow1THz)
{
    // Two models with no data in common; ITU-R P.676 and am differ by a median of 4 %.
    const std::vector<double> f = MakeGrid(60e9, 1e12, 941);
    const auto errors = GetErrors(CreateObject<ThzAtmosphere>()->GetAbsorption(f),
                                  MakeAir("AbsorptionModel=ItuP676")->GetAbsorption(f));
    THZ_EXPECT_NEAR(errors[f.size() / 2], 0, 0.06, "the median difference");
}

THZ_TEST(MeasuredWaterLinesLieWhereTheModelPutsThem)
{
    const double resolution = 1 / 75e-12; // the records are 75 ps long
    const std::vector<double> f = MakeGrid(0.5e12, 1.95e12, 726);
    const auto humid = GetSpectrum(Reference("tds/Silicon_Unpurged_averageOver_1200.dat"), f);
    auto measured =
        GetSpectrum(Reference("tds/20221025_160842_averageOver_1200_Silicon_Purged.dat"), f);
    std::transform(measured.begin(),
                   measured.end(),
                   humid.begin(),
                   measured.begin(),
                   std::divides());

    // The points over a threshold that are the highest within some steps of 2 GHz. A line that is
    // the highest within 20 GHz is strong; the record cannot part it from a closer, weaker one.
    const auto findPeaks = [&](const std::vector<double>& y, double threshold, int steps) {
        std::vector<double> peaks;
        for (auto at = y.begin() + steps; at + steps < y.end(); ++at)
        {
            if (*at > threshold && std::max_element(at - steps, at + steps + 1) == at)
            {
                peaks.push_back(f[at - y.begin()]);
            }
        }
        return peaks;
    };
    const auto k = CreateObject<ThzAtmosphere>()->GetAbsorption(f);
    const auto expectAllNear = [&](const auto& peaks, const auto& others, const char* what) {
        THZ_EXPECT(peaks.size() >= 10, peaks.size() << " " << what << " lines");
        for (double peak : peaks)
        {
            const auto isNear = [&](double other) { return std::abs(other - peak) < resolution; };
            THZ_EXPECT(std::any_of(others.begin(), others.end(), isNear), what << " line " << peak);
        }
    };
    expectAllNear(findPeaks(measured, 1.7, 10), findPeaks(k, 2, 3), "measured");
    expectAllNear(findPeaks(k, 2, 10), findPeaks(measured, 1.7, 3), "modelled");
}

THZ_TEST(TheFourFormsOfHumidityAgree)
{
    // Steam tables: water's vapour pressure is 3169.9 Pa at 25 C and 1228.2 Pa at 10 C.
    const auto ratio = [](const auto&... form) {
        return MakeAir("Temperature=298.15|Pressure=1e5|", form...)->GetWaterVolumeRatio();
    };
    THZ_EXPECT_RATIO(ratio("RelativeHumidity=100"), 0.031699, 2e-4, "saturated");
    THZ_EXPECT_RATIO(ratio("DewPoint=283.15"), 0.012282, 2e-4, "dew point");
    THZ_EXPECT_RATIO(ratio("VaporDensity=0.01"),
                     0.01 / 0.018015 * 8.31446 * 298.15 / 1e5,
                     1e-4,
                     "ideal gas");
    THZ_EXPECT_NEAR(ratio("WaterVolumeRatio=0.02"), 0.02, 1e-15, "volume ratio");
    THZ_EXPECT_NEAR(ratio("VaporDensity=0"), 0, 0, "dry");
}

THZ_TEST(AHumiditySetLaterReplacesTheEarlierForm)
{
    const auto air = MakeAir("RelativeHumidity=70");
    air->SetAttribute("WaterVolumeRatio", DoubleValue(0.001));
    THZ_EXPECT_NEAR(air->GetWaterVolumeRatio(), 0.001, 1e-15, "the ratio replaces 70 %");
    air->SetAttribute("RelativeHumidity", DoubleValue(50));
    THZ_EXPECT_RATIO(air->GetWaterVolumeRatio(), 0.01374635, 1e-6, "am's ratio for 50 % at 296 K");

    ObjectFactory both("ns3::ThzAtmosphere",
                       "DewPoint",
                       DoubleValue(280),
                       "RelativeHumidity",
                       DoubleValue(9));
    THZ_EXPECT_TEXT(ErrorOf([&] { both.Create<ThzMedium>()->GetAbsorption(1e12); }),
                    "RelativeHumidity and DewPoint are both given");
}

THZ_TEST(BadAirIsRefusedWithItsRange)
{
    THZ_EXPECT_REFUSED("RelativeHumidity=101", 1e12, "0 to 100");
    THZ_EXPECT_REFUSED("Pressure=-5", 1e12, "Pressure");
    THZ_EXPECT_REFUSED("Temperature=340",
                       1e12,
                       "allowed: 200 to 330 K. Use AbsorptionModel=LineByLine");
    THZ_EXPECT_REFUSED("Pressure=5000",
                       1e12,
                       "allowed: 10000 to 110000 Pa. Use AbsorptionModel=LineByLine");
    THZ_EXPECT_REFUSED("DewPoint=300", 1e12, "DewPoint is 300, a relative humidity of");
    THZ_EXPECT_REFUSED("DewPoint=15", 1e12, "123 to 350");
    THZ_EXPECT_REFUSED("VaporDensity=-0.5", 1e12, "0 to 0.3");
    THZ_EXPECT_REFUSED("Temperature=330|Pressure=1e4|RelativeHumidity=99", 1e12, "up to Pressure");
    THZ_EXPECT_REFUSED("Gases=CO2=1e-3", 1e12, "Gases needs AbsorptionModel=LineByLine");
    THZ_EXPECT_REFUSED("AbsorptionModel=LineByLine", 1e12, "needs LineFiles");
    THZ_EXPECT_REFUSED("AbsorptionModel=Table", 1e12, "needs TableFile");
    THZ_EXPECT_REFUSED("AbsorptionModel=None", std::nan(""), "positive and finite");
    THZ_EXPECT_TEXT(WarningsOf([] { MakeAir("LineFiles=a.par")->GetAbsorption(1e12); }),
                    "only with AbsorptionModel=LineByLine");
}

THZ_TEST(ARangeEndsAtItsLimitsButForRounding)
{
    for (const auto& [model, low, high, range] :
         {std::tuple{"AbsorptionModel=BuiltIn", 60e9, 10e12, "allowed: 60 GHz to 10 THz"},
          {"AbsorptionModel=ItuP676", 1e9, 1e12, "allowed: 1 GHz to 1 THz"}})
    {
        const char* attributes = model;
        for (const auto& edge : {std::pair{low, -1}, {high, 1}})
        {
            THZ_EXPECT(MakeAir(model)->GetAbsorption(edge.first * (1 + edge.second * 1e-12)) > 0,
                       model);
            THZ_EXPECT_REFUSED(attributes, edge.first * (1 + edge.second * 1e-4), range);
        }
    }
}

THZ_TEST(EveryAttributeTakesANewRevision)
{
    const auto air = CreateObject<ThzAtmosphere>();
    const auto dust = CreateObject<ThzParticles>();
    for (const Ptr<Object>& object : {Ptr<Object>(air), Ptr<Object>(dust)})
    {
        air->AddParticles(dust);
        const TypeId type = object->GetInstanceTypeId();
        for (size_t i = 0; i < type.GetAttributeN(); ++i)
        {
            const uint64_t before = air->GetRevision();
            object->SetAttribute(type.GetAttribute(i).name, *type.GetAttribute(i).initialValue);
            THZ_EXPECT(air->GetRevision() > before, type.GetAttribute(i).name);
        }
    }
}

THZ_TEST(AResultDependsOnNothingButAirAndFrequency)
{
    const auto air = CreateObject<ThzAtmosphere>();
    const std::vector<double> f = {2e12, 0.3e12, 9e12, 0.3e12};
    air->GetAbsorption(f);
    air->SetAttribute("RelativeHumidity", DoubleValue(20));
    const std::vector<double> k = air->GetAbsorption(f);
    for (size_t i = 0; i < f.size(); ++i)
    {
        THZ_EXPECT_NEAR(k[i], MakeAir("RelativeHumidity=20")->GetAbsorption(f[i]), 0, f[i]);
    }

    std::vector<std::vector<double>> results(3);
    std::vector<Ptr<ThzAtmosphere>> airs;
    std::generate_n(std::back_inserter(airs), 3, [] { return MakeAir("RelativeHumidity=20"); });
    std::vector<std::thread> threads;
    threads.reserve(airs.size());
    for (size_t i = 0; i < airs.size(); ++i)
    {
        threads.emplace_back([&, i] { results[i] = airs[i]->GetAbsorption(f); });
    }
    for (size_t i = 0; i < threads.size(); ++i)
    {
        threads[i].join();
        THZ_EXPECT(results[i] == k, "thread " << i);
    }
}

THZ_TEST(TheResolutionIntegratesEveryLineAndIsNoFinerThanThey)
{
    // The trapezoid rule at one half width errs on a Lorentzian by 2 exp(-2 pi), or 0.4 %.
    for (const char* attributes :
         {"Pressure=101325", "Pressure=1e4|Temperature=220", "AbsorptionModel=ItuP676"})
    {
        const auto air = MakeAir(attributes);
        const bool itu = attributes[0] == 'A';
        for (double low = 100e9; low < (itu ? 0.9e12 : 9.9e12); low += itu ? 100e9 : 700e9)
        {
            const double step = air->GetResolution(low, low + 100e9);
            const auto mean = [&](size_t cells) {
                const double half = 50e9 / cells;
                const auto k = air->GetAbsorption(MakeGrid(low + half, low + 100e9 - half, cells));
                return std::accumulate(k.begin(), k.end(), 0.0) / cells;
            };
            const auto cells = static_cast<size_t>(100e9 / step) + 2;
            THZ_EXPECT_RATIO(mean(cells), mean(8 * cells), 0.015, attributes << " at " << low);
        }
    }
    // Water's line at 325 GHz has a half width of 2.9 GHz, and at a tenth of the pressure a tenth.
    THZ_EXPECT_NEAR(MakeAir("Pressure=101325")->GetResolution(300e9, 330e9), 2.4e9, 0.6e9, "1 atm");
    THZ_EXPECT_NEAR(MakeAir("Pressure=10132|RelativeHumidity=5")->GetResolution(300e9, 330e9),
                    0.2e9,
                    0.1e9,
                    "0.1 atm");
}

THZ_TEST(ATableIsReadInAnyUnitAndInterpolated)
{
    for (const char* text : {"f_GHz,alpha (1/m)\n100,1\n300,3\n",
                             "Frequency [THz];Absorption [1/cm]\r\n0,3;0,03\r\n0,1;0,01\r\n",
                             "f_Hz,attenuation_dB_km\n1e11,4342.944819\n3e11,13028.834457\n"})
    {
        const std::string table = "AbsorptionModel=Table|TableFile=" + WriteFile("k.csv", text);
        THZ_EXPECT_NEAR(MakeAir(table)->GetAbsorption(150e9), 1.5, 1e-8, text);
        THZ_EXPECT_REFUSED(table, 301e9, "k.csv; allowed: 100 GHz to 300 GHz");
    }
    const std::string bad = "AbsorptionModel=Table|TableFile=";
    THZ_EXPECT_REFUSED(bad + WriteFile("a.csv", "f_GHz,alpha\n100,1\n"), 1e11, "needs a unit");
    THZ_EXPECT_REFUSED(bad + WriteFile("b.csv", "f_GHz,k (1/m)\n100,1\n200,"), 1e11, "b.csv:3");
    THZ_EXPECT_REFUSED(bad + "absent.csv", 1e11, "absent.csv");
}

THZ_TEST(TeraSimsPairOfFilesIsRead)
{
    const std::string k = "AbsorptionModel=Table|TableFile=" +
                          WriteFile("k.txt", "   1.0e-03\n   2.0e-03\n   4.0e-03\n");
    const auto with = [&](const char* text) {
        return k + "|TableFrequencyFile=" + WriteFile("f.txt", text);
    };
    const std::string pair = with("3.000e+11\n3.008e+11\n3.016e+11\n");
    THZ_EXPECT_NEAR(MakeAir(pair)->GetAbsorption(301.2e9), 3e-3, 1e-12, "halfway");
    THZ_EXPECT_NEAR(MakeAir(pair)->GetResolution(300e9, 301e9), 0.8e9, 1, "the rows' spacing");
    // TeraSim takes the first row within 989.4 MHz, which need not be the nearest.
    THZ_EXPECT_NEAR(MakeAir(pair, "|TableLookup=TeraSim")->GetAbsorption(301.6e9),
                    2e-3,
                    0,
                    "its row");
    THZ_EXPECT_REFUSED(with("3e11\n4e11\n5e11\n") + "|TableLookup=TeraSim",
                       3.5e11,
                       "no row within");
    // Its frequencies have five digits, so some repeat.
    THZ_EXPECT_NEAR(
        MakeAir(with("1.0000e+013\n1.0001e+013\n1.0001e+013\n"))->GetAbsorption(1.0001e13),
        2e-3,
        1e-12,
        "the first of two rows");
    THZ_EXPECT_REFUSED(with("3e11\n4e11\n"), 3e11, "the same number");
    THZ_EXPECT_REFUSED(with("3e11\n5e11\n4e11\n"), 3e11, "f.txt:3: the frequencies must rise");
    THZ_EXPECT_REFUSED(k, 3e11, "TableFrequencyFile");
    THZ_EXPECT_REFUSED(with("f (rpm)\n3\n4\n5\n"), 3e11, "needs a unit");

    WriteFile("k.txt", "alpha_db_per_km\n4\n2\n1\n");
    const auto falling = MakeAir(with("f (GHz)\n500\n400\n300\n"));
    THZ_EXPECT_NEAR(DB_KM * falling->GetAbsorption(350e9), 1.5, 1e-6, "with units, and falling");
}

THZ_TEST(WindowsEndWhereTheLossReachesTheLimit)
{
    // Over 10 m, 4.343 dB is 0.1 /m: a quarter of the way up each side of this triangle.
    const auto air = MakeAir("AbsorptionModel=Table|TableFile=",
                             WriteFile("k.csv", "f_GHz,k (1/m)\n100,0\n200,0.4\n300,0\n"));
    const auto windows = ThzGetWindows(air, 100e9, 300e9, 10, DB_KM / 1000);
    NS_TEST_ASSERT_MSG_EQ(windows.size(), 2, "two windows");
    THZ_EXPECT_NEAR(windows[0].fMin, 100e9, 0, "the start of the range");
    THZ_EXPECT_NEAR(windows[0].fMax, 125e9, 1e4, "the first edge");
    THZ_EXPECT_NEAR(windows[1].fMin, 275e9, 1e4, "the second");
    THZ_EXPECT_NEAR(windows[1].fMax, 300e9, 0, "the end of the range");
    THZ_EXPECT(ThzGetWindows(air, 150e9, 250e9, 10, 1).empty(), "none on the peak");
    THZ_EXPECT(ThzGetWindows(air, 100e9, 300e9, 0, 0).size() == 1, "all at no distance");
    THZ_EXPECT_TEXT(ErrorOf([&] { ThzGetWindows(air, 2e11, 1e11, 1, 1); }), "fMin < fMax");
    THZ_EXPECT_TEXT(ErrorOf([&] { ThzGetWindows(air, 1e11, 2e11, -1, 1); }), "0 or more");
}

THZ_TEST(TheThesisWindowsAreSplitByThreeWaterLines)
{
    const auto air = MakeAir("Temperature=298.55|RelativeHumidity=70");
    const auto windows = ThzGetWindows(air, 0.1e12, 1.05e12, 4, 20);
    NS_TEST_ASSERT_MSG_EQ(windows.size(), 4, "four windows");
    size_t i = 0;
    for (double line : {557e9, 752e9, 988e9})
    {
        THZ_EXPECT_NEAR((windows[i].fMax + windows[i + 1].fMin) / 2, line, 1e9, "the gap's middle");
        ++i;
    }
}
