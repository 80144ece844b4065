// SPDX-License-Identifier: GPL-2.0-only

// Assimp reads glTF. It trusts the file, so what would crash or mislead it is refused first.

#include "io/json.h"
#include "io/text-file.h"
#include "scene/import/mesh-file.h"
#include "scene/import/mesh.h"

#include <algorithm>
#include <charconv>
#include <cmath>
#include <filesystem>
#include <set>
#include <utility>

#ifdef THZ_HAVE_ASSIMP
#include <assimp/BaseImporter.h>
#include <assimp/Importer.hpp>
#include <assimp/MemoryIOWrapper.h>
#include <assimp/importerdesc.h>
#include <assimp/scene.h>
#endif

namespace ns3::thz
{

namespace
{

/** @return the items of an object's member, or none */
const std::vector<Json>&
GetItems(const Json& object, const std::string& key)
{
    static const std::vector<Json> none;
    const Json* member = object.Find(key);
    return member && member->type == Json::ARRAY ? member->items : none;
}

/** Assimp leaves out, without a word, a placement that is not a list of the right numbers. */
void
CheckGltfLists(const Json& node, const std::string& path)
{
    const auto isNumber = [](const Json& item) {
        return item.type == Json::NUMBER && std::isfinite(item.number);
    };
    for (const auto& [key, count] : {std::pair("children", 0U),
                                     {"translation", 3},
                                     {"rotation", 4},
                                     {"scale", 3},
                                     {"matrix", 16}})
    {
        const Json* list = node.Find(key);
        if (list && (list->type != Json::ARRAY || (count > 0 && list->items.size() != count) ||
                     !std::all_of(list->items.begin(), list->items.end(), isNumber)))
        {
            Fail(Text(path, ":", list->line, ": a node's ", key, " must be a list of "),
                 count > 0 ? Text(count, " ") : "",
                 "finite numbers, without quotes");
        }
    }
}

/** Assimp follows a node's children by recursion, so they must form shallow trees. */
void
CheckGltfNodes(const std::vector<Json>& nodes, const std::string& path)
{
    std::vector<size_t> parents(nodes.size(), nodes.size());
    for (size_t i = 0; i < nodes.size(); ++i)
    {
        for (const Json& child : GetItems(nodes[i], "children"))
        {
            if (!(child.number >= 0 && child.number < nodes.size()) ||
                std::exchange(parents[size_t(child.number)], i) != nodes.size())
            {
                Fail(path, ": nodes[", i, "]: a child is missing, or has two parents");
            }
        }
    }
    for (size_t i = 0; i < nodes.size(); ++i)
    {
        size_t depth = 0;
        for (size_t node = i; node != nodes.size(); node = parents[node])
        {
            if (++depth > MAX_NESTING)
            {
                Fail(path, ": nodes[", i, "]: nested too deeply; the limit is ", MAX_NESTING);
            }
        }
    }
}

/** @return an object's member, or else the fallback */
double
GetNumber(const Json* object, const std::string& key, double fallback)
{
    const Json* member = object ? object->Find(key) : nullptr;
    return member ? member->number : fallback;
}

/** Assimp misreads packed vertices, and drops faces with a bad index, all without a word. */
std::set<size_t>
CheckGltfPrimitives(const Json& root, const MeshFile& file)
{
    std::set<size_t> triangleCounts;
    constexpr double FLOAT = 5126;
    constexpr double TRIANGLES = 4; // the later modes are strips and fans
    const std::vector<Json>& accessors = GetItems(root, "accessors");
    const auto getAccessor = [&](const Json* object, const std::string& key) {
        const double index = GetNumber(object, key, -1);
        return index >= 0 && index < accessors.size() ? &accessors[size_t(index)] : nullptr;
    };
    for (const Json& mesh : GetItems(root, "meshes"))
    {
        for (const Json& primitive : GetItems(mesh, "primitives"))
        {
            const Json* positions = getAccessor(primitive.Find("attributes"), "POSITION");
            if (GetNumber(positions, "componentType", FLOAT) != FLOAT ||
                (positions && !positions->Find("bufferView") && !positions->Find("sparse")))
            {
                Fail(Text(file.path, ":", positions->line),
                     ": the vertices are quantised or compressed; export them as plain floats");
            }
            const Json* indices = getAccessor(&primitive, "indices");
            const double corners = GetNumber(indices ? indices : positions, "count", 0);
            const bool isList = GetNumber(&primitive, "mode", TRIANGLES) == TRIANGLES;
            if (corners >= 3 && corners <= 3 * MAX_POLYGONS)
            {
                triangleCounts.insert(isList ? corners / 3 : corners - 2);
            }
        }
    }
    return triangleCounts;
}

/** @return the numbers of triangles that the file's parts promise */
std::set<size_t>
CheckGltf(std::string_view text, MeshFile& file)
{
    file.up = "y";
    const std::string& path = file.path;
    const Json root = ParseJson(text, path);
    const Json* asset = root.Find("asset");
    const Json* version = asset ? asset->Find("version") : nullptr;
    if (!version || version->text.substr(0, 1) != "2")
    {
        Fail(path, ": not glTF 2: asset.version must be \"2.0\"");
    }
    for (const Json& accessor : GetItems(root, "accessors"))
    {
        const Json* count = accessor.Find("count");
        if (count && count->number > 3 * MAX_POLYGONS)
        {
            Fail(path, ":", count->line, ": too many faces; the limit is ", MAX_POLYGONS);
        }
    }
    for (const Json& node : GetItems(root, "nodes"))
    {
        CheckGltfLists(node, path);
        const Json* extensions = node.Find("extensions");
        if (node.Find("skin") || (extensions && extensions->Find("EXT_mesh_gpu_instancing")))
        {
            WarnOnce("poses of " + path,
                     Text(path, ":", node.line, ": a skin or GPU instances are not applied; ") +
                         "the mesh stands once, at rest");
        }
    }
    CheckGltfNodes(GetItems(root, "nodes"), path);
    return CheckGltfPrimitives(root, file);
}

#ifdef THZ_HAVE_ASSIMP

/** @return a name from a glTF file with each escape, such as "%20", replaced */
std::string
DecodeUri(std::string uri)
{
    for (size_t i = 0; i + 2 < uri.size(); ++i)
    {
        uint8_t code = 0;
        const char* end = uri.data() + i + 3;
        if (uri[i] == '%' && std::from_chars(end - 2, end, code, 16).ptr == end)
        {
            uri.replace(i, 3, 1, char(code));
        }
    }
    return uri;
}

/** Gives Assimp the checked file, and the buffers that a glTF file names, within the limit. */
class Files : public Assimp::IOSystem
{
  public:
    Files(const std::string& path, const std::string& bytes)
        : m_files{{path, bytes}}
    {
    }

