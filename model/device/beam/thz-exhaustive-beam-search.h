// SPDX-License-Identifier: GPL-2.0-only

#ifndef THZ_EXHAUSTIVE_BEAM_SEARCH_H
#define THZ_EXHAUSTIVE_BEAM_SEARCH_H

#include "thz-beam-search.h"

namespace ns3
{

/**
 * @ingroup terahertz-device
 * Tries every beam of both ends' codebooks. One end sweeps while the other listens in all
 * directions, and then the other sweeps, as in IEEE 802.11ad's sector-level sweep: N0 + N1 probes.
 * With the attribute AllPairs it tries every pair of beams, in N0 N1 probes.
 */
class ThzExhaustiveBeamSearch : public ThzBeamSearch
{
  public:
    /** @return the TypeId */
    static TypeId GetTypeId();

    ThzBeamPair Search(ThzBeamSounder& sounder,
                       const std::optional<ThzBeamPair>& last) const override;

  private:
    bool m_allPairs{false}; //!< or else one end at a time
};

} // namespace ns3

#endif // THZ_EXHAUSTIVE_BEAM_SEARCH_H
