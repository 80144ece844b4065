// SPDX-License-Identifier: GPL-2.0-only

#include "test/diffuse/plain-room.h"

#include "ns3/friis-spectrum-propagation-loss.h"
#include "ns3/pointer.h"
#include "ns3/thz-chiral-medium.h"
#include "ns3/thz-dielectric-medium.h"

#include <numeric>

using namespace ns3;
using namespace ns3::fixture;

THZ_TEST_SUITE("thz-response");

namespace
{

/** @return the mean of a power over a band, by the midpoint rule with a step in Hz */
template <typename Powers>
double
Mean(const BandInfo& band, double step, const Powers& powers)
{
    const int count = std::max(16.0, std::ceil((band.fh - band.fl) / step));
    std::vector<double> frequencies(count);
    for (int i = 0; i < count; ++i)
    {
        frequencies[i] = band.fl + (band.fh - band.fl) * (i + 0.5) / count;
    }
    const std::vector<double> values = powers(frequencies);
    return std::accumulate(values.begin(), values.end(), 0.0) / count;
}

/** @return the worst error in dB, over some of the bins within 30 dB of the strongest */
template <typename Powers>
double
WorstError(const SpectrumValue& gain, size_t samples, double step, const Powers& powers)
{
    const size_t bins = gain.GetValuesN();
    const auto [weakest, strongest] =
        std::minmax_element(gain.ConstValuesBegin(), gain.ConstValuesEnd());
    std::vector<size_t> chosen{size_t(weakest - gain.ConstValuesBegin()), bins - 1};
    for (size_t i = 0; i < std::min(samples, bins); ++i)
    {
        chosen.push_back(i * bins / std::min(samples, bins));
    }
    double worst = 0;
    for (const size_t bin : chosen)
    {
        const double plain = Mean(gain.ConstBandsBegin()[bin], step, powers);
        const double error = std::abs(Db(gain[bin] / plain));
        worst = plain < 1e-3 * *strongest || error < worst ? worst : error;
    }
    return worst;
}

/** @return |H|^2 by GetTransferFunction(), which interpolates and averages nothing */
auto
Pointwise(Ptr<Model> model, const ThzEnd& a, const ThzEnd& b)
{
    return [=](std::vector<double> values) {
        const auto response = model->GetTransferFunction(a, b, values);
        std::transform(response.begin(), response.end(), values.begin(), [](Complex h) {
            return std::norm(h);
        });
        return values;
    };
}

/** Counts how often it is asked. */
struct CountingMedium : ThzMedium
{
    std::vector<double> DoGetAbsorption(const std::vector<double>& frequencies) const override
    {
        ++calls;
        return std::vector<double>(frequencies.size(), k);
    }

    mutable int calls{0};
    double k{0.1};
};

} // namespace

// Expected: ns-3's FriisSpectrumPropagationLossModel, which rounds c to 3e8
THZ_TEST(EmptySpaceIsFriis)
{
    const auto friis = CreateObject<FriisSpectrumPropagationLossModel>();
    const auto bands = ThzCreateBands(1e11, 1e13, 9900);
    for (const double distance : {0.01, 1.0, 3000.0})
    {
        const auto a = At({1, 2, 3});
        const auto b = At({1, 2 + 0.6 * distance, 3 + 0.8 * distance});
        const auto ours = Send(MakeModel(nullptr), a, b, bands);
        const auto theirs = Send(friis, a, b, bands);
        for (size_t i = 0; i < ours.size(); i += 7)
        {
            THZ_EXPECT_NEAR(Db(ours[i]), Db(theirs[i]), 0.01, "bin " << i << " at " << distance);
        }
    }
}

// Expected: the mean of 1 / f^2 from f1 to f2 is 1 / (f1 f2)
THZ_TEST(BandsMayBeUnevenUnsortedOverlappingOrPoints)
{
    const Bands bands{{9e11, 1e12, 5e12},
                      {1e11, 2e11, 1e13},
                      {3e11, 3e11, 3e11},
                      {2e11, 2e11, 2e11 + 1}};
    const auto gain =
        MakeModel(nullptr)->GetGain({{0, 0, 0}}, {{2, 0, 0}}, Create<SpectrumModel>(bands));
    for (size_t i = 0; i < bands.size(); ++i)
    {
        const BandInfo& band = gain->ConstBandsBegin()[i]; // later releases of ns-3 sort them
        const double expected = std::pow(C / (4 * M_PI * 2), 2) / (band.fl * band.fh);
        THZ_EXPECT_NEAR(Db((*gain)[i]), Db(expected), 1e-3, "band " << i);
    }
}

