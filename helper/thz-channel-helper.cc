// SPDX-License-Identifier: GPL-2.0-only

#include "thz-channel-helper.h"

#include "channel/access.h"
#include "core/message.h"

#include "ns3/boolean.h"
#include "ns3/double.h"
#include "ns3/multi-model-spectrum-channel.h"
#include "ns3/pointer.h"
#include "ns3/string.h"
#include "ns3/thz-phased-array-spectrum-propagation-loss-model.h"
#include "ns3/thz-propagation-delay-model.h"

namespace ns3
{

ThzChannelHelper::ThzChannelHelper()
    : m_channel("ns3::MultiModelSpectrumChannel")
{
    m_loss.SetTypeId(ThzSpectrumPropagationLossModel::GetTypeId());
}

void
ThzChannelHelper::SetMedium(Ptr<Object> medium)
{
    if (!DynamicCast<ThzMedium>(medium))
    {
        thz::Fail("SetMedium needs a ThzMedium, such as ns3::ThzAtmosphere, but got ",
                  medium ? medium->GetInstanceTypeId().GetName() : "none");
    }
    m_loss.Set("Medium", PointerValue(medium));
}

void
ThzChannelHelper::SetScene(const std::string& file)
{
    auto scene = CreateObject<ThzScene>();
    scene->SetAttribute("File", StringValue(file));
    SetScene(scene);
}

void
ThzChannelHelper::SetScene(Ptr<ThzScene> scene)
{
    m_loss.Set("Scene", PointerValue(scene));
}

void
ThzChannelHelper::SetLossAttribute(const std::string& name, const AttributeValue& value)
{
    m_loss.Set(name, value);
}

void
ThzChannelHelper::SetChannel(const std::string& type)
{
    TypeId id;
    if (!TypeId::LookupByNameFailSafe(type, &id) || !id.IsChildOf(SpectrumChannel::GetTypeId()))
    {
        thz::Fail("'",
                  type,
                  "' is no SpectrumChannel; allowed: ns3::MultiModelSpectrumChannel, "
                  "ns3::SingleModelSpectrumChannel or a subclass of your own");
    }
    m_channel.SetTypeId(id);
}

Ptr<SpectrumChannel>
ThzChannelHelper::Create() const
{
    const auto channel = m_channel.Create<SpectrumChannel>();
    m_loss.Create<ThzSpectrumPropagationLossModel>()->Install(channel);
    CreateObject<ThzPropagationDelayModel>()->Install(channel);
    return channel;
}

Ptr<SpectrumChannel>
ThzChannelHelper::CreateForArrays(double carrier) const
{
    const auto channel = m_channel.Create<SpectrumChannel>();
    if (!DynamicCast<MultiModelSpectrumChannel>(channel))
    {
        thz::Fail(m_channel.GetTypeId().GetName(),
                  " ignores arrays; use ns3::MultiModelSpectrumChannel");
    }
    if (!(carrier >= 0 && carrier <= 1e14))
    {
        thz::Fail("the carrier is ", carrier, " Hz; allowed: 0 to 1e14");
    }
    const auto paths = m_loss.Create<ThzSpectrumPropagationLossModel>();
    paths->SetAttribute("DiffuseFading", BooleanValue(true));
    channel->AddPhasedArraySpectrumPropagationLossModel(
        CreateObjectWithAttributes<ThzPhasedArraySpectrumPropagationLossModel>(
            "PathModel",
            PointerValue(paths),
            "CarrierFrequency",
            DoubleValue(carrier)));
    return channel;
}

Ptr<ThzSpectrumPropagationLossModel>
ThzChannelHelper::GetLossModel(Ptr<SpectrumChannel> channel)
{
    if (const auto forArrays = DynamicCast<ThzPhasedArraySpectrumPropagationLossModel>(
            channel ? channel->GetPhasedArraySpectrumPropagationLossModel() : nullptr))
    {
        return forArrays->GetPathModel();
    }
    auto model = DynamicCast<ThzSpectrumPropagationLossModel>(
        channel ? channel->GetSpectrumPropagationLossModel() : nullptr);
    if (!model)
    {
        thz::Fail("the channel's loss model is not a ThzSpectrumPropagationLossModel; make the "
                  "channel with ThzChannelHelper, and add other models as its ExtraLoss");
    }
    return model;
}

void
ThzChannelHelper::SetAntenna(Ptr<SpectrumChannel> channel,
                             Ptr<SpectrumPhy> phy,
                             Ptr<AntennaModel> antenna)
{
    const auto model = GetLossModel(channel);
    if (!channel->GetSpectrumPropagationLossModel())
    {
        thz::Fail("SetAntenna has no effect on a channel for arrays; give the PHY a "
                  "PhasedArrayModel, whose AntennaElement may be any antenna");
    }
    if (!phy || !phy->GetMobility())
    {
        thz::Fail("SetAntenna needs a PHY with a mobility model; install mobility on the nodes "
                  "before the devices");
    }
    thz::ChannelAccess::GetMounts(*model).Set(phy, antenna);
}

} // namespace ns3
