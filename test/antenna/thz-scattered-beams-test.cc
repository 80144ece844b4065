// SPDX-License-Identifier: GPL-2.0-only

// Patterns with side lobes in the scattering integral.

#include "test/antenna/antenna-fixture.h"
#include "test/diffuse/plain-room.h"

using namespace ns3;
using namespace ns3::fixture;

THZ_TEST_SUITE("thz-scattered-beams");

namespace
{

/** @return the diffuse gain by a rough floor, over a plain sum of the exact patterns on a fine
 * grid, in dB */
double
GetError(const ThzEnd& tx, const ThzEnd& rx)
{
    const Wall wall{0.15e-3, 2.3e-3};
    auto scene = MakeScene(wall);
    scene->AddPolygon({{0, 0, 0}, {2, 0, 0}, {2, 2, 0}, {0, 2, 0}}, "wall");
    PlainRoom room{{2, 2, 3}, wall, {}, {}, {}};
    room.te = true;
    room.hasBeams = true;
    room.factor = [&](const Real3& point) {
        double db = 0;
        for (const ThzEnd* end : {&tx, &rx})
        {
            const Vector way = fixture::ToVector(point) - end->position;
            db += DynamicCast<ThzAntennaModel>(end->antenna)->GetGainDb(way, 3e11, way.GetLength());
        }
        return thz::FromDb(db);
    };
    const double plain =
        room.Lobe(3e11, 0, 4, -1, ToReal3(tx.position), ToReal3(rx.position), 0.02);
    const auto model = MakeModel(scene, {{"Polarization", "Te"}, {"MaxReflections", "1"}});
    return Db(SumOf(model->GetPaths(tx, rx, 3e11), ThzPath::DIFFUSE) / plain);
}

/** @return an end at a random place over the floor, which faces a random point on it or beside it
 */
ThzEnd
Place(Dice& dice, Ptr<ThzAntennaModel> antenna)
{
    const Vector position(dice(0.3, 1.7), dice(0.3, 1.7), dice(1.5, 2));
    antenna->SetDirection(Vector(dice(-0.3, 2), dice(0.3, 1.7), 0) - position);
    return {position, antenna};
}

} // namespace

THZ_TEST(SideLobesScatterFromWhereTheyLand)
{
    const std::pair<const char*, const char*> kinds[] = {{"Lens", ""},
                                                         {"Lens", "Diameter=0.03|BeamWaist=0.02"},
                                                         {"Horn", "Gain=28"},
                                                         {"Isotropic", ""}};
    for (uint32_t seed = 0; seed < 24; ++seed)
    {
        Dice dice(seed);
        const auto& [txKind, txAttributes] = kinds[seed % 3];
        const auto& [rxKind, rxAttributes] = kinds[seed % 4];
        const ThzEnd tx = Place(dice, thz::MakeAntenna(txKind, txAttributes));
        const ThzEnd rx = Place(dice, thz::MakeAntenna(rxKind, rxAttributes));
        THZ_EXPECT_NEAR(GetError(tx, rx), 0, 0.1, "seed " << seed);
    }
}

// The integral averages an array's side lobes, so here its beams carry most of the power
THZ_TEST(ArraysScatterFromWhereTheirBeamsLand)
{
    for (const char* kind :
         {"Rows=16|Columns=16|Normal=0:0:-1",
          "Rows=12|Columns=12|Normal=1:0:-2|PhaseBits=2",
          "Rows=8|Columns=24|Normal=0:1:-2|Taper=10|ReferenceFrequency=270e9",
          "Rows=4|Columns=4|Normal=0:0:-1|Element=ns3::ThzHornAntennaModel[Gain=4]"})
    {
        const ThzEnd tx{{0.4, 0.6, 1.5},
                        thz::MakeAntenna("Array", kind, "|Direction=0.6:0.4:-1.5")};
        const ThzEnd rx{{1.7, 1.3, 1.5},
                        thz::MakeAntenna("Array", kind, "|Direction=-0.7:-0.3:-1.5")};
        THZ_EXPECT_NEAR(GetError(tx, rx), 0, 0.5, kind);
        THZ_EXPECT_NEAR(GetError(tx, {rx.position, thz::MakeAntenna("Isotropic")}),
                        0,
                        0.5,
                        kind << ", alone");
    }
}

THZ_TEST(FansGratingLobesAndBackLobesScatterToo)
{
    const char* const kinds[] = {"Rows=1|Columns=32|Normal=0:0:-1",
                                 "Rows=8|Columns=8|Normal=0:0:-1|Spacing=0.0015",
                                 "Rows=16|Columns=16|Normal=1:0:0"};
    for (uint32_t seed = 0; seed < 9; ++seed)
    {
        Dice dice(seed);
        const ThzEnd tx = Place(dice, thz::MakeAntenna("Array", kinds[seed % 3]));
        THZ_EXPECT_NEAR(GetError(tx, Place(dice, thz::MakeAntenna("Isotropic"))),
                        0,
                        1,
                        "seed " << seed);
    }
}
