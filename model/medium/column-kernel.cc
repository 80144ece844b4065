// SPDX-License-Identifier: GPL-2.0-only

#include "medium/column-kernel.h"

#include "core/simd.h"

namespace ns3::thz
{

THZ_VECTORIZED void
AddDepth(const double* k, double length, size_t count, double* depth)
{
    THZ_SIMD
    for (size_t i = 0; i < count; ++i)
    {
        depth[i] += k[i] * length;
    }
}

THZ_VECTORIZED void
ToTransmittance(size_t count, double* depth)
{
    THZ_SIMD
    for (size_t i = 0; i < count; ++i)
    {
        depth[i] = FastExp(-depth[i]);
    }
}

THZ_VECTORIZED void
PassNoise(const double* k, double length, const double* own, size_t count, double* noise)
{
    THZ_SIMD
    for (size_t i = 0; i < count; ++i)
    {
        noise[i] = own[i] + (noise[i] - own[i]) * FastExp(-k[i] * length);
    }
}

} // namespace ns3::thz
