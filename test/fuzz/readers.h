// SPDX-License-Identifier: GPL-2.0-only

#ifndef THZ_TEST_FUZZ_READERS_H
#define THZ_TEST_FUZZ_READERS_H

#include <string>
#include <string_view>
#include <vector>

namespace ns3
{

/** @return the names of the file readers; each has a folder in test/fuzz/samples */
std::vector<std::string> GetReaderNames();

/**
 * Give a file to a reader as a user would, and use what it read. Throws anything but ThzError if
 * the reader breaks a rule: a result that is not finite, or a message that is not one short line.
 * @param reader one of GetReaderNames()
 * @param bytes the file's content
 * @param folder where to write the file
 * @return the message with which the file is refused, or an empty string
 */
std::string TryReader(const std::string& reader, std::string_view bytes, const std::string& folder);

} // namespace ns3

#endif // THZ_TEST_FUZZ_READERS_H
