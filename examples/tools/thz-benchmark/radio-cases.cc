// SPDX-License-Identifier: GPL-2.0-only

// Whole networks: beside ns-3's ALOHA device, and as they grow.

#include "benchmark.h"
#include "core/message.h"

#include "ns3/adhoc-aloha-noack-ideal-phy-helper.h"
#include "ns3/boolean.h"
#include "ns3/constant-position-mobility-model.h"
#include "ns3/data-rate.h"
#include "ns3/double.h"
#include "ns3/pointer.h"
#include "ns3/simulator.h"
#include "ns3/spectrum-helper.h"
#include "ns3/thz-channel-helper.h"
#include "ns3/thz-nano-helper.h"
#include "ns3/thz-noise.h"
#include "ns3/thz-radio-helper.h"
#include "ns3/uinteger.h"

namespace ns3
{

namespace
{

constexpr double LOWER_EDGE = 252.72e9; //!< of the first channel, Hz
constexpr double WIDTH = 2.16e9;        //!< Hz
constexpr double POWER = 10;            //!< W: isotropic antennas decode everything

const std::string CONTENTION = "ns3::ThzRadioContentionMac";
const std::string POLLING = "ns3::ThzRadioPollingMac";
const std::string ISOTROPIC = "ns3::IsotropicAntennaModel";
const std::string LENS = "ns3::ThzLensAntennaModel";

/** What a network is made of. */
struct Setup
{
    std::string mac;     //!< one of ours, or empty for ns-3's ALOHA device with the Friis model
    std::string antenna; //!< a type
    bool broadcast;      //!< or else to the next node
    uint32_t nodes{10};  //!< how many
    uint32_t bins{64};   //!< of the channel
    bool indoors{false}; //!< all over the thesis's room, or else on a ring in open air
};

/** Static nodes that send a packet each in turn, one at a time. */
class Network
{
  public:
    explicit Network(const Setup& setup)
        : m_setup(setup)
    {
        NodeContainer nodes;
        nodes.Create(setup.nodes);
        for (uint32_t i = 0; i < setup.nodes; ++i)
        {
            const auto mobility = CreateObject<ConstantPositionMobilityModel>();
            const double angle = 2 * M_PI * i / setup.nodes;
            mobility->SetPosition(setup.indoors ? GetPlace(i)
                                                : Vector(std::cos(angle), std::sin(angle), 0));
            nodes.Get(i)->AggregateObject(mobility);
        }
        m_devices = setup.mac.empty() ? InstallAloha(nodes) : InstallRadio(nodes);
        m_devices.Get(0)->GetChannel()->TraceConnectWithoutContext(
            "TxSigParams",
            MakeCallback(&Network::Count, this));
        Simulator::ScheduleNow(&Network::Send, this, 0);
    }

    Network(const Network&) = delete;
    Network& operator=(const Network&) = delete;

    ~Network()
    {
        Simulator::Destroy();
    }

    /** @return the CPU seconds for each signal that reaches a PHY, over a number of packets */
    double Run(uint32_t packets)
    {
        m_frames = 0;
        const double start = GetCpuSeconds();
        Simulator::Stop(MicroSeconds(GAP_US * packets));
        Simulator::Run();
        return (GetCpuSeconds() - start) / (m_frames * (m_setup.nodes - 1));
    }

  private:
    static constexpr uint64_t GAP_US = 50; //!< between packets

    NetDeviceContainer InstallAloha(const NodeContainer& nodes) const
    {
        const Ptr<SpectrumModel> bands =
            ThzCreateBands(LOWER_EDGE, LOWER_EDGE + WIDTH, m_setup.bins);
        const auto psd = Create<SpectrumValue>(bands);
        *psd = POWER / WIDTH;
        SpectrumChannelHelper channel;
        channel.SetChannel("ns3::MultiModelSpectrumChannel");
        channel.SetPropagationDelay("ns3::ConstantSpeedPropagationDelayModel");
        channel.AddSpectrumPropagationLoss("ns3::FriisSpectrumPropagationLossModel");
        AdhocAlohaNoackIdealPhyHelper aloha;
        aloha.SetChannel(channel.Create());
        aloha.SetTxPowerSpectralDensity(psd);
        aloha.SetNoisePowerSpectralDensity(ThzCreateThermalNoise(bands, 296));
        aloha.SetPhyAttribute("Rate", DataRateValue(DataRate("2Gbps")));
        return aloha.Install(nodes);
    }

