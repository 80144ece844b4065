// SPDX-License-Identifier: GPL-2.0-only

#include "thz-plot.h"

#include "thz-gnuplot.h"
#include "thz-output-file.h"

#include "ns3/thz-message.h"

#include <algorithm>
#include <array>
#include <cmath>

namespace ns3
{

using thz::CsvNumber;
using thz::GnuplotText;
using thz::Text;

namespace
{

/** Okabe and Ito's colours, which colour-blind readers can tell apart, and three more. */
constexpr std::array COLOURS{"#0072b2",
                             "#d55e00",
                             "#009e73",
                             "#cc79a7",
                             "#e69f00",
                             "#56b4e9",
                             "#555555",
                             "#882255",
                             "#999933",
                             "#332288"};
constexpr size_t MAX_PANELS = 64;
constexpr size_t MAX_MAP_SIDE = 800; // more cells than pixels would only cost time

struct Series
{
    std::string label;
    std::vector<double> x;
    std::vector<double> y;
    ThzPlot::Style style;
    size_t colour;
};

struct Marker
{
    std::string label;
    double x;
    double y;
};

/** An axis: what the user fixed of it, and what the data needs. */
struct Axis
{
    std::string label;
    double min{NAN};
    double max{NAN};
    bool log{false};
    double low{INFINITY};
    double high{-INFINITY};

    bool Draws(double value) const
    {
        return std::isfinite(value) && (!log || value > 0);
    }

    bool Shows(double value) const
    {
        return Draws(value) && !(value < min) && !(value > max);
    }

    void Include(double value)
    {
        if (Draws(value))
        {
            low = std::min(low, value);
            high = std::max(high, value);
        }
    }

    /** Fix the free ends, a share of the span beyond the data. */
    void Close(double margin)
    {
        const auto scale = [this](double value) { return log ? std::log10(value) : value; };
        double a = Draws(min) ? scale(min) : low <= high ? scale(low) : 0;
        double b = Draws(max) ? scale(max) : low <= high ? scale(high) : a;
        a = Draws(min) ? a : std::min(a, b);
        b = std::max(a, b);
        const bool flat = b - a <= 1e-9 * std::abs(a);
        const double pad = !flat ? margin * (b - a) : log || a == 0 ? 0.5 : 0.01 * std::abs(a);
        a -= Draws(min) && !flat ? 0 : pad;
        b += Draws(max) && !flat ? 0 : pad;
        min = log ? std::pow(10, a) : a;
        max = log ? std::pow(10, b) : b;
    }

    std::string Script(const char* name) const
    {
        return Text("set ",
                    name,
                    "label ",
                    GnuplotText(label),
                    "\nset format ",
                    name,
                    " '%.8g'\n",
                    "set ",
                    name,
                    "range [",
                    CsvNumber(min),
                    ":",
                    CsvNumber(max),
                    "]\n",
                    log ? Text("set logscale ", name, "\n") : "");
    }
};

void
SetRange(Axis& axis, double min, double max)
{
    if (min > max)
    {
        thz::Fail("ThzPlot: the range of '",
                  axis.label,
                  "' is ",
                  min,
                  " to ",
                  max,
                  "; it must rise");
    }
    axis.min = min;
    axis.max = max;
}

/** @return the outer edges of a row of cells; a lone cell is as wide as the axis, or 1 */
std::array<double, 2>
GetEdges(const std::vector<double>& centres, const Axis& axis)
{
    const double span = centres.size() > 1 ? (centres.back() - centres[0]) / (centres.size() - 1)
                                           : axis.max - axis.min;
    const double half = span > 0 ? span / 2 : 0.5;
    return {centres[0] - half, centres.back() + half};
}

std::string
GetPen(const Series& series)
{
    const std::string colour = Text(" lc rgb '", COLOURS[series.colour % COLOURS.size()], "'");
    const std::string mark = Text(" pt ", std::array{7, 5, 9, 13, 11}[series.colour % 5]);
    switch (series.style)
    {
    case ThzPlot::DASHED:
        return "lines lw 2 dt (6,4)" + colour;
    case ThzPlot::POINTS:
    case ThzPlot::STEMS:
        return Text("points ps ", series.x.size() > 200 ? 0.4 : 1.1, mark, colour);
    case ThzPlot::LINE_POINTS:
        return "linespoints lw 2 ps 0.9" + mark + colour;
    case ThzPlot::WALLS:
        return "lines lw 3 lc rgb 'black'";
    default:
        return series.x.size() == 1 ? "points" + mark + colour
                                    : Text("lines lw ", series.x.size() > 1500 ? 1.2 : 2.0, colour);
    }
}

} // namespace

struct ThzPlot::Panel
{
    std::string title;
    Axis x;
    Axis y;
    Axis colour;
    bool equalScales{false};
    std::vector<Series> series;
    size_t colours{0};
    std::vector<Marker> markers;
    std::vector<double> mapX;
    std::vector<double> mapY;
    std::vector<double> map;
    std::vector<std::string> mapNames;
    std::array<double, 2> edgesX{};
    std::array<double, 2> edgesY{};

