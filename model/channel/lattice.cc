// SPDX-License-Identifier: GPL-2.0-only

#include "channel/lattice.h"

#include <algorithm>

namespace ns3::thz
{

namespace
{

/** A focus is rounded by its inverse, as an aim across an aperture of 1 m would be. */
Pose
RoundPose(const Pose& pose, double density)
{
    const Vec3 axis = Unit(Round(pose.axis, density));
    const Vec3 up = Round(pose.up, density);
    const double nearness = Round({1 / pose.distance, 0, 0}, density).x;
    return {axis, Unit(up - Dot(up, axis) * axis), nearness > 0 ? 1 / nearness : FAR};
}

} // namespace

void
LatticePoint::Round(const Link& link, const std::vector<double>& density)
{
    m_shifts.resize(density.size());
    m_ends = {link.a, link.b};
    for (const int side : {0, 1})
    {
        End& end = m_ends[side];
        const Vec3 place = thz::Round(end.position, density[Leeway::PLACE + side]);
        m_shifts[Leeway::PLACE + side] = Length(place - end.position);
        end.position = place;
        m_shifts[Leeway::AIM + side] = 0;
        if (const Pose pose = end.aperture.GetPose();
            density[Leeway::AIM + side] < HUGE_VAL && !(pose == Pose()))
        {
            const Pose rounded = RoundPose(pose, density[Leeway::AIM + side]);
            m_shifts[Leeway::AIM + side] =
                Max(Length(rounded.axis - pose.axis), Length(rounded.up - pose.up));
            end.aperture.Turn(rounded);
        }
    }
    m_screens.assign(link.screens.begin(),
                     link.screens.begin() + (density.size() - Leeway::FIRST_SCREEN));
    for (size_t i = 0; i < m_screens.size(); ++i)
    {
        // People stay on their floor, so heights need no coarse lattice
        const double own = density[Leeway::FIRST_SCREEN + i];
        Vec3 foot = thz::Round(m_screens[i].foot, own);
        foot.z = thz::Round(m_screens[i].foot, Max(own, 1000)).z;
        m_shifts[Leeway::FIRST_SCREEN + i] = Length(foot - m_screens[i].foot);
        m_screens[i].foot = foot;
    }
}

bool
LatticePoint::IsExact() const
{
    return std::all_of(m_shifts.begin(), m_shifts.end(), [](double shift) { return shift == 0; });
}

} // namespace ns3::thz
