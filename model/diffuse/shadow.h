// SPDX-License-Identifier: GPL-2.0-only

#ifndef THZ_SHADOW_H
#define THZ_SHADOW_H

#include "thz-elements.h"

namespace ns3::thz
{

/** @return the blockers' factor on the power that a point of a lobe's face scatters */
double GetBlockage(const Link& link, const Lobe& lobe, const Vec3& point, double wavelength);

/**
 * Take from scattered elements what faces and blockers keep from them.
 * @param isClear whether no face is in the way of any
 * @param crossings memory to reuse
 */
void Shade(const Lighting& lighting, Elements& elements, bool isClear, std::vector<Hit>& crossings);

} // namespace ns3::thz

#endif // THZ_SHADOW_H
