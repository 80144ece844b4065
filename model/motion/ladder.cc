// SPDX-License-Identifier: GPL-2.0-only

#include "motion/ladder.h"

#include "core/simd.h"

namespace ns3::thz
{

namespace
{

constexpr double FIRST_RUNG = 25; //!< the density of rung 1
constexpr double AIM_ARM = 2; //!< a step of an aim moves a beam as far as one of a place here, m

} // namespace

Ladder::Ladder(const std::array<End, 2>& ends, const Shifts& shifts, const Density& density)
    : m_density(density)
{
    m_rungs[0].ends = ends;
    m_rungs[0].shifts = shifts;
}

void
Ladder::MoveTo(const Link& link, Rounder& rounder)
{
    ++m_now;
    m_link = &link;
    m_rounder = &rounder;
}

const Rung&
Ladder::Update(int index)
{
    Rung& rung = m_rungs[index];
    const double own = index + 1 == RUNGS ? HUGE_VAL : FIRST_RUNG * (1 << 2 * (index - 1));
    std::array<End, 2> ends;
    const Shifts shifts = m_rounder->Round(
        *m_link,
        {{Max(own, m_density.place[0]), Max(own, m_density.place[1])},
         {Max(AIM_ARM * own, m_density.aim[0]), Max(AIM_ARM * own, m_density.aim[1])}},
        ends);
    const auto isSame = [&](int side) {
        return ends[side].position == rung.ends[side].position &&
               ends[side].aperture.GetPose() == rung.ends[side].aperture.GetPose();
    };
    const std::vector<Screen>& screens = m_link->screens;
    if (rung.updated == 0 || !isSame(0) || !isSame(1) || shifts.place != rung.shifts.place ||
        shifts.aim != rung.shifts.aim || screens.size() != rung.screens.size())
    {
        rung.ends = ends;
        rung.shifts = shifts;
        rung.moved = rung.endsMoved = m_now;
        rung.screenShift = GetShift(own);
        rung.screens.resize(screens.size());
        rung.screensMoved.resize(screens.size());
    }
    for (size_t i = 0; i < screens.size(); ++i)
    {
        if (const Screen screen = Round(screens[i], own); !(screen == rung.screens[i]))
        {
            rung.screens[i] = screen;
            rung.moved = rung.screensMoved[i] = m_now;
        }
    }
    rung.updated = m_now;
    return rung;
}

size_t
Ladder::GetBytes() const
{
    size_t screens = 0;
    for (const Rung& rung : m_rungs)
    {
        screens += rung.screens.capacity();
    }
    return screens * (sizeof(Screen) + sizeof(uint64_t));
}

} // namespace ns3::thz
