// SPDX-License-Identifier: GPL-2.0-only

#ifndef THZ_IO_TEXT_FILE_H
#define THZ_IO_TEXT_FILE_H

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>

namespace ns3::thz
{

/**
 * Read a file's bytes. Throws ThzError, naming the file, if it is missing, unreadable, not a
 * regular file or over the limit.
 */
std::string ReadFile(const std::string& path, size_t maxBytes);

/**
 * @param bytes a text file: UTF-8 or UTF-16, with or without a byte-order mark, any line ends
 * @param name what to call it in a message
 * @return the text as UTF-8 with "\n" line ends
 */
std::string DecodeText(std::string_view bytes, const std::string& name);

/** @return DecodeText() of ReadFile() */
std::string ReadTextFile(const std::string& path, size_t maxBytes);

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

#endif // THZ_IO_TEXT_FILE_H
