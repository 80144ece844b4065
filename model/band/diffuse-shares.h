// SPDX-License-Identifier: GPL-2.0-only

#ifndef THZ_BAND_DIFFUSE_SHARES_H
#define THZ_BAND_DIFFUSE_SHARES_H

#include "ns3/spectrum-signal-parameters.h"

#include <memory>
#include <vector>

namespace ns3::thz
{

/**
 * The share of each band's gain that is mean diffuse power, and so fades inside the band. Null if
 * no band has enough of it to matter.
 */
using DiffuseShares = std::shared_ptr<const std::vector<float>>;

/** A signal whose receiver wants those shares. ns-3's channels make a copy for each receiver. */
struct FadingSignal : SpectrumSignalParameters
{
    mutable DiffuseShares diffuseShares; //!< set by the loss model
};

} // namespace ns3::thz

#endif // THZ_BAND_DIFFUSE_SHARES_H
