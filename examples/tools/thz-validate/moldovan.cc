// SPDX-License-Identifier: GPL-2.0-only

#include "papers.h"

#include "ns3/thz-atmosphere.h"
#include "ns3/thz-capacity.h"
#include "ns3/thz-noise.h"

using namespace ns3;

namespace validate
{

namespace
{

constexpr const char* NORMAL = "ns3::ThzAtmosphere[Temperature=296.15|RelativeHumidity=40]";
constexpr const char* TROPICAL = "ns3::ThzAtmosphere[Temperature=303.15|RelativeHumidity=100]";

/** Where a level link stands in the room. The paper gives its own places only in a drawing. */
struct Placement
{
    double x;       //!< of its middle, m
    double y;       //!< likewise
    double bearing; //!< degrees from the x axis

    /** @return the point that is a distance along the link from its middle */
    Vector At(double along) const
    {
        return {x + along * std::cos(bearing * DEGREE),
                y + along * std::sin(bearing * DEGREE),
                1.25};
    }
};

constexpr Placement PLACEMENTS[] = {{2.5, 1.4, -20}, {2.3, 0.7, 10}, {2.7, 1.8, 14}};

/** The paper's room with a link in it. */
class Room
{
  public:
    /**
     * @param placement where the link stands
     * @param attributes of the channel
     */
    Room(const Placement& placement, const std::string& attributes)
        : m_placement(placement),
          m_channel(
              MakeChannel(NORMAL, Make<ThzScene>("ns3::ThzScene[File=moldovan-room]"), attributes))
    {
    }

    /** @return the gain of the link at a length */
    Ptr<SpectrumValue> GetGain(double distance, Ptr<const SpectrumModel> bins) const
    {
        return m_channel->GetGain(ThzEnd{m_placement.At(-distance / 2)},
                                  ThzEnd{m_placement.At(distance / 2)},
                                  bins);
    }

  private:
    Placement m_placement;
    Ptr<Channel> m_channel;
};

constexpr const char* DIRECT_ONLY = "|MaxReflections=0";
constexpr const char* REFLECTIONS_ONLY = "|DirectPath=false";

/** @return the water-filling capacity of 1 W in Gb/s at each distance, over all placements */
Series
GetCapacities(const Series& distances, Ptr<const SpectrumModel> bins, const std::string& attributes)
{
    const auto noise = ThzCreateThermalNoise(bins, 296.15);
    Series mean(distances.size());
    for (const Placement& placement : PLACEMENTS)
    {
        const Room room(placement, attributes);
        for (size_t i = 0; i < distances.size(); ++i)
        {
            const auto budget = ThzGetLinkBudget(*room.GetGain(distances[i], bins), *noise, 1);
            mean[i] += budget.capacity / 1e9 / std::size(PLACEMENTS);
        }
    }
    return mean;
}

ThzPlot
CheckCapacity(Report& report, Ptr<const SpectrumModel> bins)
{
    const Series distances = {0.25, 0.5, 1, 1.5, 2.5, 4};
    const size_t oneMetre = 2;
    const size_t paperDistance = 4;
    const Series direct = GetCapacities(distances, bins, DIRECT_ONLY);
    const Series both = GetCapacities(distances, bins, "");
    const Series reflected = GetCapacities(distances, bins, REFLECTIONS_ONLY);
    const Series specular =
        GetCapacities(distances, bins, Text(REFLECTIONS_ONLY, "|DiffuseModel=None"));

    report.ExpectAbove({"capacity at 1 m, direct path (Gb/s)", "V", 1000}, direct[oneMetre]);
    report.ExpectAbove({"capacity at 1 m, all paths (Gb/s)", "V", 1000}, both[oneMetre]);
    const std::string reason =
        "The paper says \"around 100\", but gives neither the size and number of its tiles nor "
        "the plaster's constants, and shows its positions only in a drawing.";
    report.Explain({"capacity at 2.5 m, reflections (Gb/s)", "V", 100},
                   reflected[paperDistance],
                   reason);
    report.Explain({"the same, specular only (Gb/s)", "V", 100}, specular[paperDistance], reason);
    return ThzPlot("Fig. 6: capacity of 1 W", "Distance (m)", "Capacity (Gb/s)")
        .Add("all paths", distances, both, ThzPlot::LINE_POINTS)
        .Add("direct", distances, direct, ThzPlot::LINE_POINTS)
        .Add("reflections", distances, reflected, ThzPlot::LINE_POINTS)
        .Add("specular reflections", distances, specular, ThzPlot::LINE_POINTS)
        .SetLogY()
        .SetYRange(100, 10000);
}

ThzPlot
CheckTransfer(Report& report, Ptr<const SpectrumModel> bins)
{
    const auto gain = [&](const std::string& attributes) {
        return GetDecibels(*Room(PLACEMENTS[0], attributes).GetGain(2.5, bins));
    };
    // The paper gives these two to the nearest 10 dB.
    const Series direct = gain(DIRECT_ONLY);
    report.ExpectNear({"direct gain at 2.5 m, 0.1 THz (dB)", "IV", -80, LOOSE}, direct.front(), 5);
    report.ExpectNear({"direct gain at 2.5 m, 1 THz (dB)", "IV", -100, LOOSE}, direct.back(), 5);
    const Series f = GetTerahertz(bins);
    return ThzPlot("Figs. 4, 5: the room at 2.5 m", "Frequency (THz)", "Gain (dB)")
        .Add("all paths", f, gain(""))
        .Add("direct", f, direct)
        .Add("reflections", f, gain(REFLECTIONS_ONLY))
        .SetYRange(-140, -70);
}

/** @return the mass of water over that of dry air, in per cent, by the paper's (2) */
double
GetMassRatio(const char* air)
{
    const double volume = Make<ThzAtmosphere>(air)->GetWaterVolumeRatio();
    return 62.2 * volume / (1 - volume);
}

} // namespace

void
CheckMoldovan(Report& report)
{
    report.Start("Moldovan et al.");
    report.ExpectNear({"water in normal air (% by mass)", "Fig. 1", 0.7},
                      GetMassRatio(NORMAL),
                      0.05);
    report.ExpectNear({"water in tropical air (% by mass)", "Fig. 2", 2.7},
                      GetMassRatio(TROPICAL),
                      0.05);
    const auto bins = MakeBins(0.1e12, 1e12, 1800);
    report.Draw("moldovan",
                {PlotLoss("Fig. 1: 23 °C, 40 %", MakeChannel(NORMAL), bins, {0.1, 1, 10}),
                 PlotLoss("Fig. 2: 30 °C, 100 %", MakeChannel(TROPICAL), bins, {0.1, 1, 10}),
                 CheckTransfer(report, bins),
                 CheckCapacity(report, bins)});
}

} // namespace validate
