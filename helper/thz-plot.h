// SPDX-License-Identifier: GPL-2.0-only

#ifndef THZ_PLOT_H
#define THZ_PLOT_H

#include <memory>
#include <string>
#include <vector>

namespace ns3
{

namespace thz
{
struct PlotPanel;
} // namespace thz

/**
 * @ingroup terahertz-helper
 * One panel of a picture, which gnuplot draws as a PNG, PDF, SVG or EPS, by the file's ending.
 * Text is UTF-8, and is shown as it is given, unless it is too long for its place. A value that is
 * not finite, or not positive on a logarithmic axis, leaves a gap.
 *
 * @code
 * ThzPlot("A link", "Frequency (GHz)", "SNR (dB)").Add("dry", f, dry).Save("snr.png");
 * @endcode
 */
class ThzPlot
{
  public:
    /** How a series is drawn. */
    enum Style
    {
        LINE,        //!< a curve
        DASHED,      //!< a dashed curve
        POINTS,      //!< a mark at each point
        LINE_POINTS, //!< a curve with marks
        STEMS,       //!< a mark on a line that rises from the panel's foot
        WALLS,       //!< thick black lines; separate them by NaN
    };

    /**
     * @param title above the panel
     * @param xLabel the x axis's quantity and unit
     * @param yLabel the y axis's
     */
    ThzPlot(const std::string& title, const std::string& xLabel, const std::string& yLabel);

    /**
     * Add a series in the next colour, or in the colour of an earlier one with the same label.
     * @param label its name in the legend; empty for none
     * @param x the points' x
     * @param y as many y
     * @param style how to draw it
     * @return this panel
     */
    ThzPlot& Add(const std::string& label,
                 const std::vector<double>& x,
                 const std::vector<double>& y,
                 Style style = LINE);

    /**
     * Mark a place, such as an access point.
     * @param label written beside it
     * @param x its x
     * @param y its y
     * @return this panel
     */
    ThzPlot& AddMarker(const std::string& label, double x, double y);

    /**
     * Lay a heat map with a colour bar under the series.
     * @param label the colour bar's quantity and unit
     * @param x the centres of the columns, rising evenly
     * @param y the centres of the rows, likewise
     * @param values row after row: values[row * x.size() + column]
     * @return this panel
     */
    ThzPlot& SetMap(const std::string& label,
                    const std::vector<double>& x,
                    const std::vector<double>& y,
                    const std::vector<double>& values);

    /**
     * @param names what the map's values 0, 1, 2... stand for; each gets a colour of its own
     * @return this panel
     */
    ThzPlot& SetMapNames(const std::vector<std::string>& names);

    /** @name Ranges */
    ///@{
    /**
     * By default an axis fits the data; so does an end given as NAN.
     * @param min the lower end
     * @param max the upper end
     * @return this panel
     */
    ThzPlot& SetXRange(double min, double max);
    ThzPlot& SetYRange(double min, double max);
    ThzPlot& SetMapRange(double min, double max);
    ///@}

    /** @return this panel, with a logarithmic x axis */
    ThzPlot& SetLogX();
    /** @return this panel, with a logarithmic y axis */
    ThzPlot& SetLogY();
    /** @return this panel, with a unit as long in x as in y, as in a plan */
    ThzPlot& SetEqualScales();

    /**
     * Draw the panel. The file is replaced whole or not at all; ThzError says why not.
     * @param file the picture's name
     * @return false, after one line on standard error, if gnuplot is not installed
     */
    bool Save(const std::string& file) const;

    /**
     * Draw several panels in one picture, as Save() does.
     * @param file the picture's name
     * @param panels 1 to 64 panels, row after row
     * @param columns the panels in a row
     * @return false if gnuplot is not installed
     */
    static bool Save(const std::string& file,
                     const std::vector<ThzPlot>& panels,
                     size_t columns = 1);

  private:
    /** @return the content, after parting it from any copy's */
    thz::PlotPanel& Edit();

    std::shared_ptr<thz::PlotPanel> m_panel; //!< the content
};

} // namespace ns3

#endif // THZ_PLOT_H
