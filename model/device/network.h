// SPDX-License-Identifier: GPL-2.0-only

#ifndef THZ_DEVICE_NETWORK_H
#define THZ_DEVICE_NETWORK_H

#include "device/phy/network-channel.h"

#include "ns3/thz-radio-device.h"

#include <map>
#include <vector>

/** The devices that exchange packets. */
struct ns3::ThzRadioDevice::Network
{
    std::vector<Mac48Address> addresses;             //!< in the order they joined
    std::map<Mac48Address, ThzRadioDevice*> devices; //!< each takes itself off when disposed
    Ptr<thz::NetworkChannel> channel; //!< their view of a shared channel, once it is asked for
};

#endif // THZ_DEVICE_NETWORK_H
