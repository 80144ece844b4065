// SPDX-License-Identifier: GPL-2.0-only

#include "thz-radio-contention-mac.h"

#include "core/message.h"

#include "ns3/log.h"
#include "ns3/random-variable-stream.h"
#include "ns3/simulator.h"
#include "ns3/thz-radio-device.h"
#include "ns3/uinteger.h"

namespace ns3
{

NS_LOG_COMPONENT_DEFINE("ThzRadioContentionMac");
NS_OBJECT_ENSURE_REGISTERED(ThzRadioContentionMac);

TypeId
ThzRadioContentionMac::GetTypeId()
{
    using Self = ThzRadioContentionMac;
    static TypeId tid =
        TypeId("ns3::ThzRadioContentionMac")
            .SetParent<ThzRadioMac>()
            .SetGroupName("Terahertz")
            .AddConstructor<Self>()
            .AddAttribute(
                "Slot",
                "The backoff slot. It should exceed the time of flight across the network.",
                TimeValue(NanoSeconds(200)),
                MakeTimeAccessor(&Self::m_slot),
                MakeTimeChecker(NanoSeconds(1), Seconds(1)))
            .AddAttribute(
                "MinCw",
                "The first backoff is 0 to MinCw - 1 slots. Each failure doubles the window.",
                UintegerValue(16),
                MakeUintegerAccessor(&Self::m_minCw),
                MakeUintegerChecker<uint32_t>(1, 1 << 20))
            .AddAttribute("MaxCw",
                          "The largest window, in slots; at least MinCw.",
                          UintegerValue(1024),
                          MakeUintegerAccessor(&Self::m_maxCw),
                          MakeUintegerChecker<uint32_t>(1, 1 << 20));
    return tid;
}

ThzRadioContentionMac::ThzRadioContentionMac()
    : m_random(CreateObject<UniformRandomVariable>())
{
}

ThzRadioContentionMac::~ThzRadioContentionMac() = default;

void
ThzRadioContentionMac::DoDispose()
{
    m_access.Cancel();
    m_answer.Cancel();
    ThzRadioMac::DoDispose();
}

int64_t
ThzRadioContentionMac::AssignStreams(int64_t stream)
{
    m_random->SetStream(stream);
    return 1;
}

void
ThzRadioContentionMac::NotifyQueued()
{
    Contend();
}

void
ThzRadioContentionMac::Contend()
{
    if (m_contending || m_waiting || !HasPackets())
    {
        return;
    }
    if (m_maxCw < m_minCw)
    {
        thz::Fail("ThzRadioContentionMac: MaxCw is ",
                  m_maxCw,
                  "; allowed: at least MinCw, ",
                  m_minCw);
    }
    const Time now = Simulator::Now();
    Defer(GetPhy()->GetBusyUntil());
    m_countFrom = Max(m_countFrom, now);
    const uint64_t window = uint64_t{m_minCw} << std::min(m_failures, 20U);
    m_slotsLeft = m_random->GetInteger(0, std::min<uint64_t>(window, m_maxCw) - 1);
    NS_LOG_LOGIC(GetAddress() << " backs off for " << m_slotsLeft << " slots, after " << m_failures
                              << " failures");
    m_contending = true;
    m_access = Simulator::Schedule(GetBackoffEnd() - now, &ThzRadioContentionMac::Access, this);
}

Time
ThzRadioContentionMac::GetBackoffEnd() const
{
    return m_countFrom + TimeStep(m_slotsLeft * m_slot.GetTimeStep());
}

void
ThzRadioContentionMac::Defer(Time until)
{
    const Time resume = until + GetSifs() + m_slot + m_slot;
    if (resume <= m_countFrom)
    {
        return;
    }
    const int64_t idle = (Simulator::Now() - m_countFrom).GetTimeStep();
    if (m_contending && idle > 0)
    {
        const int64_t slot = m_slot.GetTimeStep();
        m_slotsLeft -= std::min(m_slotsLeft, (idle + slot / 2) / slot);
    }
    m_countFrom = resume;
}

void
ThzRadioContentionMac::NotifyBusy()
{
    // Sensing takes half a slot, so radios that chose the same slot collide.
    if (m_contending &&
        (GetBackoffEnd() - Simulator::Now()).GetTimeStep() > m_slot.GetTimeStep() / 2)
    {
        Defer(GetPhy()->GetBusyUntil());
    }
}

void
ThzRadioContentionMac::Access()
{
    const Time now = Simulator::Now();
    if (GetPhy()->IsTransmitting())
    {
        Defer(GetPhy()->GetBusyUntil()); // a retune has made the answer longer than was planned
    }
    if (const Time end = GetBackoffEnd(); end > now)
    {
        m_access = Simulator::Schedule(end - now, &ThzRadioContentionMac::Access, this);
        return;
    }
    // While m_waiting, a trace that sends cannot start another backoff.
    m_contending = false;
    m_waiting = true;
    const std::optional<Mac48Address> peer = GetNextPeer();
    if (peer && !peer->IsGroup() && !IsHeldBack(*peer) && Exchange(*peer))
    {
        return;
    }
    if (peer && peer->IsGroup())
    {
        Send(CreateFrame(*peer));
    }
    m_waiting = false;
    Contend();
}

bool
ThzRadioContentionMac::Exchange(Mac48Address peer)
{
    const Time now = Simulator::Now();
    const Ptr<ThzRadioDevice> device = GetDevice()->FindMember(peer);
    Ptr<ThzRadioContentionMac> called;
    if (device && device->GetPhy()->IsSteerable())
    {
        called = DynamicCast<ThzRadioContentionMac>(device->GetMac());
    }
    if (called && now < called->m_engagedUntil)
    {
        NS_LOG_LOGIC(GetAddress() << " waits, as " << peer << " is turned to another");
        Defer(called->m_engagedUntil);
        return false;
    }
    ThzRadioFrame frame = CreateFrame(peer);
    frame.type = DATA;
    if (called)
    {
        called->Steer(GetAddress());
    }
    const Time duration = SendAndWait(std::move(frame));
    if (called || GetPhy()->IsSteerable())
    {
        m_engagedUntil = now + duration + GetRoundTrip(peer) + GetAnswerTime();
    }
    if (called)
    {
        called->m_engagedUntil = m_engagedUntil;
        called->Defer(m_engagedUntil);
    }
    return true;
}

Time
ThzRadioContentionMac::GetAnswerTime() const
{
    return GetSifs() + GetPhy()->GetDuration(ThzRadioFrame());
}

void
ThzRadioContentionMac::NotifyReceived(const ThzRadioReception& reception)
{
    const ThzRadioFrame& frame = reception.frame;
    if (frame.type != DATA || frame.destination.IsGroup())
    {
        Defer(Simulator::Now());
        return;
    }
    // Whoever hears the frame leaves room for its answer.
    Defer(Simulator::Now() + GetAnswerTime());
    if (frame.destination == GetAddress() && GetDevice()->FindMember(frame.source) &&
        m_answer.IsExpired())
    {
        m_answer =
            Simulator::Schedule(GetSifs(), &ThzRadioContentionMac::Answer, this, frame.source);
    }
}

void
ThzRadioContentionMac::Answer(Mac48Address peer)
{
    if (!GetPhy()->IsTransmitting())
    {
        ThzRadioFrame frame = CreateEmptyFrame(peer);
        frame.type = ACK;
        Send(std::move(frame));
    }
}

void
ThzRadioContentionMac::NotifyExchangeEnd(bool answered)
{
    m_failures = answered || !HasPackets() ? 0 : m_failures + 1;
    m_waiting = false;
    Contend();
}

} // namespace ns3
