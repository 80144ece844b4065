// SPDX-License-Identifier: GPL-2.0-only

#include "thz-surface-generator.h"

#include "core/compat.h"
#include "core/math.h"
#include "core/message.h"

#include "ns3/double.h"
#include "ns3/thz-revised.h"
#include "ns3/uinteger.h"

#include <algorithm>
#include <gsl/gsl_cdf.h>
#include <gsl/gsl_fft_complex.h>
#include <memory>

namespace ns3
{

NS_OBJECT_ENSURE_REGISTERED(ThzSurfaceGenerator);

namespace
{

using Grid = std::vector<thz::Complex>;

constexpr uint32_t MAX_SIDE = 4096; //!< points
constexpr double REACH = 4;         //!< correlation lengths after which the correlation is 1e-7
constexpr double DEFAULT_STEPS = 6; //!< in a correlation length
constexpr double MIN_STEPS = 2;     //!< fewer would alias the spectrum
constexpr double MAX_STEPS = 100;   //!< bounds the padding

/** @return the least size from n on that has only the factors 2, 3 and 5 */
size_t
GetFftSize(size_t n)
{
    for (;; ++n)
    {
        size_t rest = n;
        for (const size_t factor : {2, 3, 5})
        {
            while (rest % factor == 0)
            {
                rest /= factor;
            }
        }
        if (rest == 1)
        {
            return n;
        }
    }
}

/** Transform each row of a grid, or each column. Neither direction divides by the size. */
void
Transform(Grid& grid, size_t columns, bool alongRows, gsl_fft_direction direction)
{
    const size_t length = alongRows ? columns : grid.size() / columns;
    const std::shared_ptr<gsl_fft_complex_wavetable> table(gsl_fft_complex_wavetable_alloc(length),
                                                           gsl_fft_complex_wavetable_free);
    const std::shared_ptr<gsl_fft_complex_workspace> space(gsl_fft_complex_workspace_alloc(length),
                                                           gsl_fft_complex_workspace_free);
    for (size_t line = 0; line < grid.size() / length; ++line)
    {
        gsl_fft_complex_transform(
            reinterpret_cast<double*>(&grid[alongRows ? line * length : line]),
            alongRows ? 1 : columns,
            length,
            table.get(),
            space.get(),
            direction);
    }
}

/** @return the square root of the correlation's spectrum along one axis; the squares sum to 1 */
std::vector<double>
GetFilter(size_t size, double steps)
{
    Grid correlation(size);
    for (size_t i = 0; i < size; ++i)
    {
        correlation[i] = std::exp(-thz::Square(std::min(i, size - i) / steps));
    }
    Transform(correlation, size, true, gsl_fft_forward);
    std::vector<double> filter;
    for (const auto& power : correlation)
    {
        filter.push_back(std::sqrt(std::max(power.real(), 0.0) / size));
    }
    return filter;
}

/** @return the spectrum of Gaussian white noise, with a mean power of 1 in each bin */
Grid
MakeNoise(size_t columns, size_t rows, UniformRandomVariable& random)
{
    Grid grid(columns * rows);
    for (auto& point : grid)
    {
        point = gsl_cdf_ugaussian_Pinv(random.GetValue(1e-15, 1 - 1e-15)) / std::sqrt(grid.size());
    }
    Transform(grid, columns, true, gsl_fft_forward);
    Transform(grid, columns, false, gsl_fft_forward);
    return grid;
}

/** @return a spectrum of size 1 and random phase, with the symmetry of a real surface */
Grid
MakePhases(size_t columns, size_t rows, UniformRandomVariable& random)
{
    Grid grid(columns * rows);
    for (size_t i = 0; i < grid.size(); ++i)
    {
        const size_t mirror =
            (rows - i / columns) % rows * columns + (columns - i % columns) % columns;
        if (i < mirror)
        {
            grid[i] = std::polar(1.0, random.GetValue(0, 2 * thz::PI));
            grid[mirror] = std::conj(grid[i]);
        }
        else if (i == mirror)
        {
            grid[i] = random.GetValue(0, 1) < 0.5 ? 1 : -1;
        }
    }
    return grid;
}

} // namespace

TypeId
ThzSurfaceGenerator::GetTypeId()
{
    static TypeId tid =
        TypeId("ns3::ThzSurfaceGenerator")
            .SetParent<Object>()
            .SetGroupName("Terahertz")
            .AddConstructor<ThzSurfaceGenerator>()
            .AddAttribute(
                "Method",
                "HuTonder filters white noise; Wu gives the exact spectrum random phases.",
                EnumValue(HU_TONDER),
                thz::EnumAccessor<Method>(&ThzSurfaceGenerator::m_method),
                MakeEnumChecker(HU_TONDER, "HuTonder", WU, "Wu"))
            .AddAttribute("HeightStdDev",
                          "The standard deviation of the height, in m.",
                          DoubleValue(0.13e-3),
                          MakeDoubleAccessor(&ThzSurfaceGenerator::m_heightStdDev),
                          MakeThzRangeChecker("HeightStdDev", 0, 1, "m"))
            .AddAttribute("CorrelationLength",
                          "The distance at which the height's correlation falls to 1/e, in m.",
                          DoubleValue(2.3e-3),
                          MakeDoubleAccessor(&ThzSurfaceGenerator::m_correlationLength),
                          MakeThzRangeChecker("CorrelationLength", 1e-9, 10, "m"))
            .AddAttribute("Step",
                          "The distance between points, in m: 1/100 to 1/2 of CorrelationLength, "
                          "or 0 for a sixth of it.",
                          DoubleValue(0),
                          MakeDoubleAccessor(&ThzSurfaceGenerator::m_step),
                          MakeThzRangeChecker("Step", 0, 5, "m"))
            .AddAttribute("Columns",
                          "The number of points along x.",
                          UintegerValue(512),
                          MakeUintegerAccessor(&ThzSurfaceGenerator::m_columns),
                          MakeUintegerChecker<uint32_t>())
            .AddAttribute("Rows",
                          "The number of points along y.",
                          UintegerValue(512),
                          MakeUintegerAccessor(&ThzSurfaceGenerator::m_rows),
                          MakeUintegerChecker<uint32_t>());
    return tid;
}

ThzSurfaceGenerator::ThzSurfaceGenerator()
    : m_random(CreateObject<UniformRandomVariable>())
{
}

int64_t
ThzSurfaceGenerator::AssignStreams(int64_t stream)
{
    m_random->SetStream(stream);
    return 1;
}

ThzHeightMap
ThzSurfaceGenerator::Generate()
{
    if (std::min(m_columns, m_rows) < 2 || std::max(m_columns, m_rows) > MAX_SIDE)
    {
        thz::Fail("Columns and Rows are ",
                  m_columns,
                  " and ",
                  m_rows,
                  "; allowed: 2 to ",
                  MAX_SIDE);
    }
    const double step = m_step > 0 ? m_step : m_correlationLength / DEFAULT_STEPS;
    const double steps = m_correlationLength / step;
    if (steps < MIN_STEPS - 1e-9 || steps > MAX_STEPS + 1e-9)
    {
        thz::Fail("Step is ",
                  step,
                  "; allowed for this CorrelationLength: ",
                  m_correlationLength / MAX_STEPS,
                  " to ",
                  m_correlationLength / MIN_STEPS,
                  " m");
    }

    // Hu and Tonder pad the grid so that opposite edges are independent.
    const auto reach = static_cast<size_t>(std::ceil(REACH * steps));
    const size_t padding = m_method == HU_TONDER ? reach : 0;
    const size_t columns = GetFftSize(std::max(m_columns + padding, 2 * reach));
    const size_t rows = GetFftSize(std::max(m_rows + padding, 2 * reach));
    Grid grid = (m_method == HU_TONDER ? MakeNoise : MakePhases)(columns, rows, *m_random);

    const auto filterX = GetFilter(columns, steps);
    const auto filterY = GetFilter(rows, steps);
    for (size_t i = 0; i < grid.size(); ++i)
    {
        grid[i] *= m_heightStdDev * filterX[i % columns] * filterY[i / columns];
    }
    Transform(grid, columns, true, gsl_fft_backward);
    Transform(grid, columns, false, gsl_fft_backward);

    std::vector<double> heights(static_cast<size_t>(m_columns) * m_rows);
    for (size_t i = 0; i < heights.size(); ++i)
    {
        heights[i] = grid[i / m_columns * columns + i % m_columns].real();
    }
    return {std::move(heights), m_columns, step, step};
}

} // namespace ns3
