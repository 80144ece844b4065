// SPDX-License-Identifier: GPL-2.0-only

#include "test/diffuse/plain-room.h"

// ScatteringCoefficient, and what rough slabs scatter forwards.

using namespace ns3;
using namespace ns3::fixture;

THZ_TEST_SUITE("thz-wide-lobe");

namespace
{

constexpr double F = 3e11;

/** @return an endless floor with a scattering coefficient */
Ptr<ThzScene>
MakeMatteFloor(const Wall& wall, double scattering)
{
    auto scene = MakeFloor(400, wall);
    scene->GetMaterial("wall")->SetAttribute("ScatteringCoefficient", DoubleValue(scattering));
    return scene;
}

/** @return the gain of all paths together */
double
SumAll(const std::vector<ThzPath>& paths)
{
    return SumOf(paths, ThzPath::DIRECT) + SumOf(paths, ThzPath::SPECULAR) +
           SumOf(paths, ThzPath::DIFFUSE);
}

} // namespace

// Expected: Lambert's law over a conductor, integrated by hand for two ends on one vertical:
// S^2 lambda^2 / (8 pi^2 (h1 + h2)^2), which is 2 S^2 times the mirror path
THZ_TEST(AConductorScattersByLambertsLaw)
{
    const Wall metal{0, 0, 1e6, 0};
    for (const char* reverberation : {"true", "false"})
    {
        for (const double height : {0.05, 1.0, 2.9})
        {
            const auto getPaths = [&](double scattering) {
                return MakeModel(MakeMatteFloor(metal, scattering),
                                 {{"Polarization", "Te"}, {"Reverberation", reverberation}})
                    ->GetPaths({{0, 0, height}}, {{0, 0, 3}}, F);
            };
            const double mirror = SumOf(getPaths(0), ThzPath::SPECULAR);
            const auto paths = getPaths(0.6);
            THZ_EXPECT_NEAR(SumOf(paths, ThzPath::SPECULAR) / mirror, 1 - 0.36, 1e-9, "mirror");
            THZ_EXPECT_NEAR(Db(SumOf(paths, ThzPath::DIFFUSE) / mirror),
                            Db(2 * 0.36),
                            0.15,
                            "height " << height);
        }
    }
}

// Expected: the conservation of energy. Receivers on a dome collect what a beam's spot scatters.
THZ_TEST(TheWideLobeHoldsWhatTheMirrorPathGaveUp)
{
    const PlainRoom room{{}, {0}, {}, {}, {}};
    const auto model = MakeModel(MakeMatteFloor(room.wall, 0.5), {{"Polarization", "Te"}});
    for (const double angle : {0.0, 0.8, 1.3})
    {
        const ThzEnd tx = LensAt({std::sin(angle), 0, std::cos(angle)}, {0, 0, 0}, 0.01);
        constexpr int RINGS = 12;
        constexpr double RADIUS = 30;
        double collected = 0;
        for (int ring = 0; ring < RINGS; ++ring)
        {
            const double z = (ring + 0.5) / RINGS;
            const auto paths =
                model->GetPaths(tx, {{0, RADIUS * std::sqrt(1 - z * z), RADIUS * z}}, F);
            collected +=
                SumOf(paths, ThzPath::DIFFUSE) * 8 * std::pow(M_PI * RADIUS * F / C, 2) / RINGS;
        }
        THZ_EXPECT_NEAR(Db(collected),
                        Db(0.25 * std::norm(room.Fresnel(F, std::cos(angle))[0])),
                        0.2,
                        "at " << angle);
    }
}

// Expected: Lyu et al., "Environment-Aware Channel Measurement and Modeling for Terahertz
// Monostatic Sensing", whose walls' diffuse echoes lose 24 to 63 dB beyond free space. That range
// guided S.
THZ_TEST(BuildingMaterialsEchoAtWideAngles)
{
    for (const std::string name : {"brick",
                                   "ceiling_board",
                                   "concrete",
                                   "floorboard",
                                   "plaster",
                                   "plasterboard",
                                   "wood",
                                   "metal"})
    {
        auto scene = CreateObject<ThzScene>();
        scene->AddPolygon({{-9, -9, 0}, {9, -9, 0}, {9, 9, 0}, {-9, 9, 0}}, name);
        const double waist = 2.7e-3; // 8 degrees
        const auto paths = MakeModel(scene)->GetPaths(LensAt({1.2, 0, 1.2}, {0, 0, 0}, waist),
                                                      LensAt({1.2, 0.1, 1.2}, {0, 0, 0}, waist),
                                                      F);
        const double gain = 8 * std::pow(M_PI * waist * F / C, 2);
        const double free = std::pow(gain * C / (4 * M_PI * F * 2 * std::hypot(1.2, 1.2)), 2);
        const double loss = Db(free / SumOf(paths, ThzPath::DIFFUSE));
        THZ_EXPECT(name == "metal" ? std::isinf(loss) : loss > 24 && loss < 63,
                   name << ": " << loss);
    }
}

// Expected: two independent phase screens, each with the variance (k sigma (n - 1))^2, keep
// exp(-variance) of a plane wave's power. What they scatter is not lost, and so reaches an end that
// looks everywhere; a lens hears next to none of it.
THZ_TEST(ARoughSlabScattersWhatPassesThrough)
{
    for (const bool isBox : {false, true})
    {
        const auto getPaths =
            [&](double sigma, const ThzEnd& a, const ThzEnd& b, const char* reflections) {
                const Wall slab{sigma, 5e-3, 1.6, 300, 0.01};
                auto scene = isBox ? MakeScene(slab) : MakeFloor(20, slab);
                if (isBox)
                {
                    scene->AddBox({-10, -10, 0}, {10, 10, 0.01}, "wall");
                }
                return MakeModel(scene, {{"MaxReflections", reflections}})->GetPaths(a, b, F);
            };
        const ThzEnd a{{0, 0, -1}};
        const ThzEnd b{{0, 0, 1.5}};
        const ThzEnd lensA = LensAt(a.position, b.position, 0.015);
        const ThzEnd lensB = LensAt(b.position, a.position, 0.015);
        for (const double sigma : {0.1e-3, 0.3e-3})
        {
            const double kept = std::exp(-2 * std::pow(2 * M_PI * F / C * sigma * 0.6, 2));
            const auto beams = getPaths(sigma, lensA, lensB, "2");
            const double smooth = SumAll(getPaths(0, lensA, lensB, "2"));
            THZ_EXPECT_NEAR(Db(SumOf(beams, ThzPath::DIRECT) / smooth), Db(kept), 0.02, "the beam");
            THZ_EXPECT(SumOf(beams, ThzPath::DIFFUSE) < 0.1 * smooth, "between lenses");
            for (const char* reflections : {"0", "2"})
            {
                THZ_EXPECT_NEAR(Db(SumAll(getPaths(sigma, a, b, reflections))),
                                Db(SumAll(getPaths(0, a, b, reflections))),
                                0.5,
                                "all of it, sigma " << sigma << (isBox ? ", a box" : ""));
            }
        }
    }
}
