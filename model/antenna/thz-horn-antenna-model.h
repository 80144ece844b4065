// SPDX-License-Identifier: GPL-2.0-only

#ifndef THZ_HORN_ANTENNA_MODEL_H
#define THZ_HORN_ANTENNA_MODEL_H

#include "ns3/thz-antenna-model.h"

namespace ns3
{

/**
 * @ingroup terahertz
 * A round Gaussian beam over a floor, from a data sheet's Gain, Beamwidth or both. It couples
 * as a lens does, near field included.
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

    double m_gainDb{0};          //!< dBi, or NaN
    double m_beamwidth{0};       //!< degrees, or NaN
    double m_floorDb{0};         //!< dBi
    bool m_fixedAperture{false}; //!< the gain rises with frequency

    double m_sharpness{0}; //!< the pattern is exp(sharpness (cos(angle) - 1))
    double m_share{1};     //!< of the power, in the beam
};

} // namespace ns3

#endif // THZ_HORN_ANTENNA_MODEL_H
