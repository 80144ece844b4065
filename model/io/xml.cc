// SPDX-License-Identifier: GPL-2.0-only

#include "io/xml.h"

#include "core/message.h"
#include "io/json.h"

#include <algorithm>
#include <boost/property_tree/detail/rapidxml.hpp>

namespace ns3::thz
{

namespace
{

// PropertyTree's own parser, since a tree keeps no lines.
namespace rapidxml = boost::property_tree::detail::rapidxml;

constexpr size_t MAX_ELEMENTS = 500'000;

/** Finds the line of a place in a text, for places that never go back. */
class LineCounter
{
  public:
    explicit LineCounter(const std::string& text)
        : m_text(text)
    {
    }

    uint32_t At(size_t offset)
    {
        offset = std::clamp(offset, m_offset, m_text.size());
        m_line += std::count(m_text.begin() + m_offset, m_text.begin() + offset, '\n');
        m_offset = offset;
        return m_line;
    }

  private:
    const std::string& m_text;
    size_t m_offset{0};
    uint32_t m_line{1};
};

/** @return the place of the '>' that ends a tag, or npos if it is malformed */
size_t
FindTagEnd(const std::string& text, size_t start)
{
    const size_t limit = text.find('<', start + 1);
    const size_t nameEnd = text.find_first_of(" \t\n/>", start);
    for (size_t i = text.find_first_of("\"'>", start); i < limit;
         i = text.find_first_of("\"'>", i + 1))
    {
        if (text[i] == '>')
        {
            return i;
        }
        if (i < nameEnd || text[text.find_last_not_of(" \t\n", i - 1)] != '=' ||
            (i = text.find(text[i], i + 1)) == std::string::npos)
        {
            break;
        }
    }
    return std::string::npos;
}

/** The parser recurses, so the depth is checked before it runs. */
void
CheckLimits(const std::string& text, const std::string& name)
{
    size_t depth = 0;
    size_t elements = 0;
    for (size_t i = text.find('<'); i != std::string::npos; i = text.find('<', i))
    {
        const size_t start = i;
        const auto refuse = [&](const auto&... parts) {
            Fail(name, ":", LineCounter(text).At(start), ": ", parts...);
        };
        const char kind = text[i + 1];
        if (text.compare(i, 4, "<!--") == 0 || kind == '?')
        {
            i = kind == '?' ? text.find("?>", i + 2) : text.find("-->", i + 4);
        }
        else if (kind == '!')
        {
            refuse("a DOCTYPE or CDATA has no place in a scene");
        }
        else if ((i = FindTagEnd(text, i)) == std::string::npos)
        {
            refuse("not XML: a tag is malformed or cut off");
        }
        else if (kind == '/')
        {
            depth -= depth > 0 ? 1 : 0;
        }
        else if (++elements > MAX_ELEMENTS)
        {
            refuse("too many elements; the limit is ", MAX_ELEMENTS);
        }
        else if (text[i - 1] != '/' && ++depth > MAX_NESTING)
        {
            refuse("nested too deeply; the limit is ", MAX_NESTING, " levels");
        }
    }
}

Xml
Convert(const rapidxml::xml_node<>& node, const char* start, LineCounter& lines)
{
    Xml element{node.name(), lines.At(node.name() - start), {}, {}};
    for (const auto* a = node.first_attribute(); a; a = a->next_attribute())
    {
        element.attributes[a->name()] = a->value();
    }
    for (const auto* child = node.first_node(); child; child = child->next_sibling())
    {
        element.children.push_back(Convert(*child, start, lines));
    }
    return element;
}

} // namespace

Xml
ParseXml(const std::string& text, const std::string& name)
{
    CheckLimits(text, name);
    std::string buffer = text;
    LineCounter lines(text);
    rapidxml::xml_document<> document;
    try
    {
        document.parse<rapidxml::parse_no_data_nodes | rapidxml::parse_no_element_values |
                       rapidxml::parse_validate_closing_tags>(buffer.data());
    }
    catch (const rapidxml::parse_error& error)
    {
        const uint32_t line = lines.At(error.where<char>() - buffer.data());
        Fail(name, ":", line, ": cut off, or not XML: ", error.what());
    }
    if (!document.first_node())
    {
        Fail(name, ": the file is empty; a Sionna scene starts with <scene>");
    }
    return Convert(*document.first_node(), buffer.data(), lines);
}

} // namespace ns3::thz
