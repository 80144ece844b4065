// SPDX-License-Identifier: GPL-2.0-only

#include "channel/config-path.h"

#include "channel/access.h"

#include "ns3/antenna-model.h"
#include "ns3/mobility-model.h"
#include "ns3/node-list.h"
#include "ns3/node.h"
#include "ns3/object-vector.h"
#include "ns3/pointer.h"

namespace ns3::thz
{

namespace
{

/** See ShowToConfig(). */
class ThzChannelParts : public Object
{
  public:
    static TypeId GetTypeId()
    {
        using Self = ThzChannelParts;
        static TypeId tid =
            TypeId("ns3::ThzChannelParts")
                .SetParent<Object>()
                .SetGroupName("Terahertz")
                .AddAttribute("LossModel",
                              "The channel's terahertz loss model.",
                              TypeId::ATTR_GET,
                              PointerValue(),
                              MakePointerAccessor(&Self::model),
                              MakePointerChecker<ThzSpectrumPropagationLossModel>())
                .AddAttribute(
                    "Antennas",
                    "The antennas that the loss model was given, in the order of their nodes.",
                    ObjectVectorValue(),
                    MakeObjectVectorAccessor(&Self::GetAntenna, &Self::CountAntennas),
                    MakeObjectVectorChecker<AntennaModel>());
        return tid;
    }

    Ptr<ThzSpectrumPropagationLossModel> model;

  private:
    /** ns-3 calls this first, and then GetAntenna() for each. */
    size_t CountAntennas() const
    {
        m_antennas.clear();
        for (auto node = NodeList::Begin(); model && node != NodeList::End(); ++node)
        {
            const auto mobility = (*node)->GetObject<MobilityModel>();
            const Mounts& mounts = ChannelAccess::GetMounts(*model);
            const auto antenna = mobility ? mounts.Find(mounts.Resolve(*mobility)) : nullptr;
            m_antennas.insert(m_antennas.end(), antenna ? 1 : 0, antenna);
        }
        return m_antennas.size();
    }

    Ptr<AntennaModel> GetAntenna(size_t index) const
    {
        return m_antennas.at(index);
    }

    void DoDispose() override
    {
        // The channel's traces hold the model, so the model must not go on holding the channel
        if (model)
        {
            ChannelAccess::GetMounts(*model).ReleasePhys();
        }
        model = nullptr;
        m_antennas.clear();
        Object::DoDispose();
    }

    mutable std::vector<Ptr<AntennaModel>> m_antennas;
};

NS_OBJECT_ENSURE_REGISTERED(ThzChannelParts);

} // namespace

void
ShowToConfig(Ptr<SpectrumChannel> channel, Ptr<ThzSpectrumPropagationLossModel> model)
{
    if (!channel->GetObject<ThzChannelParts>())
    {
        channel->AggregateObject(CreateObject<ThzChannelParts>());
    }
    channel->GetObject<ThzChannelParts>()->model = model;
}

} // namespace ns3::thz
