// SPDX-License-Identifier: GPL-2.0-only

#include "core/math.h"
#include "device/phy/link-simulation.h"
#include "device/phy/radio-channel.h"
#include "io/table.h"
#include "test/test-case.h"

#include "ns3/thz-channel-helper.h"
#include "ns3/thz-radio-rate.h"

#include <algorithm>
#include <bitset>

using namespace ns3;
using namespace ns3::thz;

THZ_TEST_SUITE("thz-radio-rate");

namespace
{

double
Q(double x)
{
    return std::erfc(x / std::sqrt(2)) / 2;
}

/** @return the textbook bit error rate with Gray labels, at a symbol energy over noise density */
double
GetUncodedBer(ThzRadioRate::Modulation modulation, double snr)
{
    const double a = std::sqrt(snr / 5);
    const double b = std::sqrt(snr / 21);
    const double near = Q(std::sqrt(2 * snr) * std::sin(PI / 8));
    switch (modulation)
    {
    case ThzRadioRate::BPSK:
        return Q(std::sqrt(2 * snr));
    case ThzRadioRate::PSK8:
        return 2 * (near + Q(std::sqrt(2 * snr) * std::cos(PI / 8)) * (1 - near)) / 3;
    case ThzRadioRate::QAM16:
        return (3 * Q(a) + 2 * Q(3 * a) - Q(5 * a)) / 4;
    case ThzRadioRate::QAM64:
        return (7 * Q(b) + 6 * Q(3 * b) - Q(5 * b) + Q(9 * b) - Q(13 * b)) / 12;
    default: // QPSK, and coherent OOK
        return Q(std::sqrt(snr));
    }
}

SpectrumValue
Spectrum(const std::vector<double>& values)
{
    SpectrumValue spectrum(ThzCreateBands(300e9, 302.16e9, values.size()));
    std::copy(values.begin(), values.end(), spectrum.ValuesBegin());
    return spectrum;
}

} // namespace

THZ_TEST(WidestChannelHasThePublishedRates)
{
    // Those of TeraSim's example thz-macro-central for IEEE 802.15.3d at 69.12 GHz, in Gb/s.
    for (const auto& [name, rate] : {std::pair{"BPSK-14/15", 52.4},
                                     {"QPSK-14/15", 105.3},
                                     {"8PSK-14/15", 157.4},
                                     {"16QAM-14/15", 210.2},
                                     {"64QAM-14/15", 315.5}})
    {
        THZ_EXPECT_NEAR(ThzRadioRate(name).GetBitRate(69.12e9) / 1e9, rate, 0.005 * rate, name);
    }
    THZ_EXPECT(ThzRadioRate("qpsk-11/15").GetName() == "QPSK-11/15", "any letter case");
    THZ_EXPECT_TEXT(ErrorOf([] { ThzRadioRate("256QAM"); }),
                    "unknown rate '256QAM'; allowed: OOK-11/15");
}

THZ_TEST(ChannelsOfEachWidthTileTheBand)
{
    uint32_t number = 1;
    for (const auto& [width, count] : {std::pair{2.16e9, 32},
                                       {4.32e9, 16},
                                       {8.64e9, 8},
                                       {12.96e9, 5},
                                       {17.28e9, 4},
                                       {25.92e9, 2},
                                       {51.84e9, 1},
                                       {69.12e9, 1}})
    {
        for (int i = 0; i < count; ++i, ++number)
        {
            const RadioChannel channel = RadioChannel::FromNumber(number);
            THZ_EXPECT_NEAR(channel.width, width, 1, number);
            THZ_EXPECT_NEAR(channel.centre - width / 2, 252.72e9 + i * width, 1, number);
            THZ_EXPECT(channel.centre + width / 2 <= 321.84e9, number);
        }
    }
    THZ_EXPECT_TEXT(ErrorOf([] { RadioChannel::FromNumber(70); }), "allowed: 1 to 69");
    THZ_EXPECT_TEXT(ErrorOf([] { RadioChannel::FromNumber(0); }), "unknown ChannelNumber 0");
}

THZ_TEST(UncodedErrorsMatchTheClosedForms)
{
    for (const ThzRadioRate& rate : ThzRadioRate::GetAll())
    {
        if (rate.GetModulation() != ThzRadioRate::APSK8)
        {
            const double snrDb = ToDb(rate.GetRequiredSinr(0.001));
            const ErrorCount count = SimulateLink(rate, snrDb, 320, 1000, 7);
            const double expected =
                1440 * count.blocks * GetUncodedBer(rate.GetModulation(), FromDb(snrDb));
            THZ_EXPECT_NEAR(count.uncodedBitErrors,
                            expected,
                            4 * std::sqrt(expected),
                            rate.GetName());
        }
    }
    const Table table = Table::FromBuiltIn("radio/error-curves.csv");
    for (size_t row = 0; row < table.GetRowCount(); ++row)
    {
        const auto modulation = ThzRadioRate(std::string(table.GetText(row, 0))).GetModulation();
        const double ber = GetUncodedBer(modulation, FromDb(table.GetNumber(row, 1)));
        if (modulation != ThzRadioRate::APSK8)
        {
            const double sigma = std::sqrt(ber / (1440 * table.GetNumber(row, 2)));
            THZ_EXPECT_NEAR(table.GetNumber(row, 4), ber, 4 * sigma, "line " << table.GetLine(row));
        }
    }
}

