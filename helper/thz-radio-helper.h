// SPDX-License-Identifier: GPL-2.0-only

#ifndef THZ_RADIO_HELPER_H
#define THZ_RADIO_HELPER_H

#include "ns3/net-device-container.h"
#include "ns3/node-container.h"
#include "ns3/object-factory.h"
#include "ns3/queue-size.h"
#include "ns3/spectrum-channel.h"
#include "ns3/thz-radio-device.h"
#include "ns3/trace-helper.h"

#include <string>

namespace ns3
{

/**
 * @ingroup terahertz-helper
 * Installs terahertz radios. By default each has a one-inch lens and the polling MAC, and uses the
 * 69.12 GHz channel, which needs Time::SetResolution(Time::PS).
 */
class ThzRadioHelper : public PcapHelperForDevice, public AsciiTraceHelperForDevice
{
  public:
    ThzRadioHelper();

    /**
     * @param name an attribute of ThzRadioPhy
     * @param value its value
     */
    void SetPhyAttribute(const std::string& name, const AttributeValue& value);

    /**
     * @param name an attribute of ThzRadioDevice
     * @param value its value
     */
    void SetDeviceAttribute(const std::string& name, const AttributeValue& value);

    /**
     * @param name an attribute of the MAC
     * @param value its value
     */
    void SetMacAttribute(const std::string& name, const AttributeValue& value);

    /**
     * @param type the TypeId name of a ThzRadioMac; the default is "ns3::ThzRadioPollingMac"
     * @param args pairs of an attribute's name and value
     */
    template <typename... Args>
    void SetMac(const std::string& type, Args&&... args)
    {
        m_mac.SetTypeId(FindType(type, "ns3::ThzRadioMac"));
        m_mac.Set(std::forward<Args>(args)...);
    }

    /**
     * @param type the TypeId name of an AntennaModel; the default is "ns3::ThzLensAntennaModel"
     * @param args pairs of an attribute's name and value
     */
    template <typename... Args>
    void SetAntenna(const std::string& type, Args&&... args)
    {
        m_antenna = ObjectFactory();
        m_antenna.SetTypeId(FindType(type, "ns3::AntennaModel"));
        m_antenna.Set(std::forward<Args>(args)...);
    }

    /** @param size the limit of each device's queue */
    void SetQueueSize(QueueSize size);

    /**
     * Make one network. Networks on one channel interfere, and exchange no packets.
     * @param nodes its members, each with a mobility model; the first is the access point
     * @param channel the channel
     * @return the devices, in the order of the nodes
     */
    NetDeviceContainer Install(const NodeContainer& nodes, Ptr<SpectrumChannel> channel) const;

    /**
     * Make one network with several access points, among which the stations roam. Its MAC is
     * ThzRadioRoamingMac, which takes the place of the default; throws ThzError if SetMac() named
     * one that cannot roam.
     * @param accessPoints one or more nodes, each with a mobility model
     * @param stations likewise
     * @param channel the channel
     * @return the devices of the access points, and then those of the stations
     */
    NetDeviceContainer Install(const NodeContainer& accessPoints,
                               const NodeContainer& stations,
                               Ptr<SpectrumChannel> channel) const;

    /**
     * Set Bins to the least power of two that resolves every link of the devices as it is now: no
     * bin is wider than the coherence bandwidth, and finer bins would lower no effective SINR by
     * more than 0.1 dB. Warns if maxBins is not enough.
     * @param devices devices from Install()
     * @param maxBins the most bins to choose, up to 65536
     * @return the bins chosen
     */
    static uint32_t FitBins(const NetDeviceContainer& devices, uint32_t maxBins = 16384);

    /**
     * @param devices devices from Install()
     * @param stream the first random stream to use
     * @return the number of streams used
     */
    static int64_t AssignStreams(const NetDeviceContainer& devices, int64_t stream);

  private:
    /** @return the TypeId of a name; throws ThzError unless it derives from the base */
    static TypeId FindType(const std::string& name, const std::string& base);

    /** @return a new device on a node */
    Ptr<ThzRadioDevice> InstallOne(Ptr<Node> node, Ptr<SpectrumChannel> channel) const;

    void EnablePcapInternal(std::string prefix,
                            Ptr<NetDevice> device,
                            bool promiscuous,
                            bool explicitFilename) override;
    void EnableAsciiInternal(Ptr<OutputStreamWrapper> stream,
                             std::string prefix,
                             Ptr<NetDevice> device,
                             bool explicitFilename) override;

    ObjectFactory m_phy;                  //!< makes the PHYs
    ObjectFactory m_mac;                  //!< makes the MACs
    ObjectFactory m_antenna;              //!< makes the antennas
    ObjectFactory m_device;               //!< makes the devices
    std::optional<QueueSize> m_queueSize; //!< none keeps the default
};

} // namespace ns3

#endif // THZ_RADIO_HELPER_H
