// SPDX-License-Identifier: GPL-2.0-only

#ifndef THZ_DEVICE_PHY_RADIO_CHANNEL_H
#define THZ_DEVICE_PHY_RADIO_CHANNEL_H

#include "ns3/spectrum-value.h"

namespace ns3::thz
{

/** The frequencies that a radio uses. */
struct RadioChannel
{
    static constexpr uint32_t COUNT = 69; //!< the numbered channels

    double centre{0}; //!< Hz
    double width{0};  //!< Hz

    /** @return a channel of the 802.15.3d-style plan; throws ThzError unless from 1 to COUNT */
    static RadioChannel FromNumber(uint32_t number);

    /**
     * Throws ThzError if the channel leaves 0.1-10 THz.
     * @return the channel in equal bins: one object for all who ask, so that none must convert
     */
    Ptr<const SpectrumModel> GetBands(uint32_t bins) const;

    /** @return whether radios on the two can decode each other */
    bool operator==(const RadioChannel& other) const;
};

/**
 * Share out power over equal bins for the greatest SINR after an MMSE equaliser.
 * @param snr each bin's SNR under flat power
 * @return each bin's power over the flat one, with a mean of 1
 */
SpectrumValue FillForEqualiser(const SpectrumValue& snr);

} // namespace ns3::thz

#endif // THZ_DEVICE_PHY_RADIO_CHANNEL_H
