// SPDX-License-Identifier: GPL-2.0-only

#include "thz-channel-helper.h"

#include "ns3/pointer.h"
#include "ns3/string.h"
#include "core/message.h"
#include "ns3/thz-propagation-delay-model.h"

namespace ns3
{

namespace
{

/** Is wherever another model is. Its own address tells one antenna of a node from the next. */
class FollowingMobilityModel : public MobilityModel
{
  public:
    static TypeId GetTypeId()
    {
        static TypeId tid = TypeId("ns3::ThzFollowingMobilityModel")
                                .SetParent<MobilityModel>()
                                .SetGroupName("Terahertz")
                                .HideFromDocumentation();
        return tid;
    }

    /** Overrides a pure virtual method in ns-3.48. */
    virtual Ptr<MobilityModel> Copy() const // NOLINT(modernize-use-override)
    {
        auto copy = CreateObject<FollowingMobilityModel>();
        copy->leader = leader;
        return copy;
    }

    Ptr<MobilityModel> leader;

  private:
    Vector DoGetPosition() const override
    {
        return leader->GetPosition();
    }

    void DoSetPosition(const Vector& position) override
    {
        if (leader) // not while the attribute Position takes its default
        {
            leader->SetPosition(position);
        }
    }

    Vector DoGetVelocity() const override
    {
        return leader->GetVelocity();
    }
};

} // namespace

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
    if (!DynamicCast<FollowingMobilityModel>(phy->GetMobility()))
    {
        const auto follower = CreateObject<FollowingMobilityModel>();
        follower->leader = phy->GetMobility();
        phy->SetMobility(follower);
    }
    model->SetAntenna(phy->GetMobility(), antenna);
}

Ptr<SpectrumModel>
ThzCreateBands(double fMin, double fMax, uint32_t bins)
{
    constexpr uint32_t MAX_BINS = 1 << 22;
    if (!(fMin > 0 && fMin < fMax && fMax <= 1e15))
    {
        thz::Fail("bands from ", fMin, " to ", fMax, " Hz; allowed: 0 < fMin < fMax <= 1e15");
    }
    if (bins < 1 || bins > MAX_BINS)
    {
        thz::Fail("bins is ", bins, "; allowed: 1 to ", MAX_BINS);
    }
    Bands bands(bins);
    for (uint32_t i = 0; i < bins; ++i)
    {
        bands[i].fl = i == 0 ? fMin : bands[i - 1].fh;
        bands[i].fh = i + 1 == bins ? fMax : fMin + (fMax - fMin) * (i + 1) / bins;
        bands[i].fc = 0.5 * (bands[i].fl + bands[i].fh);
    }
    return Create<SpectrumModel>(std::move(bands));
}

} // namespace ns3
