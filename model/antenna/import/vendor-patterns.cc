// SPDX-License-Identifier: GPL-2.0-only

#include "antenna/import/pattern-file.h"
#include "core/math.h"
#include "core/quantity.h"
#include "core/text.h"
#include "io/table-layout.h"

#include <algorithm>

namespace ns3::thz
{

namespace
{

/** @return a quantity with a decimal point or comma, in a unit; a bare number is in another */
double
ReadQuantity(std::string text, const char* bare, const char* unit, const std::string& what)
{
    std::replace(text.begin(), text.end(), ',', '.');
    const auto number = ParseQuantity(text, bare);
    const auto converted = number ? ConvertUnit(*number, bare, unit) : number;
    if (!converted)
    {
        Fail(what, " is '", Excerpt(text), "'; allowed: a number of ", bare);
    }
    return *converted;
}

/** Add rows of an angle and a value to a cut, whose angles grow the same way or the other. */
void
AddRows(const Table& table, double sense, PatternFile::Cut& cut)
{
    for (size_t row = 0; row < table.GetRowCount(); ++row)
    {
        const double angle = table.GetNumber(row, 0);
        if (std::abs(angle) > 360)
        {
            table.FailAt(row, "an angle is ", angle, "; allowed: -360 to 360 degrees");
        }
        // An envelope lists an angle twice where it steps.
        const double step = cut.gainsDb.count(sense * angle) > 0 ? 1e-3 : 0;
        cut.gainsDb.emplace(sense * (angle + step), table.GetNumber(row, 1));
    }
}

/** Throw if a cut lacks more rows than the one that closes the circle. */
void
CheckCount(const PatternFile::Cut& cut, double promised, const std::string& name)
{
    if (cut.gainsDb.empty() || cut.gainsDb.size() + 1 < promised)
    {
        Fail(name,
             ":",
             cut.line,
             ": this cut is cut off after ",
             cut.gainsDb.size(),
             " of ",
             promised,
             " rows");
    }
}

/** Change values in a file's own terms to dBi. */
template <typename ToDbi>
void
Convert(PatternFile::Cut& cut, const ToDbi& toDbi)
{
    for (auto& [angle, value] : cut.gainsDb)
    {
        value = std::max(toDbi(value), -1e3);
    }
}

/** The keywords of an NSMA file that hold for a cut. Each holds until it is given again. */
using Fields = std::map<std::string, std::string>;

PatternFile::Cut
ReadNsmaCut(const PatternSection& section, Fields& fields, const std::string& name)
{
    const std::string place = Text(name, ":", section.line, ": above this line, ");
    const std::string plane = fields["patcut"];
    const bool isVertical = plane == "v" || plane == "el";
    if (!isVertical && plane != "h" && plane != "az")
    {
        Fail(place, "PATCUT is '", Excerpt(plane), "'; allowed: H, V, AZ, EL");
    }
    const std::string units = fields["gunits"];
    const std::string peakUnit = units.substr(0, units.find('/'));
    const std::string rowUnit = units.substr(units.find('/') + 1);
    const bool isRelative = rowUnit == "dbr" || rowUnit == "lin";
    if ((peakUnit != "dbi" && peakUnit != "dbd") ||
        (!isRelative && rowUnit != "dbi" && rowUnit != "dbd"))
    {
        Fail(place,
             "GUNITS is '",
             Excerpt(units),
             "'; allowed: DBI or DBD, and after a slash DBI, DBD, DBR or LIN");
    }
    const double offsetDb =
        isRelative ? ReadQuantity(fields["mdgain"], peakUnit.c_str(), "dBi", place + "MDGAIN")
                   : ReadQuantity("0", rowUnit.c_str(), "dBi", place);
    const std::string frequency = fields["patfre"];
    PatternFile::Cut cut{frequency.empty() ? 0
                                           : ReadQuantity(frequency, "MHz", "Hz", place + "PATFRE"),
                         isVertical,
                         {},
                         section.line};
    AddRows(section.GetTable(name, 2), isVertical ? 1 : -1, cut);
    CheckCount(cut, ParseNumber(fields["nupoin"]).value_or(0), name);
    // LIN is the field over its peak.
    Convert(cut, [&](double value) {
        return offsetDb + (rowUnit == "lin" ? ToDb(Square(value)) : value);
    });
    return cut;
}

} // namespace

/**
 * MSI Planet: GAIN, in dBd unless it says dBi, then each cut's loss from that peak. Angles grow
 * clockwise as seen from above, and downwards.
 */
void
ReadPlanetPattern(const PatternSections& sections, PatternFile& file)
{
    std::optional<std::string> gain;
    std::vector<PatternFile::Cut> cuts;
    std::vector<double> counts;
    for (const PatternSection& section : sections)
    {
        gain = gain ? gain : section.Find("gain");
        for (const char* keyword : {"horizontal", "vertical"})
        {
            if (const auto count = section.Find(keyword))
            {
                cuts.push_back({0, keyword[0] == 'v', {}, section.line});
                counts.push_back(ParseNumber(*count).value_or(0));
            }
        }
        // Above the cuts, a line that starts with a number is the antenna's name.
        if (!cuts.empty() && !section.rows.empty())
        {
            AddRows(section.GetTable(file.name, 2), -1, cuts.back());
        }
    }
    if (!gain || cuts.size() != 2)
    {
        Fail(file.name, ": cut off, or damaged: an MSI file needs GAIN, HORIZONTAL and VERTICAL");
    }
    const double peakDb = ReadQuantity(*gain, "dBd", "dBi", file.name + ": GAIN");
    for (size_t i = 0; i < cuts.size(); ++i)
    {
        CheckCount(cuts[i], counts[i], file.name);
        // Some vendors write each loss with a minus sign.
        const auto& rows = cuts[i].gainsDb;
        const bool isLoss =
            std::any_of(rows.begin(), rows.end(), [](auto& row) { return row.second > 0; });
        Convert(cuts[i], [&](double value) { return isLoss ? peakDb - value : peakDb + value; });
    }
    file.SetCuts(cuts);
}

/** NSMA WG16.99.050 and TIA/EIA-804: azimuth grows clockwise as seen from above, elevation upwards.
 */
void
ReadNsmaPattern(const PatternSections& sections, PatternFile& file)
{
    Fields fields;
    std::map<std::string, std::vector<PatternFile::Cut>> ports; //!< the co-polar cuts of each
    size_t count = 0;
    for (const PatternSection& section : sections)
    {
        for (const char* keyword :
             {"gunits", "mdgain", "patfre", "numcut", "patcut", "polari", "nupoin"})
        {
            fields[keyword] = section.Find(keyword).value_or(fields[keyword]);
        }
        if (section.rows.empty())
        {
            continue;
        }
        ++count;
        const std::string polarisations = fields["polari"];
        const std::string port = polarisations.substr(0, polarisations.find('/'));
        if (port == polarisations.substr(polarisations.find('/') + 1))
        {
            ports[port].push_back(ReadNsmaCut(section, fields, file.name));
        }
    }
    if (count < ParseNumber(fields["numcut"]).value_or(0) || ports.empty())
    {
        Fail(file.name, ": cut off, or damaged: it has fewer cuts than NUMCUT, or no co-polar one");
    }
    const auto& [port, cuts] = ports.count("v") > 0 ? *ports.find("v") : *ports.begin();
    if (cuts.size() < count)
    {
        WarnOnce("ports of " + file.name,
                 Text(file.name,
                      ": of its ",
                      count,
                      " cuts, only the co-polar ones of the port '",
                      Excerpt(port),
                      "' are used"));
    }
    file.SetCuts(cuts);
}

} // namespace ns3::thz
