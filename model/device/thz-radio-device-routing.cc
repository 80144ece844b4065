// SPDX-License-Identifier: GPL-2.0-only

// ThzRadioDevice: which member a packet goes to next, with relays, bridges and several access
// points.

#include "core/message.h"
#include "device/network.h"

#include "ns3/bridge-net-device.h"
#include "ns3/node.h"
#include "ns3/simulator.h"

#include <algorithm>

namespace ns3
{

namespace
{

constexpr uint16_t ANNOUNCEMENT = 0x88b6; //!< an EtherType that IEEE 802 leaves for local use

} // namespace

bool
ThzRadioDevice::Send(Ptr<Packet> packet, const Address& destination, uint16_t protocol)
{
    return Accept({packet, m_address, Mac48Address::ConvertFrom(destination), protocol});
}

bool
ThzRadioDevice::SendFrom(Ptr<Packet> packet,
                         const Address& source,
                         const Address& destination,
                         uint16_t protocol)
{
    const Mac48Address from = Mac48Address::ConvertFrom(source);
    const Ptr<ThzRadioDevice> owner = FindOwner(from);
    // The wire brings an access point what another has passed up from a station.
    const bool isEcho =
        owner && !owner->IsAccessPoint() && m_network->accessPoints > 1 && IsAccessPoint();
    if (isEcho && protocol == ANNOUNCEMENT && packet->GetSize() == 0)
    {
        return true;
    }
    if (!isEcho && !FindMember(from))
    {
        m_network->behind[from] = m_address;
    }
    return Accept({packet, from, Mac48Address::ConvertFrom(destination), protocol});
}

void
ThzRadioDevice::Announce(Mac48Address station)
{
    if (!FindMember(m_address))
    {
        return; // disposed of since the station joined
    }
    std::vector<Mac48Address> sources{station};
    for (const auto& [address, member] : m_network->behind)
    {
        if (member == station)
        {
            sources.push_back(address);
        }
    }
    for (size_t i = 0; i < sources.size() && m_network->accessPoints > 1 && IsBridgePort(); ++i)
    {
        m_promiscReceive(this,
                         Create<Packet>(),
                         ANNOUNCEMENT,
                         sources[i],
                         GetBroadcast(),
                         PACKET_BROADCAST);
    }
}

bool
ThzRadioDevice::IsBridgePort() const
{
    for (uint32_t i = 0; m_node && !m_promiscReceive.IsNull() && i < m_node->GetNDevices(); ++i)
    {
        const auto bridge = DynamicCast<BridgeNetDevice>(m_node->GetDevice(i));
        for (uint32_t port = 0; bridge && port < bridge->GetNBridgePorts(); ++port)
        {
            if (PeekPointer(bridge->GetBridgePort(port)) == this)
            {
                return true;
            }
        }
    }
    return false;
}

Ptr<ThzRadioDevice>
ThzRadioDevice::FindOwner(Mac48Address address) const
{
    const auto behind = m_network->behind.find(address);
    return FindMember(behind == m_network->behind.end() ? address : behind->second);
}

bool
ThzRadioDevice::Reaches(const ThzRadioDevice& member) const
{
    if (&member == this || !m_mac->IsStar())
    {
        return &member != this;
    }
    const Mac48Address home = member.GetAccessPoint();
    return !member.IsAccessPoint() && (home == m_address || (FindMember(home) && !IsBridgePort()));
}

bool
ThzRadioDevice::Forward(const ThzRadioDevice& member, const ThzRadioSubframe& subframe)
{
    ThzRadioDevice& sender = m_mac->IsStar() ? *FindMember(member.GetAccessPoint()) : *this;
    return sender.Enqueue(member.m_address, subframe);
}

std::optional<bool>
ThzRadioDevice::Flood(const ThzRadioSubframe& subframe)
{
    const Ptr<ThzRadioDevice> origin = FindOwner(subframe.source);
    std::optional<bool> taken;
    for (const Mac48Address& address : GetMembers())
    {
        const Ptr<ThzRadioDevice> member = FindMember(address);
        // A station with no link misses broadcasts, which would only pile up for it.
        if (member && member != origin && Reaches(*member) &&
            (subframe.destination.IsGroup() ? member->m_mac->IsLinked(member->GetAccessPoint())
                                            : member->IsBridgePort()))
        {
            taken = Forward(*member, subframe) || taken.value_or(false);
        }
    }
    return taken;
}

bool
ThzRadioDevice::Route(const ThzRadioSubframe& subframe)
{
    if (GetMembers().size() == 1)
    {
        thz::WarnOnce("radio-alone",
                      "a ThzRadioDevice is alone in its network, so it reaches nobody; give "
                      "ThzRadioHelper::Install all nodes of a network at once");
    }
    const auto anyOther = [this](const auto& holds) {
        const auto& devices = m_network->devices;
        return std::any_of(devices.begin(), devices.end(), [&](const auto& member) {
            return member.second != this && holds(*member.second);
        });
    };
    const bool group = subframe.destination.IsGroup();
    const Ptr<ThzRadioDevice> owner = FindOwner(subframe.destination);
    std::optional<bool> taken;
    if (m_mac->IsStar() && !IsAccessPoint())
    {
        if (owner ? owner != this
                  : group || anyOther([](const auto& member) { return member.IsBridgePort(); }))
        {
            taken = Enqueue(GetAccessPoint(), subframe);
        }
    }
    else if (owner)
    {
        taken = Reaches(*owner) ? std::optional(Forward(*owner, subframe)) : std::nullopt;
    }
    else if (group && !m_mac->IsStar() && GetMembers().size() > 1 && !m_phy->IsSteerable() &&
             !anyOther([](const auto& member) { return member.m_phy->IsSteerable(); }))
    {
        taken = Enqueue(Mac48Address::GetBroadcast(), subframe);
    }
    else
    {
        // A beam reaches one member at a time, so each gets a copy. An access point may have none.
        taken = Flood(subframe);
        if (!taken && group && GetMembers().size() > 1)
        {
            return true;
        }
    }
    if (!taken)
    {
        Drop(subframe.packet, ThzRadioDropReason::UNKNOWN_PEER);
    }
    return taken.value_or(false);
}

void
ThzRadioDevice::Receive(const ThzRadioSubframe& subframe)
{
    Sniff(subframe, true);
    const Mac48Address to = subframe.destination;
    if (to == m_address)
    {
        PassUp(subframe, true);
        return;
    }
    const Ptr<ThzRadioDevice> owner = FindOwner(to);
    bool relayed = false;
    if (m_mac->IsStar() && IsAccessPoint())
    {
        if (!owner)
        {
            relayed = Flood(subframe).has_value();
        }
        else if (Reaches(*owner))
        {
            relayed = true;
            Forward(*owner, subframe);
        }
        else if (owner != this && owner->IsAccessPoint() && !IsBridgePort())
        {
            // A node takes packets only in its own events.
            ++m_network->passing[m_address];
            const auto arrive = [self = Ptr<ThzRadioDevice>(this), owner, subframe] {
                --self->m_network->passing[self->m_address];
                self->FindMember(owner->m_address)
                    ? owner->Receive(subframe)
                    : self->Drop(subframe.packet, ThzRadioDropReason::UNKNOWN_PEER);
            };
            Simulator::ScheduleWithContext(owner->GetNode()->GetId(), Time(), arrive);
            return;
        }
    }
    const bool ours = to.IsGroup() || (IsBridgePort() && !(owner && relayed));
    if (!ours && !relayed)
    {
        Drop(subframe.packet, ThzRadioDropReason::UNKNOWN_PEER);
    }
    PassUp(subframe, ours);
}

void
ThzRadioDevice::Overhear(const ThzRadioReception& reception)
{
    const ThzRadioFrame& frame = reception.frame;
    const bool ours = frame.destination.IsGroup() && FindMember(frame.source);
    if (!ours && m_promiscReceive.IsNull() && m_promiscSnifferTrace.IsEmpty())
    {
        return;
    }
    for (size_t i = 0; m_phy && i < frame.subframes.size(); ++i)
    {
        if (reception.decoded[i])
        {
            Sniff(frame.subframes[i], ours);
            PassUp(frame.subframes[i], ours);
        }
    }
}

} // namespace ns3
