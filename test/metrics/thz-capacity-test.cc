// SPDX-License-Identifier: GPL-2.0-only

#include "test/test-case.h"

#include "ns3/double.h"
#include "ns3/thz-atmosphere.h"
#include "ns3/thz-capacity.h"
#include "ns3/thz-channel-helper.h"
#include "ns3/thz-noise.h"

#include <algorithm>
#include <random>

using namespace ns3;

THZ_TEST_SUITE("thz-capacity");

namespace
{

Ptr<SpectrumModel>
CreateBands(const std::vector<double>& widths)
{
    Bands bands;
    double edge = 300e9;
    for (double width : widths)
    {
        bands.push_back({edge, edge + width / 2, edge + width});
        edge += width;
    }
    return Create<SpectrumModel>(bands);
}

SpectrumValue
Fill(Ptr<const SpectrumModel> bands, const std::vector<double>& values)
{
    SpectrumValue value(bands);
    std::copy(values.begin(), values.end(), value.ValuesBegin());
    return value;
}

} // namespace

// By hand: floors 1, 2 and 8 of widths 1, 2 and 1 take 7 W up to the level 4.
THZ_TEST(WaterFillingMatchesAWorkedExample)
{
    const auto bands = CreateBands({1, 2, 1, 3});
    const SpectrumValue gain = Fill(bands, {1, 0.5, 0.25, 0});
    const SpectrumValue noise = Fill(bands, {1, 1, 2, 1});
    const auto psd = ThzGetWaterFilling(gain, noise, 7);
    const std::vector<double> expected{3, 2, 0, 0};
    for (size_t i = 0; i < expected.size(); ++i)
    {
        THZ_EXPECT_NEAR((*psd)[i], expected[i], 1e-12, "band " << i);
    }
    const ThzLinkBudget budget = ThzGetLinkBudget(gain, noise, 7);
    THZ_EXPECT_NEAR(budget.capacity, 2 + 2 * 1, 1e-12, "log2(4) + 2 log2(2)");
    THZ_EXPECT_NEAR(budget.flatCapacity,
                    1 + 2 * std::log2(1.5) + std::log2(1.125),
                    1e-12,
                    "1 W/Hz");
    THZ_EXPECT_NEAR(budget.gain, 2.25 / 7, 1e-15, "the mean by width");
    THZ_EXPECT_NEAR(budget.snr, 2.25 / 8, 1e-15, "total over total");
}

// Laws, on uneven bands and SNRs from -300 dB up.
THZ_TEST(WaterFillingSpendsThePowerAndNeverLosesToFlat)
{
    std::mt19937 random(1);
    const auto between = [&](double low, double high) {
        return low * std::pow(high / low, std::generate_canonical<double, 53>(random));
    };
    for (int trial = 0; trial < 400; ++trial)
    {
        std::vector<double> widths(1 + random() % 200);
        std::generate(widths.begin(), widths.end(), [&] { return between(1e6, 1e10); });
        const auto bands = CreateBands(widths);
        SpectrumValue gain(bands);
        SpectrumValue noise(bands);
        const double level = between(1e-40, 1);
        const double range = between(1.000001, 1e6);
        for (size_t i = 0; i < widths.size(); ++i)
        {
            gain[i] = random() % 8 == 0 ? 0 : level / between(1, range);
            noise[i] = between(4e-21, 8e-21);
        }
        const double power = between(1e-6, 10);
        const auto psd = ThzGetWaterFilling(gain, noise, power);
        THZ_EXPECT_NEAR(Integral(*psd) / power, 1, 1e-12, "the power spent in trial " << trial);
        THZ_EXPECT(*std::min_element(psd->ConstValuesBegin(), psd->ConstValuesEnd()) >= 0, "a PSD");
        const double flat = ThzGetLinkBudget(gain, noise, power).flatCapacity;
        THZ_EXPECT(ThzGetCapacity(gain / noise * *psd) >= flat * (1 - 1e-12), "trial " << trial);
    }
}

// Computed independently for Moldovan's air: direct path, isotropic, 1 W, 296.15 K, RH 40 %.
THZ_TEST(CapacityAgainstDistanceMatchesTheReference)
{
    const auto model = CreateObject<ThzSpectrumPropagationLossModel>();
    model->GetMedium()->SetAttribute("Temperature", DoubleValue(296.15));
    model->GetMedium()->SetAttribute("RelativeHumidity", DoubleValue(40));
    const auto bands = ThzCreateBands(0.1e12, 1e12, 1800);
    const auto noise = ThzCreateThermalNoise(bands, 296.15);
    for (const auto& [distance, filled, flat] : {std::tuple(0.25, 3.310e12, 3.304e12),
                                                 std::tuple(1.0, 1.046e12, 0.872e12),
                                                 std::tuple(2.5, 0.424e12, 0.237e12)})
    {
        const auto gain = model->GetGain(ThzEnd{{0, 0, 1}}, ThzEnd{{distance, 0, 1}}, bands);
        const ThzLinkBudget budget = ThzGetLinkBudget(*gain, *noise, 1);
        THZ_EXPECT_NEAR(budget.capacity / filled, 1, 0.01, "water-filling");
        THZ_EXPECT_NEAR(budget.flatCapacity / flat, 1, 0.01, "flat");
    }
}

THZ_TEST(DeadLinksCarryNothingAndBadInputIsRefused)
{
    const auto bands = CreateBands({1, 1});
    const SpectrumValue ones = Fill(bands, {1, 1});
    const SpectrumValue zeros(bands);
    THZ_EXPECT_NEAR(ThzGetLinkBudget(zeros, ones, 1).capacity, 0, 0, "no gain");
    THZ_EXPECT_NEAR(ThzGetLinkBudget(ones, ones, 0).capacity, 0, 0, "no power");
    THZ_EXPECT_TEXT(ErrorOf([&] { ThzGetWaterFilling(ones, zeros, 1); }), "the noise 0");
    THZ_EXPECT_TEXT(ErrorOf([&] { ThzGetWaterFilling(ones, ones, -1); }), "-1 W");
    THZ_EXPECT_TEXT(ErrorOf([&] { ThzGetWaterFilling(ones, Fill(CreateBands({1}), {1}), 1); }),
                    "SpectrumModel");
    THZ_EXPECT_TEXT(ErrorOf([&] { ThzGetCapacity(Fill(bands, {1, -3})); }), "linear ratio");
}
