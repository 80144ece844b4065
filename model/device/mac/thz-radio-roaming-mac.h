// SPDX-License-Identifier: GPL-2.0-only

#ifndef THZ_RADIO_ROAMING_MAC_H
#define THZ_RADIO_ROAMING_MAC_H

#include "thz-radio-polling-mac.h"

#include <map>
#include <optional>

namespace ns3
{

/**
 * @ingroup terahertz-device
 * Polling under one or more access points, which stations must find and join.
 *
 * Each access point sends a beacon every BeaconInterval, in which every station searches for its
 * beams and measures the SNR. A station with no link chooses the strongest from JoinThreshold up.
 * It goes over to another once snr(other) > snr(own) + Hysteresis has held for TimeToTrigger, which
 * is the event A3 of 3GPP TS 36.331. It has joined when it hears the new access point's poll, and
 * loses its link after LinkTimeout with no answered poll. See doc/recipes/handover.md.
 *
 * - With a BeamSearch, a beacon lasts as long as the longest station's search, and the measurement
 *   is noisy. Without one it is a short frame, and exact. A beacon of over 3/4 of LinkTimeout
 *   breaks links, and draws a warning. A measurement counts for two intervals.
 * - A station that joins tunes to the access point's channel. The packets that wait for it go over
 *   with their sequence numbers, in no time and even past the queue's limit. The new access point
 *   sends an empty broadcast with the station's address on the wire, from which bridges learn the
 *   way. Packets that reach the old one after that are dropped as "unknown peer".
 * - After four missed polls the access point holds the station's packets back, and polls with empty
 *   frames. When the link is lost, the packets of both directions wait for the next joining. A
 *   station with no link gets no broadcasts.
 * - A station is without service from its start, from a missed poll, or from leaving an access
 *   point, until it next answers a poll. An idle station's outage is thus noticed up to a quarter
 *   of LinkTimeout late.
 * - A station measures every beacon, on any channel and even while it sends or receives. Its choice
 *   reaches the access points as feedback that is free and cannot collide.
 */
class ThzRadioRoamingMac : public ThzRadioPollingMac
{
  public:
    static constexpr uint8_t BEACON = 5; //!< a further value of ThzRadioFrame::type

    /** @return the TypeId */
    static TypeId GetTypeId();

    /** @return the access point that this station has joined, if it has a link */
    std::optional<Mac48Address> GetAssociation() const;

    /** @return the time that this station has been without service, from its start until now */
    Time GetTimeWithoutService() const;

    /**
     * Signature of the traces Associated and LinkLost.
     * @param accessPoint the one joined or lost
     */
    typedef void (*LinkTracedCallback)(Mac48Address accessPoint);

    /**
     * Signature of the Handover trace.
     * @param from the access point that the station last had
     * @param to the one that it has joined
     */
    typedef void (*HandoverTracedCallback)(Mac48Address from, Mac48Address to);

    /**
     * Signature of the Outage trace.
     * @param duration the time without service that has just ended
     */
    typedef void (*OutageTracedCallback)(Time duration);

  protected:
    void DoInitialize() override;
    void DoDispose() override;
    bool IsLinked(Mac48Address peer) const override;
    void NotifyReceived(const ThzRadioReception& reception) override;
    void NotifyExchangeEnd(bool answered) override;
    std::optional<Time> Interject() override;
    bool Serves(const ThzRadioDevice& member) const override;
    bool MustPoll(const ThzRadioDevice& station) const override;
    ThzRadioFrame CreatePoll(Mac48Address station) override;

  private:
    /** What a station measured in a beacon. */
    struct Measurement
    {
        double snr; //!< linear
        Time time;  //!< when the beacon ends
    };

    /** @return a station's MAC; null for an access point, or a member that is gone */
    Ptr<ThzRadioRoamingMac> FindStation(Mac48Address member) const;

    /** An access point's beacon is over: let every station decide. */
    void EndBeacon();

    /** Choose an access point from the last measurements, if there is reason to. */
    void Decide();

    /** Leave the access point, if there is one, and wait for the poll of another. */
    void Choose(Mac48Address accessPoint);

    /** Take the chosen access point's first poll. */
    void Join(Mac48Address accessPoint);

    /** Give up the access point if it has been silent for too long, or check again later. */
    void CheckLink();

    /** Note whether the station has service now. */
    void SetServed(bool served);

    Time m_beaconInterval;     //!< between beacons
    double m_joinThreshold{0}; //!< dB
    double m_hysteresis{0};    //!< dB
    Time m_timeToTrigger;      //!< for which another must be better
    Time m_linkTimeout;        //!< with no answered poll

    // An access point's
    Time m_nextBeacon;     //!< when it is due
    Mac48Address m_polled; //!< the station last polled
    EventId m_timer;       //!< the pending EndBeacon(), or a station's CheckLink()

    // A station's
    std::map<Mac48Address, Measurement> m_heard;          //!< by access point
    std::optional<Mac48Address> m_chosen;                 //!< the access point that it faces
    bool m_joined{false};                                 //!< whether it has heard that one's poll
    std::optional<Mac48Address> m_last;                   //!< the one that it last joined
    std::optional<std::pair<Mac48Address, Time>> m_rival; //!< a better one, and since when
    Time m_lastServed;                                    //!< its last answered poll, or choice
    std::optional<Time> m_outageStart;                    //!< if it is without service
    Time m_outages;                                       //!< those that are over, in all

    TracedCallback<Mac48Address> m_associatedTrace;             //!< Associated
    TracedCallback<Mac48Address, Mac48Address> m_handoverTrace; //!< Handover
    TracedCallback<Mac48Address> m_lostTrace;                   //!< LinkLost
    TracedCallback<Time> m_outageTrace;                         //!< Outage
};

} // namespace ns3

#endif // THZ_RADIO_ROAMING_MAC_H
