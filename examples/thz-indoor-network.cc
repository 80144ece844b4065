// SPDX-License-Identifier: GPL-2.0-only

// An access point on the ceiling of a humid, rough-walled room turns its lens to four stations,
// one after the other, and sends each a burst. The devices are ns-3's own: ALOHA on the ideal PHY,
// which delivers a packet if the Shannon capacity of the received spectrum allows it.

#include "ns3/adhoc-aloha-noack-ideal-phy-helper.h"
#include "ns3/aloha-noack-net-device.h"
#include "ns3/double.h"
#include "ns3/half-duplex-ideal-phy.h"
#include "ns3/mobility-helper.h"
#include "ns3/simulator.h"
#include "ns3/string.h"
#include "ns3/thz-atmosphere.h"
#include "ns3/thz-channel-helper.h"
#include "ns3/thz-command-line.h"
#include "ns3/thz-lens-antenna-model.h"
#include "ns3/thz-noise.h"
#include "ns3/thz-plot.h"

#include <cstdio>

using namespace ns3;

namespace
{

constexpr uint32_t PACKETS = 50;         // in a burst
constexpr uint32_t PACKET_BYTES = 60000; // in a packet

/** One station's link. */
struct Station
{
    std::string name;
    Vector position;
    uint32_t delivered{0};
};

Ptr<ThzScene>
MakeScene(bool walls, bool chiral)
{
    auto scene = CreateObject<ThzScene>();
    if (walls)
    {
        auto plaster = CreateObject<ThzMaterial>();
        plaster->SetAttribute("RefractiveIndex", DoubleValue(1.97));
        plaster->SetAttribute("AbsorptionCoefficient", DoubleValue(730));
        plaster->SetAttribute("HeightStdDev", DoubleValue(0.05e-3));
        plaster->SetAttribute("CorrelationLength", DoubleValue(3e-3));
        scene->SetMaterial("wall", plaster);
        scene->AddRoom({0, 0, 0}, {8, 6, 3}, "wall");
    }
    if (chiral)
    {
        // It turns the polarisation by an angle that grows with frequency
        auto panel = CreateObject<ThzMaterial>();
        panel->SetAttribute("RefractiveIndex", DoubleValue(1.2));
        panel->SetAttribute("Chirality", DoubleValue(0.05));
        panel->SetAttribute("Thickness", DoubleValue(0.02));
        scene->SetMaterial("panel", panel);
        scene->AddPolygon({{5.5, 0.5, 0}, {5.5, 2.5, 0}, {5.5, 2.5, 2}, {5.5, 0.5, 2}}, "panel");
    }
    return scene;
}

Ptr<HalfDuplexIdealPhy>
PhyOf(Ptr<NetDevice> device)
{
    return DynamicCast<HalfDuplexIdealPhy>(DynamicCast<AlohaNoackNetDevice>(device)->GetPhy());
}

int
Run(int argc, char* argv[])
{
    double fMin = 500e9;
    double fMax = 600e9;
    uint32_t bins = 500;
    double txPower = 1e-3;
    double humidity = 70;
    double rate = 0;
    bool absorption = true;
    bool walls = true;
    bool chiral = true;
    bool lenses = true;
    std::string picture = "thz-indoor-network.png";
    ThzCommandLine cmd(__FILE__, "Packets cross a terahertz room on ns-3's stock ALOHA devices.");
    cmd.AddValue("fMin", "The band's lower edge, in Hz", fMin, 1e9, 60e12);
    cmd.AddValue("fMax", "The band's upper edge, in Hz", fMax, 1e9, 60e12);
    cmd.AddValue("bins", "The number of bins in the band", bins, 1, 65536);
    cmd.AddValue("txPower", "The transmit power, in W", txPower, 1e-9, 1e3);
    cmd.AddValue("humidity", "The relative humidity, in per cent", humidity, 0, 100);
    cmd.AddValue("rate", "The rate in bit/s; 0 is 80 % of each link's capacity", rate, 0, 1e14);
    cmd.AddValue("absorption", "Whether the air absorbs", absorption);
    cmd.AddValue("walls", "Whether there is a room", walls);
    cmd.AddValue("chiral", "Whether a chiral panel stands before the last station", chiral);
    cmd.AddValue("lenses", "Whether the nodes have lenses", lenses);
    cmd.AddOutput("plot", "The picture of SNR against frequency", picture);
    cmd.Parse(argc, argv);
    Time::SetResolution(Time::PS);

    // The channel
    auto air = CreateObjectWithAttributes<ThzAtmosphere>("RelativeHumidity", DoubleValue(humidity));
    if (!absorption)
    {
        air->SetAttribute("AbsorptionModel", StringValue("None"));
    }
    ThzChannelHelper thz;
    thz.SetMedium(air);
    thz.SetScene(MakeScene(walls, chiral));
    const Ptr<SpectrumChannel> channel = thz.Create();

    // The nodes; the access point comes last
    std::vector<Station> stations{{"near", {3.5, 3.5, 1}},
                                  {"middle", {1, 5, 1}},
                                  {"far", {7.6, 5.6, 0.8}},
                                  {chiral ? "behind the panel" : "by the wall", {7, 1, 1}}};
    auto positions = CreateObject<ListPositionAllocator>();
    for (const Station& station : stations)
    {
        positions->Add(station.position);
    }
    positions->Add(Vector(3, 3, 2.8));
    NodeContainer nodes(stations.size() + 1);
    MobilityHelper mobility;
    mobility.SetPositionAllocator(positions);
    mobility.Install(nodes);

    // The devices, with a noise figure of 10 dB
    const Ptr<SpectrumModel> bands = ThzCreateBands(fMin, fMax, bins);
    auto txPsd = Create<SpectrumValue>(bands);
    *txPsd = txPower / (fMax - fMin);
    auto noise = ThzCreateThermalNoise(bands, air->GetTemperature());
    *noise *= 10;
    AdhocAlohaNoackIdealPhyHelper aloha;
    aloha.SetChannel(channel);
    aloha.SetTxPowerSpectralDensity(txPsd);
    aloha.SetNoisePowerSpectralDensity(noise);
    const NetDeviceContainer devices = aloha.Install(nodes);
    const Ptr<NetDevice> accessPoint = devices.Get(stations.size());
    auto apLens = CreateObject<ThzLensAntennaModel>();
    if (lenses)
    {
        PhyOf(accessPoint)->SetAntenna(apLens);
    }

    ThzPlot plot("SNR of each link", "Frequency (GHz)", "SNR (dB)");
    std::printf("%-18s %12s %14s %12s %18s\n",
                "station",
                "distance (m)",
                "mean SNR (dB)",
                "rate (Gb/s)",
                "throughput (Gb/s)");
    for (size_t i = 0; i < stations.size(); ++i)
    {
        Station& station = stations[i];
        const Ptr<MobilityModel> tx = PhyOf(accessPoint)->GetMobility();
        const Ptr<MobilityModel> rx = PhyOf(devices.Get(i))->GetMobility();
        apLens->Track(rx);
        if (lenses)
        {
            auto lens = CreateObject<ThzLensAntennaModel>();
            lens->Track(tx);
            PhyOf(devices.Get(i))->SetAntenna(lens);
        }

        // The SNR that the packets will see
        const SpectrumValue snr =
            *ThzChannelHelper::GetLossModel(channel)->GetGain(tx, rx, bands) * *txPsd / *noise;
        const double bitRate = std::max(1e6, rate > 0 ? rate : 0.8 * Integral(Log2(1 + snr)));
        std::vector<double> gigahertz;
        std::vector<double> decibels;
        for (uint32_t bin = 0; bin < bins; ++bin)
        {
            gigahertz.push_back(bands->Begin()[bin].fc / 1e9);
            decibels.push_back(10 * std::log10(snr[bin]));
        }
        plot.Add(station.name, gigahertz, decibels, bins > 1 ? ThzPlot::LINE : ThzPlot::POINTS);

        // The burst
        devices.Get(i)->SetReceiveCallback(NetDevice::ReceiveCallback(
            [&station](Ptr<NetDevice>, Ptr<const Packet>, uint16_t, const Address&) {
                ++station.delivered;
                return true;
            }));
        PhyOf(accessPoint)->SetRate(DataRate(static_cast<uint64_t>(bitRate)));
        const Time start = Simulator::Now();
        for (uint32_t packet = 0; packet < PACKETS; ++packet)
        {
            accessPoint->Send(Create<Packet>(PACKET_BYTES), devices.Get(i)->GetAddress(), 1);
        }
        Simulator::Run();
        const double seconds = (Simulator::Now() - start).GetSeconds();
        std::printf("%-18s %12.2f %14.1f %12.4g %18.4g\n",
                    station.name.c_str(),
                    tx->GetDistanceFrom(rx),
                    10 * std::log10(Sum(snr) / bins),
                    bitRate / 1e9,
                    8.0 * PACKET_BYTES * station.delivered / seconds / 1e9);
    }
    Simulator::Destroy();
    if (plot.Save(picture))
    {
        std::printf("Wrote %s\n", picture.c_str());
    }
    return 0;
}

} // namespace

int
main(int argc, char* argv[])
{
    return ThzRunProgram(Run, argc, argv);
}
