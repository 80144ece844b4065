// SPDX-License-Identifier: GPL-2.0-only

#include "diffuse/transport.h"

#include "core/message.h"

#include "ns3/log.h"

#include <algorithm>

namespace ns3::thz
{

NS_LOG_COMPONENT_DEFINE("ThzTransport");

namespace
{

/** The standard error to reach, over the geometric mean of this power and the link's whole power.
 */
constexpr double STANDARD_ERROR = 0.045;

constexpr double LISTED_SHARE = 1;     //!< arrivals on their own are as good as with this share
constexpr double LISTED_EFFORT = 3;    //!< and may take this many times the steps, for their delays
constexpr double LEAST_VARIANCE = 0.5; //!< of one pair of rays, over the mean squared
constexpr double POOR_ERROR = 0.6;     //!< a standard error, over the whole power, to warn of

constexpr double NEGLIGIBLE = 1e-6; //!< a gain, over free space's, that is not worth a warning

constexpr int BATCH = 8;                   //!< pairs of rays between two decisions
constexpr double PAIR_STEPS = 0.25;        //!< the work of drawing a pair
constexpr double MAX_STEPS = 55'000;       //!< for one link, whatever the error
constexpr double MAX_BEAM_STEPS = 20'000;  //!< likewise, where both ends' beams guide the rays
constexpr double STEPS_BY_SHARE = 100'000; //!< or this many, times the share of the link's power
constexpr double SEARCH_STEPS = 30'000;    //!< with no arrival after this many, there is none

/** So many pairs of rays come before the error is trusted, if the other power is free space's. */
constexpr double TYPICAL_PAIRS = 64;
constexpr double FEWEST_PAIRS = 8; //!< however strong it is
constexpr double MOST_PAIRS = 256; //!< however weak

constexpr size_t MAX_SPANS = 64; //!< sets of carriers whose laws are kept
constexpr size_t MAX_LAWS = 256; //!< in all of them; one takes up to 160 kB

} // namespace

Transport::Transport(const Options& options, const Geometry* geometry)
{
    if (!geometry || options.scattering != Options::KIRCHHOFF)
    {
        return;
    }
    const auto& planes = geometry->GetPlanes();
    const auto& faces = geometry->GetFaces();
    const auto mirrors = std::count_if(planes.begin(), planes.end(), std::mem_fn(&Plane::reflects));
    m_isNeeded =
        (Reverberates(options) && mirrors > 1) ||
        std::any_of(faces.begin(), faces.end(), [&](const Face& face) {
            const ThzMaterial& material = *face.material;
            return (material.GetScatteringCoefficient() > 0 && options.maxReflections > 0) ||
                   (material.GetHeightStdDev() > 0 && material.GetThickness() > 0 &&
                    options.transmission);
        });
}

FaceLaws&
Transport::GetLaws(const Carriers& carriers)
{
    const auto known = std::find_if(m_laws.begin(), m_laws.end(), [&](const auto& laws) {
        return laws.first == carriers.frequency;
    });
    if (known != m_laws.end())
    {
        m_laws.splice(m_laws.begin(), m_laws, known);
        return m_laws.front().second;
    }
    size_t spans = 0;
    size_t count = 0;
    m_laws.remove_if([&](const auto& laws) {
        count += laws.second.GetCount();
        return ++spans >= MAX_SPANS || count > MAX_LAWS;
    });
    return m_laws.emplace_front(carriers.frequency, FaceLaws()).second;
}

void
Transport::Run(const Link& link,
               const Carriers& carriers,
               double absorption,
               const StockBeam* stockBeams,
               std::optional<double> beside)
{
    m_findings.arrivals.clear();
    m_findings.waypoints.clear();
    if (!m_isNeeded)
    {
        return;
    }
    if (!m_caster)
    {
        m_caster.emplace(*link.geometry);
    }
    RandomWalk
        walker(link, carriers, absorption, stockBeams, *m_caster, GetLaws(carriers), m_findings);
    const double freeSpace = Square(GetFriisField(link.GetDistance(), carriers.wavelength[0]));
    const double fewest = std::clamp(TYPICAL_PAIRS * freeSpace / (beside.value_or(0) + 1e-300),
                                     FEWEST_PAIRS,
                                     MOST_PAIRS);
    const bool hasBeams = !link.a.aperture.IsIsotropic() && !link.b.aperture.IsIsotropic();
    const double effort = beside ? 1 : LISTED_EFFORT;
    const double maxSteps = effort * (hasBeams ? MAX_BEAM_STEPS : MAX_STEPS);
    double pairs = 0;
    double sum = 0;
    double squares = 0;  // of each pair's power, over free space's
    double variance = 0; // of one pair, over the mean squared
    double share = 0;    // of the link's power
    for (bool isDone = false; !isDone;)
    {
        const double faint = sum / Max(pairs, MOST_PAIRS);
        for (int i = 0; i < BATCH && (i == 0 || walker.GetSteps() < maxSteps); ++i, ++pairs)
        {
            const double found = walker.WalkPair(faint);
            sum += found;
            squares += Square(found / freeSpace);
        }
        const double steps = walker.GetSteps() + PAIR_STEPS * pairs;
        if (squares == 0)
        {
            isDone = (pairs >= fewest && beside > 0.01 * freeSpace) || steps > SEARCH_STEPS;
            continue;
        }
        variance = Max(LEAST_VARIANCE, pairs * squares / Square(sum / freeSpace) - 1);
        share = beside ? sum / (sum + pairs * *beside) : LISTED_SHARE;
        const bool isEnough = pairs * Square(STANDARD_ERROR) >= variance * share ||
                              steps > effort * STEPS_BY_SHARE * share;
        isDone = (pairs >= fewest && isEnough) || (pairs >= FEWEST_PAIRS && steps > maxSteps);
    }
    for (Arrival& arrival : m_findings.arrivals)
    {
        arrival.power = 1 / pairs * arrival.power;
    }
    const double error = std::sqrt(variance / pairs);
    NS_LOG_DEBUG(pairs << " pairs of rays in " << walker.GetSteps() << " steps bring "
                       << m_findings.arrivals.size() << " arrivals: " << ToDb(sum / pairs)
                       << " dB, with a standard error of " << 100 * error << " %");
    if (beside && error * share > POOR_ERROR && sum > NEGLIGIBLE * pairs * freeSpace)
    {
        WarnOnce("few rays",
                 Text("few scattered rays join ",
                      ToVector(link.a.position),
                      " and ",
                      ToVector(link.b.position),
                      ", so the gain of that link, and of others as deep in shadow, is uncertain "
                      "by several dB"));
    }
}

} // namespace ns3::thz
