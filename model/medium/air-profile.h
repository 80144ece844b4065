// SPDX-License-Identifier: GPL-2.0-only

#ifndef THZ_MEDIUM_AIR_PROFILE_H
#define THZ_MEDIUM_AIR_PROFILE_H

#include "medium/air.h"

#include <functional>
#include <string>
#include <vector>

namespace ns3::thz
{

constexpr double TOP_OF_AIR = 100e3; //!< nothing absorbs above this altitude, m

/** The state of the air against altitude. */
struct AirProfile
{
    /** @return one of ITU-R P.835-6's by its name, or a file's. Throws ThzError. */
    static AirProfile Read(const std::string& name);

    std::vector<double> levels;     //!< the altitudes that it was given at, from the ground up, m
    std::function<Air(double)> air; //!< at any altitude from the ground to TOP_OF_AIR; no gases
};

} // namespace ns3::thz

#endif // THZ_MEDIUM_AIR_PROFILE_H
