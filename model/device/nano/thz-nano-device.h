// SPDX-License-Identifier: GPL-2.0-only

#ifndef THZ_NANO_DEVICE_H
#define THZ_NANO_DEVICE_H

#include "thz-nano-phy.h"

#include "ns3/error-model.h"
#include "ns3/simple-channel.h"
#include "ns3/simple-net-device.h"

#include <map>
#include <optional>

namespace ns3
{

/**
 * @ingroup terahertz-device
 * A nano node's net device: ALOHA over a ThzNanoPhy. Frames interleave, so there is no carrier to
 * sense. It sends the first packet of its TxQueue as soon as it has the energy, and a random time
 * of up to Jitter has passed. With a RetryLimit it waits for an acknowledgement, and after k
 * failures backs off for up to 2^k frame durations more. SimpleNetDevice's DataRate has no part
 * here.
 */
class ThzNanoDevice : public SimpleNetDevice
{
  public:
    /** @return the TypeId */
    static TypeId GetTypeId();
    ThzNanoDevice();
    ~ThzNanoDevice() override;

    /**
     * Put the device together, once it is on a node.
     * @param phy its PHY, not yet attached
     * @param channel one from ThzChannelHelper
     */
    void Assemble(Ptr<ThzNanoPhy> phy, Ptr<SpectrumChannel> channel);

    /** @return the PHY */
    Ptr<ThzNanoPhy> GetPhy() const;

    /**
     * Over all devices, unicast packets given = passed up + in the Drop trace + pending.
     * @return the packets that wait or are on their way
     */
    uint32_t GetNPendingPackets() const;

    /**
     * @param stream the first random stream to use, for the backoff and the PHY
     * @return the number of streams used
     */
    int64_t AssignStreams(int64_t stream);

    Ptr<Channel> GetChannel() const override;
    bool IsLinkUp() const override;
    bool Send(Ptr<Packet> packet, const Address& destination, uint16_t protocol) override;
    bool SendFrom(Ptr<Packet> packet,
                  const Address& source,
                  const Address& destination,
                  uint16_t protocol) override;
    bool SupportsSendFrom() const override;

  protected:
    void DoDispose() override;

  private:
    /** Take the next packet if there is none in hand, and plan an attempt if none is planned. */
    void Proceed();

    /** Send the packet in hand, if there is the energy. */
    void Attempt();

    /** The attempt is over, with no acknowledgement if one was wanted. */
    void EndAttempt();

    /** Take a frame from the PHY. */
    void ReceiveFrame(const ThzNanoFrame& frame);

    /** A frame of this device's was not received. */
    void NotifyLost(const ThzNanoFrame& frame, ThzRadioDropReason reason);

    /** A frame of this device's was. Only the simulator can know, so only counts use it. */
    void NotifyArrived(const ThzNanoFrame& frame);

    /** Log and trace a packet that is lost for good. */
    void Drop(Ptr<const Packet> packet, ThzRadioDropReason reason);

    uint32_t m_retryLimit{0}; //!< attempts after the first
    Time m_jitter;            //!< the longest wait before a first attempt

    Ptr<ThzNanoPhy> m_phy;               //!< the PHY
    Ptr<UniformRandomVariable> m_random; //!< draws the waits
    std::optional<ThzNanoFrame> m_frame; //!< the packet in hand
    uint32_t m_attempts{0};              //!< that it has had
    bool m_arrived{false};               //!< whether its destination has it
    bool m_planned{false};               //!< whether m_next is to come
    uint32_t m_unconfirmed{0};           //!< unicast frames in flight that want no acknowledgement
    uint64_t m_sequence{0};              //!< of the last packet taken
    std::map<Mac48Address, uint64_t> m_seen; //!< each source's last number that wanted one
    EventId m_next;                          //!< the pending Attempt() or EndAttempt()

    TracedCallback<Ptr<const Packet>> m_txTrace;                       //!< MacTx
    TracedCallback<Ptr<const Packet>> m_rxTrace;                       //!< MacRx
    TracedCallback<Ptr<const Packet>, ThzRadioDropReason> m_dropTrace; //!< Drop
};

} // namespace ns3

#endif // THZ_NANO_DEVICE_H
