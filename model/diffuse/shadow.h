// SPDX-License-Identifier: GPL-2.0-only

#ifndef THZ_DIFFUSE_SHADOW_H
#define THZ_DIFFUSE_SHADOW_H

#include "diffuse/elements.h"

namespace ns3::thz
{

/**
 * Take from scattered elements what faces and blockers keep from them.
 * @param isClear whether no face is in the way of any
 * @param crossings memory to reuse
 */
void Shade(const Illumination& illumination,
           Elements& elements,
           bool isClear,
           std::vector<Interaction>& crossings);

} // namespace ns3::thz

#endif // THZ_DIFFUSE_SHADOW_H
