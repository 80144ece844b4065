// SPDX-License-Identifier: GPL-2.0-only

#include "thz-radio-mac.h"

#include "core/math.h"
#include "core/message.h"
#include "device/mac/peer-state.h"
#include "device/mac/radio-queue.h"
#include "device/network.h"
#include "io/text-file.h"

#include "ns3/double.h"
#include "ns3/log.h"
#include "ns3/mobility-model.h"
#include "ns3/simulator.h"
#include "ns3/string.h"
#include "ns3/thz-medium.h"
#include "ns3/thz-radio-device.h"
#include "ns3/uinteger.h"

#include <algorithm>
#include <utility>

namespace ns3
{

NS_LOG_COMPONENT_DEFINE("ThzRadioMac");
NS_OBJECT_ENSURE_REGISTERED(ThzRadioMac);

TypeId
ThzRadioMac::GetTypeId()
{
    using Self = ThzRadioMac;
    static TypeId tid =
        TypeId("ns3::ThzRadioMac")
            .SetParent<Object>()
            .SetGroupName("Terahertz")
            .AddAttribute("Rate",
                          "Adaptive, or a fixed rate: OOK, BPSK, QPSK, 8PSK, 8APSK, 16QAM or "
                          "64QAM, then -11/15 or -14/15.",
                          StringValue("Adaptive"),
                          MakeStringAccessor(&Self::SetRate, &Self::GetRate),
                          MakeStringChecker())
            .AddAttribute("RateMargin",
                          "The dB that rate adaptation takes off the reported SINR.",
                          DoubleValue(1),
                          MakeDoubleAccessor(&Self::m_rateMargin),
                          MakeThzRangeChecker("RateMargin", -30, 100, "dB"))
            .AddAttribute("RetryLimit",
                          "The most times that a packet is sent again.",
                          UintegerValue(7),
                          MakeUintegerAccessor(&Self::m_retryLimit),
                          MakeUintegerChecker<uint32_t>(0, 1'000'000))
            .AddAttribute("MaxAggregation",
                          "The most packets in a frame.",
                          UintegerValue(256),
                          MakeUintegerAccessor(&Self::m_maxAggregation),
                          MakeUintegerChecker<uint32_t>(1, ThzRadioFrame::WINDOW))
            .AddAttribute("MaxFrameDuration",
                          "The longest frame of more than one packet.",
                          TimeValue(MicroSeconds(100)),
                          MakeTimeAccessor(&Self::m_maxFrameDuration),
                          MakeTimeChecker(Seconds(0)))
            .AddAttribute("Sifs",
                          "The time from the end of a frame to the start of its answer.",
                          TimeValue(NanoSeconds(200)),
                          MakeTimeAccessor(&Self::m_sifs),
                          MakeTimeChecker(Seconds(0)))
            .AddAttribute(
                "AnswerMargin",
                "How much later than Sifs and the straight round trip an answer may start.",
                TimeValue(NanoSeconds(500)),
                MakeTimeAccessor(&Self::m_answerMargin),
                MakeTimeChecker(NanoSeconds(2)))
            .AddAttribute("ReorderTimeout",
                          "The longest that packets wait for an earlier one.",
                          TimeValue(MilliSeconds(10)),
                          MakeTimeAccessor(&Self::m_reorderTimeout),
                          MakeTimeChecker(Seconds(0)))
            .AddTraceSource("Rate",
                            "The rate chosen for a frame that has packets.",
                            MakeTraceSourceAccessor(&Self::m_rateTrace),
                            "ns3::ThzRadioMac::RateTracedCallback");
    return tid;
}

ThzRadioMac::ThzRadioMac() = default;

ThzRadioMac::~ThzRadioMac() = default;

void
ThzRadioMac::DoDispose()
{
    m_answerTimeout.Cancel();
    for (auto& [peer, state] : m_peers)
    {
        state->release.Cancel();
        if (const Ptr<ThzRadioDevice> device = m_device->FindMember(peer))
        {
            device->m_mac->GetPeerState(GetAddress()).farEnd = std::move(state);
        }
    }
    m_peers.clear();
    m_device = nullptr;
    Object::DoDispose();
}

void
ThzRadioMac::Attach(Ptr<ThzRadioDevice> device)
{
    m_device = device;
    GetPhy()->SetReceiveCallback(MakeCallback(&ThzRadioMac::Receive, this));
    GetPhy()->SetBusyCallback(MakeCallback(&ThzRadioMac::NotifyBusy, this));
}

void
ThzRadioMac::SetRate(std::string name)
{
    m_fixedRate = thz::Lower(name) == "adaptive" ? std::nullopt : std::optional(ThzRadioRate(name));
}

std::string
ThzRadioMac::GetRate() const
{
    return m_fixedRate ? m_fixedRate->GetName() : "Adaptive";
}

std::optional<ThzRadioRate>
ThzRadioMac::GetFixedRate() const
{
    return m_fixedRate;
}

bool
ThzRadioMac::IsStar() const
{
    return false;
}

int64_t
ThzRadioMac::AssignStreams(int64_t stream)
{
    return 0;
}

bool
ThzRadioMac::TurnsToPeers() const
{
    return true;
}

bool
ThzRadioMac::IsLinked(Mac48Address peer) const
{
    return true;
}

void
ThzRadioMac::NotifyQueued()
{
}

void
ThzRadioMac::NotifyBusy()
{
}

void
ThzRadioMac::NotifyReceived(const ThzRadioReception& reception)
{
}

void
ThzRadioMac::NotifyExchangeEnd(bool answered)
{
}

Ptr<ThzRadioDevice>
ThzRadioMac::GetDevice() const
{
    return m_device;
}

Ptr<ThzRadioPhy>
ThzRadioMac::GetPhy() const
{
    return m_device->m_phy;
}

Mac48Address
ThzRadioMac::GetAddress() const
{
    return m_device->m_address;
}

Time
ThzRadioMac::GetSifs() const
{
    return m_sifs;
}

bool
ThzRadioMac::HasPackets() const
{
    return !m_device->m_queue->IsEmpty();
}

uint32_t
ThzRadioMac::GetNPackets(Mac48Address peer) const
{
    const auto& lines = m_device->m_queue->GetLines();
    const auto line = lines.find(peer);
    return line == lines.end() ? 0 : line->second.entries.size();
}

std::optional<Mac48Address>
ThzRadioMac::GetNextPeer()
{
    thz::RadioQueue& queue = *m_device->m_queue;
    const std::optional<Mac48Address> first = queue.GetNextHop();
    std::optional<Mac48Address> peer = first;
    while (peer && IsHeldBack(*peer))
    {
        peer = queue.GetNextHop();
        if (peer == first)
        {
            break;
        }
    }
    return peer;
}

bool
ThzRadioMac::IsSilent(Mac48Address peer) const
{
    return m_device->m_queue->GetLine(peer).IsSilent();
}

bool
ThzRadioMac::IsHeldBack(Mac48Address peer) const
{
    const auto& line = m_device->m_queue->GetLine(peer);
    return line.IsSilent() && m_lastTraffic && *m_lastTraffic > line.lastMiss - line.hold &&
           Simulator::Now() < line.lastMiss + line.hold;
}

bool
ThzRadioMac::IsSettled(Mac48Address peer)
{
    const auto isDone = [](ThzRadioMac& mac, Mac48Address other) {
        return mac.GetNPackets(other) == 0 && mac.GetPeerState(other).CountHeld() == 0;
    };
    const Ptr<ThzRadioDevice> device = m_device->FindMember(peer);
    return isDone(*this, peer) && (!device || isDone(*device->m_mac, GetAddress()));
}

thz::PeerState&
ThzRadioMac::GetPeerState(Mac48Address peer)
{
    std::unique_ptr<thz::PeerState>& state = m_peers[peer];
    if (!state)
    {
        state = std::make_unique<thz::PeerState>();
    }
    return *state;
}

Ptr<ThzRadioPhy>
ThzRadioMac::GetPeerPhy(Mac48Address peer) const
{
    if (const Ptr<ThzRadioDevice> device = m_device->FindMember(peer))
    {
        return device->GetPhy();
    }
    const std::vector<Mac48Address>& members = m_device->GetMembers();
    if (std::find(members.begin(), members.end(), peer) == members.end())
    {
        thz::Fail("ThzRadioMac: ", peer, " is not a member of the network of ", GetAddress());
    }
    return nullptr;
}

Time
ThzRadioMac::GetRoundTrip(Mac48Address peer) const
{
    const Ptr<ThzRadioPhy> phy = GetPhy();
    const Ptr<ThzRadioPhy> other = GetPeerPhy(peer);
    const double distance = other ? phy->GetMobility()->GetDistanceFrom(other->GetMobility()) : 0;
    const double index = phy->GetMedium()->GetGroupIndex(phy->GetCenterFrequency());
    return Seconds(2 * distance * index / thz::LIGHT_SPEED);
}

ThzRadioRate
ThzRadioMac::ChooseRate(Mac48Address peer, double sinr)
{
    if (m_fixedRate)
    {
        return *m_fixedRate;
    }
    return ThzRadioRate::GetFastest(sinr * thz::FromDb(-m_rateMargin)).value_or(ThzRadioRate());
}

ThzRadioFrame
ThzRadioMac::CreateEmptyFrame(Mac48Address peer)
{
    ThzRadioFrame frame;
    frame.source = GetAddress();
    frame.destination = peer;
    const auto& line = m_device->m_queue->GetLine(peer);
    frame.oldest =
        line.entries.empty() ? line.nextSequence : line.entries.front().subframe.sequence;
    GetPeerState(peer).Report(frame);
    return frame;
}

ThzRadioFrame
ThzRadioMac::CreateFrame(Mac48Address peer,
                         std::optional<Time> maxDuration,
                         Ptr<const Packet> control)
{
    Expire(peer);
    ThzRadioFrame frame = CreateEmptyFrame(peer);
    frame.control = control;
    auto& line = m_device->m_queue->GetLine(peer);
    if (line.entries.empty())
    {
        return frame;
    }
    const double sinr = GetPeerState(peer).quality.GetSinr(thz::FromDb(-m_rateMargin));
    frame.rate = ChooseRate(peer, sinr);

    // The base rate is slow, so the very first packet goes alone to fetch a report.
    const bool probes = sinr == 0 && !m_fixedRate && !maxDuration && !peer.IsGroup() &&
                        frame.oldest == 0 &&
                        line.entries.front().attempts < thz::RadioQueue::SILENT;
    const size_t most = probes ? 1 : m_maxAggregation;

    const Time room = maxDuration.value_or(m_maxFrameDuration) - GetPhy()->GetDuration(frame);
    const double bits = room.GetSeconds() * frame.rate.GetBitRate(GetPhy()->GetChannelWidth());
    const double blocks = std::floor(bits / frame.rate.GetDataBitsPerBlock());
    double bytes = std::min(1e9, blocks * frame.rate.GetDataBitsPerBlock() / 8);
    for (auto& entry : line.entries)
    {
        bytes -= entry.subframe.GetSize();
        const bool fits = bytes >= 0 || (frame.subframes.empty() && !maxDuration);
        if (!fits || frame.subframes.size() == most ||
            entry.subframe.sequence - frame.oldest >= ThzRadioFrame::WINDOW)
        {
            break;
        }
        ++entry.attempts;
        frame.subframes.push_back(entry.subframe);
    }
    // Nobody answers a broadcast.
    for (size_t i = 0; peer.IsGroup() && i < frame.subframes.size(); ++i)
    {
        m_device->m_queue->Pop(line);
    }
    if (!frame.subframes.empty())
    {
        NS_LOG_LOGIC(frame << ", as the peer reports " << thz::ToDb(sinr) << " dB");
        m_rateTrace(peer, frame.rate, sinr);
    }
    else if (!std::exchange(m_warnedOfSize, true))
    {
        thz::WarnOnce(
            "radio-no-fit",
            thz::Text("a packet of ",
                      line.entries.front().subframe.packet->GetSize(),
                      " bytes at ",
                      frame.rate.GetName(),
                      " does not fit a frame of ",
                      maxDuration.value_or(m_maxFrameDuration).GetSeconds(),
                      " s; it and those behind it wait for a longer frame or a faster rate"));
    }
    return frame;
}

void
ThzRadioMac::Expire(Mac48Address peer)
{
    auto& line = m_device->m_queue->GetLine(peer);
    while (!line.entries.empty() && line.entries.front().attempts > m_retryLimit)
    {
        GiveUp(peer, m_device->m_queue->Pop(line));
    }
}

void
ThzRadioMac::ExpireCopies(Mac48Address peer)
{
    auto& line = m_device->m_queue->GetLine(peer);
    const auto found =
        std::find_if(line.entries.begin(), line.entries.end(), [](const auto& entry) {
            return entry.attempts == 0 || entry.subframe.destination.IsGroup();
        });
    if (found == line.entries.end() || found->attempts == 0)
    {
        return;
    }
    // A copy that met a collision, or a beam that has since been trained again, gets another try.
    if (const Ptr<ThzRadioPhy> phy = GetPeerPhy(peer))
    {
        Steer(peer);
        const double snr = ThzGetEffectiveSinr(*GetPhy()->GetSnrAt(phy));
        if (ThzRadioRate().GetErrorRate(snr) < 0.5)
        {
            return;
        }
    }
    NS_LOG_INFO(GetAddress() << " repeats no broadcast to " << peer << ", which is out of range");
    for (const auto& entry : m_device->m_queue->PopTriedCopies(line))
    {
        GiveUp(peer, entry.subframe);
    }
}

void
ThzRadioMac::GiveUp(Mac48Address peer, const ThzRadioSubframe& subframe)
{
    if (!HasArrived(peer, subframe.sequence))
    {
        m_device->Drop(subframe.packet, ThzRadioDropReason::RETRY_LIMIT);
    }
}

bool
ThzRadioMac::HasArrived(Mac48Address peer, uint64_t sequence) const
{
    if (const Ptr<ThzRadioDevice> device = m_device->FindMember(peer))
    {
        return device->GetMac()->GetPeerState(GetAddress()).HasReceived(sequence);
    }
    const auto state = m_peers.find(peer);
    return state != m_peers.end() && state->second->farEnd &&
           state->second->farEnd->HasReceived(sequence);
}

uint32_t
ThzRadioMac::CountPending() const
{
    uint32_t count = 0;
    for (const auto& [peer, line] : m_device->m_queue->GetLines())
    {
        for (const auto& entry : line.entries)
        {
            count += entry.attempts == 0 || !HasArrived(peer, entry.subframe.sequence);
        }
    }
    for (const auto& [peer, state] : m_peers)
    {
        count += state->CountHeld();
    }
    return count;
}

void
ThzRadioMac::Steer(Mac48Address peer)
{
    if (const Ptr<ThzRadioPhy> phy = GetPeerPhy(peer); phy && TurnsToPeers())
    {
        GetPhy()->Steer(phy);
    }
}

Time
ThzRadioMac::Send(ThzRadioFrame frame)
{
    const std::optional<Time> heard = GetPeerState(frame.destination).lastHeard;
    return Transmit(std::move(frame), !heard || Simulator::Now() > *heard + m_sifs);
}

Time
ThzRadioMac::Transmit(ThzRadioFrame frame, bool maySearch)
{
    Ptr<ThzRadioPhy> peer;
    if (!frame.destination.IsGroup())
    {
        peer = GetPeerPhy(frame.destination);
        if (maySearch && GetPhy()->IsSearchDue(peer))
        {
            frame.training = GetPhy()->Search(peer).first;
        }
        Steer(frame.destination);
    }
    else if (!m_device->m_queue->IsFull(m_device->m_mtu))
    {
        // No packet leaves a line that filled before its link was lost, so a beacon ends the stop.
        m_device->NotifyLeft(0);
    }
    for (const ThzRadioSubframe& subframe : frame.subframes)
    {
        m_device->Sniff(subframe, true);
    }
    return GetPhy()->Send(std::move(frame), peer);
}

Time
ThzRadioMac::SendAndWait(ThzRadioFrame frame)
{
    const Mac48Address peer = frame.destination;
    const Time wait = m_sifs + GetRoundTrip(peer) + m_answerMargin;
    Time duration = Transmit(std::move(frame), true);
    m_awaited = peer;
    m_exchangeStart = Simulator::Now();
    m_answerTimeout.Cancel();
    m_answerTimeout = Simulator::Schedule(duration + wait, &ThzRadioMac::CheckAnswer, this, peer);
    return duration;
}

void
ThzRadioMac::CheckAnswer(Mac48Address peer)
{
    if (const std::optional<Time> end = GetPhy()->GetReceptionEnd())
    {
        m_answerTimeout =
            Simulator::Schedule(*end - Simulator::Now(), &ThzRadioMac::CheckAnswer, this, peer);
        return;
    }
    m_awaited.reset();
    auto& line = m_device->m_queue->GetLine(peer);
    ++line.unanswered;
    NS_LOG_INFO(GetAddress() << " has no answer from " << peer << ", " << line.unanswered
                             << " in a row");
    if (line.IsSilent())
    {
        constexpr int64_t SHARE = 32;
        const auto& lines = m_device->m_queue->GetLines();
        const int64_t silent = std::count_if(lines.begin(), lines.end(), [](const auto& other) {
            return other.second.IsSilent();
        });
        line.lastMiss = Simulator::Now();
        line.hold = (line.lastMiss - m_exchangeStart) * (SHARE * silent);
    }
    if (const Ptr<ThzRadioPhy> phy = GetPeerPhy(peer))
    {
        GetPhy()->RequestTraining(phy);
    }
    ExpireCopies(peer);
    Expire(peer);
    NotifyExchangeEnd(false);
}

void
ThzRadioMac::Receive(const ThzRadioReception& reception)
{
    const ThzRadioFrame& frame = reception.frame;
    const bool ours = frame.destination == GetAddress() && m_device->FindMember(frame.source) &&
                      IsLinked(frame.source);
    if (!ours)
    {
        NotifyReceived(reception);
        m_device->Overhear(reception);
        return;
    }

    std::vector<ThzRadioSubframe> ready;
    thz::PeerState& state = GetPeerState(frame.source);
    state.Receive(reception, ready);
    if (!frame.subframes.empty() || GetNPackets(frame.source) > 0)
    {
        m_lastTraffic = Simulator::Now();
    }
    m_device->m_queue->Acknowledge(frame);
    const bool answers = m_awaited == frame.source;
    if (answers)
    {
        m_awaited.reset();
        m_answerTimeout.Cancel();
        Expire(frame.source);
    }
    NotifyReceived(reception);
    if (answers)
    {
        NotifyExchangeEnd(true);
    }
    // The layers above may send at once, so they hear last, when the MAC is up to date.
    if (Deliver(ready) && state.release.IsExpired())
    {
        CheckGap(frame.source);
    }
}

bool
ThzRadioMac::Deliver(const std::vector<ThzRadioSubframe>& packets)
{
    const Ptr<ThzRadioMac> self(this); // a layer above may dispose of the device
    for (size_t i = 0; m_device && i < packets.size(); ++i)
    {
        m_device->Receive(packets[i]);
    }
    return static_cast<bool>(m_device);
}

void
ThzRadioMac::CheckGap(Mac48Address peer)
{
    thz::PeerState& state = GetPeerState(peer);
    if (state.CountHeld() == 0)
    {
        return;
    }
    if (const Time wait = state.lastProgress + m_reorderTimeout - Simulator::Now();
        wait.IsStrictlyPositive())
    {
        state.release = Simulator::Schedule(wait, &ThzRadioMac::CheckGap, this, peer);
        return;
    }
    std::vector<ThzRadioSubframe> ready;
    state.Release(ready);
    NS_LOG_INFO(GetAddress() << " stops waiting for a gap, and passes on " << ready.size()
                             << " packets from " << peer);
    Deliver(ready);
}

} // namespace ns3
