// SPDX-License-Identifier: GPL-2.0-only

#ifndef THZ_DEVICE_PHY_DECODER_H
#define THZ_DEVICE_PHY_DECODER_H

#include "device/phy/interference.h"
#include "device/phy/radio-channel.h"
#include "thz-radio-frame.h"

#include "ns3/random-variable-stream.h"
#include "ns3/spectrum-signal-parameters.h"

#include <memory>

namespace ns3::thz
{

/** A frame on the air. Every receiver shares the one. */
struct Transmission
{
    ThzRadioFrame frame;  //!< what is sent
    RadioChannel channel; //!< where
    double headerStart;   //!< ticks from the start of the preamble
    double ticksPerChip;  //!< the length of a chip

    /** @return the ticks from the start of the preamble to the first subframe */
    double GetPayloadStart() const;

    /** @return the ticks that one code block takes at a rate */
    double GetBlockTicks(const ThzRadioRate& rate) const;
};

/** What the channel carries from a ThzRadioPhy. */
struct RadioSignal : FadingSignal
{
    Ptr<SpectrumSignalParameters> Copy() const override;

    std::shared_ptr<const Transmission> transmission; //!< the frame
};

/**
 * Draw which code blocks of a frame fail, and so which subframes. Subframes follow each other
 * without a gap, so one bad block can take several.
 * @param transmission the frame
 * @param start the tick at which it began to arrive
 * @param chunks its SINR through time
 * @param random draws from 0 to 1; not used where the outcome is certain
 * @param decoded gets, for each subframe, whether it was decoded
 * @return whether the header was decoded; if not, no subframe was
 */
bool DecodeFrame(const Transmission& transmission,
                 int64_t start,
                 const std::vector<Interference::Chunk>& chunks,
                 UniformRandomVariable& random,
                 std::vector<bool>& decoded);

} // namespace ns3::thz

#endif // THZ_DEVICE_PHY_DECODER_H
