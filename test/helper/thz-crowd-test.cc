// SPDX-License-Identifier: GPL-2.0-only

#include "core/math.h"
#include "core/message.h"
#include "scene/screen.h"
#include "test/test-case.h"

#include "ns3/double.h"
#include "ns3/mobility-model.h"
#include "ns3/node.h"
#include "ns3/pointer.h"
#include "ns3/simulator.h"
#include "ns3/string.h"
#include "ns3/thz-crowd-helper.h"
#include "ns3/thz-spectrum-propagation-loss-model.h"

#include <algorithm>
#include <set>

using namespace ns3;

THZ_TEST_SUITE("thz-crowd");

namespace
{

Ptr<ThzScene>
Open(const std::string& file)
{
    return CreateObjectWithAttributes<ThzScene>("File", StringValue(file));
}

Ptr<MobilityModel>
GetFeet(const Ptr<Node>& node)
{
    PointerValue feet;
    node->GetObject<ThzBlocker>()->GetAttribute("Mobility", feet);
    return feet.Get<MobilityModel>();
}

/** Run the simulation, and look at each node at even steps. */
void
Watch(const NodeContainer& nodes,
      double seconds,
      double step,
      const std::function<void(Ptr<Node>)>& look)
{
    for (int i = 0; i * step < seconds; ++i)
    {
        std::for_each(nodes.Begin(), nodes.End(), look);
        Simulator::Stop(Seconds(step));
        Simulator::Run();
    }
}

/** @return how far a place is from a rectangle */
double
GetGap(const Vector& p, const Rectangle& r)
{
    return std::hypot(std::max({r.xMin - p.x, p.x - r.xMax, 0.0}),
                      std::max({r.yMin - p.y, p.y - r.yMax, 0.0}));
}

} // namespace

// The rectangles are those of data/scenes/office.json, whose desks are tops with nothing under
// them.
THZ_TEST(PeopleWalkAllOverTheOfficeAndThroughNothing)
{
    const std::vector<Rectangle> furniture{{1, 2.6, 1, 1.8},
                                           {3.4, 5, 1, 1.8},
                                           {1, 2.6, 4.2, 5},
                                           {3.4, 5, 4.2, 5},
                                           {6.2, 7.2, 2, 4},
                                           {0, 0.5, 2.4, 3.6},
                                           {6.2, 8, 0, 0.4}};
    const NodeContainer people = ThzCrowdHelper().Install(Open("office"), 6);
    double nearest = HUGE_VAL;
    std::set<std::pair<int, int>> visited;
    Watch(people, 60, 0.05, [&](const Ptr<Node>& node) {
        const auto feet = node->GetObject<MobilityModel>();
        const Vector p = feet->GetPosition();
        nearest = std::min({nearest, p.x, 8 - p.x, p.y, 6 - p.y});
        for (const Rectangle& piece : furniture)
        {
            nearest = std::min(nearest, GetGap(p, piece));
        }
        visited.emplace(p.x / 2, p.y / 2);
        THZ_EXPECT_NEAR(p.z, 0, 1e-9, "on the floor");
        THZ_EXPECT_NEAR(feet->GetVelocity().GetLength(), 1.1, 0.3001, "at walking pace");
    });
    THZ_EXPECT(nearest >= 0.15 && nearest < 0.3, "the body's axis came within " << nearest << " m");
    visited.erase({3, 1}); // the table all but fills this square
    THZ_EXPECT(visited.size() == 11, "only " << visited.size() << " of 11 squares were visited");
}

THZ_TEST(PeopleUseADoorAndStayOnTheirStorey)
{
    const auto scene = CreateObject<ThzScene>();
    scene->AddRoom({0, 0, 0}, {6, 3, 3}, "concrete");
    scene->AddRoom({0, 0, 3}, {6, 3, 6}, "concrete");
    scene->AddPolygon({{3, 0, 3}, {3, 2, 3}, {3, 2, 6}, {3, 0, 6}}, "concrete");
    ThzCrowdHelper crowd;
    crowd.SetFloor(3);
    const NodeContainer person = crowd.Install(scene, 1);
    Vector last = GetFeet(person.Get(0))->GetPosition();
    int passages = 0;
    Watch(person, 600, 0.1, [&](const Ptr<Node>& node) {
        const Vector p = GetFeet(node)->GetPosition();
        passages += (p.x < 3) != (last.x < 3);
        THZ_EXPECT(GetGap(p, {3, 3, 0, 2}) >= 0.15 && std::abs(p.z - 3) < 1e-9, "at " << p);
        last = p;
    });
    THZ_EXPECT(passages > 1, passages << " passages through the door");
}

