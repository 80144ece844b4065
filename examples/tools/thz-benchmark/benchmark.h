// SPDX-License-Identifier: GPL-2.0-only

#ifndef THZ_BENCHMARK_H
#define THZ_BENCHMARK_H

#include "ns3/vector.h"

#include <functional>
#include <string>

namespace ns3
{

/**
 * Register a group of cases, from a static initialiser.
 * @param name what --cases calls the group
 * @param run measures the cases and calls Report() for each
 * @return true
 */
bool AddCases(const std::string& name, std::function<void()> run);

/** @return whether --quick was given: a case then does the least work that shows it runs */
bool IsQuick();

/** @return one of many places, spread evenly over the office or the same part of a larger room */
Vector GetPlace(int index);

/** @return the CPU seconds that one call takes: the best mean of several timed batches */
double TimeCall(const std::function<void()>& call);

/** @return the time of one call over that of another; they take turns, so both see the same load */
double TimeRatio(const std::function<void()>& call, const std::function<void()>& other);

/** @return the CPU seconds that the process has used, on all threads */
double GetCpuSeconds();

/** @return the most memory that the process has held since ResetPeakMemory(), in bytes */
double GetPeakMemory();

/** Let GetPeakMemory() start again from what the process holds now. */
void ResetPeakMemory();

/**
 * Print one result.
 * @param name what was measured
 * @param value the result
 * @param unit its unit, such as "x Friis"
 * @param target what the project aims at, such as "<= 25", or empty
 */
void Report(const std::string& name,
            double value,
            const std::string& unit,
            const std::string& target = "");

} // namespace ns3

#endif // THZ_BENCHMARK_H
