// SPDX-License-Identifier: GPL-2.0-only

/*
 * A fixed link between two roofs: the rate that it holds in clear air, and for 99.9 % and 99.99 %
 * of the year through rain and the sway of its masts, against distance. See
 * doc/recipes/outdoors.md.
 */

#include "ns3/double.h"
#include "ns3/thz-availability.h"
#include "ns3/thz-channel-helper.h"
#include "ns3/thz-command-line.h"
#include "ns3/thz-layered-atmosphere.h"
#include "ns3/thz-lens-antenna-model.h"
#include "ns3/thz-noise.h"
#include "ns3/thz-plot.h"
#include "ns3/thz-radio-rate.h"

#include <cmath>
#include <iostream>
#include <vector>

using namespace ns3;

namespace
{

/** @return the angle between an antenna's half-power points, in degrees; it faces along x */
double
GetBeamWidth(const ThzAntennaModel& antenna, double frequency)
{
    const double half = antenna.GetGainDb({1, 0, 0}, frequency) - 10 * std::log10(2);
    double angle = 1e-5;
    while (angle < M_PI / 2 &&
           antenna.GetGainDb({std::cos(angle), std::sin(angle), 0}, frequency) > half)
    {
        angle *= 1.001;
    }
    return 2 * angle * 180 / M_PI;
}

int
Run(int argc, char* argv[])
{
    double frequency = 287.28e9;
    double width = 17.28e9;
    double power = 0.01;
    double diameter = 0.15;
    double maxDistance = 2000;
    ThzFadeCauses causes;
    causes.rainRate = 32;
    causes.sway = 0.05;
    std::string plot = "thz-backhaul.png";
    ThzCommandLine cmd(__FILE__, "The rate that a fixed link holds through rain and sway, as CSV.");
    cmd.AddValue("frequency", "The channel's centre in Hz", frequency, 100e9, 950e9);
    cmd.AddValue("width", "Its width in Hz", width, 1e6, 70e9);
    cmd.AddValue("power", "The power sent in W", power, 1e-9, 1e3);
    cmd.AddValue("diameter", "Of both lenses, in m", diameter, 0.01, 2);
    cmd.AddValue("maxDistance", "The greatest distance in m", maxDistance, 100, 20e3);
    cmd.AddValue("rainRate", "Exceeded for 0.01 % of the year, in mm/h", causes.rainRate, 0, 300);
    cmd.AddValue("sway",
                 "Each mast's standard deviation about each axis, in degrees",
                 causes.sway,
                 0,
                 10);
    cmd.AddOutput("plot", "The picture", plot);
    cmd.Parse(argc, argv);

    // The link in clear air
    const auto model = CreateObject<ThzSpectrumPropagationLossModel>();
    model->SetMedium(CreateObject<ThzLayeredAtmosphere>());
    const auto noise = CreateObjectWithAttributes<ThzNoiseModel>("NoiseFigure", DoubleValue(10));
    const auto bands = ThzCreateBands(frequency - width / 2, frequency + width / 2, 16);
    const auto here =
        CreateObjectWithAttributes<ThzLensAntennaModel>("Diameter", DoubleValue(diameter));
    const auto there =
        CreateObjectWithAttributes<ThzLensAntennaModel>("Diameter", DoubleValue(diameter));
    there->SetDirection({-1, 0, 0});
    causes.beamWidth = GetBeamWidth(*here, frequency);

    std::cout << "distance_m,snr_db,clear_gbps,fade_99.9_db,rate_99.9_gbps,fade_99.99_db,rate_99."
                 "99_gbps\n";
    const std::vector<double> availabilities{0.999, 0.9999};
    std::vector<double> distances;
    std::vector<double> snrs;
    std::vector<double> clear;
    std::vector<std::vector<double>> fades(2);
    std::vector<std::vector<double>> rates(2);
    for (int step = 1; step <= 50; ++step)
    {
        causes.distance = distances.emplace_back(maxDistance * step / 50);
        const ThzEnd tx{{0, 0, 30}, here};
        const ThzEnd rx{{causes.distance, 0, 30}, there};
        const SpectrumValue snr =
            *model->GetGain(tx, rx, bands) * (power / width) /
            *noise->GetNoise(bands, model->GetMedium(), tx.position, rx.position);
        snrs.push_back(10 * std::log10(ThzGetEffectiveSinr(snr)));
        clear.push_back(ThzGetAchievableRate(snr) / 1e9);
        std::cout << causes.distance << ',' << snrs.back() << ',' << clear.back();

        // The same link, less the fade that it must outlast
        for (size_t i = 0; i < availabilities.size(); ++i)
        {
            fades[i].push_back(ThzGetFadeMargin(causes, frequency, availabilities[i]));
            rates[i].push_back(ThzGetAchievableRate(snr * std::pow(10, -fades[i].back() / 10)) /
                               1e9);
            std::cout << ',' << fades[i].back() << ',' << rates[i].back();
        }
        std::cout << '\n';
    }

    if (!plot.empty())
    {
        ThzPlot rate("The rate that is held", "Distance (m)", "Rate (Gb/s)");
        rate.Add("clear air", distances, clear)
            .Add("99.9 %", distances, rates[0])
            .Add("99.99 %", distances, rates[1]);
        ThzPlot fade("SNR in clear air, and the fades", "Distance (m)", "Level (dB)");
        fade.Add("SNR", distances, snrs)
            .Add("99.9 %", distances, fades[0])
            .Add("99.99 %", distances, fades[1]);
        ThzPlot::Save(plot, {rate, fade}, 2);
    }
    return 0;
}

} // namespace

int
main(int argc, char* argv[])
{
    return ThzRunProgram(Run, argc, argv);
}
