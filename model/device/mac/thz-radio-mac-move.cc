// SPDX-License-Identifier: GPL-2.0-only

// ThzRadioMac: moving a station's packets from one access point to another.

#include "core/message.h"
#include "device/mac/peer-state.h"
#include "device/mac/radio-queue.h"
#include "device/network.h"
#include "thz-radio-mac.h"

#include "ns3/node.h"
#include "ns3/simulator.h"

#include <utility>

namespace ns3
{

std::unique_ptr<thz::PeerState>
ThzRadioMac::TakePeerState(Mac48Address peer)
{
    thz::PeerState& state = GetPeerState(peer);
    state.release.Cancel();
    state.ForgetChannel();
    return std::move(m_peers.extract(peer).mapped());
}

void
ThzRadioMac::MoveTo(Mac48Address accessPoint)
{
    const Mac48Address station = GetAddress();
    const Mac48Address from = m_device->GetAccessPoint();
    const Ptr<ThzRadioDevice> next = m_device->FindMember(accessPoint);
    if (!next || !next->IsAccessPoint() || m_device->IsAccessPoint())
    {
        thz::Fail("ThzRadioMac::MoveTo moves a station to an access point of its network, not ",
                  station,
                  " to ",
                  accessPoint);
    }
    std::vector<ThzRadioSubframe> ready;
    if (from != accessPoint)
    {
        // The sequence numbers go on, so every packet is still passed up once and in order.
        m_device->m_network->homes[station] = accessPoint;
        m_device->m_queue->Redirect(from, accessPoint);
        std::unique_ptr<thz::PeerState> state = TakePeerState(from);
        if (const Ptr<ThzRadioDevice> old = m_device->FindMember(from))
        {
            m_peers[accessPoint] = std::move(state);
            next->m_mac->m_peers[station] = old->m_mac->TakePeerState(station);
            next->NotifyEntered(next->m_queue->TakeOver(*old->m_queue, station));
        }
        else
        {
            // Its packets went with it, so the numbers of the downlink start afresh.
            state->Release(ready);
            m_peers.erase(accessPoint);
            if (state->farEnd)
            {
                state->farEnd->ForgetChannel();
                next->m_mac->m_peers[station] = std::move(state->farEnd);
            }
        }
    }
    // A node takes packets only in its own events, and this is the station's.
    Simulator::ScheduleWithContext(next->GetNode()->GetId(),
                                   Time(),
                                   &ThzRadioDevice::Announce,
                                   next,
                                   station);
    Deliver(ready);
}

} // namespace ns3
