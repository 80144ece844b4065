// SPDX-License-Identifier: GPL-2.0-only

#ifndef THZ_CHIRAL_MEDIUM_H
#define THZ_CHIRAL_MEDIUM_H

#include "thz-medium.h"

#include <memory>
#include <string>

namespace ns3
{

/**
 * @ingroup terahertz-medium
 * An isotropic, reciprocal chiral medium, after Vegni and Loscri. Its two circular waves have
 * the indices n + xi and n - xi, where n = sqrt(eps_r mu_r + xi^2). The chirality xi is constant
 * or from a file, and a Condon resonance may add to it. A frequency at which either wave would
 * grow is refused with a ThzError.
 *
 * It holds up to 100 THz. The mean index n sets wavelength, spreading, delay and roughness. With k0
 * = 2 pi f / c, the right-hand and left-hand waves absorb gamma -+ 2 k0 Im xi of their power in a
 * metre, and a linear field turns by k0 Re(xi) d, anticlockwise as the sender sees it. Both waves'
 * indices must be positive. Constants with n - |xi| under 1, such as the preset LowChirality, let
 * one wave outrun light, and so can hold only over a narrow band.
 *
 * With the loss model's Polarization=Tracked, both waves are followed along each leg, and each
 * bounce mixes them. A mirror at normal incidence swaps the hands, which undoes the turn on the way
 * back. Both take the route of the mean index, though a wave that changes hand at an oblique bounce
 * really leaves at another angle; that matters once xi nears n. Waves that arrive over ten turns
 * apart count at their own delays in the delay statistics. With Te or Tm the loss in dB is the
 * paper's scalar one, 20 log10(4 pi d f n / c) + 4.343 gamma d.
 *
 * Alone, Condon's term would amplify one wave, so the same oscillator's electric and magnetic
 * response is added to the complex index of both:
 *
 *     xi += A f f0 / Q,    n += |A| (f0^2 + f^2) / (2 Q),    Q = f0^2 - f^2 + j f Gamma.
 *
 * That is causal and passive, and at f0 one wave is absorbed and the other is not. The terms are of
 * first order, for a resonance that changes n by little.
 */
class ThzChiralMedium : public ThzMedium
{
  public:
    /** The cases of Vegni and Loscri's Table 1. Other attributes override their figures. */
    enum Preset
    {
        NO_PRESET,              //!< vacuum
        LOW_CHIRALITY,          //!< eps_r 1, mu_r 1, xi 1, 0.6 /m
        GIANT_OPTICAL_ACTIVITY, //!< eps_r 40, mu_r 40, xi 10, 0.6 /m
    };

    /** @return the TypeId */
    static TypeId GetTypeId();
    ThzChiralMedium();
    ~ThzChiralMedium() override;

    double GetRefractiveIndex(double frequency) const override;
    std::complex<double> GetChirality(double frequency) const override;
    double GetResolution(double fMin, double fMax) const override;
    double GetTemperature() const override;

  private:
    struct Curves;

    /** The medium at one frequency. */
    struct Constants
    {
        double index;                   //!< the mean of the two waves'
        std::complex<double> chirality; //!< half their difference
        double absorption;              //!< the mean of the two waves', in 1/m
    };

    std::vector<double> DoGetAbsorption(const std::vector<double>& frequencies) const override;

    /** Throw ThzError if the attributes contradict each other. */
    void CheckSettings() const;

    /**
     * @param frequency in Hz
     * @return the constants there, without the resonance
     */
    Constants GetBackground(double frequency) const;

    /**
     * @param frequency in Hz
     * @return the constants there; throws ThzError if they are not those of a passive medium
     */
    Constants GetConstants(double frequency) const;

    /** @param path a table of chirality against frequency, which is read now, or empty */
    void SetFile(std::string path);

    /** @return that file's path */
    std::string GetFile() const;

    // A number that is not given is NaN.
    Preset m_preset{NO_PRESET};       //!< supplies what is not given
    double m_permittivity{1};         //!< relative
    double m_permeability{1};         //!< relative
    double m_chirality{0};            //!< the real part of xi
    double m_dichroism{0};            //!< its imaginary part
    double m_absorption{0};           //!< 1/m
    double m_resonance{0};            //!< Hz
    double m_resonanceWidth{0};       //!< Hz
    double m_resonanceStrength{0};    //!< of either sign
    double m_temperature{296};        //!< K
    std::string m_file;               //!< the table's path
    std::unique_ptr<Curves> m_curves; //!< its content
};

} // namespace ns3

#endif // THZ_CHIRAL_MEDIUM_H
