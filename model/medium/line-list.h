// SPDX-License-Identifier: GPL-2.0-only

#ifndef THZ_MEDIUM_LINE_LIST_H
#define THZ_MEDIUM_LINE_LIST_H

#include <array>
#include <string>
#include <string_view>
#include <vector>

namespace ns3::thz
{

class Table;

constexpr double HZ_PER_WAVENUMBER = 29979245800.0; //!< Hz in 1/cm
constexpr double LINE_TEMPERATURE = 296;            //!< for which lines are listed, K

/** A spectral line, in HITRAN's units at 296 K. */
struct Line
{
    int molecule{0};     //!< HITRAN's number
    int isotopologue{0}; //!< from 1, within the molecule
    double nu{0};        //!< position, 1/cm
    double strength{0};  //!< cm/molecule, with the abundance
    double gammaAir{0};  //!< half width in air, 1/cm/atm
    double gammaSelf{0}; //!< half width in the gas itself, 1/cm/atm
    double energy{0};    //!< of the lower state, 1/cm; negative if the strength is not to be scaled
    double nAir{0};      //!< the widths' exponent of temperature
    double deltaAir{0};  //!< shift, 1/cm/atm

    /** The columns of LINE_MIXING_COLUMNS; all zero for a line that is not coupled. */
    std::array<double, 10> mixing{};

    /** @return whether the line is coupled to others */
    bool IsMixed() const
    {
        return mixing.back() > 0;
    }
};

/** Line mixing: first order, second order and shift, then their reference temperature. */
constexpr std::array<std::string_view, 10> LINE_MIXING_COLUMNS =
    {"y0", "y1", "yx", "g0", "g1", "gx", "d0", "d1", "dx", "Tc"};

/** @return what is wrong with a line's numbers, or an empty string */
std::string FindFault(const Line& line);

/** @return the lines of a table with named columns */
std::vector<Line> ReadLineTable(const Table& table);

/**
 * Read HITRAN .par files, HAPI .data files and CSV lists. A line that two files hold counts once.
 * @return their lines, by position
 */
std::vector<Line> ReadLineFiles(const std::vector<std::string>& paths);

} // namespace ns3::thz

#endif // THZ_MEDIUM_LINE_LIST_H
