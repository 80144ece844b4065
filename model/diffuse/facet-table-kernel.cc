// SPDX-License-Identifier: GPL-2.0-only

#include "diffuse/facet-table.h"
#include "surface/kirchhoff.h"

#include <algorithm>

namespace ns3::thz
{

namespace
{

/** @return the size of a slope, in typical slopes, at a place from 0 to 1 among the rings */
double
GetRadius(double place)
{
    return 1.5 * place / std::sqrt(1 - place * place + 1e-12);
}

/** @return the place from 0 to the number of cells at which a distribution function has a value */
template <size_t N>
THZ_INLINE double
Invert(const std::array<float, N>& rising, double value)
{
    const auto level = static_cast<float>(0.999999 * value);
    int cell = 0;
    for (size_t i = 1; i < N; ++i)
    {
        cell += rising[i] <= level;
    }
    return cell + 0.999999 * (level - rising[cell]) / (rising[cell + 1] - rising[cell]);
}

/** Make a distribution function of the cells' powers. @return their sum */
template <size_t N>
double
Accumulate(const double* powers, std::array<float, N>& rising)
{
    std::array<double, N> sums{};
    for (size_t i = 1; i < N; ++i)
    {
        sums[i] = sums[i - 1] + powers[i - 1] + 1e-280;
    }
    for (size_t i = 0; i < N; ++i)
    {
        rising[i] = sums[i] / sums.back();
    }
    return sums.back();
}

} // namespace

FacetTable::FacetTable(const Optics& optics, const Carriers& carriers)
{
    for (int i = 0; i < DIFFUSE_NODES; ++i)
    {
        m_height[i] = carriers.wavenumber[i] * optics.heightStdDev;
        m_length[i] = carriers.wavenumber[i] * optics.correlationLength;
    }
}

double
FacetTable::GetSlope(double cosine) const
{
    // The slopes of the surface itself, and those that the series' first term stands for
    const double first = 0.5 * (std::sqrt(cosine * cosine + 4 / m_length[0]) - cosine);
    return Min(1, std::sqrt(Square(2 * m_height[0] / m_length[0]) + first * first));
}

std::unique_ptr<FacetTable::Row>
FacetTable::Tabulate(double cosine) const
{
    constexpr int CELLS = SECTORS * RINGS;
    static_assert(CELLS % LANES == 0);
    auto row = std::make_unique<Row>();
    row->slope = GetSlope(cosine);
    const double sine = std::sqrt(1 - cosine * cosine);
    double vertical[CELLS];
    double sideways[CELLS];
    double measure[CELLS]; // the cell's solid angle, times (F cos1)^2 / (4 pi cos1)
    for (int cell = 0; cell < CELLS; ++cell)
    {
        const double place = (cell % RINGS + 0.5) / RINGS;
        const double radius = row->slope * GetRadius(place);
        const double area = PI * (2.0 / CELLS) * Square(radius) / (place * (1 - place * place));
        const double upright = 1 / std::sqrt(1 + radius * radius);
        const int sector = cell / RINGS;
        const double along = radius * Turn((sector + 0.5) / (2 * SECTORS)).re;
        const double local = Max(0, upright * (cosine + sine * along));
        const double sum = 2 * local * upright; // of the two cosines
        vertical[cell] = sum * sum;
        sideways[cell] = Square(sum * radius);
        measure[cell] = sum > cosine ? area * upright * Square(local) * local / (PI * cosine) : 0;
    }
    Powers totals{};
    Powers lost{}; // by the mirror reflection
    double powers[DIFFUSE_NODES][CELLS];
    for (int i = 0; i < DIFFUSE_NODES; ++i)
    {
        double g[CELLS];
        double b[CELLS];
        for (int cell = 0; cell < CELLS; ++cell)
        {
            g[cell] = Square(m_height[i]) * vertical[cell];
            b[cell] = Square(0.5 * m_length[i]) * sideways[cell];
        }
        GetSeries(g, b, CELLS, powers[i]);
        for (int cell = 0; cell < CELLS; ++cell)
        {
            totals[i] += powers[i][cell] *= Square(m_length[i]) * measure[cell];
        }
        lost[i] = -std::expm1(-Square(2 * m_height[i] * cosine)) + 1e-300;
        row->cap[i] = Min(1, lost[i] / (totals[i] + 1e-300));
        row->kept[i] = Min(totals[i], lost[i]) / lost[0];
    }
    double sums[SECTORS];
    for (int sector = 0; sector < SECTORS; ++sector)
    {
        sums[sector] = Accumulate(&powers[0][sector * RINGS], row->rings[sector]);
        for (int ring = 0; ring < RINGS; ++ring)
        {
            const auto getShare = [&](int i) {
                return powers[i][sector * RINGS + ring] / (totals[i] + 1e-300) + 1e-9;
            };
            for (int i = 0; i < DIFFUSE_NODES; ++i)
            {
                row->tilts[sector][ring][i] = getShare(i) / getShare(0);
            }
        }
    }
    Accumulate(sums, row->sectors);
    return row;
}

const FacetTable::Row&
FacetTable::GetRow(double cosine) const
{
    const int index = std::min(ROWS - 1, static_cast<int>(ROWS * cosine));
    if (!m_rows[index])
    {
        m_rows[index] = Tabulate((index + 0.5) / ROWS);
    }
    return *m_rows[index];
}

Powers
FacetTable::GetIntensity(const std::array<double, 2>& cosines, double local, double blur) const
{
    const Row& row = GetRow(cosines[0]);
    const double sum = cosines[0] + cosines[1];
    const double sideways = Max(0, 4 * local * local - sum * sum);
    const double shortening = Min(1, 2 * row.slope / blur); // of T, which widens the lobe
    Lanes g;
    Lanes b;
    Lanes series;
    for (int i = 0; i < LANES; ++i)
    {
        const int carrier = i < DIFFUSE_NODES ? i : 0;
        g[i] = Square(m_height[carrier] * sum);
        b[i] = Square(0.5 * shortening * m_length[carrier]) * sideways;
    }
    GetSeries(g.data(), b.data(), LANES, series.data());
    const double factor = Square(shortening * local * local / sum) / (PI * cosines[0]);
    Powers intensity;
    for (int i = 0; i < DIFFUSE_NODES; ++i)
    {
        intensity[i] =
            factor * Square(m_length[i]) * series[i] * Min(row.cap[i], GetRow(cosines[1]).cap[i]);
    }
    return intensity;
}

FacetTable::Facet
FacetTable::Draw(double cosine, const double* draws) const
{
    const Row& row = GetRow(cosine);
    const double side = 2 * draws[0] - 1;
    const double round = Invert(row.sectors, std::abs(side));
    const auto sector = static_cast<int>(round);
    const double out = Invert(row.rings[sector], draws[1]);
    Facet facet;
    facet.width = 2 * row.slope;
    facet.slope =
        row.slope * GetRadius(out / RINGS) * Turn(std::copysign(round / (2 * SECTORS), side));
    const double local = cosine + std::sqrt(1 - cosine * cosine) * facet.slope.re;
    const Row& back = GetRow(Min(1, std::abs(2 * local / (1 + Norm(facet.slope)) - cosine)));
    for (int i = 0; i < DIFFUSE_NODES; ++i)
    {
        facet.weight[i] = Min(1, back.cap[i] / row.cap[i]) * row.kept[i] *
                          row.tilts[sector][static_cast<int>(out)][i];
    }
    return facet;
}

} // namespace ns3::thz
