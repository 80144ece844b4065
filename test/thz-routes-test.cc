// SPDX-License-Identifier: GPL-2.0-only

#include "thz-test.h"

#include "ns3/object-factory.h"
#include "ns3/string.h"
#include "ns3/thz-geometry.h"
#include "ns3/thz-scene.h"

using namespace ns3;
using namespace ns3::thz;

THZ_TEST_SUITE("thz-routes");

// A box has 4 n^2 + 2 images of order n, and each gives one route.
THZ_TEST(BoxRoomHasEachImageOnce)
{
    const auto scene = CreateObjectWithAttributes<ThzScene>("File", StringValue("thesis-room"));
    Routes routes;
    for (const Vec3& b : {Vec3{4, 4, 6}, Vec3{2, 3, 5}, Vec3{4, 6, 5}})
    {
        scene->GetGeometry().FindRoutes({2, 3, 5}, b, 3, true, routes);
        THZ_EXPECT_NEAR(routes.routes.size(), 1 + 6 + 18 + 38, 0, "routes");
    }
    for (const char* name : {"office", "data-centre", "moldovan-room"})
    {
        scene->SetAttribute("File", StringValue(name));
        scene->GetGeometry().FindRoutes({4, 2.5, 2.4}, {1.8, 2.6, 0.9}, 2, true, routes);
        THZ_EXPECT(routes.routes.size() > 7, name);
    }
}
