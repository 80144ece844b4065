// SPDX-License-Identifier: GPL-2.0-only

#ifndef THZ_IO_TEXT_FILE_H
#define THZ_IO_TEXT_FILE_H

#include "core/text.h"

#include <cstddef>
#include <string>
#include <string_view>

namespace ns3::thz
{

/**
 * Read a file's bytes. Throws ThzError, naming the file, if it is missing, unreadable, not a
 * regular file or over the limit.
 */
std::string ReadFile(const std::string& path, size_t maxBytes);

/** @return whether ReadFile() has read this file, by any of its names. Thread-safe. */
bool HasBeenRead(const std::string& path);

/**
 * @param bytes a text file: UTF-8 or UTF-16, with or without a byte-order mark, any line ends
 * @param name what to call it in a message
 * @return the text as UTF-8 with "\n" line ends
 */
std::string DecodeText(std::string_view bytes, const std::string& name);

/** @return DecodeText() of ReadFile() */
std::string ReadTextFile(const std::string& path, size_t maxBytes);

} // namespace ns3::thz

#endif // THZ_IO_TEXT_FILE_H
