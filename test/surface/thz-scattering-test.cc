// SPDX-License-Identifier: GPL-2.0-only

#include "surface/kirchhoff.h"
#include "test/diffuse/plain-room.h"

using namespace ns3;
using namespace ns3::fixture;

THZ_TEST_SUITE("thz-scattering");

// Expected: the C++ library
THZ_TEST(VectorMathsKeepsItsStatedError)
{
    Dice dice(1);
    for (int i = 0; i < 5000; ++i)
    {
        const double x = dice(-700, 700);
        THZ_EXPECT_NEAR(thz::FastExp(x) / std::exp(x), 1, 3e-10, "exp of " << x);
        THZ_EXPECT_NEAR(thz::FastLog(std::exp(x)), x, 1e-12, "log");
        const thz::Phasor z = thz::Turn(x);
        THZ_EXPECT_NEAR(std::abs(Complex(z.re, z.im) - std::polar(1.0, 2 * M_PI * x)),
                        0,
                        1e-9,
                        "turn of " << x);
        const Complex w(dice(-3, 3), -dice.Log(1e-9, 3));
        const thz::Phasor root = thz::LossySqrt({w.real(), w.imag()});
        THZ_EXPECT_NEAR(std::abs(Complex(root.re, root.im) - std::sqrt(w)), 0, 1e-14, "root");
    }
    THZ_EXPECT(thz::FastExp(-1e300) == 0, "underflow");
}

// Expected: closed forms at normal incidence and at Brewster's angle
THZ_TEST(FresnelHasItsTextbookValues)
{
    const auto glass = Wall{0, 0, 1.5, 0}.Create();
    const auto normal = ThzGetFaceResponse(glass, 3e11, 0);
    THZ_EXPECT_NEAR(normal.reflectedTe.real(), -0.2, 1e-12, "TE");
    THZ_EXPECT_NEAR(normal.reflectedTm.real(), 0.2, 1e-12, "TM");
    THZ_EXPECT_NEAR(std::abs(normal.transmittedTe), 0, 0, "opaque");
    const auto brewster = ThzGetFaceResponse(glass, 3e11, std::atan(1.5));
    THZ_EXPECT_NEAR(std::abs(brewster.reflectedTm), 0, 1e-12, "TM at Brewster's angle");
    THZ_EXPECT_NEAR(brewster.reflectedTe.real(), -1.25 / 3.25, 1e-12, "TE there");
    THZ_EXPECT_NEAR(std::abs(ThzGetFaceResponse(glass, 3e11, M_PI / 2).reflectedTe),
                    1,
                    1e-9,
                    "grazing");
}

// Expected: the conservation of energy, and a slab's echoes summed one by one
THZ_TEST(ALosslessSlabLosesNothing)
{
    Dice dice(2);
    for (int i = 0; i < 200; ++i)
    {
        Wall wall{0, 0, dice(1.05, 4), 0, dice.Log(1e-5, 0.1)};
        const double f = dice.Log(1e11, 1e13);
        const double angle = dice(0, 1.5);
        const auto r = ThzGetFaceResponse(wall.Create(), f, angle);
        THZ_EXPECT_NEAR(std::norm(r.reflectedTe) + std::norm(r.transmittedTe), 1, 1e-6, "TE");
        THZ_EXPECT_NEAR(std::norm(r.reflectedTm) + std::norm(r.transmittedTm), 1, 1e-6, "TM");
        wall.alpha = dice(0, 300);
        const auto lossy = ThzGetFaceResponse(wall.Create(), f, angle);
        const auto plain = PlainRoom{{}, wall, {}, {}, {}}.Fresnel(f, std::cos(angle));
        THZ_EXPECT_NEAR(std::abs(lossy.reflectedTe - plain[0]), 0, 1e-5, "TE echoes");
        THZ_EXPECT_NEAR(std::abs(lossy.reflectedTm - plain[1]), 0, 1e-5, "TM echoes");
    }
}

// Expected: Mohammadpour's Tables 2.1 to 2.3, which take c = 3e8 and cut off further digits
THZ_TEST(TheThesisTablesOfRoughnessHold)
{
    const double grazing[] = {M_PI / 12, M_PI / 6, M_PI / 3};
    const double heights[] = {1.4e-3, 0.75e-3, 0.433e-3};
    const double lastDigits[] = {0.1e-3, 0.01e-3, 0.001e-3};
    const double angles[] = {M_PI / 6, M_PI / 4, M_PI / 3};
    const double radii[] = {275.6e-6, 337.6e-6, 477.4e-6};
    const double sigmas[] = {0.05e-3, 0.15e-3, 0.25e-3};
    const double g[] = {219.3, 1973.9, 5483.1};
    for (const double scale : {1, 10, 100})
    {
        const double f = 1e11 * scale * C / 3e8;
        for (int row = 0; row < 3; ++row)
        {
            THZ_EXPECT_NEAR(ThzGetSmoothHeight(f, M_PI / 2 - grazing[row]) * scale,
                            heights[row],
                            lastDigits[row],
                            "2.1");
            THZ_EXPECT_NEAR(ThzGetKirchhoffRadius(f, angles[row]) * scale,
                            radii[row],
                            0.1e-6,
                            "2.2");
            THZ_EXPECT_NEAR(ThzGetRoughness(sigmas[row], f, M_PI / 4, M_PI / 4) * 1e4 /
                                (scale * scale),
                            g[row],
                            0.1,
                            "2.3");
        }
    }
}

