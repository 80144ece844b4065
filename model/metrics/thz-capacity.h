// SPDX-License-Identifier: GPL-2.0-only

#ifndef THZ_CAPACITY_H
#define THZ_CAPACITY_H

#include "ns3/spectrum-value.h"

namespace ns3
{

/**
 * @ingroup terahertz-metrics
 * @param snr the linear signal-to-noise ratio in each band
 * @return Shannon's capacity in bit/s: the sum of each band's width times log2(1 + SNR)
 */
double ThzGetCapacity(const SpectrumValue& snr);

/**
 * @ingroup terahertz-metrics
 * Share a power among bands so that the capacity is greatest. Bands may be uneven.
 * @param gain received over sent power in each band
 * @param noise noise and interference in W/Hz on the same bands; positive
 * @param power the power to send, in W
 * @return the sent PSD in W/Hz, which is flat if no band carries anything
 */
Ptr<SpectrumValue> ThzGetWaterFilling(const SpectrumValue& gain,
                                      const SpectrumValue& noise,
                                      double power);

/**
 * @ingroup terahertz-metrics
 * What a link makes of a power. Ratios are linear.
 *
 * Water-filling sends the PSD max(0, L - noise / gain), with the level L found exactly (Moldovan et
 * al., equations 24 to 27). Fading within a band is averaged before the logarithm; to resolve it,
 * make the bands narrower than the coherence bandwidth. Noise that depends on the signal is held at
 * its value for flat power.
 */
struct ThzLinkBudget
{
    double gain{0};             //!< received over sent power, with a flat PSD
    double noisePower{0};       //!< W, in all bands
    double snr{0};              //!< received power over noisePower
    Ptr<SpectrumValue> bandSnr; //!< the SNR in each band, with a flat PSD
    double flatCapacity{0};     //!< bit/s, with a flat PSD
    double capacity{0};         //!< bit/s, with water-filling
};

/**
 * @ingroup terahertz-metrics
 * @param gain received over sent power in each band, as the loss model's GetGain() gives it
 * @param noise noise and interference in W/Hz on the same bands; positive
 * @param power the power sent, in W
 * @return the link's gain, SNR and capacities
 */
ThzLinkBudget ThzGetLinkBudget(const SpectrumValue& gain, const SpectrumValue& noise, double power);

} // namespace ns3

#endif // THZ_CAPACITY_H