// The ground is the plane z = x / 5, and the house on it has no bottom.
THZ_TEST(PeopleFollowTerrainAndStayOutOfMeshedBuildings)
{
    const auto scene = CreateObject<ThzScene>();
    scene->AddMesh(WriteFile("hill.obj",
                             "v 0 0 0\nv 20 0 4\nv 20 20 4\nv 0 20 0\nf 1 2 3 4\n"
                             "v 4 4 0.8\nv 16 4 3.2\nv 16 16 3.2\nv 4 16 0.8\n"
                             "v 4 4 9\nv 16 4 9\nv 16 16 9\nv 4 16 9\n"
                             "f 9 10 11 12\nf 5 6 10 9\nf 6 7 11 10\nf 7 8 12 11\nf 8 5 9 12\n"),
                   "concrete");
    Watch(ThzCrowdHelper().Install(scene, 20), 20, 0.5, [&](const Ptr<Node>& node) {
        const Vector p = GetFeet(node)->GetPosition();
        THZ_EXPECT_NEAR(p.z, p.x / 5, 1e-5, "on the slope");
        THZ_EXPECT(GetGap(p, {4, 16, 4, 16}) >= 0.15, "in the house at " << p);
    });
}

// A body 0.3 m wide and 0.3 m behind the device covers 27 degrees to each side, which are 20
// Fresnel zones' radii: two knife edges then take over 30 dB.
THZ_TEST(AUserShadowsTheDeviceFromBehindOnly)
{
    const auto scene = CreateObject<ThzScene>();
    const auto model = CreateObject<ThzSpectrumPropagationLossModel>();
    model->SetScene(scene);
    ThzCrowdHelper crowd;
    crowd.SetArea({0, 5, 0, 5});
    NodeContainer user;
    user.Create(1);
    crowd.InstallUsers(scene, user);
    const auto device = user.Get(0)->GetObject<MobilityModel>();
    Vector last = device->GetPosition();
    Watch(user, 20, 0.05, [&](const Ptr<Node>& node) {
        const Vector p = device->GetPosition();
        const Vector feet = GetFeet(node)->GetPosition();
        const thz::Vec3 ahead{p.x - feet.x, p.y - feet.y, 0};
        THZ_EXPECT_NEAR(Length(ahead), 0.3, 0.003, "in the hand");
        THZ_EXPECT_NEAR(p.z, 1.2, 1e-9, "its height");
        THZ_EXPECT(CalculateDistance(p, last) <= 1.4 * 0.05, "the device jumped");
        const Vector v = GetFeet(node)->GetVelocity();
        THZ_EXPECT_NEAR(Dot(ahead, thz::ToVec3(v)), 0.3 * v.GetLength(), 1e-6, "in front");
        last = p;
        const auto blockage = [&](double side) {
            const ThzEnd other{thz::ToVector(thz::ToVec3(p) + 10 * side * ahead)};
            double gain = 0;
            for (const ThzPath& path : model->GetPaths(other, {p}, 300e9))
            {
                gain += path.gain / path.spreading;
            }
            return thz::ToDb(gain);
        };
        THZ_EXPECT_NEAR(blockage(1), 0, 0.2, "from the front");
        THZ_EXPECT(blockage(-1) < -25, "from behind: " << blockage(-1) << " dB");
    });
}

THZ_TEST(StreamsFixTheWalksAndTheSceneIsLeftEmpty)
{
    const auto scene = Open("office");
    const auto walk = [&](int64_t stream) {
        ThzCrowdHelper crowd;
        crowd.SetWalkerAttribute("Pause", StringValue("ns3::UniformRandomVariable[Max=2]"));
        const NodeContainer people = crowd.Install(scene, 3);
        THZ_EXPECT(ThzCrowdHelper::AssignStreams(people, stream) == 9, "streams");
        std::string places;
        int standing = 0;
        Watch(people, 20, 1, [&](const Ptr<Node>& node) {
            places += thz::Text(GetFeet(node)->GetPosition(), ' ');
            standing += GetFeet(node)->GetVelocity().GetLength() == 0;
        });
        THZ_EXPECT(standing > 0 && standing < 50, "stood " << standing << " times of 60");
        Simulator::Destroy();
        return places;
    };
    THZ_EXPECT(walk(7) == walk(7) && walk(7) != walk(70), "the same streams, the same walks");
    std::vector<thz::Screen> screens;
    scene->GetScreens(screens);
    THZ_EXPECT(screens.empty(), "bodies outlived their simulation");
}

THZ_TEST(BadCrowdsAreRefused)
{
    ThzCrowdHelper crowd;
    const auto office = Open("office");
    THZ_EXPECT_TEXT(ErrorOf([&] { crowd.Install(nullptr, 1); }), "needs a scene");
    THZ_EXPECT_TEXT(ErrorOf([&] { crowd.Install(CreateObject<ThzScene>(), 1); }), "SetArea");
    THZ_EXPECT_TEXT(ErrorOf([&] { crowd.SetArea({1, 0, 0, 1}); }), "xMin < xMax");
    THZ_EXPECT_TEXT(ErrorOf([&] { crowd.InstallUsers(office, crowd.Install(office, 1)); }),
                    "has a MobilityModel");
    crowd.SetWalkerAttribute("DeviceDistance", DoubleValue(0.1));
    THZ_EXPECT_TEXT(
        ErrorOf([&] { crowd.InstallUsers(office, NodeContainer(CreateObject<Node>())); }),
        "inside the body");
    crowd.SetFloor(1);
    THZ_EXPECT_TEXT(ErrorOf([&] { crowd.Install(office, 1); }), "no room for a person");
}
