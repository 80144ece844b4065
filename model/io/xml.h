// SPDX-License-Identifier: GPL-2.0-only

#ifndef THZ_IO_XML_H
#define THZ_IO_XML_H

#include <cstdint>
#include <map>
#include <memory>
#include <string>
#include <vector>

namespace ns3::thz
{

/** An XML element. */
struct Xml
{
    std::string tag;                         //!< its name
    std::shared_ptr<const std::string> file; //!< its file's name
    uint32_t line{0};                        //!< where it starts, from 1
    std::string text;                        //!< what stands between its tags, beside the children
    std::map<std::string, std::string> attributes; //!< by name
    std::vector<Xml> children;                     //!< in order

    /** @return an attribute's value, or an empty text */
    std::string operator[](const std::string& name) const
    {
        const auto found = attributes.find(name);
        return found != attributes.end() ? found->second : "";
    }

    /** @return the first child with a tag, or null */
    const Xml* Find(const std::string& childTag) const;

    /** @return such as "scene.xml:12" */
    std::string GetPlace() const;

    /** @return the numbers in a part of it, between blanks or commas; or throw ThzError */
    std::vector<double> ReadNumbers(std::string part) const;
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
