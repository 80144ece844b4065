// SPDX-License-Identifier: GPL-2.0-only

#include "helper/coverage-map.h"

#include "channel/access.h"
#include "channel/mistakes.h"
#include "core/message.h"
#include "device/phy/diffuse-fading.h"
#include "geometry/geometry.h"
#include "helper/ground.h"

#include "ns3/constant-position-mobility-model.h"
#include "ns3/pointer.h"
#include "ns3/random-variable-stream.h"
#include "ns3/simulator.h"
#include "ns3/thz-blocker.h"
#include "ns3/thz-capacity.h"
#include "ns3/thz-mimo.h"
#include "ns3/thz-radio-rate.h"

#include <algorithm>
#include <atomic>
#include <future>

namespace ns3::thz
{

namespace
{

constexpr int MAX_DRAWS = 100'000;
constexpr double KNEE_HEIGHT = 0.5; // m; nobody stands where a solid is at this height

std::vector<std::optional<Vector>>
GetAims(const std::vector<AccessPoint>& accessPoints)
{
    std::vector<std::optional<Vector>> aims;
    aims.reserve(accessPoints.size());
    for (const AccessPoint& accessPoint : accessPoints)
    {
        aims.push_back(accessPoint.aim);
    }
    return aims;
}

/** @return a few of a grid's places, in steps of the golden ratio, which follow no row or column */
std::vector<Vector>
PickSamples(const std::vector<Vector>& places)
{
    constexpr size_t COUNT = 16;
    if (places.size() <= COUNT)
    {
        return places;
    }
    std::vector<Vector> samples(COUNT);
    for (size_t i = 0; i < COUNT; ++i)
    {
        samples[i] = places[size_t(places.size() * std::fmod(i * 0.6180339887, 1))];
    }
    return samples;
}

} // namespace

size_t
MapGrid::GetSize() const
{
    return size_t{columns} * rows;
}

Vector
MapGrid::GetCentre(size_t cell) const
{
    const size_t row = cell / columns;
    return {xMin + (xMax - xMin) * (cell % columns + 0.5) / columns,
            yMin + (yMax - yMin) * (row + 0.5) / rows,
            height};
}

Rectangle
MapGrid::GetArea() const
{
    return {xMin, xMax, yMin, yMax};
}

std::vector<Vector>
MapOptions::GetPositions() const
{
    std::vector<Vector> positions;
    positions.reserve(accessPoints.size());
    for (const AccessPoint& accessPoint : accessPoints)
    {
        positions.push_back(accessPoint.position);
    }
    return positions;
}

/**
 * One thread's objects. ns-3 counts references without atomics, and making an Object touches the
 * counts of its TypeId, so they are all made, and used once, on the main thread.
 */
class CoverageMap::Worker
{
  public:
    explicit Worker(const MapOptions& options)
        : m_options(options),
          m_setup(options.link, GetAims(options.accessPoints))
    {
        if (options.blockers > 0 && !GetScene())
        {
            m_setup.model->SetScene(CreateObject<ThzScene>());
        }
        for (uint32_t i = 0; i < options.blockers; ++i)
        {
            m_places.emplace_back(CreateObject<ConstantPositionMobilityModel>());
            m_blockers.push_back(CreateObject<ThzBlocker>());
            m_blockers[i]->SetAttribute("Mobility", PointerValue(m_places[i]));
        }
        Evaluate(options.grid.GetCentre(0), options.mimo);
    }

    Ptr<ThzScene> GetScene() const
    {
        return m_setup.model->GetScene();
    }

    /** Let the blockers into the scene, or take them out. */
    void SetBlocked(bool blocked)
    {
        for (const Ptr<ThzBlocker>& blocker : m_blockers)
        {
            blocked ? GetScene()->AddBlocker(blocker) : GetScene()->RemoveBlocker(blocker);
        }
    }

