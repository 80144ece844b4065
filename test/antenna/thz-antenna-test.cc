// SPDX-License-Identifier: GPL-2.0-only

#include "test/antenna/antenna-fixture.h"

#include "ns3/constant-velocity-mobility-model.h"
#include "ns3/cosine-antenna-model.h"
#include "ns3/double.h"
#include "ns3/integer.h"
#include "ns3/isotropic-antenna-model.h"
#include "ns3/node.h"
#include "ns3/simulator.h"
#include "ns3/string.h"

using namespace ns3;
using namespace ns3::thz;

THZ_TEST_SUITE("thz-antenna");

namespace
{

constexpr double F = 300e9;
const Vector AHEAD(1, 0, 0);

/** Let simulated time pass. */
void
Wait(Time time)
{
    Simulator::Stop(time);
    Simulator::Run();
}

/** @return the bearing in degrees of an antenna's axis, when it stands at the origin */
double
GetBearing(Ptr<ThzAntennaModel> antenna)
{
    const Vector axis = antenna->GetAxis({});
    return std::atan2(axis.y, axis.x) * 180 / PI;
}

/** @return the share of the power that passes between two horns' polarisations */
double
GetMatch(const std::string& from, const std::string& to, const Vec3& direction)
{
    const auto tx = MakeAntenna("Horn", from);
    const auto rx = MakeAntenna("Isotropic", to);
    tx->SetDirection(ToVector(direction));
    const Field sent = Aperture(*tx, {}, {}).GetPolarization(direction);
    const Field taken = Aperture(*rx, {}, {}).GetPolarization(-direction);
    return std::norm(Dot(sent, taken.re) + Complex(0, 1) * Dot(sent, taken.im));
}

/** A user's own antenna: a short dipole that stands upright. */
class Dipole : public ThzAntennaModel
{
    double DoGetGain(const Vector& direction, double) const override
    {
        return 1.5 * (1 - Square(direction.z));
    }
};

} // namespace

THZ_TEST(AHornHasItsGainAndItsBeamwidth)
{
    for (double gain : {0.0, 0.5, 3.0, 10.0, 25.0, 50.0})
    {
        const auto horn = MakeAntenna("Horn", "Gain=", gain);
        THZ_EXPECT_NEAR(horn->GetGainDb(AHEAD, 1e12), gain, 1e-6, "at any frequency");
        THZ_EXPECT_NEAR(GetMeanGain(*horn, F), 1, 1e-3, "lossless at " << gain << " dBi");
    }
    for (double width : {2.0, 10.0, 120.0})
    {
        const auto horn = MakeAntenna("Horn", "SideLobeFloor=-200|Beamwidth=", width);
        THZ_EXPECT_NEAR(horn->GetGainDb(Bearing(width / 2), F) - horn->GetGainDb(AHEAD, F),
                        ToDb(0.5),
                        1e-6,
                        width << " degrees");
    }
    const auto sheet = MakeAntenna("Horn", "Gain=24|Beamwidth=10|FixedAperture=true");
    THZ_EXPECT_NEAR(sheet->GetGainDb(Bearing(5), F), 24 + ToDb(0.5), 1e-3, "both figures");
    THZ_EXPECT_NEAR(sheet->GetGainDb(AHEAD, 2 * F), 24 + ToDb(4), 1e-3, "a fixed aperture");
    // A Gaussian beam's directivity is 16 ln 2 / width^2: 25.6 dBi.
    THZ_EXPECT_TEXT(
        ErrorOf([] { MakeAntenna("Horn", "Gain=30|Beamwidth=10")->GetGainDb(AHEAD, F); }),
        "allows at most 25.5");
}

