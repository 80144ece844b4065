// SPDX-License-Identifier: GPL-2.0-only

#include "test/diffuse/plain-room.h"

#include "ns3/object-factory.h"

using namespace ns3;
using namespace ns3::fixture;

THZ_TEST_SUITE("thz-diffuse");

namespace
{

/** @return the gain of the first-order paths of one kind that meet a wall of the thesis's room */
double
OffWall(const Wall& wall, int axis, const std::string& diffuse, ThzPath::Kind kind)
{
    const auto model =
        MakeModel(MakeRoom({8, 8, 8}, wall),
                  {{"MaxReflections", "1"}, {"Polarization", "Te"}, {"DiffuseModel", diffuse}});
    double sum = 0;
    for (const ThzPath& path : model->GetPaths({{2, 3, 5}}, {{4, 4, 6}}, 3e11))
    {
        sum += path.kind == kind && ToReal3(path.points[1])[axis] > 7.999 ? path.gain : 0;
    }
    return Db(sum);
}

/** @return the diffuse part of each band's gain */
SpectrumValue
DiffuseGain(Ptr<Model> model, const ThzEnd& a, const ThzEnd& b, Ptr<const SpectrumModel> bands)
{
    const auto whole = model->GetGain(a, b, bands);
    model->SetAttribute("DiffuseModel", StringValue("None"));
    const auto specular = model->GetGain(a, b, bands);
    model->SetAttribute("DiffuseModel", StringValue("Kirchhoff"));
    return *whole - *specular;
}

/** @return the summed gain of all paths of an order */
double
SumOfOrder(const std::vector<ThzPath>& paths, uint32_t order)
{
    double sum = 0;
    for (const ThzPath& path : paths)
    {
        sum += path.order == order ? path.gain : 0;
    }
    return sum;
}

} // namespace

// Expected: the radar equation over the thesis's room, integrated outside this project
THZ_TEST(TheThesisWallsScatterAsComputed)
{
    struct Row
    {
        int axis;
        Wall wall;
        double smooth;
        double specular;
        double diffuse;
        double tiles;
    };

    const std::string warnings = WarningsOf([&] {
        for (const Row& row : {Row{1, {0.088e-3, 2.3e-3}, -110.78, -115.79, -112.43, -108.3},
                               Row{2, {0.088e-3, 2.3e-3}, -105.69, -110.12, -107.64, -104.0},
                               Row{1, {0.25e-3, 2.3e-3}, -110.78, -151.21, -110.79, -114.2},
                               Row{1, {0.088e-3, 0.18e-3}, -110.78, -115.79, -116.64, -108.0}})
        {
            THZ_EXPECT_NEAR(OffWall({0}, row.axis, "None", ThzPath::SPECULAR),
                            row.smooth,
                            0.01,
                            "smooth");
            THZ_EXPECT_NEAR(OffWall(row.wall, row.axis, "None", ThzPath::SPECULAR),
                            row.specular,
                            0.01,
                            "specular");
            THZ_EXPECT_NEAR(OffWall(row.wall, row.axis, "Kirchhoff", ThzPath::DIFFUSE),
                            row.diffuse,
                            0.05,
                            "diffuse");
            THZ_EXPECT_NEAR(OffWall(row.wall, row.axis, "Tiles", ThzPath::DIFFUSE),
                            row.tiles,
                            0.1,
                            "tiles");
        }
    });
    THZ_EXPECT_TEXT(warnings, "0.18 mm, under the wavelength");
    THZ_EXPECT(std::count(warnings.begin(), warnings.end(), '\n') == 1,
               "one warning: " << warnings);
}

