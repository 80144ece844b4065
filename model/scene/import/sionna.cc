// SPDX-License-Identifier: GPL-2.0-only

#include "core/message.h"
#include "io/json.h"
#include "io/text-file.h"
#include "scene/import/mesh.h"
#include "scene/import/mitsuba-file.h"
#include "scene/import/mitsuba-shapes.h"
#include "scene/import/sionna-material.h"

#include <filesystem>

namespace ns3::thz
{

namespace
{

/** Elements that only a renderer needs, or that are read elsewhere. */
constexpr std::string_view IGNORED =
    " default bsdf alias path integrator sensor emitter texture medium phase volume rgb spectrum ";

/** See ReadSionna(). */
class SionnaReader
{
  public:
    SionnaReader(const MeshImport& import, SceneContent& content)
        : m_import(import),
          m_content(content),
          m_root(ReadMitsubaFile(import.path))
    {
    }

    size_t Read();

  private:
    void AddIds(const Xml& element);
    const Xml& Follow(const Xml& reference, const std::string& tag) const;
    const Xml* FindBsdf(const Xml& shape) const;
    Ptr<ThzMaterial> GetMaterial(const Xml& shape);
    std::string FindFile(const Xml& name) const;
    void AddGroup(const Xml& group, const Transform& transform, bool isInstance);
    void AddShape(const Xml& shape, const Transform& transform);

