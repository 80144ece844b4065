// SPDX-License-Identifier: GPL-2.0-only

#include "core/memory.h"
#include "motion/ray-sum.h"

#include <algorithm>
#include <numeric>

namespace ns3::thz
{

namespace
{

constexpr size_t BLOCK = 32;        //!< sub-bands that are summed at once
constexpr size_t ROW = 2 * BLOCK;   //!< the numbers of one ray in a block
constexpr double SAME_DELAY = 0.02; //!< fields whose phases part by less across a sub-band, turns
constexpr double TINY = 1e-12;      //!< a smaller sample is 0, lest products be slow denormals
constexpr double MOST_GAINED = 4;   //!< by a ray that has become shorter than the common length, Np

static_assert(BLOCK <= SubBands::PADDING);

size_t
CountBlocks(const SubBands& subBands)
{
    return (subBands.band.size() + BLOCK - 1) / BLOCK;
}

size_t
CountBlocks(const RayGrid& grid)
{
    size_t blocks = 0;
    for (const SubBands& subBands : grid.groups)
    {
        blocks += CountBlocks(subBands);
    }
    return blocks;
}

/** A complex number in single precision. */
struct Quick
{
    float re;
    float im;
};

/** Turn(), within 3e-5. */
THZ_INLINE Quick
TurnQuickly(float turns)
{
    // Series of half the angle, economised
    const float x = turns - ((turns + 0x1.8p23F) - 0x1.8p23F);
    const float q = x * x;
    const float sine = x * (3.1415820F + q * (-5.1671428F + q * (2.5418990F - q * 0.5546362F)));
    const float cosine = 0.9999933F + q * (-4.9339380F + q * (4.0412837F - q * 1.2221271F));
    return {cosine * cosine - sine * sine, 2 * sine * cosine};
}

/** Add a field to the samples from first to before end of a group. */
THZ_VECTORIZED void
AddSamples(const RayGrid& grid,
           const Columns columns,
           const FittedField field,
           size_t first,
           size_t end,
           float* samples)
{
    const double scale = 1 / grid.unit;
    const double excess = field.lossLength - grid.commonLength;
    for (size_t start = first; start < end; start = (start / BLOCK + 1) * BLOCK)
    {
        float* re = samples + start / BLOCK * BLOCK;
        const size_t stop = std::min(end, (start / BLOCK + 1) * BLOCK);
        THZ_SIMD
        for (size_t i = start; i < stop; ++i)
        {
            const Phasor z = scale *
                             FastExp(Min(MOST_GAINED, -0.5 * columns.absorption[i] * excess)) *
                             columns.Amplitude(field, i) *
                             Turn(-columns.turns[i] * field.length -
                                  columns.frequency[i] * (field.extra * (1 / LIGHT_SPEED)));
            const double keeps = Norm(z) > TINY * TINY ? 1 : 0;
            re[i] += keeps * z.re;
            re[BLOCK + i] += keeps * z.im;
        }
    }
}

/** Add the powers of some blocks of samples, times a weight. @return their sum without it */
THZ_VECTORIZED float
AddPowers(const float* samples, size_t blocks, float weight, float* powers)
{
    float sums[BLOCK] = {};
    for (size_t block = 0; block < blocks; ++block, samples += ROW)
    {
        THZ_SIMD
        for (size_t j = 0; j < BLOCK; ++j)
        {
            const float power = samples[j] * samples[j] + samples[BLOCK + j] * samples[BLOCK + j];
            sums[j] += power;
            powers[block * BLOCK + j] += weight * power;
        }
    }
    return std::accumulate(sums, sums + BLOCK, 0.0F);
}

} // namespace

THZ_VECTORIZED Levels
GetLevels(const std::vector<double>& gain, double beside)
{
    constexpr double DEEPEST = 0.01;
    const double* values = gain.data();
    double least = HUGE_VAL;
    double most = 0;
    double sum = 0;
#pragma omp simd reduction(min : least) reduction(max : most) reduction(+ : sum)
    for (size_t i = 0; i < gain.size(); ++i)
    {
        least = Min(least, values[i]);
        most = Max(most, values[i]);
        sum += values[i];
    }
    return {Max(DEEPEST * (most + beside), Max(0, least) + beside),
            Max(0, sum) / gain.size() + beside};
}

void
SampleRays(const RayGrid& grid,
           const SpanResponse& response,
           const std::array<Vec3, 2>& places,
           std::vector<SampledRay>& rays)
{
    const size_t blocks = CountBlocks(grid);
    double widest = 0;
    size_t subBandCount = 0;
    for (const SubBands& subBands : grid.groups)
    {
        widest = Max(widest, subBands.width);
        subBandCount += subBands.band.size();
    }
    size_t count = 0;
    const auto findRay = [&](const FittedField& field) -> SampledRay& {
        for (size_t i = 0; i < count; ++i)
        {
            const double apart = field.length + field.extra - rays[i].length - rays[i].extra;
            if (rays[i].directions == std::array{field.departure, field.arrival} &&
                std::abs(apart) * widest <= SAME_DELAY * LIGHT_SPEED)
            {
                return rays[i];
            }
        }
        rays.resize(std::max(rays.size(), ++count));
        SampledRay& ray = rays[count - 1];
        ray = {places,
               {field.departure, field.arrival},
               field.length,
               field.extra,
               0,
               std::move(ray.samples)};
        ray.samples.assign(blocks * ROW, 0);
        return ray;
    };
    size_t block = 0;
    for (const SubBands& subBands : grid.groups)
    {
        const double* begin = subBands.frequency.data();
        const size_t size = subBands.band.size();
        size_t first = 0;
        for (const auto& [range, firstField, fieldCount] : response.segments)
        {
            const size_t end = range.high == response.segments.back().range.high
                                   ? size
                                   : std::lower_bound(begin, begin + size, range.high) - begin;
            for (size_t n = firstField; n < firstField + fieldCount && first < end; ++n)
            {
                const FittedField& field = response.fields[n];
                float* samples = &findRay(field).samples[block * ROW];
                AddSamples(grid, Columns(subBands, 0, range), field, first, end, samples);
            }
            first = end;
        }
        block += CountBlocks(subBands);
    }
    rays.resize(count);
    std::vector<float> powers(blocks * BLOCK);
    for (SampledRay& ray : rays)
    {
        ray.power = AddPowers(ray.samples.data(), blocks, 0, powers.data()) / subBandCount;
    }
}

void
RaySum::Set(const RayGrid& grid, std::vector<Term> terms, double narrowest, double ripple)
{
    const size_t blocks = CountBlocks(grid);
    if (m_scale.empty())
    {
        m_scale.reserve(blocks * BLOCK);
        for (const SubBands& subBands : grid.groups)
        {
            for (size_t i = 0; i < CountBlocks(subBands) * BLOCK; ++i)
            {
                m_scale.push_back(subBands.weight[i] * Square(grid.unit) *
                                  FastExp(-subBands.absorption[i] * grid.commonLength));
            }
        }
    }
    m_terms = std::move(terms);
    m_own.assign(blocks * BLOCK, 0);
    for (const auto& [ray, weight] : m_terms)
    {
        AddPowers(ray->samples.data(), blocks, Square(weight), m_own.data());
    }
    ChoosePairs(narrowest, ripple);
}

THZ_VECTORIZED void
RaySum::ChoosePairs(double narrowest, double ripple)
{
    const auto getPower = [](const Term& term) { return Square(term.weight) * term.ray->power; };
    std::stable_sort(m_terms.begin(), m_terms.end(), [&](const Term& a, const Term& b) {
        return getPower(a) > getPower(b);
    });
    const size_t count = m_terms.size();
    std::vector<double> power(count);
    std::vector<double> length(count);
    for (size_t p = 0; p < count; ++p)
    {
        power[p] = getPower(m_terms[p]);
        length[p] = m_terms[p].ray->length + m_terms[p].ray->extra;
    }

    // The mean square of each pair's beat, over that of all that may be left out
    std::vector<float> beats(count * (count - 1) / 2);
    float* beat = beats.data();
    for (size_t p = 0; p < count; beat += count - ++p)
    {
        const double scale = 2 * power[p] / (Square(ripple) + 1e-200);
        THZ_SIMD
        for (size_t q = p + 1; q < count; ++q)
        {
            beat[q - p - 1] =
                Max(TINY,
                    Min(2, scale * power[q] * GetCoherence(length[p] - length[q], narrowest)));
        }
    }
    float least = 1;
    for (float dropped = 2; dropped > 1;)
    {
        least /= 2;
        dropped = 0;
        beat = beats.data();
#pragma omp simd reduction(+ : dropped)
        for (size_t i = 0; i < beats.size(); ++i)
        {
            dropped += beat[i] < least ? beat[i] : 0;
        }
    }

    m_pairs.clear();
    uint32_t used = 0;
    for (uint32_t p = 0; p < count; ++p)
    {
        for (uint32_t q = p + 1; q < count; ++q)
        {
            if (*beat++ >= least)
            {
                m_pairs.push_back({p, q});
                used = std::max(used, q + 1);
            }
        }
    }
    m_terms.resize(used);
}

THZ_VECTORIZED void
RaySum::Sum(const SubBands& subBands, size_t firstBlock, Memory& memory) const
{
    // Over a sub-band, a beat averages to its value at the centre times a sinc
    const size_t count = m_terms.size();
    const size_t pairs = m_pairs.size();
    float* const weights = memory.weights.data();
    float* const across = weights + pairs;
    const float* const shifts = memory.shifts.data();
    for (size_t p = 0; p < count; ++p)
    {
        const SampledRay& ray = *m_terms[p].ray;
        across[p] = subBands.turnsAcross * (ray.length - m_terms[0].ray->length + shifts[p]) +
                    subBands.width * ray.extra / LIGHT_SPEED;
    }
    for (size_t i = 0; i < pairs; ++i)
    {
        weights[i] = across[m_pairs[i][0]] - across[m_pairs[i][1]];
    }
    THZ_SIMD
    for (size_t i = 0; i < pairs; ++i)
    {
        const float size = std::abs(weights[i]) + 1e-15F;
        weights[i] = TurnQuickly(0.5F * size).im / (float{PI / 2} * size);
    }

    float* const fields = memory.fields.data();
    for (size_t block = 0; block < CountBlocks(subBands); ++block)
    {
        float turns[BLOCK];
        float total[BLOCK];
        THZ_SIMD
        for (size_t j = 0; j < BLOCK; ++j)
        {
            turns[j] = -subBands.turns[block * BLOCK + j];
            total[j] = m_own[(firstBlock + block) * BLOCK + j];
        }
        for (size_t p = 0; p < count; ++p)
        {
            const float* sample = &m_terms[p].ray->samples[(firstBlock + block) * ROW];
            const float shift = shifts[p];
            const float weight = m_terms[p].weight;
            float* field = fields + p * ROW;
            THZ_SIMD
            for (size_t j = 0; j < BLOCK; ++j)
            {
                const Quick turn = TurnQuickly(turns[j] * shift);
                field[j] = weight * (sample[j] * turn.re - sample[BLOCK + j] * turn.im);
                field[BLOCK + j] = weight * (sample[j] * turn.im + sample[BLOCK + j] * turn.re);
            }
        }
        for (size_t i = 0; i < pairs; ++i)
        {
            const float* first = fields + m_pairs[i][0] * ROW;
            const float* second = fields + m_pairs[i][1] * ROW;
            const float weight = weights[i];
#pragma omp simd
            for (size_t j = 0; j < BLOCK; ++j)
            {
                total[j] += weight * (first[j] * second[j] + first[BLOCK + j] * second[BLOCK + j]);
            }
        }
        std::copy_n(total, BLOCK, &memory.powers[block * BLOCK]);
    }
}

THZ_VECTORIZED void
RaySum::Add(const RayGrid& grid,
            const std::array<Vec3, 2>& places,
            Memory& memory,
            double* gain) const
{
    const auto reserve = [](Floats& numbers, size_t size) {
        numbers.resize(std::max(numbers.size(), size));
    };
    reserve(memory.fields, m_terms.size() * ROW);
    reserve(memory.shifts, m_terms.size());
    reserve(memory.weights, m_pairs.size() + m_terms.size());
    reserve(memory.powers, m_own.size());
    for (size_t p = 0; p < m_terms.size(); ++p)
    {
        const SampledRay& ray = *m_terms[p].ray;
        memory.shifts[p] = Dot(ray.places[0] - places[0], ray.directions[0]) +
                           Dot(ray.places[1] - places[1], ray.directions[1]);
    }
    size_t block = 0;
    for (const SubBands& subBands : grid.groups)
    {
        Sum(subBands, block, memory);
        const double* scale = &m_scale[block * BLOCK];
        const float* power = memory.powers.data();
        const size_t size = subBands.band.size();
        const size_t together = subBands.consecutive ? size : 0;
        double* first = gain + subBands.band.front();
        THZ_SIMD
        for (size_t i = 0; i < together; ++i)
        {
            first[i] += scale[i] * power[i];
        }
        for (size_t i = together; i < size; ++i)
        {
            gain[subBands.band[i]] += scale[i] * power[i];
        }
        block += CountBlocks(subBands);
    }
}

size_t
RaySum::GetBytes() const
{
    return GetCapacity(m_terms) + GetCapacity(m_scale) + GetCapacity(m_pairs) + GetCapacity(m_own);
}

} // namespace ns3::thz
