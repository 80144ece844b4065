// SPDX-License-Identifier: GPL-2.0-only

#ifndef THZ_RADIO_SECTOR_MAC_H
#define THZ_RADIO_SECTOR_MAC_H

#include "thz-radio-mac.h"

#include <deque>
#include <map>
#include <optional>

namespace ns3
{

/**
 * @ingroup terahertz-device
 * Receiver-initiated contention under a turning access point, with no side channel, after Morales
 * and Jornet, "ADAPT: An Adaptive Directional Antenna Protocol for medium access control in
 * Terahertz communication networks".
 *
 * The access point faces each sector in turn and sends a call. Stations that have packets answer
 * with a request, in one of Slots slots chosen at random. They do not hear each other, so of n in a
 * sector n (1 - 1 / Slots)^(n - 1) get through on average, as in framed slotted ALOHA. Each of
 * those gets a grant, sends one frame and is acknowledged. Meanwhile the access point is deaf to
 * all other sectors. See doc/radio.md.
 *
 * A station answers only in the sector that it heard best in the last turn, so it listens for one
 * turn first. It also asks when that sector has changed. Requests in one slot collide, unless one
 * is much the stronger, and are tried again in the next turn. A grant carries the packets that wait
 * for the station, and is also sent unasked to one that last asked in this sector and has packets
 * waiting.
 *
 * Let E be the time of a frame with no packet, and P that of the payload. A call with its slots
 * takes C = E + Sifs + Guard + Slots (E + 3 ns), and an exchange X = 3 (E + Sifs) + P + the round
 * trip.
 * - Saturated, with G requests through in a turn, the network carries G frames in Sectors C + G X
 *   (Schoute, "Dynamic Frame Length ALOHA"). Give it about as many slots as a sector has stations.
 * - Under a load that fills the share r of the time with payload, a turn takes its overheads over
 *   1 - r (Takagi, "Analysis of Polling Systems").
 * - Nearly idle, a packet waits for half a turn.
 *
 * Stations face the access point by ideal training and know their distance from it; the PHY takes
 * no BeamSearch. The sectors lie on one cone, and a station far above or below it hears no call,
 * with a warning. Every station hears every call, so an idle network costs run time.
 */
class ThzRadioSectorMac : public ThzRadioMac
{
  public:
    /** The values of ThzRadioFrame::type. */
    enum FrameType : uint8_t
    {
        CALL = 6, //!< from the access point, to all in a sector
        REQUEST,  //!< from a station
        GRANT,    //!< from the access point, with its packets
        DATA,     //!< from a station, with its packets
        ACK,      //!< from the access point
    };

    /** @return the TypeId */
    static TypeId GetTypeId();
    ThzRadioSectorMac();
    ~ThzRadioSectorMac() override;

    bool IsStar() const override;
    int64_t AssignStreams(int64_t stream) override;

  protected:
    void DoInitialize() override;
    void DoDispose() override;
    bool TurnsToPeers() const override;
    void NotifyReceived(const ThzRadioReception& reception) override;
    void NotifyExchangeEnd(bool answered) override;

  private:
    /** @return the time from one request's start to the next one's */
    Time GetSlot() const;

    /** Turn to the next sector, and call. */
    void Call();

    /** Line up the stations of this sector that did not ask, but have packets waiting here. */
    void EndRequests();

    /** Give the next station in line its grant, or go on to the next sector. */
    void Grant();

    /** Acknowledge a station's packets. */
    void Acknowledge(Mac48Address station);

    /** Keep a station's antenna on the access point. */
    void Face();

    /** Take the call with a number, heard at an SNR, and plan a request if this is the station's
     * sector. */
    void HearCall(uint64_t call, double snr);

    /** Send a station's REQUEST or DATA. */
    void Answer(FrameType type);

    uint32_t m_sectors{0}; //!< in a turn
    double m_elevation{0}; //!< degrees
    uint32_t m_slots{0};   //!< for requests
    Time m_guard;          //!< before the first slot
    EventId m_next;        //!< the pending step

    // The access point's
    uint64_t m_call{0};                          //!< the number of calls sent
    std::deque<Mac48Address> m_line;             //!< who gets a grant in this sector
    std::map<Mac48Address, uint32_t> m_sectorOf; //!< where each station last asked
    std::optional<Mac48Address> m_owed;          //!< who has just sent packets

    // A station's
    Ptr<UniformRandomVariable> m_random; //!< draws the slot
    std::optional<uint64_t> m_firstCall; //!< that it heard
    uint64_t m_bestCall{0};              //!< the last that it heard in its strongest sector
    double m_bestSnr{0};                 //!< of that call
    std::optional<uint32_t> m_asked;     //!< the sector of its last request
    bool m_known{false};                 //!< whether a grant has followed a request there
    EventId m_facing;                    //!< the pending Face()
};

} // namespace ns3

#endif // THZ_RADIO_SECTOR_MAC_H
