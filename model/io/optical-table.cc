// SPDX-License-Identifier: GPL-2.0-only

#include "io/optical-table.h"

#include "core/math.h"
#include "io/table-layout.h"
#include "io/table.h"
#include "io/text-file.h"

#include <algorithm>
#include <array>
#include <map>
#include <numeric>

namespace ns3::thz
{

namespace
{

using Curve = OpticalTable::Curve;
constexpr double MAX_INDEX = 1e6;     //!< of n and kappa; metals reach 1e4
constexpr double NOISE_KAPPA = 0.01;  //!< a kappa this far below zero is noise of measurement
constexpr double LOWEST = 1e9;        //!< Hz; data that end below this are refused
constexpr double HIGHEST = 30e12;     //!< Hz; data that start above this are refused
constexpr size_t MAX_BLOCKS = 2;      //!< one for n and one for k
constexpr size_t FORMULA_ROWS = 2000; //!< samples of a dispersion formula

/** @return the frequency of each row, from a column of frequency, wavelength or wavenumber */
std::vector<double>
ReadFrequencies(const Table& table)
{
    if (auto frequencies = table.FindFrequencies())
    {
        return *frequencies;
    }
    constexpr double C = 100 * LIGHT_SPEED;
    if (auto frequencies =
            table.FindQuantity({"wavenumber", "wavenumbers", "wn"},
                               {{"1/cm", C}, {"/cm", C}, {"cm^-1", C}, {"invcm", C}}))
    {
        return *frequencies;
    }
    // refractiveindex.info calls its column "wl", and means micrometres.
    auto values =
        table.FindQuantity({"wavelength", "wavelengths", "lambda"}, Table::GetLengthUnits());
    if (!values)
    {
        auto units = Table::GetLengthUnits();
        units.push_back({"", 1e-6});
        values = table.FindQuantity({"wl"}, units);
    }
    if (!values)
    {
        return table.GetFrequencies();
    }
    for (size_t row = 0; row < values->size(); ++row)
    {
        if ((*values)[row] < 1e-15)
        {
            table.FailAt(row, "the wavelength must be positive");
        }
        (*values)[row] = LIGHT_SPEED / (*values)[row];
    }
    return *values;
}

/** @return the values in order of frequency; those at one frequency are averaged */
Curve
MakeCurve(const std::vector<double>& frequencies, const std::vector<double>& values)
{
    std::map<double, std::pair<double, int>> sums;
    for (size_t row = 0; row < values.size(); ++row)
    {
        // Spectrometers write a row for 0 Hz, where optical constants have no meaning.
        if (frequencies[row] > 0)
        {
            auto& [sum, count] = sums[frequencies[row]];
            sum += values[row];
            ++count;
        }
    }
    Curve curve;
    for (const auto& [frequency, sum] : sums)
    {
        curve.frequencies.push_back(frequency);
        curve.values.push_back(sum.first / sum.second);
    }
    return curve;
}

/** @return the numbers of the column with one of the names, which has no unit; or nothing */
std::optional<std::vector<double>>
FindNumbers(const Table& table, const Table::Names& names)
{
    const auto column = table.FindColumn(names);
    if (!column)
    {
        return std::nullopt;
    }
    // Brackets may be part of the name, as in Re(epsilon).
    const std::string key = Table::GetKey(table.GetHeader(*column));
    const auto isWhole = [&key](std::string_view name) { return Table::GetKey(name) == key; };
    return table.GetNumbers(
        std::any_of(names.begin(), names.end(), isWhole) ? *column : table.RequireUnit(*column));
}

/** @return the column n, or nothing */
std::optional<std::vector<double>>
FindIndices(const Table& table)
{
    // "N" may also count the rows, so the longer names go first.
    return FindNumbers(table,
                       {"refractive index",
                        "refractive index n",
                        "index of refraction",
                        "refr index",
                        "ref index",
                        "ref ind",
                        "n real",
                        "re n",
                        "real n",
                        "n'",
                        "RI",
                        "n"});
}

/** @return the roots n - j kappa of a permittivity and its loss, or nothing if there is none */
std::optional<std::vector<Complex>>
FindRootsOfPermittivity(const Table& table, const std::vector<double>& frequencies)
{
    // Each part is a symbol with a prime, a number or a word, as in eps', e1 and Re(epsilon).
    const auto find = [&table](std::initializer_list<const char*> forms) {
        std::vector<std::string> names;
        for (const std::string form : forms)
        {
            for (const char* symbol : {"eps",
                                       "epsilon",
                                       "eps r",
                                       "epsilon r",
                                       "e",
                                       "er",
                                       "permittivity",
                                       "relative permittivity",
                                       "dielectric constant",
                                       "dk"})
            {
                names.push_back(std::string(form).replace(form.find('*'), 1, symbol));
            }
        }
        return FindNumbers(table, {names.begin(), names.end()});
    };
    const auto real = find({"*'", "* real", "* re", "real *", "re *", "* real part", "*1", "*"});
    if (!real)
    {
        return std::nullopt;
    }
    const auto imaginary = find({"*''",
                                 "* imaginary",
                                 "* imag",
                                 "* im",
                                 "imaginary *",
                                 "imag *",
                                 "im *",
                                 "* imaginary part",
                                 "*2"});
    const auto tangent = FindNumbers(table,
                                     {"loss tangent",
                                      "tan delta",
                                      "tan d",
                                      "dissipation factor",
                                      "df",
                                      "loss tangent tan delta"});
    const auto sigma = table.FindQuantity({"conductivity", "sigma"}, {{"S/m", 1}, {"S/cm", 1e2}});
    if (!imaginary && !tangent && !sigma)
    {
        table.FailMissing("of loss: eps'', 'loss tangent' or 'conductivity (S/m)'");
    }
    // Programs differ on the sign of the imaginary part.
    const double sign =
        imaginary && std::accumulate(imaginary->begin(), imaginary->end(), 0.0) < 0 ? -1 : 1;
    std::vector<Complex> roots;
    for (size_t row = 0; row < real->size(); ++row)
    {
        const double loss = imaginary ? sign * (*imaginary)[row]
                            : tangent
                                ? (*real)[row] * (*tangent)[row]
                                : (*sigma)[row] / (2 * PI * frequencies[row] * VACUUM_PERMITTIVITY);
        roots.push_back(std::sqrt(Complex((*real)[row], -loss)));
    }
    return roots;
}

Curve
CheckIndex(const Table& table, const std::vector<double>& frequencies, const std::vector<double>& n)
{
    for (size_t row = 0; row < n.size(); ++row)
    {
        if (frequencies[row] > 0 && !(n[row] >= 1 / MAX_INDEX && n[row] <= MAX_INDEX))
        {
            table.FailAt(row, "n is ", n[row], "; allowed: ", 1 / MAX_INDEX, " to ", MAX_INDEX);
        }
    }
    return MakeCurve(frequencies, n);
}

Curve
ReadIndex(const Table& table, const std::vector<double>& frequencies)
{
    const auto n = FindIndices(table);
    if (!n)
    {
        table.FailMissing("'n' or 'permittivity'");
    }
    return CheckIndex(table, frequencies, *n);
}

/** @return the column of kappa or alpha, with the noise below zero cut off */
Curve
CheckLoss(const Table& table,
          const std::vector<double>& frequencies,
          std::vector<double> loss,
          bool isAlpha)
{
    for (size_t row = 0; row < loss.size(); ++row)
    {
        if (frequencies[row] <= 0)
        {
            continue;
        }
        const double kappa = isAlpha ? ExtinctionOf(loss[row], frequencies[row]) : loss[row];
        if (!(kappa >= -NOISE_KAPPA && kappa <= MAX_INDEX))
        {
            table.FailAt(row,
                         isAlpha ? "alpha gives k = " : "k is ",
                         kappa,
                         "; allowed: 0 to ",
                         MAX_INDEX);
        }
        if (kappa < 0)
        {
            WarnOnce("negative loss " + table.GetName(),
                     Text(table.GetName(),
                          ":",
                          table.GetLine(row),
                          ": a slightly negative loss is read as 0"));
            loss[row] = 0;
        }
    }
    return MakeCurve(frequencies, loss);
}

/** @return the loss, and whether it is alpha rather than kappa */
std::pair<Curve, bool>
ReadLoss(const Table& table, const std::vector<double>& frequencies)
{
    // "k" alone is the extinction coefficient; with a unit it is an absorption coefficient.
    const auto k = table.FindColumn({"k",
                                     "kappa",
                                     "extinction coefficient",
                                     "extinction",
                                     "extinction coefficient k",
                                     "extinction coeff",
                                     "ext coeff",
                                     "extinction index",
                                     "n imag",
                                     "n imaginary",
                                     "im n",
                                     "n''"});
    const std::string header = k ? Lower(table.GetHeader(*k)) : "";
    const std::string unit = header.substr(std::min(header.find_first_of("(["), header.size()));
    const bool hasLength =
        unit.find('m') != std::string::npos && unit.find("im") == std::string::npos;
    if (k && !hasLength)
    {
        return {CheckLoss(table, frequencies, table.GetNumbers(table.RequireUnit(*k)), false),
                false};
    }
    const Table::Names names = {"alpha",
                                "absorption coefficient",
                                "absorption",
                                "k",
                                "absorption coefficient alpha",
                                "absorption coeff",
                                "absorption coef",
                                "abs coeff",
                                "abs coef",
                                "abs coefficient",
                                "abs",
                                "attenuation",
                                "a"};
    const auto alpha = table.FindQuantity(names, Table::GetAbsorptionUnits());
    if (!alpha)
    {
        table.FailAt(0,
                     "no column of loss above this line; name one 'k', or 'alpha' with a unit, "
                     "such as 'alpha (1/cm)'");
    }
    return {CheckLoss(table, frequencies, *alpha, true), true};
}

/** @return where the line "wl,k" starts below a line "wl,n", however they were saved, or
 * std::string::npos */
size_t
FindLossHeader(std::string_view text)
{
    bool sawIndex = false;
    for (size_t start = 0, end = 0; start < text.size(); start = end + 1)
    {
        end = std::min(text.find('\n', start), text.size());
        std::string word = Lower(text.substr(start, std::min<size_t>(end - start, 40)));
        const auto isMark = [](char c) {
            return std::string_view(" \t,;|\"").find(c) != std::string::npos;
        };
        word.erase(std::remove_if(word.begin(), word.end(), isMark), word.end());
        if (sawIndex && word == "wlk")
        {
            return start;
        }
        sawIndex = sawIndex || word == "wln";
    }
    return std::string::npos;
}

/** One item of a database file's DATA list. */
struct Block
{
    size_t line{0};                            //!< where it starts
    std::map<std::string, std::string> fields; //!< type, coefficients, wavelength_range
    std::string rows;                          //!< the numbers under "data", at their own lines
};

/** @return the items of DATA. The database uses this one shape of YAML throughout. */
std::vector<Block>
FindBlocks(std::string_view text, const std::string& name)
{
    std::vector<Block> blocks;
    bool inData = false;
    size_t rowsEnd = 1;
    for (size_t number = 1; !text.empty(); ++number)
    {
        const auto raw = TakeLine(text);
        auto line = Trim(raw.substr(0, raw.find('#')));
        const size_t colon = line.find(':');
        if (colon != std::string::npos && raw[0] != ' ' && raw[0] != '\t' && raw[0] != '-')
        {
            inData = Lower(Trim(line.substr(0, colon))) == "data";
            continue;
        }
        if (!inData || line.empty() || line == "..." || line == "---")
        {
            continue;
        }
        if (line == "-" || (line[0] == '-' && colon != std::string::npos))
        {
            if (blocks.size() == MAX_BLOCKS)
            {
                Fail(name, ":", number, ": DATA may have at most ", MAX_BLOCKS, " items");
            }
            blocks.push_back({number, {}, {}});
            rowsEnd = 1;
            line = Trim(line.substr(1));
        }
        if (blocks.empty())
        {
            Fail(name, ":", number, ": expected '- type:' under DATA");
        }
        if (colon != std::string::npos)
        {
            auto value = Trim(line.substr(line.find(':') + 1));
            if (value.size() > 1 && (value[0] == '"' || value[0] == '\''))
            {
                value = value.substr(1, value.size() - 2);
            }
            blocks.back().fields[Lower(Trim(line.substr(0, line.find(':'))))] = Lower(value);
        }
        else
        {
            blocks.back().rows.append(number - rowsEnd, '\n').append(line);
            rowsEnd = number;
        }
    }
    return blocks;
}

/** @return the numbers in a field of a block */
std::vector<double>
ReadList(const Block& block, const std::string& field, const std::string& name)
{
    std::vector<double> numbers;
    std::istringstream words(block.fields.count(field) ? block.fields.at(field) : "");
    for (std::string word; words >> word;)
    {
        const auto number = ParseNumber(word);
        if (!number)
        {
            Fail(name, ":", block.line, ": '", Excerpt(word), "' in ", field, " is not a number");
        }
        numbers.push_back(*number);
    }
    return numbers;
}

/** The coefficients C1 to C17 of a dispersion formula. */
using Coefficients = std::array<double, 17>;

/** @return n at a wavelength in micrometres, by the database's formula 1, 2, 3, 4 or 5 */
double
EvaluateFormula(int formula, const Coefficients& c, double um)
{
    double sum = formula <= 2 ? 1 + c[0] : c[0];
    for (size_t i = 1; i < c.size(); i += formula == 4 && i < 9 ? 4 : 2)
    {
        if (c[i] == 0)
        {
            continue;
        }
        if (formula <= 2)
        {
            sum += c[i] * um * um / (um * um - (formula == 1 ? Square(c[i + 1]) : c[i + 1]));
        }
        else
        {
            const double pole = formula == 4 && i < 9 ? um * um - std::pow(c[i + 2], c[i + 3]) : 1;
            sum += c[i] * std::pow(um, c[i + 1]) / pole;
        }
    }
    return formula == 5 ? sum : std::sqrt(sum);
}

/** @return n of a block of the type "formula", sampled over its range */
Curve
SampleFormula(const Block& block, int formula, const std::string& name)
{
    const auto given = ReadList(block, "coefficients", name);
    const auto range =
        ReadList(block, block.fields.count("range") ? "range" : "wavelength_range", name);
    Coefficients c{};
    if (given.empty() || given.size() > c.size() || range.size() != 2 || range[0] < 1e-9 ||
        range[1] <= range[0])
    {
        Fail(name,
             ":",
             block.line,
             ": a formula needs 1 to ",
             c.size(),
             " coefficients and a wavelength_range of two rising, positive numbers");
    }
    std::copy(given.begin(), given.end(), c.begin());
    Curve curve;
    for (size_t i = 0; i < FORMULA_ROWS; ++i)
    {
        const double um = range[1] * std::pow(range[0] / range[1], i / (FORMULA_ROWS - 1.0));
        const double n = EvaluateFormula(formula, c, um);
        if (!(n >= 1 / MAX_INDEX && n <= MAX_INDEX))
        {
            Fail(name, ":", block.line, ": the formula gives no positive n at ", um, " um");
        }
        curve.frequencies.push_back(LIGHT_SPEED / (um * 1e-6));
        curve.values.push_back(n);
    }
    return curve;
}

} // namespace

double
OpticalTable::Curve::At(double frequency) const
{
    const size_t i =
        std::upper_bound(frequencies.begin(), frequencies.end(), frequency) - frequencies.begin();
    if (i == 0 || i == frequencies.size())
    {
        return i == 0 ? values.front() : values.back();
    }
    const double t = (frequency - frequencies[i - 1]) / (frequencies[i] - frequencies[i - 1]);
    return values[i - 1] + t * (values[i] - values[i - 1]);
}

double
OpticalTable::Curve::GetSpacing(double fMin, double fMax) const
{
    double spacing = HUGE_VAL;
    auto row = std::upper_bound(frequencies.begin() + 1, frequencies.end(), fMin);
    for (; row != frequencies.end() && row[-1] < fMax; ++row)
    {
        spacing = std::min(spacing, row[0] - row[-1]);
    }
    return spacing;
}

double
OpticalTable::GetSpacing(double fMin, double fMax) const
{
    return std::min(m_index.GetSpacing(fMin, fMax), m_loss.GetSpacing(fMin, fMax));
}

OpticalTable
OpticalTable::FromFile(const std::string& path)
{
    return FromText(ReadFile(path, Table::MAX_BYTES), path);
}

OpticalTable
OpticalTable::FromText(std::string_view text, const std::string& name)
{
    OpticalTable table;
    table.m_name = name;
    table.m_warned = std::make_shared<std::atomic<bool>>(false);
    const std::string decoded = DecodeText(text, name);
    const std::string lower = "\n" + Lower(decoded);
    if (lower.find("type:", lower.find("\ndata:")) != std::string::npos)
    {
        table.ReadDatabaseFile(decoded);
    }
    else
    {
        table.ReadColumns(decoded);
    }
    table.SetRange();
    return table;
}

void
OpticalTable::ReadColumns(std::string_view text)
{
    // The CSV export of refractiveindex.info is two tables, "wl,n" and then "wl,k".
    const size_t second = FindLossHeader(text);
    const auto read = [this](std::string_view part, uint32_t firstLine) {
        auto table = Table::FromText(part, m_name, firstLine);
        auto frequencies = ReadFrequencies(table);
        if (!table.FindColumn({"wl"})) // the database has repeated wavelengths, from rounding
        {
            frequencies = table.SortBy(frequencies, "frequency");
        }
        return std::pair(table, frequencies);
    };
    const auto first = read(text.substr(0, second), 1);
    if (const auto roots = FindIndices(first.first)
                               ? std::nullopt
                               : FindRootsOfPermittivity(first.first, first.second))
    {
        std::vector<double> n;
        std::vector<double> kappa;
        for (const Complex& root : *roots)
        {
            n.push_back(root.real());
            kappa.push_back(-root.imag());
        }
        m_index = CheckIndex(first.first, first.second, n);
        m_loss = CheckLoss(first.first, first.second, kappa, false);
        return;
    }
    m_index = ReadIndex(first.first, first.second);
    const auto loss =
        second == std::string::npos
            ? first
            : read(text.substr(second), 1 + std::count(text.begin(), text.begin() + second, '\n'));
    std::tie(m_loss, m_lossIsAlpha) = ReadLoss(loss.first, loss.second);
}

void
OpticalTable::ReadDatabaseFile(std::string_view text)
{
    for (auto& block : FindBlocks(text, m_name))
    {
        const std::string type = block.fields["type"];
        if (type.size() == 9 && type >= "formula 1" && type <= "formula 5")
        {
            m_index = SampleFormula(block, type.back() - '0', m_name);
            continue;
        }
        const bool hasIndex = type == "tabulated nk" || type == "tabulated n";
        const bool hasLoss = type == "tabulated nk" || type == "tabulated k";
        if (!hasIndex && !hasLoss)
        {
            Fail(m_name,
                 ":",
                 block.line,
                 ": the type is '",
                 Excerpt(type),
                 "'; allowed: tabulated nk, tabulated n, tabulated k, formula 1 to 5");
        }
        const auto table =
            Table::FromText(Text("wl", hasIndex ? " n" : "", hasLoss ? " k" : "", block.rows),
                            m_name);
        const auto frequencies = ReadFrequencies(table);
        if (hasIndex)
        {
            m_index = ReadIndex(table, frequencies);
        }
        if (hasLoss)
        {
            m_loss = ReadLoss(table, frequencies).first;
        }
    }
    if (m_loss.values.empty() && !m_index.values.empty())
    {
        WarnOnce("lossless " + m_name, m_name + ": has n but no k, so it is read as lossless");
        m_loss = {{m_index.frequencies.front(), m_index.frequencies.back()}, {0, 0}};
    }
}

void
OpticalTable::SetRange()
{
    if (m_index.values.empty() || m_loss.values.empty())
    {
        Fail(m_name, ": has no refractive index n at a positive frequency");
    }
    m_minFrequency = std::max(m_index.frequencies.front(), m_loss.frequencies.front());
    m_maxFrequency = std::min(m_index.frequencies.back(), m_loss.frequencies.back());
    if (m_minFrequency > m_maxFrequency)
    {
        Fail(m_name, ": n and k have no frequency in common");
    }
    if (m_maxFrequency < LOWEST || m_minFrequency > HIGHEST)
    {
        Fail(m_name,
             ": covers ",
             FormatFrequency(m_minFrequency),
             " to ",
             FormatFrequency(m_maxFrequency),
             ", and needs data between ",
             FormatFrequency(LOWEST),
             " and ",
             FormatFrequency(HIGHEST),
             "; check the unit");
    }
}

std::complex<double>
OpticalTable::GetIndex(double frequency) const
{
    const double f = std::clamp(frequency, m_minFrequency, m_maxFrequency);
    if (std::abs(f - frequency) > 1e-9 * f && !m_warned->load() && !m_warned->exchange(true))
    {
        WarnOnce("range " + m_name,
                 Text(m_name,
                      " covers ",
                      FormatFrequency(m_minFrequency),
                      " to ",
                      FormatFrequency(m_maxFrequency),
                      "; at ",
                      FormatFrequency(frequency),
                      " n and k keep their nearest values"));
    }
    const double loss = m_loss.At(f);
    return {m_index.At(f), -(m_lossIsAlpha ? ExtinctionOf(loss, f) : loss)};
}

double
OpticalTable::GetMinFrequency() const
{
    return m_minFrequency;
}

double
OpticalTable::GetMaxFrequency() const
{
    return m_maxFrequency;
}

} // namespace ns3::thz
