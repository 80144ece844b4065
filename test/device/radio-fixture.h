// SPDX-License-Identifier: GPL-2.0-only

#ifndef THZ_TEST_DEVICE_RADIO_FIXTURE_H
#define THZ_TEST_DEVICE_RADIO_FIXTURE_H

#include "core/math.h"
#include "test/test-case.h"

#include "ns3/constant-position-mobility-model.h"
#include "ns3/constant-velocity-mobility-model.h"
#include "ns3/double.h"
#include "ns3/multi-model-spectrum-channel.h"
#include "ns3/propagation-delay-model.h"
#include "ns3/propagation-loss-model.h"
#include "ns3/simulator.h"
#include "ns3/string.h"
#include "ns3/thz-channel-helper.h"
#include "ns3/thz-radio-helper.h"
#include "ns3/uinteger.h"

#include <deque>
#include <map>

/*
 * What the radio's suites share. A process can set its time resolution only once, so they keep
 * to channels that nanoseconds can serve; test/programs/radio-test.sh covers the wide ones.
 */

namespace ns3::thz
{

constexpr double NARROW = 2.16e9;                            //!< the width of channel 1, Hz
constexpr double CHIP = 1 / 1.76e9;                          //!< its chip, s
constexpr uint16_t EXPERIMENTAL = 0x88b5;                    //!< an EtherType
const std::string CONTENTION = "ns3::ThzRadioContentionMac"; //!< a MAC
const std::string POLLING = "ns3::ThzRadioPollingMac";       //!< the other

/** @return Planck's noise in W/Hz */
inline double
Planck(double frequency, double temperature)
{
    return PLANCK * frequency / std::expm1(PLANCK * frequency / (BOLTZMANN * temperature));
}

/** @return a new node that stands at a position */
inline Ptr<Node>
CreateNode(const Vector& position)
{
    const auto mobility = CreateObject<ConstantVelocityMobilityModel>();
    mobility->SetPosition(position);
    const auto node = CreateObject<Node>();
    node->AggregateObject(mobility);
    return node;
}

/** What one device's traces have shown. */
struct RadioLog
{
    Ptr<ThzRadioDevice> device;                       //!< whose
    std::vector<uint64_t> received{};                 //!< the packets passed up, by uid
    std::vector<uint64_t> dropped{};                  //!< those lost for good
    std::map<ThzRadioDropReason, uint32_t> reasons{}; //!< of the device's and the PHY's drops
    std::vector<SpectrumValue> sinrs{};               //!< of the first 1000 packets
    double sinrDb{NAN};                               //!< effective, of the last packet
    std::vector<std::string> rates{};                 //!< of each frame sent
    uint32_t frames{0};                               //!< sent
    Time lastReceived{};                              //!< when a packet was last passed up

    /** Follow the traces. */
    void Connect()
    {
        using Sent = Ptr<const Packet>;
        device->TraceConnectWithoutContext("MacRx", Callback<void, Sent>([this](Sent packet) {
                                               received.push_back(packet->GetUid());
                                               lastReceived = Simulator::Now();
                                           }));
        const Callback<void, Sent, ThzRadioDropReason> drop(
            [this](Sent packet, ThzRadioDropReason reason) {
                ++reasons[reason];
                if (reason >= ThzRadioDropReason::TOO_LARGE)
                {
                    dropped.push_back(packet->GetUid());
                }
            });
        device->TraceConnectWithoutContext("Drop", drop);
        device->GetPhy()->TraceConnectWithoutContext("RxDrop", drop);
        device->GetPhy()->TraceConnectWithoutContext("Sinr",
                                                     MakeCallback(&RadioLog::NoteSinr, this));
        device->GetPhy()->TraceConnectWithoutContext(
            "Tx",
            Callback<void, const ThzRadioFrame&, Time, const SpectrumValue&>(
                [this](const ThzRadioFrame&, Time, const SpectrumValue&) { ++frames; }));
        device->GetMac()->TraceConnectWithoutContext("Rate",
                                                     MakeCallback(&RadioLog::NoteRate, this));
    }

    /** Take the Sinr trace. */
    void NoteSinr(Ptr<const Packet>, const SpectrumValue& sinr)
    {
        sinrDb = ToDb(ThzGetEffectiveSinr(sinr));
        if (sinrs.size() < 1000)
        {
            sinrs.push_back(sinr);
        }
    }

    /** Take the Rate trace. */
    void NoteRate(Mac48Address, ThzRadioRate rate, double)
    {
        rates.push_back(rate.GetName());
    }

    /** Give the device a packet of 1500 bytes for another, now and ever after at a rate in bit/s.
     */
    void Offer(const RadioLog& to, double rate) const
    {
        Send(to, 1, 1500);
        Simulator::Schedule(Seconds(12000 / rate), [this, &to, rate] { Offer(to, rate); });
    }

    /** Give the device packets for another. */
    void Send(const RadioLog& to, uint32_t count, uint32_t size = 1000) const
    {
        for (uint32_t i = 0; i < count; ++i)
        {
            device->Send(Create<Packet>(size), to.device->GetAddress(), EXPERIMENTAL);
        }
    }
};

/** Radios on channel 1, by default isotropic and on a stock channel that gives a chosen SNR. */
class RadioBench
{
  public:
    explicit RadioBench(const std::string& mac = CONTENTION)
    {
        channel->AddPropagationLossModel(m_loss);
        channel->SetPropagationDelayModel(CreateObject<ConstantSpeedPropagationDelayModel>());
        radio.SetMac(mac);
        radio.SetAntenna("ns3::ThzIsotropicAntennaModel");
        radio.SetPhyAttribute("ChannelNumber", UintegerValue(1));
        radio.SetPhyAttribute("Bins", UintegerValue(8));
        SetSnr(30);
    }

