// SPDX-License-Identifier: GPL-2.0-only

#ifndef THZ_OPTIONAL_ATTRIBUTE_H
#define THZ_OPTIONAL_ATTRIBUTE_H

#include "ns3/thz-message.h"

#include <optional>

namespace ns3::thz
{

/** The default of a number that need not be given; ns-3 has no attribute without a value. */
constexpr double UNSET = -1;

/** @return an attribute's value, or nothing if it is UNSET; throws if it is under the least */
inline std::optional<double>
IfSet(const char* name, double value, double least = 0)
{
    if (value == UNSET)
    {
        return std::nullopt;
    }
    if (value < least)
    {
        Fail(name, " is ", value, "; allowed: ", least, " or more, or -1 for not given");
    }
    return value;
}

} // namespace ns3::thz

#endif // THZ_OPTIONAL_ATTRIBUTE_H
