// SPDX-License-Identifier: GPL-2.0-only

#ifndef THZ_FIELD_REFLECTOR_SUM_H
#define THZ_FIELD_REFLECTOR_SUM_H

#include "field/carriers.h"
#include "field/link.h"
#include "scene/reflector.h"

namespace ns3::thz
{

/** Values on an even grid over a reflector, corner to corner. */
template <typename Value>
struct SurfaceGrid
{
    std::array<uint32_t, 2> counts; //!< along its two axes, 2 or more
    std::vector<Value> values;      //!< row after row

    /** @return the value at a place, given from 0 to 1 along each axis */
    Value At(double x, double y) const
    {
        const uint32_t i = std::min<uint32_t>(x * (counts[0] - 1), counts[0] - 2);
        const uint32_t j = std::min<uint32_t>(y * (counts[1] - 1), counts[1] - 2);
        const double s = x * (counts[0] - 1) - i;
        const double t = y * (counts[1] - 1) - j;
        const Value* low = &values[size_t{j} * counts[0] + i];
        const Value* high = low + counts[0];
        return (1 - t) * ((1 - s) * low[0] + s * low[1]) + t * ((1 - s) * high[0] + s * high[1]);
    }
};

/**
 * The field of a reflector's elements between a link's ends, near one frequency. The elements are
 * summed once, into bins by the length of their way, and each other frequency turns only the bins.
 */
class ReflectorSum
{
  public:
    /**
     * @param length of the path that the phases are referred to, in m
     * @param shadow what the scene leaves of the field on both legs
     * @param carrier at which the antennas light the surface
     * @param reach how far from it GetField() will be used, in Hz
     */
    ReflectorSum(const Link& link,
                 const Reflector& reflector,
                 double length,
                 const SurfaceGrid<double>& shadow,
                 const Carrier& carrier,
                 double reach);

    /** @return the field, with spreading and antennas, but without the phase of the length */
    Phasors GetField(const Carriers& carriers) const;

    /** @return the difference between the longest way that counts and the shortest, in m */
    double GetSpread() const
    {
        return m_bins.size() > 2 ? m_step * (m_bins.size() - 2) : 0;
    }

  private:
    /** Fill the bins. @param light both antennas and the shadows */
    void Add(const Link& link,
             const Reflector& reflector,
             double length,
             const SurfaceGrid<Complex>& light,
             const Carrier& carrier);

    double m_perMetre;          //!< turns, at the carrier
    double m_step;              //!< from bin to bin, m
    double m_first{0};          //!< how much longer the first bin's way is than the path, m
    std::vector<Phasor> m_bins; //!< the elements' fields at the carrier
};

} // namespace ns3::thz

#endif // THZ_FIELD_REFLECTOR_SUM_H
