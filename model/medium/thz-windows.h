// SPDX-License-Identifier: GPL-2.0-only

#ifndef THZ_WINDOWS_H
#define THZ_WINDOWS_H

#include "thz-medium.h"

namespace ns3
{

/**
 * @ingroup terahertz-medium
 * A range of frequencies that a medium lets through.
 */
struct ThzWindow
{
    double fMin; //!< start, Hz
    double fMax; //!< end, Hz
};

/**
 * @ingroup terahertz-medium
 * Find a medium's transmission windows. Spreading loss is not counted.
 * @param medium the medium
 * @param fMin the start of the range to search, in Hz
 * @param fMax its end
 * @param distance the path's length, in m
 * @param maxLossDb the most absorption loss allowed, in dB
 * @return the ranges where the loss is within that limit, ascending
 */
std::vector<ThzWindow> ThzGetWindows(Ptr<const ThzMedium> medium,
                                     double fMin,
                                     double fMax,
                                     double distance,
                                     double maxLossDb);

} // namespace ns3

#endif // THZ_WINDOWS_H
