// SPDX-License-Identifier: GPL-2.0-only

// Lenses and chiral media through the loss model.

#include "test/antenna/antenna-fixture.h"

#include "ns3/boolean.h"
#include "ns3/double.h"
#include "ns3/half-duplex-ideal-phy.h"
#include "ns3/packet.h"
#include "ns3/simulator.h"
#include "ns3/spectrum-signal-parameters.h"
#include "ns3/string.h"
#include "ns3/thz-atmosphere.h"
#include "ns3/thz-channel-helper.h"
#include "ns3/thz-noise.h"

using namespace ns3;
using namespace ns3::thz;

THZ_TEST_SUITE("thz-beam-link");

namespace
{

using Model = ThzSpectrumPropagationLossModel;

constexpr double F = 300e9;
constexpr double WAVELENGTH = LIGHT_SPEED / F;
const std::string RIGHT = "Polarization=RightCircular";
const std::string LEFT = "Polarization=LeftCircular";

/** @return a loss model; a chiral medium with no attributes is a vacuum */
Ptr<Model>
MakeModel(Ptr<ThzMedium> medium = MakeMedium("Chiral"), Ptr<ThzScene> scene = nullptr)
{
    auto model = CreateObject<Model>();
    model->SetMedium(medium);
    model->SetScene(scene);
    return model;
}

/** @return an isotropic end on the x axis, with a polarisation */
ThzEnd
EndAt(double x, const std::string& polarization = "")
{
    return {{x, 0, 0}, MakeAntenna("Isotropic", polarization)};
}

/** @return a link's linear gain in a narrow band */
double
GetGain(Ptr<Model> model, const ThzEnd& tx, const ThzEnd& rx, double frequency = F)
{
    return (*model->GetGain(tx, rx, ThzCreateBands(frequency - 1e3, frequency + 1e3, 1)))[0];
}

/** @return the linear gain of the paths that bounce once */
double
GetEcho(Ptr<Model> model, const ThzEnd& tx, const ThzEnd& rx)
{
    double gain = 0;
    for (const ThzPath& path : model->GetPaths(tx, rx, F))
    {
        gain += path.order == 1 ? path.gain : 0;
    }
    return gain;
}

/** Add an upright sheet, 2 m high, between two points of the plane z = 0. */
void
AddSheet(Ptr<ThzScene> scene,
         Vector a,
         Vector b,
         const std::string& name,
         const std::string& attributes)
{
    scene->SetMaterial(
        name,
        ThzCommandLine::Create<ThzMaterial>(name, "ns3::ThzMaterial[" + attributes + "]"));
    scene->AddPolygon({{a.x, a.y, -1}, {b.x, b.y, -1}, {b.x, b.y, 1}, {a.x, a.y, 1}}, name);
}

/** @return a scene with one sheet across the x axis, at x = 1 */
Ptr<ThzScene>
MakeSheet(const std::string& attributes)
{
    auto scene = CreateObject<ThzScene>();
    AddSheet(scene, {1, -1, 0}, {1, 1, 0}, "sheet", attributes);
    return scene;
}

/** @return the overlap of two equal waists that face each other, in dB */
double
GetOverlapDb(double waist, double distance, double frequency)
{
    return -ToDb(1 + Square(LIGHT_SPEED / frequency * distance / (2 * PI * waist * waist)));
}

/** A stock PHY that keeps the last signal to reach it, and counts whole packets. */
class Listener : public HalfDuplexIdealPhy
{
  public:
    void StartRx(Ptr<SpectrumSignalParameters> signal) override
    {
        psd = signal->psd->Copy();
        HalfDuplexIdealPhy::StartRx(signal);
    }

    void Count(Ptr<Packet>)
    {
        ++packets;
    }

