// SPDX-License-Identifier: GPL-2.0-only

#include "benchmark.h"
#include "core/message.h"

#include "ns3/constant-position-mobility-model.h"
#include "ns3/string.h"
#include "ns3/thz-channel-helper.h"
#include "ns3/thz-layered-atmosphere.h"

#include <random>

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

/** @return blocks 45 m apart, with no two walls in one plane; those near the origin are always
 * alike */
Ptr<ThzScene>
MakeCity(int side)
{
    const auto scene = CreateObject<ThzScene>();
    const double half = 22.5 * side;
    scene->AddPolygon({{-half, -half, 0}, {half, -half, 0}, {half, half, 0}, {-half, half, 0}},
                      "concrete");
    for (int i = -side / 2; i < side / 2; ++i)
    {
        for (int j = -side / 2; j < side / 2; ++j)
        {
            std::mt19937 random(1000 * (i + 100) + j);
            const auto draw = [&](double most) { return most * random() / std::mt19937::max(); };
            const Vector min{45.0 * i + 7 + draw(3), 45.0 * j + 7 + draw(3), 0};
            scene->AddBox(min,
                          {45.0 * i + 38 - draw(3), 45.0 * j + 38 - draw(3), 12 + draw(18)},
                          "concrete");
        }
    }
    return scene;
}

/** @return a call that computes a round of cells of a map */
std::function<void()>
MakeCells(const Ptr<ThzScene>& scene,
          const Vector& accessPoint,
          const std::function<Vector(int)>& getPlace)
{
    const auto model = CreateObject<ThzSpectrumPropagationLossModel>();
    model->SetScene(scene);
    const auto bands = ThzCreateBands(299.5e9, 300.5e9, 64);
    const auto round = [=, count = 0]() mutable {
        for (int i = 0; i < (IsQuick() ? 1 : 10); ++i)
        {
            model->GetGain({accessPoint}, {getPlace(i) + Vector(1e-4 * ++count, 0, 0)}, bands);
        }
    };
    std::function<void()> call = round;
    call();
    return call;
}

void
RunCityCases()
{
    const auto street = [](int i) { return Vector(-180 + 40 * i, i % 3 - 1.5, 1.5); };
    const auto large = MakeCells(MakeCity(IsQuick() ? 10 : 32), {2, 1, 6}, street);
    const auto office = CreateObjectWithAttributes<ThzScene>("File", StringValue("office"));
    Report("a street cell among 1,024 buildings", 100 * TimeCall(large), "ms");
    Report("the same, over one among 100",
           TimeRatio(large, MakeCells(MakeCity(10), {2, 1, 6}, street)),
           "x",
           "<= 2");
    Report("the same, over one in office",
           TimeRatio(large, MakeCells(office, {4, 3, 2.9}, GetPlace)),
           "x",
           "<= 10");
}

const bool g_added = AddCases("layers", RunLayerCases) && AddCases("city", RunCityCases);

} // namespace

} // namespace ns3
