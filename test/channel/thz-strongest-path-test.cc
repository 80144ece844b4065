// SPDX-License-Identifier: GPL-2.0-only

// What beam training asks of the channel.

#include "channel/access.h"
#include "channel/propagation.h"
#include "test/channel/link-fixture.h"

#include "ns3/pointer.h"
#include "ns3/thz-blocker.h"

using namespace ns3;
using namespace ns3::fixture;

THZ_TEST_SUITE("thz-strongest-path");

// Expected: the paths of GetPaths() that are not diffuse
THZ_TEST(TrainingSeesNoDiffusePower)
{
    const auto model = MakeModel(MakeRoom({6, 5, 3}));
    const ThzEnd tx{{1, 2, 2.5}};
    const ThzEnd rx{{4, 3, 1}};
    const auto all = model->GetPaths(tx, rx, 3e11);
    const size_t diffuse = std::count_if(all.begin(), all.end(), [](const ThzPath& path) {
        return path.kind == ThzPath::DIFFUSE;
    });
    const auto coherent = thz::ChannelAccess::GetPropagation(*model).GetCoherentPaths(tx, rx, 3e11);
    THZ_EXPECT(diffuse > 0 && coherent.size() + diffuse == all.size(),
               coherent.size() << " and " << diffuse << " of " << all.size());
}

// Expected: a person costs bare ends some 21 dB and narrow beams far more (doc/primer.md). By
// Fresnel's equation, this wall costs 36 dB with the longer way.
THZ_TEST(BeamsLeaveAShadowInWhichBareEndsStay)
{
    const auto scene = MakeScene({0, 0, 1.03, 0});
    scene->AddPolygon({{-9, 3, -9}, {9, 3, -9}, {9, 3, 9}, {-9, 3, 9}}, "wall");
    scene->AddBlocker(
        CreateObjectWithAttributes<ThzBlocker>("Mobility", PointerValue(At({2.5, 0, 0}))));
    const auto model = MakeModel(scene);
    thz::Propagation& propagation = thz::ChannelAccess::GetPropagation(*model);
    const ThzEnd tx = LensAt({0, 0, 1}, {5, 0, 1}, 0.02);
    const ThzEnd rx = LensAt({5, 0, 1}, {0, 0, 1}, 0.02);
    THZ_EXPECT(propagation.GetStrongestPath({tx.position}, {rx.position}, 3e11).order == 0, "bare");
    THZ_EXPECT(propagation.GetStrongestPath(tx, rx, 3e11, {true, true}).order == 1, "with beams");
}
