// SPDX-License-Identifier: GPL-2.0-only

#include "thz-propagation-delay-model.h"

#include "core/math.h"
#include "core/message.h"

#include "ns3/double.h"
#include "ns3/pointer.h"
#include "ns3/spectrum-channel.h"

#include <algorithm>
#include <utility>

namespace ns3
{

NS_OBJECT_ENSURE_REGISTERED(ThzPropagationDelayModel);

namespace
{

/** @return the group index of a medium in which it is the same at all frequencies */
double
GetConstantGroupIndex(const ThzMedium& medium)
{
    const double index = medium.GetGroupIndex(3e11);
    if (medium.GetGroupIndex(2e11) != index || medium.GetGroupIndex(1e12) != index)
    {
        thz::Fail(medium.GetInstanceTypeId().GetName(),
                  " is dispersive; set ThzPropagationDelayModel's attribute Frequency");
    }
    return index;
}

} // namespace

TypeId
ThzPropagationDelayModel::GetTypeId()
{
    static TypeId tid =
        TypeId("ns3::ThzPropagationDelayModel")
            .SetParent<PropagationDelayModel>()
            .SetGroupName("Terahertz")
            .AddConstructor<ThzPropagationDelayModel>()
            .AddAttribute("Medium",
                          "What fills the space. By default that of the channel given to Install, "
                          "or else air.",
                          PointerValue(),
                          MakePointerAccessor(&ThzPropagationDelayModel::m_medium),
                          MakePointerChecker<ThzMedium>())
            .AddAttribute("Frequency",
                          "Where the group velocity is taken, in Hz. 0 is the centre of each "
                          "signal's bands, on the channel given to Install.",
                          DoubleValue(0),
                          MakeDoubleAccessor(&ThzPropagationDelayModel::m_frequency),
                          MakeThzRangeChecker("Frequency", 0, 1e15, "Hz"));
    return tid;
}

void
ThzPropagationDelayModel::DoDispose()
{
    m_medium = nullptr;
    m_loss = nullptr;
    PropagationDelayModel::DoDispose();
}

void
ThzPropagationDelayModel::Install(Ptr<SpectrumChannel> channel)
{
    m_loss = DynamicCast<ThzSpectrumPropagationLossModel>(
        channel ? channel->GetSpectrumPropagationLossModel() : nullptr);
    if (!m_loss)
    {
        thz::Fail("ThzPropagationDelayModel::Install needs a channel that has a "
                  "ThzSpectrumPropagationLossModel");
    }
    channel->SetPropagationDelayModel(this);
    channel->TraceConnectWithoutContext(
        "TxSigParams",
        MakeCallback(&ThzPropagationDelayModel::NotifySignal, Ptr<ThzPropagationDelayModel>(this)));
}

void
ThzPropagationDelayModel::NotifySignal(Ptr<SpectrumSignalParameters> params)
{
    const Ptr<const SpectrumModel> bands = params->psd->GetSpectrumModel();
    if (bands->GetUid() == std::exchange(m_signalBands, bands->GetUid()))
    {
        return;
    }
    // Bands need not be sorted before ns-3.48
    const auto [lowest, highest] =
        std::minmax_element(bands->Begin(), bands->End(), [](auto& a, auto& b) {
            return a.fc < b.fc;
        });
    m_signalFrequency = bands->GetNumBands() > 0 ? 0.5 * (lowest->fc + highest->fc) : 0;
}

Time
ThzPropagationDelayModel::GetDelay(Ptr<MobilityModel> a, Ptr<MobilityModel> b) const
{
    const Ptr<ThzMedium> medium = m_medium || !m_loss ? m_medium : m_loss->GetMedium();
    const double frequency = m_frequency > 0 ? m_frequency : m_signalFrequency;
    double index = 1;
    if (medium)
    {
        index = frequency > 0 ? medium->GetGroupIndex(frequency) : GetConstantGroupIndex(*medium);
    }
    return Seconds(a->GetDistanceFrom(b) * index / thz::LIGHT_SPEED);
}

int64_t
ThzPropagationDelayModel::DoAssignStreams(int64_t)
{
    return 0;
}

} // namespace ns3
