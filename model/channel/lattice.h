// SPDX-License-Identifier: GPL-2.0-only

#ifndef THZ_CHANNEL_LATTICE_H
#define THZ_CHANNEL_LATTICE_H

#include "band/leeway.h"

namespace ns3::thz
{

/** A link with its ends, aims and blockers each rounded to a lattice of its own. */
class LatticePoint
{
  public:
    /**
     * Lattices are decimal, so that places that users type lie on them.
     * @param density for each Leeway::Item: lattice points in a metre or a radian, or infinity
     */
    void Round(const Link& link, const std::vector<double>& density);

    /** @return how far an item was moved, in m or rad */
    double GetShift(size_t item) const
    {
        return m_shifts[item];
    }

    /** @return whether nothing was moved */
    bool IsExact() const;

    /** @return the rounded link, valid until the next Round() */
    Link GetLink(const Link& link) const
    {
        return {link.options, link.medium, link.geometry, m_screens, m_ends[0], m_ends[1]};
    }

  private:
    std::array<End, 2> m_ends;     //!< rounded
    std::vector<Screen> m_screens; //!< likewise
    std::vector<double> m_shifts;  //!< see GetShift()
};

/** @return a point, rounded to a lattice with so many points in a metre */
inline Vec3
Round(const Vec3& point, double density)
{
    const auto round = [density](double x) { return std::nearbyint(x * density) / density + 0.0; };
    return density < HUGE_VAL ? Vec3{round(point.x), round(point.y), round(point.z)} : point;
}

} // namespace ns3::thz

#endif // THZ_CHANNEL_LATTICE_H
