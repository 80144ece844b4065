// SPDX-License-Identifier: GPL-2.0-only

#ifndef THZ_DEVICE_NANO_PULSE_COLLISIONS_H
#define THZ_DEVICE_NANO_PULSE_COLLISIONS_H

#include "core/math.h"
#include "device/nano/pulse-channel.h"
#include "device/nano/pulse-errors.h"

namespace ns3::thz
{

/**
 * Finds the frames whose pulses fall on those of one frame. Two trains of one rate meet in every
 * bit or in none, as their phases and times of flight decide; trains of two rates meet now and
 * then.
 */
class Collisions
{
  public:
    /**
     * Gather the frames that can meet the wanted one somewhere.
     * @param channel has the recent frames
     * @param wanted a frame that is over; it must outlive this
     * @param bound the greatest width and slowness of its links
     */
    Collisions(const PulseChannel& channel, const PulseTrain& wanted, const PulseResponse& bound);

    /** @return those that do at a receiver; only the first ones, if these are sure to spoil it */
    std::vector<Collider> Find(const Vector& place, const PulseResponse& response) const;

  private:
    /** Another frame. Times are in bits of the wanted one, as both leave their senders. */
    struct Rival
    {
        Vec3 position;                           //!< of its sender
        double first;                            //!< its start
        double last;                             //!< its end
        double offset;                           //!< of its pulses
        std::shared_ptr<const PulseTrain> train; //!< the rest
    };

    const PulseTrain& m_wanted;  //!< the frame
    std::vector<Rival> m_rivals; //!< those that start nearest to it first
};

} // namespace ns3::thz

#endif // THZ_DEVICE_NANO_PULSE_COLLISIONS_H
