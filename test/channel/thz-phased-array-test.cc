// SPDX-License-Identifier: GPL-2.0-only

// ns-3's own arrays on the terahertz channel.

#include "channel/access.h"
#include "channel/array-link.h"
#include "core/compat.h"
#include "test/antenna/array-fixture.h"

#include "ns3/constant-velocity-mobility-model.h"
#include "ns3/node.h"
#include "ns3/pointer.h"
#include "ns3/simulator.h"
#include "ns3/three-gpp-spectrum-propagation-loss-model.h"
#include "ns3/thz-matrix-channel-model.h"
#include "ns3/thz-phased-array-spectrum-propagation-loss-model.h"
#include "ns3/uinteger.h"
#include "ns3/uniform-planar-array.h"

#include <numeric>

using namespace ns3;
using namespace ns3::thz;

THZ_TEST_SUITE("thz-phased-array");

namespace
{

using ArrayModel = ThzPhasedArraySpectrumPropagationLossModel;

/** A node with a UniformPlanarArray of isotropic elements. It is also a PHY that keeps what it
 * gets. */
struct Station : SpectrumPhy
{
    Station(const Vector& position, uint32_t rows, uint32_t columns, double bearing)
        : mobility(CreateObject<ConstantVelocityMobilityModel>()),
          array(CreateObjectWithAttributes<UniformPlanarArray>("NumRows",
                                                               UintegerValue(rows),
                                                               "NumColumns",
                                                               UintegerValue(columns),
                                                               "BearingAngle",
                                                               DoubleValue(bearing)))
    {
        mobility->SetPosition(position);
        CreateObject<Node>()->AggregateObject(mobility);
        antenna = array;
        Aim({1, 0, 0});
    }

    /** Steer the array at a point. */
    void Aim(const Vector& point) const
    {
        auto weights = array->GetSteeringVector(Angles(point, mobility->GetPosition()));
        for (size_t i = 0; i < SizeOf(weights); ++i)
        {
            weights[i] /= std::sqrt(SizeOf(weights));
        }
        array->SetBeamformingVector(weights);
    }

    void SetDevice(Ptr<NetDevice>) override
    {
    }

    Ptr<NetDevice> GetDevice() const override
    {
        return nullptr;
    }

    void SetMobility(Ptr<MobilityModel>) override
    {
    }

    Ptr<MobilityModel> GetMobility() const override
    {
        return mobility;
    }

    void SetChannel(Ptr<SpectrumChannel>) override
    {
    }

    Ptr<const SpectrumModel> GetRxSpectrumModel() const override
    {
        return bands;
    }

    Ptr<Object> GetAntenna() const override
    {
        return antenna;
    }

    void StartRx(Ptr<SpectrumSignalParameters> params) override
    {
        received = params->psd;
    }

    Ptr<ConstantVelocityMobilityModel> mobility;
    Ptr<PhasedArrayModel> array;
    Ptr<Object> antenna;
    Ptr<const SpectrumModel> bands;
    Ptr<SpectrumValue> received;
};

Ptr<SpectrumSignalParameters>
MakeSignal(Ptr<const SpectrumModel> bands)
{
    const auto params = Create<SpectrumSignalParameters>();
    params->psd = Create<SpectrumValue>(bands);
    *params->psd = 1;
    return params;
}

/** @return the gain in each band */
std::vector<double>
Send(const PhasedArraySpectrumPropagationLossModel& model,
     const Station& tx,
     const Station& rx,
     Ptr<const SpectrumModel> bands)
{
    return fixture::ToValues(PsdOf(model.CalcRxPowerSpectralDensity(MakeSignal(bands),
                                                                    tx.mobility,
                                                                    rx.mobility,
                                                                    tx.array,
                                                                    rx.array)));
}

/** @return the gain in dB that one PHY gets from another in one band, through a channel */
double
Transmit(Ptr<SpectrumChannel> channel, Ptr<Station> tx, Ptr<Station> rx, double centre)
{
    rx->bands = ThzCreateBands(centre - 1e3, centre + 1e3, 1);
    channel->AddRx(rx);
    const auto signal = MakeSignal(rx->bands);
    signal->txPhy = tx;
    channel->StartTx(signal);
    Simulator::Run();
    return ToDb((*rx->received)[0]);
}

Ptr<ArrayModel>
MakeArrayModel(Ptr<fixture::Model> paths)
{
    return CreateObjectWithAttributes<ArrayModel>("PathModel", PointerValue(paths));
}

/** @return a room with smooth walls, no air and the field tracked */
Ptr<fixture::Model>
MakeSmoothRoom()
{
    return fixture::MakeModel(fixture::MakeRoom({6, 4, 3}, {0}), {{"DiffuseModel", "None"}});
}

/** @return the greatest difference of two spectra in dB, over a floor 30 dB under the strongest */
double
GetWorstDb(const std::vector<double>& gains, const std::vector<double>& expected)
{
    double worst = 0;
    for (size_t i = 0; i < gains.size(); ++i)
    {
        const double floor = 1e-3 * *std::max_element(expected.begin(), expected.end());
        const double error = std::abs(ToDb((gains[i] + floor) / (expected[i] + floor)));
        worst = error < worst ? worst : error;
    }
    return worst;
}

} // namespace

