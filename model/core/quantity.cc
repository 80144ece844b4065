// SPDX-License-Identifier: GPL-2.0-only

#include "core/quantity.h"

#include "core/math.h"
#include "core/text.h"

#include <algorithm>
#include <charconv>

namespace ns3::thz
{

namespace
{

/** A unit: a number in it, times the factor, plus the offset, is in the base unit. */
struct UnitRow
{
    std::string_view spellings; //!< in lower case, between blanks
    std::string_view base;      //!< the same for all units of one quantity
    double factor{1};
    double offset{0};
    bool isLevel{false}; //!< the number is first taken from dB to a ratio
};

// Letter case does not count, so there is no megawatt beside the milliwatt.
constexpr UnitRow UNITS[] = {
    {" hz ", "Hz"},
    {" khz ", "Hz", 1e3},
    {" mhz ", "Hz", 1e6},
    {" ghz ", "Hz", 1e9},
    {" thz ", "Hz", 1e12},
    {" w watt watts ", "W"},
    {" kw ", "W", 1e3},
    {" mw ", "W", 1e-3},
    {" uw \u00b5w \u03bcw ", "W", 1e-6},
    {" nw ", "W", 1e-9},
    {" pw ", "W", 1e-12},
    {" dbw ", "W", 1, 0, true},
    {" dbm ", "W", 1e-3, 0, true},
    {" m metres meters ", "m"},
    {" km ", "m", 1e3},
    {" cm ", "m", 1e-2},
    {" mm ", "m", 1e-3},
    {" um \u00b5m \u03bcm ", "m", 1e-6},
    {" nm ", "m", 1e-9},
    {" in inch inches ", "m", 0.0254},
    {" ft feet ", "m", 0.3048},
    {" s sec seconds ", "s"},
    {" min ", "s", 60},
    {" ms ", "s", 1e-3},
    {" us \u00b5s \u03bcs ", "s", 1e-6},
    {" ns ", "s", 1e-9},
    {" ps ", "s", 1e-12},
    {" k ", "K"},
    {" c degc \u00b0c ", "K", 1, 273.15},
    {" pa ", "Pa"},
    {" hpa mbar ", "Pa", 1e2},
    {" kpa ", "Pa", 1e3},
    {" bar ", "Pa", 1e5},
    {" atm ", "Pa", 101325},
    {" degrees degree deg \u00b0 ", "degrees"},
    {" rad radians ", "degrees", 180 / PI},
    {" mrad ", "degrees", 0.18 / PI},
    {" db dbi ", "dB"},
    {" dbd ", "dB", 1, 2.15},
    {" bit/s b/s bps ", "bit/s"},
    {" kbit/s kb/s kbps ", "bit/s", 1e3},
    {" mbit/s mb/s mbps ", "bit/s", 1e6},
    {" gbit/s gb/s gbps ", "bit/s", 1e9},
    {" tbit/s tb/s tbps ", "bit/s", 1e12},
    {" m/s ", "m/s"},
    {" km/h ", "m/s", 1 / 3.6},
    {" 1/m /m m-1 m^-1 ", "1/m"},
    {" 1/cm /cm cm-1 cm^-1 ", "1/m", 1e2},
    {" kg/m^3 kg/m3 ", "kg/m^3"},
    {" g/m^3 g/m3 ", "kg/m^3", 1e-3},
    {" mm/h mm/hr ", "mm/h"},
    {" % ", "%"},
    {" s/m ", "S/m"},
    {" /m^3 /m3 ", "/m^3"},
    {" /cm^3 /cm3 ", "/m^3", 1e6},
};

const UnitRow*
Find(std::string_view spelling)
{
    const std::string word = " " + Lower(spelling) + " ";
    const auto* found = std::find_if(std::begin(UNITS), std::end(UNITS), [&](const UnitRow& unit) {
        return unit.spellings.find(word) != std::string_view::npos;
    });
    return found != std::end(UNITS) && spelling.find(' ') == spelling.npos ? found : nullptr;
}

/** @return a number to 15 digits, so that 0.22 THz is the very number that 220e9 is */
std::optional<double>
Round(double number)
{
    char text[32];
    const char* end =
        std::to_chars(text, std::end(text), number, std::chars_format::scientific, 14).ptr;
    return ParseNumber({text, size_t(end - text)});
}

} // namespace

std::optional<double>
ConvertUnit(double number, std::string_view from, std::string_view to)
{
    if (Lower(from) == Lower(to))
    {
        return number;
    }
    const UnitRow* a = Find(from);
    const UnitRow* b = Find(to);
    if (!a || !b || a->base != b->base)
    {
        return std::nullopt;
    }
    const double base = (a->isLevel ? std::pow(10, number / 10) : number) * a->factor + a->offset;
    const double scaled = (base - b->offset) / b->factor;
    return Round(b->isLevel ? ToDb(scaled) : scaled);
}

std::optional<double>
ParseQuantity(std::string_view text, std::string_view unit)
{
    // The number is the longest start of the text that spells one.
    text = Trim(text);
    for (size_t size = text.size(); size > 0 && size + 16 > text.size(); --size)
    {
        if (const auto number = ParseNumber(text.substr(0, size)))
        {
            return size == text.size() ? number
                                       : ConvertUnit(*number, Trim(text.substr(size)), unit);
        }
    }
    return std::nullopt;
}

std::string
FindUnit(std::string_view help)
{
    for (std::string_view last; !help.empty();)
    {
        const std::string_view word = TakeWord(help);
        const std::string_view unit = word.substr(0, word.find_first_of(",;:.)"));
        if (Lower(last) == "in" && Find(unit))
        {
            return std::string(unit);
        }
        last = word;
    }
    return "";
}

} // namespace ns3::thz
