// SPDX-License-Identifier: GPL-2.0-only

#ifndef THZ_MEDIUM_ITU_GASES_H
#define THZ_MEDIUM_ITU_GASES_H

#include "medium/air.h"

#include <memory>

namespace ns3::thz
{

/** @return oxygen and water vapour by ITU-R P.676-13 Annex 1, for 1-1000 GHz */
std::unique_ptr<Absorber> MakeItuGases(const Air& air);

} // namespace ns3::thz

#endif // THZ_MEDIUM_ITU_GASES_H
