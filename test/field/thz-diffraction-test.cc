// SPDX-License-Identifier: GPL-2.0-only

#include "core/math.h"
#include "test/channel/link-fixture.h"

#include "ns3/pointer.h"

#include <boost/math/quadrature/gauss.hpp>

// Beams that are blocked, edges, and small and curved faces. The expected values are the textbook
// formulas, evaluated here by plain quadrature and at other sizes and angles than the model's own.

using namespace ns3;
using namespace ns3::fixture;
using thz::Complex;
using thz::PI;
using thz::Square;
using thz::Vec3;

THZ_TEST_SUITE("thz-diffraction");

namespace
{

constexpr Complex J{0, 1};

/** A frame that is turned and moved at random, so that no case depends on the axes. */
struct Frame
{
    explicit Frame(Dice& dice)
        : x(thz::Unit({dice(-1, 1), dice(-1, 1), dice(-1, 1)})),
          y(thz::Unit(Cross(x, {dice(-1, 1), dice(-1, 1), dice(-1, 1)}))),
          origin{dice(-3, 3), dice(-3, 3), dice(-3, 3)}
    {
    }

    Vector operator()(double u, double v, double w) const
    {
        return ToVector(origin + u * x + v * y + w * Cross(x, y));
    }

    /** @return the corners of a rectangle in the plane u = 0 */
    std::vector<Vector> Rectangle(double v1, double v2, double w1, double w2) const
    {
        return {(*this)(0, v1, w1), (*this)(0, v2, w1), (*this)(0, v2, w2), (*this)(0, v1, w2)};
    }

    Vec3 x;
    Vec3 y;
    Vec3 origin;
};

/** @return the integral of exp(-a x^2 + b x) over a range, over that along the whole line */
Complex
Strip(Complex a, Complex b, double from, double to)
{
    const int panels = 20 + std::abs(a) * Square(std::max(std::abs(from), std::abs(to)));
    Complex sum;
    for (int i = 0; i < panels; ++i)
    {
        sum += boost::math::quadrature::gauss<double, 15>::integrate(
            [&](double x) { return std::exp(-a * x * x + b * x - b * b / (4.0 * a)); },
            from + (to - from) * i / panels,
            from + (to - from) * (i + 1) / panels);
    }
    return sum * std::sqrt(a / PI);
}

/** @return the a of two beams with a waist, or of two points, at their distances */
Complex
GetA(double frequency, double waist, double s1, double s2)
{
    const double wavelength = C / frequency;
    const Complex range = J * PI * waist * waist / wavelength;
    return J * PI / wavelength * (1.0 / (s1 + range) + 1.0 / (s2 + range));
}

/** @return the gain in dB at one frequency */
double
GainOf(Ptr<const Model> model, const ThzEnd& a, const ThzEnd& b, double frequency)
{
    return Db((*model->GetGain(a, b, ThzCreateBands(frequency - 1e6, frequency + 1e6, 1)))[0]);
}

double
Friis(double frequency, double length)
{
    return 2 * Db(C / frequency / (4 * PI * length));
}

Ptr<ThzBlocker>
BlockerAt(const Vector& feet, double width = 0.3, double height = 1.7)
{
    return CreateObjectWithAttributes<ThzBlocker>("Mobility",
                                                  PointerValue(At(feet)),
                                                  "Width",
                                                  DoubleValue(width),
                                                  "Height",
                                                  DoubleValue(height));
}

/** @return Kouyoumjian and Pathak's field of a perfectly conducting wedge, with the direct ray's */
Complex
GetWedgeField(double k, double n, double s1, double s2, double p1, double p2, double sign)
{
    const double reduced = s1 * s2 / (s1 + s2);
    const auto term = [&](double angle) {
        Complex sum;
        for (const double u : {(PI + angle) / (2 * n), (PI - angle) / (2 * n)})
        {
            const double x = 2 * k * reduced * Square(std::sin(n * std::remainder(u, PI)));
            const Complex erfc = 1.0 - 2.0 * Strip(J, 0, 0, std::sqrt(x));
            sum += (x > 1e3 ? 1 : std::sqrt(J * PI * x) * std::exp(J * x) * erfc) / std::tan(u);
        }
        return sum;
    };
    const Complex d = -std::exp(-J * PI / 4.0) * (term(p2 - p1) + sign * term(p2 + p1)) /
                      (2 * n * std::sqrt(2 * PI * k));
    const auto ray = [&](double angle) {
        const double length = std::sqrt(s1 * s1 + s2 * s2 - 2 * s1 * s2 * std::cos(angle));
        return angle < PI ? std::exp(-J * k * length) / length : 0;
    };
    return d * std::exp(-J * k * (s1 + s2)) / std::sqrt(s1 * s2 * (s1 + s2)) + ray(p2 - p1) +
           sign * ray(p2 + p1);
}

/** @return an OBJ file of an upright pillar, with or without the normals of a round one */
std::string
MakePillar(double radius, double height, int sides, bool isSmooth)
{
    std::ostringstream text;
    for (int i = 0; i < sides; ++i)
    {
        const double x = std::cos(2 * PI * i / sides);
        const double y = std::sin(2 * PI * i / sides);
        text << "v " << radius * x << ' ' << radius * y << ' ' << -height / 2 << "\nv "
             << radius * x << ' ' << radius * y << ' ' << height / 2 << "\nvn " << x << ' ' << y
             << " 0\n";
    }
    for (int i = 0; i < sides; ++i)
    {
        text << 'f';
        for (const auto& [side, level] :
             {std::pair(i, 0), {(i + 1) % sides, 0}, {(i + 1) % sides, 1}, {i, 1}})
        {
            text << ' ' << 2 * side + level + 1
                 << (isSmooth ? "//" + std::to_string(side + 1) : "");
        }
        text << '\n';
    }
    return text.str();
}

} // namespace

