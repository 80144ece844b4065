// SPDX-License-Identifier: GPL-2.0-only

#include "test/antenna/antenna-fixture.h"

#include "ns3/thz-tensor-medium.h"

#include <random>

using namespace ns3;
using namespace ns3::thz;

THZ_TEST_SUITE("thz-tensor-face");

namespace
{

using Waves = std::vector<ThzTensorMedium::FaceWave>;

Ptr<ThzTensorMedium>
Make(const std::string& attributes)
{
    return DynamicCast<ThzTensorMedium>(MakeMedium("Tensor", attributes));
}

/** @return what leaves the face z = 0 of a medium, lit at an angle from an isotropic one */
Waves
Light(double index, double degrees, bool isTe, const std::string& beyond)
{
    const Vector d = Bearing(degrees);
    const ThzPlaneWave wave{index, {isTe ? 0 : d.x, isTe ? 1.0 : 0, isTe ? 0 : -d.y}, {}};
    return Make(Text("Permittivity=", index * index))
        ->MeetFace(wave, {d.y, 0, d.x}, {0, 0, -2}, *Make(beyond));
}

double
GetPower(const Waves& waves, bool isReflected)
{
    double sum = 0;
    for (const auto& wave : waves)
    {
        sum += wave.isReflected == isReflected ? wave.power : 0;
    }
    return sum;
}

} // namespace

// With its axis along the normal, a uniaxial crystal has Fresnel's formulas with the normal wave
// numbers sqrt(eo - s^2) for TE and sqrt(eo (1 - s^2 / ee)) for TM, where s = n sin(theta).
THZ_TEST(IsotropicAndUniaxialFacesFollowFresnel)
{
    for (const auto& [n, eo, ee] : {std::array{1.0, 4.0, 4.0}, {1, 4, 9}, {2, 1, 1}, {2, 2, 6}})
    {
        for (const double degrees : {0.0, 20.0, 50.0, 63.434949, 89.0})
        {
            const double s = n * Bearing(degrees).y;
            const double q = n * Bearing(degrees).x;
            const Complex te = std::sqrt(Complex(eo - s * s));
            const Complex tm = std::sqrt(Complex(eo * (1 - s * s / ee))) * n * n / eo;
            for (const auto& [isTe, other] : {std::pair(true, te), std::pair(false, tm)})
            {
                const Waves waves =
                    Light(n, degrees, isTe, Text("Permittivity=", eo, ",", eo, ",", ee));
                const double reflected = std::norm((q - other) / (q + other));
                const std::string what =
                    Text(n, " ", eo, " ", ee, " at ", degrees, isTe ? " TE" : " TM");
                THZ_EXPECT_NEAR(GetPower(waves, true), reflected, 1e-5, what);
                THZ_EXPECT_NEAR(GetPower(waves, false), 1 - reflected, 1e-5, what);
                for (const auto& wave : waves)
                {
                    THZ_EXPECT_NEAR(wave.wave.index * wave.direction.x, s, 1e-6, "Snell, " << what);
                }
            }
        }
    }
}

// With eps_r 3, mu_r 2 and xi 0.5, the indices are 2.5 +- 0.5, and both have the impedance 0.8.
THZ_TEST(AChiralFaceSplitsALinearWaveInTwo)
{
    const Waves waves = Light(1, 0, true, "Permittivity=3.125|Permeability=2|Coupling=-0.5j");
    THZ_EXPECT(waves.size() == 3, waves.size());
    THZ_EXPECT_NEAR(waves.at(0).power, Square(0.2 / 1.8), 1e-6, "reflected");
    for (const size_t i : {1, 2})
    {
        THZ_EXPECT_NEAR(std::abs(waves.at(i).wave.index - 2.5), 0.5, 1e-6, "index");
        THZ_EXPECT_NEAR(waves.at(i).power, (1 - Square(0.2 / 1.8)) / 2, 1e-6, "half each");
    }
}

THZ_TEST(AnyFaceKeepsThePowerAndGivesTheMediasOwnWaves)
{
    const std::array media{Make("Permittivity=4,1j,0.5,-1j,5,0,0.5,0,7|Coupling=0.3j,0.1,-0.2j"),
                           Make("Permittivity=2,3,9|Permeability=1,2,1.5"),
                           Make("Permittivity=1")};
    std::mt19937 random(5);
    const auto draw = [&random] { return 2.0 * random() / random.max() - 1; };
    for (size_t i = 0; i < 60; ++i)
    {
        const Vector direction{draw(), draw(), draw()};
        const auto& from = media[i % 3];
        const auto& to = media[i / 3 % 3];
        const ThzPlaneWave incident =
            from->GetPlaneWaves(direction).value_or(std::array<ThzPlaneWave, 2>{})[i % 2];
        const Waves waves = from->MeetFace(incident, direction, {draw(), draw(), draw()}, *to);
        THZ_EXPECT_NEAR(GetPower(waves, true) + GetPower(waves, false), 1, 1e-5, i);
        THZ_EXPECT(from != to || waves.size() == 1, "no face, no echo: " << i);
        for (const auto& out : waves)
        {
            const auto own = (out.isReflected ? from : to)
                                 ->GetPlaneWaves(out.direction)
                                 .value_or(std::array<ThzPlaneWave, 2>{});
            const auto& same = own[std::abs(own[1].index - out.wave.index) < 1e-5 ? 1 : 0];
            THZ_EXPECT_NEAR(same.index, out.wave.index, 1e-5, i);
            THZ_EXPECT_NEAR(CalculateDistance(same.poynting, out.wave.poynting), 0, 1e-4, i);
        }
    }
    const ThzPlaneWave wave{1, {0, 1, 0}, {}};
    THZ_EXPECT_TEXT(ErrorOf([&] {
                        media[1]->MeetFace(wave, {1, 0, 0}, {1, 0, 0}, *media[2]);
                    }),
                    "carries no wave");
    THZ_EXPECT_TEXT(ErrorOf([&] {
                        media[2]->MeetFace(wave, {1, 0, 0}, {0, 0, 1}, *media[1]);
                    }),
                    "the face's normal");
}
