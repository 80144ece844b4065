// SPDX-License-Identifier: GPL-2.0-only

#ifndef THZ_MEDIUM_GASES_H
#define THZ_MEDIUM_GASES_H

#include "medium/continuum.h"
#include "medium/line-list.h"
#include "medium/partition-sums.h"

namespace ns3::thz
{

/** @name What the built-in model is fitted for */
///@{
constexpr double FITTED_FREQUENCIES[] = {0.06e12, 10e12}; //!< Hz
constexpr double FITTED_TEMPERATURES[] = {200, 330};      //!< K
constexpr double FITTED_PRESSURES[] = {10e3, 110e3};      //!< Pa

///@}

/** The files of a line-by-line calculation. An empty name stands for the module's own fit. */
struct SpectroscopyFiles
{
    std::string lines;      //!< comma-separated
    std::string continuum;  //!< of water
    std::string collisions; //!< of dry air
    std::string partition;  //!< partition sums

    /** @return a text that changes when a name changes, or a file is rewritten */
    std::string GetStamp() const;
};

/** All that a line-by-line calculation needs beside the air. */
struct Spectroscopy
{
    /** @return the effective lines and continuum of AbsorptionModel=BuiltIn */
    static const Spectroscopy& GetBuiltIn();

    /** @return what the files hold */
    static Spectroscopy Read(const SpectroscopyFiles& files);

    std::vector<Line> lines; //!< by position
    PartitionSums partition; //!< for their strengths
    ContinuumData continuum; //!< the smooth terms
};

/** Throw ThzError unless the built-in model is fitted for an air. */
void RequireFittedAir(const Air& air);

/** @return the gases by the built-in model */
std::unique_ptr<Absorber> MakeBuiltInGases(const Air& air);

/**
 * Throws ThzError if a gas has lines but no ratio, or was given a ratio but has no lines.
 * @return the gases line by line, with or without the smooth terms
 */
std::unique_ptr<Absorber> MakeLineByLineGases(const Spectroscopy& data,
                                              const Air& air,
                                              bool withContinuum = true);

} // namespace ns3::thz

#endif // THZ_MEDIUM_GASES_H
