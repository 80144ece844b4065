// SPDX-License-Identifier: GPL-2.0-only

#ifndef THZ_IO_TABLE_H
#define THZ_IO_TABLE_H

#include "core/message.h"

#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace ns3::thz
{

struct TableLayout;

/**
 * A CSV-like file, read as people save it (doc/files.md). Every failure is a ThzError that names
 * the file and, where there is one, the line.
 *
 * Names and units match whatever their case and punctuation: the name "f" with the unit "GHz"
 * matches "f_GHz", "F (ghz)", "f [GHz]", "f/GHz" and "f in GHz". A file with numbers alone has no
 * header, and is read by column index. A table has at least one row.
 */
class Table
{
  public:
    static constexpr size_t MAX_BYTES = 128 << 20; //!< the largest file
    static constexpr size_t MAX_ROWS = 2'000'000;  //!< the most rows
    static constexpr size_t MAX_COLUMNS = 16'384;  //!< the most cells in a row
    static constexpr size_t MAX_CELLS = 8'000'000; //!< the most cells in all

    /** The spellings of one column's name. Messages show the first. */
    using Names = std::vector<std::string_view>;

    /** A unit that a header may state. */
    struct Unit
    {
        std::string_view spelling; //!< as in a header; empty allows a header with no unit
        double factor;             //!< a cell times this is in SI
    };

    /** The units of one quantity. Messages show the first spelling of each factor. */
    using Units = std::vector<Unit>;

    static const Units& GetFrequencyUnits();  //!< @return Hz to THz, and 1/cm
    static const Units& GetAbsorptionUnits(); //!< @return 1/m, 1/cm, dB/km and more, of power
    static const Units& GetLengthUnits();     //!< @return m to nm

    /** @return the table in a file */
    static Table FromFile(const std::string& path);

    /** @return the table in a text, which messages call by the name, and start at the line */
    static Table FromText(std::string_view text, const std::string& name, uint32_t firstLine = 1);

    /** @return a name or unit without case and punctuation, and with its symbols spelt out */
    static std::string GetKey(std::string_view text);

    /** @return the table compiled in from data/, by its path there */
    static Table FromBuiltIn(const std::string& path);

    const std::string& GetName() const; //!< @return the file's name
    size_t GetRowCount() const;         //!< @return the number of rows below the header
    size_t GetColumnCount() const;      //!< @return the number of columns
    bool HasHeader() const;             //!< @return whether the columns have names

    /** @return a column's header as it was written, or "column 3" if there is none */
    std::string GetHeader(size_t column) const;

    /** @return the column that has one of the names, with any unit in brackets, or nothing */
    std::optional<size_t> FindColumn(const Names& names) const;

    /** @return FindColumn(), which must succeed */
    size_t GetColumn(const Names& names) const;

    /**
     * @param column one whose numbers are taken as they stand
     * @param units the spellings of the one unit that its brackets may state; none for a pure
     * number
     * @return the column
     */
    size_t RequireUnit(size_t column, const Names& units = {}) const;

    /** @return a cell, trimmed and unquoted; empty if the row is short. It lives with the table. */
    std::string_view GetText(size_t row, size_t column) const;

    /** @return a cell, which must be a finite number */
    double GetNumber(size_t row, size_t column) const;

    /** @return GetNumber() of every row */
    std::vector<double> GetNumbers(size_t column) const;

    /**
     * A column that has one of the names but none of the units is an error.
     * @return the column with one of the names and one of the units, in SI, or nothing
     */
    std::optional<std::vector<double>> FindQuantity(const Names& names, const Units& units) const;

    /** @return FindQuantity(), which must succeed */
    std::vector<double> GetQuantity(const Names& names, const Units& units) const;

    /** @return the column f, freq or frequency in Hz, none negative, or nothing */
    std::optional<std::vector<double>> FindFrequencies() const;

    /** @return FindFrequencies(), which must succeed */
    std::vector<double> GetFrequencies() const;

    /** @return the column alpha, absorption, attenuation, k or the like, in 1/m of power, >= 0 */
    std::vector<double> GetAbsorptions() const;

    /**
     * Put the rows in rising order of a key. A row that repeats another is dropped; two different
     * rows with one key are an error.
     * @param keys one for each row
     * @param what the key's name, for that message
     * @return the keys of the rows as they now stand, strictly rising
     */
    std::vector<double> SortBy(const std::vector<double>& keys, std::string_view what);

    /** Read the other columns after this call. @return SortBy() of GetFrequencies() */
    std::vector<double> SortByFrequency();

    /** Warn of each column that has not been read, where it may be an optional one misspelt. */
    void WarnOfUnreadColumns(std::string_view known) const;

    /** @return a row's line in the file, from 1 */
    size_t GetLine(size_t row) const;

    /** Throw a ThzError: no column is like the example. */
    [[noreturn]] void FailMissing(const std::string& example) const;

    /** Throw a ThzError: "FILE:LINE: " and the parts. */
    template <typename... Parts>
    [[noreturn]] void FailAt(size_t row, const Parts&... parts) const
    {
        Fail(GetName(), ":", GetLine(row), ": ", parts...);
    }

  private:
    /** @param layout the file, cut into cells */
    explicit Table(std::shared_ptr<const TableLayout> layout);

    std::shared_ptr<const TableLayout> m_layout; //!< the cells
    std::vector<size_t> m_order;                 //!< each row's index in the layout
    mutable std::vector<bool> m_isRead;          //!< whether GetNumbers() has read each column
};

} // namespace ns3::thz

#endif // THZ_IO_TABLE_H