// Expected: the overlap of two Gaussian beams past a rectangle, by Babinet's principle
THZ_TEST(ABlockerShadowsTheBeamsThatAreThere)
{
    Dice dice(1);
    for (int i = 0; i < 60; ++i)
    {
        const double frequency = dice.Log(140e9, 900e9);
        const double waist = i % 4 == 0 ? 0 : dice(0.005, 0.025);
        const double s1 = dice(1, 4);
        const double s2 = dice(1, 4);
        const Complex a = GetA(frequency, waist, s1, s2);
        const double zone = 1 / std::sqrt(std::abs(a));
        const double width = dice(0.5, 6) * zone;
        const double height = dice(3, 8) * zone;
        const double aside = dice(-1, 1) * (width / 2 + 2 * zone);
        const double feet = -dice(0.2, 1) * height;
        const double heading = dice(0, 2 * PI);
        const auto at = [&](double x, double y, double z) {
            return Vector(x * std::cos(heading) - y * std::sin(heading),
                          x * std::sin(heading) + y * std::cos(heading),
                          z);
        };
        const ThzEnd tx = waist > 0 ? LensAt(at(-s1, 0, 0), {}, waist) : ThzEnd{at(-s1, 0, 0)};
        const ThzEnd rx = waist > 0 ? LensAt(at(s2, 0, 0), {}, waist) : ThzEnd{at(s2, 0, 0)};
        const auto scene = CreateObject<ThzScene>();
        const auto model = MakeModel(scene);
        const double clear = GainOf(model, tx, rx, frequency);
        scene->AddBlocker(BlockerAt(at(0, aside, feet), width, height));
        const double expected = std::abs(1.0 - Strip(a, 0, aside - width / 2, aside + width / 2) *
                                                   Strip(a, 0, feet, feet + height));
        const double field = std::pow(10, (GainOf(model, tx, rx, frequency) - clear) / 20);
        THZ_EXPECT_NEAR(field, expected, 0.06 * expected + (waist > 0 ? 1e-9 : 0.01), "case " << i);
    }
}

