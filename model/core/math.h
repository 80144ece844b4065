// SPDX-License-Identifier: GPL-2.0-only

#ifndef THZ_CORE_MATH_H
#define THZ_CORE_MATH_H

#include "ns3/vector.h"

#include <cmath>
#include <complex>

namespace ns3::thz
{

using Complex = std::complex<double>; //!< fields vary as exp(+j omega t)

constexpr double PI = 3.14159265358979323846;     //!< pi
constexpr double LIGHT_SPEED = 299792458.0;       //!< in vacuum, m/s
constexpr double PLANCK = 6.62607015e-34;         //!< J s
constexpr double BOLTZMANN = 1.380649e-23;        //!< J/K
constexpr double DB_PER_E = 4.342944819032518277; //!< dB in a power ratio of e

/** @return x squared */
constexpr double
Square(double x)
{
    return x * x;
}

/** @return 0 up to x = 0, 1 from x = 1, and a smooth rise between */
constexpr double
Rise(double x)
{
    const double t = x < 0 ? 0 : (x > 1 ? 1 : x);
    return t * t * (3 - 2 * t);
}

/** @return a power ratio in dB */
inline double
ToDb(double ratio)
{
    return 10 * std::log10(ratio);
}

/** @return the power ratio of a level in dB */
inline double
FromDb(double db)
{
    return std::exp(db / DB_PER_E);
}

/** @return Friis's factor on the field over a length; it is 1 nearer than wavelength / 4 pi */
inline double
GetFriisField(double length, double wavelength)
{
    return 4 * PI * length > wavelength ? wavelength / (4 * PI * length) : 1;
}

/** A point or direction. Unlike ns3::Vector, its arithmetic is complete and inline. */
struct Vec3
{
    double x{0}; //!< x
    double y{0}; //!< y
    double z{0}; //!< z, up
};

/** @name Vector algebra */
///@{
inline Vec3
ToVec3(const Vector& v)
{
    return {v.x, v.y, v.z};
}

inline Vector
ToVector(const Vec3& v)
{
    return {v.x, v.y, v.z};
}

inline Vec3
operator+(const Vec3& a, const Vec3& b)
{
    return {a.x + b.x, a.y + b.y, a.z + b.z};
}

inline Vec3
operator-(const Vec3& a, const Vec3& b)
{
    return {a.x - b.x, a.y - b.y, a.z - b.z};
}

inline Vec3
operator-(const Vec3& a)
{
    return {-a.x, -a.y, -a.z};
}

inline Vec3
operator*(double s, const Vec3& a)
{
    return {s * a.x, s * a.y, s * a.z};
}

inline bool
operator==(const Vec3& a, const Vec3& b)
{
    return a.x == b.x && a.y == b.y && a.z == b.z;
}

inline bool
operator!=(const Vec3& a, const Vec3& b)
{
    return !(a == b);
}

inline double
Dot(const Vec3& a, const Vec3& b)
{
    return a.x * b.x + a.y * b.y + a.z * b.z;
}

inline Vec3
Cross(const Vec3& a, const Vec3& b)
{
    return {a.y * b.z - a.z * b.y, a.z * b.x - a.x * b.z, a.x * b.y - a.y * b.x};
}

inline double
Length(const Vec3& a)
{
    return std::sqrt(Dot(a, a));
}

///@}

/** @return v scaled to length 1, or the fallback if v is too short to have a direction */
inline Vec3
Unit(const Vec3& v, const Vec3& fallback = {1, 0, 0})
{
    const double square = Dot(v, v);
    return square > 1e-28 ? (1 / std::sqrt(square)) * v : fallback;
}

/** @return a unit vector across the unit vector d: the one nearest to up, or x if d is vertical */
inline Vec3
Across(const Vec3& d)
{
    return Unit({-d.z * d.x, -d.z * d.y, d.x * d.x + d.y * d.y});
}

/** @return the direction d mirrored in a plane with the unit normal n */
inline Vec3
Mirror(const Vec3& d, const Vec3& n)
{
    return d - 2 * Dot(d, n) * n;
}

/** A complex vector: the phasor of an electric field. */
struct Field
{
    Vec3 re; //!< real part
    Vec3 im; //!< imaginary part
};

/** @return the field's component along a real vector */
inline Complex
Dot(const Field& e, const Vec3& v)
{
    return {Dot(e.re, v), Dot(e.im, v)};
}

} // namespace ns3::thz

#endif // THZ_CORE_MATH_H
