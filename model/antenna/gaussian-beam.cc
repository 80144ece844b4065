// SPDX-License-Identifier: GPL-2.0-only

#include "antenna/gaussian-beam.h"

#include <algorithm>

namespace ns3::thz
{

namespace
{

/** A beam that is exp(-14) of the floor changes no gain by a millionth. */
constexpr double NEGLIGIBLE = 14;

/** How far from the axis the outline's main beam reaches, in widths. */
constexpr double MAIN_BEAM = 5;

/** The vector D + j B from one complex source point to another, by its scalar products. */
struct Separation
{
    double dd;    //!< D . D; D runs from waist to waist
    double bb;    //!< B . B; B sums the axes, each as long as its Rayleigh range
    double db;    //!< D . B
    double range; //!< the sum of the Rayleigh ranges: the most that |B| can be
    bool facing;  //!< whether B leads along the path, which selects the root R
};

/**
 * Green's function |exp(-j k R) / R|^2 at the complex distance R, over exp(2 k range). For |R|^2
 * stands its value on the axis: the same within the beam, and with no singular ring outside it.
 * @return that value in 1/m^2, or 0 if its exponent is under -depth
 */
inline double
GetGreen(const Separation& s, double wavenumber, double depth)
{
    // R^2 = real + 2 j db. Whether Im R reaches a bound needs no root.
    const double real = s.dd - s.bb;
    const double least = s.range - depth / (2 * wavenumber);
    if (least > 0 && (!s.facing || Square(s.db) < Square(least) * (Square(least) + real)))
    {
        return 0;
    }
    const double larger =
        std::sqrt((std::sqrt(Square(real) + 4 * Square(s.db)) + std::abs(real)) / 2);
    const double imaginary = real > 0 ? std::abs(s.db) / larger : larger;
    const double exponent = 2 * wavenumber * ((s.facing ? imaginary : -imaginary) - s.range);
    return std::exp(std::min(exponent, 0.0)) / (s.dd + Square(s.range));
}

/** @return the beam's part of the gain towards a point, over the distance squared */
inline double
GetIntensity(const GaussianBeam& beam, double cosine, double distance)
{
    const double along = distance * cosine - beam.waistAhead;
    const double acrossSquared = Square(distance) * std::max(0.0, 1 - Square(cosine));
    const Separation separation{Square(along) + acrossSquared,
                                Square(beam.rayleigh),
                                along * beam.rayleigh,
                                beam.rayleigh,
                                cosine >= 0};
    return beam.peak * GetGreen(separation, beam.wavenumber, beam.depth);
}

} // namespace

double
GetDirectivity(double sharpness)
{
    if (sharpness > 20)
    {
        return 2 * sharpness;
    }
    return sharpness > 0 ? -2 * sharpness / std::expm1(-2 * sharpness) : 1;
}

GaussianBeam::GaussianBeam(double wavelength,
                           double range,
                           double ahead,
                           double beamShare,
                           double floorShare)
    : wavenumber(2 * PI / wavelength),
      rayleigh(range),
      waistAhead(ahead),
      peak(beamShare * GetDirectivity(2 * wavenumber * range)),
      floor(std::max(floorShare, LEAST_GAIN))
{
    const double focusing = range > 0 ? 1 + Square(ahead / range) : 1;
    depth = NEGLIGIBLE + std::log(1 + peak * focusing / floor);
}

double
GaussianBeam::GetBackground(double cosine, double distance) const
{
    if (!sideLobes)
    {
        return floor;
    }
    const double spread = Square(distance - waistAhead) + Square(rayleigh);
    const double formed = Square(distance) < spread ? Square(distance) / spread : 1;
    const double fall = 2 * wavenumber * rayleigh * (1 - std::min(cosine, 1.0));
    return floor + sideLobes.GetGain(cosine, fall, formed);
}

double
GaussianBeam::GetFarGain(double cosine) const
{
    const double fall = 2 * wavenumber * rayleigh * (1 - std::min(cosine, 1.0));
    return GetBackground(cosine, FAR) + (fall < depth ? peak * std::exp(-fall) : 0);
}

double
GaussianBeam::GetGain(double cosine, double distance) const
{
    if (distance == FAR)
    {
        return GetFarGain(cosine);
    }
    return GetBackground(cosine, distance) +
           Square(distance) * GetIntensity(*this, cosine, distance);
}

BeamShape
GaussianBeam::GetShape(double distance) const
{
    const double spread =
        distance == FAR ? 1 : std::hypot(distance - waistAhead, rayleigh) / distance;
    const double width = spread / std::sqrt(wavenumber * rayleigh);
    if (!(width < 1))
    {
        return {0, GetGain(1, distance)};
    }
    // Near a focus the beam is narrower than far away, but the side lobes stay where they were
    const double reach = MAIN_BEAM * width / std::min(spread, 1.0);
    return {width, GetBackground(std::max(-1.0, 1 - Square(reach) / 2), distance)};
}

double
GetOverlap(const GaussianBeam& a,
           const Vec3& axisOfA,
           const GaussianBeam& b,
           const UnfoldedPath& path)
{
    const Vec3 waists =
        path.length * path.fromA - a.waistAhead * axisOfA + b.waistAhead * path.axisOfB;
    const Vec3 axes = a.rayleigh * axisOfA - b.rayleigh * path.axisOfB;
    const Separation separation{Dot(waists, waists),
                                Dot(axes, axes),
                                Dot(waists, axes),
                                a.rayleigh + b.rayleigh,
                                Dot(axes, path.fromA) >= 0};

    // Beam to beam, each beam to the other's background, and the two backgrounds add in power.
    const double cosineA = Dot(axisOfA, path.fromA);
    const double cosineB = -Dot(path.axisOfB, path.fromA);
    const double backA = a.GetBackground(cosineA, path.length);
    const double backB = b.GetBackground(cosineB, path.length);
    const double area = 1 / Square(2 * a.wavenumber);
    const double beams = a.peak * b.peak * GetGreen(separation, a.wavenumber, a.depth + b.depth);
    const double mixed = backB * GetIntensity(a, cosineA, path.length) +
                         backA * GetIntensity(b, cosineB, path.length);
    const double backgrounds = backA * backB / std::max(Square(path.length), area);
    return std::min(1.0, area * (beams + mixed + backgrounds));
}

} // namespace ns3::thz
