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
