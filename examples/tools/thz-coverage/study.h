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
    double maxLoss{180};          //!< of the links that are fitted, dB

    uint32_t place{0}; //!< how many access points to choose
    size_t fixed{0};   //!< the first so many stay; the rest are candidates until the choice is made
    std::string candidates{"ceiling"}; //!< or "walls", or a file
    std::optional<double> spacing;     //!< between candidates, m
    std::optional<double> mountHeight; //!< z of those on walls
    double maxOutage{0.05};            //!< the share of trials that a covered cell may lose

    bool Fits() const; //!< @return whether the output is a fit, and not a map
};

/** A finished map. */
struct Results
{
    std::vector<MapCell> cells; //!< in the grid's order
    std::vector<Vector> places; //!< where each one's receiver is
    std::vector<bool> floor;    //!< whether each counts as floor
    std::vector<MapLink> links; //!< from each access point to each cell of the floor, for fits
    std::vector<Placement> placements; //!< of 1, 2, ... access points
    size_t candidates{0};              //!< that they were chosen among
};

/** @return places for access points, on the ceiling or on the walls. Throws ThzError if none. */
std::vector<Vector> FindCandidates(const Study& study);

/** @return the access points as CSV that --apFile reads */
std::string TabulateAccessPoints(const Study& study);

/** @return the fits of path loss, or the chance of a direct path, as CSV */
std::string TabulateFits(const Study& study, const Results& results);

/** Draw both in the study's file. */
void DrawFits(const Study& study, const Results& results);

/** @return the cells as CSV */
std::string Tabulate(const Study& study, const Results& results);

/** Print the floor's statistics for people. */
void PrintSummary(std::ostream& out, const Study& study, const Results& results);

/** Draw the maps in the study's file. */
void Draw(const Study& study, const Results& results);

} // namespace ns3::thz::tool

#endif // THZ_COVERAGE_STUDY_H
