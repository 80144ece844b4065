// SPDX-License-Identifier: GPL-2.0-only

#ifndef THZ_MEDIUM_MOLECULES_H
#define THZ_MEDIUM_MOLECULES_H

#include <map>
#include <optional>
#include <string>
#include <string_view>

namespace ns3::thz
{

constexpr int WATER = 1;     //!< HITRAN's number for H2O
constexpr int OXYGEN = 7;    //!< and for O2
constexpr int NITROGEN = 22; //!< and for N2

/** @return HITRAN's number for a molecule, from that number or its formula, or nothing */
std::optional<int> FindMolecule(std::string_view text);

/** @return the one-line complaint about a text that FindMolecule() does not know */
std::string DescribeUnknownMolecule(std::string_view text);

/** @return the formula of a known molecule */
std::string GetFormula(int molecule);

/** @return the power of temperature that a known molecule's rotational partition sum follows */
double GetRotationalExponent(int molecule);

/** @return the volume ratios in ordinary dry air, by molecule */
const std::map<int, double>& GetUsualGases();

/**
 * @param list the Gases attribute, such as "CO2=8e-4,O3=1e-7"; "others=0" stands for every gas
 * that has no usual ratio and is not named
 * @return the usual ratios with those changes
 */
std::map<int, double> ParseGases(const std::string& list);

} // namespace ns3::thz

#endif // THZ_MEDIUM_MOLECULES_H
