// SPDX-License-Identifier: GPL-2.0-only

#ifndef THZ_HELPER_OUTPUT_FILE_H
#define THZ_HELPER_OUTPUT_FILE_H

#include <string>
#include <string_view>

namespace ns3::thz
{

/**
 * Throw a ThzError that names the file unless WriteWholeFile() could write it.
 * A file that this process has read as an input is never written over.
 */
void CheckWritable(const std::string& path);

/** Write a file so that it holds either all the bytes or what it held before. */
void WriteWholeFile(const std::string& path, std::string_view bytes);

/** @return the text with a space for each control character */
std::string OneLine(std::string text);

/** @return a number for a CSV file, with 12 significant digits, whatever the locale */
std::string CsvNumber(double value);

/** @return a CSV field that a spreadsheet shows as the text, and never runs as a formula */
std::string CsvText(const std::string& text);

/** @return a quantity for people, such as "2.44 ns" or "105.3 Gb/s" */
std::string WithPrefix(double value, const std::string& unit);

/** @return a level for people, such as "-89.77 dB" */
std::string Decibels(double level, const std::string& unit = "dB");

} // namespace ns3::thz

#endif // THZ_HELPER_OUTPUT_FILE_H
