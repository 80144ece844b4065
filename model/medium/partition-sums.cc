// SPDX-License-Identifier: GPL-2.0-only

#include "medium/partition-sums.h"

#include "io/table.h"
#include "io/text-file.h"
#include "medium/air.h"
#include "medium/line-list.h"
#include "medium/molecules.h"

#include <algorithm>
#include <cmath>

namespace ns3::thz
{

namespace
{

/** @return the species of a header such as "Q_1_2", or nothing */
std::optional<PartitionSums::Species>
ParseSpecies(std::string header)
{
    std::replace(header.begin(), header.end(), ' ', '_');
    const auto parts = SplitList(header, '_');
    if (parts.size() != 3 || Lower(parts[0]) != "q")
    {
        return std::nullopt;
    }
    const auto molecule = FindMolecule(parts[1]);
    const double isotopologue = ParseNumber(parts[2]).value_or(0);
    if (!molecule || isotopologue < 1 || isotopologue > 36)
    {
        return std::nullopt;
    }
    return std::pair(*molecule, static_cast<int>(isotopologue));
}

} // namespace

double
InterpolatePowerLaw(const std::vector<double>& temperatures,
                    const std::vector<double>& values,
                    double temperature,
                    const std::string& file)
{
    if (temperature < temperatures.front() || temperature > temperatures.back())
    {
        Fail(file,
             ": has no data for ",
             temperature,
             " K; allowed: a Temperature of ",
             temperatures.front(),
             " to ",
             temperatures.back(),
             " K");
    }
    const size_t i = std::lower_bound(temperatures.begin(), temperatures.end(), temperature) -
                     temperatures.begin();
    if (temperatures[i] == temperature)
    {
        return values[i];
    }
    const double share = std::log(temperature / temperatures[i - 1]) /
                         std::log(temperatures[i] / temperatures[i - 1]);
    return std::pow(values[i - 1], 1 - share) * std::pow(values[i], share);
}

const PartitionSums&
PartitionSums::GetBuiltIn()
{
    static const PartitionSums sums = [] {
        const Table table = Table::FromBuiltIn("air/partition-sums.csv");
        PartitionSums read;
        for (size_t row = 0; row < table.GetRowCount(); ++row)
        {
            const auto at = [&](size_t column) { return table.GetNumber(row, column); };
            read.fits[{static_cast<int>(at(0)), static_cast<int>(at(1))}] = {at(2), at(3), at(4)};
        }
        return read;
    }();
    return sums;
}

void
PartitionSums::ReadFile(const std::string& path)
{
    Table table = Table::FromFile(path);
    file = path;
    temperatures =
        table.SortBy(table.GetQuantity({"T", "temperature"}, {{"K", 1}, {"", 1}}), "temperature");
    if (temperatures.front() < 1 || temperatures.front() > LINE_TEMPERATURE ||
        temperatures.back() < LINE_TEMPERATURE)
    {
        Fail(path, ": the temperatures must be 1 K or more, and lie around 296 K");
    }
    for (size_t column = 0; column < table.GetColumnCount(); ++column)
    {
        if (const auto species = ParseSpecies(table.GetHeader(column)))
        {
            const auto& sums = tables[*species] = table.GetNumbers(column);
            for (size_t row = 0; row < sums.size(); ++row)
            {
                if (sums[row] < 1e-3 || sums[row] > 1e15)
                {
                    table.FailAt(row, "Q is ", sums[row], "; allowed: 0.001 to 1e15");
                }
            }
        }
    }
    if (tables.empty())
    {
        Fail(path, ": no column such as 'Q_1_2', for molecule 1 and its isotopologue 2");
    }
}

double
PartitionSums::GetRatio(Species species, double temperature) const
{
    const double u = std::log(LINE_TEMPERATURE / temperature);
    for (const Species& key : {species, Species(species.first, 1)})
    {
        if (const auto table = tables.find(key); table != tables.end())
        {
            return InterpolatePowerLaw(temperatures, table->second, LINE_TEMPERATURE, file) /
                   InterpolatePowerLaw(temperatures, table->second, temperature, file);
        }
        if (const auto fit = fits.find(key); fit != fits.end())
        {
            const auto& [a1, a2, a3] = fit->second;
            return std::exp(u * (a1 + u * (a2 + u * a3)));
        }
    }
    if (temperature != LINE_TEMPERATURE)
    {
        const std::string formula = GetFormula(species.first);
        WarnOnce("partition sum " + formula,
                 formula + " is taken as a rigid rotor; give its partition sum in PartitionFile");
    }
    return std::exp(u * GetRotationalExponent(species.first));
}

} // namespace ns3::thz