    /** @return what a receiver gets from the access point that it hears best */
    MapCell Evaluate(const Vector& position, bool mimo = false) const
    {
        const std::vector<AccessPoint>& points = m_options.accessPoints;
        MapCell cell;
        size_t server = 0;
        std::vector<Ptr<SpectrumValue>> gains;
        DiffuseShares shares; // of the server's gains
        for (size_t i = 0; i < points.size(); ++i)
        {
            gains.push_back(GetGain(i, position, i));
            const double power = points[i].power * Integral(*gains[i]) / m_setup.bandwidth;
            if (power > cell.power)
            {
                cell.power = power;
                cell.server = server = i;
                shares = ChannelAccess::GetPropagation(*m_setup.model).GetDiffuseShares();
            }
        }

        const double sent = points[server].power;
        const Ptr<SpectrumValue> noise =
            m_setup.GetNoise(*gains[server], sent, points[server].position, position);
        const double noisePower = Integral(*noise);
        if (const Vector& from = points[server].position; mimo)
        {
            cell.mimoCapacity = ThzGetMimoBudget(m_setup.model,
                                                 m_setup.tx[server].Face(from, position),
                                                 m_setup.rx.Face(position, from),
                                                 *noise,
                                                 sent)
                                    .capacity;
        }
        for (size_t i = 0; m_options.interference && cell.power > 0 && i < points.size(); ++i)
        {
            if (i != server)
            {
                const auto gain = m_setup.rx.Follows() ? GetGain(i, position, server) : gains[i];
                *noise += *gain * (points[i].power / m_setup.bandwidth);
            }
        }

        const ThzLinkBudget budget = ThzGetLinkBudget(*gains[server], *noise, sent);
        cell.server = budget.gain < NO_SIGNAL ? -1 : cell.server;
        cell.gain = budget.gain;
        cell.snr = sent * budget.gain / noisePower;
        cell.sinr = budget.snr;
        cell.capacity = budget.capacity;
        cell.flatCapacity = budget.flatCapacity;
        PayForFading(shares, *budget.bandSnr);
        cell.radioRate = ThzGetAchievableRate(*budget.bandSnr);
        return cell;
    }

    /** @return one access point's link to a receiver that faces it */
    MapLink GetLink(size_t sender, const Vector& position) const
    {
        const Vec3 from = ToVec3(m_options.accessPoints[sender].position);
        const Vec3 way = ToVec3(position) - from;
        return {Integral(*GetGain(sender, position, sender)) / m_setup.bandwidth,
                Length(way),
                std::hypot(way.x, way.y),
                !GetScene() || GetScene()->GetGeometry().Trace(from, from + way, nullptr)};
    }

    /** @return whether that link, with no interference, reaches the target rate */
    bool Serves(size_t sender, const Vector& position) const
    {
        const AccessPoint& point = m_options.accessPoints[sender];
        const Ptr<SpectrumValue> gain = GetGain(sender, position, sender);
        const auto noise = m_setup.GetNoise(*gain, point.power, point.position, position);
        SpectrumValue snr = *gain * (point.power / m_setup.bandwidth) / *noise;
        PayForFading(ChannelAccess::GetPropagation(*m_setup.model).GetDiffuseShares(), snr);
        return ThzGetAchievableRate(snr) >= m_options.minRate;
    }

    /**
     * Warn of an access point that is cross-polarised with the receivers at most of some places.
     * Many a sound map has a line of such places.
     */
    void CheckPolarization(size_t sender, const std::vector<Vector>& places) const
    {
        const Vector& from = m_options.accessPoints[sender].position;
        const auto tx = [&](const Vector& place) { return m_setup.tx[sender].Face(from, place); };
        const auto rx = [&](const Vector& place) { return m_setup.rx.Face(place, from); };
        std::vector<Vector> crossed;
        std::copy_if(places.begin(),
                     places.end(),
                     std::back_inserter(crossed),
                     [&](const Vector& place) { return AreCrossPolarised(tx(place), rx(place)); });
        for (size_t i = 0; 2 * crossed.size() > places.size() && i < crossed.size(); ++i)
        {
            WarnIfCrossPolarised(ChannelAccess::GetPropagation(*m_setup.model),
                                 PeekPointer(GetScene()),
                                 tx(crossed[i]),
                                 rx(crossed[i]),
                                 m_setup.bands->Begin()->fl + m_setup.bandwidth / 2);
        }
    }

