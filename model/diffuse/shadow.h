// SPDX-License-Identifier: GPL-2.0-only

#ifndef THZ_DIFFUSE_SHADOW_H
#define THZ_DIFFUSE_SHADOW_H

#include "diffuse/elements.h"

namespace ns3::thz
{

/** @return the blockers' factor on the power that a point of a lobe's face scatters */
double GetBlockage(const Link& link, const Lobe& lobe, const Vec3& point, double wavelength);

/**
 * Take from scattered elements what faces and blockers keep from them.
 * @param isClear whether no face is in the way of any
 * @param crossings memory to reuse
 */
void Shade(const Illumination& illumination, Elements& elements, bool isClear, std::vector<Interaction>& crossings);

} // namespace ns3::thz

#endif // THZ_DIFFUSE_SHADOW_H
