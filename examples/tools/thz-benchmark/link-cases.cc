// SPDX-License-Identifier: GPL-2.0-only

// One link through CalcRxPowerSpectralDensity, beside ns-3's Friis model.

#include "benchmark.h"

#include "ns3/constant-position-mobility-model.h"
#include "ns3/friis-spectrum-propagation-loss.h"
#include "ns3/spectrum-signal-parameters.h"
#include "ns3/string.h"
#include "ns3/thz-channel-helper.h"
#include "ns3/thz-lens-antenna-model.h"

namespace ns3
{

namespace
{

/** What is timed. */
struct Case
{
    const char* name;
    const char* scene;
    const char* diffuse;
    bool moves;
    bool lenses;
    const char* target; //!< with 1,024 bins
};

constexpr int PLACES = 64; //!< of a moving receiver

/** @return a call that gives a model PLACES signals */
std::function<void()>
MakeRound(Ptr<SpectrumPropagationLossModel> model, const Case& link, uint32_t bins)
{
    const auto params = Create<SpectrumSignalParameters>();
    params->psd = Create<SpectrumValue>(ThzCreateBands(252.72e9, 321.84e9, bins));
    *params->psd = 1e-12;
    const auto tx = CreateObject<ConstantPositionMobilityModel>();
    const auto rx = CreateObject<ConstantPositionMobilityModel>();
    tx->SetPosition({2, 3, 2.5});
    rx->SetPosition({4.2, 4.6, 0.9});
    for (const auto& [here, there] : {std::pair(tx, rx), std::pair(rx, tx)})
    {
        if (const auto thz = DynamicCast<ThzSpectrumPropagationLossModel>(model);
            thz && link.lenses)
        {
            const auto lens = CreateObject<ThzLensAntennaModel>();
            lens->Track(there);
            thz->SetAntenna(here, lens);
        }
    }
    // A moving receiver goes all over the room, so that no lucky place sets the time
    std::vector<Vector> places(PLACES);
    for (size_t i = 0; i < places.size(); ++i)
    {
        places[i] = GetPlace(i);
    }
    auto round = [=] {
        for (const Vector& place : places)
        {
            if (link.moves)
            {
                rx->SetPosition(place);
            }
            model->CalcRxPowerSpectralDensity(params, tx, rx);
        }
    };
    round(); // the medium is sampled once for each band plan
    return round;
}

void
Run()
{
    const Case cases[] = {
        {"nothing moved, office", "office", "Kirchhoff", false, false, "<= 0.25"},
        {"nothing moved, office, lenses", "office", "Kirchhoff", false, true, "<= 0.25"},
        {"moving, open air", "", "None", true, false, "<= 1"},
        {"moving, open air, lenses", "", "None", true, true, "<= 2 x the above"},
        {"moving, box room, no diffuse", "thesis-room", "None", true, false, "<= 25"},
        {"moving, box room, no diffuse, lenses",
         "thesis-room",
         "None",
         true,
         true,
         "<= 2 x the above"},
        {"moving, box room, diffuse", "thesis-room", "Kirchhoff", true, false, "<= 100"},
        {"moving, box room, diffuse, lenses",
         "thesis-room",
         "Kirchhoff",
         true,
         true,
         "<= 2 x the above"},
        {"moving, office, diffuse", "office", "Kirchhoff", true, false, ""},
    };
    for (const uint32_t bins : {1024, 64, 16384})
    {
        if (IsQuick() && bins != 64)
        {
            continue;
        }
        const std::string prefix = std::to_string(bins) + " bins: ";
        const auto friis = CreateObject<FriisSpectrumPropagationLossModel>();
        Report(prefix + "Friis", 1e6 * TimeCall(MakeRound(friis, cases[0], bins)) / PLACES, "us");
        for (const Case& link : cases)
        {
            ThzChannelHelper helper;
            if (*link.scene)
            {
                helper.SetScene(link.scene);
            }
            helper.SetLossAttribute("DiffuseModel", StringValue(link.diffuse));
            const auto ours =
                MakeRound(ThzChannelHelper::GetLossModel(helper.Create()), link, bins);
            Report(prefix + link.name,
                   TimeRatio(ours, MakeRound(friis, link, bins)),
                   "x Friis",
                   bins == 1024 ? link.target : "");
        }
    }
}

const bool g_added = AddCases("link", Run);

} // namespace

} // namespace ns3
