// SPDX-License-Identifier: GPL-2.0-only

#ifndef THZ_ANTENNA_PORTS_H
#define THZ_ANTENNA_PORTS_H

#include "core/math.h"

#include "ns3/phased-array-model.h"

#include <array>
#include <functional>
#include <vector>

namespace ns3::thz
{

/** One of ns-3's arrays, the same in every release. Before ns-3.41 it has one port. */
struct Ports
{
    /** Elements that carry one signal. */
    struct Port
    {
        std::vector<uint32_t>
            elements;          //!< their indices; each has the weight of its like in port 0
        uint32_t polarization; //!< 0 or 1
    };

    /** Numbers that change whenever an array is turned, resized or given other elements. */
    using Signature = std::array<double, 14>;

    Ports() = default;

    /** @param array must outlive the calls of getField */
    explicit Ports(const PhasedArrayModel& array);

    /** @return the mean of a port's places */
    Vec3 GetCentre(const Port& port) const;

    std::vector<Vec3> places;  //!< of the elements, from their centre, in wavelengths
    std::vector<Port> ports;   //!< at least one
    uint32_t polarizations{1}; //!< 1 or 2

    /** An element's field in a unit direction, for a polarisation; its square is the gain. */
    std::function<Vec3(const Vec3& direction, uint32_t polarization)> getField;
};

/** @return an array's signature now; ns-3's arrays give no notice of changes */
Ports::Signature GetSignature(const PhasedArrayModel& array);

/** @return an array's weights now. Throws ThzError unless each element has one. */
PhasedArrayModel::ComplexVector GetWeights(const PhasedArrayModel& array);

} // namespace ns3::thz

#endif // THZ_ANTENNA_PORTS_H