// Expected: the conservation of energy. The theory holds for gentle slopes and T over 3
// wavelengths.
THZ_TEST(ARoughWallReturnsWhatTheSmoothOneDoes)
{
    Dice dice(1);
    for (int i = 0; i < 150; ++i)
    {
        const double f = dice.Log(1e11, 1e13);
        const Vector a(dice(-2, 2), dice(-2, 2), dice(1.5, 5));
        const Vector b(dice(-2, 2), dice(-2, 2), dice(1.5, 5));
        const double cosine = (a.z + b.z) / CalculateDistance(a, {b.x, b.y, -b.z});
        const double sigma = std::sqrt(dice.Log(0.01, 5000)) * C / (4 * M_PI * f * cosine);
        const Wall wall{sigma, std::min(1.0, std::max(3 * C / f, 25 * sigma) * dice.Log(1, 30))};
        const auto rough =
            MakeModel(MakeFloor(200, wall), {{"Polarization", "Te"}})->GetPaths({a}, {b}, f);
        const auto smooth =
            MakeModel(MakeFloor(200, {0}), {{"Polarization", "Te"}})->GetPaths({a}, {b}, f);
        THZ_EXPECT_NEAR(Db(SumOfOrder(rough, 1)), Db(SumOfOrder(smooth, 1)), 0.2, "case " << i);
    }
}

// Expected: likewise, for two bounces
THZ_TEST(ARoughRoomReturnsWhatTheSmoothOneDoes)
{
    for (const double sigma : {0.03e-3, 0.1e-3, 0.5e-3})
    {
        auto secondOrder = [](const Wall& wall) {
            const auto model = MakeModel(MakeRoom({7, 5, 4}, wall),
                                         {{"Polarization", "Te"}, {"Reverberation", "false"}});
            return Db(SumOfOrder(model->GetPaths({{2, 3.5, 2.5}}, {{5, 1.5, 1.2}}, 3e11), 2));
        };
        THZ_EXPECT_NEAR(secondOrder({sigma, 0.05}), secondOrder({0}), 0.2, "sigma " << sigma);
    }
}

// Expected: PlainRoom, on a grid, in the first, a middle and the last bin
THZ_TEST(DiffusePowerEqualsThePlainSum)
{
    for (uint32_t seed = 0; seed < 8; ++seed)
    {
        Dice dice(seed);
        const Vector size = dice.Size();
        const Vector a = dice.In(size, 0.6);
        const Vector b = dice.In(size, 0.6);
        const double low = seed % 2 ? 252.72e9 : 480e9; // the second ends on a water line's side
        const Wall wall{dice(0.02e-3, 0.1e-3), dice(1e-3, 3e-3) * 4e11 / low};
        const int order = seed < 4 ? 2 : 1;
        const auto model =
            MakeModel(MakeRoom(size, wall),
                      {{"MaxReflections", std::to_string(order)}, {"Reverberation", "false"}},
                      "BuiltIn");
        const auto bands = ThzCreateBands(low, low + 69.12e9, 4096);
        const SpectrumValue gain = DiffuseGain(model, {a}, {b}, bands);
        const PlainRoom room{ToReal3(size), wall, ToReal3(a), ToReal3(b), {}};
        for (const int bin : {0, 1500, 4095})
        {
            const double f = bands->Begin()[bin].fc;
            const double plain = room.Diffuse(f, model->GetMedium()->GetAbsorption(f), order, 0.03);
            THZ_EXPECT_NEAR(Db(gain[bin]), Db(plain), 0.05, "seed " << seed << ", bin " << bin);
        }
    }
}

