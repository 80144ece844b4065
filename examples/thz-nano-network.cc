// SPDX-License-Identifier: GPL-2.0-only

/*
 * A thousand nano sensors lie in a patch of tissue round a gateway, and each has ten packets for
 * it. They send femtosecond pulses, and must harvest the energy for each packet. Tissue limits the
 * range. The sensors have the energy at the same moments, so their pulses also collide, unless they
 * wait for a random time first.
 */

#include "thz-saturated-link.h"

#include "ns3/basic-energy-harvester-helper.h"
#include "ns3/core-module.h"
#include "ns3/terahertz-module.h"

#include <iostream>
#include <map>

using namespace ns3;

namespace
{

const uint32_t RINGS = 12;       // in which the results are counted
const double PACKET_TIME = 0.02; // s to harvest the 200 pJ that a packet takes

/** What is simulated. */
struct Study
{
    uint32_t sensors{1000};     //!< round the gateway
    uint32_t packets{10};       //!< from each
    double radius{0.9e-3};      //!< of the patch, m
    std::string tissue{"Skin"}; //!< a preset
};

/** @return the share of each ring's packets that arrive; adds the first sensor's energy to a panel,
 * if given */
std::vector<double>
Simulate(const Study& study, Time jitter, ThzPlot* energy)
{
    // A sunflower's spiral spreads the sensors evenly.
    NodeContainer nodes(CreateNodeAt({0, 0, 0}));
    for (uint32_t i = 0; i < study.sensors; ++i)
    {
        const double radius = study.radius * std::sqrt((i + 0.5) / study.sensors);
        nodes.Add(
            CreateNodeAt({radius * std::cos(2.39996 * i), radius * std::sin(2.39996 * i), 0}));
    }
    ThzChannelHelper thz;
    thz.SetMedium("ns3::ThzDielectricMedium",
                  "Preset",
                  StringValue(study.tissue),
                  "Temperature",
                  DoubleValue(310));
    ThzNanoHelper nano;
    nano.SetPhyAttribute("MaxFrequency", DoubleValue(2e12)); // as far as the tissue's model holds
    nano.SetPhyAttribute("SpreadingFactor", DoubleValue(1000));
    nano.SetDeviceAttribute("Jitter", TimeValue(jitter));
    nano.SetCapacitorAttribute("InitialFraction", DoubleValue(0));
    const NetDeviceContainer devices = nano.Install(nodes, thz.Create());
    ThzNanoHelper::AssignStreams(devices, 0);

    // The gateway has no capacitor, so its energy is free.
    NetDeviceContainer sensors;
    std::map<uint64_t, uint32_t> ringOf; // by packet
    std::vector<double> sent(RINGS);
    for (uint32_t i = 0; i < study.sensors; ++i)
    {
        sensors.Add(devices.Get(1 + i));
    }
    const auto capacitors = nano.InstallCapacitors(sensors);
    BasicEnergyHarvesterHelper harvester;
    harvester.Set("HarvestablePower", StringValue("ns3::ConstantRandomVariable[Constant=10.1e-9]"));
    harvester.Set("PeriodicHarvestedPowerUpdateInterval", TimeValue(MilliSeconds(2)));
    harvester.Install(capacitors);
    for (uint32_t i = 0; i < study.sensors * study.packets; ++i)
    {
        const auto packet = Create<Packet>(30);
        const uint32_t sensor = i % study.sensors;
        ++sent[ringOf[packet->GetUid()] = RINGS * std::sqrt((sensor + 0.5) / study.sensors)];
        sensors.Get(sensor)->Send(packet, devices.Get(0)->GetAddress(), 0x88b5);
    }

    std::vector<double> shares(RINGS);
    std::vector<double> times;
    std::vector<double> stored;
    devices.Get(0)->TraceConnectWithoutContext(
        "MacRx",
        Callback<void, Ptr<const Packet>>(
            [&](Ptr<const Packet> packet) { ++shares[ringOf[packet->GetUid()]]; }));
    capacitors.Get(0)->TraceConnectWithoutContext(
        "RemainingEnergy",
        Callback<void, double, double>([&](double, double joules) {
            times.push_back(1e3 * Simulator::Now().GetSeconds());
            stored.push_back(1e12 * joules);
        }));
    Simulator::Stop(Seconds(PACKET_TIME * (study.packets + 1.5)));
    Simulator::Run();
    Simulator::Destroy();
    if (energy)
    {
        energy->Add("", times, stored).SetYRange(0, NAN);
    }
    for (uint32_t ring = 0; ring < RINGS; ++ring)
    {
        shares[ring] /= sent[ring];
    }
    return shares;
}

int
Run(int argc, char* argv[])
{
    Time::SetResolution(Time::PS);
    Study study;
    std::string plot = "nano-network.png";
    ThzCommandLine cmd(__FILE__,
                       "The share of nano sensors' packets that reach a gateway, as CSV.");
    cmd.AddValue("sensors", "The number of sensors", study.sensors, 200, 100'000);
    cmd.AddValue("packets", "The packets from each", study.packets, 1, 100);
    cmd.AddValue("radius", "The radius of the patch, in m", study.radius, 1e-4, 0.1);
    cmd.AddChoice("tissue", "What they lie in", study.tissue, {"Skin", "Dermis", "Blood", "Water"});
    cmd.AddOutput("plot", "The picture", plot);
    cmd.Parse(argc, argv);

    std::vector<double> millimetres;
    for (uint32_t ring = 0; ring < RINGS; ++ring)
    {
        millimetres.push_back(1e3 * study.radius * (ring + 0.5) / RINGS);
    }
    ThzPlot delivery("Packets that reach the gateway", "Distance (mm)", "Share");
    ThzPlot energy("The energy of one sensor", "Time (ms)", "pJ");
    std::cout << "jitter_s,distance_m,delivered_share\n";
    for (const auto& [name, nanoseconds] :
         {std::pair{"all at once", 0}, {"within 0.3 µs", 300}, {"within 30 µs", 30'000}})
    {
        const std::vector<double> shares =
            Simulate(study, NanoSeconds(nanoseconds), nanoseconds == 0 ? &energy : nullptr);
        delivery.Add(name, millimetres, shares, ThzPlot::LINE_POINTS);
        for (uint32_t ring = 0; ring < RINGS; ++ring)
        {
            std::cout << 1e-9 * nanoseconds << ',' << 1e-3 * millimetres[ring] << ','
                      << shares[ring] << '\n';
        }
    }
    if (!plot.empty())
    {
        ThzPlot::Save(plot, {delivery.SetYRange(0, 1.05), energy});
    }
    return 0;
}

} // namespace

int
main(int argc, char* argv[])
{
    return ThzRunProgram(Run, argc, argv);
}
