// SPDX-License-Identifier: GPL-2.0-only

/*
 * A diverging lens on the ceiling, and a user who points a collimating lens at it: the rate as
 * the user walks away from the axis, by the Gaussian beam model and by Mirhosseini and Singh's
 * empirical law.
 *
 *   ./thz run thz-lens-coverage --height=1 --divergence=10
 */

#include "ns3/constant-position-mobility-model.h"
#include "ns3/double.h"
#include "ns3/string.h"
#include "ns3/thz-capacity.h"
#include "ns3/thz-channel-helper.h"
#include "ns3/thz-command-line.h"
#include "ns3/thz-empirical-lens-antenna-model.h"
#include "ns3/thz-error.h"
#include "ns3/thz-lens-antenna-model.h"
#include "ns3/thz-noise.h"
#include "ns3/thz-plot.h"
#include "ns3/thz-radio-rate.h"

#include <cmath>
#include <iomanip>
#include <iostream>

using namespace ns3;

namespace
{

/** The two antennas of one model, and what they give at each offset. */
struct Curve
{
    std::string name;             //!< the model
    Ptr<ThzAntennaModel> ceiling; //!< the access point's lens
    Ptr<ThzAntennaModel> user;    //!< the user's lens
    std::vector<double> snrDb{};  //!< over the channel
    std::vector<double> rate{};   //!< of the radio, Gb/s
};

/** @return an empirical lens, polarised like the presets */
Ptr<ThzAntennaModel>
CreateEmpiricalLens(double divergence)
{
    auto lens = CreateObject<ThzEmpiricalLensAntennaModel>();
    lens->SetAttribute("DivergenceAngle", DoubleValue(divergence));
    lens->SetAttribute("Polarization", StringValue("RightCircular"));
    lens->SetDirection(Vector(0, 0, -1));
    return lens;
}

/** Print some of the offsets, and draw them all. */
void
Report(const std::vector<double>& offsets,
       const std::vector<Curve>& curves,
       const std::string& file)
{
    std::cout << "offset (cm)   Gaussian beam: SNR (dB), Gb/s   empirical: SNR (dB), Gb/s\n"
              << std::fixed << std::setprecision(1);
    for (size_t i = 0; i < offsets.size(); i += 20)
    {
        std::cout << std::setw(11) << offsets[i] << std::setw(25) << curves[0].snrDb[i]
                  << std::setw(7) << curves[0].rate[i] << std::setw(21) << curves[1].snrDb[i]
                  << std::setw(7) << curves[1].rate[i] << "\n";
    }
    ThzPlot snr("Under a ceiling lens", "Offset from the axis (cm)", "SNR (dB)");
    ThzPlot rate("The radio's rate", "Offset from the axis (cm)", "Rate (Gb/s)");
    for (const Curve& curve : curves)
    {
        snr.Add(curve.name, offsets, curve.snrDb).SetYRange(curves[0].snrDb.back() - 10, NAN);
        rate.Add(curve.name, offsets, curve.rate).SetYRange(0, NAN);
    }
    if (!file.empty() && ThzPlot::Save(file, {snr, rate}, 2))
    {
        std::cout << "Wrote " << file << "\n";
    }
}

int
Run(int argc, char* argv[])
{
    double height = 1.5;
    double divergence = 3.6;
    double frequency = 300e9;
    double bandwidth = 17.28e9;
    double txPower = 1e-4;
    double noiseFigure = 10;
    std::string plot = "thz-lens-coverage.png";
    ThzCommandLine cmd(__FILE__, "Rate against offset under a ceiling lens, by two models.");
    cmd.AddValue("height", "of the ceiling lens over the user's, in m", height, 0.01, 100);
    cmd.AddValue("divergence",
                 "of the ceiling's beam from its axis, in degrees",
                 divergence,
                 0.1,
                 30);
    cmd.AddValue("frequency", "the channel's centre, in Hz", frequency, 0.1e12, 9.9e12);
    cmd.AddValue("bandwidth", "the channel's width, in Hz", bandwidth, 1e6, 70e9);
    cmd.AddValue("txPower", "in W", txPower, 1e-12, 100);
    cmd.AddValue("noiseFigure", "in dB", noiseFigure, 0, 50);
    cmd.AddOutput("plot", "the PNG to write; empty for none", plot);
    cmd.Parse(argc, argv);

    auto accessPoint = CreateObject<ConstantPositionMobilityModel>();
    accessPoint->SetPosition(Vector(0, 0, height));
    Curve beam{"Gaussian beam",
               ThzLensAntennaModel::CreateCeilingLens(),
               ThzLensAntennaModel::CreateUserLens(accessPoint)};
    beam.ceiling->SetAttribute("DivergenceAngle", DoubleValue(divergence));
    beam.ceiling->SetAttribute("ReferenceFrequency", DoubleValue(frequency));
    Curve law{"Empirical, matched on the axis",
              CreateEmpiricalLens(divergence),
              CreateEmpiricalLens(divergence)};
    law.user->Track(accessPoint);

    auto model = CreateObject<ThzSpectrumPropagationLossModel>();
    const auto bands = ThzCreateBands(frequency - bandwidth / 2, frequency + bandwidth / 2, 32);
    const auto noise =
        CreateObjectWithAttributes<ThzNoiseModel>("NoiseFigure", DoubleValue(noiseFigure))
            ->GetNoise(bands, model->GetMedium(), height);
    const auto getBudget = [&](const Curve& curve, double offset) {
        const auto gain = model->GetGain({accessPoint->GetPosition(), curve.ceiling},
                                         {Vector(offset, 0, 0), curve.user},
                                         bands);
        return ThzGetLinkBudget(*gain, *noise, txPower);
    };

    // The empirical law has no absolute level, so it takes the beam's on the axis.
    const double shortfall = getBudget(beam, 0).gain / getBudget(law, 0).gain;
    if (!(shortfall > 1e-10 && shortfall < 1e15))
    {
        throw ThzError("the air passes nothing over this --height at this --frequency");
    }
    law.ceiling->SetAttribute("Gain", DoubleValue(10 * std::log10(shortfall)));

    const double reach = 2.5 * (0.0127 + height * std::tan(DegreesToRadians(divergence)));
    std::vector<double> offsets;
    std::vector<Curve> curves{beam, law};
    for (int step = 0; step <= 200; ++step)
    {
        const double offset = reach * step / 200;
        offsets.push_back(100 * offset);
        for (Curve& curve : curves)
        {
            const ThzLinkBudget budget = getBudget(curve, offset);
            curve.snrDb.push_back(10 * std::log10(budget.snr));
            curve.rate.push_back(ThzGetAchievableRate(*budget.bandSnr) / 1e9);
        }
    }
    Report(offsets, curves, plot);
    return 0;
}

} // namespace

int
main(int argc, char* argv[])
{
    return ThzRunProgram(Run, argc, argv);
}