THZ_TEST(TheHelpersChannelShiftsTheBandsAndCountsBothArrays)
{
    ThzChannelHelper helper;
    helper.SetMedium("ns3::ThzChiralMedium");
    const auto tx = CreateObject<Station>(Vector(), 16, 16, 0);
    const auto rx = CreateObject<Station>(Vector(8, 6, 0), 16, 16, PI);
    tx->Aim({8, 6, 0});
    rx->Aim({});
    const auto channel = helper.CreateForArrays(F);
    THZ_EXPECT_NEAR(Transmit(channel, tx, rx, 28e9),
                    GetFriisDb(10, F) + 2 * ToDb(256),
                    1e-3,
                    "at 300 GHz");
    THZ_EXPECT(ThzChannelHelper::GetLossModel(channel)->GetMedium()->GetAbsorption(F) == 0,
               "its path model");
}

THZ_TEST(BeamsSquintAcrossTheBands)
{
    // 64 in a line, 30 degrees off broadside: (sin N x / N sin x)^2, x = (pi / 2) (df / f) sin(30
    // degrees)
    const Station tx({}, 1, 64, 0);
    const Station rx(thz::ToVector(1e4 * ToVec3(Bearing(30))), 1, 1, 0);
    tx.Aim(rx.mobility->GetPosition());
    const auto bands = ThzCreateBands(F - 35e9, F + 35e9, 70);
    std::vector<double> expected;
    for (auto band = bands->Begin(); band != bands->End(); ++band)
    {
        const double x = PI / 4 * (band->fc / F - 1);
        expected.push_back(Square(std::sin(64 * x) / std::sin(x)) / 64 *
                           FromDb(GetFriisDb(1e4, band->fc)));
    }
    THZ_EXPECT_NEAR(GetWorstDb(Send(*MakeArrayModel(MakeVacuum()), tx, rx, bands), expected),
                    0,
                    0.02,
                    "dB");
}

// Expected: the transfer function between two ThzArrayAntennaModels, which thz-array checks
THZ_TEST(InARoomTheyMatchOurOwnArraysBothWays)
{
    const auto paths = MakeSmoothRoom();
    const auto model = MakeArrayModel(paths);
    const Vector a(1, 1.2, 2.2);
    const Vector b(4.6, 3, 1);
    const Station tx(a, 8, 4, 0);
    const Station rx(b, 4, 8, PI / 2);
    const auto bands = ThzCreateBands(F - 10e9, F + 10e9, 21);
    std::vector<double> centres;
    std::transform(bands->Begin(), bands->End(), std::back_inserter(centres), [](auto& band) {
        return band.fc;
    });
    for (const Vector& aim : {b, Vector(4.6, -3, 1), b})
    {
        tx.Aim(aim);
        rx.Aim({1, aim.y > 0 ? 1.2 : -1.2, 2.2});
        std::vector<double> expected;
        for (const Complex& field : paths->GetTransferFunction(
                 ArrayAt(a, aim, "Rows=8|Columns=4"),
                 ArrayAt(b, {1, aim.y > 0 ? 1.2 : -1.2, 2.2}, "Rows=4|Columns=8|Normal=0:1:0"),
                 centres))
        {
            expected.push_back(std::norm(field));
        }
        THZ_EXPECT_NEAR(GetWorstDb(Send(*model, tx, rx, bands), expected),
                        0,
                        0.05,
                        "aimed at " << aim);
        THZ_EXPECT(Send(*model, rx, tx, bands) == Send(*model, tx, rx, bands), "reciprocal");
    }
}

