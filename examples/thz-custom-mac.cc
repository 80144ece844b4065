// SPDX-License-Identifier: GPL-2.0-only

/*
 * A template for a MAC of your own: time division, in some 40 lines. It only says when to send and
 * to whom. ThzRadioMac aggregates, acknowledges, sends again, orders and chooses the rate.
 * The program then compares its delay with that of the two built-in MACs.
 */

#include "thz-saturated-link.h"

#include "ns3/random-variable-stream.h"
#include "ns3/thz-channel-helper.h"
#include "ns3/thz-command-line.h"
#include "ns3/thz-plot.h"
#include "ns3/thz-radio-helper.h"

#include <iostream>
#include <map>

using namespace ns3;

namespace
{

/** Each station in turn gets two slots: one from the hub, and one to it. */
class TdmaMac : public ThzRadioMac
{
  public:
    /** @return the TypeId */
    static TypeId GetTypeId()
    {
        static TypeId tid = TypeId("ns3::ThzExampleTdmaMac")
                                .SetParent<ThzRadioMac>()
                                .AddConstructor<TdmaMac>()
                                .AddAttribute("Slot",
                                              "The length of a slot.",
                                              TimeValue(MicroSeconds(5)),
                                              MakeTimeAccessor(&TdmaMac::m_slot),
                                              MakeTimeChecker(MicroSeconds(1)));
        return tid;
    }

    bool IsStar() const override
    {
        return true;
    }

  private:
    void DoInitialize() override
    {
        m_next = Simulator::ScheduleNow(&TdmaMac::StartSlot, this, 0);
        ThzRadioMac::DoInitialize();
    }

    void DoDispose() override
    {
        m_next.Cancel();
        ThzRadioMac::DoDispose();
    }

    /** Send or listen, if the slot is this radio's. */
    void StartSlot(uint64_t slot)
    {
        const std::vector<Mac48Address>& members = GetDevice()->GetMembers();
        const Mac48Address hub = members.front();
        const Mac48Address station = members[1 + slot / 2 % (members.size() - 1)];
        const auto [from, to] = slot % 2 == 0 ? std::pair(hub, station) : std::pair(station, hub);
        if (GetAddress() == from)
        {
            // Even an empty frame is of use: its header acknowledges and reports the SINR.
            Send(CreateFrame(to, m_slot - GetSifs()));
        }
        else if (GetAddress() == to)
        {
            Steer(from);
        }
        m_next = Simulator::Schedule(m_slot, &TdmaMac::StartSlot, this, slot + 1);
    }

    Time m_slot;    //!< the length of a slot
    EventId m_next; //!< the pending StartSlot()
};

NS_OBJECT_ENSURE_REGISTERED(TdmaMac);

/** Poisson traffic from random stations to the hub, and its delay. */
struct Traffic
{
    NetDeviceContainer devices;        //!< the hub first
    double meanGap;                    //!< between packets, s
    Ptr<UniformRandomVariable> random; //!< draws stations and gaps
    std::map<uint64_t, Time> sent{};   //!< by packet, until it is received
    double delaySum{0};                //!< s
    double received{0};                //!< packets

    /** Send a packet, and schedule the next. */
    void Send()
    {
        const auto packet = Create<Packet>(1500);
        sent[packet->GetUid()] = Simulator::Now();
        devices.Get(random->GetInteger(1, devices.GetN() - 1))
            ->Send(packet, devices.Get(0)->GetAddress(), 0x88b5);
        Simulator::Schedule(Seconds(-meanGap * std::log1p(-random->GetValue())),
                            &Traffic::Send,
                            this);
    }

    /** Note a packet's delay. */
    void Receive(Ptr<const Packet> packet)
    {
        delaySum += (Simulator::Now() - sent.extract(packet->GetUid()).mapped()).GetSeconds();
        ++received;
    }
};

/** @return the mean delay in microseconds and the goodput in Gb/s, at a load in Gb/s */
std::pair<double, double>
Simulate(const std::string& mac, uint32_t stations, double load, double duration)
{
    NodeContainer nodes(CreateNodeAt({0, 0, 0}));
    for (uint32_t i = 0; i < stations; ++i)
    {
        const double angle = 2 * M_PI * i / stations;
        nodes.Add(CreateNodeAt({3 * std::cos(angle), 3 * std::sin(angle), 0}));
    }
    ThzRadioHelper radio;
    radio.SetMac(mac);
    Traffic traffic{radio.Install(nodes, ThzChannelHelper().Create()),
                    8 * 1500 / (1e9 * load),
                    CreateObject<UniformRandomVariable>()};
    traffic.random->SetStream(ThzRadioHelper::AssignStreams(traffic.devices, 0));
    traffic.devices.Get(0)->TraceConnectWithoutContext("MacRx",
                                                       MakeCallback(&Traffic::Receive, &traffic));
    Simulator::ScheduleNow(&Traffic::Send, &traffic);
    Simulator::Stop(Seconds(duration));
    Simulator::Run();
    Simulator::Destroy();
    return {1e6 * traffic.delaySum / traffic.received, 8 * 1500e-9 * traffic.received / duration};
}

int
Run(int argc, char* argv[])
{
    Time::SetResolution(Time::PS);
    uint32_t stations = 4;
    double duration = 5e-3;
    std::string plot = "custom-mac.png";
    ThzCommandLine cmd(__FILE__, "The delay of a home-made MAC and the built-in ones, as CSV.");
    cmd.AddValue("stations", "The number of stations round the hub", stations, 1, 20);
    cmd.AddValue("duration", "The simulated time of each point, in s", duration, 5e-4, 1);
    cmd.AddOutput("plot", "The picture", plot);
    cmd.Parse(argc, argv);

    ThzPlot picture("Uplink delay on the 69.12 GHz channel",
                    "Offered load (Gb/s)",
                    "Mean delay (µs)");
    const std::vector<double> loads{5, 25, 50, 75, 100, 125, 150, 200, 250};
    std::cout << "mac,load_gbps,goodput_gbps,delay_us\n";
    for (const char* mac :
         {"ns3::ThzExampleTdmaMac", "ns3::ThzRadioPollingMac", "ns3::ThzRadioContentionMac"})
    {
        std::vector<double> delays;
        for (double load : loads)
        {
            const auto [delay, goodput] = Simulate(mac, stations, load, duration);
            delays.push_back(delay);
            std::cout << mac << ',' << load << ',' << goodput << ',' << delay << '\n';
        }
        picture.Add(mac, loads, delays, ThzPlot::LINE_POINTS);
    }
    if (!plot.empty())
    {
        picture.SetLogY().Save(plot);
    }
    return 0;
}

} // namespace

int
main(int argc, char* argv[])
{
    return ThzRunProgram(Run, argc, argv);
}
