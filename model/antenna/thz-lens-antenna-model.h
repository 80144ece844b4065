// SPDX-License-Identifier: GPL-2.0-only

#ifndef THZ_LENS_ANTENNA_MODEL_H
#define THZ_LENS_ANTENNA_MODEL_H

#include "thz-antenna-model.h"

namespace ns3
{

namespace thz
{
class LensMaterial;
} // namespace thz

/**
 * @ingroup terahertz-antenna
 * A lens that sends a Gaussian beam. Two of them couple by the overlap of their beams, which
 * holds in the near field and meets Friis times the gains far away.
 *
 * One of the attributes BeamWaist, DivergenceAngle, Gain and FocalLength sets the beam; with
 * none, the lens collimates a beam that fills its Diameter. A BeamWaist alone is an ideal beam.
 *
 * A beam that fills the lens has a radius of a third of Diameter. With a Diameter, the lens is
 * defocused to give a DivergenceAngle, so a wide angle hardly varies with frequency. FocalLength
 * makes a thin lens, by the ABCD law. A lens under 3 wavelengths wide, a beam radius under half a
 * wavelength, and a gain or a divergence that the diameter cannot give are refused.
 *
 * A rim of radius r passes 1 - exp(-2 r^2 / w^2) of a beam of radius w. The cut beam is replaced by
 * a Gaussian with that power and the same gain on the axis. For a collimated beam that gain is
 * exact: 81 % of (pi D / lambda)^2 at best, and 71 % for a beam that fills the lens. Out of focus,
 * the true gain ripples about the model's by up to 1 dB. With no rim there are no side lobes.
 *
 * Each of the two faces passes 4 n / (n + 1)^2, with no echo between them, and the material absorbs
 * by Beer's law. Thickness is by default r^2 / (2 (n - 1) f) + r / 10, where f is FocalLength or
 * else the diameter. The indices are those near 1 THz. The loss tangents are round, indicative
 * figures: grades differ severalfold, and the polymers' bands above 2 THz are left out. Use
 * MaterialFile where the loss matters.
 *
 * | Material | PTFE | TPX | HDPE | Silicon |
 * |---|---|---|---|---|
 * | n | 1.43 | 1.46 | 1.52 | 3.4175 |
 * | Loss tangent | 0.002 | 0.0015 | 0.001 | 0.0001 |
 *
 * Beams are round, with no aberrations. A path keeps the phase of its central ray, without Gouy's.
 */
class ThzLensAntennaModel : public ThzAntennaModel
{
  public:
    /** The optics of Mirhosseini and Singh's lenses. Other attributes override them. */
    enum Preset
    {
        NO_PRESET,   //!< none
        DIVERGING,   //!< one inch wide, spreading the beam by 3.6 degrees
        COLLIMATING, //!< one inch wide, with the source at the focus
    };

    /** What a lens is made of. */
    enum Material
    {
        NO_MATERIAL, //!< nothing is lost
        PTFE,        //!< polytetrafluoroethylene
        TPX,         //!< polymethylpentene
        HDPE,        //!< high-density polyethylene
        SILICON,     //!< of high resistivity
    };

    /** @return the TypeId */
    static TypeId GetTypeId();
    ThzLensAntennaModel();
    ~ThzLensAntennaModel() override;

    /** @return the DIVERGING preset facing down, circularly polarised so that any bearing works */
    static Ptr<ThzLensAntennaModel> CreateCeilingLens();

    /**
     * @param accessPoint the mobility model of a ceiling lens
     * @return the COLLIMATING preset, which tracks that lens and matches its polarisation
     */
    static Ptr<ThzLensAntennaModel> CreateUserLens(Ptr<const MobilityModel> accessPoint);

  private:
    /** The beam as it leaves the lens. */
    struct Wavefront
    {
        double radius{0};    //!< where the power is down to 1/e^2, in m
        double curvature{0}; //!< in 1/m; positive if it diverges
    };

    void DoPrepare() override;
    thz::GaussianBeam DoGetBeam(const thz::Carrier& carrier) const override;
    void DoCheckCarrier(const thz::Carrier& carrier) const override;

    /** Throw ThzError if the attributes contradict each other. */
    void CheckSettings() const;

    /** Set the wavefront that has the attribute Gain at the reference frequency. */
    void FitGain();

    /** @param degrees the divergence to set the wavefront for, at the reference frequency */
    void FitDivergence(double degrees);

    /** @return the beam at the reference frequency, with the wavefront as it stands */
    thz::GaussianBeam GetReferenceBeam() const;

    /**
     * @param wavelength in m
     * @return the beam at the lens, before the rim cuts it
     */
    Wavefront GetWavefront(double wavelength) const;

    /**
     * @param carrier the frequency and wavelength
     * @param beamRadius in m, which sizes a lens that has no Diameter
     * @return the share of the power that the material lets through
     */
    double GetTransmittance(const thz::Carrier& carrier, double beamRadius) const;

    // A number that is not given is NaN.
    Preset m_preset{NO_PRESET};       //!< supplies what is not given
    double m_diameter{0};             //!< m
    double m_waist{0};                //!< m
    double m_divergence{0};           //!< degrees
    double m_gainDb{0};               //!< dBi
    double m_focalLength{0};          //!< m
    double m_sourceSpacing{0};        //!< m
    double m_sourceWaist{0};          //!< m
    Material m_material{NO_MATERIAL}; //!< a built-in material
    std::string m_materialFile;       //!< or a file of optical constants
    double m_thickness{0};            //!< m
    double m_floorDb{0};              //!< dBi
    bool m_reflection{true};          //!< the faces reflect
    bool m_absorption{true};          //!< the material absorbs
    bool m_truncation{true};          //!< the rim cuts the beam
    bool m_sideLobes{true};           //!< the pattern has side lobes and a floor

    std::unique_ptr<thz::LensMaterial> m_glass; //!< the material's constants
    double m_rim{0};                            //!< the lens's radius in m; 0 if it has no rim
    Wavefront m_wavefront; //!< at every frequency, unless there is a SourceWaist
};

} // namespace ns3

#endif // THZ_LENS_ANTENNA_MODEL_H
