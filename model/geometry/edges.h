// SPDX-License-Identifier: GPL-2.0-only

#ifndef THZ_GEOMETRY_EDGES_H
#define THZ_GEOMETRY_EDGES_H

#include "geometry/geometry.h"

#include <boost/container/small_vector.hpp>

namespace ns3::thz
{

/** A face as it leaves an edge. A face that runs on through the edge has a wing on each side. */
struct Wing
{
    Vec3 direction;               //!< unit; across the edge and into the face
    double azimuth;               //!< about the edge's axis from the first wing, rad
    uint32_t plane;               //!< index in Geometry::GetPlanes()
    std::array<uint32_t, 2> face; //!< as in Piece
    bool isBuried{false}; //!< it ends on a face that runs through, as a partition does on a ceiling
};

/** A straight line where faces end or meet. A seam inside one face is none. */
struct Edge
{
    Vec3 from;                                     //!< its start
    Vec3 axis;                                     //!< unit, towards its end
    double length;                                 //!< m
    boost::container::small_vector<Wing, 2> wings; //!< by rising azimuth
    bool isSmooth{false}; //!< a seam between facets of a smooth body: it may outline a shadow only

    /** @return the point at a distance from the start */
    Vec3 At(double distance) const
    {
        return from + distance * axis;
    }

    /** @return a point's azimuth, from 0 to 2 pi */
    double GetAzimuth(const Vec3& point) const;

    /** @return the wing at which the wedge of space that holds an azimuth starts */
    size_t GetWedge(double azimuth) const;

    /** @return the angle from a wing to the next, rad */
    double GetOpening(size_t wing) const;

    /** @return the face of a wing that looks towards rising azimuths, or falling ones */
    uint32_t GetFace(const Geometry& geometry, size_t wing, bool rising) const;
};

/**
 * A wedge that opens by less than this, in rad, has no edge wave. In a right angle the mirror
 * images alone are the exact field.
 */
constexpr double LEAST_OPENING = 0.6 * PI;

/** The edges of a scene, behind a spatial index. */
class Edges
{
  public:
    /** Find them, in n log n time. */
    explicit Edges(const Geometry& geometry);

    /** @return all edges */
    const std::vector<Edge>& GetAll() const
    {
        return m_edges;
    }

    /** Call visit with each Edge whose box may pass a test. */
    template <typename Meets, typename Visit>
    void Search(const Meets& meets, const Visit& visit) const
    {
        m_tree.Search(meets, [&](uint32_t index) {
            visit(m_edges[index]);
            return true;
        });
    }

  private:
    std::vector<Edge> m_edges; //!< in a sequence that depends on the scene alone
    BoxTree m_tree;            //!< the edges in space
};

} // namespace ns3::thz

#endif // THZ_GEOMETRY_EDGES_H
