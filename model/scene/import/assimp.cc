// SPDX-License-Identifier: GPL-2.0-only

#include "core/message.h"
#include "scene/import/mesh-file.h"

#ifdef THZ_HAVE_ASSIMP

#include "io/text-file.h"

#include <assimp/BaseImporter.h>
#include <assimp/Importer.hpp>
#include <assimp/MemoryIOWrapper.h>
#include <assimp/importerdesc.h>
#include <assimp/scene.h>
#include <charconv>
#include <filesystem>

namespace ns3::thz
{

namespace
{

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

/** Gives Assimp the prepared file, and the buffers that a glTF file names, within the limit. */
class Files : public Assimp::IOSystem
{
  public:
    explicit Files(const MeshFile& file)
        : m_file(file)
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
            name == m_file.path ? m_file.bytes : m_others[name] = ReadFile(name, MAX_MESH_BYTES);
        return new Assimp::MemoryIOStream(reinterpret_cast<const uint8_t*>(bytes.data()),
                                          bytes.size());
    }

    void Close(Assimp::IOStream* stream) override
    {
        delete stream;
    }

  private:
    const MeshFile& m_file;
    std::map<std::string, std::string> m_others;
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

/** @return the short decimal that a float stands for, if any: 2.6 for 2.5999999 */
double
Widen(double x)
{
    if (x == 0 || !std::isfinite(x))
    {
        return x;
    }
    const double scale = std::pow(10.0, 5 - std::floor(std::log10(std::abs(x))));
    const double decimal = std::round(x * scale) / scale;
    return std::abs(decimal - x) <= 1.5e-7 * std::abs(x) ? decimal : x;
}

Vec3
Widen(double x, double y, double z)
{
    return {Widen(x), Widen(y), Widen(z)};
}

/** Visit each mesh that a node or its children place, with its transform. */
template <typename Visit>
void
Walk(const aiScene& scene, const aiNode& node, const Transform& parent, const Visit& visit)
{
    const aiMatrix4x4& m = node.mTransformation;
    const Transform transform = parent.After({Widen(m.a1, m.b1, m.c1),
                                              Widen(m.a2, m.b2, m.c2),
                                              Widen(m.a3, m.b3, m.c3),
                                              Widen(m.a4, m.b4, m.c4)});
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

std::string
GetMaterialName(const aiScene& scene, const aiMesh& mesh)
{
    aiString name;
    if (mesh.mMaterialIndex < scene.mNumMaterials)
    {
        scene.mMaterials[mesh.mMaterialIndex]->Get(AI_MATKEY_NAME, name);
    }
    return name == aiString(AI_DEFAULT_MATERIAL_NAME) ? "" : name.C_Str();
}

} // namespace

void
ReadWithAssimp(const MeshFile& file, const FaceSink& sink)
{
    Assimp::Importer importer;
    KeepOnlyReaderOf(GetExtension(file.path), importer);
    importer.SetIOHandler(new Files(file));
    const aiScene* scene = importer.ReadFile(file.path, 0);
    if (!scene || !scene->mRootNode)
    {
        std::string_view reason = importer.GetErrorString();
        Fail(file.path, ": cannot be read as a mesh: ", TakeLine(reason).substr(0, 300));
    }

    size_t faces = 0;
    Walk(*scene, *scene->mRootNode, {}, [&](const aiMesh& mesh, const Transform&) {
        if (!file.triangleCounts.empty() &&
            (mesh.mPrimitiveTypes & aiPrimitiveType_TRIANGLE) != 0 &&
            file.triangleCounts.count(mesh.mNumFaces) == 0)
        {
            Fail(file.path, ": a face names a vertex that its mesh does not have");
        }
        faces += mesh.mNumFaces;
    });
    Shapes().CheckRoomFor(faces, file.path);

    size_t face = 0;
    std::vector<Vec3> corners;
    Walk(*scene, *scene->mRootNode, {}, [&](const aiMesh& mesh, const Transform& transform) {
        const std::string material = GetMaterialName(*scene, mesh);
        for (unsigned i = 0; mesh.mFaces && i < mesh.mNumFaces; ++i)
        {
            corners.clear();
            for (unsigned k = 0; k < mesh.mFaces[i].mNumIndices; ++k)
            {
                const unsigned index = mesh.mFaces[i].mIndices[k];
                if (index >= mesh.mNumVertices || !mesh.mVertices)
                {
                    Fail(file.GetPlace(face),
                         Text(": a face names the vertex ", index, ", but there are only "),
                         mesh.mNumVertices);
                }
                const aiVector3D& v = mesh.mVertices[index];
                corners.push_back(transform(Widen(v.x, v.y, v.z)));
            }
            if (corners.size() >= 3) // not a point or a line
            {
                sink(material, corners);
                ++face;
            }
        }
    });
}

} // namespace ns3::thz

#else

void
ns3::thz::ReadWithAssimp(const MeshFile& file, const FaceSink& /* sink */)
{
    Fail(file.path,
         ": this build of terahertz has no Assimp, which reads meshes; install it ",
         "(libassimp-dev) and configure again");
}

#endif
