// SPDX-License-Identifier: GPL-2.0-only

#include "thz-exhaustive-beam-search.h"

#include "core/message.h"

#include "ns3/boolean.h"

namespace ns3
{

NS_OBJECT_ENSURE_REGISTERED(ThzExhaustiveBeamSearch);

TypeId
ThzExhaustiveBeamSearch::GetTypeId()
{
    using Self = ThzExhaustiveBeamSearch;
    static TypeId tid =
        TypeId("ns3::ThzExhaustiveBeamSearch")
            .SetParent<ThzBeamSearch>()
            .SetGroupName("Terahertz")
            .AddConstructor<Self>()
            .AddAttribute(
                "AllPairs",
                "Whether to try every pair of beams, so that each probe has both ends' gain.",
                BooleanValue(false),
                MakeBooleanAccessor(&Self::m_allPairs),
                MakeBooleanChecker());
    return tid;
}

ThzBeamPair
ThzExhaustiveBeamSearch::Search(ThzBeamSounder& sounder,
                                const std::optional<ThzBeamPair>& last) const
{
    const std::array codebooks{GetCodebook(sounder.GetWidth(0)), GetCodebook(sounder.GetWidth(1))};
    if (!m_allPairs)
    {
        std::array<ThzBeam, 2> beams = GetIsotropic(sounder);
        Sweep(sounder, 0, codebooks[0], 0, beams);
        const double snr = Sweep(sounder, 1, codebooks[1], 0, beams);
        return {{beams[0].direction, beams[1].direction}, snr};
    }

    constexpr double MOST = 1e8;
    if (const double pairs = 1.0 * codebooks[0].size() * codebooks[1].size(); pairs > MOST)
    {
        thz::Fail("ThzExhaustiveBeamSearch: AllPairs needs ",
                  pairs,
                  " probes; allowed: ",
                  MOST,
                  ". Use wider beams, or set it to false");
    }
    std::vector<ThzBeam> peers;
    for (const Vector& direction : codebooks[1])
    {
        peers.push_back(sounder.GetBeam(1, direction));
    }
    ThzBeamPair best;
    for (const Vector& direction : codebooks[0])
    {
        const ThzBeam own = sounder.GetBeam(0, direction);
        for (const ThzBeam& peer : peers)
        {
            if (const double snr = sounder.Measure(own, peer); snr >= best.snr)
            {
                best = {{own.direction, peer.direction}, snr};
            }
        }
    }
    return best;
}

} // namespace ns3
