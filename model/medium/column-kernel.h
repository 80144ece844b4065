// SPDX-License-Identifier: GPL-2.0-only

#ifndef THZ_MEDIUM_COLUMN_KERNEL_H
#define THZ_MEDIUM_COLUMN_KERNEL_H

#include <cstddef>

namespace ns3::thz
{

/** Add k times a length to each optical depth. */
void AddDepth(const double* k, double length, size_t count, double* depth);

/** Replace each optical depth by the share of the power that passes it. */
void ToTransmittance(size_t count, double* depth);

/** Carry noise through a length of air that absorbs with k, and emits towards its own noise. */
void PassNoise(const double* k, double length, const double* own, size_t count, double* noise);

} // namespace ns3::thz

#endif // THZ_MEDIUM_COLUMN_KERNEL_H
