// SPDX-License-Identifier: GPL-2.0-only

#include "core/simd.h"
#include "device/phy/sinr.h"

namespace ns3::thz
{

THZ_VECTORIZED void
DivideSignal(const double* signal, double* noise, size_t count)
{
#pragma omp simd
    for (size_t i = 0; i < count; ++i)
    {
        noise[i] = signal[i] / (noise[i] > 1e-200 ? noise[i] : 1e-200);
    }
}

THZ_VECTORIZED double
Equalise(const double* sinr, const BandInfo* bands, size_t count)
{
    // The mean of SINR / (1 + SINR) over that of 1 / (1 + SINR) keeps its digits at low SINR.
    double signal = 0;
    double error = 0;
#pragma omp simd reduction(+ : signal, error)
    for (size_t i = 0; i < count; ++i)
    {
        const double positive = sinr[i] > 0 ? sinr[i] : 0;
        const double ratio = positive < 1e100 ? positive : 1e100;
        const double share = (bands[i].fh - bands[i].fl) / (1 + ratio);
        signal += ratio * share;
        error += share;
    }
    return error > 0 ? signal / error : 0;
}

} // namespace ns3::thz
