// SPDX-License-Identifier: GPL-2.0-only

#ifndef THZ_HIERARCHICAL_BEAM_SEARCH_H
#define THZ_HIERARCHICAL_BEAM_SEARCH_H

#include "thz-beam-search.h"

namespace ns3
{

/**
 * @ingroup terahertz-device
 * Goes from wide beams to narrow ones, as IEEE 802.15.3c's multi-level codebook does. An end whose
 * own beam has the width w first sweeps the sphere with beams of 2^L w, where L is the greatest
 * for which that is at most StartWidth. The ends then take turns to halve their width and try nine
 * beams round the best. That is N + 9 L probes for each end, with N beams in its first sweep.
 */
class ThzHierarchicalBeamSearch : public ThzBeamSearch
{
  public:
    /** @return the TypeId */
    static TypeId GetTypeId();

    ThzBeamPair Search(ThzBeamSounder& sounder,
                       const std::optional<ThzBeamPair>& last) const override;

  private:
    double m_startWidth{0}; //!< degrees
};

} // namespace ns3

#endif // THZ_HIERARCHICAL_BEAM_SEARCH_H
