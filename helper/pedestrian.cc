// SPDX-License-Identifier: GPL-2.0-only

#include "helper/pedestrian.h"

#include "core/math.h"
#include "core/message.h"

#include "ns3/double.h"
#include "ns3/log.h"
#include "ns3/pointer.h"
#include "ns3/simulator.h"
#include "ns3/string.h"

#include <algorithm>

namespace ns3::thz
{

NS_LOG_COMPONENT_DEFINE("ThzWalker");
NS_OBJECT_ENSURE_REGISTERED(Pedestrian);

namespace
{

constexpr double FOOTING = 0.05;      //!< the feet stay this near to the floor, m
constexpr double STRIDE = 0.25;       //!< the floor is felt this often, m
constexpr double ELBOW_ROOM = 0.05;   //!< kept free round the body and the device, m
constexpr double FARTHEST = 20;       //!< a waypoint is no farther along x or y, m
constexpr double NEAREST = 0.1;       //!< nor nearer, m
constexpr double SHRINK = 0.97;       //!< of the search for a waypoint, after each miss
constexpr double TURN_RATE = PI;      //!< rad/s
constexpr double TURN_STEP = PI / 12; //!< the device's arc is made of chords of this angle
constexpr int MAX_PLACINGS = 20'000;  //!< of a first place

double
Draw(RandomVariableStream& variable, const char* name)
{
    const double value = variable.GetValue();
    if (!(value >= 0 && value <= 1e6))
    {
        Fail("a walker's ", name, " drew ", value, "; allowed: 0 to 1e6");
    }
    return value;
}

} // namespace

Floor::Floor(Ptr<ThzScene> scene, const Rectangle& area, std::optional<double> z)
    : scene(scene),
      area(area),
      ground(scene, area),
      level(z || ground.IsSloped() ? z : ground.GetLowestFloor().value_or(0))
{
    // A scene of walls and furniture alone stands on z = 0, however high its lowest top is.
    const double bottom = scene->GetBounds().zMin;
    const double lowest = ground.GetLowestFloor().value_or(HUGE_VAL);
    if (!z && level && lowest > bottom + 0.5)
    {
        level = bottom;
    }
    endless = level && lowest > *level + FOOTING;
}

std::optional<Vector>
Floor::GetFeet(double x, double y) const
{
    if (endless)
    {
        return Vector(x, y, level.value_or(0));
    }
    const auto z =
        level ? ground.GetFaceBelow({x, y, *level + Ground::ANKLE}) : ground.GetTerrain(x, y);
    if (!z || std::abs(*z - level.value_or(*z)) > FOOTING)
    {
        return std::nullopt;
    }
    return Vector(x, y, *z);
}

bool
Floor::Joins(const Vector& from, const Vector& to) const
{
    const int strides = std::ceil(CalculateDistance(from, to) / STRIDE);
    for (int i = 1; i < strides; ++i)
    {
        const Vec3 point = ToVec3(from) + double(i) / strides * (ToVec3(to) - ToVec3(from));
        const auto feet = GetFeet(point.x, point.y);
        if (!feet || std::abs(feet->z - point.z) > FOOTING)
        {
            return false;
        }
    }
    return true;
}

TypeId
Pedestrian::GetTypeId()
{
    static TypeId tid =
        TypeId("ns3::ThzWalker")
            .SetParent<Object>()
            .SetGroupName("Terahertz")
            .AddConstructor<Pedestrian>()
            .AddAttribute("Speed",
                          "Gives the speed of each leg, in m/s. At 0 the person stands for good.",
                          StringValue("ns3::UniformRandomVariable[Min=0.8|Max=1.4]"),
                          MakePointerAccessor(&Pedestrian::m_speed),
                          MakePointerChecker<RandomVariableStream>())
            .AddAttribute("Pause",
                          "Gives the time spent at each waypoint, in s.",
                          StringValue("ns3::ConstantRandomVariable[Constant=0]"),
                          MakePointerAccessor(&Pedestrian::m_pause),
                          MakePointerChecker<RandomVariableStream>())
            .AddAttribute("DeviceHeight",
                          "Of a carried device above the feet, in m.",
                          DoubleValue(1.2),
                          MakeDoubleAccessor(&Pedestrian::m_deviceHeight),
                          MakeThzRangeChecker("DeviceHeight", Ground::ANKLE, 10, "m"))
            .AddAttribute("DeviceDistance",
                          "Of a carried device in front of the body's axis, in m.",
                          DoubleValue(0.3),
                          MakeDoubleAccessor(&Pedestrian::m_deviceDistance),
                          MakeThzRangeChecker("DeviceDistance", 0, 10, "m"));
    return tid;
}

Pedestrian::Pedestrian()
    : m_random(CreateObject<UniformRandomVariable>()),
      m_feet(CreateObject<ConstantVelocityMobilityModel>())
{
}

void
Pedestrian::Install(Ptr<Node> node,
                    Ptr<ThzBlocker> blocker,
                    std::shared_ptr<const Floor> floor,
                    bool carried)
{
    DoubleValue width;
    DoubleValue height;
    blocker->GetAttribute("Width", width);
    blocker->GetAttribute("Height", height);
    if (carried && m_deviceDistance <= width.Get() / 2 && m_deviceHeight <= height.Get())
    {
        Fail("DeviceDistance is ",
             m_deviceDistance,
             " m, which is inside the body; allowed: more than half its Width, ",
             width.Get() / 2,
             " m");
    }
    m_radius = std::max(width.Get() / 2, carried ? m_deviceDistance : 0) + ELBOW_ROOM;
    m_height = std::max(height.Get(), carried ? m_deviceHeight : 0);
    m_floor = std::move(floor);
    m_device = carried ? CreateObject<ConstantVelocityMobilityModel>() : nullptr;
    Place();

    blocker->SetAttribute("Mobility", PointerValue(m_feet));
    m_floor->scene->AddBlocker(blocker);
    m_blocker = blocker;
    const Ptr<MobilityModel> feet = m_feet;
    node->AggregateObject(carried ? Ptr<MobilityModel>(m_device) : feet);
    node->AggregateObject(blocker);
    node->AggregateObject(this);
}

int64_t
Pedestrian::AssignStreams(int64_t stream)
{
    m_random->SetStream(stream);
    m_speed->SetStream(stream + 1);
    m_pause->SetStream(stream + 2);
    if (Simulator::Now() == m_placed)
    {
        Place();
    }
    return 3;
}

void
Pedestrian::DoDispose()
{
    try
    {
        if (m_blocker)
        {
            m_floor->scene->RemoveBlocker(m_blocker); // the scene may serve another simulation
        }
    }
    catch (const ThzError& error)
    {
        NS_LOG_LOGIC("the script has removed the body: " << error.what());
    }
    if (m_event.PeekEventImpl())
    {
        m_event.PeekEventImpl()->Cancel(); // the simulator may be gone
    }
    m_floor = nullptr;
    m_blocker = nullptr;
    m_feet = nullptr;
    m_device = nullptr;
    Object::DoDispose();
}

void
Pedestrian::Place()
{
    m_event.Cancel();
    m_placed = Simulator::Now();
    const Rectangle& area = m_floor->area;
    for (int i = 0; i < MAX_PLACINGS; ++i)
    {
        const double x = m_random->GetValue(area.xMin, area.xMax);
        const auto feet = m_floor->GetFeet(x, m_random->GetValue(area.yMin, area.yMax));
        if (feet && m_floor->ground.IsClear(*feet, *feet, m_radius, m_height) &&
            !m_floor->ground.IsSolid(*feet + Vector(0, 0, m_height / 2)))
        {
            m_feet->SetPosition(*feet);
            const bool free = DrawWaypoint();
            m_heading = m_bearing;
            if (m_device)
            {
                m_device->SetPosition(*feet + GetDeviceOffset());
            }
            free ? Walk() : Rest();
            return;
        }
    }
    Fail("there is no room for a person ",
         m_height,
         " m tall on the ",
         m_floor->level ? Text("floor at z = ", *m_floor->level) : "terrain",
         "; see ThzCrowdHelper's SetArea and SetFloor");
}

bool
Pedestrian::DrawWaypoint()
{
    const Vector from = m_feet->GetPosition();
    const Rectangle& area = m_floor->area;
    for (double reach = FARTHEST; reach > NEAREST; reach *= SHRINK)
    {
        const double x = m_random->GetValue(std::max(area.xMin, from.x - reach),
                                            std::min(area.xMax, from.x + reach));
        const double y = m_random->GetValue(std::max(area.yMin, from.y - reach),
                                            std::min(area.yMax, from.y + reach));
        const auto to = m_floor->GetFeet(x, y);
        if (to && m_floor->ground.IsClear(from, *to, m_radius, m_height) &&
            m_floor->Joins(from, *to))
        {
            NS_LOG_INFO("from " << from << " to " << *to);
            m_waypoint = *to;
            m_bearing = std::atan2(y - from.y, x - from.x);
            return true;
        }
    }
    NS_LOG_INFO("no way out from " << from);
    return false;
}

Vector
Pedestrian::GetDeviceOffset() const
{
    return {m_deviceDistance * std::cos(m_heading),
            m_deviceDistance * std::sin(m_heading),
            m_deviceHeight};
}

void
Pedestrian::Move(const Vector& feet, double seconds, void (Pedestrian::*next)())
{
    const Time duration = std::max(Seconds(seconds), MicroSeconds(1));
    const auto steer = [&](ConstantVelocityMobilityModel& model, const Vector& goal) {
        const Vec3 way = ToVec3(goal) - ToVec3(model.GetPosition());
        model.SetVelocity(Length(way) > 1e-9 ? ToVector(1 / duration.GetSeconds() * way)
                                             : Vector());
    };
    steer(*m_feet, feet);
    if (m_device)
    {
        steer(*m_device, feet + GetDeviceOffset());
    }
    if (next)
    {
        m_event = Simulator::Schedule(duration, next, this);
    }
}

void
Pedestrian::Turn()
{
    const double angle = std::remainder(m_bearing - m_heading, 2 * PI);
    if (!m_device || std::abs(angle) < 1e-9)
    {
        Walk();
        return;
    }
    const double step = std::clamp(angle, -TURN_STEP, TURN_STEP);
    m_heading += step;
    Move(m_feet->GetPosition(), std::abs(step) / TURN_RATE, &Pedestrian::Turn);
}

void
Pedestrian::Walk()
{
    const double speed = Draw(*m_speed, "Speed");
    const Vector from = m_feet->GetPosition();
    if (speed < 1e-4) // slower walks would outlast ns-3's clock
    {
        Move(from, 1, nullptr);
        return;
    }
    Move(m_waypoint, CalculateDistance(from, m_waypoint) / speed, &Pedestrian::Rest);
}

void
Pedestrian::Rest()
{
    const double pause = Draw(*m_pause, "Pause");
    pause > 0 ? Move(m_feet->GetPosition(), pause, &Pedestrian::Leave) : Leave();
}

void
Pedestrian::Leave()
{
    DrawWaypoint() ? Turn() : Move(m_feet->GetPosition(), 1, &Pedestrian::Leave);
}

} // namespace ns3::thz
