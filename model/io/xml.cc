// SPDX-License-Identifier: GPL-2.0-only

#include "io/xml.h"

#include "core/message.h"
#include "io/json.h"
#include "io/text-file.h"

#include <algorithm>
#include <pugixml.hpp>

namespace ns3::thz
{

namespace
{

constexpr size_t MAX_ELEMENTS = 500'000;

/** Copies pugixml's tree, within the limits, and gives each element its line. */
struct Converter
{
    /** @return the line of a place in the text, for places that never go back */
    uint32_t GetLine(size_t place)
    {
        place = std::clamp(place, offset, text.size());
        line += std::count(text.begin() + offset, text.begin() + place, '\n');
        offset = place;
        return line;
    }

    Xml Convert(const pugi::xml_node& node, size_t depth)
    {
        Xml element{node.name(), file, GetLine(node.offset_debug()), {}, {}, {}};
        if (++elements > MAX_ELEMENTS)
        {
            Fail(name, ":", line, ": too many elements; the limit is ", MAX_ELEMENTS);
        }
        if (depth > MAX_NESTING)
        {
            Fail(name, ":", line, ": nested too deeply; the limit is ", MAX_NESTING, " levels");
        }
        for (const pugi::xml_attribute& attribute : node.attributes())
        {
            element.attributes[attribute.name()] = attribute.value();
        }
        for (const pugi::xml_node& child : node.children())
        {
            if (child.type() == pugi::node_element)
            {
                element.children.push_back(Convert(child, depth + 1));
            }
            else
            {
                element.text += child.value();
            }
        }
        return element;
    }

    const std::string& text;
    const std::string& name;
    std::shared_ptr<const std::string> file{std::make_shared<std::string>(name)};
    size_t elements{0};
    size_t offset{0};
    uint32_t line{1};
};

} // namespace

const Xml*
Xml::Find(const std::string& childTag) const
{
    const auto found = std::find_if(children.begin(), children.end(), [&](const Xml& child) {
        return child.tag == childTag;
    });
    return found != children.end() ? &*found : nullptr;
}

std::string
Xml::GetPlace() const
{
    return Text(*file, ":", line);
}

std::vector<double>
Xml::ReadNumbers(std::string part) const
{
    std::replace(part.begin(), part.end(), ',', ' ');
    std::string_view rest = part;
    std::vector<double> numbers;
    for (auto word = TakeWord(rest); !word.empty(); word = TakeWord(rest))
    {
        const auto number = ParseNumber(word);
        if (!number)
        {
            Fail(GetPlace(), ": found ", Quote(word), "; allowed: a finite number");
        }
        numbers.push_back(*number);
    }
    return numbers;
}

Xml
ParseXml(const std::string& text, const std::string& name)
{
    pugi::xml_document document;
    const pugi::xml_parse_result result =
        document.load_buffer(text.data(), text.size(), pugi::parse_default, pugi::encoding_utf8);
    if (result.status == pugi::status_no_document_element)
    {
        Fail(name, ": the file is empty, or not XML");
    }
    // What stands before a fault is converted too, since a broken limit is the better message.
    Converter converter{text, name};
    Xml root = converter.Convert(document.document_element(), 0);
    if (!result)
    {
        Fail(name,
             ":",
             Converter{text, name}.GetLine(result.offset),
             ": not XML, or cut off: ",
             result.description());
    }
    return root;
}

} // namespace ns3::thz
