// SPDX-License-Identifier: GPL-2.0-only

#ifndef THZ_SCENE_H
#define THZ_SCENE_H

#include "ns3/object.h"
#include "ns3/thz-revised.h"

#include <vector>

namespace ns3
{

namespace thz
{
class Geometry;
struct Screen;
} // namespace thz

/**
 * @ingroup terahertz
 * The walls, furniture and people round the links.
 */
class ThzScene : public Object, public ThzRevised
{
  public:
    /** @return the TypeId */
    static TypeId GetTypeId();

    /** @return the newest revision of the scene and its materials; blockers do not count */
    uint64_t GetRevision() const override;

    /**
     * @internal
     * @return the faces, valid until the revision changes
     */
    const thz::Geometry& GetGeometry() const;

    /**
     * @internal
     * @param screens is overwritten with the blockers as they stand now
     */
    void GetScreens(std::vector<thz::Screen>& screens) const;
};

} // namespace ns3

#endif // THZ_SCENE_H
