// SPDX-License-Identifier: GPL-2.0-only

#ifndef THZ_BAND_REFLECTOR_PATHS_H
#define THZ_BAND_REFLECTOR_PATHS_H

#include "band/band-plan.h"
#include "field/path-field.h"
#include "field/reflector-sum.h"

#include <memory>

namespace ns3::thz
{

class LinkSolver;

/** A link's paths over reconfigurable surfaces: one for each surface that both ends are in front
 * of. */
class ReflectorPaths
{
  public:
    /** One of them. */
    struct Hop
    {
        Vec3 point;                     //!< where it is taken to meet the surface
        double length;                  //!< through that point, m
        double shadow;                  //!< the mean field that the scene leaves on its two legs
        std::vector<ReflectorSum> sums; //!< at even steps from one end of the range to the other
    };

    ReflectorPaths();
    ~ReflectorPaths();

    /** Sum the elements of each surface, for a range of frequencies of no more than a span. */
    void Find(const Link& link, const Interval& range);

    /** @return those that Find() found */
    const std::vector<Hop>& GetHops() const
    {
        return m_hops;
    }

    /** Append the field of each, in their order. */
    void AddFields(const Link& link,
                   const Carriers& carriers,
                   std::vector<PathField>& fields) const;

  private:
    /** @return what the scene leaves of the field on both legs, at the two ends of the range */
    std::array<SurfaceGrid<double>, 2> GetShadows(const Link& link, const Reflector& reflector);

    Interval m_range{};                 //!< of the last Find()
    std::vector<Hop> m_hops;            //!< its result
    std::unique_ptr<LinkSolver> m_legs; //!< solves the legs as links of their own
};

} // namespace ns3::thz

#endif // THZ_BAND_REFLECTOR_PATHS_H
