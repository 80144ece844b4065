// SPDX-License-Identifier: GPL-2.0-only

#include "channel/antenna-finder.h"

#include "core/message.h"

#include "ns3/channel-list.h"
#include "ns3/config.h"
#include "ns3/double.h"
#include "ns3/isotropic-antenna-model.h"
#include "ns3/log.h"
#include "ns3/net-device.h"
#include "ns3/node.h"
#include "ns3/phased-array-model.h"
#include "ns3/pointer.h"
#include "ns3/simulator.h"

#include <typeinfo>
#include <utility>

namespace ns3::thz
{

NS_LOG_COMPONENT_DEFINE("ThzAntennaFinder");

namespace
{

constexpr double DEEPEST_NULL = -1000; //!< dB
constexpr double SLOWEST = 3e5;        //!< m/s, of a signal in any medium

/** @return the antenna, or null for the 0 dBi one that ns-3's helpers give every PHY */
Ptr<AntennaModel>
Significant(Ptr<Object> object)
{
    auto* antenna = dynamic_cast<AntennaModel*>(PeekPointer(object));
    if (!antenna && dynamic_cast<PhasedArrayModel*>(PeekPointer(object)))
    {
        Fail("a PHY has a ",
             object->GetInstanceTypeId().GetName(),
             ", which this channel would ignore; make the channel with "
             "ThzChannelHelper::CreateForArrays, or use a ThzArrayAntennaModel");
    }
    const bool isDefault = antenna && typeid(*antenna) == typeid(IsotropicAntennaModel) &&
                           antenna->GetGainDb(Angles(0, 0)) == 0;
    return isDefault ? nullptr : antenna;
}

} // namespace

AntennaFinder::AntennaFinder(const SpectrumPropagationLossModel* model)
    : m_model(model)
{
    // The first node or channel both starts the simulator and registers its list. Until then, a
    // script may still choose the simulator's implementation.
    if (Config::GetRootNamespaceObjectN() > 0)
    {
        m_discovery = Simulator::ScheduleNow(&AntennaFinder::Discover, this);
    }
}

void
AntennaFinder::Close()
{
    if (EventImpl* event = m_discovery.PeekEventImpl())
    {
        event->Cancel();
    }
    m_model = nullptr;
    m_mounts = {};
    m_flights.clear();
    m_lastSent.clear();
}

bool
AntennaFinder::Listen(Ptr<SpectrumChannel> channel)
{
    if (!m_channels.emplace(PeekPointer(channel), channel->GetId()).second)
    {
        return false;
    }
    const Ptr<AntennaFinder> self(this);
    channel->TraceConnectWithoutContext("TxSigParams", MakeCallback(&AntennaFinder::OnSend, self));
    channel->TraceConnectWithoutContext("Gain", MakeCallback(&AntennaFinder::OnGain, self));
    channel->TraceConnectWithoutContext(
        "PathLoss",
        MakeCallback(&AntennaFinder::OnPathLoss, self).Bind(PeekPointer(channel)));
    return true;
}

void
AntennaFinder::Discover()
{
    for (auto entry = ChannelList::Begin(); entry != ChannelList::End(); ++entry)
    {
        const auto channel = DynamicCast<SpectrumChannel>(*entry);
        // A network's view of a shared channel is no SpectrumChannel by its TypeId.
        if (channel && channel->GetInstanceTypeId().IsChildOf(SpectrumChannel::GetTypeId()) &&
            PeekPointer(channel->GetSpectrumPropagationLossModel()) == m_model && Listen(channel))
        {
            m_listenedLate = Simulator::Now().GetSeconds();
        }
    }
}

void
AntennaFinder::OnSend(Ptr<SpectrumSignalParameters> params)
{
    m_lastSent[PeekPointer(params->txPhy)] = params->psd;
}

void
AntennaFinder::OnGain(Ptr<const MobilityModel> tx,
                      Ptr<const MobilityModel> rx,
                      double txDb,
                      double rxDb,
                      double propagationDb,
                      double)
{
    m_lastPair = {PeekPointer(tx), PeekPointer(rx)};
    m_lastAppliedDb = txDb + rxDb;
    if (propagationDb != 0 && m_model)
    {
        WarnOnce("scalar loss",
                 "the channel has a PropagationLossModel beside ThzSpectrumPropagationLossModel; "
                 "if it includes spreading, that is counted twice");
    }
}

void
AntennaFinder::NoteUsers(const SpectrumPhy* tx, const SpectrumPhy* rx)
{
    for (const auto& [phy, old] :
         {std::pair(tx, m_lastPair.first), std::pair(rx, m_lastPair.second)})
    {
        if (const MobilityModel* moved = m_mounts.NoteUser(phy, old))
        {
            // All signals so far were the other PHY's
            for (const auto& [pair, flight] : std::exchange(m_flights, {}))
            {
                m_flights.emplace(Pair{pair.first == old ? moved : pair.first,
                                       pair.second == old ? moved : pair.second},
                                  flight);
            }
        }
    }
}

void
AntennaFinder::OnPathLoss(SpectrumChannel* channel,
                          Ptr<const SpectrumPhy> tx,
                          Ptr<const SpectrumPhy> rx,
                          double lossDb)
{
    if (!m_model)
    {
        return;
    }
    if (PeekPointer(channel->GetSpectrumPropagationLossModel()) != m_model)
    {
        WarnOnce("chained loss",
                 "another SpectrumPropagationLossModel was added to the channel; ns-3 does not "
                 "multiply chained models, so give it to the attribute ExtraLoss instead");
    }
    NoteUsers(PeekPointer(tx), PeekPointer(rx));
    const Ptr<AntennaModel> rxAntenna = Significant(rx->GetAntenna());
    m_physHaveAntennas = m_physHaveAntennas || rxAntenna || m_lastAppliedDb != 0;
    if (!m_physHaveAntennas)
    {
        ++m_plainFlights;
        return;
    }
    DoubleValue limit;
    channel->GetAttribute("MaxLossDb", limit);
    if (!(lossDb > limit.Get()))
    {
        // A deep null leaves nothing to scale up again, and ends at one place have no angle
        const bool isSpoilt = !(m_lastAppliedDb > DEEPEST_NULL);
        m_flights.emplace(m_lastPair,
                          isSpoilt ? Flight{rxAntenna, 0, m_lastSent[PeekPointer(tx)]}
                                   : Flight{rxAntenna, m_lastAppliedDb});
    }
    else if (std::isinf(m_lastAppliedDb))
    {
        WarnOnce("null of a pattern",
                 "a PHY's antenna has no gain along the straight line, so the channel drops the "
                 "signal with its reflections; give it to ThzChannelHelper::SetAntenna instead");
    }
}

std::vector<Ptr<SpectrumPhy>>
AntennaFinder::FindPhys(const MobilityModel& mobility) const
{
    std::vector<Ptr<SpectrumPhy>> phys;
    const Ptr<Node> node = mobility.GetObject<Node>();
    for (uint32_t i = 0; node && i < node->GetNDevices(); ++i)
    {
        const auto channel = DynamicCast<SpectrumChannel>(node->GetDevice(i)->GetChannel());
        PointerValue value;
        if (channel && PeekPointer(channel->GetSpectrumPropagationLossModel()) == m_model &&
            node->GetDevice(i)->GetAttributeFailSafe("Phy", value))
        {
            const auto phy = DynamicCast<SpectrumPhy>(value.GetObject());
            if (phy && PeekPointer(phy->GetMobility()) == &mobility)
            {
                phys.push_back(phy);
            }
        }
    }
    return phys;
}

ThzEnd
AntennaFinder::Choose(const MobilityModel& mobility, Ptr<AntennaModel> onPhy) const
{
    const Ptr<AntennaModel> given = m_mounts.Find(mobility);
    if (!given)
    {
        return {mobility.GetPosition(), onPhy};
    }
    if (onPhy && onPhy != given)
    {
        Fail("the end at ",
             mobility.GetPosition(),
             " has two antennas: a ",
             onPhy->GetInstanceTypeId().GetName(),
             " on its PHY, and a ",
             given->GetInstanceTypeId().GetName(),
             " from SetAntenna; keep one");
    }
    return {mobility.GetPosition(), given};
}

ThzEnd
AntennaFinder::GetEnd(const MobilityModel& mobility) const
{
    Ptr<AntennaModel> onPhy;
    const auto phys = FindPhys(mobility);
    if (phys.empty())
    {
        return Choose(m_mounts.RequireOne(mobility), nullptr);
    }
    for (size_t i = 0; i < phys.size(); ++i)
    {
        if (i > 0 && Significant(phys[i]->GetAntenna()) != onPhy)
        {
            Fail("PHYs with different antennas share the mobility model at ",
                 mobility.GetPosition(),
                 "; give each its antenna with ThzChannelHelper::SetAntenna");
        }
        onPhy = Significant(phys[i]->GetAntenna());
    }
    return Choose(mobility, onPhy);
}

AntennaFinder::Flight
AntennaFinder::Reconstruct(const SpectrumSignalParameters& params,
                           const MobilityModel& a,
                           const MobilityModel& b) const
{
    Flight flight{nullptr, 0};
    if (params.txAntenna)
    {
        flight.appliedDb = params.txAntenna->GetGainDb(Angles(b.GetPosition(), a.GetPosition()));
    }
    const auto phys = FindPhys(b);
    if (phys.size() != 1)
    {
        WarnOnce("unseen receiver",
                 "a signal left before ThzSpectrumPropagationLossModel knew its channel, so an "
                 "antenna on the receiving PHY counts along the straight line only; make the "
                 "channel with ThzChannelHelper, or call the model's Install");
    }
    else if ((flight.rxAntenna = Significant(phys[0]->GetAntenna())))
    {
        flight.appliedDb += flight.rxAntenna->GetGainDb(Angles(a.GetPosition(), b.GetPosition()));
    }
    return flight;
}

AntennaFinder::Signal
AntennaFinder::Take(const SpectrumSignalParameters& params,
                    const MobilityModel& a,
                    const MobilityModel& b)
{
    if (!params.txPhy)
    {
        // A direct call, which no channel has touched
        const MobilityModel& sender = m_mounts.RequireOne(a);
        return {Choose(params.txAntenna ? a : sender, Significant(params.txAntenna)),
                Choose(m_mounts.RequireOne(b), nullptr),
                0};
    }
    Flight flight{nullptr, 0};
    const auto oldest = m_flights.lower_bound({&a, &b});
    if (oldest != m_flights.end() && oldest->first == Pair{&a, &b})
    {
        flight = oldest->second;
        m_flights.erase(oldest);
    }
    else if (m_plainFlights > 0)
    {
        --m_plainFlights;
    }
    else
    {
        NS_LOG_INFO("no trace announced the signal from " << a.GetPosition() << " to "
                                                          << b.GetPosition());
        Discover();
        const double since = Simulator::Now().GetSeconds() - m_listenedLate;
        const double distance = CalculateDistance(a.GetPosition(), b.GetPosition());
        flight = since <= distance / SLOWEST ? Reconstruct(params, a, b) : flight;
    }
    // Some PHYs, as nr's, have an antenna but do not name it in their signals
    const Ptr<Object> sender =
        params.txAntenna ? Ptr<Object>(params.txAntenna) : params.txPhy->GetAntenna();
    // ns-3.48 names the model that the sender had when it sent, which it may have left since
    const Ptr<const MobilityModel> present = params.txPhy->GetMobility();
    const bool hasLeft =
        present && PeekPointer(present) != &a && PeekPointer(GetLeader(present)) == &a;
    return {Choose(hasLeft ? *present : a, Significant(sender)),
            Choose(b, flight.rxAntenna),
            flight.appliedDb,
            flight.sent};
}

} // namespace ns3::thz
