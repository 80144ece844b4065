// SPDX-License-Identifier: GPL-2.0-only

#include "core/optional-number.h"

#include "core/text.h"
#include "thz-revised.h"

namespace ns3::thz
{

namespace
{

/** See MakeOptionalChecker(). */
class OptionalChecker : public AttributeChecker
{
  public:
    explicit OptionalChecker(Ptr<const AttributeChecker> range)
        : m_range(range)
    {
    }

    bool Check(const AttributeValue& value) const override
    {
        const auto* number = dynamic_cast<const OptionalNumber*>(&value);
        return (number && !IsGiven(number->Get())) || m_range->Check(value);
    }

    std::string GetValueTypeName() const override
    {
        return "ns3::DoubleValue";
    }

    bool HasUnderlyingTypeInformation() const override
    {
        return m_range->HasUnderlyingTypeInformation();
    }

    std::string GetUnderlyingTypeInformation() const override
    {
        return m_range->GetUnderlyingTypeInformation();
    }

    Ptr<AttributeValue> Create() const override
    {
        return ns3::Create<OptionalNumber>();
    }

    bool Copy(const AttributeValue& from, AttributeValue& to) const override
    {
        return m_range->Copy(from, to);
    }

  private:
    Ptr<const AttributeChecker> m_range;
};

} // namespace

OptionalNumber::OptionalNumber(double value)
    : NumberValue(value)
{
}

Ptr<AttributeValue>
OptionalNumber::Copy() const
{
    return Create<OptionalNumber>(Get());
}

std::string
OptionalNumber::SerializeToString(Ptr<const AttributeChecker> checker) const
{
    return IsGiven(Get()) ? NumberValue::SerializeToString(checker) : "none";
}

bool
OptionalNumber::DeserializeFromString(std::string text, Ptr<const AttributeChecker> checker)
{
    if (Lower(text) == "none")
    {
        Set(OptionalNumber().Get());
        return true;
    }
    return NumberValue::DeserializeFromString(text, checker);
}

Ptr<const AttributeChecker>
MakeOptionalChecker(const std::string& name, double min, double max, const std::string& unit)
{
    return Create<OptionalChecker>(MakeThzRangeChecker(name, min, max, unit));
}

} // namespace ns3::thz