    Ptr<SpectrumValue> psd;
    int packets{0};
};

/** Which effects a link has. */
struct Effects
{
    bool humid{true};
    bool rough{true};
    bool chiral{true};
    bool lenses{true};
    bool diffuse{false};
};

/** What a packet met. */
struct Reception
{
    std::vector<double> snrDb;
    bool delivered;
};

/**
 * Send a packet from the origin through a panel, off the wall y = 1 at 45 degrees, to x = 2.
 * A screen stops the direct path.
 */
Reception
SendPacket(const Effects& effects, Ptr<const SpectrumModel> bands)
{
    auto scene = CreateObject<ThzScene>();
    AddSheet(
        scene,
        {-1, 1, 0},
        {3, 1, 0},
        "wall",
        Text("RefractiveIndex=2|CorrelationLength=2.3e-3|HeightStdDev=", effects.rough ? 8e-5 : 0));
    AddSheet(scene,
             {0.3, 0.7, 0},
             {0.7, 0.3, 0},
             "panel",
             Text("RefractiveIndex=1.2|Thickness=0.004|Chirality=", effects.chiral ? 0.03 : 0));
    AddSheet(scene, {1, -0.5, 0}, {1, 0.5, 0}, "screen", "Preset=absorber");
    ThzChannelHelper helper;
    helper.SetMedium("ns3::ThzAtmosphere",
                     "RelativeHumidity",
                     DoubleValue(90),
                     "AbsorptionModel",
                     StringValue(effects.humid ? "ItuP676" : "None"));
    helper.SetScene(scene);
    helper.SetLossAttribute("MaxReflections", StringValue("1"));
    helper.SetLossAttribute("Diffraction", StringValue("false")); // so that one path is left
    helper.SetLossAttribute("DiffuseModel", StringValue(effects.diffuse ? "Kirchhoff" : "None"));
    const auto channel = helper.Create();

    const auto noise = ThzCreateThermalNoise(bands, 296);
    const auto sent = Create<SpectrumValue>(bands);
    *sent = 1e-3 / 40e9;
    const std::array<Ptr<Listener>, 2> phys{CreateObject<Listener>(), CreateObject<Listener>()};
    for (size_t i = 0; i < phys.size(); ++i)
    {
        phys[i]->SetMobility(StandingAt({2.0 * i, 0, 0}));
        phys[i]->SetChannel(channel);
        phys[i]->SetTxPowerSpectralDensity(sent);
        phys[i]->SetNoisePowerSpectralDensity(noise);
        phys[i]->SetRate(DataRate("20Gbps"));
        phys[i]->SetGenericPhyRxEndOkCallback(MakeCallback(&Listener::Count, PeekPointer(phys[i])));
        if (effects.lenses)
        {
            phys[i]->SetAntenna(MakeAntenna("Lens", "BeamWaist=0.008|AimPoint=1:1:0"));
        }
        channel->AddRx(phys[i]);
    }
    phys[0]->StartTx(Create<Packet>(10000));
    Simulator::Run();

    Reception reception{{}, phys[1]->packets == 1};
    for (size_t i = 0; i < bands->GetNumBands(); ++i)
    {
        reception.snrDb.push_back(phys[1]->psd ? ToDb((*phys[1]->psd)[i] / (*noise)[i]) : -FAR);
    }
    Simulator::Destroy();
    phys[0]->Dispose();
    phys[1]->Dispose();
    return reception;
}

} // namespace

THZ_TEST(LensesGiveTheOverlapTable)
{
    const auto model = MakeModel();
    const ThzEnd tx{{}, MakeAntenna("Lens", "BeamWaist=0.008")};
    const auto lens = MakeAntenna("Lens", "BeamWaist=0.008|AimPoint=0:0:0");
    for (const auto& [z, db] :
         {std::pair{0.1, -0.260}, {1.0, -8.559}, {10.0, -27.914}, {100.0, -47.907}})
    {
        THZ_EXPECT_NEAR(ToDb(GetGain(model, tx, {{z, 0, 0}, lens})), db, 0.01, z << " m");
    }
    // Over a decade of frequency the link goes from the far field to the near field.
    const auto bands = ThzCreateBands(0.1e12, 1e12, 900);
    const auto gain = model->GetGain(tx, {{1, 0, 0}, lens}, bands);
    for (size_t i = 0; i < bands->GetNumBands(); ++i)
    {
        const double f = (bands->Begin() + i)->fc;
        THZ_EXPECT_NEAR(ToDb((*gain)[i]), GetOverlapDb(0.008, 1, f), 0.01, f << " Hz");
    }
}

