// SPDX-License-Identifier: GPL-2.0-only

#ifndef THZ_CHANNEL_PATH_REPORT_H
#define THZ_CHANNEL_PATH_REPORT_H

#include "band/link-solver.h"
#include "thz-path.h"

namespace ns3::thz
{

/**
 * @param asElements whether each diffuse element and circular wave is a path of its own
 * @return a link's paths at a frequency in Hz, by rising delay
 */
std::vector<ThzPath> ReportPaths(LinkSolver& solver,
                                 const Link& link,
                                 double frequency,
                                 bool asElements);

} // namespace ns3::thz

#endif // THZ_CHANNEL_PATH_REPORT_H
