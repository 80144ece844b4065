// SPDX-License-Identifier: GPL-2.0-only

#ifndef THZ_DIELECTRIC_MEDIUM_H
#define THZ_DIELECTRIC_MEDIUM_H

#include "thz-medium.h"

#include <memory>
#include <string>

namespace ns3
{

/**
 * @ingroup terahertz-medium
 * A dispersive, lossy dielectric, such as water or tissue: a preset, a sum of Debye or
 * Havriliak-Negami relaxations, or a table of n and k. Attributes are checked against each other,
 * and the file is read, at first use. See doc/air.md.
 *
 * Give one of Preset, File, or the three attributes of this formula; with none it is a vacuum. With
 * w = 2 pi f,
 *
 *     eps = Permittivity + sum STRENGTH / (1 + (j w TIME)^ALPHA)^BETA - j Conductivity / (w eps0).
 *
 * Its root is n - j kappa. The wavelength is c / (n f), the delay is d (n + f dn/df) / c and never
 * under d / c, and power is absorbed at 4 pi f kappa / c. A frequency beyond a file's rows is
 * refused. The presets are in data/media/presets.csv.
 *
 * The medium has no layers and no scattering by cells, and a link must be several wavelengths long.
 * Relaxations lack the resonances of water: against Afsar and Hasted's measurements, Water absorbs
 * 3 % too little at 0.6 THz, 8 % at 1 THz and 25 % at 2 THz. Above 2 THz every preset warns.
 */
class ThzDielectricMedium : public ThzMedium
{
  public:
    /** @return the TypeId */
    static TypeId GetTypeId();

    ThzDielectricMedium();
    ~ThzDielectricMedium() override;

    double GetRefractiveIndex(double frequency) const override;
    double GetResolution(double fMin, double fMax) const override;
    double GetTemperature() const override;

    /**
     * Throws ThzError if the frequency is outside the table's range.
     * @param frequency where to evaluate, in Hz
     * @return the complex index n - j kappa, the root of the relative permittivity
     */
    std::complex<double> GetComplexIndex(double frequency) const;

  private:
    struct Prepared;

    std::vector<double> DoGetAbsorption(const std::vector<double>& frequencies) const override;

    /** @return the model for the present attributes */
    const Prepared& Prepare() const;

    std::string m_preset;                 //!< a name, or empty
    double m_permittivity{0};             //!< above all relaxations
    std::string m_relaxations;            //!< comma-separated
    double m_conductivity{0};             //!< S/m
    std::string m_file;                   //!< of n and k, or empty
    double m_temperature{0};              //!< K
    std::unique_ptr<Prepared> m_prepared; //!< kept until an attribute changes
};

} // namespace ns3

#endif // THZ_DIELECTRIC_MEDIUM_H
