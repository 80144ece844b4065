// SPDX-License-Identifier: GPL-2.0-only

#include "band/band-solver.h"

#include "core/message.h"

#include <algorithm>

namespace ns3::thz
{

namespace
{

constexpr double FIT_TOLERANCE = 1e-3; //!< of FitPolynomial(), over the strongest ray
constexpr double RAY_FLOOR = 1e-6;     //!< of a ray's field, over that of a shorter, strongest ray
constexpr int MAX_DEPTH = 12;          //!< halvings of a span into segments
constexpr size_t MAX_RAYS = 4096;      //!< in a segment; the work grows as its square
constexpr double WIDEST_SUB_BAND = 1. / 200; //!< over its frequency, in a span of one segment

/** @return the least power of 4 that is not under a length, or 0 */
double
RoundUp(double length)
{
    int exponent = 0;
    std::frexp(length, &exponent);
    return length > 0 ? std::ldexp(1, exponent + (exponent & 1)) : 0;
}

} // namespace

double
BandSolver::TraceRoutes(const Link& link, const Carriers& carriers)
{
    double rippleDelay = 1e-300;
    for (const Path& route : link.pathSet.paths)
    {
        rippleDelay = Max(rippleDelay, AddRays(link, route, carriers, m_rays).rippleDelay);
    }
    return std::min({1 / rippleDelay,
                     4 * link.a.aperture.GetResolution(),
                     4 * link.b.aperture.GetResolution()});
}

double
BandSolver::WeighRays(const Link& link, const Span& span, size_t first)
{
    const double distance = link.GetDistance();
    Lanes strongest{};
    m_weights.clear();
    for (auto ray = m_rays.begin() + first; ray != m_rays.end(); ++ray)
    {
        // Dichroism can spare one circular wave all of the absorption
        const double excess = span.rayCarriers.chiral ? 0 : Max(0, ray->lossLength - distance);
        const double weight = FastExp(-0.5 * span.profile.least * excess);
        m_weights.push_back(weight);
        for (int i = 0; i < LANES; ++i)
        {
            strongest[i] = Max(strongest[i], weight * weight * Norm(ray->amplitude[i]));
        }
    }
    const auto [least, most] = std::minmax_element(strongest.begin(), strongest.end());
    return std::sqrt(Max(*least, 1e-8 * *most));
}

void
BandSolver::Fit(const Link& link, const Span& span, Segment segment, double widest, int depth)
{
    const size_t first = segment.firstRay;
    const double strongest = WeighRays(link, span, first);
    double error = 0;
    double strongLength = HUGE_VAL;
    size_t kept = first;
    for (size_t r = first; r < m_rays.size(); ++r)
    {
        Ray& ray = m_rays[r];
        double size = 0;
        for (int i = 0; i < LANES; ++i)
        {
            size = Max(size, Norm(ray.amplitude[i]));
        }
        size = m_weights[r - first] * std::sqrt(size);
        strongLength = size >= strongest && !span.rayCarriers.chiral
                           ? Min(strongLength, ray.lossLength)
                           : strongLength;
        if (size > (ray.lossLength > strongLength ? RAY_FLOOR * strongest : 0))
        {
            error += m_weights[r - first] * FitPolynomial(ray.amplitude);
            m_rays[kept++] = ray;
        }
    }
    m_rays.resize(kept);
    segment.rayCount = kept - first;
    if (segment.rayCount > MAX_RAYS)
    {
        Fail("a link has ",
             segment.rayCount,
             " paths; allowed: ",
             MAX_RAYS,
             ". Lower MaxReflections");
    }

    const auto [low, high] = segment.range;
    const bool fits = error <= FIT_TOLERANCE * strongest && high - low <= widest;
    if (fits || depth == MAX_DEPTH || high - low < 1e-9 * low)
    {
        m_segments.push_back(segment);
        return;
    }
    m_rays.resize(first);
    for (const Interval& half :
         {Interval{low, segment.range.Centre()}, Interval{segment.range.Centre(), high}})
    {
        const Carriers carriers(link.medium, half.At(GetRayNodes()));
        const Segment part{half, m_rays.size(), 0};
        const double allowed = TraceRoutes(link, carriers);
        if (m_fades)
        {
            m_fading.AddRays(span.range, carriers, m_rays);
        }
        Fit(link, span, part, allowed, depth + 1);
    }
}

Resolution
BandSolver::GetResolution() const
{
    double shortest = HUGE_VAL;
    double longest = 0;
    for (const Ray& ray : m_rays)
    {
        shortest = Min(shortest, ray.lossLength);
        longest = Max(longest, ray.lossLength);
    }
    for (const DiffuseTap& tap : m_taps)
    {
        shortest = Min(shortest, tap.length);
        longest = Max(longest, tap.length);
    }
    // Amplitudes that needed many segments also need narrow sub-bands: some 50 to a segment
    const double width = m_segments.back().range.high / m_segments.front().range.low - 1;
    double relativeWidth = WIDEST_SUB_BAND;
    while (m_segments.size() > 1 && 50 * relativeWidth * m_segments.size() > width)
    {
        relativeWidth /= 2;
    }
    return {RoundUp(shortest), RoundUp(longest), relativeWidth, m_rays.size() > m_segments.size()};
}

void
BandSolver::AddSpan(const Link& link, Span& span, bool scatters, double* gain)
{
    m_rays.clear();
    m_segments.clear();
    m_taps.clear();
    m_fades = scatters && link.options.fading;
    const double widest = TraceRoutes(link, span.rayCarriers);
    if (m_fades)
    {
        // Fading rays must not come and go with the power beside them
        m_diffuse.Integrate(link, span.diffuseCarriers, span.profile.least, std::nullopt);
        m_fading.Draw(link, m_diffuse);
        m_fading.AddRays(span.range, span.rayCarriers, m_rays);
    }
    else if (scatters)
    {
        const double strongest = Square(WeighRays(link, span, 0));
        m_diffuse.Integrate(link, span.diffuseCarriers, span.profile.least, strongest);
        m_diffuse.GetDiffuseTaps(span.profile.greatest, m_taps);
    }
    Fit(link, span, {span.range, 0, 0}, widest, 0);
    if (m_rays.empty() && m_taps.empty())
    {
        return;
    }

    for (const SubBands& subBands : span.GetSubBands(link.medium, GetResolution()))
    {
        m_sum.Start(subBands);
        for (const Segment& segment : m_segments)
        {
            m_sum.SetRays(segment.range,
                          m_rays.data() + segment.firstRay,
                          segment.rayCount,
                          &segment == &m_segments.back());
        }
        m_sum.AddDiffuseTaps(span.range, m_taps);
        m_sum.AddTo(gain);
    }
}

void
BandSolver::Solve(const Link& link, BandPlan& plan, std::vector<double>& gain)
{
    gain.clear();
    gain.resize(plan.bandCount); // unlike assign(), this is a memset
    const bool scatters = m_diffuse.Begin(link);
    for (Span& span : plan.spans)
    {
        AddSpan(link, span, scatters, gain.data());
    }
}

} // namespace ns3::thz
