// SPDX-License-Identifier: GPL-2.0-only

#ifndef THZ_MEDIUM_HITRAN_FILE_H
#define THZ_MEDIUM_HITRAN_FILE_H

#include "medium/line-list.h"

namespace ns3::thz
{

/** @return whether a file, by its name or its first record, has fixed-width records */
bool IsHitranFile(const std::string& path, std::string_view text);

/**
 * The records are HITRAN's 160 characters, unless HAPI's .header file lies beside a .data file
 * and says otherwise.
 * @return the lines in the decoded text of the file
 */
std::vector<Line> ReadHitranFile(const std::string& path, std::string_view text);

} // namespace ns3::thz

#endif // THZ_MEDIUM_HITRAN_FILE_H
