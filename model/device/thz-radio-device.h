// SPDX-License-Identifier: GPL-2.0-only

#ifndef THZ_RADIO_DEVICE_H
#define THZ_RADIO_DEVICE_H

#include "ns3/net-device.h"
#include "ns3/queue.h"
#include "ns3/thz-radio-mac.h"

namespace ns3
{

class NetDeviceQueue;

namespace thz
{
class RadioQueue;
} // namespace thz

/**
 * @ingroup terahertz-device
 * A net device made of a ThzRadioPhy and a ThzRadioMac. It exchanges packets with the other
 * members of its network, and suffers interference from all else on the channel. It can be a port
 * of a bridge. Dispose() switches it off for good: its packets go with it, and to the other members
 * it has fallen silent.
 *
 * Where networks share a channel, GetChannel() is a view of it that lists only the device's own
 * network, so that ns-3's global routing sees separate links. The PHY's GetChannel() is the channel
 * itself.
 *
 * Among bridges, a packet for an address that the network has not yet seen goes to every member
 * that is a port, and later ones only to the member that the address lies behind. A port passes up
 * nothing that it merely overhears. The traces' counts then include the packets that bridges flood.
 * A packet that arrived, and whose acknowledgements were all lost, is not a drop. FlowMonitor sees
 * drops from a full queue at once, and the others when the packets time out.
 */
class ThzRadioDevice : public NetDevice
{
  public:
    /** @return the TypeId */
    static TypeId GetTypeId();
    ThzRadioDevice();
    ~ThzRadioDevice() override;

    /**
     * Put the device together, once.
     * @param phy its PHY
     * @param mac its MAC
     */
    void Assemble(Ptr<ThzRadioPhy> phy, Ptr<ThzRadioMac> mac);

    /** @return the PHY */
    Ptr<ThzRadioPhy> GetPhy() const;

    /** @return the MAC */
    Ptr<ThzRadioMac> GetMac() const;

    /** @return the queue */
    Ptr<QueueBase> GetQueue() const;

    /** @param member any member of the network that this device, so far alone, is to join */
    void Join(Ptr<ThzRadioDevice> member);

    /** @param first the network's first member; this device, so far alone, becomes a further access
     * point before any station joins */
    void JoinAsAccessPoint(Ptr<ThzRadioDevice> first);

    /** @return whether this is the network's first member, or joined as an access point */
    bool IsAccessPoint() const;

    /** @return for a station, the access point that its packets wait for; for an access point, its
     * own address */
    Mac48Address GetAccessPoint() const;

    /** @return the addresses of the network's members, this one's too, in the order they joined */
    const std::vector<Mac48Address>& GetMembers() const;

    /**
     * @param address an address
     * @return the member that has it, or null
     */
    Ptr<ThzRadioDevice> FindMember(Mac48Address address) const;

    /**
     * Over a network, packets sent = received + in the Drop trace + pending, at any time.
     * @return the packets in the queue that their next hop does not have yet, and those received
     *         here that wait for an earlier one
     */
    uint32_t GetNPendingPackets() const;

    void SetIfIndex(const uint32_t index) override;
    uint32_t GetIfIndex() const override;
    Ptr<Channel> GetChannel() const override;
    void SetAddress(Address address) override;
    Address GetAddress() const override;
    bool SetMtu(const uint16_t mtu) override;
    uint16_t GetMtu() const override;
    bool IsLinkUp() const override;
    void AddLinkChangeCallback(Callback<void> callback) override;
    bool IsBroadcast() const override;
    Address GetBroadcast() const override;
    bool IsMulticast() const override;
    Address GetMulticast(Ipv4Address group) const override;
    Address GetMulticast(Ipv6Address group) const override;
    bool IsBridge() const override;
    bool IsPointToPoint() const override;
    bool Send(Ptr<Packet> packet, const Address& destination, uint16_t protocol) override;
    bool SendFrom(Ptr<Packet> packet,
                  const Address& source,
                  const Address& destination,
                  uint16_t protocol) override;
    bool SupportsSendFrom() const override;
    Ptr<Node> GetNode() const override;
    void SetNode(Ptr<Node> node) override;
    bool NeedsArp() const override;
    void SetReceiveCallback(ReceiveCallback callback) override;
    void SetPromiscReceiveCallback(PromiscReceiveCallback callback) override;

