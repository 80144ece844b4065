// SPDX-License-Identifier: GPL-2.0-only

#include "device/phy/diffuse-fading.h"
#include "test/channel/link-fixture.h"
#include "test/device/radio-fixture.h"

#include <gsl/gsl_sf_expint.h>

// What diffuse power's fading costs the radio's equaliser.

using namespace ns3;
using namespace ns3::fixture;

THZ_TEST_SUITE("thz-equaliser");

namespace
{

/** @return the effective SINR of Rayleigh fading, from the exponential integral */
double
GetRayleighSinr(double mean)
{
    return mean / gsl_sf_expint_E1_scaled(1 / mean) - 1;
}

} // namespace

// Expected: the mean over a polar grid of the random field, and for a share of 1 the closed form
THZ_TEST(ABinPaysForRiceFading)
{
    const auto pay = [](double mean, float share) {
        SpectrumValue sinr(ThzCreateBands(3e11, 3.1e11, 1));
        sinr = mean;
        thz::PayForFading(std::make_shared<std::vector<float>>(1, share), sinr);
        return Db(sinr[0]);
    };
    for (const double mean : {0.03, 0.7, 5.0, 457.0, 3e6})
    {
        THZ_EXPECT_NEAR(pay(mean, 1), Db(GetRayleighSinr(mean)), 0.05, "Rayleigh, " << mean);
        THZ_EXPECT_NEAR(pay(mean, 0), Db(mean), 1e-6, "steady, " << mean);
        for (const float share : {0.01F, 0.13F, 0.4F, 0.9F})
        {
            constexpr int STEPS = 500;
            double error = 0;
            for (int i = 0; i < STEPS * STEPS && mean < 1e3; ++i)
            {
                const int ring = i / STEPS;
                const double size = 4 * (ring + 0.5) / STEPS;
                const double power = std::norm(
                    std::sqrt(1.0 - share) +
                    std::polar(size * std::sqrt(share), M_PI * (i % STEPS + 0.5) / STEPS));
                error += 8 * size * std::exp(-size * size) / (1 + mean * power) / STEPS / STEPS;
            }
            THZ_EXPECT_NEAR(error > 0 ? pay(mean, share) - Db(1 / error - 1) : 0,
                            0,
                            0.05,
                            mean << ", " << share);
        }
    }
}

// Expected: that closed form, for a link whose only way is off a very rough floor; and about the
// same from rays that really fade, in bins that resolve them
THZ_TEST(ARadioPaysForDiffusePowerByDefault)
{
    auto scene = MakeFloor(20, {1e-3, 6e-3});
    scene->AddPolygon({{0, -9, 0.9}, {0, 9, 0.9}, {0, 9, 9}, {0, -9, 9}}, "absorber");
    for (const bool hasRays : {false, true})
    {
        ThzChannelHelper helper;
        helper.SetScene(scene);
        helper.SetLossAttribute("Diffraction", BooleanValue(false));
        helper.SetLossAttribute("DiffuseFading", BooleanValue(hasRays));
        thz::RadioBench bench;
        bench.channel = helper.Create();
        bench.radio.SetPhyAttribute("TxPower", DoubleValue(1000));
        bench.radio.SetPhyAttribute("Bins", UintegerValue(hasRays ? 2048 : 8));
        bench.Add({{-1, 0, 1}, {1, 0, 1}});
        bench[0].Send(bench[1], 1);
        thz::RadioBench::Run(1e-3);

        const SpectrumValue& sinr = bench[1].sinrs.at(0);
        const auto model = ThzChannelHelper::GetLossModel(bench.channel);
        const double gain =
            Sum(*model->GetGain({{-1, 0, 1}}, {{1, 0, 1}}, sinr.GetSpectrumModel())) /
            sinr.GetValuesN();
        const double mean =
            1000 * gain / (thz::NARROW * thz::Planck(253.8e9, 296.15) * thz::FromDb(8));
        THZ_EXPECT(Db(mean) > 20, "the link is strong: " << Db(mean));
        THZ_EXPECT_NEAR(bench[1].sinrDb,
                        Db(GetRayleighSinr(mean)),
                        hasRays ? 3 : 0.2,
                        "rays " << hasRays);
    }
}
