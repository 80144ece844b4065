// SPDX-License-Identifier: GPL-2.0-only

#ifndef THZ_RADIO_CONTENTION_MAC_H
#define THZ_RADIO_CONTENTION_MAC_H

#include "thz-radio-mac.h"

namespace ns3
{

/**
 * @ingroup terahertz-device
 * Carrier sense with binary exponential backoff. A frame for one member is acknowledged after
 * Sifs. A receiver that has a steerable antenna is first called to turn, by an ideal side channel.
 *
 * After k failures in a row the backoff is 0 to min(2^k MinCw, MaxCw) - 1 slots, as in IEEE
 * 802.11's distributed coordination function (Bianchi, "Performance analysis of the IEEE 802.11
 * distributed coordination function").
 *
 * A receiver that is called while it is in an exchange does not turn, and the sender backs off.
 * With Steering=Fixed or isotropic antennas there is no side channel.
 */
class ThzRadioContentionMac : public ThzRadioMac
{
  public:
    /** The values of ThzRadioFrame::type. */
    enum FrameType : uint8_t
    {
        DATA = 1, //!< has packets
        ACK,      //!< answers DATA
    };

    /** @return the TypeId */
    static TypeId GetTypeId();
    ThzRadioContentionMac();
    ~ThzRadioContentionMac() override;

    int64_t AssignStreams(int64_t stream) override;

  protected:
    void DoDispose() override;
    void NotifyQueued() override;
    void NotifyBusy() override;
    void NotifyReceived(const ThzRadioReception& reception) override;
    void NotifyExchangeEnd(bool answered) override;

  private:
    /** Start a backoff, if there are packets and neither one nor an exchange is under way. */
    void Contend();

    /** Freeze the backoff until the channel has been idle for Sifs and two slots after a time. */
    void Defer(Time until);

    /** @return when the backoff ends, if nothing more is heard */
    Time GetBackoffEnd() const;

    /** Send if the backoff is over, or else wait on. */
    void Access();

    /** Send a frame to one member. @return false if that is not free to turn to this radio */
    bool Exchange(Mac48Address peer);

    /** Acknowledge a member's frame. */
    void Answer(Mac48Address peer);

    /** @return the time from the end of a DATA frame to that of its ACK, without the flight */
    Time GetAnswerTime() const;

    Time m_slot;         //!< of the backoff
    uint32_t m_minCw{0}; //!< slots
    uint32_t m_maxCw{0}; //!< slots

    Ptr<UniformRandomVariable> m_random; //!< draws the backoff
    uint32_t m_failures{0};              //!< exchanges with no answer, in a row
    int64_t m_slotsLeft{0};              //!< of the backoff, at m_countFrom
    Time m_countFrom;                    //!< when the backoff goes on
    Time m_engagedUntil;                 //!< the end of the exchange that holds the antenna
    bool m_contending{false};            //!< a backoff is under way
    bool m_waiting{false};               //!< an exchange is under way
    EventId m_access;                    //!< the pending Access()
    EventId m_answer;                    //!< the pending Answer()
};

} // namespace ns3

#endif // THZ_RADIO_CONTENTION_MAC_H
