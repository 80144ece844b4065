// SPDX-License-Identifier: GPL-2.0-only

#ifndef THZ_SCENE_H
#define THZ_SCENE_H

#include "thz-blocker.h"
#include "thz-reflector.h"

#include "ns3/box.h"
#include "ns3/object.h"
#include "ns3/thz-material.h"
#include "ns3/thz-revised.h"

#include <array>
#include <map>
#include <memory>
#include <string>
#include <vector>

namespace ns3
{

class Building;

namespace thz
{
class Enclosures;
class Geometry;
struct SceneContent;
struct Screen;
class Shapes;
} // namespace thz

/**
 * @ingroup terahertz-scene
 * The walls, furniture and people round the links. Lengths are in metres, and z is up.
 *
 * A scene holds what its attribute File names and what the methods below add. A material is named
 * as in a file: one that the file or SetMaterial() defines, or a built-in one. Bad input throws
 * ThzError and leaves the scene as it was.
 *
 * Faces have two sides, and their normals do not matter. All that one material covers of one plane
 * is one face, however it was cut into triangles. Polygons and triangles within 0.1 mm of one plane
 * are in it, or within 0.001 % of the scene's size if that is less. Where faces coincide:
 * - A polygon covers anything else. Of two polygons, or two triangles, the later one counts.
 * - At a wall that two rooms share, each room sees its own material. A wave crosses both, or one
 *   slab if they are the same.
 * - A box against an opaque wall or floor yields to it. Against a wall with a thickness, a wave
 *   crosses both.
 *
 * A path that meets an edge, a seam or a corner exactly counts once. Such ties are decided as if
 * the ends were moved by about 10 nm in a room, or by up to 0.1 mm among rounded, slanted faces. An
 * end that lies in a face's plane does not reflect in it, and is not blocked by it. It reaches both
 * sides of a wall or a mesh, but not the inside of a box.
 *
 * A building's outer walls are wood, concrete or, for stone blocks, marble. One scene serves one
 * thread at a time; scenes made in the main thread may then run in a thread each.
 */
class ThzScene : public Object, public ThzRevised
{
  public:
    /** How AddMesh() reads a file. */
    struct MeshOptions
    {
        std::map<std::string, std::string> materials; //!< our name for each of the file's
        std::string material; //!< for the others; if empty, their names must be ours
        double scale{1};      //!< metres in one unit of the file
        std::string up;       //!< the file's up axis, "x", "y" or "z"; if empty, z, but y in glTF
        Vector offset;        //!< where the file's origin goes
    };

    /** @return the TypeId */
    static TypeId GetTypeId();

    ThzScene();
    ~ThzScene() override;

    /**
     * Add the six faces of a room.
     * @param min the least corner
     * @param max the greatest corner
     * @param material the walls' material
     * @param floor the floor's, if it differs
     * @param ceiling the ceiling's, if it differs
     */
    void AddRoom(const Vector& min,
                 const Vector& max,
                 const std::string& material,
                 const std::string& floor = "",
                 const std::string& ceiling = "");

    /**
     * Add a solid, such as a piece of furniture.
     * @param min the least corner
     * @param max the greatest corner
     * @param material its material
     */
    void AddBox(const Vector& min, const Vector& max, const std::string& material);

    /**
     * Add a planar polygon, convex or not. It covers what else lies in its plane, as a window does.
     * @param vertices in order round its outline, either way
     * @param material its material
     */
    void AddPolygon(const std::vector<Vector>& vertices, const std::string& material);

    /**
     * Add the faces of an OBJ, PLY, STL, glTF or Sionna XML file.
     * @param file its path
     * @param options its materials and its place
     */
    void AddMesh(const std::string& file, const MeshOptions& options);

    /**
     * The same, for a file in metres.
     * @param file its path
     * @param material of all its faces; if empty, the file's names must be ours
     */
    void AddMesh(const std::string& file, const std::string& material = "");

    /**
     * Add an ns-3 building as it stands now: its shell, and the floors and walls between its rooms.
     * @param building the building
     * @param outerWalls a material, or empty for the one that its ExternalWallsType suggests
     * @param innerWalls the material between rooms
     * @param floors the material of the floors and the roof
     */
    void AddBuilding(Ptr<const Building> building,
                     const std::string& outerWalls = "",
                     const std::string& innerWalls = "plasterboard",
                     const std::string& floors = "concrete");

