// SPDX-License-Identifier: GPL-2.0-only

#include "antenna/ports.h"

#include "core/compat.h"
#include "core/message.h"

#include <numeric>

namespace ns3::thz
{

namespace
{

constexpr size_t MAX_STOCK_ELEMENTS = 16384;

template <typename Array>
std::vector<Ports::Port>
ReadPorts(const Array& array)
{
    std::vector<Ports::Port> ports;
    if constexpr (HAS_PORTS<Array>)
    {
        for (uint16_t port = 0; port < array.GetNumPorts(); ++port)
        {
            std::vector<uint32_t> elements(array.GetNumElemsPerPort());
            for (size_t i = 0; i < elements.size(); ++i)
            {
                elements[i] = array.ArrayIndexFromPortIndex(port, i);
            }
            ports.push_back({elements, array.GetElemPol(elements[0])});
        }
    }
    else
    {
        ports.push_back({std::vector<uint32_t>(CountElements(array)), 0});
        std::iota(ports[0].elements.begin(), ports[0].elements.end(), 0);
    }
    return ports;
}

} // namespace

Ports::Ports(const PhasedArrayModel& array)
{
    const size_t count = CountElements(array);
    if (count == 0 || count > MAX_STOCK_ELEMENTS)
    {
        Fail("a ",
             array.GetInstanceTypeId().GetName(),
             " has ",
             count,
             " elements; allowed: 1 to ",
             MAX_STOCK_ELEMENTS);
    }
    Vec3 sum;
    for (size_t i = 0; i < count; ++i)
    {
        sum = sum + places.emplace_back(ToVec3(array.GetElementLocation(i)));
    }
    for (Vec3& place : places)
    {
        place = place - 1.0 / count * sum;
    }
    ports = ReadPorts(array);
    polarizations = ports.back().polarization + 1;
    getField = [&array](const Vec3& direction, uint32_t polarization) {
        const double azimuth = std::atan2(direction.y, direction.x);
        const Angles angles(azimuth, std::atan2(std::hypot(direction.x, direction.y), direction.z));
        const Vec3 alongPhi{-std::sin(azimuth), std::cos(azimuth), 0};
        const auto [phi, theta] = GetFieldPattern(array, angles, polarization);
        return phi * alongPhi + theta * Cross(alongPhi, direction);
    };
}

Vec3
Ports::GetCentre(const Port& port) const
{
    Vec3 sum;
    for (const uint32_t element : port.elements)
    {
        sum = sum + places[element];
    }
    return 1.0 / port.elements.size() * sum;
}

Ports::Signature
GetSignature(const PhasedArrayModel& array)
{
    // The field is read from two sides, since on one it may lie on a pattern's floor
    const size_t count = CountElements(array);
    const Vector second = array.GetElementLocation(count > 1 ? 1 : 0);
    const Vector last = array.GetElementLocation(count > 0 ? count - 1 : 0);
    const auto front = GetFieldPattern(array, Angles(0.3, 1.4), 0);
    const auto back = GetFieldPattern(array, Angles(-2.8, 1.8), 0);
    const auto [vertical, horizontal, polarizations] = CountPorts(array);
    return {static_cast<double>(count),
            second.x,
            second.y,
            second.z,
            last.x,
            last.y,
            last.z,
            front.first,
            front.second,
            back.first,
            back.second,
            vertical,
            horizontal,
            polarizations};
}

PhasedArrayModel::ComplexVector
GetWeights(const PhasedArrayModel& array)
{
    PhasedArrayModel::ComplexVector weights = array.GetBeamformingVector();
    if (SizeOf(weights) != CountElements(array))
    {
        Fail("a ",
             array.GetInstanceTypeId().GetName(),
             " of ",
             CountElements(array),
             " elements has ",
             SizeOf(weights),
             " weights; call its SetBeamformingVector");
    }
    return weights;
}

} // namespace ns3::thz
