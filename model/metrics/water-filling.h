// SPDX-License-Identifier: GPL-2.0-only

#ifndef THZ_METRICS_WATER_FILLING_H
#define THZ_METRICS_WATER_FILLING_H

#include "ns3/spectrum-value.h"

#include <vector>

namespace ns3::thz
{

/** One of several parallel channels. */
struct Vessel
{
    double width; //!< Hz
    double floor; //!< its noise over its gain, W/Hz; infinite if it carries nothing
};

/** @return the PSD in each that gives a power in W the most capacity; flat if none carries anything
 */
std::vector<double> FillWater(const std::vector<Vessel>& vessels, double power);

/** Throw ThzError unless each band has a width and some noise, and the power is 0 or more. */
void CheckNoiseAndPower(const SpectrumValue& noise, double power);

} // namespace ns3::thz

#endif // THZ_METRICS_WATER_FILLING_H