    NetDeviceContainer InstallRadio(const NodeContainer& nodes) const
    {
        ThzChannelHelper channel;
        if (m_setup.indoors)
        {
            channel.SetScene("thesis-room");
        }
        ThzRadioHelper radio;
        radio.SetMac(m_setup.mac);
        radio.SetAntenna(m_setup.antenna);
        radio.SetPhyAttribute("ChannelNumber", UintegerValue(1));
        radio.SetPhyAttribute("Bins", UintegerValue(m_setup.bins));
        radio.SetPhyAttribute("TxPower", DoubleValue(POWER));
        return radio.Install(nodes, channel.Create());
    }

    void Send(uint32_t from)
    {
        const uint32_t next = (from + 1) % m_setup.nodes;
        const Ptr<NetDevice> device = m_devices.Get(from);
        const Address to =
            m_setup.broadcast ? device->GetBroadcast() : m_devices.Get(next)->GetAddress();
        device->Send(Create<Packet>(1000), to, 0x88b5);
        Simulator::Schedule(MicroSeconds(GAP_US), &Network::Send, this, next);
    }

    void Count(Ptr<SpectrumSignalParameters>)
    {
        ++m_frames;
    }

    NetDeviceContainer m_devices; //!< one on each node
    Setup m_setup;                //!< what it is made of
    double m_frames{0};           //!< sent in this run
};

/** Report the time of a reception over that on the ALOHA device. They take turns; the best counts.
 */
void
ReportReception(const std::string& name, const Setup& setup)
{
    auto time = [](const Setup& timed) {
        Network network(timed);
        network.Run(100); // meets each link
        return network.Run(IsQuick() ? 50 : 1000);
    };
    double ours = HUGE_VAL;
    double aloha = HUGE_VAL;
    for (int i = 0; i < (IsQuick() ? 1 : 12); ++i)
    {
        ours = std::min(ours, time(setup));
        aloha = std::min(aloha, time({"", "", setup.broadcast}));
    }
    Report("reception, " + name, ours / aloha, "x ALOHA", "<= 1");
}

void
CompareWithAloha()
{
    ReportReception("contention", {CONTENTION, ISOTROPIC, false});
    ReportReception("broadcast", {CONTENTION, ISOTROPIC, true});
    ReportReception("polling with lenses", {POLLING, LENS, false});

    for (const std::string& mac : {CONTENTION, POLLING})
    {
        const uint32_t packets = IsQuick() ? 100 : 5000;
        Network network({mac, LENS, false});
        ResetPeakMemory();
        network.Run(packets);
        const double before = GetPeakMemory();
        network.Run(9 * packets);
        Report(std::string("memory growth in 10 x the time, ") +
                   (mac == POLLING ? "polling" : "contention"),
               (GetPeakMemory() - before) / 1e6,
               "MB",
               "0");
    }
}

void
Grow()
{
    for (const uint32_t nodes : {10, 100, 1000})
    {
        if (IsQuick() && nodes > 10)
        {
            continue;
        }
        const std::string name = thz::Text(nodes, " nodes: ");
        const uint32_t packets = (IsQuick() ? 100 : 100000) / nodes;
        const double aloha = Network({"", "", true, nodes, 1024, true}).Run(packets);
        ResetPeakMemory();
        const double before = GetPeakMemory();
        const double ours = Network({CONTENTION, ISOTROPIC, true, nodes, 1024, true}).Run(packets);
        Report(name + "reception", 1e6 * ours, "us");
        Report(name + "reception", ours / aloha, "x ALOHA");
        Report(name + "peak memory", (GetPeakMemory() - before) / 1e6, "MB", "<= 256 + linear");
    }
}

/** @return nodes that stand at some places */
NodeContainer
CreateNodes(const std::vector<Vector>& places)
{
    NodeContainer nodes;
    nodes.Create(places.size());
    for (uint32_t i = 0; i < nodes.GetN(); ++i)
    {
        const auto mobility = CreateObject<ConstantPositionMobilityModel>();
        mobility->SetPosition(places[i]);
        nodes.Get(i)->AggregateObject(mobility);
    }
    return nodes;
}

/** @return the CPU seconds of a run of so many seconds, after which the simulator is destroyed */
double
TimeRun(double seconds)
{
    const double start = GetCpuSeconds();
    Simulator::Stop(Seconds(seconds));
    Simulator::Run();
    const double used = GetCpuSeconds() - start;
    Simulator::Destroy();
    return used;
}

/** Send 1500 bytes now, and again at 1 Gb/s. */
void
Offer(Ptr<NetDevice> from, Address to)
{
    from->Send(Create<Packet>(1500), to, 0x88b5);
    Simulator::Schedule(MicroSeconds(12), &Offer, from, to);
}

/** @return the CPU seconds for each simulated one, and the frames for each packet, of an office at
 * rest */
std::pair<double, double>
RunOffice(bool skipIdlePolls)
{
    ThzChannelHelper thz;
    thz.SetScene("office");
    const Ptr<SpectrumChannel> channel = thz.Create();
    const NodeContainer people = CreateNodes({{3, 2.2, 0}, {5.6, 3.4, 0}, {2.9, 3.9, 0}});
    for (uint32_t i = 0; i < people.GetN(); ++i)
    {
        const PointerValue feet(people.Get(i)->GetObject<MobilityModel>());
        ThzChannelHelper::GetLossModel(channel)->GetScene()->AddBlocker(
            CreateObjectWithAttributes<ThzBlocker>("Mobility", feet));
    }
    ThzRadioHelper radio;
    radio.SetMacAttribute("SkipIdlePolls", BooleanValue(skipIdlePolls));
    const auto west =
        radio.Install(CreateNodes({{2, 3, 2.9}, {1.2, 2.3, 1.2}, {3.7, 3.6, 1.2}}), channel);
    const auto east = radio.Install(CreateNodes({{6, 3, 2.9}, {5.5, 4.9, 1.2}}), channel);
    Simulator::ScheduleNow(&Offer, west.Get(0), west.Get(1)->GetAddress());
    Simulator::ScheduleNow(&Offer, west.Get(0), west.Get(2)->GetAddress());
    Simulator::ScheduleNow(&Offer, east.Get(0), east.Get(1)->GetAddress());
    double frames = 0;
    using Signal = Ptr<SpectrumSignalParameters>;
    channel->TraceConnectWithoutContext("TxSigParams",
                                        Callback<void, Signal>([&](Signal) { ++frames; }));
    const double seconds = IsQuick() ? 1e-3 : 0.3;
    const double used = TimeRun(seconds);
    return {used / seconds, frames / (3 * seconds / 12e-6)};
}

/** @return the CPU seconds of a polling network in open air that has no packets */
double
RunIdle(int stations)
{
    std::vector<Vector> places{{4, 3, 2.9}};
    for (int i = 0; i < stations; ++i)
    {
        places.push_back(GetPlace(i));
    }
    ThzRadioHelper().Install(CreateNodes(places), ThzChannelHelper().Create());
    return TimeRun(IsQuick() ? 1e-3 : 0.5);
}

void
Poll()
{
    RunIdle(1); // loads the tables
    const auto [time, frames] = RunOffice(true);
    const auto [fullTime, fullFrames] = RunOffice(false);
    Report("office at rest, 3 Gb/s", time, "s per simulated s");
    Report("office at rest, every poll on the air", fullTime / time, "x the time", ">= 3");
    Report("office at rest, frames", frames, "per packet");
    Report("office at rest, frames, every poll on the air", fullFrames, "per packet");
    Report("idle polling, 100 stations", RunIdle(100) / RunIdle(10), "x 10 stations", "<= 15");
}

/** Time nano nodes in a square of 1 cm in air, which all send at the same moments. */
void
SendPulses()
{
    const uint32_t side = IsQuick() ? 4 : 32;
    for (const bool broadcast : {false, true})
    {
        std::vector<Vector> places;
        for (uint32_t i = 0; i < side * side; ++i)
        {
            const uint32_t row = i / side;
            places.emplace_back(0.01 * (i % side) / side, 0.01 * row / side, 0);
        }
        const NetDeviceContainer devices =
            ThzNanoHelper().Install(CreateNodes(places), ThzChannelHelper().Create());
        for (uint32_t i = 0; i < (broadcast ? 1 : 10) * devices.GetN(); ++i)
        {
            const Ptr<NetDevice> from = devices.Get(i % devices.GetN());
            const Address to = broadcast ? from->GetBroadcast()
                                         : devices.Get((i + 1) % devices.GetN())->GetAddress();
            from->Send(Create<Packet>(30), to, 0x88b5);
        }
        Report(thz::Text(devices.GetN(),
                         " nano nodes, ",
                         broadcast ? "one broadcast" : "ten packets",
                         " each"),
               TimeRun(1e-3),
               "s",
               broadcast ? "<= 6" : "<= 60");
    }
}

const bool g_addedRadio = AddCases("radio", CompareWithAloha);
const bool g_addedPolling = AddCases("polling", Poll);
const bool g_addedNano = AddCases("nano", SendPulses);
const bool g_addedNetwork = AddCases("network", Grow);

} // namespace

} // namespace ns3
