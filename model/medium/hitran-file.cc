// SPDX-License-Identifier: GPL-2.0-only

#include "medium/hitran-file.h"

#include "core/message.h"
#include "io/table-layout.h"
#include "io/text-file.h"
#include "medium/molecules.h"

#include <algorithm>
#include <boost/property_tree/json_parser.hpp>
#include <filesystem>

namespace ns3::thz
{

namespace
{

/** A field of a record, by HAPI's name for it. */
struct RecordField
{
    std::string name;
    size_t start;
    size_t width;
};

/** Where the fields lie. */
struct RecordLayout
{
    std::vector<RecordField> fields = {{"molec_id", 0, 2},
                                       {"local_iso_id", 2, 1},
                                       {"nu", 3, 12},
                                       {"sw", 15, 10},
                                       {"a", 25, 10},
                                       {"gamma_air", 35, 5},
                                       {"gamma_self", 40, 5},
                                       {"elower", 45, 10},
                                       {"n_air", 55, 4},
                                       {"delta_air", 59, 8}};
    size_t length{160}; //!< of a record, without HAPI's extra columns
    long records{-1};   //!< how many the file must hold, if that is known
};

constexpr std::pair<std::string_view, double Line::*> NUMBERS[] = {{"nu", &Line::nu},
                                                                   {"sw", &Line::strength},
                                                                   {"gamma_air", &Line::gammaAir},
                                                                   {"gamma_self", &Line::gammaSelf},
                                                                   {"elower", &Line::energy},
                                                                   {"n_air", &Line::nAir},
                                                                   {"delta_air", &Line::deltaAir},
                                                                   {"a", nullptr}};

std::string
GetExtension(const std::string& path)
{
    return Lower(std::filesystem::path(path).extension().string());
}

/** @return the JSON of a HAPI header, which is small and flat */
boost::property_tree::ptree
ReadHeaderTree(const std::string& path)
{
    const std::string text = ReadTextFile(path, 1 << 20);
    if (std::count_if(text.begin(), text.end(), [](char c) { return c == '{' || c == '['; }) > 500)
    {
        Fail(path, ": not a HAPI header: it has over 500 brackets");
    }
    std::istringstream stream(text);
    boost::property_tree::ptree tree;
    try
    {
        boost::property_tree::read_json(stream, tree);
    }
    catch (const boost::property_tree::json_parser_error& error)
    {
        Fail(path, ":", error.line(), ": not a HAPI header: ", error.message());
    }
    return tree;
}

RecordLayout
ReadHeader(const std::string& path)
{
    const auto tree = ReadHeaderTree(path);
    RecordLayout layout;
    layout.records = tree.get("number_of_rows", -1L);
    const auto order = tree.get_child_optional("order");
    if (!order || !tree.get_child_optional("format"))
    {
        return layout;
    }
    const std::vector<RecordField> needed = std::move(layout.fields);
    layout.fields.clear();
    layout.length = 0;
    for (const auto& item : *order)
    {
        // A format is C's, such as "%12.6f".
        const std::string& name = item.second.data();
        const std::string format = tree.get("format." + name, "%") + " ";
        const size_t end = format.find_first_not_of("0123456789", 1);
        const double width = ParseNumber(format.substr(1, end - 1)).value_or(0);
        if (width < 1 || width > 1000)
        {
            Fail(path, ": the format of '", Excerpt(name), "' needs a width, as in %12.6f");
        }
        layout.fields.push_back({Lower(name), layout.length, static_cast<size_t>(width)});
        layout.length += layout.fields.back().width;
    }
    for (const RecordField& field : needed)
    {
        const auto matches = [&](const RecordField& other) { return other.name == field.name; };
        if (field.name != "a" && std::none_of(layout.fields.begin(), layout.fields.end(), matches))
        {
            Fail(path, ": the table lacks the parameter ", field.name);
        }
    }
    return layout;
}

RecordLayout
FindLayout(const std::string& path)
{
    const auto header = std::filesystem::path(path).replace_extension(".header");
    std::error_code unused;
    const bool described = GetExtension(path) == ".data" && std::filesystem::exists(header, unused);
    return described ? ReadHeader(header.string()) : RecordLayout();
}

/** @return a Fortran number, which has no E before an exponent of three digits, or nothing */
std::optional<double>
ParseFortran(std::string_view text)
{
    const auto number = ParseNumber(text);
    if (number || text.size() < 5 || text[text.size() - 4] != '-')
    {
        return number;
    }
    return ParseNumber(std::string(text).insert(text.size() - 4, "E"));
}

/** @return an isotopologue's number, from 1 to 9, then 0 for 10, then letters; or 0 */
int
ParseIsotopologue(std::string_view text)
{
    constexpr std::string_view DIGITS = "1234567890ABCDEFGHIJKLMNOPQRSTUVWXYZ";
    text = Trim(text);
    const size_t found = text.size() == 1 ? DIGITS.find(text.front()) : DIGITS.npos;
    return found == DIGITS.npos ? 0 : static_cast<int>(found) + 1;
}

/** Put one field into a line. @return what is wrong with it, or an empty string */
std::string
ParseField(std::string_view name, std::string_view text, Line& line)
{
    const auto garbled = [&] {
        return Text("garbled record: ", name, " is '", Excerpt(text), "'");
    };
    if (name == "molec_id")
    {
        line.molecule = FindMolecule(text).value_or(0);
        return line.molecule > 0 ? "" : DescribeUnknownMolecule(text);
    }
    if (name == "local_iso_id")
    {
        line.isotopologue = ParseIsotopologue(text);
        return line.isotopologue > 0 ? "" : garbled();
    }
    for (const auto& [known, member] : NUMBERS)
    {
        if (name == known)
        {
            const auto number = ParseFortran(text);
            if (number && member)
            {
                line.*member = *number;
            }
            return number ? "" : garbled() + ", which is not a number";
        }
    }
    return "";
}

/** Fill a line from a record. @return what is wrong with it, or an empty string */
std::string
ParseRecord(std::string_view record, const RecordLayout& layout, Line& line)
{
    const std::string_view rest = Trim(record.substr(std::min(layout.length, record.size())));
    if (record.size() < layout.length || (!rest.empty() && rest.front() != ','))
    {
        return Text(rest.empty() ? "cut-off" : "garbled",
                    " record: it has ",
                    record.size(),
                    " characters; allowed: ",
                    layout.length);
    }
    for (const auto& [name, start, width] : layout.fields)
    {
        if (std::string fault = ParseField(name, record.substr(start, width), line); !fault.empty())
        {
            return fault;
        }
    }
    return FindFault(line);
}

bool
IsRecord(std::string_view line)
{
    return !Trim(line).empty() && Trim(line).front() != '#';
}

} // namespace

bool
IsHitranFile(const std::string& path, std::string_view text)
{
    if (GetExtension(path) == ".par" || GetExtension(path) == ".data")
    {
        return true;
    }
    std::string_view first;
    while (!text.empty() && !IsRecord(first))
    {
        first = TakeLine(text);
    }
    // The position, and then the strength with no separator but a blank.
    return first.size() > 25 && first.find_first_not_of("0123456789ABE.+- ") >= 25 &&
           first[17] == '.' && first[21] == 'E' && ParseNumber(first.substr(3, 12));
}

std::vector<Line>
ReadHitranFile(const std::string& path, std::string_view text)
{
    const RecordLayout layout = FindLayout(path);
    std::vector<Line> lines;
    size_t number = 0;
    while (!text.empty())
    {
        ++number;
        if (const std::string_view record = TakeLine(text); IsRecord(record))
        {
            const std::string fault = ParseRecord(record, layout, lines.emplace_back());
            if (!fault.empty())
            {
                Fail(path, ":", number, ": ", fault);
            }
        }
    }
    if (lines.empty())
    {
        Fail(path, ": has no records");
    }
    if (static_cast<long>(lines.size()) < layout.records)
    {
        Fail(path, ":", number, ": cut off: its header promises ", layout.records, " records");
    }
    return lines;
}

} // namespace ns3::thz
