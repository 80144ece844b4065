// SPDX-License-Identifier: GPL-2.0-only

#ifndef THZ_MEDIUM_LINE_SPECTRUM_H
#define THZ_MEDIUM_LINE_SPECTRUM_H

#include "medium/air.h"
#include "medium/line-kernel.h"
#include "medium/line-list.h"
#include "medium/partition-sums.h"

namespace ns3::thz
{

/** How far a water line reaches, in 1/cm. The continuum holds the rest. */
constexpr double WATER_CUT_OFF = 25.017;

/** @return R = nu tanh(c2 nu / 2T) in 1/cm, which weighs absorption against stimulated emission */
double RadiationTerm(double nu, double temperature);

/** A line in one air. Positions and widths are in 1/cm. */
struct LineProfile
{
    /** The shapes of doc/air.md. */
    enum Shape
    {
        CUT_OFF, //!< water: Van Vleck-Huber, less its value at the cut-off
        GROSS,   //!< other gases
        MIXED    //!< coupled lines: Van Vleck-Weisskopf with mixing
    };

    /**
     * @param line a line whose gas has a ratio in the air
     * @param air the air
     * @param partitionRatio Q(296 K) / Q(T) of the line's isotopologue
     */
    LineProfile(const Line& line, const Air& air, double partitionRatio);

    /** @return the absorption in 1/m at nu, given RadiationTerm() there */
    double At(double nu, double radiation) const;

    Shape shape;    //!< which formula
    double centre;  //!< with the shift
    double width;   //!< half width
    double weight;  //!< the formula's numerator
    double skew{0}; //!< for MIXED, the numerator's slope
    double peak;    //!< about the greatest absorption, 1/m
};

/** The sum of many lines in one air. */
class LineSpectrum
{
  public:
    /** Each line's gas must have a ratio in the air. */
    LineSpectrum(const std::vector<Line>& lines, const PartitionSums& sums, const Air& air);

    /** @return the absorption in 1/m at nu in 1/cm; line mixing can make it slightly negative */
    double At(double nu) const;

    /** @return the lines that were strong enough to keep, by position */
    const std::vector<LineProfile>& GetProfiles() const;

  private:
    /** Lines of one shape, laid out for the kernels. */
    struct Group
    {
        std::vector<double> centre; //!< rising
        std::vector<double> weight; //!< numerators
        std::vector<double> square; //!< half widths, squared

        /** @return the lines between two positions */
        LineArrays Between(double low, double high) const;
    };

    double m_temperature;                //!< K
    std::vector<LineProfile> m_profiles; //!< all
    Group m_water;                       //!< CUT_OFF
    Group m_dry;                         //!< GROSS
    std::vector<LineProfile> m_mixed;    //!< MIXED
};

} // namespace ns3::thz

#endif // THZ_MEDIUM_LINE_SPECTRUM_H
