// SPDX-License-Identifier: GPL-2.0-only

#ifndef THZ_DIFFUSE_TAP_H
#define THZ_DIFFUSE_TAP_H

#include "field/carriers.h"

namespace ns3::thz
{

constexpr int DIFFUSE_NODES = 3; //!< the number of carriers at which diffuse power is sampled

/** The x at which diffuse power is sampled: Chebyshev's nodes, the middle one first. */
constexpr Lanes DIFFUSE_X{0, -0.8660254037844386, 0.8660254037844386};

/** Diffuse power of about one delay. With x running over a span, it is exp(GetLevel(x) - k length).
 */
struct DiffuseTap
{
    double c[DIFFUSE_NODES]; //!< the coefficients of the level, the constant first
    double length;           //!< m

    /** Fit the coefficients to powers at DIFFUSE_X, of which at least one is positive. */
    DiffuseTap(const double* power, double pathLength);

    /** @return the logarithm of the power, without the medium's absorption */
    THZ_INLINE double GetLevel(double x) const
    {
        return c[0] + x * (c[1] + x * c[2]);
    }
};

} // namespace ns3::thz

#endif // THZ_DIFFUSE_TAP_H
