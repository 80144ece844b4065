// SPDX-License-Identifier: GPL-2.0-only

#ifndef THZ_DIFFUSE_SHADOW_EDGES_H
#define THZ_DIFFUSE_SHADOW_EDGES_H

#include "diffuse/lobe.h"

#include <optional>

namespace ns3::thz
{

/** A part of a face that both ends of a lobe reach, and that no face's shadow has an edge in. */
struct LitPart
{
    Trapezoid shape;   //!< in the face's coordinates
    bool isBehindSlab; //!< the ways to it pass through faces
};

/**
 * Cut a piece of a lobe's face along the edges of its shadows and of its mirror, since a rule
 * that samples across such an edge converges slowly and cannot tell its own error.
 * @return the parts that are lit, or nothing if the shadows are too many to cut along
 */
std::optional<std::vector<LitPart>> CutAtShadows(const Link& link,
                                                 const Lobe& lobe,
                                                 const Trapezoid& piece);

} // namespace ns3::thz

#endif // THZ_DIFFUSE_SHADOW_EDGES_H