THZ_TEST(EveryChangeShowsInTheNextSignal)
{
    const auto paths = MakeSmoothRoom();
    const auto model = MakeArrayModel(paths);
    const Station tx({1, 2, 1.2}, 4, 4, 0);
    const Station rx({5, 2, 1.2}, 4, 4, PI);
    const auto bands = ThzCreateBands(F - 1e9, F + 1e9, 4);
    const auto feet = StandingAt({3, 2.15, 0});
    const auto person = CreateObject<ThzBlocker>();
    person->AggregateObject(feet);
    const std::function<void()> changes[] = {
        [&] {
            tx.Aim({5, 2.5, 1.2});
        },
        [&] {
            rx.mobility->SetPosition({5, 2.0001, 1.2});
        },
        [&] {
            rx.array->SetAttribute("PolSlantAngle", DoubleValue(0.5));
            rx.Aim({});
        },
        [&] {
            tx.array->SetAttribute("BearingAngle", DoubleValue(0.2));
            tx.Aim({5, 2.5, 1.2});
        },
        [&] { paths->GetScene()->AddBlocker(person); },
        [&] {
            feet->SetPosition({3, 2, 0});
        },
        [&] { paths->SetAttribute("MaxReflections", UintegerValue(1)); },
        [&] { paths->GetMedium()->SetAttribute("AbsorptionModel", StringValue("ItuP676")); },
        [&] {
            paths->SetAttribute("CacheLimit", UintegerValue(0));
            tx.Aim({});
        }};
    for (const auto& change : changes)
    {
        const auto before = Send(*model, tx, rx, bands);
        change();
        const auto after = Send(*model, tx, rx, bands);
        THZ_EXPECT(after != before && after == Send(*MakeArrayModel(paths), tx, rx, bands),
                   "change " << &change - changes);
    }
}

THZ_TEST(AWalkerGetsWhatItWouldAtRestThere)
{
    const auto paths = MakeSmoothRoom();
    const auto model = MakeArrayModel(paths);
    const auto matrices = CreateObjectWithAttributes<ThreeGppSpectrumPropagationLossModel>(
        "ChannelModel",
        PointerValue(
            CreateObjectWithAttributes<ThzMatrixChannelModel>("PathModel", PointerValue(paths))));
    const Station tx({1, 1.2, 2.2}, 2, 2, 0);
    const Station walker({4.6, 3, 1}, 2, 2, PI);
    const Station stander({}, 2, 2, PI);
    tx.Aim({4.6, 3, 1});
    walker.Aim({1, 1.2, 2.2});
    stander.array->SetBeamformingVector(walker.array->GetBeamformingVector());
    walker.mobility->SetVelocity({0.6, -0.8, 0});
    const auto bands = ThzCreateBands(F - 2e8, F + 2e8, 16);
    for (int step = 0; step < 12; ++step)
    {
        Simulator::Stop(MicroSeconds(430));
        Simulator::Run();
        stander.mobility->SetPosition(walker.mobility->GetPosition());
        const auto expected = Send(*model, tx, stander, bands);
        THZ_EXPECT_NEAR(GetWorstDb(Send(*model, tx, walker, bands), expected),
                        0,
                        0.2,
                        "step " << step);
        if constexpr (!HAS_PORTS<PhasedArrayModel>) // later releases may conjugate one end's
                                                    // weights
        {
            THZ_EXPECT_NEAR(GetWorstDb(Send(*matrices, walker, tx, bands), expected),
                            0,
                            0.3,
                            "as a matrix, step " << step);
            THZ_EXPECT_NEAR(GetWorstDb(Send(*matrices, tx, walker, bands), expected),
                            0,
                            0.3,
                            "and back, step " << step);
        }
    }
}

// Expected: the mean diffuse power between two isotropic ends
THZ_TEST(DiffusePowerReachesTheArrays)
{
    const auto scene = fixture::MakeFloor(20, {0.3e-3});
    const auto mean = fixture::MakeModel(scene, {{"DirectPath", "false"}});
    const auto faded =
        fixture::MakeModel(scene, {{"DirectPath", "false"}, {"DiffuseFading", "true"}});
    const Station tx({-1, 0, 2}, 1, 1, 0);
    const Station rx({1, 0, 2}, 1, 1, 0);
    const auto bands = ThzCreateBands(F - 30e9, F + 30e9, 300);
    const auto gains = Send(*MakeArrayModel(faded), tx, rx, bands);
    THZ_EXPECT_NEAR(ToDb(std::accumulate(gains.begin(), gains.end(), 0.0) /
                         Sum(*mean->GetGain(tx.mobility, rx.mobility, bands))),
                    0,
                    1.5,
                    "dB");
    THZ_EXPECT_TEXT(WarningsOf([&] { Send(*MakeArrayModel(mean), tx, rx, bands); }),
                    "DiffuseFading off");
}

