// SPDX-License-Identifier: GPL-2.0-only

#include "diffuse/guide.h"

#include <algorithm>
#include <cmath>

namespace ns3::thz
{

namespace
{

constexpr uint32_t FIRST_LESSON = 256; //!< rays at each end
constexpr double LEAST_CHANCE = 0.07;  //!< of a cell that has brought nothing

} // namespace

Guide::Guide()
    : m_nextLesson(FIRST_LESSON)
{
    m_chances.fill(1);
}

void
Guide::Learn(uint32_t rays)
{
    if (rays < m_nextLesson)
    {
        return;
    }
    m_nextLesson += m_nextLesson / 2;

    // The rays are few, so a cell also learns from its neighbours. The first draw runs in a circle.
    std::array<double, CELLS> blurred{};
    double sum = 0;
    for (int cell = 0; cell < CELLS; ++cell)
    {
        const int row = cell / SIDE;
        const int column = cell % SIDE;
        for (const int down : {row % SIDE > 0 ? -1 : 0, 0, row % SIDE + 1 < SIDE ? 1 : 0})
        {
            const double* powers = &m_powers[(row + down) * SIDE];
            blurred[cell] += powers[(column + SIDE - 1) % SIDE] + 2 * powers[column] +
                             powers[(column + 1) % SIDE];
        }
        sum += blurred[cell];
    }
    double typical = 1e-300; // of the cells that bring the power
    for (const double power : blurred)
    {
        typical += power * (power / (sum + 1e-300));
    }
    const double least = sum > 0 ? std::max(LEAST_CHANCE, 0.5 * FIRST_LESSON / rays) : 1;
    for (int cell = 0; cell < CELLS; ++cell)
    {
        m_chances[cell] = std::clamp(std::sqrt(blurred[cell] / typical), least, 1.0);
    }
}

} // namespace ns3::thz