    /** Give every axis its range. */
    void Fit()
    {
        bool marks = !markers.empty();
        for (const Series& s : series)
        {
            marks = marks || (s.style != LINE && s.style != DASHED);
            for (size_t i = 0; i < s.x.size(); ++i)
            {
                x.Include(s.x[i]);
                y.Include(x.Shows(s.x[i]) ? s.y[i] : NAN);
            }
        }
        for (const Marker& marker : markers)
        {
            x.Include(marker.x);
            y.Include(marker.y);
        }
        if (!map.empty())
        {
            FitMap();
        }
        x.Close(map.empty() && marks ? 0.04 : 0);
        y.Close(map.empty() ? 0.05 : 0);
    }

    void FitMap()
    {
        edgesX = GetEdges(mapX, x);
        edgesY = GetEdges(mapY, y);
        for (int end : {0, 1})
        {
            x.Include(edgesX[end]);
            y.Include(edgesY[end]);
        }
        for (double value : map)
        {
            colour.Include(value);
        }
        if (!mapNames.empty())
        {
            SetRange(colour, -0.5, mapNames.size() - 0.5);
        }
        colour.Close(0);
    }

    std::string GetColourBar() const
    {
        if (mapNames.empty())
        {
            return "set palette defined (0 '#440154', 1 '#3b528b', 2 '#21918c', 3 '#5ec962', "
                   "4 '#fde725')\n";
        }
        std::string palette;
        std::string tics;
        for (size_t i = 0; i < mapNames.size(); ++i)
        {
            const char* comma = i > 0 ? "," : "";
            const char* rgb = COLOURS[i % COLOURS.size()];
            palette += Text(comma, i, " '", rgb, "',", i + 1, " '", rgb, "'");
            std::string format; // gnuplot takes a tic's label for a format
            for (char c : mapNames[i])
            {
                format.append(c == '%' ? 2 : 1, c);
            }
            tics += i % (1 + mapNames.size() / 20) ? "" : Text(comma, GnuplotText(format), " ", i);
        }
        return Text("set palette defined (", palette, ")\nset cbtics (", tics, ") scale 0\n");
    }

    std::string GetMapData() const
    {
        // gnuplot needs at least two cells each way.
        const size_t columns = std::clamp<size_t>(mapX.size(), 2, MAX_MAP_SIDE);
        const size_t rows = std::clamp<size_t>(mapY.size(), 2, MAX_MAP_SIDE);
        std::string data;
        for (size_t j = 0; j < rows; ++j)
        {
            for (size_t i = 0; i < columns; ++i)
            {
                const double u = (i + 0.5) / columns;
                const double v = (j + 0.5) / rows;
                const double value =
                    map[size_t(v * mapY.size()) * mapX.size() + size_t(u * mapX.size())];
                data += CsvNumber(edgesX[0] + u * (edgesX[1] - edgesX[0])) + ' ' +
                        CsvNumber(edgesY[0] + v * (edgesY[1] - edgesY[0])) + ' ' +
                        (std::isfinite(value) ? CsvNumber(value) : "NaN") + '\n';
            }
            data += '\n';
        }
        return data + "e\n";
    }

