// SPDX-License-Identifier: GPL-2.0-only

#include "channel/moving-array-link.h"

#include "core/memory.h"
#include "motion/ray-sum.h"

#include <algorithm>
#include <utility>

namespace ns3::thz
{

namespace
{

constexpr double ROUTE_ERROR = 0.004; //!< of each route, over the response's field
constexpr double BAND_LENIENCE = 5; //!< one band may be the root of this times as wrong as the mean
constexpr double UNHEARD = 0.2; //!< a route or a fading ray under this share of that is left out
constexpr double FARTHEST_CARRY = 0.02; //!< the farthest that rays are carried, m

constexpr double POWERS_DENSITY = 6.25; //!< of the lattice for the powers of diffuse fading, 1/m
constexpr double LEAST_POWERS = 12;     //!< the fewest of its points between the ends
constexpr double BESIDE = 0.5;          //!< a blocker this near to an end is rounded with it, m
constexpr double RAYS_FINER = 8;        //!< how much finer that for its rays is

/** @return a number that tells the places of two ends apart, mixed into another */
uint64_t
DigestPlaces(uint64_t digest, const std::array<End, 2>& ends)
{
    const Vec3& a = ends[0].position;
    const Vec3& b = ends[1].position;
    return Digest(digest, {a.x, a.y, a.z, b.x, b.y, b.z});
}

} // namespace

MovingArrayLink::MovingArrayLink(std::array<Ports, 2> ports, std::vector<double> frequencies)
    : m_ports(std::move(ports)),
      m_frequencies(std::move(frequencies))
{
}

void
MovingArrayLink::MakeBatches(const Job& job)
{
    m_absorption = GetCheckedAbsorption(job.link.medium, m_frequencies);
    size_t first = 0;
    for (size_t span = 0; span < job.plan.spans.size(); ++span)
    {
        const size_t end = std::upper_bound(m_frequencies.begin(),
                                            m_frequencies.end(),
                                            job.plan.spans[span].range.high) -
                           m_frequencies.begin();
        const auto keep = [&](size_t start, size_t count, Carriers carriers) {
            m_batches.push_back({span, start, count, std::move(carriers)});
        };
        ForEachBatch(job.link.medium, m_frequencies, first, end, keep);
        first = end;
    }
}

ArrayLink
MovingArrayLink::Collect(const Job& job,
                         const Link& link,
                         const PathSet& paths,
                         const Source& source)
{
    m_bytes = 0;
    const auto visitAll = [&](const FieldVisitor& visit) {
        for (const auto& [span, first, count, carriers] : m_batches)
        {
            job.fields.clear();
            source(span, carriers, job.fields);
            visit({link, paths, carriers, job.fields, first, count, &m_absorption[first]});
        }
    };
    return {visitAll,
            link.medium,
            {{{link.a.position, m_ports[0]}, {link.b.position, m_ports[1]}}},
            m_frequencies,
            FARTHEST_CARRY};
}

MovingArrayLink::Cell&
MovingArrayLink::FindCell(const Job& job, size_t finer)
{
    const Routes::Root root(job, finer, 0);
    const uint64_t key = DigestPlaces(root.GetDigest(), root.ends);
    m_cells.resize(std::max(m_cells.size(), finer + 1));
    if (m_cells[finer] && m_cells[finer]->key == key)
    {
        return *m_cells[finer];
    }
    auto cell = std::make_unique<Cell>(Cell{key, Routes(job, root), {}, {}, {}, {}, {}, {}});
    const std::vector<Track>& tracks = cell->routes.GetTracks();

    // For the outline, each route's fields at one batch of each span will do
    const std::vector<Screen> none;
    const Link link = job.link.With(root.ends, none);
    std::vector<std::vector<std::array<Vec3, 2>>> directions(tracks.size());
    const auto visitAll = [&](const FieldVisitor& visit) {
        for (size_t i = 0; i < tracks.size(); ++i)
        {
            const PathSet& paths = tracks[i].GetRoot().paths;
            const Span& span = job.plan.spans[tracks[i].GetSpan()];
            FindFields(link, paths, span.fieldCarriers, job.fields);
            const Lanes absorption = Repeat(span.profile.least);
            visit({link, paths, span.fieldCarriers, job.fields, 0, LANES, absorption.data()});
            for (const PathField& field : job.fields)
            {
                directions[i].push_back({field.departure, field.arrival});
            }
        }
    };
    const Lanes nodes = Interval{m_frequencies.front(), m_frequencies.back()}.At(GetFieldNodes());
    const ArrayLink& outline =
        cell->outline.emplace(visitAll,
                              link.medium,
                              std::array<ArrayLink::Side, 2>{
                                  {{link.a.position, m_ports[0]}, {link.b.position, m_ports[1]}}},
                              std::vector(nodes.begin(), nodes.end()),
                              0);
    cell->own.resize(tracks.size());
    cell->rays.resize(tracks.size());
    for (size_t i = 0; i < tracks.size(); ++i)
    {
        for (size_t ray = 0; ray < outline.GetRays().size(); ++ray)
        {
            if (std::count(directions[i].begin(),
                           directions[i].end(),
                           outline.GetRays()[ray].directions) > 0)
            {
                cell->own[i].push_back(ray);
            }
        }
    }
    m_bytes = 0;
    return *(m_cells[finer] = std::move(cell));
}

void
MovingArrayLink::ApplyBeams(Cell& cell, const Weights& weights)
{
    const std::array beams{weights[0]->digest, weights[1]->digest};
    if (beams == cell.beams && !cell.selections.empty())
    {
        return;
    }
    cell.beams = beams;
    cell.outline->Aim(weights);
    m_bytes = 0;
    cell.selections.clear();
    cell.gains.assign(cell.own.size(), {});
    for (size_t i = 0; i < cell.own.size(); ++i)
    {
        const Drift& drift = cell.routes.GetTracks()[i].GetRoot().drift;
        const double bare = drift.size + 1e-3 * drift.unshadowed + 1e-150;
        for (const size_t ray : cell.own[i])
        {
            const auto [size, slope] = cell.outline->GetGain(ray);
            cell.gains[i] = {Max(cell.gains[i].size, size / bare),
                             Max(cell.gains[i].slope, slope / bare)};
        }
    }
}

bool
MovingArrayLink::SumRoutes(const Job& job, const Weights& weights, Cell& cell)
{
    cell.routes.MoveTo(job);
    ApplyBeams(cell, weights);
    std::vector<Track>& tracks = cell.routes.GetTracks();
    double level = 0;
    for (size_t i = 0; i < tracks.size(); ++i)
    {
        level += Square(cell.gains[i].size * tracks[i].GetRoot().drift.size);
    }
    // Blockers and fades lower the level, and each route must then be more exact
    for (size_t pass = 0;; ++pass)
    {
        level = RoundDown(level);
        cell.selections.resize(std::max(cell.selections.size(), pass + 1));
        Routes::Selection& selection = cell.selections[pass].second;
        if (std::exchange(cell.selections[pass].first, level) != level)
        {
            selection.checked = 0;
        }
        const double allowed = ROUTE_ERROR * std::sqrt(level);
        const auto getTolerance = [&](size_t i) {
            const double size = cell.gains[i].size + 1e-100;
            return Tolerance{allowed / size, cell.gains[i].slope / size};
        };
        cell.routes.Select(job, getTolerance, selection);
        if (selection.isCoarse)
        {
            return false;
        }

        m_response.assign(m_ports[0].ports.size() * m_ports[1].ports.size() * m_frequencies.size(),
                          0);
        for (size_t i = 0; i < tracks.size(); ++i)
        {
            const Routes::Choice& choice = selection.choices[i];
            Track& track = tracks[i];
            const Track::Sample& sample = track.GetSample(choice.rung);
            const auto& [size, slope] = cell.gains[i];
            if (choice.weight * sample.drift.size * (size + slope * track.GetRoot().drift.turn) <
                UNHEARD * allowed)
            {
                continue;
            }
            cell.rays[i].resize(std::max<size_t>(cell.rays[i].size(), choice.rung + 1));
            Rays& rays = cell.rays[i][choice.rung];
            if (!rays.link || rays.key != choice.made)
            {
                const Link link =
                    track.GetLink(cell.routes.GetJob(job, track.GetSpan()), choice.rung);
                const auto find = [&](size_t span, const Carriers& carriers, auto& fields) {
                    if (span == track.GetSpan())
                    {
                        FindFields(link, sample.paths, carriers, fields);
                    }
                };
                rays = {choice.made, Collect(job, link, sample.paths, find)};
            }
            Add(job, weights, *rays.link, choice.weight, 0);
        }
        const double found = GetLevel();
        if (!(2 * found < level))
        {
            return true;
        }
        level = Max(found, ROUTE_ERROR * ROUTE_ERROR * level);
    }
}

void
MovingArrayLink::AddFading(const Job& job, const Weights& weights)
{
    std::array<End, 2> ends;
    const double density = Refine(POWERS_DENSITY, job.link.GetDistance() / LEAST_POWERS);
    job.rounder.Round(job.link, {{density, density}, {HUGE_VAL, HUGE_VAL}}, ends);
    m_screens.clear();
    for (const Screen& screen : job.link.screens)
    {
        // One beside an end keeps its place there, so that a user does not swallow a device
        const Vec3 offsets[] = {screen.foot - job.link.a.position,
                                screen.foot - job.link.b.position};
        const auto getGap = [&](int end) {
            return Square(offsets[end].x) + Square(offsets[end].y);
        };
        const int side = getGap(1) < getGap(0);
        Screen& rounded = m_screens.emplace_back(Round(screen, POWERS_DENSITY));
        if (getGap(side) < Square(screen.width / 2 + BESIDE))
        {
            const Vec3 place =
                ends[side].position + Round({offsets[side], 0, 0}, 4 * POWERS_DENSITY).foot;
            rounded.foot = {place.x, place.y, rounded.foot.z};
        }
    }
    if (const uint64_t key = DigestPlaces(Digest(m_screens), ends);
        key != m_powersKey || m_powers.empty())
    {
        m_powers.clear();
        for (const Span& span : job.plan.spans)
        {
            m_powers.push_back(job.solver.WeighFading(job.link.With(ends, m_screens), span));
        }
        m_powersKey = key;
    }

    const double fine = RAYS_FINER * density;
    job.rounder.Round(job.link, {{fine, fine}, {HUGE_VAL, HUGE_VAL}}, ends);
    if (const uint64_t key = DigestPlaces(m_powersKey, ends); !m_fading.link || m_fading.key != key)
    {
        const Link link = job.link.With(ends, m_screens);
        std::vector<Fading> fadings;
        for (size_t span = 0; span < m_powers.size(); ++span)
        {
            fadings.push_back(job.solver.DrawFading(link, job.plan.spans[span], m_powers[span]));
        }
        const auto find = [&](size_t span, const Carriers& carriers, auto& fields) {
            fadings[span].AddRays(link, job.plan.spans[span].range, carriers, fields);
        };
        m_fading = {key, Collect(job, link, {}, find)};
    }
    Add(job, weights, *m_fading.link, 1, ROUTE_ERROR * UNHEARD * std::sqrt(GetLevel()));
}

void
MovingArrayLink::Add(const Job& job,
                     const Weights& weights,
                     ArrayLink& rays,
                     double factor,
                     double floor)
{
    const uint64_t beams = rays.CountBeams();
    const std::vector<Complex>& more =
        rays.GetResponse(weights,
                         {job.link.a.position - rays.GetSide(0).position,
                          job.link.b.position - rays.GetSide(1).position},
                         floor);
    for (size_t i = 0; i < more.size(); ++i)
    {
        m_response[i] += factor * more[i];
    }
    m_bytes = rays.CountBeams() == beams ? m_bytes : 0;
}

double
MovingArrayLink::GetLevel()
{
    const size_t count = m_frequencies.size();
    m_gains.assign(count, 0);
    for (size_t first = 0; first < m_response.size(); first += count)
    {
        for (size_t i = 0; i < count; ++i)
        {
            const Complex& field = m_response[first + i];
            m_gains[i] = Max(m_gains[i], Square(field.real()) + Square(field.imag()));
        }
    }
    const Levels levels = GetLevels(m_gains, LEAST_LEVEL);
    return Min(levels.mean, BAND_LENIENCE * levels.weakest);
}

const std::vector<Complex>&
MovingArrayLink::GetResponse(const Job& job, const Weights& weights)
{
    if (m_batches.empty())
    {
        MakeBatches(job);
    }
    for (size_t finer = 0; !SumRoutes(job, weights, FindCell(job, finer));)
    {
        ++finer;
    }
    if (job.link.options.fading && job.link.options.scattering != Options::NO_SCATTERING)
    {
        AddFading(job, weights);
    }
    return m_response;
}

size_t
MovingArrayLink::GetBytes()
{
    if (m_bytes > 0)
    {
        return m_bytes;
    }
    m_bytes = sizeof(*this) + GetCapacity(m_response) + GetCapacity(m_batches);
    const auto add = [this](const std::optional<ArrayLink>& link) {
        m_bytes += link ? link->GetBytes() : 0;
    };
    add(m_fading.link);
    for (const auto& cell : m_cells)
    {
        if (!cell) // its search has thrown
        {
            continue;
        }
        m_bytes += sizeof(Cell) + cell->routes.GetBytes();
        add(cell->outline);
        for (const std::vector<Rays>& rungs : cell->rays)
        {
            m_bytes += GetCapacity(rungs);
            std::for_each(rungs.begin(), rungs.end(), [&](const Rays& rays) { add(rays.link); });
        }
    }
    return m_bytes;
}

} // namespace ns3::thz
