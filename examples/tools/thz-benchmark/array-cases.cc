// SPDX-License-Identifier: GPL-2.0-only

#include "benchmark.h"

#include "ns3/channel-condition-model.h"
#include "ns3/constant-velocity-mobility-model.h"
#include "ns3/double.h"
#include "ns3/node.h"
#include "ns3/pointer.h"
#include "ns3/simulator.h"
#include "ns3/string.h"
#include "ns3/three-gpp-spectrum-propagation-loss-model.h"
#include "ns3/thz-antenna-model.h"
#include "ns3/thz-channel-helper.h"
#include "ns3/thz-command-line.h"
#include "ns3/uinteger.h"
#include "ns3/uniform-planar-array.h"

#include <array>

namespace ns3
{

namespace
{

using Call = std::function<void()>;

constexpr double WIDTH = 2.16e9; //!< of the signal, Hz
constexpr uint32_t BINS = 64;
constexpr int BEAMS = 64; //!< at each end of a scan
const Vector ACCESS_POINT(0.7, 3, 2.5);
const Vector STATION(5.5, 2.6, 1.2);

/** Two nodes in the office, and a signal. */
struct Ends
{
    explicit Ends(double centre)
        : signal(Create<SpectrumSignalParameters>())
    {
        for (const int i : {0, 1})
        {
            mobility[i] = CreateObject<ConstantVelocityMobilityModel>();
            mobility[i]->SetPosition(i == 0 ? ACCESS_POINT : STATION);
            CreateObject<Node>()->AggregateObject(mobility[i]);
        }
        signal->psd =
            Create<SpectrumValue>(ThzCreateBands(centre - WIDTH / 2, centre + WIDTH / 2, BINS));
        *signal->psd = 1;
        office.SetScene("office");
    }

    /** Move the station on, unless the step is 0; it walks at 1 m/s, to and fro over a metre. */
    void Step(double step)
    {
        if (step > 0)
        {
            walked = std::fmod(walked + step, 1);
            mobility[1]->SetPosition(STATION + Vector(0, walked, 0));
            mobility[1]->SetVelocity({0, 1, 0});
        }
    }

    std::array<Ptr<ConstantVelocityMobilityModel>, 2> mobility;
    Ptr<SpectrumSignalParameters> signal;
    ThzChannelHelper office;
    double walked{0};
};

/** @return a call that sends a signal between two of our antennas, after a step in m */
Call
MakeOurs(const std::string& antenna, double step)
{
    Ends ends(300e9);
    const auto model = ThzChannelHelper::GetLossModel(ends.office.Create());
    for (const int i : {0, 1})
    {
        const auto one = ThzCommandLine::Create<ThzAntennaModel>("antenna", antenna);
        one->Track(ends.mobility[1 - i]);
        model->SetAntenna(ends.mobility[i], one);
    }
    return [=]() mutable {
        ends.Step(step);
        model->CalcRxPowerSpectralDensity(ends.signal, ends.mobility[0], ends.mobility[1]);
    };
}

/** Two of ns-3's arrays of 16 x 16, on our channel or on 3GPP's, which stops at 100 GHz. */
struct StockLink : Ends
{
    explicit StockLink(bool isOurs)
        : Ends(isOurs ? 300e9 : 100e9)
    {
        if (isOurs)
        {
            model = office.CreateForArrays()->GetPhasedArraySpectrumPropagationLossModel();
        }
        else
        {
            const auto stock = CreateObject<ThreeGppSpectrumPropagationLossModel>();
            stock->SetChannelModelAttribute("Frequency", DoubleValue(100e9));
            stock->SetChannelModelAttribute("Scenario", StringValue("InH-OfficeOpen"));
            stock->SetChannelModelAttribute(
                "ChannelConditionModel",
                PointerValue(CreateObject<AlwaysLosChannelConditionModel>()));
            model = stock;
        }
        for (const int i : {0, 1})
        {
            arrays[i] =
                CreateObjectWithAttributes<UniformPlanarArray>("NumRows",
                                                               UintegerValue(IsQuick() ? 4 : 16),
                                                               "NumColumns",
                                                               UintegerValue(IsQuick() ? 4 : 16));
            arrays[i]->SetBeamformingVector(arrays[i]->GetSteeringVector(
                Angles(mobility[1 - i]->GetPosition(), mobility[i]->GetPosition())));
        }
        Send(0);
    }

