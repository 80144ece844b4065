// SPDX-License-Identifier: GPL-2.0-only

#include "thz-height-map.h"

#include "core/math.h"
#include "core/message.h"
#include "thz-scattering.h"

#include <algorithm>
#include <numeric>

namespace ns3
{

using thz::Fail;
using thz::PI;
using thz::Square;
using thz::Vec3;

namespace
{

constexpr double MAX_LENGTH = 1e3; //!< m, of a height or a step
constexpr double MIN_STEP = 1e-12; //!< m
constexpr double MAX_BEND = 2;     //!< rad; beyond this the phase bends too much inside a cell

/** The heights as parallel lines along one axis. */
struct Lines
{
    const std::vector<double>& heights;
    size_t length; //!< points in a line
    size_t stride; //!< from a point to the next in its line

    /** @return the place in its line of the point with that index */
    size_t GetPlace(size_t index) const
    {
        return index / stride % length;
    }

    /** @return the rise over one step at a point */
    double GetRise(size_t index) const
    {
        const size_t back = GetPlace(index) > 0 ? 1 : 0;
        const size_t on = GetPlace(index) + 1 < length ? 1 : 0;
        return (heights[index + on * stride] - heights[index - back * stride]) / (back + on);
    }

    /** @return the sum of the squared second differences */
    double SumBends() const
    {
        double sum = 0;
        for (size_t i = 0; i < heights.size(); ++i)
        {
            if (GetPlace(i) > 0 && GetPlace(i) + 1 < length)
            {
                sum += Square(heights[i - stride] - 2 * heights[i] + heights[i + stride]);
            }
        }
        return sum;
    }

    /** @return the covariance of the heights that are a number of steps apart */
    double GetCovariance(size_t lag, double mean) const
    {
        double sum = 0;
        for (size_t block = 0; block < heights.size(); block += length * stride)
        {
            for (size_t i = block; i < block + (length - lag) * stride; ++i)
            {
                sum += (heights[i] - mean) * (heights[i + lag * stride] - mean);
            }
        }
        return sum * length / (heights.size() * (length - lag));
    }

