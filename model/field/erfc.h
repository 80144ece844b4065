// SPDX-License-Identifier: GPL-2.0-only

#ifndef THZ_FIELD_ERFC_H
#define THZ_FIELD_ERFC_H

#include "field/carriers.h"

namespace ns3::thz
{

/** @return exp(z^2) erfc(z) within 1e-6, for each z, whose real part must not be negative */
Phasors GetScaledErfc(const Phasors& z);

} // namespace ns3::thz

#endif // THZ_FIELD_ERFC_H
