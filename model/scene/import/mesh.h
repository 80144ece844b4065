// SPDX-License-Identifier: GPL-2.0-only

#ifndef THZ_SCENE_IMPORT_MESH_H
#define THZ_SCENE_IMPORT_MESH_H

#include "scene/import/transform.h"
#include "scene/scene-content.h"

namespace ns3::thz
{

struct MeshFile;

/** How to bring a mesh or a Sionna file into a scene. */
struct MeshImport
{
    std::string path;    //!< the file
    Transform transform; //!< from its coordinates, once z is up, to the scene's
    std::string up;      //!< its up axis; if empty, what the file says, or z
    std::map<std::string, Ptr<ThzMaterial>> materials; //!< by the file's names for them
    Ptr<ThzMaterial> material;                         //!< for other names, or null
    bool isAlone{false}; //!< no scene file can map its materials, so warn and use plaster
    bool isFlat{false};  //!< its vertex normals do not count

    /**
     * Say where the file goes. Throws ThzError on a bad value.
     * @param scale metres in one unit of the file
     * @param upAxis "x", "y", "z" or empty
     * @param offset where the file's origin goes
     */
    void Place(double scale, const std::string& upAxis, const Vec3& offset);

    /** @return the map to the scene's coordinates, for a file that says which axis is up */
    Transform GetTransform(const std::string& statedUp) const;

    /** @return the material for a name in the file, or null if it is unmapped */
    Ptr<ThzMaterial> Map(const std::string& name) const;

    /** Throw if materials has a name that is not among the file's. */
    void CheckNames(const std::vector<std::string>& names) const;
};

/** @return a file's extension in lower case, with its dot */
std::string GetExtension(const std::string& path);

/** The extensions of meshes and of Sionna's files, for a message. */
constexpr const char* MESH_EXTENSIONS = ".obj, .ply, .stl, .dae, .gltf, .glb and .xml";

/** @return whether ReadMesh() takes files with the extension */
bool IsMeshExtension(const std::string& type);

/** @return a material's name without what Blender and Sionna add: "brick" for "mat-itu_brick.001"
 */
std::string GetPlainName(const std::string& name);

/** Read a mesh or a Sionna file, by its extension. */
void ImportFile(const MeshImport& import, SceneContent& content);

/** Read a mesh file. @return the number of zero-area faces dropped */
size_t ReadMesh(const MeshImport& import, SceneContent& content);

/** Add the faces of a mesh. @return the number of zero-area faces dropped */
size_t AddMesh(const MeshFile& file, const MeshImport& import, SceneContent& content);

/** Read Sionna's Mitsuba XML. @return the number of zero-area faces dropped */
size_t ReadSionna(const MeshImport& import, SceneContent& content);

} // namespace ns3::thz

#endif // THZ_SCENE_IMPORT_MESH_H
