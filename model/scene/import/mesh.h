// SPDX-License-Identifier: GPL-2.0-only

#ifndef THZ_SCENE_IMPORT_MESH_H
#define THZ_SCENE_IMPORT_MESH_H

#include "scene/scene-content.h"

namespace ns3::thz
{

/** An affine map. It starts as the identity. */
struct Transform
{
    Vec3 x{1, 0, 0}; //!< where the x axis goes
    Vec3 y{0, 1, 0}; //!< where the y axis goes
    Vec3 z{0, 0, 1}; //!< where the z axis goes
    Vec3 shift;      //!< where the origin goes

    /** @return the image of a direction */
    Vec3 Turn(const Vec3& v) const
    {
        return v.x * x + v.y * y + v.z * z;
    }

    /** @return the image of a surface's normal, by the inverse transpose, at length 1; 0 stays 0 */
    Vec3 TurnNormal(const Vec3& n) const
    {
        const Vec3 turned = n.x * Cross(y, z) + n.y * Cross(z, x) + n.z * Cross(x, y);
        const double sign = Dot(x, Cross(y, z)) < 0 ? -1 : 1;
        return Length(turned) != 0 ? (sign / Length(turned)) * turned : Vec3{};
    }

    /** @return the image of a point */
    Vec3 operator()(const Vec3& point) const
    {
        return Turn(point) + shift;
    }

    /** @return the map that applies another and then this one */
    Transform After(const Transform& first) const
    {
        return {Turn(first.x), Turn(first.y), Turn(first.z), (*this)(first.shift)};
    }
};

/** How to bring a mesh or a Sionna file into a scene. */
struct MeshImport
{
    std::string path;                                  //!< the file
    Transform transform;                               //!< from its coordinates to the scene's
    std::map<std::string, Ptr<ThzMaterial>> materials; //!< by the file's names for them
    Ptr<ThzMaterial> material;                         //!< for other names, or null
    bool isAlone{false}; //!< no scene file can map its materials, so warn and use plaster
    bool isFlat{false};  //!< its vertex normals do not count

    /** @return the material for a name in the file, or null if it is unmapped */
    Ptr<ThzMaterial> Map(const std::string& name) const;

    /** Throw if materials has a name that is not among the file's. */
    void CheckNames(const std::vector<std::string>& names) const;
};

/** @return a file's extension in lower case, with its dot */
std::string GetExtension(const std::string& path);

/** @return whether ReadMesh() takes files with the extension */
bool IsMeshExtension(const std::string& type);

/**
 * Throws ThzError on a bad value.
 * @param path the file, whose format gives the up axis if that is empty
 * @param scale metres in one unit of the file
 * @param up "x", "y", "z" or empty
 * @param offset where the file's origin goes
 * @return the map from the file's coordinates to the scene's
 */
Transform GetPlacement(const std::string& path, double scale, std::string up, const Vec3& offset);

/** Read a mesh or a Sionna file, by its extension. */
void ImportFile(const MeshImport& import, SceneContent& content);

/** Read an OBJ, PLY, STL or glTF file. @return the number of zero-area faces dropped */
size_t ReadMesh(const MeshImport& import, SceneContent& content);

/** Read Sionna's Mitsuba XML. @return the number of zero-area faces dropped */
size_t ReadSionna(const MeshImport& import, SceneContent& content);

} // namespace ns3::thz

#endif // THZ_SCENE_IMPORT_MESH_H
