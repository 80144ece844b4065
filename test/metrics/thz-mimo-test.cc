// SPDX-License-Identifier: GPL-2.0-only

#include "test/antenna/array-fixture.h"

#include "ns3/thz-capacity.h"
#include "ns3/thz-mimo.h"

#include <iomanip>
#include <numeric>

using namespace ns3;
using namespace ns3::thz;

THZ_TEST_SUITE("thz-mimo");

namespace
{

/** @return an end with a line of four elements along y, at the spacing that suits a range */
ThzEnd
LineAt(double x, double range)
{
    return ArrayAt({x, 0, 0},
                   {-1, 1, 0},
                   "Rows=1|Columns=4|Spacing=",
                   std::setprecision(17),
                   std::sqrt(WAVELENGTH * range / 4));
}

/** @return the same noise in each of some bands round F, in W/Hz */
SpectrumValue
MakeNoise(double width, uint32_t bins, double level)
{
    SpectrumValue noise(ThzCreateBands(F - width / 2, F + width / 2, bins));
    noise = level;
    return noise;
}

} // namespace

THZ_TEST(RayleighsSpacingGivesEqualModes)
{
    // The matrix is that of a discrete Fourier transform, so each singular value is sqrt(N)
    const double friis = FromDb(GetFriisDb(10, F));
    const auto budget = ThzGetMimoBudget(MakeVacuum(),
                                         LineAt(0, 10),
                                         LineAt(10, 10),
                                         MakeNoise(1e6, 2, friis / 100 / 1e6),
                                         1);
    THZ_EXPECT(budget.gains.size() == 2 && budget.gains[0].size() == 4, "bands and modes");
    for (size_t mode = 0; mode < 4; ++mode)
    {
        THZ_EXPECT_NEAR(budget.gains[0][mode] / friis, 4, 0.01, "mode " << mode);
        THZ_EXPECT_NEAR(budget.powers[mode], 0.25, 1e-4, "its power");
    }
    THZ_EXPECT_NEAR(budget.capacity / 1e6, 4 * std::log2(101), 0.005, "bit/s/Hz at 20 dB");
}

THZ_TEST(FarAwayOneModeTakesAllThePower)
{
    const auto model = MakeVacuum();
    const SpectrumValue noise = MakeNoise(1e6, 1, 1e-24);
    const auto budget = ThzGetMimoBudget(model, LineAt(0, 0.01), LineAt(1e3, 0.01), noise, 2);
    const double gain = 16 * FromDb(GetFriisDb(1e3, F));
    THZ_EXPECT_NEAR(budget.gains[0][0] / gain, 1, 1e-6, "beamforming");
    THZ_EXPECT_NEAR(budget.powers[0], 2, 1e-9, "the power");
    THZ_EXPECT_NEAR(budget.capacity,
                    1e6 * std::log2(1 + 2 * gain / 1e-18),
                    1,
                    "Shannon's capacity");

    // One port at each end is the plain link
    const SpectrumValue wide = MakeNoise(200e9, 50, 1e-20);
    const ThzEnd there{{3, 0, 0}};
    const double plain =
        ThzGetLinkBudget(*model->GetGain(ThzEnd{}, there, wide.GetSpectrumModel()), wide, 1)
            .capacity;
    THZ_EXPECT_NEAR(ThzGetMimoBudget(model, {}, there, wide, 1).capacity / plain,
                    1,
                    1e-4,
                    "one port");
}

