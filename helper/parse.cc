// SPDX-License-Identifier: GPL-2.0-only

#include "helper/parse.h"

#include "core/optional-number.h"
#include "core/quantity.h"
#include "io/text-file.h"

#include "ns3/boolean.h"
#include "ns3/double.h"
#include "ns3/global-value.h"
#include "ns3/integer.h"
#include "ns3/nstime.h"
#include "ns3/object-factory.h"
#include "ns3/pointer.h"
#include "ns3/string.h"
#include "ns3/uinteger.h"

#include <algorithm>
#include <charconv>
#include <cmath>
#include <iomanip>
#include <set>

namespace ns3::thz
{

namespace
{

constexpr double FARTHEST_POINT = 1e9;
constexpr size_t MAX_NESTED_SPECS = 100;
constexpr uint32_t MAX_SEED = 4'294'944'442; // under both moduli of MRG32k3a

bool
Contains(const std::vector<std::string>& names, const std::string& name)
{
    return std::find(names.begin(), names.end(), name) != names.end();
}

/** @return the whole number that the text spells, as "1000" or "1e3", if the type holds it */
template <typename Integer>
std::optional<Integer>
ParseInteger(const std::string& text)
{
    const auto number = ParseNumber(text);
    const bool exact = number && std::abs(*number) < 1e15 && *number == std::floor(*number);
    const std::string digits = exact ? std::to_string(static_cast<int64_t>(*number)) : text;
    Integer value = 0;
    const auto [end, error] = std::from_chars(digits.data(), digits.data() + digits.size(), value);
    if (error != std::errc() || end != digits.data() + digits.size())
    {
        return std::nullopt;
    }
    return value;
}

std::optional<bool>
ParseBoolean(const std::string& text)
{
    const bool isTrue = Contains({"true", "t", "1", "yes", "on"}, Lower(text));
    return isTrue || Contains({"false", "f", "0", "no", "off"}, Lower(text)) ? std::optional(isTrue)
                                                                             : std::nullopt;
}

bool
IsTime(const std::string& text)
{
    const size_t unit = std::min(text.find_first_not_of("+-0123456789.eE"), text.size());
    return ParseNumber(text.substr(0, unit)) &&
           Contains({"", "fs", "ps", "ns", "us", "ms", "s", "min", "h", "d", "y"},
                    text.substr(unit));
}

bool
IsEnum(const AttributeChecker& checker)
{
    return checker.GetValueTypeName().find("ns3::EnumValue") == 0;
}

std::vector<std::string>
GetEnumNames(const AttributeChecker& checker)
{
    return SplitOutsideBrackets(checker.GetUnderlyingTypeInformation(), '|');
}

template <typename Value, typename Parsed>
Ptr<AttributeValue>
ToValue(const std::optional<Parsed>& parsed)
{
    return parsed ? Create<Value>(*parsed) : nullptr;
}

/** @return the value that the text spells, in range or not, or null */
Ptr<AttributeValue>
ParseValue(const Ptr<const AttributeChecker>& checker, const std::string& help, std::string text)
{
    const Ptr<AttributeValue> value = checker->Create();
    if (const auto* pointer = dynamic_cast<const PointerChecker*>(PeekPointer(checker)))
    {
        return text == "0" ? Create<PointerValue>()
                           : Create<PointerValue>(ReadObject(text, pointer->GetPointeeTypeId()));
    }
    if (DynamicCast<StringValue>(value))
    {
        return Create<StringValue>(text);
    }
    if (DynamicCast<NumberValue>(value))
    {
        return value->DeserializeFromString(text, checker) ? value : nullptr;
    }
    if (DynamicCast<DoubleValue>(value))
    {
        return ToValue<DoubleValue>(ParseQuantity(text, FindUnit(help)));
    }
    if (DynamicCast<UintegerValue>(value))
    {
        return ToValue<UintegerValue>(ParseInteger<uint64_t>(text));
    }
    if (DynamicCast<IntegerValue>(value))
    {
        return ToValue<IntegerValue>(ParseInteger<int64_t>(text));
    }
    if (DynamicCast<BooleanValue>(value))
    {
        return ToValue<BooleanValue>(ParseBoolean(text));
    }

    if (DynamicCast<Vector3DValue>(value))
    {
        return Create<Vector3DValue>(ReadPoint(text));
    }
    if (DynamicCast<Vector2DValue>(value))
    {
        const auto xy = ReadNumbers(text, "x:y");
        return Create<Vector2DValue>(Vector2D(xy[0], xy[1]));
    }

    // ns-3 reads the rest, once the texts on which it would abort are ruled out.
    if (IsEnum(*checker))
    {
        text = MatchName(GetEnumNames(*checker), text).value_or("");
    }
    else if (const auto seconds = ParseQuantity(text, "s");
             DynamicCast<TimeValue>(value) && !IsTime(text) && seconds)
    {
        text = Text(std::setprecision(15), *seconds, "s");
    }
    if (DynamicCast<ObjectFactoryValue>(value))
    {
        ReadObject(text, Object::GetTypeId());
    }
    else if (text.empty() || text.find_first_of(" \t\r\n") != std::string::npos ||
             (DynamicCast<TimeValue>(value) && !IsTime(text)))
    {
        return nullptr;
    }
    return value->DeserializeFromString(text, checker) ? value : nullptr;
}

/** @return what a checker accepts, for a message */
std::string
GetAllowed(const AttributeChecker& checker)
{
    const Ptr<AttributeValue> value = checker.Create();
    if (IsEnum(checker))
    {
        return JoinNames(GetEnumNames(checker));
    }
    if (DynamicCast<BooleanValue>(value))
    {
        return "true, false";
    }
    if (DynamicCast<TimeValue>(value))
    {
        return "a time such as 10ms, within " + checker.GetUnderlyingTypeInformation();
    }
    const std::string detail = checker.HasUnderlyingTypeInformation()
                                   ? checker.GetUnderlyingTypeInformation()
                                   : checker.GetValueTypeName();
    const size_t space = detail.find(' ');
    const size_t colon = detail.rfind(':');
    const bool whole = DynamicCast<UintegerValue>(value) || DynamicCast<IntegerValue>(value);
    if ((whole || DynamicCast<DoubleValue>(value)) && space < colon && colon != std::string::npos)
    {
        return Text(whole ? "a whole number" : "a number",
                    " from ",
                    detail.substr(space + 1, colon - space - 1),
                    " to ",
                    detail.substr(colon + 1));
    }
    return "a " + detail;
}

Ptr<AttributeValue>
ReadValue(const std::string& name,
          const Ptr<const AttributeChecker>& checker,
          const std::string& help,
          const std::string& text)
{
    const RefusalCatcher catcher;
    const Ptr<AttributeValue> value =
        InContext(name, [&] { return ParseValue(checker, help, text); });
    if (value && checker->Check(*value))
    {
        return value;
    }
    if (!catcher.reason.empty())
    {
        Fail(catcher.reason);
    }
    Fail(name, " is '", text, "'; allowed: ", GetAllowed(*checker));
}

/** Call visit(type, index) for each attribute of a type and of its parents. */
template <typename Visit>
void
ForEachAttribute(TypeId type, const Visit& visit)
{
    for (;; type = type.GetParent())
    {
        for (size_t i = 0; i < type.GetAttributeN(); ++i)
        {
            if (type.GetAttribute(i).accessor->HasSetter())
            {
                visit(type, i);
            }
        }
        if (!type.HasParent())
        {
            return;
        }
    }
}

TypeId::AttributeInformation
ReadAttribute(TypeId type, const std::string& name)
{
    if (const auto attribute = FindAttribute(type, name))
    {
        return *attribute;
    }
    std::vector<std::string> names;
    ForEachAttribute(type,
                     [&](TypeId owner, size_t i) { names.push_back(owner.GetAttribute(i).name); });
    Fail(type.GetName(),
         " has no attribute '",
         name,
         "'; allowed: ",
         names.empty() ? "none" : JoinNames(names));
}

std::optional<TypeId>
FindType(const std::string& name)
{
    TypeId type;
    if (TypeId::LookupByNameFailSafe(name, &type) ||
        TypeId::LookupByNameFailSafe("ns3::" + name, &type))
    {
        return type;
    }
    for (uint16_t i = 0; i < TypeId::GetRegisteredN(); ++i)
    {
        const std::string known = Lower(TypeId::GetRegistered(i).GetName());
        if (known == Lower(name) || known == "ns3::" + Lower(name))
        {
            return TypeId::GetRegistered(i);
        }
    }
    return std::nullopt;
}

/** @return "horn" for "ns3::ThzHornAntennaModel", and "cosine" for "ns3::CosineAntennaModel" */
std::string
GetShortName(const std::string& typeName)
{
    const std::string lower = Lower(typeName);
    std::string_view name = lower;
    RemovePrefix(name, "ns3::");
    RemovePrefix(name, "thz");
    for (const char* suffix : {"model", "antenna", "medium"})
    {
        RemoveSuffix(name, suffix);
    }
    return std::string(name);
}

TypeId
ReadTypeToCreate(const std::string& name, TypeId base)
{
    const auto fits = [base](TypeId type) {
        return type.HasConstructor() && (type == base || type.IsChildOf(base));
    };
    if (const auto type = FindType(name); type && fits(*type))
    {
        return *type;
    }
    std::vector<std::string> names;
    for (uint16_t i = 0; i < TypeId::GetRegisteredN(); ++i)
    {
        if (fits(TypeId::GetRegistered(i)))
        {
            names.push_back(TypeId::GetRegistered(i).GetName());
        }
    }
    std::sort(names.begin(), names.end());
    // Of two types with one short name, ours is meant.
    std::optional<std::string> meant;
    for (const std::string& known : names)
    {
        const bool isBetter = !meant || known.rfind("ns3::Thz", 0) == 0;
        meant =
            !name.empty() && GetShortName(known) == GetShortName(name) && isBetter ? known : meant;
    }
    if (meant)
    {
        return TypeId::LookupByName(*meant);
    }

    Fail("'",
         name,
         "' is no kind of ",
         base.GetName(),
         "; allowed: ",
         names.size() > 30 ? "see --PrintTypeIds" : JoinNames(names));
}

/** Refuse the global values that ns-3 accepts, only to abort when it uses them. */
void
CheckGlobal(const std::string& name, const std::string& text)
{
    if (name == "RngSeed")
    {
        ReadCount(text, 1, MAX_SEED);
    }
    else if (name == "SchedulerType" || name == "SimulatorImplementationType")
    {
        const TypeId base = ReadType(name == "SchedulerType" ? "Scheduler" : "SimulatorImpl");
        const std::string fullName = ReadTypeToCreate(text, base).GetName();
        if (text != fullName)
        {
            Fail("'", text, "' is not allowed; give ", fullName);
        }
    }
}

} // namespace

std::vector<std::string>
SplitOutsideBrackets(const std::string& text, char separator)
{
    std::vector<std::string> parts(1);
    int depth = 0;
    for (char c : text)
    {
        depth += (c == '[') - (c == ']');
        if (c == separator && depth <= 0)
        {
            parts.emplace_back();
        }
        else
        {
            parts.back() += c;
        }
    }
    return parts;
}

std::string
JoinNames(const std::vector<std::string>& names)
{
    std::string text;
    for (const std::string& name : names)
    {
        text += text.empty() ? name : ", " + name;
    }
    return text;
}

std::optional<std::string>
MatchName(const std::vector<std::string>& names, const std::string& text)
{
    const auto found = std::find_if(names.begin(), names.end(), [&text](const std::string& name) {
        return Lower(name) == Lower(text);
    });
    if (found == names.end())
    {
        return std::nullopt;
    }
    return Contains(names, text) ? text : *found;
}

double
ReadNumber(const std::string& text, double min, double max, const std::string& unit)
{
    const auto number = ParseQuantity(text, unit);
    if (!number || *number < min || *number > max)
    {
        Fail("'",
             text,
             "' is not allowed; give a number from ",
             min,
             " to ",
             max,
             unit.empty() ? "" : " " + unit);
    }
    return *number;
}

uint32_t
ReadCount(const std::string& text, uint32_t min, uint32_t max)
{
    const auto count = ParseInteger<uint32_t>(text);
    if (!count || *count < min || *count > max)
    {
        Fail("'", text, "' is not allowed; give a whole number from ", min, " to ", max);
    }
    return *count;
}

bool
ReadBoolean(const std::string& text)
{
    const auto value = ParseBoolean(text);
    if (!value)
    {
        Fail("'", text, "' is not allowed; give true or false");
    }
    return *value;
}

std::vector<double>
ReadNumbers(const std::string& text, const std::string& form, const std::string& unit)
{
    std::string_view list = Trim(text);
    if (list.size() > 1 && ((list.front() == '(' && list.back() == ')') ||
                            (list.front() == '[' && list.back() == ']')))
    {
        list = Trim(list.substr(1, list.size() - 2));
    }
    // Beside colons or semicolons, a comma may be a decimal mark, and so parts nothing.
    char separator = ' ';
    for (const char mark : {',', ';', ':'})
    {
        separator = list.find(mark) != list.npos ? mark : separator;
    }
    std::vector<double> numbers;
    for (const std::string& part : SplitOutsideBrackets(std::string(list), separator))
    {
        numbers.insert(numbers.end(),
                       separator == ' ' && part.empty() ? 0 : 1,
                       ParseQuantity(part, unit).value_or(INFINITY));
    }
    if (numbers.size() != SplitOutsideBrackets(form, ':').size() ||
        std::any_of(numbers.begin(), numbers.end(), [](double x) {
            return std::abs(x) > FARTHEST_POINT;
        }))
    {
        Fail("'",
             text,
             "' is not allowed; give ",
             form,
             ", each a number from ",
             -FARTHEST_POINT,
             " to ",
             FARTHEST_POINT,
             " ",
             unit);
    }
    return numbers;
}

Vector
ReadPoint(const std::string& text, const std::string& unit)
{
    const std::vector<double> numbers = ReadNumbers(text, "x:y:z", unit);
    return {numbers[0], numbers[1], numbers[2]};
}

TypeId
ReadType(const std::string& name)
{
    const auto type = FindType(name);
    if (!type)
    {
        Fail("there is no type '", name, "'; --PrintTypeIds lists those allowed");
    }
    return *type;
}

std::optional<TypeId::AttributeInformation>
FindAttribute(TypeId type, const std::string& name)
{
    std::optional<TypeId::AttributeInformation> found;
    ForEachAttribute(type, [&](TypeId owner, size_t i) {
        if (!found && Lower(owner.GetAttribute(i).name) == Lower(name))
        {
            found = owner.GetAttribute(i);
        }
    });
    return found;
}

std::string
FindAttributeUnit(const std::string& name)
{
    std::set<std::string> units;
    for (uint16_t i = 0; i < TypeId::GetRegisteredN(); ++i)
    {
        const TypeId type = TypeId::GetRegistered(i);
        const auto attribute =
            type.GetGroupName() == "Terahertz" ? FindAttribute(type, name) : std::nullopt;
        if (attribute && DynamicCast<NumberValue>(attribute->checker->Create()))
        {
            units.insert(FindUnit(attribute->checker->GetUnderlyingTypeInformation()));
        }
    }
    return units.size() == 1 ? *units.begin() : "";
}

Ptr<Object>
ReadObject(const std::string& spec, TypeId base)
{
    const size_t open = spec.find('[');
    const size_t opened = std::count(spec.begin(), spec.end(), '[');
    const size_t closed = std::count(spec.begin(), spec.end(), ']');
    if (opened != closed || opened > MAX_NESTED_SPECS || (opened > 0 && spec.back() != ']'))
    {
        Fail("'", spec, "' is not allowed; give ns3::Type or 'ns3::Type[Name=value|Name=value]'");
    }
    ObjectFactory factory;
    factory.SetTypeId(ReadTypeToCreate(std::string(Trim(spec.substr(0, open))), base));
    const Ptr<Object> object = factory.Create();
    const std::string settings = opened > 0 ? spec.substr(open + 1, spec.size() - open - 2) : "";
    for (const std::string& setting : SplitOutsideBrackets(settings, '|'))
    {
        const size_t equals = setting.find('=');
        if (equals != std::string::npos)
        {
            SetAttributeText(*object,
                             std::string(Trim(setting.substr(0, equals))),
                             std::string(Trim(setting.substr(equals + 1))));
        }
        else if (!settings.empty())
        {
            Fail("'", setting, "' in '", spec, "' is not allowed; give Name=value");
        }
    }
    return object;
}

void
SetAttributeText(ObjectBase& object, const std::string& name, const std::string& text)
{
    const auto attribute = ReadAttribute(object.GetInstanceTypeId(), name);
    const Ptr<AttributeValue> value =
        ReadValue(attribute.name, attribute.checker, attribute.help, text);
    const RefusalCatcher catcher;
    if (!attribute.accessor->Set(&object, *value))
    {
        Fail(catcher.reason.empty() ? Text(name, " cannot be '", text, "': ", attribute.help)
                                    : catcher.reason);
    }
}

bool
SetDefaultText(const std::string& name, const std::string& text)
{
    const size_t colons = name.rfind("::");
    if (colons == std::string::npos)
    {
        const auto global =
            std::find_if(GlobalValue::Begin(), GlobalValue::End(), [&](auto* value) {
                return Lower(value->GetName()) == Lower(name);
            });
        if (global == GlobalValue::End())
        {
            return false;
        }
        CheckGlobal((*global)->GetName(), text);
        return (*global)->SetValue(*ReadValue(name, (*global)->GetChecker(), "", text));
    }

    TypeId type = ReadType(name.substr(0, colons));
    const auto attribute = ReadAttribute(type, name.substr(colons + 2));
    const Ptr<AttributeValue> value =
        ReadValue(attribute.name, attribute.checker, attribute.help, text);
    // An inherited attribute has one default, which its parent holds.
    ForEachAttribute(type, [&](TypeId owner, size_t i) {
        if (owner.GetAttribute(i).accessor == attribute.accessor)
        {
            owner.SetAttributeInitialValue(i, value);
        }
    });
    return true;
}

} // namespace ns3::thz
