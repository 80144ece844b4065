// SPDX-License-Identifier: GPL-2.0-only

#ifndef THZ_MEDIUM_ABSORPTION_TABLE_H
#define THZ_MEDIUM_ABSORPTION_TABLE_H

#include "medium/air.h"

namespace ns3::thz
{

/**
 * @param file a table of frequency and absorption, or a column of coefficients in 1/m
 * @param frequencyFile for the second kind, a column of frequencies in Hz; or else empty
 * @param asTeraSim take the first row within 989.4 MHz, as TeraSim does, and do not interpolate
 * @return the absorption in the user's table
 */
std::unique_ptr<Absorber> MakeAbsorptionTable(const std::string& file,
                                              const std::string& frequencyFile,
                                              bool asTeraSim);

} // namespace ns3::thz

#endif // THZ_MEDIUM_ABSORPTION_TABLE_H
