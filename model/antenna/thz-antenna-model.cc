// SPDX-License-Identifier: GPL-2.0-only

#include "thz-antenna-model.h"

#include "antenna/aperture.h"
#include "antenna/gaussian-beam.h"
#include "antenna/pointing.h"
#include "core/compat.h"
#include "core/message.h"

#include "ns3/boolean.h"
#include "ns3/double.h"
#include "ns3/integer.h"
#include "ns3/mobility-model.h"
#include "ns3/node-list.h"
#include "ns3/node.h"
#include "ns3/string.h"
#include "ns3/uinteger.h"

#include <algorithm>
#include <iomanip>

namespace ns3
{

using namespace thz;

NS_OBJECT_ENSURE_REGISTERED(ThzAntennaModel);
NS_OBJECT_ENSURE_REGISTERED(ThzIsotropicAntennaModel);

namespace
{

/** @return the direction at length 1; throws if it has none */
Vec3
ToDirection(const Vector& v)
{
    const double length = std::hypot(v.x, v.y, v.z);
    if (!(length > 0 && std::isfinite(length)))
    {
        Fail("an antenna's direction is ", v, "; allowed: a finite vector that is not zero");
    }
    return {v.x / length, v.y / length, v.z / length};
}

/** @return a linear gain in dBi, kept finite */
double
ToFiniteDb(double gain)
{
    return gain > LEAST_GAIN ? ToDb(gain) : -200;
}

} // namespace

TypeId
ThzAntennaModel::GetTypeId()
{
    using Self = ThzAntennaModel;
    static TypeId tid =
        TypeId("ns3::ThzAntennaModel")
            .SetParent<AntennaModel>()
            .SetGroupName("Terahertz")
            .AddAttribute("Direction",
                          "The axis, as x:y:z in the scene's coordinates.",
                          VectorValue(Vector(1, 0, 0)),
                          MakeVectorAccessor(&Self::SetDirection, &Self::GetDirection),
                          MakeVectorChecker())
            .AddAttribute("AimPoint",
                          "A point to face, as x:y:z in m, or empty. It overrides Direction.",
                          StringValue(""),
                          MakeStringAccessor(&Self::SetAimPoint, &Self::GetAimPoint),
                          MakeStringChecker())
            .AddAttribute("TrackedNode",
                          "The id of a node to face, or -1. It overrides AimPoint.",
                          IntegerValue(-1),
                          MakeIntegerAccessor(&Self::SetTrackedNode, &Self::GetTrackedNode),
                          MakeIntegerChecker<int64_t>(-1))
            .AddAttribute("StrongestPath",
                          "Face the tracked node along the strongest path, not the straight line.",
                          BooleanValue(false),
                          MakeBooleanAccessor(&Self::m_strongestPath),
                          MakeBooleanChecker())
            .AddAttribute("Polarization",
                          "The field sent. Hands are in IEEE's sense.",
                          EnumValue(LINEAR),
                          ThzWatch(EnumAccessor<Polarization>(&Self::m_polarization)),
                          MakeEnumChecker(LINEAR,
                                          "Linear",
                                          RIGHT_CIRCULAR,
                                          "RightCircular",
                                          LEFT_CIRCULAR,
                                          "LeftCircular"))
            .AddAttribute("Tilt",
                          "A linear field's angle from upright in degrees, clockwise as seen from "
                          "behind the antenna. 90 is horizontal.",
                          DoubleValue(0),
                          ThzWatch(MakeDoubleAccessor(&Self::m_tilt)),
                          MakeThzRangeChecker("Tilt", -360, 360, "degrees"))
            .AddAttribute("ReferenceFrequency",
                          "The frequency in Hz at which a gain or an angle is stated, the "
                          "strongest path is chosen, and ns-3's own models see the antenna.",
                          DoubleValue(300e9),
                          ThzWatch(MakeDoubleAccessor(&Self::m_referenceFrequency)),
                          MakeThzRangeChecker("ReferenceFrequency", 1e9, 1e14, "Hz"))
            .AddAttribute("SweepAngle",
                          "The angle in degrees through which the axis turns about the vertical "
                          "in each SweepPeriod, anticlockwise from above. 0 is no sweep.",
                          DoubleValue(0),
                          ThzWatch(MakeDoubleAccessor(&Self::m_sweepAngle)),
                          MakeThzRangeChecker("SweepAngle", -360, 360, "degrees"))
            .AddAttribute("SweepSteps",
                          "The number of stops in a sweep. 0 turns smoothly.",
                          UintegerValue(0),
                          ThzWatch(MakeUintegerAccessor(&Self::m_sweepSteps)),
                          MakeUintegerChecker<uint32_t>())
            .AddAttribute("SweepPeriod",
                          "The time that one sweep takes.",
                          TimeValue(MilliSeconds(10)),
                          ThzWatch(MakeTimeAccessor(&Self::m_sweepPeriod)),
                          MakeTimeChecker())
            .AddAttribute("Jitter",
                          "The standard deviation in degrees of the pointing error, in each of "
                          "the two directions across the axis.",
                          DoubleValue(0),
                          ThzWatch(MakeDoubleAccessor(&Self::SetJitter, &Self::GetJitter)),
                          MakeThzRangeChecker("Jitter", 0, 45, "degrees"))
            .AddAttribute("JitterInterval",
                          "The time for which each pointing error holds.",
                          TimeValue(MilliSeconds(1)),
                          ThzWatch(MakeTimeAccessor(&Self::m_jitterInterval)),
                          MakeTimeChecker());
    return tid;
}

ThzAntennaModel::ThzAntennaModel()
    : ThzAntennaModel(PATTERN)
{
}

ThzAntennaModel::ThzAntennaModel(Law law)
    : m_law(law),
      m_aim(std::make_unique<Pointing>(*this)),
      m_beams(law == BEAM ? std::make_unique<BeamCache>() : nullptr)
{
}

ThzAntennaModel::~ThzAntennaModel() = default;

void
ThzAntennaModel::SetDirection(Vector direction)
{
    m_aim->Fix(ToDirection(direction));
}

Vector
ThzAntennaModel::GetDirection() const
{
    return ToVector(m_aim->GetDirection());
}

void
ThzAntennaModel::PointAt(const Vector& position)
{
    if (!std::isfinite(position.GetLength()))
    {
        Fail("an antenna's aim point is ", position, "; allowed: a finite position");
    }
    m_aim->Face(ToVec3(position));
}

void
ThzAntennaModel::SetAimPoint(std::string text)
{
    if (text.empty())
    {
        if (m_aim->GetPoint())
        {
            m_aim->Fix(m_aim->GetDirection());
        }
        return;
    }
    std::istringstream stream(text);
    stream.imbue(std::locale::classic());
    Vector point;
    char extra = 0;
    if (!(stream >> point) || stream >> extra)
    {
        Fail("AimPoint is '", text, "'; allowed: x:y:z in m, or empty");
    }
    PointAt(point);
}

std::string
ThzAntennaModel::GetAimPoint() const
{
    const auto point = m_aim->GetPoint();
    return point ? Text(std::setprecision(17), ToVector(*point)) : "";
}

void
ThzAntennaModel::Track(Ptr<const MobilityModel> target)
{
    if (!target)
    {
        Fail("an antenna cannot track a null mobility model; install mobility on the node first");
    }
    m_aim->Follow(*target);
    m_strongestPath = false;
}

void
ThzAntennaModel::TrackStrongestPath(Ptr<const MobilityModel> target)
{
    Track(target);
    m_strongestPath = true;
}

void
ThzAntennaModel::SetTrackedNode(int64_t id)
{
    if (id < 0)
    {
        if (m_aim->GetTarget())
        {
            m_aim->Fix(m_aim->GetDirection());
        }
        return;
    }
    const auto mobility = id < NodeList::GetNNodes()
                              ? NodeList::GetNode(id)->GetObject<MobilityModel>()
                              : Ptr<MobilityModel>();
    if (!mobility)
    {
        Fail("TrackedNode is ", id, "; allowed: the id of a node that has a mobility model, or -1");
    }
    m_aim->Follow(*mobility);
}

int64_t
ThzAntennaModel::GetTrackedNode() const
{
    const MobilityModel* target = m_aim->GetTarget();
    const auto node = target ? target->GetObject<Node>() : Ptr<Node>();
    return node ? static_cast<int64_t>(node->GetId()) : -1;
}

void
ThzAntennaModel::Sweep(const std::vector<Vector>& directions, Time dwell)
{
    if (directions.empty() || !dwell.IsStrictlyPositive())
    {
        Fail("a sweep needs at least one direction and a dwell time above 0");
    }
    std::vector<Vec3> axes(directions.size());
    std::transform(directions.begin(), directions.end(), axes.begin(), ToDirection);
    m_aim->Cycle(std::move(axes), dwell);
}

void
ThzAntennaModel::SetMobility(Ptr<const MobilityModel> mobility)
{
    m_aim->SetHome(PeekPointer(mobility));
}

void
ThzAntennaModel::SetJitter(double degrees)
{
    m_aim->SetJitter(degrees);
}

double
ThzAntennaModel::GetJitter() const
{
    return m_aim->GetJitter();
}

int64_t
ThzAntennaModel::AssignStreams(int64_t stream)
{
    m_aim->Seed(stream);
    return 1;
}

Vector
ThzAntennaModel::GetAxis(const Vector& position) const
{
    Prepare();
    return ToVector(m_aim->GetPose(ToVec3(position), {}).axis);
}

double
ThzAntennaModel::GetGainDb(Angles angles)
{
    if (m_law == ISOTROPIC)
    {
        return 0;
    }
    const Aperture aperture(*this, m_aim->GetHome(), {});
    const double azimuth = angles.GetAzimuth();
    const double inclination = angles.GetInclination();
    const double across = std::sin(inclination);
    // Two ends at one place have no angles.
    const Vec3 direction =
        std::isnan(azimuth + inclination)
            ? aperture.GetAxis()
            : Vec3{across * std::cos(azimuth), across * std::sin(azimuth), std::cos(inclination)};
    return ToFiniteDb(aperture.GetReferenceGain(direction));
}

double
ThzAntennaModel::GetGainDb(const Vector& direction, double frequency, double distance) const
{
    if (!(frequency > 0 && std::isfinite(frequency)))
    {
        Fail("an antenna's frequency is ", frequency, " Hz; allowed: positive and finite");
    }
    if (!(distance >= 0))
    {
        Fail("the distance from an antenna is ", distance, " m; allowed: 0 or more");
    }
    const Aperture aperture(*this, m_aim->GetHome(), {});
    return ToFiniteDb(
        std::norm(aperture.GetField(ToDirection(direction), distance, InVacuum(frequency))));
}

double
ThzAntennaModel::GetReferenceFrequency() const
{
    return m_referenceFrequency;
}

uint64_t
ThzAntennaModel::Prepare() const
{
    const uint64_t revision = GetRevision();
    if (revision != m_prepared)
    {
        m_aim->Check();
        const_cast<ThzAntennaModel*>(this)->DoPrepare();
        if (m_beams)
        {
            *m_beams = {};
            m_beams->reference = DoGetBeam(InVacuum(m_referenceFrequency));
        }
        m_prepared = revision;
    }
    return revision;
}

double
ThzAntennaModel::DoGetGain(const Vector&, double) const
{
    return 1;
}

std::pair<double, double>
ThzAntennaModel::DoGetOutline(double) const
{
    return {0, 0};
}

double
ThzAntennaModel::DoGetResolution() const
{
    return std::numeric_limits<double>::infinity();
}

void
ThzAntennaModel::DoPrepare()
{
}

GaussianBeam
ThzAntennaModel::DoGetBeam(const Carrier& carrier) const
{
    return {carrier.wavelength, 0, 0, 0, 1};
}

void
ThzAntennaModel::DoCheckCarrier(const Carrier&) const
{
}

TypeId
ThzIsotropicAntennaModel::GetTypeId()
{
    static TypeId tid = TypeId("ns3::ThzIsotropicAntennaModel")
                            .SetParent<ThzAntennaModel>()
                            .SetGroupName("Terahertz")
                            .AddConstructor<ThzIsotropicAntennaModel>();
    return tid;
}

ThzIsotropicAntennaModel::ThzIsotropicAntennaModel()
    : ThzAntennaModel(ISOTROPIC)
{
}

} // namespace ns3
