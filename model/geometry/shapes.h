// SPDX-License-Identifier: GPL-2.0-only

#ifndef THZ_GEOMETRY_SHAPES_H
#define THZ_GEOMETRY_SHAPES_H

#include "geometry/box-tree.h"

#include "ns3/thz-material.h"

#include <map>
#include <string>

namespace ns3::thz
{

constexpr size_t MAX_POLYGONS = 2'000'000;      //!< in a scene; a triangle is one, a box six
constexpr size_t MAX_POLYGON_VERTICES = 10'000; //!< in one polygon
constexpr double MAX_COORDINATE = 1e7;          //!< m

/** What a polygon is part of, which decides what shows where two coincide. */
enum class Role : uint8_t
{
    SHEET, //!< a polygon of its own
    MESH,  //!< a triangle of a mesh, known to single precision
    ROOM,  //!< a room's wall, anticlockwise from inside
    SOLID, //!< a box's side, anticlockwise from inside
};

/** @return whether it is a room's or a box's */
inline bool
HasInside(Role role)
{
    return role == Role::ROOM || role == Role::SOLID;
}

/** A simple planar polygon. */
struct Polygon
{
    uint32_t first;    //!< its vertices are Shapes::vertices[first, first + count)
    uint32_t count;    //!< see first
    uint32_t material; //!< index in Shapes::materials
    Role role;         //!< what it is part of
};

/** The materials of a box's sides. */
struct Lining
{
    Ptr<ThzMaterial> walls;   //!< the four upright sides
    Ptr<ThzMaterial> floor;   //!< the bottom
    Ptr<ThzMaterial> ceiling; //!< the top
};

/**
 * A scene as it was described. What is added is checked first; a place, such as
 * "office.json:12: boxes[3]", starts the message of the ThzError.
 */
class Shapes
{
  public:
    /** Add the six sides of a room or a solid. */
    void AddBox(const Bounds& box, const Lining& lining, Role role, const std::string& place);

    /** Add a simple planar polygon. Its first vertex may be repeated at the end. */
    void AddPolygon(std::vector<Vec3> corners,
                    Ptr<ThzMaterial> material,
                    const std::string& place,
                    Role role = Role::SHEET);

    /**
     * Add a triangle of a mesh, whose corners are in range.
     * @param normals of the surface at the corners, at any length; zero if the mesh has none
     * @return false if it has no area
     */
    bool AddTriangle(const std::array<Vec3, 3>& corners,
                     const Ptr<ThzMaterial>& material,
                     const std::array<Vec3, 3>& normals = {});

    /** Add all of another's shapes. */
    void Append(const Shapes& other, const std::string& place);

    /** Give another material to all that have one. */
    void Replace(const Ptr<ThzMaterial>& old, const Ptr<ThzMaterial>& material);

    /** Throw unless so many more polygons are within the limit. */
    void CheckRoomFor(size_t count, const std::string& place) const;

    std::vector<Vec3> vertices;              //!< of all polygons
    std::vector<Vec3> normals;               //!< at each vertex: a unit vector, or zero
    std::vector<Polygon> polygons;           //!< in the order they were added
    std::vector<Ptr<ThzMaterial>> materials; //!< those in use, each once
    std::vector<Bounds> solids;              //!< the boxes
    Bounds bounds;                           //!< of all vertices

  private:
    /** Add a polygon unchecked. */
    void Add(const Vec3* corners,
             size_t count,
             const Ptr<ThzMaterial>& material,
             Role role,
             const Vec3* cornerNormals = nullptr);

    std::map<const ThzMaterial*, uint32_t> m_indices; //!< where each material is in materials
};

/** @return whether all coordinates are numbers within MAX_COORDINATE */
bool IsInRange(const Vec3& point);

/** Throw unless IsInRange(). */
void CheckPoint(const Vec3& point, const std::string& place);

/** @return a polygon's normal times its area */
Vec3 GetAreaVector(const Vec3* corners, size_t count);

} // namespace ns3::thz

#endif // THZ_GEOMETRY_SHAPES_H
