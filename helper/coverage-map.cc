// SPDX-License-Identifier: GPL-2.0-only

#include "helper/coverage-map.h"

#include "core/message.h"
#include "geometry/geometry.h"

#include "ns3/constant-position-mobility-model.h"
#include "ns3/pointer.h"
#include "ns3/random-variable-stream.h"
#include "ns3/simulator.h"
#include "ns3/thz-blocker.h"
#include "ns3/thz-capacity.h"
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
        Evaluate(options.grid.GetCentre(0));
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
    MapCell Evaluate(const Vector& position) const
    {
        const std::vector<AccessPoint>& points = m_options.accessPoints;
        MapCell cell;
        size_t server = 0;
        std::vector<Ptr<SpectrumValue>> gains;
        for (size_t i = 0; i < points.size(); ++i)
        {
            gains.push_back(GetGain(i, position, i));
            const double power = points[i].power * Integral(*gains[i]) / m_setup.bandwidth;
            if (power > cell.power)
            {
                cell.power = power;
                cell.server = server = i;
            }
        }

        const double sent = points[server].power;
        const Ptr<SpectrumValue> noise =
            m_setup.GetNoise(*gains[server], sent, points[server].position, position);
        const double noisePower = Integral(*noise);
        for (size_t i = 0; m_options.interference && cell.power > 0 && i < points.size(); ++i)
        {
            if (i != server)
            {
                const auto gain = m_setup.rx.Follows() ? GetGain(i, position, server) : gains[i];
                *noise += *gain * (points[i].power / m_setup.bandwidth);
            }
        }

        const ThzLinkBudget budget = ThzGetLinkBudget(*gains[server], *noise, sent);
        cell.gain = budget.gain;
        cell.snr = sent * budget.gain / noisePower;
        cell.sinr = budget.snr;
        cell.capacity = budget.capacity;
        cell.flatCapacity = budget.flatCapacity;
        cell.radioRate = ThzGetAchievableRate(*budget.bandSnr);
        return cell;
    }

    /** Fill in a cell's outage, with the blockers on these feet, trial after trial. */
    void AddOutage(const Vector& position, const std::vector<Vector>& feet, MapCell& cell) const
    {
        for (uint32_t trial = 0; trial < m_options.trials; ++trial)
        {
            for (size_t i = 0; i < m_places.size(); ++i)
            {
                m_places[i]->SetPosition(feet[trial * m_places.size() + i]);
            }
            const MapCell blocked = Evaluate(position);
            cell.radioOutage += blocked.radioRate < m_options.minRate;
            cell.capacityOutage += blocked.capacity < m_options.minRate;
        }
        cell.radioOutage /= m_options.trials;
        cell.capacityOutage /= m_options.trials;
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
    for (size_t i = 0; i < m_options.grid.GetSize() && !m_hasGround; ++i)
    {
        const Vector centre = m_options.grid.GetCentre(i);
        m_hasGround = IsFloor(centre) && HasFaceBelow(centre);
    }
    PlaceBlockers();
}

CoverageMap::~CoverageMap() = default;

void
CoverageMap::AddThread()
{
    m_workers.push_back(std::make_unique<Worker>(m_options));
}

bool
CoverageMap::HasFaceBelow(const Vector& point) const
{
    const Ptr<ThzScene> scene = m_workers[0]->GetScene();
    // The trace starts a little up, since it passes a face that only touches its end.
    return scene && !scene->GetGeometry().Trace(
                        {point.x, point.y, point.z + 1e-3},
                        {point.x, point.y, std::min(scene->GetBounds().zMin, point.z) - 1},
                        nullptr);
}

bool
CoverageMap::IsFloor(const Vector& point) const
{
    const Ptr<ThzScene> scene = m_workers[0]->GetScene();
    return !scene || (!scene->IsInsideSolid(point) && (!m_hasGround || HasFaceBelow(point)));
}

void
CoverageMap::PlaceBlockers()
{
    const auto random = CreateObject<UniformRandomVariable>();
    random->SetStream(FIRST_FREE_STREAM);
    const MapGrid& area = m_options.people;
    for (int misses = 0; m_feet.size() < size_t{m_options.blockers} * m_options.trials;)
    {
        const double x = random->GetValue(area.xMin, area.xMax);
        const double y = random->GetValue(area.yMin, area.yMax);
        if (IsFloor({x, y, area.height + KNEE_HEIGHT}))
        {
            m_feet.emplace_back(x, y, area.height);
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

std::vector<MapCell>
CoverageMap::Compute(size_t first, size_t stride, const Progress& progress)
{
    const MapGrid& grid = m_options.grid;
    std::vector<MapCell> cells((grid.GetSize() + stride - 1 - first) / stride);
    const double passes = 1 + (m_feet.empty() ? 0 : m_options.trials);

    // Each thread takes the next cell that is free; a failure leaves none for the others.
    const auto share = [&](double before, double weight, const auto& job) {
        std::atomic<size_t> next{0};
        const auto work = [&](const Worker* worker) {
            try
            {
                for (size_t i = next++; i < cells.size(); i = next++)
                {
                    job(*worker, grid.GetCentre(first + i * stride), cells[i]);
                }
            }
            catch (...)
            {
                next = cells.size();
                throw;
            }
        };
        std::vector<std::future<void>> threads;
        for (const auto& worker : m_workers)
        {
            threads.push_back(std::async(std::launch::async, work, worker.get()));
        }
        for (std::future<void>& thread : threads)
        {
            while (progress &&
                   thread.wait_for(std::chrono::milliseconds(200)) != std::future_status::ready)
            {
                progress((before + weight * std::min(1.0, next / (cells.size() + 1.0))) / passes);
            }
            thread.get();
        }
    };
    const auto setBlocked = [this](bool blocked) {
        for (const auto& worker : m_workers)
        {
            worker->SetBlocked(blocked);
        }
    };

    share(0, 1, [](const Worker& worker, const Vector& position, MapCell& cell) {
        cell = worker.Evaluate(position);
    });
    if (!m_feet.empty())
    {
        setBlocked(true);
        share(1,
              m_options.trials,
              [this](const Worker& worker, const Vector& position, MapCell& cell) {
                  worker.AddOutage(position, m_feet, cell);
              });
        setBlocked(false);
    }
    return cells;
}

} // namespace ns3::thz
