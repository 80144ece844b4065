// SPDX-License-Identifier: GPL-2.0-only

#ifndef THZ_NOISE_H
#define THZ_NOISE_H

#include "thz-medium.h"

#include "ns3/spectrum-value.h"

#include <memory>

namespace ns3
{

/**
 * @ingroup terahertz-medium
 * @param bands the bands
 * @param temperature in K
 * @return Planck's thermal noise h f / (exp(h f / kB T) - 1) in W/Hz, as its mean over each band
 */
Ptr<SpectrumValue> ThzCreateThermalNoise(Ptr<const SpectrumModel> bands, double temperature);

/**
 * @ingroup terahertz-medium
 * The noise at a receiver: the background seen through the medium, the medium's own emission,
 * the receiver's noise and, if asked for, re-radiated signal. See doc/primer.md.
 *
 * With N(f, T) Planck's noise, t the transmittance of the direct path, F the noise factor, S the
 * received signal and r the attribute Reradiation, that is
 *
 *     t N(f, T_background) + (1 - t) N(f, T_medium) + (F - 1) N(f, T_reference) + r S (1 - t) / t.
 *
 * In layered air the first two terms are what arrives along the ray from the transmitter's
 * direction. Each layer emits at its own temperature, and dims what lies behind it. The ray goes on
 * to space, at 2.725 K, or to the ground, which is as warm as the air on it. BackgroundTemperature
 * replaces all that is behind the transmitter. The noise figure refers to the temperature at the
 * ground, and a distance alone stands for a level link at z = 0.
 *
 * - The antenna sees one background, though a wide beam would see warm ground beside a cold sky.
 * - All of the medium's loss emits, also the part that particles scatter.
 * - Re-radiation is a bound, not a prediction: air turns nearly all absorbed power into heat. It is
 *   worked back from the received signal, so it vanishes where that is zero.
 * - The quantum limit of a coherent receiver, h f, is not added. Include it in NoiseFigure.
 */
class ThzNoiseModel : public Object, public ThzRevised
{
  public:
    /** @return the TypeId */
    static TypeId GetTypeId();

    ThzNoiseModel();
    ~ThzNoiseModel() override;

    /**
     * The medium is evaluated once for each band plan and revision, and only if DependsOnLink().
     * @param bands the bands
     * @param medium what fills the link
     * @param distance the length of the direct path, in m
     * @param received the received signal in W/Hz on the same bands, for re-radiation, or null
     * @return the noise in W/Hz, as its mean over each band; the caller may change it
     */
    Ptr<SpectrumValue> GetNoise(Ptr<const SpectrumModel> bands,
                                Ptr<const ThzMedium> medium,
                                double distance,
                                Ptr<const SpectrumValue> received = nullptr) const;

    /**
     * The same between two places. In layered air the receiver sees the sky, or the ground, in the
     * direction of the transmitter.
     * @param bands the bands
     * @param medium what fills the link
     * @param tx where the transmitter is
     * @param rx where the receiver is
     * @param received the received signal in W/Hz on the same bands, for re-radiation, or null
     * @return the noise in W/Hz, as its mean over each band; the caller may change it
     */
    Ptr<SpectrumValue> GetNoise(Ptr<const SpectrumModel> bands,
                                Ptr<const ThzMedium> medium,
                                const Vector& tx,
                                const Vector& rx,
                                Ptr<const SpectrumValue> received = nullptr) const;

    /**
     * @param medium what fills the link
     * @return whether GetNoise() depends on the ends or the received signal
     */
    bool DependsOnLink(Ptr<const ThzMedium> medium) const;

  private:
    struct Plan;
    struct Cache;

    /** @return whether a signal is re-radiated. Throws ThzError if it is on other bands. */
    bool Reradiates(const SpectrumModel& bands, const Ptr<const SpectrumValue>& received) const;

    /** @return what all links share on these bands in this medium, from the cache if it can */
    const Plan& GetPlan(const SpectrumModel& bands, const ThzMedium& medium) const;

    double m_noiseFigure{0};           //!< dB
    double m_referenceTemperature{0};  //!< of the noise figure, K, if given
    double m_backgroundTemperature{0}; //!< K, if given
    double m_reradiation{0};           //!< share of the absorbed signal
    std::unique_ptr<Cache> m_cache;    //!< the plans
};

} // namespace ns3

#endif // THZ_NOISE_H
