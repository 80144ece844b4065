// SPDX-License-Identifier: GPL-2.0-only

// ns-3's own arrays on the terahertz channel.

#include "channel/access.h"
#include "channel/array-link.h"
#include "core/compat.h"
#include "test/antenna/array-fixture.h"

#include "ns3/boolean.h"
#include "ns3/constant-velocity-mobility-model.h"
#include "ns3/node.h"
#include "ns3/pointer.h"
#include "ns3/simulator.h"
#include "ns3/three-gpp-spectrum-propagation-loss-model.h"
#include "ns3/thz-blocker.h"
#include "ns3/thz-matrix-channel-model.h"
#include "ns3/thz-phased-array-spectrum-propagation-loss-model.h"
#include "ns3/uinteger.h"
#include "ns3/uniform-planar-array.h"

#include <numeric>

#ifdef __SANITIZE_ADDRESS__
#include <sanitizer/lsan_interface.h>
#endif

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

Ptr<PhasedArraySpectrumPropagationLossModel>
MakeMatrixModel(Ptr<fixture::Model> paths)
{
    return CreateObjectWithAttributes<ThreeGppSpectrumPropagationLossModel>(
        "ChannelModel",
        PointerValue(
            CreateObjectWithAttributes<ThzMatrixChannelModel>("PathModel", PointerValue(paths))));
}

/** @return whether ns-3's 3GPP loss model conjugates the receiver's weights, as from 3.47 on */
bool
ConjugatesTheReceiver()
{
    const Station tx({}, 1, 1, 0);
    const Station rx(thz::ToVector(10 * ToVec3(Bearing(30))), 1, 2, 0);
    rx.Aim({});
    const auto bands = ThzCreateBands(F - 1e3, F + 1e3, 1);
    return ToDb(Send(*MakeMatrixModel(MakeVacuum()), tx, rx, bands)[0]) < GetFriisDb(10, F);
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
    const auto exact = MakeArrayModel(MakeSmoothRoom());
    exact->GetPathModel()->SetAttribute("Reuse", BooleanValue(false));
    const auto matrices = MakeMatrixModel(paths);
    const Station tx({1, 1.2, 2.2}, 2, 2, 0);
    const Station walker({4.6, 3, 1}, 2, 2, PI);
    const Station stander({}, 2, 2, PI);
    tx.Aim({4.6, 3, 1});
    walker.Aim({1, 1.2, 2.2});
    stander.array->SetBeamformingVector(walker.array->GetBeamformingVector());
    walker.mobility->SetVelocity({0.6, -0.8, 0});
    const auto bands = ThzCreateBands(F - 2e8, F + 2e8, 16);
    const bool conjugates = ConjugatesTheReceiver();
    const auto sendAsMatrix = [&](const Station& from, const Station& to) {
        const auto weights = to.array->GetBeamformingVector();
        auto given = weights;
        for (size_t i = 0; conjugates && i < SizeOf(given); ++i)
        {
            given[i] = std::conj(given[i]);
        }
        to.array->SetBeamformingVector(given);
        auto gains = Send(*matrices, from, to, bands);
        to.array->SetBeamformingVector(weights);
        return gains;
    };
    for (int step = 0; step < 12; ++step)
    {
        Simulator::Stop(MicroSeconds(430));
        Simulator::Run();
        stander.mobility->SetPosition(walker.mobility->GetPosition());
        const auto expected = Send(*exact, tx, stander, bands);
        THZ_EXPECT_NEAR(GetWorstDb(Send(*model, tx, walker, bands), expected),
                        0,
                        0.2,
                        "step " << step);
        THZ_EXPECT_NEAR(GetWorstDb(sendAsMatrix(walker, tx), expected),
                        0,
                        0.3,
                        "as a matrix, step " << step);
        THZ_EXPECT_NEAR(GetWorstDb(sendAsMatrix(tx, walker), expected),
                        0,
                        0.3,
                        "and back, step " << step);
    }
}

