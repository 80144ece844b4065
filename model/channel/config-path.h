// SPDX-License-Identifier: GPL-2.0-only

#ifndef THZ_CHANNEL_CONFIG_PATH_H
#define THZ_CHANNEL_CONFIG_PATH_H

#include "thz-spectrum-propagation-loss-model.h"

#include "ns3/spectrum-channel.h"

namespace ns3::thz
{

/**
 * A SpectrumChannel has no attribute for its spectrum loss model, so Config paths and ConfigStore
 * stop there. This aggregates an ns3::ThzChannelParts to the channel, which leads on. The model
 * itself is not aggregated, since it may serve several channels and outlive them.
 */
void ShowToConfig(Ptr<SpectrumChannel> channel, Ptr<ThzSpectrumPropagationLossModel> model);

} // namespace ns3::thz

#endif // THZ_CHANNEL_CONFIG_PATH_H
