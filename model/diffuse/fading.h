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