    bool Exists(const char* path) const override
    {
        std::error_code error;
        return std::filesystem::is_regular_file(path, error);
    }

    char getOsSeparator() const override
    {
        return '/';
    }

    Assimp::IOStream* Open(const char* path, const char* mode) override
    {
        const std::string name = Exists(path) ? path : DecodeUri(path);
        if (!Exists(name.c_str()))
        {
            return nullptr;
        }
        const std::string& bytes =
            m_files.count(name) ? m_files[name] : m_files[name] = ReadFile(name, MAX_MESH_BYTES);
        return new Assimp::MemoryIOStream(reinterpret_cast<const uint8_t*>(bytes.data()),
                                          bytes.size());
    }

    void Close(Assimp::IOStream* stream) override
    {
        delete stream;
    }

  private:
    std::map<std::string, std::string> m_files; //!< the bytes of each, by its path
};

/** Else Assimp tries every reader that it has on a file that it cannot place. */
void
KeepOnlyReaderOf(const std::string& extension, Assimp::Importer& importer)
{
    for (size_t i = importer.GetImporterCount(); i-- > 0;)
    {
        const std::string known = Text(" ", importer.GetImporterInfo(i)->mFileExtensions, " ");
        if (known.find(" " + extension.substr(1) + " ") == std::string::npos)
        {
            Assimp::BaseImporter* reader = importer.GetImporter(i);
            importer.UnregisterLoader(reader);
            delete reader;
        }
    }
}

/** Visit each mesh that a node or its children place, with its transform. */
template <typename Visit>
void
Walk(const aiScene& scene, const aiNode& node, const Transform& parent, const Visit& visit)
{
    const aiMatrix4x4& m = node.mTransformation;
    const Transform transform = parent.After({Widen({m.a1, m.b1, m.c1}),
                                              Widen({m.a2, m.b2, m.c2}),
                                              Widen({m.a3, m.b3, m.c3}),
                                              Widen({m.a4, m.b4, m.c4})});
    for (unsigned i = 0; i < node.mNumMeshes; ++i)
    {
        if (node.mMeshes[i] < scene.mNumMeshes)
        {
            visit(*scene.mMeshes[node.mMeshes[i]], transform);
        }
    }
    for (unsigned i = 0; i < node.mNumChildren; ++i)
    {
        Walk(scene, *node.mChildren[i], transform, visit);
    }
}

/** @param counts the numbers of triangles that the file's parts promise */
void
ReadWithAssimp(const std::string& bytes, const std::set<size_t>& counts, MeshFile& file)
{
    Assimp::Importer importer;
    KeepOnlyReaderOf(GetExtension(file.path), importer);
    importer.SetIOHandler(new Files(file.path, bytes));
    const aiScene* scene = importer.ReadFile(file.path, 0);
    if (!scene || !scene->mRootNode)
    {
        std::string_view reason = importer.GetErrorString();
        if (reason.rfind("No suitable reader", 0) == 0)
        {
            reason = "glTF must be strict JSON, with no comments, NaN or Infinity";
        }
        Fail(file.path, ": cannot be read as a mesh: ", TakeLine(reason).substr(0, 300));
    }

    Walk(*scene, *scene->mRootNode, {}, [&](const aiMesh& mesh, const Transform& transform) {
        const char* const BAD_INDEX = "a face names a vertex that its mesh does not have";
        if (!counts.empty() && (mesh.mPrimitiveTypes & aiPrimitiveType_TRIANGLE) != 0 &&
            counts.count(mesh.mNumFaces) == 0)
        {
            file.Refuse(BAD_INDEX);
        }
        const aiString name = mesh.mMaterialIndex < scene->mNumMaterials
                                  ? scene->mMaterials[mesh.mMaterialIndex]->GetName()
                                  : aiString();
        for (unsigned i = 0; mesh.mFaces && i < mesh.mNumFaces; ++i)
        {
            const aiFace& face = mesh.mFaces[i];
            if (face.mNumIndices < 3) // a point or a line
            {
                continue;
            }
            for (unsigned k = 0; k < face.mNumIndices; ++k)
            {
                if (face.mIndices[k] >= mesh.mNumVertices || !mesh.mVertices)
                {
                    file.Refuse(BAD_INDEX);
                }
                const aiVector3D& v = mesh.mVertices[face.mIndices[k]];
                const aiVector3D n = mesh.mNormals ? mesh.mNormals[face.mIndices[k]] : aiVector3D();
                file.AddCorner(transform(Widen({v.x, v.y, v.z})),
                               transform.TurnNormal({n.x, n.y, n.z}));
            }
            file.UseMaterial(name == aiString(AI_DEFAULT_MATERIAL_NAME) ? "" : name.C_Str());
            file.EndFace();
        }
    });
}

#else

void
ReadWithAssimp(const std::string&, const std::set<size_t>&, MeshFile& file)
{
    file.Refuse("this build has no Assimp, which reads glTF; install libassimp-dev and configure");
}

#endif

} // namespace

void
ReadGltf(const std::string& bytes, MeshFile& file)
{
    const std::string text = DecodeText(bytes, file.path);
    ReadWithAssimp(text, CheckGltf(text, file), file);
}

void
ReadGlb(const std::string& bytes, MeshFile& file)
{
    constexpr size_t HEADER = 20;
    if (bytes.size() < HEADER || bytes.compare(0, 4, "glTF") != 0 ||
        LoadLittle<uint32_t>(bytes, 8) > bytes.size() ||
        LoadLittle<uint32_t>(bytes, 12) > bytes.size() - HEADER)
    {
        file.Refuse("cut off, or not binary glTF");
    }
    const auto text = std::string_view(bytes).substr(HEADER, LoadLittle<uint32_t>(bytes, 12));
    ReadWithAssimp(bytes, CheckGltf(text.substr(0, text.find('\0')), file), file);
}

} // namespace ns3::thz