    void Send(double step)
    {
        Step(step);
        model->CalcRxPowerSpectralDensity(signal, mobility[0], mobility[1], arrays[0], arrays[1]);
    }

    Ptr<PhasedArraySpectrumPropagationLossModel> model;
    std::array<Ptr<PhasedArrayModel>, 2> arrays;
};

Call
MakeStock(bool isOurs, double step)
{
    return [link = StockLink(isOurs), step]() mutable { link.Send(step); };
}

/** @return a call that tries all pairs of beams at a new place */
Call
MakeScan()
{
    StockLink link(true);
    std::vector<PhasedArrayModel::ComplexVector> beams;
    for (int beam = 0; beam < (IsQuick() ? 2 : BEAMS); ++beam)
    {
        const int row = beam / 16;
        beams.push_back(
            link.arrays[0]->GetSteeringVector(Angles(0.1 * (beam % 16 - 7.5), 1.3 + 0.17 * row)));
    }
    return [=]() mutable {
        link.Step(0.013);
        for (const auto& sent : beams)
        {
            link.arrays[0]->SetBeamformingVector(sent);
            for (const auto& heard : beams)
            {
                link.arrays[1]->SetBeamformingVector(heard);
                link.Send(0);
            }
        }
    };
}

/** @return a call that finds a new link over a surface of a million elements */
Call
MakeReflected()
{
    Ends ends(300e9);
    const auto model = ThzChannelHelper::GetLossModel(ends.office.Create());
    model->GetScene()
        ->AddReflector({3, 0, 2}, {0, 1, 0}, 0.5, 0.5)
        ->Follow(ends.mobility[0], ends.mobility[1]);
    return [=]() mutable {
        ends.Step(0.131);
        model->CalcRxPowerSpectralDensity(ends.signal, ends.mobility[0], ends.mobility[1]);
    };
}

void
Run()
{
    constexpr double JUMP = 0.131; // m
    const std::string lens = "ns3::ThzLensAntennaModel";
    const std::string small = "ns3::ThzArrayAntennaModel[Rows=16|Columns=16]";
    const std::string large = "ns3::ThzArrayAntennaModel[Rows=64|Columns=64]";
    Report("our 16 x 16 arrays, office, at rest",
           TimeRatio(MakeOurs(small, 0), MakeOurs(lens, 0)),
           "x lenses",
           "<= 2");
    Report("our 16 x 16 arrays, office, new link",
           TimeRatio(MakeOurs(small, JUMP), MakeOurs(lens, JUMP)),
           "x lenses");
    Report("our 64 x 64 arrays, office, new link", TimeCall(MakeOurs(large, JUMP)), "s", "< 1");
    Report("a surface of a million elements, office, new link",
           TimeCall(MakeReflected()),
           "s",
           "< 1");
    Report("ns-3's 16 x 16 arrays, at rest",
           TimeRatio(MakeStock(true, 0), MakeOurs(lens, 0)),
           "x lenses");
    Report("ns-3's 16 x 16 arrays, at rest",
           TimeRatio(MakeStock(true, 0), MakeStock(false, 0)),
           "x 3GPP",
           "< 1");
    Report("ns-3's 16 x 16 arrays, 10 um a packet",
           TimeRatio(MakeStock(true, 1e-5), MakeStock(false, 1e-5)),
           "x 3GPP",
           "< 1");
    Report("ns-3's 16 x 16 arrays, new link", 1e3 * TimeCall(MakeStock(true, JUMP)), "ms");
    Report("ns-3's 16 x 16 arrays, 64 x 64 beams",
           TimeRatio(MakeScan(), MakeStock(true, JUMP)),
           "x new link",
           "<= 20");
    Simulator::Destroy();
}

const bool g_added = AddCases("arrays", Run);

} // namespace

} // namespace ns3