// Expected: a spherical wave between each two elements, and one from each image in the floor
THZ_TEST(TheMatrixHasEachElementsOwnWaves)
{
    const auto model = MakeVacuum(true);
    const Vector a(1, 0.2, 0.5);
    const Vector b(0, 0, 0.7);
    const ThzEnd one = ArrayAt(a, b, "Rows=2|Columns=3|Spacing=0.02|Normal=-1:0.4:0.2");
    const ThzEnd two = ArrayAt(b, a, "Rows=5|Columns=2|Spacing=0.01|Normal=1:0.1:-1");
    const auto senders = GetPlaces(a, {-1, 0.4, 0.2}, 2, 3, 0.02);
    const auto receivers = GetPlaces(b, {1, 0.1, -1}, 5, 2, 0.01);
    std::vector<double> frequencies(11);
    std::generate(frequencies.begin(), frequencies.end(), [f = 2e11]() mutable {
        return f += 2e10;
    });
    const auto there = ThzGetChannelMatrices(model, one, two, frequencies);
    const auto back = ThzGetChannelMatrices(model, two, one, frequencies);
    THZ_EXPECT(there.size() == 11 && there[0].rxPorts == 10 && there[0].txPorts == 6, "its size");
    for (size_t i = 0; i < frequencies.size(); ++i)
    {
        double power = 0;
        for (size_t n = 0; n < 60; ++n)
        {
            const Vec3& to = receivers[n / 6];
            const Complex direct = GetGreen(senders[n % 6], to, frequencies[i]);
            const Complex expected =
                direct - GetGreen(senders[n % 6], Mirror(to, {0, 0, 1}), frequencies[i]);
            THZ_EXPECT_NEAR(std::abs((there[i].values[n] - expected) / direct),
                            0,
                            1e-4,
                            "entry " << n);
            THZ_EXPECT(back[i].values[n % 6 * 10 + n / 6] == there[i].values[n], "the transpose");
            power += std::norm(expected);
        }
        for (const auto& matrix : {there[i], back[i]})
        {
            const auto modes = ThzGetEigenmodes(matrix);
            THZ_EXPECT_NEAR(std::accumulate(modes.begin(), modes.end(), 0.0) / power,
                            1,
                            1e-4,
                            "the trace");
        }
    }
}

THZ_TEST(EigenmodesAreTheSquaredSingularValues)
{
    // [[1, j], [0, 1]] has the golden ratio and its inverse
    const auto modes = ThzGetEigenmodes({2, 2, {1e-150, {0, 1e-150}, 0, 1e-150}});
    THZ_EXPECT_NEAR(modes[0] * 1e300, (3 + std::sqrt(5)) / 2, 1e-12, "the first");
    THZ_EXPECT_NEAR(modes[1] * 1e300, (3 - std::sqrt(5)) / 2, 1e-12, "the second");
    THZ_EXPECT(ThzGetEigenmodes({2, 3, {1, 2, 3, 2, 4, 6}})[1] == 0, "rank 1");
    THZ_EXPECT(ThzGetEigenmodes({1, 2, {0, 0}}) == std::vector<double>{0}, "no path");
}

THZ_TEST(BadMatricesAreNamed)
{
    const ThzEnd large = ArrayAt({}, {1, 0, 0}, "Rows=64|Columns=64");
    THZ_EXPECT_TEXT(ErrorOf([&] {
                        ThzGetChannelMatrices(MakeVacuum(), large, {{1, 0, 0}, large.antenna}, {F});
                    }),
                    "4096 x 4096 elements is too large");
    THZ_EXPECT_TEXT(
        ErrorOf([&] {
            ThzGetChannelMatrices(MakeVacuum(), large, {{1, 0, 0}}, std::vector<double>(5000, F));
        }),
        "too many");
    THZ_EXPECT_TEXT(ErrorOf([] { ThzGetChannelMatrices(nullptr, {}, {}, {F}); }),
                    "needs a loss model");
    THZ_EXPECT_TEXT(ErrorOf([] {
                        ThzGetChannelMatrices(MakeVacuum(), {}, {}, {2 * F, F});
                    }),
                    "rising");
    THZ_EXPECT_TEXT(ErrorOf([] { ThzGetEigenmodes({2, 2, {1, 2, 3}}); }), "has 3 values");
    THZ_EXPECT_TEXT(ErrorOf([] { ThzGetEigenmodes({1, 1, {NAN}}); }), "finite");
    THZ_EXPECT_TEXT(ErrorOf([] { ThzGetMimoBudget(MakeVacuum(), {}, {}, MakeNoise(1, 1, 0), 1); }),
                    "above 0");
}
