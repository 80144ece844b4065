// SPDX-License-Identifier: GPL-2.0-only

/*
 * Parallel links between the tops of neighbouring racks, across an aisle. On one wide channel each
 * has all the spectrum and hears its neighbours; on separate channels it has a slice and silence.
 * Which carries more depends on how narrow the beams are: try --gain.
 */

#include "thz-saturated-link.h"

#include "ns3/double.h"
#include "ns3/string.h"
#include "ns3/thz-channel-helper.h"
#include "ns3/thz-command-line.h"
#include "ns3/thz-plot.h"
#include "ns3/thz-radio-helper.h"
#include "ns3/uinteger.h"

#include <deque>
#include <iostream>

using namespace ns3;

namespace
{

/** A way to share 252.72-321.84 GHz: link i takes the channel first + i mod count. */
struct Plan
{
    const char* name; //!< for people
    uint32_t first;   //!< a ChannelNumber
    uint32_t count;   //!< of channels
};

const std::vector<Plan> PLANS{{"shared", 69, 1}, {"alternating", 66, 2}, {"separate", 49, 8}};

/** @return the two ends of a link, which are five racks apart */
std::pair<Vector, Vector>
GetEnds(uint32_t link)
{
    const double x = 1.7 + 0.6 * link;
    return {{x, 1.8, 2.2}, {x + 3, 4.2, 2.2}};
}

/** Run all links at once, print a row for each, and add the results to two panels. */
void
Simulate(const ThzChannelHelper& thz,
         ThzRadioHelper radio,
         const Plan& plan,
         uint32_t count,
         Time duration,
         std::vector<ThzPlot>& panels)
{
    const Ptr<SpectrumChannel> channel = thz.Create();
    std::deque<SaturatedLink> links;
    int64_t stream = 0;
    for (uint32_t i = 0; i < count; ++i)
    {
        const auto [from, to] = GetEnds(i);
        radio.SetPhyAttribute("ChannelNumber", UintegerValue(plan.first + i % plan.count));
        const auto devices = radio.Install({CreateNodeAt(from), CreateNodeAt(to)}, channel);
        stream += ThzRadioHelper::AssignStreams(devices, stream);
        links.emplace_back(devices.Get(0), devices.Get(1), duration / 5);
    }
    Simulator::Stop(duration);
    Simulator::Run();
    Simulator::Destroy();

    std::vector<double> numbers;
    std::vector<double> sinrs;
    std::vector<double> goodputs;
    for (const SaturatedLink& link : links)
    {
        numbers.push_back(numbers.size() + 1.0);
        sinrs.push_back(link.GetSinrDb());
        goodputs.push_back(link.GetGoodput());
        std::cout << plan.name << ',' << numbers.back() << ',' << sinrs.back() << ','
                  << goodputs.back() << '\n';
    }
    panels[1].Add(plan.name, numbers, sinrs, ThzPlot::LINE_POINTS);
    panels[2].Add(plan.name, numbers, goodputs, ThzPlot::LINE_POINTS).SetYRange(0, NAN);
}

int
Run(int argc, char* argv[])
{
    Time::SetResolution(Time::PS);
    uint32_t count = 6;
    double gain = 28;
    double duration = 5e-3;
    std::string mac = "Polling";
    std::string plot = "data-centre.png";
    ThzCommandLine cmd(__FILE__, "Rack links that interfere, under three channel plans, as CSV.");
    cmd.AddValue("links", "The number of links", count, 1, 7);
    cmd.AddValue("gain", "Each lens's gain in dBi", gain, 15, 34);
    cmd.AddValue("duration", "The simulated time of each plan, in s", duration, 5e-4, 1);
    cmd.AddChoice("mac", "Contention senses the other links", mac, {"Polling", "Contention"});
    cmd.AddOutput("plot", "The picture", plot);
    cmd.Parse(argc, argv);

    const auto scene = CreateObjectWithAttributes<ThzScene>("File", StringValue("data-centre"));
    ThzChannelHelper thz;
    thz.SetScene(scene);
    ThzRadioHelper radio;
    radio.SetMac("ns3::ThzRadio" + mac + "Mac");
    radio.SetAntenna("ns3::ThzLensAntennaModel", "Gain", DoubleValue(gain));

    std::vector<ThzPlot> panels{{"The racks from above", "x (m)", "y (m)"},
                                {"Mean SINR", "Link", "dB"},
                                {"Goodput", "Link", "Gb/s"}};
    for (const auto& [from, to] : scene->GetOutline(1))
    {
        panels[0].Add("", {from.x, to.x}, {from.y, to.y}, ThzPlot::WALLS).SetEqualScales();
    }
    for (uint32_t i = 0; i < count; ++i)
    {
        const auto [from, to] = GetEnds(i);
        panels[0].Add("links, from 1 on the left",
                      {from.x, to.x},
                      {from.y, to.y},
                      ThzPlot::LINE_POINTS);
    }

    std::cout << "plan,link,sinr_db,goodput_gbps\n";
    for (const Plan& plan : PLANS)
    {
        Simulate(thz, radio, plan, count, Seconds(duration), panels);
    }
    if (!plot.empty())
    {
        ThzPlot::Save(plot, panels);
    }
    return 0;
}

} // namespace

int
main(int argc, char* argv[])
{
    return ThzRunProgram(Run, argc, argv);
}
