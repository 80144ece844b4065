// SPDX-License-Identifier: GPL-2.0-only

#ifndef THZ_LENS_ANTENNA_MODEL_H
#define THZ_LENS_ANTENNA_MODEL_H

#include "thz-antenna-model.h"

namespace ns3
{

/**
 * @ingroup terahertz
 * A lens that sends a Gaussian beam. Two of them couple by the overlap of their beams, which
 * holds in the near field and meets Friis times the gains far away.
 *
 * One of the attributes BeamWaist, DivergenceAngle, Gain and FocalLength sets the beam; with
 * none, the lens collimates a beam that fills its Diameter. A BeamWaist alone is an ideal beam.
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

    /** @return the TypeId */
    static TypeId GetTypeId();
    ThzLensAntennaModel();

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
    thz::GaussianBeam DoGetBeam(const thz::Tone& tone) const override;
    void DoCheckTone(const thz::Tone& tone) const override;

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

    Preset m_preset{NO_PRESET}; //!< supplies what is not given
    double m_diameter{0};       //!< m, or 0
    double m_waist{0};          //!< m, or 0
    double m_divergence{0};     //!< degrees, or 0
    double m_gainDb{0};         //!< dBi, or 0
    double m_focalLength{0};    //!< m, or 0
    double m_sourceSpacing{0};  //!< m, or 0
    double m_sourceWaist{0};    //!< m, or 0
    double m_floorDb{0};        //!< dBi, or 0
    bool m_truncation{true};    //!< the rim cuts the beam
    bool m_sideLobes{true};     //!< the pattern has a floor

    double m_rim{0};       //!< the lens's radius in m; 0 if it has no rim
    Wavefront m_wavefront; //!< at every frequency, unless there is a SourceWaist
};

} // namespace ns3

#endif // THZ_LENS_ANTENNA_MODEL_H
