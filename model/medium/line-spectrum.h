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

/**
 * A line in one air. Positions and widths are in 1/cm.
 *
 * Below, P is in hPa and k in 1/cm; p = P / 1013.25, c2 = 1.438777 cm K, N is the number of
 * molecules in 1 cm^3, x is water's volume ratio and v the gas's own.
 *
 *     S(T) = S Q(296)/Q(T) exp(-c2 E (1/T - 1/296)) (1 - exp(-c2 nu0/T)) / (1 - exp(-c2 nu0/296))
 *     g    = p ((1 - v) gamma_air + v gamma_self) (296/T)^n_air
 *     nc   = nu0 + p delta_air
 *
 *     CUT_OFF  k = N x S R(nu)/R(nc) (L(nu - nc) + L(nu + nc))
 *              L(d) = g/pi (1/(d^2 + g^2) - 1/(D^2 + g^2)), with D = WATER_CUT_OFF
 *     GROSS    k = N v S (4/pi) nu^2 g / ((nu^2 - nc^2)^2 + 4 nu^2 g^2)
 *     MIXED    k = N v S/pi (nu/nc)^2 (M(nu - nc) + M(-nu - nc))
 *              M(d) = (g (1 + G) + Y d) / (d^2 + g^2)
 *
 * With u = Tc/T, a coupled line has Y = P (y0 + y1 (u - 1)) u^yx and G = P^2 (g0 + g1 (u - 1))
 * u^gx, and moves by P^2 (d0 + d1 (u - 1)) u^dx GHz. A line whose peak is under 1e-13 p^2 /m is
 * dropped.
 */
struct LineProfile
{
    /** The shapes above. */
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
