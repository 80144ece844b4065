// SPDX-License-Identifier: GPL-2.0-only

#include "benchmark.h"

#include "ns3/adhoc-aloha-noack-ideal-phy-helper.h"
#include "ns3/constant-position-mobility-model.h"
#include "ns3/data-rate.h"
#include "ns3/double.h"
#include "ns3/simulator.h"
#include "ns3/spectrum-helper.h"
#include "ns3/thz-channel-helper.h"
#include "ns3/thz-math.h"
#include "ns3/thz-noise.h"
#include "ns3/thz-radio-helper.h"
#include "ns3/uinteger.h"

namespace ns3
{

namespace
{

constexpr uint32_t NODES = 10;
constexpr uint32_t BINS = 64;
constexpr double LOWER_EDGE = 252.72e9; //!< of the first channel, Hz
constexpr double WIDTH = 2.16e9;        //!< Hz
constexpr double POWER = 10;            //!< W: isotropic antennas decode everything

/** Ten nodes on a ring, which send a packet each in turn, one at a time. */
class Ring
{
  public:
    /** @param mac one of our MACs, or empty for ns-3's ALOHA device with the Friis model */
    Ring(const std::string& mac, const std::string& antenna, bool broadcast)
        : m_broadcast(broadcast)
    {
        NodeContainer nodes;
        nodes.Create(NODES);
        for (uint32_t i = 0; i < NODES; ++i)
        {
            const auto mobility = CreateObject<ConstantPositionMobilityModel>();
            const double angle = 2 * thz::PI * i / NODES;
            mobility->SetPosition({std::cos(angle), std::sin(angle), 0});
            nodes.Get(i)->AggregateObject(mobility);
        }
        m_devices = mac.empty() ? InstallAloha(nodes) : InstallRadio(nodes, mac, antenna);
        m_devices.Get(0)->GetChannel()->TraceConnectWithoutContext(
            "TxSigParams",
            MakeCallback(&Ring::Count, this));
        Simulator::ScheduleNow(&Ring::Send, this, 0);
    }

    Ring(const Ring&) = delete;
    Ring& operator=(const Ring&) = delete;

    ~Ring()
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
        return (GetCpuSeconds() - start) / (m_frames * (NODES - 1));
    }

  private:
    static constexpr uint64_t GAP_US = 50; //!< between packets

    static NetDeviceContainer InstallAloha(const NodeContainer& nodes)
    {
        const Ptr<SpectrumModel> bands = ThzCreateBands(LOWER_EDGE, LOWER_EDGE + WIDTH, BINS);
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

    static NetDeviceContainer InstallRadio(const NodeContainer& nodes,
                                           const std::string& mac,
                                           const std::string& antenna)
    {
        ThzRadioHelper radio;
        radio.SetMac(mac);
        radio.SetAntenna(antenna);
        radio.SetPhyAttribute("ChannelNumber", UintegerValue(1));
        radio.SetPhyAttribute("Bins", UintegerValue(BINS));
        radio.SetPhyAttribute("TxPower", DoubleValue(POWER));
        return radio.Install(nodes, ThzChannelHelper().Create());
    }

    void Send(uint32_t from)
    {
        const uint32_t next = (from + 1) % NODES;
        const Ptr<NetDevice> device = m_devices.Get(from);
        const Address to = m_broadcast ? device->GetBroadcast() : m_devices.Get(next)->GetAddress();
        device->Send(Create<Packet>(1000), to, 0x88b5);
        Simulator::Schedule(MicroSeconds(GAP_US), &Ring::Send, this, next);
    }

    void Count(Ptr<SpectrumSignalParameters>)
    {
        ++m_frames;
    }

    NetDeviceContainer m_devices; //!< one on each node
    bool m_broadcast;             //!< or else to the next node
    double m_frames{0};           //!< sent in this run
};

/** @return the CPU seconds of one reception, the best of several runs */
double
TimeReception(const std::string& mac, const std::string& antenna, bool broadcast)
{
    Ring ring(mac, antenna, broadcast);
    double best = HUGE_VAL;
    for (int i = 0; i < (IsQuick() ? 2 : 8); ++i)
    {
        best = std::min(best, ring.Run(IsQuick() ? 50 : 2000));
    }
    return best;
}

void
RunCases()
{
    const std::string contention = "ns3::ThzRadioContentionMac";
    const std::string polling = "ns3::ThzRadioPollingMac";
    const std::string isotropic = "ns3::IsotropicAntennaModel";
    const std::string lens = "ns3::ThzLensAntennaModel";
    const double unicast = TimeReception("", "", false);
    const double broadcast = TimeReception("", "", true);
    Report("reception, stock ALOHA with Friis", 1e6 * unicast, "us");
    Report("reception, contention",
           TimeReception(contention, isotropic, false) / unicast,
           "x ALOHA",
           "<= 1");
    Report("reception, broadcast",
           TimeReception(contention, isotropic, true) / broadcast,
           "x ALOHA",
           "<= 1");
    Report("reception, polling with lenses",
           TimeReception(polling, lens, false) / unicast,
           "x ALOHA",
           "<= 1");

    for (const std::string& mac : {contention, polling})
    {
        const uint32_t packets = IsQuick() ? 100 : 5000;
        Ring ring(mac, lens, false);
        ResetPeakMemory();
        ring.Run(packets);
        const double before = GetPeakMemory();
        ring.Run(9 * packets);
        Report(std::string("memory growth in 10 x the time, ") +
                   (mac == polling ? "polling" : "contention"),
               (GetPeakMemory() - before) / 1e6,
               "MB",
               "0");
    }
}

const bool g_added = AddCases("radio", RunCases);

} // namespace

} // namespace ns3
