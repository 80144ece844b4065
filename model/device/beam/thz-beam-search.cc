// SPDX-License-Identifier: GPL-2.0-only

#include "thz-beam-search.h"

#include "antenna/gaussian-beam.h"
#include "core/math.h"
#include "core/message.h"

#include "ns3/double.h"
#include "ns3/random-variable-stream.h"
#include "ns3/thz-antenna-model.h"
#include "ns3/uinteger.h"

#include <complex>
#include <utility>

namespace ns3
{

using thz::PI;

NS_OBJECT_ENSURE_REGISTERED(ThzBeamSearch);

ThzBeamSounder::ThzBeamSounder(std::array<End, 2> ends,
                               std::vector<ThzPath> paths,
                               double frequency,
                               double chips,
                               Ptr<UniformRandomVariable> random)
    : m_ends(std::move(ends)),
      m_paths(std::move(paths)),
      m_frequency(frequency),
      m_chips(chips),
      m_random(random)
{
}

ThzBeamSounder::~ThzBeamSounder() = default;

double
ThzBeamSounder::GetWidth(size_t end) const
{
    if (end > 1)
    {
        thz::Fail("ThzBeamSounder: there is no end ", end, "; allowed: 0 and 1");
    }
    return m_ends[end].antenna ? m_ends[end].width : 2 * PI;
}

ThzBeam
ThzBeamSounder::GetBeam(size_t end, const Vector& direction, double width) const
{
    const bool isOwn = width <= GetWidth(end);
    const thz::Vec3 axis = thz::Unit(thz::ToVec3(direction));
    ThzBeam beam{thz::ToVector(axis), std::vector<double>(m_paths.size(), 1)};
    const Ptr<ThzAntennaModel>& antenna = m_ends[end].antenna;
    if (!antenna || (!isOwn && width >= 2 * PI))
    {
        return beam;
    }
    antenna->SetDirection(beam.direction);
    const double sharpness = isOwn ? 0 : std::log(2) / (1 - std::cos(width / 2));
    for (size_t i = 0; i < m_paths.size(); ++i)
    {
        const ThzPath& path = m_paths[i];
        const Vector& along = end == 0 ? path.departure : path.arrival;
        beam.gains[i] = isOwn ? thz::FromDb(antenna->GetGainDb(along, m_frequency, path.length))
                              : thz::GetDirectivity(sharpness) *
                                    std::exp(sharpness * (Dot(axis, thz::ToVec3(along)) - 1));
    }
    return beam;
}

double
ThzBeamSounder::GetSnr(const ThzBeam& a, const ThzBeam& b) const
{
    if (a.gains.size() != m_paths.size() || b.gains.size() != m_paths.size())
    {
        thz::Fail("ThzBeamSounder::Measure takes only beams from the same sounder's GetBeam()");
    }
    double snr = 0;
    for (size_t i = 0; i < m_paths.size(); ++i)
    {
        snr += a.gains[i] * b.gains[i] * m_paths[i].gain;
    }
    return snr;
}

double
ThzBeamSounder::Measure(const ThzBeam& a, const ThzBeam& b)
{
    ++m_probes;
    const double signal = std::sqrt(m_chips * GetSnr(a, b));
    const double noise = std::sqrt(-std::log1p(-m_random->GetValue()));
    return std::norm(signal + std::polar(noise, 2 * PI * m_random->GetValue())) / m_chips;
}

uint64_t
ThzBeamSounder::GetNProbes() const
{
    return m_probes;
}

TypeId
ThzBeamSearch::GetTypeId()
{
    static TypeId tid =
        TypeId("ns3::ThzBeamSearch")
            .SetParent<Object>()
            .SetGroupName("Terahertz")
            .AddAttribute("ProbeChips",
                          "The length of a probe in chips, which is also its gain over the noise.",
                          UintegerValue(3328),
                          MakeUintegerAccessor(&ThzBeamSearch::m_probeChips),
                          MakeUintegerChecker<uint32_t>(1, 1'000'000))
            .AddAttribute("SwitchTime",
                          "The time that the antennas take to turn before each probe.",
                          TimeValue(NanoSeconds(100)),
                          MakeTimeAccessor(&ThzBeamSearch::m_switchTime),
                          MakeTimeChecker(Seconds(0), Seconds(1)))
            .AddAttribute("Spacing",
                          "The angle between neighbouring beams of a sweep, in beam widths.",
                          DoubleValue(0.7),
                          MakeDoubleAccessor(&ThzBeamSearch::m_spacing),
                          MakeThzRangeChecker("Spacing", 0.1, 2));
    return tid;
}

double
ThzBeamSearch::GetSpacing() const
{
    return m_spacing;
}

std::vector<Vector>
ThzBeamSearch::GetCodebook(double width) const
{
    constexpr double MOST = 4e6;
    const double count = width >= 2 * PI ? 1 : std::ceil(4 * PI / thz::Square(m_spacing * width));
    if (!(count <= MOST))
    {
        thz::Fail("a sweep with a beam of ",
                  width * 180 / PI,
                  " degrees has ",
                  count,
                  " directions; allowed: ",
                  MOST,
                  ". Use ns3::ThzHierarchicalBeamSearch");
    }
    // A Fibonacci lattice: equal steps in height, and the golden angle in bearing
    const double golden = PI * (3 - std::sqrt(5));
    std::vector<Vector> directions(count);
    for (size_t i = 0; i < directions.size(); ++i)
    {
        const double z = 1 - (2.0 * i + 1) / count;
        const double radius = std::sqrt(1 - z * z);
        directions[i] = {radius * std::cos(golden * i), radius * std::sin(golden * i), z};
    }
    return directions;
}

std::vector<Vector>
ThzBeamSearch::GetNeighbours(const Vector& direction, double step)
{
    const thz::Vec3 axis = thz::Unit(thz::ToVec3(direction));
    const thz::Vec3 up = thz::Across(axis);
    const thz::Vec3 side = Cross(axis, up);
    std::vector<Vector> directions;
    for (const double row : {0, -1, 1})
    {
        for (const double column : {0, -1, 1})
        {
            const double angle = step * std::hypot(row, column);
            directions.push_back(thz::ToVector(
                std::cos(angle) * axis + std::sin(angle) * thz::Unit(row * up + column * side)));
        }
    }
    return directions;
}

double
ThzBeamSearch::Sweep(ThzBeamSounder& sounder,
                     size_t end,
                     const std::vector<Vector>& directions,
                     double width,
                     std::array<ThzBeam, 2>& beams)
{
    double best = 0;
    for (const Vector& direction : directions)
    {
        ThzBeam beam = sounder.GetBeam(end, direction, width);
        if (const double snr = sounder.Measure(beam, beams[1 - end]); snr >= best)
        {
            best = snr;
            beams[end] = std::move(beam);
        }
    }
    return best;
}

std::array<ThzBeam, 2>
ThzBeamSearch::GetIsotropic(const ThzBeamSounder& sounder)
{
    return {sounder.GetBeam(0, {1, 0, 0}, 2 * PI), sounder.GetBeam(1, {1, 0, 0}, 2 * PI)};
}

} // namespace ns3
