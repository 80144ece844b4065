// SPDX-License-Identifier: GPL-2.0-only

#include "core/math.h"
#include "fit-air.h"
#include "medium/line-spectrum.h"

#include <algorithm>
#include <map>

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

LineProfile
MakeProfile(const Line& line, const PartitionSums& sums, const Air& air)
{
    return {line, air, sums.GetRatio({line.molecule, line.isotopologue}, air.temperature)};
}

/** @return the largest share of a sample's absorption that a line has at its centre */
double
GetProminence(const Line& line, const PartitionSums& sums, const std::vector<Sample>& samples)
{
    double share = 0;
    for (const Sample& sample : samples)
    {
        const LineProfile profile = MakeProfile(line, sums, sample.air);
        const double place = std::round((profile.centre - sample.start) / sample.step);
        const double point = std::clamp(place, 0.0, sample.truth.size() - 1.0);
        share = std::max(share, profile.peak / sample.truth[point]);
    }
    return std::min(share, 1.0);
}

/** @return the lines, with neighbours as one; the fainter both are, the farther apart they may be
 */
std::vector<Line>
Merge(const Spectroscopy& full, const std::vector<Sample>& samples)
{
    constexpr double FARTHEST = 0.04; // 1/cm
    const double atmospheres = FITTED_PRESSURES[0] / STANDARD_PRESSURE;
    std::vector<Line> merged;
    std::vector<double> prominences;
    for (const Line& line : full.lines)
    {
        if (line.strength == 0)
        {
            continue;
        }
        const double prominence = GetProminence(line, full.partition, samples);
        const auto isTwin = [&](size_t i) {
            const Line& other = merged[i];
            const double most = std::max(prominence, prominences[i]);
            const double least = std::min(prominence, prominences[i]);
            const double widths =
                least < 0.3 * most ? 0.5 : std::clamp(0.5 / (most + 1e-30), 0.5, 4.0);
            return other.molecule == line.molecule && !other.IsMixed() && !line.IsMixed() &&
                   line.nu > FARTHEST &&
                   (std::abs(other.energy - line.energy) < 100 || most < 0.2) &&
                   std::abs(other.nu - line.nu) < widths * atmospheres * line.gammaAir &&
                   std::abs(other.deltaAir - line.deltaAir) < 0.5 * widths * line.gammaAir;
        };
        size_t i = merged.size();
        while (i > 0 && merged[i - 1].nu > line.nu - FARTHEST && !isTwin(i - 1))
        {
            --i;
        }
        if (i > 0 && isTwin(i - 1))
        {
            Absorb(merged[i - 1], line);
            prominences[i - 1] = std::max(prominence, prominences[i - 1]);
        }
        else
        {
            merged.push_back(line);
            prominences.push_back(prominence);
        }
    }
    return merged;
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
            const double weight = sample.GetWeight(i);
            for (size_t j = 0; j < PARAMETERS; ++j)
            {
                row[j] = {j,
                          weight * (nudged[j].At(nu, radiation) - k) / (NUDGE * sample.truth[i])};
            }
            problem.Add(row, weight * sample.GetResidual(i));
        });
    }
    return Move(line, problem.Solve(0.002, DAMPING));
}

/** @return by how much the cost rises if a line is added (sign 1) or taken away (sign -1) */
double
GetRise(const Line& line, int sign, const PartitionSums& sums, const std::vector<Sample>& samples)
{
    double rise = 0;
    for (const Sample& sample : samples)
    {
        const LineProfile profile = MakeProfile(line, sums, sample.air);
        ForWindow(profile, sample, [&](size_t i, double nu, double radiation) {
            const double before = sample.GetResidual(i);
            const double after = before - sign * profile.At(nu, radiation) / sample.truth[i];
            rise += (sample.GetCost(after) - sample.GetCost(before)) / sample.truth.size();
        });
    }
    return rise;
}

/** Put lines in rising order of a key. @return the keys, in that order */
template <typename Key>
std::vector<double>
SortBy(std::vector<Line>& lines, const Key& key)
{
    std::multimap<double, Line> sorted;
    for (const Line& line : lines)
    {
        sorted.emplace(key(line), line);
    }
    std::vector<double> keys;
    for (const auto& [value, line] : sorted)
    {
        lines[keys.size()] = line;
        keys.push_back(value);
    }
    return keys;
}

} // namespace

std::vector<Line>
RankLines(const Spectroscopy& full, const std::vector<Sample>& samples)
{
    std::vector<Line> lines = Merge(full, samples);
    SortBy(lines, [&](const Line& line) {
        // Coupled lines hold only all together.
        return line.IsMixed() ? -HUGE_VAL : -GetImportance(line, full.partition, samples);
    });
    return lines;
}

void
ExchangeLines(Spectroscopy& model, std::vector<Line>& spare, const std::vector<Sample>& samples)
{
    const std::vector<double> losses = SortBy(model.lines, [&](const Line& line) {
        // A line outside the band acts through its wing, which no window sees.
        const double f = line.nu * HZ_PER_WAVENUMBER;
        const bool kept = line.IsMixed() || f < FITTED_FREQUENCIES[0] || f > FITTED_FREQUENCIES[1];
        return kept ? HUGE_VAL : GetRise(line, -1, model.partition, samples);
    });
    const std::vector<double> rises =
        SortBy(spare, [&](const Line& line) { return GetRise(line, 1, model.partition, samples); });
    // Each rise holds for one change alone, so make few.
    const size_t most = std::min(spare.size(), model.lines.size() / 50);
    for (size_t i = 0; i < most && 1.05 * losses[i] + rises[i] < 0; ++i)
    {
        std::swap(model.lines[i], spare[i]);
    }
    SortBy(model.lines, [](const Line& line) { return line.nu; });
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
