// SPDX-License-Identifier: GPL-2.0-only

#include "fit-air.h"

#include "ns3/thz-line-spectrum.h"
#include "ns3/thz-math.h"

#include <algorithm>
#include <numeric>

namespace ns3::thz
{

namespace
{

constexpr size_t PARAMETERS = 7; //!< of a line that are fitted
constexpr double WINDOW = 10;    //!< half widths, either side of a line, over which it is fitted

/** Add a line to another, with their strengths as weights. */
void
Absorb(Line& into, const Line& line)
{
    const double share = line.strength / (into.strength + line.strength);
    for (const auto member : {&Line::nu,
                              &Line::gammaAir,
                              &Line::gammaSelf,
                              &Line::energy,
                              &Line::nAir,
                              &Line::deltaAir})
    {
        into.*member += share * (line.*member - into.*member);
    }
    into.isotopologue = share > 0.5 ? line.isotopologue : into.isotopologue;
    into.strength += line.strength;
}

/** @return the lines, with those as one that overlap in the thinnest air and warm up alike */
std::vector<Line>
Merge(const std::vector<Line>& lines)
{
    constexpr double FARTHEST = 0.01; // 1/cm
    const double atmospheres = FITTED_PRESSURES[0] / STANDARD_PRESSURE;
    std::vector<Line> merged;
    for (const Line& line : lines)
    {
        if (line.strength == 0)
        {
            continue;
        }
        const auto end = std::find_if(merged.rbegin(), merged.rend(), [&](const Line& other) {
            return other.nu < line.nu - FARTHEST;
        });
        const auto twin = std::find_if(merged.rbegin(), end, [&](const Line& other) {
            return other.molecule == line.molecule && !other.IsMixed() && !line.IsMixed() &&
                   line.nu > FARTHEST && std::abs(other.energy - line.energy) < 50 &&
                   std::abs(other.nu - line.nu) < 0.2 * atmospheres * line.gammaAir &&
                   std::abs(other.deltaAir - line.deltaAir) < 0.2 * line.gammaAir;
        });
        if (twin == end)
        {
            merged.push_back(line);
        }
        else
        {
            Absorb(*twin, line);
        }
    }
    return merged;
}

LineProfile
MakeProfile(const Line& line, const PartitionSums& sums, const Air& air)
{
    return {line, air, sums.GetRatio({line.molecule, line.isotopologue}, air.temperature)};
}

/** @return about the squared relative error, over all samples, of leaving a line out */
double
GetImportance(const Line& line, const PartitionSums& sums, const std::vector<Sample>& samples)
{
    double importance = 0;
    for (const Sample& sample : samples)
    {
        // A line outside the band counts by what it adds at the band's edge.
        const LineProfile profile = MakeProfile(line, sums, sample.air);
        const double last = sample.truth.size() - 1;
        const double point =
            std::clamp(std::round((profile.centre - sample.start) / sample.step), 0.0, last);
        const double nu = sample.GetPosition(point);
        const double k = profile.At(nu, RadiationTerm(nu, sample.air.temperature));
        const double width = std::max(profile.width, std::abs(nu - profile.centre));
        importance += Square(k / sample.truth[point]) * std::min(width / sample.step, 10.0);
    }
    return importance;
}

/** @return the line, changed by steps that are each of order 1 for a large change */
Line
Move(Line line, const std::vector<double>& steps)
{
    line.nu += steps[0] * 0.1 * line.gammaAir;
    line.deltaAir += steps[1] * 0.1 * line.gammaAir;
    line.strength *= std::exp(steps[2]);
    line.energy = std::max(0.0, line.energy + steps[3] * 500);
    line.gammaAir *= std::exp(steps[4]);
    line.gammaSelf *= std::exp(steps[5]);
    line.nAir += steps[6];
    return line;
}

/** Call visit(point, nu, radiation term) for each of a sample's points around a line. */
template <typename Visit>
void
ForWindow(const LineProfile& profile, const Sample& sample, const Visit& visit)
{
    const auto point = [&](double nu) {
        return static_cast<size_t>(
            std::clamp<double>((nu - sample.start) / sample.step, 0, sample.truth.size()));
    };
    const double reach = WINDOW * std::max(profile.width, sample.step);
    for (size_t i = point(profile.centre - reach); i < point(profile.centre + reach); ++i)
    {
        const double nu = sample.GetPosition(i);
        visit(i, nu, RadiationTerm(nu, sample.air.temperature));
    }
}

/** @return the line after one Gauss-Newton step */
Line
Improve(const Line& line, const PartitionSums& sums, const std::vector<Sample>& samples)
{
    constexpr double NUDGE = 1e-4;
    LeastSquares problem(PARAMETERS);
    LeastSquares::Row row(PARAMETERS);
    for (const Sample& sample : samples)
    {
        const LineProfile profile = MakeProfile(line, sums, sample.air);
        std::vector<LineProfile> nudged;
        for (size_t j = 0; j < PARAMETERS; ++j)
        {
            std::vector<double> steps(PARAMETERS);
            steps[j] = NUDGE;
            nudged.push_back(MakeProfile(Move(line, steps), sums, sample.air));
        }
        ForWindow(profile, sample, [&](size_t i, double nu, double radiation) {
            const double k = profile.At(nu, radiation);
            for (size_t j = 0; j < PARAMETERS; ++j)
            {
                row[j] = {j, (nudged[j].At(nu, radiation) - k) / (NUDGE * sample.truth[i])};
            }
            problem.Add(row, sample.GetResidual(i));
        });
    }
    return Move(line, problem.Solve(0.02));
}

} // namespace

std::vector<Line>
SelectLines(const Spectroscopy& full, const std::vector<Sample>& samples, size_t count)
{
    const std::vector<Line> lines = Merge(full.lines);
    std::vector<double> importance;
    importance.reserve(lines.size());
    for (const Line& line : lines)
    {
        // Coupled lines hold only all together.
        importance.push_back(line.IsMixed() ? HUGE_VAL
                                            : GetImportance(line, full.partition, samples));
    }
    std::vector<size_t> order(lines.size());
    std::iota(order.begin(), order.end(), 0);
    std::stable_sort(order.begin(), order.end(), [&](size_t a, size_t b) {
        return importance[a] > importance[b];
    });
    order.resize(std::min(count, order.size()));
    std::sort(order.begin(), order.end());
    std::vector<Line> selected;
    selected.reserve(order.size());
    for (size_t i : order)
    {
        selected.push_back(lines[i]);
    }
    return selected;
}

void
RefineLines(Spectroscopy& model, std::vector<Sample>& samples)
{
    for (Line& line : model.lines)
    {
        const Line better = line.IsMixed() ? line : Improve(line, model.partition, samples);
        if (!FindFault(better).empty())
        {
            continue;
        }
        // The next line must see what this one has taken up.
        for (Sample& sample : samples)
        {
            const LineProfile before = MakeProfile(line, model.partition, sample.air);
            const LineProfile after = MakeProfile(better, model.partition, sample.air);
            ForWindow(before, sample, [&](size_t i, double nu, double radiation) {
                sample.fitted[i] += after.At(nu, radiation) - before.At(nu, radiation);
            });
        }
        line = better;
    }
}

} // namespace ns3::thz
