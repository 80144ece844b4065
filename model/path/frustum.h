// SPDX-License-Identifier: GPL-2.0-only

#ifndef THZ_PATH_FRUSTUM_H
#define THZ_PATH_FRUSTUM_H

#include "geometry/geometry.h"

namespace ns3::thz
{

/** The space that is lit by an image through a rectangular window in its mirror. */
class Frustum
{
  public:
    /**
     * @param image the apex, which is not in the plane
     * @param plane the mirror
     * @param window a rectangle in the plane's coordinates
     */
    Frustum(const Vec3& image, const Plane& plane, const Bounds& window);

    /** @return whether the point is lit */
    bool Contains(const Vec3& point) const
    {
        const Vec3 p = point - m_apex;
        const double depth = Dot(p, m_axis);
        const double x = Dot(p, m_u);
        const double y = Dot(p, m_v);
        return std::min({depth - m_near,
                         x - m_slopes.min.x * depth,
                         m_slopes.max.x * depth - x,
                         y - m_slopes.min.y * depth,
                         m_slopes.max.y * depth - y}) >= 0;
    }

    /** @return false if no part of the box is lit; true does not prove that one is */
    bool operator()(const Bounds& box) const
    {
        const Vec3 centre = box.min + box.max - 2 * m_apex;
        const Vec3 size = box.max - box.min;
        for (size_t i = 0; i < m_sides.size(); ++i)
        {
            const Vec3& n = m_sides[i];
            const Vec3 reach{std::abs(n.x), std::abs(n.y), std::abs(n.z)};
            if (Dot(centre, n) + Dot(size, reach) < (i == 0 ? 2 * m_near : 0))
            {
                return false;
            }
        }
        return true;
    }

    /** @return a rectangle round the lit part of a window, empty if there is none */
    Bounds Light(const Plane& plane, const Bounds& window) const;

  private:
    Vec3 m_apex;                 //!< the image
    Vec3 m_axis;                 //!< the mirror's normal, away from the image
    Vec3 m_u;                    //!< the mirror's x axis
    Vec3 m_v;                    //!< the mirror's y axis
    double m_near;               //!< from the image to the mirror
    Bounds m_slopes;             //!< the window as seen from the image, at unit depth
    std::array<Vec3, 5> m_sides; //!< inward normals: the axis, then four planes through the apex
};

} // namespace ns3::thz

#endif // THZ_PATH_FRUSTUM_H
