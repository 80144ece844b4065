// SPDX-License-Identifier: GPL-2.0-only

#include "test/diffuse/plain-room.h"

#include "ns3/pointer.h"
#include "ns3/thz-link-metrics.h"

// Scattering to all orders. Tolerances allow for the rays' standard error, of 0.1 to 0.4 dB.

using namespace ns3;
using namespace ns3::fixture;

THZ_TEST_SUITE("thz-reverberation");

namespace
{

const Wall PLASTER{0.15e-3, 1.7e-3};

/** @return a corridor 2 m wide that turns left at x = 8, shifted along x */
Ptr<ThzScene>
MakeCorridor(double shift = 0)
{
    auto scene = MakeScene(PLASTER);
    scene->AddRoom({shift, 0, 0}, {shift + 10, 10, 3}, "wall");
    scene->AddBox({shift, 2, 0}, {shift + 8, 10, 3}, "wall");
    return scene;
}

/** @return a link's gain in dB round 300 GHz */
double
GetGainDb(Ptr<Model> model, const ThzEnd& a, const ThzEnd& b)
{
    static const auto band = ThzCreateBands(298e9, 302e9, 1);
    return Db((*model->GetGain(a, b, band))[0]);
}

/** @return the mean of a quantity over the diffuse paths, by power */
double
MeanOfDiffuse(const std::vector<ThzPath>& paths, const std::function<double(const ThzPath&)>& get)
{
    double sum = 0;
    for (const ThzPath& path : paths)
    {
        sum += path.kind == ThzPath::DIFFUSE ? path.gain * get(path) : 0;
    }
    return sum / SumOf(paths, ThzPath::DIFFUSE);
}

} // namespace

// Expected: PlainRoom's images of the third to the fourteenth order, added in power
THZ_TEST(ASmoothRoomAddsItsLaterImages)
{
    for (uint32_t seed = 0; seed < 6; ++seed)
    {
        Dice dice(seed);
        const Vector size = dice.Size();
        const PlainRoom room{ToReal3(size),
                             {0, 0, dice(4, 8)},
                             ToReal3(dice.In(size, 0.6)),
                             ToReal3(dice.In(size, 0.6)),
                             {}};
        double expected = 0;
        for (int cell = 0; cell < 29 * 29 * 29; ++cell)
        {
            const std::array<int, 3> at{cell % 29 - 14, cell / 29 % 29 - 14, cell / 841 - 14};
            const int order = std::abs(at[0]) + std::abs(at[1]) + std::abs(at[2]);
            expected += order > 2 && order <= 14 ? std::norm(room.Specular(3e11, 0, at)) : 0;
        }
        const auto paths = MakeModel(MakeRoom(size, room.wall))
                               ->GetPaths({ToVector(room.a)}, {ToVector(room.b)}, 3e11);
        THZ_EXPECT_NEAR(Db(SumOf(paths, ThzPath::DIFFUSE)), Db(expected), 0.8, "seed " << seed);
    }
}

// Expected: the conservation of energy, for lobes that are nearly mirrors
THZ_TEST(TwoGentlyRoughBouncesReturnWhatTwoSmoothOnesDo)
{
    for (uint32_t seed = 0; seed < 6; ++seed)
    {
        Dice dice(seed);
        const Vector size = dice.Size();
        const ThzEnd a{dice.In(size, 0.6)};
        const ThzEnd b{dice.In(size, 0.6)};
        const auto getSecondOrder = [&](const Wall& wall) {
            double sum = 0;
            for (const ThzPath& path :
                 MakeModel(MakeRoom(size, wall), {{"Polarization", "Te"}})->GetPaths(a, b, 3e11))
            {
                sum += path.order == 2 ? path.gain : 0;
            }
            return Db(sum);
        };
        THZ_EXPECT_NEAR(getSecondOrder({0.3e-3, 0.05}), getSecondOrder({0}), 0.6, "seed " << seed);
    }
}

