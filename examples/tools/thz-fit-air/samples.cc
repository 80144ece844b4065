// SPDX-License-Identifier: GPL-2.0-only

#include "fit-air.h"

#include "ns3/thz-molecules.h"

#include <algorithm>
#include <cmath>
#include <gsl/gsl_qrng.h>

namespace ns3::thz
{

namespace
{

/** The shares of the ranges of temperature, pressure and humidity. */
using Place = std::array<double, 3>;

/** @return the corners of the unit cube, and then Halton's points in it */
std::vector<Place>
MakePlaces(size_t count)
{
    const std::unique_ptr<gsl_qrng, decltype(&gsl_qrng_free)> halton(
        gsl_qrng_alloc(gsl_qrng_halton, 3),
        &gsl_qrng_free);
    std::vector<Place> places(count);
    for (size_t i = 0; i < count; ++i)
    {
        places[i] = {1.0 * (i >> 1 & 1), 1.0 * (~i >> 2 & 1), 1.0 * (~i & 1)};
        if (i >= 8)
        {
            gsl_qrng_get(halton.get(), places[i].data());
        }
    }
    return places;
}

Air
MakeAir(const Place& place)
{
    const auto [coldest, hottest] = FITTED_TEMPERATURES;
    const auto [thinnest, densest] = FITTED_PRESSURES;
    Air air{coldest + place[0] * (hottest - coldest),
            thinnest + place[1] * (densest - thinnest),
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

std::vector<Sample>
MakeSamples(const Spectroscopy& full, size_t first, size_t count)
{
    const std::vector<Place> places = MakePlaces(first + count);
    std::vector<Sample> samples(count);
    for (size_t i = 0; i < count; ++i)
    {
        Sample& sample = samples[i];
        sample.air = MakeAir(places[first + i]);
        // Half of a typical line's half width. Each air has its grid shifted by another amount.
        sample.step = 0.035 * (1 + 4 * sample.air.water) * sample.air.pressure / STANDARD_PRESSURE;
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
