// SPDX-License-Identifier: GPL-2.0-only

#ifndef THZ_CORE_CHEBYSHEV_H
#define THZ_CORE_CHEBYSHEV_H

#include "core/math.h"

#include <vector>

namespace ns3::thz
{

/** Interpolates a wave at many points from its values at as few of Chebyshev's nodes as it allows.
 */
struct Interpolation
{
    /**
     * @param points rising
     * @param wavenumber the fastest that the wave turns, in rad for each unit of the points
     * @param tolerance of the result, over the wave's size
     */
    Interpolation(const std::vector<double>& points, double wavenumber, double tolerance)
    {
        // Chebyshev's terms of exp(j phase x) are under 2 (phase / 2)^n / n!
        const double half = (points.back() - points.front()) / 2;
        const double phase = wavenumber * half;
        size_t count = 1;
        for (double error = phase; error > tolerance && count < points.size();
             error *= phase / (2 * count))
        {
            ++count;
        }
        if (count == points.size())
        {
            nodes = points;
            return;
        }
        for (size_t p = 0; p < count; ++p)
        {
            nodes.push_back(points.front() + half * (1 - std::cos(PI * (p + 0.5) / count)));
        }
        for (const double point : points)
        {
            for (const double& node : nodes)
            {
                double share = 1;
                for (const double& other : nodes)
                {
                    share *= &other == &node ? 1 : (point - other) / (node - other);
                }
                shares.push_back(share);
            }
        }
    }

    /** @return how much a point takes from a node */
    double GetShare(size_t point, size_t node) const
    {
        return shares.empty() ? point == node : shares[point * nodes.size() + node];
    }

    std::vector<double> nodes; //!< where the wave is needed
    std::vector<double>
        shares; //!< Lagrange's, for each point and node; empty if each point is a node
};

} // namespace ns3::thz

#endif // THZ_CORE_CHEBYSHEV_H
