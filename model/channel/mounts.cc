// SPDX-License-Identifier: GPL-2.0-only

#include "channel/mounts.h"

#include "core/message.h"

#include "ns3/log.h"
#include "ns3/mobility-building-info.h"

namespace ns3::thz
{

NS_LOG_COMPONENT_DEFINE("ThzMounts");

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

Ptr<const MobilityModel>
GetLeader(Ptr<const MobilityModel> mobility)
{
    const auto* follower = dynamic_cast<const FollowingMobilityModel*>(PeekPointer(mobility));
    return follower ? Ptr<const MobilityModel>(follower->leader) : mobility;
}

void
Mounts::Set(Ptr<const MobilityModel> mobility, Ptr<AntennaModel> antenna)
{
    Mount& mount = m_mounts[PeekPointer(mobility)];
    mount.mobility = mobility;
    mount.antenna = antenna;
    if (!antenna && !mount.phy)
    {
        m_mounts.erase(PeekPointer(mobility));
    }
}

void
Mounts::Set(Ptr<SpectrumPhy> phy, Ptr<AntennaModel> antenna)
{
    Remove(*phy);
    const Ptr<const MobilityModel> mobility = phy->GetMobility();
    const MobilityModel* place = PeekPointer(mobility);
    MakeWay(PeekPointer(phy), place);
    if (m_mounts.count(place) || m_followers.count(place))
    {
        MoveAside(phy, antenna);
        return;
    }
    m_mounts[place] = {mobility, antenna, phy};
    m_places[PeekPointer(phy)] = place;
    if (const auto leader = GetLeader(mobility); leader != mobility)
    {
        m_followers[PeekPointer(leader)].insert(place);
    }
}

void
Mounts::ReleasePhys()
{
    m_places.clear();
    for (auto& [mobility, mount] : m_mounts)
    {
        mount.phy = nullptr;
    }
}

void
Mounts::Remove(const SpectrumPhy& phy)
{
    const auto place = m_places.extract(&phy);
    if (place.empty())
    {
        return;
    }
    const Mount mount = m_mounts.extract(place.mapped()).mapped();
    const auto followers = m_followers.find(PeekPointer(GetLeader(mount.mobility)));
    if (followers != m_followers.end() && followers->second.erase(place.mapped()) > 0 &&
        followers->second.empty())
    {
        m_followers.erase(followers);
    }
}

void
Mounts::MoveAside(Ptr<SpectrumPhy> phy, Ptr<AntennaModel> antenna)
{
    NS_LOG_INFO("PHYs share the mobility model at " << phy->GetMobility()->GetPosition()
                                                    << ", so one gets its own");
    const auto follower = CreateObject<FollowingMobilityModel>();
    follower->leader = ConstCast<MobilityModel>(GetLeader(phy->GetMobility()));
    if (follower->leader->GetObject<MobilityBuildingInfo>())
    {
        follower->AggregateObject(
            CreateObject<MobilityBuildingInfo>()); // for ns-3's buildings models
    }
    phy->SetMobility(follower);
    Set(phy, antenna);
}

const MobilityModel*
Mounts::NoteUser(const SpectrumPhy* phy, const MobilityModel* mobility)
{
    const MobilityModel* moved = MakeWay(phy, mobility);
    if (!m_followers.empty() && m_followers.count(mobility) && !m_places.count(phy))
    {
        m_taken.emplace(mobility);
    }
    return moved;
}

const MobilityModel*
Mounts::MakeWay(const SpectrumPhy* phy, const MobilityModel* mobility)
{
    const auto found = m_mounts.find(mobility);
    if (found == m_mounts.end() || !found->second.phy || PeekPointer(found->second.phy) == phy)
    {
        return nullptr;
    }
    const Mount owner = found->second;
    Remove(*owner.phy);
    if (PeekPointer(owner.phy->GetMobility()) != mobility)
    {
        return nullptr; // it has gone elsewhere
    }
    MoveAside(owner.phy, owner.antenna);
    return PeekPointer(owner.phy->GetMobility());
}

Ptr<AntennaModel>
Mounts::Find(const MobilityModel& mobility) const
{
    const auto mount = m_mounts.find(&mobility);
    return mount == m_mounts.end() ? nullptr : mount->second.antenna;
}

const MobilityModel&
Mounts::Resolve(const MobilityModel& mobility) const
{
    const auto followers = m_followers.find(&mobility);
    const bool hasOne = followers != m_followers.end() && followers->second.size() == 1 &&
                        !m_mounts.count(&mobility) && !m_taken.count(&mobility);
    return hasOne ? **followers->second.begin() : mobility;
}

const MobilityModel&
Mounts::RequireOne(const MobilityModel& mobility) const
{
    const auto followers = m_followers.find(&mobility);
    if (followers != m_followers.end() && followers->second.size() > 1 &&
        !m_mounts.count(&mobility))
    {
        Fail("the node at ",
             mobility.GetPosition(),
             " has ",
             followers->second.size(),
             " radios on this channel; choose one by passing its PHY's GetMobility()");
    }
    return Resolve(mobility);
}

} // namespace ns3::thz
