// SPDX-License-Identifier: GPL-2.0-only

#include "core/text.h"

#include <algorithm>
#include <charconv>
#include <cmath>

namespace ns3::thz
{

namespace
{

constexpr std::string_view NO_BREAK_SPACE = "\xC2\xA0";
constexpr std::string_view MINUS_SIGN = "\xE2\x88\x92";

bool
IsSpace(char c)
{
    return c == ' ' || (c >= '\t' && c <= '\r');
}

} // namespace

bool
RemovePrefix(std::string_view& text, std::string_view prefix)
{
    const bool found = text.substr(0, prefix.size()) == prefix;
    text.remove_prefix(found ? prefix.size() : 0);
    return found;
}

bool
RemoveSuffix(std::string_view& text, std::string_view suffix)
{
    const bool found =
        text.size() >= suffix.size() && text.substr(text.size() - suffix.size()) == suffix;
    text.remove_suffix(found ? suffix.size() : 0);
    return found;
}

std::optional<double>
ParseNumber(std::string_view text)
{
    text = Trim(text);
    const bool negative = RemovePrefix(text, "-") || RemovePrefix(text, MINUS_SIGN);
    if (!negative)
    {
        RemovePrefix(text, "+");
    }
    if (text.empty() || text.front() == '-')
    {
        return std::nullopt;
    }
    double value = 0;
    const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), value);
    if (error != std::errc() || end != text.data() + text.size() || !std::isfinite(value))
    {
        return std::nullopt;
    }
    return negative ? -value : value;
}

std::string_view
Trim(std::string_view text)
{
    do
    {
        while (!text.empty() && IsSpace(text.front()))
        {
            text.remove_prefix(1);
        }
        while (!text.empty() && IsSpace(text.back()))
        {
            text.remove_suffix(1);
        }
    } while (RemovePrefix(text, NO_BREAK_SPACE) || RemoveSuffix(text, NO_BREAK_SPACE));
    return text;
}

std::string_view
TakeLine(std::string_view& text)
{
    const std::string_view line = text.substr(0, text.find('\n'));
    text.remove_prefix(std::min(line.size() + 1, text.size()));
    return line;
}

std::string_view
TakeWord(std::string_view& text)
{
    text.remove_prefix(std::find_if_not(text.begin(), text.end(), IsSpace) - text.begin());
    const auto word =
        text.substr(0, std::find_if(text.begin(), text.end(), IsSpace) - text.begin());
    text.remove_prefix(word.size());
    return word;
}

std::string
Lower(std::string_view text)
{
    std::string lower(text);
    for (char& c : lower)
    {
        c = c >= 'A' && c <= 'Z' ? c - 'A' + 'a' : c;
    }
    return lower;
}

} // namespace ns3::thz
