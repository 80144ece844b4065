// SPDX-License-Identifier: GPL-2.0-only

#include "device/nano/pulse-channel.h"

#include "ns3/channel-list.h"
#include "ns3/net-device.h"
#include "ns3/simulator.h"

#include <algorithm>
#include <utility>

namespace ns3::thz
{

NS_OBJECT_ENSURE_REGISTERED(PulseChannel);

TypeId
PulseChannel::GetTypeId()
{
    static TypeId tid =
        TypeId("ns3::ThzNanoChannel").SetParent<Channel>().SetGroupName("Terahertz");
    return tid;
}

Ptr<PulseChannel>
PulseChannel::Find(Ptr<ThzSpectrumPropagationLossModel> loss)
{
    for (auto entry = ChannelList::Begin(); entry != ChannelList::End(); ++entry)
    {
        if (const auto channel = DynamicCast<PulseChannel>(*entry);
            channel && channel->m_loss == loss)
        {
            return channel;
        }
    }
    const auto channel = CreateObject<PulseChannel>();
    channel->m_loss = loss;
    return channel;
}

void
PulseChannel::DoDispose()
{
    m_loss = nullptr;
    m_phys.clear();
    m_index.clear();
    m_trains.clear();
    m_links.clear();
    Channel::DoDispose();
}

void
PulseChannel::Add(Ptr<ThzNanoPhy> phy)
{
    m_phys.push_back(phy);
}

void
PulseChannel::Remove(const ThzNanoPhy& phy)
{
    m_index.clear();
    m_phys.erase(std::remove_if(m_phys.begin(),
                                m_phys.end(),
                                [&](const auto& other) { return PeekPointer(other) == &phy; }),
                 m_phys.end());
}

Ptr<ThzNanoPhy>
PulseChannel::FindPhy(Mac48Address address)
{
    Ptr<ThzNanoPhy>& known = m_index[address];
    if (!known || known->GetDevice()->GetAddress() != address)
    {
        const auto found = std::find_if(m_phys.begin(),
                                        m_phys.end(),
                                        [wanted = Address(address)](const auto& phy) {
                                            return phy->GetDevice()->GetAddress() == wanted;
                                        });
        known = found == m_phys.end() ? nullptr : *found;
    }
    return known;
}

const std::vector<Ptr<ThzNanoPhy>>&
PulseChannel::GetPhys() const
{
    return m_phys;
}

PulseLinks&
PulseChannel::GetLinks(const PulseLinks::Shape& shape)
{
    const auto found = std::find_if(m_links.begin(), m_links.end(), [&](const PulseLinks& links) {
        return links.GetShape() == shape;
    });
    return found != m_links.end() ? *found : m_links.emplace_back(m_loss, shape);
}

void
PulseChannel::Start(std::shared_ptr<const PulseTrain> train)
{
    m_longest = Max(m_longest, train->end - train->start);
    // An interferer may be farther off than any addressee: 10 ns cover another 3 m.
    const Time horizon = train->start - m_longest - m_farthest - NanoSeconds(10);
    while (!m_trains.empty() && m_trains.front()->end < horizon)
    {
        m_trains.pop_front();
    }
    m_trains.push_back(std::move(train));
}

void
PulseChannel::NoteFlight(Time flight)
{
    m_farthest = Max(m_farthest, flight);
}

const std::deque<std::shared_ptr<const PulseTrain>>&
PulseChannel::GetTrains() const
{
    return m_trains;
}

std::size_t
PulseChannel::GetNDevices() const
{
    return m_phys.size();
}

Ptr<NetDevice>
PulseChannel::GetDevice(std::size_t i) const
{
    return m_phys.at(i)->GetDevice();
}

} // namespace ns3::thz
