// SPDX-License-Identifier: GPL-2.0-only

#include "thz-band-sum.h"

#include <algorithm>

namespace ns3::thz
{

namespace
{

/** @return for each of GetRayNodes(), the coefficients of the polynomial that is 1 only there */
std::array<Lanes, LANES>
MakeLagrangeBasis()
{
    const Lanes& x = GetRayNodes();
    std::array<Lanes, LANES> basis{};
    for (int i = 0; i < LANES; ++i)
    {
        Lanes& c = basis[i];
        c[0] = 1;
        for (int j = 0; j < LANES; ++j)
        {
            for (int power = LANES - 1; power >= 0 && j != i; --power)
            {
                c[power] = ((power > 0 ? c[power - 1] : 0) - x[j] * c[power]) / (x[i] - x[j]);
            }
        }
    }
    return basis;
}

THZ_INLINE double
Polynomial(const Lanes& c, double x)
{
    const double xx = x * x;
    return (c[0] + x * c[1]) + xx * (c[2] + x * c[3]) +
           xx * xx * ((c[4] + x * c[5]) + xx * (c[6] + x * c[7]));
}

/** The columns of Cells from some cell on, and the x of an interval. */
struct Columns
{
    Columns(const Cells& cells, size_t first, const Interval& interval)
        : frequency(&cells.frequency[first]),
          absorption(&cells.absorption[first]),
          turns(&cells.turns[first]),
          twists(&cells.twists[first]),
          dichroism(&cells.dichroism[first]),
          centre(interval.Centre()),
          scale(interval.Scale())
    {
    }

    THZ_INLINE double X(size_t i) const
    {
        return (frequency[i] - centre) * scale;
    }

    THZ_INLINE Phasor Amplitude(const Ray& ray, size_t i) const
    {
        return {Polynomial(ray.amplitude.re, X(i)), Polynomial(ray.amplitude.im, X(i))};
    }

    /** @return the logarithm of the power that the medium leaves to a ray */
    THZ_INLINE double Decay(const Ray& ray, size_t i) const
    {
        return Min(0, -absorption[i] * ray.lossLength - dichroism[i] * ray.twist);
    }

