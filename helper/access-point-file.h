// SPDX-License-Identifier: GPL-2.0-only

#ifndef THZ_HELPER_ACCESS_POINT_FILE_H
#define THZ_HELPER_ACCESS_POINT_FILE_H

#include "helper/coverage-map.h"

#include <string>
#include <utility>
#include <vector>

namespace ns3::thz
{

/**
 * Read a table of access points (doc/tools.md). Throws ThzError with the line of a fault.
 * @return each, with its line; a name that is not given is empty, and a power NaN
 */
std::vector<std::pair<AccessPoint, size_t>> ReadAccessPointFile(const std::string& path);

} // namespace ns3::thz

#endif // THZ_HELPER_ACCESS_POINT_FILE_H
