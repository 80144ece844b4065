// SPDX-License-Identifier: GPL-2.0-only

#ifndef THZ_ANTENNA_STOCK_ANTENNA_H
#define THZ_ANTENNA_STOCK_ANTENNA_H

#include "core/math.h"

#include "ns3/antenna-model.h"

#include <vector>

namespace ns3::thz
{

/** Tells whether an antenna that is not ours, and so gives no notice of changes, has changed. */
class StockAntennaState
{
  public:
    /**
     * @param antenna the antenna as it is now
     * @param directions where its gain matters, the straight line first
     */
    StockAntennaState(AntennaModel& antenna, std::vector<Vec3> directions);

    /** @return whether the antenna is still as it was */
    bool Matches(AntennaModel& antenna) const;

    /** @return the memory that this holds */
    size_t GetBytes() const;

  private:
    /** @return a hash of the antenna's type, attributes and gains */
    uint64_t Read(AntennaModel& antenna) const;

    std::vector<Vec3> m_directions;                         //!< where the gain is compared
    std::vector<Ptr<const AttributeAccessor>> m_attributes; //!< those that hold a number
    TypeId m_type;                                          //!< whose attributes they are
    uint64_t m_hash;                                        //!< Read() at the start
};

} // namespace ns3::thz

#endif // THZ_ANTENNA_STOCK_ANTENNA_H
