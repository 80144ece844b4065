// SPDX-License-Identifier: GPL-2.0-only

#include "thz-nano-device.h"

#include "core/message.h"

#include "ns3/ethernet-header.h"
#include "ns3/log.h"
#include "ns3/pointer.h"
#include "ns3/queue.h"
#include "ns3/random-variable-stream.h"
#include "ns3/simulator.h"
#include "ns3/uinteger.h"

#include <algorithm>
#include <utility>

namespace ns3
{

NS_LOG_COMPONENT_DEFINE("ThzNanoDevice");
NS_OBJECT_ENSURE_REGISTERED(ThzNanoDevice);

TypeId
ThzNanoDevice::GetTypeId()
{
    using Self = ThzNanoDevice;
    static TypeId tid =
        TypeId("ns3::ThzNanoDevice")
            .SetParent<SimpleNetDevice>()
            .SetGroupName("Terahertz")
            .AddConstructor<Self>()
            .AddAttribute(
                "RetryLimit",
                "The most times that a packet is sent again. With 0 there are no acknowledgements.",
                UintegerValue(0),
                MakeUintegerAccessor(&Self::m_retryLimit),
                MakeUintegerChecker<uint32_t>(0, 1'000'000))
            .AddAttribute("Jitter",
                          "The longest of the random waits before each attempt.",
                          TimeValue(Seconds(0)),
                          MakeTimeAccessor(&Self::m_jitter),
                          MakeTimeChecker(Seconds(0)))
            .AddAttribute("Phy",
                          "The PHY.",
                          TypeId::ATTR_GET,
                          PointerValue(),
                          MakePointerAccessor(&Self::GetPhy),
                          MakePointerChecker<ThzNanoPhy>())
            .AddTraceSource("MacTx",
                            "The device is given a packet to send.",
                            MakeTraceSourceAccessor(&Self::m_txTrace),
                            "ns3::Packet::TracedCallback")
            .AddTraceSource("MacRx",
                            "The device passes a packet up.",
                            MakeTraceSourceAccessor(&Self::m_rxTrace),
                            "ns3::Packet::TracedCallback")
            .AddTraceSource("Drop",
                            "A packet of this device's is lost for good, and why.",
                            MakeTraceSourceAccessor(&Self::m_dropTrace),
                            "ns3::ThzRadioDevice::DropTracedCallback");
    return tid;
}

ThzNanoDevice::ThzNanoDevice()
    : m_random(CreateObject<UniformRandomVariable>())
{
}

ThzNanoDevice::~ThzNanoDevice() = default;

void
ThzNanoDevice::Assemble(Ptr<ThzNanoPhy> phy, Ptr<SpectrumChannel> channel)
{
    if (!phy || m_phy)
    {
        thz::Fail("ThzNanoDevice::Assemble takes a PHY, once");
    }
    phy->Attach(this, channel);
    m_phy = phy;
    phy->SetReceiveCallback(MakeCallback(&ThzNanoDevice::ReceiveFrame, this));
    phy->SetLossCallback(MakeCallback(&ThzNanoDevice::NotifyLost, this));
    phy->SetEnergyCallback(MakeCallback(&ThzNanoDevice::Proceed, this));
}

void
ThzNanoDevice::DoDispose()
{
    m_next.Cancel();
    m_frame.reset();
    m_unconfirmed = 0;
    if (m_phy)
    {
        m_phy->Dispose();
    }
    m_phy = nullptr;
    SimpleNetDevice::DoDispose();
}

Ptr<ThzNanoPhy>
ThzNanoDevice::GetPhy() const
{
    return m_phy;
}

Ptr<Channel>
ThzNanoDevice::GetChannel() const
{
    return m_phy ? m_phy->GetChannel() : nullptr;
}

bool
ThzNanoDevice::IsLinkUp() const
{
    return static_cast<bool>(m_phy);
}

bool
ThzNanoDevice::SupportsSendFrom() const
{
    return false;
}

uint32_t
ThzNanoDevice::GetNPendingPackets() const
{
    const bool inHand = m_frame && !m_arrived && (m_frame->wantsAck || m_attempts == 0);
    return m_phy ? GetQueue()->GetNPackets() + inHand + m_unconfirmed : 0;
}

int64_t
ThzNanoDevice::AssignStreams(int64_t stream)
{
    m_random->SetStream(stream);
    return 1 + (m_phy ? m_phy->AssignStreams(stream + 1) : 0);
}

bool
ThzNanoDevice::SendFrom(Ptr<Packet> packet,
                        const Address& source,
                        const Address& destination,
                        uint16_t protocol)
{
    if (source != GetAddress())
    {
        thz::Fail("ThzNanoDevice sends only from its own address; route instead of bridging");
    }
    return Send(packet, destination, protocol);
}

bool
ThzNanoDevice::Send(Ptr<Packet> packet, const Address& destination, uint16_t protocol)
{
    if (!m_phy)
    {
        NS_LOG_INFO(GetAddress() << " has no PHY, and refuses packet " << packet->GetUid());
        return false;
    }
    m_txTrace(packet);
    const Mac48Address to = Mac48Address::ConvertFrom(destination);
    const auto refuse = [&](ThzRadioDropReason reason) {
        Drop(packet, reason);
        return false;
    };
    if (packet->GetSize() > GetMtu())
    {
        return refuse(ThzRadioDropReason::TOO_LARGE);
    }
    if (!to.IsGroup() && (destination == GetAddress() || !m_phy->FindPeer(to)))
    {
        return refuse(ThzRadioDropReason::UNKNOWN_PEER);
    }
    // The queue holds plain packets, so a header carries the rest.
    EthernetHeader header(false);
    header.SetDestination(to);
    header.SetLengthType(protocol);
    const Ptr<Packet> copy = packet->Copy();
    copy->AddHeader(header);
    if (!GetQueue()->Enqueue(copy))
    {
        return refuse(ThzRadioDropReason::QUEUE_FULL);
    }
    Proceed();
    return true;
}

void
ThzNanoDevice::Proceed()
{
    if (m_planned || !m_phy || (!m_frame && GetQueue()->IsEmpty()))
    {
        return;
    }
    m_planned = true;
    if (!m_frame)
    {
        const Ptr<Packet> packet = GetQueue()->Dequeue();
        EthernetHeader header(false);
        packet->RemoveHeader(header);
        const Mac48Address to = header.GetDestination();
        m_frame = {{packet,
                    Mac48Address::ConvertFrom(GetAddress()),
                    to,
                    header.GetLengthType(),
                    ++m_sequence},
                   m_retryLimit > 0 && !to.IsGroup()};
        m_attempts = 0;
        m_arrived = false;
    }
    const Time window =
        m_jitter + m_phy->GetDuration(*m_frame) *
                       (m_attempts > 0 ? int64_t{1} << std::min(m_attempts, 10U) : 0);
    m_next = Simulator::Schedule(window * m_random->GetValue(), &ThzNanoDevice::Attempt, this);
}

void
ThzNanoDevice::Attempt()
{
    const ThzNanoFrame frame = m_frame.value(); // NOLINT(*-optional-access): Proceed() took it
    if (m_phy->IsTooCostly(frame))
    {
        thz::WarnOnce("nano-too-costly",
                      thz::Text("ThzNanoDevice: a packet of ",
                                frame.content.packet->GetSize(),
                                " bytes costs ",
                                m_phy->GetCost(frame),
                                " J, more than the capacitor holds, so it is dropped; raise "
                                "Capacity, or lower PulseEnergy or the size"));
        m_frame.reset();
        if (!m_arrived)
        {
            Drop(frame.content.packet, ThzRadioDropReason::TOO_LARGE);
        }
        EndAttempt();
        return;
    }
    if (!m_phy->CanSend(frame))
    {
        NS_LOG_LOGIC(frame.content.source << " waits for energy");
        m_planned = false;
        return;
    }
    ++m_attempts;
    m_unconfirmed += !frame.wantsAck && !frame.content.destination.IsGroup();
    Time wait = m_phy->GetDuration(frame);
    if (const Ptr<ThzNanoPhy> peer =
            frame.wantsAck ? m_phy->FindPeer(frame.content.destination) : nullptr)
    {
        wait += m_phy->GetDelay(peer) + peer->GetDelay(m_phy) + peer->GetDuration({}) * 2;
    }
    m_next = Simulator::Schedule(wait, &ThzNanoDevice::EndAttempt, this);
    m_phy->Send(frame);
}

void
ThzNanoDevice::EndAttempt()
{
    m_planned = false;
    if (m_frame && (!m_frame->wantsAck || m_attempts > m_retryLimit))
    {
        const ThzNanoFrame frame = *m_frame;
        m_frame.reset();
        if (frame.wantsAck && !m_arrived)
        {
            Drop(frame.content.packet, ThzRadioDropReason::RETRY_LIMIT);
        }
    }
    Proceed();
}

void
ThzNanoDevice::ReceiveFrame(const ThzNanoFrame& frame)
{
    const ThzRadioSubframe& content = frame.content;
    if (!content.packet)
    {
        if (m_frame && m_frame->content.sequence == content.sequence)
        {
            m_next.Cancel();
            m_frame.reset();
            EndAttempt();
        }
        return;
    }
    if (const Ptr<ThzNanoPhy> sender =
            content.destination.IsGroup() ? nullptr : m_phy->FindPeer(content.source))
    {
        if (const auto device = DynamicCast<ThzNanoDevice>(sender->GetDevice()))
        {
            device->NotifyArrived(frame);
        }
    }
    if (frame.wantsAck)
    {
        if (const ThzNanoFrame ack{
                {nullptr, content.destination, content.source, 0, content.sequence}};
            m_phy->CanSend(ack))
        {
            m_phy->Send(ack);
        }
        if (std::exchange(m_seen[content.source], content.sequence) == content.sequence)
        {
            return;
        }
    }
    m_rxTrace(content.packet);
    if (m_phy)
    {
        Receive(content.packet->Copy(), content.protocol, content.destination, content.source);
    }
}

void
ThzNanoDevice::NotifyArrived(const ThzNanoFrame& frame)
{
    m_unconfirmed -= !frame.wantsAck;
    m_arrived = m_arrived || (frame.wantsAck && frame.content.sequence == m_sequence);
}

void
ThzNanoDevice::NotifyLost(const ThzNanoFrame& frame, ThzRadioDropReason reason)
{
    if (frame.content.packet && !frame.wantsAck)
    {
        --m_unconfirmed;
        Drop(frame.content.packet, reason);
    }
}

void
ThzNanoDevice::Drop(Ptr<const Packet> packet, ThzRadioDropReason reason)
{
    NS_LOG_INFO(GetAddress() << " drops packet " << packet->GetUid() << ": " << reason);
    m_dropTrace(packet, reason);
}

} // namespace ns3
