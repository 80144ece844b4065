// SPDX-License-Identifier: GPL-2.0-only

#include "scene/import/mesh.h"

#include "core/message.h"
#include "io/json.h"
#include "io/text-file.h"
#include "scene/import/mesh-file.h"

#include <filesystem>

namespace ns3::thz
{

namespace
{

constexpr double COARSE_REACH = 2e4; //!< beyond it, single precision is coarser than 1 mm
constexpr double BEND = 0.01; //!< of a quadrilateral, over its diagonal; more draws a warning

std::string
ListQuoted(std::vector<std::string> names)
{
    std::transform(names.begin(), names.end(), names.begin(), Quote);
    return ListNames(names);
}

/** @return whether the triangles from the first corner all turn the same way */
bool
IsFan(const std::vector<Vec3>& corners)
{
    Vec3 normal;
    double turned = 0;
    for (size_t i = 2; i < corners.size(); ++i)
    {
        const Vec3 a = corners[i - 1] - corners[0];
        const Vec3 b = corners[i] - corners[0];
        const Vec3 area = Cross(a, b);
        if (Dot(area, normal) < -1e-6 * Length(a) * Length(b))
        {
            return false;
        }
        normal = Length(area) > 1e-3 * Length(a) * Length(b) ? Unit(area) : normal;
        turned += std::atan2(Length(area), Dot(a, b));
    }
    return turned <= 2 * PI;
}

/** The reader of each extension. */
const std::map<std::string, void (*)(const std::string&, MeshFile&)> READERS{{".obj", ReadObj},
                                                                             {".ply", ReadPly},
                                                                             {".stl", ReadStl},
                                                                             {".dae", ReadCollada},
                                                                             {".gltf", ReadGltf},
                                                                             {".glb", ReadGlb}};

/** Puts a mesh's faces in a scene. */
class MeshBuilder
{
  public:
    MeshBuilder(const MeshFile& file, const MeshImport& import, SceneContent& content)
        : m_file(file),
          m_import(import),
          m_transform(import.GetTransform(file.up)),
          m_content(content)
    {
    }

    /** @return the number of zero-area faces */
    size_t Build();

  private:
    const Ptr<ThzMaterial>& GetMaterial(const std::string& name);
    std::vector<Vec3> GetCorners();
    std::vector<Vec3> GetNormals() const;
    bool AddFace(const Ptr<ThzMaterial>& material);

