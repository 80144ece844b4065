// SPDX-License-Identifier: GPL-2.0-only

#include "path/frustum.h"

namespace ns3::thz
{

Frustum::Frustum(const Vec3& image, const Plane& plane, const Bounds& window)
    : m_apex(image),
      m_axis(plane.GetHeight(image) < 0 ? plane.normal : -plane.normal),
      m_u(plane.u),
      m_v(plane.v),
      m_near(std::abs(plane.GetHeight(image)))
{
    const Vec3 foot = plane.GetCoordinates(image);
    m_slopes = {(1 / m_near) * (window.min - foot), (1 / m_near) * (window.max - foot)};
    m_sides = {m_axis,
               m_u - m_slopes.min.x * m_axis,
               m_slopes.max.x * m_axis - m_u,
               m_v - m_slopes.min.y * m_axis,
               m_slopes.max.y * m_axis - m_v};
}

Bounds
Frustum::Light(const Plane& plane, const Bounds& window) const
{
    // Sutherland and Hodgman's clipping, in the plane's coordinates. Each cut adds one corner to
    // a convex polygon; the rest of the space is for what rounding may add.
    constexpr size_t CAPACITY = 16;
    const auto& [low, high] = window;
    std::array<double, CAPACITY> xs[2] = {{low.x, high.x, high.x, low.x}};
    std::array<double, CAPACITY> ys[2] = {{low.y, low.y, high.y, high.y}};
    size_t count = 4;
    for (size_t side = 0; side < m_sides.size() && count > 0; ++side)
    {
        const auto& x = xs[side % 2];
        const auto& y = ys[side % 2];
        const Vec3& n = m_sides[side];
        const double a = Dot(n, plane.u);
        const double b = Dot(n, plane.v);
        const double c = Dot(n, plane.origin - m_apex) - (side == 0 ? m_near : 0);
        size_t kept = 0;
        const auto keep = [&](double px, double py) {
            xs[1 - side % 2][kept] = px;
            ys[1 - side % 2][kept++] = py;
        };
        for (size_t i = 0, j = count - 1; i < count && kept + 2 <= CAPACITY; j = i++)
        {
            const double before = a * x[j] + b * y[j] + c;
            const double here = a * x[i] + b * y[i] + c;
            if ((before < 0) != (here < 0))
            {
                const double t = before / (before - here);
                keep(x[j] + t * (x[i] - x[j]), y[j] + t * (y[i] - y[j]));
            }
            if (here >= 0)
            {
                keep(x[i], y[i]);
            }
        }
        count = kept;
    }
    Bounds lit;
    for (size_t i = 0; i < count; ++i)
    {
        lit.Add(Vec3{xs[1][i], ys[1][i], 0});
    }
    return lit;
}

} // namespace ns3::thz