// Expected: the same integral, in which a beam that is turned by t adds k z t x / q to the exponent
THZ_TEST(BlockersAndFacesShadowABeamThatIsAimedAside)
{
    const double waist = 0.012;
    const Complex range = J * PI * waist * waist / (C / 3e11);
    for (const double turn : {-0.025, 0.01, 0.025})
    {
        for (const double edge : {-0.01, 0.0, 0.015})
        {
            const ThzEnd tx = LensAt({-0.6, 0, 0}, {0, 0.6 * turn, 0}, waist);
            const ThzEnd rx = LensAt({1.5, 0, 0}, {}, waist);
            const Complex b = -J * (2 * PI * 3e11 / C) * range * turn / (0.6 + range);
            const double expected = GainOf(MakeModel(nullptr), tx, rx, 3e11) +
                                    Db(std::norm(Strip(GetA(3e11, waist, 0.6, 1.5), b, edge, 0.3)));

            const auto person = CreateObject<ThzScene>();
            person->AddBlocker(BlockerAt({0, edge - 0.15, -1}));
            THZ_EXPECT_NEAR(GainOf(MakeModel(person), tx, rx, 3e11),
                            expected,
                            0.1,
                            "a blocker at " << edge << ", " << turn);
            const auto sheet = CreateObject<ThzScene>();
            sheet->AddPolygon({{0, -2, -1}, {0, edge, -1}, {0, edge, 1}, {0, -2, 1}}, "absorber");
            THZ_EXPECT_NEAR(GainOf(MakeModel(sheet), tx, rx, 3e11),
                            expected,
                            0.2,
                            "a sheet at " << edge << ", " << turn);
        }
    }
}

// Expected: waves bend, so no shadow is empty; and a second obstacle takes power away
THZ_TEST(DeepShadowsStayFinite)
{
    for (const bool lenses : {false, true})
    {
        const ThzEnd tx = lenses ? LensAt({0, 0, 1}, {6, 0, 1}, 0.02) : ThzEnd{{0, 0, 1}};
        const ThzEnd rx = lenses ? LensAt({6, 0, 1}, {0, 0, 1}, 0.02) : ThzEnd{{6, 0, 1}};
        const auto scene = CreateObject<ThzScene>();
        const auto model = MakeModel(scene);
        const auto bands = ThzCreateBands(280e9, 320e9, 1);
        double last = (*model->GetGain(tx, rx, bands))[0];
        for (const double x : {1, 2, 3, 4, 5})
        {
            scene->AddBlocker(BlockerAt({x, 0.02 * x - 0.05, 0}));
            const double gain = (*model->GetGain(tx, rx, bands))[0];
            THZ_EXPECT(gain > 0 && gain < last,
                       x << " people: " << Db(gain) << " after " << Db(last));
            last = gain;
        }
    }
    for (const double thickness : {0.001, 0.03, 0.3, 1.5})
    {
        const auto scene = CreateObject<ThzScene>();
        scene->AddBox({0, -30, -30}, {thickness, 30, 0}, "concrete");
        double last = 0;
        for (double depth = 0.002; depth < 1.5; depth *= 1.5)
        {
            const double gain =
                GainOf(MakeModel(scene), {{-2, 0, -depth}}, {{thickness + 3, 0, -depth}}, 3e11);
            THZ_EXPECT(gain < last && gain > -200,
                       thickness << " m thick, " << depth << " m under the top: " << gain
                                 << " after " << last);
            last = gain;
        }
    }
}

