// SPDX-License-Identifier: GPL-2.0-only

#include "surface/material-preset.h"

#include "io/optical-table.h"
#include "io/table.h"

#include <algorithm>

namespace ns3::thz
{

namespace
{

/** Kappa rises no further. It is the most that Rubin (1985) found in window glass, near 6 THz. */
constexpr double LARGEST_KAPPA = 0.545;

std::map<std::string, MaterialPreset>
ReadPresets()
{
    const auto table = Table::FromBuiltIn("materials/built-in.csv");
    std::map<std::string, MaterialPreset> presets;
    for (size_t row = 0; row < table.GetRowCount(); ++row)
    {
        const auto text = [&](const char* name) {
            return std::string(table.GetText(row, table.GetColumn({name})));
        };
        const auto number = [&](const char* name) {
            return text(name).empty() ? 0 : table.GetNumber(row, table.GetColumn({name}));
        };
        MaterialPreset& preset = presets[text("name")];
        preset.name = text("name");
        preset.source = text("source");
        preset.minFrequency = 1e9 * number("fmin_ghz");
        preset.maxFrequency = 1e9 * number("fmax_ghz");
        preset.a = number("a");
        preset.b = number("b");
        preset.c = number("c");
        preset.d = number("d");
        preset.index = number("n");
        preset.alpha = number("alpha_per_m");
        preset.rise = text("rise").empty() ? std::max(0.0, preset.d - 1) : number("rise");
        preset.scatteringCoefficient = number("s");
        preset.heightStdDev = number("sigma_mm") / 1e3;
        preset.correlationLength = number("length_mm") / 1e3;
    }
    return presets;
}

} // namespace

Complex
MaterialPreset::GetIndex(double frequency) const
{
    const double f = std::clamp(frequency, minFrequency, maxFrequency);
    if (std::abs(f - frequency) > 1e-9 * f && !warned.load() && !warned.exchange(true))
    {
        WarnOnce("material range " + name,
                 Text("the material '",
                      name,
                      "' is known from ",
                      FormatFrequency(minFrequency),
                      " to ",
                      FormatFrequency(maxFrequency),
                      "; at ",
                      FormatFrequency(frequency),
                      frequency > f && rise > 0
                          ? " n keeps its last value, and the loss is extrapolated"
                          : " n and k keep their nearest values"));
    }
    double n = index;
    double kappa = ExtinctionOf(alpha, f);
    if (index == 0)
    {
        const double real = b == 0 ? a : a * std::pow(f / 1e9, b);
        const double loss = 17.98 * c * std::pow(f / 1e9, d - 1);
        n = std::sqrt((std::sqrt(real * real + loss * loss) + real) / 2);
        kappa = loss / (2 * n);
    }
    if (frequency > f && kappa < LARGEST_KAPPA)
    {
        kappa = std::min(LARGEST_KAPPA, kappa * std::pow(frequency / f, rise));
    }
    return {n, -kappa};
}

const std::map<std::string, MaterialPreset>&
GetMaterialPresets()
{
    static const auto presets = ReadPresets();
    return presets;
}

} // namespace ns3::thz
