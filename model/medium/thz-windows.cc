// SPDX-License-Identifier: GPL-2.0-only

#include "thz-windows.h"

#include "core/math.h"
#include "core/message.h"

#include <algorithm>

namespace ns3
{

namespace
{

/** Two frequencies with a window's edge between them. */
struct Bracket
{
    double inside;  //!< the one in the window
    double outside; //!< the other
};

/** Narrow all brackets together, since a medium is fastest on many frequencies at once. */
void
Bisect(const ThzMedium& medium, double maxK, std::vector<Bracket>& brackets)
{
    std::vector<double> middles(brackets.size());
    for (int halving = 0; halving < 20; ++halving)
    {
        std::transform(brackets.begin(), brackets.end(), middles.begin(), [](const Bracket& b) {
            return (b.inside + b.outside) / 2;
        });
        const std::vector<double> k = medium.GetAbsorption(middles);
        for (size_t i = 0; i < brackets.size(); ++i)
        {
            (k[i] <= maxK ? brackets[i].inside : brackets[i].outside) = middles[i];
        }
    }
}

} // namespace

std::vector<ThzWindow>
ThzGetWindows(Ptr<const ThzMedium> medium,
              double fMin,
              double fMax,
              double distance,
              double maxLossDb)
{
    if (!medium)
    {
        thz::Fail("transmission windows need a medium, not null");
    }
    if (!(fMin > 0 && fMax > fMin && std::isfinite(fMax)))
    {
        thz::Fail("fMin is ", fMin, " Hz and fMax ", fMax, " Hz; allowed: 0 < fMin < fMax");
    }
    if (!(distance >= 0 && std::isfinite(distance) && maxLossDb >= 0))
    {
        thz::Fail("distance is ", distance, " m and maxLossDb ", maxLossDb, "; allowed: 0 or more");
    }

    const double maxK = distance > 0 ? maxLossDb / (thz::DB_PER_E * distance) : HUGE_VAL;
    const auto steps = static_cast<size_t>(
        std::clamp(4 * (fMax - fMin) / medium->GetResolution(fMin, fMax), 16.0, 1e6));
    std::vector<double> grid(steps + 1, fMax);
    for (size_t i = 0; i < steps; ++i)
    {
        grid[i] = fMin + (fMax - fMin) * i / steps;
    }
    const std::vector<double> k = medium->GetAbsorption(grid);

    // Each window gives two brackets: its start, then its end.
    std::vector<Bracket> edges;
    for (size_t i = 0; i <= steps; ++i)
    {
        if (k[i] <= maxK && (i == 0 || k[i - 1] > maxK))
        {
            edges.push_back({grid[i], grid[i == 0 ? 0 : i - 1]});
        }
        if (k[i] <= maxK && (i == steps || k[i + 1] > maxK))
        {
            edges.push_back({grid[i], grid[std::min(i + 1, steps)]});
        }
    }
    Bisect(*medium, maxK, edges);

    std::vector<ThzWindow> windows;
    for (size_t i = 0; i < edges.size(); i += 2)
    {
        windows.push_back({edges[i].inside, edges[i + 1].inside});
    }
    return windows;
}

} // namespace ns3
