// SPDX-License-Identifier: GPL-2.0-only

#ifndef THZ_PARTICLES_H
#define THZ_PARTICLES_H

#include "ns3/object.h"
#include "ns3/thz-revised.h"

#include <memory>
#include <string>

namespace ns3
{

namespace thz
{
class Absorber;
}

/**
 * @ingroup terahertz-medium
 * A population of spheres in the air, such as dust or droplets, with log-normal diameters.
 * Give it to ThzAtmosphere::AddParticles(). See doc/air.md.
 *
 * The spheres may fill up to 1 % of the volume. What they scatter is lost: none reaches the
 * receiver. Mie integrates extinction, which is scattering and absorption, over the sizes, and uses
 * the asymptote for large spheres above a size parameter of 2,000. Rayleigh is scattering alone,
 * and warns once the particles that matter near the wavelength. For N spheres in 1 m^3, of median
 * diameter D, geometric deviation s and index m, it is
 *
 *     k = N (2 pi^5 / 3 lambda^4) |(m^2 - 1) / (m^2 + 2)|^2 D^6 exp(18 ln^2 s).
 *
 * Water has the permittivity of ITU-R P.840 up to 1 THz, and two resonances, at 5.11 and 18.2 THz,
 * come in between 1 and 2 THz. Up to 10 THz its n is within 6 %, and its k within 20 %, of Afsar
 * and Hasted's measurements.
 */
class ThzParticles : public Object, public ThzRevised
{
  public:
    /** What the spheres are made of. */
    enum Material
    {
        CUSTOM, //!< RefractiveIndex and ExtinctionIndex, or IndexFile
        WATER   //!< liquid water at the air's temperature
    };

    /** How their loss is computed. */
    enum Scattering
    {
        MIE,     //!< scattering and absorption, for any size
        RAYLEIGH //!< scattering alone, for spheres far under the wavelength
    };

    /** @return the TypeId */
    static TypeId GetTypeId();

  private:
    friend class ThzAtmosphere;

    /** @return a population from attributes written as "Name=value,Name=value" */
    static Ptr<ThzParticles> Parse(const std::string& settings);

    /** @return the attributes, as Parse() reads them */
    std::string Describe() const;

    /** @return the loss, in air of a temperature in K */
    std::unique_ptr<thz::Absorber> MakeAbsorber(double temperature) const;

    double m_concentration{0};    //!< 1/m^3
    double m_diameter{0};         //!< median, m
    double m_deviation{0};        //!< geometric
    Material m_material{CUSTOM};  //!< where the index comes from
    double m_index{0};            //!< n
    double m_extinction{0};       //!< kappa
    std::string m_indexFile;      //!< n and kappa against frequency, or empty
    Scattering m_scattering{MIE}; //!< the theory
};

} // namespace ns3

#endif // THZ_PARTICLES_H
