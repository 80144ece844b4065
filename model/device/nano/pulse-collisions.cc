// SPDX-License-Identifier: GPL-2.0-only

#include "device/nano/pulse-collisions.h"

#include <algorithm>

namespace ns3::thz
{

namespace
{

/** @return how far a number is from the nearest whole one */
double
GetFraction(double x)
{
    const double fraction = std::abs(x - static_cast<double>(static_cast<int64_t>(x)));
    return std::min(fraction, 1 - fraction);
}

} // namespace

Collisions::Collisions(const PulseChannel& channel,
                       const PulseTrain& wanted,
                       const PulseResponse& bound)
    : m_wanted(wanted)
{
    const double bitsPerTick = 1 / (Seconds(1).GetDouble() * wanted.symbol);
    const double bits = wanted.frame.GetBits();
    for (const auto& other : channel.GetTrains())
    {
        // At any receiver, the times of flight differ by no more than that between the senders.
        const Vec3 position = ToVec3(other->position);
        const double slack =
            Length(position - ToVec3(wanted.position)) * bound.slowness / wanted.symbol;
        const double first = (other->start - wanted.start).GetTimeStep() * bitsPerTick;
        const double last = first + other->frame.GetBits() * other->symbol / wanted.symbol;
        const double offset = other->phase - wanted.phase;
        const bool mayMeet = other->symbol != wanted.symbol ||
                             GetFraction(offset) < slack + bound.width / wanted.symbol;
        if (other.get() != &wanted && first - slack < bits && last + slack > 0 && mayMeet)
        {
            m_rivals.push_back({position, first, last, offset, other});
        }
    }
    std::stable_sort(m_rivals.begin(), m_rivals.end(), [](const Rival& a, const Rival& b) {
        return std::abs(a.first) < std::abs(b.first);
    });
}

std::vector<Collider>
Collisions::Find(const Vector& place, const PulseResponse& response) const
{
    const Vec3 here = ToVec3(place);
    const double distance = Length(ToVec3(m_wanted.position) - here);
    const double bitsPerMetre = response.slowness / m_wanted.symbol;
    const double window = response.width / m_wanted.symbol;
    const double bits = m_wanted.frame.GetBits();
    std::vector<Collider> colliders;
    for (const Rival& rival : m_rivals)
    {
        const double later = (Length(rival.position - here) - distance) * bitsPerMetre;
        const PulseTrain& other = *rival.train;
        const bool isLocked = other.symbol == m_wanted.symbol;
        const double met = std::min(rival.last + later, bits) - std::max(rival.first + later, 0.0);
        if (met <= 0 || (isLocked && GetFraction(rival.offset + later) >= window))
        {
            continue;
        }
        const double snr = other.energy * other.links->Get(other.position, place).snr;
        const double share = isLocked ? 1 : std::min(1.0, 2 * response.width / other.symbol);
        colliders.push_back(
            {rival.first + later, rival.last + later, std::sqrt(snr), CODE_WEIGHT * share});
        // From half the amplitude on, an eighth of those bits fail, so the rest cannot matter.
        if (share * met > 150 && 4 * snr > m_wanted.energy * response.snr)
        {
            break;
        }
    }
    return colliders;
}

} // namespace ns3::thz
