// SPDX-License-Identifier: GPL-2.0-only

#ifndef THZ_DIELECTRIC_MEDIUM_H
#define THZ_DIELECTRIC_MEDIUM_H

#include "thz-medium.h"

#include <memory>
#include <string>

namespace ns3
{

/**
 * @ingroup terahertz
 * A dispersive, lossy dielectric, such as water or tissue: a preset, a sum of Debye or
 * Havriliak-Negami relaxations, or a table of n and k. Attributes are checked against each other,
 * and the file is read, at first use. See doc/media.md.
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
