// SPDX-License-Identifier: GPL-2.0-only

// What it costs when ends and people walk through the office, with all the physics on.

#include "benchmark.h"

#include "ns3/constant-position-mobility-model.h"
#include "ns3/constant-velocity-mobility-model.h"
#include "ns3/friis-spectrum-propagation-loss.h"
#include "ns3/node-container.h"
#include "ns3/pointer.h"
#include "ns3/simulator.h"
#include "ns3/spectrum-signal-parameters.h"
#include "ns3/thz-blocker.h"
#include "ns3/thz-channel-helper.h"
#include "ns3/thz-lens-antenna-model.h"
#include "ns3/thz-radio-helper.h"

namespace ns3
{

namespace
{

constexpr double STEP = 1e-5; //!< from packet to packet, m

Ptr<MobilityModel>
Walk(const Vector& place, const Vector& velocity = {})
{
    const auto mobility = CreateObject<ConstantVelocityMobilityModel>();
    mobility->SetPosition(place);
    mobility->SetVelocity(velocity);
    return mobility;
}

Ptr<SpectrumChannel>
MakeOffice(const std::vector<Ptr<MobilityModel>>& people)
{
    ThzChannelHelper helper;
    helper.SetScene("office");
    const Ptr<SpectrumChannel> channel = helper.Create();
    for (const auto& person : people)
    {
        ThzChannelHelper::GetLossModel(channel)->GetScene()->AddBlocker(
            CreateObjectWithAttributes<ThzBlocker>("Mobility", PointerValue(person)));
    }
    return channel;
}

/** One link, over which packets are sent while its receiver or some people walk. */
struct WalkingLink
{
    uint32_t bins{64};
    bool friis{false};         //!< ns-3's model in place of ours
    bool lenses{false};        //!< that track each other
    double receiverStep{STEP}; //!< m
    int people{0};
    double peopleStep{STEP}; //!< m
    double peopleShift{0};   //!< from the office, m

    /** @return the processor time of a packet in s, over walks of 4 cm at several places */
    double Time() const
    {
        std::vector<Ptr<MobilityModel>> feet(people);
        std::generate(feet.begin(), feet.end(), CreateObject<ConstantPositionMobilityModel>);
        const auto ours = ThzChannelHelper::GetLossModel(MakeOffice(feet));
        const Ptr<SpectrumPropagationLossModel> model =
            friis ? Ptr<SpectrumPropagationLossModel>(
                        CreateObject<FriisSpectrumPropagationLossModel>())
                  : Ptr<SpectrumPropagationLossModel>(ours);
        const Ptr<MobilityModel> ends[] = {CreateObject<ConstantPositionMobilityModel>(),
                                           CreateObject<ConstantPositionMobilityModel>()};
        ends[0]->SetPosition({4, 3, 2.9});
        for (int end = 0; end < 2 && lenses; ++end)
        {
            const auto lens = CreateObject<ThzLensAntennaModel>();
            lens->Track(ends[1 - end]);
            ours->SetAntenna(ends[end], lens);
        }
        const auto params = Create<SpectrumSignalParameters>();
        params->psd = Create<SpectrumValue>(ThzCreateBands(252.72e9, 321.84e9, bins));
        *params->psd = 1e-12;

        const int walks = IsQuick() ? 1 : 6;
        const int packets = IsQuick() ? 50 : 4000;
        double used = 0;
        for (int walk = 0; walk < walks; ++walk)
        {
            // The first packet prepares the scene, and is not timed
            for (int i = -1; i < packets; ++i)
            {
                used -= i == 0 ? GetCpuSeconds() : 0;
                const double along = i * receiverStep;
                ends[1]->SetPosition(GetPlace(walk) + Vector(0.8 * along, 0.6 * along, 0));
                for (int n = 0; n < people; ++n)
                {
                    const Vector place = GetPlace(100 + n);
                    feet[n]->SetPosition({place.x + peopleShift, place.y + i * peopleStep, 0});
                }
                model->CalcRxPowerSpectralDensity(params, ends[0], ends[1]);
            }
            used += GetCpuSeconds();
        }
        return used / (walks * packets);
    }
};

void
Offer(Ptr<NetDevice> from, Address to)
{
    from->Send(Create<Packet>(1500), to, 0x0800);
    Simulator::Schedule(MicroSeconds(12), &Offer, from, to);
}

/** @return the processor time of a simulated second: two access points, three users, three people
 */
double
TimeNetwork(double speed)
{
    const Vector stroll(0.3 * speed, -speed, 0);
    const auto channel = MakeOffice(
        {Walk({3, 2.2, 0}, stroll), Walk({5.6, 3.4, 0}, stroll), Walk({2.9, 3.9, 0}, stroll)});
    const std::vector<Ptr<MobilityModel>> networks[] = {
        {Walk({2, 3, 2.9}),
         Walk({1.2, 2.3, 1.2}, {speed, 0, 0}),
         Walk({3.7, 3.6, 1.2}, {-speed, 0.2 * speed, 0})},
        {Walk({6, 3, 2.9}), Walk({5.5, 4.9, 1.2}, {0.1 * speed, -speed, 0})}};
    ThzRadioHelper radio;
    for (const auto& places : networks)
    {
        const NodeContainer nodes(places.size());
        for (size_t i = 0; i < places.size(); ++i)
        {
            nodes.Get(i)->AggregateObject(places[i]);
        }
        const NetDeviceContainer devices = radio.Install(nodes, channel);
        for (size_t i = 1; i < places.size(); ++i)
        {
            Simulator::ScheduleNow(&Offer, devices.Get(0), devices.Get(i)->GetAddress());
        }
    }
    const double duration = IsQuick() ? 0.0005 : 0.1;
    const double start = GetCpuSeconds();
    Simulator::Stop(Seconds(duration));
    Simulator::Run();
    const double used = GetCpuSeconds() - start;
    Simulator::Destroy();
    return used / duration;
}

void
Run()
{
    for (const auto& [bins, target] : {std::pair(64U, "<= 14"), std::pair(1024U, "<= 10")})
    {
        const std::string name = std::to_string(bins) + " bins: 10 um a packet";
        const double friis = WalkingLink{bins, true}.Time();
        Report(name, WalkingLink{bins}.Time() / friis, "x Friis", target);
        Report(name + ", lenses", WalkingLink{bins, false, true}.Time() / friis, "x Friis", target);
    }
    Report("a person 1 km away walks",
           WalkingLink{1024, false, false, 0, 1, 1e-3, 1000}.Time() /
               WalkingLink{1024, false, false, 0, 1, 0, 1000}.Time(),
           "x standing",
           "<= 2");
    for (const bool lenses : {false, true})
    {
        Report(lenses ? "20 people walk, lenses" : "20 people walk",
               WalkingLink{64, false, lenses, STEP, 20}.Time() /
                   WalkingLink{64, false, lenses, STEP, 2}.Time(),
               "x 2 people",
               "<= 5");
    }
    const double standing = TimeNetwork(0);
    Report("a network in the office stands", standing, "s per simulated s");
    Report("everyone in it walks", TimeNetwork(1.2) / standing, "x standing", "<= 3");
}

const bool g_added = AddCases("motion", Run);

} // namespace

} // namespace ns3