// Expected: the same link with Reuse=false, and for another order of calls the same bits
THZ_TEST(WalkersAndPeopleInTheOfficeStayRight)
{
    const auto scene = CreateObjectWithAttributes<ThzScene>("File", StringValue("office"));
    const auto person = fixture::At({});
    scene->AddBlocker(CreateObjectWithAttributes<ThzBlocker>("Mobility", PointerValue(person)));
    const auto make = [&](const char* reuse) {
        return MakeArrayModel(
            fixture::MakeModel(scene, {{"DiffuseModel", "None"}, {"Reuse", reuse}}));
    };
    const auto model = make("true");
    const auto exact = make("false");
    const auto bands = ThzCreateBands(F - 1e9, F + 1e9, 16);
    for (const uint32_t size : {4, 16})
    {
        const Station tx({1.2034, 3.0012, 1.3}, size, size, 0);
        const Station rx({5.8071, 3.0523, 1.1}, size, size, PI);
        tx.Aim(rx.mobility->GetPosition());
        rx.Aim(tx.mobility->GetPosition());
        std::vector<double> powers;
        for (int step = 0; step < 40; ++step)
        {
            person->SetPosition({3.1, 2.68 + 0.0083 * step, 0});
            rx.mobility->SetPosition({5.8071 + 0.0007 * step, 3.0523, 1.1});
            const auto gains = Send(*model, tx, rx, bands);
            THZ_EXPECT_NEAR(GetWorstDb(gains, Send(*exact, tx, rx, bands)),
                            0,
                            0.2,
                            size << " rows, step " << step);
            THZ_EXPECT(step % 8 != 7 || gains == Send(*make("true"), rx, tx, bands),
                       "with nothing kept, and the other way");
            powers.push_back(std::accumulate(gains.begin(), gains.end(), 0.0));
        }
        THZ_EXPECT(powers.back() < powers.front() / 4, "the person blocks");
    }
}

