// SPDX-License-Identifier: GPL-2.0-only

#include "thz-interference.h"

#include <algorithm>

namespace ns3::thz
{

namespace
{

constexpr size_t WIDE = Cells::PADDING; //!< cells in a block
constexpr size_t TILE = 4;              //!< rays are paired two by TILE at a time

/** Up to this exponent, four terms give exp() within 2e-5. */
constexpr double SMALL_EXPONENT = 0.15;

/** The rays, and where their numbers are kept. */
struct Work
{
    const Ray* rays;
    size_t count;
    size_t padded;   //!< count, rounded up to whole tiles; the rays beyond have no field
    double* weights; //!< for each pair of rays, padded x padded in size; only p >= q is used
    double* fields;  //!< for each ray: the real parts in a block's cells, then the imaginary
    double* phases;  //!< likewise, carried from block to block
    double* steps;   //!< for each ray, the factor that carries its phases

    /** @return a ray's phase in a cell, in turns behind the first ray's length */
    THZ_INLINE double Turns(const Columns& columns, const Ray& ray, size_t i) const
    {
        return columns.turns[i] * (ray.length - rays[0].length) + columns.twists[i] * ray.twist +
               columns.frequency[i] * (ray.extra * (1 / LIGHT_SPEED));
    }
};

/** A pair of different rays counts twice, since only one order of it is summed. */
THZ_INLINE void
SetWeights(const Cells& cells, const Work& work)
{
    double* across = work.steps;
    for (size_t p = 0; p < work.padded; ++p)
    {
        const Ray& ray = work.rays[std::min(p, work.count - 1)];
        across[p] = cells.turnsAcross * ray.length + cells.twistsAcross * ray.twist +
                    cells.width * ray.extra / LIGHT_SPEED;
    }
    for (size_t p = 0; p < work.padded; ++p)
    {
        double* row = work.weights + p * work.padded;
        const size_t length = (p / TILE + 1) * TILE;
        THZ_SIMD
        for (size_t q = 0; q < length; ++q)
        {
            const double turns = std::abs(across[p] - across[q]) + 1e-30;
            row[q] = 2 * Turn(0.5 * turns).im / (PI * turns);
        }
        for (size_t q = p; q < length; ++q)
        {
            row[q] = q == p ? 1 : 0;
        }
    }
}

/** Each ray's field in any WIDTH cells. */
template <size_t WIDTH>
THZ_INLINE void
SetFields(const Columns& columns, size_t first, const Work& work)
{
    for (size_t p = 0; p < work.count; ++p)
    {
        const Ray& ray = work.rays[p];
        double* field = work.fields + 2 * WIDE * p;
        THZ_SIMD
        for (size_t j = 0; j < WIDTH; ++j)
        {
            const size_t i = first + j;
            const Phasor z = FastExp(0.5 * columns.Decay(ray, i)) * columns.Amplitude(ray, i) *
                             Turn(-work.Turns(columns, ray, i));
            field[j] = z.re;
            field[WIDTH + j] = z.im;
        }
    }
}

/** Begin the recurrence of CarryFields(), with the absorption k in the phases. */
THZ_INLINE void
StartPhases(const Columns& columns, size_t cellCount, double k, const Work& work)
{
    for (size_t p = 0; p < work.count; ++p)
    {
        const Ray& ray = work.rays[p];
        const double size = FastExp(-0.5 * k * ray.lossLength);
        const double start = work.Turns(columns, ray, 0);
        const double perCell = (work.Turns(columns, ray, cellCount - 1) - start) / (cellCount - 1);
        double* phase = work.phases + 2 * WIDE * p;
        THZ_SIMD
        for (int j = 0; j < int{WIDE}; ++j)
        {
            const Phasor z = size * Turn(-start - perCell * j);
            phase[j] = z.re;
            phase[WIDE + j] = z.im;
        }
        const Phasor step = Turn(-perCell * WIDE);
        work.steps[2 * p] = step.re;
        work.steps[2 * p + 1] = step.im;
    }
}

/** SetFields() for the next block of even cells, in which the absorption stays near k. */
THZ_INLINE void
CarryFields(const Columns& columns, size_t first, double k, const Work& work)
{
    alignas(64) double x[WIDE];
    alignas(64) double excess[WIDE];
    THZ_SIMD
    for (size_t j = 0; j < WIDE; ++j)
    {
        x[j] = columns.X(first + j);
        excess[j] = 0.5 * (k - columns.absorption[first + j]);
    }
    for (size_t p = 0; p < work.count; ++p)
    {
        const Ray& ray = work.rays[p];
        const Phasor step{work.steps[2 * p], work.steps[2 * p + 1]};
        double* field = work.fields + 2 * WIDE * p;
        double* phase = work.phases + 2 * WIDE * p;
        THZ_SIMD
        for (size_t j = 0; j < WIDE; ++j)
        {
            const double e = excess[j] * ray.lossLength;
            const Phasor now{phase[j], phase[WIDE + j]};
            const Phasor next = now * step;
            const Phasor amplitude{Polynomial(ray.amplitude.re, x[j]),
                                   Polynomial(ray.amplitude.im, x[j])};
            const Phasor z = (1 + e * (1 + e * (0.5 + e * (1.0 / 6)))) * now * amplitude;
            field[j] = z.re;
            field[WIDE + j] = z.im;
            phase[j] = next.re;
            phase[WIDE + j] = next.im;
        }
    }
}

/** Sum the products of the fields in WIDTH cells. Real and imaginary parts are summed alike. */
template <size_t WIDTH>
THZ_INLINE void
SumPairs(const Work& work, double* power)
{
    constexpr size_t ROW = 2 * WIDE;
    alignas(64) double total[2 * WIDTH] = {};
    for (size_t p = 0; p < work.count; p += 2)
    {
        const double* own = work.fields + ROW * p;
        for (size_t q = 0; q <= p; q += TILE)
        {
            const double* f = work.fields + ROW * q;
            const double* u = work.weights + p * work.padded + q;
            const double* v = u + work.padded;
            THZ_SIMD
            for (size_t j = 0; j < 2 * WIDTH; ++j)
            {
                const double first =
                    u[0] * f[j] + u[1] * f[ROW + j] + u[2] * f[2 * ROW + j] + u[3] * f[3 * ROW + j];
                const double second =
                    v[0] * f[j] + v[1] * f[ROW + j] + v[2] * f[2 * ROW + j] + v[3] * f[3 * ROW + j];
                total[j] = total[j] + own[j] * first + own[ROW + j] * second;
            }
        }
    }
    THZ_SIMD
    for (size_t j = 0; j < WIDTH; ++j)
    {
        power[j] = Max(0, total[j] + total[WIDTH + j]);
    }
}

THZ_VECTORIZED void
SumBlocks(const Cells& cells,
          const Columns columns,
          size_t cellCount,
          const Work work,
          double* power)
{
    SetWeights(cells, work);
    double longest = 0;
    for (size_t p = 0; p < work.count; ++p)
    {
        longest = Max(longest, work.rays[p].lossLength);
    }
    const double k = 0.5 * (cells.leastAbsorption + cells.greatestAbsorption);
    const bool carries = cells.even && cellCount > WIDE &&
                         0.5 * (k - cells.leastAbsorption) * longest < SMALL_EXPONENT;
    if (carries)
    {
        StartPhases(columns, cellCount, k, work);
    }
    size_t first = 0;
    for (; first + WIDE / 2 < cellCount; first += WIDE)
    {
        if (carries)
        {
            CarryFields(columns, first, k, work);
        }
        else
        {
            SetFields<WIDE>(columns, first, work);
        }
        SumPairs<WIDE>(work, power + first);
    }
    for (; first < cellCount; first += LANES)
    {
        SetFields<LANES>(columns, first, work);
        SumPairs<LANES>(work, power + first);
    }
}

} // namespace

void
Interfere(const Cells& cells,
          const Columns& columns,
          size_t cellCount,
          const Ray* rays,
          size_t rayCount,
          std::vector<double>& memory,
          double* power)
{
    const size_t padded = (rayCount + TILE - 1) / TILE * TILE;
    const size_t rows = 2 * WIDE * padded;
    const size_t size = 2 * rows + padded * (padded + 2);
    memory.resize(std::max(memory.size(), size + LANES));
    void* start = memory.data();
    size_t bytes = memory.size() * sizeof(double);
    auto* fields = static_cast<double*>(std::align(64, size * sizeof(double), start, bytes));
    std::fill(fields + 2 * WIDE * rayCount, fields + rows, 0);
    double* steps = fields + 2 * rows;
    const Work work{rays, rayCount, padded, steps + 2 * padded, fields, fields + rows, steps};
    SumBlocks(cells, columns, cellCount, work, power);
}

} // namespace ns3::thz