// Expected: walls that lose nothing keep the power spread evenly over the volume V, whatever their
// lobes, until the air takes it. So the gain is lambda^2 / (4 pi V k), half of it in each
// polarisation, and lengths are exponentially distributed round 1 / k.
THZ_TEST(ALosslessRoomKeepsThePowerUntilTheAirTakesIt)
{
    constexpr double F = 370e9;
    for (const auto& [sigma, scattering] : {std::pair(0.0, 0.0), {0.0, 1.0}, {0.3e-3, 0.3}})
    {
        auto scene = MakeRoom({1.3, 1.1, 0.8}, {sigma, 6e-3, 1e6, 0});
        scene->GetMaterial("wall")->SetAttribute("ScatteringCoefficient", DoubleValue(scattering));
        const auto model = MakeModel(scene,
                                     {{"Polarization", sigma + scattering > 0 ? "Tracked" : "Te"}},
                                     "BuiltIn");
        const double k = model->GetMedium()->GetAbsorption(F);
        const double expected = std::pow(C / F, 2) / (4 * M_PI * 1.3 * 1.1 * 0.8 * k);
        const auto paths = model->GetPaths({{0.3, 0.4, 0.5}}, {{1, 0.7, 0.3}}, F, Model::ELEMENTS);
        const ThzLinkMetrics metrics = ThzGetLinkMetrics(paths);
        THZ_EXPECT_NEAR(Db(metrics.all.gain),
                        Db(sigma + scattering > 0 ? expected / 2 : expected),
                        0.7,
                        "sigma " << sigma << ", S " << scattering);
        THZ_EXPECT_NEAR(metrics.all.rmsDelaySpread * C * k,
                        1,
                        0.15,
                        "sigma " << sigma << ", S " << scattering);
    }
}

// Expected: Monte-Carlo transport by the same law, computed outside this project to 0.2 dB
THZ_TEST(PowerTurnsACorridorsCorner)
{
    const auto model =
        MakeModel(MakeCorridor(), {{"Polarization", "Te"}, {"Diffraction", "false"}});
    const ThzEnd tx{{2, 1, 1.5}};
    THZ_EXPECT_NEAR(GetGainDb(model, tx, {{9, 3.5, 1.2}}), -110.69, 1, "at the corner");
    THZ_EXPECT_NEAR(GetGainDb(model, tx, {{9, 8, 1.2}}), -123.06, 1.5, "far behind it");
    THZ_EXPECT_NEAR(GetGainDb(model, LensAt(tx.position, {3.5, 0, 1.45}, 1.5e-3), {{9, 6, 1.2}}),
                    -111.08,
                    1,
                    "a beam");
    const auto paths = model->GetPaths(tx, {{9, 5, 1.2}}, 3e11, Model::ELEMENTS);
    THZ_EXPECT_NEAR(Db(ThzGetLinkMetrics(paths).all.gain), -116.97, 1.5, "the paths");
    THZ_EXPECT_NEAR(ThzGetLinkMetrics(paths).all.rmsDelaySpread, 5.95e-9, 1e-9, "their spread");
    model->SetAttribute("Reverberation", BooleanValue(false));
    THZ_EXPECT(GetGainDb(model, tx, {{9, 8, 1.2}}) < -135, "two bounces bring little");
}

// Expected: the laws themselves
THZ_TEST(ReverberationIsReciprocalRepeatableAndContinuous)
{
    const auto model = MakeModel(MakeCorridor(), {{"Diffraction", "false"}});
    for (uint32_t seed = 0; seed < 6; ++seed)
    {
        Dice dice(seed);
        ThzEnd a{{dice(3, 7), dice(0.3, 1.7), dice(0.5, 2.5)}};
        ThzEnd b{{dice(8.3, 9.7), dice(4, 7), dice(0.5, 2.5)}};
        if (seed % 2)
        {
            a = LensAt(a.position, {10, dice(0.5, 2), 1.5}, 2e-3);
            b = LensAt(b.position, {dice(8, 9.5), 0, 1.5}, 3e-3);
        }
        const double gain = GetGainDb(model, a, b);
        THZ_EXPECT(GetGainDb(model, b, a) == gain, "swapped, seed " << seed);
        THZ_EXPECT(GetGainDb(MakeModel(MakeCorridor(), {{"Diffraction", "false"}}), a, b) == gain,
                   "another model, seed " << seed);
        b.position.y += 1e-5;
        THZ_EXPECT_NEAR(GetGainDb(model, a, b),
                        gain,
                        0.2,
                        "a hundredth of a wavelength, seed " << seed);
    }
}

THZ_TEST(ReverberationDoesNotDependOnTheMeshOrThePlace)
{
    // The inner corner's two walls, in triangles
    auto cut = MakeRoom({10, 10, 3}, PLASTER);
    for (int i = 0; i < 16; ++i)
    {
        const auto at = [](int step, double z) {
            return step <= 8 ? Vector(step, 2, z) : Vector(8, step - 6, z);
        };
        cut->AddPolygon({at(i, 0), at(i + 1, 0), at(i + 1, 3)}, "wall");
        cut->AddPolygon({at(i, 0), at(i, 3), at(i + 1, 3)}, "wall");
    }
    const auto getGain = [](Ptr<ThzScene> scene, double shift) {
        return GetGainDb(MakeModel(scene, {{"Diffraction", "false"}}),
                         {{shift + 5, 1, 1.5}},
                         {{shift + 9, 5, 1.2}});
    };
    const double whole = getGain(MakeCorridor(), 0);
    THZ_EXPECT_NEAR(getGain(cut, 0), whole, 0.1, "cut into triangles");
    THZ_EXPECT_NEAR(getGain(MakeCorridor(5e6), 5e6), whole, 0.1, "in a map's coordinates");
}

