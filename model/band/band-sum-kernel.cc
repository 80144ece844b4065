// SPDX-License-Identifier: GPL-2.0-only

#include "thz-band-sum.h"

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
AddGlow(const Columns columns, size_t count, const Glow glow, double* power)
{
    THZ_SIMD
    for (size_t i = 0; i < count; ++i)
    {
        const double x = columns.X(i);
        const double level = glow.c[0] + x * (glow.c[1] + x * glow.c[2]);
        power[i] += FastExp(Min(0, level - columns.absorption[i] * glow.length));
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

Glow::Glow(const double* power, double pathLength)
    : length(pathLength)
{
    // A tone without power, as beyond a beam's edge, would have no logarithm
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
BandSum::Start(const Cells& cells)
{
    m_cells = &cells;
    m_done = 0;
    m_power.resize(std::max(m_power.size(), cells.frequency.size()));
}

void
BandSum::SetRays(const Interval& interval, const Ray* rays, size_t count, bool isLast)
{
    const double* begin = m_cells->frequency.data() + m_done;
    const double* end = m_cells->frequency.data() + m_cells->band.size();
    const size_t cellCount = (isLast ? end : std::lower_bound(begin, end, interval.high)) - begin;
    const Columns columns(*m_cells, m_done, interval);
    double* power = &m_power[m_done];
    m_done += cellCount;
    if (count == 0 || cellCount == 0)
    {
        std::fill_n(power, cellCount, 0);
    }
    else if (count == 1 && m_cells->IsSmooth(rays->lossLength) && rays->amplitude.im == Lanes{})
    {
        SetPlainRay(columns, cellCount, rays[0], m_cells->GetMiddleAbsorption(), power);
    }
    else if (count == 1)
    {
        SetOneRay(columns, cellCount, rays[0], power);
    }
    else
    {
        Interfere(*m_cells, columns, cellCount, rays, count, m_memory, power);
    }
}

void
BandSum::AddGlows(const Interval& span, const std::vector<Glow>& glows)
{
    for (const Glow& glow : glows)
    {
        AddGlow(Columns(*m_cells, 0, span), m_cells->band.size(), glow, m_power.data());
    }
}

void
BandSum::AddTo(double* gain) const
{
    const auto& band = m_cells->band;
    if (m_cells->consecutive)
    {
        AddProducts(m_cells->weight.data(), m_power.data(), band.size(), gain + band.front());
        return;
    }
    for (size_t i = 0; i < band.size(); ++i)
    {
        gain[band[i]] = Min(1, gain[band[i]] + m_cells->weight[i] * m_power[i]);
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