// Expected: the mean diffuse power between two isotropic ends
THZ_TEST(DiffusePowerFollowsAWalker)
{
    const auto scene = fixture::MakeFloor(20, {0.3e-3});
    const auto mean = fixture::MakeModel(scene, {{"DirectPath", "false"}});
    const auto model = MakeArrayModel(
        fixture::MakeModel(scene, {{"DirectPath", "false"}, {"DiffuseFading", "true"}}));
    const Station tx({-1, 0, 2}, 1, 1, 0);
    const Station rx({}, 1, 1, 0);
    const auto bands = ThzCreateBands(F - 30e9, F + 30e9, 60);
    double faded = 0;
    double expected = 0;
    for (int step = 0; step < 100; ++step)
    {
        rx.mobility->SetPosition({1.0013 + 0.0171 * step, 0, 2});
        const auto gains = Send(*model, tx, rx, bands);
        faded += std::accumulate(gains.begin(), gains.end(), 0.0);
        expected += Sum(*mean->GetGain(tx.mobility, rx.mobility, bands));
    }
    THZ_EXPECT_NEAR(ToDb(faded / expected), 0, 1, "dB");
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
    const auto visitAll = [&](const FieldVisitor& visit) {
        ChannelAccess::GetPropagation(*paths).VisitFields({ToVector(ends[0])},
                                                          {ToVector(ends[1])},
                                                          {F},
                                                          visit);
    };
    ArrayLink link(visitAll, *paths->GetMedium(), {{{ends[0], ports}, {ends[1], ports}}}, {F}, 0);
    const std::vector<Complex> weights{0.6, {0, 0.8}, 0, 0, 0, 0, 0, 0};
    const ArrayLink::Weighting both{weights, 1};
    const auto& response = link.GetResponse({&both, &both}, {});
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

// Expected: the same waves, with the elements and ports in the order that UniformPlanarArray
// documents. The weights are real, since ns-3's own model conjugates one end's from 3.47 on.
THZ_TEST(TheChannelMatrixHoldsTheFieldBetweenEachTwoPorts)
{
    const auto paths = MakeVacuum();
    paths->SetAttribute("Polarization", StringValue("Tracked"));
    const Station wide({}, 1, 4, 0);
    const Station narrow({4, 1.5, 0}, 1, 2, 0);
    const std::vector<double> weights{0.6, 0.8};
    const auto getField = [&](size_t ofWide, size_t ofNarrow) {
        Complex field = 0;
        for (size_t n = 0; n < 4 && ofWide / 2 == ofNarrow; ++n)
        {
            const size_t column = ofWide % 2 * 2 + n / 2;
            field += weights[n / 2] * weights[n % 2] *
                     GetGreen({0, (column - 1.5) * WAVELENGTH / 2, 0},
                              {4, 1.5 + (n % 2 - 0.5) * WAVELENGTH / 2, 0},
                              F);
        }
        return ofNarrow == 0 ? field : -field; // level fields that face each other are opposed
    };
    const auto check = [&](const auto& model, bool isBack, const auto& signal, auto& array) {
        if constexpr (!HAS_PORTS<std::decay_t<decltype(array)>>)
        {
            Skip("arrays have ports from ns-3.41 on");
        }
        else
        {
            const Station& tx = isBack ? narrow : wide;
            const Station& rx = isBack ? wide : narrow;
            const size_t txPorts = isBack ? 2 : 4;
            const auto precoder =
                Create<std::decay_t<decltype(*signal->precodingMatrix)>>(txPorts, 2, 1);
            for (size_t i = 0; i < 2 * txPorts; ++i)
            {
                (*precoder)(i / 2, i % 2, 0) = std::polar(0.1 * (i + 1), 0.7 * i * i);
            }
            *signal->psd = 9;
            signal->precodingMatrix = precoder;
            const auto received = model->CalcRxPowerSpectralDensity(signal,
                                                                    tx.mobility,
                                                                    rx.mobility,
                                                                    tx.array,
                                                                    rx.array);
            double power = 0;
            for (size_t r = 0; r < 6 - txPorts; ++r)
            {
                Complex streams[2];
                for (size_t t = 0; t < txPorts; ++t)
                {
                    const Complex field = 3.0 * (isBack ? getField(r, t) : getField(t, r));
                    THZ_EXPECT_NEAR(std::abs((*received->spectrumChannelMatrix)(r, t, 0) - field),
                                    0,
                                    2e-3 * std::abs(3.0 * getField(0, 0)),
                                    model->GetInstanceTypeId() << ", port " << t << " to " << r);
                    streams[0] += field * (*precoder)(t, 0, 0);
                    streams[1] += field * (*precoder)(t, 1, 0);
                }
                power += std::norm(streams[0]) + std::norm(streams[1]);
            }
            THZ_EXPECT_NEAR(ToDb((*received->psd)[0] / power), 0, 0.02, "the precoded power");
        }
    };
    wide.array->SetAttributeFailSafe("NumHorizontalPorts", UintegerValue(2));
    for (const Station* station : {&wide, &narrow})
    {
        station->array->SetAttributeFailSafe("IsDualPolarized", BooleanValue(true));
        PhasedArrayModel::ComplexVector all(CountElements(*station->array));
        all[0] = weights[0];
        all[1] = weights[1];
        station->array->SetBeamformingVector(all);
    }
    for (const auto& model : {Ptr<PhasedArraySpectrumPropagationLossModel>(MakeArrayModel(paths)),
                              MakeMatrixModel(paths)})
    {
        for (const bool isBack : {false, true})
        {
            check(model, isBack, MakeSignal(ThzCreateBands(F - 1e3, F + 1e3, 1)), *wide.array);
        }
    }
}

// Expected: Friis's law at each band's own centre. ns-3.37 keeps the order of a SpectrumModel's
// bands, and 3.48 sorts them.
THZ_TEST(BandsOutOfOrderGetTheirOwnGainsOrAreRefused)
{
    const Station tx({}, 1, 1, 0);
    const Station rx({10, 0, 0}, 1, 1, 0);
    Bands list;
    for (const double centre : {310e9, 150e9, 900e9, 290e9, 300e9})
    {
        list.push_back({centre - 1e6, centre, centre + 1e6});
    }
    const auto bands = Create<SpectrumModel>(list);
    const auto check = [&](const std::vector<double>& gains, const char* what) {
        for (size_t i = 0; i < list.size(); ++i)
        {
            THZ_EXPECT_NEAR(ToDb(gains.at(i)), GetFriisDb(10, bands->Begin()[i].fc), 1e-3, what);
        }
    };
    check(fixture::Send(MakeVacuum(), tx.mobility, rx.mobility, bands), "without arrays");
    const auto send = [&] { return Send(*MakeArrayModel(MakeVacuum()), tx, rx, bands); };
    if (bands->Begin()->fc == 150e9)
    {
        check(send(), "with arrays");
    }
    else
    {
        THZ_EXPECT_TEXT(ErrorOf(send), "needs rising frequencies");
    }
}

THZ_TEST(AnAntennaThatWouldBeIgnoredIsAnErrorOrCounts)
{
#ifdef __SANITIZE_ADDRESS__
    const __lsan::ScopedDisabler leaks; // ns-3 never frees an event that throws
#endif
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
