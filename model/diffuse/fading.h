// SPDX-License-Identifier: GPL-2.0-only

#ifndef THZ_FADING_H
#define THZ_FADING_H

#include "thz-diffuse.h"

namespace ns3::thz
{

/**
 * Diffuse power as a random field. Each lobe sends its power along a few rays with random phases,
 * through points that keep their place in the lobe as the ends move.
 */
class Fading
{
  public:
    /** Draw the rays of the lobes that were last integrated. */
    void Draw(const Link& link, const Diffuse& diffuse);

    /** Append the rays. @param span the range over which the lobes were integrated */
    void AddRays(const Interval& span, const Tones& tones, std::vector<Ray>& rays) const;

  private:
    /** One ray. */
    struct Strand
    {
        Glow glow;     //!< its power
        double length; //!< through its point, m
        double phase;  //!< turns
    };

    std::vector<Strand> m_strands; //!< of all lobes
};

} // namespace ns3::thz

#endif // THZ_FADING_H
