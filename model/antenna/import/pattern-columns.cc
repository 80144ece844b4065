// SPDX-License-Identifier: GPL-2.0-only

#include "antenna/import/pattern-file.h"
#include "core/math.h"
#include "core/quantity.h"
#include "core/text.h"
#include "io/table-layout.h"

#include <algorithm>
#include <tuple>

namespace ns3::thz
{

namespace
{

/** What a column of levels measures, the most wanted first. */
enum Quantity
{
    GAIN,
    REALISED_GAIN,
    DIRECTIVITY,
    UNNAMED,
    POWER,
    FIELD,
};

/** A column's unit, the most wanted first. */
enum Scale
{
    DBI,
    DBD,
    DB,
    RATIO,
    UNSTATED,
    DB_OF_ANYTHING, //!< such as dBm, of which only differences count
};

/** The two polarisations that a pair of columns holds. */
enum Pair
{
    TOTAL,
    THETA_PHI,
    CO_CROSS,
    LEFT_RIGHT,
    HORIZONTAL_VERTICAL,
};

/** What a header says of its column. */
struct Column
{
    size_t index{0};
    Quantity quantity{UNNAMED};
    Scale scale{UNSTATED};
    Pair pair{TOTAL};
    bool isSecond{false}; //!< of its pair
    std::optional<double> frequency;
    std::optional<double> phi;
    std::optional<double> theta;

    bool IsRelative() const
    {
        return scale == DB_OF_ANYTHING || (quantity >= UNNAMED && scale > DBD);
    }