    std::string GetData(const Series& s, bool stems) const
    {
        std::string data;
        for (size_t i = 0; i < s.x.size(); ++i)
        {
            if (x.Draws(s.x[i]) && y.Draws(s.y[i]))
            {
                data += stems ? CsvNumber(s.x[i]) + ' ' + CsvNumber(y.min) + '\n' : "";
                data += CsvNumber(s.x[i]) + ' ' + CsvNumber(s.y[i]) + (stems ? "\n\n" : "\n");
            }
            else if (!data.empty() && data[data.size() - 2] != '\n')
            {
                data += '\n';
            }
        }
        return data + "e\n";
    }

    std::string GetMarkers() const
    {
        std::string script = "set style textbox opaque noborder margins 1,1\n";
        for (const Marker& marker : markers)
        {
            if (x.Shows(marker.x) && y.Shows(marker.y))
            {
                const std::string at = Text(" at ", CsvNumber(marker.x), ",", CsvNumber(marker.y));
                const bool right = marker.x > x.min + 0.8 * (x.max - x.min);
                script += Text("set label",
                               at,
                               " point pt 7 ps 1.9 lc rgb 'black' front\n",
                               "set label",
                               at,
                               " point pt 7 ps 1.2 lc rgb 'white' front\n",
                               "set label ",
                               GnuplotText(marker.label),
                               at,
                               " front boxed offset ",
                               right ? "-1.5,0.5 right\n" : "1.5,0.5 left\n");
            }
        }
        return script;
    }

