// SPDX-License-Identifier: GPL-2.0-only

#ifndef THZ_IO_BUILT_IN_DATA_H
#define THZ_IO_BUILT_IN_DATA_H

#include <map>
#include <string>
#include <string_view>

namespace ns3::thz
{

/** @return the text of every file under data/, by its path there, such as "scenes/office.json" */
const std::map<std::string, std::string_view>& GetBuiltInFiles();

} // namespace ns3::thz

#endif // THZ_IO_BUILT_IN_DATA_H
