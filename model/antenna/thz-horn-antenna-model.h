// SPDX-License-Identifier: GPL-2.0-only

#ifndef THZ_HORN_ANTENNA_MODEL_H
#define THZ_HORN_ANTENNA_MODEL_H

#include "thz-antenna-model.h"

namespace ns3
{

/**
 * @ingroup terahertz-antenna
 * A round beam with shoulders over a floor, from a data sheet's Gain, Beamwidth or both:
 *
 *     G = G0 (1 + s (1 - cos t) / 4)^-4 + floor.
 *
 * The exponent follows a measured horn (doc/validation.md). The Gaussian core, G0 exp(-s (1 -
 * cos t)), couples as a lens does, near field included.
 *
 * The core has three quarters of the power. With both Gain and Beamwidth, what the gain lacks is
 * loss. A gain that is too high for the usual shoulders lowers them, as in a corrugated horn, and
 * one that even a Gaussian beam of that width cannot give is refused.
 */
class ThzHornAntennaModel : public ThzAntennaModel
{
  public:
    /** @return the TypeId */
    static TypeId GetTypeId();
    ThzHornAntennaModel();

  private:
    void DoPrepare() override;
    thz::GaussianBeam DoGetBeam(const thz::Carrier& carrier) const override;

    /**
     * @param sharpness of the core
     * @return the gain on the axis of the core and the shoulders, if they lose nothing
     */
    double GetDirectivity(double sharpness) const;

    /** Set the sharpness that has the attribute Beamwidth, with the shoulders as they stand. */
    void FitBeamwidth();

    double m_gainDb{0};          //!< dBi, or NaN
    double m_beamwidth{0};       //!< degrees, or NaN
    double m_floorDb{0};         //!< dBi
    bool m_fixedAperture{false}; //!< the gain rises with frequency

    double m_sharpness{0}; //!< the core is exp(sharpness (cos(angle) - 1))
    double m_shoulders{1}; //!< their height, over the usual one
    double m_share{1};     //!< of the power, in the core and the shoulders
};

} // namespace ns3

#endif // THZ_HORN_ANTENNA_MODEL_H
