// SPDX-License-Identifier: GPL-2.0-only

#ifndef THZ_ATMOSPHERE_H
#define THZ_ATMOSPHERE_H

#include "thz-medium.h"
#include "thz-particles.h"

#include <memory>
#include <string>

namespace ns3
{

namespace thz
{
struct Air;
} // namespace thz

/**
 * @ingroup terahertz-medium
 * Uniform air: its gases and, if asked for, particles, fog and rain. Its refractive index is 1.
 * Attributes may be set in any order; they are checked against each other, and files are read,
 * at first use. One object serves one thread at a time. See doc/air.md.
 *
 * Give the humidity in one form; one that is set on an existing object replaces the earlier one.
 * When an object is made, a RelativeHumidity of exactly 50 cannot be told from the default, and
 * yields to another form. It is over liquid water, also below 0 C (Murphy and Koop, 2005). Air that
 * is supersaturated, or whose vapour would exceed Pressure, is refused.
 *
 * BuiltIn uses LineByLine's formulas on 1,500 effective lines and four smooth terms. It has the
 * usual gases, and no ozone. Their ratios are N2 0.78084, O2 0.20946, CO2 4.1e-4, CH4 1.9e-6, N2O
 * 3.3e-7 and CO 7e-8.
 *
 * With LineByLine:
 * - A table that is not given is replaced by the module's own fit of it. Without the continuum, as
 *   in many papers, windows read up to 90 % low.
 * - Lines of any other gas need its ratio in Gases, or others=0. A ratio does not change the other
 *   gases'.
 * - Partition sums are built in for H2O, O2, CO2, CH4, N2O, CO, O3, NH3 and SO2. Another gas is
 *   taken as a rigid rotor, with a warning.
 * - A HITRAN file has no line mixing. If it holds oxygen's whole 60 GHz band, that band takes the
 *   built-in mixing and widths.
 * - A line that two files hold counts once, with a warning.
 * - Lines have no Doppler width. That matters below 1.7 kPa at 10 THz, or 170 Pa at 1 THz, where a
 *   warning says so.
 *
 * A Table does not change with temperature, pressure or humidity. Of TeraSim's rows with one
 * frequency, the first counts. Weather adds to any AbsorptionModel, and fog holds from 233 K.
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

    /** How TableFile is read between its rows. */
    enum TableLookup
    {
        LINEAR, //!< by straight lines
        TERASIM //!< the first row within 989.4 MHz
    };

    /** @return the TypeId */
    static TypeId GetTypeId();

    ThzAtmosphere();
    ~ThzAtmosphere() override;

    double GetResolution(double fMin, double fMax) const override;
    double GetTemperature() const override;
    uint64_t GetRevision() const override;

    /** @return water vapour's share of the molecules, however the humidity was given */
    double GetWaterVolumeRatio() const;

    /** @param particles one more population; later changes to its attributes take effect */
    void AddParticles(Ptr<ThzParticles> particles);

    /** @return the populations, from the Particles attribute and from AddParticles() */
    const std::vector<Ptr<ThzParticles>>& GetParticles() const;

  protected:
    /** From here on, a humidity that is set replaces that in any other form. */
    void NotifyConstructionCompleted() override;

  private:
    friend class ThzLayeredAtmosphere;
    struct Prepared;

    /** The ways to give the humidity. */
    enum HumidityForm
    {
        RELATIVE_HUMIDITY,
        VAPOR_DENSITY,
        DEW_POINT,
        VOLUME_RATIO
    };

    std::vector<double> DoGetAbsorption(const std::vector<double>& frequencies) const override;

    /** @param value the humidity; after construction it replaces that in any other form */
    template <HumidityForm FORM>
    void SetHumidity(double value);

    /** @return the humidity as it was given in one form */
    template <HumidityForm FORM>
    double GetHumidity() const;

    /** @param list the populations, which replace all others */
    void SetParticleList(std::string list);

    /** @return the populations, as SetParticleList() reads them */
    std::string GetParticleList() const;

    /** Warn of, or refuse, settings that the chosen AbsorptionModel does not use. */
    void CheckUnused() const;

    /** @return the gases of an air by the AbsorptionModel, or null for None */
    std::unique_ptr<thz::Absorber> MakeGases(const thz::Air& air) const;

    /** @return the same for one level of a column, whose lowest is the ground */
    std::unique_ptr<thz::Absorber> MakeLayer(const thz::Air& air, const thz::Air& ground) const;

    /** @return the causes of loss for the present attributes */
    const Prepared& Prepare() const;

    double m_temperature{0};                    //!< K
    double m_pressure{0};                       //!< total, Pa
    std::array<double, 4> m_humidity{};         //!< by HumidityForm
    bool m_constructed{false};                  //!< the attributes have their first values
    AbsorptionModel m_model{BUILT_IN};          //!< the gases' model
    std::string m_lineFiles;                    //!< comma-separated
    std::string m_continuumFile;                //!< or empty
    std::string m_collisionFile;                //!< or empty
    std::string m_partitionFile;                //!< or empty
    std::string m_gases;                        //!< ratios that are not the usual
    bool m_continuum{true};                     //!< line by line adds the smooth terms
    std::string m_tableFile;                    //!< or empty
    std::string m_tableFrequencyFile;           //!< or empty
    TableLookup m_tableLookup{LINEAR};          //!< between rows
    double m_rainRate{0};                       //!< mm/h
    double m_rainElevation{0};                  //!< degrees
    double m_rainTilt{0};                       //!< degrees
    double m_fogDensity{0};                     //!< kg/m^3
    bool m_molecularScattering{false};          //!< add it
    std::vector<Ptr<ThzParticles>> m_particles; //!< the populations
    std::string m_badParticleList;              //!< a Particles attribute that could not be read
    std::string m_particleError;                //!< and why, to be thrown at first use
    std::unique_ptr<Prepared> m_prepared;       //!< kept until an attribute changes
};

} // namespace ns3

#endif // THZ_ATMOSPHERE_H