// Expected: PlainRoom, with each antenna's own gain at each point of a fine grid
THZ_TEST(ANarrowBeamScattersFromWhereItLands)
{
    for (uint32_t seed = 0; seed < 12; ++seed)
    {
        Dice dice(seed);
        const Vector a(dice(0.3, 1.7), dice(0.3, 1.7), dice(1, 2));
        const Vector b(dice(0.3, 1.7), dice(0.3, 1.7), dice(1, 2));
        const Vector spot(dice(0.1, 1.9), dice(0.1, 1.9), 0);
        ThzEnd tx = LensAt(a, spot, dice(3e-3, 15e-3));
        ThzEnd rx = seed % 3 == 1 ? LensAt(b, spot + Vector(0.03, 0, 0), 5e-3) : ThzEnd{b};
        if (seed % 3 == 2)
        {
            // A stock antenna does not say where its beam is
            const Angles aim(spot, a);
            ObjectFactory stock(seed % 2 ? "ns3::CosineAntennaModel"
                                         : "ns3::ParabolicAntennaModel");
            stock.Set("Orientation", DoubleValue(aim.GetAzimuth() * 180 / M_PI));
            stock.Set(seed % 2 ? "HorizontalBeamwidth" : "Beamwidth", DoubleValue(dice(2, 8)));
            tx.antenna = stock.Create<AntennaModel>();
        }
        const Wall wall{0.15e-3, 2.3e-3};
        auto scene = MakeScene(wall);
        scene->AddPolygon({{0, 0, 0}, {2, 0, 0}, {2, 2, 0}, {0, 2, 0}}, "wall");
        PlainRoom room{{2, 2, 3}, wall, {}, {}, {}};
        room.factor = [&](const Real3& p) {
            double db = 0;
            for (const ThzEnd* end : {&tx, &rx})
            {
                const Vector toPoint = Vector(p[0], p[1], p[2]) - end->position;
                const auto ours = DynamicCast<ThzAntennaModel>(end->antenna);
                if (ours)
                {
                    ours->SetDirection(ours->GetAxis(end->position));
                }
                db += ours           ? ours->GetGainDb(toPoint, 3e11, toPoint.GetLength())
                      : end->antenna ? end->antenna->GetGainDb(Angles(toPoint))
                                     : 0;
            }
            return std::pow(10, db / 10);
        };
        room.te = true;
        room.hasBeams = true;
        const double step = seed % 3 == 2 ? 0.003 : 0.01; // a fan narrows to a point under its end
        const double plain = room.Lobe(3e11, 0, 4, -1, ToReal3(a), ToReal3(b), step);
        const auto paths = MakeModel(scene, {{"Polarization", "Te"}})->GetPaths(tx, rx, 3e11);
        THZ_EXPECT_NEAR(Db(SumOf(paths, ThzPath::DIFFUSE)), Db(plain), 0.05, "seed " << seed);
    }
}

// Expected: the radar equation at both walls, for spots that are small against the lobes. Without
// Reverberation the second wall sees the widened beam from the first end's image, which costs up to
// 2 dB off the axis.
THZ_TEST(TwoRoughWallsDoNotMirrorABeam)
{
    const Wall wall{0.15e-3, 3e-3};
    const double f = 1e12;
    const double k = 2 * M_PI * f / C;
    const PlainRoom room{{8, 8, 8}, wall, {}, {}, {}};
    auto scatter = [&](const Real3& from, const Real3& at, const Real3& to) {
        const Real3 in = Normalized(Plus(at, -1, from));
        const Real3 out = Normalized(Plus(to, -1, at));
        const double cosines = std::abs(in[0]) + std::abs(out[0]);
        const double b = std::pow(k * wall.correlation / 2, 2) *
                         (std::pow(out[1] - in[1], 2) + std::pow(out[2] - in[2], 2));
        return std::norm(room.Fresnel(f, std::sqrt(0.5 * (1 - Inner(in, out))))[0]) * M_PI *
               std::pow(wall.correlation * (1 - Inner(in, out)) / cosines, 2) *
               PlainSeries(room.Roughness(f, cosines), b) / std::abs(in[0]);
    };
    const auto model = MakeModel(MakeRoom({8, 8, 8}, wall), {{"Polarization", "Te"}});
    for (const auto& [y, allowed] : {std::pair(4.4, 0.3), {4.7, 2}, {5.2, 2}})
    {
        const Real3 p{0, 3.6, 4};
        const Real3 q{8, y, 4};
        const Real3 between = Plus(q, -1, p);
        const double expected = scatter({6, 3, 4}, p, q) * scatter({2, 5, 4}, q, p) *
                                std::pow(f / C, 2) / Inner(between, between);
        for (const bool reverberates : {false, true})
        {
            model->SetAttribute("Reverberation", BooleanValue(reverberates));
            const auto paths = model->GetPaths(LensAt({6, 3, 4}, {0, 3.6, 4}, 0.02),
                                               LensAt({2, 5, 4}, {8, y, 4}, 0.02),
                                               f);
            THZ_EXPECT_NEAR(Db(SumOfOrder(paths, 2)),
                            Db(expected),
                            reverberates ? 0.5 : allowed,
                            "y " << y);
        }
    }
}

