// SPDX-License-Identifier: GPL-2.0-only

#ifndef THZ_PATH_COURSE_H
#define THZ_PATH_COURSE_H

#include "geometry/geometry.h"
#include "path/path-set.h"

namespace ns3::thz
{

constexpr uint32_t MAX_ORDER = 32; //!< reflections in one path

/** How far beside a section an edge shapes its field. This is all that the search knows of waves.
 */
struct Reach
{
    double wavelength{0};         //!< the longest in use, m; 0 is geometrical optics
    std::array<double, 2> beam{}; //!< how far behind each end its wave seems to start, m

    /** @return the radius in m, at a distance along a section of some length */
    double GetRadius(double along, double length) const
    {
        const double total = length + beam[0] + beam[1];
        return std::sqrt(FAR_PHASE / PI * wavelength * (along + beam[0]) *
                         (length - along + beam[1]) / (total + 1e-300));
    }

    /** @return the greatest radius of a section */
    double GetWidest(double length) const
    {
        return std::sqrt(FAR_PHASE / PI * wavelength * (length + beam[0] + beam[1]) / 4);
    }
};

/** A sequence of mirrors between two points, which may or may not give a path. */
struct Course
{
    std::array<Vec3, 2> ends;                   //!< where the two points are
    Vec3 to;                                    //!< where the second is taken to be
    uint32_t order{0};                          //!< the number of mirrors
    std::array<uint32_t, MAX_ORDER> planes;     //!< the mirrors
    std::array<Vec3, MAX_ORDER + 1> images;     //!< where the first is taken to be, and its images
    std::array<Interaction, MAX_ORDER> bounces; //!< the face is NO_FACE where a mirror is missed
    Reach reach;                                //!< of edges
    const std::vector<bool>* hides{nullptr};    //!< for each face, whether it is taken as opaque
    bool transmission{false};                   //!< slabs may be crossed
    bool isConvex{false};                       //!< no leg can be blocked
    bool endsInBend{false};                     //!< the second point is on an edge or a smooth body
    bool endsOnCurve{false};                    //!< it is on a smooth body

    /** @return where a leg starts; leg order + 1 gives the second point */
    const Vec3& GetCorner(uint32_t leg) const
    {
        return leg == 0 ? images[0] : (leg > order ? to : bounces[leg - 1].point);
    }
};

} // namespace ns3::thz

#endif // THZ_PATH_COURSE_H