THZ_TEST(ABeamOverlapsByAMirrorAsByItsImage)
{
    // A metal returns all but 0.02 dB. The receiver is off the beam, and turned.
    const auto mirrored = MakeModel(MakeMedium("Chiral"), MakeSheet("Preset=metal"));
    const ThzEnd tx{{0.8, 0, 0}, MakeAntenna("Lens", "BeamWaist=0.008|Direction=1:1:0")};
    for (double turn : {-0.05, 0.05})
    {
        const ThzEnd rx{{0.8, 0.41, 0},
                        MakeAntenna("Lens", "BeamWaist=0.01|Direction=1:", turn - 1, ":0")};
        const auto image = MakeAntenna("Lens", "BeamWaist=0.01|Direction=-1:", turn - 1, ":0");
        THZ_EXPECT_NEAR(ToDb(GetGain(mirrored, tx, rx)),
                        GetCouplingDb(tx.antenna, image, {0.4, 0.41, 0}, F),
                        0.02,
                        "turned by " << turn);
    }
}

THZ_TEST(TheEmpiricalLawReplacesFriis)
{
    const auto model = MakeModel();
    const ThzEnd tx{{}, MakeAntenna("EmpiricalLens")};
    const auto at = [&](double x, double y) {
        return ToDb(
            GetGain(model, tx, {{x, y, 0}, MakeAntenna("EmpiricalLens", "AimPoint=0:0:0")}));
    };
    for (const auto& [d, db] : {std::pair{0.08, -4.494}, {0.2, -9.270}, {1.0, -24.019}})
    {
        THZ_EXPECT_NEAR(at(d, 0), ToDb(Square(WAVELENGTH)) + db, 0.01, d << " m");
    }
    THZ_EXPECT_NEAR(at(0.1, 0) - at(0.08, 0.06), 40.7, 0.1, "the calibration point");
}

THZ_TEST(TheStrongestPathIsTheWallOnceTheDirectOneIsBlocked)
{
    const auto scene = CreateObject<ThzScene>();
    AddSheet(scene, {-1, 1, 0}, {3, 1, 0}, "mirror", "Preset=metal");
    AddSheet(scene, {-1, -0.8, 0}, {3, -0.8, 0}, "nearer", "RefractiveIndex=1.3");
    const auto model = MakeModel(MakeMedium("Chiral"), scene);
    const std::array ends{StandingAt({}), StandingAt({2, 0, 0})};
    for (size_t i = 0; i < ends.size(); ++i)
    {
        const auto lens = MakeAntenna("Lens", "BeamWaist=0.008");
        lens->TrackStrongestPath(ends[1 - i]);
        model->SetAntenna(ends[i], lens);
    }
    const auto bands = ThzCreateBands(F - 1e6, F + 1e6, 1);
    const auto gainDb = [&] { return ToDb((*model->GetGain(ends[0], ends[1], bands))[0]); };
    THZ_EXPECT_NEAR(gainDb(), GetOverlapDb(0.008, 2, F), 0.01, "in the open");

    const auto feet = StandingAt({1, 0, -1});
    const auto person = CreateObject<ThzBlocker>();
    person->AggregateObject(feet);
    scene->AddBlocker(person);
    THZ_EXPECT_NEAR(gainDb(),
                    GetOverlapDb(0.008, std::sqrt(8), F),
                    0.3,
                    "by the mirror, past a person's edge");
    feet->SetPosition({10, 0, -1});
    THZ_EXPECT_NEAR(gainDb(), GetOverlapDb(0.008, 2, F), 0.01, "in the open again");
}

