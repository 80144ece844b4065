// SPDX-License-Identifier: GPL-2.0-only

#ifndef THZ_DEVICE_PHY_LINK_SIMULATION_H
#define THZ_DEVICE_PHY_LINK_SIMULATION_H

#include "thz-radio-rate.h"

#include <array>
#include <complex>

/*
 * The bit-level simulation behind the error curves: modulation, white Gaussian noise, max-log
 * demapping and LDPC decoding. A network simulation never runs it.
 */

namespace ns3::thz
{

constexpr size_t BLOCK_LANES = 16; //!< blocks simulated side by side, one in each vector lane

/** One number for each of the blocks simulated side by side. */
using BlockLanes = std::array<float, BLOCK_LANES>;

/** A constellation of mean energy 1. A point's index is the bits that it carries. */
using Constellation = std::vector<std::complex<float>>;

/** A code's parity checks, each as the bits that it sums. */
using ParityChecks = std::vector<std::vector<uint16_t>>;

/** What a simulation counted. */
struct ErrorCount
{
    uint64_t blocks{0};           //!< blocks sent
    uint64_t blockErrors{0};      //!< blocks with a wrong bit after decoding
    uint64_t uncodedBitErrors{0}; //!< wrong bits before decoding
};

/** @return the modulation's points */
Constellation GetConstellation(ThzRadioRate::Modulation modulation);

/** @return the parity checks of the rate's code */
ParityChecks GetParityChecks(const ThzRadioRate& rate);

/**
 * Send blocks, BLOCK_LANES at a time, until either limit is reached.
 * @param rate the modulation and code
 * @param snrDb symbol energy over noise density
 * @param maxBlocks the most blocks to send
 * @param maxErrors the block errors that are enough
 * @param seed the same seed gives the same count
 * @return the count
 */
ErrorCount SimulateLink(const ThzRadioRate& rate,
                        double snrDb,
                        uint64_t maxBlocks,
                        uint64_t maxErrors,
                        uint32_t seed);

/**
 * Max-log demapping of one chip in each lane.
 * @param points the constellation
 * @param re the real part received
 * @param im the imaginary part
 * @param ratios gets, for each bit, the log-likelihood ratio of 0 to 1 times the noise power
 */
void Demap(const Constellation& points,
           const BlockLanes& re,
           const BlockLanes& im,
           BlockLanes* ratios);

/**
 * Layered, normalised min-sum decoding of the all-zero word in each lane.
 * @param checks the code
 * @param ratios each bit's log-likelihood ratio, at any scale; overwritten
 * @param messages scratch space
 * @return the number of lanes that never reached the all-zero word
 */
uint32_t Decode(const ParityChecks& checks,
                std::vector<BlockLanes>& ratios,
                std::vector<BlockLanes>& messages);

} // namespace ns3::thz

#endif // THZ_DEVICE_PHY_LINK_SIMULATION_H
