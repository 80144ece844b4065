// SPDX-License-Identifier: GPL-2.0-only

#ifndef THZ_DIFFUSE_RAY_CAST_H
#define THZ_DIFFUSE_RAY_CAST_H

#include "geometry/geometry.h"

namespace ns3::thz
{

/** A ray that starts at an end of a link, or at an earlier Hit. */
struct Ray
{
    static constexpr uint32_t NO_PLANE = UINT32_MAX; //!< an index that names no plane

    Vec3 origin;              //!< m
    Vec3 direction;           //!< a unit vector
    uint32_t plane{NO_PLANE}; //!< of the Hit that it starts at; it does not meet that again
    double reach{HUGE_VAL};   //!< its length, m
    bool reachesEnd{false};   //!< it stops at an end of a link
};

/** Where a ray meets a face. */
struct Hit
{
    Vec3 point;         //!< just short of the face, so that no ray from here slips through a corner
    Vec3 normal;        //!< on the ray's side
    double distance;    //!< from the ray's origin, m
    const Piece* piece; //!< that it meets
    uint32_t plane;     //!< index in Geometry::GetPlanes()
    uint32_t face;      //!< that shows on the ray's side
    uint32_t behind;    //!< that shows on the other side; mostly the same
};

/**
 * Finds the first face on a ray. Its tree has eight boxes to a node, in single precision, so that
 * one vector instruction tests them all: that is several times as fast as Geometry's own.
 */
class RayCaster
{
  public:
    /** @param geometry must outlive this, and have a face */
    explicit RayCaster(const Geometry& geometry);

    /**
     * As in Geometry::Trace(), an end that lies in a plane is on both sides of it.
     * @return whether the ray meets a face
     */
    bool Cast(const Ray& ray, Hit& hit) const;

    /** @return whether a ray meets a piece, whatever else is in its way */
    bool Meets(const Piece& piece, const Ray& ray) const;

  private:
    static constexpr int WIDTH = 8; //!< children of a node

    /** Boxes round pieces or other nodes, measured from m_centre. */
    struct Node
    {
        alignas(32) float sides[3][2][WIDTH]; //!< along each axis, the least and the greatest
        uint32_t first; //!< its first child; the pieces are numbered before the nodes
    };

    /** @return how far along a ray a piece is, or infinity if the ray misses it */
    double GetDistance(const Piece& piece, const Ray& ray) const;

    /** @return the first piece before a distance, which becomes that piece's; or null */
    const Piece* Search(const Ray& ray, double& nearest) const;

    const Geometry& m_geometry;  //!< the faces
    std::vector<Piece> m_pieces; //!< neighbours together
    std::vector<Node> m_nodes;   //!< the root is last
    Vec3 m_centre;               //!< of the scene
    double m_size;               //!< its diagonal, m
};

} // namespace ns3::thz

#endif // THZ_DIFFUSE_RAY_CAST_H
