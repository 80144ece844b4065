// SPDX-License-Identifier: GPL-2.0-only

#include "io/table-layout.h"

#include "core/quantity.h"
#include "io/table.h"
#include "io/text-file.h"

#include <algorithm>

namespace ns3::thz
{

namespace
{

using Cells = std::vector<std::string_view>;
constexpr char SPACES = ' ';         //!< as a separator: any run of blanks
constexpr size_t MAX_PREAMBLE = 200; //!< lines above the data that may hold the header
constexpr size_t MAX_QUOTED = 1000;  //!< bytes in a cell that holds a line break

/** A line that is not blank. */
struct Line
{
    std::string_view text; //!< without its end
    uint32_t number;       //!< from 1
};

/** A text's lines of content, and what stands above them. */
struct Lines
{
    std::vector<Line> content;  //!< neither blank nor comments
    std::vector<Line> comments; //!< the first comments, without their marks
    std::vector<Line> marked;   //!< the same, whole
};

bool
IsNumber(std::string_view cell)
{
    return ParseCell(cell).has_value();
}

size_t
CountNumbers(const Cells& cells)
{
    return std::count_if(cells.begin(), cells.end(), IsNumber);
}

size_t
CountFilled(const Cells& cells)
{
    return cells.size() - std::count(cells.begin(), cells.end(), std::string_view());
}

/** @return whether a text starts with '#', and is no spreadsheet's mark of a failed cell */
bool
IsRemark(std::string_view text)
{
    if (text.empty() || text[0] != '#')
    {
        return false;
    }
    const auto cell = text.substr(1, text.find_first_of(" \t\",;|") - 1);
    const auto isCapital = [](char c) { return (c >= 'A' && c <= 'Z') || c == '/' || c == '0'; };
    const bool isError = cell.size() > 2 && (cell.back() == '!' || cell.back() == '?') &&
                         std::all_of(cell.begin(), cell.end() - 1, isCapital);
    // A column that is too narrow shows a row of hashes, and the other cells follow
    const size_t after = text.find_first_not_of('#');
    const bool isOverflow = after >= 3 && after < text.size() - 1 &&
                            text.find_first_of(",;\t") == after && text[after + 1] >= '0' &&
                            text[after + 1] <= '9';
    return !isError && !isOverflow && cell != "N/A" && cell != "NV";
}

/** @return whether a line only underlines the one above it, or fences a block of Markdown */
bool
IsRule(std::string_view line)
{
    if (line.substr(0, 3) == "```")
    {
        return true;
    }
    return line.find_first_not_of("-=+: \t\",;|") == std::string::npos &&
           (line.find("---") != std::string::npos || line.find("===") != std::string::npos);
}

/** @return the index of the quote that closes the one at the start of the text, or npos */
size_t
FindClosingQuote(std::string_view text)
{
    size_t at = text.find('"', 1);
    while (at != std::string::npos && text.substr(at, 2) == "\"\"")
    {
        at = text.find('"', at + 2);
    }
    return at;
}

/** @return whether a text is like "#1", which numbers a thing and is no remark */
bool
IsNumbering(std::string_view text)
{
    return text.size() > 1 && text[0] == '#' && text[1] >= '0' && text[1] <= '9';
}

/**
 * A spreadsheet puts a cell that holds a line break in quotes. Any other quote that a line leaves
 * open is plain text.
 * @return the first line of a text, with the lines that its quoted cells run on into
 */
std::string_view
TakeRow(std::string_view& text)
{
    constexpr std::string_view SEPARATORS = ",;|\t \n";
    const auto isEdge = [&](size_t at) {
        return at >= text.size() || SEPARATORS.find(text[at]) != std::string::npos;
    };
    std::string_view row = text.substr(0, text.find('\n'));
    const bool isComment = row.find_first_of("#%!/") == 0 && !IsNumbering(row);
    for (size_t at = isComment ? std::string::npos : row.find('"'); at != std::string::npos;
         at = row.find('"', at + 1))
    {
        const size_t length = at == 0 || isEdge(at - 1)
                                  ? FindClosingQuote(text.substr(at, MAX_QUOTED))
                                  : std::string::npos;
        if (length != std::string::npos && isEdge(at + length + 1))
        {
            at += length;
            row = at < row.size() ? row : text.substr(0, text.find('\n', at));
        }
    }
    text.remove_prefix(std::min(row.size() + 1, text.size()));
    return row;
}

Lines
FindLines(std::string_view text, const std::string& name, uint32_t firstLine)
{
    Lines lines;
    for (uint32_t next = firstLine; !text.empty();)
    {
        const uint32_t number = next;
        const auto line = TakeRow(text);
        next += 1 + std::count(line.begin(), line.end(), '\n');
        const auto start = Trim(line.substr(std::min(line.find_first_not_of(" \t\",;|"), //
                                                     line.size())));
        if (start.empty() || Lower(start.substr(0, 4)) == "sep=" || IsRule(start))
        {
            continue;
        }
        if (!IsRemark(start) && start[0] != '%' && start[0] != '!' && start.substr(0, 2) != "//")
        {
            lines.content.push_back({line, number});
        }
        else if (lines.marked.size() < 10 * MAX_PREAMBLE)
        {
            lines.marked.push_back({line, number});
            const size_t marks = std::min(start.find_first_not_of("#%!/"), start.size());
            lines.comments.push_back({start.substr(marks), number});
        }
        if (lines.content.size() > Table::MAX_ROWS + MAX_PREAMBLE)
        {
            Fail(name, ":", number, ": too many rows; the limit is ", Table::MAX_ROWS);
        }
    }
    return lines;
}

/**
 * Cut a line into cells, without the empty ones at its end. Stops one past the limit.
 * @param names the column that holds names, if any
 */
void
Split(std::string_view line, char separator, Cells& cells, size_t names = std::string::npos)
{
    cells.clear();
    const auto isSeparator = [separator](char c) {
        return c == separator || (separator == SPACES && c == '\t');
    };
    while (cells.size() <= Table::MAX_COLUMNS)
    {
        while (!line.empty() && (line[0] == ' ' || (line[0] == '\t' && separator != '\t')))
        {
            line.remove_prefix(1);
        }
        const bool isName = cells.size() == names && (separator != SPACES || IsNumbering(line));
        if (line.empty() || (!cells.empty() && IsRemark(line) && !isName))
        {
            break;
        }
        const size_t quote = line[0] == '"' ? FindClosingQuote(line) : std::string::npos;
        const size_t from = quote == std::string::npos ? 0 : quote;
        const size_t end =
            std::find_if(line.begin() + from, line.end(), isSeparator) - line.begin();
        auto cell = Trim(line.substr(0, end));
        line.remove_prefix(std::min(end + 1, line.size()));
        if (quote != std::string::npos && quote + 1 == cell.size())
        {
            cell = Trim(cell.substr(1, quote - 1));
        }
        else if (const size_t remark = cell.find(" #");
                 remark != std::string::npos && IsNumber(cell.substr(0, remark)))
        {
            cell = Trim(cell.substr(0, remark));
            line = {};
        }
        cells.push_back(cell);
    }
    while (!cells.empty() && cells.back().empty() && cells.size() <= Table::MAX_COLUMNS)
    {
        cells.pop_back();
    }
}

/** @return the separator that cuts the last lines, which are data, into the cleanest cells */
char
FindSeparator(const std::vector<Line>& lines)
{
    const size_t samples = std::min<size_t>((lines.size() + 1) / 2, 20);
    char best = SPACES;
    double bestScore = -1;
    Cells cells;
    for (char separator : {';', '\t', '|', ',', SPACES})
    {
        // The share of the cells that are numbers, in the lines that it cuts at all.
        double score = 0;
        size_t cut = 0;
        for (size_t i = lines.size() - samples; i < lines.size(); ++i)
        {
            Split(lines[i].text, separator, cells);
            if (cells.size() > 1)
            {
                ++cut;
                score += static_cast<double>(CountNumbers(cells)) / CountFilled(cells);
            }
        }
        const bool isLastResort = separator == SPACES && bestScore > 0 && score < cut;
        if (2 * cut >= samples && score / cut > bestScore && !isLastResort)
        {
            best = separator;
            bestScore = score / cut;
        }
    }
    return best;
}

/** @return whether commas cut each number of a single column in two, as in "gain", "3", "2,5" */
bool
IsOneColumnWithDecimalCommas(const std::vector<Line>& lines)
{
    const auto isWholeLine = [](const Line& line) { return IsNumber(line.text); };
    const auto first = std::find_if(lines.begin(), lines.end(), isWholeLine);
    if (first == lines.end() || !std::all_of(first, lines.end(), isWholeLine))
    {
        return false;
    }
    const auto lacksComma = [](const Line& line) {
        return line.text.find(',') == std::string::npos;
    };
    return first == lines.begin() ? std::any_of(first, lines.end(), lacksComma)
                                  : lacksComma(first[-1]);
}

/** @return the parts of a line between tabs, or runs of two or more blanks */
std::vector<std::string>
SplitAtGaps(std::string_view line)
{
    std::vector<std::string> parts;
    for (line = Trim(line); !line.empty() && parts.size() <= Table::MAX_COLUMNS;)
    {
        size_t gap = 0;
        while (gap < line.size() && line[gap] != '\t' && line.substr(gap, 2) != "  ")
        {
            ++gap;
        }
        parts.emplace_back(Trim(line.substr(0, gap)));
        line = Trim(line.substr(gap));
    }
    return parts;
}

/**
 * Between blanks, a bracket belongs to the name before it, and names may hold single blanks.
 * @return a line's cells as names, of which there should be width
 */
std::vector<std::string>
SplitHeader(std::string_view line, char separator, size_t width)
{
    Cells cells;
    Split(line, separator, cells);
    std::vector<std::string> names;
    ptrdiff_t open = 0;
    for (auto cell : cells)
    {
        const bool opens = cell.find_first_of("([") == 0;
        if (separator == SPACES && !names.empty() && (open > 0 || opens))
        {
            names.back().append(" ").append(cell);
        }
        else
        {
            names.emplace_back(cell);
        }
        for (const char c : cell)
        {
            open = std::max<ptrdiff_t>(0, open + (c == '(' || c == '[') - (c == ')' || c == ']'));
        }
    }
    if (separator == SPACES && names.size() > width && width > 1)
    {
        if (auto phrases = SplitAtGaps(line); phrases.size() == width)
        {
            return phrases;
        }
    }
    return names;
}

/** @return whether a row of names is a row of units, such as "GHz, -, 1/cm" */
bool
IsUnitRow(const std::vector<std::string>& names)
{
    // Some units could be names, and count only among others.
    const auto isUnit = [](const std::string& name) {
        return name.empty() || !FindUnit("in " + name).empty();
    };
    return std::all_of(names.begin(), names.end(), isUnit) ||
           std::any_of(names.begin(), names.end(), [](const std::string& name) {
               const std::string unit = Lower(name);
               const bool bracketed = unit.find_first_of("([") == 0;
               return bracketed || unit == "-" || unit == "hz" || unit == "mhz" || unit == "ghz" ||
                      unit == "thz" || unit == "deg" || unit == "degrees" || unit == "mm" ||
                      unit == "um";
           });
}

/** Add a row of units to the names above it. */
void
AddUnits(std::vector<std::string>& names, const std::vector<std::string>& units)
{
    for (size_t i = 0; i < std::min(names.size(), units.size()); ++i)
    {
        if (!units[i].empty() && units[i] != "-" &&
            names[i].find_first_of("([") == std::string::npos)
        {
            names[i] += units[i].find_first_of("([") == 0 ? " " + units[i] : " (" + units[i] + ")";
        }
    }
}

/** @return the number of cells in a row of data, although the last line may be cut off */
size_t
FindWidth(const std::vector<Line>& lines, char separator)
{
    Cells cells;
    Split(lines.back().text, separator, cells);
    const size_t width = CountFilled(cells);
    Split(lines[lines.size() - std::min<size_t>(lines.size(), 2)].text, separator, cells);
    return CountNumbers(cells) == CountFilled(cells) ? std::max(width, CountFilled(cells)) : width;
}

/** NumPy and gnuplot write the header as a comment: the last one above a line that fits the data.
 */
void
FindHeaderInComments(const std::vector<Line>& comments,
                     uint32_t line,
                     char separator,
                     size_t width,
                     TableLayout& layout)
{
    for (const Line& comment : comments)
    {
        const auto names = SplitHeader(comment.text, separator, width);
        if (comment.number > line || names.size() != width ||
            std::any_of(names.begin(), names.end(), IsNumber))
        {
            continue;
        }
        if (comment.number == layout.headerLine + 1 && !layout.header.empty() && IsUnitRow(names))
        {
            AddUnits(layout.header, names);
            continue;
        }
        layout.header = names;
        layout.headerLine = comment.number;
    }
}

/**
 * The header is the last line of words that stands above the first line of numbers alone.
 * @return the index of the first line of data
 */
size_t
FindHeader(const Lines& lines, char separator, TableLayout& layout)
{
    const auto& content = lines.content;
    const size_t width = FindWidth(content, separator);
    Cells cells;
    size_t start = 0;
    bool sawNumber = false;
    for (size_t i = 0; i < std::min(content.size(), MAX_PREAMBLE); ++i)
    {
        Split(content[i].text, separator, cells);
        const size_t numbers = CountNumbers(cells);
        const size_t filled = CountFilled(cells);
        if (numbers == filled && (filled > 1 || width == 1))
        {
            break;
        }
        const auto names = SplitHeader(content[i].text, separator, width);
        const bool isLast = i + 1 == content.size();
        if (numbers > 0 || (isLast && sawNumber))
        {
            // Above any header, words with a number among them are a title, if too few or many.
            sawNumber = true;
            start += start == i && layout.header.empty() && numbers < filled && !isLast &&
                     (filled != width || (separator == SPACES && 2 * numbers < filled));
        }
        else if (start == i && !layout.header.empty() && IsUnitRow(names))
        {
            AddUnits(layout.header, names);
            start = i + 1;
        }
        else if (separator == SPACES ? names.size() == width : (filled > 1 || width == 1))
        {
            layout.header = names;
            layout.headerLine = content[i].number;
            start = i + 1;
        }
        else if (start == i)
        {
            start = i + 1;
        }
    }

    if (layout.header.empty() && start < content.size())
    {
        FindHeaderInComments(lines.comments, content[start].number, separator, width, layout);
    }
    return start;
}

/** @return whether a cell is like 1,234 or 12.345, where the mark may separate thousands */
bool
MayBeGrouped(std::string_view cell, char mark)
{
    cell.remove_prefix(!cell.empty() && (cell[0] == '-' || cell[0] == '+') ? 1 : 0);
    const size_t at = cell.find(mark);
    return at >= 1 && at <= 3 && cell.size() == at + 4 && cell[0] != '0' &&
           cell.find_first_not_of("0123456789") == at &&
           cell.find_first_not_of("0123456789", at + 1) == std::string::npos;
}

/** @return whether some number can only be read with the mark as its decimal mark */
bool
ShowsDecimalMark(const Cells& cells, char mark)
{
    return std::any_of(cells.begin(), cells.end(), [mark](std::string_view cell) {
        return cell.find(mark) != std::string::npos && !MayBeGrouped(cell, mark) && IsNumber(cell);
    });
}

/** Add a line of data, unless it repeats the header, as in files that were joined. */
void
AddRow(const Cells& cells, uint32_t line, char separator, TableLayout& layout)
{
    const auto& header = layout.header;
    if (std::equal(cells.begin(), cells.end(), header.begin(), header.end()))
    {
        return;
    }
    const auto fail = [&](const auto&... parts) { Fail(layout.name, ":", line, ": ", parts...); };
    if (cells.size() > Table::MAX_COLUMNS)
    {
        fail("too many columns; the limit is ", Table::MAX_COLUMNS);
    }
    if (layout.rows.size() == Table::MAX_ROWS)
    {
        fail("too many rows; the limit is ", Table::MAX_ROWS);
    }
    if (layout.cells.size() + cells.size() > Table::MAX_CELLS)
    {
        fail("too many cells; the limit is ", Table::MAX_CELLS);
    }
    if (!header.empty() && cells.size() > header.size())
    {
        fail(cells.size(),
             " cells, but the header on line ",
             layout.headerLine,
             " has ",
             header.size(),
             separator == ',' ? "; with decimal commas, separate the cells by semicolons" : "");
    }
    layout.rows.push_back(
        {line, static_cast<uint32_t>(layout.cells.size()), static_cast<uint32_t>(cells.size())});
    layout.cells.insert(layout.cells.end(), cells.begin(), cells.end());
    layout.columns = std::max({layout.columns, cells.size(), header.size()});
}

/** @return the column whose header says that it holds names, or std::string::npos */
size_t
FindNames(const std::vector<std::string>& header)
{
    const auto found = std::find_if(header.begin(), header.end(), [](const std::string& name) {
        return Lower(name) == "name" || Lower(name) == "id" || Lower(name) == "label";
    });
    return found != header.end() ? found - header.begin() : std::string::npos;
}

/**
 * Where rows start with a name, a comment that fits the header may be a row. It is one if its name
 * is like "#1" or in quotes, and otherwise draws a warning.
 */
void
AddMarkedRows(const std::vector<Line>& marked,
              char separator,
              const TableLayout& layout,
              std::vector<Line>& rows)
{
    Cells cells;
    for (const Line& line : marked)
    {
        Split(line.text, separator, cells);
        if (line.number <= layout.headerLine || cells.size() > layout.header.size() ||
            2 * CountNumbers(cells) < CountFilled(cells))
        {
            continue;
        }
        if (IsNumbering(cells[0]) || Trim(line.text)[0] == '"')
        {
            const auto isAfter = [&line](const Line& row) { return row.number > line.number; };
            rows.insert(std::find_if(rows.begin(), rows.end(), isAfter), line);
            continue;
        }
        WarnOnce("marked rows of " + layout.name,
                 Text(layout.name,
                      ":",
                      line.number,
                      ": the row '",
                      Excerpt(cells[0]),
                      "' is taken as a comment; if that is its name, put it in double quotes"));
    }
}

} // namespace

TableLayout::TableLayout(std::string decoded, std::string fileName, uint32_t firstLine)
    : text(std::move(decoded)),
      name(std::move(fileName))
{
    const Lines lines = FindLines(text, name, firstLine);
    if (lines.content.empty())
    {
        Fail(name, ": the file has no data");
    }
    char separator = FindSeparator(lines.content);
    if (separator == ',' && IsOneColumnWithDecimalCommas(lines.content))
    {
        separator = SPACES;
    }
    std::vector<Line> data(lines.content.begin() + FindHeader(lines, separator, *this),
                           lines.content.end());
    const size_t names = FindNames(header);
    if (names == 0)
    {
        AddMarkedRows(lines.marked, separator, *this, data);
    }
    Cells row;
    for (const Line& line : data)
    {
        Split(line.text, separator, row, names);
        AddRow(row, line.number, separator, *this);
    }
    if (rows.empty())
    {
        Fail(name, ":", lines.content.back().number, ": no rows of numbers follow");
    }

    const bool showsComma = ShowsDecimalMark(cells, ',');
    const bool showsPoint = ShowsDecimalMark(cells, '.');
    commaIsDecimal = !showsPoint && (showsComma || separator == ';');
    pointIsDecimal = !showsComma && (showsPoint || separator != ';');
}

bool
TableLayout::IsAmbiguous(std::string_view cell) const
{
    return (!commaIsDecimal && MayBeGrouped(cell, ',')) ||
           (!pointIsDecimal && MayBeGrouped(cell, '.'));
}

std::optional<double>
ParseCell(std::string_view cell)
{
    const size_t comma = cell.find(',');
    if (comma == std::string::npos)
    {
        return ParseNumber(cell);
    }
    const auto isDigit = [cell](size_t i) {
        return i < cell.size() && cell[i] >= '0' && cell[i] <= '9';
    };
    if (!isDigit(comma - 1) || !isDigit(comma + 1))
    {
        return std::nullopt;
    }
    std::string pointed(cell);
    pointed[comma] = '.';
    return ParseNumber(pointed);
}

std::string
Excerpt(std::string_view text, size_t maxBytes)
{
    size_t size = std::min(text.size(), maxBytes);
    while (size > 0 && size < text.size() && (text[size] & 0xC0) == 0x80)
    {
        --size; // not inside a UTF-8 character
    }
    std::string excerpt(text.substr(0, size));
    std::replace_if(
        excerpt.begin(),
        excerpt.end(),
        [](unsigned char c) { return c < ' '; },
        ' ');
    return size < text.size() ? excerpt + "..." : excerpt;
}

} // namespace ns3::thz
