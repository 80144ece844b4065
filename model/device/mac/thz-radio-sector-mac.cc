// SPDX-License-Identifier: GPL-2.0-only

#include "thz-radio-sector-mac.h"

#include "core/math.h"
#include "core/message.h"

#include "ns3/double.h"
#include "ns3/log.h"
#include "ns3/random-variable-stream.h"
#include "ns3/simulator.h"
#include "ns3/thz-radio-device.h"
#include "ns3/thz-revised.h"
#include "ns3/uinteger.h"

#include <algorithm>
#include <utility>

namespace ns3
{

NS_LOG_COMPONENT_DEFINE("ThzRadioSectorMac");
NS_OBJECT_ENSURE_REGISTERED(ThzRadioSectorMac);

TypeId
ThzRadioSectorMac::GetTypeId()
{
    using Self = ThzRadioSectorMac;
    static TypeId tid =
        TypeId("ns3::ThzRadioSectorMac")
            .SetParent<ThzRadioMac>()
            .SetGroupName("Terahertz")
            .AddConstructor<Self>()
            .AddAttribute("Sectors",
                          "The number of directions that the access point faces in a turn, "
                          "anticlockwise from the x axis. Its beam should be as wide as a sector.",
                          UintegerValue(30),
                          MakeUintegerAccessor(&Self::m_sectors),
                          MakeUintegerChecker<uint32_t>(1, 36'000))
            .AddAttribute("Elevation",
                          "Their angle above the horizontal, in degrees.",
                          DoubleValue(0),
                          MakeDoubleAccessor(&Self::m_elevation),
                          MakeThzRangeChecker("Elevation", -90, 90, "degrees"))
            .AddAttribute("Slots",
                          "The number of slots for requests after each call.",
                          UintegerValue(5),
                          MakeUintegerAccessor(&Self::m_slots),
                          MakeUintegerChecker<uint32_t>(1, 1024))
            .AddAttribute("Guard",
                          "The time between a call and the first slot, beyond Sifs. It must cover "
                          "the round trip to the farthest station.",
                          TimeValue(NanoSeconds(150)),
                          MakeTimeAccessor(&Self::m_guard),
                          MakeTimeChecker(NanoSeconds(1), Seconds(1)));
    return tid;
}

ThzRadioSectorMac::ThzRadioSectorMac()
    : m_random(CreateObject<UniformRandomVariable>())
{
}

ThzRadioSectorMac::~ThzRadioSectorMac() = default;

bool
ThzRadioSectorMac::IsStar() const
{
    return true;
}

bool
ThzRadioSectorMac::TurnsToPeers() const
{
    return !GetDevice()->IsAccessPoint();
}

int64_t
ThzRadioSectorMac::AssignStreams(int64_t stream)
{
    m_random->SetStream(stream);
    return 1;
}

void
ThzRadioSectorMac::DoInitialize()
{
    if (GetPhy()->GetBeamSearch())
    {
        thz::Fail(
            "ThzRadioSectorMac finds its stations by turning, so its PHY takes no BeamSearch");
    }
    if (GetDevice()->IsAccessPoint())
    {
        m_next = Simulator::Schedule(GetSifs(), &ThzRadioSectorMac::Call, this);
    }
    else
    {
        if (const Time trip = GetRoundTrip(GetDevice()->GetAccessPoint()); trip > m_guard)
        {
            thz::WarnOnce("radio-guard",
                          thz::Text("ThzRadioSectorMac: a station's round trip of ",
                                    trip.As(Time::NS),
                                    " is longer than Guard, so its requests miss their slot"));
        }
        Face();
    }
    ThzRadioMac::DoInitialize();
}

void
ThzRadioSectorMac::DoDispose()
{
    m_next.Cancel();
    m_facing.Cancel();
    ThzRadioMac::DoDispose();
}

Time
ThzRadioSectorMac::GetSlot() const
{
    return GetPhy()->GetDuration(ThzRadioFrame()) + NanoSeconds(3); // for rounding, and for motion
}

void
ThzRadioSectorMac::NotifyReceived(const ThzRadioReception& reception)
{
    const ThzRadioFrame& frame = reception.frame;
    const bool fromAccessPoint = frame.source == GetDevice()->GetAccessPoint();
    if (frame.type == CALL && fromAccessPoint && frame.control)
    {
        uint64_t call = 0;
        frame.control->CopyData(reinterpret_cast<uint8_t*>(&call), sizeof(call));
        HearCall(call, reception.snr);
    }
    else if (frame.destination != GetAddress() || !GetDevice()->FindMember(frame.source))
    {
        return;
    }
    else if (frame.type == REQUEST)
    {
        m_sectorOf[frame.source] = (m_call - 1) % m_sectors;
        m_line.push_back(frame.source);
    }
    else if (frame.type == GRANT && fromAccessPoint)
    {
        m_known = true;
        m_next.Cancel();
        m_next = Simulator::Schedule(GetSifs(), &ThzRadioSectorMac::Answer, this, DATA);
    }
    else if (frame.type == DATA && !frame.subframes.empty())
    {
        m_owed = frame.source;
    }
}

// The access point

void
ThzRadioSectorMac::Call()
{
    const double bearing = 2 * thz::PI * (m_call % m_sectors) / m_sectors;
    const double elevation = m_elevation * thz::PI / 180;
    GetPhy()->Turn({std::cos(elevation) * std::cos(bearing),
                    std::cos(elevation) * std::sin(bearing),
                    std::sin(elevation)});
    ThzRadioFrame frame;
    frame.source = GetAddress();
    frame.type = CALL;
    frame.control = Create<Packet>(reinterpret_cast<const uint8_t*>(&m_call), sizeof(m_call));
    ++m_call;
    const Time window = Send(std::move(frame)) + GetSifs() + m_guard + GetSlot() * int64_t{m_slots};
    m_next = Simulator::Schedule(window, &ThzRadioSectorMac::EndRequests, this);
}

void
ThzRadioSectorMac::EndRequests()
{
    const uint32_t sector = (m_call - 1) % m_sectors;
    if (!m_line.empty())
    {
        NS_LOG_LOGIC(GetAddress() << " has " << m_line.size() << " requests in sector " << sector);
    }
    for (auto known = m_sectorOf.begin(); HasPackets() && known != m_sectorOf.end(); ++known)
    {
        const Mac48Address station = known->first;
        if (known->second == sector && GetNPackets(station) > 0 && !IsHeldBack(station) &&
            std::find(m_line.begin(), m_line.end(), station) == m_line.end())
        {
            m_line.push_back(station);
        }
    }
    Grant();
}

void
ThzRadioSectorMac::Grant()
{
    if (m_line.empty())
    {
        Call();
        return;
    }
    ThzRadioFrame frame = CreateFrame(m_line.front());
    m_line.pop_front();
    frame.type = GRANT;
    m_owed.reset();
    SendAndWait(std::move(frame));
}

void
ThzRadioSectorMac::NotifyExchangeEnd(bool answered)
{
    m_next = m_owed ? Simulator::Schedule(GetSifs(), &ThzRadioSectorMac::Acknowledge, this, *m_owed)
                    : Simulator::Schedule(GetSifs(), &ThzRadioSectorMac::Grant, this);
}

void
ThzRadioSectorMac::Acknowledge(Mac48Address station)
{
    ThzRadioFrame frame = CreateEmptyFrame(station);
    frame.type = ACK;
    m_next =
        Simulator::Schedule(Send(std::move(frame)) + GetSifs(), &ThzRadioSectorMac::Grant, this);
}

// The station

void
ThzRadioSectorMac::Face()
{
    // A station that has moved out of its beam hears no call, so it cannot wait for one to turn.
    const Mac48Address accessPoint = GetDevice()->GetAccessPoint();
    Steer(accessPoint);
    const Ptr<ThzRadioDevice> device = GetDevice()->FindMember(accessPoint);
    const auto caller = device ? DynamicCast<ThzRadioSectorMac>(device->GetMac()) : nullptr;
    if (caller && (caller->m_sectors != m_sectors || caller->m_slots != m_slots ||
                   caller->m_guard != m_guard))
    {
        thz::Fail(
            "ThzRadioSectorMac: Sectors, Slots and Guard must be the same in a whole network");
    }
    if (caller && !m_firstCall && caller->m_call > 10 * uint64_t{m_sectors})
    {
        thz::WarnOnce("radio-no-call",
                      thz::Text("ThzRadioSectorMac: the station ",
                                GetAddress(),
                                " has heard no call in ten turns; see whether Elevation, Sectors "
                                "and the access point's beam cover it"));
    }
    m_facing = Simulator::Schedule(MilliSeconds(1), &ThzRadioSectorMac::Face, this);
}

void
ThzRadioSectorMac::HearCall(uint64_t call, double snr)
{
    // Neighbouring sectors and side lobes are heard too. The strongest of the last turn counts.
    const uint32_t sector = call % m_sectors;
    const uint64_t first = m_firstCall.value_or(call);
    m_firstCall = first;
    if (sector != m_bestCall % m_sectors && snr <= m_bestSnr && call - m_bestCall <= m_sectors)
    {
        return;
    }
    m_bestCall = call;
    m_bestSnr = snr;

    // A station also asks so as to tell where it is.
    if (call - first >= m_sectors && (HasPackets() || !m_known || m_asked != sector))
    {
        m_known = m_known && m_asked == sector;
        m_asked = sector;
        // Near stations wait longer, so that all requests arrive in their slots.
        const Time advance = Max(m_guard - GetRoundTrip(GetDevice()->GetAccessPoint()), Time());
        const int64_t slot = m_random->GetInteger(0, m_slots - 1);
        NS_LOG_LOGIC(GetAddress() << " asks in slot " << slot << " of sector " << sector);
        m_next.Cancel();
        m_next = Simulator::Schedule(GetSifs() + advance + GetSlot() * slot,
                                     &ThzRadioSectorMac::Answer,
                                     this,
                                     REQUEST);
    }
}

void
ThzRadioSectorMac::Answer(FrameType type)
{
    const Mac48Address accessPoint = GetDevice()->GetAccessPoint();
    ThzRadioFrame frame = type == DATA ? CreateFrame(accessPoint) : CreateEmptyFrame(accessPoint);
    frame.type = type;
    Send(std::move(frame));
}

} // namespace ns3
