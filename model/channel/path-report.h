// SPDX-License-Identifier: GPL-2.0-only

#ifndef THZ_CHANNEL_PATH_REPORT_H
#define THZ_CHANNEL_PATH_REPORT_H

#include "field/link.h"

/* A link at single frequencies, where nothing is averaged or interpolated. */

namespace ns3::thz
{

/** @return the link's paths at a frequency in Hz, by rising delay */
std::vector<ThzPath> ListPaths(const Link& link, double frequency, LossModel::Detail detail);

/** See ThzSpectrumPropagationLossModel::GetTransferFunction(). */
std::vector<Complex> GetTransferFunction(const Link& link,
                                         const std::vector<double>& frequencies,
                                         const std::vector<double>& extraPhase);

} // namespace ns3::thz

#endif // THZ_CHANNEL_PATH_REPORT_H