// Expected: PlainRoom, with the shadow of a plate worked out by similar triangles. A cell of the
// grid counts by the share of its area that is lit.
THZ_TEST(ShadowsClipTheLobe)
{
    constexpr double STEP = 0.005;
    // The last four leave little but slivers, or the lobe's far side
    for (const uint32_t seed : {0, 1, 2, 3, 166, 291, 956, 975})
    {
        Dice dice(seed);
        const Real3 a{dice(1, 3), dice(1, 3), 2};
        const Real3 b{dice(1, 3), dice(1, 3), 1.5};
        const double x = dice(1, 2);
        const double y = dice(1, 2);
        auto scene = MakeScene({});
        scene->AddPolygon({{0, 0, 0}, {4, 0, 0}, {4, 4, 0}, {0, 4, 0}}, "wall");
        scene->AddPolygon(
            {{x, y, 0.5}, {x + 0.8, y, 0.5}, {x + 0.8, y + 0.6, 0.5}, {x, y + 0.6, 0.5}},
            "absorber");
        PlainRoom room{{4, 4, 3}, {}, a, b, {}};
        room.factor = [&](const Real3& point) {
            // The share of the cell that is hidden from all of these ends
            auto getHidden = [&](std::initializer_list<Real3> ends) {
                double share = 1;
                for (const auto& [axis, from, to] : {std::tuple(0, x, x + 0.8), {1, y, y + 0.6}})
                {
                    double low = point[axis] - STEP / 2;
                    double high = point[axis] + STEP / 2;
                    for (const Real3& end : ends)
                    {
                        const double scale = end[2] / (end[2] - 0.5);
                        low = std::max(low, end[axis] + scale * (from - end[axis]));
                        high = std::min(high, end[axis] + scale * (to - end[axis]));
                    }
                    share *= std::max(0.0, high - low) / STEP;
                }
                return share;
            };
            return 1 - getHidden({a}) - getHidden({b}) + getHidden({a, b});
        };
        const auto paths = MakeModel(scene)->GetPaths({ToVector(a)}, {ToVector(b)}, 3e11);
        THZ_EXPECT_NEAR(Db(SumOf(paths, ThzPath::DIFFUSE)),
                        Db(room.Lobe(3e11, 0, 4, -1, a, b, STEP)),
                        0.05,
                        "seed " << seed);
    }
}

