// SPDX-License-Identifier: GPL-2.0-only

#include "thz-impulse-response.h"

#include "core/math.h"
#include "core/message.h"

#include "ns3/thz-spectrum-propagation-loss-model.h"

#include <algorithm>
#include <gsl/gsl_fft_complex.h>

namespace ns3
{

namespace
{

using thz::Complex;
using thz::PI;

constexpr size_t MIN_TAPS = 128;
constexpr size_t MAX_TAPS = 1 << 22;
constexpr int INDEX_SAMPLES = 65;

/** The delays between which a link's energy arrives, without the ringing of absorption lines. */
struct Arrivals
{
    double first{INFINITY}; //!< at the band's centre
    double earliest{INFINITY};
    double latest{0};
    bool dispersive{false}; //!< whether the medium's index varies over the band
};

/** Transform in place, without scaling; the size is a power of two. */
void
Transform(std::vector<Complex>& values, gsl_fft_direction direction)
{
    gsl_fft_complex_radix2_transform(reinterpret_cast<double*>(values.data()),
                                     1,
                                     values.size(),
                                     direction);
}

Arrivals
FindArrivals(std::vector<ThzPath> paths,
             const ThzMedium& medium,
             double distance,
             double fMin,
             double fMax)
{
    const double centre = (fMin + fMax) / 2;
    const double index = medium.GetGroupIndex(centre);
    if (paths.empty())
    {
        paths.emplace_back().length = distance;
        paths[0].delay = distance * index / thz::LIGHT_SPEED;
    }

    // How far the group index strays from its value at the centre, for either circular wave.
    Arrivals arrivals;
    double below = 0;
    double above = 0;
    for (int i = 0; i < INDEX_SAMPLES; ++i)
    {
        const double f = fMin + (i + 0.5) * (fMax - fMin) / INDEX_SAMPLES;
        const double change = medium.GetGroupIndex(f) - index;
        const double split = std::abs(medium.GetChirality(f).real());
        below = std::min(below, change - split);
        above = std::max(above, change + split);
        arrivals.dispersive |= medium.GetRefractiveIndex(f) != medium.GetRefractiveIndex(centre);
    }
    for (const ThzPath& path : paths)
    {
        const double inVacuum = path.length / thz::LIGHT_SPEED;
        arrivals.first = std::min(arrivals.first, path.delay);
        arrivals.earliest = std::min(arrivals.earliest, path.delay + below * inVacuum);
        arrivals.latest = std::max(arrivals.latest, path.delay + above * inVacuum);
    }
    return arrivals;
}

/** @return a power of two of taps that spans twice the arrivals, and the ringing of lines */
size_t
CountTaps(const Arrivals& arrivals, double resolution, double bandwidth)
{
    const double span = arrivals.latest - arrivals.earliest;
    const double needed = 2 * span * bandwidth + MIN_TAPS / 2.0;
    if (needed > MAX_TAPS)
    {
        thz::Fail("an impulse response of paths ",
                  span,
                  " s apart over ",
                  thz::FormatFrequency(bandwidth),
                  " needs more than ",
                  MAX_TAPS,
                  " sub-bands; allowed: a band of at most ",
                  thz::FormatFrequency((MAX_TAPS - MIN_TAPS) / (2 * span)));
    }
    size_t taps = MIN_TAPS;
    while (taps < needed + 2 * bandwidth / resolution && taps < MAX_TAPS)
    {
        taps *= 2;
    }
    return taps;
}

/**
 * The phase that makes absorption causal: the Hilbert transform of the field's attenuation, by
 * folding its cepstrum. The band is mirrored at its edges, so that it repeats without a step.
 * @return a lag in rad/m for each of a power of two of evenly spaced absorption coefficients
 */
std::vector<double>
GetMinimumPhase(const std::vector<double>& absorption)
{
    const size_t n = absorption.size();
    std::vector<Complex> cepstrum(2 * n);
    for (size_t i = 0; i < n; ++i)
    {
        cepstrum[i] = cepstrum[2 * n - 1 - i] = absorption[i] / 2;
    }
    Transform(cepstrum, gsl_fft_backward);
    cepstrum[0] = 0;
    std::fill(cepstrum.begin() + n, cepstrum.end(), 0);
    Transform(cepstrum, gsl_fft_forward);

    std::vector<double> lag(n);
    for (size_t i = 0; i < n; ++i)
    {
        lag[i] = cepstrum[i].imag() / n;
    }
    return lag;
}

/** @return the mean over sub-bands of window x H(f) exp(j 2 pi (f - centre) t), at each tap's t */
std::vector<Complex>
GetTaps(const ThzImpulseResponse& response, ThzImpulseResponse::Window window)
{
    const size_t n = response.transfer.size();
    std::vector<Complex> taps(n);
    for (size_t k = 0; k < n; ++k)
    {
        const double x = (k + 0.5) / n - 0.5; // from the centre, in widths of the band
        const double weight = window == ThzImpulseResponse::HANN
                                  ? std::sqrt(8.0 / 3) * thz::Square(std::cos(PI * x))
                                  : 1;
        taps[k] = response.transfer[k] *
                  std::polar(weight / n, 2 * PI * x * response.start / response.step);
    }
    Transform(taps, gsl_fft_backward);
    for (size_t i = 0; i < n; ++i)
    {
        taps[i] *= std::polar(1.0, PI * i / n) * (i % 2 ? -1.0 : 1.0);
    }
    return taps;
}

} // namespace

ThzImpulseResponse
ThzGetImpulseResponse(Ptr<const ThzSpectrumPropagationLossModel> model,
                      const ThzEnd& tx,
                      const ThzEnd& rx,
                      double fMin,
                      double fMax,
                      ThzImpulseResponse::Window window)
{
    if (!(fMin > 0 && fMax > fMin && std::isfinite(fMax)))
    {
        thz::Fail("an impulse response's band is ",
                  fMin,
                  " to ",
                  fMax,
                  " Hz; allowed: 0 < fMin < fMax");
    }
    const Ptr<const ThzMedium> medium = model->GetMedium()->GetMeanAlong(tx.position, rx.position);
    const double bandwidth = fMax - fMin;
    const Arrivals arrivals = FindArrivals(
        model->GetPaths(tx, rx, (fMin + fMax) / 2, ThzSpectrumPropagationLossModel::ELEMENTS),
        *medium,
        CalculateDistance(tx.position, rx.position),
        fMin,
        fMax);
    const size_t n = CountTaps(arrivals, medium->GetResolution(fMin, fMax), bandwidth);

    // An eighth of the record comes before anything can arrive, and the first path is on a tap.
    ThzImpulseResponse response;
    response.step = 1 / bandwidth;
    const double lead = std::ceil((arrivals.first - arrivals.earliest) * bandwidth + n / 8.0);
    response.start = arrivals.first - lead * response.step;
    for (size_t k = 0; k < n; ++k)
    {
        response.frequencies.push_back(fMin + (k + 0.5) * bandwidth / n);
    }

    // A dispersive index already is the phase that belongs to the medium's absorption.
    const std::vector<double> lag =
        arrivals.dispersive ? std::vector<double>()
                            : GetMinimumPhase(medium->GetAbsorption(response.frequencies));
    response.transfer = model->GetTransferFunction(tx, rx, response.frequencies, lag);
    response.taps = GetTaps(response, window);
    return response;
}

} // namespace ns3