    const MeshImport& m_import;
    SceneContent& m_content;
    Xml m_root;
    std::map<std::pair<std::string, std::string>, const Xml*> m_targets; //!< by tag and id
    std::map<const Xml*, Ptr<ThzMaterial>> m_materials;                  //!< of the bsdfs in use
    size_t m_shapes{0};                                                  //!< those added so far
    size_t m_dropped{0};                                                 //!< faces with no area
};

size_t
SionnaReader::Read()
{
    AddIds(m_root);
    std::vector<std::string> names;
    for (const auto& [key, element] : m_targets)
    {
        names.insert(names.end(), key.first == "bsdf" ? 1 : 0, key.second);
    }
    m_import.CheckNames(names);
    AddGroup(m_root, m_import.GetTransform("z"), false);
    if (m_shapes == 0)
    {
        WarnOnce("no shapes in " + m_import.path, m_import.path + ": holds no shape");
    }
    return m_dropped;
}

void
SionnaReader::AddIds(const Xml& element)
{
    for (const Xml& child : element.children)
    {
        AddIds(child);
        if (child.tag == "alias" && m_targets.count({"bsdf", child["id"]}) > 0)
        {
            m_targets[{"bsdf", child["as"]}] = m_targets[{"bsdf", child["id"]}];
        }
    }
    if (element.tag == "bsdf" && !element["id"].empty())
    {
        m_targets[{"bsdf", element["id"]}] = &element;
    }
    else if (element["type"] == "shapegroup")
    {
        m_targets[{"shapegroup", element["id"]}] = &element;
    }
}

const Xml&
SionnaReader::Follow(const Xml& reference, const std::string& tag) const
{
    const auto found = m_targets.find({tag, reference["id"]});
    if (found == m_targets.end())
    {
        Fail(reference.GetPlace(), ": no ", tag, " has the id ", Quote(reference["id"]));
    }
    return *found->second;
}

const Xml*
SionnaReader::FindBsdf(const Xml& shape) const
{
    for (const Xml& child : shape.children)
    {
        if (child.tag == "bsdf")
        {
            return &child;
        }
        if (child.tag == "ref" && (child["name"].empty() || child["name"] == "bsdf"))
        {
            return &Follow(child, "bsdf");
        }
    }
    return nullptr;
}

Ptr<ThzMaterial>
SionnaReader::GetMaterial(const Xml& shape)
{
    const Xml* bsdf = FindBsdf(shape);
    Ptr<ThzMaterial>& material = m_materials[bsdf];
    material = material ? material : (bsdf ? m_import.Map((*bsdf)["id"]) : m_import.material);
    if (!material && !bsdf)
    {
        Fail(shape.GetPlace(), ": the shape has no material; give it a bsdf");
    }
    material = material ? material : ReadSionnaMaterial(*bsdf, m_content);
    if (m_materials.size() > MAX_MATERIALS)
    {
        Fail(shape.GetPlace(), ": too many materials; the limit is ", MAX_MATERIALS);
    }
    return material;
}

/** @return a mesh's path: beside the scene, in a folder that "path" adds, or beside its own XML */
std::string
SionnaReader::FindFile(const Xml& name) const
{
    std::error_code ignored;
    std::string path = GetPathBeside(m_import.path, name["value"]);
    for (auto other = m_root.children.begin();
         other != m_root.children.end() && !std::filesystem::exists(path, ignored);
         ++other)
    {
        if (other->tag == "path")
        {
            path = GetPathBeside(*other->file, (*other)["value"] + "/" + name["value"]);
        }
    }
    return std::filesystem::exists(path, ignored) ? path : GetPathBeside(*name.file, name["value"]);
}

void
SionnaReader::AddGroup(const Xml& group, const Transform& transform, bool isInstance)
{
    for (const Xml& child : group.children)
    {
        const std::string type = child["type"];
        if (child.tag != "shape")
        {
            if (IGNORED.find(" " + child.tag + " ") == std::string_view::npos)
            {
                WarnOnce(
                    *child.file + " " + child.tag,
                    Text(child.GetPlace(), ": the element ", Quote(child.tag), " is not read"));
            }
        }
        else if (type == "merge")
        {
            AddGroup(child, transform, isInstance);
        }
        else if (type == "instance" && !isInstance && child.Find("ref"))
        {
            WarnOfOtherProperties(child, {"to_world"});
            AddGroup(Follow(*child.Find("ref"), "shapegroup"),
                     transform.After(GetToWorld(child)),
                     true);
        }
        else if (type != "shapegroup" || isInstance)
        {
            AddShape(child, transform.After(GetToWorld(child)));
        }
    }
}

void
SionnaReader::AddShape(const Xml& shape, const Transform& transform)
{
    const std::string type = shape["type"];
    const Xml* name = FindProperty(shape, "filename");
    const auto faces = TessellateShape(shape);
    if (!faces && type != "rectangle" && (!name || (type != "ply" && type != "obj")))
    {
        Fail(shape.GetPlace(),
             ": cannot read this shape of type " + Quote(type),
             "; allowed: ply and obj with a filename, rectangle, cube, disk, cylinder, sphere, "
             "and an instance with a ref to a shapegroup of these");
    }
    Shapes().CheckRoomFor(++m_shapes, shape.GetPlace());
    WarnOfOtherProperties(shape,
                          {"filename",
                           "to_world",
                           "face_normals",
                           "flip_normals",
                           "flip_tex_coords",
                           "center",
                           "radius",
                           "p0",
                           "p1"});
    const Xml* flat = FindProperty(shape, "face_normals");
    MeshImport mesh;
    mesh.transform = transform;
    mesh.up = "z";
    mesh.material = GetMaterial(shape);
    mesh.isFlat = flat && Lower((*flat)["value"]) == "true";
    if (faces)
    {
        m_dropped += AddMesh(*faces, mesh, m_content);
    }
    else if (type == "rectangle")
    {
        const Transform& t = transform;
        const std::vector<Vec3> corners{t({-1, -1, 0}), t({1, -1, 0}), t({1, 1, 0}), t({-1, 1, 0})};
        m_content.shapes.AddPolygon(corners, mesh.material, shape.GetPlace(), Role::MESH);
    }
    else
    {
        mesh.path = FindFile(*name);
        AtPlace(name->GetPlace(), [&] { m_dropped += ReadMesh(mesh, m_content); });
    }
}

} // namespace

size_t
ReadSionna(const MeshImport& import, SceneContent& content)
{
    return SionnaReader(import, content).Read();
}

} // namespace ns3::thz
