// SPDX-License-Identifier: GPL-2.0-only

#ifndef THZ_DIFFUSE_FADING_H
#define THZ_DIFFUSE_FADING_H

#include "diffuse/diffuse-power.h"
#include "field/path-field.h"

#include <map>
#include <tuple>

namespace ns3::thz
{

/** The power of each ray of a Fading. It changes far slower with the ends than the rays do. */
struct FadingPowers
{
    /** Of the power that was last integrated. */
    explicit FadingPowers(const DiffusePower& diffuse);

    FadingPowers() = default;

    /** By a lobe's face, its mirror, and whether it is reversed. */
    std::map<std::tuple<const Face*, const Face*, bool>, DiffuseTap> lobes;
    std::map<int, DiffuseTap> rungs; //!< by their number
};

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
    /** Draw a link's rays. @param lobes the link's */
    void Draw(const Link& link, const std::vector<Lobe>& lobes, const FadingPowers& powers);

    /** Draw the rays of the power that was last integrated. */
    void Draw(const Link& link, const DiffusePower& diffuse)
    {
        Draw(link, diffuse.GetIntegral().GetLobes(), FadingPowers(diffuse));
    }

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
    void DrawLobes(const Link& link, const std::vector<Lobe>& lobes, const FadingPowers& powers);

    /** Append the rays of the arrivals. */
    void DrawLadder(const Link& link, const FadingPowers& powers);

    std::vector<Scatterer> m_scatterers; //!< of all the power
};

} // namespace ns3::thz

#endif // THZ_DIFFUSE_FADING_H
