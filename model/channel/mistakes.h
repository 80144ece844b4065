// SPDX-License-Identifier: GPL-2.0-only

#ifndef THZ_CHANNEL_MISTAKES_H
#define THZ_CHANNEL_MISTAKES_H

#include "channel/propagation.h"

#include "ns3/thz-scene.h"

#include <string>

namespace ns3::thz
{

/*
 * Warnings of set-ups that the model computes rightly, but that are hardly ever meant. Each is
 * printed once.
 */

/**
 * Warn if an end is inside a solid, or outside a scene that is all rooms.
 *
 * The tools check their ends and access points. In a script the first 100 signals are checked, and
 * an end's place only if nothing of the signal arrives.
 *
 * @param who what to call the end, such as "--tx"
 */
void WarnOfPlace(const ThzScene& scene, const Vector& position, const std::string& who);

/** Warn if a scene that is all rooms does not hold a place. */
void WarnIfOutside(const ThzScene& scene, const Vector& position, const std::string& who);

/** Warn of a blocker as tall as a person whose feet are well above the floor. */
void WarnOfFloatingBlockers(const ThzScene& scene);

/** @return whether the polarisations of two ends cancel along the straight line */
bool AreCrossPolarised(const ThzEnd& tx, const ThzEnd& rx);

/** Warn if nothing stands between two ends, and yet their polarisations cancel the direct path. */
void WarnIfCrossPolarised(Propagation& propagation,
                          const ThzScene* scene,
                          const ThzEnd& tx,
                          const ThzEnd& rx,
                          double frequency);

} // namespace ns3::thz

#endif // THZ_CHANNEL_MISTAKES_H
