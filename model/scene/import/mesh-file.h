// SPDX-License-Identifier: GPL-2.0-only

#ifndef THZ_SCENE_IMPORT_MESH_FILE_H
#define THZ_SCENE_IMPORT_MESH_FILE_H

#include "scene/import/mesh.h"

#include <set>

namespace ns3::thz
{

/**
 * A mesh file made safe for Assimp, which reports no lines, trusts the counts in a header, and
 * takes a file that is cut off for a whole one.
 */
struct MeshFile
{
    std::string path;                             //!< where it came from
    std::string bytes;                            //!< what Assimp reads
    std::vector<uint32_t> faceLines;              //!< the line of each face, in a text file
    std::map<std::string, uint32_t> firstUseLine; //!< the line that first names each material
    std::set<size_t> triangleCounts;              //!< that the parts of a glTF file promise

    /** @return such as "room.obj:12" or "room.glb: face 7", for a face counted from 0 */
    std::string GetPlace(size_t face) const;
};

/** Read and check a mesh file. Throws ThzError with the place of what is wrong. */
MeshFile ReadMeshFile(const std::string& path);

/** Check the bytes of a PLY file and put them in the form that Assimp reads right. */
void PreparePly(MeshFile& file);

/** @return a text's first line, which is removed from it */
std::string_view TakeLine(std::string_view& text);

/** @return a text's first word, or an empty one; it is removed from the text */
std::string_view TakeWord(std::string_view& text);

/** Takes a face: the file's name for its material, which may be empty, and its corners. */
using FaceSink = std::function<void(const std::string&, std::vector<Vec3>&)>;

/** Parse a file with Assimp, and give each face to the sink in the file's coordinates. */
void ReadWithAssimp(const MeshFile& file, const FaceSink& sink);

/** @return a number as Assimp can read it, which misreads such forms as ".5" and an index "3.0" */
std::string SpellPlainly(double number);

} // namespace ns3::thz

#endif // THZ_SCENE_IMPORT_MESH_FILE_H
