// SPDX-License-Identifier: GPL-2.0-only

/*
 * Fits the tables of AbsorptionModel=BuiltIn, in data/air, to a full line-by-line calculation.
 * It merges close lines and picks the most important. Then, in turn, it exchanges lines and fits
 * the smooth terms and each line's seven parameters by least squares, in 48 airs that span the
 * range. Oxygen's 39 coupled lines stay as they are. It prints its errors, last in airs that it was
 * not fitted to, and takes a minute or two. Without --continuum, --collisions or --partition, the
 * present fit of that table stays. See doc/air.md.
 */

#include "core/message.h"
#include "fit-air.h"
#include "helper/output-file.h"

#include "ns3/thz-command-line.h"

#include <algorithm>
#include <cmath>
#include <filesystem>
#include <iomanip>
#include <iostream>

using namespace ns3;
using namespace ns3::thz;

namespace
{

/** @return the error that a share of the points stay under, in the worst sample */
double
GetWorstError(const std::vector<Sample>& samples, double share)
{
    double worst = 0;
    for (const Sample& sample : samples)
    {
        worst = std::max(worst, sample.GetError(share));
    }
    return worst;
}

void
PrintErrors(const std::string& stage, const std::vector<Sample>& samples)
{
    std::cout << std::left << std::setw(20) << stage << std::right << std::fixed
              << std::setprecision(3);
    for (double share : {0.5, 0.99, 1.0})
    {
        std::cout << std::setw(10) << 100 * GetWorstError(samples, share);
    }
    std::cout << std::endl;
}

/** @return the numbers with commas between them */
std::string
Join(const std::vector<double>& numbers, int digits)
{
    std::string text;
    for (double number : numbers)
    {
        text += Text(text.empty() ? "" : ",", std::setprecision(digits), number);
    }
    return text;
}

std::string
FormatLines(const std::vector<Line>& lines)
{
    std::string text = "mol,iso,nu,S,gamma_air,gamma_self,Elower,n_air,delta_air";
    for (std::string_view column : LINE_MIXING_COLUMNS)
    {
        text += Text(",", column);
    }
    for (const Line& l : lines)
    {
        text += Text("\n", l.molecule, ",", l.isotopologue, ",", Join({l.nu}, 10), ",") +
                Join({l.strength, l.gammaAir, l.gammaSelf, l.energy, l.nAir, l.deltaAir}, 5) +
                (l.IsMixed() ? "," + Join({l.mixing.begin(), l.mixing.end()}, 5)
                             : std::string(l.mixing.size(), ','));
    }
    return text;
}

std::string
FormatContinuum(const ContinuumFit& fit)
{
    std::string text;
    for (const char* term : {"self", "foreign", "n2n2", "o2o2"})
    {
        for (const char* power : {"1", "u", "u2", "u3", "v"})
        {
            text += Text(text.empty() ? "" : ",", term, "_", power);
        }
    }
    for (const auto& node : fit.coefficients)
    {
        for (size_t term = 0; term < node.size(); ++term)
        {
            text += (term == 0 ? "\n" : ",") + Join({node[term].begin(), node[term].end()}, 8);
        }
    }
    return text;
}

std::string
FormatPartitionSums(const PartitionSums& sums)
{
    std::string text = "mol,iso,a1,a2,a3";
    for (const auto& [species, a] : sums.fits)
    {
        text += Text("\n", species.first, ",", species.second, ",", Join({a[0], a[1], a[2]}, 6));
    }
    return text;
}

/** Improve the choice of lines, the continuum and the lines in turn. @return the best round's */
Spectroscopy
Refine(Spectroscopy model, size_t maxLines, std::vector<Sample>& samples, uint32_t rounds)
{
    const auto at = [&](size_t i) { return model.lines.begin() + std::min(i, model.lines.size()); };
    std::vector<Line> spare(at(maxLines), at(2 * maxLines));
    model.lines.erase(at(maxLines), model.lines.end());
    std::stable_sort(model.lines.begin(), model.lines.end(), [](const Line& a, const Line& b) {
        return a.nu < b.nu;
    });
    Evaluate(model, samples);
    PrintErrors("selected", samples);
    Spectroscopy best = model;
    double least = GetWorstError(samples, 0.99);
    for (uint32_t round = 1; round <= rounds; ++round)
    {
        Emphasize(samples);
        if (round + 2 <= rounds)
        {
            ExchangeLines(model, spare, samples);
            Evaluate(model, samples);
        }
        RefineContinuum(model, samples);
        Evaluate(model, samples);
        RefineLines(model, samples);
        Evaluate(model, samples);
        PrintErrors(Text("round ", round), samples);
        if (const double error = GetWorstError(samples, 0.99); error < least)
        {
            least = error;
            best = model;
        }
    }
    return best;
}

int
Run(int argc, char* argv[])
{
    SpectroscopyFiles files;
    std::string output = ".";
    std::string credit;
    uint32_t maxLines = 1500;
    uint32_t airs = 48;
    uint32_t rounds = 14;
    ThzCommandLine cmd("thz-fit-air",
                       "Fit the built-in air model to a full line-by-line calculation. To use the "
                       "result, put its four tables in data/air and build again.");
    cmd.AddValue("lines", "line lists, separated by commas", files.lines);
    cmd.AddValue("continuum", "water continuum table (default: the present fit)", files.continuum);
    cmd.AddValue("collisions", "collision table (default: the present fit)", files.collisions);
    cmd.AddValue("partition", "partition sums (default: the present fit)", files.partition);
    cmd.AddValue("maxLines", "the most effective lines", maxLines, 50, 100000);
    cmd.AddValue("airs", "airs to fit; a third as many others check the result", airs, 3, 1000);
    cmd.AddValue("rounds", "rounds of least squares", rounds, 0, 100);
    cmd.AddValue("credit", "where the inputs came from, for the tables' first lines", credit);
    cmd.AddValue("output", "the folder to write to", output);
    cmd.Parse(argc, argv);
    if (files.lines.empty())
    {
        Fail("--lines is needed: HITRAN .par, HAPI .data or CSV line lists, separated by commas");
    }
    const std::filesystem::path folder = output;
    CheckWritable(folder / "effective-lines.csv");

    const Spectroscopy full = Spectroscopy::Read(files);
    const ContinuumFit continuum = FitContinuum(full.continuum);
    const PartitionSums partition = FitPartitionSums(full.partition);
    std::vector<Sample> samples = MakeSamples(full, 0, airs);
    std::cout << full.lines.size() << " lines read; errors in per cent, each in its worst air\n"
              << "stage                   median      99 %   largest\n";
    const Spectroscopy model =
        Refine({RankLines(full, samples), partition, {continuum, std::nullopt, std::nullopt}},
               maxLines,
               samples,
               rounds);
    samples = MakeSamples(full, airs, airs / 3);
    Evaluate(model, samples);
    PrintErrors("other airs", samples);

    const auto write = [&](const char* name, const std::string& table) {
        const std::string source = credit.empty() ? "" : "# From " + OneLine(credit) + "\n";
        WriteWholeFile(folder / name,
                       "# Fitted by thz-fit-air; see doc/air.md.\n" + source + table + "\n");
    };
    write("effective-lines.csv", FormatLines(model.lines));
    write("effective-continuum.csv", FormatContinuum(model.continuum.fit));
    write("continuum.csv", FormatContinuum(continuum));
    write("partition-sums.csv", FormatPartitionSums(partition));
    return 0;
}

} // namespace

int
main(int argc, char* argv[])
{
    return ThzRunProgram(Run, argc, argv);
}
