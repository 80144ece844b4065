// SPDX-License-Identifier: GPL-2.0-only

#include "core/math.h"
#include "test/test-case.h"

#include "ns3/constant-velocity-mobility-model.h"
#include "ns3/object-factory.h"
#include "ns3/string.h"
#include "ns3/thz-link-metrics.h"
#include "ns3/thz-spectrum-propagation-loss-model.h"

using namespace ns3;
using namespace ns3::thz;

THZ_TEST_SUITE("thz-doppler");

namespace
{

constexpr double F = 300e9;
constexpr double WAVELENGTH = LIGHT_SPEED / F;

Ptr<ThzSpectrumPropagationLossModel>
MakeRoom(const std::string& diffuse)
{
    const auto model = CreateObject<ThzSpectrumPropagationLossModel>();
    model->SetScene(CreateObjectWithAttributes<ThzScene>("File", StringValue("thesis-room")));
    model->SetAttribute("DiffuseModel", StringValue(diffuse));
    return model;
}

ThzEnd
After(const ThzEnd& end, double time)
{
    return {ToVector(ToVec3(end.position) + time * ToVec3(end.velocity))};
}

const ThzEnd TX{{2, 3, 5}, nullptr, {0.3, -1.1, 0.2}};
const ThzEnd RX{{4, 4.3, 6}, nullptr, {1.2, 0.5, -0.4}};

} // namespace

// The definition: a shift is -dL/dt over the wavelength. A path's corners are stationary points of
// its length, so they may stay where they are.
THZ_TEST(EachPathShiftsByTheRateAtWhichItShortens)
{
    const auto model = MakeRoom("Kirchhoff");
    for (const auto& [tx, rx] : {std::pair(TX, RX), std::pair(RX, TX)})
    {
        const std::vector<ThzPath> paths = model->GetPaths(tx, rx, F);
        THZ_EXPECT(paths.size() > 25, "only " << paths.size() << " paths");
        for (const ThzPath& path : paths)
        {
            const auto lengthAt = [&path, from = tx, to = rx](double time) {
                std::vector<Vector> points = path.points;
                points.front() = After(from, time).position;
                points.back() = After(to, time).position;
                double length = 0;
                for (size_t i = 1; i < points.size(); ++i)
                {
                    length += CalculateDistance(points[i - 1], points[i]);
                }
                return length;
            };
            // The tail of later bounces has no one direction.
            if (path.kind != ThzPath::DIFFUSE || path.order == 1)
            {
                THZ_EXPECT_NEAR(path.doppler,
                                (lengthAt(-1e-5) - lengthAt(1e-5)) / 2e-5 / WAVELENGTH,
                                1e-3,
                                "a path of kind " << path.kind << " and order " << path.order);
            }
        }
    }
}

// v f n / c, with the velocity that a mobility model has.
THZ_TEST(TheShiftFollowsTheMobilityModelAndTheMediumsWavelength)
{
    const auto model = CreateObject<ThzSpectrumPropagationLossModel>();
    const auto car = CreateObject<ConstantVelocityMobilityModel>();
    car->SetPosition({3, 4, 0});
    car->SetVelocity({-30, 0, 0});
    const auto shift = [&] { return model->GetPaths({}, model->GetEnd(car), F).at(0).doppler; };
    THZ_EXPECT_NEAR(shift(), 30 * 0.6 / WAVELENGTH, 1e-6, "in air");

    struct Glass : ThzMedium
    {
        double GetRefractiveIndex(double) const override
        {
            return 2;
        }

        std::vector<double> DoGetAbsorption(const std::vector<double>& f) const override
        {
            return std::vector<double>(f.size());
        }
    };

    model->SetMedium(CreateObject<Glass>());
    THZ_EXPECT_NEAR(shift(), 2 * 30 * 0.6 / WAVELENGTH, 1e-6, "at an index of 2");
}

// In 0.3 ms the ends move 0.4 mm, which turns the paths by up to 4 rad. Left out are the change of
// spreading, 3e-4, and a phase of pi (0.7 mm)^2 / (lambda 2.6 m) = 6e-4.
THZ_TEST(TheTransferFunctionInTimeIsThatOfEndsThatHaveMoved)
{
    const auto model = MakeRoom("None");
    const std::vector<double> frequencies{250e9, F, 330e9};
    const auto now = model->GetTransferFunction(TX, RX, frequencies);
    const auto later = model->GetTransferFunction(TX, RX, frequencies, {}, 3e-4);
    const auto moved = model->GetTransferFunction(After(TX, 3e-4), After(RX, 3e-4), frequencies);
    for (size_t i = 0; i < frequencies.size(); ++i)
    {
        THZ_EXPECT_NEAR(std::abs(later[i] - moved[i]) / std::abs(moved[i]), 0, 1e-3, "H(f, t)");
        THZ_EXPECT(std::abs(later[i] - now[i]) > 0.5 * std::abs(now[i]), "H hardly changed");
    }
}

// Clarke's ring of scatterers: the spread is the greatest shift over sqrt(2), and the correlation
// is J0(2 pi shift t).
THZ_TEST(ARingOfScatterersGivesClarkesSpreadAndCorrelation)
{
    constexpr double GREATEST = 1400;
    std::vector<ThzPath> paths(360);
    for (size_t i = 0; i < paths.size(); ++i)
    {
        paths[i].gain = 1e-9;
        paths[i].doppler = 50 + GREATEST * std::cos(i * PI / 180);
    }
    const ThzLinkMetrics metrics = ThzGetLinkMetrics(paths);
    THZ_EXPECT_NEAR(metrics.meanDoppler, 50, 1e-9, "mean");
    THZ_EXPECT_NEAR(metrics.dopplerSpread, GREATEST / std::sqrt(2), 1e-9, "spread");
    THZ_EXPECT_NEAR(metrics.coherenceTime, 0.2 * std::sqrt(2) / GREATEST, 1e-15, "the rule");
    THZ_EXPECT_NEAR(::j0(2 * PI * GREATEST * metrics.correlationTime50), 0.5, 1e-9, "J0");
    THZ_EXPECT(GREATEST * metrics.correlationTime50 < 0.38, "the first crossing");

    // Shares p and q of the power, d apart, spread by d sqrt(p q).
    paths.resize(2);
    paths[0].gain = 9e-9;
    paths[1].doppler = paths[0].doppler - 1000;
    THZ_EXPECT_NEAR(ThzGetLinkMetrics(paths).dopplerSpread, 300, 1e-9, "two paths");
    paths.resize(1);
    THZ_EXPECT(std::isinf(ThzGetLinkMetrics(paths).coherenceTime), "a lone path never fades");
}
