// SPDX-License-Identifier: GPL-2.0-only

#include "thz-radio-polling-mac.h"

#include "ns3/boolean.h"
#include "ns3/log.h"
#include "ns3/random-variable-stream.h"
#include "ns3/simulator.h"
#include "ns3/thz-radio-device.h"

#include <algorithm>
#include <utility>

namespace ns3
{

NS_LOG_COMPONENT_DEFINE("ThzRadioPollingMac");
NS_OBJECT_ENSURE_REGISTERED(ThzRadioPollingMac);

TypeId
ThzRadioPollingMac::GetTypeId()
{
    static TypeId tid =
        TypeId("ns3::ThzRadioPollingMac")
            .SetParent<ThzRadioMac>()
            .SetGroupName("Terahertz")
            .AddConstructor<ThzRadioPollingMac>()
            .AddAttribute(
                "IdleInterval",
                "After a round with no packet the access point rests for as long as there has been "
                "none, but at most this. A packet of its own ends the rest.",
                TimeValue(MicroSeconds(100)),
                MakeTimeAccessor(&ThzRadioPollingMac::m_idleInterval),
                MakeTimeChecker(NanoSeconds(1)))
            .AddAttribute(
                "SkipIdlePolls",
                "Whether a turn in which neither end has a packet only takes its time, and is not "
                "put on the air. Of N stations, one is still polled after N^2 IdleIntervals with "
                "no poll.",
                BooleanValue(true),
                MakeBooleanAccessor(&ThzRadioPollingMac::m_skipIdlePolls),
                MakeBooleanChecker());
    return tid;
}

ThzRadioPollingMac::ThzRadioPollingMac()
    : m_random(CreateObject<UniformRandomVariable>())
{
}

ThzRadioPollingMac::~ThzRadioPollingMac() = default;

int64_t
ThzRadioPollingMac::AssignStreams(int64_t stream)
{
    m_random->SetStream(stream);
    return 1;
}

bool
ThzRadioPollingMac::IsStar() const
{
    return true;
}

std::optional<Time>
ThzRadioPollingMac::Interject()
{
    return std::nullopt;
}

bool
ThzRadioPollingMac::Serves(const ThzRadioDevice& member) const
{
    return !member.IsAccessPoint();
}

bool
ThzRadioPollingMac::MustPoll(const ThzRadioDevice& station) const
{
    return GetPhy()->IsSearchDue(station.GetPhy());
}

ThzRadioFrame
ThzRadioPollingMac::CreatePoll(Mac48Address station)
{
    return CreateFrame(station);
}

void
ThzRadioPollingMac::DoInitialize()
{
    if (GetDevice()->IsAccessPoint())
    {
        m_next = Simulator::Schedule(GetSifs(), &ThzRadioPollingMac::Poll, this);
    }
    else
    {
        Steer(GetDevice()->GetAccessPoint());
    }
    ThzRadioMac::DoInitialize();
}

void
ThzRadioPollingMac::DoDispose()
{
    m_next.Cancel();
    m_resting = false;
    ThzRadioMac::DoDispose();
}

void
ThzRadioPollingMac::NotifyQueued()
{
    m_idlePolls = 0;
    if (m_resting)
    {
        m_resting = false;
        m_next.Cancel();
        m_next = Simulator::ScheduleNow(&ThzRadioPollingMac::Poll, this);
    }
}

void
ThzRadioPollingMac::Poll()
{
    const std::vector<Mac48Address>& members = GetDevice()->GetMembers();
    const size_t stations = members.size() - 1;
    m_turns.resize(members.size());
    m_resting = false;
    if (const std::optional<Time> taken = Interject())
    {
        m_next = Simulator::Schedule(*taken + GetSifs(), &ThzRadioPollingMac::Poll, this);
        return;
    }
    while (m_idlePolls < stations)
    {
        m_station = m_station % stations + 1;
        ++m_idlePolls;
        const Mac48Address station = members[m_station];
        const Ptr<ThzRadioDevice> device = GetDevice()->FindMember(station);
        if (device ? !Serves(*device) : GetNPackets(station) == 0)
        {
            continue;
        }
        if (const Time notBefore = m_turns[m_station].notBefore; Simulator::Now() < notBefore)
        {
            m_retry = GetNPackets(station) > 0 ? Min(m_retry, notBefore) : m_retry;
        }
        else if (!IsHeldBack(station))
        {
            TakeTurn(station, device && MustPoll(*device));
            return;
        }
    }
    Rest();
}

void
ThzRadioPollingMac::TakeTurn(Mac48Address station, bool mustPoll)
{
    const Time now = Simulator::Now();
    const size_t stations = m_turns.size() - 1;
    if (m_skipIdlePolls && !mustPoll && IsSettled(station))
    {
        if (now < m_nextRefresh || m_station != m_refreshed % stations + 1)
        {
            Turn& turn = m_turns[m_station];
            if (now >= turn.measured + m_idleInterval || turn.idleTime.IsZero())
            {
                const Time frame = GetPhy()->GetDuration(ThzRadioFrame()) + GetSifs();
                turn.idleTime = frame + frame + GetRoundTrip(station);
                turn.measured = now;
            }
            m_next = Simulator::Schedule(turn.idleTime, &ThzRadioPollingMac::Poll, this);
            return;
        }
        m_refreshed = m_station;
    }
    // Every station hears each frame, so a round on the air costs the square of their number.
    m_nextRefresh = now + m_idleInterval * static_cast<int64_t>(stations * stations);
    NS_LOG_LOGIC(GetAddress() << " polls " << station);
    ThzRadioFrame frame = CreatePoll(station);
    frame.type = POLL;
    NoteTraffic(frame);
    m_pollWasEmpty = frame.subframes.empty();
    const Time plain = GetPhy()->GetDuration(frame);
    m_pollStart = now + SendAndWait(std::move(frame)) - plain;
}

void
ThzRadioPollingMac::Rest()
{
    const Time now = Simulator::Now();
    Time rest = Min(m_idleInterval, Max(now - m_lastPacket, GetSifs() + TimeStep(1)));
    if (std::exchange(m_missed, false))
    {
        rest = rest * m_random->GetValue(0.5, 1);
    }
    rest = Min(rest, Max(std::exchange(m_retry, Time::Max()), now) - now);
    NS_LOG_LOGIC(GetAddress() << " rests for " << rest.As(Time::US));
    m_resting = true;
    m_idlePolls = 0;
    m_next = Simulator::Schedule(rest, &ThzRadioPollingMac::Poll, this);
}

void
ThzRadioPollingMac::NoteTraffic(const ThzRadioFrame& frame)
{
    if (!frame.subframes.empty())
    {
        m_idlePolls = 0;
        m_lastPacket = Simulator::Now();
    }
}

void
ThzRadioPollingMac::NotifyReceived(const ThzRadioReception& reception)
{
    const ThzRadioFrame& frame = reception.frame;
    if (frame.destination != GetAddress())
    {
        return;
    }
    NoteTraffic(frame);
    if (frame.type == POLL && frame.source == GetDevice()->GetAccessPoint() && m_next.IsExpired())
    {
        m_next = Simulator::Schedule(GetSifs(), &ThzRadioPollingMac::Reply, this);
    }
}

void
ThzRadioPollingMac::Reply()
{
    const Mac48Address accessPoint = GetDevice()->GetAccessPoint();
    if (!IsLinked(accessPoint))
    {
        return;
    }
    ThzRadioFrame frame = CreateFrame(accessPoint);
    frame.type = REPLY;
    Send(std::move(frame));
}

void
ThzRadioPollingMac::NotifyExchangeEnd(bool answered)
{
    Turn& turn = m_turns[m_station];
    turn.misses = answered ? 0 : turn.misses + 1;
    if (!answered)
    {
        const Time now = Simulator::Now();
        const Time exchange = now - m_pollStart + GetPhy()->GetDuration(ThzRadioFrame());
        const Mac48Address station = GetDevice()->GetMembers()[m_station];
        const Time wait = m_pollWasEmpty && IsSilent(station)
                              ? m_idleInterval * m_random->GetValue(0.5, 1)
                              : exchange * m_random->GetValue(0, 1 << std::min(turn.misses, 4U));
        NS_LOG_INFO(GetAddress() << " leaves " << station << " out for " << wait.As(Time::US));
        turn.notBefore = now + wait;
        m_missed = true;
    }
    m_next = Simulator::Schedule(GetSifs(), &ThzRadioPollingMac::Poll, this);
}

} // namespace ns3
