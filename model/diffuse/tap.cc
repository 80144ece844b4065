// SPDX-License-Identifier: GPL-2.0-only

#include "diffuse/tap.h"

#include <algorithm>

namespace ns3::thz
{

DiffuseTap::DiffuseTap(const Powers& power, double pathLength)
    : length(pathLength)
{
    // A carrier without power, as beyond a beam's edge, would have no logarithm
    const double least = 1e-3 * std::max({power[0], power[1], power[2]});
    auto level = [&](int i) { return std::log(power[i] > 0 ? power[i] : Max(least, 1e-300)); };
    const double x = DIFFUSE_X[2];
    const double below = level(1);
    const double above = level(2);
    c[0] = level(0);
    c[1] = (above - below) / (2 * x);
    c[2] = (above + below - 2 * c[0]) / (2 * x * x);
    // A parabola through a sudden fall would overshoot
    c[2] = std::clamp(c[2], -1 - std::abs(c[1]) / 4, 1 + std::abs(c[1]) / 4);
}

} // namespace ns3::thz