    /** @return the number of steps at which the correlation falls to 1/e */
    double GetCorrelationSteps(double mean, const char* axis) const
    {
        double last = GetCovariance(0, mean);
        const double limit = last / std::exp(1.0);
        for (size_t lag = 1; lag <= length / 2; ++lag)
        {
            const double next = GetCovariance(lag, mean);
            if (next < limit)
            {
                return lag - (limit - next) / (last - next);
            }
            last = next;
        }
        Fail("the height map has no correlation length along ",
             axis,
             ": the correlation stays above 1/e over half its side");
    }
};

double
Mean(const std::vector<double>& values)
{
    return std::accumulate(values.begin(), values.end(), 0.0) / values.size();
}

double
Sinc(double x)
{
    return std::abs(x) < 1e-8 ? 1 : std::sin(x) / x;
}

/** @return the directions in which the wave arrives and leaves */
std::pair<Vec3, Vec3>
GetDirections(double theta1, double theta2, double theta3)
{
    if (!(theta1 >= 0 && theta1 < PI / 2 && std::abs(theta2) <= PI / 2 + 1e-12) ||
        !std::isfinite(theta3))
    {
        Fail("the angles are ",
             thz::Text(theta1, ", ", theta2, " and ", theta3),
             "; allowed, in radians: theta1 from 0 to under pi/2, theta2 from -pi/2 to pi/2");
    }
    const double sine = std::sin(theta2);
    return {{std::sin(theta1), 0, -std::cos(theta1)},
            {sine * std::cos(theta3), sine * std::sin(theta3), std::cos(theta2)}};
}

/** Call visit(centre, normal) for each triangle of a map; a normal's z is 1. */
template <typename Visit>
void
ForEachFacet(const ThzHeightMap& map, const Visit& visit)
{
    const std::vector<double>& h = map.GetHeights();
    const size_t columns = map.GetColumnCount();
    for (size_t i = 0, up = columns; up + 1 < h.size(); ++i, ++up)
    {
        const size_t row = i / columns;
        const auto add = [&](double along, double z, double riseX, double riseY) {
            visit(Vec3{(i % columns + along - (columns - 1) / 2.0) * map.GetStepX(),
                       (row + along - (map.GetRowCount() - 1) / 2.0) * map.GetStepY(),
                       z},
                  Vec3{-riseX / map.GetStepX(), -riseY / map.GetStepY(), 1});
        };
        if ((i + 1) % columns != 0)
        {
            add(1.0 / 3, (h[i] + h[i + 1] + h[up]) / 3, h[i + 1] - h[i], h[up] - h[i]);
            add(2.0 / 3,
                (h[up + 1] + h[i + 1] + h[up]) / 3,
                h[up + 1] - h[up],
                h[up + 1] - h[i + 1]);
        }
    }
}

} // namespace

ThzHeightMap::ThzHeightMap(std::vector<double> heights, size_t columns, double stepX, double stepY)
    : m_heights(std::move(heights)),
      m_columns(columns),
      m_stepX(stepX),
      m_stepY(stepY)
{
    if (columns < 2 || m_heights.size() % columns != 0 || m_heights.size() / columns < 2)
    {
        Fail("a height map has ",
             m_heights.size(),
             " points in rows of ",
             columns,
             "; it needs whole rows, and at least 2 x 2");
    }
    for (const double step : {stepX, stepY})
    {
        if (!(step >= MIN_STEP && step <= MAX_LENGTH))
        {
            Fail("a height map's step is ",
                 step,
                 "; allowed: ",
                 MIN_STEP,
                 " to ",
                 MAX_LENGTH,
                 " m");
        }
    }
    for (const double height : m_heights)
    {
        if (!(std::abs(height) <= MAX_LENGTH))
        {
            Fail("a height map has the height ", height, "; allowed: within ", MAX_LENGTH, " m");
        }
    }
    m_bend = std::sqrt(std::max(Lines{m_heights, columns, 1}.SumBends(),
                                Lines{m_heights, GetRowCount(), columns}.SumBends()) /
                       m_heights.size());
}

const std::vector<double>&
ThzHeightMap::GetHeights() const
{
    return m_heights;
}

size_t
ThzHeightMap::GetColumnCount() const
{
    return m_columns;
}

size_t
ThzHeightMap::GetRowCount() const
{
    return m_heights.size() / m_columns;
}

double
ThzHeightMap::GetStepX() const
{
    return m_stepX;
}

double
ThzHeightMap::GetStepY() const
{
    return m_stepY;
}

ThzHeightMap
ThzHeightMap::Level() const
{
    // On a full grid, the least-squares mean and the two tilts are independent of each other.
    const double mean = Mean(m_heights);
    auto heights = m_heights;
    for (double& height : heights)
    {
        height -= mean;
    }
    for (const Lines& lines : {Lines{heights, m_columns, 1}, {heights, GetRowCount(), m_columns}})
    {
        const auto offset = [&](size_t i) { return lines.GetPlace(i) - (lines.length - 1) / 2.0; };
        double moment = 0;
        double norm = 0;
        for (size_t i = 0; i < heights.size(); ++i)
        {
            moment += offset(i) * heights[i];
            norm += Square(offset(i));
        }
        for (size_t i = 0; i < heights.size(); ++i)
        {
            heights[i] -= moment / norm * offset(i);
        }
    }
    return {std::move(heights), m_columns, m_stepX, m_stepY};
}

double
ThzHeightMap::GetHeightStdDev() const
{
    return std::sqrt(Lines{m_heights, m_columns, 1}.GetCovariance(0, Mean(m_heights)));
}

double
ThzHeightMap::GetCorrelationLength() const
{
    if (GetHeightStdDev() < MIN_STEP)
    {
        return 0;
    }
    const double mean = Mean(m_heights);
    const double x = Lines{m_heights, m_columns, 1}.GetCorrelationSteps(mean, "x");
    const double y = Lines{m_heights, GetRowCount(), m_columns}.GetCorrelationSteps(mean, "y");
    return (x * m_stepX + y * m_stepY) / 2;
}

std::complex<double>
ThzHeightMap::GetScatteringCoefficient(double frequency,
                                       double theta1,
                                       double theta2,
                                       double theta3) const
{
    if (!(frequency > 0 && frequency <= 1e16))
    {
        Fail("the frequency is ", frequency, "; allowed: above 0, up to 1e16 Hz");
    }
    const auto [in, out] = GetDirections(theta1, theta2, theta3);
    const Vec3 v = 2 * PI * frequency / thz::LIGHT_SPEED * (out - in);
    if (v.z * m_bend > MAX_BEND)
    {
        thz::WarnOnce("coarse height map",
                      "a height map's grid is too coarse for the Kirchhoff integral at " +
                          thz::FormatFrequency(frequency) + "; use a smaller step");
    }

    // Each cell is its tangent plane, over which the integral is exact.
    const Lines alongX{m_heights, m_columns, 1};
    const Lines alongY{m_heights, GetRowCount(), m_columns};
    const double phaseX = v.x * m_stepX;
    const double phaseY = v.y * m_stepY;
    thz::Complex sum = 0;
    for (size_t i = 0; i < m_heights.size(); ++i)
    {
        const double phase = phaseX * (alongX.GetPlace(i) - (alongX.length - 1) / 2.0) +
                             phaseY * (alongY.GetPlace(i) - (alongY.length - 1) / 2.0) +
                             v.z * m_heights[i];
        sum += Sinc((phaseX + v.z * alongX.GetRise(i)) / 2) *
               Sinc((phaseY + v.z * alongY.GetRise(i)) / 2) * std::polar(1.0, phase);
    }
    const double factor = (1 - Dot(in, out)) / (-in.z * (out.z - in.z));
    return factor / m_heights.size() * sum;
}

double
ThzHeightMap::GetFacetShare(double theta1, double theta2, double theta3, double halfAngle) const
{
    if (!(halfAngle > 0 && halfAngle <= PI))
    {
        Fail("the cone's half angle is ", halfAngle, "; allowed: above 0, up to pi radians");
    }
    const auto directions = GetDirections(theta1, theta2, theta3);
    const double limit = std::cos(halfAngle) - 1e-14;
    double lit = 0;
    double caught = 0;
    ForEachFacet(*this, [&](const Vec3&, const Vec3& normal) {
        const double power = std::max(-Dot(directions.first, normal), 0.0);
        const Vec3 ray = Mirror(directions.first, Unit(normal));
        lit += power;
        caught += Dot(ray, directions.second) >= limit ? power : 0;
    });
    return lit > 0 ? caught / lit : 0;
}

double
ThzHeightMap::GetFacetGain(const Vector& tx,
                           const Vector& rx,
                           double frequency,
                           Ptr<const ThzMaterial> material,
                           double halfAngle) const
{
    if (!(halfAngle > 0 && halfAngle <= 0.5))
    {
        Fail("the half angle is ", halfAngle, "; allowed: above 0, up to 0.5 radians");
    }
    if (!(tx.z > 0 && rx.z > 0 && std::isfinite(tx.GetLength() + rx.GetLength())))
    {
        Fail("the ends are at ", tx, " and ", rx, " m; allowed: places with z > 0, before the map");
    }
    ThzGetFaceResponse(material, frequency, 0); // refuses bad ones, even if no facet counts

    // A facet spreads the power that it catches evenly over the cone round its mirror ray.
    const double limit = std::cos(halfAngle);
    double sum = 0;
    ForEachFacet(*this, [&](const Vec3& centre, const Vec3& normal) {
        const Vec3 in = centre - thz::ToVec3(tx);
        const Vec3 out = thz::ToVec3(rx) - centre;
        const double cosine = -Dot(Unit(in), Unit(normal));
        if (cosine > 0 && Dot(Mirror(Unit(in), Unit(normal)), Unit(out)) >= limit)
        {
            const double shown = cosine * Length(normal) * m_stepX * m_stepY / 2;
            sum +=
                shown *
                std::norm(ThzGetFaceResponse(material, frequency, std::acos(std::min(cosine, 1.0)))
                              .reflectedTe) /
                (Dot(in, in) * Dot(out, out));
        }
    });
    return sum * Square(thz::LIGHT_SPEED / frequency / (4 * PI)) /
           (4 * PI * Square(std::sin(halfAngle / 2)));
}

} // namespace ns3
