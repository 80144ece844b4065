// SPDX-License-Identifier: GPL-2.0-only

#ifndef THZ_ATMOSPHERE_H
#define THZ_ATMOSPHERE_H

#include "thz-medium.h"

#include <memory>
#include <string>

namespace ns3
{

/**
 * @ingroup terahertz
 * Uniform air: its gases and, if asked for, particles, fog and rain. Its refractive index is 1.
 * Attributes may be set in any order; they are checked against each other, and files are read,
 * at first use. See doc/air.md.
 */
class ThzAtmosphere : public ThzMedium
{
  public:
    /** Where the gases' absorption comes from. */
    enum AbsorptionModel
    {
        BUILT_IN,     //!< the module's compact fit, 0.06-10 THz
        LINE_BY_LINE, //!< the lines in LineFiles
        ITU_P676,     //!< ITU-R P.676-13, 1-1000 GHz
        TABLE,        //!< the coefficients in TableFile
        NONE          //!< the gases absorb nothing
    };

    /** @return the TypeId */
    static TypeId GetTypeId();

    ThzAtmosphere();
    ~ThzAtmosphere() override;

    double GetResolution(double fMin, double fMax) const override;
    double GetTemperature() const override;

    /** @return water vapour's share of the molecules, however the humidity was given */
    double GetWaterVolumeRatio() const;

  private:
    struct Prepared;

    std::vector<double> DoGetAbsorption(const std::vector<double>& frequencies) const override;

    /** @return the causes of loss for the present attributes */
    const Prepared& Prepare() const;

    double m_temperature{0};              //!< K
    double m_pressure{0};                 //!< total, Pa
    double m_relativeHumidity{0};         //!< per cent
    AbsorptionModel m_model{BUILT_IN};    //!< the gases' model
    std::string m_lineFiles;              //!< comma-separated
    std::unique_ptr<Prepared> m_prepared; //!< kept until an attribute changes
};

} // namespace ns3

#endif // THZ_ATMOSPHERE_H