// Expected: a spherical wave between each two elements, which only like polarisations pass
THZ_TEST(PortsAndPolarisationsGetTheirOwnFields)
{
    Ports ports;
    for (uint32_t polarization : {0, 1})
    {
        for (double y : {-40.0, 40.0})
        {
            const auto first = static_cast<uint32_t>(ports.places.size());
            ports.places.insert(ports.places.end(), {{0, y, -0.25}, {0, y, 0.25}});
            ports.ports.push_back({{first, first + 1}, polarization});
        }
    }
    ports.polarizations = 2;
    ports.getField = [](const Vec3& d, uint32_t polarization) {
        return polarization ? Cross(Across(d), d) : Across(d);
    };
    const auto paths = fixture::MakeModel(nullptr);
    paths->SetMedium(MakeMedium("Chiral"));
    const Vec3 ends[] = {{4, 1, 0}, {}};
    ArrayLink link(ChannelAccess::GetPropagation(*paths),
                   *paths->GetMedium(),
                   {{{ends[0], ports}, {ends[1], ports}}},
                   {F},
                   0);
    const std::vector<Complex> weights{0.6, {0, 0.8}, 0, 0, 0, 0, 0, 0};
    const auto& response = link.GetResponse({weights.data(), weights.data()}, {});
    for (size_t pair = 0; pair < 16; ++pair)
    {
        Complex expected = 0;
        for (size_t n = 0; n < 4; ++n)
        {
            expected += weights[n / 2] * weights[n % 2] *
                        GetGreen(ends[0] + WAVELENGTH * ports.places[pair / 4 * 2 + n / 2],
                                 ends[1] + WAVELENGTH * ports.places[pair % 4 * 2 + n % 2],
                                 F);
        }
        // Level fields that face each other are opposed
        const double match = pair / 8 != pair % 4 / 2 ? 0 : pair < 8 ? 1 : -1;
        THZ_EXPECT_NEAR(std::abs(response[pair] / expected - match), 0, 0.02, "pair " << pair);
    }
}

THZ_TEST(AnAntennaThatWouldBeIgnoredIsAnErrorOrCounts)
{
    ThzChannelHelper helper;
    helper.SetMedium("ns3::ThzChiralMedium");
    const auto tx = CreateObject<Station>(Vector(), 4, 4, 0);
    const auto rx = CreateObject<Station>(Vector(100, 0, 0), 4, 4, PI);
    THZ_EXPECT_TEXT(ErrorOf([&] { Transmit(helper.Create(), tx, rx, F); }), "CreateForArrays");
    rx->antenna = nullptr;
    THZ_EXPECT_TEXT(ErrorOf([&] { Transmit(helper.Create(), tx, rx, F); }), "CreateForArrays");

    // The signal names no antenna, but its PHY has one
    tx->antenna = MakeAntenna("Horn", "Gain=20");
    THZ_EXPECT_NEAR(Transmit(helper.Create(), tx, rx, F), GetFriisDb(100, F) + 20, 1e-3, "a horn");

    const auto model = CreateObject<ArrayModel>();
    const auto signal = MakeSignal(rx->bands);
    THZ_EXPECT_TEXT(ErrorOf([&] {
                        model->CalcRxPowerSpectralDensity(signal,
                                                          tx->mobility,
                                                          rx->mobility,
                                                          tx->array,
                                                          nullptr);
                    }),
                    "a PhasedArrayModel on every PHY");
    THZ_EXPECT_TEXT(
        ErrorOf([&] { ThzChannelHelper::SetAntenna(helper.CreateForArrays(), tx, nullptr); }),
        "no effect");
    THZ_EXPECT_TEXT(ErrorOf([&] { helper.CreateForArrays(-1); }), "the carrier is -1");
    helper.SetChannel("ns3::SingleModelSpectrumChannel");
    THZ_EXPECT_TEXT(ErrorOf([&] { helper.CreateForArrays(); }), "ignores arrays");
    model->Dispose();
    THZ_EXPECT_TEXT(ErrorOf([&] { model->GetPathModel(); }), "after Dispose");
}
