// SPDX-License-Identifier: GPL-2.0-only

#include "thz-radio-helper.h"

#include "core/math.h"
#include "core/message.h"
#include "thz-channel-helper.h"

#include "ns3/net-device-queue-interface.h"
#include "ns3/queue.h"
#include "ns3/thz-link-metrics.h"
#include "ns3/thz-radio-roaming-mac.h"
#include "ns3/uinteger.h"

#include <numeric>

namespace ns3
{

namespace
{

constexpr uint32_t FINEST_BINS = 65536;

/** @return the devices, which must all be ours */
std::vector<Ptr<ThzRadioDevice>>
GetRadios(const NetDeviceContainer& devices)
{
    std::vector<Ptr<ThzRadioDevice>> radios;
    for (uint32_t i = 0; i < devices.GetN(); ++i)
    {
        radios.push_back(DynamicCast<ThzRadioDevice>(devices.Get(i)));
        if (!radios.back() || !radios.back()->GetPhy())
        {
            thz::Fail("ThzRadioHelper: device ", i, " is not a ThzRadioDevice, or was disposed of");
        }
    }
    return radios;
}

/** @return the effective SINR after averaging a spectrum down to a number of bins */
double
GetCoarseSinr(const SpectrumValue& fine, uint32_t bins)
{
    SpectrumValue coarse = fine;
    const uint32_t step = fine.GetValuesN() / bins;
    for (auto first = coarse.ValuesBegin(); first != coarse.ValuesEnd(); first += step)
    {
        std::fill_n(first, step, std::reduce(first, first + step) / step);
    }
    return ThzGetEffectiveSinr(coarse);
}

/** @return the bins that resolve one link */
uint32_t
GetBinsNeeded(Ptr<ThzRadioPhy> phy, Ptr<ThzRadioPhy> peer)
{
    phy->Train(peer);
    peer->Train(phy);
    phy->Steer(peer);
    peer->Steer(phy);
    double coherence = HUGE_VAL;
    const auto loss = DynamicCast<ThzSpectrumPropagationLossModel>(
        phy->GetChannel()->GetSpectrumPropagationLossModel());
    if (loss)
    {
        const auto paths = loss->GetPaths(loss->GetEnd(phy->GetMobility()),
                                          loss->GetEnd(peer->GetMobility()),
                                          phy->GetCenterFrequency());
        coherence = ThzGetLinkMetrics(paths).all.coherenceBandwidth;
    }
    const Ptr<SpectrumValue> snr = phy->GetSnrAt(peer, FINEST_BINS);
    const double allowed = ThzGetEffectiveSinr(*snr) * thz::FromDb(0.1);
    uint32_t bins = 1;
    while (bins < FINEST_BINS &&
           (phy->GetChannelWidth() / bins > coherence || GetCoarseSinr(*snr, bins) > allowed))
    {
        bins *= 2;
    }
    return bins;
}

/** Write a lost packet to an ASCII trace. */
void
WriteDrop(Ptr<OutputStreamWrapper> stream,
          std::string context,
          Ptr<const Packet> packet,
          ThzRadioDropReason)
{
    AsciiTraceHelper::DefaultDropSinkWithContext(stream, context, packet);
}

} // namespace

ThzRadioHelper::ThzRadioHelper()
    : m_phy("ns3::ThzRadioPhy"),
      m_mac("ns3::ThzRadioPollingMac"),
      m_antenna("ns3::ThzLensAntennaModel"),
      m_device("ns3::ThzRadioDevice")
{
}

TypeId
ThzRadioHelper::FindType(const std::string& name, const std::string& base)
{
    TypeId type;
    if (!TypeId::LookupByNameFailSafe(name, &type) || !type.IsChildOf(TypeId::LookupByName(base)) ||
        !type.HasConstructor())
    {
        thz::Fail("ThzRadioHelper: unknown type '",
                  name,
                  "'; allowed: the TypeId name of a class derived from ",
                  base);
    }
    return type;
}

void
ThzRadioHelper::SetPhyAttribute(const std::string& name, const AttributeValue& value)
{
    m_phy.Set(name, value);
}

void
ThzRadioHelper::SetDeviceAttribute(const std::string& name, const AttributeValue& value)
{
    m_device.Set(name, value);
}

void
ThzRadioHelper::SetMacAttribute(const std::string& name, const AttributeValue& value)
{
    m_mac.Set(name, value);
}

void
ThzRadioHelper::SetQueueSize(QueueSize size)
{
    m_queueSize = size;
}

NetDeviceContainer
ThzRadioHelper::Install(const NodeContainer& nodes, Ptr<SpectrumChannel> channel) const
{
    NetDeviceContainer devices;
    for (uint32_t i = 0; i < nodes.GetN(); ++i)
    {
        const Ptr<ThzRadioDevice> device = InstallOne(nodes.Get(i), channel);
        if (i > 0)
        {
            device->Join(DynamicCast<ThzRadioDevice>(devices.Get(0)));
        }
        devices.Add(device);
    }
    return devices;
}

NetDeviceContainer
ThzRadioHelper::Install(const NodeContainer& accessPoints,
                        const NodeContainer& stations,
                        Ptr<SpectrumChannel> channel) const
{
    const TypeId roaming = ThzRadioRoamingMac::GetTypeId();
    ThzRadioHelper helper = *this;
    if (m_mac.GetTypeId() == ThzRadioPollingMac::GetTypeId())
    {
        helper.m_mac.SetTypeId(roaming);
    }
    if (const TypeId type = helper.m_mac.GetTypeId(); type != roaming && !type.IsChildOf(roaming))
    {
        thz::Fail("ThzRadioHelper: ",
                  type.GetName(),
                  " cannot roam among access points; allowed: ",
                  roaming.GetName(),
                  " and classes derived from it");
    }
    if (accessPoints.GetN() == 0)
    {
        thz::Fail("ThzRadioHelper::Install needs at least one access point");
    }
    const Ptr<ThzRadioDevice> first = helper.InstallOne(accessPoints.Get(0), channel);
    NetDeviceContainer devices(first);
    const NodeContainer nodes(accessPoints, stations);
    for (uint32_t i = 1; i < nodes.GetN(); ++i)
    {
        const Ptr<ThzRadioDevice> device = helper.InstallOne(nodes.Get(i), channel);
        i < accessPoints.GetN() ? device->JoinAsAccessPoint(first) : device->Join(first);
        devices.Add(device);
    }
    return devices;
}

Ptr<ThzRadioDevice>
ThzRadioHelper::InstallOne(Ptr<Node> node, Ptr<SpectrumChannel> channel) const
{
    const auto mobility = node->GetObject<MobilityModel>();
    if (!mobility)
    {
        thz::Fail("ThzRadioHelper: node ",
                  node->GetId(),
                  " has no position; install a MobilityModel before the radio");
    }
    const auto phy = m_phy.Create<ThzRadioPhy>();
    const auto mac = m_mac.Create<ThzRadioMac>();
    phy->CheckResolution(mac->GetFixedRate().value_or(ThzRadioRate::GetAll().back()));
    phy->SetMobility(mobility);
    phy->SetAntenna(m_antenna.Create<AntennaModel>());
    phy->SetChannel(channel);

    const auto device = m_device.Create<ThzRadioDevice>();
    device->Assemble(phy, mac);
    if (m_queueSize)
    {
        device->GetQueue()->SetMaxSize(*m_queueSize);
    }
    device->AggregateObject(CreateObject<NetDeviceQueueInterface>());
    node->AddDevice(device);
    return device;
}

uint32_t
ThzRadioHelper::FitBins(const NetDeviceContainer& devices, uint32_t maxBins)
{
    if (maxBins < 1 || maxBins > FINEST_BINS)
    {
        thz::Fail("ThzRadioHelper::FitBins: maxBins is ", maxBins, "; allowed: 1 to ", FINEST_BINS);
    }
    const std::vector<Ptr<ThzRadioDevice>> radios = GetRadios(devices);
    uint32_t bins = 1;
    for (const auto& radio : radios)
    {
        for (const Mac48Address& member : radio->GetMembers())
        {
            const Ptr<ThzRadioDevice> peer = radio->FindMember(member);
            const bool isStar = radio->GetMac()->IsStar();
            if (peer && peer != radio &&
                (!isStar || (peer->IsAccessPoint() && !radio->IsAccessPoint())))
            {
                bins = std::max(bins, GetBinsNeeded(radio->GetPhy(), peer->GetPhy()));
            }
        }
    }
    if (bins > maxBins)
    {
        thz::WarnOnce("radio-bins",
                      thz::Text("ThzRadioHelper::FitBins: a link needs ",
                                bins,
                                " bins and gets maxBins, ",
                                maxBins,
                                ", so its SINR will read too high"));
        bins = maxBins;
    }
    for (const auto& radio : radios)
    {
        const Ptr<ThzRadioPhy> phy = radio->GetPhy();
        phy->SetAttribute("Bins", UintegerValue(bins));
        phy->SetChannel(phy->GetChannel()); // tunes at once, before any frame is sent
    }
    return bins;
}

int64_t
ThzRadioHelper::AssignStreams(const NetDeviceContainer& devices, int64_t stream)
{
    int64_t next = stream;
    for (const auto& radio : GetRadios(devices))
    {
        next += radio->GetPhy()->AssignStreams(next);
        next += radio->GetMac()->AssignStreams(next);
    }
    return next - stream;
}

void
ThzRadioHelper::EnablePcapInternal(std::string prefix,
                                   Ptr<NetDevice> device,
                                   bool promiscuous,
                                   bool explicitFilename)
{
    // EnablePcapAll() offers every device of every node.
    if (const auto radio = DynamicCast<ThzRadioDevice>(device))
    {
        PcapHelper pcap;
        const std::string name =
            explicitFilename ? prefix : pcap.GetFilenameFromDevice(prefix, radio);
        pcap.HookDefaultSink(radio,
                             promiscuous ? "PromiscSniffer" : "Sniffer",
                             pcap.CreateFile(name, std::ios::out, PcapHelper::DLT_EN10MB));
    }
}

void
ThzRadioHelper::EnableAsciiInternal(Ptr<OutputStreamWrapper> stream,
                                    std::string prefix,
                                    Ptr<NetDevice> device,
                                    bool explicitFilename)
{
    const auto radio = DynamicCast<ThzRadioDevice>(device);
    if (!radio)
    {
        return;
    }
    Packet::EnablePrinting();
    if (!stream)
    {
        AsciiTraceHelper ascii;
        stream = ascii.CreateFileStream(
            explicitFilename ? prefix : ascii.GetFilenameFromDevice(prefix, radio));
    }
    const std::string path = thz::Text("/NodeList/",
                                       radio->GetNode()->GetId(),
                                       "/DeviceList/",
                                       radio->GetIfIndex(),
                                       "/$ns3::ThzRadioDevice/");
    const Ptr<QueueBase> queue = radio->GetQueue();
    queue->TraceConnect(
        "Enqueue",
        path + "TxQueue/Enqueue",
        MakeBoundCallback(&AsciiTraceHelper::DefaultEnqueueSinkWithContext, stream));
    queue->TraceConnect(
        "Dequeue",
        path + "TxQueue/Dequeue",
        MakeBoundCallback(&AsciiTraceHelper::DefaultDequeueSinkWithContext, stream));
    radio->TraceConnect(
        "MacRx",
        path + "MacRx",
        MakeBoundCallback(&AsciiTraceHelper::DefaultReceiveSinkWithContext, stream));
    radio->TraceConnect("Drop", path + "Drop", MakeBoundCallback(&WriteDrop, stream));
}

} // namespace ns3
