// SPDX-License-Identifier: GPL-2.0-only

#ifndef THZ_SCENE_IMPORT_MESH_FILE_H
#define THZ_SCENE_IMPORT_MESH_FILE_H

#include "core/math.h"
#include "core/message.h"

#include <boost/endian/conversion.hpp>
#include <cstdint>
#include <map>
#include <string>
#include <string_view>
#include <vector>

namespace ns3::thz
{

/** The faces of a mesh file, in its own coordinates. Each format has a reader that fills it. */
struct MeshFile
{
    /** A corner of a face. Its indices are not yet checked. */
    struct Corner
    {
        uint32_t vertex; //!< index in vertices
        uint32_t normal; //!< index in normals, or NO_NORMAL
    };

    static constexpr uint32_t NO_NORMAL = UINT32_MAX; //!< see Corner

    /** A polygon. */
    struct Face
    {
        uint32_t first;              //!< it has corners[first, first + count)
        uint32_t count;              //!< see first
        uint32_t line;               //!< in a text file; else 0
        const std::string* material; //!< a key of materials, so move a MeshFile and never copy it
    };

    /** Give the faces that follow a material, by the file's name for it, which may be empty. */
    void UseMaterial(const std::string& name);

    /** Add the vertex whose three coordinates start a text. */
    void AddVertex(std::string_view text);

    /** Add a corner with a vertex and a normal of its own; a zero normal is none. */
    void AddCorner(const Vec3& vertex, const Vec3& normal = {});

    /** Add a face of the corners that were added since the last face. */
    void EndFace();

    /** @return such as "room.obj:12" or "room.glb: face 7", for a face counted from 0 */
    std::string GetPlace(size_t face) const;

    /** Throw a ThzError that starts with the place in hand. */
    template <typename... Parts>
    [[noreturn]] void Refuse(const Parts&... parts) const
    {
        Fail(path, line > 0 ? Text(":", line) : "", ": ", parts...);
    }

    std::string path;                          //!< where it came from
    std::string up{"z"};                       //!< the up axis that it states
    bool mayHaveYUp{false};                    //!< it states none, but its writer prefers y
    std::vector<Vec3> vertices;                //!< in single precision; see Widen()
    std::vector<Vec3> normals;                 //!< of the smooth surface; any length, or NaN
    std::vector<Corner> corners;               //!< of all faces
    std::vector<Face> faces;                   //!< in the file's order
    std::map<std::string, uint32_t> materials; //!< the line that first names each, or 0
    const std::string* material{nullptr};      //!< the one in hand
    uint32_t line{0};                          //!< the line in hand, in a text file
};

/** @name The reader of each format. It throws ThzError with the place of what is wrong. */
///@{
void ReadObj(const std::string& bytes, MeshFile& file);
void ReadPly(const std::string& bytes, MeshFile& file);
void ReadStl(const std::string& bytes, MeshFile& file);
void ReadCollada(const std::string& bytes, MeshFile& file);
void ReadGltf(const std::string& bytes, MeshFile& file);
void ReadGlb(const std::string& bytes, MeshFile& file);
///@}

/**
 * Modellers keep single precision, whatever digits they write.
 * @return the point in it, as the short decimals that it stands for, if any: 2.6 for 2.5999999
 */
Vec3 Widen(const Vec3& point);

/** @return the number of a type, such as float, that starts at an offset, least byte first */
template <typename Type>
Type
LoadLittle(std::string_view bytes, size_t offset = 0)
{
    return boost::endian::endian_load<Type, sizeof(Type), boost::endian::order::little>(
        reinterpret_cast<const unsigned char*>(&bytes[offset]));
}

} // namespace ns3::thz

#endif // THZ_SCENE_IMPORT_MESH_FILE_H
