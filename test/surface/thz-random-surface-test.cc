// SPDX-License-Identifier: GPL-2.0-only

#include "core/math.h"
#include "core/message.h"
#include "test/test-case.h"

#include "ns3/double.h"
#include "ns3/object-factory.h"
#include "ns3/string.h"
#include "ns3/thz-surface-generator.h"
#include "ns3/uinteger.h"

#include <gsl/gsl_sf_bessel.h>

using namespace ns3;
using namespace ns3::thz;

THZ_TEST_SUITE("thz-random-surface");

namespace
{

constexpr double DEGREE = PI / 180;
constexpr double LENGTH = 2.3e-3; //!< the correlation length of every surface here
constexpr double FREQUENCY = 300e9;
constexpr double K = 2 * PI * FREQUENCY / LIGHT_SPEED;

Ptr<ThzSurfaceGenerator>
MakeGenerator(const char* method, double sigma, uint32_t columns, uint32_t rows, double steps)
{
    auto generator = CreateObject<ThzSurfaceGenerator>();
    generator->SetAttribute("Method", StringValue(method));
    generator->SetAttribute("HeightStdDev", DoubleValue(sigma));
    generator->SetAttribute("CorrelationLength", DoubleValue(LENGTH));
    generator->SetAttribute("Step", DoubleValue(LENGTH / steps));
    generator->SetAttribute("Columns", UintegerValue(columns));
    generator->SetAttribute("Rows", UintegerValue(rows));
    generator->AssignStreams(1);
    return generator;
}

/** @return the mean scattering coefficient of a square by thesis (2.38), term by term */
double
ClosedForm(double sigma, double side, double t1, double t2, double t3, double k = K)
{
    const double vx = k * (std::sin(t1) - std::sin(t2) * std::cos(t3));
    const double vy = k * std::sin(t2) * std::sin(t3);
    const double cosines = std::cos(t1) + std::cos(t2);
    const double g = Square(k * sigma * cosines);
    const double f =
        (1 + std::cos(t1) * std::cos(t2) - std::sin(t1) * std::sin(t2) * std::cos(t3)) /
        (std::cos(t1) * cosines);
    double sum = 0;
    for (int m = 1; m < 50 + 2 * g; ++m)
    {
        sum += std::exp(m * std::log(g) - g - std::lgamma(m + 1) -
                        (vx * vx + vy * vy) * LENGTH * LENGTH / (4 * m)) /
               m;
    }
    const auto sinc = [side](double v) {
        return v == 0 ? 1 : std::sin(v * side / 2) * 2 / side / v;
    };
    return std::exp(-g) * Square(sinc(vx) * sinc(vy)) + PI * Square(LENGTH * f / side) * sum;
}

/** @return a map of 64 x 48 points, 0.1 mm and 0.2 mm apart, from a function of x and y */
ThzHeightMap
Sample(const std::function<double(double, double)>& height)
{
    std::vector<double> heights;
    for (int row = 0; row < 48; ++row)
    {
        for (int column = 0; column < 64; ++column)
        {
            heights.push_back(height((column - 31.5) * 1e-4, (row - 23.5) * 2e-4));
        }
    }
    return {heights, 64, 1e-4, 2e-4};
}

} // namespace

THZ_TEST(SurfacesHaveTheirStatistics)
{
    for (const char* method : {"HuTonder", "Wu"})
    {
        for (const double steps : {2.0, 3.3, 6.0})
        {
            const auto map = MakeGenerator(method, 0.13e-3, 512, 401, steps)->Generate();
            THZ_EXPECT(map.GetColumnCount() == 512 && map.GetRowCount() == 401, "size");
            THZ_EXPECT_NEAR(map.GetHeightStdDev() / 0.13e-3, 1, 0.05, method << " " << steps);
            THZ_EXPECT_NEAR(map.GetCorrelationLength() / LENGTH, 1, 0.05, method << " " << steps);
            double within = 0;
            for (const double height : map.GetHeights())
            {
                within += std::abs(height) < 0.13e-3 ? 1.0 / (512 * 401) : 0;
            }
            THZ_EXPECT_NEAR(within, 0.6827, 0.02, "Gaussian: the share within one sigma");
        }
    }
}

THZ_TEST(WuSurfacesWrapRoundAndHuTonderSurfacesDoNot)
{
    for (const char* method : {"HuTonder", "Wu"})
    {
        const auto map = MakeGenerator(method, 1, 32, 4096, 4)->Generate();
        double product = 0;
        for (size_t i = 0; i < map.GetHeights().size(); i += 32)
        {
            product += map.GetHeights()[i] * map.GetHeights()[i + 31] / 4096;
        }
        // Opposite edges are one step apart, or independent. The standard error is 0.05.
        THZ_EXPECT_NEAR(product, method[0] == 'W' ? std::exp(-1.0 / 16) : 0, 0.15, method);
    }
}

