// SPDX-License-Identifier: GPL-2.0-only

// Published measurements of whole links. doc/primer.md names their sources.

#include "papers.h"

#include "ns3/constant-position-mobility-model.h"

#include <algorithm>

using namespace ns3;

namespace validate
{

namespace
{

/** @return the loss between the measured horns, one turned by an angle: the band's mean in dB */
double
GetHornLoss(double distance, double degrees, const std::string& attributes = "")
{
    const std::string horn = "Gain=22.7" + attributes;
    const Vector there(distance, 0, 0);
    const Vector aim(std::cos(degrees * DEGREE), std::sin(degrees * DEGREE), 0);
    return -GetMean(GetDecibels(*MakeFullChannel()->GetGain(MakeHorn(horn, {}, aim),
                                                            MakeHorn(horn, there, {}),
                                                            MakeBins(240e9, 300e9, 12))));
}

/** Karakoca et al., as reduced by Zakka El Nashef and Ghanem. */
std::vector<ThzPlot>
CheckHorns(Report& report)
{
    const Series distances = {0.2, 0.3, 0.5, 0.6, 0.8, 0.9};
    const Series aligned = {21.91, 25.80, 29.35, 31.14, 33.50, 35.01};
    const Series angles = {0, 2, 4, 6, 8, 10, 12, 14, 20};
    const Series turned = {35.01, 35.31, 36.17, 37.52, 39.04, 40.61, 42.31, 44.21, 50.46};
    const double far = distances.back();
    const Series ours = Map(distances, [](double d) { return GetHornLoss(d, 0); });

    // The effective gain of 22.7 dBi was fitted to the level and to the beam's width
    report.ExpectNear(
        {"horns, mean loss at 0.2 to 0.9 m (dB)", "Karakoca", GetMean(aligned), CALIBRATION},
        GetMean(ours),
        0.5);
    report.ExpectNear(
        {"horns, 0.9 m over 0.2 m (dB)", "Karakoca", aligned.back() - aligned[0], MEASURED},
        ours.back() - ours[0],
        0.5);
    for (const auto& [i, tolerance] : {std::pair{3, 0.5}, {5, 1.5}, {8, 3.0}})
    {
        report.ExpectNear({Text("horn turned by ", angles[i], " degrees (dB)"),
                           "Karakoca",
                           turned[i] - turned[0],
                           CALIBRATION},
                          GetHornLoss(far, angles[i]) - ours.back(),
                          tolerance);
    }
    const Series fine = Span(0, 22, 45);
    const auto curve = [&](const char* attributes) {
        return Map(fine, [&](double x) { return GetHornLoss(far, x, attributes); });
    };
    return {ThzPlot("Two horns, 240-300 GHz", "Distance (m)", "Loss (dB)")
                .Add("ours", distances, ours)
                .Add("measured", distances, aligned, ThzPlot::POINTS),
            ThzPlot("One horn turned, at 0.9 m", "Angle (degrees)", "Loss (dB)")
                .Add("ours", fine, curve(""))
                .Add("measured", angles, turned, ThzPlot::POINTS)
                .Add("a Gaussian beam", fine, curve("|SideLobeFloor=-200"), ThzPlot::DASHED)};
}

/** The links with a line of sight of Shakya et al., summed over all directions. */
ThzPlot
CheckStreets(Report& report)
{
    const Series distances =
        {24.43, 27.22, 36.09, 36.92, 38.03, 39.08, 44.31, 59.31, 61.35, 82.48, 96.4};
    const Series measured =
        {102.64, 102.14, 105.05, 105.66, 104.41, 104.03, 105.1, 109.24, 107.2, 115.13, 120.61};
    const auto open = MakeFullChannel();
    const Series ours = Map(distances, [&](double d) {
        return GetLoss(open, ThzEnd{}, ThzEnd{{d, 0, 0}}, 141.5, 142.5);
    });
    // There is no map, so this is the direct path alone; reflections are worth up to 3 dB
    report.ExpectNear(
        {"streets, 142 GHz, mean of 11 links (dB)", "Shakya", GetMean(measured), MEASURED},
        GetMean(ours),
        3);
    return ThzPlot("Streets with a line of sight, 142 GHz", "Distance (m)", "Loss (dB)")
        .Add("ours, open space", distances, ours)
        .Add("measured", distances, measured, ThzPlot::POINTS);
}

/** @return the exponent of a law that is free space up to 1 m, fitted to losses at a frequency in
 * GHz */
double
FitExponent(const Series& distances, const Series& losses, double f)
{
    const double atOneMetre = 2 * ToDb(4 * thz::PI * f * 1e9 / thz::LIGHT_SPEED);
    double product = 0;
    double square = 0;
    for (size_t i = 0; i < distances.size(); ++i)
    {
        product += (losses[i] - atOneMetre) * ToDb(distances[i]);
        square += thz::Square(ToDb(distances[i]));
    }
    return product / square;
}

/** Fits to rooms whose plans are not known, beside rooms of our own. */
ThzPlot
CheckExponents(Report& report)
{
    const auto office = MakeFullChannel(Make<ThzScene>("ns3::ThzScene[File=office]"));
    // Diagonally, since along its length the office has two metal faces that meet head on
    const Series across = Span(2, 6.5, 6);
    const Series inOffice = Map(across, [&](double d) {
        return GetLoss(office,
                       ThzEnd{{1, 0.8, 2}},
                       ThzEnd{{1 + 0.8 * d, 0.8 + 0.6 * d, 2}},
                       135,
                       145);
    });
    const double exponent = FitExponent(across, inOffice, 140);
    // NYUSIM's shadowing, 2.9 dB, is 0.4 in the exponent at 5 m
    report.ExpectNear({"office, 140 GHz, path loss exponent", "Poddar", 1.8, LOOSE}, exponent, 0.4);

    const auto scene = CreateObject<ThzScene>();
    scene->AddRoom({0, 0, 0}, {30, 2, 3}, "smooth_plaster", "floorboard", "ceiling_board");
    const auto corridor = MakeFullChannel(scene);
    const Series along = LogSpan(2, 25, 6);
    const Series inCorridor = Map(along, [&](double d) {
        return GetLoss(corridor, ThzEnd{{1, 0.9, 1.4}}, ThzEnd{{1 + d, 0.9, 1.4}}, 280, 300);
    });
    report.Explain({"corridors, 290 GHz, least exponent", "Galeote", 1.6, LOOSE},
                   FitExponent(along, inCorridor, 290),
                   "The measured corridors gave 1.6 to 2.1, and their plans are not known. Ours is "
                   "closed and bare, and its isotropic ends gather every echo.");

    const auto law = [](const Series& distances, double n, double f) {
        return Map(distances, [=](double d) {
            return 2 * ToDb(4 * thz::PI * f * 1e9 / thz::LIGHT_SPEED) + n * ToDb(d);
        });
    };
    return ThzPlot("Rooms, beside fits to other rooms", "Distance (m)", "Loss (dB)")
        .Add("office, 140 GHz", across, inOffice, ThzPlot::POINTS)
        .Add("office, 140 GHz", across, law(across, 1.8, 140), ThzPlot::DASHED)
        .Add("corridor, 290 GHz", along, inCorridor, ThzPlot::POINTS)
        .Add("corridor, 290 GHz", along, law(along, 1.6, 290), ThzPlot::DASHED)
        .Add("corridor, 290 GHz", along, law(along, 2.1, 290), ThzPlot::DASHED)
        .SetLogX();
}

/** @return what a person costs in the middle of a link between 25 dBi horns, in dB, at f in GHz */
double
GetBlockage(double distance, double f)
{
    const auto feet = CreateObject<ConstantPositionMobilityModel>();
    feet->SetPosition({distance / 2, 0, 0});
    const auto person = CreateObject<ThzBlocker>();
    person->AggregateObject(feet);
    const auto scene = CreateObject<ThzScene>();
    scene->AddBlocker(person);
    const Vector here(0, 0, 1.2);
    const Vector there(distance, 0, 1.2);
    const ThzEnd tx = MakeHorn("", here, there);
    const ThzEnd rx = MakeHorn("", there, here);
    return GetLoss(MakeFullChannel(scene), tx, rx, f - 1, f + 1) -
           GetLoss(MakeFullChannel(), tx, rx, f - 1, f + 1);
}

/** Galeote-Cazorla et al., whose antennas and bodies are not known: only the trends can be checked.
 */
ThzPlot
CheckPeople(Report& report)
{
    const Series distances = Span(1, 2.5, 4);
    const auto losses = [&](double f) {
        return Map(distances, [=](double d) { return GetBlockage(d, f); });
    };
    const Series low = losses(75);
    const Series high = losses(215);
    report.ExpectAbove({"a person, 215 over 75 GHz (dB); measured 14", "Galeote", 0},
                       GetMean(high) - GetMean(low));
    // The longest link spreads 8 dB more than the shortest
    const double rise = GetMean({low[0] - low.back(), high[0] - high.back()}) - 2 * ToDb(2.5);
    report.ExpectAbove({"blocked power, 2.5 over 1 m (dB); measured 18", "Galeote", 0}, rise);
    const char* reason = "The antennas and the bodies are not known. Ours are 25 dBi horns and a "
                         "screen 0.3 m wide, and the level depends on both.";
    report.Explain({"a person in 1 to 2.5 m, 75 GHz (dB)", "Galeote", 42, MEASURED},
                   GetMean(low),
                   reason);
    report.Explain({"a person in 1 to 2.5 m, 215 GHz (dB)", "Galeote", 56, MEASURED},
                   GetMean(high),
                   reason);
    return ThzPlot("A person between horns; dashed: the measured mean",
                   "Distance (m)",
                   "Blockage (dB)")
        .Add("75 GHz", distances, low, ThzPlot::LINE_POINTS)
        .Add("75 GHz", {1, 2.5}, {42, 42}, ThzPlot::DASHED)
        .Add("215 GHz", distances, high, ThzPlot::LINE_POINTS)
        .Add("215 GHz", {1, 2.5}, {56, 56}, ThzPlot::DASHED);
}

} // namespace

void
CheckMeasuredLinks(Report& report)
{
    report.Start("Measured links");
    std::vector<ThzPlot> panels = CheckHorns(report);
    panels.push_back(CheckStreets(report));
    panels.push_back(CheckExponents(report));
    panels.push_back(CheckPeople(report));
    report.Draw("links", panels);
}

} // namespace validate
