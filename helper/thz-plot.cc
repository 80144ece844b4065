// SPDX-License-Identifier: GPL-2.0-only

#include "thz-plot.h"

#include "core/message.h"
#include "helper/gnuplot.h"
#include "helper/output-file.h"
#include "helper/plot-panel.h"

#include <algorithm>

namespace ns3
{

using Panel = thz::PlotPanel;
using thz::Text;

namespace
{

constexpr size_t MAX_PANELS = 64;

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
    std::string script =
        Text("set encoding utf8\nset terminal pngcairo noenhanced font 'sans,11' size ",
             width,
             ",",
             height,
             "\nset key below Left reverse samplen 2 width 1 height 0.7\nset tics nomirror out\n",
             "set xtics offset 0,0.3\nset xlabel offset 0,0.7\nset cblabel offset 1.2,0\n",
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