// Expected: nothing passes opaque walls, however long the power rings beside them
THZ_TEST(NothingLeaksBetweenClosedMetalRooms)
{
    auto scene = MakeRoom({6, 4, 3}, {0.2e-3, 3e-3, 500, 1e6});
    scene->AddPolygon({{2.9, 0, 0}, {3.3, 4, 0}, {3.3, 4, 3}, {2.9, 0, 3}}, "wall");
    const auto model = MakeModel(scene, {{"Diffraction", "false"}});
    Dice dice(1);
    for (int i = 0; i < 6; ++i)
    {
        const Vector here = dice.In({2.9, 4, 3}, 1e-3);
        const Vector there = dice.In({2.7, 4, 3}, 1e-3) + Vector(3.3, 0, 0);
        THZ_EXPECT(model->GetPaths({here}, {there}, 3e11).empty(), here << " to " << there);
    }
}

// Expected: a blocker that fills the corridor leaves only what bends round it
THZ_TEST(BlockersShadowEveryLeg)
{
    auto scene = MakeCorridor();
    const auto model = MakeModel(scene, {{"Diffraction", "false"}});
    const ThzEnd a{{2, 1, 1.5}};
    const ThzEnd b{{9, 6, 1.2}};
    const double open = GetGainDb(model, a, b);
    scene->AddBlocker(CreateObjectWithAttributes<ThzBlocker>("Mobility",
                                                             PointerValue(At({6, 1, -1})),
                                                             "Width",
                                                             DoubleValue(3),
                                                             "Height",
                                                             DoubleValue(5)));
    WarningsOf([&] { THZ_EXPECT(GetGainDb(model, a, b) < open - 25, "blocked"); });
}

// Expected: the paths at the band's edges, and their own geometry
THZ_TEST(BandsAndPathsAgree)
{
    const auto model = MakeModel(MakeCorridor(), {{"Diffraction", "false"}}, "BuiltIn");
    const ThzEnd a{{5, 1, 1.5}};
    const ThzEnd b{{9, 4.5, 1.2}};
    const auto bands = ThzCreateBands(252e9, 322e9, 16);
    const auto gain = model->GetGain(a, b, bands);
    for (const int bin : {0, 15})
    {
        const auto paths = model->GetPaths(a, b, bands->Begin()[bin].fc, Model::ELEMENTS);
        THZ_EXPECT_NEAR(Db((*gain)[bin]),
                        Db(ThzGetLinkMetrics(paths).all.gain),
                        0.8,
                        "bin " << bin);
        const double traced = MeanOfDiffuse(paths, [](const ThzPath& path) {
            double length = 0;
            for (size_t i = 0; i <= path.order; ++i)
            {
                length += CalculateDistance(path.points.at(i), path.points.at(i + 1));
            }
            return std::abs(length - path.length);
        });
        THZ_EXPECT_NEAR(traced, 0, 1e-6, "a path is as long as its legs");
    }
}

// Expected: an exponential distribution round the mean power, and a field that is continuous
THZ_TEST(ReverberationFades)
{
    const auto model = MakeModel(MakeCorridor(), {{"Diffraction", "false"}});
    const ThzEnd a{{2, 1, 1.5}};
    const ThzEnd b{{9, 6, 1.2}};
    const double mean = GetGainDb(model, a, b);
    model->SetAttribute("DiffuseFading", BooleanValue(true));
    model->AssignStreams(1);
    std::vector<double> frequencies(2000);
    for (size_t i = 0; i < frequencies.size(); ++i)
    {
        frequencies[i] = 290e9 + 1e7 * i;
    }
    const auto here = model->GetTransferFunction(a, b, frequencies);
    const auto near = model->GetTransferFunction(a, {{9, 6 + 1e-5, 1.2}}, frequencies);
    const auto far = model->GetTransferFunction(a, {{9, 6.01, 1.2}}, frequencies);
    double power = 0;
    double faded = 0;
    double changes[2] = {};
    for (size_t i = 0; i < here.size(); ++i)
    {
        power += std::norm(here[i]);
        faded += Db(std::norm(here[i])) < mean - 10;
        changes[0] += std::norm(near[i] - here[i]);
        changes[1] += std::norm(far[i] - here[i]);
    }
    THZ_EXPECT_NEAR(Db(power / here.size()), mean, 0.7, "the mean");
    THZ_EXPECT_NEAR(faded / here.size(), 1 - std::exp(-0.1), 0.04, "fades of 10 dB");
    THZ_EXPECT(changes[0] < 0.01 * power, "a hundredth of a wavelength on");
    THZ_EXPECT(changes[1] > 0.5 * power, "ten wavelengths on");
}
