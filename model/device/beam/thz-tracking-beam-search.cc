// SPDX-License-Identifier: GPL-2.0-only

#include "thz-tracking-beam-search.h"

#include "core/math.h"
#include "core/message.h"

#include "ns3/double.h"
#include "ns3/log.h"
#include "ns3/pointer.h"
#include "ns3/string.h"
#include "ns3/thz-revised.h"
#include "ns3/uinteger.h"

namespace ns3
{

NS_LOG_COMPONENT_DEFINE("ThzTrackingBeamSearch");
NS_OBJECT_ENSURE_REGISTERED(ThzTrackingBeamSearch);

TypeId
ThzTrackingBeamSearch::GetTypeId()
{
    using Self = ThzTrackingBeamSearch;
    static TypeId tid =
        TypeId("ns3::ThzTrackingBeamSearch")
            .SetParent<ThzBeamSearch>()
            .SetGroupName("Terahertz")
            .AddConstructor<Self>()
            .AddAttribute(
                "Step",
                "The angle from the last direction to the next ones tried, in beam widths.",
                DoubleValue(0.4),
                MakeDoubleAccessor(&Self::m_step),
                MakeThzRangeChecker("Step", 0.01, 2))
            .AddAttribute("MaxRounds",
                          "The most steps that each end takes in one search.",
                          UintegerValue(8),
                          MakeUintegerAccessor(&Self::m_maxRounds),
                          MakeUintegerChecker<uint32_t>(1, 1000))
            .AddAttribute("Threshold",
                          "The measured SNR in dB under which the peer counts as lost.",
                          DoubleValue(3),
                          MakeDoubleAccessor(&Self::m_threshold),
                          MakeThzRangeChecker("Threshold", -100, 200, "dB"))
            .AddAttribute(
                "Fallback",
                "The strategy that finds a new or lost peer. Its probes are as long as this one's.",
                StringValue("ns3::ThzHierarchicalBeamSearch"),
                MakePointerAccessor(&Self::m_fallback),
                MakePointerChecker<ThzBeamSearch>());
    return tid;
}

ThzBeamPair
ThzTrackingBeamSearch::Search(ThzBeamSounder& sounder, const std::optional<ThzBeamPair>& last) const
{
    if (last)
    {
        std::array beams{sounder.GetBeam(0, last->directions[0]),
                         sounder.GetBeam(1, last->directions[1])};
        double snr = 0;
        bool moved = true;
        for (uint32_t round = 0; moved && round < m_maxRounds; ++round)
        {
            moved = false;
            for (const size_t end : {0, 1})
            {
                if (const double width = sounder.GetWidth(end); width < 2 * thz::PI)
                {
                    const Vector before = beams[end].direction;
                    snr = Sweep(sounder, end, GetNeighbours(before, m_step * width), 0, beams);
                    moved = moved ||
                            CalculateDistance(before, beams[end].direction) > m_step * width / 4;
                }
            }
        }
        if (snr >= thz::FromDb(m_threshold))
        {
            return {{beams[0].direction, beams[1].direction}, snr};
        }
        NS_LOG_INFO("the peer is lost: " << thz::ToDb(snr)
                                         << " dB is the best near the last beams");
    }
    if (!m_fallback || PeekPointer(m_fallback) == this)
    {
        thz::Fail("ThzTrackingBeamSearch needs another strategy as its Fallback");
    }
    return m_fallback->Search(sounder, std::nullopt);
}

} // namespace ns3
