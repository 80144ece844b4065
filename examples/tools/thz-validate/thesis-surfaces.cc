// SPDX-License-Identifier: GPL-2.0-only

#include "papers.h"

#include "ns3/thz-scattering.h"
#include "ns3/thz-surface-generator.h"

using namespace ns3;

namespace validate
{

namespace
{

constexpr double SIGMA = 0.088e-3; //!< of the thesis's plaster, m
constexpr double LENGTH = 2.3e-3;  //!< its correlation length in the room, m
constexpr double FREQUENCY = 300e9;
constexpr double INCIDENCE = 30 * DEGREE;

Ptr<ThzMaterial>
MakePlaster(double sigma = SIGMA, double length = LENGTH)
{
    return Make<ThzMaterial>("ns3::ThzMaterial[Preset=plaster|HeightStdDev=",
                             sigma,
                             "|CorrelationLength=",
                             length,
                             "]");
}

/** Add the plaster's specular TE reflection, by Fresnel's equation and by the approximation. */
void
AddReflection(ThzPlot& plot, const std::string& label, const Series& x, bool isAngle, double other)
{
    const auto plaster = MakePlaster();
    for (const bool isExact : {true, false})
    {
        const auto reflect = [&](double value) {
            const double angle = (isAngle ? value : other) * DEGREE;
            const double f = (isAngle ? other : value) * 1e12;
            const ThzFaceResponse face = ThzGetFaceResponse(plaster, f, angle);
            return ToDb(std::norm(isExact ? face.reflectedTe : face.exponentialTe)) -
                   thz::DB_PER_E * ThzGetRoughness(SIGMA, f, angle, angle);
        };
        plot.Add(label, x, Map(x, reflect), isExact ? ThzPlot::LINE : ThzPlot::DASHED);
    }
}

std::vector<ThzPlot>
PlotReflection()
{
    ThzPlot byAngle("Fig. 5.7: plaster, TE; dashed is (2.45)",
                    "Angle (degrees)",
                    "Reflection (dB)");
    for (const double f : {0.1, 0.35, 0.6, 1.0})
    {
        AddReflection(byAngle, Text(f, " THz"), Span(0, 89, 90), true, f);
    }
    ThzPlot byFrequency("Fig. 5.4: likewise", "Frequency (THz)", "Reflection (dB)");
    for (const double angle : {25, 60})
    {
        AddReflection(byFrequency, Text(angle, "°"), Span(0.1, 1, 91), false, angle);
    }
    return {byAngle, byFrequency};
}

/** @return the mean scattering coefficient of a square, in dB, at each angle in degrees */
Series
GetLobe(Ptr<const ThzMaterial> material, double side, const Series& angles, bool hasSpike = true)
{
    return Map(angles, [&](double angle) {
        const auto rho =
            ThzGetScattering(material, {FREQUENCY, INCIDENCE, angle * DEGREE, 0, side, side});
        return ToDb((hasSpike ? rho.specular : 0) + rho.diffuse);
    });
}

ThzPlot
PlotLobes()
{
    const Series angles = Span(0, 89, 90);
    ThzPlot plot("Diffuse lobes of (2.38): T = 2.3 mm, side 20 T, lit at 30°",
                 "Scattering angle (degrees)",
                 "Mean coefficient (dB)");
    for (const double sigma : {0.01, 0.088, 0.25})
    {
        plot.Add(Text("σ = ", sigma, " mm"),
                 angles,
                 GetLobe(MakePlaster(sigma * 1e-3), 20 * LENGTH, angles, false));
    }
    return plot.SetYRange(-70, -20);
}

/** @return the Kirchhoff integral's mean power over generated surfaces, in dB, at each angle */
Series
Simulate(const std::string& method, size_t points, double step, const Series& angles)
{
    constexpr int SURFACES = 300; // the mean then has a standard error of 0.25 dB
    const auto generator = Make<ThzSurfaceGenerator>(
        Text("ns3::ThzSurfaceGenerator[Method=", method, "|HeightStdDev=", SIGMA),
        Text("|CorrelationLength=", LENGTH, "|Step=", step),
        Text("|Columns=", points, "|Rows=", points, "]"));
    generator->AssignStreams(1);
    Series mean(angles.size());
    for (int surface = 0; surface < SURFACES; ++surface)
    {
        const ThzHeightMap map = generator->Generate();
        for (size_t i = 0; i < angles.size(); ++i)
        {
            mean[i] += std::norm(
                map.GetScatteringCoefficient(FREQUENCY, INCIDENCE, angles[i] * DEGREE, 0));
        }
    }
    return Map(mean, [](double sum) { return ToDb(sum / SURFACES); });
}

ThzPlot
CheckGenerators(Report& report)
{
    constexpr size_t POINTS = 96; // the closed form needs a side of many correlation lengths
    constexpr double STEP = LENGTH / 4;
    ThzPlot plot("Generated surfaces, σ = 0.088 mm, mean of 300",
                 "Scattering angle (degrees)",
                 "Mean coefficient (dB)");
    const Series fine = Span(0, 70, 701);
    plot.Add("closed form (2.38)", fine, GetLobe(MakePlaster(), POINTS * STEP, fine));
    const Series angles = Span(12, 54, 8);
    const Series expected = GetLobe(MakePlaster(), POINTS * STEP, angles);
    for (const char* method : {"HuTonder", "Wu"})
    {
        const Series simulated = Simulate(method, POINTS, STEP, angles);
        double worst = 0;
        for (size_t i = 0; i < angles.size(); ++i)
        {
            const double error = std::abs(simulated[i] - expected[i]);
            worst = error < worst ? worst : error;
        }
        report.ExpectNear({Text(method, " surfaces, worst lobe error (dB)"), "(2.38)", 0, EQUATION},
                          worst,
                          1);
        plot.Add(method, angles, simulated, ThzPlot::POINTS);
    }
    return plot.SetYRange(-50, 0);
}

} // namespace

void
CheckThesisSurfaces(Report& report)
{
    // The thesis takes c as 3e8 m/s, which makes g 0.14 % smaller.
    const double angle = 13.9527 * DEGREE;
    report.ExpectNear({"g of 0.25 mm, 10 THz, 45 degrees", "Table 2.3", 5483.1},
                      ThzGetRoughness(0.25e-3, 10e12, 45 * DEGREE, 45 * DEGREE),
                      0.003 * 5483.1);
    report.ExpectNear({"g of 0.088 mm on the wall y = 8", "5.3", 1.151},
                      ThzGetRoughness(SIGMA, FREQUENCY, angle, angle),
                      0.003 * 1.151);
    report.Explain({"g of 0.25 mm on the wall y = 8", "5.3", 8.22},
                   ThzGetRoughness(0.25e-3, FREQUENCY, angle, angle),
                   "g grows with the square of the roughness, so the thesis's 1.151 implies 9.29.");
    report.Explain({"measured reflection of plaster", "Fig. 5.4", NAN},
                   NAN,
                   "The measurements, and n and alpha against frequency, are given only as "
                   "figures. The curves here use the constants of 300 GHz throughout.");
    auto panels = PlotReflection();
    panels.push_back(PlotLobes());
    panels.push_back(CheckGenerators(report));
    report.Draw("thesis-surfaces", panels);
}

} // namespace validate
