// SPDX-License-Identifier: GPL-2.0-only

#include "antenna/aperture.h"

#include "antenna/array.h"
#include "antenna/gaussian-beam.h"
#include "antenna/pointing.h"
#include "core/message.h"
#include "thz-antenna-model.h"
#include "thz-array-antenna-model.h"
#include "thz-empirical-lens-antenna-model.h"

#include "ns3/isotropic-antenna-model.h"

#include <algorithm>
#include <typeinfo>

namespace ns3::thz
{

namespace
{

/** The empirical law has no far field. Its pattern is reported at this distance, in m. */
constexpr double EMPIRICAL_DISTANCE = 1;

/** @return the gain of a pattern that is not ours, which must be usable */
double
CheckGain(double gain, const AntennaModel& antenna)
{
    if (!(gain >= 0 && std::isfinite(gain)))
    {
        Fail(antenna.GetInstanceTypeId().GetName(),
             " has the linear gain ",
             gain,
             "; allowed: finite, and 0 or more");
    }
    return gain;
}

/** @return a dynamic_cast, which is too slow to repeat for each packet */
const ThzAntennaModel*
AsOurs(const AntennaModel& antenna)
{
    thread_local const std::type_info* lastOfOurs = nullptr;
    if (&typeid(antenna) != lastOfOurs && !dynamic_cast<const ThzAntennaModel*>(&antenna))
    {
        return nullptr;
    }
    lastOfOurs = &typeid(antenna);
    return static_cast<const ThzAntennaModel*>(&antenna);
}

/** @return the antenna, whose law is EMPIRICAL, as what it is */
const ThzEmpiricalLensAntennaModel&
AsEmpirical(const ThzAntennaModel* antenna)
{
    return static_cast<const ThzEmpiricalLensAntennaModel&>(*antenna);
}

} // namespace

Aperture::Aperture(AntennaModel* antenna, const Vec3& position, const StrongestPathFinder& finder)
{
    if (!antenna)
    {
        return;
    }
    if (const auto* ours = AsOurs(*antenna))
    {
        Hold(*ours, position, finder);
    }
    else if (typeid(*antenna) != typeid(IsotropicAntennaModel) ||
             antenna->GetGainDb(Angles(0, 0)) != 0)
    {
        m_stock = antenna;
    }
}

Aperture::Aperture(const ThzAntennaModel& antenna,
                   const std::optional<Vec3>& position,
                   const StrongestPathFinder& finder)
{
    Hold(antenna, position, finder);
}

Aperture::Aperture(const ThzAntennaModel& antenna, const Pose& pose)
    : m_ours(&antenna),
      m_polariser(&antenna),
      m_revision(antenna.Prepare()),
      m_pose(pose)
{
}

void
Aperture::Hold(const ThzAntennaModel& antenna,
               const std::optional<Vec3>& position,
               const StrongestPathFinder& finder)
{
    m_ours = m_polariser = &antenna;
    m_revision = antenna.Prepare();
    if (antenna.m_law != ThzAntennaModel::ISOTROPIC)
    {
        m_pose = antenna.m_aim->GetPose(position, finder);
    }
    if (const Array* array = GetArray(); !array || !array->Focuses())
    {
        m_pose.distance = FAR;
    }
    else if (m_pose.distance == FAR && m_pose.axis != Pose().axis && position)
    {
        WarnOnce("focus without a point",
                 "an array has Focus, but a direction and no point to focus on; aim it with "
                 "AimPoint, PointAt() or Track()");
    }
}

bool
Aperture::operator==(const Aperture& other) const
{
    return m_revision == other.m_revision && m_ours == other.m_ours && m_stock == other.m_stock &&
           m_pose == other.m_pose;
}

bool
Aperture::IsIsotropic() const
{
    return m_ours ? m_ours->m_law == ThzAntennaModel::ISOTROPIC : !m_stock;
}

bool
Aperture::IsStock() const
{
    return m_stock != nullptr;
}

bool
Aperture::IsReciprocal() const
{
    return !m_ours || m_ours->m_law != ThzAntennaModel::EMPIRICAL;
}

bool
Aperture::IsBeam() const
{
    return m_ours && m_ours->m_law == ThzAntennaModel::BEAM;
}

const Vec3&
Aperture::GetAxis() const
{
    return m_pose.axis;
}

const Array*
Aperture::GetArray() const
{
    return m_ours && m_ours->m_law == ThzAntennaModel::ARRAY
               ? static_cast<const ThzArrayAntennaModel*>(m_ours)->m_array.get()
               : nullptr;
}

Aperture
Aperture::GetElement() const
{
    if (!GetArray())
    {
        return *this;
    }
    Aperture element = GetArray()->GetElement();
    if (m_ours->m_polarization != ThzAntennaModel::LINEAR || m_ours->m_tilt != 0)
    {
        element.m_polariser = m_ours;
    }
    return element;
}

const GaussianBeam&
Aperture::GetBeam(const Carrier& carrier) const
{
    return m_ours->m_beams->Get(carrier, [&] {
        m_ours->DoCheckCarrier(carrier);
        return m_ours->DoGetBeam(carrier);
    });
}

double
Aperture::GetGain(const Vec3& direction, double distance, const Carrier& carrier) const
{
    if (!m_ours)
    {
        return m_stock
                   ? CheckGain(FromDb(m_stock->GetGainDb(Angles(ToVector(direction)))), *m_stock)
                   : 1;
    }
    const double cosine = Dot(direction, m_pose.axis);
    switch (m_ours->m_law)
    {
    case ThzAntennaModel::BEAM:
        return GetBeam(carrier).GetGain(cosine, distance);
    case ThzAntennaModel::PATTERN:
        m_ours->DoCheckCarrier(carrier);
        return GetPatternGain(direction, carrier.frequency);
    case ThzAntennaModel::ARRAY:
        return GetArray()->GetElement().GetGain(direction, distance, carrier) *
               GetArray()->GetMeanFactor(m_pose, direction, distance, carrier);
    case ThzAntennaModel::EMPIRICAL: {
        const double length = distance == FAR ? EMPIRICAL_DISTANCE : distance;
        return Square(4 * PI * length) * AsEmpirical(m_ours).GetLaw(cosine, length, nullptr);
    }
    default:
        return 1;
    }
}

Complex
Aperture::GetField(const Vec3& direction, double distance, const Carrier& carrier) const
{
    const double size = std::sqrt(GetElement().GetGain(direction, distance, carrier));
    if (GetArray())
    {
        return size * GetArray()->GetFactor(m_pose, direction, distance, carrier);
    }
    const double along = distance * Dot(direction, m_pose.axis);
    if (!IsBeam() || distance == FAR || !(along > 0))
    {
        return size;
    }
    // In its near field a beam's fronts are no spheres round the antenna
    const Complex q = GetBeamParameter(along, carrier);
    const Complex range = q * std::sqrt(1.0 + (Square(distance) - Square(along)) / (q * q));
    const double lag = GetRayleighRange(carrier) > 0 ? (range - q).real() + along - distance : 0;
    return std::polar(size,
                      -2 * PI * GetBeamShare(direction, distance, carrier) * lag /
                          carrier.wavelength);
}

Complex
Aperture::GetBeamParameter(double distance, const Carrier& carrier) const
{
    const GaussianBeam& beam = GetBeam(carrier);
    return {distance - beam.waistAhead, beam.rayleigh};
}

Complex
Aperture::GetSourceOffset(const Carrier& carrier) const
{
    return IsBeam() ? Complex(GetBeam(carrier).waistAhead, -GetBeam(carrier).rayleigh) : 0;
}

double
Aperture::GetBeamShare(const Vec3& direction, double distance, const Carrier& carrier) const
{
    if (!IsBeam())
    {
        return 0;
    }
    const GaussianBeam& beam = GetBeam(carrier);
    const double cosine = Dot(direction, m_pose.axis);
    return 1 - beam.GetBackground(cosine, distance) / beam.GetGain(cosine, distance);
}

double
Aperture::GetPatternGain(const Vec3& direction, double frequency) const
{
    const Vector local(Dot(direction, m_pose.axis),
                       Dot(direction, Cross(m_pose.up, m_pose.axis)),
                       Dot(direction, m_pose.up));
    return CheckGain(m_ours->DoGetGain(local, frequency), *m_ours);
}

double
Aperture::GetReferenceGain(const Vec3& direction) const
{
    if (IsBeam())
    {
        return m_ours->m_beams->reference.GetFarGain(Dot(direction, m_pose.axis));
    }
    const double frequency = m_ours->m_referenceFrequency;
    if (GetArray())
    {
        return GetElement().GetReferenceGain(direction) *
               std::norm(GetArray()->GetFactor(m_pose, direction, FAR, InVacuum(frequency)));
    }
    return m_ours->m_law == ThzAntennaModel::PATTERN ? GetPatternGain(direction, frequency)
                                                     : GetGain(direction, FAR, InVacuum(frequency));
}

BeamShape
Aperture::GetShape(double distance, const Carrier& carrier) const
{
    if (!m_ours || IsIsotropic())
    {
        return {0, 1};
    }
    if (IsBeam())
    {
        return GetBeam(carrier).GetShape(distance);
    }
    if (const Array* array = GetArray())
    {
        const BeamShape shape = array->GetShape(m_pose, distance, carrier);
        const Aperture& element = array->GetElement();
        return {shape.width,
                shape.floor * std::max(element.GetGain(element.GetAxis(), distance, carrier),
                                       element.GetShape(distance, carrier).floor)};
    }
    if (!IsReciprocal())
    {
        const double length = distance == FAR ? EMPIRICAL_DISTANCE : distance;
        const double width = AsEmpirical(m_ours).m_profileWidth / length;
        return width < 1 ? BeamShape{width, LEAST_GAIN}
                         : BeamShape{0, GetGain(m_pose.axis, length, carrier)};
    }
    const auto [width, floor] = m_ours->DoGetOutline(carrier.frequency);
    return {width, floor};
}

Field
Aperture::GetPolarization(const Vec3& direction) const
{
    if (!m_ours)
    {
        return {Across(direction), {}};
    }
    if (GetArray())
    {
        return GetElement().GetPolarization(direction);
    }
    // Ludwig's third definition: the field on the axis, turned the shortest way to the direction.
    Vec3 upright = m_pose.up;
    if (IsIsotropic())
    {
        upright = Across(direction);
    }
    else if (const Vec3 halfway = m_pose.axis + direction; Dot(halfway, halfway) > 1e-16)
    {
        upright = Mirror(upright, Unit(halfway));
    }
    if (m_polariser->m_polarization != ThzAntennaModel::LINEAR)
    {
        const double part = std::sqrt(0.5);
        const bool isRight = m_polariser->m_polarization == ThzAntennaModel::RIGHT_CIRCULAR;
        return {part * upright, (isRight ? -part : part) * Cross(direction, upright)};
    }
    if (m_polariser->m_tilt == 0)
    {
        return {upright, {}};
    }
    const double tilt = m_polariser->m_tilt * PI / 180;
    return {std::cos(tilt) * upright + std::sin(tilt) * Cross(direction, upright), {}};
}

double
Aperture::GetResolution() const
{
    return m_ours ? GetElement().m_ours->DoGetResolution()
                  : std::numeric_limits<double>::infinity();
}

double
Aperture::GetRipplePeriod() const
{
    // With true time delay the phases across the panel differ by up to twice its width
    const double radius = GetArray() ? GetArray()->GetPanel().GetRadius() : 0;
    return radius > 0 ? LIGHT_SPEED / (4 * radius) : std::numeric_limits<double>::infinity();
}

double
GetCoupling(const Aperture& a, const Aperture& b, const UnfoldedPath& path, const Carrier& carrier)
{
    if (a.IsBeam() && b.IsBeam())
    {
        return GetOverlap(a.GetBeam(carrier), a.GetAxis(), b.GetBeam(carrier), path);
    }
    if (!a.IsReciprocal() || !b.IsReciprocal())
    {
        // The law replaces Friis. Between two such lenses, the worse aimed one sets the offset.
        const double cosineA = Dot(a.GetAxis(), path.fromA);
        const double cosineB = Dot(b.GetAxis(), path.fromB);
        double law = 0;
        if (a.IsReciprocal())
        {
            law = AsEmpirical(b.m_ours).GetLaw(cosineB, path.length, nullptr) *
                  a.GetGain(path.fromA, FAR, carrier);
        }
        else if (b.IsReciprocal())
        {
            law = AsEmpirical(a.m_ours).GetLaw(cosineA, path.length, nullptr) *
                  b.GetGain(path.fromB, FAR, carrier);
        }
        else
        {
            law = AsEmpirical(a.m_ours).GetLaw(std::min(cosineA, cosineB),
                                               path.length,
                                               &AsEmpirical(b.m_ours));
        }
        return std::min(1.0, law * Square(carrier.wavelength));
    }
    const double friis = GetFriisField(path.length, carrier.wavelength);
    const double length = friis < 1 ? path.length : carrier.wavelength / (4 * PI);
    const double gains =
        a.GetGain(path.fromA, length, carrier) * b.GetGain(path.fromB, length, carrier);
    return std::min(1.0, gains * Square(friis));
}

} // namespace ns3::thz
