// SPDX-License-Identifier: GPL-2.0-only

#ifndef THZ_MEDIUM_WEATHER_H
#define THZ_MEDIUM_WEATHER_H

#include "medium/air.h"

#include <complex>

namespace ns3::thz
{

/**
 * Up to 1 THz this is the double Debye model of ITU-R P.840. From there to 2 THz, the two
 * resonances of Liebe, Hufford and Manabe, "A model for the complex permittivity of water at
 * frequencies below 1 THz", come in.
 * @return liquid water's relative permittivity eps' - j eps'', at a frequency in Hz and in K
 */
std::complex<double> GetWaterPermittivity(double frequency, double temperature);

/** Throw ThzError, naming what needs it, if water cannot be liquid at a temperature in K. */
void RequireLiquidWater(double temperature, const std::string& owner);

/** Rain loses k R^alpha dB/km at R mm/h. */
struct RainLaw
{
    double k;     //!< dB/km at 1 mm/h
    double alpha; //!< the exponent
};

/** @return the law of ITU-R P.838-3 at a frequency in Hz; the angles are as for MakeRain() */
RainLaw GetRainLaw(double frequency, double elevation, double tilt);

/**
 * @param rate in mm/h
 * @param elevation of the path, in degrees
 * @param tilt of the polarisation from the horizontal, in degrees
 * @return rain by ITU-R P.838-3, for 1-1000 GHz
 */
std::unique_ptr<Absorber> MakeRain(double rate, double elevation, double tilt);

/** @return fog by ITU-R P.840, up to 1000 GHz, from liquid water in kg/m^3 and its temperature */
std::unique_ptr<Absorber> MakeFog(double density, double temperature);

/** @return Rayleigh scattering by the air's molecules */
std::unique_ptr<Absorber> MakeMolecularScattering(const Air& air);

} // namespace ns3::thz

#endif // THZ_MEDIUM_WEATHER_H
