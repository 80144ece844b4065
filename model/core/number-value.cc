// SPDX-License-Identifier: GPL-2.0-only

#include "core/number-value.h"

#include "core/message.h"
#include "core/quantity.h"
#include "core/text.h"

#include <charconv>

namespace ns3::thz
{

Ptr<AttributeValue>
NumberValue::Copy() const
{
    return Create<NumberValue>(Get());
}

std::string
NumberValue::SerializeToString(Ptr<const AttributeChecker> /* checker */) const
{
    // As ns-3 writes it, if that is exact.
    const std::string text = Text(Get());
    char digits[32];
    return ParseNumber(text) == Get()
               ? text
               : std::string(digits, std::to_chars(digits, std::end(digits), Get()).ptr);
}

bool
NumberValue::DeserializeFromString(std::string text, Ptr<const AttributeChecker> checker)
{
    const bool hasUnit = checker && checker->HasUnderlyingTypeInformation();
    const auto number =
        ParseQuantity(text, hasUnit ? FindUnit(checker->GetUnderlyingTypeInformation()) : "");
    Set(number.value_or(Get()));
    return number.has_value();
}

} // namespace ns3::thz
