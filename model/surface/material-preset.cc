// SPDX-License-Identifier: GPL-2.0-only

#include "surface/material-preset.h"

#include "io/optical-table.h"
#include "io/table.h"

#include <algorithm>

namespace ns3::thz
{

namespace
{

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
                      " n and k keep their nearest values"));
    }
    if (index > 0)
    {
        return {index, -ExtinctionOf(alpha, f)};
    }
    const double real = b == 0 ? a : a * std::pow(f / 1e9, b);
    const double loss = 17.98 * c * std::pow(f / 1e9, d - 1);
    const double n = std::sqrt((std::sqrt(real * real + loss * loss) + real) / 2);
    return {n, -loss / (2 * n)};
}

const std::map<std::string, MaterialPreset>&
GetMaterialPresets()
{
    static const auto presets = ReadPresets();
    return presets;
}

} // namespace ns3::thz
