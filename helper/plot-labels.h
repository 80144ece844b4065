// SPDX-License-Identifier: GPL-2.0-only

#ifndef THZ_HELPER_PLOT_LABELS_H
#define THZ_HELPER_PLOT_LABELS_H

#include <string>
#include <vector>

namespace ns3::thz
{

constexpr double LETTER_WIDTH = 8.4; //!< of an average letter in a picture, in pixels
constexpr double LINE_HEIGHT = 19;   //!< likewise, of a line

/** @return the text as valid UTF-8 on one line; bytes that are not UTF-8 are read as Latin-1 */
std::string CleanLabel(const std::string& text);

/** @return a clean text with an ellipsis for its middle, if it is wider than so many letters */
std::string Shorten(const std::string& text, size_t letters);

/** @return a clean text in up to three lines of so many letters, broken at blanks */
std::vector<std::string> Wrap(const std::string& text, size_t letters);

/** A marker's label. Lengths are pixels from the panel's lower left corner. */
struct MarkerLabel
{
    std::string text;   //!< clean
    double x;           //!< the marker's
    double y;           //!< the marker's
    bool isLeft{false}; //!< whether the text ends left of the marker, or starts right of it
    double rise{0};     //!< of the text's middle over the marker
};

constexpr double LABEL_GAP = 13; //!< from a marker to its text, in pixels

/** Put each label where it is inside the panel, and covers no marker and no other label. */
void PlaceLabels(std::vector<MarkerLabel>& labels, double width, double height);

} // namespace ns3::thz

#endif // THZ_HELPER_PLOT_LABELS_H
