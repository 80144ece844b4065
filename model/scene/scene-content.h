// SPDX-License-Identifier: GPL-2.0-only

#ifndef THZ_SCENE_SCENE_CONTENT_H
#define THZ_SCENE_SCENE_CONTENT_H

#include "geometry/shapes.h"
#include "thz-blocker.h"
#include "thz-scene.h"

#include <functional>

namespace ns3::thz
{

constexpr size_t MAX_SCENE_BYTES = 32 << 20; //!< of a JSON or XML file
constexpr size_t MAX_MESH_BYTES = 256 << 20; //!< of a mesh file
constexpr size_t MAX_MATERIALS = 10'000;     //!< in a scene

/** What a file, or a script, has put in a scene. A place starts each message, as for Shapes. */
struct SceneContent
{
    Shapes shapes;                                     //!< the faces
    std::map<std::string, Ptr<ThzMaterial>> materials; //!< by name
    std::vector<Ptr<ThzBlocker>> blockers;             //!< the people
    std::vector<Ptr<ThzReflector>> reflectors;         //!< the reconfigurable surfaces

    /** @return the key in materials that a name stands for: itself, or its lower case */
    std::string GetKey(const std::string& name) const;

    /** @return the named material, which is added if it is a built-in one; or null */
    Ptr<ThzMaterial> FindMaterial(const std::string& name);

    /** @return FindMaterial(), or throw if there is none */
    Ptr<ThzMaterial> GetMaterial(const std::string& name, const std::string& place);

    /** Add a reconfigurable surface, and the face that casts its shadow. */
    void AddReflector(const Ptr<ThzReflector>& reflector, const std::string& place);

    /** @return the names that FindMaterial() knows, for a message */
    std::string ListMaterials() const;
};

/** @return whether a name, in any letter case, is that of a built-in material */
bool IsBuiltInMaterial(const std::string& name);

/** Read a scene file, a mesh, a Sionna file or a built-in scene, by its name. */
void ReadScene(const std::string& name, SceneContent& content);

/** Read the text of a scene file. Files that it names are found beside the path. */
void ReadJsonScene(std::string_view text, const std::string& path, SceneContent& content);

/** Set a number of a material or a blocker. Throws ThzError with the place and the range. */
void SetNumber(Object& object, const std::string& name, double value, const std::string& place);

/** @return the path of a file that another file names */
std::string GetPathBeside(const std::string& file, std::string name);

/** Call an action, and start the message of any ThzError from it with a place. */
void AtPlace(const std::string& place, const std::function<void()>& action);

/** @return the names with commas between, cut short if they are very many */
std::string ListNames(const std::vector<std::string>& names);

} // namespace ns3::thz

#endif // THZ_SCENE_SCENE_CONTENT_H
