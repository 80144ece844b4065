// SPDX-License-Identifier: GPL-2.0-only

#include "thz-hierarchical-beam-search.h"

#include "core/math.h"

#include "ns3/double.h"
#include "ns3/thz-revised.h"

#include <algorithm>

namespace ns3
{

NS_OBJECT_ENSURE_REGISTERED(ThzHierarchicalBeamSearch);

TypeId
ThzHierarchicalBeamSearch::GetTypeId()
{
    using Self = ThzHierarchicalBeamSearch;
    static TypeId tid = TypeId("ns3::ThzHierarchicalBeamSearch")
                            .SetParent<ThzBeamSearch>()
                            .SetGroupName("Terahertz")
                            .AddConstructor<Self>()
                            .AddAttribute("StartWidth",
                                          "The most that the first beams are wide, in degrees. "
                                          "Wide beams are quick, but weak.",
                                          DoubleValue(90),
                                          MakeDoubleAccessor(&Self::m_startWidth),
                                          MakeThzRangeChecker("StartWidth", 1, 180, "degrees"));
    return tid;
}

ThzBeamPair
ThzHierarchicalBeamSearch::Search(ThzBeamSounder& sounder,
                                  const std::optional<ThzBeamPair>& last) const
{
    std::array<ThzBeam, 2> beams = GetIsotropic(sounder);
    std::array<int, 2> levels{};
    double snr = 0;
    for (const size_t end : {0, 1})
    {
        const double own = sounder.GetWidth(end);
        levels[end] = std::max(0, std::ilogb(m_startWidth * thz::PI / 180 / own));
        const double width = std::ldexp(own, levels[end]);
        snr = Sweep(sounder, end, GetCodebook(width), width, beams);
    }
    for (size_t end = 0; levels[0] + levels[1] > 0; end = 1 - end)
    {
        if (levels[end] > 0)
        {
            const double width = std::ldexp(sounder.GetWidth(end), --levels[end]);
            snr = Sweep(sounder,
                        end,
                        GetNeighbours(beams[end].direction, GetSpacing() * width),
                        width,
                        beams);
        }
    }
    return {{beams[0].direction, beams[1].direction}, snr};
}

} // namespace ns3
