// SPDX-License-Identifier: GPL-2.0-only

#ifndef THZ_CHANNEL_ACCESS_H
#define THZ_CHANNEL_ACCESS_H

#include "channel/antenna-finder.h"
#include "channel/propagation.h"
#include "thz-spectrum-propagation-loss-model.h"

namespace ns3::thz
{

/** What the module's own radio and helpers ask of the loss model, and its users need not see. */
struct ChannelAccess
{
    /** @return the antennas that were given to a model */
    static Mounts& GetMounts(ThzSpectrumPropagationLossModel& model)
    {
        return model.m_antennas->GetMounts();
    }

    /** @return a model's physics, up to date */
    static Propagation& GetPropagation(const ThzSpectrumPropagationLossModel& model)
    {
        return model.GetPropagation();
    }
};

} // namespace ns3::thz

#endif // THZ_CHANNEL_ACCESS_H
