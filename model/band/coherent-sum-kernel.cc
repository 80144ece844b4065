// SPDX-License-Identifier: GPL-2.0-only

#include "band/coherent-sum.h"

#include <algorithm>
#include <boost/container/small_vector.hpp>
#include <numeric>

namespace ns3::thz
{

namespace
{

constexpr size_t WIDE = SubBands::PADDING; //!< sub-bands in a block
constexpr size_t TILE = 4;                 //!< rays are paired two by TILE at a time
constexpr size_t STRETCH = 64 * WIDE;      //!< sub-bands over which a phase is carried
constexpr size_t MANY_RAYS = 8;            //!< fewer are quick enough in double precision
constexpr size_t MAX_MODES = 16;           //!< see SetModes()

/** Single precision leaves 0.01 dB of error at this power, over that of the strongest ray. */
constexpr double DEEP_FADE = 1e-4;

/** The power that SetModes() may leave out, over that of the strongest ray. */
constexpr double UNSEEN = 1e-3 * DEEP_FADE;

/** The rays, and where their numbers are kept. */
template <typename Real>
struct Work
{
    Work(const FittedField* first, size_t rayCount, std::vector<Real>& memory)
        : rays(first),
          count(rayCount),
          padded((rayCount + TILE - 1) / TILE * TILE)
    {
        const size_t rows = 2 * WIDE * padded;
        const size_t size = 2 * rows + padded * (TERMS + padded);
        memory.resize(std::max(memory.size(), size + WIDE));
        void* start = memory.data();
        size_t bytes = memory.size() * sizeof(Real);
        fields = static_cast<Real*>(std::align(64, size * sizeof(Real), start, bytes));
        phases = fields + rows;
        terms = phases + rows;
        weights = terms + TERMS * padded;
        std::fill(fields + 2 * WIDE * count, phases, 0);
    }

    /** @return a ray's phase in a sub-band, in turns behind the first ray's length */
    THZ_INLINE double Turns(const Columns& columns, const FittedField& ray, size_t i) const
    {
        return columns.turns[i] * (ray.length - rays[0].length) + columns.twists[i] * ray.twist +
               columns.frequency[i] * (ray.extra * (1 / LIGHT_SPEED));
    }

    static constexpr size_t TERMS = 2 * LANES + 2;

