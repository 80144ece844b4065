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
 * @ingroup terahertz
 * Receiver-initiated contention under a turning access point, with no side channel, after Morales
 * and Jornet, "ADAPT: An Adaptive Directional Antenna Protocol for medium access control in
 * Terahertz communication networks".
 *
 * The access point faces each sector in turn and sends a call. Stations that have packets answer
 * with a request, in one of Slots slots chosen at random. They do not hear each other, so of n in a
 * sector n (1 - 1 / Slots)^(n - 1) get through on average, as in framed slotted ALOHA. Each of
 * those gets a grant, sends one frame and is acknowledged. Meanwhile the access point is deaf to
 * all other sectors. See doc/sector-mac.md.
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
