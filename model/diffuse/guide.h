// SPDX-License-Identifier: GPL-2.0-only

#ifndef THZ_DIFFUSE_GUIDE_H
#define THZ_DIFFUSE_GUIDE_H

#include <array>
#include <cstdint>

namespace ns3::thz
{

/**
 * Learns in which directions the rays of a link's ends bring power, so that most of the others can
 * be left out. Leaving rays out, unlike steering them, keeps the rest as they were: the result
 * stays smooth as the ends move.
 */
class Guide
{
  public:
    Guide();

    /** @return the cell of an end's directions @param draws two, as for Launcher::Draw() */
    static uint32_t GetCell(int side, const double* draws)
    {
        return (side * SIDE + static_cast<int>(SIDE * draws[1])) * SIDE +
               static_cast<int>(SIDE * draws[0]);
    }

    /** @return the share of a cell's rays to follow */
    double GetChance(uint32_t cell) const
    {
        return m_chances[cell];
    }

    /** Note power that a cell's ray has brought. */
    void Credit(uint32_t cell, double power)
    {
        m_powers[cell] += power;
    }

    /** Now and then, revise the chances. @param rays the number drawn so far at each end */
    void Learn(uint32_t rays);

  private:
    static constexpr int SIDE = 16;               //!< cells along each draw
    static constexpr int CELLS = 2 * SIDE * SIDE; //!< of both ends

    std::array<double, CELLS> m_powers{}; //!< see Credit()
    std::array<double, CELLS> m_chances;  //!< see GetChance()
    uint32_t m_nextLesson;                //!< the number of rays at which to revise them
};

} // namespace ns3::thz

#endif // THZ_DIFFUSE_GUIDE_H
