// SPDX-License-Identifier: GPL-2.0-only

#ifndef THZ_SCENE_IMPORT_SIONNA_MATERIAL_H
#define THZ_SCENE_IMPORT_SIONNA_MATERIAL_H

#include "io/xml.h"
#include "scene/scene-content.h"

namespace ns3::thz
{

/**
 * @return the material of a "bsdf" in a Sionna file. Its type names one of ITU's (Sionna 1), or
 * its id does (Sionna 0 and Blender), or it has constants of its own. A new one joins the content.
 */
Ptr<ThzMaterial> ReadSionnaMaterial(const Xml& bsdf, SceneContent& content);

} // namespace ns3::thz

#endif // THZ_SCENE_IMPORT_SIONNA_MATERIAL_H