THZ_TEST(AHornHasShouldersUnlessItIsIdealOrItsFiguresForbidThem)
{
    const auto fall = [](const char* attributes, double degrees) {
        const auto horn = MakeAntenna("Horn", attributes);
        return horn->GetGainDb(AHEAD, F) - horn->GetGainDb(Bearing(degrees), F);
    };
    // Karakoca et al.'s horn, at 0.9 m. These figures chose the pattern's exponent, so this only
    // keeps it; a Gaussian beam is 9 dB off at 20 degrees.
    THZ_EXPECT_NEAR(fall("Gain=22.7", 6), 2.51, 0.5, "the main lobe");
    THZ_EXPECT_NEAR(fall("Gain=22.7", 20), 15.45, 3, "the shoulder");
    THZ_EXPECT_NEAR(fall("Gain=22.7|SideLobeFloor=-200", 20),
                    DB_PER_E * FromDb(22.7) / 2 * (1 - Bearing(20).x),
                    1e-6,
                    "a Gaussian beam");
    for (const char* horn : {"Beamwidth=10", "Beamwidth=10|Gain=25", "Beamwidth=10|Gain=25.5"})
    {
        THZ_EXPECT_NEAR(fall(horn, 5), ToDb(2), 1e-3, horn);
        THZ_EXPECT_NEAR(GetMeanGain(*MakeAntenna("Horn", horn), F), 1, 1e-3, horn);
    }
    THZ_EXPECT(fall("Beamwidth=10|Gain=25.5", 15) > fall("Beamwidth=10", 15) + 5, "corrugated");
}

THZ_TEST(StockAndUserAntennasGiveFriisTimesTheirGains)
{
    const auto stock = CreateObject<CosineAntennaModel>();
    stock->SetAttribute("MaxGain", DoubleValue(12));
    stock->SetAttribute("Orientation", DoubleValue(160));
    const auto dipole = CreateObject<Dipole>();
    const auto lens = MakeAntenna("Lens", "Gain=30|AimPoint=40:0:30");
    const double gain = stock->GetGainDb(Angles(Vector(-4, 0, -3)));
    THZ_EXPECT_NEAR(GetCouplingDb(dipole, stock, {40, 0, 30}, F),
                    GetFriisDb(50, F) + gain + ToDb(1.5 * 0.64),
                    1e-9,
                    "a dipole");
    THZ_EXPECT_NEAR(GetCouplingDb(lens, stock, {40, 0, 30}, F),
                    GetFriisDb(50, F) + gain + 30,
                    1e-4,
                    "a lens");
    THZ_EXPECT_NEAR(GetCouplingDb(dipole, stock, {}, F), 0, 0, "capped");
    THZ_EXPECT(Aperture(PeekPointer(stock), {}, {}).IsStock(), "it has no revision");

    const auto isotropic = CreateObject<IsotropicAntennaModel>();
    THZ_EXPECT(Aperture(PeekPointer(isotropic), {}, {}) == Aperture(), "0 dB is no antenna");
    isotropic->SetAttribute("Gain", DoubleValue(3));
    THZ_EXPECT_NEAR(GetCouplingDb(isotropic, nullptr, {1, 0, 0}, F),
                    GetFriisDb(1, F) + 3,
                    1e-9,
                    "3 dB");
}

THZ_TEST(TurningChangesTheApertureButNotTheRevision)
{
    const auto lens = MakeAntenna("Lens", "BeamWaist=0.004");
    const Aperture first(*lens, {}, {});
    const double gain = lens->GetGainDb(AHEAD, F);
    const uint64_t revision = ThzRevised::GetNewestRevision();
    lens->SetDirection({0, 2, 0});
    THZ_EXPECT(!(Aperture(*lens, {}, {}) == first), "turned");
    lens->Track(StandingAt({1, 2, 3}));
    lens->SetDirection(AHEAD);
    THZ_EXPECT(Aperture(*lens, {}, {}) == first, "and back");
    THZ_EXPECT(ThzRevised::GetNewestRevision() == revision, "no new revision");
    lens->SetAttribute("BeamWaist", DoubleValue(0.008));
    THZ_EXPECT(!(Aperture(*lens, {}, {}) == first), "another waist");
    THZ_EXPECT_NEAR(lens->GetGainDb(AHEAD, F), gain + ToDb(4), 1e-9, "four times the area");
}

THZ_TEST(AnOptionalNumberReadsNoneUntilItIsGiven)
{
    const auto lens = MakeAntenna("Lens");
    const double gain = lens->GetGainDb(AHEAD, F);
    StringValue text;
    lens->GetAttribute("Gain", text);
    THZ_EXPECT(text.Get() == "none", text.Get());
    lens->SetAttribute("Gain", StringValue("20"));
    THZ_EXPECT_NEAR(lens->GetGainDb(AHEAD, F), 20, 1e-6, "given");
    lens->SetAttribute("Gain", text);
    THZ_EXPECT_NEAR(lens->GetGainDb(AHEAD, F), gain, 0, "taken back");
}

