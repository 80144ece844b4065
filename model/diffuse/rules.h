// SPDX-License-Identifier: GPL-2.0-only

#ifndef THZ_DIFFUSE_RULES_H
#define THZ_DIFFUSE_RULES_H

#include "field/link.h"

/* What the options mean for diffuse power. */

namespace ns3::thz
{

/** @return whether Transport follows power through all its bounces */
inline bool
Reverberates(const Options& options)
{
    return options.reverberation && options.scattering == Options::KIRCHHOFF &&
           options.maxReflections >= 2;
}

/** @return the share of power that is TE where the field is not known: a tracked one is mixed */
inline double
GetTeShare(const Options& options)
{
    return options.IsTracked() ? 0.5 : options.polarization == Options::TE ? 1 : 0;
}

} // namespace ns3::thz

#endif // THZ_DIFFUSE_RULES_H