THZ_TEST(TheStreamDecidesTheSurface)
{
    for (const char* method : {"HuTonder", "Wu"})
    {
        const auto generator = MakeGenerator(method, 1e-4, 15, 7, 3);
        const auto first = generator->Generate().GetHeights();
        THZ_EXPECT(generator->Generate().GetHeights() != first, "each is new");
        THZ_EXPECT(generator->AssignStreams(1) == 1, "one stream");
        THZ_EXPECT(generator->Generate().GetHeights() == first, "the same stream");
        generator->AssignStreams(2);
        THZ_EXPECT(generator->Generate().GetHeights() != first, "another stream");
    }
}

THZ_TEST(AFlatPlateScattersAsASinc)
{
    const auto plate = Sample([](double, double) { return 0; });
    THZ_EXPECT_NEAR(std::abs(plate.GetScatteringCoefficient(FREQUENCY, 0.5, 0.5, 0) - 1.0),
                    0,
                    1e-12,
                    "the mirror direction");
    // At normal incidence F is 1.
    const double x = K * std::sin(0.3) * std::cos(1) * 6.4e-3 / 2;
    const double y = K * std::sin(0.3) * std::sin(1) * 9.6e-3 / 2;
    THZ_EXPECT_NEAR(plate.GetScatteringCoefficient(FREQUENCY, 0, 0.3, 1).real(),
                    std::sin(x) / x * std::sin(y) / y,
                    1e-12,
                    "off it");
    THZ_EXPECT(plate.GetHeightStdDev() == 0 && plate.GetCorrelationLength() == 0, "flat");
    const auto raised = Sample([](double, double) { return 1e-4; });
    THZ_EXPECT_NEAR(std::arg(raised.GetScatteringCoefficient(FREQUENCY, 0, 0, 0)),
                    2 * K * 1e-4,
                    1e-9,
                    "a raised plate's echo is early");
}

THZ_TEST(ASinusoidalGratingGivesBesselFunctions)
{
    // Beckmann and Spizzichino, section 4.3: order m has F J_m(k a (cos t1 + cos t2)).
    const auto grating =
        Sample([](double x, double) { return 1e-4 * std::cos(2 * PI * x / 6.4e-3); });
    for (const int order : {0, 1, 2})
    {
        const double t2 = std::asin(order * LIGHT_SPEED / FREQUENCY / 6.4e-3);
        const double expected = gsl_sf_bessel_Jn(order, K * 1e-4 * (1 + std::cos(t2)));
        THZ_EXPECT_NEAR(std::abs(grating.GetScatteringCoefficient(FREQUENCY, 0, t2, 0)),
                        expected,
                        1e-3,
                        "order " << order);
    }
    THZ_EXPECT_TEXT(ErrorOf([&] { grating.GetCorrelationLength(); }), "along y");
}

THZ_TEST(AveragedScatteringMeetsTheClosedForm)
{
    // 400 exponential samples leave a standard error of 0.22 dB. The angles span the lobe to
    // about 10 dB below its top, and its spike.
    constexpr int SURFACES = 400;
    const std::vector<std::pair<double, double>> angles =
        {{13, 0}, {22, 0}, {30, 0}, {39, 0}, {50, 0}, {30, 25}};
    for (const auto& [method, sigma] : {std::pair("HuTonder", 0.088e-3),
                                        std::pair("Wu", 0.088e-3),
                                        std::pair("HuTonder", 0.25e-3),
                                        std::pair("Wu", 0.25e-3)})
    {
        const auto generator = MakeGenerator(method, sigma, 64, 64, 5);
        std::vector<double> means(angles.size());
        for (int surface = 0; surface < SURFACES; ++surface)
        {
            const auto map = generator->Generate();
            for (size_t i = 0; i < angles.size(); ++i)
            {
                const auto [t2, t3] = angles[i];
                means[i] += std::norm(
                    map.GetScatteringCoefficient(FREQUENCY, 30 * DEGREE, t2 * DEGREE, t3 * DEGREE));
            }
        }
        for (size_t i = 0; i < angles.size(); ++i)
        {
            const auto [t2, t3] = angles[i];
            THZ_EXPECT_NEAR(
                ToDb(means[i] / SURFACES),
                ToDb(ClosedForm(sigma, 64 * LENGTH / 5, 30 * DEGREE, t2 * DEGREE, t3 * DEGREE)),
                1,
                method << " " << sigma << " at " << t2 << ", " << t3);
        }
    }
}

