// SPDX-License-Identifier: GPL-2.0-only

#ifndef THZ_MEDIUM_PARTITION_SUMS_H
#define THZ_MEDIUM_PARTITION_SUMS_H

#include <array>
#include <map>
#include <string>
#include <vector>

namespace ns3::thz
{

/** The total internal partition sums Q(T), by which line strengths follow the temperature. */
struct PartitionSums
{
    /** HITRAN's numbers for a molecule and for one of its isotopologues. */
    using Species = std::pair<int, int>;

    /** @return the module's fits, and no table */
    static const PartitionSums& GetBuiltIn();

    /** Take a table with the columns T_K and Q_MOLECULE_ISOTOPOLOGUE, which overrides the fits. */
    void ReadFile(const std::string& path);

    /**
     * An isotopologue with no data follows the main one. A molecule with none is taken as a rigid
     * rotor, with a warning.
     * @return Q(296 K) / Q(temperature)
     */
    double GetRatio(Species species, double temperature) const;

    /** ln GetRatio() as a1 u + a2 u^2 + a3 u^3, with u = ln(296 K / T). */
    std::map<Species, std::array<double, 3>> fits;

    std::string file;                              //!< where the table came from
    std::vector<double> temperatures;              //!< of the table, K, rising
    std::map<Species, std::vector<double>> tables; //!< Q at those
};

/**
 * Throws ThzError, naming the file, if the temperature lies outside the table.
 * @return a positive quantity at a temperature, by power laws between tabulated ones
 */
double InterpolatePowerLaw(const std::vector<double>& temperatures,
                           const std::vector<double>& values,
                           double temperature,
                           const std::string& file);

} // namespace ns3::thz

#endif // THZ_MEDIUM_PARTITION_SUMS_H
