// SPDX-License-Identifier: GPL-2.0-only

#ifndef THZ_FIELD_BLOCKAGE_H
#define THZ_FIELD_BLOCKAGE_H

#include "core/simd.h"
#include "scene/screen.h"

#include <boost/container/small_vector.hpp>
#include <optional>
#include <vector>

namespace ns3::thz
{

using Polyline =
    boost::container::small_vector<Vec3, 6>; //!< a path's ends, and its bounces between

/** One straight leg of a path. */
struct Leg
{
    Vec3 from;     //!< its start
    Vec3 to;       //!< its end
    double before; //!< the path's length before it, in m, which widens the Fresnel zone
    double after;  //!< the path's length after it
};

/** Call visit with each leg of a path that has a length in m. */
template <typename Visit>
void
ForEachLeg(const Polyline& corners, double length, const Visit& visit)
{
    double before = 0;
    for (size_t i = 1; i < corners.size(); ++i)
    {
        const double done = before + Length(corners[i] - corners[i - 1]);
        const double after = i + 1 == corners.size() ? 0 : std::max(0.0, length - done);
        visit(Leg{corners[i - 1], corners[i], before, after});
        before = done;
    }
}

/** A leg seen from above, which tells quickly that most screens are far from it. */
class Footprint
{
  public:
    /** That of the leg between two points. */
    Footprint(const Vec3& from, const Vec3& to)
        : m_from(from),
          m_way(to - from),
          m_inverse(1 / (Square(m_way.x) + Square(m_way.y) + 1e-300))
    {
    }

    /** @return whether a screen comes within a reach in m of it */
    bool IsNear(const Screen& screen, double reach) const
    {
        const Vec3 foot = screen.foot - m_from;
        const double along = Max(0, Min(1, (foot.x * m_way.x + foot.y * m_way.y) * m_inverse));
        return Square(foot.x - along * m_way.x) + Square(foot.y - along * m_way.y) <
               Square(0.5 * screen.width + reach);
    }

  private:
    Vec3 m_from;      //!< the leg's start
    Vec3 m_way;       //!< from there to its end
    double m_inverse; //!< of the square of its level length
};

/**
 * Knife-edge diffraction of a point source round a screen, after blockage model B of 3GPP
 * TR 38.901. Smooth in position and in frequency, and the same in both directions.
 *
 * An edge that lengthens the whole path by delta has the Fresnel parameter v = +-2 sqrt(delta /
 * lambda), positive if it covers the leg. It lets through E(v), and the four edges combine:
 *
 *     E(v) = |(1 + j)/2 x integral from v to infinity of exp(-j pi t^2 / 2) dt|
 *     field = 1 - (1 - min(1, E_left + E_right)) (1 - min(1, E_top + E_bottom))
 *
 * The corner of each min() is rounded, by at most 0.22 dB. E is Fresnel's integral rather than that
 * model's arctangent; the two agree within 0.2 dB behind a person.
 *
 * @return the factor on the field, from 0 to 1; quickly 1 for a screen that is far from the leg
 */
double GetScreenField(const Screen& screen, const Leg& leg, double wavelength);

/** A screen as it looks along a leg: a rectangle. */
struct Silhouette
{
    /** One of its edges. */
    struct Side
    {
        Vec3 outward; //!< unit, across the leg
        double depth; //!< how far it reaches over the leg, m; negative if it leaves the leg clear
        double along; //!< its distance along the whole path, m
    };

    Side sides[2][2]; //!< the upright two, and the level two
};

/** @return a screen's silhouette, unless it is not beside the leg, or clears it by a reach in m */
std::optional<Silhouette> GetSilhouette(const Screen& screen,
                                        const Leg& leg,
                                        double wavelength,
                                        double reach);

/** Multiply fields at some wavelengths by GetScreenField() of every screen on every leg. */
void ApplyScreens(const std::vector<Screen>& screens,
                  const Polyline& corners,
                  double length,
                  const double* wavelengths,
                  int count,
                  double* fields);

} // namespace ns3::thz

#endif // THZ_FIELD_BLOCKAGE_H
