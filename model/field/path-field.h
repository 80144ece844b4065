// SPDX-License-Identifier: GPL-2.0-only

#ifndef THZ_FIELD_PATH_FIELD_H
#define THZ_FIELD_PATH_FIELD_H

#include "field/jones.h"
#include "path/path-set.h"

namespace ns3::thz
{

/**
 * One wave from a to b, at some carriers. A path carries one, and more where the waves round
 * a blocker's edges or from an edge's corners differ in delay; in a chiral medium, one for each
 * choice of hand on each leg; in an anisotropic medium, two. With the medium's wavenumber beta,
 * rotation chi and absorption k, the receiver takes from it
 *
 *     amplitude exp(-j (beta length + chi twist + 2 pi f extra / c)) exp(-k lossLength / 2).
 *
 * All that varies fast with frequency is in the exponents, so the amplitude can be interpolated.
 */
struct PathField
{
    /** Leaves the arrays unset, since there are many and each is written once. */
    PathField() // NOLINT(modernize-use-equals-default)
    {
    }

    const Path* path{nullptr}; //!< in its PathSet; null for a ray of diffuse fading
    Vec3 departure;            //!< unit vector along the first leg, away from a
    Vec3 arrival;              //!< unit vector along the last leg, away from b
    double length{0};          //!< m
    double lossLength{0};      //!< m; the length, but for diffuse fading
    double twist{0};        //!< the length run as a right-hand wave less that as a left-hand one, m
    double extra{0};        //!< what slabs add to the delay, as a length in vacuum, m
    double closingSpeed{0}; //!< m/s; the Doppler shift is this over the wavelength
    double rippleDelay{0};  //!< the largest of its slabs', s

    double blockage{1}; //!< the power that all shadows leave of its path, at the first carrier

    /** What the faces do. Its s is Across(departure) going in, and Across(arrival) coming out. */
    Jones polarization;
    Lanes coupling;    //!< spreading and both antennas' gains, on the field
    Phasors shadow;    //!< blockers and the outlines of faces, on the field
    Phasors amplitude; //!< those three, between the antennas' polarisations

    /**
     * @param absorption the medium's k at that carrier, in 1/m
     * @return what the receiver takes at one of the carriers
     */
    Complex GetReceived(const Carriers& carriers, int carrier, double absorption) const;
};

/** Append the fields of one path. */
void AddFields(const Link& link,
               const PathSet& pathSet,
               const Path& path,
               const Carriers& carriers,
               std::vector<PathField>& fields);

using PathList = std::vector<const Path*>; //!< paths of one set, sorted

/**
 * @param fields is overwritten with the fields of the paths, in their order
 * @param skipped paths to leave out
 */
void FindFields(const Link& link,
                const PathSet& pathSet,
                const Carriers& carriers,
                std::vector<PathField>& fields,
                const PathList& skipped = {});

} // namespace ns3::thz

#endif // THZ_FIELD_PATH_FIELD_H