// Expected: PlainRoom, with each leg tested against a slanted triangle. That is opaque, or a slab
// of index 1 that absorbs by Beer and Lambert's law. A shelf hides the floor from one end, so all
// diffuse power comes by way of the smooth wall.
THZ_TEST(ShadowsFallOnEveryLegOfTwoBounces)
{
    for (uint32_t seed = 0; seed < 18; ++seed)
    {
        Dice dice(seed);
        const Real3 a{dice(0.7, 1), dice(1, 2), dice(2, 2.5)};
        const Real3 b{dice(2.4, 2.8), dice(1, 2), dice(0.8, 1.2)};
        auto getBounce = [&](const Real3& point) {
            const Real3 image{-a[0], a[1], a[2]};
            return Plus(image, a[0] / (a[0] + point[0]), Plus(point, -1, image));
        };
        const double share = a[2] / (a[2] + b[2]);
        const Real3 specular{share * (a[0] + b[0]) - a[0], a[1] + share * (b[1] - a[1]), 0};
        const Real3 way[] = {a, getBounce(specular), specular, b};

        // Just beside one leg of the specular path, which the lobe needs
        const Real3& from = way[seed % 3];
        const Real3 leg = Plus(way[seed % 3 + 1], -1, from);
        const Real3 corner = Plus(Plus(from, dice(0.4, 0.6), leg), 0.003, {0, 1, 0});
        const Real3 across = Normalized(Outer(leg, {0, 1, 0}));
        const Triangle obstacle{corner,
                                Plus({dice(-0.05, 0.05), dice(0.1, 0.3), 0}, 0.2, across),
                                Plus({0, dice(0.1, 0.3), dice(-0.05, 0.05)}, -0.2, across)};
        const Triangle shelf{{a[0] * (1 - 0.02 / a[2]), a[1] - 0.1, a[2] - 0.02},
                             {0, 0.2, 0},
                             {0.1, 0.1, 0}};
        const bool isSlab = seed % 2;
        auto scene = MakeScene({});
        scene->SetMaterial("smooth", Wall{0}.Create());
        scene->SetMaterial("slab", Wall{0, 0, 1, 10, 0.1}.Create());
        scene->AddPolygon({{0, 0, 0}, {3, 0, 0}, {3, 3, 0}, {0, 3, 0}}, "wall");
        scene->AddPolygon({{0, 0, 0}, {0, 3, 0}, {0, 3, 3}, {0, 0, 3}}, "smooth");
        scene->AddPolygon(shelf.GetCorners(), "absorber");
        scene->AddPolygon(obstacle.GetCorners(), isSlab ? "slab" : "absorber");

        PlainRoom room{{3, 3, 3}, {}, a, b, {}};
        room.hasSmoothMirrors = true;
        const double unshaded = Db(room.Lobe(3e11, 0, 4, 0, a, b, 0.05));
        room.factor = [&](const Real3& point) {
            const Real3 corners[] = {a, getBounce(point), point, b};
            double passed = 1;
            for (int i = 0; i < 3; ++i)
            {
                if (const auto cosine = obstacle.Meet(corners[i], corners[i + 1]))
                {
                    passed *= isSlab ? std::exp(-1 / *cosine) : 0;
                }
            }
            return passed;
        };
        const double plain = Db(room.Lobe(3e11, 0, 4, 0, a, b, 0.008));
        const auto paths = MakeModel(scene, {{"Reverberation", "false"}})
                               ->GetPaths({ToVector(a)}, {ToVector(b)}, 3e11);
        THZ_EXPECT_NEAR(Db(SumOf(paths, ThzPath::DIFFUSE)), plain, 0.05, "seed " << seed);
        THZ_EXPECT(plain < unshaded - 0.2, "the shadow does not matter with seed " << seed);
    }
}

// Expected: nothing passes opaque faces, even along the edges where they meet
THZ_TEST(NothingIsScatteredIntoAClosedChest)
{
    auto scene = MakeRoom({7, 7, 3});
    const Vector feet[] = {{1, 2, 0}, {2.2, 2, 0}, {2.2, 4.4, 0}, {1, 4.4, 0}};
    const Vector up(0, 0, 0.7);
    for (int i = 0, j = 3; i < 4; j = i++)
    {
        scene->AddPolygon({feet[j], feet[i], feet[i] + up, feet[j] + up}, "wall");
    }
    scene->AddPolygon({feet[0] + up, feet[1] + up, feet[2] + up, feet[3] + up}, "wall");
    // A shelf that is not quite flat widens the tolerances of the whole scene
    scene->AddPolygon({{6, 6, 1}, {6.5, 6, 1}, {6.5, 6.5, 1 + 4e-5}, {6, 6.5, 1}}, "wall");
    auto model = MakeModel(scene);
    Dice dice(1);
    for (int i = 0; i < 100; ++i)
    {
        const Vector outside{dice(2.5, 6), dice(1, 6), 2.8};
        const Vector inside{dice(1.02, 2.18), dice(2.02, 4.38), dice(0.5, 0.68)};
        const auto paths = model->GetPaths({outside}, {inside}, 3e11);
        THZ_EXPECT(paths.empty(), "a path reaches " << inside << " from " << outside);
    }
}

THZ_TEST(CuttingAWallIntoTrianglesChangesNothing)
{
    auto cut = MakeScene({});
    for (const double x : {-3.0, -1.0, 1.0})
    {
        for (const double y : {-3.0, -1.0, 1.0})
        {
            cut->AddPolygon({{x, y, 0}, {x + 2, y, 0}, {x + 2, y + 2, 0}}, "wall");
            cut->AddPolygon({{x, y, 0}, {x, y + 2, 0}, {x + 2, y + 2, 0}}, "wall");
        }
    }
    const auto bands = ThzCreateBands(3e11, 3.1e11, 64);
    const ThzEnd a{{-1, -1, 1}};
    const ThzEnd b{{2, 2, 2}}; // the specular point is on a shared edge
    const auto whole = MakeModel(MakeFloor(6))->GetGain(a, b, bands);
    const auto pieces = MakeModel(cut)->GetGain(a, b, bands);
    for (size_t i = 0; i < 64; ++i)
    {
        THZ_EXPECT_NEAR(Db((*pieces)[i]), Db((*whole)[i]), 1e-3, "bin " << i);
    }
}

