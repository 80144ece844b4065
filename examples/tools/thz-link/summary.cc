// SPDX-License-Identifier: GPL-2.0-only

#include "core/math.h"
#include "core/message.h"
#include "helper/output-file.h"
#include "link.h"

#include "ns3/thz-windows.h"

#include <algorithm>
#include <iomanip>
#include <ostream>

namespace ns3::thz::tool
{

namespace
{

constexpr size_t PATHS_SHOWN = 8;

std::string
Name(const Ptr<Object>& object, const std::string& absent)
{
    return object ? object->GetInstanceTypeId().GetName() : absent;
}

void
PrintLine(std::ostream& out, const std::string& name, const std::string& text)
{
    out << "  " << std::left << std::setw(26) << name << OneLine(text) << '\n';
}

void
PrintSetup(std::ostream& out, const Link& link)
{
    const Options& options = link.options;
    out << "Link\n";
    PrintLine(out,
              "Transmitter",
              Text(options.txPosition,
                   ", ",
                   Name(link.setup.tx[0].antenna, "isotropic"),
                   ", ",
                   WithPrefix(options.txPower, "W")));
    PrintLine(out,
              "Receiver",
              Text(options.rxPosition,
                   ", ",
                   Name(link.setup.rx.antenna, "isotropic"),
                   ", ",
                   WithPrefix(link.GetDistance(), "m"),
                   " away"));
    PrintLine(out,
              "Band",
              Text(FormatFrequency(options.fMin),
                   " to ",
                   FormatFrequency(options.fMax),
                   " in ",
                   options.bins,
                   options.bins > 1 ? " bins" : " bin"));
    const Ptr<ThzMedium> medium = link.setup.model->GetMedium();
    PrintLine(out,
              "Medium",
              Text(Name(medium, ""),
                   ", ",
                   std::setprecision(4),
                   1000 * DB_PER_E * link.GetMeanMedium()->GetAbsorption(link.GetCentre()),
                   " dB/km at the centre"));
    PrintLine(out,
              "Scene",
              options.scene.empty() ? Name(link.setup.model->GetScene(), "open space")
                                    : options.scene);
}

void
PrintBudget(std::ostream& out, const Sheet& metrics)
{
    const auto get = [&](const char* name) { return metrics.Get(name)[0]; };
    const double gain = FromDb(get("gain_db"));
    out << "\nBudget\n";
    PrintLine(out, "Gain", DescribeSignal(gain, get("gain_db")));
    PrintLine(out, "Received power", DescribeSignal(gain, get("rx_power_dbm"), "dBm"));
    PrintLine(out, "Noise", Decibels(get("noise_dbm"), "dBm"));
    PrintLine(out, "SNR", DescribeSignal(gain, get("snr_db")));
    PrintLine(out,
              "Capacity",
              Text(WithPrefix(get("capacity_bps"), "b/s"),
                   " by water-filling, ",
                   WithPrefix(get("flat_capacity_bps"), "b/s"),
                   " with flat power"));
    PrintLine(out, "Radio rate", WithPrefix(get("radio_rate_bps"), "b/s"));
}

void
PrintMultipath(std::ostream& out, const Sheet& metrics)
{
    const auto get = [&](const std::string& name) { return metrics.Get(name)[0]; };
    const auto both = [&](const char* label, const std::string& name, const char* unit) {
        PrintLine(out,
                  label,
                  Text(std::left,
                       std::setw(14),
                       WithPrefix(get(name), unit),
                       WithPrefix(get("nlos_" + name), unit)));
    };
    out << "\nMultipath at the centre     all paths     without the direct path\n";
    both("Mean excess delay", "mean_excess_delay_s", "s");
    both("RMS delay spread", "rms_delay_spread_s", "s");
    both("Maximum excess delay", "max_excess_delay_s", "s");
    both("Coherence bandwidth", "coherence_bandwidth_hz", "Hz");
    both("Correlation falls to 0.5", "correlation_bandwidth_50_hz", "Hz");
    both("Correlation falls to 0.9", "correlation_bandwidth_90_hz", "Hz");
    PrintLine(out, "K factor", Decibels(get("k_factor_db")));
    for (const std::string end : {"departure", "arrival"})
    {
        PrintLine(out,
                  "Spread of " + end,
                  Text(std::fixed,
                       std::setprecision(1),
                       get(end + "_azimuth_spread_deg"),
                       " degrees in azimuth, ",
                       get(end + "_elevation_spread_deg"),
                       " in elevation"));
    }
}

void
PrintMotion(std::ostream& out, const Sheet& metrics)
{
    out << "\nMotion at the centre\n";
    PrintLine(out, "Mean Doppler shift", WithPrefix(metrics.Get("mean_doppler_hz")[0], "Hz"));
    PrintLine(out, "Doppler spread", WithPrefix(metrics.Get("doppler_spread_hz")[0], "Hz"));
    PrintLine(out, "Coherence time", WithPrefix(metrics.Get("coherence_time_s")[0], "s"));
}

void
PrintPaths(std::ostream& out, std::vector<ThzPath> paths, double frequency, bool moves)
{
    std::stable_sort(paths.begin(), paths.end(), [](auto& a, auto& b) { return a.gain > b.gain; });
    out << "\nPaths at " << FormatFrequency(frequency) << ": " << paths.size()
        << (paths.size() > PATHS_SHOWN ? ", of which the strongest are\n" : "\n");
    paths.resize(std::min(paths.size(), PATHS_SHOWN));
    for (const ThzPath& path : paths)
    {
        PrintLine(out,
                  Text(KINDS[path.kind], path.order > 0 ? Text(", order ", path.order) : ""),
                  Text(std::left,
                       std::setw(14),
                       DescribeSignal(path.gain, ToDb(path.gain)),
                       std::setw(12),
                       WithPrefix(path.length, "m"),
                       std::setw(moves ? 12 : 0),
                       WithPrefix(path.delay, "s"),
                       moves ? WithPrefix(path.doppler, "Hz") : ""));
    }
}

void
PrintWindows(std::ostream& out, const Link& link, const std::vector<ThzWindow>& windows)
{
    out << "\nTransmission windows in the band, with at most " << link.options.windowLoss
        << " dB of absorption over " << WithPrefix(link.GetDistance(), "m") << '\n';
    for (const ThzWindow& window : windows)
    {
        out << "  " << FormatFrequency(window.fMin) << " to " << FormatFrequency(window.fMax)
            << " (" << WithPrefix(window.fMax - window.fMin, "Hz") << " wide)\n";
    }
    out << (windows.empty() ? "  none\n" : "");
}

} // namespace

void
PrintSummary(std::ostream& out, const Link& link, const Sheet& metrics)
{
    const Options& options = link.options;
    const std::vector<ThzPath> paths = link.GetLobes();
    const auto windows = ThzGetWindows(link.GetMeanMedium(),
                                       options.fMin,
                                       options.fMax,
                                       link.GetDistance(),
                                       options.windowLoss);
    PrintSetup(out, link);
    PrintBudget(out, metrics);
    if (paths.size() > 1 && FromDb(metrics.Get("gain_db")[0]) >= NO_SIGNAL)
    {
        PrintMultipath(out, metrics);
    }
    if (link.Moves())
    {
        PrintMotion(out, metrics);
    }
    PrintPaths(out, paths, link.GetCentre(), link.Moves());
    PrintWindows(out, link, windows);
}

void
PrintSummary(std::ostream& out, const Sweep& sweep, const std::vector<Run>& runs)
{
    size_t width = sweep.column.size();
    for (const std::string& text : sweep.texts)
    {
        width = std::max(width, text.size());
    }
    const auto printRow = [&](const std::string& first, const std::vector<std::string>& cells) {
        out << std::left << std::setw(width) << OneLine(first) << std::right;
        for (const std::string& cell : cells)
        {
            out << std::setw(14) << cell;
        }
        out << '\n';
    };
    printRow(sweep.column, {"gain", "SNR", "capacity", "radio rate", "delay spread"});
    for (size_t i = 0; i < runs.size(); ++i)
    {
        const auto get = [&](const char* name) { return runs[i].sheet.Get(name)[0]; };
        const double gain = FromDb(get("gain_db"));
        printRow(sweep.numeric ? Text(sweep.numbers[i]) : sweep.texts[i],
                 {DescribeSignal(gain, get("gain_db")),
                  DescribeSignal(gain, get("snr_db")),
                  WithPrefix(get("capacity_bps"), "b/s"),
                  WithPrefix(get("radio_rate_bps"), "b/s"),
                  WithPrefix(get("rms_delay_spread_s"), "s")});
    }
}

} // namespace ns3::thz::tool
