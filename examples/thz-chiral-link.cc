// SPDX-License-Identifier: GPL-2.0-only

/*
 * A link through a chiral medium, which turns a linear polarisation: the gain against frequency
 * for co-polar, cross-polar and circular antennas. Beside it, the scalar path loss of Vegni and
 * Loscri's two media, up to 60 THz.
 *
 *   ./thz run thz-chiral-link --medium='ns3::ThzChiralMedium[Chirality=0.02]' --distance=0.1
 */

#include "ns3/string.h"
#include "ns3/thz-antenna-model.h"
#include "ns3/thz-channel-helper.h"
#include "ns3/thz-chiral-medium.h"
#include "ns3/thz-command-line.h"
#include "ns3/thz-plot.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <iomanip>
#include <iostream>

using namespace ns3;

namespace
{

/** @return an isotropic end on the x axis, with one attribute set */
ThzEnd
CreateEnd(double x, const std::string& attribute, const std::string& value)
{
    return {Vector(x, 0, 0),
            CreateObjectWithAttributes<ThzIsotropicAntennaModel>(attribute, StringValue(value))};
}

/** Add a gain to a plot in dB, against frequency in a unit of so many Hz. */
void
AddGain(ThzPlot& plot, const std::string& label, const SpectrumValue& gain, double unit)
{
    std::vector<double> frequencies;
    for (auto band = gain.ConstBandsBegin(); band != gain.ConstBandsEnd(); ++band)
    {
        frequencies.push_back(band->fc / unit);
    }
    const SpectrumValue db = 10 * Log10(gain);
    plot.Add(label, frequencies, {db.ConstValuesBegin(), db.ConstValuesEnd()});
}

/** Print each polarisation's gain. @return their plot */
ThzPlot
ComparePolarizations(Ptr<ThzMedium> medium, double distance, Ptr<const SpectrumModel> bands)
{
    auto model = CreateObject<ThzSpectrumPropagationLossModel>();
    model->SetMedium(medium);
    ThzPlot plot("The medium turns the field", "Frequency (GHz)", "Gain (dB)");
    std::cout << "antennas      mean (dB)  least (dB)   most (dB)\n"
              << std::fixed << std::setprecision(2);
    double top = -INFINITY;
    for (const auto& [name, attribute, sent, taken] :
         {std::array{"co-polar", "Tilt", "0", "0"},
          {"cross-polar", "Tilt", "0", "90"},
          {"right-hand", "Polarization", "RightCircular", "RightCircular"},
          {"left-hand", "Polarization", "LeftCircular", "LeftCircular"}})
    {
        const auto gain = model->GetGain(CreateEnd(0, attribute, sent),
                                         CreateEnd(distance, attribute, taken),
                                         bands);
        const auto [least, most] =
            std::minmax_element(gain->ConstValuesBegin(), gain->ConstValuesEnd());
        std::cout << std::left << std::setw(11) << name << std::right;
        for (double value : {Sum(*gain) / gain->GetValuesN(), *least, *most})
        {
            std::cout << std::setw(12) << 10 * std::log10(value);
        }
        std::cout << "\n";
        top = std::max(top, 10 * std::log10(*most));
        AddGain(plot, name, *gain, 1e9);
    }
    return std::isfinite(top) ? plot.SetYRange(top - 35, top + 3) : plot;
}

/** @return a plot of the paper's model, which has no polarisation */
ThzPlot
ComparePresets(double distance)
{
    Bands bands;
    for (int i = 0; i < 90; ++i)
    {
        const double low = 0.06e12 * std::pow(10, i / 30.0);
        const double high = 0.06e12 * std::pow(10, (i + 1) / 30.0);
        bands.push_back({low, (low + high) / 2, high});
    }
    auto model = CreateObjectWithAttributes<ThzSpectrumPropagationLossModel>("Polarization",
                                                                             StringValue("Te"));
    ThzPlot plot("The scalar model", "Frequency (THz)", "Gain (dB)");
    for (const char* preset : {"LowChirality", "GiantOpticalActivity"})
    {
        model->SetMedium(
            CreateObjectWithAttributes<ThzChiralMedium>("Preset", StringValue(preset)));
        const auto gain =
            model->GetGain(ThzEnd{}, ThzEnd{Vector(distance, 0, 0)}, Create<SpectrumModel>(bands));
        AddGain(plot, preset, *gain, 1e12);
    }
    return plot.SetLogX();
}

int
Run(int argc, char* argv[])
{
    std::string medium = "ns3::ThzChiralMedium[Permittivity=2|Chirality=0.03|ResonanceFrequency="
                         "330e9|ResonanceWidth=10e9|ResonanceStrength=5e-5]";
    double distance = 0.1;
    double fMin = 200e9;
    double fMax = 400e9;
    std::string plot = "thz-chiral-link.png";
    ThzCommandLine cmd(__FILE__, "A link through a chiral medium, with four pairs of antennas.");
    cmd.AddValue("medium", "a ThzChiralMedium or a ThzTensorMedium, with its attributes", medium);
    cmd.AddValue("distance", "in m", distance, 1e-4, 100);
    cmd.AddValue("fMin", "the band's lower edge, in Hz", fMin, 0.06e12, 60e12);
    cmd.AddValue("fMax", "its upper edge, in Hz", fMax, 0.06e12, 60e12);
    cmd.AddOutput("plot", "the PNG to write; empty for none", plot);
    cmd.Parse(argc, argv);

    const ThzPlot turning =
        ComparePolarizations(ThzCommandLine::Create<ThzMedium>("medium", medium),
                             distance,
                             ThzCreateBands(fMin, fMax, 1000));
    if (!plot.empty() && ThzPlot::Save(plot, {turning, ComparePresets(distance)}, 2))
    {
        std::cout << "Wrote " << plot << "\n";
    }
    return 0;
}

} // namespace

int
main(int argc, char* argv[])
{
    return ThzRunProgram(Run, argc, argv);
}
