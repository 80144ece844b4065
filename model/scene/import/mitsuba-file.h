// SPDX-License-Identifier: GPL-2.0-only

#ifndef THZ_SCENE_IMPORT_MITSUBA_FILE_H
#define THZ_SCENE_IMPORT_MITSUBA_FILE_H

#include "io/xml.h"
#include "scene/import/transform.h"

namespace ns3::thz
{

/**
 * Read a file in Mitsuba's XML, which Sionna uses. Throws ThzError with the place of a fault.
 * @return its "scene", with the files that it includes in place, each "$name" replaced by its
 * default, and the older names of properties, such as "toWorld", spelt as they are today
 */
Xml ReadMitsubaFile(const std::string& path);

/** @return an element's child with a name, or null */
const Xml* FindProperty(const Xml& element, const std::string& name);

/** Warn of each property of an element whose name is not one of these. */
void WarnOfOtherProperties(const Xml& element, const std::vector<std::string>& names);

/** @return the one number in an attribute */
double GetNumber(const Xml& element, const std::string& attribute = "value");

/** @return a vector from "value", or from "x", "y" and "z", each of which has a fallback */
Vec3 GetVector(const Xml& element, double fallback);

/** @return a shape's transform "to_world", or the identity */
Transform GetToWorld(const Xml& shape);

} // namespace ns3::thz

#endif // THZ_SCENE_IMPORT_MITSUBA_FILE_H