    /** Call AddBuilding() for each building in the BuildingList. */
    void AddBuildings();

    /**
     * Add a reconfigurable surface. Like a polygon, it covers what else lies in its plane. Nothing
     * passes through it, and its back absorbs.
     * @param center its middle
     * @param normal where it faces
     * @param width along its level side
     * @param height along the other
     * @return the surface, which is a mirror until it is set
     */
    Ptr<ThzReflector> AddReflector(const Vector& center,
                                   const Vector& normal,
                                   double width,
                                   double height);

    /** @param blocker a person, who is followed from now on */
    void AddBlocker(Ptr<ThzBlocker> blocker);

    /** @param blocker one that was added */
    void RemoveBlocker(Ptr<ThzBlocker> blocker);

    /**
     * Define a material's name. Faces that already use the name change to the new material.
     * @param name any name
     * @param material the material
     */
    void SetMaterial(const std::string& name, Ptr<ThzMaterial> material);

    /**
     * @param name a material of this scene, or a built-in one
     * @return this scene's object for it: setting its attributes changes the scene
     */
    Ptr<ThzMaterial> GetMaterial(const std::string& name);

    /** @return the least box round all faces; all zero if there are none */
    Box GetBounds() const;

    /**
     * @param point any point
     * @return whether it is strictly inside a box, or a closed mesh that is not a room
     */
    bool IsInsideSolid(const Vector& point) const;

    /**
     * @param height where to cut the scene
     * @return the ends of the segments in which faces meet that level, for drawing a plan
     */
    std::vector<std::array<Vector, 2>> GetOutline(double height) const;

    /** @return the newest revision of the scene and its materials; a blocker's moves do not count
     */
    uint64_t GetRevision() const override;

    /**
     * @internal
     * @return the faces, valid until the revision changes
     */
    const thz::Geometry& GetGeometry() const;

    /**
     * @internal
     * @return the insides of the meshes, valid until the faces change
     */
    const thz::Enclosures& GetEnclosures() const;

    /**
     * @internal
     * @param screens is overwritten with the blockers as they stand now
     */
    void GetScreens(std::vector<thz::Screen>& screens) const;

    /**
     * @internal
     * @param reflectors is overwritten with the reconfigurable surfaces as they are set now
     */
    void GetReflectors(std::vector<thz::Reflector>& reflectors) const;

  protected:
    void DoDispose() override;

  private:
    /** @param name what to read now, in place of what was read before; or empty */
    void SetFile(std::string name);

    /** @return that name */
    std::string GetFile() const;

    /** @return the number of materials, for the attribute */
    size_t CountMaterials() const;

    /**
     * @param index under CountMaterials()
     * @return that material
     */
    Ptr<ThzMaterial> GetMaterialAt(size_t index) const;

    /** @return the number of reflectors, for the attribute */
    size_t CountReflectors() const;

    /**
     * @param index under CountReflectors()
     * @return that reflector
     */
    Ptr<ThzReflector> GetReflectorAt(size_t index) const;

    /** @return the number of blockers, for the attribute */
    size_t CountBlockers() const;

    /**
     * @param index under CountBlockers()
     * @return that blocker
     */
    Ptr<ThzBlocker> GetBlockerAt(size_t index) const;

    /**
     * @param name a material's name
     * @param place what starts the message if there is none
     * @return the material
     */
    Ptr<ThzMaterial> Resolve(const std::string& name, const std::string& place);

    /**
     * @param shapes faces to add
     * @param place what starts the message if they are too many
     */
    void Append(const thz::Shapes& shapes, const std::string& place);

    /** Note a change of the faces. */
    void NotifyReshaped();

    std::string m_file;                                    //!< the attribute
    std::unique_ptr<thz::SceneContent> m_read;             //!< what the file holds
    std::unique_ptr<thz::SceneContent> m_added;            //!< what the methods added
    mutable std::unique_ptr<thz::Geometry> m_geometry;     //!< of both; null until it is needed
    mutable std::unique_ptr<thz::Enclosures> m_enclosures; //!< likewise
    mutable std::vector<bool> m_absorbersAndSlabs;         //!< what it took from the materials
    mutable uint64_t m_checked{0}; //!< the revision at which that was compared
};

} // namespace ns3

#endif // THZ_SCENE_H