// Expected: for a narrow lobe the options scale the power as they do the specular direction's
THZ_TEST(OptionsReachTheChannel)
{
    const Wall wall{0.05e-3, 0.05};
    auto diffuse = [&](const std::string& name, const std::string& value) {
        const auto model = MakeModel(MakeFloor(50, wall), {{name, value}, {"Polarization", "Te"}});
        return SumOf(model->GetPaths({{-1, 0, 1}}, {{1, 0, 1}}, 3e11), ThzPath::DIFFUSE);
    };
    const double plain = diffuse("GeometricFactor", "Beckmann");
    THZ_EXPECT_NEAR(diffuse("GeometricFactor", "VernoldHarvey") / plain,
                    std::sqrt(0.5),
                    0.01,
                    "F^2 = cos");
    THZ_EXPECT_NEAR(diffuse("GeometricFactor", "NietoVesperinas") / plain, 1, 0.01, "F = 1");
    const double g = 2 * std::pow(2 * M_PI * 3e11 / C * wall.sigma, 2);
    const double twoTerms =
        (g + g * g / 2) / (1 + g + g * g / 2 + g * g * g / 6) / (1 - std::exp(-g));
    THZ_EXPECT_NEAR(diffuse("ShortSeries", "true") / plain, twoTerms, 0.003, "two terms");
}

// Expected: an exponential distribution round the mean power, and a field that is continuous
THZ_TEST(FadingKeepsTheMeanAndVariesSmoothly)
{
    auto scene = MakeFloor(20, {0.3e-3, 4e-3});
    scene->AddPolygon({{0, -9, 0.9}, {0, 9, 0.9}, {0, 9, 3}, {0, -9, 3}}, "absorber");
    const ThzEnd a{{-0.5, 0, 1}};
    const ThzEnd b{{0.5, 0, 1}};
    const auto point = ThzCreateBands(3e11, 3e11 + 1e3, 1);
    const auto model = MakeModel(scene);
    const double mean = (*model->GetGain(a, b, point))[0];
    model->SetAttribute("DiffuseFading", BooleanValue(true));
    constexpr int DRAWS = 1500;
    double sum = 0;
    double faded = 0;
    for (int stream = 0; stream < DRAWS; ++stream)
    {
        model->AssignStreams(stream);
        const double gain = (*model->GetGain(a, b, point))[0] / mean;
        sum += gain / DRAWS;
        faded += (gain < 0.1 ? 1.0 : 0.0) / DRAWS;
    }
    THZ_EXPECT_NEAR(sum, 1, 3 / std::sqrt(DRAWS), "the mean");
    THZ_EXPECT_NEAR(faded, 1 - std::exp(-0.1), 3 * std::sqrt(0.1 / DRAWS), "fades of 10 dB");

    auto field = [&](double y) {
        return model->GetTransferFunction(a, {{0.5, y, 1}}, {3e11})[0] / std::sqrt(mean);
    };
    const Complex here = field(0);
    THZ_EXPECT_NEAR(std::norm(here), (*model->GetGain(a, b, point))[0] / mean, 0.01, "one field");
    THZ_EXPECT_NEAR(std::abs(field(1e-5) - here), 0, 0.05, "a hundredth of a wavelength on");
    THZ_EXPECT(std::abs(field(0.02) - here) > 0.05, "twenty wavelengths on");
    THZ_EXPECT(model->GetTransferFunction(b, a, {3e11})[0] / std::sqrt(mean) == here, "reciprocal");
    model->AssignStreams(DRAWS - 1);
    THZ_EXPECT(field(0) == here, "the same stream gives the same field");
}
