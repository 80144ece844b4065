// SPDX-License-Identifier: GPL-2.0-only

#include "core/message.h"
#include "test/test-case.h"

#include "ns3/box.h"
#include "ns3/thz-scene.h"

#include <array>

using namespace ns3;

THZ_TEST_SUITE("thz-enclosures");

namespace
{

/** @param sides which to keep, of Bottom, Top, South, East, North and West @return OBJ text */
std::string
Cuboid(const Box& box, const std::string& sides = "BTSENW")
{
    std::string text;
    for (const double z : {box.zMin, box.zMax})
    {
        for (const auto& [x, y] : {std::pair(box.xMin, box.yMin),
                                   std::pair(box.xMax, box.yMin),
                                   std::pair(box.xMax, box.yMax),
                                   std::pair(box.xMin, box.yMax)})
        {
            text += thz::Text("v ", x, ' ', y, ' ', z, '\n');
        }
    }
    const std::array faces{"-8 -7 -6 -5",
                           "-4 -3 -2 -1",
                           "-8 -7 -3 -4",
                           "-7 -6 -2 -3",
                           "-6 -5 -1 -2",
                           "-5 -8 -4 -1"};
    for (const char side : sides)
    {
        text += thz::Text("f ", faces.at(std::string("BTSENW").find(side)), '\n');
    }
    return text;
}

} // namespace

THZ_TEST(BuildingsHaveAnInsideAndShedsAndYardsDoNot)
{
    const auto scene = CreateObject<ThzScene>();
    scene->AddMesh(WriteFile("walls.obj",
                             Cuboid({0, 900, 0, 30, 0, 0}, "B") + Cuboid({0, 10, 0, 10, 0, 8}) +
                                 Cuboid({20, 30, 0, 10, 0, 8}, "SENW") +
                                 Cuboid({40, 50, 0, 10, 0, 8}, "TENW") +
                                 Cuboid({60, 70, 0, 10, 0, 8}, "SENW")),
                   "concrete");
    scene->AddMesh(WriteFile("roof.obj", Cuboid({20, 30, 0, 10, 0, 8}, "T")), "metal");
    THZ_EXPECT(WarningsOf([&] { scene->IsInsideSolid({}); }).empty(), "a hint of millimetres");
    THZ_EXPECT(scene->IsInsideSolid({5, 5, 1}), "closed, and sharing a corner with the ground");
    THZ_EXPECT(scene->IsInsideSolid({25, 5, 1}), "with no bottom, and a roof from another file");
    THZ_EXPECT(!scene->IsInsideSolid({45, 5, 1}), "a shed with an open side");
    THZ_EXPECT(!scene->IsInsideSolid({65, 5, 1}), "a yard");
    THZ_EXPECT(!scene->IsInsideSolid({15, 5, 1}), "the street");
    THZ_EXPECT(!scene->IsInsideSolid({5, 5, 8.1}), "on the roof");
}

THZ_TEST(AMeshRoundTheWholeFloorIsARoomAndThoseInItAreSolids)
{
    const auto scene = CreateObject<ThzScene>();
    scene->AddMesh(WriteFile("room.obj", Cuboid({0, 6, 0, 4, 0, 3})), "concrete");
    THZ_EXPECT(!scene->IsInsideSolid({2.5, 1.5, 1}), "the empty room");
    scene->AddMesh(WriteFile("cabinet.obj", Cuboid({2, 3, 1, 2, 0, 2})), "metal");
    THZ_EXPECT(scene->IsInsideSolid({2.5, 1.5, 1}), "the cabinet");
    THZ_EXPECT(!scene->IsInsideSolid({5, 3, 1}), "beside it");
}
