// SPDX-License-Identifier: GPL-2.0-only

#include "papers.h"

#include "ns3/thz-atmosphere.h"
#include "ns3/thz-noise.h"

#include <gsl/gsl_fit.h>

using namespace ns3;

namespace validate
{

namespace
{

constexpr double TEMPERATURE = 302.5; //!< K
constexpr double FREQUENCY = 0.3e12;  //!< of the paper's last figure, Hz
constexpr double DISTANCE = 3;        //!< likewise, m

/** The paper's dust: a million in a cubic centimetre. The method of scattering is appended. */
constexpr const char* DUST = "|Particles=Concentration=1e12,MedianDiameter=2e-6,"
                             "GeometricDeviation=2.7,RefractiveIndex=1.6,Scattering=";

/** @return the paper's air, with more attributes */
std::string
GetAir(const std::string& attributes = "")
{
    return Text("ns3::ThzAtmosphere[Temperature=",
                TEMPERATURE,
                "|Pressure=100700|RelativeHumidity=70",
                attributes,
                "]");
}

/** @return the coefficient of one cause of scattering alone, in 1/cm, at frequencies in THz */
Series
GetScattering(const std::string& attributes, const Series& f)
{
    const auto air = Make<ThzMedium>(GetAir("|AbsorptionModel=None" + attributes));
    return Map(f, [&](double x) { return air->GetAbsorption(x * 1e12) / 100; });
}

ThzPlot
CheckScattering(Report& report)
{
    const std::string molecules = "|MolecularScattering=true";
    const std::string rayleigh = Text(DUST, "Rayleigh");
    // The integral (18) over the log-normal sizes, in closed form.
    const double closed = 1e12 * 2 * std::pow(thz::PI, 5) / 3 *
                          std::pow(FREQUENCY / thz::LIGHT_SPEED, 4) * thz::Square(1.56 / 4.56) *
                          std::pow(2e-6, 6) * std::exp(18 * thz::Square(std::log(2.7))) / 100;
    report.ExpectNear({"scattering by dust, 0.3 THz (1/cm)", "(18)", closed, EQUATION},
                      GetScattering(rayleigh, {0.3})[0],
                      1e-3 * closed);
    report.Explain({"scattering by air (1/cm)", "III", 1.3069e-14},
                   GetScattering(molecules, {10})[0],
                   "The paper names no frequency; ours is at 10 THz, the end of its band.");
    report.Explain({"scattering by water drops (1/cm)", "III", 3.8386e-7},
                   NAN,
                   "The paper names no frequency, and only a range of sizes.");
    const Series f = LogSpan(0.1, 10, 21);
    return ThzPlot("Fig. 5: scattering", "Frequency (THz)", "Coefficient (1/cm)")
        .Add("dust, by (18)", f, GetScattering(rayleigh, f))
        .Add("dust, by Mie's theory", f, GetScattering(Text(DUST, "Mie"), f))
        .Add("air", f, GetScattering(molecules, f))
        .SetLogX()
        .SetLogY();
}

ThzPlot
CheckNoise(Report& report)
{
    // With nothing behind the transmitter, the air's own emission is all the noise.
    const auto air = Make<ThzMedium>(GetAir());
    const auto noise = Make<ThzNoiseModel>("ns3::ThzNoiseModel[BackgroundTemperature=0]");
    const auto narrow = MakeBins(FREQUENCY - 1e6, FREQUENCY + 1e6, 1);
    // The paper prints no absorption, so (11) is evaluated for a medium of 0.1 /m at 296 K. It
    // takes kB T for Planck's law, which is 0.11 dB lower here.
    const auto grey = Make<ThzMedium>("ns3::ThzChiralMedium[AbsorptionCoefficient=0.1]");
    report.ExpectNear({"noise of 3 m at 0.1 /m, 0.3 THz (dBW/Hz)",
                       "(11)",
                       ToDb(thz::BOLTZMANN * 296 * -std::expm1(-0.1 * DISTANCE)),
                       EQUATION},
                      GetDecibels(*noise->GetNoise(narrow, grey, DISTANCE))[0],
                      0.15);
    const auto bins = MakeBins(0.1e12, 3e12, 1450);
    ThzPlot plot("Fig. 7: molecular noise", "Frequency (THz)", "Noise (dBW/Hz)");
    for (const double distance : {0.1, DISTANCE})
    {
        plot.Add(Text(distance, " m"),
                 GetTerahertz(bins),
                 GetDecibels(*noise->GetNoise(bins, air, distance)));
    }
    return plot;
}

/** @return the loss at 1 m and the exponent of a log-distance law, by least squares */
std::pair<double, double>
Fit(const Series& distances, const Series& losses)
{
    const Series x = Map(distances, ToDb);
    std::pair<double, double> law;
    double unused[4];
    gsl_fit_linear(x.data(),
                   1,
                   losses.data(),
                   1,
                   x.size(),
                   &law.first,
                   &law.second,
                   &unused[0],
                   &unused[1],
                   &unused[2],
                   &unused[3]);
    return law;
}

ThzPlot
CheckFit(Report& report)
{
    const Series distances = Span(0.1, DISTANCE, 30);
    const auto getLosses = [&](const std::string& attributes) {
        const auto channel = MakeChannel(GetAir(attributes));
        return Map(distances,
                   [&](double d) { return -ToDb(GetDirectPath(channel, d, FREQUENCY).gain); });
    };
    const Series clean = getLosses("");
    const Series dusty = getLosses(Text("|MolecularScattering=true", DUST, "Rayleigh"));
    const auto law = Fit(distances, dusty);
    report.ExpectNear({"log-distance exponent, clean air", "(2)", 2, EQUATION},
                      Fit(distances, clean).second,
                      0.01);
    const std::string reason = "The paper compares with a log-distance law only in a figure, and "
                               "gives neither of its parameters.";
    report.Explain({"log-distance exponent, with dust", "Fig. 8", NAN}, law.second, reason);
    report.Explain({"that law's loss at 1 m (dB)", "Fig. 8", NAN}, law.first, reason);
    return ThzPlot("Figs. 6, 8: 0.3 THz", "Distance (m)", "Path loss (dB)")
        .Add("all terms", distances, dusty, ThzPlot::POINTS)
        .Add("log-distance fit",
             distances,
             Map(distances, [&](double d) { return law.first + law.second * ToDb(d); }))
        .Add("clean air", distances, clean, ThzPlot::DASHED);
}

} // namespace

void
CheckShah(Report& report)
{
    report.Start("Shah and Ashraf");
    const auto channel = MakeChannel(GetAir());
    const double friis = 2 * ToDb(4 * thz::PI * FREQUENCY * DISTANCE / thz::LIGHT_SPEED);
    report.ExpectNear({"spreading, 0.3 THz, 3 m (dB)", "(2)", friis, EQUATION},
                      -ToDb(GetDirectPath(channel, DISTANCE, FREQUENCY).spreading),
                      0.01);
    const double celsius = TEMPERATURE - 273.15;
    const double hectopascals =
        6.1121 * (1.0007 + 3.46e-6 * 1007) * std::exp(17.502 * celsius / (240.97 + celsius));
    const double vapour = 70 * hectopascals / 1007;
    report.ExpectNear({"water vapour (% by volume)", "(6), (7)", vapour, EQUATION},
                      100 * Make<ThzAtmosphere>(GetAir())->GetWaterVolumeRatio(),
                      0.01 * vapour);
    report.Explain({"absorption, 0.3 THz, 3 m (dB)", "Fig. 3", NAN},
                   -ToDb(GetDirectPath(channel, DISTANCE, FREQUENCY).absorption),
                   "The paper gives its absorption only as a figure.");
    report.Draw("shah",
                {PlotLoss("Figs. 2-4: spreading and absorption",
                          channel,
                          MakeBins(0.1e12, 3e12, 1450),
                          {0.1, 1, DISTANCE}),
                 CheckScattering(report),
                 CheckNoise(report),
                 CheckFit(report)});
}

} // namespace validate
