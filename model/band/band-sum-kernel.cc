// SPDX-License-Identifier: GPL-2.0-only

#include "band/band-sum.h"

#include <algorithm>

namespace ns3::thz
{

namespace
{

/** @return for each of GetRayNodes(), the coefficients of the polynomial that is 1 only there */
std::array<Lanes, LANES>
MakeLagrangeBasis()
{
    const Lanes& x = GetRayNodes();
    std::array<Lanes, LANES> basis{};
    for (int i = 0; i < LANES; ++i)
    {
        Lanes& c = basis[i];
        c[0] = 1;
        for (int j = 0; j < LANES; ++j)
        {
            for (int power = LANES - 1; power >= 0 && j != i; --power)
            {
                c[power] = ((power > 0 ? c[power - 1] : 0) - x[j] * c[power]) / (x[i] - x[j]);
            }
        }
    }
    return basis;
}

THZ_VECTORIZED void
SetOneRay(const Columns columns, size_t count, const Ray ray, double* power)
{
    THZ_SIMD
    for (size_t i = 0; i < count; ++i)
    {
        power[i] = Norm(columns.Amplitude(ray, i)) * FastExp(columns.Decay(ray, i));
    }
}

/** SetOneRay() where the absorption stays near k, for a ray whose amplitude is real. */
THZ_VECTORIZED void
SetPlainRay(const Columns columns, size_t count, const Ray ray, double k, double* power)
{
    const double survives = FastExp(-k * ray.lossLength);
    THZ_SIMD
    for (size_t i = 0; i < count; ++i)
    {
        power[i] = survives * Square(Polynomial(ray.amplitude.re.data(), columns.X(i))) *
                   SmallExp((k - columns.absorption[i]) * ray.lossLength);
    }
}

THZ_VECTORIZED void
AddDiffuseTap(const Columns columns, size_t count, const DiffuseTap tap, double* power)
{
    THZ_SIMD
    for (size_t i = 0; i < count; ++i)
    {
        const double x = columns.X(i);
        const double level = tap.c[0] + x * (tap.c[1] + x * tap.c[2]);
        power[i] += FastExp(Min(0, level - columns.absorption[i] * tap.length));
    }
}

THZ_VECTORIZED void
AddProducts(const double* a, const double* b, size_t count, double* sums)
{
    THZ_SIMD
    for (size_t i = 0; i < count; ++i)
    {
        sums[i] = Min(1, sums[i] + a[i] * b[i]);
    }
}

} // namespace

DiffuseTap::DiffuseTap(const double* power, double pathLength)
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

THZ_VECTORIZED double
FitPolynomial(Phasors& amplitude)
{
    static const std::array<Lanes, LANES> basis = MakeLagrangeBasis();
    Phasors c{};
    for (int i = 0; i < LANES; ++i)
    {
        THZ_SIMD
        for (int power = 0; power < LANES; ++power)
        {
            c.Set(power, c[power] + basis[i][power] * amplitude[i]);
        }
    }
    amplitude = c;
    return std::sqrt(Norm(c[6])) / 32 + std::sqrt(Norm(c[7])) / 64;
}

void
BandSum::Start(const SubBands& subBands)
{
    m_subBands = &subBands;
    m_done = 0;
    m_power.resize(std::max(m_power.size(), subBands.frequency.size()));
}

void
BandSum::SetRays(const Interval& interval, const Ray* rays, size_t count, bool isLast)
{
    const double* begin = m_subBands->frequency.data() + m_done;
    const double* end = m_subBands->frequency.data() + m_subBands->band.size();
    const size_t subBandCount = (isLast ? end : std::lower_bound(begin, end, interval.high)) - begin;
    const Columns columns(*m_subBands, m_done, interval);
    double* power = &m_power[m_done];
    m_done += subBandCount;
    if (count == 0 || subBandCount == 0)
    {
        std::fill_n(power, subBandCount, 0);
    }
    else if (count == 1 && m_subBands->IsSmooth(rays->lossLength) && rays->amplitude.im == Lanes{})
    {
        SetPlainRay(columns, subBandCount, rays[0], m_subBands->GetMiddleAbsorption(), power);
    }
    else if (count == 1)
    {
        SetOneRay(columns, subBandCount, rays[0], power);
    }
    else
    {
        SumCoherently(*m_subBands, columns, subBandCount, rays, count, m_memory, power);
    }
}

void
BandSum::AddDiffuseTaps(const Interval& span, const std::vector<DiffuseTap>& taps)
{
    for (const DiffuseTap& tap : taps)
    {
        AddDiffuseTap(Columns(*m_subBands, 0, span), m_subBands->band.size(), tap, m_power.data());
    }
}

void
BandSum::AddTo(double* gain) const
{
    const auto& band = m_subBands->band;
    if (m_subBands->consecutive)
    {
        AddProducts(m_subBands->weight.data(), m_power.data(), band.size(), gain + band.front());
        return;
    }
    for (size_t i = 0; i < band.size(); ++i)
    {
        gain[band[i]] = Min(1, gain[band[i]] + m_subBands->weight[i] * m_power[i]);
    }
}

THZ_VECTORIZED void
ApplyGains(const double* gain, double factor, size_t count, double* values)
{
    THZ_SIMD
    for (size_t i = 0; i < count; ++i)
    {
        values[i] = values[i] * factor * gain[i];
    }
}

} // namespace ns3::thz
