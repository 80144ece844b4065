// SPDX-License-Identifier: GPL-2.0-only

#ifndef THZ_ANTENNA_IMPORT_PATTERN_FILE_H
#define THZ_ANTENNA_IMPORT_PATTERN_FILE_H

#include "io/table.h"

#include <map>
#include <string>
#include <string_view>
#include <vector>

namespace ns3::thz
{

/** The gains that a pattern file holds, whatever its format. Angles are in degrees. */
struct PatternFile
{
    /** What the two angles are. */
    enum Layout
    {
        POLAR,    //!< theta from the axis, and phi round it
        CUT,      //!< 0, and a signed angle round the horizontal plane
        COMPASS,  //!< elevation and azimuth
        TWO_CUTS, //!< 0 for the horizontal plane or 1 for the vertical, and the angle round it
    };

    /** One gain. */
    struct Sample
    {
        double frequency; //!< Hz, or 0 if the file states none
        double polar;     //!< the first angle
        double circular;  //!< the second
        double gainDb;    //!< dBi
        uint32_t line;    //!< in the file
    };

    /** The gains round one plane through the axis. */
    struct Cut
    {
        double frequency;                 //!< as in a Sample
        bool isVertical;                  //!< or else horizontal
        std::map<double, double> gainsDb; //!< by the angle to the left, or upwards
        uint32_t line;                    //!< where it starts
    };

    /** Make cuts the samples. One that is missing, or has one side only, is completed by symmetry.
     */
    void SetCuts(std::vector<Cut> cuts);

    /** Take the gains as relative, with their peak at 0 dB. */
    void Normalise();

    std::string name;            //!< for messages
    Layout layout{POLAR};        //!< what the angles are
    std::vector<Sample> samples; //!< in any order
    bool isRelative{false};      //!< nothing says that the gains are over isotropic
};

/** @return the pattern in a file, whose content shows its format. Throws ThzError. */
PatternFile ReadPatternFile(const std::string& path);

/** A run of lines that start with a number, and the lines of words above it. */
struct PatternSection
{
    /** @return the rest of the last line of words that starts with a keyword, in any case */
    std::optional<std::string> Find(std::string_view keyword) const;

    /** @return the number after a keyword, or the fallback if no line starts with it */
    double GetNumber(const char* keyword, double fallback, const std::string& name) const;

    /** @return the numbers, in a table with no header and at least so many columns */
    Table GetTable(const std::string& name, size_t columns) const;

    std::vector<std::string_view> words; //!< the lines of words, without blank ones
    std::string_view rows;               //!< the lines of numbers
    uint32_t line;                       //!< where those start
};

using PatternSections = std::vector<PatternSection>; //!< a whole file

/**
 * Add the gains of a table whose header names its angles and gains.
 * @param frequency of a table that states none, in Hz
 * @param isDb whether a column with no unit is known to be in dB
 */
void ReadPatternColumns(const Table& table, double frequency, bool isDb, PatternFile& file);

/**
 * @param column the first of four, with both parts of both polarisations of a far field E at 1 m
 * @param power P, that is fed to the antenna, in W
 * @return 4 pi |E|^2 / (2 Z0 P) in dBi
 */
double GetRealisedGainDb(const Table& table, size_t row, size_t column, double power);

/** @return whether a text starts like HFSS's .ffd, which has no keyword of its own */
bool IsHfssField(std::string_view text);

/** @name The reader of each format that is more than one table */
///@{
void ReadFekoPattern(const PatternSections& sections, PatternFile& file);
void ReadRemcomPattern(const PatternSections& sections, PatternFile& file);
void ReadCstSource(const PatternSections& sections, PatternFile& file);
void ReadHfssField(const PatternSections& sections, PatternFile& file);
void ReadPlanetPattern(const PatternSections& sections, PatternFile& file);
void ReadNsmaPattern(const PatternSections& sections, PatternFile& file);
///@}

} // namespace ns3::thz

#endif // THZ_ANTENNA_IMPORT_PATTERN_FILE_H
