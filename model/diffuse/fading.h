// SPDX-License-Identifier: GPL-2.0-only

#ifndef THZ_DIFFUSE_FADING_H
#define THZ_DIFFUSE_FADING_H

#include "diffuse/diffuse-power.h"
#include "field/path-field.h"

namespace ns3::thz
{

/**
 * Diffuse power as a random field. Each lobe sends its power along a few rays with random phases,
 * through points that keep their place in the lobe as the ends move. The rest of the power goes
 * along a few rays on each rung of a fixed ladder of lengths, from random directions.
 *
 * A first-order lobe has 12 rays, a second-order one 3, and the ladder 3 for each 15 % of length.
 * Their sum is close to Rayleigh-distributed. It depends only on the stream and the faces, so all
 * links see one frozen surface. The points follow the lobe between isotropic ends, so with narrow
 * beams the fading across frequency is too quick.
 */
class Fading
{
  public:
    /** Draw the rays of the power that was last integrated. */
    void Draw(const Link& link, const DiffusePower& diffuse);

    /** Forget the rays. */
    void Clear()
    {
        m_scatterers.clear();
    }

    /** Append the rays. @param span the range over which the lobes were integrated */
    void AddRays(const Link& link,
                 const Interval& span,
                 const Carriers& carriers,
                 std::vector<PathField>& fields) const;

  private:
    /** One ray. */
    struct Scatterer
    {
        DiffuseTap tap; //!< its power
        Vec3 departure; //!< away from a
        Vec3 arrival;   //!< away from b
        double length;  //!< through its point, m
        double phase;   //!< turns
    };

    /** Append the rays of the Kirchhoff lobes. */
    void DrawLobes(const Link& link, const DiffusePower& diffuse);

    /** Append the rays of the arrivals. */
    void DrawLadder(const Link& link, const DiffusePower& diffuse);

    std::vector<Scatterer> m_scatterers; //!< of all the power
};

} // namespace ns3::thz

#endif // THZ_DIFFUSE_FADING_H