// Expected: Mohammadpour's Table 5.1, whose delays take c = 3e8
THZ_TEST(TheThesisRoomHasItsPublishedPaths)
{
    const auto model = MakeModel(MakeRoom({8, 8, 8}),
                                 {{"MaxReflections", "1"},
                                  {"DiffuseModel", "None"},
                                  {"Polarization", "Te"},
                                  {"FresnelModel", "Exponential"}},
                                 "BuiltIn");
    model->GetMedium()->SetAttribute("RelativeHumidity", DoubleValue(70));
    model->GetMedium()->SetAttribute("Temperature", DoubleValue(298.55));
    const auto paths = model->GetPaths({{2, 3, 5}}, {{4, 4, 6}}, 3e11);
    const double gains[] = {-110.5426, -112.7164, -113.8627, -116.2457, -117.3717, -118.1072};
    const double delays[] = {10.0925, 12.3831, 16.3299, 22.7471, 25.5001, 29.2516};
    NS_TEST_ASSERT_MSG_EQ(paths.size(), 7, "the direct path and six walls");
    for (size_t i = 0; i < 6; ++i)
    {
        THZ_EXPECT_NEAR(Db(paths[i + 1].gain), gains[i], 0.2, "gain " << i);
        THZ_EXPECT_NEAR((paths[i + 1].delay - paths[0].delay) * 1e9,
                        delays[i],
                        1e-3 * delays[i],
                        "delay");
    }
}

// Expected: PlainRoom, sampled densely
THZ_TEST(BandGainsEqualThePlainEvaluation)
{
    for (uint32_t seed = 0; seed < 24; ++seed)
    {
        Dice dice(seed);
        const Vector size = dice.Size();
        const Vector a = dice.In(size);
        const Vector b = dice.In(size);
        const Wall wall{dice(0, 0.06e-3),
                        3e-3,
                        dice(1.5, 5),
                        dice.Log(10, 1000),
                        seed % 4 == 3 ? dice.Log(1e-3, 0.03) : 0};
        const int order = seed % 8 == 0 ? 3 : 2;
        const auto model =
            MakeModel(MakeRoom(size, wall),
                      {{"DiffuseModel", "None"}, {"MaxReflections", std::to_string(order)}},
                      "BuiltIn");
        const double low = seed % 3 == 0 ? 252.72e9 : seed % 3 == 1 ? 530e9 : dice.Log(1e11, 3e12);
        const uint32_t bins = seed % 2 ? 1024 : seed % 4 ? 16384 : 200;
        const auto gain = model->GetGain({a}, {b}, ThzCreateBands(low, low + 69.12e9, bins));
        const PlainRoom room{ToReal3(size), wall, ToReal3(a), ToReal3(b), {}};
        const double error = WorstError(*gain, 12, 1e6, [&](std::vector<double> values) {
            const auto k = model->GetMedium()->GetAbsorption(values);
            for (size_t i = 0; i < values.size(); ++i)
            {
                values[i] = std::norm(room.Transfer(values[i], k[i], order));
            }
            return values;
        });
        THZ_EXPECT_NEAR(error, 0, 0.05, "seed " << seed);
    }
}

// Expected: the transfer function, sampled densely
THZ_TEST(EveryNarrowBinHoldsAmongManyStrongPaths)
{
    for (uint32_t seed = 0; seed < 24; ++seed)
    {
        Dice dice(seed);
        const Vector size = dice.Size();
        const ThzEnd a{dice.In(size)};
        const ThzEnd b{dice.In(size)};
        const Wall wall{0, 3e-3, dice.Log(2, 50), 100, 0};
        const auto model =
            MakeModel(MakeRoom(size, wall),
                      {{"MaxReflections", seed % 3 ? "2" : "3"}, {"Reverberation", "false"}},
                      "BuiltIn");
        const uint32_t bins = 128;
        const auto bands = ThzCreateBands(3e11, 3e11 + bins * dice.Log(1e6, 1e8), bins);
        const double error =
            WorstError(*model->GetGain(a, b, bands), bins, 5e5, Pointwise(model, a, b));
        THZ_EXPECT_NEAR(error, 0, 0.05, "seed " << seed);
    }
}

