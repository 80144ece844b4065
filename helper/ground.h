// SPDX-License-Identifier: GPL-2.0-only

#ifndef THZ_HELPER_GROUND_H
#define THZ_HELPER_GROUND_H

#include "ns3/rectangle.h"
#include "ns3/thz-scene.h"

#include <optional>
#include <vector>

namespace ns3::thz
{

/**
 * Where in a scene people can stand and walk, and receivers can be. It serves one thread.
 *
 * The floor is the places that are in no solid and have a face below them; in a scene with no floor
 * at all, the second condition is dropped. A solid is a box, or a mesh that is closed or open only
 * at the bottom, so a yard, a shed with an open side and the space under a bridge are outside. A
 * closed mesh is a room if an access point is in it, or if no ground and no access point lies
 * outside all meshes. The terrain is the lowest face at each place.
 */
class Ground
{
  public:
    /**
     * @param scene null is open space
     * @param area the part of it that matters
     * @param inhabited places known to be in the open or in a room, such as access points
     */
    Ground(Ptr<ThzScene> scene, const Rectangle& area, const std::vector<Vector>& inhabited = {});

    /** @return whether the lowest faces are terrain, and not level floors */
    bool IsSloped() const;

    /** @return the lowest face in the area that has free space above it, as z; or nothing */
    std::optional<double> GetLowestFloor() const;

    /** @return z of the lowest face at a place, unless that is the roof of a solid */
    std::optional<double> GetTerrain(double x, double y) const;

    /** @return z of the highest face under a point or at it, or nothing */
    std::optional<double> GetFaceBelow(const Vector& point) const;

    /** @return z of the lowest face over a point, or nothing */
    std::optional<double> GetFaceAbove(const Vector& point) const;

    /** @return whether a point is in a box, or in a closed mesh that is not a room */
    bool IsSolid(const Vector& point) const;

    /**
     * @param from where the feet start
     * @param to where they end
     * @return whether an upright cylinder meets no face on the way, from its ankles up
     */
    bool IsClear(const Vector& from, const Vector& to, double radius, double height) const;

    static constexpr double ANKLE = 0.15; //!< what is lower than this is not in the way, m

  private:
    Ptr<ThzScene> m_scene;          //!< may be null
    std::vector<uint32_t> m_rooms;  //!< the shells that are inhabited, rising
    size_t m_roomDepth{0};          //!< as Enclosures has it, unless someone is further out
    bool m_sloped{false};           //!< see IsSloped()
    std::optional<double> m_lowest; //!< see GetLowestFloor()
};

} // namespace ns3::thz

#endif // THZ_HELPER_GROUND_H
