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
