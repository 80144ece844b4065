// SPDX-License-Identifier: GPL-2.0-only

#ifndef THZ_CORE_QUANTITY_H
#define THZ_CORE_QUANTITY_H

#include <optional>
#include <string>
#include <string_view>

namespace ns3::thz
{

/**
 * The one reader of numbers with units, such as "300GHz", "10 dBm" or "2mW", in any letter case.
 * @param text a number, alone or before a unit
 * @param unit that of the result, and of a number that stands alone; empty for a pure number
 * @return the number in that unit, or nothing if the text is no such quantity
 */
std::optional<double> ParseQuantity(std::string_view text, std::string_view unit);

/** @return a number in one unit as one in another, or nothing if they measure different things */
std::optional<double> ConvertUnit(double number, std::string_view from, std::string_view to);

/** @return the unit that a help text states after "in", as in "the power, in W"; or empty */
std::string FindUnit(std::string_view help);

} // namespace ns3::thz

#endif // THZ_CORE_QUANTITY_H
