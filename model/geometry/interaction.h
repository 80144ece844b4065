// SPDX-License-Identifier: GPL-2.0-only

#ifndef THZ_GEOMETRY_INTERACTION_H
#define THZ_GEOMETRY_INTERACTION_H

#include "core/math.h"

#include <cstdint>

namespace ns3::thz
{

/** One event on a path. */
struct Interaction
{
    /** What happens there. */
    enum Kind : uint8_t
    {
        REFLECTION,  //!< a face mirrors the wave
        CROSSING,    //!< the wave passes through a slab
        DIFFRACTION, //!< an edge bends the wave; the path has a Wedge
        CURVED,      //!< a smooth body mirrors the wave; the path has a Curve
    };

    Vec3 point;    //!< the place
    uint32_t face; //!< index in Geometry::GetFaces()
    Kind kind;     //!< what happens there

    /** @return whether it is a mirror reflection in a flat face */
    bool Reflects() const
    {
        return kind == REFLECTION;
    }
};

} // namespace ns3::thz

#endif // THZ_GEOMETRY_INTERACTION_H
