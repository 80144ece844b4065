// SPDX-License-Identifier: GPL-2.0-only

#include "helper/plot-labels.h"

#include "helper/output-file.h"
#include "io/text-file.h"

#include <algorithm>
#include <boost/locale/encoding_utf.hpp>
#include <cmath>

namespace ns3::thz
{

namespace
{

using boost::locale::conv::utf_to_utf;

/** @return the width in letters; the scripts of East Asia take two for a character */
size_t
GetWidth(const std::u32string& text)
{
    return text.size() +
           std::count_if(text.begin(), text.end(), [](char32_t code) { return code >= 0x2E80; });
}

struct LabelBox
{
    double left;
    double bottom;
    double right;
    double top;

    double GetOverlap(const LabelBox& other) const
    {
        return std::max(0.0, std::min(right, other.right) - std::max(left, other.left)) *
               std::max(0.0, std::min(top, other.top) - std::max(bottom, other.bottom));
    }
};

LabelBox
GetRectangle(const MarkerLabel& label)
{
    const double width = LETTER_WIDTH * (GetWidth(utf_to_utf<char32_t>(label.text)) + 0.5);
    const double left = label.isLeft ? label.x - LABEL_GAP - width : label.x + LABEL_GAP;
    const double middle = label.y + label.rise;
    return {left, middle - LINE_HEIGHT / 2, left + width, middle + LINE_HEIGHT / 2};
}

} // namespace

std::string
CleanLabel(const std::string& text)
{
    // The blank keeps the first bytes from being taken for the mark of a file's format.
    return DecodeText(" " + OneLine(text), "a label").substr(1);
}

std::string
Shorten(const std::string& text, size_t letters)
{
    const std::u32string whole = utf_to_utf<char32_t>(text);
    std::u32string shown = whole;
    for (size_t kept = std::min(letters, whole.size()); GetWidth(shown) > letters && kept > 0;
         --kept)
    {
        shown =
            whole.substr(0, kept - kept / 3) + U"\u2026" + whole.substr(whole.size() - kept / 3);
    }
    return utf_to_utf<char>(shown);
}

std::vector<std::string>
Wrap(const std::string& text, size_t letters)
{
    std::vector<std::string> lines;
    std::u32string rest = utf_to_utf<char32_t>(text);
    while (lines.size() < 2 && GetWidth(rest) > letters && rest.rfind(U' ', letters) != rest.npos)
    {
        const size_t blank = rest.rfind(U' ', letters);
        lines.push_back(Shorten(utf_to_utf<char>(rest.substr(0, blank)), letters));
        rest.erase(0, blank + 1);
    }
    lines.push_back(Shorten(utf_to_utf<char>(rest), letters));
    return lines;
}

void
PlaceLabels(std::vector<MarkerLabel>& labels, double width, double height)
{
    constexpr double RADIUS = 7; // of a marker
    constexpr int PLACES = 28;   // on both sides, ever farther up and down
    const LabelBox panel{0, 0, width, height};
    std::vector<LabelBox> taken;
    taken.reserve(2 * labels.size());
    for (const MarkerLabel& label : labels)
    {
        taken.push_back({label.x - RADIUS, label.y - RADIUS, label.x + RADIUS, label.y + RADIUS});
    }
    for (MarkerLabel& label : labels)
    {
        double least = HUGE_VAL;
        for (int place = 0; place < PLACES && least > 1e-6 && !label.text.empty(); ++place)
        {
            MarkerLabel tried = label;
            const int step = place / 4;
            tried.isLeft = place % 4 >= 2;
            tried.rise = (place % 2 == 0 ? 1 : -1) * (step + 0.55) * LINE_HEIGHT;
            const LabelBox own = GetRectangle(tried);
            double covered = own.GetOverlap(own) - own.GetOverlap(panel);
            for (const LabelBox& other : taken)
            {
                covered += own.GetOverlap(other);
            }
            label = covered < least ? tried : label;
            least = std::min(least, covered);
        }
        taken.insert(taken.end(), label.text.empty() ? 0 : 1, GetRectangle(label));
    }
}

} // namespace ns3::thz
