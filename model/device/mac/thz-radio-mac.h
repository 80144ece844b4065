// SPDX-License-Identifier: GPL-2.0-only

#ifndef THZ_RADIO_MAC_H
#define THZ_RADIO_MAC_H

#include "ns3/thz-radio-phy.h"

namespace ns3
{

class ThzRadioDevice;

namespace thz
{
class PeerState;
} // namespace thz

/**
 * @ingroup terahertz-device
 * Decides when a ThzRadioDevice sends, and to whom. A new MAC overrides the hooks that it needs,
 * starts in DoInitialize(), and calls Send(CreateFrame(peer)); examples/thz-custom-mac.cc is a
 * template. This class does the rest: it aggregates, acknowledges in every header, sends again
 * what was not acknowledged, puts packets in order and adapts the rate.
 *
 * Repeats are selective, over a window of ThzRadioFrame::WINDOW packets, in the manner of IEEE
 * 802.11's block acknowledgement. The rate is the fastest that loses at most 1 % of 1500-byte
 * packets at RateMargin under the SINR that the peer reports.
 *
 * The first packet goes alone at the base rate, to fetch a report. Packets are passed up once and
 * in order, unless a gap outlasts ReorderTimeout.
 *
 * With polling or beams, each member gets an acknowledged copy of a broadcast or multicast packet.
 * A copy is not repeated to a member that is out of range, which the simulator reads from the
 * channel. Otherwise it is one frame at the base or the fixed rate, which nobody acknowledges.
 *
 * All peers share one queue limit, with flow control for ns-3's queue discs, and a packet stays
 * until it is acknowledged. In a full queue, the longest line drops its newest packets to make room
 * for others. A silent peer loses packets instead of stopping the flow to the other peers.
 */
class ThzRadioMac : public Object
{
  public:
    /** @return the TypeId */
    static TypeId GetTypeId();
    ThzRadioMac();
    ~ThzRadioMac() override;

    /** @return whether all traffic passes through the network's first member; by default not */
    virtual bool IsStar() const;

    /**
     * @param stream the first random stream to use
     * @return the number of streams used; by default 0
     */
    virtual int64_t AssignStreams(int64_t stream);

    /** @return the attribute Rate, unless that is Adaptive */
    std::optional<ThzRadioRate> GetFixedRate() const;

    /**
     * Signature of the Rate trace.
     * @param peer the receiver of a frame that has packets
     * @param rate the rate chosen
     * @param sinr the linear SINR that it was chosen from; 0 if the peer has reported none
     */
    typedef void (*RateTracedCallback)(Mac48Address peer, ThzRadioRate rate, double sinr);

  protected:
    void DoDispose() override;

    /** @return the device, which knows the network's members */
    Ptr<ThzRadioDevice> GetDevice() const;

    /** @return the PHY */
    Ptr<ThzRadioPhy> GetPhy() const;

    /** @return the device's address */
    Mac48Address GetAddress() const;

    /** @return the attribute Sifs */
    Time GetSifs() const;

    /** @return whether any packet waits, or is not yet acknowledged */
    bool HasPackets() const;

    /**
     * @param peer a member, or the broadcast address
     * @return the packets for it that wait, or are not yet acknowledged
     */
    uint32_t GetNPackets(Mac48Address peer) const;

    /** @return in turn each member that has packets, or the broadcast address; or nothing. One that
     * IsHeldBack() comes only if no other has packets. */
    std::optional<Mac48Address> GetNextPeer();

    /**
     * @param peer a member
     * @return whether it has missed four exchanges in a row
     */
    bool IsSilent(Mac48Address peer) const;

    /**
     * While other peers exchange packets, the silent ones together should get 1/32 of the time.
     * @param peer a member
     * @return whether it is silent and has had its share for now
     */
    bool IsHeldBack(Mac48Address peer) const;

    /**
     * Only the simulator can know this. It serves to leave out exchanges that would change nothing.
     * @param peer a member
     * @return whether neither end has a packet for the other, or holds one of the other's
     */
    bool IsSettled(Mac48Address peer);

    /**
     * @param peer a member, or the broadcast address
     * @return a frame with no packet, which acknowledges the peer's
     */
    ThzRadioFrame CreateEmptyFrame(Mac48Address peer);

    /**
     * Each call counts as an attempt, so call it once the peer has had its chance to answer.
     * @param peer a member, or the broadcast address
     * @param maxDuration the longest that the frame may take. By default it is the attribute
     *        MaxFrameDuration, which the first packet alone may exceed.
     * @param control the MAC's own headers, which take room in the frame; or null
     * @return a frame with as many as fit of the packets that the peer has not acknowledged
     */
    ThzRadioFrame CreateFrame(Mac48Address peer,
                              std::optional<Time> maxDuration = std::nullopt,
                              Ptr<const Packet> control = nullptr);

    /** @param peer the member to turn the antenna to, so as to hear it */
    void Steer(Mac48Address peer);

    /**
     * Turn to the frame's destination and send. If the PHY's BeamSearch is due, the frame starts
     * with it and takes that much longer, unless it answers one that has just come.
     * @param frame from CreateFrame() or CreateEmptyFrame()
     * @return its duration
     */
    Time Send(ThzRadioFrame frame);

