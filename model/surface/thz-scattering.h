// SPDX-License-Identifier: GPL-2.0-only

#ifndef THZ_SCATTERING_H
#define THZ_SCATTERING_H

#include "thz-material.h"

#include <complex>

/*
 * What one face does to a plane wave in air, by the formulas that the channel uses
 * (doc/primer.md). Frequencies are in Hz. Angles are in radians, from the face's normal.
 */

namespace ns3
{

/**
 * @ingroup terahertz-surface
 * The geometric factor F of the Kirchhoff theory.
 */
enum ThzGeometricFactor
{
    THZ_BECKMANN,         //!< the original, and the only reciprocal one
    THZ_VERNOLD_HARVEY,   //!< F^2 is the cosine of the scattering angle
    THZ_NIETO_VESPERINAS, //!< Beckmann's, with the two angles exchanged
};

/**
 * @ingroup terahertz-surface
 * The factors that a smooth face puts on the field. A metal reflects with te = -1 and tm = +1.
 */
struct ThzFaceResponse
{
    std::complex<double> reflectedTe;   //!< with a slab's echoes
    std::complex<double> reflectedTm;   //!< likewise
    std::complex<double> transmittedTe; //!< from the front to the back; 0 if opaque
    std::complex<double> transmittedTm; //!< likewise
    std::complex<double> exponentialTe; //!< the exponential approximation, without echoes
};

/**
 * @ingroup terahertz-surface
 * @param material its roughness and chirality are left out
 * @param frequency where to evaluate
 * @param angle of incidence, 0 to pi / 2
 * @return the coefficients
 */
ThzFaceResponse ThzGetFaceResponse(Ptr<const ThzMaterial> material, double frequency, double angle);

/**
 * @ingroup terahertz-surface
 * @param heightStdDev in m
 * @param frequency where to evaluate
 * @param theta1 the angle of incidence, 0 to pi / 2
 * @param theta2 the scattering angle, 0 to pi / 2
 * @return the Rayleigh roughness g; a mirror reflection keeps exp(-g) of its power
 */
double ThzGetRoughness(double heightStdDev, double frequency, double theta1, double theta2);

/**
 * @ingroup terahertz-surface
 * @param frequency where to evaluate
 * @param angle of incidence, 0 to pi / 2
 * @return the height in m under which bumps count as smooth by Rayleigh's criterion
 */
double ThzGetSmoothHeight(double frequency, double angle);

/**
 * @ingroup terahertz-surface
 * @param frequency where to evaluate
 * @param angle of incidence, 0 to pi / 2
 * @return the radius of curvature in m that bumps must far exceed for the Kirchhoff theory
 */
double ThzGetKirchhoffRadius(double frequency, double angle);

/**
 * @ingroup terahertz-surface
 * A plane wave on a rough rectangle, and the direction in which it is seen.
 */
struct ThzScatteringCase
{
    double frequency{0};                     //!< Hz
    double theta1{0};                        //!< the angle of incidence, 0 to under pi / 2
    double theta2{0};                        //!< the scattering angle, 0 to pi / 2
    double theta3{0};                        //!< the azimuth, from the specular direction
    double sideX{0};                         //!< the rectangle along the plane of incidence, m
    double sideY{0};                         //!< and across it
    ThzGeometricFactor factor{THZ_BECKMANN}; //!< whose F
    bool shortSeries{false};                 //!< use two terms only, which needs g under 1
};

/**
 * @ingroup terahertz-surface
 * Mean scattered power, over what a smooth conductor of the same size sends in the specular
 * direction.
 */
struct ThzScattering
{
    double specular; //!< the coherent part
    double diffuse;  //!< the incoherent part
};

/**
 * @ingroup terahertz-surface
 * @param material only its roughness counts; multiply by its reflectance for a dielectric
 * @param scattering the wave, the rectangle and the direction
 * @return Beckmann's mean scattering coefficient
 */
ThzScattering ThzGetScattering(Ptr<const ThzMaterial> material,
                               const ThzScatteringCase& scattering);

} // namespace ns3

#endif // THZ_SCATTERING_H
