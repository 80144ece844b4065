// SPDX-License-Identifier: GPL-2.0-only

#ifndef THZ_CORE_COMPAT_H
#define THZ_CORE_COMPAT_H

#include "ns3/angles.h"
#include "ns3/enum.h"

#include <array>
#include <cmath>
#include <type_traits>
#include <vector>

/*
 * Every difference between ns-3 releases lives here. Each is detected from ns-3's own headers,
 * so no version number is needed.
 *
 * 3.41 adds the pure virtual SpectrumPropagationLossModel::DoAssignStreams and GetNext, and
 * makes the enum accessors templates. 3.48 has the pure virtual MobilityModel::Copy. A class
 * meets a pure virtual that older releases lack by declaring it without "override".
 *
 * For arrays, 3.38 turns vectors and matrices into ComplexMatrixArray, 3.41 adds ports and a second
 * polarisation, and 3.42 makes a channel model cache its angles' sines.
 */

namespace ns3
{
class SpectrumValue;
}

namespace ns3::thz
{

/** Before 3.41: MakeEnumAccessor takes no type. */
template <typename Enum, typename... Members>
auto
EnumAccessorOf(long, Members... members)
{
    return MakeEnumAccessor(members...);
}

/** From 3.41: MakeEnumAccessor takes the enum's type first. */
template <typename Enum, typename... Members>
auto
EnumAccessorOf(int, Members... members) -> decltype(MakeEnumAccessor<Enum, Members...>(members...))
{
    return MakeEnumAccessor<Enum, Members...>(members...);
}

/**
 * The enum must be unscoped, since EnumValue holds an int before 3.41.
 * @return an accessor for an enum attribute, from a member or from a setter and a getter
 */
template <typename Enum, typename... Members>
Ptr<const AttributeAccessor>
EnumAccessor(Members... members)
{
    return EnumAccessorOf<Enum>(0, members...);
}

/** Before 3.41 a loss model cannot see the next in its chain. */
template <typename Model>
bool
HasNext(const Model&, long)
{
    return false;
}

/** @return whether a spectrum loss model has another chained behind it; call with 0 */
template <typename Model>
auto
HasNext(const Model& model, int) -> decltype(static_cast<bool>(model.GetNext()))
{
    return static_cast<bool>(model.GetNext());
}

/** Before 3.41 a spectrum loss model has no streams. */
template <typename Model>
int64_t
AssignStreamsOf(Model&, int64_t, long)
{
    return 0;
}

/** @return the number of streams that a spectrum loss model took; call with 0 last */
template <typename Model>
auto
AssignStreamsOf(Model& model, int64_t stream, int) -> decltype(model.AssignStreams(stream))
{
    return model.AssignStreams(stream);
}

/** Whether a PhasedArrayModel has ports, and so its loss model returns a whole signal. */
template <typename Array, typename = void>
constexpr bool HAS_PORTS = false;

/** From 3.41. */
template <typename Array>
constexpr bool HAS_PORTS<Array, std::void_t<decltype(&Array::GetNumPorts)>> = true;

/** @return an array's number of elements */
template <typename Array>
size_t
CountElements(const Array& array)
{
    if constexpr (HAS_PORTS<Array>)
    {
        return array.GetNumElems();
    }
    else
    {
        return array.GetNumberOfElements();
    }
}

/** @return an array's numbers of vertical ports, horizontal ports and polarisations */
template <typename Array>
std::array<double, 3>
CountPorts(const Array& array)
{
    if constexpr (HAS_PORTS<Array>)
    {
        return {1.0 * array.GetNumVerticalPorts(),
                1.0 * array.GetNumHorizontalPorts(),
                1.0 * array.GetNumPols()};
    }
    else
    {
        return {1, 1, 1};
    }
}

/** @return the field of an array's elements of one polarisation, along phi and along theta */
template <typename Array>
std::pair<double, double>
GetFieldPattern(const Array& array, const Angles& angles, [[maybe_unused]] uint8_t polarization)
{
    if constexpr (HAS_PORTS<Array>)
    {
        return array.GetElementFieldPattern(angles, polarization);
    }
    else
    {
        return array.GetElementFieldPattern(angles);
    }
}

/** @return the length of a PhasedArrayModel::ComplexVector, before 3.38 */
template <typename Value>
size_t
SizeOf(const std::vector<Value>& vector)
{
    return vector.size();
}

/** @return the same, from 3.38 */
template <typename Vector>
auto
SizeOf(const Vector& vector) -> decltype(vector.GetSize())
{
    return vector.GetSize();
}

/** Make a Complex3DVector of zeros, before 3.38. */
template <typename Row>
void
Shape(std::vector<Row>& matrix, size_t rows, size_t columns, size_t pages)
{
    matrix.assign(rows, Row(columns, typename Row::value_type(pages)));
}

/** The same, from 3.38. */
template <typename Matrix>
void
Shape(Matrix& matrix, size_t rows, size_t columns, size_t pages)
{
    matrix = Matrix(rows, columns, pages);
}

/** @return an entry of a Complex3DVector, before 3.38 */
template <typename Row>
auto&
At(std::vector<Row>& matrix, size_t row, size_t column, size_t page)
{
    return matrix[row][column][page];
}

/** @return the same, from 3.38 */
template <typename Matrix>
auto
At(Matrix& matrix, size_t row, size_t column, size_t page) -> decltype(matrix(row, column, page))
{
    return matrix(row, column, page);
}

/** @return the PSD in what a loss model for arrays returns: itself before 3.41 */
template <typename Received>
auto
PsdOf(const Received& received)
{
    if constexpr (std::is_same_v<Received, Ptr<SpectrumValue>>)
    {
        return received;
    }
    else
    {
        return received->psd;
    }
}

/** Before 3.42 ChannelParams hold their angles once. */
template <typename Params>
void
CacheAngles(Params&, long)
{
}

/** Give ChannelParams the sine and cosine of each angle; call with 0. */
template <typename Params>
auto
CacheAngles(Params& params, int) -> decltype(params.m_cachedAngleSincos.clear())
{
    for (const auto& angles : params.m_angle)
    {
        auto& cached = params.m_cachedAngleSincos.emplace_back();
        for (const double degrees : angles)
        {
            cached.emplace_back(std::sin(DegreesToRadians(degrees)),
                                std::cos(DegreesToRadians(degrees)));
        }
    }
}

} // namespace ns3::thz

#endif // THZ_CORE_COMPAT_H
