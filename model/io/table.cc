// SPDX-License-Identifier: GPL-2.0-only

#include "io/table.h"

#include "core/math.h"
#include "io/built-in-data.h"
#include "io/table-layout.h"
#include "io/text-file.h"

#include <algorithm>
#include <numeric>

namespace ns3::thz
{

namespace
{

/** @return a name or unit without case and punctuation, and with its symbols spelt out */
std::string
Key(std::string_view text)
{
    static const std::pair<std::string_view, std::string_view> symbols[] = {{"\u00b5", "u"},
                                                                            {"\u03bc", "u"},
                                                                            {"\u00b9", "1"},
                                                                            {"\u00b0", "deg"},
                                                                            {"\u03b1", "alpha"},
                                                                            {"\u03b4", "delta"},
                                                                            {"\u03b5", "eps"},
                                                                            {"\u03f5", "eps"},
                                                                            {"\u03bd", "nu"},
                                                                            {"\u03c3", "sigma"},
                                                                            {"\u2032", "_p"},
                                                                            {"\u2019", "_p"},
                                                                            {"\u2033", "_p_p"},
                                                                            {"\u03b8", "theta"},
                                                                            {"\u03ba", "kappa"},
                                                                            {"\u03bb", "lambda"},
                                                                            {"\u03c6", "phi"}};
    const auto isDigit = [](char c) { return c >= '0' && c <= '9'; };
    const std::string lower = Lower(text.substr(0, 256)); // no real name is longer
    std::string key;
    for (size_t i = 0; i < lower.size(); ++i)
    {
        const char c = lower[i];
        if (isDigit(c) && !key.empty() && isDigit(key.back()) && !isDigit(lower[i - 1]))
        {
            key += '_'; // Q_1_11 is not Q_11_1
        }
        if (isDigit(c) || (c >= 'a' && c <= 'z'))
        {
            key += c;
        }
        // Primes tell the two parts of a complex number apart, unless they only quote the name.
        if ((c == '\'' || c == '"') && !key.empty() &&
            lower.find_first_of("'\"") > lower.find_first_not_of("[( '\""))
        {
            key += c == '\'' ? "_p" : (lower[i - 1] == '"' ? "" : "_p_p");
        }
        if ((c & 0x80) == 0)
        {
            continue;
        }
        for (const auto& [symbol, spelling] : symbols)
        {
            key += lower.compare(i, symbol.size(), symbol) == 0 ? spelling : "";
        }
    }
    return key;
}

/** @return the key of a header without its brackets */
std::string
BareKey(std::string_view header)
{
    return Key(header.substr(0, header.find_first_of("([")));
}

/** @return the unit for which the header is the name and then the unit, or null */
const Table::Unit*
MatchOneUnit(std::string_view header, std::string_view name, const Table::Units& units)
{
    const std::string key = Key(header);
    const std::string start = Key(name);
    if (key.compare(0, start.size(), start) == 0)
    {
        const std::string rest = key.substr(start.size());
        for (const auto& unit : units)
        {
            if (rest == Key(unit.spelling) || rest == "in" + Key(unit.spelling))
            {
                return &unit;
            }
        }
    }
    return nullptr;
}

/** @return MatchOneUnit(); a unit that is stated twice, as in "x_m (m)", must be the same */
const Table::Unit*
MatchUnit(std::string_view header, std::string_view name, const Table::Units& units)
{
    const size_t bracket = header.find_first_of("([");
    const auto* first = MatchOneUnit(header.substr(0, bracket), name, units);
    if (bracket == std::string_view::npos || !first || first->spelling.empty())
    {
        return MatchOneUnit(header, name, units);
    }
    const auto* second = MatchOneUnit(header.substr(bracket), "", units);
    return second && second->factor == first->factor ? first : nullptr;
}

/** @return the first spelling of each unit, as a list for people */
std::string
ListUnits(const Table::Units& units)
{
    std::string list;
    double last = 0;
    for (const auto& unit : units)
    {
        if (!unit.spelling.empty() && unit.factor != last)
        {
            list.append(list.empty() ? "" : ", ").append(unit.spelling);
            last = unit.factor;
        }
    }
    return list;
}

/** @return a column's numbers times a factor */
std::vector<double>
ReadScaled(const Table& table, size_t column, double factor)
{
    auto values = table.GetNumbers(column);
    for (size_t row = 0; row < values.size(); ++row)
    {
        values[row] *= factor;
        if (!std::isfinite(values[row]))
        {
            table.FailAt(row, Excerpt(table.GetHeader(column)), " is too large");
        }
    }
    return values;
}

/** @return whether two columns are one quantity in two units, to 1 % of its largest value */
bool
AgreeWithinRounding(const std::vector<double>& a, const std::vector<double>& b)
{
    double largest = 0;
    double difference = 0;
    for (size_t row = 0; row < a.size(); ++row)
    {
        largest = std::max(largest, std::abs(a[row]));
        difference = std::max(difference, std::abs(a[row] - b[row]));
    }
    return difference <= 0.01 * largest;
}

Table::Names
FrequencyNames()
{
    return {"frequency", "freq", "f", "frequencies"};
}

} // namespace

const Table::Units&
Table::GetFrequencyUnits()
{
    constexpr double C = 100 * LIGHT_SPEED;
    // clang-format off
static const Units units = {
        {"Hz", 1},   {"kHz", 1e3}, {"MHz", 1e6}, {"GHz", 1e9}, {"THz", 1e12},
        {"1/cm", C}, {"cm^-1", C}, {"/cm", C},   {"invcm", C}};
    // clang-format on
    return units;
}

const Table::Units&
Table::GetAbsorptionUnits()
{
    constexpr double DB = 1 / DB_PER_E;
    // clang-format off
    static const Units units = {
        {"1/m", 1},           {"/m", 1},      {"m^-1", 1},     {"per m", 1},     {"1 per m", 1},
        {"invm", 1},
        {"1/cm", 1e2},        {"/cm", 1e2},   {"cm^-1", 1e2},  {"per cm", 1e2},  {"1 per cm", 1e2},
        {"invcm", 1e2},
        {"1/mm", 1e3},        {"/mm", 1e3},   {"mm^-1", 1e3},  {"per mm", 1e3},
        {"1/km", 1e-3},       {"/km", 1e-3},  {"km^-1", 1e-3}, {"per km", 1e-3},
        {"dB/km", 1e-3 * DB}, {"dB per km", 1e-3 * DB},        {"dB km^-1", 1e-3 * DB},
        {"dB/m", DB},         {"dB per m", DB},                {"dB m^-1", DB},
        {"dB/mm", 1e3 * DB},
        {"dB/cm", 1e2 * DB},  {"dB per cm", 1e2 * DB},         {"dB cm^-1", 1e2 * DB}};
    // clang-format on
    return units;
}

const Table::Units&
Table::GetLengthUnits()
{
    static const Units units =
        {{"m", 1}, {"cm", 1e-2}, {"mm", 1e-3}, {"um", 1e-6}, {"microns", 1e-6}, {"nm", 1e-9}};
    return units;
}

Table::Table(std::shared_ptr<const TableLayout> layout)
    : m_layout(std::move(layout)),
      m_order(m_layout->rows.size()),
      m_isRead(m_layout->columns)
{
    std::iota(m_order.begin(), m_order.end(), 0);
}

Table
Table::FromFile(const std::string& path)
{
    return Table(std::make_shared<TableLayout>(ReadTextFile(path, MAX_BYTES), path));
}

Table
Table::FromText(std::string_view text, const std::string& name, uint32_t firstLine)
{
    if (text.size() > MAX_BYTES)
    {
        Fail(name,
             ": too large: ",
             text.size(),
             " bytes, and the limit is ",
             MAX_BYTES >> 20,
             " MiB");
    }
    return Table(std::make_shared<TableLayout>(DecodeText(text, name), name, firstLine));
}

Table
Table::FromBuiltIn(const std::string& path)
{
    const auto found = GetBuiltInFiles().find(path);
    if (found == GetBuiltInFiles().end())
    {
        Fail(path, ": no such built-in table");
    }
    return FromText(found->second, "built-in " + path);
}

std::string
Table::GetKey(std::string_view text)
{
    return Key(text);
}

const std::string&
Table::GetName() const
{
    return m_layout->name;
}

size_t
Table::GetRowCount() const
{
    return m_order.size();
}

size_t
Table::GetColumnCount() const
{
    return m_layout->columns;
}

bool
Table::HasHeader() const
{
    return !m_layout->header.empty();
}

std::string
Table::GetHeader(size_t column) const
{
    return column < m_layout->header.size() ? m_layout->header[column]
                                            : Text("column ", column + 1);
}

size_t
Table::GetLine(size_t row) const
{
    return m_layout->rows[m_order.at(row)].line;
}

std::optional<size_t>
Table::FindColumn(const Names& names) const
{
    const auto& header = m_layout->header;
    for (const auto name : names)
    {
        for (const auto keyOf : {Key, BareKey})
        {
            const auto matches = [&, key = Key(name)](const auto& h) { return keyOf(h) == key; };
            const auto found = std::find_if(header.begin(), header.end(), matches);
            if (found == header.end())
            {
                continue;
            }
            if (std::any_of(found + 1, header.end(), matches))
            {
                Fail(GetName(), ":", m_layout->headerLine, ": two columns are named '", name, "'");
            }
            return found - header.begin();
        }
    }
    return std::nullopt;
}

size_t
Table::GetColumn(const Names& names) const
{
    const auto column = FindColumn(names);
    if (!column)
    {
        FailMissing(Text("'", names.at(0), "'"));
    }
    return *column;
}

size_t
Table::RequireUnit(size_t column, const Names& units) const
{
    const std::string header = GetHeader(column);
    const std::string stated =
        Key(header.substr(std::min(header.find_first_of("(["), header.size())));
    const Names
        pure{"", "1", "dimensionless", "unitless", "none", "real", "re", "imag", "imaginary", "im"};
    const auto isStated = [&](std::string_view unit) { return Key(unit) == stated; };
    if (stated != BareKey(header) && std::none_of(pure.begin(), pure.end(), isStated) &&
        std::none_of(units.begin(), units.end(), isStated))
    {
        Fail(GetName(),
             ":",
             m_layout->headerLine,
             ": the column '",
             Excerpt(header),
             "' has another unit or scale; allowed: ",
             units.empty() ? "a pure number" : units[0]);
    }
    return column;
}

void
Table::FailMissing(const std::string& example) const
{
    if (!HasHeader())
    {
        FailAt(0, "no header above this line; it must name each column, and one ", example);
    }
    std::string list;
    for (const auto& header : m_layout->header)
    {
        list += (list.empty() ? "'" : ", '") + header + "'";
    }
    Fail(GetName(),
         ":",
         m_layout->headerLine,
         ": no column ",
         example,
         "; the header has ",
         Excerpt(list, 200));
}

std::string_view
Table::GetText(size_t row, size_t column) const
{
    const auto& cells = m_layout->rows[m_order.at(row)];
    return column < cells.count ? m_layout->cells[cells.first + column] : std::string_view();
}

double
Table::GetNumber(size_t row, size_t column) const
{
    const auto cell = GetText(row, column);
    const auto number = ParseCell(cell);
    if (number && !m_layout->IsAmbiguous(cell))
    {
        return *number;
    }
    const std::string what = Excerpt(GetHeader(column));
    if (cell.empty())
    {
        FailAt(row, what, " has no value");
    }
    const auto isMark = [](char c) { return c == ',' || c == '.' || c == ' ' || c == '\''; };
    const bool grouped = number || (cell.find_first_not_of("0123456789,. '-") == cell.npos &&
                                    std::count_if(cell.begin(), cell.end(), isMark) > 1);
    FailAt(row,
           what,
           " is '",
           Excerpt(cell),
           number ? "', which is ambiguous" : "', which is not a finite number",
           grouped ? "; use one decimal mark throughout, and no thousands separators" : "");
}

std::vector<double>
Table::GetNumbers(size_t column) const
{
    std::vector<double> numbers(GetRowCount());
    for (size_t row = 0; row < numbers.size(); ++row)
    {
        numbers[row] = GetNumber(row, column);
    }
    m_isRead[column] = true;
    return numbers;
}

void
Table::WarnOfUnreadColumns(std::string_view known) const
{
    for (size_t column = 0; column < m_isRead.size(); ++column)
    {
        if (!m_isRead[column] && !GetHeader(column).empty())
        {
            const std::string what =
                Text(GetName(), ": the column '", Excerpt(GetHeader(column)), "'");
            WarnOnce(what, Text(what, " is not read; those read are ", known));
        }
    }
}

std::optional<std::vector<double>>
Table::FindQuantity(const Names& names, const Units& units) const
{
    for (const auto name : names)
    {
        std::optional<std::vector<double>> found;
        for (const auto& header : m_layout->header)
        {
            const auto* unit = MatchUnit(header, name, units);
            if (!unit)
            {
                continue;
            }
            auto values = ReadScaled(*this, GetColumn({header}), unit->factor);
            if (!found)
            {
                found = std::move(values);
            }
            else if (!AgreeWithinRounding(*found, values))
            {
                Fail(GetName(), ":", m_layout->headerLine, ": two columns of ", name, " disagree");
            }
        }
        if (found)
        {
            return found;
        }
    }
    if (const auto column = FindColumn(names))
    {
        Fail(GetName(),
             ":",
             m_layout->headerLine,
             ": the column '",
             Excerpt(GetHeader(*column)),
             "' needs a unit in its header, one of: ",
             ListUnits(units));
    }
    return std::nullopt;
}

std::vector<double>
Table::GetQuantity(const Names& names, const Units& units) const
{
    auto values = FindQuantity(names, units);
    if (!values)
    {
        FailMissing(Text("'", names.at(0), " (UNIT)', with a unit of ", ListUnits(units)));
    }
    return std::move(*values);
}

std::optional<std::vector<double>>
Table::FindFrequencies() const
{
    // With no unit, a column that reaches 1e9 can only be in Hz.
    Units units = GetFrequencyUnits();
    if (const auto column = FindColumn(FrequencyNames()))
    {
        const auto values = GetNumbers(*column);
        if (*std::max_element(values.begin(), values.end()) >= 1e9)
        {
            units.push_back({"", 1});
        }
    }
    auto frequencies = FindQuantity(FrequencyNames(), units);
    for (size_t row = 0; frequencies && row < frequencies->size(); ++row)
    {
        if ((*frequencies)[row] < 0)
        {
            FailAt(row, "the frequency is negative");
        }
    }
    return frequencies;
}

std::vector<double>
Table::GetFrequencies() const
{
    auto frequencies = FindFrequencies();
    return frequencies ? std::move(*frequencies)
                       : GetQuantity(FrequencyNames(), GetFrequencyUnits());
}

std::vector<double>
Table::GetAbsorptions() const
{
    auto values = GetQuantity({"absorption",
                               "absorption coefficient",
                               "alpha",
                               "attenuation",
                               "specific attenuation",
                               "total",
                               "gamma",
                               "loss",
                               "k"},
                              GetAbsorptionUnits());
    for (size_t row = 0; row < values.size(); ++row)
    {
        if (values[row] < 0)
        {
            FailAt(row, "the absorption is negative; allowed: 0 or more");
        }
    }
    return values;
}

std::vector<double>
Table::SortBy(const std::vector<double>& keys, std::string_view what)
{
    std::vector<size_t> rows(GetRowCount());
    std::iota(rows.begin(), rows.end(), 0);
    std::stable_sort(rows.begin(), rows.end(), [&](size_t a, size_t b) {
        return keys.at(a) < keys.at(b);
    });

    std::vector<size_t> order;
    std::vector<double> sorted;
    for (size_t i = 0; i < rows.size(); ++i)
    {
        if (i == 0 || keys[rows[i]] != sorted.back())
        {
            order.push_back(m_order[rows[i]]);
            sorted.push_back(keys[rows[i]]);
            continue;
        }
        for (size_t column = 0; column < GetColumnCount(); ++column)
        {
            const auto a = GetText(rows[i], column);
            const auto b = GetText(rows[i - 1], column);
            if (ParseCell(a) != ParseCell(b))
            {
                FailAt(rows[i],
                       "the same ",
                       what,
                       " as line ",
                       GetLine(rows[i - 1]),
                       ", with other values");
            }
        }
    }
    m_order = std::move(order);
    return sorted;
}

std::vector<double>
Table::SortByFrequency()
{
    return SortBy(GetFrequencies(), "frequency");
}

} // namespace ns3::thz