    auto GetRank() const
    {
        return std::tuple(IsRelative(), pair, quantity, scale);
    }
};

/** Take each setting, such as "Phi='90deg'" or "300 GHz", out of a header. */
void
TakeSettings(std::string& header, Column& column)
{
    for (size_t at = header.find('='); at != std::string::npos; at = header.find('='))
    {
        const size_t nameEnd = header.substr(0, at).find_last_not_of(' ') + 1;
        const size_t start = nameEnd == 0 ? 0 : header.find_last_of(" ,;([", nameEnd - 1) + 1;
        const size_t from = std::min(header.find_first_not_of(" '", at + 1), header.size());
        const size_t end = std::min(header.find_first_of("',;()[]", from), header.size());
        const std::string name = header.substr(start, nameEnd - start);
        const std::string value = header.substr(from, end - from);
        if (name == "phi" || name == "\u03c6" || name == "theta" || name == "\u03b8")
        {
            (name == "phi" || name == "\u03c6" ? column.phi : column.theta) =
                ParseQuantity(value, "deg");
        }
        else if (name == "freq" || name == "frequency" || name == "f")
        {
            column.frequency = ParseQuantity(value, "Hz");
        }
        header.erase(start, end + (header[end] == '\'' ? 1 : 0) - start);
    }
    const size_t hertz = header.find("hz");
    if (const size_t last = header.find_last_of("0123456789", hertz);
        hertz != std::string::npos && last != std::string::npos)
    {
        const size_t start = header.find_last_not_of("0123456789.", last) + 1;
        column.frequency = ParseQuantity(header.substr(start, hertz + 2 - start), "Hz");
        header.erase(start, column.frequency ? hertz + 2 - start : 0);
    }
}

/** @return a text with no blanks as a list of known words, the longest first; or nothing */
template <typename IsKnown>
std::optional<std::vector<std::string>>
SplitIntoWords(const std::string& text, const IsKnown& isKnown)
{
    // sizes[i] is that of a word at i after which the rest splits too, or 0.
    std::vector<size_t> sizes(text.size());
    for (size_t at = text.size(); at-- > 0;)
    {
        for (size_t end = at + 1; end <= std::min(text.size(), at + 16); ++end)
        {
            const bool restSplits = end == text.size() || sizes[end] > 0;
            sizes[at] = restSplits && isKnown(text.substr(at, end - at)) ? end - at : sizes[at];
        }
    }
    std::vector<std::string> words;
    for (size_t at = 0; at < text.size(); at += sizes[at])
    {
        if (sizes[at] == 0)
        {
            return std::nullopt;
        }
        words.push_back(text.substr(at, sizes[at]));
    }
    return words;
}

/** @return the column, if every word of its header is one that describes a level */
std::optional<Column>
Describe(const Table& table, size_t index)
{
    static const std::map<std::string, Quantity> quantities{{"gain", GAIN},
                                                            {"realizedgain", REALISED_GAIN},
                                                            {"realisedgain", REALISED_GAIN},
                                                            {"grlz", REALISED_GAIN},
                                                            {"directivity", DIRECTIVITY},
                                                            {"dir", DIRECTIVITY},
                                                            {"power", POWER},
                                                            {"level", POWER},
                                                            {"eirp", POWER},
                                                            {"pattern", POWER},
                                                            {"amplitude", FIELD},
                                                            {"amp", FIELD},
                                                            {"magnitude", FIELD},
                                                            {"s21", FIELD},
                                                            {"e", FIELD},
                                                            {"efield", FIELD},
                                                            {"retotal", FIELD}};
    static const std::map<std::string, Scale> scales{{"dbi", DBI},
                                                     {"dbic", DBI},
                                                     {"dbd", DBD},
                                                     {"db", DB},
                                                     {"db10", DB},
                                                     {"db20", DB},
                                                     {"dbr", DB},
                                                     {"linear", RATIO},
                                                     {"lin", RATIO},
                                                     {"ratio", RATIO},
                                                     {"vm", RATIO},
                                                     {"mv", RATIO},
                                                     {"v", RATIO},
                                                     {"dbm", DB_OF_ANYTHING},
                                                     {"dbvm", DB_OF_ANYTHING}};
    static const std::map<std::string, std::pair<Pair, bool>> parts{
        {"theta", {THETA_PHI, false}},
        {"phi", {THETA_PHI, true}},
        {"co", {CO_CROSS, false}},
        {"cross", {CO_CROSS, true}},
        {"xpol", {CO_CROSS, true}},
        {"lhcp", {LEFT_RIGHT, false}},
        {"rhcp", {LEFT_RIGHT, true}},
        {"horizontal", {HORIZONTAL_VERTICAL, false}},
        {"vertical", {HORIZONTAL_VERTICAL, true}},
        {"hpol", {HORIZONTAL_VERTICAL, false}},
        {"vpol", {HORIZONTAL_VERTICAL, true}},
        {"hplane", {HORIZONTAL_VERTICAL, false}},
        {"eplane", {HORIZONTAL_VERTICAL, true}}};
    static const Table::Names fillers{"total",
                                      "abs",
                                      "mag",
                                      "in",
                                      "at",
                                      "pol",
                                      "polar",
                                      "antenna",
                                      "measured",
                                      "simulated",
                                      "normalize",
                                      "normalized",
                                      "normalised",
                                      "relative"};

    Column column;
    column.index = index;
    std::string header = Lower(table.GetHeader(index).substr(0, 256));
    TakeSettings(header, column);
    const std::string key = Table::GetKey(header);
    const auto words = SplitIntoWords(key, [](const std::string& word) {
        return quantities.count(word) || scales.count(word) || parts.count(word) ||
               std::count(fillers.begin(), fillers.end(), word);
    });
    if (!words)
    {
        return std::nullopt;
    }
    for (const std::string& word : *words)
    {
        if (quantities.count(word) && column.quantity >= UNNAMED)
        {
            column.quantity = quantities.at(word);
        }
        if (scales.count(word) && (column.scale == UNSTATED || scales.at(word) < column.scale))
        {
            column.scale = scales.at(word);
        }
        if (parts.count(word))
        {
            std::tie(column.pair, column.isSecond) = parts.at(word);
        }
    }
    if (key.find("normali") != std::string::npos || key.find("relative") != std::string::npos)
    {
        column.quantity = std::max(column.quantity, POWER);
    }
    // HFSS writes a ratio as "GainTotal", and it and CST leave the brackets of its unit empty.
    header.erase(std::remove(header.begin(), header.end(), ' '), header.end());
    const bool isHfss = table.GetHeader(index).find("GainTotal") != std::string::npos ||
                        table.GetHeader(index).find("DirTotal") != std::string::npos;
    column.scale = column.scale == UNSTATED && (isHfss || header.find("[]") != std::string::npos)
                       ? RATIO
                       : column.scale;
    const bool isLevel = column.quantity != UNNAMED || column.scale <= DB || column.frequency ||
                         column.phi || column.theta || key.find("plane") != std::string::npos;
    return isLevel ? std::optional(column) : std::nullopt;
}

/** @return the columns that hold the most wanted kind of level */
std::vector<Column>
FindLevels(const Table& table)
{
    std::vector<Column> best;
    for (size_t i = 0; table.HasHeader() && i < table.GetColumnCount(); ++i)
    {
        const auto column = Describe(table, i);
        if (column && !best.empty() && column->GetRank() < best[0].GetRank())
        {
            best.clear();
        }
        if (column && (best.empty() || column->GetRank() == best[0].GetRank()))
        {
            best.push_back(*column);
        }
    }
    if (!table.HasHeader() && table.GetColumnCount() == 2)
    {
        best.push_back({1, GAIN, UNSTATED, TOTAL, false, {}, {}, {}});
    }
    if (best.empty())
    {
        table.FailMissing("of gains, such as 'gain_dbi' or 'Gain (linear)'");
    }
    if (double(best.size()) * table.GetRowCount() > Table::MAX_ROWS)
    {
        Fail(table.GetName(), ": too many gains; the limit is ", Table::MAX_ROWS);
    }
    return best;
}

/** @return whether levels with no unit are ratios, most of which lie from 0 to 1, and not dB */
bool
AreRatios(const Table& table, const Column& column, const std::vector<double>& values)
{
    const auto [least, most] = std::minmax_element(values.begin(), values.end());
    if (*least < 0 || *most == 0)
    {
        return false;
    }
    const auto isFraction = [](double value) { return value > 0 && value < 1; };
    const size_t fractions = std::count_if(values.begin(), values.end(), isFraction);
    const size_t zeros = std::count(values.begin(), values.end(), 0.0);
    const bool areRatios = fractions > 0 && 4 * (fractions + zeros) >= values.size();
    WarnOnce("unit of the gains in " + table.GetName(),
             Text(table.GetName(),
                  ": '",
                  Excerpt(table.GetHeader(column.index)),
                  "' has no unit and no negative value, and is read ",
                  areRatios ? "as a linear ratio" : "in dB",
                  "; to be sure, put (dBi) or (linear) in its header"));
    return areRatios;
}

/** @return a column in dB; its scale becomes RATIO if it is found to be so */
std::vector<double>
ReadLevels(const Table& table, Column& column, bool isDb)
{
    auto values = table.GetNumbers(column.index);
    if (column.scale == UNSTATED && !isDb && AreRatios(table, column, values))
    {
        column.scale = RATIO;
    }
    for (size_t row = 0; row < values.size(); ++row)
    {
        if (column.scale == RATIO && values[row] < 0)
        {
            table.FailAt(row,
                         "the gain is ",
                         values[row],
                         ", but its header makes it a ratio; add (dBi)");
        }
        values[row] = column.scale == RATIO ? (column.quantity == FIELD ? 2 : 1) * ToDb(values[row])
                      : column.scale == DBD ? ConvertUnit(values[row], "dBd", "dBi").value_or(NAN)
                                            : values[row];
    }
    return values;
}

/** @return a column of angles in degrees, or nothing */
std::optional<std::vector<double>>
FindAngles(const Table& table, const Table::Names& names)
{
    constexpr double RADIAN = 180 / PI;
    return table.FindQuantity(
        names,
        {{"deg", 1}, {"degree", 1}, {"degrees", 1}, {"", 1}, {"rad", RADIAN}, {"radians", RADIAN}});
}

/** Each row's two angles. One that a header gives, or that the pattern lacks, is empty. */
struct RowAngles
{
    std::vector<double> polar;
    std::vector<double> circular;
};

RowAngles
ReadAngles(const Table& table, const Column& level, PatternFile::Layout& layout)
{
    const auto azimuth = FindAngles(table, {"azimuth", "az", "azim", "azimuth angle"});
    const auto elevation = FindAngles(table, {"elevation", "el", "elev", "elevation angle"});
    if (azimuth && elevation)
    {
        layout = PatternFile::COMPASS;
        return {*elevation, *azimuth};
    }
    auto angle = table.HasHeader() ? FindAngles(table, {"theta", "angle", "theta angle"})
                                   : table.GetNumbers(0);
    const auto phi = FindAngles(table, {"phi", "phi angle"});
    layout = PatternFile::POLAR;
    if ((angle || level.theta) && (phi || level.phi))
    {
        return {angle.value_or(std::vector<double>()), phi.value_or(std::vector<double>())};
    }
    angle = angle ? angle : azimuth;
    if (!angle)
    {
        Fail(table.GetName(),
             ": a pattern needs a header with gain_dbi and its angles: angle_deg, or theta_deg "
             "and phi_deg, or azimuth_deg and elevation_deg");
    }
    const auto [least, most] = std::minmax_element(angle->begin(), angle->end());
    layout = *least <= -5e-5 || *most >= 180.00005 ? PatternFile::CUT : PatternFile::POLAR;
    return layout == PatternFile::CUT ? RowAngles{{}, *angle} : RowAngles{*angle, {}};
}

/** Add to one polarisation's levels those of the other, which is among the columns. */
void
AddOtherPolarisation(const Table& table,
                     std::vector<Column>& columns,
                     const Column& own,
                     bool isDb,
                     std::vector<double>& levels)
{
    const auto other = std::find_if(columns.begin(), columns.end(), [&own](const Column& c) {
        return c.isSecond != own.isSecond && c.frequency == own.frequency && c.phi == own.phi &&
               c.theta == own.theta;
    });
    if (other != columns.end())
    {
        const auto more = ReadLevels(table, *other, isDb);
        std::transform(levels.begin(),
                       levels.end(),
                       more.begin(),
                       levels.begin(),
                       [](double a, double b) { return ToDb(FromDb(a) + FromDb(b)); });
    }
    else if (own.pair != CO_CROSS || own.isSecond)
    {
        WarnOnce("one polarisation in " + table.GetName(),
                 Text(table.GetName(),
                      ": '",
                      Excerpt(table.GetHeader(own.index)),
                      "' is one polarisation, and is taken as the whole gain"));
    }
}

/** Make cuts of samples whose first angle is 0 for the horizontal plane and 1 for the vertical. */
void
GroupIntoCuts(PatternFile& file)
{
    std::map<std::pair<double, double>, PatternFile::Cut> cuts;
    for (const auto& [frequency, plane, angle, gainDb, line] : file.samples)
    {
        auto& cut =
            cuts.try_emplace({frequency, plane}, PatternFile::Cut{frequency, plane > 0, {}, line})
                .first->second;
        if (std::abs(angle) > 360 ||
            cut.gainsDb.try_emplace(angle, std::max(gainDb, -1e3)).first->second !=
                std::max(gainDb, -1e3))
        {
            Fail(file.name, ":", line, ": an angle is beyond 360 degrees, or has a second gain");
        }
    }
    std::vector<PatternFile::Cut> list;
    list.reserve(cuts.size());
    for (const auto& [key, cut] : cuts)
    {
        list.push_back(cut);
    }
    file.SetCuts(list);
}

} // namespace

void
ReadPatternColumns(const Table& table, double frequency, bool isDb, PatternFile& file)
{
    std::vector<Column> columns = FindLevels(table);
    const RowAngles angles = ReadAngles(table, columns[0], file.layout);
    const auto frequencies = table.FindFrequencies();
    // Against one angle, "horizontal" and "vertical" are planes; against two, polarisations.
    const bool arePlanes = columns[0].pair == HORIZONTAL_VERTICAL && !columns[0].phi &&
                           !columns[0].theta && (angles.polar.empty() || angles.circular.empty());
    const bool areParts = columns[0].pair != TOTAL && !arePlanes;
    for (Column& column : columns)
    {
        if (areParts && column.isSecond != columns[0].isSecond)
        {
            continue;
        }
        auto levels = ReadLevels(table, column, isDb);
        if (areParts)
        {
            AddOtherPolarisation(table, columns, column, isDb, levels);
        }
        for (size_t row = 0; row < levels.size(); ++row)
        {
            const double polar =
                angles.polar.empty() ? column.theta.value_or(0) : angles.polar[row];
            const double circular =
                angles.circular.empty() ? column.phi.value_or(0) : angles.circular[row];
            file.samples.push_back(
                {frequencies ? (*frequencies)[row] : column.frequency.value_or(frequency),
                 arePlanes ? column.isSecond : polar,
                 arePlanes ? polar + circular : circular,
                 levels[row],
                 uint32_t(table.GetLine(row))});
        }
    }
    if (arePlanes)
    {
        GroupIntoCuts(file);
    }
    file.isRelative = columns[0].IsRelative();
    if (file.isRelative && (columns[0].scale == RATIO || columns[0].scale == DB_OF_ANYTHING))
    {
        file.Normalise();
    }
}

} // namespace ns3::thz
