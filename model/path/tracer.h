// SPDX-License-Identifier: GPL-2.0-only

#ifndef THZ_PATH_TRACER_H
#define THZ_PATH_TRACER_H

#include "path/fresnel-zones.h"

namespace ns3::thz
{

/** @return whether a plane is a flat mirror: where waves count, a smooth body's facets are none */
inline bool
IsMirror(const Plane& plane, const Reach& reach)
{
    return plane.reflects && !(plane.isSmooth && reach.wavelength > 0);
}

/** @return a window in a mirror, grown by the reach of edges for paths from an image */
Bounds Widen(const Bounds& window, const Plane& mirror, const Vec3& image, const Reach& reach);

/** Turns a course into the paths that follow it. It keeps only memory to reuse. */
class Tracer
{
  public:
    /** @param geometry where the courses run; it must outlive this */
    explicit Tracer(const Geometry& geometry);

    /** Set a course's bounces, and append its paths: the ray if it gets through, and one for each
     * other opening. */
    void Lay(Course& course, PathSet& pathSet);

  private:
    /** Set the bounces. @return false if one misses its plane's faces by more than the reach */
    bool FindBounces(Course& course) const;

    /** @return whether a face that hides covers a leg, and the reach round it */
    bool IsHidden(const Course& course) const;

    /** Append the ray's interactions. @return false if it misses a mirror or is blocked */
    bool TraceRay(const Course& course, std::vector<Interaction>& events) const;

    /** Make a path of the interactions from first on. @return false if they are none */
    bool AddPath(const Course& course, size_t first, PathSet& pathSet);

    /** Move the interactions from begin to legEnd so that they join the true ends. @return the
     * length */
    double Settle(const Course& course, Interaction* begin, Interaction* legEnd);

    const Geometry& m_geometry;               //!< where the courses run
    const std::vector<Plane>& m_planes;       //!< its planes
    FresnelZones m_zones;                     //!< finds the openings
    std::array<Vec3, MAX_ORDER + 1> m_points; //!< the true first end, and its images
};

} // namespace ns3::thz

#endif // THZ_PATH_TRACER_H
