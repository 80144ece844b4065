// SPDX-License-Identifier: GPL-2.0-only

#include "core/math.h"
#include "core/message.h"
#include "fit-air.h"

namespace ns3::thz
{

namespace
{

/** LineByLine uses these fits at any Temperature, in K. */
constexpr int COLDEST = 150;
constexpr int HOTTEST = 350;

constexpr size_t NODES = ContinuumFit::NODES;
constexpr size_t POWERS = ContinuumFit::POWERS;

/** @return the row of the derivatives by all coefficients, given those by each term's logarithm */
LeastSquares::Row
MakeRow(double nu, const std::array<double, POWERS>& powers, const ContinuumValues& slopes)
{
    const ContinuumFit::Basis basis(nu);
    LeastSquares::Row row;
    for (size_t i = 0; i < basis.weights.size(); ++i)
    {
        for (size_t term = 0; term < CONTINUUM_TERMS; ++term)
        {
            const double value = basis.weights[i] * slopes[term];
            for (size_t power = 0; power < POWERS && value != 0; ++power)
            {
                row.emplace_back(((basis.first + i) * CONTINUUM_TERMS + term) * POWERS + power,
                                 value * powers[power]);
            }
        }
    }
    return row;
}

void
AddSolution(const std::vector<double>& solution, ContinuumFit& fit)
{
    auto next = solution.begin();
    for (auto& node : fit.coefficients)
    {
        for (auto& term : node)
        {
            for (double& coefficient : term)
            {
                coefficient += *next++;
            }
        }
    }
}

} // namespace

PartitionSums
FitPartitionSums(const PartitionSums& sums)
{
    PartitionSums fitted;
    fitted.fits = sums.fits;
    for (const auto& entry : sums.tables)
    {
        LeastSquares problem(3);
        for (int temperature = COLDEST; temperature <= HOTTEST; ++temperature)
        {
            const double u = std::log(LINE_TEMPERATURE / temperature);
            problem.Add({{0, u}, {1, u * u}, {2, u * u * u}},
                        std::log(sums.GetRatio(entry.first, temperature)));
        }
        const std::vector<double> a = problem.Solve(0);
        fitted.fits[entry.first] = {a[0], a[1], a[2]};
    }
    return fitted;
}

ContinuumFit
FitContinuum(const ContinuumData& data)
{
    const double lowest = 1e9 / HZ_PER_WAVENUMBER;
    for (const ValidRange* range : {data.water ? &data.water->range : nullptr,
                                    data.collisions ? &data.collisions->range : nullptr})
    {
        if (range)
        {
            range->Require(lowest * HZ_PER_WAVENUMBER, ContinuumFit::MAX_NU * HZ_PER_WAVENUMBER);
        }
    }
    // The logarithm is linear in the coefficients, so one step from the old fit reaches the new.
    constexpr int POINTS = 10 * NODES;
    LeastSquares problem(NODES * CONTINUUM_TERMS * POWERS);
    for (int temperature = COLDEST; temperature <= HOTTEST; temperature += 5)
    {
        // The tables know no pressure, and an infinite one leaves the terms in v at zero.
        const Air air{1.0 * temperature, HUGE_VAL, 0, {}};
        const auto powers = ContinuumFit::GetPowers(air);
        const Continuum truth(data, air);
        const Continuum old({data.fit, std::nullopt, std::nullopt}, air);
        for (int i = 0; i <= POINTS; ++i)
        {
            const double position = ContinuumFit::MAX_NU * Square(1.0 * i / POINTS);
            const double nu = std::max(position, lowest);
            for (size_t term = 0; term < CONTINUUM_TERMS; ++term)
            {
                const double ratio = truth.At(nu)[term] / old.At(nu)[term];
                if (!(ratio > 0))
                {
                    Fail("the continuum tables must be positive, and are not at ",
                         FormatFrequency(nu * HZ_PER_WAVENUMBER));
                }
                ContinuumValues slopes{};
                slopes[term] = 1;
                problem.Add(MakeRow(position, powers, slopes), std::log(ratio));
            }
        }
    }
    ContinuumFit fit = data.fit;
    AddSolution(problem.Solve(1e-12), fit);
    return fit;
}

void
RefineContinuum(Spectroscopy& model, const std::vector<Sample>& samples)
{
    constexpr double SPACING = 0.03; // 1/cm; a smooth term needs no more points
    LeastSquares problem(NODES * CONTINUUM_TERMS * POWERS);
    for (const Sample& sample : samples)
    {
        const Continuum continuum(model.continuum, sample.air);
        const auto powers = ContinuumFit::GetPowers(sample.air);
        const ContinuumValues factors = GetContinuumFactors(sample.air);
        const auto stride = static_cast<size_t>(SPACING / sample.step) + 1;
        for (size_t i = 0; i < sample.truth.size(); i += stride)
        {
            const double nu = sample.GetPosition(i);
            const double weight = sample.GetWeight(i);
            ContinuumValues slopes = continuum.At(nu);
            for (size_t term = 0; term < CONTINUUM_TERMS; ++term)
            {
                slopes[term] *= weight * factors[term] / sample.truth[i];
            }
            problem.Add(MakeRow(nu, powers, slopes), weight * sample.GetResidual(i));
        }
    }
    AddSolution(problem.Solve(0.01, DAMPING), model.continuum.fit);
}

} // namespace ns3::thz
