// SPDX-License-Identifier: GPL-2.0-only

#ifndef THZ_MEDIUM_MIE_H
#define THZ_MEDIUM_MIE_H

#include "medium/air.h"

#include <complex>
#include <functional>

namespace ns3::thz
{

/**
 * @param x a sphere's circumference over the wavelength
 * @param index its complex index n - j kappa
 * @return its extinction cross-section over its shadow's area
 */
double MieExtinction(double x, std::complex<double> index);

/** Spheres whose diameters are log-normal. */
struct Population
{
    double concentration; //!< spheres in 1 m^3
    double diameter;      //!< the median, m
    double deviation;     //!< geometric standard deviation, 1 or more

    std::function<std::complex<double>(double)> index; //!< n - j kappa, against frequency in Hz
    ValidRange range;                                  //!< of that function
};

/** @return their extinction by Mie theory */
std::unique_ptr<Absorber> MakeMieExtinction(const Population& spheres);

/** @return their scattering alone, in the limit of small spheres */
std::unique_ptr<Absorber> MakeRayleighScattering(const Population& spheres);

} // namespace ns3::thz

#endif // THZ_MEDIUM_MIE_H
