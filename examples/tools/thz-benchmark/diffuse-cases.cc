// SPDX-License-Identifier: GPL-2.0-only

// What scattering to all orders costs, beside two bounces alone.

#include "benchmark.h"

#include "ns3/boolean.h"
#include "ns3/string.h"
#include "ns3/thz-channel-helper.h"
#include "ns3/thz-lens-antenna-model.h"

namespace ns3
{

namespace
{

using Links = std::vector<std::pair<ThzEnd, ThzEnd>>;

ThzEnd
MakeLens(const Vector& position, const Vector& aim)
{
    const auto lens = CreateObject<ThzLensAntennaModel>();
    lens->PointAt(aim);
    return {position, lens};
}

/** @return a call that computes the links afresh, with one model */
std::function<void()>
MakeRound(Ptr<ThzScene> scene, const Links& links, bool reverberates)
{
    const auto model =
        CreateObjectWithAttributes<ThzSpectrumPropagationLossModel>("Reverberation",
                                                                    BooleanValue(reverberates));
    model->SetScene(scene);
    return [=, bands = ThzCreateBands(252.72e9, 321.84e9, 64)] {
        for (const auto& [tx, rx] : links)
        {
            model->GetGain(tx, rx, bands);
        }
    };
}

void
Run()
{
    const Vector accessPoint(2, 3, 2.5);
    Links isotropic;
    Links aligned;
    Links crossed;
    Links hidden;
    for (int i = 0; i < (IsQuick() ? 2 : 32); ++i)
    {
        const Vector place = GetPlace(i);
        isotropic.push_back({{accessPoint}, {place}});
        aligned.emplace_back(MakeLens(accessPoint, place), MakeLens(place, accessPoint));
        crossed.emplace_back(MakeLens(accessPoint, GetPlace(i + 100)),
                             MakeLens(place, {6, 3, 2.9}));
        hidden.push_back({{{2, 1, 1.5}}, {{9, 5 + 0.1 * i, 1.2}}});
    }
    const auto office = CreateObjectWithAttributes<ThzScene>("File", StringValue("office"));
    const auto compare = [&](const std::string& name, const Links& links, const char* target) {
        Report("office, " + name,
               TimeRatio(MakeRound(office, links, true), MakeRound(office, links, false)),
               "x Reverberation=false",
               target);
    };
    compare("isotropic", isotropic, "<= 1.25");
    compare("two aligned lenses", aligned, "<= 1");
    compare("two lenses aimed elsewhere", crossed, "");
    Report("office, a new model's first link",
           1e3 * TimeCall([&] { MakeRound(office, {isotropic[0]}, true)(); }),
           "ms");

    const auto corridor = CreateObject<ThzScene>();
    corridor->AddRoom({0, 0, 0}, {10, 10, 3}, "plaster");
    corridor->AddBox({0, 2, 0}, {8, 10, 3}, "plaster");
    Report("round a corridor's corner",
           1e3 * TimeCall(MakeRound(corridor, hidden, true)) / hidden.size(),
           "ms",
           "<= 20");
}

const bool g_added = AddCases("diffuse", Run);

} // namespace

} // namespace ns3
