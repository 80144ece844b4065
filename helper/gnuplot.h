// SPDX-License-Identifier: GPL-2.0-only

#ifndef THZ_HELPER_GNUPLOT_H
#define THZ_HELPER_GNUPLOT_H

#include <optional>
#include <string>

namespace ns3::thz
{

/** @return a gnuplot string that holds the text on one line, with nothing left to interpret */
std::string GnuplotText(const std::string& text);

/**
 * Cairo draws a character that no font has as a box that covers the picture.
 * @return the text with a question mark for each such character, after one warning
 */
std::string KeepDrawable(const std::string& text);

/**
 * Run gnuplot, with no shell and no start-up files. Throws ThzError if it fails.
 * @param script its commands
 * @param file what to call the picture in a message
 * @return its standard output, or nothing if it is not installed
 */
std::optional<std::string> RunGnuplot(const std::string& script, const std::string& file);

} // namespace ns3::thz

#endif // THZ_HELPER_GNUPLOT_H