    /** Put the blockers where they stand in a trial. */
    void SetTrial(const std::vector<Vector>& feet, uint32_t trial) const
    {
        for (size_t i = 0; i < m_places.size(); ++i)
        {
            m_places[i]->SetPosition(feet[trial * m_places.size() + i]);
        }
    }

  private:
    /** @return the gain from one access point to a receiver that faces the same or another */
    Ptr<SpectrumValue> GetGain(size_t sender, const Vector& position, size_t faced) const
    {
        const std::vector<AccessPoint>& points = m_options.accessPoints;
        return m_setup.model->GetGain(m_setup.tx[sender].Face(points[sender].position, position),
                                      m_setup.rx.Face(position, points[faced].position),
                                      m_setup.bands);
    }

    const MapOptions& m_options;
    LinkSetup m_setup;
    std::vector<Ptr<ThzBlocker>> m_blockers;
    std::vector<Ptr<MobilityModel>> m_places;
};

CoverageMap::CoverageMap(MapOptions options)
    : m_options(std::move(options))
{
    Simulator::Now(); // antennas read the clock, which ns-3 makes at its first use
    AddThread();
    const MapGrid& grid = m_options.grid;
    const Ground ground(m_workers[0]->GetScene(), grid.GetArea(), m_options.GetPositions());
    for (size_t i = 0; i < grid.GetSize(); ++i)
    {
        Vector& place = m_places.emplace_back(grid.GetCentre(i));
        place.z += m_options.terrain ? ground.GetTerrain(place.x, place.y).value_or(0) : 0;
        m_hasGround = m_hasGround || (ground.GetFaceBelow(place) && !ground.IsSolid(place));
    }
    for (const Vector& place : m_places)
    {
        m_floor.push_back(IsFloor(ground, place));
    }
    PlaceBlockers(ground);

    const std::vector<Vector> samples = PickSamples(m_places);
    for (size_t i = 0; i < m_options.accessPoints.size(); ++i)
    {
        m_workers[0]->CheckPolarization(i, samples);
    }
}

CoverageMap::~CoverageMap() = default;

void
CoverageMap::AddThread()
{
    m_workers.push_back(std::make_unique<Worker>(m_options));
}

const std::vector<Vector>&
CoverageMap::GetPlaces() const
{
    return m_places;
}

const std::vector<bool>&
CoverageMap::GetFloor() const
{
    return m_floor;
}

bool
CoverageMap::IsFloor(const Ground& ground, const Vector& point) const
{
    return (!m_hasGround || ground.GetFaceBelow(point)) && !ground.IsSolid(point);
}

void
CoverageMap::PlaceBlockers(const Ground& ground)
{
    const auto random = CreateObject<UniformRandomVariable>();
    random->SetStream(FIRST_FREE_STREAM);
    const MapGrid& area = m_options.people;
    for (int misses = 0; m_feet.size() < size_t{m_options.blockers} * m_options.trials;)
    {
        const double x = random->GetValue(area.xMin, area.xMax);
        const double y = random->GetValue(area.yMin, area.yMax);
        const double z =
            area.height + (m_options.terrain ? ground.GetTerrain(x, y).value_or(0) : 0);
        if (IsFloor(ground, {x, y, z + KNEE_HEIGHT}))
        {
            m_feet.emplace_back(x, y, z);
            misses = 0;
        }
        else if (++misses == MAX_DRAWS)
        {
            Fail("--blockers: there is no free floor for them at z = ",
                 area.height,
                 "; see --floor and --blockerArea");
        }
    }
}

size_t
CoverageMap::Count(const Share& share) const
{
    return (m_places.size() + share.stride - 1 - share.first) / share.stride;
}

template <typename Job>
void
CoverageMap::ForEachCell(const Share& share, double from, double to, const Job& job)
{
    // Each thread takes the next cell that is free; a failure leaves none for the others.
    const size_t count = Count(share);
    std::atomic<size_t> next{0};
    const auto work = [&](const Worker* worker) {
        try
        {
            for (size_t i = next++; i < count; i = next++)
            {
                const size_t cell = share.first + i * share.stride;
                if (m_floor[cell] || !m_options.floorOnly)
                {
                    job(*worker, cell, i);
                }
            }
        }
        catch (...)
        {
            next = count;
            throw;
        }
    };
    std::vector<std::future<void>> threads;
    threads.reserve(m_workers.size());
    for (const auto& worker : m_workers)
    {
        threads.push_back(std::async(std::launch::async, work, worker.get()));
    }
    for (std::future<void>& thread : threads)
    {
        while (share.progress &&
               thread.wait_for(std::chrono::milliseconds(200)) != std::future_status::ready)
        {
            share.progress(from + (to - from) * std::min(1.0, next / (count + 1.0)));
        }
        thread.get();
    }
}

template <typename Clear, typename Blocked>
void
CoverageMap::RunTrials(const Share& share, const Clear& clear, const Blocked& blocked)
{
    const double first = m_feet.empty() ? 1 : 1 / (1.0 + m_options.trials);
    ForEachCell(share, 0, first, clear);
    if (m_feet.empty())
    {
        return;
    }
    const auto setBlocked = [this](bool present) {
        for (const auto& worker : m_workers)
        {
            worker->SetBlocked(present);
        }
    };
    setBlocked(true);
    ForEachCell(share, first, 1, [&](const Worker& worker, size_t cell, size_t i) {
        for (uint32_t trial = 0; trial < m_options.trials; ++trial)
        {
            worker.SetTrial(m_feet, trial);
            blocked(worker, cell, i, trial);
        }
    });
    setBlocked(false);
}

std::vector<MapCell>
CoverageMap::Compute(const Share& share)
{
    std::vector<MapCell> cells(Count(share));
    RunTrials(
        share,
        [&](const Worker& worker, size_t cell, size_t i) {
            cells[i] = worker.Evaluate(m_places[cell], m_options.mimo);
        },
        [&](const Worker& worker, size_t cell, size_t i, uint32_t) {
            const MapCell blocked = worker.Evaluate(m_places[cell]);
            cells[i].radioOutage += blocked.radioRate < m_options.minRate;
            cells[i].capacityOutage += blocked.capacity < m_options.minRate;
        });
    for (MapCell& cell : cells)
    {
        cell.radioOutage /= m_options.trials;
        cell.capacityOutage /= m_options.trials;
    }
    return cells;
}

std::vector<MapLink>
CoverageMap::ComputeLinks(const Share& share)
{
    const size_t senders = m_options.accessPoints.size();
    std::vector<MapLink> links(Count(share) * senders);
    ForEachCell(share, 0, 1, [&](const Worker& worker, size_t cell, size_t i) {
        for (size_t sender = 0; m_floor[cell] && sender < senders; ++sender)
        {
            links[i * senders + sender] = worker.GetLink(sender, m_places[cell]);
        }
    });
    return links;
}

std::vector<uint64_t>
CoverageMap::ComputeService(const Share& share)
{
    const size_t senders = m_options.accessPoints.size();
    const size_t words = Service{senders, m_feet.empty() ? 0 : m_options.trials, {}}.GetWords();
    std::vector<uint64_t> bits(Count(share) * senders * words);

    // A link that fails with nobody about is not tried among people.
    const auto test = [&](const Worker& worker, size_t cell, size_t i, uint32_t bit) {
        for (size_t sender = 0; m_floor[cell] && sender < senders; ++sender)
        {
            uint64_t* link = &bits[(i * senders + sender) * words];
            if ((bit == 0 || link[0] & 1) && worker.Serves(sender, m_places[cell]))
            {
                link[bit / 64] |= uint64_t{1} << bit % 64;
            }
        }
    };
    RunTrials(
        share,
        [&](const Worker& worker, size_t cell, size_t i) { test(worker, cell, i, 0); },
        [&](const Worker& worker, size_t cell, size_t i, uint32_t trial) {
            test(worker, cell, i, trial + 1);
        });
    return bits;
}

} // namespace ns3::thz
