// SPDX-License-Identifier: GPL-2.0-only

#ifndef THZ_DEVICE_PHY_ERROR_CURVE_H
#define THZ_DEVICE_PHY_ERROR_CURVE_H

#include "thz-radio-rate.h"

namespace ns3::thz
{

/**
 * One rate's block error probability p against SINR, held as the hazard -ln(1 - p), which adds
 * over blocks. Its logarithm is linear in dB between the simulated points and beyond both ends.
 */
class ErrorCurve
{
  public:
    /** @return the rate's curve from the built-in table */
    static const ErrorCurve& Get(const ThzRadioRate& rate);

    /** Append a simulated point, at a higher SINR and a lower probability than the last. */
    void Add(double sinrDb, double errorRate);

    /** @return the hazard of one block at a linear SINR; finite, and 0 where it is under 1e-18 */
    double GetHazard(double sinr) const;

    /** @return the linear SINR at which one block has that hazard */
    double GetSinr(double hazard) const;

  private:
    std::vector<double> m_sinrDb; //!< the points, rising
    std::vector<double> m_safety; //!< minus the logarithm of the hazard at each, rising
    double m_cleanSinr{0};        //!< the linear SINR from which the hazard counts as 0
    double m_hopelessSinr{0};     //!< and that below which it grows no more
};

} // namespace ns3::thz

#endif // THZ_DEVICE_PHY_ERROR_CURVE_H
