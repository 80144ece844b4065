// SPDX-License-Identifier: GPL-2.0-only

#ifndef THZ_CROWD_HELPER_H
#define THZ_CROWD_HELPER_H

#include "ns3/node-container.h"
#include "ns3/object-factory.h"
#include "ns3/rectangle.h"
#include "ns3/thz-scene.h"

#include <optional>
#include <string>

namespace ns3
{

/**
 * @ingroup terahertz-helper
 * Puts people into a scene. Each is a ThzBlocker that walks between random waypoints on the floor,
 * clear of walls and furniture, for as long as the simulation runs. See doc/recipes/walking.md.
 *
 * People start at uniformly random free places, already walking. Each draws a waypoint within 20 m
 * along x and y, and goes there in a straight line. It is drawn again, from a slightly smaller
 * square, unless both of these hold all the way:
 * - No face comes within 5 cm of the body, or of the circle that the device can turn in, between 15
 *   cm above the feet and the top of the head. A table top with no legs is therefore in the way.
 * - There is floor within 5 cm of the feet. In a scene with no floor, the level itself is one.
 *
 * A user stops at each waypoint to turn, at 180 degrees a second, so that the device never jumps.
 * The mobility model is ns-3's ConstantVelocityMobilityModel, so CourseChange traces work; a user's
 * feet are the blocker's Mobility. Each person takes three random streams. People leave the scene
 * when the simulator is destroyed.
 */
class ThzCrowdHelper
{
  public:
    ThzCrowdHelper();

    /**
     * @param name an attribute of ns3::ThzWalker: Speed, Pause, DeviceHeight or DeviceDistance
     * @param value its value
     */
    void SetWalkerAttribute(const std::string& name, const AttributeValue& value);

    /**
     * @param name an attribute of ThzBlocker, such as Width
     * @param value its value
     */
    void SetBlockerAttribute(const std::string& name, const AttributeValue& value);

    /** @param area where people stay; by default the scene's bounds */
    void SetArea(const Rectangle& area);

    /** @param z the level that people walk on, in m; by default the lowest floor, or the terrain */
    void SetFloor(double z);

    /**
     * Add people who carry nothing. Throws ThzError if there is no room for them.
     * @param scene where they walk
     * @param count how many
     * @return a new node for each, with a MobilityModel at the feet and the ThzBlocker
     */
    NodeContainer Install(Ptr<ThzScene> scene, uint32_t count) const;

    /**
     * Let a person carry each node, in front of the body. Call it before installing devices.
     * @param scene where they walk
     * @param nodes with no MobilityModel yet; each gets one at the device, and the ThzBlocker
     */
    void InstallUsers(Ptr<ThzScene> scene, const NodeContainer& nodes) const;

    /**
     * Fix the random streams. People who have not yet walked draw their first places anew.
     * @param nodes from Install() or InstallUsers()
     * @param stream the first stream to use
     * @return the number of streams used
     */
    static int64_t AssignStreams(const NodeContainer& nodes, int64_t stream);

  private:
    /** Give each node a person, who carries it or stands for it. */
    void Populate(Ptr<ThzScene> scene, const NodeContainer& nodes, bool carried) const;

    ObjectFactory m_walker;          //!< makes the walks
    ObjectFactory m_blocker;         //!< makes the bodies
    std::optional<Rectangle> m_area; //!< if given
    std::optional<double> m_floor;   //!< if given
};

} // namespace ns3

#endif // THZ_CROWD_HELPER_H
