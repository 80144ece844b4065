// SPDX-License-Identifier: GPL-2.0-only

#ifndef THZ_DIFFUSE_TILE_SUM_H
#define THZ_DIFFUSE_TILE_SUM_H

#include "diffuse/integral.h"

namespace ns3::thz
{

/**
 * DiffuseModel=Tiles: equation (3.20) of Mohammadpour's thesis, for comparison only. Each of 11 x
 * 11 tiles round a first-order mirror point sends its scattering coefficient times Friis's gain.
 *
 * That depends on the tiles' side, which is 10 T, misses most of the lobe and can make energy: on
 * the wall y = 8 of thesis-room it gives -108.3 dB, where the smooth wall reflects -110.8 dB.
 */
class TileSum : public DiffuseIntegral
{
    void ChooseLobes(const Link& link, const PathSet& pathSet) override;
    void LayPatches(const Link& link,
                    const Carriers& carriers,
                    std::optional<double> rays) override;
};

} // namespace ns3::thz

#endif // THZ_DIFFUSE_TILE_SUM_H
