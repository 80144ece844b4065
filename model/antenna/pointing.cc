// SPDX-License-Identifier: GPL-2.0-only

#include "antenna/pointing.h"

#include "core/message.h"
#include "thz-antenna-model.h"

#include "ns3/integer.h"
#include "ns3/mobility-model.h"
#include "ns3/object-factory.h"
#include "ns3/random-variable-stream.h"
#include "ns3/simulator.h"

namespace ns3::thz
{

namespace
{

/** Aggregated to a mobility model, so that it is disposed of with it and can say so. */
class MobilityWatch : public Object
{
  public:
    static TypeId GetTypeId()
    {
        static TypeId tid = TypeId("ns3::ThzMobilityWatch")
                                .SetParent<Object>()
                                .SetGroupName("Terahertz")
                                .HideFromDocumentation();
        return tid;
    }

    std::shared_ptr<const MobilityModel*> slot = std::make_shared<const MobilityModel*>();

  private:
    void DoDispose() override
    {
        *slot = nullptr;
        Object::DoDispose();
    }
};

NS_OBJECT_ENSURE_REGISTERED(MobilityWatch);

/** @return the index-th number of the series that a key selects, uniform in (0, 1): SplitMix64 */
double
UniformAt(uint64_t key, uint64_t index)
{
    uint64_t bits = key + index * 0x9e3779b97f4a7c15;
    bits = (bits ^ (bits >> 30)) * 0xbf58476d1ce4e5b9;
    bits = (bits ^ (bits >> 27)) * 0x94d049bb133111eb;
    bits ^= bits >> 31;
    return (static_cast<double>(bits >> 12) + 0.5) * 0x1p-52;
}

/** @return the pose turned by an angle about a unit vector, by Rodrigues's formula */
Pose
Turn(const Pose& pose, const Vec3& pivot, double angle)
{
    const double cosine = std::cos(angle);
    const double sine = std::sin(angle);
    const auto turn = [&](const Vec3& v) {
        return cosine * v + sine * Cross(pivot, v) + (1 - cosine) * Dot(pivot, v) * pivot;
    };
    return {turn(pose.axis), turn(pose.up), pose.distance};
}

} // namespace

WeakMobility::WeakMobility(const MobilityModel& mobility)
{
    auto watch = mobility.GetObject<MobilityWatch>();
    if (!watch)
    {
        watch = CreateObject<MobilityWatch>();
        *watch->slot = &mobility;
        const_cast<MobilityModel&>(mobility).AggregateObject(watch);
    }
    m_slot = watch->slot;
}

Pointing::Pointing(const ThzAntennaModel& antenna)
    : m_antenna(antenna)
{
}

void
Pointing::Fix(const Vec3& direction)
{
    m_mode = FIXED;
    m_fixed = {direction, Across(direction)};
    m_lastAim = direction;
    m_lastPose = {Unit(direction), Across(Unit(direction))};
}

void
Pointing::Face(const Vec3& point)
{
    m_mode = POINT;
    m_point = point;
}

void
Pointing::Follow(const MobilityModel& target)
{
    m_mode = NODE;
    m_target = WeakMobility(target);
    m_point = ToVec3(target.GetPosition());
}

void
Pointing::Cycle(std::vector<Vec3> axes, Time dwell)
{
    m_mode = CYCLE;
    m_axes = std::move(axes);
    m_start = Simulator::Now();
    m_dwell = dwell;
}

const Vec3&
Pointing::GetDirection() const
{
    return m_fixed.axis;
}

std::optional<Vec3>
Pointing::GetPoint() const
{
    return m_mode == POINT ? std::optional(m_point) : std::nullopt;
}

const MobilityModel*
Pointing::GetTarget() const
{
    return m_mode == NODE ? m_target.Get() : nullptr;
}

void
Pointing::SetHome(const MobilityModel* mobility)
{
    m_home = mobility ? WeakMobility(*mobility) : WeakMobility();
}

std::optional<Vec3>
Pointing::GetHome() const
{
    const MobilityModel* home = m_home.Get();
    return home ? std::optional(ToVec3(home->GetPosition())) : std::nullopt;
}

void
Pointing::SetJitter(double degrees)
{
    m_jitter = degrees;
    if (degrees > 0 && !m_key)
    {
        Seed(-1);
    }
}

double
Pointing::GetJitter() const
{
    return m_jitter;
}

void
Pointing::Seed(int64_t stream)
{
    const auto random =
        CreateObjectWithAttributes<UniformRandomVariable>("Stream", IntegerValue(stream));
    const auto high = static_cast<uint64_t>(random->GetValue(0, 0x1p32));
    m_key = high << 32 | static_cast<uint64_t>(random->GetValue(0, 0x1p32));
}

void
Pointing::Check() const
{
    if (m_antenna.m_sweepAngle != 0 && !m_antenna.m_sweepPeriod.IsStrictlyPositive())
    {
        Fail("SweepPeriod is ", m_antenna.m_sweepPeriod.GetSeconds(), " s; allowed: above 0");
    }
    if (m_jitter > 0 && !m_antenna.m_jitterInterval.IsStrictlyPositive())
    {
        Fail("JitterInterval is ", m_antenna.m_jitterInterval.GetSeconds(), " s; allowed: above 0");
    }
}

Vec3
Pointing::GetAim(const std::optional<Vec3>& position, const StrongestPathFinder& finder) const
{
    if (m_mode == CYCLE)
    {
        const int64_t elapsed = Simulator::Now().GetTimeStep() - m_start.GetTimeStep();
        return m_axes[static_cast<uint64_t>(elapsed / m_dwell.GetTimeStep()) % m_axes.size()];
    }
    if (!position)
    {
        return m_fixed.axis;
    }
    if (const MobilityModel* target = GetTarget())
    {
        m_point = ToVec3(target->GetPosition());
        if (m_antenna.m_strongestPath && finder)
        {
            return finder(*target, m_antenna.m_referenceFrequency);
        }
    }
    return m_point - *position;
}

Pose
Pointing::ApplySweep(const Pose& pose) const
{
    const int64_t period = m_antenna.m_sweepPeriod.GetTimeStep();
    const auto elapsed = static_cast<double>(Simulator::Now().GetTimeStep() % period);
    const double steps = m_antenna.m_sweepSteps;
    const double share =
        steps > 0 ? std::floor(elapsed * steps / period) / steps : elapsed / period;
    return Turn(pose, {0, 0, 1}, share * DegreesToRadians(m_antenna.m_sweepAngle));
}

Pose
Pointing::ApplyJitter(const Pose& pose) const
{
    // Two normal errors make a Rayleigh angle at a uniform bearing.
    const uint64_t draw = Simulator::Now().GetTimeStep() / m_antenna.m_jitterInterval.GetTimeStep();
    const uint64_t key = m_key.value_or(0);
    const double deviations = std::sqrt(-2 * std::log(UniformAt(key, 2 * draw)));
    const double bearing = 2 * PI * UniformAt(key, 2 * draw + 1);
    const Vec3 pivot = std::cos(bearing) * pose.up + std::sin(bearing) * Cross(pose.axis, pose.up);
    return Turn(pose, pivot, deviations * DegreesToRadians(m_jitter));
}

Pose
Pointing::GetPose(const std::optional<Vec3>& position, const StrongestPathFinder& finder) const
{
    Pose pose = m_fixed;
    if (m_mode != FIXED)
    {
        if (const Vec3 aim = GetAim(position, finder); aim != m_lastAim)
        {
            m_lastAim = aim;
            m_lastPose.axis = Unit(aim, m_fixed.axis);
            m_lastPose.up = Across(m_lastPose.axis);
        }
        pose = m_lastPose;
        if (m_mode != CYCLE && position && m_lastAim != Vec3{})
        {
            pose.distance = Length(m_lastAim);
        }
    }
    if (m_antenna.m_sweepAngle != 0)
    {
        pose = ApplySweep(pose);
    }
    return m_jitter > 0 ? ApplyJitter(pose) : pose;
}

} // namespace ns3::thz