// Expected: the uniform theory of diffraction, added to the direct and mirrored rays
THZ_TEST(AMetalEdgeFollowsTheUniformTheory)
{
    Dice dice(2);
    for (int i = 0; i < 120; ++i)
    {
        const Frame frame(dice);
        const double n = i % 3 == 0 ? 2 : (i % 3 == 1 ? 1.5 : 1.75);
        const double frequency = dice.Log(140e9, 900e9);
        const double s1 = dice(1, 4);
        const double s2 = dice(1, 4);
        const double p1 = dice(0.2, 1.2);
        const double boundary = i % 4 < 3 ? PI + p1 : PI - p1;
        const double p2 =
            std::min(boundary + dice(-0.1, 0.1) + (i % 5 == 0 ? dice(0, 0.5) : 0), n * PI - 0.1);
        const auto at = [&](double radius, double azimuth, double height) {
            return frame(radius * std::cos(azimuth), radius * std::sin(azimuth), height);
        };
        const auto scene = CreateObject<ThzScene>();
        for (const double azimuth : {0.0, n * PI})
        {
            scene->AddPolygon(
                {at(0, 0, -60), at(60, azimuth, -60), at(60, azimuth, 60), at(0, 0, 60)},
                "metal");
        }
        // The plane of incidence is across the edge, so TE is along it
        const bool isSoft = i % 2 == 0;
        const auto model = MakeModel(scene, {{"Polarization", isSoft ? "Te" : "Tm"}});
        const double k = 2 * PI * frequency / C;
        const double expected = std::abs(GetWedgeField(k, n, s1, s2, p1, p2, isSoft ? -1 : 1));
        const double field =
            2 * k * std::pow(10, GainOf(model, {at(s1, p1, 0)}, {at(s2, p2, 0)}, frequency) / 20);
        THZ_EXPECT_NEAR(field,
                        expected,
                        0.08 * expected + (p2 < PI + p1 ? 0.02 / (s1 + s2) : 0),
                        "case " << i);
    }
}

// Expected: the same theory, from the transmitter's image in the floor
THZ_TEST(AnEdgeCombinesWithAReflection)
{
    const auto scene = CreateObject<ThzScene>();
    scene->AddPolygon({{0, 0, -40}, {40, 0, -40}, {40, 0, 40}, {0, 0, 40}}, "metal");
    scene->AddPolygon({{-9, 3, -9}, {9, 3, -9}, {9, 3, 9}, {-9, 3, 9}}, "metal");
    const ThzEnd tx = LensAt({2, 1, 0}, {0, 6, 0}, 0.003);
    const ThzEnd rx{{0.4, -2, 0}};
    const auto paths = MakeModel(scene)->GetPaths(tx, rx, 3e11);
    const ThzPath& best = *std::max_element(paths.begin(), paths.end(), [](auto& a, auto& b) {
        return a.gain < b.gain;
    });
    THZ_EXPECT(best.kind == ThzPath::DIFFRACTED && best.order == 2, "a mirror and an edge");
    THZ_EXPECT_NEAR(best.points[1].y, 3, 1e-9, "first the mirror");
    THZ_EXPECT_NEAR(best.points[2].GetLength(), 0, 1e-6, "then the edge");
    const double k = 2 * PI * 3e11 / C;
    const Complex field = GetWedgeField(k,
                                        2,
                                        std::hypot(2, 5),
                                        std::hypot(0.4, 2),
                                        std::atan2(5, 2),
                                        2 * PI + std::atan2(-2, 0.4),
                                        -1);
    THZ_EXPECT_NEAR(Db(best.gain / best.antennas), Db(std::norm(field / (2 * k))), 0.1, "its gain");
}

