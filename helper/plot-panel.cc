// SPDX-License-Identifier: GPL-2.0-only

#include "helper/plot-panel.h"

#include "core/message.h"
#include "helper/gnuplot.h"
#include "helper/output-file.h"
#include "helper/plot-labels.h"

#include <algorithm>
#include <iomanip>

namespace ns3::thz
{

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
constexpr size_t MAX_MAP_SIDE = 800; // more cells than pixels would only cost time

constexpr size_t LONGEST_MARKER = 26; // letters
constexpr size_t LONGEST_MAP_NAME = 14;

/** @return a gnuplot string of a text, in lines that are no longer than so many pixels */
std::string
GetLines(const std::string& text, double length)
{
    std::string lines;
    for (const std::string& line : Wrap(text, length / LETTER_WIDTH))
    {
        lines += (lines.empty() ? "" : R"(."\n".)") + GnuplotText(line);
    }
    return lines;
}

/**
 * @param counts whether all values on it are whole numbers
 * @return the step between the numbers of a level axis, so that they do not touch
 */
std::string
GetStep(const PlotAxis& axis, double length, bool counts)
{
    const double span = axis.max - axis.min;
    double step = std::pow(10, std::floor(std::log10(span / 10)));
    for (int i = 0; i < 6 && !axis.log && std::isnormal(step); ++i)
    {
        size_t letters = 0;
        for (int tic = 0; tic < 3; ++tic)
        {
            letters = std::max(
                letters,
                Text(std::setprecision(8), (std::floor(axis.max / step) - tic) * step).size());
        }
        if (span / step <= 10 && length * step / span >= LETTER_WIDTH * (letters + 1.5))
        {
            return CsvNumber(counts && span > 1 ? std::max(step, 1.0) : step);
        }
        step *= i % 3 == 1 ? 2.5 : 2;
    }
    return "autofreq";
}

/** @return the outer edges of a row of cells; a lone cell is as wide as the axis, or 1 */
std::array<double, 2>
GetEdges(const std::vector<double>& centres, const PlotAxis& axis)
{
    const double span = centres.size() > 1 ? (centres.back() - centres[0]) / (centres.size() - 1)
                                           : axis.max - axis.min;
    const double half = span > 0 ? span / 2 : 0.5;
    return {centres[0] - half, centres.back() + half};
}

std::string
GetPen(const PlotPanel::Series& series)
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

bool
PlotAxis::Draws(double value) const
{
    return std::isfinite(value) && (!log || value > 0);
}

bool
PlotAxis::Shows(double value) const
{
    return Draws(value) && !(value < min) && !(value > max);
}

void
PlotAxis::Include(double value)
{
    if (Draws(value))
    {
        low = std::min(low, value);
        high = std::max(high, value);
    }
}

void
PlotAxis::Close(double margin)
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

double
PlotAxis::GetShare(double value) const
{
    return log ? std::log(value / min) / std::log(max / min) : (value - min) / (max - min);
}

std::string
PlotAxis::GetScript(const char* name, double length) const
{
    return Text("set ",
                name,
                "label ",
                GetLines(label, length),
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

void
PlotPanel::ChangeTexts(std::string (*change)(const std::string&))
{
    for (std::string* text : {&title, &x.label, &y.label, &colour.label})
    {
        *text = change(*text);
    }
    for (Series& s : series)
    {
        s.label = change(s.label);
    }
    for (Marker& marker : markers)
    {
        marker.label = change(marker.label);
    }
    std::transform(mapNames.begin(), mapNames.end(), mapNames.begin(), change);
}

void
PlotPanel::Fit(double width, double height)
{
    bool marks = !markers.empty();
    for (const Series& s : series)
    {
        marks = marks || (s.style != ThzPlot::LINE && s.style != ThzPlot::DASHED);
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

    // The rest is taken by the numbers, the labels, the legend and the colour bar.
    m_width = width;
    m_height = height;
    m_frame = {width - (map.empty() ? 110 : mapNames.empty() ? 190 : 250), height - 130};
    if (equalScales)
    {
        const double scale = std::min(m_frame[0] / (x.max - x.min), m_frame[1] / (y.max - y.min));
        m_frame = {scale * (x.max - x.min), scale * (y.max - y.min)};
    }
}

void
PlotPanel::FitMap()
{
    m_edgesX = GetEdges(mapX, x);
    m_edgesY = GetEdges(mapY, y);
    for (int end : {0, 1})
    {
        x.Include(m_edgesX[end]);
        y.Include(m_edgesY[end]);
    }
    for (double value : map)
    {
        colour.Include(value);
    }
    if (!mapNames.empty())
    {
        colour.min = -0.5;
        colour.max = mapNames.size() - 0.5;
    }
    colour.Close(0);
}

std::string
PlotPanel::GetColourBar() const
{
    if (mapNames.empty())
    {
        return "set palette defined (0 '#440154', 1 '#3b528b', 2 '#21918c', 3 '#5ec962', "
               "4 '#fde725')\n";
    }
    std::string palette;
    std::string tics;
    size_t letters = 0;
    for (size_t i = 0; i < mapNames.size(); ++i)
    {
        const char* comma = i > 0 ? "," : "";
        const char* rgb = COLOURS[i % COLOURS.size()];
        palette += Text(comma, i, " '", rgb, "',", i + 1, " '", rgb, "'");
        letters = std::max(letters, std::min(mapNames[i].size(), LONGEST_MAP_NAME));
        std::string format; // gnuplot takes a tic's label for a format
        for (char c : Shorten(mapNames[i], LONGEST_MAP_NAME))
        {
            format.append(c == '%' ? 2 : 1, c);
        }
        tics += i % (1 + mapNames.size() / 20) ? "" : Text(comma, GnuplotText(format), " ", i);
    }
    // gnuplot leaves room for a short number only.
    const std::string margin = letters > 6 ? Text("set rmargin ", letters - 4, "\n") : "";
    return Text(margin, "set palette defined (", palette, ")\nset cbtics (", tics, ") scale 0\n");
}

std::string
PlotPanel::GetMapData() const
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
            data += CsvNumber(m_edgesX[0] + u * (m_edgesX[1] - m_edgesX[0])) + ' ' +
                    CsvNumber(m_edgesY[0] + v * (m_edgesY[1] - m_edgesY[0])) + ' ' +
                    (std::isfinite(value) ? CsvNumber(value) : "NaN") + '\n';
        }
        data += '\n';
    }
    return data + "e\n";
}

std::string
PlotPanel::GetData(const Series& s, bool stems) const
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

std::string
PlotPanel::GetMarkers() const
{
    std::vector<MarkerLabel> labels;
    for (const Marker& marker : markers)
    {
        if (x.Shows(marker.x) && y.Shows(marker.y))
        {
            labels.push_back({Shorten(marker.label, LONGEST_MARKER),
                              m_frame[0] * x.GetShare(marker.x),
                              m_frame[1] * y.GetShare(marker.y)});
        }
    }
    PlaceLabels(labels, m_frame[0], m_frame[1]);
    std::string script = "set style textbox opaque noborder margins 1,1\n";
    for (const MarkerLabel& label : labels)
    {
        const std::string at = Text(" graph ", label.x / m_frame[0], ",", label.y / m_frame[1]);
        const std::string offset = Text(" character ",
                                        (label.isLeft ? -LABEL_GAP : LABEL_GAP) / LETTER_WIDTH,
                                        ",",
                                        label.rise / LINE_HEIGHT);
        script += "set label at" + at + " point pt 7 ps 1.9 lc rgb 'black' front\n";
        script += "set label at" + at + " point pt 7 ps 1.2 lc rgb 'white' front\n";
        if (!label.text.empty())
        {
            script += Text("set label ",
                           GnuplotText(label.text),
                           " at",
                           at,
                           " front boxed offset",
                           offset,
                           label.isLeft ? " right\n" : " left\n");
        }
        if (std::abs(label.rise) > LINE_HEIGHT)
        {
            script += Text("set arrow from", at, " rto", offset, " nohead front lc rgb 'black'\n");
        }
    }
    return script;
}

std::string
PlotPanel::GetScript() const
{
    const auto isWhole = [](double value) { return value == std::round(value); };
    const bool counts = map.empty() && !equalScales &&
                        std::all_of(series.begin(), series.end(), [&](const Series& s) {
                            return std::all_of(s.x.begin(), s.x.end(), isWhole);
                        });
    std::string script = Text("unset label\nunset arrow\nunset rmargin\nunset logscale\nset title ",
                              GetLines(title, m_width - 60),
                              "\nset xtics ",
                              GetStep(x, m_frame[0], counts),
                              "\n",
                              x.GetScript("x", m_width - 60),
                              y.GetScript("y", m_height - 40),
                              "set size ",
                              equalScales ? "ratio -1" : "noratio",
                              map.empty() ? "\nset grid lc rgb '#dddddd' lt 1\n" : "\nunset grid\n",
                              "set cbtics autofreq\n",
                              GetMarkers());
    std::string plot = "plot NaN notitle";
    std::string data;
    if (!map.empty())
    {
        script += colour.GetScript("cb", m_height - 40) + GetColourBar();
        plot += ", '-' using 1:2:3 with image notitle";
        data += GetMapData();
    }
    for (auto s = series.begin(); s != series.end(); ++s)
    {
        if (s->style == ThzPlot::STEMS)
        {
            plot += Text(", '-' notitle with lines lw 1.5 lc rgb '",
                         COLOURS[s->colour % COLOURS.size()],
                         "'");
            data += GetData(*s, true);
        }
        const bool named = !s->label.empty() && std::none_of(series.begin(), s, [s](auto& t) {
            return t.label == s->label;
        });
        plot +=
            Text(", '-' with ",
                 GetPen(*s),
                 named ? " title " + GnuplotText(Shorten(s->label, (m_width - 100) / LETTER_WIDTH))
                       : " notitle");
        data += GetData(*s, false);
    }
    return script + plot + '\n' + data;
}

} // namespace ns3::thz
