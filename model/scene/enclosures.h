// SPDX-License-Identifier: GPL-2.0-only

#ifndef THZ_SCENE_ENCLOSURES_H
#define THZ_SCENE_ENCLOSURES_H

#include "geometry/geometry.h"
#include "geometry/shapes.h"

#include <optional>
#include <vector>

namespace ns3::thz
{

/** Where a vertical line meets a face. */
struct Level
{
    double z;    //!< m
    double tilt; //!< the sine of the face's angle from the horizontal
};

/** @return the faces over and under a place, from the lowest up */
std::vector<Level> GetLevels(const Geometry& geometry, double x, double y);

/**
 * The insides of a scene's meshes. Polygons that share corners form a shell. A shell encloses a
 * point if it hides the whole sky from there, and has either a bottom or upright walls. Rays decide
 * this, since the meshes of cities are seldom watertight and their normals point either way.
 *
 * A closed mesh may be a room or a solid. If all the scene's ground is enclosed, the outermost
 * shells are rooms and those in them are solids. If some ground is in the open, all are solids.
 */
class Enclosures
{
  public:
    /** @param geometry that of the shapes; neither is kept */
    Enclosures(const Shapes& shapes, const Geometry& geometry);

    /** @return the shells that enclose a point, rising */
    std::vector<uint32_t> Find(const Vec3& point) const;

    /** @return how many of the shells round a point are rooms; any more are solids */
    size_t GetRoomDepth() const
    {
        return m_roomDepth;
    }

  private:
    /** A polygon of a mesh. */
    struct Facet
    {
        Vec3 normal;    //!< of length 1
        uint32_t first; //!< its corners are m_corners[first, first + count)
        uint32_t count; //!< see first
        uint32_t shell; //!< what it is part of
    };

    /** Give each facet its shell, and each shell its bounds. */
    void JoinFacets();

    /** @return where a segment passes through a facet, if it does */
    std::optional<Vec3> Pierce(const Facet& facet, const Vec3& from, const Vec3& to) const;

    /** @return whether a shell encloses a point that is under it */
    bool Encloses(uint32_t shell, const Vec3& point) const;

    std::vector<Vec3> m_corners;  //!< of all facets
    std::vector<Facet> m_facets;  //!< of all meshes
    BoxTree m_tree;               //!< the facets in space
    std::vector<Bounds> m_shells; //!< the box round each
    double m_top{0};              //!< a height above all faces, m
    size_t m_roomDepth{0};        //!< see GetRoomDepth()
};

} // namespace ns3::thz

#endif // THZ_SCENE_ENCLOSURES_H
