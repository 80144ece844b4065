// SPDX-License-Identifier: GPL-2.0-only

#include "benchmark.h"
#include "core/message.h"

#include "ns3/constant-position-mobility-model.h"
#include "ns3/thz-channel-helper.h"
#include "ns3/thz-layered-atmosphere.h"

namespace ns3
{

namespace
{

/** @return a call that moves the far end of a link along x, and asks for the gain */
std::function<void()>
MakeFlight(const Ptr<ThzMedium>& medium, const Vector& start, double step, uint32_t bins)
{
    const auto model = CreateObject<ThzSpectrumPropagationLossModel>();
    model->SetMedium(medium);
    const auto bands = ThzCreateBands(298.92e9, 301.08e9, bins);
    const auto ground = CreateObject<ConstantPositionMobilityModel>();
    const auto flier = CreateObject<ConstantPositionMobilityModel>();
    return [=, steps = 0]() mutable {
        flier->SetPosition(start + Vector(step * (++steps % 100'000), 0, 0));
        model->GetGain(ground, flier, bands);
    };
}

void
RunLayerCases()
{
    // The uniform link stays low, so that it loses about as much and needs no warning.
    for (const uint32_t bins : {64, 1024})
    {
        for (const auto& [name, start, step] :
             {std::tuple("drone, 1 mm", Vector(1000, 0, 500), 1e-3),
              std::tuple("satellite, 1 m", Vector(3e5, 0, 5e5), 1.0)})
        {
            Report(thz::Text("layered air, ", name, " a packet, ", bins, " bins"),
                   TimeRatio(MakeFlight(CreateObject<ThzLayeredAtmosphere>(), start, step, bins),
                             MakeFlight(CreateObject<ThzAtmosphere>(), {1000, 0, 100}, 1e-3, bins)),
                   "x uniform",
                   "<= 3");
        }
    }
}

const bool g_added = AddCases("layers", RunLayerCases);

} // namespace

} // namespace ns3
