// SPDX-License-Identifier: GPL-2.0-only

#ifndef THZ_HELPER_PEDESTRIAN_H
#define THZ_HELPER_PEDESTRIAN_H

#include "helper/ground.h"

#include "ns3/constant-velocity-mobility-model.h"
#include "ns3/event-id.h"
#include "ns3/node.h"
#include "ns3/nstime.h"
#include "ns3/random-variable-stream.h"

#include <memory>

namespace ns3::thz
{

/** What a crowd walks on: one level of a scene, or its terrain. */
struct Floor
{
    /** @param z the level; if empty, the terrain or the lowest floor, or else 0 */
    Floor(Ptr<ThzScene> scene, const Rectangle& area, std::optional<double> z);

    /** @return where the feet are at a place, or nothing if there is no floor */
    std::optional<Vector> GetFeet(double x, double y) const;

    /** @return whether the floor runs straight from one of GetFeet() to another, with no hole */
    bool Joins(const Vector& from, const Vector& to) const;

    Ptr<ThzScene> scene;         //!< the faces
    Rectangle area;              //!< where people stay
    Ground ground;               //!< the scene's
    std::optional<double> level; //!< z; empty on terrain
    bool endless{false};         //!< the scene has no floor that low, so the level is one
};

/**
 * One person's walk: random waypoints, each of which the body can reach in a straight line. It
 * steers ns-3's ConstantVelocityMobilityModel, and is aggregated to a node, which keeps it alive.
 */
class Pedestrian : public Object
{
  public:
    static TypeId GetTypeId(); //!< @return the TypeId

    Pedestrian();

    /**
     * Enter the scene and start to walk. Throws ThzError, and changes nothing, if there is no room.
     * @param carried whether the node is a device in the person's hand, or the person
     */
    void Install(Ptr<Node> node,
                 Ptr<ThzBlocker> blocker,
                 std::shared_ptr<const Floor> floor,
                 bool carried);

    /** @return the number of streams used */
    int64_t AssignStreams(int64_t stream);

  private:
    void DoDispose() override;

    void Place();                   //!< Draw a place, and set off from it at once.
    bool DrawWaypoint();            //!< Set m_waypoint and m_bearing. @return false if boxed in
    void Turn();                    //!< Swing the device a step towards the bearing, or Walk().
    void Walk();                    //!< Go to the waypoint.
    void Rest();                    //!< Stand for a while, then Leave().
    void Leave();                   //!< Draw the next waypoint, and Turn() to it.
    Vector GetDeviceOffset() const; //!< @return from the feet to the device

    /** Set both velocities so that the feet and the device get there, then take the next step. */
    void Move(const Vector& feet, double seconds, void (Pedestrian::*next)());

    Ptr<RandomVariableStream> m_speed; //!< m/s
    Ptr<RandomVariableStream> m_pause; //!< s
    double m_deviceHeight{0};          //!< m
    double m_deviceDistance{0};        //!< m

    Ptr<UniformRandomVariable> m_random;         //!< draws places
    std::shared_ptr<const Floor> m_floor;        //!< shared with the crowd
    Ptr<ThzBlocker> m_blocker;                   //!< the body, once it is in the scene
    Ptr<ConstantVelocityMobilityModel> m_feet;   //!< where the body is
    Ptr<ConstantVelocityMobilityModel> m_device; //!< null if none is carried
    double m_radius{0};                          //!< what must be free round the axis, m
    double m_height{0};                          //!< and above the feet
    Vector m_waypoint;                           //!< where the feet go next
    double m_bearing{0};                         //!< towards it, rad
    double m_heading{0};                         //!< where the body faces, rad
    Time m_placed;                               //!< when the walk began
    EventId m_event;                             //!< the next step
};

} // namespace ns3::thz

#endif // THZ_HELPER_PEDESTRIAN_H
