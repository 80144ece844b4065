// SPDX-License-Identifier: GPL-2.0-only

#ifndef THZ_TRACKING_BEAM_SEARCH_H
#define THZ_TRACKING_BEAM_SEARCH_H

#include "thz-beam-search.h"

namespace ns3
{

/**
 * @ingroup terahertz-device
 * Follows the last beams, as IEEE 802.11ad's beam tracking does. Each end that can turn tries its
 * last direction and eight round it: 18 probes for a link. This is repeated until neither end
 * moves, at most MaxRounds times. If there is no last pair, or the best is under Threshold, the
 * strategy Fallback searches afresh. A link that works is never left, even if a better path has
 * opened.
 */
class ThzTrackingBeamSearch : public ThzBeamSearch
{
  public:
    /** @return the TypeId */
    static TypeId GetTypeId();

    ThzBeamPair Search(ThzBeamSounder& sounder,
                       const std::optional<ThzBeamPair>& last) const override;

  private:
    double m_step{0};              //!< in beam widths
    uint32_t m_maxRounds{0};       //!< in a search
    double m_threshold{0};         //!< dB
    Ptr<ThzBeamSearch> m_fallback; //!< finds a lost peer
};

} // namespace ns3

#endif // THZ_TRACKING_BEAM_SEARCH_H