THZ_TEST(TheScalarChiralLossIsThePapers)
{
    // Vegni and Loscri's equation 39: 20 log(4 pi d f n / c) + 4.343 gamma d.
    const std::tuple<const char*, double, double, double> cases[] = {
        {"Preset=LowChirality", 1, 1e12, 98.06},
        {"Preset=LowChirality|Permittivity=3", 1, 1e12, 101.07},
        {"Preset=LowChirality|Permittivity=12", 1, 1e12, 106.19},
        {"Preset=LowChirality", 1, 60e12, 98.06 + 35.563},
        {"Preset=GiantOpticalActivity", 1e-3, 1e12, 64.75},
        {"Preset=GiantOpticalActivity", 1e-2, 10e12, 104.78},
        {"Preset=GiantOpticalActivity", 10, 1e12, 170.81}};
    for (const auto& [attributes, d, f, loss] : cases)
    {
        const auto model = MakeModel(MakeMedium("Chiral", attributes));
        THZ_EXPECT_NEAR(-ToDb(GetGain(model, EndAt(0, RIGHT), EndAt(d, RIGHT), f)),
                        loss,
                        0.01,
                        "circular, " << attributes);
        model->SetAttribute("Polarization", StringValue("Te"));
        THZ_EXPECT_NEAR(-ToDb(GetGain(model, EndAt(0), EndAt(d), f)), loss, 0.01, attributes);
    }
}

THZ_TEST(AQuarterTurnNullsACoPolarLinkAndFillsACrossPolarOne)
{
    // The field turns by 2 pi f xi d / c: 3.602 degrees a millimetre.
    const auto model = MakeModel(MakeMedium("Chiral", "Chirality=0.01"));
    const auto share = [&](double d, const std::string& to) {
        return GetGain(model, EndAt(0), EndAt(d, to)) /
               FromDb(GetFriisDb(d, F * std::sqrt(1.0001)));
    };
    const double quarter = WAVELENGTH / 0.04;
    THZ_EXPECT_NEAR(share(quarter, ""), 0, 1e-6, "co-polar");
    THZ_EXPECT_NEAR(share(quarter, "Tilt=90"), 1, 1e-4, "cross-polar");
    THZ_EXPECT_NEAR(share(0.01, ""), Square(std::cos(36.025 * PI / 180)), 1e-4, "after 10 mm");
    // The right-hand wave lags, so the field turns anticlockwise as the sender sees it, and
    // clockwise as the receiver does.
    THZ_EXPECT_NEAR(share(quarter / 2, "Tilt=45"), 1, 1e-4, "the sense");
}

THZ_TEST(ACircularLinkSeesNoRipple)
{
    const auto model = MakeModel(MakeMedium("Chiral", "Chirality=0.01"));
    const auto bands = ThzCreateBands(250e9, 350e9, 500);
    const auto linear = model->GetGain(EndAt(0), EndAt(0.5), bands);
    const auto same = model->GetGain(EndAt(0, LEFT), EndAt(0.5, LEFT), bands);
    const auto opposite = model->GetGain(EndAt(0, LEFT), EndAt(0.5, RIGHT), bands);
    for (size_t i = 0; i < bands->GetNumBands(); ++i)
    {
        // The mean of cos^2 over a band of width B is (1 + cos(2 angle) sinc(2 turn over B / 2))
        // / 2.
        const double f = (bands->Begin() + i)->fc;
        const double friis = FromDb(GetFriisDb(0.5, f * std::sqrt(1.0001)));
        const double perHertz = 2 * PI * 0.01 * 0.5 / LIGHT_SPEED;
        const double sinc = std::sin(perHertz * 0.2e9) / (perHertz * 0.2e9);
        THZ_EXPECT_NEAR((*linear)[i] / friis, (1 + sinc * std::cos(2 * perHertz * f)) / 2, 2e-3, f);
        THZ_EXPECT_NEAR((*same)[i] / friis, 1, 2e-3, "the same hand, " << f);
        THZ_EXPECT_NEAR((*opposite)[i] / friis, 0, 1e-9, "opposite hands, " << f);
    }
}