    const double* frequency;
    const double* absorption;
    const double* turns;
    const double* twists;
    const double* dichroism;
    double centre;
    double scale;
};

THZ_VECTORIZED void
SetOneRay(const Columns columns, size_t count, const Ray ray, double* power)
{
#pragma omp simd
    for (size_t i = 0; i < count; ++i)
    {
        power[i] = Norm(columns.Amplitude(ray, i)) * FastExp(columns.Decay(ray, i));
    }
}

/**
 * Over a cell, the product of two rays averages to its value at the centre times a sinc.
 * @param overlap gets that sinc for each ray and each ray before it
 */
THZ_VECTORIZED void
SetOverlaps(const Cells& cells, const Ray* rays, size_t count, double* across, double* overlap)
{
    for (size_t p = 0; p < count; ++p)
    {
        across[p] = cells.turnsAcross * rays[p].length + cells.twistsAcross * rays[p].twist +
                    cells.width * rays[p].extra / LIGHT_SPEED;
    }
    for (size_t p = 1; p < count; overlap += p++)
    {
#pragma omp simd
        for (size_t q = 0; q < p; ++q)
        {
            const double turns = std::abs(across[p] - across[q]) + 1e-30;
            overlap[q] = Turn(0.5 * turns).im / (PI * turns);
        }
    }
}

/** The mean power of WIDTH cells, from cell first on. */
template <size_t WIDTH>
THZ_INLINE void
SetBlock(const Columns& columns,
         size_t first,
         const Ray* rays,
         size_t count,
         const double* overlap,
         double* fields,
         double* power)
{
    for (size_t p = 0; p < count; ++p)
    {
        const Ray& ray = rays[p];
        const double length = ray.length - rays[0].length;
        const double delay = ray.extra / LIGHT_SPEED;
        double* field = fields + 2 * WIDTH * p;
#pragma omp simd
        for (size_t j = 0; j < WIDTH; ++j)
        {
            const size_t i = first + j;
            const double turns = columns.turns[i] * length + columns.twists[i] * ray.twist +
                                 columns.frequency[i] * delay;
            const Phasor z =
                FastExp(0.5 * columns.Decay(ray, i)) * columns.Amplitude(ray, i) * Turn(-turns);
            field[j] = z.re;
            field[WIDTH + j] = z.im;
        }
    }
    // Real and imaginary parts are summed alike, side by side
    double total[2 * WIDTH] = {};
    for (size_t p = 0; p < count; overlap += p++)
    {
        const double* field = fields + 2 * WIDTH * p;
        double others[2 * WIDTH] = {};
        for (size_t q = 0; q < p; ++q)
        {
#pragma GCC unroll 64
            for (size_t j = 0; j < 2 * WIDTH; ++j)
            {
                others[j] += overlap[q] * fields[2 * WIDTH * q + j];
            }
        }
#pragma GCC unroll 64
        for (size_t j = 0; j < 2 * WIDTH; ++j)
        {
            total[j] += field[j] * (field[j] + 2 * others[j]);
        }
    }
#pragma omp simd
    for (size_t j = 0; j < WIDTH; ++j)
    {
        power[first + j] = Max(0, total[j] + total[WIDTH + j]);
    }
}

THZ_VECTORIZED void
SetManyRays(const Columns columns,
            size_t cellCount,
            const Ray* rays,
            size_t count,
            const double* overlap,
            double* fields,
            double* power)
{
    size_t first = 0;
    for (; first + 2 * LANES < cellCount; first += Cells::PADDING)
    {
        SetBlock<Cells::PADDING>(columns, first, rays, count, overlap, fields, power);
    }
    for (; first < cellCount; first += LANES)
    {
        SetBlock<LANES>(columns, first, rays, count, overlap, fields, power);
    }
}

THZ_VECTORIZED void
AddGlow(const Columns columns, size_t count, const Glow glow, double* power)
{
#pragma omp simd
    for (size_t i = 0; i < count; ++i)
    {
        const double x = columns.X(i);
        const double level = glow.c[0] + x * (glow.c[1] + x * glow.c[2]);
        power[i] += FastExp(Min(0, level - columns.absorption[i] * glow.length));
    }
}

THZ_VECTORIZED void
AddProducts(const double* a, const double* b, size_t count, double* sums)
{
#pragma omp simd
    for (size_t i = 0; i < count; ++i)
    {
        sums[i] += a[i] * b[i];
    }
}

/** @return room for count doubles in a buffer, starting on a cache line */
double*
Reserve(std::vector<double>& buffer, size_t count)
{
    buffer.resize(std::max(buffer.size(), count + LANES));
    void* start = buffer.data();
    size_t bytes = buffer.size() * sizeof(double);
    return static_cast<double*>(std::align(LANES * sizeof(double), count, start, bytes));
}

} // namespace

Glow::Glow(const double* power, double pathLength)
    : length(pathLength)
{
    // A tone without power, as beyond a beam's edge, would have no logarithm
    const double least = 1e-3 * std::max({power[0], power[1], power[2]});
    auto level = [&](int i) { return std::log(power[i] > 0 ? power[i] : Max(least, 1e-300)); };
    const double x = DIFFUSE_X[2];
    const double below = level(1);
    const double above = level(2);
    c[0] = level(0);
    c[1] = (above - below) / (2 * x);
    c[2] = (above + below - 2 * c[0]) / (2 * x * x);
    // A parabola through a sudden fall would overshoot
    c[2] = std::clamp(c[2], -1 - std::abs(c[1]) / 4, 1 + std::abs(c[1]) / 4);
}

THZ_VECTORIZED double
FitPolynomial(Phasors& amplitude)
{
    static const std::array<Lanes, LANES> basis = MakeLagrangeBasis();
    Phasors c{};
    for (int i = 0; i < LANES; ++i)
    {
#pragma omp simd
        for (int power = 0; power < LANES; ++power)
        {
            c.Set(power, c[power] + basis[i][power] * amplitude[i]);
        }
    }
    amplitude = c;
    return std::sqrt(Norm(c[6])) / 32 + std::sqrt(Norm(c[7])) / 64;
}

void
BandSum::Start(const Cells& cells)
{
    m_cells = &cells;
    m_done = 0;
    m_power.resize(std::max(m_power.size(), cells.frequency.size()));
}

void
BandSum::SetRays(const Interval& interval, const Ray* rays, size_t count, bool isLast)
{
    const double* begin = m_cells->frequency.data() + m_done;
    const double* end = m_cells->frequency.data() + m_cells->band.size();
    const size_t cellCount = (isLast ? end : std::lower_bound(begin, end, interval.high)) - begin;
    const Columns columns(*m_cells, m_done, interval);
    double* power = &m_power[m_done];
    m_done += cellCount;
    if (count == 0 || cellCount == 0)
    {
        std::fill_n(power, cellCount, 0);
    }
    else if (count == 1)
    {
        SetOneRay(columns, cellCount, rays[0], power);
    }
    else
    {
        double* overlap = Reserve(m_overlap, count * (count - 1) / 2);
        double* fields = Reserve(m_fields, 2 * Cells::PADDING * count);
        SetOverlaps(*m_cells, rays, count, fields, overlap);
        SetManyRays(columns, cellCount, rays, count, overlap, fields, power);
    }
}

void
BandSum::AddGlows(const Interval& span, const std::vector<Glow>& glows)
{
    for (const Glow& glow : glows)
    {
        AddGlow(Columns(*m_cells, 0, span), m_cells->band.size(), glow, m_power.data());
    }
}

void
BandSum::AddTo(double* gain) const
{
    const auto& band = m_cells->band;
    if (m_cells->consecutive)
    {
        AddProducts(m_cells->weight.data(), m_power.data(), band.size(), gain + band.front());
        return;
    }
    for (size_t i = 0; i < band.size(); ++i)
    {
        gain[band[i]] += m_cells->weight[i] * m_power[i];
    }
}

THZ_VECTORIZED void
CapGains(double* gain, size_t count)
{
#pragma omp simd
    for (size_t i = 0; i < count; ++i)
    {
        gain[i] = Min(1, gain[i]);
    }
}

THZ_VECTORIZED void
ApplyGains(const double* gain, size_t count, double* values)
{
#pragma omp simd
    for (size_t i = 0; i < count; ++i)
    {
        values[i] *= gain[i];
    }
}

} // namespace ns3::thz
