// SPDX-License-Identifier: GPL-2.0-only

#include "medium/line-kernel.h"

#include "core/simd.h"

namespace ns3::thz
{

THZ_VECTORIZED double
SumCutLorentzians(const LineArrays& lines, double nu, double cutOff)
{
    const double* centre = lines.centre;
    const double* weight = lines.weight;
    const double* square = lines.square;
    const double edge = cutOff * cutOff;
    double sum = 0;
#pragma omp simd reduction(+ : sum)
    for (size_t i = 0; i < lines.count; ++i)
    {
        const double offset = (nu - centre[i]) * (nu - centre[i]);
        sum += weight[i] * (edge - offset) / ((offset + square[i]) * (edge + square[i]));
    }
    return sum;
}

THZ_VECTORIZED double
SumGrossShapes(const LineArrays& lines, double nu)
{
    const double* centre = lines.centre;
    const double* weight = lines.weight;
    const double* square = lines.square;
    const double scale = 4 * nu * nu;
    double sum = 0;
#pragma omp simd reduction(+ : sum)
    for (size_t i = 0; i < lines.count; ++i)
    {
        const double offset = (nu - centre[i]) * (nu + centre[i]);
        sum += weight[i] / (offset * offset + scale * square[i]);
    }
    return sum;
}

} // namespace ns3::thz
