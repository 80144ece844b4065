// SPDX-License-Identifier: GPL-2.0-only

#include "band/link-solver.h"

#include "core/message.h"
#include "field/link-weights.h"

#include "ns3/log.h"

namespace ns3::thz
{

NS_LOG_COMPONENT_DEFINE("ThzLinkSolver");

constexpr double IN_SHADOW = 0.03; //!< the strongest mirror path over the best that could be

LinkSolver::LinkSolver(const Options& options, const Geometry* geometry)
    : m_diffuse(options, geometry)
{
    if (geometry)
    {
        m_search.emplace(*geometry);
        m_bends.emplace(*geometry);
    }
}

DiffuseShares
LinkSolver::GetBandGains(const Link& link, BandPlan& plan, std::vector<double>& gain)
{
    gain.clear();
    gain.resize(plan.bandCount); // unlike assign(), this is a memset
    m_coherent.clear();
    m_coherent.resize(
        link.geometry && link.options.scattering != Options::NO_SCATTERING ? plan.bandCount : 0);

    bool scatters = false;
    for (Span& span : plan.spans)
    {
        // Two places -> the paths between them, and the lobes of rough faces
        if (link.options.diffraction || &span == plan.spans.data())
        {
            scatters =
                m_diffuse.Begin(link, FindPaths(link, span.fieldCarriers, span.profile.greatest));
        }

        // x medium, surfaces and antennas -> a field for each path, and the diffuse power
        FindFields(link, m_pathSet, span.fieldCarriers, m_fields);
        m_reflectors.Find(link, span.range);
        m_reflectors.AddFields(link, span.fieldCarriers, m_fields);
        m_fading.Clear();
        m_response.taps.clear();
        if (scatters)
        {
            Scatter(link, span);
        }

        // -> polynomials in frequency -> the mean of |H(f)|^2 over each band
        const auto resample =
            [&](const Carriers& carriers, const PathList& skipped, std::vector<PathField>& fields) {
                Sample(link, span.range, carriers, fields, skipped);
            };
        FitFields(link,
                  span,
                  m_fields,
                  std::cref(resample),
                  m_response,
                  std::sqrt(link.background));
        m_sum.Add(link.medium,
                  span,
                  m_response,
                  gain.data(),
                  m_coherent.empty() ? nullptr : m_coherent.data());
        NS_LOG_DEBUG(FormatFrequency(span.range.Centre())
                     << ": " << m_response.fields.size() << " fields in "
                     << m_response.segments.size() << " segments, and " << m_response.taps.size()
                     << " diffuse taps");
    }
    return GetDiffuseShares(gain, m_coherent);
}

void
LinkSolver::GetDiffuseGains(const Link& link, BandPlan& plan, std::vector<double>& gain)
{
    gain.clear();
    for (Span& span : plan.spans)
    {
        // The fields only set the effort, to which those that bend matter only if others are weak
        FindMirrorPaths(link, span.fieldCarriers);
        FindFields(link, m_pathSet, span.fieldCarriers, m_fields);
        const double best =
            LinkWeights(link, span.fieldCarriers, 0, m_fields).GetPeakGain() *
            Square(GetFriisField(link.GetDistance(), span.fieldCarriers.wavelength[0]));
        if (GetStrongestPower(link, span, m_fields) + link.background < IN_SHADOW * best)
        {
            AddBentPaths(link, span.fieldCarriers, span.profile.greatest, std::nullopt);
            FindFields(link, m_pathSet, span.fieldCarriers, m_fields);
        }
        if (m_diffuse.Begin(link, m_pathSet))
        {
            Scatter(link, span);
            gain.resize(plan.bandCount);
            m_response.fields.clear();
            m_response.segments.assign(1, {span.range, 0, 0});
            m_response.ripple = HUGE_VAL;
            m_sum.Add(link.medium, span, m_response, gain.data(), nullptr);
        }
    }
}

FadingPowers
LinkSolver::WeighFading(const Link& link, const Span& span)
{
    FindMirrorPaths(link, span.fieldCarriers);
    if (!m_diffuse.Begin(link, m_pathSet))
    {
        return {};
    }
    m_diffuse.Integrate(link, span.diffuseCarriers, span.profile.least, std::nullopt);
    return FadingPowers(m_diffuse);
}

Fading
LinkSolver::DrawFading(const Link& link, const Span& span, const FadingPowers& powers)
{
    FindMirrorPaths(link, span.fieldCarriers);
    m_diffuse.Begin(link, m_pathSet);
    Fading fading;
    fading.Draw(link, m_diffuse.GetIntegral().GetLobes(), powers);
    return fading;
}

const PathSet&
LinkSolver::FindPaths(const Link& link,
                      const Carriers& carriers,
                      double absorption,
                      std::optional<double> reserve)
{
    if (!m_search)
    {
        m_pathSet.paths.assign(1, {0, 0, 0, link.GetDistance()});
        return m_pathSet;
    }
    FindMirrorPaths(link, carriers);
    AddBentPaths(link, carriers, absorption, reserve);
    return m_pathSet;
}

void
LinkSolver::AddBentPaths(const Link& link,
                         const Carriers& carriers,
                         double absorption,
                         std::optional<double> reserve)
{
    if (link.options.diffraction)
    {
        LinkWeights weights(link, carriers, absorption, m_fields);
        BendSearch& bends = BeginBends(link, carriers, link.options.maxReflections);
        FindCurvedPaths(bends);
        FindEdgePaths(bends, weights, reserve);
    }
}

const PathSet&
LinkSolver::Follow(const Link& link, const Carriers& carriers, const Route& route)
{
    if (!route.edge && !route.isCurved)
    {
        m_search->Find(link.a.position,
                       link.b.position,
                       route,
                       link.options.transmission,
                       m_pathSet,
                       GetReach(link, carriers));
        return m_pathSet;
    }
    m_pathSet.Clear();
    m_pathSet.sights = {};
    m_search->Forget();
    if (route.edge)
    {
        FollowEdge(BeginBends(link, carriers, 0), LinkWeights(link, carriers, 0, m_fields), route);
    }
    else
    {
        FindCurvedPaths(BeginBends(link, carriers, link.options.maxReflections));
    }
    return m_pathSet;
}

void
LinkSolver::FindMirrorPaths(const Link& link, const Carriers& carriers)
{
    m_search->Find(link.a.position,
                   link.b.position,
                   link.options.maxReflections,
                   link.options.transmission,
                   m_pathSet,
                   GetReach(link, carriers),
                   [&](const ThzMaterial& material) { return IsDark(link, carriers, material); });
}

BendSearch&
LinkSolver::BeginBends(const Link& link, const Carriers& carriers, uint32_t maxReflections)
{
    m_bends->Begin({{link.a.position, link.b.position},
                    maxReflections,
                    link.options.transmission,
                    GetReach(link, carriers),
                    &m_search->GetSurroundings()},
                   m_pathSet);
    return *m_bends;
}

void
LinkSolver::Scatter(const Link& link, const Span& span)
{
    if (link.options.fading)
    {
        // Fading rays must not come and go with the power beside them
        m_diffuse.Integrate(link, span.diffuseCarriers, span.profile.least, std::nullopt);
        m_fading.Draw(link, m_diffuse);
        m_fading.AddRays(link, span.range, span.fieldCarriers, m_fields);
        return;
    }
    m_diffuse.Integrate(link,
                        span.diffuseCarriers,
                        span.profile.least,
                        GetStrongestPower(link, span, m_fields) + link.background);
    m_diffuse.GetDiffuseTaps(span.profile.greatest, m_response.taps);
    for (DiffuseTap& tap : m_response.taps)
    {
        tap.length = link.GetLossLength(tap.length);
    }
}

void
LinkSolver::Sample(const Link& link,
                   const Interval& span,
                   const Carriers& carriers,
                   std::vector<PathField>& fields,
                   const PathList& skipped) const
{
    FindFields(link, m_pathSet, carriers, fields, skipped);
    m_reflectors.AddFields(link, carriers, fields);
    m_fading.AddRays(link, span, carriers, fields);
}

std::vector<Complex>
LinkSolver::GetTransferFunction(const Link& link,
                                const std::vector<double>& frequencies,
                                const std::vector<double>& extraPhase,
                                double time)
{
    if ((!extraPhase.empty() && extraPhase.size() != frequencies.size()) || !std::isfinite(time))
    {
        Fail("GetTransferFunction needs no extra phase or one for each frequency, and a finite "
             "time");
    }
    std::vector<Complex> response(frequencies.size());
    VisitFields(link, frequencies, [&](const FieldBatch& batch) {
        for (const PathField& field : batch.fields)
        {
            const Phasors received = batch.GetReceived(field);
            for (size_t i = 0; i < batch.count; ++i)
            {
                const double lag =
                    extraPhase.empty() ? 0 : extraPhase[batch.first + i] * field.length;
                const double lead = batch.carriers.wavenumber[i] * field.closingSpeed * time;
                response[batch.first + i] +=
                    Complex(received.re[i], received.im[i]) * std::polar(1.0, lead - lag);
            }
        }
    });
    for (Complex& value : response)
    {
        value /= Max(1, std::abs(value));
    }
    return response;
}

void
LinkSolver::VisitFields(const Link& link,
                        const std::vector<double>& frequencies,
                        const FieldVisitor& visit)
{
    if (!std::is_sorted(frequencies.begin(), frequencies.end()))
    {
        Fail("a transfer function or a channel matrix needs rising frequencies");
    }
    if (frequencies.empty())
    {
        return;
    }
    const std::vector<double> k = GetCheckedAbsorption(link.medium, frequencies);
    m_fading.Clear();

    size_t first = 0;
    for (const Interval& span : GetSpans(frequencies.front(), frequencies.back()))
    {
        const size_t end = std::upper_bound(frequencies.begin(), frequencies.end(), span.high) -
                           frequencies.begin();
        if (first == end)
        {
            continue;
        }
        const PathSet& paths = FindPaths(link,
                                         Carriers(link.medium, span.At(GetFieldNodes())),
                                         *std::max_element(k.begin() + first, k.begin() + end));
        if (link.options.fading && m_diffuse.Begin(link, paths))
        {
            const double least = *std::min_element(k.begin() + first, k.begin() + end);
            m_diffuse.Integrate(link,
                                Carriers(link.medium, span.At(DIFFUSE_X)),
                                least,
                                std::nullopt);
            m_fading.Draw(link, m_diffuse);
        }
        m_reflectors.Find(link, span);
        const auto show = [&](size_t start, size_t count, const Carriers& carriers) {
            Sample(link, span, carriers, m_fields);
            visit({link, m_pathSet, carriers, m_fields, start, count, &k[start]});
        };
        ForEachBatch(link.medium, frequencies, first, end, show);
        first = end;
    }
}

} // namespace ns3::thz
