// SPDX-License-Identifier: GPL-2.0-only

#include "thz-scattering.h"

#include "core/message.h"
#include "surface/fresnel.h"
#include "surface/surface-laws.h"

#include <gsl/gsl_sf_trig.h>

namespace ns3
{

using namespace thz;

namespace
{

/** @return the wavenumber in vacuum, of a frequency that must be valid */
double
Wavenumber(double frequency)
{
    if (!(frequency > 0 && frequency <= 1e15))
    {
        Fail("the frequency is ", frequency, " Hz; allowed: above 0, to 1e15");
    }
    return 2 * PI * frequency / LIGHT_SPEED;
}

/** @return the cosine of an angle from the normal, which must be valid */
double
Cosine(double angle)
{
    if (!(angle >= 0 && angle <= PI / 2 + 1e-12))
    {
        Fail("an angle from the normal is ", angle, "; allowed: 0 to pi / 2 radians");
    }
    return std::max(std::cos(angle), 1e-15);
}

Complex
ToComplex(Phasor z)
{
    return {z.re, z.im};
}

} // namespace

ThzFaceResponse
ThzGetFaceResponse(Ptr<const ThzMaterial> material, double frequency, double angle)
{
    const double k = Wavenumber(frequency);
    const double cosine = Cosine(angle);
    if (material->IsAbsorber())
    {
        return {};
    }
    const Complex index = material->GetRefractiveIndex(frequency);
    const Phasor n{index.real(), index.imag()};
    const Phasor w = Refract(n, cosine);
    const TeTm r = Fresnel(n, cosine, w);
    const double thickness = material->GetThickness();
    const Phasor oneWay = thickness > 0 ? Propagate(k * thickness * w) : Phasor{0, 0};
    const Phasor echo = oneWay * oneWay;
    return {ToComplex(SlabReflection(r.te, echo)),
            ToComplex(SlabReflection(r.tm, echo)),
            ToComplex(SlabPassage(r.te, echo) * oneWay),
            ToComplex(SlabPassage(r.tm, echo) * oneWay),
            ToComplex(SurfaceLaws::Choose(true, false, THZ_BECKMANN).approximateTe(n, cosine))};
}

double
ThzGetRoughness(double heightStdDev, double frequency, double theta1, double theta2)
{
    if (!(heightStdDev >= 0 && heightStdDev <= 1))
    {
        Fail("heightStdDev is ", heightStdDev, "; allowed: 0 to 1 m");
    }
    return GetRoughness(Wavenumber(frequency), heightStdDev, Cosine(theta1) + Cosine(theta2));
}

double
ThzGetSmoothHeight(double frequency, double angle)
{
    // A bump of this height shifts the reflection by a quarter of a cycle
    return PI / (4 * Wavenumber(frequency) * Cosine(angle));
}

double
ThzGetKirchhoffRadius(double frequency, double angle)
{
    return 1 / (2 * Wavenumber(frequency) * Cosine(angle));
}

ThzScattering
ThzGetScattering(Ptr<const ThzMaterial> material, const ThzScatteringCase& scattering)
{
    const auto& [frequency, theta1, theta2, theta3, sideX, sideY, factor, isShort] = scattering;
    if (!(sideX > 0 && sideY > 0 && std::isfinite(sideX * sideY + theta3)))
    {
        Fail("a scattering rectangle needs positive sides and a finite azimuth");
    }
    const double k = Wavenumber(frequency);
    const double g = ThzGetRoughness(material->GetHeightStdDev(), frequency, theta1, theta2);
    const Vec3 to1{-std::sin(theta1), 0, Cosine(theta1)};
    const Vec3 to2{std::sin(theta2) * std::cos(theta3),
                   std::sin(theta2) * std::sin(theta3),
                   Cosine(theta2)};
    const Vec3 v = k * (to1 + to2);
    const double length = material->GetCorrelationLength();
    const double b = (v.x * v.x + v.y * v.y) * length * length / 4;
    const double mirror = gsl_sf_sinc(v.x * sideX / (2 * PI)) * gsl_sf_sinc(v.y * sideY / (2 * PI));
    const SurfaceLaws laws = SurfaceLaws::Choose(false, isShort, factor);
    const double local = Length(to1 + to2) / 2;
    double diffuse = GetSeries(g, b);
    double kept = std::exp(-g / 2);
    if (isShort) // the batches of the exact forms are less precise than the two lines above
    {
        laws.getSeries(&g, &b, 1, &diffuse);
        laws.getCoherence(&g, 1, &kept);
    }
    laws.applyObliquity(&to1.z, &to2.z, &local, 1, &diffuse);
    return {Square(mirror * kept), PI * Square(length / to1.z) / (sideX * sideY) * diffuse};
}

} // namespace ns3