// Expected: the plain sum; for a large g, the limit exp(-b / g) / g
THZ_TEST(TheSeriesHoldsFromSmoothToVeryRough)
{
    Dice dice(3);
    for (int i = 0; i < 300; ++i)
    {
        double g[thz::LANES];
        double b[thz::LANES];
        double fast[thz::LANES];
        const double typical = dice.Log(1e-3, 5000);
        for (int j = 0; j < thz::LANES; ++j)
        {
            g[j] = typical * dice(0.5, 1.5);
            b[j] = (g[j] + 1) * dice(0, 6);
        }
        thz::GetSeries(g, b, thz::LANES, fast);
        for (int j = 0; j < thz::LANES; ++j)
        {
            const double exact = thz::GetSeries(g[j], b[j]);
            THZ_EXPECT_NEAR(fast[j] / exact, 1, 1e-3, "fast at g " << g[j] << ", b " << b[j]);
            if (g[j] < 300)
            {
                THZ_EXPECT_NEAR(exact / PlainSeries(g[j], b[j]), 1, 1e-5, "g " << g[j]);
            }
            else
            {
                THZ_EXPECT_NEAR(exact * g[j] * std::exp(b[j] / g[j]), 1, 8 / g[j], "limit");
            }
        }
    }
}

// Expected: equations 2.35, 2.38, 2.51 and 5.6 of the thesis, written out
THZ_TEST(TheCoefficientFollowsEachOption)
{
    const Wall wall;
    const double k = 2 * M_PI * 3e11 / C;
    ThzScatteringCase scattering{3e11, 0.5, 0.6, 0.1, 0.02, 0.03};
    const double c1 = std::cos(0.5);
    const double c2 = std::cos(0.6);
    const double vx = k * (std::sin(0.5) - std::sin(0.6) * std::cos(0.1));
    const double vy = k * std::sin(0.6) * std::sin(0.1);
    const double g = std::pow(k * wall.sigma * (c1 + c2), 2);
    const double b = (vx * vx + vy * vy) * std::pow(wall.correlation, 2) / 4;
    const double f =
        (1 + c1 * c2 - std::sin(0.5) * std::sin(0.6) * std::cos(0.1)) / (c1 * (c1 + c2));
    const double size = M_PI * std::pow(wall.correlation, 2) / (0.02 * 0.03);
    const double mirror = std::sin(vx * 0.01) / (vx * 0.01) * std::sin(vy * 0.015) / (vy * 0.015);
    const auto material = wall.Create();
    THZ_EXPECT_NEAR(ThzGetScattering(material, scattering).specular,
                    mirror * mirror * std::exp(-g),
                    1e-12,
                    "specular");
    for (const auto& [factor, squared] :
         {std::pair(THZ_BECKMANN, f * f),
          std::pair(THZ_VERNOLD_HARVEY, c2),
          std::pair(THZ_NIETO_VESPERINAS, std::pow(f * c1 / c2, 2))})
    {
        scattering.factor = factor;
        scattering.shortSeries = false;
        THZ_EXPECT_NEAR(ThzGetScattering(material, scattering).diffuse,
                        size * squared * PlainSeries(g, b),
                        1e-9,
                        "factor " << factor);
        scattering.shortSeries = true;
        const double terms =
            (g * std::exp(-b) + g * g / 4 * std::exp(-b / 2)) / (1 + g + g * g / 2 + g * g * g / 6);
        THZ_EXPECT_NEAR(ThzGetScattering(material, scattering).diffuse,
                        size * squared * terms,
                        1e-9,
                        "short");
    }
}

THZ_TEST(BadArgumentsAreNamed)
{
    const auto wall = Wall{}.Create();
    THZ_EXPECT_TEXT(ErrorOf([&] { ThzGetFaceResponse(wall, 3e11, 45); }), "radians");
    THZ_EXPECT_TEXT(ErrorOf([&] { ThzGetFaceResponse(wall, 0, 0); }), "frequency");
    THZ_EXPECT_TEXT(ErrorOf([&] { ThzGetRoughness(-1, 3e11, 0, 0); }), "heightStdDev");
    THZ_EXPECT_TEXT(ErrorOf([&] { ThzGetScattering(wall, {3e11}); }), "sides");
}
