// SPDX-License-Identifier: GPL-2.0-only

#ifndef THZ_IO_JSON_H
#define THZ_IO_JSON_H

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

namespace ns3::thz
{

constexpr size_t MAX_NESTING = 64;            //!< of brackets or elements in a file
constexpr size_t MAX_JSON_VALUES = 4'000'000; //!< in one file

/** A JSON value. Boost.PropertyTree would lose its line and its type, which messages need. */
struct Json
{
    /** What it is. */
    enum Type : uint8_t
    {
        WORD,   //!< true, false or null, in text
        NUMBER, //!< in number, which may be NaN, and as spelt in text
        STRING, //!< in text
        ARRAY,  //!< in items
        OBJECT, //!< in items, as key, value, key, value
    };

    Type type{WORD};         //!< what it is
    uint32_t line{0};        //!< where it starts, from 1
    double number{0};        //!< see Type
    std::string text;        //!< see Type
    std::vector<Json> items; //!< see Type

    /** @return an object's member, or null */
    const Json* Find(const std::string& key) const;
};

/**
 * Parse JSON, with comments as in C++ or after "#". Throws ThzError with the line.
 * @param text UTF-8 with "\n" line ends
 * @param name what to call it in a message
 * @return its one value
 */
Json ParseJson(std::string_view text, const std::string& name);

/** @return a text from a file in quotes, cut short and on one line, for a message */
std::string Quote(std::string_view text);

} // namespace ns3::thz

#endif // THZ_IO_JSON_H
