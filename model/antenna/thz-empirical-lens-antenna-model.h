// SPDX-License-Identifier: GPL-2.0-only

#ifndef THZ_EMPIRICAL_LENS_ANTENNA_MODEL_H
#define THZ_EMPIRICAL_LENS_ANTENNA_MODEL_H

#include "thz-antenna-model.h"

namespace ns3
{

namespace thz
{
struct UnfoldedPath;
double GetCoupling(const Aperture&, const Aperture&, const UnfoldedPath&, const Carrier&);
} // namespace thz

/**
 * @ingroup terahertz-antenna
 * A diverging lens by the fitted law of Mirhosseini and Singh, "Modeling Line-of-Sight Terahertz
 * Channels Using Convex Lenses", equation 8. The law replaces Friis's. It was measured over tens
 * of centimetres, and only its ratios mean anything until Gain is calibrated.
 *
 * For a receiver d' along the axis and x across it,
 *
 *     Pr/Pt = (r_rx / (r + d' tan theta))^beta exp(-(x / w)^2) Gt Gr lambda^2 exp(-k d),
 *
 * where 2 r is Diameter, theta is DivergenceAngle, beta is PathLossExponent and w is ProfileWidth.
 * - The profile does not widen with distance, so at a room's height it covers far less than the
 *   beam does.
 * - The paper writes exp(-x^2) with no unit. The default w is a one-point calibration: it gives
 *   40.6 dB for the paper's 40.7 dB at d' = 8 cm and x = 6 cm.
 * - The paper's receiver is always aligned. Between two such lenses, the one that is aimed worse
 *   sets d' and x. Any other antenna counts with r_rx = r and its far-field gain.
 * - The result is capped at 0 dB, and the profile stops at -200 dB. Two unlike lenses are not
 *   reciprocal. With no far field, GetGainDb() gives the law over Friis's at 1 m.
 */
class ThzEmpiricalLensAntennaModel : public ThzAntennaModel
{
  public:
    /** @return the TypeId */
    static TypeId GetTypeId();
    ThzEmpiricalLensAntennaModel();

  private:
    friend class thz::Aperture;
    friend double thz::GetCoupling(const thz::Aperture&,
                                   const thz::Aperture&,
                                   const thz::UnfoldedPath&,
                                   const thz::Carrier&);

    void DoPrepare() override;

    /**
     * @param cosine of the angle between the axis and the path
     * @param length of the path, in m
     * @param receiver the lens at the far end; null is one as wide as this, with gain 1
     * @return received over sent power, over the wavelength squared; in 1/m^2
     */
    double GetLaw(double cosine, double length, const ThzEmpiricalLensAntennaModel* receiver) const;

    double m_diameter{0};     //!< m
    double m_divergence{0};   //!< degrees
    double m_exponent{0};     //!< beta
    double m_profileWidth{0}; //!< m
    double m_gainDb{0};       //!< dB
    double m_slope{0};        //!< the tangent of the divergence
};

} // namespace ns3

#endif // THZ_EMPIRICAL_LENS_ANTENNA_MODEL_H
