// SPDX-License-Identifier: GPL-2.0-only

#include "thz-radio-roaming-mac.h"

#include "core/math.h"
#include "core/message.h"

#include "ns3/double.h"
#include "ns3/log.h"
#include "ns3/node.h"
#include "ns3/simulator.h"
#include "ns3/thz-radio-device.h"
#include "ns3/thz-revised.h"

#include <utility>
#include <vector>

namespace ns3
{

NS_LOG_COMPONENT_DEFINE("ThzRadioRoamingMac");
NS_OBJECT_ENSURE_REGISTERED(ThzRadioRoamingMac);

TypeId
ThzRadioRoamingMac::GetTypeId()
{
    using Self = ThzRadioRoamingMac;
    static TypeId tid =
        TypeId("ns3::ThzRadioRoamingMac")
            .SetParent<ThzRadioPollingMac>()
            .SetGroupName("Terahertz")
            .AddConstructor<Self>()
            .AddAttribute(
                "BeaconInterval",
                "The time from the end of an access point's beacon to the start of its next.",
                TimeValue(MilliSeconds(10)),
                MakeTimeAccessor(&Self::m_beaconInterval),
                MakeTimeChecker(MicroSeconds(10)))
            .AddAttribute("JoinThreshold",
                          "The least SNR in dB at which a station chooses an access point.",
                          DoubleValue(3),
                          MakeDoubleAccessor(&Self::m_joinThreshold),
                          MakeThzRangeChecker("JoinThreshold", -100, 200, "dB"))
            .AddAttribute(
                "Hysteresis",
                "The dB by which another access point must be stronger than the station's own.",
                DoubleValue(3),
                MakeDoubleAccessor(&Self::m_hysteresis),
                MakeThzRangeChecker("Hysteresis", 0, 1000, "dB"))
            .AddAttribute("TimeToTrigger",
                          "The time for which it must have been so.",
                          TimeValue(Seconds(0)),
                          MakeTimeAccessor(&Self::m_timeToTrigger),
                          MakeTimeChecker(Seconds(0)))
            .AddAttribute("LinkTimeout",
                          "The time with no answered poll after which a station has lost its link. "
                          "An idle station is polled four times in it.",
                          TimeValue(MilliSeconds(25)),
                          MakeTimeAccessor(&Self::m_linkTimeout),
                          MakeTimeChecker(MicroSeconds(10)))
            .AddTraceSource("Associated",
                            "A station has joined an access point.",
                            MakeTraceSourceAccessor(&Self::m_associatedTrace),
                            "ns3::ThzRadioRoamingMac::LinkTracedCallback")
            .AddTraceSource("Handover",
                            "A station has joined another access point than it last had.",
                            MakeTraceSourceAccessor(&Self::m_handoverTrace),
                            "ns3::ThzRadioRoamingMac::HandoverTracedCallback")
            .AddTraceSource("LinkLost",
                            "A station has given up its access point after LinkTimeout.",
                            MakeTraceSourceAccessor(&Self::m_lostTrace),
                            "ns3::ThzRadioRoamingMac::LinkTracedCallback")
            .AddTraceSource("Outage",
                            "A station has service again, after its start, a missed poll or "
                            "leaving an access point.",
                            MakeTraceSourceAccessor(&Self::m_outageTrace),
                            "ns3::ThzRadioRoamingMac::OutageTracedCallback");
    return tid;
}

void
ThzRadioRoamingMac::DoInitialize()
{
    SetServed(GetDevice()->IsAccessPoint());
    ThzRadioPollingMac::DoInitialize();
}

void
ThzRadioRoamingMac::DoDispose()
{
    m_timer.Cancel();
    ThzRadioPollingMac::DoDispose();
}

std::optional<Mac48Address>
ThzRadioRoamingMac::GetAssociation() const
{
    return m_joined ? m_chosen : std::nullopt;
}

Time
ThzRadioRoamingMac::GetTimeWithoutService() const
{
    return m_outages + (m_outageStart ? Simulator::Now() - *m_outageStart : Time());
}

Ptr<ThzRadioRoamingMac>
ThzRadioRoamingMac::FindStation(Mac48Address member) const
{
    const Ptr<ThzRadioDevice> device = GetDevice()->FindMember(member);
    if (!device || device->IsAccessPoint())
    {
        return nullptr;
    }
    const auto mac = DynamicCast<ThzRadioRoamingMac>(device->GetMac());
    if (!mac)
    {
        thz::Fail("ThzRadioRoamingMac: the member ", member, " has another kind of MAC");
    }
    return mac;
}

bool
ThzRadioRoamingMac::IsLinked(Mac48Address peer) const
{
    const Ptr<ThzRadioRoamingMac> station = FindStation(peer);
    return station ? station->GetAssociation() == GetAddress() : GetAssociation() == peer;
}

// The access point

std::optional<Time>
ThzRadioRoamingMac::Interject()
{
    const Time now = Simulator::Now();
    if (now < m_nextBeacon)
    {
        return std::nullopt;
    }
    // All stations listen to the same sweep, so the longest search sets its length.
    ThzRadioFrame beacon;
    beacon.source = GetAddress();
    beacon.type = BEACON;
    std::vector<std::pair<Ptr<ThzRadioRoamingMac>, double>> results;
    for (const Mac48Address& member : GetDevice()->GetMembers())
    {
        if (const Ptr<ThzRadioRoamingMac> station = FindStation(member))
        {
            const auto [duration, snr] = GetPhy()->Search(station->GetPhy());
            results.emplace_back(station, snr);
            beacon.training = Max(beacon.training, duration);
        }
    }
    const Time duration = Send(std::move(beacon));
    m_nextBeacon = now + duration + m_beaconInterval;
    for (const auto& [station, snr] : results)
    {
        // The last result stands until this beacon has given the next, however long that takes.
        if (const auto last = station->m_heard.find(GetAddress()); last != station->m_heard.end())
        {
            last->second.time = now + duration;
        }
        // An idle station's last poll may be a quarter of the timeout old.
        if (duration * 4 > station->m_linkTimeout * 3)
        {
            thz::WarnOnce("radio-long-beacon",
                          thz::Text("ThzRadioRoamingMac: nobody is polled during a beacon of ",
                                    duration.GetSeconds(),
                                    " s, so stations lose their links; set LinkTimeout to over 4/3 "
                                    "of that, or use a faster BeamSearch"));
        }
    }
    m_timer = Simulator::Schedule(duration, [this, results] {
        for (const auto& [station, snr] : results)
        {
            station->m_heard[GetAddress()] = {snr, Simulator::Now()};
        }
        EndBeacon();
    });
    return duration;
}

void
ThzRadioRoamingMac::EndBeacon()
{
    for (const Mac48Address& member : GetDevice()->GetMembers())
    {
        if (const Ptr<ThzRadioRoamingMac> station = FindStation(member))
        {
            Simulator::ScheduleWithContext(station->GetDevice()->GetNode()->GetId(),
                                           Time(),
                                           &ThzRadioRoamingMac::Decide,
                                           station);
        }
    }
}

bool
ThzRadioRoamingMac::Serves(const ThzRadioDevice& member) const
{
    const auto station = DynamicCast<ThzRadioRoamingMac>(member.GetMac());
    return station && station->m_chosen == GetAddress();
}

bool
ThzRadioRoamingMac::MustPoll(const ThzRadioDevice& station) const
{
    const auto mac = StaticCast<ThzRadioRoamingMac>(station.GetMac());
    return mac->m_outageStart || Simulator::Now() > mac->m_lastServed + mac->m_linkTimeout / 4 ||
           ThzRadioPollingMac::MustPoll(station);
}

ThzRadioFrame
ThzRadioRoamingMac::CreatePoll(Mac48Address station)
{
    // A silent station's packets keep their attempts, for when it is back or has moved.
    m_polled = station;
    const bool holds = FindStation(station) && (!IsLinked(station) || IsSilent(station));
    return holds ? CreateEmptyFrame(station) : CreateFrame(station);
}

void
ThzRadioRoamingMac::NotifyExchangeEnd(bool answered)
{
    ThzRadioPollingMac::NotifyExchangeEnd(answered);
    if (const Ptr<ThzRadioRoamingMac> station = FindStation(m_polled);
        station && IsLinked(m_polled))
    {
        station->SetServed(answered);
    }
}

// The station

void
ThzRadioRoamingMac::Decide()
{
    if (!GetDevice())
    {
        return;
    }
    const Time now = Simulator::Now();
    std::optional<Mac48Address> best;
    double bestSnr = thz::FromDb(m_joinThreshold);
    double ownSnr = 0;
    for (const auto& [accessPoint, heard] : m_heard)
    {
        const double snr = now - heard.time <= 2 * m_beaconInterval ? heard.snr : 0;
        NS_LOG_LOGIC(GetAddress() << " hears " << accessPoint << " at " << thz::ToDb(snr) << " dB");
        ownSnr = accessPoint == m_chosen ? snr : ownSnr;
        if (snr > bestSnr && GetDevice()->FindMember(accessPoint))
        {
            best = accessPoint;
            bestSnr = snr;
        }
    }
    if (!best || bestSnr <= ownSnr * thz::FromDb(m_hysteresis))
    {
        m_rival.reset();
        return;
    }
    const Time since = m_rival && m_rival->first == *best ? m_rival->second : now;
    m_rival = {*best, since};
    if (!m_chosen || now - since >= m_timeToTrigger)
    {
        NS_LOG_INFO(GetAddress() << " chooses " << *best << " at " << thz::ToDb(bestSnr)
                                 << " dB, over " << thz::ToDb(ownSnr) << " dB");
        Choose(*best);
    }
}

void
ThzRadioRoamingMac::Choose(Mac48Address accessPoint)
{
    if (m_chosen && !GetDevice()->FindMember(*m_chosen))
    {
        m_outageStart = m_outageStart.value_or(m_lastServed);
    }
    SetServed(false);
    m_chosen = accessPoint;
    m_joined = false;
    m_rival.reset();
    m_lastServed = Simulator::Now();
    const Ptr<ThzRadioPhy> phy = GetPhy();
    const Ptr<ThzRadioPhy> other = GetDevice()->FindMember(accessPoint)->GetPhy();
    if (phy->GetCenterFrequency() != other->GetCenterFrequency() ||
        phy->GetChannelWidth() != other->GetChannelWidth())
    {
        phy->SetAttribute("CenterFrequency", DoubleValue(other->GetCenterFrequency()));
        phy->SetAttribute("ChannelWidth", DoubleValue(other->GetChannelWidth()));
    }
    Steer(accessPoint);
    m_timer.Cancel();
    CheckLink();
    const Ptr<ThzRadioDevice> device = GetDevice()->FindMember(accessPoint);
    Simulator::ScheduleWithContext(
        device->GetNode()->GetId(),
        Time(),
        &ThzRadioRoamingMac::NotifyQueued,
        DynamicCast<ThzRadioRoamingMac>(device->GetMac())); // ends its rest
}

void
ThzRadioRoamingMac::NotifyReceived(const ThzRadioReception& reception)
{
    const ThzRadioFrame& frame = reception.frame;
    if (!m_joined && frame.type == POLL && frame.destination == GetAddress() &&
        frame.source == m_chosen && GetDevice()->FindMember(frame.source))
    {
        Join(frame.source);
    }
    ThzRadioPollingMac::NotifyReceived(reception);
}

void
ThzRadioRoamingMac::Join(Mac48Address accessPoint)
{
    NS_LOG_INFO(GetAddress() << " has joined " << accessPoint);
    m_joined = true;
    MoveTo(accessPoint);
    m_associatedTrace(accessPoint);
    if (const auto last = std::exchange(m_last, accessPoint); last && *last != accessPoint)
    {
        m_handoverTrace(*last, accessPoint);
    }
}

void
ThzRadioRoamingMac::CheckLink()
{
    if (const Time left = m_lastServed + m_linkTimeout - Simulator::Now();
        left.IsStrictlyPositive())
    {
        m_timer = Simulator::Schedule(left, &ThzRadioRoamingMac::CheckLink, this);
        return;
    }
    // An access point that is switched off misses no answer, so the outage has not been noted.
    m_outageStart = m_outageStart.value_or(m_lastServed);
    const std::optional<Mac48Address> lost = GetAssociation();
    NS_LOG_INFO(GetAddress() << (lost ? " has lost its link" : " could not join"));
    m_chosen.reset();
    m_joined = false;
    if (lost)
    {
        m_lostTrace(*lost);
    }
}

void
ThzRadioRoamingMac::SetServed(bool served)
{
    const Time now = Simulator::Now();
    if (!served)
    {
        m_outageStart = m_outageStart.value_or(now);
        return;
    }
    m_lastServed = now;
    if (const std::optional<Time> start = std::exchange(m_outageStart, std::nullopt))
    {
        m_outages += now - *start;
        m_outageTrace(now - *start);
    }
}

} // namespace ns3
