// SPDX-License-Identifier: GPL-2.0-only

#ifndef THZ_DEVICE_MAC_PEER_STATE_H
#define THZ_DEVICE_MAC_PEER_STATE_H

#include "device/mac/link-quality.h"

#include "ns3/event-id.h"
#include "ns3/nstime.h"
#include "ns3/thz-radio-frame.h"

#include <map>
#include <memory>
#include <optional>

namespace ns3::thz
{

/** What a MAC knows of one peer: which of its packets have come, and the SINR each way. */
class PeerState
{
  public:
    /**
     * Take a frame from the peer.
     * @param reception the frame
     * @param ready gets the packets that are now in order, each once
     */
    void Receive(const ThzRadioReception& reception, std::vector<ThzRadioSubframe>& ready);

    /** @param ready gets the packets that wait behind a gap. The gap can still be filled. */
    void Release(std::vector<ThzRadioSubframe>& ready);

    /** Forget the SINR in both directions. */
    void ForgetChannel();

    /** Write the acknowledgements and the measured SINR into a frame for the peer. */
    void Report(ThzRadioFrame& frame) const;

    /** @return whether a packet that the peer has not given up has come */
    bool HasReceived(uint64_t sequence) const;

    /** @return the number of packets that wait behind a gap */
    uint32_t CountHeld() const;

    LinkQuality quality;               //!< at the peer
    std::optional<Time> lastHeard;     //!< when its last frame ended
    Time lastProgress;                 //!< when the first gap opened or last moved
    EventId release;                   //!< the pending check of that time
    std::unique_ptr<PeerState> farEnd; //!< what the peer knew of this radio, once it is disposed of

  private:
    /** Keep a packet that is new. */
    void Insert(const ThzRadioSubframe& subframe, std::vector<ThzRadioSubframe>& ready);

    /** Stop waiting for numbers below one, and pass on what then is in order. */
    void Advance(uint64_t sequence, std::vector<ThzRadioSubframe>& ready);

    uint64_t m_expected{0};                       //!< the lowest number still awaited
    std::map<uint64_t, ThzRadioSubframe> m_ahead; //!< those above it; null once released
    double m_sinrHere{0};                         //!< of the peer's last frame
    double m_snrHere{0};                          //!< the same with no interference
};

} // namespace ns3::thz

#endif // THZ_DEVICE_MAC_PEER_STATE_H
