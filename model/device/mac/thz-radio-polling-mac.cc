// SPDX-License-Identifier: GPL-2.0-only

#include "thz-radio-polling-mac.h"

#include "ns3/log.h"
#include "ns3/simulator.h"
#include "ns3/thz-radio-device.h"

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
                MakeTimeChecker(NanoSeconds(1)));
    return tid;
}

bool
ThzRadioPollingMac::IsStar() const
{
    return true;
}

Mac48Address
ThzRadioPollingMac::GetAccessPoint() const
{
    return GetDevice()->GetMembers().front();
}

void
ThzRadioPollingMac::DoInitialize()
{
    if (GetAddress() == GetAccessPoint())
    {
        m_next = Simulator::Schedule(GetSifs(), &ThzRadioPollingMac::Poll, this);
    }
    else
    {
        Steer(GetAccessPoint());
    }
    ThzRadioMac::DoInitialize();
}

void
ThzRadioPollingMac::DoDispose()
{
    m_next.Cancel();
    ThzRadioMac::DoDispose();
}

void
ThzRadioPollingMac::NotifyQueued()
{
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
    m_resting = stations == 0 || (m_idlePolls >= stations && !HasPackets());
    if (m_resting)
    {
        m_idlePolls = 0;
        const Time rest = Min(m_idleInterval, Simulator::Now() - m_lastPacket);
        NS_LOG_LOGIC(GetAddress() << " rests for " << rest.As(Time::US));
        m_next = Simulator::Schedule(stations > 0 ? rest : m_idleInterval,
                                     &ThzRadioPollingMac::Poll,
                                     this);
        return;
    }
    m_station = m_station % stations + 1;
    ThzRadioFrame frame = CreateFrame(members[m_station]);
    frame.type = POLL;
    NS_LOG_LOGIC(GetAddress() << " polls " << members[m_station]);
    ++m_idlePolls;
    NoteTraffic(frame);
    SendAndWait(std::move(frame));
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
    if (frame.type == POLL && frame.source == GetAccessPoint() && m_next.IsExpired())
    {
        m_next = Simulator::Schedule(GetSifs(), &ThzRadioPollingMac::Reply, this);
    }
}

void
ThzRadioPollingMac::Reply()
{
    ThzRadioFrame frame = CreateFrame(GetAccessPoint());
    frame.type = REPLY;
    Send(std::move(frame));
}

void
ThzRadioPollingMac::NotifyExchangeEnd(bool answered)
{
    m_next = Simulator::Schedule(GetSifs(), &ThzRadioPollingMac::Poll, this);
}

} // namespace ns3
