// SPDX-License-Identifier: GPL-2.0-only

#include "antenna/pattern-table.h"

#include <algorithm>
#include <array>

namespace ns3::thz
{

namespace
{

constexpr double DEGREES = 180 / PI; //!< in a radian
constexpr double WIDEST_STEP = 90;   //!< degrees; a wider one is a gap
constexpr double STEP_RATIO = 4;     //!< so is a step over this many times both its neighbours
constexpr double MOST_GAIN = 150;    //!< dBi
constexpr double LEAST_DB = -400;    //!< deeper nulls are raised to this

constexpr auto POLAR = PatternFile::POLAR;
constexpr auto CUT = PatternFile::CUT;
constexpr auto COMPASS = PatternFile::COMPASS;
constexpr auto TWO_CUTS = PatternFile::TWO_CUTS;

/** @return an angle in degrees, rounded so that equal angles compare equal */
double
Snap(double degrees)
{
    return std::round(degrees * 1e4) / 1e4;
}

/** @return the value a share of the way from one to another */
double
Blend(double from, double to, double share)
{
    return from + share * (to - from);
}

} // namespace

PatternAxis::PatternAxis(std::vector<double> values)
    : nodes(std::move(values))
{
    std::sort(nodes.begin(), nodes.end());
    nodes.erase(std::unique(nodes.begin(), nodes.end()), nodes.end());
    nodes.shrink_to_fit();
}

void
PatternAxis::SetRange(double low, double high, bool isCircle)
{
    wraps = isCircle;
    std::vector<double> steps;
    for (size_t i = 1; i < nodes.size(); ++i)
    {
        steps.push_back(nodes[i] - nodes[i - 1]);
    }
    if (wraps)
    {
        steps.push_back(nodes.front() + 360 - nodes.back());
    }
    const size_t count = steps.size();
    for (size_t i = 0; i < count; ++i)
    {
        const bool isInner = wraps || (i > 0 && i + 1 < count);
        const double beside = std::max(steps[(i + count - 1) % count], steps[(i + 1) % count]);
        if (steps[i] > WIDEST_STEP || (isInner && steps[i] > STEP_RATIO * beside))
        {
            gaps.emplace_back(nodes[i], nodes[i] + steps[i]);
        }
    }
    // A grid of cell centres stops half a step short of each end.
    if (!wraps && nodes.front() - low > (count > 0 ? 0.501 * steps.front() : 0))
    {
        gaps.emplace(gaps.begin(), std::nextafter(low, -FAR), nodes.front());
    }
    if (!wraps && high - nodes.back() > (count > 0 ? 0.501 * steps.back() : 0))
    {
        gaps.emplace_back(nodes.back(), std::nextafter(high, FAR));
    }
}

size_t
PatternAxis::IndexOf(double value) const
{
    return std::lower_bound(nodes.begin(), nodes.end(), value) - nodes.begin();
}

PatternAxis::Place
PatternAxis::Locate(double value) const
{
    if (wraps && value < nodes.front())
    {
        value += 360;
    }
    const bool isGap = std::any_of(gaps.begin(), gaps.end(), [value](const auto& gap) {
        return value > gap.first && value < gap.second;
    });
    const size_t above = std::upper_bound(nodes.begin(), nodes.end(), value) - nodes.begin();
    if (above == 0)
    {
        return {0, 0, 0, isGap};
    }
    const size_t below = above - 1;
    if (above < nodes.size())
    {
        return {below, above, (value - nodes[below]) / (nodes[above] - nodes[below]), isGap};
    }
    const double share = wraps ? (value - nodes[below]) / (nodes.front() + 360 - nodes[below]) : 0;
    return {below, wraps ? 0 : below, share, isGap};
}

PatternFile::Sample
PatternTable::Fold(PatternFile::Sample sample, const std::string& file) const
{
    auto& [frequency, polar, circular, gainDb, line] = sample;
    const double limit = m_layout == COMPASS ? 90 : 360;
    if (!(std::abs(Snap(polar)) <= limit))
    {
        Fail(Text(file, ":", line, m_layout == COMPASS ? ": the elevation is " : ": theta is "),
             Text(polar, "; allowed: ", -limit, " to ", limit, " degrees"));
    }
    if (!(std::abs(Snap(circular)) <= 360))
    {
        Fail(file, ":", line, ": an angle is ", circular, "; allowed: -360 to 360 degrees");
    }
    if (!(gainDb <= MOST_GAIN))
    {
        Fail(Text(file, ":", line, ": the gain is ", gainDb),
             "; allowed: up to ",
             MOST_GAIN,
             " dBi");
    }
    if (!(frequency >= 0))
    {
        Fail(file, ":", line, ": the frequency is negative");
    }
    gainDb = std::max(gainDb, LEAST_DB);
    polar = Snap(std::remainder(Snap(polar), 360));
    if (m_layout == POLAR && polar < 0)
    {
        polar = -polar;
        circular += 180;
    }
    circular = Snap(std::remainder(circular, 360));
    circular = circular == 180 ? -180 : circular;
    return sample;
}

void
PatternTable::SetRanges()
{
    m_polar.name = m_layout == COMPASS ? "elevation" : "theta";
    m_circular.name = m_layout == COMPASS ? "azimuth" : m_layout == POLAR ? "phi" : "angle";
    if (m_layout == POLAR || m_layout == COMPASS)
    {
        m_polar.SetRange(m_layout == COMPASS ? -90 : 0, m_layout == COMPASS ? 90 : 180, false);
    }
    const std::vector<double>& bearings = m_circular.nodes;
    if (m_layout != POLAR || bearings.size() > 1)
    {
        m_circular.SetRange(-180, 180, true);
    }
    // The two sides of one plane blend, and a cut's steps may be as uneven as an envelope's.
    const bool isPlane =
        m_layout == POLAR && bearings.size() == 2 && Snap(bearings[1] - bearings[0]) == 180;
    auto& gaps = m_circular.gaps;
    const auto isNoGap = [&](const auto& gap) {
        return isPlane || (m_layout == TWO_CUTS && gap.second - gap.first <= WIDEST_STEP);
    };
    gaps.erase(std::remove_if(gaps.begin(), gaps.end(), isNoGap), gaps.end());
}

PatternTable::PatternTable(const PatternFile& file)
    : m_layout(file.layout),
      m_isRelative(file.isRelative)
{
    const std::vector<PatternFile::Sample>& written = file.samples;
    std::vector<PatternFile::Sample> samples;
    std::array<std::vector<double>, 3> values;
    for (const PatternFile::Sample& sample : written)
    {
        samples.push_back(Fold(sample, file.name));
        values[0].push_back(samples.back().frequency);
        values[1].push_back(samples.back().polar);
        values[2].push_back(samples.back().circular);
    }
    m_frequency = PatternAxis(values[0]);
    m_polar = PatternAxis(values[1]);
    m_circular = PatternAxis(values[2]);
    SetRanges();

    const double cells =
        1.0 * m_frequency.nodes.size() * m_polar.nodes.size() * m_circular.nodes.size();
    if (cells > 4.0 * samples.size() + 1000)
    {
        Fail(file.name,
             Text(": the pattern has gaps: its angles and frequencies make a grid of ", cells),
             Text(" nodes, but it has ", samples.size(), " rows"));
    }
    m_gainsDb.assign(static_cast<size_t>(cells), std::nan(""));
    std::vector<size_t> sources(m_gainsDb.size());
    for (size_t i = 0; i < samples.size(); ++i)
    {
        const PatternFile::Sample& sample = samples[i];
        const size_t cell = Cell(m_frequency.IndexOf(sample.frequency),
                                 m_polar.IndexOf(sample.polar),
                                 m_circular.IndexOf(sample.circular));
        const PatternFile::Sample& first = written[sources[cell]];
        if (std::isnan(m_gainsDb[cell]))
        {
            m_gainsDb[cell] = sample.gainDb;
            sources[cell] = i;
        }
        // A sweep may end where it began, as at 0 and 360, and read a little differently there.
        else if (sample.gainDb != m_gainsDb[cell] && written[i].polar == first.polar &&
                 written[i].circular == first.circular)
        {
            Fail(Text(file.name,
                      ":",
                      sample.line,
                      ": another gain for the angles of line ",
                      first.line),
                 first.line == sample.line ? "; keep one column of gains" : "");
        }
    }
    Complete(file.name);
    m_leastDb = *std::min_element(m_gainsDb.begin(), m_gainsDb.end());
    for (size_t f = 1; f < m_frequency.nodes.size(); ++f)
    {
        m_resolution = std::min(m_resolution, m_frequency.nodes[f] - m_frequency.nodes[f - 1]);
    }
    SetBoresight(m_ahead);
}

void
PatternTable::SetBoresight(const Vec3& axis)
{
    const Vec3 ahead = Unit(axis, {});
    if (ahead == Vec3{} || (m_layout != POLAR && ahead.z != 1))
    {
        Fail("Boresight is ", ToVector(axis), "; allowed: a direction, for a pattern over theta");
    }
    if (ahead == m_ahead && !m_shapes.empty())
    {
        return;
    }
    m_ahead = ahead;
    m_up = std::abs(ahead.z) == 1 ? Vec3{0, 1, 0} : Across(ahead);
    m_left = Cross(m_up, ahead);
    m_shapes.clear();
    for (size_t f = 0; f < m_frequency.nodes.size(); ++f)
    {
        m_shapes.push_back(FindShape(f));
    }
}

bool
PatternTable::IsNormalised() const
{
    return m_isRelative && *std::max_element(m_gainsDb.begin(), m_gainsDb.end()) < 0.1;
}

Vec3
PatternTable::GetDirection(size_t polar, size_t circular) const
{
    const double theta = m_polar.nodes[polar] / DEGREES;
    const double phi = m_circular.nodes[circular] / DEGREES;
    return {std::sin(theta) * std::cos(phi), std::sin(theta) * std::sin(phi), std::cos(theta)};
}

std::optional<Vec3>
PatternTable::FindPeakOffAxis() const
{
    const size_t bearings = m_circular.nodes.size();
    const auto peak = std::max_element(m_gainsDb.begin(), m_gainsDb.begin() + Cell(1, 0, 0));
    const size_t cell = peak - m_gainsDb.begin();
    const Vec3 direction = GetDirection(cell / bearings, cell % bearings);
    const bool isOff = m_layout == POLAR && Dot(direction, m_ahead) < 0.5 &&
                       GetGainDb({1, 0, 0}, 0, LEAST_DB) < *peak - 10;
    return isOff ? std::optional(Vec3{Snap(direction.x) + 0.0,
                                      Snap(direction.y) + 0.0,
                                      Snap(direction.z) + 0.0})
                 : std::nullopt;
}

void
PatternTable::Complete(const std::string& file)
{
    const auto isMissing = [](double gain) { return std::isnan(gain); };
    const size_t bearings = m_circular.nodes.size();
    for (size_t ring = 0; ring < m_gainsDb.size() / bearings; ++ring)
    {
        const double polar = m_polar.nodes[ring % m_polar.nodes.size()];
        const bool isPole = m_layout == COMPASS ? std::abs(polar) == 90
                                                : m_layout == POLAR && (polar == 0 || polar == 180);
        const auto begin = m_gainsDb.begin() + ring * bearings;
        const auto end = begin + bearings;
        if (const auto known = std::find_if_not(begin, end, isMissing); isPole && known != end)
        {
            std::replace_if(begin, end, isMissing, double{*known});
        }
        if (const auto hole = std::find_if(begin, end, isMissing); hole != end)
        {
            const double frequency = m_frequency.nodes[ring / m_polar.nodes.size()];
            Fail(file,
                 ": the pattern has a gap: no row for",
                 m_layout != CUT ? Text(" ", m_polar.name, " ", polar) : "",
                 bearings > 1 ? Text(" ", m_circular.name, " ", m_circular.nodes[hole - begin])
                              : "",
                 " degrees",
                 m_frequency.nodes.size() > 1 ? " at " + FormatFrequency(frequency) : "");
        }
    }
}

size_t
PatternTable::Cell(size_t frequency, size_t polar, size_t circular) const
{
    return (frequency * m_polar.nodes.size() + polar) * m_circular.nodes.size() + circular;
}

std::string
PatternTable::DescribeGap() const
{
    const PatternAxis& axis = m_polar.gaps.empty() ? m_circular : m_polar;
    if (axis.gaps.empty())
    {
        return "";
    }
    const auto [from, to] = axis.gaps.front();
    return Text(axis.name, " from ", Snap(from) + 0.0, " to ", Snap(to), " degrees");
}

double
PatternTable::Interpolate(double polar, double circular, double frequency, double fillDb) const
{
    const auto f = m_frequency.Locate(frequency);
    const auto p = m_polar.Locate(polar);
    const auto c = m_circular.Locate(circular);
    if (p.isGap || c.isGap)
    {
        return fillDb;
    }
    const auto onRing = [&](size_t i, size_t j) {
        return Blend(m_gainsDb[Cell(i, j, c.below)], m_gainsDb[Cell(i, j, c.above)], c.share);
    };
    const auto onSphere = [&](size_t i) {
        return Blend(onRing(i, p.below), onRing(i, p.above), p.share);
    };
    return Blend(onSphere(f.below), onSphere(f.above), f.share);
}

double
PatternTable::CombineCuts(const Vec3& direction, double frequency, double fillDb) const
{
    const auto [x, y, z] = direction;
    const double azimuth = std::atan2(y, x);
    const double elevation = DEGREES * std::atan2(z, std::sqrt(x * x + y * y));
    const auto horizontal = [&](double angle) { return Interpolate(0, angle, frequency, NAN); };
    const auto vertical = [&](double angle) { return Interpolate(1, angle, frequency, NAN); };

    // The vertical cut's loss from where the cuts cross adds to the horizontal cut. Behind the
    // antenna, its far half takes over. The stronger cut is the one through a tilted beam.
    const double front = vertical(elevation);
    const double back = std::fmax(vertical(180 - elevation), m_leastDb);
    const double frontLoss = std::max(horizontal(0), vertical(0)) - front;
    const double backLoss = std::fmax(std::max(horizontal(180), vertical(180)), m_leastDb) - back;
    const double sum = horizontal(DEGREES * azimuth) -
                       Blend(frontLoss, backLoss, std::max(0.0, -std::cos(azimuth)));
    // Near a pole all azimuths are one direction, which the vertical cut knows.
    const double polar = Blend(front, back, (1 - std::cos(azimuth)) / 2);
    return std::isnan(sum)
               ? fillDb
               : Blend(std::max(sum, m_leastDb), polar, Square(Square(Square(elevation / 90))));
}

double
PatternTable::GetGainDb(const Vec3& direction, double frequency, double fillDb) const
{
    const auto [x, y, z] = direction;
    if (m_layout == TWO_CUTS)
    {
        return CombineCuts(direction, frequency, fillDb);
    }
    if (m_layout == COMPASS)
    {
        const double elevation = DEGREES * std::atan2(z, std::sqrt(x * x + y * y));
        return Interpolate(elevation, DEGREES * std::atan2(y, x), frequency, fillDb);
    }
    if (m_layout == POLAR)
    {
        const Vec3 d = x * m_ahead + y * m_left + z * m_up;
        return Interpolate(DEGREES * std::atan2(std::sqrt(d.x * d.x + d.y * d.y), d.z),
                           m_circular.wraps ? DEGREES * std::atan2(d.y, d.x) : 0,
                           frequency,
                           fillDb);
    }
    const double across = std::sqrt(y * y + z * z);
    const double theta = DEGREES * std::atan2(across, x);
    // Out of its plane, a cut's two sides blend by the bearing round the axis.
    return Blend(Interpolate(0, -theta, frequency, fillDb),
                 Interpolate(0, theta, frequency, fillDb),
                 across > 0 ? (1 + y / across) / 2 : 0.5);
}

BeamShape
PatternTable::FindShape(size_t frequency) const
{
    // Each node as its angle from the axis and its gain.
    std::vector<std::pair<double, double>> nodes;
    double peakDb = LEAST_DB;
    for (size_t p = 0; p < m_polar.nodes.size(); ++p)
    {
        for (size_t c = 0; c < m_circular.nodes.size(); ++c)
        {
            const double elevation = m_layout == COMPASS ? m_polar.nodes[p] / DEGREES : 0;
            const double cosine =
                m_layout == POLAR ? Dot(GetDirection(p, c), m_ahead)
                                  : std::cos(elevation) * std::cos(m_circular.nodes[c] / DEGREES);
            nodes.emplace_back(std::acos(std::clamp(cosine, -1.0, 1.0)),
                               m_gainsDb[Cell(frequency, p, c)]);
            peakDb = std::max(peakDb, nodes.back().second);
        }
    }
    // The narrowest Gaussian that covers the top 10 dB, or on a coarse grid reaches the next node.
    double width = 0;
    double nearest = PI;
    for (const auto& [angle, gainDb] : nodes)
    {
        const double fall = (peakDb - gainDb) / DB_PER_E;
        if (peakDb - gainDb <= 10)
        {
            width = std::max(width, angle / std::sqrt(std::max(fall, 1.0)));
        }
        else if (angle > 0)
        {
            nearest = std::min(nearest, angle / fall);
        }
    }
    width = width > 0 ? width : nearest;
    // A pattern that is round about another axis than its own has a ring for a beam.
    if (width >= 1 || (m_circular.nodes.size() == 1 && std::abs(m_ahead.z) != 1))
    {
        return {0, FromDb(peakDb)};
    }
    double floorDb = LEAST_DB;
    for (const auto& [angle, gainDb] : nodes)
    {
        floorDb = angle > 3 * width ? std::max(floorDb, gainDb) : floorDb;
    }
    return {width, FromDb(floorDb)};
}

BeamShape
PatternTable::GetShape(double frequency) const
{
    const auto place = m_frequency.Locate(frequency);
    const BeamShape& below = m_shapes[place.below];
    const BeamShape& above = m_shapes[place.above];
    const bool isBroad = below.width == 0 || above.width == 0;
    return {isBroad ? 0 : Blend(below.width, above.width, place.share),
            std::max(below.floor, above.floor)};
}

const std::vector<double>&
PatternTable::GetFrequencies() const
{
    return m_frequency.nodes;
}

double
PatternTable::GetResolution() const
{
    return m_resolution;
}

} // namespace ns3::thz
