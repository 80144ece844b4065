// SPDX-License-Identifier: GPL-2.0-only

#ifndef THZ_ANTENNA_POINTING_H
#define THZ_ANTENNA_POINTING_H

#include "antenna/aperture.h"

#include "ns3/nstime.h"

#include <memory>
#include <optional>
#include <vector>

namespace ns3::thz
{

/** Refers to a mobility model without keeping it, or its node, alive. */
class WeakMobility
{
  public:
    WeakMobility() = default;

    /** @param mobility the model to refer to */
    explicit WeakMobility(const MobilityModel& mobility);

    /** @return the model, or null once it is disposed of */
    const MobilityModel* Get() const
    {
        return m_slot ? *m_slot : nullptr;
    }

  private:
    std::shared_ptr<const MobilityModel*> m_slot; //!< the model's end clears this
};

/** Where an antenna points. The pose is a function of place and time, whoever asks how often. */
class Pointing
{
  public:
    /** @param antenna the owner, whose attributes set the sweep and the jitter's interval */
    explicit Pointing(const ThzAntennaModel& antenna);

    void Fix(const Vec3& direction);                //!< Keep a unit axis.
    void Face(const Vec3& point);                   //!< Face a point.
    void Follow(const MobilityModel& target);       //!< Face a node.
    void Cycle(std::vector<Vec3> axes, Time dwell); //!< Take unit axes in turn, from now.

    const Vec3& GetDirection() const;       //!< @return the last fixed axis
    std::optional<Vec3> GetPoint() const;   //!< @return the point faced, if Face() holds
    const MobilityModel* GetTarget() const; //!< @return the node faced, or null

    void SetHome(const MobilityModel* mobility); //!< Say where the antenna is; may be null.
    std::optional<Vec3> GetHome() const;         //!< @return that position now, if known

    void SetJitter(double degrees); //!< Set the standard deviation of the pointing error.
    double GetJitter() const;       //!< @return that deviation in degrees
    void Seed(int64_t stream);      //!< Draw the errors from a stream; -1 takes the next free one.

    /** Throw ThzError if the owner's sweep or jitter has no time to run in. */
    void Check() const;

    /** @return the pose now; with no position, a point or node cannot be faced */
    Pose GetPose(const std::optional<Vec3>& position, const StrongestPathFinder& finder) const;

  private:
    /** Which of the four ways holds. */
    enum Mode
    {
        FIXED,
        POINT,
        NODE,
        CYCLE,
    };

    /** @return the axis before sweep and jitter, at any length */
    Vec3 GetAim(const std::optional<Vec3>& position, const StrongestPathFinder& finder) const;

    Pose ApplySweep(const Pose& pose) const;  //!< @return the pose, turned about the vertical
    Pose ApplyJitter(const Pose& pose) const; //!< @return the pose with its present error

    const ThzAntennaModel& m_antenna; //!< the owner
    Mode m_mode{FIXED};               //!< which way holds
    Pose m_fixed;                     //!< the last fixed pose
    mutable Vec3 m_point;             //!< the point faced, or where the node was last seen
    mutable Vec3 m_lastAim{1, 0, 0};  //!< the last result of GetAim()
    mutable Pose m_lastPose;          //!< its pose, which nodes at rest need not derive again
    WeakMobility m_target;            //!< the node faced
    WeakMobility m_home;              //!< the antenna's own node
    std::vector<Vec3> m_axes;         //!< the cycle
    Time m_start;                     //!< when the cycle began
    Time m_dwell;                     //!< on each axis of the cycle
    double m_jitter{0};               //!< degrees
    std::optional<uint64_t> m_key;    //!< from the random stream; selects the series of errors
};

} // namespace ns3::thz

#endif // THZ_ANTENNA_POINTING_H
