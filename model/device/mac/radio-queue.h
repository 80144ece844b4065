// SPDX-License-Identifier: GPL-2.0-only

#ifndef THZ_DEVICE_MAC_RADIO_QUEUE_H
#define THZ_DEVICE_MAC_RADIO_QUEUE_H

#include "ns3/nstime.h"
#include "ns3/queue.h"
#include "ns3/thz-radio-frame.h"

#include <deque>
#include <functional>
#include <map>
#include <optional>

namespace ns3::thz
{

/**
 * A device's packets, from Send() until they are acknowledged or given up: one line for each
 * next hop, under one limit. Its traces are those of ns-3's queues, where FlowMonitor looks.
 */
class RadioQueue : public QueueBase
{
  public:
    static constexpr uint32_t SILENT = 4; //!< see Line::IsSilent()

    /** A packet in a line. */
    struct Entry
    {
        ThzRadioSubframe subframe; //!< with its sequence number
        uint32_t attempts{0};      //!< never more than the entry before it has had
    };

    /** The packets for one next hop. */
    struct Line
    {
        std::deque<Entry> entries; //!< by rising sequence number
        uint64_t nextSequence{0};  //!< of the next packet to come
        uint32_t unanswered{0};    //!< exchanges in a row
        Time lastMiss;             //!< when the last of them ended
        Time hold;                 //!< for how long after that it gives way to other hops

        /** @return whether more exchanges went unanswered than collisions explain */
        bool IsSilent() const
        {
            return unanswered >= SILENT;
        }
    };

    /** @return the TypeId */
    static TypeId GetTypeId();

    /** @return whether there was room for the packet */
    bool Enqueue(Mac48Address hop, ThzRadioSubframe subframe);

    /** Drop and return the newest packet of the longest line, if it is unsent and a hop's is
     * shorter. */
    std::optional<ThzRadioSubframe> PushOut(Mac48Address hop);

    /**
     * A line whose hop is silent or away must not hold up the others: it loses packets instead.
     * @return whether the layers above should wait before they send a packet of a size
     */
    bool IsFull(uint32_t size);

    /** @return the line for a hop */
    Line& GetLine(Mac48Address hop);

    /** @return every line that was ever used */
    const std::map<Mac48Address, Line>& GetLines() const;

    /** @return each hop that has packets in turn, or nothing if none has */
    std::optional<Mac48Address> GetNextHop();

    /** Remove the packets that a frame from their next hop acknowledges. */
    void Acknowledge(const ThzRadioFrame& frame);

    /** Remove and return the packets for a group that a line has tried to send. */
    std::vector<Entry> PopTriedCopies(Line& line);

    /** Make the line for one hop that for another, which has no packets. */
    void Redirect(Mac48Address from, Mac48Address to);

    /** Take another queue's line for a hop, whatever the limit. @return its bytes */
    uint32_t TakeOver(RadioQueue& other, Mac48Address hop);

    /** Remove and return the first packet of a line that has one. */
    ThzRadioSubframe Pop(Line& line);

    /** @param callback takes the size of each packet that leaves */
    void SetLeaveCallback(Callback<void, uint32_t> callback);

    /** @param isAway tells whether a hop has no link, while packets for others may come */
    void SetAwayTest(std::function<bool(Mac48Address)> isAway);

  protected:
    void DoDispose() override;

  private:
    /** @return the line with the most packets, and its hop; there must be a line */
    std::pair<const Mac48Address, Line>& GetLongest();

    /** Remove and return the packets that a line has sent, but for those that are to stay. */
    template <typename Predicate>
    std::vector<Entry> PopSent(Line& line, Predicate stays);

    /** Remove and return a line, with its misses forgotten. A packet sent counts one attempt. */
    Line Extract(Mac48Address hop);

    /** Count and trace a packet that has entered. */
    void NotifyEntered(Ptr<const Packet> packet);

    /** Count and trace a packet that has left. */
    void NotifyLeft(Ptr<const Packet> packet);

    std::map<Mac48Address, Line> m_lines;             //!< by next hop
    Mac48Address m_lastHop;                           //!< what GetNextHop() last gave
    Callback<void, uint32_t> m_leave;                 //!< hears of each packet that leaves
    std::function<bool(Mac48Address)> m_isAway;       //!< see SetAwayTest()
    TracedCallback<Ptr<const Packet>> m_enqueueTrace; //!< Enqueue
    TracedCallback<Ptr<const Packet>> m_dequeueTrace; //!< Dequeue
    TracedCallback<Ptr<const Packet>> m_dropTrace;    //!< Drop
};

} // namespace ns3::thz

#endif // THZ_DEVICE_MAC_RADIO_QUEUE_H
