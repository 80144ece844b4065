// SPDX-License-Identifier: GPL-2.0-only

#ifndef THZ_DEVICE_PHY_RECEIVER_H
#define THZ_DEVICE_PHY_RECEIVER_H

#include "device/phy/decoder.h"
#include "thz-radio-phy.h"

#include "ns3/spectrum-converter.h"

namespace ns3::thz
{

/** The frame that a receiver has locked on to. */
struct Lock
{
    std::shared_ptr<const Transmission> transmission; //!< the frame
    Interference::Signal signal;                      //!< as it arrives
    Ptr<const SpectrumValue> noise;                   //!< W/Hz
    double sinr;                                      //!< effective, at its start
};

} // namespace ns3::thz

/** What the files of ThzRadioPhy share, and its users need not see. */
struct ns3::ThzRadioPhy::Receiver
{
    thz::RadioChannel channel;      //!< as tuned
    thz::Interference interference; //!< every signal that still matters
    std::optional<thz::Lock> lock;  //!< the frame being received
    EventId end;                    //!< its EndRx()

    Ptr<const SpectrumValue> noise;        //!< W/Hz, on a link of no length
    double noiseLevel{0};                  //!< its sum
    double leastNoise{0};                  //!< that sum if every bin were as quiet as the quietest
    const ThzMedium* noiseMedium{nullptr}; //!< the medium that it is for
    uint64_t noiseRevision{0};             //!< and the newer of its and the noise model's revision

    std::map<SpectrumModelUid_t, SpectrumConverter> converters; //!< from other bands
    Ptr<SpectrumValue> sinr;                                    //!< scratch space
    std::vector<thz::Interference::Chunk> chunks;               //!< scratch space
    std::vector<bool> decoded;                                  //!< scratch space
};

#endif // THZ_DEVICE_PHY_RECEIVER_H