    const MeshFile& m_file;
    const MeshImport& m_import;
    Transform m_transform;
    SceneContent& m_content;
    size_t m_face{0};                                //!< the one in hand
    std::map<std::string, Ptr<ThzMaterial>> m_known; //!< by the file's names
    std::vector<std::string> m_unmapped;             //!< names that became plaster
    bool m_isBent{false};                            //!< a quadrilateral has been reported
    Bounds m_bounds;                                 //!< in the file's coordinates
};

size_t
MeshBuilder::Build()
{
    size_t dropped = 0;
    for (m_face = 0; m_face < m_file.faces.size(); ++m_face)
    {
        dropped += AddFace(GetMaterial(*m_file.faces[m_face].material)) ? 0 : 1;
    }
    const std::string& path = m_file.path;
    std::vector<std::string> names;
    for (const auto& [name, line] : m_file.materials)
    {
        names.push_back(name);
    }
    m_import.CheckNames(names);
    if (!m_unmapped.empty())
    {
        WarnOnce("materials of " + path,
                 Text(path,
                      m_unmapped == std::vector<std::string>{""}
                          ? ": faces with no material"
                          : ": the unmapped materials " + ListQuoted(m_unmapped),
                      " are taken as plaster; to choose, list the mesh in a scene file"));
    }
    if (m_bounds.GetReach() * Length(m_transform.x) > COARSE_REACH &&
        m_bounds.GetReach() > 10 * m_bounds.GetSize())
    {
        WarnOnce("precision of " + path,
                 path + ": the mesh is so far from its origin that single precision moves its "
                        "vertices by over 1 mm; export it near the origin, and give an offset");
    }
    return dropped;
}

const Ptr<ThzMaterial>&
MeshBuilder::GetMaterial(const std::string& name)
{
    Ptr<ThzMaterial>& material = m_known[name];
    material = material ? material : m_import.Map(name);
    material = material ? material : m_content.FindMaterial(name);
    material = material ? material : m_content.FindMaterial(GetPlainName(name));
    if (!material && m_import.isAlone)
    {
        m_unmapped.push_back(name);
        material = m_content.FindMaterial("plaster");
    }
    if (!material)
    {
        const uint32_t line = m_file.materials.at(name);
        Fail(line > 0 ? Text(m_file.path, ":", line) : m_file.GetPlace(m_face),
             name.empty() ? ": a face has no material; give the mesh a \"material\""
                          : ": the material " + Quote(name) +
                                " is unmapped; give it in \"materials\", or give a \"material\"",
             ", one of: ",
             m_content.ListMaterials());
    }
    return material;
}

/** @return those of the face in hand, in the scene's coordinates */
std::vector<Vec3>
MeshBuilder::GetCorners()
{
    const MeshFile::Face& face = m_file.faces[m_face];
    std::vector<Vec3> corners(face.count);
    for (size_t i = 0; i < corners.size(); ++i)
    {
        const uint32_t vertex = m_file.corners[face.first + i].vertex;
        if (vertex >= m_file.vertices.size())
        {
            Fail(m_file.GetPlace(m_face),
                 Text(": a face names the vertex ", int32_t(vertex), ", but there are only "),
                 m_file.vertices.size());
        }
        m_bounds.Add(m_file.vertices[vertex]);
        corners[i] = m_transform(m_file.vertices[vertex]);
        if (!IsInRange(corners[i]))
        {
            CheckPoint(corners[i], m_file.GetPlace(m_face));
        }
    }
    return corners;
}

/** @return those at the corners of the face in hand, in the scene's coordinates; all 0 if flat */
std::vector<Vec3>
MeshBuilder::GetNormals() const
{
    const MeshFile::Face& face = m_file.faces[m_face];
    std::vector<Vec3> normals(face.count);
    for (size_t i = 0; i < normals.size() && !m_import.isFlat; ++i)
    {
        const uint32_t index = m_file.corners[face.first + i].normal;
        const bool isThere = index < m_file.normals.size();
        normals[i] = isThere ? m_transform.TurnNormal(m_file.normals[index]) : Vec3{};
        const bool isBad =
            isThere ? !std::isfinite(Length(normals[i])) : index != MeshFile::NO_NORMAL;
        if (isBad)
        {
            WarnOnce("normals of " + m_file.path,
                     m_file.GetPlace(m_face) + ": a normal is missing or not a number; this face, "
                                               "and any others like it, are taken as flat");
        }
        if (isBad || normals[i] == Vec3{})
        {
            return std::vector<Vec3>(face.count);
        }
    }
    return normals;
}

/** Add the face in hand. @return false if it has no area */
bool
MeshBuilder::AddFace(const Ptr<ThzMaterial>& material)
{
    Shapes& shapes = m_content.shapes;
    std::vector<Vec3> corners = GetCorners();
    std::vector<Vec3> normals = GetNormals();
    // Modellers leave quadrilaterals a little bent, which triangles follow.
    if (corners.size() == 4 && !IsFan(corners))
    {
        std::rotate(corners.begin(), corners.begin() + 1, corners.end());
        std::rotate(normals.begin(), normals.begin() + 1, normals.end());
    }
    if (const Vec3 normal = Unit(GetAreaVector(corners.data(), corners.size()));
        corners.size() == 4 && !m_isBent &&
        std::abs(Dot(corners[1] - corners[0], normal)) > BEND * Length(corners[2] - corners[0]))
    {
        m_isBent = true;
        WarnOnce("bent faces of " + m_file.path,
                 m_file.GetPlace(m_face) + ": a face is not planar; it, and any others like it, "
                                           "are cut into triangles");
    }
    if (corners.size() > 3 && !IsFan(corners))
    {
        shapes.AddPolygon(corners, material, m_file.GetPlace(m_face), Role::MESH);
        return true;
    }
    shapes.CheckRoomFor(corners.size() - 2, m_file.path);
    bool hasArea = false;
    for (size_t i = 2; i < corners.size(); ++i)
    {
        hasArea = shapes.AddTriangle({corners[0], corners[i - 1], corners[i]},
                                     material,
                                     {normals[0], normals[i - 1], normals[i]}) ||
                  hasArea;
    }
    return hasArea;
}

} // namespace

void
MeshImport::Place(double scale, const std::string& upAxis, const Vec3& offset)
{
    if (!(scale >= 1e-9 && scale <= 1e6))
    {
        Fail("the scale is ", scale, "; allowed: 1e-9 to 1e6 m for each unit of the file");
    }
    CheckPoint(offset, "the offset");
    up = Lower(upAxis);
    if (!up.empty() && up != "x" && up != "y" && up != "z")
    {
        Fail("the up axis is ", Quote(up), "; allowed: x, y, z");
    }
    transform = Transform::Shift(offset).After(Transform::Scale({scale, scale, scale}));
}

Transform
MeshImport::GetTransform(const std::string& statedUp) const
{
    // Each is a turn, so that the scene is not mirrored.
    const auto [x, y, z, shift] = Transform();
    const std::string& axis = up.empty() ? statedUp : up;
    return axis == "z"
               ? transform
               : transform.After(axis == "y" ? Transform{x, z, -y, {}} : Transform{z, y, -x, {}});
}

Ptr<ThzMaterial>
MeshImport::Map(const std::string& name) const
{
    const auto found = materials.find(name);
    return found != materials.end() ? found->second : material;
}

void
MeshImport::CheckNames(const std::vector<std::string>& names) const
{
    for (const auto& [name, mapped] : materials)
    {
        if (std::find(names.begin(), names.end(), name) == names.end())
        {
            Fail(path,
                 ": has no material ",
                 Quote(name),
                 " to map; it has ",
                 names == std::vector<std::string>{""} ? "none" : ListQuoted(names));
        }
    }
}

std::string
GetExtension(const std::string& path)
{
    return Lower(std::filesystem::path(path).extension().string());
}

bool
IsMeshExtension(const std::string& type)
{
    return READERS.count(type) > 0;
}

std::string
GetPlainName(const std::string& name)
{
    std::string plain = name.substr(0, name.find('.'));
    for (const std::string prefix : {"mat-", "itu_"})
    {
        plain.erase(0, Lower(plain.substr(0, prefix.size())) == prefix ? prefix.size() : 0);
    }
    return plain;
}

size_t
AddMesh(const MeshFile& file, const MeshImport& import, SceneContent& content)
{
    return MeshBuilder(file, import, content).Build();
}

size_t
ReadMesh(const MeshImport& import, SceneContent& content)
{
    MeshFile file;
    file.path = import.path;
    const std::string type = GetExtension(file.path);
    if (type == ".amf")
    {
        file.Refuse("AMF is not read, since Assimp crashes on it; convert it to OBJ or STL, as "
                    "with File > Export in FreeCAD or PrusaSlicer");
    }
    if (!IsMeshExtension(type))
    {
        file.Refuse("not a known kind of mesh; allowed: ", MESH_EXTENSIONS);
    }
    READERS.at(type)(ReadFile(file.path, MAX_MESH_BYTES), file);
    if (file.faces.empty())
    {
        Fail(file.path, ": holds no faces; it is empty, cut off, or of another format");
    }
    if (file.mayHaveYUp && import.up.empty())
    {
        WarnOnce("up axis of " + file.path,
                 file.path + ": is read with z up, but Blender writes OBJ with y up unless told "
                             "otherwise; to choose, give the mesh \"up\": \"y\" or \"z\" in a "
                             "scene file");
    }
    return AddMesh(file, import, content);
}

void
ImportFile(const MeshImport& import, SceneContent& content)
{
    const size_t dropped = GetExtension(import.path) == ".xml" ? ReadSionna(import, content)
                                                               : ReadMesh(import, content);
    if (dropped > 0)
    {
        WarnOnce("no area in " + import.path,
                 Text(import.path, ": zero-area triangles dropped: ", dropped));
    }
}

} // namespace ns3::thz
