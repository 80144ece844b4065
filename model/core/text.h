// SPDX-License-Identifier: GPL-2.0-only

#ifndef THZ_CORE_TEXT_H
#define THZ_CORE_TEXT_H

#include <optional>
#include <string>
#include <string_view>

namespace ns3::thz
{

/** @return whether the text began with the prefix, which is then removed */
bool RemovePrefix(std::string_view& text, std::string_view prefix);

/** @return whether the text ended with the suffix, which is then removed */
bool RemoveSuffix(std::string_view& text, std::string_view suffix);

/** @return the finite number that the whole text spells, whatever the locale, or nothing */
std::optional<double> ParseNumber(std::string_view text);

/** @return the text without white space at its ends */
std::string_view Trim(std::string_view text);

/** @return a text's first line, which is removed from it */
std::string_view TakeLine(std::string_view& text);

/** @return a text's first word, or an empty one; it is removed from the text */
std::string_view TakeWord(std::string_view& text);

/** @return the text with its ASCII letters in lower case */
std::string Lower(std::string_view text);

} // namespace ns3::thz

#endif // THZ_CORE_TEXT_H
