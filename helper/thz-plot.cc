// SPDX-License-Identifier: GPL-2.0-only

#include "thz-plot.h"

#include "core/message.h"
#include "core/text.h"
#include "helper/gnuplot.h"
#include "helper/output-file.h"
#include "helper/plot-labels.h"
#include "helper/plot-panel.h"

#include <algorithm>
#include <boost/algorithm/string/replace.hpp>
#include <filesystem>

namespace ns3
{

using Panel = thz::PlotPanel;
using thz::Text;

namespace
{

constexpr size_t MAX_PANELS = 64;

/** @return the command that chooses the format for a file's ending, at a size in pixels */
std::string
GetTerminal(const std::string& ending, size_t width, size_t height)
{
    constexpr double PIXELS_PER_INCH = 96;
    if (ending == ".pdf" || ending == ".eps")
    {
        return Text("set terminal ",
                    ending.substr(1),
                    "cairo noenhanced font 'sans,11' fontscale 0.75 ",
                    "linewidth 1.5 pointscale 0.75 size ",
                    width / PIXELS_PER_INCH,
                    "in,",
                    height / PIXELS_PER_INCH,
                    "in\n");
    }
    return Text(ending == ".svg" ? "set terminal svg background 'white' font 'DejaVu Sans,14'"
                                 : "set terminal pngcairo font 'sans,11'",
                " noenhanced size ",
                width,
                ",",
                height,
                "\n");
}

void
SetRange(thz::PlotAxis& axis, double min, double max)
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

} // namespace

ThzPlot::ThzPlot(const std::string& title, const std::string& xLabel, const std::string& yLabel)
    : m_panel(std::make_shared<Panel>())
{
    m_panel->title = title;
    m_panel->x.label = xLabel;
    m_panel->y.label = yLabel;
}

Panel&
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
    const auto twin = std::find_if(panel.series.begin(), panel.series.end(), [&](const auto& s) {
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
    const std::string ending = thz::Lower(std::filesystem::path(file).extension().string());
    if (!ending.empty() && ending != ".png" && ending != ".pdf" && ending != ".svg" &&
        ending != ".eps")
    {
        thz::WarnOnce(
            "ending of " + file,
            thz::OneLine("'" + file +
                         "' is written as a PNG; the endings known are .png, .pdf, .svg and .eps"));
    }
    std::string script =
        Text("set encoding utf8\n",
             GetTerminal(ending, width, height),
             "set key below Left reverse samplen 2 width 1 height 0.7\nset tics nomirror out\n",
             "set xtics offset 0,0.3\nset xlabel offset 0,0.7\nset cblabel offset 1.2,0\n",
             "set multiplot layout ",
             rows,
             ",",
             columns,
             "\n");
    for (const ThzPlot& plot : panels)
    {
        Panel panel = *plot.m_panel;
        panel.ChangeTexts(thz::CleanLabel);
        if (ending != ".svg") // whose viewer has fonts of its own
        {
            panel.ChangeTexts(thz::KeepDrawable);
        }
        panel.Fit(double(width) / columns, double(height) / rows);
        script += panel.GetScript();
    }

    auto picture = thz::RunGnuplot(script + "unset multiplot\n", file);
    if (!picture)
    {
        thz::WarnOnce("gnuplot",
                      thz::OneLine(Text("gnuplot is not installed, so '",
                                        file,
                                        "' is not drawn; on Debian, install gnuplot-nox")));
        return false;
    }
    if (ending == ".svg") // whose viewers would blur the cells of a map
    {
        boost::replace_all(
            *picture,
            "<image ",
            "<image image-rendering='optimizeSpeed' style='image-rendering:pixelated' ");
    }
    thz::WriteWholeFile(file, *picture);
    return true;
}

} // namespace ns3
