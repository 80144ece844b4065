// SPDX-License-Identifier: GPL-2.0-only

#ifndef THZ_AIR_H
#define THZ_AIR_H

#include <map>
#include <string>
#include <vector>

namespace ns3::thz
{

constexpr double STANDARD_PRESSURE = 101325;  //!< one atmosphere, Pa
constexpr double WATER_GAS_CONSTANT = 461.52; //!< of water vapour, J/(kg K)

/** The state of a parcel of air. */
struct Air
{
    double temperature{296};            //!< K
    double pressure{STANDARD_PRESSURE}; //!< total, Pa
    double water{0};                    //!< water vapour's share of the molecules, 0 to 1
    std::map<int, double> gases;        //!< ratios in dry air that are not the usual, by molecule

    /** @return the number of molecules in 1 m^3 */
    double GetNumberDensity() const;
};

/**
 * Murphy and Koop, "Review of the vapour pressures of ice and supercooled water for atmospheric
 * applications", equation 10.
 * @return the saturation pressure over liquid water, in Pa, at a temperature in K
 */
double SaturationPressure(double temperature);

/** One cause of loss, prepared for one air. */
class Absorber
{
  public:
    virtual ~Absorber() = default;

    /**
     * Throws ThzError if a frequency is out of range.
     * @param frequencies in Hz, ascending, at least one
     * @param k where to add the power loss at each, in 1/m
     */
    virtual void Add(const std::vector<double>& frequencies, std::vector<double>& k) const = 0;

    /** @return the width in Hz of the finest feature in a range; by default that of a smooth law */
    virtual double GetResolution(double fMin, double fMax) const;
};

/**
 * Throw unless the frequencies lie in a range, give or take rounding.
 * @param frequencies in Hz, ascending
 * @param fMin the start of the range
 * @param fMax its end
 * @param owner whose range it is
 * @param advice what to do instead, or empty
 */
void RequireRange(const std::vector<double>& frequencies,
                  double fMin,
                  double fMax,
                  const std::string& owner,
                  const std::string& advice = "");

} // namespace ns3::thz

#endif // THZ_AIR_H
