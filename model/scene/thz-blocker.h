// SPDX-License-Identifier: GPL-2.0-only

#ifndef THZ_BLOCKER_H
#define THZ_BLOCKER_H

#include "ns3/mobility-model.h"
#include "ns3/object.h"

namespace ns3
{

namespace thz
{
struct Screen;
} // namespace thz

/**
 * @ingroup terahertz-scene
 * A person in the way: an upright absorbing screen that follows a MobilityModel, whose position
 * is the middle of the screen's lower edge. Waves bend round its edges. Give it to
 * ThzScene::AddBlocker().
 *
 * The screen turns about its upright axis to face each leg, and shadows the beam that is really
 * there. By Babinet's principle,
 *
 *     field = 1 - (what the upright edges hold back) (what the level edges hold back).
 *
 * - The wave round each edge keeps its own phase and delay, so a shadow has fringes in place and
 *   frequency. It is reported with the direction and the Doppler shift of its path.
 * - The antennas' whole patterns light the edges, so side lobes put a floor under a beam's shadow.
 * - The fields of several legs and several blockers multiply.
 * - A flat screen seen from above casts no shadow. So for a leg between 60 and 80 degrees from the
 *   horizontal it changes gradually into a cylinder of the same width. A blocker wider than 1 m is
 *   a partition, and stays flat.
 * - At a bounce on the floor that the person stands on, nothing passes under the feet.
 * - Diffuse power, and all paths with Diffraction=false, see the shadow of a point source, after
 *   blockage model B of 3GPP TR 38.901. That has no phase, and is far too light for a narrow beam.
 */
class ThzBlocker : public Object
{
  public:
    /** @return the TypeId */
    static TypeId GetTypeId();

    /**
     * @internal
     * Throws ThzError if there is no mobility model or its position is not finite.
     * @return the screen as it stands now
     */
    thz::Screen GetScreen() const;

  protected:
    void DoDispose() override;

  private:
    double m_width{0};             //!< m
    double m_height{0};            //!< m
    double m_positionStep{0};      //!< m
    Ptr<MobilityModel> m_mobility; //!< where the feet are
};

} // namespace ns3

#endif // THZ_BLOCKER_H