    RadioBench(const RadioBench&) = delete;
    RadioBench& operator=(const RadioBench&) = delete;

    ~RadioBench()
    {
        Simulator::Destroy();
    }

    /** Give all links of the stock channel an SNR, at 10 mW, 296 K and a noise figure of 8 dB. */
    void SetSnr(double db)
    {
        m_loss->SetDefaultLoss(GetLossDb(db));
    }

    /** Give the link between two radios an SNR of its own. */
    void SetSnr(size_t a, size_t b, double db)
    {
        m_loss->SetLoss(GetPhy(a)->GetMobility(), GetPhy(b)->GetMobility(), GetLossDb(db));
    }

    /** Cut two radios off from each other. */
    void Hide(size_t a, size_t b)
    {
        m_loss->SetLoss(GetPhy(a)->GetMobility(), GetPhy(b)->GetMobility(), 300);
    }

    /** Add a network with a radio at each position; one that roams, if its access points are
     * counted. */
    void Add(const std::vector<Vector>& positions = {{0, 0, 0}, {3, 0, 0}}, size_t accessPoints = 0)
    {
        NodeContainer first;
        NodeContainer others;
        for (size_t i = 0; i < positions.size(); ++i)
        {
            (i < accessPoints ? first : others).Add(CreateNode(positions[i]));
        }
        const NetDeviceContainer network = accessPoints > 0 ? radio.Install(first, others, channel)
                                                            : radio.Install(others, channel);
        for (uint32_t i = 0; i < network.GetN(); ++i)
        {
            m_logs.emplace_back(RadioLog{DynamicCast<ThzRadioDevice>(network.Get(i))}).Connect();
        }
        nodes.Add(NodeContainer(first, others));
        devices.Add(network);
        ThzRadioHelper::AssignStreams(devices, 0);
    }

    /** Use the terahertz channel in a scene or open air, and horns of a width in degrees. */
    void UseHorns(double width, Ptr<ThzScene> scene = nullptr)
    {
        ThzChannelHelper thz;
        thz.SetScene(scene);
        channel = thz.Create();
        radio.SetAntenna("ns3::ThzHornAntennaModel", "Beamwidth", DoubleValue(width));
    }

    /** @return what moves a radio's node */
    Ptr<ConstantVelocityMobilityModel> GetMobility(size_t i) const
    {
        return nodes.Get(i)->GetObject<ConstantVelocityMobilityModel>();
    }

    /** @return the packets that all radios have passed up, dropped or pending */
    size_t CountPackets() const
    {
        size_t count = 0;
        for (const RadioLog& log : m_logs)
        {
            count += log.received.size() + log.dropped.size() + log.device->GetNPendingPackets();
        }
        return count;
    }

    /** @return a radio's log */
    RadioLog& operator[](size_t i)
    {
        return m_logs.at(i);
    }

    /** @return a radio's PHY */
    Ptr<ThzRadioPhy> GetPhy(size_t i) const
    {
        return m_logs.at(i).device->GetPhy();
    }

    /** Go on for a time. */
    static void Run(double seconds)
    {
        Simulator::Stop(Seconds(seconds));
        Simulator::Run();
    }

    /** Have a radio's PHY send one frame of equal packets to another, past the MAC's turn. */
    Time Shoot(size_t from, size_t to, const std::string& rate, uint32_t count, uint32_t size)
    {
        ThzRadioFrame frame;
        frame.type = 100;
        frame.source = Mac48Address::ConvertFrom(devices.Get(from)->GetAddress());
        frame.destination = Mac48Address::ConvertFrom(devices.Get(to)->GetAddress());
        frame.rate = ThzRadioRate(rate);
        frame.oldest = m_sequence;
        for (uint32_t i = 0; i < count; ++i)
        {
            const auto packet = Create<Packet>(size - ThzRadioSubframe::OVERHEAD);
            frame.subframes.push_back(
                {packet, frame.source, frame.destination, EXPERIMENTAL, m_sequence++});
        }
        return GetPhy(from)->Send(frame, GetPhy(to));
    }

    ThzRadioHelper radio;                                                     //!< makes the radios
    Ptr<SpectrumChannel> channel = CreateObject<MultiModelSpectrumChannel>(); //!< for Add()
    NodeContainer nodes;                                                      //!< of all networks
    NetDeviceContainer devices;                                               //!< of all networks

  private:
    /** @return the loss that leaves an SNR */
    static double GetLossDb(double snrDb)
    {
        return ToDb(0.01 / (NARROW * Planck(253.8e9, 296))) - 8 - snrDb;
    }

    /** The stock channel's loss. */
    Ptr<MatrixPropagationLossModel> m_loss = CreateObject<MatrixPropagationLossModel>();
    std::deque<RadioLog> m_logs; //!< one for each radio
    uint64_t m_sequence{0};      //!< for Shoot()
};

} // namespace ns3::thz

#endif // THZ_TEST_DEVICE_RADIO_FIXTURE_H