THZ_TEST(DichroismAbsorbsOneHandMore)
{
    const auto model = MakeModel(MakeMedium("Chiral", "Dichroism=1e-4|AbsorptionCoefficient=2"));
    const double dichroic = 4 * PI * 1e-4 / WAVELENGTH;
    for (const auto& [hand, k] : {std::pair{RIGHT, 2 - dichroic}, {LEFT, 2 + dichroic}})
    {
        THZ_EXPECT_NEAR(ToDb(GetGain(model, EndAt(0, hand), EndAt(3, hand))),
                        GetFriisDb(3, F) - DB_PER_E * 3 * k,
                        0.01,
                        hand);
    }
    THZ_EXPECT_TEXT(ErrorOf([&] { GetGain(model, EndAt(0), EndAt(3), 1e12); }), "would amplify");
}

THZ_TEST(AMirrorSwapsTheHandsAndUndoesTheTurn)
{
    // Out for 1 m and back for 0.75 m, at 360 degrees a metre: a quarter turn is left.
    const auto model =
        MakeModel(MakeMedium("Chiral", "Chirality=", WAVELENGTH), MakeSheet("Preset=metal"));
    const auto share = [&](const ThzEnd& tx, const ThzEnd& rx) {
        return GetEcho(model, tx, rx) / FromDb(GetFriisDb(2 - tx.position.x - rx.position.x, F));
    };
    THZ_EXPECT_NEAR(share(EndAt(0, RIGHT), EndAt(0.25, LEFT)), 1, 0.01, "right returns as left");
    THZ_EXPECT_NEAR(share(EndAt(0, RIGHT), EndAt(0.25, RIGHT)), 0, 1e-6, "and not as right");
    THZ_EXPECT_NEAR(share(EndAt(0), EndAt(0.25)), 0, 1e-6, "a quarter turn");
    // 315 degrees each way would leave the field across the receiver if the turns added.
    THZ_EXPECT_NEAR(share(EndAt(0.125), EndAt(0.1251)), 1, 0.01, "equal legs");

    // Each leg absorbs by its own hand: right for 1 m, then left for 0.5 m.
    model->SetMedium(MakeMedium("Chiral", "Dichroism=1e-4|AbsorptionCoefficient=2"));
    const double dichroic = 4 * PI * 1e-4 / WAVELENGTH;
    THZ_EXPECT_NEAR(ToDb(share(EndAt(0, RIGHT), EndAt(0.5, LEFT))),
                    -DB_PER_E * (3 - 0.5 * dichroic),
                    0.03,
                    "dichroism");
}

THZ_TEST(APanelTurnsThePathsThroughIt)
{
    // At normal incidence a chiral slab passes what a plain one does, turned by 2 pi f xi t / c.
    const auto gain = [](double degrees, const std::string& from, const std::string& to) {
        const double xi = degrees / 360 * WAVELENGTH / 0.005;
        const auto scene = MakeSheet(Text("RefractiveIndex=1.5|Thickness=0.005|Chirality=", xi));
        const auto model = MakeModel(MakeMedium("Chiral"), scene);
        model->SetAttribute("Diffraction", BooleanValue(false)); // the edges' waves are not turned
        return GetGain(model, EndAt(0, from), EndAt(2, to));
    };
    const double plain = gain(0, "", "");
    THZ_EXPECT_NEAR(ToDb(plain), GetFriisDb(2, F) - 0.35, 0.36, "within a slab's fringes");
    THZ_EXPECT_NEAR(gain(90, "", "") / plain, 0, 1e-6, "co-polar");
    THZ_EXPECT_NEAR(gain(90, "", "Tilt=90") / plain, 1, 1e-3, "cross-polar");
    THZ_EXPECT_NEAR(gain(45, "", "Tilt=45") / plain, 1, 1e-3, "in the same sense as a medium");
    THZ_EXPECT_NEAR(gain(90, RIGHT, RIGHT) / plain, 1, 1e-3, "circular");
}

