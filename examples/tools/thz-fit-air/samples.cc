// SPDX-License-Identifier: GPL-2.0-only

#include "core/math.h"
#include "fit-air.h"
#include "medium/molecules.h"

#include <algorithm>
#include <cmath>
#include <gsl/gsl_qrng.h>

namespace ns3::thz
{

namespace
{

constexpr double TOLERANCE = 0.029; //!< a little under the error that 99 % of a band may have
constexpr double SLOPE = 0.005;     //!< of the cost, beside its step of 1 at the tolerance

/** The weight of errors at that step. The median pays for it, and dry air has less to spare. */
constexpr double DRY_STEP = 200;
constexpr double HUMID_STEP = 700;

/** The shares of the ranges of temperature, pressure and humidity. */
using Place = std::array<double, 3>;

/** The extremes. Hot, thin air shows the most weak lines, and other ones at each humidity. */
constexpr Place EXTREMES[] = {{0, 1, 1},
                              {0, 1, 0},
                              {1, 1, 1},
                              {1, 1, 0},
                              {0, 0, 1},
                              {0, 0, 0},
                              {1, 0, 1},
                              {1, 0, 0},
                              {1, 0, 0.11},
                              {1, 0, 0.13},
                              {1, 0, 0.17},
                              {1, 0, 0.25},
                              {1, 0, 0.4}};

/** @return the extremes, and then Halton's points */
std::vector<Place>
MakePlaces(size_t count)
{
    const std::unique_ptr<gsl_qrng, decltype(&gsl_qrng_free)> halton(
        gsl_qrng_alloc(gsl_qrng_halton, 3),
        &gsl_qrng_free);
    std::vector<Place> places(std::begin(EXTREMES), std::end(EXTREMES));
    while (places.size() < count)
    {
        gsl_qrng_get(halton.get(), places.emplace_back().data());
    }
    return places;
}

Air
MakeAir(const Place& place)
{
    const auto [coldest, hottest] = FITTED_TEMPERATURES;
    const auto [thinnest, densest] = FITTED_PRESSURES;
    Air air{coldest + place[0] * (hottest - coldest),
            thinnest * std::pow(densest / thinnest, place[1]),
            0,
            GetUsualGases()};
    // A tenth of the airs are dry, and the rest lean that way, where more gases show.
    const double humidity = std::pow(std::max(0.0, place[2] - 0.1) / 0.9, 2);
    air.water = humidity * std::min(1.0, SaturationPressure(air.temperature) / air.pressure);
    return air;
}

std::vector<double>
Compute(const Absorber& gases, const Sample& sample)
{
    const double end = FITTED_FREQUENCIES[1] / HZ_PER_WAVENUMBER;
    std::vector<double> k(static_cast<size_t>((end - sample.start) / sample.step) + 1);
    for (size_t i = 0; i < k.size(); ++i)
    {
        k[i] = std::max(gases.At(sample.GetPosition(i) * HZ_PER_WAVENUMBER), 1e-30);
    }
    return k;
}

} // namespace

double
Sample::GetError(double share) const
{
    std::vector<double> errors(truth.size());
    for (size_t i = 0; i < errors.size(); ++i)
    {
        errors[i] = std::abs(GetResidual(i));
    }
    const auto place = errors.begin() + static_cast<long>(share * (errors.size() - 1));
    std::nth_element(errors.begin(), place, errors.end());
    return *place;
}

double
Sample::GetCost(double residual) const
{
    const double z = Square(residual / TOLERANCE);
    const double power = Square(Square(z));
    return emphasis * power / (1 + power) + SLOPE * z / std::sqrt(1 + z);
}

double
Sample::GetWeight(size_t point) const
{
    // Small errors count for more in dense air, where most links are.
    const double z = Square(GetResidual(point) / TOLERANCE);
    const double edge = z * z * z / Square(1 + Square(Square(z)));
    const double step = air.water == 0 ? DRY_STEP : HUMID_STEP;
    return std::sqrt(air.pressure / 10e3 / std::sqrt(1 + z) + step * emphasis * edge);
}

void
Emphasize(std::vector<Sample>& samples)
{
    double most = 0;
    for (Sample& sample : samples)
    {
        // Dry air's errors crowd below 2 THz, where most links are, so it is held to less.
        const double error = sample.GetError(0.99) * (sample.air.water == 0 ? 1.1 : 1);
        sample.emphasis *= Square(error) + 1e-20;
        most = std::max(most, sample.emphasis);
    }
    for (Sample& sample : samples)
    {
        sample.emphasis = std::max(sample.emphasis / most, 0.02);
    }
}

std::vector<Sample>
MakeSamples(const Spectroscopy& full, size_t first, size_t count)
{
    const std::vector<Place> places = MakePlaces(first + count);
    std::vector<Sample> samples(count);
    for (size_t i = 0; i < count; ++i)
    {
        Sample& sample = samples[i];
        sample.air = MakeAir(places[first + i]);
        // A third of a typical line's half width. Each air has its grid shifted by another amount.
        sample.step = 0.025 * (1 + 4 * sample.air.water) * sample.air.pressure / STANDARD_PRESSURE;
        sample.start = FITTED_FREQUENCIES[0] / HZ_PER_WAVENUMBER +
                       sample.step * std::fmod(0.618034 * (first + i), 1);
        const auto gases = MakeLineByLineGases(full, sample.air);
        gases->Check(FITTED_FREQUENCIES[0], FITTED_FREQUENCIES[1]);
        sample.truth = Compute(*gases, sample);
    }
    return samples;
}

void
Evaluate(const Spectroscopy& model, std::vector<Sample>& samples)
{
    for (Sample& sample : samples)
    {
        sample.fitted = Compute(*MakeLineByLineGases(model, sample.air), sample);
    }
}

} // namespace ns3::thz
