// SPDX-License-Identifier: GPL-2.0-only

#include "medium/molecules.h"

#include "core/message.h"
#include "io/table-layout.h"
#include "io/text-file.h"
#include "medium/air.h"

#include <algorithm>
#include <set>

namespace ns3::thz
{

namespace
{

/** The molecules of HITRAN2020, from number 1. */
constexpr std::string_view FORMULAS[] = {
    "H2O",  "CO2",    "O3",   "N2O",  "CO",    "CH4",   "O2",    "NO",    "SO2",  "NO2",   "NH3",
    "HNO3", "OH",     "HF",   "HCl",  "HBr",   "HI",    "ClO",   "OCS",   "H2CO", "HOCl",  "N2",
    "HCN",  "CH3Cl",  "H2O2", "C2H2", "C2H6",  "PH3",   "COF2",  "SF6",   "H2S",  "HCOOH", "HO2",
    "O",    "ClONO2", "NO+",  "HOBr", "C2H4",  "CH3OH", "CH3Br", "CH3CN", "CF4",  "C4H2",  "HC3N",
    "H2",   "CS",     "SO3",  "C2N2", "COCl2", "SO",    "CH3F",  "GeH4",  "CS2",  "CH3I",  "NF3"};
constexpr int COUNT = std::size(FORMULAS);
constexpr int ATOMIC_OXYGEN = 34;
constexpr int LINEAR[] = {2,  4,  5,  7,  8,  13, 14, 15, 16, 17, 18, 19,
                          22, 23, 26, 36, 43, 44, 45, 46, 48, 50, 53};

} // namespace

std::optional<int>
FindMolecule(std::string_view text)
{
    if (const auto number = ParseNumber(text))
    {
        const bool known = *number >= 1 && *number <= COUNT && *number == static_cast<int>(*number);
        return known ? std::optional(static_cast<int>(*number)) : std::nullopt;
    }
    const std::string lower = Lower(Trim(text));
    for (int molecule = 1; molecule <= COUNT; ++molecule)
    {
        if (lower == Lower(FORMULAS[molecule - 1]))
        {
            return molecule;
        }
    }
    return std::nullopt;
}

std::string
DescribeUnknownMolecule(std::string_view text)
{
    return Text("unknown molecule '",
                Excerpt(Trim(text)),
                "'; allowed: HITRAN's numbers 1 to ",
                COUNT,
                ", or their formulas, such as CO2");
}

std::string
GetFormula(int molecule)
{
    return std::string(FORMULAS[molecule - 1]);
}

double
GetRotationalExponent(int molecule)
{
    if (molecule == ATOMIC_OXYGEN)
    {
        return 0;
    }
    return std::binary_search(std::begin(LINEAR), std::end(LINEAR), molecule) ? 1 : 1.5;
}

const std::map<int, double>&
GetUsualGases()
{
    static const std::map<int, double> gases =
        {{NITROGEN, 0.78084}, {OXYGEN, 0.20946}, {2, 4.1e-4}, {6, 1.9e-6}, {4, 3.3e-7}, {5, 7e-8}};
    return gases;
}

std::map<int, double>
ParseGases(const std::string& list)
{
    std::map<int, double> gases = GetUsualGases();
    std::set<int> named;
    double sum = 0;
    for (const std::string& setting : SplitList(list, ','))
    {
        const auto [name, value] = SplitSetting(setting);
        const auto ratio = ParseNumber(value);
        if (Lower(name) == "others" && ratio == 0.0)
        {
            for (int molecule = WATER + 1; molecule <= COUNT; ++molecule)
            {
                gases.emplace(molecule, 0);
            }
            continue;
        }
        const auto molecule = FindMolecule(name);
        if (!molecule)
        {
            Fail("Gases: ", DescribeUnknownMolecule(name));
        }
        if (*molecule == WATER)
        {
            Fail("Gases holds the ratios in dry air; for H2O set WaterVolumeRatio");
        }
        if (!ratio || *ratio < 0 || *ratio > 1)
        {
            Fail("Gases: ", name, " is '", Excerpt(value), "'; allowed: a volume ratio of 0 to 1");
        }
        if (!named.insert(*molecule).second)
        {
            Fail("Gases names ", GetFormula(*molecule), " twice");
        }
        gases[*molecule] = *ratio;
        sum += *ratio;
    }
    if (sum > 1.001)
    {
        Fail("the ratios in Gases add up to ", sum, "; allowed: up to 1");
    }
    return gases;
}

} // namespace ns3::thz
