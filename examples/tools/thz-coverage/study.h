// SPDX-License-Identifier: GPL-2.0-only

#ifndef THZ_COVERAGE_STUDY_H
#define THZ_COVERAGE_STUDY_H

#include "helper/coverage-map.h"

#include <iosfwd>

namespace ns3::thz::tool
{

/** What thz-coverage was asked, with every default filled in. */
struct Study : MapOptions
{
    /**
     * Read the command line and the scene. Throws ThzError on all that can be known to be wrong.
     * @param writes whether this process writes the output files
     */
    Study(int argc, char* argv[], bool writes);

    Ptr<ThzScene> scene;          //!< for drawing; null is open space
    std::string print{"summary"}; //!< what goes to standard output
    std::string csv;              //!< a file for the cells
    std::string plot;             //!< a file for the maps
    std::string map{"all"};       //!< which map to draw
    uint32_t threads{0};          //!< 0 is one for each core
    bool progress{false};         //!< whether to show a progress line
};

/** A finished map. */
struct Results
{
    std::vector<MapCell> cells; //!< in the grid's order
    std::vector<bool> floor;    //!< whether each counts as floor
};

/** @return the cells as CSV */
std::string Tabulate(const Study& study, const Results& results);

/** Print the floor's statistics for people. */
void PrintSummary(std::ostream& out, const Study& study, const Results& results);

/** Draw the maps in the study's file. */
void Draw(const Study& study, const Results& results);

} // namespace ns3::thz::tool

#endif // THZ_COVERAGE_STUDY_H
