// SPDX-License-Identifier: GPL-2.0-only

#ifndef THZ_MOTION_LADDER_H
#define THZ_MOTION_LADDER_H

#include "motion/lattice.h"

namespace ns3::thz
{

/** A link on one lattice, and when each of its parts last went to another point of it. */
struct Rung
{
    std::array<End, 2> ends;            //!< rounded
    Shifts shifts;                      //!< of the true ones
    uint64_t endsMoved{0};              //!< by the Ladder's clock
    std::vector<Screen> screens;        //!< the blockers, rounded
    double screenShift{0};              //!< of the true ones, m
    std::vector<uint64_t> screensMoved; //!< for each of them
    uint64_t moved{0};                  //!< the latest of all those times
    uint64_t updated{0};                //!< when it was last looked at
};

/**
 * A link on ever finer lattices. Rung 0 is where its paths were searched, and has no blockers.
 * Rung 1 adds them, each further one is four times as fine, and the last is the true link.
 */
class Ladder
{
  public:
    static constexpr int RUNGS = 8; //!< how many

    /** Start from rung 0: the ends on a lattice of some density. */
    Ladder(const std::array<End, 2>& ends, const Shifts& shifts, const Density& density);

    /** Advance the clock, to a link whose ends still round to rung 0. Both must stay valid. */
    void MoveTo(const Link& link, Rounder& rounder);

    /** @return a rung as it is now */
    const Rung& operator[](int index)
    {
        return m_rungs[index].updated == m_now || index == 0 ? m_rungs[index] : Update(index);
    }

    /** @return the time of the last MoveTo() */
    uint64_t GetNow() const
    {
        return m_now;
    }

    /** @return the memory that this holds beside itself */
    size_t GetBytes() const;

  private:
    /** Round the link to a rung's lattice. */
    const Rung& Update(int index);

    Density m_density;               //!< of rung 0
    std::array<Rung, RUNGS> m_rungs; //!< each is rounded only when it is asked for
    uint64_t m_now{1};               //!< the clock
    const Link* m_link{nullptr};     //!< see MoveTo()
    Rounder* m_rounder{nullptr};     //!< likewise
};

} // namespace ns3::thz

#endif // THZ_MOTION_LADDER_H
