// SPDX-License-Identifier: GPL-2.0-only

// ThzRadioPhy: training and turning the antenna.

#include "channel/access.h"
#include "core/math.h"
#include "core/message.h"
#include "device/phy/receiver.h"

#include "ns3/boolean.h"
#include "ns3/log.h"
#include "ns3/mobility-model.h"
#include "ns3/simulator.h"
#include "ns3/thz-antenna-model.h"
#include "ns3/thz-array-antenna-model.h"

#include <algorithm>

namespace ns3
{

NS_LOG_COMPONENT_DEFINE("ThzRadioPhyBeam");

bool
ThzRadioPhy::IsSteerable() const
{
    return m_directional && m_steering != STEERING_FIXED;
}

void
ThzRadioPhy::Steer(Ptr<ThzRadioPhy> peer)
{
    RequireLink(peer);
    m_target = peer;
    if (IsSteerable() && !m_search && !peer->m_search &&
        Simulator::Now() >= m_beams[PeekPointer(peer)].due)
    {
        Train(peer);
    }
    Aim();
}

void
ThzRadioPhy::Turn(const Vector& direction)
{
    m_target = nullptr;
    m_direction.reset();
    if (IsSteerable())
    {
        m_directional->SetDirection(direction);
    }
}

void
ThzRadioPhy::RequestTraining(Ptr<ThzRadioPhy> peer)
{
    RequireLink(peer);
    const Time now = Simulator::Now();
    Beam& beam = m_beams[PeekPointer(peer)];
    if (now >= beam.nextRequest)
    {
        beam.nextRequest = now + m_trainingInterval / 10;
        beam.due = now;
        peer->m_beams[this].due = now;
    }
    // A peer that waits for this radio looks again too, since either may have moved.
    if (peer->m_target == this)
    {
        peer->Steer(this);
    }
}

void
ThzRadioPhy::Train(Ptr<ThzRadioPhy> peer)
{
    RequireLink(peer);
    std::vector<Vector> points;
    if (IsSteerable() && m_steering == STEERING_BEST_PATH && m_loss && m_loss->GetScene())
    {
        points = thz::ChannelAccess::GetPropagation(*m_loss)
                     .GetStrongestPath(
                         m_loss->GetEnd(m_mobility),
                         m_loss->GetEnd(peer->m_mobility),
                         GetCenterFrequency(),
                         {true, peer->IsSteerable() && peer->m_steering == STEERING_BEST_PATH})
                     .points;
    }
    if (points.size() <= 2)
    {
        points = {m_mobility->GetPosition(), peer->m_mobility->GetPosition()};
    }
    NS_LOG_INFO(m_address << " trains for " << peer->m_address << " on "
                          << (points.size() > 2 ? thz::Text("a path by ", points[1])
                                                : "the straight line"));

    const Time due = Simulator::Now() + m_trainingInterval;
    double length = 0;
    for (size_t i = 1; i < points.size(); ++i)
    {
        length += CalculateDistance(points[i - 1], points[i]);
    }
    SetBeam(*peer, points[1] - points.front(), length, due);
    if (IsSteerable() && peer->m_steering == m_steering)
    {
        peer->SetBeam(*this, points[points.size() - 2] - points.back(), length, due);
    }
}

void
ThzRadioPhy::SetBeam(const ThzRadioPhy& peer, const Vector& direction, double length, Time due)
{
    Beam& beam = m_beams[&peer];
    beam.due = due;
    if (direction.GetLength() > 1e-12)
    {
        beam.direction = thz::ToVector(std::max(length, 1e-9) * thz::Unit(thz::ToVec3(direction)));
        beam.origin = m_mobility->GetPosition();
    }
    if (PeekPointer(m_target) == &peer)
    {
        Aim();
    }
}

void
ThzRadioPhy::Aim()
{
    const auto direction =
        IsSteerable() && m_target ? m_beams[PeekPointer(m_target)].direction : std::nullopt;
    if (direction && !(m_direction && thz::ToVec3(*direction) == thz::ToVec3(*m_direction)))
    {
        // An array that focuses needs the point at which the unfolded path ends.
        BooleanValue focuses;
        if (DynamicCast<ThzArrayAntennaModel>(m_directional))
        {
            m_directional->GetAttribute("Focus", focuses);
        }
        focuses ? m_directional->PointAt(m_beams[PeekPointer(m_target)].origin + *direction)
                : m_directional->SetDirection(*direction);
    }
    m_direction = direction;
}

} // namespace ns3
