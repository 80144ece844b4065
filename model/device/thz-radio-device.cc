// SPDX-License-Identifier: GPL-2.0-only

#include "thz-radio-device.h"

#include "core/message.h"
#include "device/mac/radio-queue.h"
#include "device/network.h"

#include "ns3/ethernet-header.h"
#include "ns3/log.h"
#include "ns3/net-device-queue-interface.h"
#include "ns3/node.h"
#include "ns3/pointer.h"
#include "ns3/queue-limits.h"
#include "ns3/simulator.h"
#include "ns3/spectrum-channel.h"
#include "ns3/uinteger.h"

#include <algorithm>
#include <utility>

namespace ns3
{

NS_LOG_COMPONENT_DEFINE("ThzRadioDevice");
NS_OBJECT_ENSURE_REGISTERED(ThzRadioDevice);

TypeId
ThzRadioDevice::GetTypeId()
{
    using Self = ThzRadioDevice;
    static TypeId tid =
        TypeId("ns3::ThzRadioDevice")
            .SetParent<NetDevice>()
            .SetGroupName("Terahertz")
            .AddConstructor<Self>()
            .AddAttribute("Mtu",
                          "The largest packet, in bytes.",
                          UintegerValue(1500),
                          MakeUintegerAccessor(&Self::SetMtu, &Self::GetMtu),
                          MakeUintegerChecker<uint16_t>(1))
            .AddAttribute("Phy",
                          "The PHY.",
                          TypeId::ATTR_GET,
                          PointerValue(),
                          MakePointerAccessor(&Self::GetPhy),
                          MakePointerChecker<ThzRadioPhy>())
            .AddAttribute("Mac",
                          "The MAC.",
                          TypeId::ATTR_GET,
                          PointerValue(),
                          MakePointerAccessor(&Self::GetMac),
                          MakePointerChecker<ThzRadioMac>())
            .AddAttribute("TxQueue",
                          "The queue, a ThzRadioQueue.",
                          TypeId::ATTR_GET,
                          PointerValue(),
                          MakePointerAccessor(&Self::GetQueue),
                          MakePointerChecker<QueueBase>())
            .AddTraceSource("MacTx",
                            "The device is given a packet to send.",
                            MakeTraceSourceAccessor(&Self::m_txTrace),
                            "ns3::Packet::TracedCallback")
            .AddTraceSource("MacRx",
                            "The device passes a packet up.",
                            MakeTraceSourceAccessor(&Self::m_rxTrace),
                            "ns3::Packet::TracedCallback")
            .AddTraceSource("Drop",
                            "A packet is lost for good, and why.",
                            MakeTraceSourceAccessor(&Self::m_dropTrace),
                            "ns3::ThzRadioDevice::DropTracedCallback")
            .AddTraceSource(
                "Sniffer",
                "Each attempt to send a packet, and each packet received, as an Ethernet frame.",
                MakeTraceSourceAccessor(&Self::m_snifferTrace),
                "ns3::Packet::TracedCallback")
            .AddTraceSource("PromiscSniffer",
                            "As Sniffer, with the packets overheard.",
                            MakeTraceSourceAccessor(&Self::m_promiscSnifferTrace),
                            "ns3::Packet::TracedCallback");
    return tid;
}

ThzRadioDevice::ThzRadioDevice()
    : m_queue(CreateObject<thz::RadioQueue>()),
      m_network(std::make_shared<Network>()),
      m_address(Mac48Address::Allocate())
{
    m_network->addresses = {m_address};
    m_network->devices[m_address] = this;
    m_queue->SetLeaveCallback(MakeCallback(&ThzRadioDevice::NotifyLeft, this));
    m_queue->SetAwayTest([this](Mac48Address hop) {
        const bool hasOthers = IsAccessPoint() && GetMembers().size() > m_network->accessPoints + 1;
        return hasOthers && !m_mac->IsLinked(hop);
    });
}

ThzRadioDevice::~ThzRadioDevice() = default;

void
ThzRadioDevice::Assemble(Ptr<ThzRadioPhy> phy, Ptr<ThzRadioMac> mac)
{
    if (!phy || !mac || m_phy || phy->GetDevice() || mac->m_device)
    {
        thz::Fail("ThzRadioDevice::Assemble takes, once, a PHY and a MAC that no device has yet");
    }
    m_phy = phy;
    m_mac = mac;
    phy->SetDevice(this);
    phy->SetAddress(m_address);
    mac->Attach(this);
}

void
ThzRadioDevice::RequireLink() const
{
    if (!IsLinkUp())
    {
        thz::Fail("ThzRadioDevice needs Assemble(), with a PHY that has a channel");
    }
}

void
ThzRadioDevice::DoInitialize()
{
    RequireLink();
    m_phy->Initialize();
    m_mac->Initialize();
    NetDevice::DoInitialize();
}

void
ThzRadioDevice::DoDispose()
{
    m_waking.Cancel();
    m_network->devices.erase(m_address);
    if (m_phy)
    {
        m_mac->Dispose();
        m_phy->Dispose();
    }
    m_queue->Dispose();
    m_phy = nullptr;
    m_mac = nullptr;
    m_flowControl = nullptr;
    m_node = nullptr;
    m_receive.Nullify();
    m_promiscReceive.Nullify();
    NetDevice::DoDispose();
}

void
ThzRadioDevice::NotifyNewAggregate()
{
    if (const auto interface = GetObject<NetDeviceQueueInterface>())
    {
        m_flowControl = interface->GetTxQueue(0);
    }
    NetDevice::NotifyNewAggregate();
}

void
ThzRadioDevice::Join(Ptr<ThzRadioDevice> member)
{
    if (!member || GetMembers().size() > 1 || member->FindMember(m_address) || IsInitialized())
    {
        thz::Fail("ThzRadioDevice::Join: ",
                  m_address,
                  " must be alone and not yet started, and join a network in which no member has "
                  "its address");
    }
    m_network = member->m_network;
    m_network->addresses.push_back(m_address);
    m_network->devices[m_address] = this;
}

void
ThzRadioDevice::JoinAsAccessPoint(Ptr<ThzRadioDevice> first)
{
    if (first && first->GetMembers().size() > first->m_network->accessPoints)
    {
        thz::Fail("ThzRadioDevice::JoinAsAccessPoint: access points must join before any station");
    }
    Join(first);
    ++m_network->accessPoints;
}

bool
ThzRadioDevice::IsAccessPoint() const
{
    const auto first = GetMembers().begin();
    const auto last = first + m_network->accessPoints;
    return std::find(first, last, m_address) != last;
}

Mac48Address
ThzRadioDevice::GetAccessPoint() const
{
    if (const auto home = m_network->homes.find(m_address); home != m_network->homes.end())
    {
        return home->second;
    }
    return IsAccessPoint() ? m_address : GetMembers().front();
}

const std::vector<Mac48Address>&
ThzRadioDevice::GetMembers() const
{
    return m_network->addresses;
}

Ptr<ThzRadioDevice>
ThzRadioDevice::FindMember(Mac48Address address) const
{
    const auto found = m_network->devices.find(address);
    return found == m_network->devices.end() ? nullptr : found->second;
}

void
ThzRadioDevice::SetAddress(Address address)
{
    const Mac48Address next = Mac48Address::ConvertFrom(address);
    if (next == m_address)
    {
        return;
    }
    if (next.IsGroup() || FindMember(next) || IsInitialized())
    {
        thz::Fail(
            "ThzRadioDevice cannot take the address ",
            next,
            "; allowed: one that is no group's and no other member's, before the device starts");
    }
    std::replace(m_network->addresses.begin(), m_network->addresses.end(), m_address, next);
    m_network->devices.erase(m_address);
    m_network->devices[next] = this;
    m_address = next;
    if (m_phy)
    {
        m_phy->SetAddress(next);
    }
}

bool
ThzRadioDevice::Accept(const ThzRadioSubframe& subframe)
{
    if (!FindMember(m_address))
    {
        NS_LOG_INFO(m_address << " was disposed of, and refuses packet "
                              << subframe.packet->GetUid());
        return false;
    }
    RequireLink();
    m_txTrace(subframe.packet);
    if (subframe.packet->GetSize() > m_mtu)
    {
        Drop(subframe.packet, ThzRadioDropReason::TOO_LARGE);
        return false;
    }
    ThzRadioSubframe copy = subframe;
    copy.packet = subframe.packet->Copy();
    return Route(copy);
}

void
ThzRadioDevice::Drop(Ptr<const Packet> packet, ThzRadioDropReason reason)
{
    NS_LOG_INFO(m_address << " drops packet " << packet->GetUid() << ": " << reason);
    m_dropTrace(packet, reason);
}

bool
ThzRadioDevice::Enqueue(Mac48Address hop, const ThzRadioSubframe& subframe)
{
    // Relayed packets and copies escape flow control, so the longest line makes room for them.
    while (m_queue->WouldOverflow(1, subframe.packet->GetSize()))
    {
        const auto victim = m_queue->PushOut(hop);
        if (!victim)
        {
            break;
        }
        Drop(victim->packet, ThzRadioDropReason::QUEUE_FULL);
    }
    if (!m_queue->Enqueue(hop, subframe))
    {
        Drop(subframe.packet, ThzRadioDropReason::QUEUE_FULL);
        return false;
    }
    NotifyEntered(subframe.packet->GetSize());
    return true;
}

void
ThzRadioDevice::NotifyEntered(uint32_t bytes)
{
    if (m_flowControl)
    {
        m_flowControl->NotifyQueuedBytes(bytes);
        if (m_queue->IsFull(m_mtu))
        {
            m_flowControl->Stop();
        }
    }
    m_mac->NotifyQueued();
}

void
ThzRadioDevice::NotifyLeft(uint32_t bytes)
{
    // Traffic control sends as soon as it hears, so it hears in an event of its own.
    if (m_flowControl && (m_flowControl->IsStopped() || m_flowControl->GetQueueLimits()))
    {
        m_bytesLeft += bytes;
        if (m_waking.IsExpired())
        {
            m_waking = Simulator::ScheduleNow(&ThzRadioDevice::Wake, this);
        }
    }
}

void
ThzRadioDevice::Wake()
{
    m_flowControl->NotifyTransmittedBytes(std::exchange(m_bytesLeft, 0));
    if (!m_queue->IsFull(m_mtu))
    {
        m_flowControl->Wake();
    }
}

void
ThzRadioDevice::PassUp(const ThzRadioSubframe& subframe, bool ours)
{
    const Mac48Address& to = subframe.destination;
    const bool forHost = ours && (to.IsGroup() || to == m_address);
    // A bridge would forward what it overhears.
    if (!m_promiscReceive.IsNull() && (ours || !IsBridgePort()))
    {
        const PacketType group = to.IsBroadcast() ? PACKET_BROADCAST : PACKET_MULTICAST;
        const PacketType type = !forHost ? PACKET_OTHERHOST : to.IsGroup() ? group : PACKET_HOST;
        m_promiscReceive(this,
                         subframe.packet->Copy(),
                         subframe.protocol,
                         subframe.source,
                         to,
                         type);
    }
    if (ours)
    {
        NS_LOG_LOGIC(m_address << " passes up packet " << subframe.packet->GetUid());
        m_rxTrace(subframe.packet);
    }
    if (forHost && !m_receive.IsNull())
    {
        m_receive(this, subframe.packet->Copy(), subframe.protocol, subframe.source);
    }
}

void
ThzRadioDevice::Sniff(const ThzRadioSubframe& subframe, bool ours)
{
    if (m_snifferTrace.IsEmpty() && m_promiscSnifferTrace.IsEmpty())
    {
        return;
    }
    EthernetHeader header(false);
    header.SetSource(subframe.source);
    header.SetDestination(subframe.destination);
    header.SetLengthType(subframe.protocol);
    const Ptr<Packet> copy = subframe.packet->Copy();
    copy->AddHeader(header);
    if (ours)
    {
        m_snifferTrace(copy);
    }
    m_promiscSnifferTrace(copy);
}

} // namespace ns3
