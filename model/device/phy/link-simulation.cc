// SPDX-License-Identifier: GPL-2.0-only

#include "device/phy/link-simulation.h"

#include "core/math.h"

#include <gsl/gsl_randist.h>
#include <memory>

namespace ns3::thz
{

namespace
{

/** The rows that hold a one in each of a code's first 15 columns. */
using BaseColumns = std::array<std::array<uint16_t, 3>, 15>;

// The two codes of IEEE 802.15.3d, from a second-hand transcription.
// clang-format off
constexpr BaseColumns CODE_14_15{{
    {0, 1, 4},    {32, 34, 39}, {64, 70, 78}, {8, 18, 95},  {31, 42, 54},
    {63, 76, 91}, {14, 45, 94}, {30, 47, 83}, {17, 62, 80}, {28, 48, 82},
    {22, 60, 81}, {27, 49, 84}, {7, 53, 77},  {19, 44, 85}, {6, 46, 75}}};
constexpr BaseColumns CODE_11_15{{
    {96, 193, 4},   {34, 320, 135},  {352, 70, 270},  {104, 306, 287}, {31, 234, 150},
    {159, 364, 91}, {302, 45, 286},  {126, 239, 371}, {17, 158, 272},  {28, 336, 178},
    {214, 60, 369}, {219, 145, 372}, {7, 245, 173},   {19, 140, 373},  {6, 238, 363}}};
// clang-format on

constexpr uint32_t CIRCULANT = 96; //!< each later group of 15 columns is shifted within 96 rows

uint32_t
Gray(uint32_t n)
{
    return n ^ (n >> 1);
}

/** @return Gray-labelled points on a circle */
Constellation
Ring(uint32_t count, double radius, double phase)
{
    Constellation points(count);
    for (uint32_t i = 0; i < count; ++i)
    {
        points[Gray(i)] = std::complex<float>(std::polar(radius, phase + 2 * PI * i / count));
    }
    return points;
}

/** @return Gray-labelled points on a square grid */
Constellation
Grid(uint32_t side)
{
    Constellation points(side * side);
    const float middle = (side - 1) / 2.0F;
    for (uint32_t i = 0; i < points.size(); ++i)
    {
        const uint32_t row = i / side;
        const uint32_t column = i % side;
        points[Gray(row) * side + Gray(column)] = {column - middle, row - middle};
    }
    return points;
}

/** @return a modulation's points, at any scale */
Constellation
GetShape(ThzRadioRate::Modulation modulation)
{
    switch (modulation)
    {
    case ThzRadioRate::OOK:
        return {0.0F, 1.0F};
    case ThzRadioRate::BPSK:
        return {1.0F, -1.0F};
    case ThzRadioRate::QPSK:
        return Grid(2);
    case ThzRadioRate::PSK8:
        return Ring(8, 1, 0);
    case ThzRadioRate::APSK8: {
        // Each outer point makes an equilateral triangle with two inner ones.
        Constellation points = Ring(4, std::sqrt(2), PI / 4);
        const Constellation outer = Ring(4, 1 + std::sqrt(3), 0);
        points.insert(points.end(), outer.begin(), outer.end());
        return points;
    }
    case ThzRadioRate::QAM16:
        return Grid(4);
    default:
        return Grid(8);
    }
}

/**
 * Send random bits through the noise, and turn each ratio to what it would be had the bit been 0.
 * That is the all-zero word behind a scrambler, which a linear code treats as any other word.
 * @return the number of bits received wrongly
 */
uint64_t
Transmit(const Constellation& points,
         uint32_t bitsPerChip,
         double sigma,
         gsl_rng* random,
         std::vector<BlockLanes>& ratios)
{
    uint64_t errors = 0;
    for (size_t first = 0; first < ratios.size(); first += bitsPerChip)
    {
        std::array<uint32_t, BLOCK_LANES> labels;
        BlockLanes re;
        BlockLanes im{};
        for (size_t i = 0; i < BLOCK_LANES; ++i)
        {
            labels[i] = gsl_rng_get(random) >> (32 - bitsPerChip);
            re[i] = points[labels[i]].real() + gsl_ran_gaussian_ziggurat(random, sigma);
            if (bitsPerChip > 1)
            {
                im[i] = points[labels[i]].imag() + gsl_ran_gaussian_ziggurat(random, sigma);
            }
        }
        Demap(points, re, im, &ratios[first]);
        for (uint32_t bit = 0; bit < bitsPerChip; ++bit)
        {
            for (size_t i = 0; i < BLOCK_LANES; ++i)
            {
                float& ratio = ratios[first + bit][i];
                ratio *= 1.0F - 2.0F * ((labels[i] >> bit) & 1);
                errors += ratio <= 0;
            }
        }
    }
    return errors;
}

} // namespace

Constellation
GetConstellation(ThzRadioRate::Modulation modulation)
{
    Constellation points = GetShape(modulation);
    float energy = 0;
    for (const auto& point : points)
    {
        energy += std::norm(point) / points.size();
    }
    for (auto& point : points)
    {
        point /= std::sqrt(energy);
    }
    return points;
}

ParityChecks
GetParityChecks(const ThzRadioRate& rate)
{
    ParityChecks checks(ThzRadioRate::BLOCK_BITS - rate.GetDataBitsPerBlock());
    const BaseColumns& base = checks.size() == CIRCULANT ? CODE_14_15 : CODE_11_15;
    for (uint32_t bit = 0; bit < ThzRadioRate::BLOCK_BITS; ++bit)
    {
        const uint32_t shift = bit / base.size();
        for (uint32_t row : base[bit % base.size()])
        {
            checks[row - row % CIRCULANT + (row + CIRCULANT - shift) % CIRCULANT].push_back(bit);
        }
    }
    return checks;
}

ErrorCount
SimulateLink(const ThzRadioRate& rate,
             double snrDb,
             uint64_t maxBlocks,
             uint64_t maxErrors,
             uint32_t seed)
{
    // A table takes some 10^10 Gaussian numbers, too many for ns-3's own generator.
    const std::unique_ptr<gsl_rng, void (*)(gsl_rng*)> random(gsl_rng_alloc(gsl_rng_taus2),
                                                              gsl_rng_free);
    gsl_rng_set(random.get(), seed);
    const Constellation points = GetConstellation(rate.GetModulation());
    const ParityChecks checks = GetParityChecks(rate);
    const double sigma = std::sqrt(FromDb(-snrDb) / 2);

    std::vector<BlockLanes> ratios(ThzRadioRate::BLOCK_BITS);
    std::vector<BlockLanes> messages;
    ErrorCount count;
    while (count.blocks < maxBlocks && count.blockErrors < maxErrors)
    {
        count.uncodedBitErrors +=
            Transmit(points, rate.GetBitsPerChip(), sigma, random.get(), ratios);
        count.blockErrors += Decode(checks, ratios, messages);
        count.blocks += BLOCK_LANES;
    }
    return count;
}

} // namespace ns3::thz
