// SPDX-License-Identifier: GPL-2.0-only

#ifndef THZ_FIELD_PATH_FIELD_H
#define THZ_FIELD_PATH_FIELD_H

#include "field/link.h"
#include "field/carriers.h"

namespace ns3::thz
{

/**
 * One wave from a to b. A route carries one; in a chiral medium, one for each choice of hand on
 * each leg; in an anisotropic medium, two. With the medium's wavenumber beta, rotation chi and
 * absorption k, its field is
 *
 *     amplitude exp(-j (beta length + chi twist + 2 pi f extra / c)) exp(-k lossLength / 2).
 *
 * All that varies fast with frequency is in the exponents, so the amplitude can be interpolated.
 */
struct Ray
{
    Phasors amplitude; //!< spreading, antennas, faces and blockers
    double length;     //!< m
    double lossLength; //!< m; the length, but for diffuse fading
    double twist;      //!< the length run as a right-hand wave less that as a left-hand one, m
    double extra;      //!< what slabs add to the delay, as a length in vacuum, m
};

/** What AddRays() learns about a route on the way. */
struct RouteTerms
{
    UnfoldedPath path;  //!< its directions and length
    Lanes coupling;     //!< spreading and antennas, on the field
    Lanes blockage;     //!< blockers, on the field
    double rippleDelay; //!< the largest of its slabs', s
};

/**
 * Follow one route at all the carriers.
 * @param rays gets the route's rays appended; none if it meets an absorber
 * @return the terms that these rays share
 */
RouteTerms AddRays(const Link& link,
                   const Path& route,
                   const Carriers& carriers,
                   std::vector<Ray>& rays);

/**
 * @param absorption the medium's k at that carrier, in 1/m
 * @return a ray's field at the receiver
 */
Complex GetField(const Ray& ray, const Carriers& carriers, int carrier, double absorption);

} // namespace ns3::thz

#endif // THZ_FIELD_PATH_FIELD_H