    const FittedField* rays;
    size_t count;
    size_t padded; //!< count, rounded up to whole tiles; the rays beyond have no field
    Real* weights; //!< for each pair of rays, padded x padded in size; only p >= q is used
    Real* fields;  //!< for each ray: the real parts in a block's sub-bands, then the imaginary
    Real* phases;  //!< likewise, carried from block to block
    Real* terms;   //!< for each ray: its amplitude's polynomials, then the factor that carries
};

using PerRay = boost::container::small_vector<double, 64>;

/** @return the turns that each ray's phase makes across a sub-band */
template <typename Real>
THZ_INLINE PerRay
GetTurnsAcross(const SubBands& subBands, const Work<Real>& work)
{
    PerRay across(work.padded);
    for (size_t p = 0; p < work.padded; ++p)
    {
        const FittedField& ray = work.rays[std::min(p, work.count - 1)];
        across[p] = subBands.turnsAcross * ray.length + subBands.twistsAcross * ray.twist +
                    subBands.width * ray.extra / LIGHT_SPEED;
    }
    return across;
}

/** @return the mean over a sub-band of a unit phasor that makes so many turns across it */
THZ_INLINE double
Sinc(double turns)
{
    const double size = std::abs(turns) + 1e-30;
    return Turn(0.5 * size).im / (PI * size);
}

/** A pair of different rays counts twice, since only one order of it is summed. */
template <typename Real>
THZ_INLINE void
SetWeights(const double* across, const Work<Real>& work)
{
    for (size_t p = 0; p < work.padded; ++p)
    {
        Real* row = work.weights + p * work.padded;
        const size_t length = (p / TILE + 1) * TILE;
        THZ_SIMD
        for (size_t q = 0; q < length; ++q)
        {
            row[q] = 2 * Sinc(across[p] - across[q]);
        }
        for (size_t q = p; q < length; ++q)
        {
            row[q] = q == p ? 1 : 0;
        }
    }
}

/**
 * Where phases turn little across a sub-band, the matrix of the pairs' sincs has a low rank. The
 * sum over pairs is then that of the powers of a few modes, each a weighted sum of the rays. Their
 * weights are the columns of the matrix's Cholesky factor, with pivots chosen by power.
 * @return the number of modes, in whole tiles; 0 if pairs are quicker
 */
THZ_INLINE size_t
SetModes(const double* across, const Work<float>& work)
{
    const size_t count = work.count;
    const size_t most = std::min(MAX_MODES, count / 2 / TILE * TILE);
    const auto [first, last] = std::minmax_element(across, across + count);
    if (*last - *first > 2 * most) // each turn needs a mode, unless its rays are weak
    {
        return 0;
    }
    PerRay power(count);
    for (size_t p = 0; p < count; ++p)
    {
        const float* terms = work.terms + work.TERMS * p;
        power[p] = std::inner_product(terms, terms + 2 * LANES, terms, 0.0);
    }
    PerRay unseen = power;
    boost::container::small_vector<double, 32 * MAX_MODES> factor(count * most);
    size_t modes = 0;
    for (; std::accumulate(unseen.begin(), unseen.end(), 0.0) > UNSEEN; ++modes)
    {
        if (modes == most)
        {
            return 0;
        }
        const size_t pivot = std::max_element(unseen.begin(), unseen.end()) - unseen.begin();
        double* column = &factor[modes * count];
        THZ_SIMD
        for (size_t p = 0; p < count; ++p)
        {
            column[p] = Sinc(across[p] - across[pivot]);
        }
        for (const double* done = factor.data(); done != column; done += count)
        {
            THZ_SIMD
            for (size_t p = 0; p < count; ++p)
            {
                column[p] -= done[p] * done[pivot];
            }
        }
        const double scale = std::sqrt(power[pivot] / unseen[pivot]);
        for (size_t p = 0; p < count; ++p)
        {
            column[p] *= scale;
            unseen[p] -= power[p] * Square(column[p]);
        }
    }
    modes = (modes + TILE - 1) / TILE * TILE;
    std::copy_n(factor.data(), modes * count, work.weights);
    return modes;
}

/** Each ray's field in any WIDTH sub-bands. */
template <size_t WIDTH>
THZ_INLINE void
SetFields(const Columns& columns, size_t first, const Work<double>& work)
{
    for (size_t p = 0; p < work.count; ++p)
    {
        const FittedField& ray = work.rays[p];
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

/**
 * Take the rays' amplitudes for CarryFields(), with the absorption k in them.
 * @return the field that is now 1: about that of the strongest ray
 */
THZ_INLINE double
SetAmplitudes(double k, const Work<float>& work)
{
    double unit = 1e-150;
    for (const FittedField* ray = work.rays; ray != work.rays + work.count; ++ray)
    {
        double size = 0;
        for (int i = 0; i < LANES; ++i)
        {
            size += Norm(ray->amplitude[i]);
        }
        unit = Max(unit, std::sqrt(size) * FastExp(-0.5 * k * ray->lossLength));
    }
    for (size_t p = 0; p < work.count; ++p)
    {
        const FittedField& ray = work.rays[p];
        const double scale = FastExp(-0.5 * k * ray.lossLength) / unit;
        float* terms = work.terms + work.TERMS * p;
        for (int i = 0; i < LANES; ++i)
        {
            terms[i] = scale * ray.amplitude.re[i];
            terms[LANES + i] = scale * ray.amplitude.im[i];
        }
    }
    return unit;
}

/** Begin the recurrence of CarryFields() over the even sub-bands from first to before end. */
THZ_INLINE void
StartPhases(const Columns& columns, size_t first, size_t end, const Work<float>& work)
{
    for (size_t p = 0; p < work.count; ++p)
    {
        const FittedField& ray = work.rays[p];
        const double start = work.Turns(columns, ray, first);
        const double perSubBand = (work.Turns(columns, ray, end - 1) - start) / (end - 1 - first);
        float* phase = work.phases + 2 * WIDE * p;
        THZ_SIMD
        for (int j = 0; j < int{WIDE}; ++j)
        {
            const Phasor z = Turn(-start - perSubBand * j);
            phase[j] = z.re;
            phase[WIDE + j] = z.im;
        }
        const Phasor step = Turn(-perSubBand * WIDE);
        work.terms[work.TERMS * p + 2 * LANES] = step.re;
        work.terms[work.TERMS * p + 2 * LANES + 1] = step.im;
    }
}

/** SetFields() for the next block of even sub-bands, in which the absorption stays near k. */
THZ_INLINE void
CarryFields(const Columns& columns, size_t first, double k, const Work<float>& work)
{
    alignas(64) float x[WIDE];
    alignas(64) float excess[WIDE];
    THZ_SIMD
    for (size_t j = 0; j < WIDE; ++j)
    {
        x[j] = columns.X(first + j);
        excess[j] = 0.5 * (k - columns.absorption[first + j]);
    }
    for (size_t p = 0; p < work.count; ++p)
    {
        const float* terms = work.terms + work.TERMS * p;
        const float* step = terms + 2 * LANES;
        const float length = work.rays[p].lossLength;
        float* field = work.fields + 2 * WIDE * p;
        float* phase = work.phases + 2 * WIDE * p;
        THZ_SIMD
        for (size_t j = 0; j < WIDE; ++j)
        {
            const float size = SmallExp(excess[j] * length);
            const float re = size * Polynomial(terms, x[j]);
            const float im = size * Polynomial(terms + LANES, x[j]);
            const float cosine = phase[j];
            const float sine = phase[WIDE + j];
            field[j] = re * cosine - im * sine;
            field[WIDE + j] = re * sine + im * cosine;
            phase[j] = step[0] * cosine - step[1] * sine;
            phase[WIDE + j] = step[0] * sine + step[1] * cosine;
        }
    }
}

/** Sum the products of the fields in WIDTH sub-bands. Real and imaginary parts are summed alike. */
template <size_t WIDTH, typename Real>
THZ_INLINE void
SumPairs(const Work<Real>& work, double scale, double* power)
{
    constexpr size_t ROW = 2 * WIDE;
    alignas(64) Real total[2 * WIDTH] = {};
    for (size_t p = 0; p < work.count; p += 2)
    {
        const Real* own = work.fields + ROW * p;
        for (size_t q = 0; q <= p; q += TILE)
        {
            const Real* f = work.fields + ROW * q;
            const Real* u = work.weights + p * work.padded + q;
            const Real* v = u + work.padded;
            THZ_SIMD
            for (size_t j = 0; j < 2 * WIDTH; ++j)
            {
                const Real first =
                    u[0] * f[j] + u[1] * f[ROW + j] + u[2] * f[2 * ROW + j] + u[3] * f[3 * ROW + j];
                const Real second =
                    v[0] * f[j] + v[1] * f[ROW + j] + v[2] * f[2 * ROW + j] + v[3] * f[3 * ROW + j];
                total[j] = total[j] + own[j] * first + own[ROW + j] * second;
            }
        }
    }
    THZ_SIMD
    for (size_t j = 0; j < WIDTH; ++j)
    {
        power[j] = scale * Max(0, total[j] + total[WIDTH + j]);
    }
}

/** SumPairs() through the modes of SetModes(). */
THZ_INLINE void
SumModes(const Work<float>& work, size_t modes, double scale, double* power)
{
    /** A mode's field in one sub-band. */
    struct Mode
    {
        THZ_INLINE void Add(float weight, const float* field)
        {
            re += weight * field[0];
            im += weight * field[WIDE];
        }

        THZ_INLINE float GetPower() const
        {
            return re * re + im * im;
        }

        float re{0};
        float im{0};
    };

    alignas(64) float total[WIDE] = {};
    const size_t count = work.count;
    for (size_t m = 0; m < modes; m += TILE)
    {
        const float* weights = work.weights + m * count;
        THZ_SIMD
        for (size_t j = 0; j < WIDE; ++j)
        {
            // Unlike an array, these stay in registers
            Mode a;
            Mode b;
            Mode c;
            Mode d;
            size_t p = 0;
            do
            {
                const float* field = work.fields + 2 * WIDE * p + j;
                a.Add(weights[p], field);
                b.Add(weights[count + p], field);
                c.Add(weights[2 * count + p], field);
                d.Add(weights[3 * count + p], field);
            } while (++p < count);
            total[j] += a.GetPower() + b.GetPower() + c.GetPower() + d.GetPower();
        }
    }
    THZ_SIMD
    for (size_t j = 0; j < WIDE; ++j)
    {
        power[j] = scale * total[j];
    }
}

/** Sum any sub-bands, from first to before end. */
THZ_VECTORIZED void
SumPrecisely(const SubBands& subBands,
             const Columns columns,
             size_t first,
             size_t end,
             const Work<double> work,
             double* power)
{
    SetWeights(GetTurnsAcross(subBands, work).data(), work);
    for (; first + WIDE / 2 < end; first += WIDE)
    {
        SetFields<WIDE>(columns, first, work);
        SumPairs<WIDE>(work, 1, power + first);
    }
    for (; first < end; first += LANES)
    {
        SetFields<LANES>(columns, first, work);
        SumPairs<LANES>(work, 1, power + first);
    }
}

/**
 * Sum even sub-bands whose absorption varies little, in single precision.
 * @return false if a sub-band has faded too deeply for that
 */
THZ_VECTORIZED bool
SumQuickly(const SubBands& subBands,
           const Columns columns,
           size_t first,
           size_t end,
           const Work<float> work,
           double* power)
{
    const double k = subBands.GetMiddleAbsorption();
    const double scale = Square(SetAmplitudes(k, work));
    const PerRay across = GetTurnsAcross(subBands, work);
    const size_t modes = SetModes(across.data(), work);
    if (modes == 0)
    {
        SetWeights(across.data(), work);
    }
    StartPhases(columns, first, end, work);
    for (size_t block = first; block < end; block += WIDE)
    {
        CarryFields(columns, block, k, work);
        if (modes > 0)
        {
            SumModes(work, modes, scale, power + block);
        }
        else
        {
            SumPairs<WIDE>(work, scale, power + block);
        }
    }
    double least = HUGE_VAL;
#pragma omp simd reduction(min : least)
    for (size_t i = first; i < end; ++i)
    {
        least = Min(least, power[i]);
    }
    return least >= DEEP_FADE * scale;
}

} // namespace

void
SumCoherently(const SubBands& subBands,
              const Columns& columns,
              size_t subBandCount,
              const FittedField* rays,
              size_t rayCount,
              CoherentSumMemory& memory,
              double* power)
{
    double longest = 0;
    for (size_t p = 0; p < rayCount; ++p)
    {
        longest = Max(longest, rays[p].lossLength);
    }
    const bool carries = rayCount >= MANY_RAYS && subBands.IsSmooth(0.5 * longest);
    for (size_t first = 0; first < subBandCount; first += STRETCH)
    {
        const size_t end = std::min(subBandCount, first + STRETCH);
        if (!(carries && end - first > WIDE / 2 &&
              SumQuickly(subBands, columns, first, end, {rays, rayCount, memory.quick}, power)))
        {
            SumPrecisely(subBands, columns, first, end, {rays, rayCount, memory.precise}, power);
        }
    }
}

} // namespace ns3::thz
