// SPDX-License-Identifier: GPL-2.0-only

#ifndef THZ_MEDIUM_LINE_KERNEL_H
#define THZ_MEDIUM_LINE_KERNEL_H

#include <cstddef>

namespace ns3::thz
{

/** Lines that share a shape, as parallel arrays. Positions and widths are in 1/cm. */
struct LineArrays
{
    const double* centre; //!< positions
    const double* weight; //!< numerators
    const double* square; //!< half widths, squared
    size_t count;         //!< how many
};

/** @return the sum of weight (1 / (d^2 + square) - 1 / (cutOff^2 + square)), d = nu - centre */
double SumCutLorentzians(const LineArrays& lines, double nu, double cutOff);

/** @return the sum of weight / ((nu^2 - centre^2)^2 + 4 nu^2 square) */
double SumGrossShapes(const LineArrays& lines, double nu);

} // namespace ns3::thz

#endif // THZ_MEDIUM_LINE_KERNEL_H
