// SPDX-License-Identifier: GPL-2.0-only

#include "benchmark.h"

#include "ns3/constant-position-mobility-model.h"
#include "ns3/string.h"
#include "ns3/thz-channel-helper.h"
#include "ns3/thz-lens-antenna-model.h"

#include <array>

namespace ns3
{

namespace
{

/** @return a call that gives one link a signal, in the open or in a built-in scene */
std::function<void()>
MakeLink(const std::string& scene, bool hasLenses, bool moves)
{
    auto model = CreateObject<ThzSpectrumPropagationLossModel>();
    if (!scene.empty())
    {
        model->SetScene(CreateObjectWithAttributes<ThzScene>("File", StringValue(scene)));
    }
    const std::array<Ptr<MobilityModel>, 2> ends{CreateObject<ConstantPositionMobilityModel>(),
                                                 CreateObject<ConstantPositionMobilityModel>()};
    ends[0]->SetPosition({2, 3, 5});
    ends[1]->SetPosition({4, 4, 6});
    for (size_t i = 0; hasLenses && i < ends.size(); ++i)
    {
        auto lens = CreateObjectWithAttributes<ThzLensAntennaModel>("Material", StringValue("TPX"));
        lens->Track(ends[1 - i]);
        model->SetAntenna(ends[i], lens);
    }
    const auto params = Create<SpectrumSignalParameters>();
    params->psd = Create<SpectrumValue>(ThzCreateBands(252.72e9, 321.84e9, 1024));
    return [=, x = 4.0]() mutable {
        if (moves)
        {
            ends[1]->SetPosition({x += 1e-7, 4, 6});
        }
        model->CalcRxPowerSpectralDensity(params, ends[0], ends[1]);
    };
}

void
Run()
{
    for (const std::string scene : {"", "thesis-room"})
    {
        const std::string name = "two tracking lenses, " + (scene.empty() ? "open space" : scene);
        const auto ratio = [&](bool moves) {
            return TimeRatio(MakeLink(scene, true, moves), MakeLink(scene, false, moves));
        };
        Report(name + ", moved", ratio(true), "x isotropic", "<= 2");
        Report(name + ", at rest", ratio(false), "x isotropic", "about 1");
    }
}

const bool g_added = AddCases("antennas", Run);

} // namespace

} // namespace ns3