THZ_TEST(ZeroChiralityIsAPlainDielectric)
{
    const auto scene = CreateObject<ThzScene>();
    scene->AddRoom({-0.1, -0.2, -0.15}, {0.4, 0.1, 0.2}, "plaster");
    const auto bands = ThzCreateBands(290e9, 310e9, 16);
    const ThzEnd tx = EndAt(0, "Tilt=20");
    const ThzEnd rx{{0.3, 0.02, 0.05}, MakeAntenna("Horn", "Gain=6|Polarization=LeftCircular")};
    const auto dielectric = MakeMedium("Dielectric", "Permittivity=2.25");
    const auto plain = MakeModel(dielectric, scene)->GetGain(tx, rx, bands);
    // A chirality too small to matter takes the two-wave route to the same result.
    for (double xi : {0.0, 1e-10})
    {
        const auto medium = MakeMedium("Chiral", "Permittivity=2.25|Chirality=", xi);
        const auto chiral = MakeModel(medium, scene)->GetGain(tx, rx, bands);
        for (size_t i = 0; i < bands->GetNumBands(); ++i)
        {
            THZ_EXPECT_NEAR(ToDb((*chiral)[i]),
                            ToDb((*plain)[i]),
                            0.01,
                            "xi " << xi << ", band " << i);
        }
    }
}

THZ_TEST(ACrystalIsAWavePlateAndAChiralTensorARotator)
{
    // Indices of 2 and 2.002 part the waves by half a period in 250 wavelengths.
    const auto crystal = MakeModel(MakeMedium("Tensor", "Permittivity=4,4,4.008004"));
    const auto share =
        [](Ptr<Model> model, double d, const std::string& from, const std::string& to) {
            return GetGain(model, EndAt(0, from), EndAt(d, to)) / FromDb(GetFriisDb(d, 2 * F));
        };
    const double half = 250 * WAVELENGTH;
    THZ_EXPECT_NEAR(share(crystal, half, "", ""), 1, 3e-3, "along the optic axis, one wave");
    THZ_EXPECT_NEAR(share(crystal, half, "Tilt=45", "Tilt=-45"), 0, 1e-5, "a half-wave plate");
    THZ_EXPECT_NEAR(share(crystal, half, "Tilt=45", "Tilt=45"), 1, 3e-3, "turns a slant over");
    THZ_EXPECT_NEAR(share(crystal, half / 2, "Tilt=45", RIGHT) +
                        share(crystal, half / 2, "Tilt=45", LEFT),
                    1,
                    3e-3,
                    "a quarter-wave plate");
    THZ_EXPECT_NEAR(share(crystal, half / 2, "Tilt=45", RIGHT) *
                        share(crystal, half / 2, "Tilt=45", LEFT),
                    0,
                    1e-5,
                    "makes one hand");

    const auto rotator = MakeModel(MakeMedium("Tensor", "Permittivity=4|Coupling=-0.001j"));
    THZ_EXPECT_NEAR(share(rotator, half, "", ""), 0, 1e-5, "a quarter turn");
    THZ_EXPECT_NEAR(share(rotator, half / 2, "", "Tilt=45"), 1, 3e-3, "in the chiral sense");
}

