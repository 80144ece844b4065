// SPDX-License-Identifier: GPL-2.0-only

#ifndef THZ_CORE_SOLVE_H
#define THZ_CORE_SOLVE_H

#include <boost/math/tools/roots.hpp>
#include <functional>

namespace ns3::thz
{

/** Set a variable to where a function of it, which changes sign between two values, is 0. */
inline void
Solve(double& variable, double low, double high, const std::function<double()>& excess)
{
    const auto at = [&](double value) {
        variable = value;
        return excess();
    };
    variable =
        boost::math::tools::bisect(at, low, high, boost::math::tools::eps_tolerance<double>(45))
            .first;
}

} // namespace ns3::thz

#endif // THZ_CORE_SOLVE_H
