// SPDX-License-Identifier: GPL-2.0-only

#ifndef THZ_GEOMETRY_H
#define THZ_GEOMETRY_H

#include "ns3/thz-math.h"

#include <cstdint>
#include <memory>
#include <vector>

namespace ns3
{
class ThzMaterial;
}

namespace ns3::thz
{

/** Part of a face, in the face's coordinates: x0 <= x <= x1, and y between two straight lines. */
struct Trapezoid
{
    double x0;    //!< left side
    double x1;    //!< right side
    double low0;  //!< least y at x0
    double low1;  //!< least y at x1
    double high0; //!< greatest y at x0
    double high1; //!< greatest y at x1
};

/** All that one material covers of one plane, however it was cut up. It has two sides. */
struct Face
{
    Vec3 origin;                   //!< the point (0, 0) of the face's coordinates
    Vec3 u;                        //!< unit x axis
    Vec3 v;                        //!< unit y axis
    Vec3 normal;                   //!< u x v
    std::vector<Trapezoid> pieces; //!< the face, without overlaps; a rectangle is one piece
    const ThzMaterial* material;   //!< owned by the scene

    /** @return whether a point of the face's plane is on the face, edges included */
    bool Contains(const Vec3& point) const;
};

/** Where a route meets a face. */
struct Hit
{
    Vec3 point;    //!< the place
    uint32_t face; //!< index in Geometry::GetFaces()
    bool reflects; //!< false if the route passes through
};

/** The direct and specular routes between two points. Reusing one object reuses its memory. */
struct Routes
{
    /** One route. It has order + 1 straight legs. */
    struct Route
    {
        uint32_t firstHit; //!< its hits are hits[firstHit, firstHit + hitCount), from a to b
        uint32_t hitCount; //!< reflections and crossings
        uint32_t order;    //!< reflections alone
        double length;     //!< m
    };

    std::vector<Route> routes; //!< by order, in a sequence that depends on the input alone
    std::vector<Hit> hits;     //!< the hits of all routes
};

/** A scene's faces behind a spatial index. It knows no frequency and never changes. */
class Geometry
{
  public:
    static constexpr uint32_t NO_FACE = UINT32_MAX; //!< an index that names no face

    /** @return the faces */
    const std::vector<Face>& GetFaces() const;

    /**
     * Find every route from a to b with at most maxReflections bounces, each once.
     * With transmission, routes pass through faces whose material has a thickness.
     */
    void FindRoutes(const Vec3& a,
                    const Vec3& b,
                    uint32_t maxReflections,
                    bool transmission,
                    Routes& routes) const;

    /**
     * Follow one straight leg. Faces that only touch its ends do not count.
     * @param crossings gets the faces passed through appended, in order; null makes all opaque
     * @return false if an opaque face is in the way
     */
    bool Trace(const Vec3& from, const Vec3& to, std::vector<Hit>* crossings) const;

    /**
     * @return true if all faces and both points lie on the inner side of every face's plane, as
     * in an empty convex room. No leg between those points and faces then needs Trace().
     */
    bool IsConvexAround(const Vec3& a, const Vec3& b) const;
};

} // namespace ns3::thz

#endif // THZ_GEOMETRY_H
