// SPDX-License-Identifier: GPL-2.0-only

#include "medium/absorption-table.h"

#include "io/optical-table.h"
#include "io/table.h"

#include <algorithm>

namespace ns3::thz
{

namespace
{

using Curve = OpticalTable::Curve;
constexpr double TERASIM_REACH = 9.894e8; //!< Hz
constexpr double MAX_ABSORPTION = 1e12;   //!< 1/m

class AbsorptionTable : public Absorber
{
  public:
    AbsorptionTable(Curve curve, const std::string& file, bool asTeraSim)
        : m_curve(std::move(curve)),
          m_asTeraSim(asTeraSim)
    {
        const double reach = asTeraSim ? TERASIM_REACH : 0;
        m_range = {m_curve.frequencies.front() - reach,
                   m_curve.frequencies.back() + reach,
                   file,
                   ""};
    }

    void Check(double fMin, double fMax) const override
    {
        m_range.Require(fMin, fMax);
    }

    double At(double frequency) const override
    {
        if (!m_asTeraSim)
        {
            return m_curve.At(frequency);
        }
        const auto& f = m_curve.frequencies;
        const auto row = std::lower_bound(f.begin(), f.end() - 1, frequency - TERASIM_REACH);
        if (*row > frequency + 1.001 * TERASIM_REACH)
        {
            Fail(m_range.owner,
                 ": TableLookup=TeraSim finds no row within 989.4 MHz of ",
                 FormatFrequency(frequency),
                 "; use TableLookup=Linear");
        }
        return m_curve.values[row - f.begin()];
    }

    double GetResolution(double fMin, double fMax) const override
    {
        return std::min(Absorber::GetResolution(fMin, fMax), m_curve.GetSpacing(fMin, fMax));
    }

  private:
    Curve m_curve;
    ValidRange m_range;
    bool m_asTeraSim;
};

/** @return a file that must have one column of numbers that are not negative */
Table
ReadColumn(const std::string& file)
{
    Table table = Table::FromFile(file);
    if (table.GetColumnCount() != 1)
    {
        Fail(file,
             ": has ",
             table.GetColumnCount(),
             " columns; with TableFrequencyFile, each of the two files has one");
    }
    for (size_t row = 0; row < table.GetRowCount(); ++row)
    {
        if (table.GetNumber(row, 0) < 0)
        {
            table.FailAt(row, "the number is negative; allowed: 0 or more");
        }
    }
    return table;
}

/** @return such a file's numbers in SI, as they are unless its header ends in a unit */
std::vector<double>
ReadInSi(const Table& table, const Table::Units& units)
{
    const std::string header = table.HasHeader() ? table.GetHeader(0).substr(0, 256) : "";
    for (size_t end = 0; end < header.size(); end = header.find_first_of(" _/([", end + 1))
    {
        if (const auto values = table.FindQuantity({header.substr(0, end)}, units))
        {
            return *values;
        }
    }
    return table.GetNumbers(0);
}

Curve
ReadPair(const std::string& file, const std::string& frequencyFile)
{
    const Table frequencies = ReadColumn(frequencyFile);
    const Curve rows{ReadInSi(frequencies, Table::GetFrequencyUnits()),
                     ReadInSi(ReadColumn(file), Table::GetAbsorptionUnits())};
    if (rows.frequencies.size() != rows.values.size())
    {
        Fail(file,
             " has ",
             rows.values.size(),
             " rows and ",
             frequencyFile,
             " has ",
             rows.frequencies.size(),
             "; they must have the same number");
    }
    // TeraSim's own frequencies are rounded, and repeat above 10 THz; it takes the first such row.
    const double sign = rows.frequencies.back() < rows.frequencies.front() ? -1 : 1;
    Curve curve;
    for (size_t row = 0; row < rows.frequencies.size(); ++row)
    {
        const double step =
            row == 0 ? 1 : sign * (rows.frequencies[row] - rows.frequencies[row - 1]);
        if (step < 0)
        {
            frequencies.FailAt(row, "the frequencies must rise from row to row, or all fall");
        }
        if (step > 0)
        {
            curve.frequencies.push_back(rows.frequencies[row]);
            curve.values.push_back(rows.values[row]);
        }
    }
    if (sign < 0)
    {
        std::reverse(curve.frequencies.begin(), curve.frequencies.end());
        std::reverse(curve.values.begin(), curve.values.end());
    }
    return curve;
}

Curve
ReadTable(const std::string& file)
{
    Table table = Table::FromFile(file);
    if (table.GetColumnCount() == 1)
    {
        Fail(file, ": has one column; give its frequencies in TableFrequencyFile");
    }
    Curve curve;
    curve.frequencies = table.SortByFrequency();
    curve.values = table.GetAbsorptions();
    return curve;
}

} // namespace

std::unique_ptr<Absorber>
MakeAbsorptionTable(const std::string& file, const std::string& frequencyFile, bool asTeraSim)
{
    if (file.empty())
    {
        Fail("AbsorptionModel=Table needs TableFile: a CSV of frequency and absorption");
    }
    Curve curve = frequencyFile.empty() ? ReadTable(file) : ReadPair(file, frequencyFile);
    if (*std::max_element(curve.values.begin(), curve.values.end()) > MAX_ABSORPTION)
    {
        Fail(file, ": an absorption is too large; allowed: up to ", MAX_ABSORPTION, " /m");
    }
    return std::make_unique<AbsorptionTable>(std::move(curve), file, asTeraSim);
}

} // namespace ns3::thz
