// SPDX-License-Identifier: GPL-2.0-only

#ifndef THZ_MEDIUM_AIR_H
#define THZ_MEDIUM_AIR_H

#include <map>
#include <memory>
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
    std::map<int, double> gases;        //!< the ratios in dry air, by HITRAN's molecule number

    /** @return the number of molecules in 1 m^3 */
    double GetNumberDensity() const;
};

/**
 * Murphy and Koop, "Review of the vapour pressures of ice and supercooled water for atmospheric
 * applications", equation 10.
 * @return the saturation pressure over liquid water, in Pa, at a temperature in K
 */
double SaturationPressure(double temperature);

/** @return Planck's thermal noise in W/Hz, at a frequency in Hz and a temperature in K */
double GetThermalNoise(double frequency, double temperature);

/** One cause of loss, prepared for one air. Frequencies are in Hz. */
class Absorber
{
  public:
    virtual ~Absorber() = default;

    /** Throw ThzError unless At() holds from fMin to fMax. By default it holds everywhere. */
    virtual void Check(double fMin, double fMax) const;

    /** @return the power loss in 1/m, at a frequency that Check() has passed */
    virtual double At(double frequency) const = 0;

    /** @return the width of the finest feature in a range; by default that of a smooth law */
    virtual double GetResolution(double fMin, double fMax) const;
};

/** @return a cause of loss times a factor; a null one absorbs nothing */
std::unique_ptr<Absorber> MakeScaled(std::shared_ptr<const Absorber> absorber, double factor);

/** The causes of loss in one air. */
using Absorbers = std::vector<std::unique_ptr<Absorber>>;

/** The frequencies for which a model holds. */
struct ValidRange
{
    double fMin;        //!< Hz
    double fMax;        //!< Hz
    std::string owner;  //!< whose range it is
    std::string advice; //!< what to do beyond it, or empty

    /** @return whether a frequency is in the range, give or take rounding */
    bool Contains(double frequency) const;

    /** Throw ThzError unless the range contains both frequencies. */
    void Require(double low, double high) const;
};

/** A line, as far as it concerns sampling. */
struct Feature
{
    double centre; //!< Hz
    double width;  //!< half width at half maximum, Hz
};

/** @return a step in Hz that resolves the lines, and their wings, from fMin to fMax */
double Resolve(const std::vector<Feature>& lines, double fMin, double fMax);

/** @return the trimmed parts of an attribute's list that are not empty */
std::vector<std::string> SplitList(const std::string& list, char separator);

/** @return the two trimmed sides of "name=value" or "name:value"; the second may be empty */
std::pair<std::string, std::string> SplitSetting(const std::string& setting);

} // namespace ns3::thz

#endif // THZ_MEDIUM_AIR_H