THZ_TEST(EachOfFourEffectsChangesAPacketsSnrAsPredicted)
{
    const auto bands = ThzCreateBands(360e9, 400e9, 100);
    const Reception all = SendPacket({}, bands);
    const Reception dry = SendPacket({false, true, true, true}, bands);
    const Reception smooth = SendPacket({true, false, true, true}, bands);
    const Reception plain = SendPacket({true, true, false, true}, bands);
    const Reception bare = SendPacket({true, true, true, false}, bands);
    const Reception diffuse = SendPacket({true, true, true, true, true}, bands);
    THZ_EXPECT(all.delivered && !bare.delivered, "the packet needs the lenses");

    const auto air = CreateObject<ThzAtmosphere>();
    air->SetAttribute("RelativeHumidity", DoubleValue(90));
    air->SetAttribute("AbsorptionModel", StringValue("ItuP676"));
    const double length = std::sqrt(8);
    for (size_t i = 0; i < bands->GetNumBands(); ++i)
    {
        const double f = (bands->Begin() + i)->fc;
        const double k = 2 * PI * f / LIGHT_SPEED;
        const auto change = [&](const Reception& other) { return other.snrDb[i] - all.snrDb[i]; };
        THZ_EXPECT_NEAR(change(dry),
                        DB_PER_E * air->GetAbsorption(f) * length,
                        0.01,
                        "Beer's law, " << f);
        THZ_EXPECT_NEAR(change(smooth),
                        DB_PER_E * 2 * Square(k * 8e-5),
                        0.01,
                        "Rayleigh's factor, " << f);
        THZ_EXPECT_NEAR(change(plain),
                        -ToDb(Square(std::cos(k * 0.03 * 0.004))),
                        0.01,
                        "Malus's law, " << f);
        THZ_EXPECT_NEAR(change(bare),
                        GetFriisDb(length, f) - GetOverlapDb(0.008, length, f),
                        0.01,
                        "Friis, " << f);
        THZ_EXPECT(change(diffuse) > 0 && change(diffuse) < change(smooth),
                   "diffuse power adds " << change(diffuse) << " dB at " << f);
    }
}

THZ_TEST(AResonanceIsResolvedInWideBands)
{
    // A vertical field is half of each circular wave, and the two halves meet at the receiver.
    const auto medium =
        MakeMedium("Chiral", "ResonanceFrequency=300e9|ResonanceWidth=1e9|ResonanceStrength=1e-5");
    const auto bands = ThzCreateBands(290e9, 310e9, 10);
    const auto gain = MakeModel(medium)->GetGain(EndAt(0), EndAt(0.2), bands);
    for (size_t i = 0; i < bands->GetNumBands(); ++i)
    {
        double mean = 0;
        for (int step = 0; step < 500; ++step)
        {
            const double f = (bands->Begin() + i)->fl + (step + 0.5) * 4e6;
            const Complex turn = 2 * PI * f / LIGHT_SPEED * 0.2 * medium->GetChirality(f);
            mean += FromDb(GetFriisDb(0.2, f * medium->GetRefractiveIndex(f))) *
                    std::norm(std::cos(turn)) * std::exp(-0.2 * medium->GetAbsorption(f)) / 500;
        }
        THZ_EXPECT_NEAR(ToDb((*gain)[i]), ToDb(mean), 0.02, "band " << i);
    }
}

THZ_TEST(AMisalignedBeamIsFollowedAcrossABand)
{
    // Off the axis, a narrowing beam falls by 60 dB from one end of the band to the other.
    const ThzEnd tx{{}, MakeAntenna("Lens", "Diameter=0.05|Material=PTFE")};
    const ThzEnd rx{{5, 0.15, 0}, MakeAntenna("Lens", "Diameter=0.03|AimPoint=0:0:0")};
    const auto bands = ThzCreateBands(200e9, 700e9, 1000);
    const auto gain = MakeModel()->GetGain(tx, rx, bands);
    for (size_t i = 0; i < bands->GetNumBands(); ++i)
    {
        const double f = (bands->Begin() + i)->fc;
        THZ_EXPECT_NEAR(ToDb((*gain)[i]),
                        GetCouplingDb(tx.antenna, rx.antenna, {5, 0.15, 0}, f),
                        0.05,
                        f);
    }
}
