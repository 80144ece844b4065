// SPDX-License-Identifier: GPL-2.0-only

// ThzRadioPhy: beam search.

#include "channel/access.h"
#include "core/math.h"
#include "core/message.h"
#include "device/phy/receiver.h"

#include "ns3/log.h"
#include "ns3/mobility-model.h"
#include "ns3/random-variable-stream.h"
#include "ns3/simulator.h"
#include "ns3/thz-antenna-model.h"
#include "ns3/thz-noise.h"

#include <algorithm>

namespace ns3
{

NS_LOG_COMPONENT_DEFINE("ThzRadioPhySearch");

namespace
{

using thz::Vec3;

/** @return an antenna's least full width at half power in radians, where it is strongest; it is
 * left turned */
double
MeasureWidth(ThzAntennaModel& antenna, double frequency)
{
    const auto gainDb = [&](const Vec3& direction) {
        return antenna.GetGainDb(thz::ToVector(direction), frequency);
    };
    // An array's beam depends on where it points.
    Vec3 axis{1, 0, 0};
    double peakDb = -HUGE_VAL;
    for (const Vec3& direction : {Vec3{1, 0, 0},
                                  Vec3{0, 1, 0},
                                  Vec3{0, 0, 1},
                                  Vec3{-1, 0, 0},
                                  Vec3{0, -1, 0},
                                  Vec3{0, 0, -1}})
    {
        antenna.SetDirection(thz::ToVector(direction));
        if (const double db = gainDb(direction); db > peakDb + 0.01)
        {
            peakDb = db;
            axis = direction;
        }
    }
    antenna.SetDirection(thz::ToVector(axis));
    axis = thz::ToVec3(antenna.GetAxis({})); // with its jitter
    const double halfDb = gainDb(axis) - thz::ToDb(2);

    double half = thz::PI;
    for (const Vec3& across : {thz::Across(axis), Cross(axis, thz::Across(axis))})
    {
        // Ever finer steps outwards stay within the main lobe.
        double angle = 1e-5;
        for (double factor = 1.5; factor > 1 + 1e-6; factor = std::sqrt(factor))
        {
            while (angle * factor < half && gainDb(std::cos(angle * factor) * axis +
                                                   std::sin(angle * factor) * across) > halfDb)
            {
                angle *= factor;
            }
        }
        half = angle;
    }
    return 2 * half;
}

} // namespace

Ptr<ThzBeamSearch>
ThzRadioPhy::GetBeamSearch() const
{
    return m_search;
}

bool
ThzRadioPhy::IsSearchDue(Ptr<ThzRadioPhy> peer)
{
    return m_search && peer && (IsSteerable() || peer->IsSteerable()) &&
           Simulator::Now() >= m_beams[PeekPointer(peer)].due;
}

ThzBeamSounder::End
ThzRadioPhy::GetSounderEnd(double frequency)
{
    if (!IsSteerable())
    {
        return {nullptr, 0};
    }
    if (const std::pair key(m_directional->GetRevision(), frequency); key != m_widthKey)
    {
        m_width = MeasureWidth(*m_directional, frequency);
        m_widthKey = key;
        NS_LOG_INFO(m_address << " has a beam of " << m_width * 180 / thz::PI << " degrees");
    }
    return {m_directional, m_width};
}

ThzBeamSounder
ThzRadioPhy::CreateSounder(ThzRadioPhy& peer)
{
    const auto endOf = [this](const ThzRadioPhy& phy) {
        return phy.IsSteerable() ? ThzEnd{phy.m_mobility->GetPosition()}
                                 : m_loss->GetEnd(phy.m_mobility);
    };
    const double frequency = GetCenterFrequency();
    thz::Propagation& propagation = thz::ChannelAccess::GetPropagation(*m_loss);
    constexpr size_t MOST_PATHS = 16;
    std::vector<ThzPath> paths = propagation.GetCoherentPaths(endOf(*this), endOf(peer), frequency);
    paths.resize(
        std::min(paths.size(), !m_search && m_steering == STEERING_BEST_PATH ? 1 : MOST_PATHS));
    const double noise = Integral(*peer.m_noise->GetNoise(GetRxSpectrumModel(),
                                                          GetMedium(),
                                                          m_mobility->GetPosition(),
                                                          peer.m_mobility->GetPosition(),
                                                          nullptr));
    for (ThzPath& path : paths)
    {
        path.gain *= m_txPower / std::max(noise, 1e-100);
    }
    return {{GetSounderEnd(frequency), peer.GetSounderEnd(frequency)},
            std::move(paths),
            frequency,
            m_search ? m_search->m_probeChips : 1.0,
            m_random};
}

std::pair<Time, double>
ThzRadioPhy::Search(Ptr<ThzRadioPhy> peer)
{
    RequireLink(peer);
    if (!m_loss)
    {
        thz::Fail("ThzRadioPhy: beam search and roaming need a channel from ThzChannelHelper");
    }
    const std::array ends{this, PeekPointer(peer)};
    std::array<Vector, 2> axes;
    for (const size_t end : {0, 1})
    {
        axes[end] = ends[end]->IsSteerable()
                        ? ends[end]->m_directional->GetAxis(ends[end]->m_mobility->GetPosition())
                        : Vector();
    }

    ThzBeamSounder sounder = CreateSounder(*peer);
    ThzBeamPair beams;
    Time duration;
    if (m_search)
    {
        const std::optional<Vector> here = m_beams[PeekPointer(peer)].direction;
        const std::optional<Vector> there = peer->m_beams[this].direction;
        beams = m_search->Search(sounder,
                                 here && there ? std::optional(ThzBeamPair{{*here, *there}})
                                               : std::nullopt);
        const double ticks =
            m_search->m_probeChips * GetTicksPerChip() + m_search->m_switchTime.GetTimeStep();
        duration = TimeStep(std::llround(ticks * sounder.GetNProbes()));
    }
    else
    {
        const Vector line = peer->m_mobility->GetPosition() - m_mobility->GetPosition();
        const bool bent = m_steering == STEERING_BEST_PATH && !sounder.m_paths.empty();
        beams.directions = {bent ? sounder.m_paths[0].departure : line,
                            bent ? sounder.m_paths[0].arrival : Vector() - line};
        beams.snr = sounder.GetSnr(sounder.GetBeam(0, beams.directions[0]),
                                   sounder.GetBeam(1, beams.directions[1]));
    }
    NS_LOG_INFO(m_address << " finds " << peer->m_address << " along " << beams.directions[0]
                          << " at " << thz::ToDb(beams.snr) << " dB, with " << sounder.GetNProbes()
                          << " probes");

    const double length = sounder.m_paths.empty() ? 1 : sounder.m_paths[0].length;
    // The probes have turned both antennas, which may be in use for other peers.
    for (const size_t end : {0, 1})
    {
        ThzRadioPhy& phy = *ends[end];
        if (phy.IsSteerable())
        {
            phy.m_directional->SetDirection(axes[end]);
            phy.m_direction.reset();
            phy.Aim();
        }
        phy.SetBeam(*ends[1 - end],
                    beams.directions[end],
                    length,
                    Simulator::Now() + duration + m_trainingInterval);
    }
    if (m_search)
    {
        m_searchTrace(peer->m_address, sounder.GetNProbes(), duration, beams);
    }
    return {duration, beams.snr};
}

} // namespace ns3
