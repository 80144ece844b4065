// SPDX-License-Identifier: GPL-2.0-only

#include "thz-channel-helper.h"

#include "channel/access.h"
#include "core/message.h"

#include "ns3/pointer.h"
#include "ns3/string.h"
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

Ptr<ThzSpectrumPropagationLossModel>
ThzChannelHelper::GetLossModel(Ptr<SpectrumChannel> channel)
{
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
    if (!phy || !phy->GetMobility())
    {
        thz::Fail("SetAntenna needs a PHY with a mobility model; install mobility on the nodes "
                  "before the devices");
    }
    thz::ChannelAccess::GetMounts(*model).Set(phy, antenna);
}

} // namespace ns3
