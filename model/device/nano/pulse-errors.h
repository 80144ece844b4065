// SPDX-License-Identifier: GPL-2.0-only

#ifndef THZ_DEVICE_NANO_PULSE_ERRORS_H
#define THZ_DEVICE_NANO_PULSE_ERRORS_H

#include <vector>

namespace ns3::thz
{

/** Another frame whose pulses fall on those of the wanted one. */
struct Collider
{
    double first;     //!< the first bit that it meets, counted in the wanted frame
    double last;      //!< where it stops doing so
    double amplitude; //!< the root of its pulses' SNR
    double share;     //!< the chance that one of its pulses falls on a bit
};

/**
 * The chance that no bit of a frame is wrong. A matched filter gives a = sqrt(snr) for a pulse and
 * 0 for a silence, in noise of variance 1/2, and the receiver decides at a / 2. Alone, a bit then
 * fails with Q(sqrt(snr / 2)). A colliding pulse adds its amplitude. In each stretch of the frame
 * the strongest collider is treated exactly, and the others as Gaussian.
 * @param snr the wanted pulses' energy over the noise density
 * @param bits in the frame, half of them ones
 * @param colliders the others
 */
double GetSurvival(double snr, double bits, const std::vector<Collider>& colliders);

} // namespace ns3::thz

#endif // THZ_DEVICE_NANO_PULSE_ERRORS_H