THZ_TEST(TheGainThatTheChannelSeesIsFinite)
{
    for (const auto& antenna : {MakeAntenna("Lens", "BeamWaist=0.05"),
                                MakeAntenna("EmpiricalLens", "Gain=-100"),
                                MakeAntenna("Isotropic")})
    {
        for (const Vector& direction : {AHEAD, Vector(-1, 0, 0), Vector(0, 0, 1), Vector()})
        {
            const double gain = antenna->GetGainDb(Angles(direction));
            THZ_EXPECT(gain >= -200 && gain < 100, direction << ": " << gain);
        }
    }
}

THZ_TEST(ATrackerFollowsItsTargetAndKeepsNothingAlive)
{
    const auto horn = MakeAntenna("Horn", "Gain=30");
    auto target = CreateObject<ConstantVelocityMobilityModel>();
    target->SetPosition({2, 0, 0});
    target->SetVelocity({0, 1, 0});
    horn->Track(target);
    THZ_EXPECT(target->GetReferenceCount() == 1, "no reference is held");
    Wait(Seconds(2));
    THZ_EXPECT_NEAR(GetBearing(horn), 45, 1e-9, "after 2 m");

    const auto home = StandingAt({2, 0, 0});
    horn->SetMobility(home);
    THZ_EXPECT_NEAR(horn->GetGainDb(Angles(Vector(0, 1, 0))), 30, 1e-6, "for ns-3's own models");
    target = nullptr;
    Wait(Seconds(2));
    THZ_EXPECT_NEAR(GetBearing(horn), 45, 1e-9, "where it was last seen");
}

THZ_TEST(AttributesPointAnAntenna)
{
    THZ_EXPECT_NEAR(GetBearing(MakeAntenna("Horn", "Direction=0:3:0")), 90, 1e-9, "a direction");
    THZ_EXPECT_NEAR(GetBearing(MakeAntenna("Horn", "AimPoint=-1:1:0")), 135, 1e-9, "a point");
    const auto node = CreateObject<Node>();
    node->AggregateObject(StandingAt({0, -1, 0}));
    const auto horn = MakeAntenna("Horn",
                                  "StrongestPath=true|ReferenceFrequency=2e11|TrackedNode=",
                                  node->GetId());
    THZ_EXPECT_NEAR(GetBearing(horn), -90, 1e-9, "a node");
    IntegerValue id;
    horn->GetAttribute("TrackedNode", id);
    THZ_EXPECT(id.Get() == node->GetId(), "reads back");
    const auto finder = [](const MobilityModel& target, double frequency) {
        return Vec3{0, 0, target.GetPosition().y * frequency / 2e11};
    };
    THZ_EXPECT_NEAR(Aperture(PeekPointer(horn), {}, finder).GetAxis().z,
                    -1,
                    0,
                    "the strongest path");
}

THZ_TEST(SweepsFollowTheClock)
{
    const auto stepped =
        MakeAntenna("Horn", "Direction=0:1:0|SweepAngle=80|SweepSteps=4|SweepPeriod=8ms");
    const auto smooth = MakeAntenna("Horn", "SweepAngle=-80|SweepPeriod=8ms");
    const auto listed = MakeAntenna("Horn");
    listed->Sweep({Bearing(0), Bearing(10), Bearing(20)}, MilliSeconds(3));
    for (int ms = 0; ms < 20; ++ms, Wait(MilliSeconds(1)))
    {
        const int stop = ms % 8 / 2;
        const int entry = ms / 3 % 3;
        THZ_EXPECT_NEAR(GetBearing(stepped), 90 + 20 * stop, 1e-9, "in steps, " << ms << " ms");
        THZ_EXPECT_NEAR(GetBearing(smooth), -10 * (ms % 8), 1e-9, "smoothly");
        THZ_EXPECT_NEAR(GetBearing(listed), 10 * entry, 1e-9, "from a list");
    }
}

