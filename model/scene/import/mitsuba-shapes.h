// SPDX-License-Identifier: GPL-2.0-only

#ifndef THZ_SCENE_IMPORT_MITSUBA_SHAPES_H
#define THZ_SCENE_IMPORT_MITSUBA_SHAPES_H

#include "io/xml.h"
#include "scene/import/mesh-file.h"

#include <optional>

namespace ns3::thz
{

/**
 * @return the faces of Mitsuba's cube, disk, cylinder or sphere, before its "to_world", with the
 * normals of the true surface; or nothing for a shape of another type
 */
std::optional<MeshFile> TessellateShape(const Xml& shape);

} // namespace ns3::thz

#endif // THZ_SCENE_IMPORT_MITSUBA_SHAPES_H