// Expected: PlainRoom
THZ_TEST(TheTransferFunctionHasThePlainPhase)
{
    const PlainRoom room{{5, 4, 3}, {}, {1, 1.5, 2}, {4, 3, 0.7}, {}};
    const std::vector<double>
        frequencies{1e11, 1.01e11, 2e11, 3e11, 3.1e11, 4e11, 5e11, 6e11, 7e11};
    const auto response = MakeModel(MakeRoom({5, 4, 3}))
                              ->GetTransferFunction({{1, 1.5, 2}}, {{4, 3, 0.7}}, frequencies);
    for (size_t i = 0; i < frequencies.size(); ++i)
    {
        THZ_EXPECT_NEAR(std::abs(response[i] / room.Transfer(frequencies[i], 0, 2) - 1.0),
                        0,
                        1e-6,
                        "tone " << i);
    }
}

// Expected: the transfer function, sampled densely
THZ_TEST(ShortcutsHoldWithLensesPanelsBlockersAndOtherMedia)
{
    for (uint32_t seed = 0; seed < 20; ++seed)
    {
        Dice dice(100 + seed);
        const double scale = seed % 5 == 4 ? 1e-4 : 1;
        const Vector size(6 * scale, 4 * scale, 3 * scale);
        auto scene = MakeRoom(size, {0, 0, 3.5, 100});
        const auto model = MakeModel(scene, {{"DiffuseModel", "None"}}, "BuiltIn");
        ThzEnd a{dice.In(size, 0.3 * scale)};
        ThzEnd b{dice.In(size, 0.3 * scale)};
        double width = dice.Log(1e9, 1e11);
        if (seed % 5 == 0)
        {
            a = LensAt(a.position, b.position + Vector(dice(0, 0.5), 0, 0), 2e-3);
            b = LensAt(b.position, a.position, 3e-3);
        }
        else if (seed % 5 == 1)
        {
            auto panel = Wall{0, 0, 2.5, 5, dice.Log(2e-3, 0.1)}.Create();
            panel->SetAttribute("Chirality", DoubleValue(0.05));
            scene->SetMaterial("panel", panel);
            scene->AddPolygon({{3, 0, 0}, {3, 4, 0}, {3, 4, 3}, {3, 0, 3}}, "panel");
        }
        else if (seed % 5 == 2)
        {
            auto blocker = CreateObject<ThzBlocker>();
            const Vector middle = a.position + b.position;
            blocker->SetAttribute("Mobility",
                                  PointerValue(At({middle.x / 2 + 0.2, middle.y / 2, 0})));
            scene->AddBlocker(blocker);
        }
        else if (seed % 5 == 3)
        {
            auto medium = CreateObject<ThzChiralMedium>();
            medium->SetAttribute("Permittivity", DoubleValue(1.5));
            medium->SetAttribute("Chirality", DoubleValue(dice.Log(1e-3, 0.3)));
            model->SetMedium(medium);
            model->SetAttribute("MaxReflections", UintegerValue(1));
        }
        else
        {
            model->SetMedium(
                CreateObjectWithAttributes<ThzDielectricMedium>("Preset", StringValue("Skin")));
            width = 1e12;
        }
        const double low = dice(2e11, 6e11);
        const auto gain =
            model->GetGain(a, b, ThzCreateBands(low, low + width, scale < 1 ? 8 : 512));
        THZ_EXPECT_NEAR(
            WorstError(*gain, 16, 1e6 / scale / (scale < 1 ? 10 : 1), Pointwise(model, a, b)),
            0,
            0.05,
            "seed " << seed);
    }
}

