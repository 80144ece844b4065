// SPDX-License-Identifier: GPL-2.0-only

#ifndef THZ_IO_XML_H
#define THZ_IO_XML_H

#include <cstdint>
#include <map>
#include <string>
#include <vector>

namespace ns3::thz
{

/** An XML element, without its text. */
struct Xml
{
    std::string tag;                               //!< its name
    uint32_t line{0};                              //!< where it starts, from 1
    std::map<std::string, std::string> attributes; //!< by name
    std::vector<Xml> children;                     //!< in order

    /** @return an attribute's value, or an empty text */
    std::string operator[](const std::string& name) const
    {
        const auto found = attributes.find(name);
        return found != attributes.end() ? found->second : "";
    }
};

/**
 * Parse XML. Throws ThzError with the line.
 * @param text UTF-8 with "\n" line ends
 * @param name what to call it in a message
 * @return its root element
 */
Xml ParseXml(const std::string& text, const std::string& name);

} // namespace ns3::thz

#endif // THZ_IO_XML_H
