// SPDX-License-Identifier: GPL-2.0-only

#ifndef THZ_FIELD_BEND_H
#define THZ_FIELD_BEND_H

#include "field/jones.h"
#include "field/section.h"

namespace ns3::thz
{

/** One of the three waves of an edge: from Keller's point, and from each of its corners. */
struct EdgeWave
{
    int corner;    //!< 0 or 1; -1 for Keller's point
    double weight; //!< with its sign; a faint one fades out
    double detour; //!< what it adds to the path's length, m
};

using EdgeWaves = boost::container::small_vector<EdgeWave, 3>; //!< those that matter

/** @return the waves of a wedge */
EdgeWaves GetEdgeWaves(const Wedge& wedge, const Carriers& carriers);

/**
 * The uniform theory of diffraction of Kouyoumjian and Pathak, "A Uniform Geometrical Theory of
 * Diffraction for an Edge in a Perfectly Conducting Surface", for an edge of finite length:
 *
 *     D = -exp(-j pi / 4) (T1 + T2 + R3 T3 + R4 T4) / (2 n sqrt(2 pi k) sin b),   T = cot(v) F(X).
 *
 * As Luebbers proposed, R is each face's own reflection. It is taken at the facet that would mirror
 * the one leg into the other, which is reciprocal. Only GetFarShare() of each term counts.
 *
 * @param in the direction of the arriving wave; its s is along in x axis, and likewise going out
 * @param narrowing GetNarrowing()
 * @return the matrix on the field of a free path of the same length
 */
Jones Diffract(const Link& link,
               const Bend& bend,
               const EdgeWave& wave,
               const Vec3& in,
               const Lanes& narrowing,
               const Carriers& carriers);

/** @return at a bend between two sections, |a| of their beams over that of point sources */
Lanes GetNarrowing(const Section& before, const Section& after);

/** Multiply a field by how a smooth body spreads it: 1 / sqrt(det(1 + curvature / (1 / q1 + 1 /
 * q2))). */
void ApplyCurve(const Curve& curve, const Section& before, const Section& after, Phasors& factor);

} // namespace ns3::thz

#endif // THZ_FIELD_BEND_H
