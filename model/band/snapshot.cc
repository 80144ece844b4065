// SPDX-License-Identifier: GPL-2.0-only

#include "band/snapshot.h"

#include <algorithm>
#include <functional>
#include <iterator>
#include <numeric>
#include <utility>

namespace ns3::thz
{

namespace
{

constexpr double DEEPEST = 0.01; //!< the weakest band that counts, over the strongest
constexpr double RIPPLE = 0.006; //!< the root mean square of what Thin() freezes, over that band

/** @return whether a fitted field runs along a path's field, which may be null */
bool
IsAlong(const FittedField& field, const PathField* other)
{
    return other && field.departure == other->departure && field.arrival == other->arrival;
}

/**
 * Drop the fields whose interference with all others, averaged over a band, is too weak to see.
 * @param live fields along this one stay
 */
void
Thin(const Span& span,
     double narrowest,
     double weakest,
     const PathField* live,
     SpanResponse& response)
{
    const double perMetre = PI * narrowest / LIGHT_SPEED;
    std::vector<FittedField> kept;
    std::vector<double> power;
    std::vector<std::pair<double, size_t>> ripples;
    for (SpanResponse::Segment& segment : response.segments)
    {
        const FittedField* fields = response.fields.data() + segment.first;
        power.assign(segment.count, 0);
        for (size_t p = 0; p < segment.count; ++p)
        {
            const auto& [re, im] = fields[p].amplitude;
            for (const double x : {-0.9, 0.0, 0.9})
            {
                power[p] =
                    Max(power[p], Norm({Polynomial(re.data(), x), Polynomial(im.data(), x)}));
            }
            power[p] *= FastExp(-span.profile.least * fields[p].lossLength);
        }
        ripples.clear();
        for (size_t p = 0; p < segment.count; ++p)
        {
            double others = -power[p];
            for (size_t q = 0; q < segment.count; ++q)
            {
                const double apart =
                    fields[p].length + fields[p].extra - fields[q].length - fields[q].extra;
                others += power[q] / (1 + Square(perMetre * apart) * 2 / 3);
            }
            ripples.emplace_back(IsAlong(fields[p], live) ? HUGE_VAL : 2 * power[p] * others, p);
        }
        std::sort(ripples.begin(), ripples.end());
        double room = Square(RIPPLE * weakest);
        segment.first = kept.size();
        for (const auto& [ripple, p] : ripples)
        {
            room -= ripple;
            if (room < 0)
            {
                kept.push_back(fields[p]);
            }
        }
        segment.count = kept.size() - segment.first;
    }
    response.fields.swap(kept);
}

/** Keep only the fields that pass a test. */
template <typename Test>
void
Keep(SpanResponse& response, const Test& test)
{
    std::vector<FittedField> kept;
    for (SpanResponse::Segment& segment : response.segments)
    {
        const auto begin = response.fields.begin() + std::exchange(segment.first, kept.size());
        std::copy_if(begin, begin + segment.count, std::back_inserter(kept), test);
        segment.count = kept.size() - segment.first;
    }
    response.fields.swap(kept);
}

} // namespace

Snapshot::Snapshot(LinkSolver& solver,
                   const Link& link,
                   BandPlan& plan,
                   double diffuse,
                   bool isDirectLive)
    : m_places{link.a.position, link.b.position},
      m_responses(plan.spans.size()),
      m_isLive(plan.spans.size()),
      m_rest(plan.bandCount),
      m_leeway(link.screens.size()),
      m_screenCount(link.screens.size())
{
    // The leeway needs the gains of all spans, so each one's paths and fields are kept until then
    std::vector<std::pair<PathSet, std::vector<PathField>>> found(plan.spans.size());
    BandSum& sum = solver.GetSum();
    for (size_t i = 0; i < plan.spans.size(); ++i)
    {
        Span& span = plan.spans[i];
        auto& [pathSet, fields] = found[i];
        pathSet = solver.FindPaths(link, span.fieldCarriers, span.profile.greatest);
        const auto sample = [&, &paths = pathSet](const Carriers& carriers,
                                                  const PathList& skipped,
                                                  std::vector<PathField>& into) {
            FindFields(link, paths, carriers, into, skipped);
        };
        sample(span.fieldCarriers, {}, fields);
        FitFields(link, span, fields, std::cref(sample), m_responses[i]);
        if (m_responses[i].segments.size() > 1) // the fields are those of the last segment
        {
            sample(span.fieldCarriers, {}, fields);
        }
        sum.Add(link.medium, span, m_responses[i], m_rest.data(), nullptr);
    }

    // A fade may deepen on the way
    const auto [least, most] = std::minmax_element(m_rest.begin(), m_rest.end());
    const Levels levels{Max(DEEPEST * (*most + diffuse), *least / 2 + diffuse),
                        std::accumulate(m_rest.begin(), m_rest.end(), 0.0) / m_rest.size() +
                            diffuse};
    std::vector<double> carried(plan.bandCount);
    for (size_t i = 0; i < plan.spans.size(); ++i)
    {
        const auto& [pathSet, fields] = found[i];
        SpanResponse& response = m_responses[i];

        // The direct path comes first, if there is one
        const Path* direct = fields.empty() ? nullptr : fields[0].path;
        m_isLive[i] = isDirectLive && direct && direct->count == 0 && direct->opening == Path::NONE;
        const PathField* live = m_isLive[i] ? fields.data() : nullptr;
        Thin(plan.spans[i], plan.narrowest, levels.weakest, live, response);
        sum.Add(link.medium, plan.spans[i], response, carried.data(), nullptr);
        Keep(response, [live](const FittedField& field) { return !IsAlong(field, live); });
        if (response.fields.empty())
        {
            response.segments.assign(1, {plan.spans[i].range, 0, 0});
        }
        m_leeway.Add(link, pathSet, plan.spans[i], fields, levels, m_isLive[i] ? direct : nullptr);
    }
    std::transform(m_rest.begin(), m_rest.end(), carried.begin(), m_rest.begin(), std::minus());
    if (link.a.aperture.IsStock() || link.b.aperture.IsStock())
    {
        m_pathSet.paths = found[0].first.paths;
        m_pathSet.interactions = found[0].first.interactions;
    }
}

void
Snapshot::Carry(const Link& link,
                BandPlan& plan,
                BandSum& sum,
                Memory& memory,
                std::vector<double>& gain) const
{
    const Vec3 shifts[] = {link.a.position - m_places[0], link.b.position - m_places[1]};
    gain = m_rest;
    for (size_t i = 0; i < plan.spans.size(); ++i)
    {
        const Span& span = plan.spans[i];
        memory.fields.clear();
        if (m_isLive[i])
        {
            memory.direct.paths.assign(1, {0, 0, 0, link.GetDistance()});
            FindFields(link, memory.direct, span.fieldCarriers, memory.fields);
        }
        SpanResponse& response = memory.response;
        response.segments = m_responses[i].segments;
        response.ripple = m_responses[i].ripple;
        response.fields.clear();
        for (SpanResponse::Segment& segment : response.segments)
        {
            const size_t first = std::exchange(segment.first, response.fields.size());
            for (size_t n = first; n < first + segment.count; ++n)
            {
                FittedField& field = response.fields.emplace_back(m_responses[i].fields[n]);
                field.length -= Dot(shifts[0], field.departure) + Dot(shifts[1], field.arrival);
            }
            for (const PathField& field : memory.fields)
            {
                response.fields.push_back(
                    response.segments.size() == 1
                        ? FitField(field)
                        : Restrict(FitField(field), span.range, segment.range));
            }
            segment.count = response.fields.size() - segment.first;
        }
        sum.Add(link.medium, plan.spans[i], response, gain.data(), nullptr);
    }
}

size_t
Snapshot::GetBytes() const
{
    size_t bytes = sizeof(*this) + (m_rest.capacity() + m_screenCount) * sizeof(double) +
                   m_pathSet.paths.capacity() * sizeof(Path) +
                   m_pathSet.interactions.capacity() * sizeof(Interaction);
    for (const SpanResponse& response : m_responses)
    {
        bytes += 2 * sizeof(response) + response.fields.capacity() * sizeof(FittedField) +
                 response.segments.capacity() * sizeof(SpanResponse::Segment);
    }
    return bytes;
}

} // namespace ns3::thz
