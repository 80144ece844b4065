// SPDX-License-Identifier: GPL-2.0-only

#ifndef THZ_BAND_LEEWAY_H
#define THZ_BAND_LEEWAY_H

#include "band/band-plan.h"
#include "field/path-field.h"

namespace ns3::thz
{

/** The powers against which an error in a link's gains is judged. */
struct Levels
{
    double weakest; //!< of the bands that count
    double mean;    //!< of all bands
};

/**
 * How far each end, aim and blocker of a link may move while only the phases of its fields change
 * enough to matter. It comes from bounds on the slope of each field's amplitude.
 */
class Leeway
{
  public:
    /** Start with no limit. */
    explicit Leeway(size_t screenCount)
        : m_demands(FIRST_SCREEN + screenCount)
    {
    }

    /**
     * Narrow it for the fields of one span.
     * @param live a path whose field is computed anew for each packet, or null
     */
    void Add(const Link& link,
             const PathSet& pathSet,
             const Span& span,
             const std::vector<PathField>& fields,
             const Levels& levels,
             const Path* live);

    /** What may move. The blockers follow, in their order. */
    enum Item
    {
        PLACE = 0,        //!< of end a, and then of b
        AIM = 2,          //!< likewise
        FIRST_SCREEN = 4, //!< the first blocker
    };

    /** @return an item's leeway, in m or rad */
    double Get(size_t item) const
    {
        return 1 / std::sqrt(m_demands[item] + 1e-300);
    }

  private:
    /** One path in one span. */
    struct Wave;

    /** Allow for the antennas' patterns, the faces' coefficients and the spreading. */
    void AddAngles(const Link& link, const Wave& wave);

    /** Allow for the edges that are in the path's Fresnel zones. */
    void AddRims(const PathSet& pathSet, const Wave& wave);

    /** Allow for the blockers that are there, or could come there. */
    void AddScreens(const Link& link, const PathSet& pathSet, const Wave& wave);

    std::vector<double> m_demands; //!< for each item, the sum of 1 / leeway^2 over all paths
};

} // namespace ns3::thz

#endif // THZ_BAND_LEEWAY_H
