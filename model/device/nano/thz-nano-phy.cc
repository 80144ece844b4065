// SPDX-License-Identifier: GPL-2.0-only

#include "thz-nano-phy.h"

#include "core/math.h"
#include "core/message.h"
#include "core/optional-number.h"
#include "device/nano/pulse-channel.h"
#include "device/nano/pulse-collisions.h"
#include "device/nano/pulse-energy.h"
#include "device/nano/pulse-errors.h"

#include "ns3/double.h"
#include "ns3/log.h"
#include "ns3/mobility-model.h"
#include "ns3/net-device.h"
#include "ns3/node.h"
#include "ns3/random-variable-stream.h"
#include "ns3/simulator.h"

#include <algorithm>
#include <optional>
#include <utility>

namespace ns3
{

NS_LOG_COMPONENT_DEFINE("ThzNanoPhy");
NS_OBJECT_ENSURE_REGISTERED(ThzNanoPhy);

namespace
{

using thz::CODE_WEIGHT;

constexpr double LEAST_SNR = 2; //!< below it one bit in six fails, and so every frame

} // namespace

/** A frame on its way to one receiver. */
struct ThzNanoPhy::Arrival
{
    Ptr<ThzNanoPhy> phy;                       //!< the receiver
    Vector place;                              //!< where that is
    thz::PulseResponse response;               //!< of the link
    std::optional<ThzRadioDropReason> failure; //!< if it is not even tried
};

uint32_t
ThzNanoFrame::GetBits() const
{
    return 8 * (OVERHEAD + (content.packet ? content.packet->GetSize() : 0));
}

TypeId
ThzNanoPhy::GetTypeId()
{
    using Self = ThzNanoPhy;
    static TypeId tid =
        TypeId("ns3::ThzNanoPhy")
            .SetParent<Object>()
            .SetGroupName("Terahertz")
            .AddConstructor<Self>()
            .AddAttribute("PulseDuration",
                          "The standard deviation T of the pulse's Gaussian, in s. Its spectrum "
                          "peaks at 1 / (2 pi T).",
                          DoubleValue(100e-15),
                          MakeDoubleAccessor(&Self::m_pulseDuration),
                          MakeThzRangeChecker("PulseDuration", 1e-15, 1e-11, "s"))
            .AddAttribute("SpreadingFactor",
                          "The time from one bit to the next, in pulse durations.",
                          DoubleValue(100),
                          MakeDoubleAccessor(&Self::m_spreading),
                          MakeThzRangeChecker("SpreadingFactor", 2, 1e9))
            .AddAttribute("PulseEnergy",
                          "The energy that a pulse takes and radiates, in J.",
                          DoubleValue(1e-12),
                          MakeDoubleAccessor(&Self::m_pulseEnergy),
                          MakeThzRangeChecker("PulseEnergy", 1e-24, 1e-3, "J"))
            .AddAttribute("ReceiveEnergy",
                          "The energy that receiving a bit takes, in J.",
                          DoubleValue(0.1e-12),
                          MakeDoubleAccessor(&Self::m_receiveEnergy),
                          MakeThzRangeChecker("ReceiveEnergy", 0, 1e-3, "J"))
            .AddAttribute("MinFrequency",
                          "The lower edge of the band that holds the pulse's energy, in Hz.",
                          DoubleValue(0.1e12),
                          MakeDoubleAccessor(&Self::m_minFrequency),
                          MakeThzRangeChecker("MinFrequency", 0.1e12, 10e12, "Hz"))
            .AddAttribute("MaxFrequency",
                          "Its upper edge, in Hz.",
                          DoubleValue(10e12),
                          MakeDoubleAccessor(&Self::m_maxFrequency),
                          MakeThzRangeChecker("MaxFrequency", 0.1e12, 10e12, "Hz"))
            .AddAttribute("NoiseFigure",
                          "The noise figure in dB at which this PHY's pulses are received; none "
                          "for ThzNoiseModel's default, as for the noise's other settings.",
                          thz::OptionalNumber(),
                          MakeDoubleAccessor(&Self::m_noiseFigure),
                          thz::MakeOptionalChecker("NoiseFigure", 0, 100, "dB"))
            .AddTraceSource("Tx",
                            "A frame with a packet starts.",
                            MakeTraceSourceAccessor(&Self::m_txTrace),
                            "ns3::Packet::TracedCallback")
            .AddTraceSource("RxDrop",
                            "One attempt at a packet for this PHY fails, and why.",
                            MakeTraceSourceAccessor(&Self::m_dropTrace),
                            "ns3::ThzRadioDevice::DropTracedCallback");
    return tid;
}

ThzNanoPhy::ThzNanoPhy()
    : m_random(CreateObject<UniformRandomVariable>())
{
}

ThzNanoPhy::~ThzNanoPhy() = default;

void
ThzNanoPhy::DoDispose()
{
    if (m_channel)
    {
        m_channel->Remove(*this);
    }
    if (m_energy)
    {
        m_energy->SetChangeCallback({});
    }
    m_channel = nullptr;
    m_device = nullptr;
    m_mobility = nullptr;
    m_energy = nullptr;
    m_receive.Nullify();
    m_energyChanged.Nullify();
    m_lost.Nullify();
    Object::DoDispose();
}

void
ThzNanoPhy::Attach(Ptr<NetDevice> device, Ptr<SpectrumChannel> channel)
{
    const auto loss = DynamicCast<ThzSpectrumPropagationLossModel>(
        channel ? channel->GetSpectrumPropagationLossModel() : nullptr);
    const Ptr<MobilityModel> mobility =
        device && device->GetNode() ? device->GetNode()->GetObject<MobilityModel>() : nullptr;
    if (m_channel || !loss || !mobility)
    {
        thz::Fail("ThzNanoPhy is attached once, to a channel from ThzChannelHelper and a device "
                  "whose node has a MobilityModel");
    }
    m_device = device;
    m_mobility = mobility;
    m_channel = thz::PulseChannel::Find(loss);
    GetLinks(); // refuses bad settings now, and not in the middle of a run
    m_channel->Add(this);
}

Ptr<NetDevice>
ThzNanoPhy::GetDevice() const
{
    return m_device;
}

Ptr<Channel>
ThzNanoPhy::GetChannel() const
{
    return m_channel;
}

void
ThzNanoPhy::SetEnergySource(Ptr<thz::ns3energy::EnergySource> source)
{
    if (!source || m_energy)
    {
        thz::Fail("ThzNanoPhy::SetEnergySource takes a source, once");
    }
    m_energy = CreateObject<thz::PulseEnergy>();
    m_energy->SetEnergySource(source);
    m_energy->SetChangeCallback(m_energyChanged);
    source->AppendDeviceEnergyModel(m_energy);
}

void
ThzNanoPhy::SetReceiveCallback(Callback<void, const ThzNanoFrame&> callback)
{
    m_receive = callback;
}

void
ThzNanoPhy::SetEnergyCallback(Callback<void> callback)
{
    m_energyChanged = callback;
    if (m_energy)
    {
        m_energy->SetChangeCallback(callback);
    }
}

void
ThzNanoPhy::SetLossCallback(Callback<void, const ThzNanoFrame&, ThzRadioDropReason> callback)
{
    m_lost = callback;
}

int64_t
ThzNanoPhy::AssignStreams(int64_t stream)
{
    m_random->SetStream(stream);
    return 1;
}

Ptr<ThzNanoPhy>
ThzNanoPhy::FindPeer(Mac48Address address) const
{
    return m_channel ? m_channel->FindPhy(address) : nullptr;
}

thz::PulseLinks&
ThzNanoPhy::GetLinks() const
{
    return m_channel->GetLinks(
        {m_pulseDuration, m_minFrequency, m_maxFrequency, thz::GivenOr(m_noiseFigure, -1)});
}

thz::PulseResponse
ThzNanoPhy::GetResponse(Ptr<const ThzNanoPhy> peer) const
{
    if (!m_channel || !peer || peer->m_channel != m_channel)
    {
        thz::Fail("ThzNanoPhy: a link needs two PHYs on one channel");
    }
    return GetLinks().Get(m_mobility->GetPosition(), peer->m_mobility->GetPosition());
}

double
ThzNanoPhy::GetSnrAt(Ptr<const ThzNanoPhy> peer) const
{
    return m_pulseEnergy * GetResponse(peer).snr;
}

Time
ThzNanoPhy::GetDelay(Ptr<const ThzNanoPhy> peer) const
{
    const double slowness = GetResponse(peer).slowness;
    return Seconds(slowness * m_mobility->GetDistanceFrom(peer->m_mobility));
}

Time
ThzNanoPhy::GetDuration(const ThzNanoFrame& frame) const
{
    const double seconds = frame.GetBits() * m_spreading * m_pulseDuration;
    Time duration = Seconds(seconds);
    if (duration.GetTimeStep() < 100)
    {
        thz::Fail("ThzNanoPhy: the time resolution is too coarse for a frame of ",
                  seconds,
                  " s; call Time::SetResolution(Time::",
                  seconds >= 100e-12 ? "PS" : "FS",
                  ") at the start of main()");
    }
    return duration;
}

double
ThzNanoPhy::GetCost(const ThzNanoFrame& frame) const
{
    const double answer = frame.wantsAck ? ThzNanoFrame().GetBits() * m_receiveEnergy : 0;
    return CODE_WEIGHT * frame.GetBits() * m_pulseEnergy + answer;
}

bool
ThzNanoPhy::IsTooCostly(const ThzNanoFrame& frame) const
{
    return m_energy && GetCost(frame) > m_energy->GetCapacity();
}

bool
ThzNanoPhy::CanSend(const ThzNanoFrame& frame) const
{
    return m_channel && (!m_energy || m_energy->Has(GetCost(frame)));
}

Time
ThzNanoPhy::Send(const ThzNanoFrame& frame)
{
    if (!CanSend(frame))
    {
        thz::Fail("ThzNanoPhy::Send needs a channel, and the energy for the frame; ask CanSend()");
    }
    const Time now = Simulator::Now();
    Time duration = GetDuration(frame);
    if (m_energy)
    {
        m_energy->Spend(CODE_WEIGHT * frame.GetBits() * m_pulseEnergy, duration);
    }
    // The nodes' clocks are not in step, so the pulses have a random phase.
    const auto train =
        std::make_shared<const thz::PulseTrain>(thz::PulseTrain{this,
                                                                frame,
                                                                m_mobility->GetPosition(),
                                                                &GetLinks(),
                                                                m_pulseEnergy,
                                                                m_spreading * m_pulseDuration,
                                                                m_random->GetValue(),
                                                                now,
                                                                now + duration});
    m_channel->Start(train);
    std::vector<Arrival> arrivals;
    if (frame.content.destination.IsGroup())
    {
        for (const Ptr<ThzNanoPhy>& phy : m_channel->GetPhys())
        {
            if (PeekPointer(phy) != this)
            {
                phy->StartRx(*train, arrivals);
            }
        }
    }
    else if (const Ptr<ThzNanoPhy> phy = FindPeer(frame.content.destination))
    {
        phy->StartRx(*train, arrivals);
    }
    else
    {
        arrivals.push_back({this, {}, {}, ThzRadioDropReason::UNKNOWN_PEER});
    }
    // One event serves all receivers, at the time that the last of them has the whole frame.
    double flight = 0;
    for (const Arrival& arrival : arrivals)
    {
        flight =
            std::max(flight,
                     arrival.response.slowness * CalculateDistance(train->position, arrival.place));
    }
    m_channel->NoteFlight(Seconds(flight));
    Simulator::Schedule(
        duration + Seconds(flight),
        [channel = m_channel, train, all = std::move(arrivals)] { EndRx(*channel, *train, all); });
    if (frame.content.packet)
    {
        m_txTrace(frame.content.packet);
    }
    return duration;
}

void
ThzNanoPhy::StartRx(const thz::PulseTrain& train, std::vector<Arrival>& arrivals)
{
    const Vector place = m_mobility->GetPosition();
    Arrival arrival{this, place, train.links->Get(train.position, place), std::nullopt};
    const double energy = train.frame.GetBits() * m_receiveEnergy;
    if (train.energy * arrival.response.snr < LEAST_SNR)
    {
        if (train.frame.content.destination.IsGroup())
        {
            return;
        }
        arrival.failure = ThzRadioDropReason::TOO_WEAK;
    }
    else if (m_energy && !m_energy->Has(energy))
    {
        arrival.failure = ThzRadioDropReason::NO_ENERGY;
    }
    else if (m_energy)
    {
        m_energy->Spend(energy, train.end - train.start);
    }
    arrivals.push_back(arrival);
}

void
ThzNanoPhy::EndRx(const thz::PulseChannel& channel,
                  const thz::PulseTrain& train,
                  const std::vector<Arrival>& arrivals)
{
    thz::PulseResponse bound{0, 0, 0};
    for (const Arrival& arrival : arrivals)
    {
        bound.width = std::max(bound.width, arrival.response.width);
        bound.slowness = std::max(bound.slowness, arrival.response.slowness);
    }
    const thz::Collisions collisions(channel, train, bound);
    const double bits = train.frame.GetBits();
    for (const Arrival& arrival : arrivals)
    {
        ThzNanoPhy& phy = *arrival.phy;
        if (arrival.failure || !phy.m_channel)
        {
            phy.Miss(train, arrival.failure.value_or(ThzRadioDropReason::UNKNOWN_PEER));
            continue;
        }
        const double snr = train.energy * arrival.response.snr;
        const std::vector<thz::Collider> colliders =
            collisions.Find(arrival.place, arrival.response);
        const double survival = thz::GetSurvival(snr, bits, colliders);
        NS_LOG_LOGIC("a frame from " << train.frame.content.source << " has an SNR of "
                                     << thz::ToDb(snr) << " dB at " << phy.m_device->GetAddress()
                                     << ", meets " << colliders.size()
                                     << " others, and survives with " << survival);
        if (const double draw = phy.m_random->GetValue(); draw >= survival)
        {
            phy.Miss(train,
                     draw < thz::GetSurvival(snr, bits, {}) ? ThzRadioDropReason::COLLISION
                                                            : ThzRadioDropReason::PAYLOAD_ERROR);
        }
        else
        {
            Simulator::ScheduleWithContext(phy.m_device->GetNode()->GetId(),
                                           Time(),
                                           &ThzNanoPhy::Deliver,
                                           arrival.phy,
                                           train.sender,
                                           train.frame);
        }
    }
}

void
ThzNanoPhy::Deliver(Ptr<ThzNanoPhy> sender, ThzNanoFrame frame)
{
    if (!m_receive.IsNull())
    {
        m_receive(frame);
    }
    else if (!frame.content.destination.IsGroup() && !sender->m_lost.IsNull())
    {
        sender->m_lost(frame, ThzRadioDropReason::UNKNOWN_PEER);
    }
}

void
ThzNanoPhy::Miss(const thz::PulseTrain& train, ThzRadioDropReason reason)
{
    const ThzRadioSubframe& content = train.frame.content;
    NS_LOG_INFO(content.destination
                << " misses "
                << (content.packet ? thz::Text("packet ", content.packet->GetUid())
                                   : "an acknowledgement")
                << " from " << content.source << ": " << reason);
    if (content.packet && reason != ThzRadioDropReason::UNKNOWN_PEER)
    {
        m_dropTrace(content.packet, reason);
    }
    if (!content.destination.IsGroup() && !train.sender->m_lost.IsNull())
    {
        train.sender->m_lost(train.frame, reason);
    }
}

} // namespace ns3