    /** @return the commands and data that draw the panel, once it is fitted */
    std::string GetScript() const
    {
        std::string script =
            Text("unset label\nunset logscale\nset title ",
                 GnuplotText(title),
                 "\n",
                 x.Script("x"),
                 y.Script("y"),
                 "set size ",
                 equalScales ? "ratio -1" : "noratio",
                 map.empty() ? "\nset grid lc rgb '#dddddd' lt 1\n" : "\nunset grid\n",
                 "set cbtics autofreq\n",
                 GetMarkers());
        std::string plot = "plot NaN notitle";
        std::string data;
        if (!map.empty())
        {
            script += colour.Script("cb") + GetColourBar();
            plot += ", '-' using 1:2:3 with image notitle";
            data += GetMapData();
        }
        for (auto s = series.begin(); s != series.end(); ++s)
        {
            if (s->style == STEMS)
            {
                plot += Text(", '-' notitle with lines lw 1.5 lc rgb '",
                             COLOURS[s->colour % COLOURS.size()],
                             "'");
                data += GetData(*s, true);
            }
            const bool named = !s->label.empty() && std::none_of(series.begin(), s, [s](auto& t) {
                return t.label == s->label;
            });
            plot += Text(", '-' with ",
                         GetPen(*s),
                         named ? " title " + GnuplotText(s->label) : " notitle");
            data += GetData(*s, false);
        }
        return script + plot + '\n' + data;
    }
};

ThzPlot::ThzPlot(const std::string& title, const std::string& xLabel, const std::string& yLabel)
    : m_panel(std::make_shared<Panel>())
{
    m_panel->title = title;
    m_panel->x.label = xLabel;
    m_panel->y.label = yLabel;
}

ThzPlot::Panel&
ThzPlot::Edit()
{
    if (m_panel.use_count() > 1)
    {
        m_panel = std::make_shared<Panel>(*m_panel);
    }
    return *m_panel;
}

ThzPlot&
ThzPlot::Add(const std::string& label,
             const std::vector<double>& x,
             const std::vector<double>& y,
             Style style)
{
    if (x.size() != y.size())
    {
        thz::Fail("ThzPlot: '", label, "' has ", x.size(), " x but ", y.size(), " y");
    }
    Panel& panel = Edit();
    const auto twin = std::find_if(panel.series.begin(), panel.series.end(), [&](const Series& s) {
        return !label.empty() && s.label == label;
    });
    const size_t colour = twin != panel.series.end() ? twin->colour
                          : style == WALLS           ? 0
                                                     : panel.colours++;
    panel.series.push_back({label, x, y, style, colour});
    return *this;
}

ThzPlot&
ThzPlot::AddMarker(const std::string& label, double x, double y)
{
    Edit().markers.push_back({label, x, y});
    return *this;
}

ThzPlot&
ThzPlot::SetMap(const std::string& label,
                const std::vector<double>& x,
                const std::vector<double>& y,
                const std::vector<double>& values)
{
    if (values.empty() || values.size() != x.size() * y.size())
    {
        thz::Fail("ThzPlot: the map '",
                  label,
                  "' has ",
                  values.size(),
                  " values for ",
                  x.size(),
                  " by ",
                  y.size(),
                  " cells");
    }
    Panel& panel = Edit();
    panel.colour.label = label;
    panel.mapX = x;
    panel.mapY = y;
    panel.map = values;
    return *this;
}

ThzPlot&
ThzPlot::SetMapNames(const std::vector<std::string>& names)
{
    Edit().mapNames = names;
    return *this;
}

ThzPlot&
ThzPlot::SetXRange(double min, double max)
{
    SetRange(Edit().x, min, max);
    return *this;
}

ThzPlot&
ThzPlot::SetYRange(double min, double max)
{
    SetRange(Edit().y, min, max);
    return *this;
}

ThzPlot&
ThzPlot::SetMapRange(double min, double max)
{
    SetRange(Edit().colour, min, max);
    return *this;
}

ThzPlot&
ThzPlot::SetLogX()
{
    Edit().x.log = true;
    return *this;
}

ThzPlot&
ThzPlot::SetLogY()
{
    Edit().y.log = true;
    return *this;
}

ThzPlot&
ThzPlot::SetEqualScales()
{
    Edit().equalScales = true;
    return *this;
}

bool
ThzPlot::Save(const std::string& file) const
{
    return Save(file, {*this});
}

bool
ThzPlot::Save(const std::string& file, const std::vector<ThzPlot>& panels, size_t columns)
{
    if (panels.empty() || panels.size() > MAX_PANELS || columns == 0)
    {
        thz::Fail("ThzPlot: '",
                  file,
                  "' has ",
                  panels.size(),
                  " panels in ",
                  columns,
                  " columns; allowed: 1 to ",
                  MAX_PANELS,
                  " of each");
    }
    thz::CheckWritable(file);
    columns = std::min(columns, panels.size());
    const size_t rows = (panels.size() + columns - 1) / columns;
    const size_t width = columns == 1 ? 900 : 620 * columns;
    const size_t height = panels.size() == 1 ? 560 : (columns == 1 ? 380 : 450) * rows;
    std::string script =
        Text("set encoding utf8\nset terminal pngcairo noenhanced font 'sans,11' size ",
             width,
             ",",
             height,
             "\nset key below Left reverse samplen 2 width 1\nset tics nomirror out\n",
             "set xtics offset 0,0.3\nset xlabel offset 0,0.7\n",
             "set multiplot layout ",
             rows,
             ",",
             columns,
             "\n");
    for (const ThzPlot& plot : panels)
    {
        Panel panel = *plot.m_panel;
        panel.Fit();
        script += panel.GetScript();
    }

    const auto picture = thz::RunGnuplot(script + "unset multiplot\n", file);
    if (!picture)
    {
        thz::WarnOnce("gnuplot",
                      thz::OneLine(Text("gnuplot is not installed, so '",
                                        file,
                                        "' is not drawn; on Debian, install gnuplot-nox")));
        return false;
    }
    thz::WriteWholeFile(file, *picture);
    return true;
}

} // namespace ns3
