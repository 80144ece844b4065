// SPDX-License-Identifier: GPL-2.0-only

#include "core/math.h"
#include "core/message.h"
#include "link.h"

#include <algorithm>

namespace ns3::thz::tool
{

namespace
{

constexpr size_t PATHS_DRAWN = 25;
constexpr size_t POINTS_DRAWN = 20'000;
constexpr double RANGE_DB = 80;

/** The kinds of path, in the order in which they are drawn over each other. */
constexpr std::array LAYERS{ThzPath::DIFFUSE,
                            ThzPath::DIFFRACTED,
                            ThzPath::SPECULAR,
                            ThzPath::RECONFIGURED,
                            ThzPath::DIRECT};

/** A column as an axis. */
struct Quantity
{
    const char* column;
    const char* label;
    double factor{1};
};

constexpr Quantity FREQUENCY{"f_hz", "Frequency (GHz)", 1e-9};
constexpr Quantity DELAY{"delay_s", "Delay (ns)", 1e9};
constexpr Quantity GAIN{"gain_db", "Gain (dB)"};
constexpr Quantity SNR{"snr_db", "SNR (dB)"};

/** Of a curve with far more points than pixels, keep the least and greatest of each stretch. */
void
Thin(std::vector<double>& x, std::vector<double>& y)
{
    const size_t stretch = 2 * y.size() / POINTS_DRAWN;
    if (stretch <= 2)
    {
        return;
    }
    std::vector<double> keptX;
    std::vector<double> keptY;
    for (size_t i = 0; i < y.size(); i += stretch)
    {
        const auto [low, high] =
            std::minmax_element(y.begin() + i, y.begin() + std::min(i + stretch, y.size()));
        for (const auto kept : {std::min(low, high), std::max(low, high)})
        {
            keptX.push_back(x[kept - y.begin()]);
            keptY.push_back(*kept);
        }
    }
    x = keptX;
    y = keptY;
}

/** Keep a level's deep notches from squeezing the rest of a panel. */
void
LimitRange(ThzPlot& plot, const std::vector<Run>& runs, const Quantity& level)
{
    double lowestPeak = INFINITY;
    double lowest = INFINITY;
    for (const Run& run : runs)
    {
        double peak = -INFINITY;
        for (double value : run.sheet.Get(level.column))
        {
            peak = std::max(peak, value);
            lowest = std::isfinite(value) ? std::min(lowest, value) : lowest;
        }
        lowestPeak = std::isfinite(peak) ? std::min(lowestPeak, peak) : lowestPeak;
    }
    if (lowest < lowestPeak - RANGE_DB)
    {
        plot.SetYRange(lowestPeak - RANGE_DB, NAN);
    }
}

ThzPlot
DrawColumn(const std::string& title,
           const std::vector<Run>& runs,
           const Quantity& x,
           const Quantity& y,
           ThzPlot::Style style = ThzPlot::LINE)
{
    ThzPlot plot(title, x.label, y.label);
    for (const Run& run : runs)
    {
        std::vector<double> xs = run.sheet.Get(x.column, x.factor);
        std::vector<double> ys = run.sheet.Get(y.column, y.factor);
        Thin(xs, ys);
        plot.Add(run.label, xs, ys, style);
    }
    if (&y == &GAIN || &y == &SNR)
    {
        LimitRange(plot, runs, y);
    }
    return plot;
}

/** Mark the mirror reflections: from above, one on the floor or ceiling shows no bend. */
void
AddBounces(ThzPlot& plan, const std::vector<ThzPath>& paths)
{
    std::vector<double> x;
    std::vector<double> y;
    for (const ThzPath& path : paths)
    {
        for (size_t i = 1; path.kind == ThzPath::SPECULAR && i + 1 < path.points.size(); ++i)
        {
            x.push_back(path.points[i].x);
            y.push_back(path.points[i].y);
        }
    }
    plan.Add(KINDS[ThzPath::SPECULAR], x, y, ThzPlot::POINTS);
}

ThzPlot
DrawPlan(const Link& link)
{
    std::vector<ThzPath> paths = link.GetLobes();
    std::stable_sort(paths.begin(), paths.end(), [](auto& a, auto& b) { return a.gain > b.gain; });
    const std::string which =
        paths.size() > PATHS_DRAWN ? Text(PATHS_DRAWN, " strongest paths") : "paths";
    paths.resize(std::min(paths.size(), PATHS_DRAWN));

    ThzPlot plan("The " + which + ", from above", "x (m)", "y (m)");
    const Vector& tx = link.options.txPosition;
    const Vector& rx = link.options.rxPosition;
    for (const auto kind : LAYERS)
    {
        std::vector<double> x;
        std::vector<double> y;
        for (const ThzPath& path : paths)
        {
            for (size_t i = 0; path.kind == kind && i <= path.points.size(); ++i)
            {
                x.push_back(i < path.points.size() ? path.points[i].x : NAN);
                y.push_back(i < path.points.size() ? path.points[i].y : NAN);
            }
        }
        plan.Add(KINDS[kind], x, y, kind == ThzPath::DIFFUSE ? ThzPlot::DASHED : ThzPlot::LINE);
    }
    AddBounces(plan, paths);
    AddWalls(plan, link.setup.model->GetScene(), std::min(tx.z, rx.z));

    // Unseen corners keep a link along an axis from having a plan with no width.
    const double margin = std::max(link.GetDistance(), 1e-6) / 4;
    const Vec3 middle = 0.5 * (ToVec3(tx) + ToVec3(rx));
    plan.Add("",
             {middle.x - margin, NAN, middle.x + margin},
             {middle.y - margin, NAN, middle.y + margin});
    return plan.AddMarker("Tx", tx.x, tx.y).AddMarker("Rx", rx.x, rx.y).SetEqualScales();
}

/** @return the paths' gains against a column: coloured by kind, or by run in a sweep */
ThzPlot
DrawPaths(const std::string& title, const std::vector<Run>& runs, const Quantity& x)
{
    if (runs.size() > 1)
    {
        return DrawColumn(title, runs, x, GAIN, ThzPlot::POINTS);
    }
    ThzPlot plot(title, x.label, GAIN.label);
    const Sheet& sheet = runs[0].sheet;
    for (const auto kind : LAYERS)
    {
        std::vector<double> gains = sheet.Get(GAIN.column);
        for (size_t i = 0; i < gains.size(); ++i)
        {
            gains[i] = sheet.columns[0].texts[i] == KINDS[kind] ? gains[i] : NAN;
        }
        plot.Add(KINDS[kind], sheet.Get(x.column, x.factor), gains, ThzPlot::STEMS);
    }
    LimitRange(plot, runs, GAIN);
    return plot;
}

std::vector<Run>
RunOnce(const Link& link, const std::string& output)
{
    return {{"", 0, Tabulate(link, output)}};
}

ThzPlot
DrawProfile(const std::vector<Run>& runs)
{
    return DrawColumn("Power delay profile",
                      runs,
                      DELAY,
                      GAIN,
                      runs.size() > 1 ? ThzPlot::POINTS : ThzPlot::STEMS);
}

/** The record is longer than the response, so its silent ends are left out. */
ThzPlot
DrawImpulse(const std::vector<Run>& runs)
{
    double first = INFINITY;
    double last = -INFINITY;
    for (const Run& run : runs)
    {
        const std::vector<double> delays = run.sheet.Get(DELAY.column, DELAY.factor);
        const std::vector<double> gains = run.sheet.Get(GAIN.column);
        const double least = *std::max_element(gains.begin(), gains.end()) - RANGE_DB;
        for (size_t i = 0; i < gains.size(); ++i)
        {
            first = gains[i] >= least ? std::min(first, delays[i]) : first;
            last = gains[i] >= least ? std::max(last, delays[i]) : last;
        }
    }
    const double margin = (last - first) / 10;
    return DrawColumn("Impulse response", runs, DELAY, GAIN)
        .SetXRange(first - margin, last + margin);
}

std::vector<ThzPlot>
DrawMetrics(const Link& link)
{
    const auto spectrum = RunOnce(link, "spectrum");
    const std::vector<double> edges{link.options.fMin / 1e9, link.options.fMax / 1e9};
    const double flat = 1e12 * link.options.txPower / link.setup.bandwidth;
    ThzPlot power = DrawColumn("Power sent",
                               {{"water-filling", 0, spectrum[0].sheet}},
                               FREQUENCY,
                               {"water_filling_w_per_hz", "PSD (mW/GHz)", 1e12});
    power.Add("flat", edges, {flat, flat}, ThzPlot::DASHED).SetYRange(0, NAN);
    return {DrawProfile(RunOnce(link, "profile")),
            DrawPaths("Directions of arrival",
                      RunOnce(link, "paths"),
                      {"arrival_azimuth_deg", "Azimuth (degrees)"})
                .SetXRange(-185, 185),
            DrawColumn("SNR with flat power", spectrum, FREQUENCY, SNR),
            power};
}

ThzPlot
DrawAbsorption(const std::vector<Run>& runs)
{
    ThzPlot plot =
        DrawColumn("The medium", runs, FREQUENCY, {"absorption_db_per_km", "Absorption (dB/km)"});
    const std::vector<double> values = runs.back().sheet.Get("absorption_db_per_km");
    const auto [low, high] = std::minmax_element(values.begin(), values.end());
    return *low > 0 && *high > 30 * *low ? plot.SetLogY() : plot;
}

std::vector<ThzPlot>
DrawMimo(const Link& link, const std::vector<Run>& runs)
{
    constexpr Quantity MODE{"mode", "Eigenmode"};
    constexpr size_t MODES_DRAWN = 6;
    std::vector panels{
        DrawColumn("Eigenmodes at the band's centre", runs, MODE, GAIN, ThzPlot::LINE_POINTS),
        DrawColumn("Their capacity, by water-filling",
                   runs,
                   MODE,
                   {"capacity_bps", "Capacity (Gb/s)", 1e-9},
                   ThzPlot::LINE_POINTS)
            .SetYRange(0, NAN)};
    if (runs.size() == 1)
    {
        const auto gains = link.GetMimoBudget().gains;
        std::vector<double> bins = link.GetBins();
        for (double& bin : bins)
        {
            bin *= FREQUENCY.factor;
        }
        ThzPlot& plot =
            panels.emplace_back("The strongest eigenmodes", FREQUENCY.label, GAIN.label);
        for (size_t mode = 0; mode < std::min(gains[0].size(), MODES_DRAWN); ++mode)
        {
            std::vector<double> levels(bins.size());
            std::transform(gains.begin(), gains.end(), levels.begin(), [mode](auto& bin) {
                return ToDb(bin[mode]);
            });
            plot.Add(Text("mode ", mode + 1), bins, levels);
        }
        panels.push_back(DrawPlan(link));
    }
    return panels;
}

std::vector<ThzPlot>
DrawPanels(const Link& link, const std::vector<Run>& runs)
{
    const std::string& output = link.options.print;
    if (output == "spectrum")
    {
        return {DrawColumn("Mean gain in each bin", runs, FREQUENCY, GAIN),
                DrawAbsorption(runs),
                DrawColumn("SNR with flat power", runs, FREQUENCY, SNR),
                DrawColumn("Noise", runs, FREQUENCY, {"noise_w_per_hz", "PSD (pW/GHz)", 1e21})
                    .SetYRange(0, NAN)};
    }
    if (output == "transfer")
    {
        return {DrawColumn("Transfer function", runs, FREQUENCY, GAIN),
                DrawColumn("Its phase",
                           runs,
                           FREQUENCY,
                           {"phase_deg", "Phase (degrees)"},
                           ThzPlot::POINTS)};
    }
    if (output == "paths")
    {
        std::vector panels{DrawPlan(link), DrawPaths("Paths at the band's centre", runs, DELAY)};
        if (link.Moves())
        {
            panels.push_back(
                DrawPaths("Doppler spectrum", runs, {"doppler_hz", "Doppler shift (Hz)"}));
        }
        return panels;
    }
    if (output == "mimo")
    {
        return DrawMimo(link, runs);
    }
    if (output == "impulse")
    {
        return {DrawImpulse(runs)};
    }
    if (output == "profile")
    {
        return {DrawProfile(runs)};
    }
    if (output == "metrics")
    {
        return DrawMetrics(link);
    }
    const auto spectrum = RunOnce(link, "spectrum");
    return {DrawPlan(link),
            DrawPaths("Paths at the band's centre", RunOnce(link, "paths"), DELAY),
            DrawColumn("SNR with flat power", spectrum, FREQUENCY, SNR),
            DrawAbsorption(spectrum)};
}

} // namespace

void
Draw(const std::string& file, const Link& link, const std::vector<Run>& runs)
{
    ThzPlot::Save(file, DrawPanels(link, runs), 2);
}

void
Draw(const std::string& file, const Sweep& sweep, const std::vector<Run>& runs)
{
    const bool frequency = sweep.name == "frequency";
    const auto draw =
        [&](const char* title, const char* label, const std::vector<Quantity>& curves) {
            ThzPlot plot(title, frequency ? FREQUENCY.label : sweep.axis, label);
            for (const Quantity& curve : curves)
            {
                std::vector<double> x;
                std::vector<double> y;
                for (const Run& run : runs)
                {
                    x.push_back(run.value * (frequency ? FREQUENCY.factor : 1));
                    y.push_back(run.sheet.Get(curve.column, curve.factor)[0]);
                }
                plot.Add(curve.label,
                         x,
                         y,
                         !sweep.numeric     ? ThzPlot::POINTS
                         : runs.size() > 40 ? ThzPlot::LINE
                                            : ThzPlot::LINE_POINTS);
            }
            return sweep.logarithmic ? plot.SetLogX() : plot;
        };
    ThzPlot spread = sweep.name == "time"
                         ? draw("Doppler",
                                "Shift (Hz)",
                                {{"mean_doppler_hz", "mean"}, {"doppler_spread_hz", "spread"}})
                         : draw("RMS delay spread",
                                "Spread (ns)",
                                {{"rms_delay_spread_s", "all paths", 1e9},
                                 {"nlos_rms_delay_spread_s", "without the direct", 1e9}})
                               .SetYRange(0, NAN);
    ThzPlot::Save(file,
                  {draw("Mean gain", GAIN.label, {{GAIN.column, ""}}),
                   draw("SNR", SNR.label, {{SNR.column, ""}}),
                   draw("Capacity and radio rate",
                        "Rate (Gb/s)",
                        {{"capacity_bps", "water-filling", 1e-9},
                         {"flat_capacity_bps", "flat", 1e-9},
                         {"radio_rate_bps", "radio", 1e-9}}),
                   spread},
                  2);
}

} // namespace ns3::thz::tool
