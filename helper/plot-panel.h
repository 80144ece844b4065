// SPDX-License-Identifier: GPL-2.0-only

#ifndef THZ_HELPER_PLOT_PANEL_H
#define THZ_HELPER_PLOT_PANEL_H

#include "thz-plot.h"

#include <array>
#include <cmath>

namespace ns3::thz
{

/** An axis: what the user fixed of it, and what the data needs. */
struct PlotAxis
{
    bool Draws(double value) const; //!< @return whether the value has a place on such an axis
    bool Shows(double value) const; //!< @return whether it is also within the range
    void Include(double value);     //!< widen what the data needs
    void Close(double margin);      //!< fix the free ends, a share of the span beyond the data

    /** @return how far along the closed axis a value is, from 0 to 1 */
    double GetShare(double value) const;

    /** @return the commands that set up the axis, with gnuplot's name for it and its pixels */
    std::string GetScript(const char* name, double length) const;

    std::string label;      //!< quantity and unit
    double min{NAN};        //!< the lower end, or NaN while it is free
    double max{NAN};        //!< the upper end, likewise
    bool log{false};        //!< whether it is logarithmic
    double low{INFINITY};   //!< the least of the data
    double high{-INFINITY}; //!< the greatest
};

/** What a ThzPlot holds, and the gnuplot script that draws it. */
struct PlotPanel
{
    /** A curve, or a set of points. */
    struct Series
    {
        std::string label;     //!< in the legend
        std::vector<double> x; //!< the points' x
        std::vector<double> y; //!< their y
        ThzPlot::Style style;  //!< how to draw them
        size_t colour;         //!< index in the cycle of colours
    };

    /** A named place. */
    struct Marker
    {
        std::string label; //!< its name
        double x;          //!< its x
        double y;          //!< its y
    };

    /** Give every axis its range, in a panel of so many pixels. */
    void Fit(double width, double height);

    /** Change each text that the panel shows. */
    void ChangeTexts(std::string (*change)(const std::string&));

    /** @return the commands and data, once the panel is fitted */
    std::string GetScript() const;

    std::string title;                 //!< above the panel
    PlotAxis x;                        //!< across
    PlotAxis y;                        //!< up
    PlotAxis colour;                   //!< the colour bar
    bool equalScales{false};           //!< whether a unit is as long in x as in y
    std::vector<Series> series;        //!< in the order of drawing
    size_t colours{0};                 //!< how many the series have taken
    std::vector<Marker> markers;       //!< drawn on top
    std::vector<double> mapX;          //!< the centres of the map's columns
    std::vector<double> mapY;          //!< and of its rows
    std::vector<double> map;           //!< its values, row after row
    std::vector<std::string> mapNames; //!< what they stand for, if they are not quantities

  private:
    void FitMap();                    //!< the map's part of Fit()
    std::string GetColourBar() const; //!< @return the commands for the palette
    std::string GetMapData() const;   //!< @return the map's inline data
    std::string GetMarkers() const;   //!< @return the commands for the markers

    /** @return the inline data of a series' points, or of its stems */
    std::string GetData(const Series& s, bool stems) const;

    double m_width{0};                //!< of the whole panel, in pixels
    double m_height{0};               //!< likewise
    std::array<double, 2> m_frame{};  //!< about the width and height between the axes, in pixels
    std::array<double, 2> m_edgesX{}; //!< the map's left and right
    std::array<double, 2> m_edgesY{}; //!< its bottom and top
};

} // namespace ns3::thz

#endif // THZ_HELPER_PLOT_PANEL_H
