// SPDX-License-Identifier: GPL-2.0-only

#ifndef THZ_MATERIAL_H
#define THZ_MATERIAL_H

#include "ns3/object.h"
#include "ns3/thz-revised.h"

#include <cmath>
#include <complex>
#include <memory>
#include <string>
#include <vector>

namespace ns3
{

namespace thz
{
class OpticalTable;
struct MaterialPreset;
} // namespace thz

/**
 * @ingroup terahertz-surface
 * What a face is made of: optical constants, roughness and thickness. Frequencies are in Hz.
 *
 * The optical constants come from the attribute RefractiveIndex, from File, or from a built-in
 * Preset, whose figures the other attributes override. A subclass may instead override
 * GetRefractiveIndex(). The const methods may be called from several threads at once.
 *
 * The presets are the rows of data/materials/built-in.csv. ITU-R P.2040 gives up to five rows for a
 * material, from different measurements, and they disagree where they meet. So that no band has a
 * jump, each preset uses the one that covers most of 0.1-10 THz.
 *
 * Beyond its range a preset keeps the n of the range's end, and warns once. Below the range kappa
 * is kept too. Above it, kappa rises as a power of the frequency, up to 0.545, the most that Rubin
 * found in glass ("Optical properties of soda lime silica glasses"). For glass the power is 0.9,
 * which meets Rubin's values at 1, 1.5 and 2 THz within 10 %; P.2040's own law would be 30 % low at
 * 1 THz. For the plasters and wallpaper it is 0.6, from P.2040's plasterboard and no measurement.
 * The others continue their own law, but never downwards. Metal keeps its 1e7 S/m, which P.2040
 * states up to 100 GHz, to 10 THz with no warning.
 *
 * A preset is smooth unless both its sigma and its correlation length are known. These further
 * figures, all second-hand, may guide your own:
 * - Gypsum plaster has a sigma of 0.128 mm, and gypsum board 0.183 mm (Taleb et al.,
 *   doi:10.1109/TTHZ.2023.3281773).
 * - Wallpapers have 0.074 to 0.145 mm, and brick 0.095 mm (Alissa et al.,
 *   doi:10.1109/ACCESS.2020.3025361).
 * - A granite plate has 0.336 mm, and a correlation length of 1.33 mm (Yoshino et al.,
 *   doi:10.1109/ACCESS.2026.3681775, converted to 1/e).
 *
 * The presets' scattering coefficients are typical values, and hold at all frequencies. They rest
 * on second-hand figures of Pascual-Garcia et al. at 60 GHz (doi:10.1109/ACCESS.2016.2526600), and
 * of Lyu et al., "Environment-Aware Channel Measurement and Modeling for Terahertz Monostatic
 * Sensing". Lyu found diffuse echoes 29 to 61 dB under free space from a tiled wall, and 24 to 63
 * dB from one of polymer, with 8 degree horns. Taken as the echo at 45 degrees, the middles of
 * those ranges give 0.2 and 0.4.
 * - Brick's 0.4 is the middle of Pascual-Garcia's 0.3 to 0.5, and ceiling board's 0.3 of their 0.2
 *   to 0.4.
 * - Chipboard, plywood and wood have 0.2, the top of their 0.1 to 0.2 for chipboard, since scatter
 *   grows with frequency.
 * - Floorboard, marble, vinyl tile, plasterboard, the plasters and wallpaper have the tiled wall's
 *   0.2. A small sample of plasterboard had 0.05 to 0.1 at 60 GHz.
 * - Concrete, asphalt, carpet and the grounds have 0.3, halfway between Lyu's walls, with no
 *   measurement.
 * - Glass, acrylic and metal are uniform, and have 0.
 */
class ThzMaterial : public Object, public ThzRevised
{
  public:
    /** @return the TypeId */
    static TypeId GetTypeId();

    /**
     * @param name one of GetBuiltInNames(); any other throws ThzError
     * @return a new material with that Preset
     */
    static Ptr<ThzMaterial> CreateBuiltIn(const std::string& name);

    /** @return the names of the built-in materials, in alphabetical order */
    static std::vector<std::string> GetBuiltInNames();

    /** Throw ThzError if the attributes are incomplete or contradict each other. */
    void Check() const;

    /**
     * @param frequency where to evaluate
     * @return the complex index n - j kappa, with kappa >= 0
     */
    virtual std::complex<double> GetRefractiveIndex(double frequency) const;

    /**
     * Throws ThzError if either circular wave would grow at this frequency.
     * @param frequency where to evaluate
     * @return the chirality xi, as ThzMedium::GetChirality() defines it
     */
    virtual std::complex<double> GetChirality(double frequency) const;

    /** @return whether it reflects and transmits nothing, at any angle */
    bool IsAbsorber() const;

    /** @return the standard deviation of the height in m; 0 is smooth */
    double GetHeightStdDev() const;

    /** @return the length in m at which the height's correlation falls to 1/e; positive if rough */
    double GetCorrelationLength() const;

    /** @return S, the share of the reflected field that goes into a wide lobe; from 0 to 1 */
    double GetScatteringCoefficient() const;

    /** @return the thickness in m; 0 is opaque */
    double GetThickness() const;

    /** @return the name used in messages */
    std::string GetName() const;

    /** @return where the figures come from, and the frequencies for which they hold */
    std::string GetSource() const;

  private:
    /** @param name a built-in material, or empty */
    void SetPreset(std::string name);

    /** @return the built-in material's name, or empty */
    std::string GetPreset() const;

    /** @param path a file of optical constants, which is read now, or empty */
    void SetFile(std::string path);

    /** @return that file's path, or empty */
    std::string GetFile() const;

    /** Throw ThzError unless the optical constants have exactly one meaning. */
    void CheckConstants() const;

    /**
     * Throw ThzError, naming the material.
     * @param reason what is wrong
     */
    [[noreturn]] void Refuse(const std::string& reason) const;

    static constexpr double NOT_GIVEN = NAN; //!< a number that is left to the preset

    std::string m_name;                               //!< for messages
    const thz::MaterialPreset* m_preset{nullptr};     //!< the built-in figures, if any
    bool m_absorber{false};                           //!< the preset is the absorber
    std::string m_file;                               //!< the table's path
    std::shared_ptr<const thz::OpticalTable> m_table; //!< its content
    double m_index{NOT_GIVEN};                        //!< n
    double m_alpha{NOT_GIVEN};                        //!< 1/m
    double m_kappa{NOT_GIVEN};                        //!< the extinction coefficient
    double m_heightStdDev{NOT_GIVEN};                 //!< m
    double m_correlationLength{NOT_GIVEN};            //!< m
    double m_scatteringCoefficient{NOT_GIVEN};        //!< S
    double m_thickness{0};                            //!< m
    double m_chirality{0};                            //!< the real part of xi
    double m_dichroism{0};                            //!< its imaginary part
};

} // namespace ns3

#endif // THZ_MATERIAL_H
