// SPDX-License-Identifier: GPL-2.0-only

#ifndef THZ_DEVICE_PHY_SINR_H
#define THZ_DEVICE_PHY_SINR_H

#include "ns3/spectrum-value.h"

namespace ns3::thz
{

/** Replace each of count values of noise by the signal over it. */
void DivideSignal(const double* signal, double* noise, size_t count);

/** @return ThzGetEffectiveSinr() of count values, each with its band */
double Equalise(const double* sinr, const BandInfo* bands, size_t count);

} // namespace ns3::thz

#endif // THZ_DEVICE_PHY_SINR_H
