// SPDX-License-Identifier: GPL-2.0-only

#ifndef THZ_DEVICE_NETWORK_H
#define THZ_DEVICE_NETWORK_H

#include "device/phy/network-channel.h"
#include "thz-radio-device.h"

#include <map>
#include <vector>

/** The devices that exchange packets. */
struct ns3::ThzRadioDevice::Network
{
    std::vector<Mac48Address> addresses;             //!< in the order they joined
    std::map<Mac48Address, ThzRadioDevice*> devices; //!< each takes itself off when disposed
    size_t accessPoints{1};                          //!< the first so many members are
    std::map<Mac48Address, Mac48Address> homes; //!< each station's access point, unless the first
    std::map<Mac48Address, Mac48Address>
        behind; //!< the bridging member that leads to each outside address

    /** How many packets each access point has passed to another that has yet to take them. */
    std::map<Mac48Address, uint32_t> passing;

    /** Views of a shared channel, once asked for: the network's under its first member, and one for
     * each further access point. */
    std::map<Mac48Address, Ptr<thz::NetworkChannel>> channels;
};

#endif // THZ_DEVICE_NETWORK_H