// Expected: Friis times the slab's own coefficient, and a delay longer by (n - 1) d / c
THZ_TEST(ASlabPassesAndDelaysThePath)
{
    const Wall wall{0, 0, 2, 100, 0.01};
    const auto model = MakeModel(MakeFloor(10, wall));
    const auto paths = model->GetPaths({{0, 0, 1}}, {{0, 0, -2}}, 3e11);
    NS_TEST_ASSERT_MSG_EQ(paths.size(), 1, "one path");
    const Complex n(2, -100 * C / (4 * M_PI * 3e11));
    const Complex r = (1.0 - n) / (1.0 + n);
    const Complex pass = std::exp(Complex(0, -2 * M_PI * 3e11 / C * 0.01) * n);
    const double slab = std::norm((1.0 - r * r) * pass / (1.0 - r * r * pass * pass));
    THZ_EXPECT_NEAR(Db(paths[0].gain),
                    Db(slab * std::pow(C / (4 * M_PI * 3e11 * 3), 2)),
                    1e-4,
                    "gain");
    THZ_EXPECT_NEAR(paths[0].surfaces, slab, 1e-6, "the slab's term");
    THZ_EXPECT_NEAR(paths[0].delay * C, 3.01, 1e-6, "delay");
    THZ_EXPECT(paths[0].crossings == 1, "crossings");
    model->SetAttribute("Transmission", BooleanValue(false));
    model->SetAttribute("Diffraction", BooleanValue(false));
    const auto gain = model->GetGain({{0, 0, 1}}, {{0, 0, -2}}, ThzCreateBands(3e11, 4e11, 1));
    THZ_EXPECT((*gain)[0] == 0, "no path is exactly nothing");
}

// Expected: a vertical field meets a floor as a TM wave, which Brewster's angle does not reflect
THZ_TEST(AFloorAtBrewstersAngleReflectsOnlyTe)
{
    for (const std::string polarization : {"Tracked", "Tm", "Te"})
    {
        const auto model = MakeModel(MakeFloor(20, {0, 0, 2, 0}), {{"Polarization", polarization}});
        const auto paths = model->GetPaths({{-2, 0, 1}}, {{2, 0, 1}}, 3e11);
        THZ_EXPECT_NEAR(paths.at(1).surfaces, polarization == "Te" ? 0.36 : 0, 1e-9, polarization);
    }
}

THZ_TEST(TheMediumIsSampledOncePerBandPlan)
{
    const auto medium = CreateObject<CountingMedium>();
    const auto model = MakeModel(MakeRoom({5, 4, 3}));
    model->SetMedium(medium);
    const auto bands = ThzCreateBands(3e11, 3.1e11, 16);
    model->GetGain({{1, 1, 1}}, {{2, 3, 2}}, bands);
    const int calls = medium->calls;
    model->GetGain({{1, 1, 1}}, {{1, 1.01, 1}}, bands);
    model->SetScene(nullptr);
    model->GetGain({{1, 1, 1}}, {{200, 3, 2}}, bands);
    THZ_EXPECT(calls > 0 && medium->calls == calls, medium->calls << " calls after " << calls);
}

THZ_TEST(BadInputIsNamed)
{
    const auto model = MakeModel(nullptr, {}, "ItuP676");
    const ThzEnd a{{0, 0, 0}};
    const ThzEnd b{{1, 0, 0}};
    const auto bands = ThzCreateBands(3e11, 4e11, 2);
    THZ_EXPECT_TEXT(ErrorOf([&] { model->GetGain(a, b, ThzCreateBands(9e11, 2e12, 8)); }), "2 THz");
    THZ_EXPECT_TEXT(ErrorOf([&] { model->GetGain(a, {{NAN, 0, 0}}, bands); }), "finite");
    THZ_EXPECT_TEXT(ErrorOf([&] {
                        model->GetGain(a, b, Create<SpectrumModel>(Bands{{2, 1, 0}}));
                    }),
                    "band 0");
    THZ_EXPECT_TEXT(ErrorOf([&] { model->GetPaths(a, b, -1); }), "positive");
    THZ_EXPECT_TEXT(ErrorOf([&] { model->GetTransferFunction(a, b, {4e11, 3e11}); }), "rising");
    THZ_EXPECT_TEXT(ErrorOf([&] { Send(model, nullptr, At({}), bands); }), "mobility");
    THZ_EXPECT_TEXT(ErrorOf([&] { ThzCreateBands(4e11, 3e11, 1); }), "fMin < fMax");
    THZ_EXPECT_TEXT(ErrorOf([&] { ThzCreateBands(3e11, 4e11, 0); }), "bins is 0");
    const auto gaining = CreateObject<CountingMedium>();
    gaining->k = -1;
    model->SetMedium(gaining);
    THZ_EXPECT_TEXT(ErrorOf([&] { model->GetGain(a, b, bands); }), "not negative");
}
