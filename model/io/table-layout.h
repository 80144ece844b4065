// SPDX-License-Identifier: GPL-2.0-only

#ifndef THZ_IO_TABLE_LAYOUT_H
#define THZ_IO_TABLE_LAYOUT_H

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace ns3::thz
{

/** A text cut into a header and rows of cells. Table gives them meaning. */
struct TableLayout
{
    /** One line of data. */
    struct Row
    {
        uint32_t line;  //!< in the file, from 1
        uint32_t first; //!< its cells are cells[first, first + count)
        uint32_t count; //!< without the empty cells at its end
    };

    /** Find the separator, the header and the decimal mark of a decoded text. */
    TableLayout(std::string decoded, std::string fileName, uint32_t firstLine = 1);
    TableLayout(const TableLayout&) = delete;
    TableLayout& operator=(const TableLayout&) = delete;

    /** @return whether the cell's comma or point may separate thousands, as in 1,234 */
    bool IsAmbiguous(std::string_view cell) const;

    std::string text;                    //!< what the cells point into
    std::string name;                    //!< for messages
    std::vector<std::string> header;     //!< one for each column, or none
    size_t headerLine{0};                //!< the header's line
    size_t columns{0};                   //!< the header's width, or else the widest row's
    std::vector<Row> rows;               //!< the data
    std::vector<std::string_view> cells; //!< of all rows
    bool commaIsDecimal{false};          //!< the file shows that 1,234 is less than 2
    bool pointIsDecimal{true};           //!< the file shows that 1.234 is less than 2
};

/** @return the number in a cell, with a decimal point or a decimal comma, or nothing */
std::optional<double> ParseCell(std::string_view cell);

/** @return a text cut short and cleaned, so that it fits a one-line message */
std::string Excerpt(std::string_view text, size_t maxBytes = 40);

} // namespace ns3::thz

#endif // THZ_IO_TABLE_LAYOUT_H
