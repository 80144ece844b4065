// SPDX-License-Identifier: GPL-2.0-only

#include "medium/line-spectrum.h"

#include "core/math.h"
#include "medium/molecules.h"

#include <algorithm>

namespace ns3::thz
{

namespace
{

constexpr double C2 = 1.438776877;      //!< h c / kB, cm K
constexpr double LEAST_POSITION = 1e-9; //!< 1/cm; lists hold lines at 0
constexpr double LEAST_WIDTH = 1e-8;    //!< 1/cm; and lines with no width

/** A peak under this many 1/m at 1 atm is dropped: collisions alone absorb 1e7 times more. */
constexpr double LEAST_PEAK = 1e-13;

/** @return a gas's share of all molecules */
double
GetRatio(const Air& air, int molecule)
{
    return molecule == WATER ? air.water : (1 - air.water) * air.gases.at(molecule);
}

/** @return the line's strength at a temperature, in cm/molecule */
double
GetStrength(const Line& line, double temperature, double partitionRatio)
{
    if (line.energy < 0)
    {
        return line.strength;
    }
    const double nu = std::max(line.nu, LEAST_POSITION);
    return line.strength * partitionRatio *
           std::exp(-C2 * line.energy * (1 / temperature - 1 / LINE_TEMPERATURE)) *
           std::expm1(-C2 * nu / temperature) / std::expm1(-C2 * nu / LINE_TEMPERATURE);
}

} // namespace

double
RadiationTerm(double nu, double temperature)
{
    return nu * std::tanh(C2 * nu / (2 * temperature));
}

LineProfile::LineProfile(const Line& line, const Air& air, double partitionRatio)
{
    const double atmospheres = air.pressure / STANDARD_PRESSURE;
    const double ratio = GetRatio(air, line.molecule);
    centre = std::max(std::abs(line.nu + atmospheres * line.deltaAir), LEAST_POSITION);
    width = atmospheres * ((1 - ratio) * line.gammaAir + ratio * line.gammaSelf) *
            std::pow(LINE_TEMPERATURE / air.temperature, line.nAir);
    width = std::max(width, LEAST_WIDTH);

    // Molecules in 1 cm^3 give k in 1/cm.
    const double area = 100 * 1e-6 * air.GetNumberDensity() * ratio *
                        GetStrength(line, air.temperature, partitionRatio) / PI;
    peak = area / width;
    if (line.IsMixed())
    {
        const auto& [y0, y1, yx, g0, g1, gx, d0, d1, dx, tc] = line.mixing;
        const double u = tc / air.temperature;
        const double p = air.pressure / 100;
        centre += p * p * (d0 + d1 * (u - 1)) * std::pow(u, dx) * 1e9 / HZ_PER_WAVENUMBER;
        centre = std::max(centre, LEAST_POSITION);
        const double scale = area / Square(centre);
        shape = MIXED;
        weight = scale * width * (1 + p * p * (g0 + g1 * (u - 1)) * std::pow(u, gx));
        skew = scale * p * (y0 + y1 * (u - 1)) * std::pow(u, yx);
    }
    else if (line.molecule == WATER)
    {
        shape = CUT_OFF;
        weight = area * width / RadiationTerm(centre, air.temperature);
    }
    else
    {
        shape = GROSS;
        weight = 4 * area * width;
    }
}

double
LineProfile::At(double nu, double radiation) const
{
    const double square = width * width;
    const double below = nu - centre;
    const double above = nu + centre;
    if (shape == MIXED)
    {
        return nu * nu *
               ((weight + skew * below) / (below * below + square) +
                (weight - skew * above) / (above * above + square));
    }
    if (shape == GROSS)
    {
        return nu * nu * weight / (Square(below * above) + 4 * nu * nu * square);
    }
    const auto wing = [&](double d) {
        return std::max(0.0, 1 / (d * d + square) - 1 / (Square(WATER_CUT_OFF) + square));
    };
    return radiation * weight * (wing(below) + wing(above));
}

LineSpectrum::LineSpectrum(const std::vector<Line>& lines,
                           const PartitionSums& sums,
                           const Air& air)
    : m_temperature(air.temperature)
{
    const double leastPeak = LEAST_PEAK * Square(air.pressure / STANDARD_PRESSURE);
    std::map<PartitionSums::Species, double> ratios;
    for (const Line& line : lines)
    {
        if (GetRatio(air, line.molecule) == 0)
        {
            continue;
        }
        const auto [ratio, isNew] = ratios.try_emplace({line.molecule, line.isotopologue});
        if (isNew)
        {
            ratio->second = sums.GetRatio(ratio->first, air.temperature);
        }
        const LineProfile profile(line, air, ratio->second);
        // A line that is wider than its position is strongest away from its centre.
        if (profile.peak > leastPeak || profile.shape == LineProfile::MIXED ||
            (profile.shape == LineProfile::CUT_OFF && profile.centre < profile.width))
        {
            m_profiles.push_back(profile);
        }
    }
    std::stable_sort(m_profiles.begin(), m_profiles.end(), [](const auto& a, const auto& b) {
        return a.centre < b.centre;
    });
    for (const LineProfile& profile : m_profiles)
    {
        if (profile.shape == LineProfile::MIXED)
        {
            m_mixed.push_back(profile);
            continue;
        }
        Group& group = profile.shape == LineProfile::CUT_OFF ? m_water : m_dry;
        group.centre.push_back(profile.centre);
        group.weight.push_back(profile.weight);
        group.square.push_back(Square(profile.width));
    }
}

LineArrays
LineSpectrum::Group::Between(double low, double high) const
{
    const auto first = std::upper_bound(centre.begin(), centre.end(), low);
    const size_t start = first - centre.begin();
    const size_t count = std::lower_bound(first, centre.end(), high) - first;
    return {centre.data() + start, weight.data() + start, square.data() + start, count};
}

double
LineSpectrum::At(double nu) const
{
    // Each water line has a mirror image at the negative of its position.
    double water = 0;
    for (double at : {nu, -nu})
    {
        if (at > -WATER_CUT_OFF)
        {
            const LineArrays near = m_water.Between(at - WATER_CUT_OFF, at + WATER_CUT_OFF);
            water += SumCutLorentzians(near, at, WATER_CUT_OFF);
        }
    }
    const LineArrays dry{m_dry.centre.data(),
                         m_dry.weight.data(),
                         m_dry.square.data(),
                         m_dry.centre.size()};
    double k = RadiationTerm(nu, m_temperature) * water + nu * nu * SumGrossShapes(dry, nu);
    for (const LineProfile& profile : m_mixed)
    {
        k += profile.At(nu, 0);
    }
    return k;
}

const std::vector<LineProfile>&
LineSpectrum::GetProfiles() const
{
    return m_profiles;
}

} // namespace ns3::thz
