// SPDX-License-Identifier: GPL-2.0-only

#ifndef THZ_DIFFUSE_TAP_H
#define THZ_DIFFUSE_TAP_H

#include "field/carriers.h"

namespace ns3::thz
{

constexpr int DIFFUSE_NODES = 3; //!< the number of carriers at which diffuse power is sampled

/** The x at which diffuse power is sampled: Chebyshev's nodes, the middle one first. */
constexpr Lanes DIFFUSE_X{0, -0.8660254037844386, 0.8660254037844386};

using Powers = std::array<double, DIFFUSE_NODES>; //!< one value for each of those carriers

/** @name Carrier by carrier */
///@{
THZ_INLINE Powers
operator+(const Powers& a, const Powers& b)
{
    return {a[0] + b[0], a[1] + b[1], a[2] + b[2]};
}

THZ_INLINE Powers
operator*(const Powers& a, const Powers& b)
{
    return {a[0] * b[0], a[1] * b[1], a[2] * b[2]};
}

THZ_INLINE Powers
operator*(double s, const Powers& a)
{
    return {s * a[0], s * a[1], s * a[2]};
}

///@}

/** Powers of several lengths, added up. */
struct PowerSum
{
    /** Add power that has come a length in m. */
    THZ_INLINE void Add(const Powers& more, double length)
    {
        power = power + more;
        moment += (more[0] + more[1] + more[2]) * length;
    }

    /** @return whether there is too little power for a tap */
    bool IsEmpty() const
    {
        return power[0] + power[1] + power[2] < 1e-280;
    }

    /** @return the mean length, by power */
    double GetLength() const
    {
        return moment / (power[0] + power[1] + power[2]);
    }

    Powers power{};   //!< the sum
    double moment{0}; //!< the sum over carriers of power times length
};

/** Diffuse power of about one delay. With x running over a span, it is exp(GetLevel(x) - k length).
 */
struct DiffuseTap
{
    double c[DIFFUSE_NODES]; //!< the coefficients of the level, the constant first
    double length;           //!< m

    /** Fit the coefficients to powers at DIFFUSE_X, of which at least one is positive. */
    DiffuseTap(const Powers& power, double pathLength);

    /** @return the logarithm of the power, without the medium's absorption */
    THZ_INLINE double GetLevel(double x) const
    {
        return c[0] + x * (c[1] + x * c[2]);
    }
};

} // namespace ns3::thz

#endif // THZ_DIFFUSE_TAP_H
