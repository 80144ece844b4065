// SPDX-License-Identifier: GPL-2.0-only

/*
 * An access point on an office's ceiling sends TCP to several stations, and turns its lens to each
 * in turn. The stations at the desks are carried along. A person walks through the beam of the
 * station on the meeting table, and that link moves to a reflection off the whiteboard. With
 * --steering=Direct it breaks instead.
 */

#include "thz-saturated-link.h"

#include "ns3/bulk-send-helper.h"
#include "ns3/config.h"
#include "ns3/constant-velocity-mobility-model.h"
#include "ns3/double.h"
#include "ns3/inet-socket-address.h"
#include "ns3/internet-stack-helper.h"
#include "ns3/ipv4-address-helper.h"
#include "ns3/packet-sink-helper.h"
#include "ns3/packet-sink.h"
#include "ns3/string.h"
#include "ns3/thz-channel-helper.h"
#include "ns3/thz-command-line.h"
#include "ns3/thz-plot.h"
#include "ns3/thz-radio-helper.h"
#include "ns3/uinteger.h"

#include <iomanip>
#include <iostream>
#include <utility>

using namespace ns3;

namespace
{

const Vector ACCESS_POINT(4, 3, 2.9);
const std::vector<Vector> PLACES{{6.7, 3, 0.9},
                                 {1.8, 1.4, 0.9},
                                 {1.8, 4.6, 0.9},
                                 {4.2, 1.4, 0.9},
                                 {4.2, 4.6, 0.9}};
const double WALK_X = 5.95;     // m: the person passes in front of the table
const double WALK_SPEED = 1.4;  // m/s
const double STATION_SPEED = 1; // m/s
const double HEIGHT = 1.8;      // m
const uint32_t SAMPLES = 40;    // in the picture; every fourth is printed

/** What is recorded of one station. */
struct Station
{
    std::string name;               //!< for people
    Ptr<PacketSink> sink;           //!< its TCP receiver
    uint64_t bytes{0};              //!< received by the last sample
    double lastSinrDb{NAN};         //!< of its last packet since then
    std::vector<double> throughput; //!< Gb/s, at each sample
    std::vector<double> sinrDb;     //!< at each sample
};

void
NoteSinr(Station* station, Ptr<const Packet>, const SpectrumValue& sinr)
{
    station->lastSinrDb = 10 * std::log10(ThzGetEffectiveSinr(sinr));
}

/** @return a person who is in the middle of the first station's beam at a time, in s */
Ptr<ThzBlocker>
CreatePerson(double time)
{
    auto walk = CreateObject<ConstantVelocityMobilityModel>();
    walk->SetPosition({WALK_X, PLACES[0].y - WALK_SPEED * time, 0});
    walk->SetVelocity({0, WALK_SPEED, 0});
    auto person = CreateObjectWithAttributes<ThzBlocker>("Width",
                                                         DoubleValue(0.4),
                                                         "Height",
                                                         DoubleValue(HEIGHT));
    person->AggregateObject(walk);
    return person;
}

/** Give the devices IPv4, and start an endless TCP download to each station. */
std::vector<Station>
StartDownloads(const NodeContainer& nodes, const NetDeviceContainer& devices)
{
    InternetStackHelper().Install(nodes);
    const auto interfaces = Ipv4AddressHelper("10.0.0.0", "255.255.255.0").Assign(devices);
    std::vector<Station> stations(nodes.GetN() - 1);
    for (uint32_t i = 1; i < nodes.GetN(); ++i)
    {
        const InetSocketAddress address(interfaces.GetAddress(i), 5000);
        BulkSendHelper source("ns3::TcpSocketFactory", address);
        source.SetAttribute("SendSize", UintegerValue(65536));
        source.Install(nodes.Get(0));
        const auto sink = PacketSinkHelper("ns3::TcpSocketFactory", address).Install(nodes.Get(i));

        Station& station = stations[i - 1];
        station.name = i == 1 ? "table" : "desk " + std::to_string(i - 1);
        station.sink = DynamicCast<PacketSink>(sink.Get(0));
        DynamicCast<ThzRadioDevice>(devices.Get(i))
            ->GetPhy()
            ->TraceConnectWithoutContext("Sinr", MakeBoundCallback(&NoteSinr, &station));
    }
    return stations;
}

/** @return the strongest path from the access point to a station, if both could turn to it */
ThzPath
FindBestPath(Ptr<ThzSpectrumPropagationLossModel> loss, const Vector& station)
{
    ThzPath best;
    for (const ThzPath& path : loss->GetPaths({ACCESS_POINT}, {station}, 255e9))
    {
        best = path.kind != ThzPath::DIFFUSE && path.gain > best.gain ? path : best;
    }
    return best;
}

/** Draw a line through points, as seen from above (up is y) or from the side (up is z). */
void
AddLine(ThzPlot& view,
        double Vector::*up,
        const std::string& label,
        const std::vector<Vector>& points,
        ThzPlot::Style style)
{
    std::vector<double> x;
    std::vector<double> y;
    for (const Vector& point : points)
    {
        x.push_back(point.x);
        y.push_back(point.*up);
    }
    view.Add(label, x, y, style).SetEqualScales();
}

/** @return the office from the side, with the person in the beam and the way round */
ThzPlot
DrawSide(const ThzPath& detour)
{
    ThzPlot side("From the side, at half time", "x (m)", "z (m)");
    side.Add("", {0, 8, 8, 0, 0, NAN, 6.2, 7.2}, {0, 0, 3, 3, 0, NAN, 0.75, 0.75}, ThzPlot::WALLS);
    AddLine(side, &Vector::z, "blocked", {ACCESS_POINT, PLACES[0]}, ThzPlot::DASHED);
    if (detour.order > 0)
    {
        AddLine(side, &Vector::z, "reflected", detour.points, ThzPlot::LINE);
    }
    side.Add("", {WALK_X, WALK_X}, {0, HEIGHT}, ThzPlot::WALLS).AddMarker("person", WALK_X, HEIGHT);
    return side.SetXRange(3, 8.2).SetYRange(-0.2, 3.2);
}

/** Draw the office, the beams and the walk, beside what each station received. */
void
Draw(const std::string& file,
     Ptr<ThzScene> scene,
     const std::vector<Station>& stations,
     const std::vector<double>& times,
     const ThzPath& detour)
{
    ThzPlot plan("An access point's beams, from above", "x (m)", "y (m)");
    ThzPlot throughput("TCP throughput", "Time (s)", "Gb/s");
    ThzPlot sinr("SINR", "Time (s)", "dB");
    for (const auto& [from, to] : scene->GetOutline(0.73))
    {
        AddLine(plan, &Vector::y, "", {from, to}, ThzPlot::WALLS);
    }
    for (size_t i = 0; i < stations.size(); ++i)
    {
        AddLine(plan,
                &Vector::y,
                stations[i].name,
                {ACCESS_POINT, PLACES[i]},
                ThzPlot::LINE_POINTS);
        throughput.Add(stations[i].name, times, stations[i].throughput);
        sinr.Add(stations[i].name, times, stations[i].sinrDb);
    }
    const double half = WALK_SPEED * times.back() / 2;
    AddLine(plan,
            &Vector::y,
            "walk",
            {{WALK_X, PLACES[0].y - half, 0}, {WALK_X, PLACES[0].y + half, 0}},
            ThzPlot::LINE);
    if (ThzPlot::Save(file, {plan, DrawSide(detour), throughput.SetYRange(0, NAN), sinr}, 2))
    {
        std::cout << "Picture: " << file << '\n';
    }
}

int
Run(int argc, char* argv[])
{
    Time::SetResolution(Time::PS);
    Config::SetDefault("ns3::TcpSocket::SegmentSize", UintegerValue(8948));
    Config::SetDefault("ns3::TcpSocket::SndBufSize", UintegerValue(1 << 19));
    Config::SetDefault("ns3::TcpSocket::RcvBufSize", UintegerValue(1 << 19));
    Config::SetDefault("ns3::TcpSocketBase::MinRto", TimeValue(MilliSeconds(10)));
    Config::SetDefault("ns3::ThzRadioDevice::Mtu", UintegerValue(9000));
    Config::SetDefault("ns3::ThzRadioPhy::ChannelNumber", UintegerValue(33));
    Config::SetDefault("ns3::ThzRadioPhy::TxPower", DoubleValue(1e-3));

    uint32_t count = 3;
    double duration = 0.8;
    double gain = 24;
    std::string mac = "Polling";
    std::string steering = "BestPath";
    std::string pcap;
    std::string ascii;
    std::string plot = "office-wlan.png";
    ThzCommandLine cmd(__FILE__, "TCP in an office, while a person walks through one beam.");
    cmd.AddValue("stations", "The number of stations", count, 1, PLACES.size());
    cmd.AddValue("duration", "The simulated time in s", duration, 0.01, 3);
    cmd.AddValue("gain", "Each lens's gain in dBi", gain, 15, 34);
    cmd.AddChoice("mac", "Who decides when to send", mac, {"Polling", "Contention"});
    cmd.AddChoice("steering", "Where the lenses turn", steering, {"BestPath", "Direct"});
    cmd.AddOutput("pcap", "A file for the first station's packets", pcap);
    cmd.AddOutput("ascii", "A file for its events, as text", ascii);
    cmd.AddOutput("plot", "The picture", plot);
    cmd.Parse(argc, argv);

    ThzChannelHelper thz;
    thz.SetScene("office");
    const Ptr<SpectrumChannel> channel = thz.Create();
    const auto loss = ThzChannelHelper::GetLossModel(channel);
    loss->GetScene()->AddBlocker(CreatePerson(duration / 2));

    NodeContainer nodes(CreateNodeAt(ACCESS_POINT));
    for (uint32_t i = 0; i < count; ++i)
    {
        auto walk = CreateObject<ConstantVelocityMobilityModel>();
        walk->SetPosition(PLACES[i]);
        walk->SetVelocity({i == 0 ? 0 : STATION_SPEED, 0, 0});
        nodes.Create(1);
        nodes.Get(i + 1)->AggregateObject(walk);
    }
    ThzRadioHelper radio;
    radio.SetMac("ns3::ThzRadio" + mac + "Mac");
    radio.SetAntenna("ns3::ThzLensAntennaModel", "Gain", DoubleValue(gain));
    radio.SetPhyAttribute("Steering", StringValue(steering));
    const NetDeviceContainer devices = radio.Install(nodes, channel);
    ThzRadioHelper::AssignStreams(devices, 0);
    if (!pcap.empty())
    {
        radio.EnablePcap(pcap, devices.Get(1), false, true);
    }
    if (!ascii.empty())
    {
        radio.EnableAscii(ascii, devices.Get(1), true);
    }
    std::vector<Station> stations = StartDownloads(nodes, devices);

    const auto phy = DynamicCast<ThzRadioDevice>(devices.Get(0))->GetPhy();
    std::cout << "An office network on " << phy->GetChannelWidth() / 1e9 << " GHz around "
              << phy->GetCenterFrequency() / 1e9 << " GHz. A person walks past the table.\n"
              << "TCP throughput in Gb/s:\n\ntime (s)" << std::fixed << std::setprecision(2);
    for (const Station& station : stations)
    {
        std::cout << std::setw(9) << station.name;
    }
    std::cout << "   best path to the table\n";

    std::vector<double> times;
    ThzPath detour;
    for (uint32_t sample = 1; sample <= SAMPLES; ++sample)
    {
        Simulator::Stop(Seconds(duration / SAMPLES));
        Simulator::Run();
        times.push_back(Simulator::Now().GetSeconds());
        for (Station& station : stations)
        {
            const uint64_t before = std::exchange(station.bytes, station.sink->GetTotalRx());
            station.throughput.push_back(8e-9 * (station.bytes - before) * SAMPLES / duration);
            station.sinrDb.push_back(std::exchange(station.lastSinrDb, NAN));
        }
        if (sample % 4 == 0)
        {
            const ThzPath best = FindBestPath(loss, PLACES[0]);
            detour = best.order > 0 ? best : detour;
            std::cout << std::setw(8) << times.back();
            for (const Station& station : stations)
            {
                std::cout << std::setw(9) << station.throughput.back();
            }
            std::cout << (best.order > 0 ? "   reflected" : "   direct") << std::endl;
        }
    }
    if (!plot.empty())
    {
        Draw(plot, loss->GetScene(), stations, times, detour);
    }
    return 0;
}

} // namespace

int
main(int argc, char* argv[])
{
    return ThzRunProgram(Run, argc, argv);
}
