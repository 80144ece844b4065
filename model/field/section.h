// SPDX-License-Identifier: GPL-2.0-only

#ifndef THZ_FIELD_SECTION_H
#define THZ_FIELD_SECTION_H

#include "field/blockage.h"
#include "field/carriers.h"
#include "path/path-set.h"

namespace ns3::thz
{

/**
 * A path with mirrors alone, or such a part of one beside a bend, with the waves of its two ends.
 *
 * Unfolded, it is straight. What passes a point at the offset r beside it adds to the field as
 * exp(-a r^2 + b . r), the product of the two waves there. Each is that of a source at the complex
 * distance c along its antenna's axis. With q = s - c at the distance s from that end,
 *
 *     a = (j k / 2) (1 / q1 + 1 / q2),    b = j k (c1 axis1 / q1 + c2 axis2 / q2).
 *
 * A bend, an antenna with no Gaussian beam, and a beam's side lobes have c = 0.
 */
struct Section
{
    /** Set an end, once the length is known. @param aperture null at a bend */
    void SetEnd(int end, const Aperture* aperture, const Vec3& direction, const Carriers& carriers);

    /** @return 1 / q of an end's wave at a distance in m */
    THZ_INLINE Phasor GetCurvature(int end, double distance, int carrier) const
    {
        return Phasor{1, 0} / (Phasor{distance, 0} - offset[end][carrier]);
    }

    /** @return the part of an end's axis that is along a unit vector across the section there */
    double GetTilt(int end, const Vec3& across) const
    {
        return apertures[end] ? Dot(apertures[end]->GetAxis(), across) : 0;
    }

    double length{0};                                //!< m
    Polyline corners;                                //!< its ends and bounces
    boost::container::small_vector<Vec3, 4> normals; //!< of its mirrors
    std::array<const Aperture*, 2> apertures{};      //!< of its ends; null if isotropic, or a bend
    std::array<Vec3, 2> away;                        //!< the direction in which it leaves each
    Phasors offset[2];                               //!< c of each end, m
};

/** A share of a section's field that has one delay. */
struct ShadowTerm
{
    Phasors factor; //!< on the field
    double detour;  //!< what it adds to the length, m
};

using ShadowTerms = boost::container::small_vector<ShadowTerm, 4>; //!< that add up to a shadow

/**
 * Multiply a field by the Fresnel-Kirchhoff integral over an opening. That is 1 or 0 for the ray,
 * plus Rubinowicz's boundary wave of each rim, as far as GetFarShare() leaves it to this path.
 */
void ApplyOpening(const Section& section,
                  const Opening& opening,
                  const Rim* rims,
                  const Carriers& carriers,
                  Phasors& factor);

/**
 * Multiply a shadow by that of each blocker on each leg: the same integral round a rectangle, which
 * has a closed form (see ThzBlocker). The waves round different edges become terms of their own.
 */
void ApplyBlockers(const Section& section,
                   const std::vector<Screen>& screens,
                   const Carriers& carriers,
                   ShadowTerms& terms);

} // namespace ns3::thz

#endif // THZ_FIELD_SECTION_H
