// SPDX-License-Identifier: GPL-2.0-only

/*
 * Simulates each modulation with each LDPC code in white Gaussian noise, and prints the block
 * error counts as CSV. At its defaults it regenerates the built-in table:
 *
 *   thz-error-curves > data/radio/error-curves.csv
 */

#include "core/math.h"
#include "device/phy/link-simulation.h"

#include "ns3/thz-command-line.h"

#include <iostream>

using namespace ns3;

namespace
{

/** What the flags set. */
struct Settings
{
    std::string rate{"all"};
    double step{0.25};
    uint32_t blocks{500'000};
    uint32_t errors{500};
    uint32_t seed{1};
};

/** Print one rate's curve, from Shannon's limit up to where errors get too rare to count. */
void
PrintCurve(const ThzRadioRate& rate, const Settings& settings)
{
    const double bitsPerChip = rate.GetBitRate(1) / ThzRadioRate::CHIPS_PER_HZ;
    const double limitDb = thz::ToDb(std::exp2(bitsPerChip) - 1);
    double previous = 0.99;
    for (int i = std::floor(limitDb / settings.step);; ++i)
    {
        const double snrDb = i * settings.step;
        const uint32_t seed =
            settings.seed * 1'000'003 + i * 10'007 + static_cast<uint32_t>(rate.GetBitRate(1000));
        const auto count = thz::SimulateLink(rate, snrDb, settings.blocks, settings.errors, seed);
        const double errorRate = static_cast<double>(count.blockErrors) / count.blocks;
        if (count.blockErrors >= 10 && errorRate < previous)
        {
            previous = errorRate;
            std::cout << rate.GetName() << ',' << snrDb << ',' << count.blocks << ','
                      << count.blockErrors << ','
                      << count.uncodedBitErrors / (1.0 * ThzRadioRate::BLOCK_BITS * count.blocks)
                      << std::endl;
        }
        if (count.blockErrors < settings.errors / 5 && errorRate < 0.5)
        {
            return;
        }
    }
}

int
Run(int argc, char* argv[])
{
    Settings settings;
    ThzCommandLine cmd(
        __FILE__,
        "Simulates the radio's LDPC codes and modulations, and prints their error counts as CSV.");
    cmd.AddValue("rate", "One rate, such as QPSK-14/15, or all", settings.rate);
    cmd.AddValue("step", "The SNR step in dB", settings.step, 0.01, 3);
    cmd.AddValue("blocks",
                 "The most blocks to send at one SNR",
                 settings.blocks,
                 100,
                 4'000'000'000);
    cmd.AddValue("errors",
                 "The block errors that are enough at one SNR",
                 settings.errors,
                 10,
                 1'000'000);
    cmd.AddValue("seed", "The seed of the noise", settings.seed, 0, 4000);
    cmd.Parse(argc, argv);

    const auto rates =
        settings.rate == "all" ? ThzRadioRate::GetAll() : std::vector{ThzRadioRate(settings.rate)};
    std::cout << "rate,snr_db,blocks,block_errors,uncoded_ber\n";
    for (const ThzRadioRate& rate : rates)
    {
        PrintCurve(rate, settings);
    }
    return 0;
}

} // namespace

int
main(int argc, char* argv[])
{
    return ThzRunProgram(Run, argc, argv);
}
