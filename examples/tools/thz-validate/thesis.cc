// SPDX-License-Identifier: GPL-2.0-only

#include "papers.h"

#include "ns3/thz-link-metrics.h"

#include <algorithm>

using namespace ns3;

namespace validate
{

namespace
{

/** A row of Table 5.1. */
struct Face
{
    const char* name;     //!< its plane
    double Vector::*axis; //!< across it
    double position;      //!< on that axis, m
    double gain;          //!< dB
    double delay;         //!< after the direct path, ns
};

constexpr Face FACES[] = {{"y = 8", &Vector::y, 8, -116.2457, 22.7471},
                          {"z = 8", &Vector::z, 8, -110.5426, 10.0925},
                          {"y = 0", &Vector::y, 0, -113.8627, 16.3299},
                          {"z = 0", &Vector::z, 0, -118.1072, 29.2516},
                          {"x = 8", &Vector::x, 8, -117.3717, 25.5001},
                          {"x = 0", &Vector::x, 0, -112.7164, 12.3831}};

std::string
GetAir(double humidity = 70)
{
    return Text("ns3::ThzAtmosphere[Temperature=298.55|RelativeHumidity=", humidity, "]");
}

/** @return the thesis's room, with its polarisation and its approximate reflection coefficient */
Ptr<Channel>
MakeRoom(const std::string& diffuseModel)
{
    return MakeChannel(GetAir(),
                       Make<ThzScene>("ns3::ThzScene[File=thesis-room]"),
                       "|Polarization=Te|FresnelModel=Exponential|DiffuseModel=" + diffuseModel);
}

std::vector<ThzPath>
GetPaths(Ptr<const Channel> room, double frequency = 300e9)
{
    return room->GetPaths(ThzEnd{{2, 3, 5}}, ThzEnd{{4, 4, 6}}, frequency, Channel::ELEMENTS);
}

/** @return the paths that bounce on a face */
std::vector<ThzPath>
Select(std::vector<ThzPath> paths, const Face& face)
{
    const auto isElsewhere = [&](const ThzPath& path) {
        return path.order != 1 || std::abs(path.points[1].*face.axis - face.position) > 1e-6;
    };
    paths.erase(std::remove_if(paths.begin(), paths.end(), isElsewhere), paths.end());
    return paths;
}

/** @return the frequency of the strongest absorption between two others; all in GHz */
double
FindLine(const ThzMedium& air, double from, double to)
{
    const Series f = Span(from * 1e9, to * 1e9, 1001);
    const Series k = air.GetAbsorption(f);
    return f[std::max_element(k.begin(), k.end()) - k.begin()] / 1e9;
}

void
CheckAir(Report& report)
{
    const auto open = MakeChannel(GetAir());
    const ThzPath path = GetDirectPath(open, 4, 1e12);
    report.ExpectNear({"spreading, 4 m, 1 THz (dB)", "2.2.2", 104.48}, -ToDb(path.spreading), 0.01);
    report.ExpectNear({"absorption, 4 m, 1 THz (dB)", "2.2.2", 6.14}, -ToDb(path.absorption), 0.15);
    report.ExpectNear({"path loss, 4 m, 1 THz (dB)", "2.2.2", 110.62}, -ToDb(path.gain), 0.15);
    report.ExpectNear({"line between windows 1 and 2 (GHz)", "5.5", 555, LOOSE},
                      FindLine(*open->GetMedium(), 400, 650),
                      15);
    report.ExpectNear({"line between windows 2 and 3 (GHz)", "5.5", 750, LOOSE},
                      FindLine(*open->GetMedium(), 650, 900),
                      10);
    double highest = 0;
    for (const double f : Span(100, 1000, 181))
    {
        highest = GetDirectPath(open, 6, f * 1e9).gain > 1e-10 ? f : highest;
    }
    report.Explain({"last frequency under 100 dB at 6 m (GHz)", "5.5", 730},
                   highest,
                   "By the thesis's own (2.14), spreading alone passes 100 dB at 398 GHz.");
}

ThzPlot
PlotAbsorption()
{
    const Series f = Span(0.1, 2, 1901);
    ThzPlot plot("Fig. 2.4: absorption at 298.55 K", "Frequency (THz)", "Absorption (dB/m)");
    for (const double humidity : {30, 70})
    {
        const Series k = Make<ThzMedium>(GetAir(humidity))->GetAbsorption(Map(f, [](double x) {
            return x * 1e12;
        }));
        plot.Add(Text(humidity, " % humidity"), f, Map(k, [](double x) {
                     return x * thz::DB_PER_E;
                 }));
    }
    return plot.SetLogY();
}

void
CheckTable(Report& report)
{
    const auto paths = GetPaths(MakeRoom("None"));
    for (const Face& face : FACES)
    {
        const auto found = Select(paths, face);
        const ThzPath path = found.size() == 1 ? found.front() : ThzPath();
        report.ExpectNear({Text("gain by the wall ", face.name, " (dB)"), "Table 5.1", face.gain},
                          ToDb(path.gain),
                          0.2);
        report.ExpectNear({Text("delay by the wall ", face.name, " (ns)"), "Table 5.1", face.delay},
                          1e9 * (path.delay - paths.front().delay),
                          1e-3 * face.delay);
    }
    const auto spread = ThzGetLinkMetrics(paths).withoutDirect;
    report.ExpectNear({"RMS delay spread of those six (ns)", "5.6", 6.16},
                      spread.rmsDelaySpread * 1e9,
                      0.01 * 6.16);
    report.ExpectNear({"their coherence bandwidth (MHz)", "5.6", 32.46},
                      spread.coherenceBandwidth / 1e6,
                      0.01 * 32.46);
}

ThzPlot
CheckTiles(Report& report)
{
    const auto paths = GetPaths(MakeRoom("Tiles"));
    report.Explain({"the same with 6 x 121 tiles (MHz)", "5.6", 32.46},
                   ThzGetLinkMetrics(paths).withoutDirect.coherenceBandwidth / 1e6,
                   "The thesis repeats the figure of the six paths to five digits, but its tiles "
                   "add a different share of power on each wall.");
    // The thesis writes ns for ps: its 40.10 GHz is 0.2 / 4.986 ps.
    report.ExpectNear({"RMS delay spread of the tiles at y = 8 (ps)", "5.6", 4.986},
                      ThzGetLinkMetrics(Select(paths, FACES[0])).all.rmsDelaySpread * 1e12,
                      0.01 * 4.986);

    ThzPlot plot("Fig. 5.17: delay profile at 300 GHz", "Excess delay (ns)", "Gain (dB)");
    const Series profile = ThzGetDelayProfile(GetPaths(MakeRoom("Kirchhoff")), 0.25e-9);
    plot.Add("whole lobes, in bins of 0.25 ns",
             Span(0, 0.25 * (profile.size() - 1), profile.size()),
             Map(profile, ToDb),
             ThzPlot::STEMS);
    Series delays;
    Series gains;
    for (const ThzPath& path : paths)
    {
        delays.push_back(1e9 * (path.delay - paths.front().delay));
        gains.push_back(ToDb(path.gain));
    }
    plot.Add("tiles", delays, gains, ThzPlot::POINTS);
    for (const Face& face : FACES)
    {
        plot.Add("Table 5.1", {face.delay}, {face.gain}, ThzPlot::POINTS);
    }
    return plot.SetXRange(-1, 35).SetYRange(-150, -85);
}

ThzPlot
CheckCoherence(Report& report)
{
    const Series f = Span(0.1, 1, 19);
    const auto getBandwidths = [&](const char* diffuseModel) {
        const auto room = MakeRoom(diffuseModel);
        return Map(f, [&](double x) {
            return ThzGetLinkMetrics(GetPaths(room, x * 1e12)).all.coherenceBandwidth / 1e6;
        });
    };
    const Series tiles = getBandwidths("Tiles");
    report.ExpectAbove({"coherence bandwidth, 1 THz over 0.1 THz", "Fig. 5.27", 1},
                       tiles.back() / tiles.front());
    return ThzPlot("Fig. 5.27: with the direct path",
                   "Frequency (THz)",
                   "Coherence bandwidth (MHz)")
        .Add("whole lobes", f, getBandwidths("Kirchhoff"), ThzPlot::LINE_POINTS)
        .Add("tiles", f, tiles, ThzPlot::LINE_POINTS)
        .Add("specular only", f, getBandwidths("None"), ThzPlot::LINE_POINTS)
        .SetLogY()
        .SetYRange(10, 1e5);
}

} // namespace

void
CheckThesis(Report& report)
{
    report.Start("Mohammadpour (thesis)");
    CheckAir(report);
    CheckThesisSurfaces(report);
    CheckTable(report);
    report.Draw("thesis",
                {PlotAbsorption(),
                 PlotLoss("Fig. 5.21: 70 % humidity",
                          MakeChannel(GetAir()),
                          MakeBins(0.1e12, 1e12, 900),
                          {0.1, 1, 6}),
                 CheckTiles(report),
                 CheckCoherence(report)});
}

} // namespace validate