// Expected: Fresnel's integrals over a rectangle with its projected sides
THZ_TEST(AFaceReflectsAndBlocksByItsSize)
{
    Dice dice(3);
    for (int i = 0; i < 90; ++i)
    {
        const Frame frame(dice);
        const double frequency = dice.Log(200e9, 900e9);
        const double s1 = dice(1, 4);
        const double s2 = dice(1, 4);
        const double angle = dice(0, 0.8);
        const Complex a = GetA(frequency, 0, s1, s2);
        const double zone = 1 / std::sqrt(std::abs(a));
        const double v1 = dice(-2.5, 0.5) * zone;
        const double v2 = v1 + dice.Log(0.3, 5) * zone;
        const double w1 = dice(-2.5, 0.5) * zone;
        const double w2 = w1 + dice.Log(0.3, 5) * zone;
        const Complex rectangle =
            Strip(a, 0, v1 * std::cos(angle), v2 * std::cos(angle)) * Strip(a, 0, w1, w2);

        const auto scene = CreateObject<ThzScene>();

        enum
        {
            PLATE,
            OBSTACLE,
            HOLE
        };

        const int kind = i % 3;
        for (const auto& outline : kind == HOLE ? std::vector{frame.Rectangle(-9, v1, -9, 9),
                                                              frame.Rectangle(v2, 9, -9, 9),
                                                              frame.Rectangle(-9, 9, -9, w1),
                                                              frame.Rectangle(-9, 9, w2, 9)}
                                                : std::vector(1, frame.Rectangle(v1, v2, w1, w2)))
        {
            scene->AddPolygon(outline, kind == PLATE ? "metal" : "absorber");
        }
        const auto model =
            MakeModel(scene,
                      {{"Polarization", "Te"}, {"DirectPath", kind == PLATE ? "false" : "true"}});
        const ThzEnd tx{frame(-s1 * std::cos(angle), -s1 * std::sin(angle), 0)};
        const ThzEnd rx{
            frame((kind == PLATE ? -s2 : s2) * std::cos(angle), s2 * std::sin(angle), 0)};
        const double expected = std::abs(kind == OBSTACLE ? 1.0 - rectangle : rectangle);
        const double field =
            std::pow(10, (GainOf(model, tx, rx, frequency) - Friis(frequency, s1 + s2)) / 20);
        THZ_EXPECT_NEAR(field, expected, 0.06 * expected + 0.002, "case " << i);
    }
}

// Expected: physical optics, by which a plate's echo falls as a sinc on each of its axes
THZ_TEST(ASmallPlateHasItsSideLobes)
{
    const auto scene = CreateObject<ThzScene>();
    const double h = 0.006;
    scene->AddPolygon({{0, -h, -h}, {0, h, -h}, {0, h, h}, {0, -h, h}}, "metal");
    const auto model = MakeModel(scene, {{"Polarization", "Te"}, {"DirectPath", "false"}});
    const double kh = 2 * PI * 3e11 / C * h;
    for (const auto& [across, up] :
         {std::pair(0.3, 0.0), {1.43, 0.0}, {2.46, 0.0}, {0.5, 0.5}, {1.43, 0.5}, {1.43, 1.43}})
    {
        const Vec3 toRx{std::sqrt(1 - Square(across * PI / kh) - Square(up * PI / kh)),
                        across * PI / kh,
                        up * PI / kh};
        const auto sinc = [](double x) { return x == 0 ? 1 : std::sin(PI * x) / (PI * x); };
        const double expected = Db(Square(4 * h * h * sinc(across) * sinc(up) / (4 * PI * 2 * 3)));
        THZ_EXPECT_NEAR(GainOf(model, {{2, 0, 0}}, {ToVector(3 * toRx)}, 3e11),
                        expected,
                        1,
                        across << ", " << up);
    }
}

// Expected: a flat mirror's power over 1 + 2 L / (R cos t), by geometrical optics
THZ_TEST(ARoundPillarEchoesAlikeAllRound)
{
    Dice dice(4);
    const double radius = 0.15;
    const auto scene = CreateObject<ThzScene>();
    scene->AddMesh(WriteFile("pillar.obj", MakePillar(radius, 8, 32, true)), "metal");
    const auto model = MakeModel(scene, {{"DirectPath", "false"}});
    for (int i = 0; i < 64; ++i)
    {
        const double bearing = i < 8 ? i * PI / 32 : dice(0, 2 * PI);
        const double angle = dice(0, 1.2);
        const double s1 = dice(1, 4);
        const double s2 = dice(1, 4);
        const double z = dice(-3, 3);
        const auto at = [&](double range, double turn) {
            return ThzEnd{{radius * std::cos(bearing) + range * std::cos(bearing + turn),
                           radius * std::sin(bearing) + range * std::sin(bearing + turn),
                           z}};
        };
        const double expected =
            Friis(2e11, s1 + s2) - Db(1 + 2 * s1 * s2 / (s1 + s2) / (radius * std::cos(angle)));
        THZ_EXPECT_NEAR(GainOf(model, at(s1, angle), at(s2, -angle), 2e11),
                        expected,
                        0.2,
                        "at " << bearing << " rad");
    }

    const auto faceted = CreateObject<ThzScene>();
    faceted->AddMesh(WriteFile("faceted.obj", MakePillar(1, 8, 6, false)), "metal");
    const Vector facing{3 * std::cos(PI / 6), 3 * std::sin(PI / 6), 0};
    THZ_EXPECT_NEAR(GainOf(MakeModel(faceted, {{"DirectPath", "false"}}),
                           {facing},
                           {facing + Vector(0, 0, 0.1)},
                           2e11),
                    Friis(2e11, 2 * (3 - std::cos(PI / 6))),
                    0.5,
                    "with no normals it is flat");
}

