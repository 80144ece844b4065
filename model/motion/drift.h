// SPDX-License-Identifier: GPL-2.0-only

#ifndef THZ_MOTION_DRIFT_H
#define THZ_MOTION_DRIFT_H

#include "band/band-plan.h"
#include "field/blockage.h"
#include "field/path-field.h"
#include "motion/lattice.h"

namespace ns3::thz
{

/**
 * How wrong some fields get when only their phases follow a link within its cell of a lattice. It
 * comes from estimates of the steepest slopes of their amplitudes.
 */
struct Drift
{
    /**
     * @param fields of a link's paths, at the span's fieldCarriers
     * @param screenShift as shifts, for the blockers
     */
    Drift(const Link& link,
          const Span& span,
          const PathSet& pathSet,
          const std::vector<PathField>& fields,
          const Shifts& shifts,
          double screenShift);

    Drift() = default;

    double size{0};       //!< of the fields together; the next three are sizes of a field too
    double unshadowed{0}; //!< that, without edges and blockers
    double error{0};      //!< of the fields
    double unfound{0};    //!< of paths that may arise beside these, which only a search finds
    double turn{0};       //!< the most that a path turns at either end, rad
};

/** @return the greatest k in 1/m that leaves a path of some length within 20 dB of its best */
double GetAbsorptionThatShows(const Span& span, double length);

/** @return a path's ends, and the points between at which it turns */
Polyline GetCorners(const Link& link, const PathSet& pathSet, const Path& path);

/** @return the gap between a leg and a blocker, negative if it is hidden, and where on the leg */
std::pair<double, double> GetGap(const Screen& screen, const Vec3& from, const Vec3& to);

} // namespace ns3::thz

#endif // THZ_MOTION_DRIFT_H
