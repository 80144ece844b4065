// SPDX-License-Identifier: GPL-2.0-only

#include "antenna/pattern-table.h"

#include <algorithm>

namespace ns3::thz
{

namespace
{

constexpr double DEGREES = 180 / PI; //!< in a radian
constexpr double WIDEST_STEP = 90;   //!< degrees; a wider one is a gap
constexpr double STEP_RATIO = 4;     //!< so is a step over this many times both its neighbours
constexpr double MOST_GAIN = 150;    //!< dBi
constexpr double LEAST_DB = -400;    //!< deeper nulls are raised to this

/** @return an angle in degrees, rounded so that equal angles compare equal */
double
Snap(double degrees)
{
    return std::round(degrees * 1e4) / 1e4;
}

/** @return a column of angles in degrees, or nothing */
std::optional<std::vector<double>>
FindAngles(const Table& table, const Table::Names& names)
{
    return table.FindQuantity(names,
                              {{"deg", 1},
                               {"degree", 1},
                               {"degrees", 1},
                               {"", 1},
                               {"rad", DEGREES},
                               {"radians", DEGREES}});
}

/** @return the column of gains in dBi */
std::vector<double>
ReadGains(const Table& table)
{
    auto gains = table.HasHeader()
                     ? table.GetQuantity({"gain", "realized gain", "realised gain", "directivity"},
                                         {{"dBi", 1}, {"dB", 1}, {"", 1}})
                     : table.GetNumbers(1);
    for (size_t row = 0; row < gains.size(); ++row)
    {
        if (gains[row] > MOST_GAIN)
        {
            table.FailAt(row, "the gain is ", gains[row], "; allowed: up to ", MOST_GAIN, " dBi");
        }
        gains[row] = std::max(gains[row], LEAST_DB);
    }
    return gains;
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

PatternTable::Angles
PatternTable::ReadAngles(const Table& table)
{
    const std::vector<double> zeros(table.GetRowCount());
    std::optional<std::vector<double>> angle;
    if (table.HasHeader())
    {
        const auto azimuth = FindAngles(table, {"azimuth", "az"});
        const auto elevation = FindAngles(table, {"elevation", "el"});
        if (azimuth && elevation)
        {
            m_layout = COMPASS;
            return {*elevation, *azimuth};
        }
        angle = FindAngles(table, {"theta", "angle"});
        if (const auto phi = FindAngles(table, {"phi"}); angle && phi)
        {
            return {*angle, *phi};
        }
        angle = angle ? angle : azimuth;
    }
    else if (table.GetColumnCount() == 2)
    {
        angle = table.GetNumbers(0);
    }
    if (!angle)
    {
        Fail(table.GetName(),
             ": a pattern needs a header with gain_dbi and its angles: angle_deg, or theta_deg "
             "and phi_deg, or azimuth_deg and elevation_deg");
    }
    const auto [least, most] = std::minmax_element(angle->begin(), angle->end());
    m_layout = Snap(*least) < 0 || Snap(*most) > 180 ? CUT : POLAR;
    return m_layout == CUT ? Angles{zeros, *angle} : Angles{*angle, zeros};
}

PatternTable::Angles
PatternTable::Fold(const Table& table, Angles angles) const
{
    const double limit = m_layout == COMPASS ? 90 : 180;
    for (size_t row = 0; row < angles.polar.size(); ++row)
    {
        double& polar = angles.polar[row];
        double& circular = angles.circular[row];
        if (!(std::abs(Snap(polar)) <= limit))
        {
            table.FailAt(row,
                         m_layout == COMPASS ? "the elevation is " : "theta is ",
                         polar,
                         "; allowed: ",
                         -limit,
                         " to ",
                         limit,
                         " degrees");
        }
        if (!(std::abs(Snap(circular)) <= 360))
        {
            table.FailAt(row, "an angle is ", circular, "; allowed: -360 to 360 degrees");
        }
        polar = Snap(polar);
        if (m_layout == POLAR && polar < 0)
        {
            polar = -polar;
            circular += 180;
        }
        circular = Snap(std::remainder(circular, 360));
        circular = circular == 180 ? -180 : circular;
    }
    return angles;
}

PatternTable::PatternTable(const Table& table)
{
    const size_t rows = table.GetRowCount();
    const Angles written = ReadAngles(table);
    const Angles angles = Fold(table, written);
    const auto gains = ReadGains(table);
    const auto frequencies = (table.HasHeader() ? table.FindFrequencies() : std::nullopt)
                                 .value_or(std::vector<double>(rows));
    m_frequency = PatternAxis(frequencies);
    m_polar = PatternAxis(angles.polar);
    m_circular = PatternAxis(angles.circular);
    m_polar.name = m_layout == COMPASS ? "elevation" : "theta";
    m_circular.name = m_layout == COMPASS ? "azimuth" : m_layout == CUT ? "angle" : "phi";
    if (m_layout != CUT)
    {
        m_polar.SetRange(m_layout == COMPASS ? -90 : 0, m_layout == COMPASS ? 90 : 180, false);
    }
    if (m_layout != POLAR || m_circular.nodes.size() > 1)
    {
        m_circular.SetRange(-180, 180, true);
    }

    const double cells =
        1.0 * m_frequency.nodes.size() * m_polar.nodes.size() * m_circular.nodes.size();
    if (cells > 4.0 * rows + 1000)
    {
        Fail(table.GetName(),
             ": the pattern has gaps: its angles and frequencies make a grid of ",
             cells,
             " nodes, but it has ",
             rows,
             " rows");
    }
    m_gainsDb.assign(static_cast<size_t>(cells), std::nan(""));
    std::vector<size_t> sources(m_gainsDb.size());
    for (size_t row = 0; row < rows; ++row)
    {
        const size_t cell = Cell(m_frequency.IndexOf(frequencies[row]),
                                 m_polar.IndexOf(angles.polar[row]),
                                 m_circular.IndexOf(angles.circular[row]));
        const size_t first = sources[cell];
        if (std::isnan(m_gainsDb[cell]))
        {
            m_gainsDb[cell] = gains[row];
            sources[cell] = row;
        }
        // A sweep may end where it began, as at 0 and 360, and read a little differently there.
        else if (gains[row] != gains[first] && written.polar[row] == written.polar[first] &&
                 written.circular[row] == written.circular[first])
        {
            table.FailAt(row, "another gain for the angles of line ", table.GetLine(first));
        }
    }
    Complete(table.GetName());
    for (size_t f = 0; f < m_frequency.nodes.size(); ++f)
    {
        m_shapes.push_back(FindShape(f));
        if (f > 0)
        {
            m_resolution = std::min(m_resolution, m_frequency.nodes[f] - m_frequency.nodes[f - 1]);
        }
    }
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
PatternTable::GetGainDb(const Vec3& direction, double frequency, double fillDb) const
{
    const auto [x, y, z] = direction;
    if (m_layout == COMPASS)
    {
        const double elevation = DEGREES * std::atan2(z, std::sqrt(x * x + y * y));
        return Interpolate(elevation, DEGREES * std::atan2(y, x), frequency, fillDb);
    }
    const double across = std::sqrt(y * y + z * z);
    const double theta = DEGREES * std::atan2(across, x);
    if (m_layout == POLAR)
    {
        return Interpolate(theta,
                           m_circular.wraps ? DEGREES * std::atan2(z, y) : 0,
                           frequency,
                           fillDb);
    }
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
            const double polar = m_polar.nodes[p] / DEGREES;
            const double circular = m_layout == POLAR ? 0 : m_circular.nodes[c] / DEGREES;
            nodes.emplace_back(std::acos(std::cos(polar) * std::cos(circular)),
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
    if (width >= 1)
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
