// SPDX-License-Identifier: GPL-2.0-only

#ifndef THZ_CORE_OPTIONAL_NUMBER_H
#define THZ_CORE_OPTIONAL_NUMBER_H

#include "core/number-value.h"

#include <cmath>
#include <limits>
#include <string>

namespace ns3::thz
{

/**
 * The value of a number attribute that need not be given, where no number can stand for that.
 * Not given, it holds NaN and reads "none".
 */
class OptionalNumber : public NumberValue
{
  public:
    /** @param value the number; by default none */
    explicit OptionalNumber(double value = std::numeric_limits<double>::quiet_NaN());

    Ptr<AttributeValue> Copy() const override;
    std::string SerializeToString(Ptr<const AttributeChecker> checker) const override;
    bool DeserializeFromString(std::string text, Ptr<const AttributeChecker> checker) override;
};

/** @return MakeThzRangeChecker(), which also takes "none" */
Ptr<const AttributeChecker> MakeOptionalChecker(const std::string& name,
                                                double min,
                                                double max,
                                                const std::string& unit = "");

/** @return whether an OptionalNumber's member was given */
inline bool
IsGiven(double value)
{
    return !std::isnan(value);
}

/** @return the value if it was given, or else the fallback */
inline double
GivenOr(double value, double fallback)
{
    return IsGiven(value) ? value : fallback;
}

} // namespace ns3::thz

#endif // THZ_CORE_OPTIONAL_NUMBER_H