// Expected: no face of a convex body sees another, so a second reflection adds nothing
THZ_TEST(AConvexEdgeIsNoCornerReflector)
{
    const auto scene = CreateObject<ThzScene>();
    scene->AddBox({0, 0, -2}, {2, 2, 2}, "metal");
    const auto once = MakeModel(scene, {{"DirectPath", "false"}, {"MaxReflections", "1"}});
    const auto twice = MakeModel(scene, {{"DirectPath", "false"}, {"MaxReflections", "2"}});
    Dice dice(6);
    for (int i = 0; i < 20; ++i)
    {
        const double bearing = dice(0.2, 1.3);
        const auto at = [&](double range, double z) {
            const double angle = bearing + dice(-0.003, 0.003);
            return ThzEnd{{-range * std::cos(angle), -range * std::sin(angle), z}};
        };
        const ThzEnd a = at(dice(1, 4), -0.5);
        const ThzEnd b = at(dice(1, 4), 0.5);
        THZ_EXPECT_NEAR(GainOf(twice, a, b, 3e11), GainOf(once, a, b, 3e11), 0.1, "case " << i);
    }
}

// Expected: no wave passes an opaque wall, however near to its corners
THZ_TEST(NothingLeaksThroughAClosedRoom)
{
    Dice dice(5);
    const auto scene = CreateObject<ThzScene>();
    scene->AddRoom({0, 0, 0}, {6, 4, 3}, "metal");
    scene->AddPolygon({{3, 0, 0}, {3, 4, 0}, {3, 4, 3.03}, {3, 0, 3.03}},
                      "metal"); // it pokes through
    scene->AddBox({2.5, 0, 0}, {3, 1, 2}, "metal");
    const auto model = MakeModel(scene, {{"Reverberation", "false"}});
    const auto nearWall = [&](double size) {
        const double gap = dice.Log(0.003, size / 2);
        return dice(0, 1) < 0.5 ? gap : size - gap;
    };
    for (int i = 0; i < 400; ++i)
    {
        const Vector inside{nearWall(2.4), nearWall(4), nearWall(3)};
        const Vector next{3 + nearWall(3), nearWall(4), nearWall(3)};
        const Vector outside{-dice.Log(0.01, 3),
                             dice(-2, 6),
                             i % 4 == 1 ? nearWall(3) : dice(-2, 5)};
        const Vector& other = i % 2 == 0 ? next : outside;
        THZ_EXPECT(model->GetPaths({inside}, {other}, 3e11).empty(),
                   "from " << inside << " to " << other);
    }
}

// Expected: geometrical optics
THZ_TEST(WithoutDiffractionShadowsAreSharpAndMirrorsEndless)
{
    const auto scene = CreateObject<ThzScene>();
    scene->AddPolygon(
        {{0, -0.002, -0.002}, {0, 0.002, -0.002}, {0, 0.002, 0.002}, {0, -0.002, 0.002}},
        "metal");
    const auto model = MakeModel(scene, {{"Diffraction", "false"}});
    THZ_EXPECT(model->GetPaths({{-2, 0, 0}}, {{2, 0, 0}}, 3e11).empty(), "behind a crumb");
    model->SetAttribute("DirectPath", BooleanValue(false));
    THZ_EXPECT_NEAR(GainOf(model, {{4, -3, 0}}, {{4, 3, 0}}, 3e11),
                    Friis(3e11, 10),
                    0.05,
                    "its echo");
}