THZ_TEST(JitterIsSeededAndCostsWhatTheoryPredicts)
{
    const auto make = [](int64_t stream) {
        auto lens = MakeAntenna("Lens", "DivergenceAngle=2|Jitter=0.5|Direction=0:0:-1");
        lens->AssignStreams(stream);
        return lens;
    };
    const auto lens = make(7);
    const auto twin = make(7);
    const double peak = MakeAntenna("Lens", "DivergenceAngle=2")->GetGainDb(AHEAD, F);
    constexpr int DRAWS = 4000;
    double gain = 0;
    double squareX = 0;
    for (int i = 0; i < DRAWS; ++i, Wait(MilliSeconds(1)))
    {
        gain += FromDb(lens->GetGainDb({0, 0, -1}, F) - peak) / DRAWS;
        squareX += Square(lens->GetAxis({}).x * 180 / PI) / DRAWS;
    }
    // The mean of exp(-2 angle^2 / divergence^2) is 1 / (1 + 4 sigma^2 / divergence^2).
    THZ_EXPECT_NEAR(gain, 0.8, 0.01, "the mean gain");
    THZ_EXPECT_NEAR(squareX, 0.25, 0.02, "the variance along one axis");
    const double x = lens->GetAxis({}).x;
    THZ_EXPECT(twin->GetAxis({}).x == x, "the same stream, however seldom it is asked");
    THZ_EXPECT(make(8)->GetAxis({}).x != x, "another stream");
    Wait(MicroSeconds(999));
    THZ_EXPECT(lens->GetAxis({}).x == x, "held for the interval");
    THZ_EXPECT(Aperture(*lens, {}, {}).GetPolarization({0, 0, -1}).re.x > 0.99,
               "the field does not spin");
}

THZ_TEST(PolarisationsMatchByMalussLaw)
{
    const std::string right = "Polarization=RightCircular";
    const std::string left = "Polarization=LeftCircular";
    for (const Vec3& direction : {Vec3{1, 0, 0}, Unit({-1, 2, 3}), Vec3{0, 0, -1}})
    {
        THZ_EXPECT_NEAR(GetMatch("Tilt=30", "", direction), 0.75, 1e-12, "cos^2");
        THZ_EXPECT_NEAR(GetMatch("Tilt=45", "Tilt=-45", direction),
                        1,
                        1e-12,
                        "slants face to face");
        THZ_EXPECT_NEAR(GetMatch(right, right, direction), 1, 1e-12, "the same hand");
        THZ_EXPECT_NEAR(GetMatch(right, left, direction), 0, 1e-12, "opposite hands");
        THZ_EXPECT_NEAR(GetMatch(left, "Tilt=20", direction), 0.5, 1e-12, "circular to linear");
    }
    // IEEE's right hand: Re(e exp(j omega t)) turns from re to -im, clockwise along the ray.
    const auto horn = MakeAntenna("Horn", right);
    for (const Vec3& ray : {Vec3{1, 0, 0}, Unit({1, 2, -1}), Vec3{0, 0, 1}, Vec3{-1, 0, 0}})
    {
        const Field e = Aperture(*horn, {}, {}).GetPolarization(ray);
        THZ_EXPECT_NEAR(Dot(Cross(e.re, -e.im), ray),
                        0.5,
                        1e-12,
                        "across the ray, and right-handed");
    }
}

THZ_TEST(BadPointingIsNamed)
{
    const auto horn = MakeAntenna("Horn");
    THZ_EXPECT_TEXT(ErrorOf([&] { horn->SetDirection({}); }), "not zero");
    THZ_EXPECT_TEXT(ErrorOf([&] { horn->PointAt({FAR, 0, 0}); }), "a finite position");
    THZ_EXPECT_TEXT(ErrorOf([&] { horn->Track(nullptr); }), "null mobility model");
    THZ_EXPECT_TEXT(ErrorOf([&] { horn->Sweep({}, Seconds(1)); }), "at least one direction");
    THZ_EXPECT_TEXT(ErrorOf([&] { horn->GetGainDb(AHEAD, 0); }), "frequency is 0");
    THZ_EXPECT_TEXT(ErrorOf([&] { horn->GetGainDb(AHEAD, F, -1); }), "is -1 m");
    for (const auto& [attributes, message] :
         {std::pair{"AimPoint=1:2", "AimPoint is '1:2'"},
          {"AimPoint=1:2:3x", "allowed: x:y:z"},
          {"AimPoint=1,2,3", "allowed: x:y:z"},
          {"TrackedNode=5", "TrackedNode is 5"},
          {"SweepAngle=90|SweepPeriod=0s", "SweepPeriod is 0"},
          {"Jitter=1|JitterInterval=0s", "JitterInterval is 0"}})
    {
        THZ_EXPECT_TEXT(ErrorOf([text = attributes] { MakeAntenna("Horn", text)->GetAxis({}); }),
                        message);
    }
}
