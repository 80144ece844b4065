// SPDX-License-Identifier: GPL-2.0-only

#ifndef THZ_RADIO_POLLING_MAC_H
#define THZ_RADIO_POLLING_MAC_H

#include "ns3/thz-radio-mac.h"

namespace ns3
{

/**
 * @ingroup terahertz
 * The network's first member is the access point. It turns its antenna to each station in turn
 * and sends it a frame, which the station answers after Sifs; both may carry packets. It relays
 * between stations. Polling never ends, so a simulation needs Simulator::Stop().
 *
 * A station's turn takes both frames, the round trip and 2 Sifs. This is cyclic polling with
 * limited service (Takagi, "Analysis of Polling Systems").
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

    bool IsStar() const override;

  protected:
    void DoInitialize() override;
    void DoDispose() override;
    void NotifyQueued() override;
    void NotifyReceived(const ThzRadioReception& reception) override;
    void NotifyExchangeEnd(bool answered) override;

  private:
    /** Poll the next station, or rest after a round in which no packet moved. */
    void Poll();

    /** Note whether a frame has packets. */
    void NoteTraffic(const ThzRadioFrame& frame);

    /** Answer a poll. */
    void Reply();

    /** @return the access point's address */
    Mac48Address GetAccessPoint() const;

    Time m_idleInterval;   //!< the longest rest
    Time m_lastPacket;     //!< when a frame last had one
    size_t m_station{0};   //!< the index among the members of the one last polled
    size_t m_idlePolls{0}; //!< in a row, since a packet came or the last rest
    bool m_resting{false}; //!< whether m_next ends a rest
    EventId m_next;        //!< the pending Poll() or Reply()
};

} // namespace ns3

#endif // THZ_RADIO_POLLING_MAC_H
