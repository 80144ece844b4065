// SPDX-License-Identifier: GPL-2.0-only

#include "thz-scene.h"

#include "core/message.h"
#include "geometry/geometry.h"
#include "scene/enclosures.h"
#include "scene/import/mesh.h"
#include "scene/reflector.h"
#include "scene/screen.h"

#include "ns3/building-list.h"
#include "ns3/building.h"
#include "ns3/object-vector.h"
#include "ns3/string.h"

namespace ns3
{

NS_OBJECT_ENSURE_REGISTERED(ThzScene);

namespace
{

constexpr double SUSPECT_WIDTH = 500; //!< a wider scene may be in millimetres, m

void
HintAtUnits(const thz::Bounds& bounds, const std::string& name)
{
    const thz::Vec3 size = bounds.max - bounds.min;
    const double width = std::max({size.x, size.y, size.z});
    const bool isCity = size.z > 2 && size.z < SUSPECT_WIDTH; // a room in millimetres is taller
    if (width > SUSPECT_WIDTH && !isCity)
    {
        thz::WarnOnce("units of " + name,
                      thz::Text(name,
                                ": the scene is ",
                                width,
                                " m wide. Lengths are metres; if these are millimetres, divide "
                                "them by 1000, or give the mesh \"scale\": 0.001 in a scene file"));
    }
}

std::string
GetWallMaterial(Building::ExtWallsType_t type)
{
    return type == Building::Wood ? "wood"
                                  : (type == Building::StoneBlocks ? "marble" : "concrete");
}

} // namespace

TypeId
ThzScene::GetTypeId()
{
    static TypeId tid =
        TypeId("ns3::ThzScene")
            .SetParent<Object>()
            .SetGroupName("Terahertz")
            .AddConstructor<ThzScene>()
            .AddAttribute(
                "File",
                "A scene file (JSON), a mesh (OBJ, PLY, STL, Collada, glTF), a Sionna XML "
                "file, or a built-in scene: office, data-centre, street, thesis-room, "
                "moldovan-room.",
                StringValue(""),
                MakeStringAccessor(&ThzScene::SetFile, &ThzScene::GetFile),
                MakeStringChecker())
            .AddAttribute(
                "Materials",
                "The scene's materials, in the order of their names.",
                ObjectVectorValue(),
                MakeObjectVectorAccessor(&ThzScene::GetMaterialAt, &ThzScene::CountMaterials),
                MakeObjectVectorChecker<ThzMaterial>())
            .AddAttribute(
                "Blockers",
                "The file's blockers, and then those that were added.",
                ObjectVectorValue(),
                MakeObjectVectorAccessor(&ThzScene::GetBlockerAt, &ThzScene::CountBlockers),
                MakeObjectVectorChecker<ThzBlocker>())
            .AddAttribute(
                "Reflectors",
                "The file's reconfigurable surfaces, and then those that were added.",
                ObjectVectorValue(),
                MakeObjectVectorAccessor(&ThzScene::GetReflectorAt, &ThzScene::CountReflectors),
                MakeObjectVectorChecker<ThzReflector>());
    return tid;
}

ThzScene::ThzScene()
    : m_read(std::make_unique<thz::SceneContent>()),
      m_added(std::make_unique<thz::SceneContent>())
{
}

ThzScene::~ThzScene() = default;

void
ThzScene::DoDispose()
{
    *m_read = {};
    *m_added = {};
    NotifyReshaped();
    Object::DoDispose();
}

void
ThzScene::SetFile(std::string name)
{
    auto content = std::make_unique<thz::SceneContent>();
    content->materials = m_added->materials;
    if (!name.empty())
    {
        thz::ReadScene(name, *content);
        m_added->shapes.CheckRoomFor(content->shapes.polygons.size(), name);
        HintAtUnits(content->shapes.bounds, name);
    }
    m_file = name;
    m_read = std::move(content);
    NotifyReshaped();
}

std::string
ThzScene::GetFile() const
{
    return m_file;
}

size_t
ThzScene::CountMaterials() const
{
    return m_read->materials.size();
}

Ptr<ThzMaterial>
ThzScene::GetMaterialAt(size_t index) const
{
    return std::next(m_read->materials.begin(), index)->second;
}

size_t
ThzScene::CountBlockers() const
{
    return m_read->blockers.size() + m_added->blockers.size();
}

Ptr<ThzBlocker>
ThzScene::GetBlockerAt(size_t index) const
{
    const size_t read = m_read->blockers.size();
    return index < read ? m_read->blockers[index] : m_added->blockers.at(index - read);
}

size_t
ThzScene::CountReflectors() const
{
    return m_read->reflectors.size() + m_added->reflectors.size();
}

Ptr<ThzReflector>
ThzScene::GetReflectorAt(size_t index) const
{
    const size_t read = m_read->reflectors.size();
    return index < read ? m_read->reflectors[index] : m_added->reflectors.at(index - read);
}

void
ThzScene::GetReflectors(std::vector<thz::Reflector>& reflectors) const
{
    reflectors.clear();
    for (size_t i = 0; i < CountReflectors(); ++i)
    {
        reflectors.push_back(GetReflectorAt(i)->GetState());
    }
}

Ptr<ThzReflector>
ThzScene::AddReflector(const Vector& center, const Vector& normal, double width, double height)
{
    const auto reflector = CreateObject<ThzReflector>(center, normal, width, height);
    m_added->AddReflector(reflector, "ThzScene::AddReflector");
    NotifyReshaped();
    return reflector;
}

void
ThzScene::NotifyReshaped()
{
    m_geometry.reset();
    m_enclosures.reset();
    NotifyChanged();
}

void
ThzScene::Append(const thz::Shapes& shapes, const std::string& place)
{
    m_read->shapes.CheckRoomFor(m_added->shapes.polygons.size() + shapes.polygons.size(), place);
    m_added->shapes.Append(shapes, place);
    NotifyReshaped();
}

Ptr<ThzMaterial>
ThzScene::Resolve(const std::string& name, const std::string& place)
{
    // m_read knows every name; m_added keeps those that must outlast the file.
    const Ptr<ThzMaterial> material = m_read->GetMaterial(name, place);
    return m_added->materials[m_read->GetKey(name)] = material;
}

Ptr<ThzMaterial>
ThzScene::GetMaterial(const std::string& name)
{
    // What a file has brought goes with that file.
    const auto known = m_read->materials.find(m_read->GetKey(name));
    return known != m_read->materials.end() ? known->second
                                            : Resolve(name, "ThzScene::GetMaterial");
}

void
ThzScene::SetMaterial(const std::string& name, Ptr<ThzMaterial> material)
{
    if (!material || name.empty())
    {
        thz::Fail("ThzScene::SetMaterial: needs a name and a material");
    }
    const std::string key = m_read->GetKey(name);
    const Ptr<ThzMaterial> old = m_read->materials[key];
    for (const auto& [other, same] : m_read->materials)
    {
        const auto hasFaces = [&old](const thz::SceneContent& content) {
            const auto& used = content.shapes.materials;
            return std::find(used.begin(), used.end(), old) != used.end();
        };
        if (same == old && other != key && old != material &&
            (hasFaces(*m_read) || hasFaces(*m_added)))
        {
            thz::Fail("ThzScene::SetMaterial: '",
                      name,
                      "' and '",
                      other,
                      "' are one object, so their faces cannot change apart; give each its own");
        }
    }
    for (thz::SceneContent* content : {m_read.get(), m_added.get()})
    {
        content->materials[key] = material;
        content->shapes.Replace(old, material);
    }
    NotifyReshaped();
}

void
ThzScene::AddRoom(const Vector& min,
                  const Vector& max,
                  const std::string& material,
                  const std::string& floor,
                  const std::string& ceiling)
{
    const std::string place = "ThzScene::AddRoom";
    const thz::Lining lining{Resolve(material, place),
                             Resolve(floor.empty() ? material : floor, place),
                             Resolve(ceiling.empty() ? material : ceiling, place)};
    m_added->shapes.AddBox({thz::ToVec3(min), thz::ToVec3(max)}, lining, thz::Role::ROOM, place);
    NotifyReshaped();
}

void
ThzScene::AddBox(const Vector& min, const Vector& max, const std::string& material)
{
    const std::string place = "ThzScene::AddBox";
    const thz::Lining lining{Resolve(material, place), nullptr, nullptr};
    m_added->shapes.AddBox({thz::ToVec3(min), thz::ToVec3(max)}, lining, thz::Role::SOLID, place);
    NotifyReshaped();
}

void
ThzScene::AddPolygon(const std::vector<Vector>& vertices, const std::string& material)
{
    const std::string place = "ThzScene::AddPolygon";
    std::vector<thz::Vec3> corners(vertices.size());
    std::transform(vertices.begin(), vertices.end(), corners.begin(), thz::ToVec3);
    m_added->shapes.AddPolygon(corners, Resolve(material, place), place);
    NotifyReshaped();
}

void
ThzScene::AddMesh(const std::string& file, const MeshOptions& options)
{
    const std::string place = "ThzScene::AddMesh";
    thz::MeshImport import;
    import.path = file;
    import.material = options.material.empty() ? nullptr : Resolve(options.material, place);
    for (const auto& [theirs, ours] : options.materials)
    {
        import.materials[theirs] = Resolve(ours, place);
    }
    thz::SceneContent mesh;
    mesh.materials = m_read->materials;
    thz::AtPlace(place, [&] {
        import.Place(options.scale, options.up, thz::ToVec3(options.offset));
        thz::ImportFile(import, mesh);
    });
    Append(mesh.shapes, place);
    m_read->materials = mesh.materials;
    for (const auto& [name, material] : mesh.materials)
    {
        const auto& used = mesh.shapes.materials;
        if (std::find(used.begin(), used.end(), material) != used.end())
        {
            m_added->materials[name] = material;
        }
    }
}

void
ThzScene::AddMesh(const std::string& file, const std::string& material)
{
    MeshOptions options;
    options.material = material;
    AddMesh(file, options);
}

void
ThzScene::AddBuilding(Ptr<const Building> building,
                      const std::string& outerWalls,
                      const std::string& innerWalls,
                      const std::string& floors)
{
    if (!building)
    {
        thz::Fail("ThzScene::AddBuilding: the building is null");
    }
    const std::string place = thz::Text("ThzScene::AddBuilding: building ", building->GetId());
    const Box box = building->GetBoundaries();
    const thz::Vec3 a{box.xMin, box.yMin, box.zMin};
    const thz::Vec3 b{box.xMax, box.yMax, box.zMax};
    const auto outer =
        Resolve(outerWalls.empty() ? GetWallMaterial(building->GetExtWallsType()) : outerWalls,
                place);
    const auto inner = Resolve(innerWalls, place);
    const auto slab = Resolve(floors, place);

    thz::Shapes shapes;
    shapes.AddBox({a, b}, {outer, slab, slab}, thz::Role::ROOM, place);
    const thz::Vec3 x{b.x - a.x, 0, 0};
    const thz::Vec3 y{0, b.y - a.y, 0};
    const thz::Vec3 z{0, 0, b.z - a.z};
    const auto divide = [&](int parts, auto along, auto u, auto v, const auto& material) {
        for (int i = 1; i < parts; ++i)
        {
            const thz::Vec3 p = a + double(i) / parts * along;
            shapes.AddPolygon({p, p + u, p + u + v, p + v}, material, place);
        }
    };
    divide(building->GetNRoomsX(), x, y, z, inner);
    divide(building->GetNRoomsY(), y, x, z, inner);
    divide(building->GetNFloors(), z, x, y, slab);
    Append(shapes, place);
}

void
ThzScene::AddBuildings()
{
    std::for_each(BuildingList::Begin(), BuildingList::End(), [this](Ptr<Building> building) {
        AddBuilding(building);
    });
}

void
ThzScene::AddBlocker(Ptr<ThzBlocker> blocker)
{
    auto& blockers = m_added->blockers;
    if (!blocker || std::find(blockers.begin(), blockers.end(), blocker) != blockers.end())
    {
        thz::Fail("ThzScene::AddBlocker: the blocker is ", blocker ? "already there" : "null");
    }
    blockers.push_back(blocker);
    NotifyChanged();
}

void
ThzScene::RemoveBlocker(Ptr<ThzBlocker> blocker)
{
    auto& blockers = m_added->blockers;
    const auto found = std::find(blockers.begin(), blockers.end(), blocker);
    if (found == blockers.end())
    {
        thz::Fail("ThzScene::RemoveBlocker: the blocker is not in this scene");
    }
    blockers.erase(found);
    NotifyChanged();
}

Box
ThzScene::GetBounds() const
{
    thz::Bounds bounds = m_read->shapes.bounds;
    bounds.Add(m_added->shapes.bounds);
    const auto& [a, b] = bounds;
    return a.x <= b.x ? Box(a.x, b.x, a.y, b.y, a.z, b.z) : Box(0, 0, 0, 0, 0, 0);
}

bool
ThzScene::IsInsideSolid(const Vector& point) const
{
    return GetGeometry().IsInsideSolid(thz::ToVec3(point)) ||
           GetEnclosures().Find(thz::ToVec3(point)).size() > GetEnclosures().GetRoomDepth();
}

std::vector<std::array<Vector, 2>>
ThzScene::GetOutline(double height) const
{
    std::vector<std::array<Vector, 2>> outline;
    for (const auto& [from, to] : GetGeometry().GetOutline(height))
    {
        outline.push_back({thz::ToVector(from), thz::ToVector(to)});
    }
    return outline;
}

uint64_t
ThzScene::GetRevision() const
{
    uint64_t revision = ThzRevised::GetRevision();
    for (const thz::SceneContent* content : {m_read.get(), m_added.get()})
    {
        for (const Ptr<ThzMaterial>& material : content->shapes.materials)
        {
            revision = std::max(revision, material->GetRevision());
        }
    }
    return revision;
}

const thz::Geometry&
ThzScene::GetGeometry() const
{
    const uint64_t revision = GetRevision();
    if (m_geometry && m_checked == revision)
    {
        return *m_geometry;
    }
    std::vector<bool> absorbersAndSlabs;
    for (const thz::SceneContent* content : {m_read.get(), m_added.get()})
    {
        for (const Ptr<ThzMaterial>& material : content->shapes.materials)
        {
            material->Check();
            absorbersAndSlabs.push_back(material->IsAbsorber());
            absorbersAndSlabs.push_back(material->GetThickness() > 0);
        }
    }
    if (!m_geometry || absorbersAndSlabs != m_absorbersAndSlabs)
    {
        thz::Shapes shapes = m_read->shapes;
        shapes.Append(m_added->shapes, "ThzScene");
        HintAtUnits(m_added->shapes.bounds, "ThzScene");
        m_geometry = std::make_unique<thz::Geometry>(shapes);
        m_absorbersAndSlabs = absorbersAndSlabs;
    }
    m_checked = revision;
    return *m_geometry;
}

const thz::Enclosures&
ThzScene::GetEnclosures() const
{
    if (!m_enclosures)
    {
        thz::Shapes shapes = m_read->shapes;
        shapes.Append(m_added->shapes, "ThzScene");
        m_enclosures = std::make_unique<thz::Enclosures>(shapes, GetGeometry());
    }
    return *m_enclosures;
}

void
ThzScene::GetScreens(std::vector<thz::Screen>& screens) const
{
    screens.clear();
    for (const thz::SceneContent* content : {m_read.get(), m_added.get()})
    {
        for (const Ptr<ThzBlocker>& blocker : content->blockers)
        {
            screens.push_back(blocker->GetScreen());
        }
    }
}

} // namespace ns3