    /**
     * Signature of the traces Drop and, on the PHY, RxDrop.
     * @param packet the packet lost
     * @param reason why
     */
    typedef void (*DropTracedCallback)(Ptr<const Packet> packet, ThzRadioDropReason reason);

  protected:
    void DoInitialize() override;
    void DoDispose() override;
    void NotifyNewAggregate() override;

  private:
    friend class ThzRadioMac;
    struct Network;

    /** Throw ThzError unless the device is assembled and on a channel. */
    void RequireLink() const;

    /** Log and trace a packet that is lost for good. */
    void Drop(Ptr<const Packet> packet, ThzRadioDropReason reason);

    /** Take a packet from the layers above. @return whether it was queued */
    bool Accept(const ThzRadioSubframe& subframe);

    /** Queue a packet for the hop or hops towards its destination. @return whether any took it */
    bool Route(const ThzRadioSubframe& subframe);

    /** @return whether a packet for a member goes to it from here, and not over a wire */
    bool Reaches(const ThzRadioDevice& member) const;

    /** Queue a packet for a member, here or at its access point. @return whether there was room */
    bool Forward(const ThzRadioDevice& member, const ThzRadioSubframe& subframe);

    /** Queue a copy for each member that may want it. @return nothing if there is none, or else
     * whether any had room */
    std::optional<bool> Flood(const ThzRadioSubframe& subframe);

    /** @return the member that has an address or bridges to it, or null */
    Ptr<ThzRadioDevice> FindOwner(Mac48Address address) const;

    /** @return whether a bridge listens to this device */
    bool IsBridgePort() const;

    /** Tell the bridges of the wired network that a station is now behind this access point. */
    void Announce(Mac48Address station);

    /** Tell traffic control and the MAC that so many bytes have entered the queue. */
    void NotifyEntered(uint32_t bytes);

    /** Queue a packet for one hop. @return whether there was room */
    bool Enqueue(Mac48Address hop, const ThzRadioSubframe& subframe);

    /** Tell traffic control that a packet of a size has left the queue. */
    void NotifyLeft(uint32_t bytes);

    /** Let traffic control send again, if there is room. */
    void Wake();

    /** Take a packet that was sent to this device: pass it up, relay it, or both. */
    void Receive(const ThzRadioSubframe& subframe);

    /** Take a frame for a group or for another device. */
    void Overhear(const ThzRadioReception& reception);

    /** Give a packet to the layers above; one that is not ours only to those who listen in. */
    void PassUp(const ThzRadioSubframe& subframe, bool ours);

    /** Trace a packet as an Ethernet frame; one that is not ours only in PromiscSniffer. */
    void Sniff(const ThzRadioSubframe& subframe, bool ours);

    Ptr<ThzRadioPhy> m_phy;             //!< the PHY
    Ptr<ThzRadioMac> m_mac;             //!< the MAC
    Ptr<thz::RadioQueue> m_queue;       //!< the packets to send
    Ptr<NetDeviceQueue> m_flowControl;  //!< stops and wakes traffic control, or null
    uint32_t m_bytesLeft{0};            //!< that it has not been told of
    EventId m_waking;                   //!< the pending Wake()
    std::shared_ptr<Network> m_network; //!< the members
    Ptr<Node> m_node;                   //!< the owner
    Mac48Address m_address;             //!< the address
    uint32_t m_ifIndex{0};              //!< the index in the node
    uint16_t m_mtu{0};                  //!< bytes

    ReceiveCallback m_receive;               //!< takes our packets
    PromiscReceiveCallback m_promiscReceive; //!< takes all packets

    TracedCallback<Ptr<const Packet>> m_txTrace;                       //!< MacTx
    TracedCallback<Ptr<const Packet>> m_rxTrace;                       //!< MacRx
    TracedCallback<Ptr<const Packet>, ThzRadioDropReason> m_dropTrace; //!< Drop
    TracedCallback<Ptr<const Packet>> m_snifferTrace;                  //!< Sniffer
    TracedCallback<Ptr<const Packet>> m_promiscSnifferTrace;           //!< PromiscSniffer
};

} // namespace ns3

#endif // THZ_RADIO_DEVICE_H
