// SPDX-License-Identifier: GPL-2.0-only

#ifndef THZ_NANO_HELPER_H
#define THZ_NANO_HELPER_H

#include "ns3/energy-source-container.h"
#include "ns3/net-device-container.h"
#include "ns3/node-container.h"
#include "ns3/object-factory.h"
#include "ns3/thz-nano-device.h"

#include <string>

namespace ns3
{

/**
 * @ingroup terahertz-helper
 * Installs nano devices, which send femtosecond pulses, and gives them a store of energy. With the
 * default pulses it needs Time::SetResolution(Time::PS). See doc/radio.md.
 */
class ThzNanoHelper
{
  public:
    ThzNanoHelper();

    /**
     * @param name an attribute of ThzNanoPhy
     * @param value its value
     */
    void SetPhyAttribute(const std::string& name, const AttributeValue& value);

    /**
     * @param name an attribute of ThzNanoDevice
     * @param value its value
     */
    void SetDeviceAttribute(const std::string& name, const AttributeValue& value);

    /**
     * @param name an attribute of ThzNanoCapacitor
     * @param value its value
     */
    void SetCapacitorAttribute(const std::string& name, const AttributeValue& value);

    /**
     * All nano devices on a channel can reach each other, whichever call made them.
     * @param nodes each with a mobility model
     * @param channel one from ThzChannelHelper
     * @return the devices, in the order of the nodes
     */
    NetDeviceContainer Install(const NodeContainer& nodes, Ptr<SpectrumChannel> channel) const;

    /**
     * Give each device a ThzNanoCapacitor that pays for its frames. Without one, energy is free.
     * @param devices from Install()
     * @return the capacitors, for ns-3's harvester helpers
     */
    thz::ns3energy::EnergySourceContainer InstallCapacitors(
        const NetDeviceContainer& devices) const;

    /**
     * @param devices from Install()
     * @param stream the first random stream to use
     * @return the number of streams used
     */
    static int64_t AssignStreams(const NetDeviceContainer& devices, int64_t stream);

  private:
    ObjectFactory m_phy;       //!< makes the PHYs
    ObjectFactory m_device;    //!< makes the devices
    ObjectFactory m_capacitor; //!< makes the capacitors
};

} // namespace ns3

#endif // THZ_NANO_HELPER_H
