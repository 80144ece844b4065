// SPDX-License-Identifier: GPL-2.0-only

// Published measurements of air, glass and walls. doc/primer.md names their sources.

#include "papers.h"

#include "ns3/boolean.h"

#include <boost/math/tools/minima.hpp>

using namespace ns3;

namespace validate
{

namespace
{

/** A pulse through room air over one through dry air, from dotTHzTAG/CaTx's samples. */
ThzPlot
CheckVapour(Report& report)
{
    const Series measured = {0.09, 0.18, 0.22, 0.14, 0.33, 0.72, 0.10, 0.04, 0.32, 0.77, 0.00, 0.04,
                             0.11, 0.79, 0.19, 1.15, 3.34, 3.58, 2.55, 0.43, 0.46, 0.52, 2.23, 0.39,
                             0.30, 0.71, 2.30, 6.23, 3.84, 2.48, 0.99, 3.44, 3.05, 0.36};
    const auto bands = MakeBins(0.3e12, 2e12, measured.size());
    const auto humid = MakeChannel("ns3::ThzAtmosphere");
    const auto dry = MakeChannel("ns3::ThzAtmosphere[RelativeHumidity=0]");
    const auto getLosses = [&](double length) {
        const ThzEnd there{{length, 0, 0}};
        return GetDecibels(*dry->GetGain(ThzEnd{}, there, bands) /
                           *humid->GetGain(ThzEnd{}, there, bands));
    };
    const auto getError = [&](double length) {
        const Series ours = getLosses(length);
        double sum = 0;
        for (size_t i = 0; i < ours.size(); ++i)
        {
            sum += thz::Square(ours[i] - measured[i]);
        }
        return std::sqrt(sum / ours.size());
    };
    // Neither the length nor the humidity is known, so one scale is fitted. The pulses drift by 0.2
    // dB.
    const auto [length, error] = boost::math::tools::brent_find_minima(getError, 0.02, 2.0, 8);
    report.Explain({"water lines, 34 bands, RMS error (dB)", "CaTx", 0, MEASURED},
                   error,
                   "The error is over the pulses' drift of 0.2 dB. Ours takes the pulse's spectrum "
                   "as flat in each band.");
    const double variance = GetMean(Map(measured, thz::Square)) - thz::Square(GetMean(measured));
    report.ExpectAbove({"share of their variance that we explain", "CaTx", 0.9},
                       1 - thz::Square(error) / variance);
    const Series f = GetTerahertz(bands);
    return ThzPlot("Water vapour, in bands of 50 GHz", "Frequency (THz)", "Loss (dB)")
        .Add("ours, at a fitted length", f, getLosses(length))
        .Add("measured", f, measured, ThzPlot::POINTS);
}

/** @return what a millimetre of a material absorbs, in dB, at a frequency in GHz */
double
GetBulkLoss(const ThzMaterial& material, double f)
{
    const double wavenumber = 2 * thz::PI * f * 1e9 / thz::LIGHT_SPEED;
    return -2e-3 * thz::DB_PER_E * wavenumber * material.GetRefractiveIndex(f * 1e9).imag();
}

ThzPlot
CheckGlass(Report& report)
{
    constexpr double DB_PER_MM = 1e-3 * thz::DB_PER_E; // for an alpha in 1/m
    const auto glass = ThzMaterial::CreateBuiltIn("glass");
    const auto expect = [&](const char* source, double f, double alpha, Evidence evidence) {
        // The two glasses differ by 40 % at 1 THz
        report.ExpectNear(
            {Text("glass, ", f, " GHz, absorption (dB/mm)"), source, alpha * DB_PER_MM, evidence},
            GetBulkLoss(*glass, f),
            0.4 * alpha * DB_PER_MM);
    };
    report.ExpectNear({"glass, 120 GHz, index", "Jacob", 2.55, MEASURED},
                      glass->GetRefractiveIndex(120e9).real(),
                      0.05);
    report.ExpectNear({"glass, 999 GHz, index", "Rubin", 2.608, MEASURED},
                      glass->GetRefractiveIndex(999e9).real(),
                      0.05);
    expect("Jacob", 120, 240, MEASURED);
    expect("Rubin", 999, 6367, CALIBRATION);
    expect("Rubin", 1999, 27311, CALIBRATION);
    report.Explain({"clear glass, 144 GHz, absorption (dB/mm)", "Du", 2.7633, MEASURED},
                   GetBulkLoss(*glass, 144),
                   "The pane's thickness is not known, and the figure may include both its faces. "
                   "It is twice what the other glasses absorb.");

    const auto inDb = [](const Series& alphas) {
        return Map(alphas, [](double alpha) { return alpha * DB_PER_MM; });
    };
    const Series f = LogSpan(100, 2000, 40);
    return ThzPlot("Glass", "Frequency (GHz)", "Absorption (dB/mm)")
        .Add("ours", f, Map(f, [&](double x) { return GetBulkLoss(*glass, x); }))
        .Add("window glass, measured",
             {120, 999, 1499, 1999},
             inDb({240, 6367, 15205, 27311}),
             ThzPlot::POINTS)
        .Add("K108 crown glass, measured",
             {100, 200, 300, 400, 500, 600, 700, 800, 900, 1000},
             inDb({110, 304, 546, 886, 1378, 2077, 3037, 5136, 6524, 8837}),
             ThzPlot::POINTS)
        .SetLogX()
        .SetLogY();
}

/** @return a channel with large sheets of a material at some x, and no other face */
Ptr<Channel>
MakeWall(const std::string& material, const Series& positions = {0})
{
    const auto scene = CreateObject<ThzScene>();
    scene->SetMaterial("wall", Make<ThzMaterial>("ns3::ThzMaterial[Preset=", material, "]"));
    for (const double x : positions)
    {
        scene->AddPolygon({{x, -9, -9}, {x, 9, -9}, {x, 9, 9}, {x, -9, 9}}, "wall");
    }
    return MakeFullChannel(scene);
}

/** Xing and Rappaport's horns. */
constexpr const char* HORN_AT_142 = "Gain=27|Beamwidth=8";

/**
 * @param horns the attributes of both
 * @param tx the transmitter, before a wall in the plane x = 0
 * @param rx the receiver
 * @param spot the point of the wall that both face
 * @param f in GHz
 * @return the echo's loss in dB, beyond that of free space between aligned horns
 */
double
GetEchoLoss(const std::string& material,
            const std::string& horns,
            const Vector& tx,
            const Vector& rx,
            const Vector& spot,
            double f)
{
    const auto wall = MakeWall(material);
    wall->SetAttribute("DirectPath", BooleanValue(false));
    const Vector far(CalculateDistance(tx, spot) + CalculateDistance(spot, rx), 0, 0);
    return GetLoss(wall, MakeHorn(horns, tx, spot), MakeHorn(horns, rx, spot), f - 2, f + 2) -
           GetLoss(MakeFullChannel(),
                   MakeHorn(horns, {}, far),
                   MakeHorn(horns, far, {}),
                   f - 2,
                   f + 2);
}

/** @return GetEchoLoss() at 142 GHz, for horns 1.5 m from the spot, at angles from its normal */
double
GetBistaticLoss(const std::string& material, double from, double to)
{
    const auto at = [](double degrees) {
        return Vector(1.5 * std::cos(degrees * DEGREE), 1.5 * std::sin(degrees * DEGREE), 0);
    };
    return GetEchoLoss(material, HORN_AT_142, at(-from), at(to), {}, 142);
}

ThzPlot
CheckWalls(Report& report)
{
    // The wall is 145 mm thick, and its layers are not known: these are two usual boards
    const ThzEnd tx = MakeHorn(HORN_AT_142, {-2, 0, 0}, {});
    const ThzEnd rx = MakeHorn(HORN_AT_142, {2, 0, 0}, {});
    report.ExpectNear(
        {"through a drywall partition, 142 GHz (dB)", "Xing", 15.02, LOOSE},
        GetLoss(MakeWall("plasterboard|Thickness=0.0125", {0, 0.1325}), tx, rx, 140, 144) -
            GetLoss(MakeFullChannel(), tx, rx, 140, 144),
        3);
    // Each is one figure for all angles, fitted with a ray tracer. Ours is at 30 degrees.
    const double drywall = GetBistaticLoss("plasterboard", 30, 30);
    report.ExpectNear({"reflection by drywall, 142 GHz (dB)", "Kanhere", 12.8, LOOSE}, drywall, 3);
    report.Explain({"reflection by a brick wall, 142 GHz (dB)", "Kanhere", 18.9, MEASURED},
                   GetBistaticLoss("brick", 30, 30),
                   "The built-in brick is one brick's face, and a wall also has joints. The figure "
                   "was fitted with a ray tracer, and takes up its errors too.");
    report.ExpectAbove({"drywall, reflection over scatter (dB)", "Xing", 20},
                       GetBistaticLoss("plasterboard", 30, 0) - drywall);

    const Series angles = Span(-20, 80, 21);
    ThzPlot plot("Horns before a wall, 142 GHz, sent at 30 degrees",
                 "Receiver's angle (degrees)",
                 "Echo, over a mirror's (dB)");
    for (const char* material : {"plasterboard", "brick"})
    {
        plot.Add(material, angles, Map(angles, [&](double to) {
                     return -GetBistaticLoss(material, 30, to);
                 }));
    }
    return plot.Add("plasterboard", {30}, {-12.8}, ThzPlot::POINTS)
        .Add("brick", {30}, {-18.9}, ThzPlot::POINTS)
        .SetYRange(-70, 0);
}

/** @return GetEchoLoss() for Lyu et al.'s two horns, which turn together 1.2 m from a wall */
double
GetBackscatterLoss(const std::string& material, double degrees)
{
    const Vector spot(0, 1.2 * std::tan(degrees * DEGREE), 0);
    return GetEchoLoss(material,
                       "Gain=25.5|Beamwidth=8",
                       {1.2, 0, -0.05},
                       {1.2, 0, 0.05},
                       spot,
                       300);
}

ThzPlot
CheckBackscatter(Report& report)
{
    // The measured horns were level, one 0.1 m over the other, which may add 2 dB
    const auto claim = [](const char* name, double loss) {
        return Claim{Text("normal echo of ", name, ", 300 GHz (dB)"), "Lyu", loss, LOOSE};
    };
    report.ExpectBetween(claim("metal", 0.03 - 2), 4.25, GetBackscatterLoss("metal", 0));
    report.ExpectBetween(claim("polymer", 11.5 - 2), 15.58, GetBackscatterLoss("clear_acrylic", 0));
    const char* reason = "Ours is more than 2 dB under the least measured loss. Marble stands for "
                         "the tile, whose constants are not known.";
    report.Explain(claim("glass", 9.26), GetBackscatterLoss("glass", 0), reason);
    report.Explain(claim("tile", 9.41), GetBackscatterLoss("marble", 0), reason);

    // The scattering coefficients were set from the middles of these ranges, and from fits at 60
    // GHz
    report.ExpectBetween({"echo of tile at 45 degrees, 300 GHz (dB)", "Lyu", 29.33, CALIBRATION},
                         60.99,
                         GetBackscatterLoss("marble", 45));

    report.ExpectBetween({"brick's scattering coefficient", "Pascual", 0.3, CALIBRATION},
                         0.5,
                         ThzMaterial::CreateBuiltIn("brick")->GetScatteringCoefficient());
    const auto fall = [](double from, double to) {
        return thz::Square(std::cos(from * DEGREE)) - thz::Square(std::cos(to * DEGREE));
    };
    report.Explain(
        {"tile's scatter, 20 over 45 degrees (dB)", "Lyu", 24.09 * fall(20, 45), MEASURED},
        GetBackscatterLoss("marble", 45) - GetBackscatterLoss("marble", 20),
        "The wide lobe is Lambertian. The tiled wall's scatter fell faster with the angle.");
    const Series angles = Span(0, 55, 12);
    ThzPlot plot("Backscatter, 300 GHz", "Angle (degrees)", "Echo, over a mirror's (dB)");
    for (const char* material : {"plasterboard", "marble", "glass"})
    {
        plot.Add(material, angles, Map(angles, [&](double x) {
                     return -GetBackscatterLoss(material, x);
                 }));
    }
    return plot.Add("tile, measured range", {45, 45}, {-29.33, -60.99}, ThzPlot::LINE_POINTS)
        .Add("tile, measured range", {0, 0}, {-9.41, -10.86}, ThzPlot::LINE_POINTS)
        .SetXRange(-2, 57)
        .SetYRange(-80, 0);
}

} // namespace

void
CheckMeasuredMaterials(Report& report)
{
    report.Start("Measured materials");
    report.Draw(
        "materials",
        {CheckVapour(report), CheckGlass(report), CheckWalls(report), CheckBackscatter(report)});
}

} // namespace validate
