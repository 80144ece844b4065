// SPDX-License-Identifier: GPL-2.0-only

#ifndef THZ_DEVICE_PHY_DIFFUSE_FADING_H
#define THZ_DEVICE_PHY_DIFFUSE_FADING_H

#include "band/diffuse-shares.h"

#include "ns3/spectrum-value.h"

namespace ns3::thz
{

/**
 * Lower each bin's SINR s to the steady one that costs an MMSE equaliser as much:
 *
 *     1 / E[1 / (1 + s |h|^2)] - 1,
 *
 * where h is Rice-distributed with a mean power of 1, of which the bin's diffuse share is random.
 * @param shares of the wanted signal; with none, or with those of other bins, nothing changes
 */
void PayForFading(const DiffuseShares& shares, SpectrumValue& sinr);

} // namespace ns3::thz

#endif // THZ_DEVICE_PHY_DIFFUSE_FADING_H
