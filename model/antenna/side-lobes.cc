// SPDX-License-Identifier: GPL-2.0-only

#include "antenna/side-lobes.h"

namespace ns3::thz
{

namespace
{

/**
 * The envelope over the lobes' mean. Their tops are at 2, and an interferer may sit on one, so it
 * stays within 1 dB of those, and within 2.5 dB of a wide band's mean.
 */
constexpr double ENVELOPE = 1.7;

/** The first null is about where the beam is down by this much more than it is at the rim, Np. */
constexpr double NULL_DEPTH = 3;

} // namespace

SideLobes
SideLobes::OfRim(double size, Complex fill, double share)
{
    const double p = 2 * fill.real();
    SideLobes lobes;
    lobes.m_level = share * ENVELOPE * 4 * p * std::exp(-p) * Square(size) / PI;
    lobes.m_sizeSquared = Square(size);
    lobes.m_pp = Square(p);
    lobes.m_qq = Square(2 * fill.imag());
    lobes.m_perOnset = 1 / (p + NULL_DEPTH);
    return lobes;
}

SideLobes
SideLobes::OfHorn(double peak)
{
    SideLobes lobes;
    lobes.m_level = peak;
    return lobes;
}

double
SideLobes::GetMeanOfHorn(double sharpness)
{
    const double behind = 1 / (1 + sharpness / 2);
    return behind * (1 + behind * (1 + behind)) / 3;
}

} // namespace ns3::thz
