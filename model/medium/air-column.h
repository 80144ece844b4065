// SPDX-License-Identifier: GPL-2.0-only

#ifndef THZ_MEDIUM_AIR_COLUMN_H
#define THZ_MEDIUM_AIR_COLUMN_H

#include "core/math.h"
#include "medium/air-profile.h"

#include <cstdint>
#include <functional>
#include <memory>
#include <vector>

namespace ns3::thz
{

/** The cloud and the rain in a column. Altitudes are in m. */
struct Weather
{
    double cloudDensity; //!< liquid water, kg/m^3
    double cloudBase;    //!< where it starts
    double cloudTop;     //!< where it ends
    double rainRate;     //!< mm/h
    double rainHeight;   //!< where it starts to fall; NaN follows the freezing level
    double rainTilt;     //!< of the polarisation, degrees
};

/** Two ends, as far as layers can tell them apart. */
struct Slant
{
    Slant(const Vector& from, const Vector& to);

    /** @return the nearest point of a lattice, on which an optical depth changes by about 1e-4 */
    Slant Round() const;

    double low;  //!< the altitude of the lower end, m
    double rise; //!< to the other end, m
    double run;  //!< along the ground, m
    bool upward; //!< whether the first end is the lower
};

/** A length of a ray in one absorber. */
struct Stretch
{
    uint32_t absorber; //!< as AirColumn::GetAbsorber() counts them
    uint32_t level;    //!< whose temperature it has
    double length;     //!< m
};

/** A ray through a column, from the first end of a Slant. */
struct AirRay
{
    std::vector<Stretch> stretches; //!< in the order that it meets them
    bool grounded{false};           //!< it runs into the Earth
};

/**
 * Spherical shells of air round the Earth, as in ITU-R P.676, annex 1, section 2.2. Absorption is
 * linear in altitude between the levels. So is u = n r, the refractive index times the radius.
 * By Snell's law u cos(elevation) is constant along a ray, and t = u sin(elevation) then grows by
 * du/dr for each metre of it.
 */
class AirColumn
{
  public:
    /** Makes the gases of one level, given the air at the ground too. */
    using GasMaker = std::function<std::unique_ptr<Absorber>(const Air& air, const Air& ground)>;

    /** Throws ThzError if the weather does not suit the profile. */
    AirColumn(const AirProfile& profile, const Weather& weather, GasMaker makeGases);

    /**
     * @param onward whether the ray goes on past the second end, to space or to the ground
     * @return the ray that joins two ends
     */
    AirRay Trace(const Slant& slant, bool onward = false) const;

    /** @return the gases of a level, by its index, or the cloud or rain, which follow the levels */
    const Absorber& GetAbsorber(uint32_t index) const;

    /** @return the number of those */
    size_t GetAbsorberCount() const;

    /** @return a level's temperature in K; level 0 is the ground's */
    double GetTemperature(uint32_t level) const;

    /** @return the altitude of the ground, m */
    double GetGround() const;

    /** @return a step in Hz that resolves the lines up to the tropopause, and the weather */
    double GetResolution(double fMin, double fMax) const;

  private:
    /** One surface between shells. */
    struct Level
    {
        double z;     //!< altitude, m
        double u;     //!< m
        double slope; //!< du/dr in the shell above
        Air air;      //!< its state
    };

    /**
     * Follow a ray, and call visit(shell, length, ta, tb, heightAt) for each shell that it crosses.
     * @param sine of the elevation at the start
     * @return the altitude at the end
     */
    template <typename Visit>
    double March(double z, double sine, double length, const Visit& visit) const;

    /** @return the sine of the elevation at which a ray of a length reaches an altitude */
    double Aim(double from, double to, double length) const;

    Weather m_weather;                                          //!< with the rain's height known
    GasMaker m_makeGases;                                       //!< for a level that is first met
    std::vector<Level> m_levels;                                //!< rising; the first is buried
    mutable std::vector<std::unique_ptr<Absorber>> m_absorbers; //!< see GetAbsorber()
};

/** A column at some frequencies. Each absorber is sampled when a ray first meets it. */
class ColumnSpectrum
{
  public:
    /** @param frequencies in Hz, in any order */
    ColumnSpectrum(std::shared_ptr<const AirColumn> column, std::vector<double> frequencies);

    /** @return an absorber's k in 1/m. Throws ThzError if it does not cover the frequencies. */
    const std::vector<double>& GetAbsorption(uint32_t absorber);

    /** @return the integral of k along a ray */
    std::vector<double> GetDepth(const AirRay& ray);

    /**
     * @param background the temperature behind the ray's end, in K
     * @return the thermal noise that arrives at its start, in W/Hz
     */
    std::vector<double> GetEmission(const AirRay& ray, double background);

  private:
    std::shared_ptr<const AirColumn> m_column;  //!< the air
    std::vector<double> m_frequencies;          //!< Hz
    std::vector<std::vector<double>> m_k;       //!< by absorber; empty until needed
    std::vector<std::vector<double>> m_thermal; //!< by level, likewise
};

} // namespace ns3::thz

#endif // THZ_MEDIUM_AIR_COLUMN_H