THZ_TEST(UncodedApskMeetsItsUnionBound)
{
    // It has no closed form, but at a high SNR the sum over pairs of points is tight.
    const double snrDb = 15;
    const Constellation points = GetConstellation(ThzRadioRate::APSK8);
    double bound = 0;
    for (size_t pair = 0; pair < 64; ++pair)
    {
        const double distance = std::abs(points[pair / 8] - points[pair % 8]);
        bound += std::bitset<3>(pair / 8 ^ pair % 8).count() *
                 Q(distance * std::sqrt(FromDb(snrDb) / 2)) / 24;
    }
    const ErrorCount count = SimulateLink(ThzRadioRate("8APSK-14/15"), snrDb, 3200, 1000, 7);
    const double expected = 1440 * count.blocks * bound;
    THZ_EXPECT_NEAR(count.uncodedBitErrors, expected, 5 * std::sqrt(expected), "bit errors");
}

THZ_TEST(NoCurveBeatsShannon)
{
    for (const ThzRadioRate& rate : ThzRadioRate::GetAll())
    {
        const double limit =
            std::exp2(rate.GetBitsPerChip() * rate.GetDataBitsPerBlock() / 1440.0) - 1;
        THZ_EXPECT(rate.GetErrorRate(limit) > 0.99, rate.GetName());
        // A working decoder is within 6 dB of it; OOK spends half its power on the carrier.
        const double gap = rate.GetModulation() == ThzRadioRate::OOK ? 9 : 6;
        THZ_EXPECT(rate.GetRequiredSinr(1e-3) < limit * FromDb(gap), rate.GetName());
        double last = 1;
        for (int step = -3000; step < 6000; ++step)
        {
            const double now = rate.GetErrorRate(FromDb(step / 100.0));
            THZ_EXPECT(now >= 0 && now <= last, rate.GetName() << " at " << step / 100.0);
            last = now;
        }
        THZ_EXPECT(rate.GetErrorRate(0) == 1 && last == 0, "the ends");
    }
}

THZ_TEST(CurvesMatchAFreshSimulationBetweenTheirPoints)
{
    for (const ThzRadioRate& rate : ThzRadioRate::GetAll())
    {
        const double snrDb = std::floor(4 * ToDb(rate.GetRequiredSinr(0.15))) / 4 + 0.125;
        const ErrorCount count = SimulateLink(rate, snrDb, 800, 1000, 99);
        const double expected = count.blocks * rate.GetErrorRate(FromDb(snrDb));
        // Both counts are Poisson at worst; a point of the table has 500 errors.
        const double sigma = std::sqrt(expected + Square(expected) / 500);
        THZ_EXPECT_NEAR(count.blockErrors, expected, 3.5 * sigma, rate.GetName());
    }
}

THZ_TEST(CodesAreThoseOfTheReference)
{
    const Table table = Table::FromFile(Reference("figures/ieee802153d_ldpc.csv"));
    for (size_t row = 0; row < table.GetRowCount(); ++row)
    {
        const ParityChecks checks =
            GetParityChecks(ThzRadioRate("BPSK-" + std::string(table.GetText(row, 0))));
        for (int i = 0; i < 3 * 96; ++i)
        {
            const int r = table.GetNumber(row, 2 + i % 3);
            const int shift = i / 3;
            const auto& bits = checks.at(96 * (r / 96) + (r % 96 - shift + 96) % 96);
            THZ_EXPECT(std::count(bits.begin(), bits.end(), table.GetNumber(row, 1) + 15 * shift) ==
                           1,
                       row);
        }
    }
}

THZ_TEST(EqualiserSeesTheHarmonicMean)
{
    // 1 / mean(1/2, 1/10) - 1 = 7/3
    THZ_EXPECT_NEAR(ThzGetEffectiveSinr(Spectrum({1, 9})), 7.0 / 3, 1e-12, "two bins");
    THZ_EXPECT_NEAR(ThzGetEffectiveSinr(Spectrum({1e-20, 1e-20})), 1e-20, 1e-30, "faint and flat");
    THZ_EXPECT_NEAR(ThzGetEffectiveSinr(Spectrum({0, HUGE_VAL})), 1, 1e-12, "half the band dead");
    THZ_EXPECT_NEAR(ThzGetAchievableRate(Spectrum({1e3, 1e3})), 1.76e9 * 6 * 14 / 15, 1, "clean");
    THZ_EXPECT_NEAR(ThzGetAchievableRate(Spectrum({0.5, 0.5})), 0, 0, "under Shannon's limit");
}

THZ_TEST(NoShiftOfPowerBeatsTheFillForTheEqualiser)
{
    const SpectrumValue snr = Spectrum({30, 3, 0.5, 1e-3, 0});
    const SpectrumValue shares = FillForEqualiser(snr);
    THZ_EXPECT_NEAR(Sum(shares), 5, 1e-12, "the power");
    THZ_EXPECT(shares[3] == 0 && shares[4] == 0, "hopeless bins get nothing");
    for (size_t pair = 0; pair < 15; ++pair)
    {
        SpectrumValue other = shares;
        other[pair / 5] -= 0.01;
        other[pair % 5] += 0.01;
        THZ_EXPECT(ThzGetEffectiveSinr(other * snr) <= ThzGetEffectiveSinr(shares * snr) + 1e-12,
                   pair);
    }
}