THZ_TEST(FacetsMeetTheClosedFormOfAVeryRoughSurface)
{
    // The share of the power in a unit solid angle is A cos(t1) <|rho|^2> / lambda^2; g is 830.
    const auto map = MakeGenerator("Wu", 0.13e-3, 720, 720, 6)->Generate();
    const double cone = 2 * DEGREE;
    for (const auto& [t2, t3] : {std::pair(30, 0), {15, 0}, {45, 0}, {30, 20}})
    {
        const double perSteradian = map.GetFacetShare(30 * DEGREE, t2 * DEGREE, t3 * DEGREE, cone) /
                                    (2 * PI * (1 - std::cos(cone)));
        const double rho = ClosedForm(0.13e-3, 1, 30 * DEGREE, t2 * DEGREE, t3 * DEGREE, 20 * K);
        THZ_EXPECT_NEAR(ToDb(perSteradian),
                        ToDb(std::cos(30 * DEGREE) * rho * Square(20 * K / (2 * PI))),
                        0.5,
                        t2 << ", " << t3);
    }
    THZ_EXPECT_NEAR(map.GetFacetShare(0.5, 0, 0, PI), 1, 1e-12, "all the power goes somewhere");
}

THZ_TEST(ATiltedPlateTurnsTheRayByTwiceItsTilt)
{
    const auto plate = Sample([](double x, double) { return -x * std::tan(0.1); });
    THZ_EXPECT_NEAR(plate.GetFacetShare(0.3, 0.5, 0, 1e-3), 1, 1e-12, "turned");
    THZ_EXPECT_NEAR(plate.GetFacetShare(0.3, 0.3, 0, 0.19), 0, 0, "not the level mirror's ray");
    // Its area across the ray is cos(0.4) / cos(0.1), and a level plate's is cos(0.3).
    THZ_EXPECT_NEAR(plate.GetScatteringCoefficient(FREQUENCY, 0.3, 0.5, 0).real(),
                    std::cos(0.4) / std::cos(0.1) / std::cos(0.3),
                    1e-9,
                    "the integral agrees");
}

THZ_TEST(AMeasuredMapIsReadAndLevelled)
{
    // A chequer of +-2 um on a tilted plane, listed backwards and column by column.
    const auto chequer = [](int i, int j) { return (i + j) % 2 ? -2 : 2; };
    std::string points = "Profilometer scan\r\nZ (\u00b5m);Y (mm);X (mm)\r\n";
    std::string matrix;
    for (int i = 3; i >= 0; --i)
    {
        for (int j = 5; j >= 0; --j)
        {
            points += Text(chequer(i, j) + 7 * i - 3 * j + 50, ";", j, ",5;", 2 * i, "\r\n");
            matrix += Text(chequer(i, j) + 7 * i - 3 * j, j > 0 ? "\t" : "\n");
        }
    }
    const auto map = ThzHeightMap::FromFile(WriteFile("points.csv", points));
    THZ_EXPECT(map.GetColumnCount() == 4 && map.GetRowCount() == 6, "size");
    THZ_EXPECT_NEAR(map.GetStepX(), 2e-3, 1e-15, "x");
    THZ_EXPECT_NEAR(map.GetStepY(), 1e-3, 1e-15, "y");
    for (int i = 0; i < 24; ++i)
    {
        THZ_EXPECT_NEAR(map.GetHeights()[i], 1e-6 * chequer(i % 4, i / 4), 1e-15, i);
    }
    const auto other = ThzHeightMap::FromMatrixFile(WriteFile("matrix.txt", matrix), 1e-3, 1e-6);
    THZ_EXPECT(other.GetColumnCount() == 6 && other.GetRowCount() == 4, "size");
    THZ_EXPECT_NEAR(other.GetHeightStdDev(), 2e-6, 1e-15, "sigma");
}

