// SPDX-License-Identifier: GPL-2.0-only

#ifndef THZ_TEST_ANTENNA_ANTENNA_FIXTURE_H
#define THZ_TEST_ANTENNA_ANTENNA_FIXTURE_H

#include "antenna/aperture.h"
#include "core/message.h"
#include "test/test-case.h"

#include "ns3/constant-position-mobility-model.h"
#include "ns3/thz-antenna-model.h"
#include "ns3/thz-command-line.h"
#include "ns3/thz-medium.h"

namespace ns3::thz
{

/** @return ns3::Thz<kind>AntennaModel, with attributes as a user writes them */
template <typename... Parts>
Ptr<ThzAntennaModel>
MakeAntenna(const std::string& kind, const Parts&... attributes)
{
    return ThzCommandLine::Create<ThzAntennaModel>(
        "antenna",
        Text("ns3::Thz", kind, "AntennaModel[", attributes..., "]"));
}

/** @return ns3::Thz<kind>Medium, likewise */
template <typename... Parts>
Ptr<ThzMedium>
MakeMedium(const std::string& kind, const Parts&... attributes)
{
    return ThzCommandLine::Create<ThzMedium>("medium",
                                             Text("ns3::Thz", kind, "Medium[", attributes..., "]"));
}

/** @return a mobility model that stands at a position */
inline Ptr<MobilityModel>
StandingAt(const Vector& position)
{
    auto mobility = CreateObject<ConstantPositionMobilityModel>();
    mobility->SetPosition(position);
    return mobility;
}

/** @return the horizontal unit vector at an angle from x, in degrees */
inline Vector
Bearing(double degrees)
{
    return {std::cos(degrees * PI / 180), std::sin(degrees * PI / 180), 0};
}

/** @return received over sent power in dB, from the origin to a place in vacuum */
inline double
GetCouplingDb(Ptr<AntennaModel> from, Ptr<AntennaModel> to, const Vec3& place, double frequency)
{
    const Aperture a(PeekPointer(from), {}, {});
    const Aperture b(PeekPointer(to), place, {});
    const UnfoldedPath path{Unit(place), -Unit(place), b.GetAxis(), Length(place)};
    return ToDb(GetCoupling(a, b, path, InVacuum(frequency)));
}

/** @return Friis's formula between isotropic ends, in dB */
inline double
GetFriisDb(double distance, double frequency)
{
    return 20 * std::log10(LIGHT_SPEED / (4 * PI * distance * frequency));
}

/** @return the mean over the sphere of a pattern that is round about x; 1 if it is lossless */
inline double
GetMeanGain(const ThzAntennaModel& antenna, double frequency, double distance = FAR)
{
    constexpr int STEPS = 4000;
    double sum = 0;
    for (int i = 0; i < STEPS; ++i)
    {
        // The angle is pi t^2, which crowds the steps towards the axis.
        const double t = (i + 0.5) / STEPS;
        const double gain = FromDb(antenna.GetGainDb(Bearing(180 * t * t), frequency, distance));
        sum += gain * std::sin(PI * t * t) * PI * t / STEPS;
    }
    return sum;
}

} // namespace ns3::thz

#endif // THZ_TEST_ANTENNA_ANTENNA_FIXTURE_H
