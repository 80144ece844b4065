// SPDX-License-Identifier: GPL-2.0-only

#ifndef THZ_HELPER_PARSE_H
#define THZ_HELPER_PARSE_H

#include "core/message.h"

#include "ns3/object.h"
#include "ns3/vector.h"

#include <optional>
#include <string>
#include <vector>

/*
 * Strict readers for what a user types. Where ns-3's own abort, or read "1e9x" as 1e9 and "-1" as
 * 4294967295, these throw a ThzError that says what is allowed. Letter case does not count.
 */

namespace ns3::thz
{

/** @return the parts between separators that are outside square brackets */
std::vector<std::string> SplitOutsideBrackets(const std::string& text, char separator);

/** @return the names with commas between them */
std::string JoinNames(const std::vector<std::string>& names);

/** @return the name that a text is, in any letter case; an exact match goes first */
std::optional<std::string> MatchName(const std::vector<std::string>& names,
                                     const std::string& text);

/** @return a number from min to max in a unit; the text may state another, as "300GHz" does */
double ReadNumber(const std::string& text, double min, double max, const std::string& unit = "");

/** @return a whole number from min to max */
uint32_t ReadCount(const std::string& text, uint32_t min, uint32_t max);

/** @return true or false, in ns-3's spellings, or as yes, no, on or off */
bool ReadBoolean(const std::string& text);

/** @return the numbers of a text in a form such as "x:y:z", or between commas; within 1e9 of 0 */
std::vector<double> ReadNumbers(const std::string& text,
                                const std::string& form,
                                const std::string& unit = "m");

/** @return the point "x:y:z" */
Vector ReadPoint(const std::string& text, const std::string& unit = "m");

/** @return the type that has the name, with or without "ns3::" */
TypeId ReadType(const std::string& name);

/** @return an attribute of a type or of its parents, or nothing */
std::optional<TypeId::AttributeInformation> FindAttribute(TypeId type, const std::string& name);

/** @return the unit of our attributes that have a name; empty if they have none, or several */
std::string FindAttributeUnit(const std::string& name);

/** @return a new object of a type derived from base, from "ns3::Type[Name=value|Name=value]" */
Ptr<Object> ReadObject(const std::string& spec, TypeId base);

/** Set an object's attribute from text. */
void SetAttributeText(ObjectBase& object, const std::string& name, const std::string& text);

/**
 * Set the default of "ns3::Type::Attribute", or a global value such as "RngRun", from text.
 * @return false if the name has no "::" and is no global value
 */
bool SetDefaultText(const std::string& name, const std::string& text);

/** @return what the action returns; a ThzError from it gets the context put before its message */
template <typename Action>
auto
InContext(const std::string& context, const Action& action)
{
    try
    {
        return action();
    }
    catch (const ThzError& error)
    {
        Fail(context, ": ", error.what());
    }
}

} // namespace ns3::thz

#endif // THZ_HELPER_PARSE_H
