// SPDX-License-Identifier: GPL-2.0-only

// ThzRadioDevice: what it tells of itself.

#include "device/mac/radio-queue.h"
#include "device/network.h"
#include "thz-radio-device.h"

#include "ns3/node.h"
#include "ns3/spectrum-channel.h"

#include <utility>

namespace ns3
{

Ptr<ThzRadioPhy>
ThzRadioDevice::GetPhy() const
{
    return m_phy;
}

Ptr<ThzRadioMac>
ThzRadioDevice::GetMac() const
{
    return m_mac;
}

Ptr<QueueBase>
ThzRadioDevice::GetQueue() const
{
    return m_queue;
}

uint32_t
ThzRadioDevice::GetNPendingPackets() const
{
    return m_mac ? m_mac->CountPending() + m_network->passing[m_address] : 0;
}

void
ThzRadioDevice::SetIfIndex(const uint32_t index)
{
    m_ifIndex = index;
}

uint32_t
ThzRadioDevice::GetIfIndex() const
{
    return m_ifIndex;
}

Ptr<Channel>
ThzRadioDevice::GetChannel() const
{
    const Ptr<SpectrumChannel> shared = m_phy ? m_phy->GetChannel() : nullptr;
    Network& network = *m_network;
    if (!shared || (shared->GetNDevices() <= network.devices.size() && network.accessPoints == 1))
    {
        return shared;
    }
    // Routing would take several access points on one wire and one link for a loop. So the stations
    // see only the first, and each further one that is bridged sees them.
    const Mac48Address link = IsAccessPoint() ? m_address : network.addresses.front();
    const bool seesStations = link == network.addresses.front() || IsBridgePort();
    std::vector<Ptr<NetDevice>> devices;
    for (const Mac48Address& member : network.addresses)
    {
        const Ptr<ThzRadioDevice> device = FindMember(member);
        if (device && (member == link || (seesStations && !device->IsAccessPoint())))
        {
            devices.emplace_back(device);
        }
    }
    Ptr<thz::NetworkChannel>& view = network.channels[link];
    if (!view)
    {
        view = CreateObject<thz::NetworkChannel>();
    }
    view->Set(shared, std::move(devices));
    return view;
}

Address
ThzRadioDevice::GetAddress() const
{
    return m_address;
}

bool
ThzRadioDevice::SetMtu(const uint16_t mtu)
{
    m_mtu = mtu;
    return true;
}

uint16_t
ThzRadioDevice::GetMtu() const
{
    return m_mtu;
}

bool
ThzRadioDevice::IsLinkUp() const
{
    return m_phy && m_phy->GetChannel();
}

void
ThzRadioDevice::AddLinkChangeCallback(Callback<void> callback)
{
    // The link never changes: a blocked path shows as lost packets.
}

bool
ThzRadioDevice::IsBroadcast() const
{
    return true;
}

Address
ThzRadioDevice::GetBroadcast() const
{
    return Mac48Address::GetBroadcast();
}

bool
ThzRadioDevice::IsMulticast() const
{
    return true;
}

Address
ThzRadioDevice::GetMulticast(Ipv4Address group) const
{
    return Mac48Address::GetMulticast(group);
}

Address
ThzRadioDevice::GetMulticast(Ipv6Address group) const
{
    return Mac48Address::GetMulticast(group);
}

bool
ThzRadioDevice::IsBridge() const
{
    return false;
}

bool
ThzRadioDevice::IsPointToPoint() const
{
    return false;
}

bool
ThzRadioDevice::SupportsSendFrom() const
{
    return true;
}

Ptr<Node>
ThzRadioDevice::GetNode() const
{
    return m_node;
}

void
ThzRadioDevice::SetNode(Ptr<Node> node)
{
    m_node = node;
}

bool
ThzRadioDevice::NeedsArp() const
{
    return true;
}

void
ThzRadioDevice::SetReceiveCallback(ReceiveCallback callback)
{
    m_receive = callback;
}

void
ThzRadioDevice::SetPromiscReceiveCallback(PromiscReceiveCallback callback)
{
    m_promiscReceive = callback;
}

} // namespace ns3
