// SPDX-License-Identifier: GPL-2.0-only

#ifndef THZ_CORE_NUMBER_VALUE_H
#define THZ_CORE_NUMBER_VALUE_H

#include "ns3/double.h"

#include <string>

namespace ns3::thz
{

/**
 * The value of an attribute with a MakeThzRangeChecker(). Unlike a DoubleValue, it reads a text
 * with a unit, such as "300GHz", and writes all its digits, so that a saved value loads unchanged.
 */
class NumberValue : public DoubleValue
{
  public:
    using DoubleValue::DoubleValue;

    Ptr<AttributeValue> Copy() const override;
    std::string SerializeToString(Ptr<const AttributeChecker> checker) const override;
    bool DeserializeFromString(std::string text, Ptr<const AttributeChecker> checker) override;
};

} // namespace ns3::thz

#endif // THZ_CORE_NUMBER_VALUE_H
