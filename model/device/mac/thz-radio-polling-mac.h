// SPDX-License-Identifier: GPL-2.0-only

#ifndef THZ_RADIO_POLLING_MAC_H
#define THZ_RADIO_POLLING_MAC_H

#include "thz-radio-mac.h"

namespace ns3
{

/**
 * @ingroup terahertz-device
 * The network's first member is the access point. It turns its antenna to each station in turn
 * and sends it a frame, which the station answers after Sifs; both may carry packets. It relays
 * between stations. Polling never ends, so a simulation needs Simulator::Stop().
 *
 * A station's turn takes both frames, the round trip and 2 Sifs. This is cyclic polling with
 * limited service (Takagi, "Analysis of Polling Systems"). A turn in which neither end has a
 * packet takes its time, but is mostly not put on the air; see the attribute SkipIdlePolls. After k
 * missed answers in a row a station's next turn waits for a random time of up to 2^min(k, 4)
 * exchanges, so that networks that hear each other fall out of step.
 */
class ThzRadioPollingMac : public ThzRadioMac
{
  public:
    /** The values of ThzRadioFrame::type. */
    enum FrameType : uint8_t
    {
        POLL = 3, //!< from the access point
        REPLY,    //!< from a station
    };

    /** @return the TypeId */
    static TypeId GetTypeId();
    ThzRadioPollingMac();
    ~ThzRadioPollingMac() override;

    bool IsStar() const override;
    int64_t AssignStreams(int64_t stream) override;

  protected:
    void DoInitialize() override;
    void DoDispose() override;
    void NotifyQueued() override;
    void NotifyReceived(const ThzRadioReception& reception) override;
    void NotifyExchangeEnd(bool answered) override;

    /** The access point is between turns, and may send something else. @return the time that takes
     */
    virtual std::optional<Time> Interject();

    /**
     * @param member a member
     * @return whether this access point gives it turns; by default, if it is a station
     */
    virtual bool Serves(const ThzRadioDevice& member) const;

    /**
     * @param station a station whose turn it is
     * @return whether to poll it even with no packet; by default, if a beam search is due
     */
    virtual bool MustPoll(const ThzRadioDevice& station) const;

    /**
     * @param station a station whose turn it is
     * @return the frame for it; by default CreateFrame()
     */
    virtual ThzRadioFrame CreatePoll(Mac48Address station);

  private:
    /** What the access point keeps for each station. */
    struct Turn
    {
        Time notBefore;     //!< after a missed answer
        uint32_t misses{0}; //!< in a row
        Time idleTime;      //!< of a turn with no packet
        Time measured;      //!< when that was worked out
    };

    /** Poll the next station, or rest after a round in which no packet moved. */
    void Poll();

    /** Poll a station, or if that would change nothing let the time of it pass. */
    void TakeTurn(Mac48Address station, bool mustPoll);

    /** Poll again after a rest. */
    void Rest();

    /** Note whether a frame has packets. */
    void NoteTraffic(const ThzRadioFrame& frame);

    /** Answer a poll. */
    void Reply();

    Time m_idleInterval;        //!< the longest rest
    bool m_skipIdlePolls{true}; //!< whether most idle turns stay off the air

    Ptr<UniformRandomVariable> m_random; //!< draws the waits after a missed answer
    std::vector<Turn> m_turns;           //!< by index among the members
    Time m_lastPacket;                   //!< when a frame last had one
    size_t m_station{0};                 //!< the index of the member last polled
    Time m_pollStart;                    //!< when that was, less any beam search
    bool m_pollWasEmpty{false};          //!< whether it had no packet
    size_t m_idlePolls{0};               //!< in a row, since a packet came or the last rest
    size_t m_refreshed{0};     //!< the index of the member whose idle turn was last on the air
    Time m_nextRefresh;        //!< from when the next member's is
    Time m_retry{Time::Max()}; //!< when a station that was left out with packets is next due
    bool m_missed{false};      //!< an answer was, since the last rest
    bool m_resting{false};     //!< whether m_next ends a rest
    EventId m_next;            //!< the pending Poll() or Reply()
};

} // namespace ns3

#endif // THZ_RADIO_POLLING_MAC_H