THZ_TEST(BadInputIsNamed)
{
    const std::string start = "x_mm,y_mm,z_um\n0,0,1\n1,0,2\n";
    for (const auto& test : {std::pair("", "the same y"),
                             {"0,1,3\n", "3 points do not fill a grid of 2 x 2"},
                             {"0,1,3\n0,1,4\n", "map.csv:5: an earlier line"},
                             {"0,1,3\n1,1,nan\n", "map.csv:5"},
                             {"0,1,3\n1,1,1e20\n", "map.csv: a height map has the height"},
                             {"2.6,0,3\n", "map.csv:3: x is not on an even grid"}})
    {
        const auto path = WriteFile("map.csv", start + test.first);
        THZ_EXPECT_TEXT(ErrorOf([&] { ThzHeightMap::FromFile(path); }), test.second);
    }
    const auto readMatrix = [&](const std::string& text, double unit) {
        return ErrorOf([&] { ThzHeightMap::FromMatrixFile(WriteFile("m.txt", text), 1, unit); });
    };
    THZ_EXPECT_TEXT(readMatrix("1 2 3\n4 5\n7 8 9\n", 1), "m.txt:2");
    THZ_EXPECT_TEXT(readMatrix("1 2\n4 5\n", 0), "unit");
    THZ_EXPECT_TEXT(readMatrix(start, 1), "FromFile");
    THZ_EXPECT_TEXT(ErrorOf([] { ThzHeightMap({1, 2, 3}, 2, 1, 1); }), "whole rows");
    THZ_EXPECT_TEXT(ErrorOf([] { ThzHeightMap({1, 2, 3, 4}, 2, 1, 0); }), "step is 0");
    THZ_EXPECT_TEXT(ErrorOf([] { MakeGenerator("Wu", 1, 8, 8, 1)->Generate(); }), "Step is");
    THZ_EXPECT_TEXT(ErrorOf([] { MakeGenerator("Wu", 1, 8, 99999, 3)->Generate(); }), "2 to 4096");

    const auto map = MakeGenerator("Wu", 1e-3, 16, 16, 2)->Generate();
    THZ_EXPECT_TEXT(ErrorOf([&] { map.GetScatteringCoefficient(1e12, 30, 30, 0); }), "radians");
    THZ_EXPECT_TEXT(ErrorOf([&] { map.GetScatteringCoefficient(0, 0, 0, 0); }), "frequency");
    THZ_EXPECT_TEXT(ErrorOf([&] { map.GetFacetShare(0, 0, 0, 0); }), "half angle");
    THZ_EXPECT_TEXT(WarningsOf([&] { map.GetScatteringCoefficient(1e12, 0, 0, 0); }), "too coarse");
}

THZ_TEST(ALinkOffFacetsMeetsTheMirrorAndGeometricalOptics)
{
    // A flat map gives Friis over the image's distance, times Fresnel's TE coefficient at 45
    // degrees.
    const auto glass = CreateObjectWithAttributes<ThzMaterial>("RefractiveIndex", DoubleValue(2));
    const auto metal = ThzMaterial::CreateBuiltIn("metal");
    const ThzHeightMap flat(std::vector<double>(size_t{300} * 300), 300, 1e-3, 1e-3);
    const double te = Square((1 - std::sqrt(7)) / (1 + std::sqrt(7)));
    THZ_EXPECT_NEAR(ToDb(flat.GetFacetGain({-1, 0, 1}, {2, 0, 2}, FREQUENCY, glass, 2 * DEGREE)),
                    ToDb(te / Square(2 * K * std::sqrt(18))),
                    0.02,
                    "a mirror");

    // Gaussian slopes with the variance s2 = 2 sigma^2 / T^2 have the cross-section per area
    // |Gamma|^2 exp(-tan^2(tilt) / (2 s2)) / (2 s2 cos^4(tilt)), in the radar equation.
    const double sigma = 0.1 * LENGTH;
    const ThzHeightMap rough = MakeGenerator("Wu", sigma, 640, 640, 8)->Generate();
    const double area = Square(639 * LENGTH / 8);
    const double variance = 2 * Square(sigma / LENGTH);
    for (const double angle : {30 * DEGREE, 50 * DEGREE})
    {
        const double tilt = (angle - 30 * DEGREE) / 2;
        const double section = area * std::exp(-Square(std::tan(tilt)) / (2 * variance)) /
                               (2 * variance * std::pow(std::cos(tilt), 4));
        const Vector rx(3 * std::sin(angle), 0, 3 * std::cos(angle));
        THZ_EXPECT_NEAR(
            ToDb(rough.GetFacetGain({-1, 0, std::sqrt(3)}, rx, FREQUENCY, metal, 3 * DEGREE)),
            ToDb(section / (16 * PI * Square(K * 2 * 3))),
            0.4,
            "rough, at " << angle / DEGREE);
    }
    THZ_EXPECT_TEXT(ErrorOf([&] {
                        flat.GetFacetGain({0, 0, -1}, {0, 0, 1}, FREQUENCY, glass, 0.1);
                    }),
                    "z > 0");
}
