// SPDX-License-Identifier: GPL-2.0-only

#include "io/json.h"

#include "core/message.h"
#include "io/text-file.h"

#include <algorithm>
#include <boost/locale/utf.hpp>
#include <charconv>
#include <cmath>

namespace ns3::thz
{

namespace
{

/** See ParseJson(). */
class Parser
{
  public:
    Parser(std::string_view text, const std::string& name)
        : m_rest(text),
          m_name(name)
    {
    }

    Json Parse()
    {
        Json value = ReadValue(0);
        SkipSpace();
        if (!m_rest.empty())
        {
            Expected("the end of the file");
        }
        return value;
    }

  private:
    template <typename... Parts>
    [[noreturn]] void Refuse(const Parts&... parts) const
    {
        Fail(m_name, ":", m_line, ": ", parts...);
    }

    [[noreturn]] void Expected(const std::string& what) const
    {
        if (m_rest.empty())
        {
            Refuse("the file is empty or cut off: it ends where JSON needs ", what);
        }
        Refuse("not JSON: expected ", what, " at ", Quote(m_rest.substr(0, m_rest.find('\n'))));
    }

    bool Take(std::string_view token)
    {
        const bool found = m_rest.substr(0, token.size()) == token;
        m_rest.remove_prefix(found ? token.size() : 0);
        return found;
    }

    void Skip(size_t count)
    {
        const std::string_view skipped = m_rest.substr(0, count);
        m_line += std::count(skipped.begin(), skipped.end(), '\n');
        m_rest.remove_prefix(skipped.size());
    }

    void SkipSpace();
    Json ReadValue(size_t depth);
    void ReadItems(Json& value, size_t depth);
    void ReadWord(Json& value);
    std::string ReadString();
    char16_t ReadHex();

    std::string_view m_rest;
    const std::string& m_name;
    uint32_t m_line{1};
    size_t m_values{0};
};

void
Parser::SkipSpace()
{
    while (true)
    {
        Skip(m_rest.find_first_not_of(" \t\n\f\v"));
        if (Take("//") || Take("#"))
        {
            Skip(m_rest.find('\n'));
        }
        else if (Take("/*"))
        {
            Skip(m_rest.find("*/"));
            if (!Take("*/"))
            {
                Expected("the end of a comment");
            }
        }
        else if (!Take("\xC2\xA0")) // a no-break space, as pasted from a web page
        {
            return;
        }
    }
}

Json
Parser::ReadValue(size_t depth)
{
    SkipSpace();
    if (depth > MAX_NESTING)
    {
        Refuse("nested too deeply; the limit is ", MAX_NESTING, " levels");
    }
    if (++m_values > MAX_JSON_VALUES)
    {
        Refuse("too many values; the limit is ", MAX_JSON_VALUES, "; put large shapes in a mesh");
    }
    Json value;
    value.line = m_line;
    if (Take("\""))
    {
        value.type = Json::STRING;
        value.text = ReadString();
    }
    else if (const bool isArray = Take("["); isArray || Take("{"))
    {
        value.type = isArray ? Json::ARRAY : Json::OBJECT;
        ReadItems(value, depth);
    }
    else
    {
        ReadWord(value);
    }
    return value;
}

void
Parser::ReadItems(Json& value, size_t depth)
{
    const std::string close = value.type == Json::ARRAY ? "]" : "}";
    for (SkipSpace(); !Take(close); SkipSpace())
    {
        if (!value.items.empty() && !Take(","))
        {
            Expected("',' or '" + close + "'");
        }
        const uint32_t commaLine = m_line;
        SkipSpace();
        if (Take(close))
        {
            m_line = commaLine;
            Refuse("not JSON: remove the comma before '", close, "'");
        }
        if (value.type == Json::OBJECT)
        {
            if (m_rest.substr(0, 1) != "\"")
            {
                Expected("a key in straight double quotes");
            }
            value.items.push_back(ReadValue(depth + 1));
            SkipSpace();
            if (!Take(":"))
            {
                Expected("':'");
            }
        }
        value.items.push_back(ReadValue(depth + 1));
    }
}

void
Parser::ReadWord(Json& value)
{
    const std::string_view word = m_rest.substr(0, m_rest.find_first_of(" \t\n,:]}/#"));
    const auto number = ParseNumber(word);
    double ignored = 0;
    // from_chars also takes NaN, Infinity and 1e999, which are refused later by their key.
    const char* end = word.data() + word.size();
    if (number || (!word.empty() && std::from_chars(word.data(), end, ignored).ptr == end))
    {
        value.type = Json::NUMBER;
        value.number = number.value_or(NAN);
    }
    else if (word != "true" && word != "false" && word != "null")
    {
        Expected("a number, a text in straight double quotes, '[' or '{'");
    }
    value.text = word;
    m_rest.remove_prefix(word.size());
}

char16_t
Parser::ReadHex()
{
    uint16_t unit = 0;
    if (m_rest.size() < 4 ||
        std::from_chars(m_rest.data(), m_rest.data() + 4, unit, 16).ptr != m_rest.data() + 4)
    {
        Expected("four hexadecimal digits after \\u (in a path, write '/' for '\\')");
    }
    m_rest.remove_prefix(4);
    return unit;
}

std::string
Parser::ReadString()
{
    namespace utf = boost::locale::utf;
    constexpr std::string_view ESCAPES = "\"\\/bfnrt";
    constexpr std::string_view MEANINGS = "\"\\/\b\f\n\r\t";
    std::string text;
    while (true)
    {
        const std::string_view plain = m_rest.substr(0, m_rest.find_first_of("\"\\\n"));
        text += plain;
        m_rest.remove_prefix(plain.size());
        if (Take("\""))
        {
            return text;
        }
        if (Take("\\u"))
        {
            std::u16string units(1, ReadHex());
            if (utf::utf_traits<char16_t>::trail_length(units[0]) == 1 && Take("\\u"))
            {
                units += ReadHex();
            }
            auto next = units.cbegin();
            const auto code = utf::utf_traits<char16_t>::decode(next, units.cend());
            if (code == utf::illegal || code == utf::incomplete || code == 0)
            {
                Refuse("not JSON: a \\u escape names no character");
            }
            utf::utf_traits<char>::encode(code, std::back_inserter(text));
        }
        else if (!Take("\\") || m_rest.empty())
        {
            Expected("a closing quote");
        }
        else if (const size_t escape = ESCAPES.find(m_rest[0]); escape != std::string_view::npos)
        {
            text += MEANINGS[escape];
            m_rest.remove_prefix(1);
        }
        else
        {
            Expected("an escape after '\\' (in a path, write '/' for '\\')");
        }
    }
}

} // namespace

const Json*
Json::Find(const std::string& key) const
{
    for (size_t i = 0; type == OBJECT && i < items.size(); i += 2)
    {
        if (items[i].text == key)
        {
            return &items[i + 1];
        }
    }
    return nullptr;
}

Json
ParseJson(std::string_view text, const std::string& name)
{
    return Parser(text, name).Parse();
}

std::string
Quote(std::string_view text)
{
    size_t length = std::min<size_t>(text.size(), 60);
    while (length > 0 && length < text.size() && (text[length] & 0xC0) == 0x80)
    {
        --length; // not inside a character
    }
    std::string shown(text.substr(0, length));
    std::replace_if(
        shown.begin(),
        shown.end(),
        [](unsigned char c) { return c < ' '; },
        ' ');
    return "'" + shown + (length < text.size() ? "...'" : "'");
}

} // namespace ns3::thz
