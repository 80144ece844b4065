// SPDX-License-Identifier: GPL-2.0-only

#ifndef THZ_RADIO_FRAME_H
#define THZ_RADIO_FRAME_H

#include "thz-radio-rate.h"

#include "ns3/mac48-address.h"
#include "ns3/nstime.h"
#include "ns3/packet.h"

#include <bitset>
#include <vector>

namespace ns3
{

/**
 * @ingroup terahertz-device
 * One packet inside a frame.
 */
struct ThzRadioSubframe
{
    static constexpr uint32_t OVERHEAD = 22; //!< bytes of subheader, addresses, type and checksum

    Ptr<const Packet> packet;   //!< the payload
    Mac48Address source{};      //!< where it began
    Mac48Address destination{}; //!< where it ends, perhaps after a relay
    uint16_t protocol{0};       //!< the EtherType
    uint64_t sequence{0};       //!< its number on this hop

    /** @return its bytes on the air */
    uint32_t GetSize() const;
};

/**
 * @ingroup terahertz-device
 * What a radio sends at once: a preamble, a header at the base rate, and any number of packets.
 *
 * The header is one code block, which control lengthens from its 33rd byte on. The packets follow
 * each other without a gap, and the last block is padded. A saturated link of n packets of L bytes
 * in each frame, with k data bits in a block and b bits in a chip, carries 8 n L bits in
 *
 *     (2 (3328 + 1440) + ceil(8 n (L + 22) / k) 1440 / b) / chip rate + round trip + gaps,
 *
 * where the gaps are 2 Sifs with polling, and 2 Sifs + (2 + (MinCw - 1) / 2) Slot with contention.
 */
struct ThzRadioFrame
{
    static constexpr uint32_t HEADER_BYTES = 100; //!< the header without the control bytes
    static constexpr uint32_t WINDOW = 512;       //!< the packets that one header acknowledges

    Mac48Address source{};                                  //!< the transmitter
    Mac48Address destination{Mac48Address::GetBroadcast()}; //!< the receiver, or a group
    uint8_t type{0};                                        //!< free for the MAC
    Ptr<const Packet> control;                              //!< the MAC's own headers, or null
    ThzRadioRate rate;                                      //!< of the subframes
    std::vector<ThzRadioSubframe> subframes;                //!< the packets

    double reportedSinr{0}; //!< of the destination's last frame at the source, or 0

    // ThzRadioMac's acknowledgements, which a MAC of your own leaves alone
    uint64_t oldest{0};           //!< the source will send no lower sequence number again
    uint64_t expected{0};         //!< the source needs no lower sequence number any more
    std::bitset<WINDOW> received; //!< bit i: the source has the number expected + i

    double reportedSnr{0}; //!< what reportedSinr would have been with no interference, or 0
    Time training{};       //!< of the beam search that goes before the preamble

    /** @return the code blocks of the header */
    uint32_t GetHeaderBlocks() const;

    /** @return the bytes of all subframes */
    uint32_t GetPayloadSize() const;
};

/**
 * @param stream where to write
 * @param frame a frame, written as its ends, type, number of packets and rate
 * @return the stream
 */
std::ostream& operator<<(std::ostream& stream, const ThzRadioFrame& frame);

/**
 * @ingroup terahertz-device
 * A frame whose header was decoded. It lives only during the call that gives it.
 */
struct ThzRadioReception
{
    const ThzRadioFrame& frame;       //!< as it was sent
    const std::vector<bool>& decoded; //!< for each subframe, whether it was decoded
    double sinr;                      //!< the least effective SINR during the frame, linear
    double snr{0}; //!< the same with no interference, for a frame to this radio or a group
};

/**
 * @ingroup terahertz-device
 * Why a packet was lost. The PHY's reasons end one attempt; the device's are final.
 */
enum class ThzRadioDropReason : uint8_t
{
    TOO_WEAK,      //!< PHY: the preamble was under DetectionThreshold
    TRANSMITTING,  //!< PHY: the receiver was sending, or began to
    COLLISION,     //!< PHY: the receiver kept to another frame, or went over to one
    RETUNED,       //!< PHY: the receiver changed its channel or bins
    HEADER_ERROR,  //!< PHY: the frame's header was decoded wrongly
    PAYLOAD_ERROR, //!< PHY: one of the packet's code blocks was decoded wrongly
    TOO_LARGE,     //!< device: over the MTU
    UNKNOWN_PEER,  //!< device: no member that it serves has the address, or bridges to it
    QUEUE_FULL,    //!< device: no room in the queue
    RETRY_LIMIT,   //!< device: every attempt failed
    NO_ENERGY,     //!< nano PHY: the receiver could not pay for the frame
};

/**
 * @param stream where to write
 * @param reason a reason, written as "retry limit"
 * @return the stream
 */
std::ostream& operator<<(std::ostream& stream, ThzRadioDropReason reason);

} // namespace ns3

#endif // THZ_RADIO_FRAME_H