    /**
     * As Send(), and call NotifyExchangeEnd() once the destination has answered, or has not begun
     * to after Sifs.
     * @param frame a frame for one member
     * @return its duration
     */
    Time SendAndWait(ThzRadioFrame frame);

    /**
     * @param peer a member
     * @return the time that a signal takes there and back, in a straight line
     */
    Time GetRoundTrip(Mac48Address peer) const;

    /**
     * @param peer the receiver of the next frame
     * @param sinr the linear SINR that it reports, smoothed; 0 if it has reported none
     * @return by default the fixed rate, or ThzRadioRate::GetFastest() at RateMargin below that
     */
    virtual ThzRadioRate ChooseRate(Mac48Address peer, double sinr);

    /** @return whether Steer() and Send() turn the antenna; by default they do */
    virtual bool TurnsToPeers() const;

    /**
     * @param peer a member
     * @return whether its frames are taken now, and not just overheard; by default they are
     */
    virtual bool IsLinked(Mac48Address peer) const;

    /**
     * Make another access point this station's. The packets that wait in either direction, and what
     * each end knows of the other's, go over to it in no time.
     * @param accessPoint a member that is an access point
     */
    void MoveTo(Mac48Address accessPoint);

    /** A packet has entered the queue. */
    virtual void NotifyQueued();

    /** A signal has arrived, and the PHY's GetBusyUntil() is in the future. */
    virtual void NotifyBusy();

    /**
     * A header was decoded, for this radio or another; its acknowledgements have been applied.
     * @param reception the frame
     */
    virtual void NotifyReceived(const ThzRadioReception& reception);

    /**
     * What SendAndWait() began is over. For an answer, NotifyReceived() has just been called.
     * @param answered whether the peer answered
     */
    virtual void NotifyExchangeEnd(bool answered);

  private:
    friend class ThzRadioDevice;

    /** Become a device's MAC. */
    void Attach(Ptr<ThzRadioDevice> device);

    /** Send, after a beam search if one is due and allowed. @return the duration */
    Time Transmit(ThzRadioFrame frame, bool maySearch);

    /** @return what is known of a peer, without its SINR; this MAC forgets it */
    std::unique_ptr<thz::PeerState> TakePeerState(Mac48Address peer);

    /** Take a frame from the PHY. */
    void Receive(const ThzRadioReception& reception);

    /** End the exchange with a peer, unless a frame is arriving that may be its answer. */
    void CheckAnswer(Mac48Address peer);

    /** Give up the packets for a peer that have had all their attempts. */
    void Expire(Mac48Address peer);

    /** Give up the broadcasts that a peer has just missed, if it is out of range. */
    void ExpireCopies(Mac48Address peer);

    /** Trace the loss of a packet that has left the queue, unless the peer has it. */
    void GiveUp(Mac48Address peer, const ThzRadioSubframe& subframe);

    /** Give packets to the device. @return false if that has been disposed of meanwhile */
    bool Deliver(const std::vector<ThzRadioSubframe>& packets);

    /** Pass on a peer's packets that have waited too long behind a gap, or check again later. */
    void CheckGap(Mac48Address peer);

    /** @return the packets in the queue that have not arrived, and those held behind a gap */
    uint32_t CountPending() const;

    /** @return whether a peer has a packet; only the simulator can know, so only counts use it */
    bool HasArrived(Mac48Address peer, uint64_t sequence) const;

    /** @return what is known of a peer */
    thz::PeerState& GetPeerState(Mac48Address peer);

    /** @return a member's PHY, or null once it is disposed of; throws ThzError for no member */
    Ptr<ThzRadioPhy> GetPeerPhy(Mac48Address peer) const;

    /** @name Accessors of attributes */
    ///@{
    void SetRate(std::string name);
    std::string GetRate() const;
    ///@}

    std::optional<ThzRadioRate> m_fixedRate; //!< none adapts
    double m_rateMargin{0};                  //!< dB
    uint32_t m_retryLimit{0};                //!< attempts after the first
    uint32_t m_maxAggregation{0};            //!< packets in a frame
    Time m_maxFrameDuration;                 //!< of a frame with several packets
    Time m_sifs;                             //!< before an answer
    Time m_answerMargin;                     //!< for an answer by a longer path
    Time m_reorderTimeout;                   //!< for a gap to close

    Ptr<ThzRadioDevice> m_device;                                    //!< the owner
    std::map<Mac48Address, std::unique_ptr<thz::PeerState>> m_peers; //!< by peer
    std::optional<Mac48Address> m_awaited;                           //!< who is to answer
    Time m_exchangeStart;                                            //!< of the last SendAndWait()
    std::optional<Time> m_lastTraffic; //!< when a peer last answered with packets on either side
    bool m_warnedOfSize{false};        //!< a packet has not fitted its frame
    EventId m_answerTimeout;           //!< the pending CheckAnswer()
    TracedCallback<Mac48Address, ThzRadioRate, double> m_rateTrace; //!< Rate
};

} // namespace ns3

#endif // THZ_RADIO_MAC_H
