// SPDX-License-Identifier: GPL-2.0-only

#include "device/mac/radio-queue.h"

#include "ns3/log.h"

#include <algorithm>
#include <utility>

namespace ns3::thz
{

NS_LOG_COMPONENT_DEFINE("ThzRadioQueue");
NS_OBJECT_ENSURE_REGISTERED(RadioQueue);

TypeId
RadioQueue::GetTypeId()
{
    static TypeId tid =
        TypeId("ns3::ThzRadioQueue")
            .SetParent<QueueBase>()
            .SetGroupName("Terahertz")
            .AddAttribute("MaxSize",
                          "The most packets or bytes that wait or are not yet acknowledged.",
                          QueueSizeValue(QueueSize("2000p")),
                          MakeQueueSizeAccessor(&QueueBase::SetMaxSize, &QueueBase::GetMaxSize),
                          MakeQueueSizeChecker())
            .AddTraceSource("Enqueue",
                            "A packet enters.",
                            MakeTraceSourceAccessor(&RadioQueue::m_enqueueTrace),
                            "ns3::Packet::TracedCallback")
            .AddTraceSource("Dequeue",
                            "A packet leaves: it is acknowledged, given up, or needs no answer.",
                            MakeTraceSourceAccessor(&RadioQueue::m_dequeueTrace),
                            "ns3::Packet::TracedCallback")
            .AddTraceSource("Drop",
                            "A packet finds no room, or must make room for a shorter line.",
                            MakeTraceSourceAccessor(&RadioQueue::m_dropTrace),
                            "ns3::Packet::TracedCallback");
    return tid;
}

void
RadioQueue::DoDispose()
{
    m_lines.clear();
    m_leave.Nullify();
    m_isAway = nullptr;
    QueueBase::DoDispose();
}

void
RadioQueue::SetLeaveCallback(Callback<void, uint32_t> callback)
{
    m_leave = callback;
}

void
RadioQueue::SetAwayTest(std::function<bool(Mac48Address)> isAway)
{
    m_isAway = std::move(isAway);
}

bool
RadioQueue::Enqueue(Mac48Address hop, ThzRadioSubframe subframe)
{
    const uint32_t size = subframe.packet->GetSize();
    if (WouldOverflow(1, size))
    {
        NS_LOG_INFO("no room for packet " << subframe.packet->GetUid() << " to " << hop
                                          << " within " << GetMaxSize());
        ++m_nTotalDroppedPackets;
        ++m_nTotalDroppedPacketsBeforeEnqueue;
        m_nTotalDroppedBytes += size;
        m_nTotalDroppedBytesBeforeEnqueue += size;
        m_dropTrace(subframe.packet);
        return false;
    }
    Line& line = m_lines[hop];
    subframe.sequence = line.nextSequence++;
    NS_LOG_LOGIC("packet " << subframe.packet->GetUid() << " waits behind " << line.entries.size()
                           << " for " << hop);
    line.entries.push_back({subframe});
    NotifyEntered(subframe.packet);
    return true;
}

void
RadioQueue::NotifyEntered(Ptr<const Packet> packet)
{
    ++m_nPackets;
    ++m_nTotalReceivedPackets;
    m_nBytes += packet->GetSize();
    m_nTotalReceivedBytes += packet->GetSize();
    m_enqueueTrace(packet);
}

RadioQueue::Line
RadioQueue::Extract(Mac48Address hop)
{
    Line line = std::exchange(m_lines[hop], {});
    line.unanswered = 0;
    for (Entry& entry : line.entries)
    {
        entry.attempts = std::min(entry.attempts, 1U);
    }
    return line;
}

void
RadioQueue::Redirect(Mac48Address from, Mac48Address to)
{
    m_lines[to] = Extract(from);
}

uint32_t
RadioQueue::TakeOver(RadioQueue& other, Mac48Address hop)
{
    const Line line = other.Extract(hop);
    m_lines[hop] = line;
    uint32_t bytes = 0;
    for (const Entry& entry : line.entries)
    {
        bytes += entry.subframe.packet->GetSize();
        NotifyEntered(entry.subframe.packet);
        other.NotifyLeft(entry.subframe.packet);
    }
    return bytes;
}

std::pair<const Mac48Address, RadioQueue::Line>&
RadioQueue::GetLongest()
{
    const auto isShorter = [](const auto& a, const auto& b) {
        return a.second.entries.size() < b.second.entries.size();
    };
    return *std::max_element(m_lines.begin(), m_lines.end(), isShorter);
}

bool
RadioQueue::IsFull(uint32_t size)
{
    if (m_lines.empty() || IsEmpty() || !WouldOverflow(1, size))
    {
        return false;
    }
    const auto& [hop, line] = GetLongest();
    return !m_isAway(hop) && (m_lines.size() == 1 || !line.IsSilent());
}

std::optional<ThzRadioSubframe>
RadioQueue::PushOut(Mac48Address hop)
{
    const size_t own = m_lines[hop].entries.size();
    Line& line = GetLongest().second;
    if (line.entries.size() <= own + 1 || line.entries.back().attempts > 0)
    {
        return std::nullopt;
    }
    ThzRadioSubframe subframe = line.entries.back().subframe;
    NS_LOG_INFO("packet " << subframe.packet->GetUid() << ", the last of " << line.entries.size()
                          << " in the longest line, makes room for one to " << hop);
    line.entries.pop_back();
    --line.nextSequence;
    ++m_nTotalDroppedPackets;
    ++m_nTotalDroppedPacketsAfterDequeue;
    m_nTotalDroppedBytes += subframe.packet->GetSize();
    m_nTotalDroppedBytesAfterDequeue += subframe.packet->GetSize();
    NotifyLeft(subframe.packet);
    m_dropTrace(subframe.packet);
    return subframe;
}

RadioQueue::Line&
RadioQueue::GetLine(Mac48Address hop)
{
    return m_lines[hop];
}

const std::map<Mac48Address, RadioQueue::Line>&
RadioQueue::GetLines() const
{
    return m_lines;
}

std::optional<Mac48Address>
RadioQueue::GetNextHop()
{
    auto line = m_lines.upper_bound(m_lastHop);
    for (size_t i = 0; i < m_lines.size(); ++i, ++line)
    {
        if (line == m_lines.end())
        {
            line = m_lines.begin();
        }
        if (!line->second.entries.empty())
        {
            return m_lastHop = line->first;
        }
    }
    return std::nullopt;
}

template <typename Predicate>
std::vector<RadioQueue::Entry>
RadioQueue::PopSent(Line& line, Predicate stays)
{
    auto& entries = line.entries;
    const auto unsent = std::find_if(entries.begin(), entries.end(), [](const Entry& entry) {
        return entry.attempts == 0;
    });
    const auto leaving = std::stable_partition(entries.begin(), unsent, stays);
    // A trace may send, so the line is put right before any is called.
    std::vector<Entry> left(leaving, unsent);
    entries.erase(leaving, unsent);
    for (const Entry& entry : left)
    {
        NotifyLeft(entry.subframe.packet);
    }
    return left;
}

void
RadioQueue::Acknowledge(const ThzRadioFrame& frame)
{
    Line& line = m_lines[frame.source];
    line.unanswered = 0;
    while (!line.entries.empty() && line.entries.front().subframe.sequence < frame.expected)
    {
        Pop(line);
    }
    if (frame.received.any())
    {
        PopSent(line, [&](const Entry& entry) {
            const uint64_t bit = entry.subframe.sequence - frame.expected;
            return bit >= ThzRadioFrame::WINDOW || !frame.received[bit];
        });
    }
}

std::vector<RadioQueue::Entry>
RadioQueue::PopTriedCopies(Line& line)
{
    return PopSent(line, [](const Entry& entry) { return !entry.subframe.destination.IsGroup(); });
}

ThzRadioSubframe
RadioQueue::Pop(Line& line)
{
    ThzRadioSubframe subframe = line.entries.front().subframe;
    line.entries.pop_front();
    NotifyLeft(subframe.packet);
    return subframe;
}

void
RadioQueue::NotifyLeft(Ptr<const Packet> packet)
{
    --m_nPackets;
    m_nBytes -= packet->GetSize();
    m_dequeueTrace(packet);
    m_leave(packet->GetSize());
}

} // namespace ns3::thz
