// SPDX-License-Identifier: GPL-2.0-only

#ifndef THZ_CORE_COMPAT_H
#define THZ_CORE_COMPAT_H

#include "ns3/enum.h"

/*
 * Every difference between ns-3 releases lives here. Each is detected from ns-3's own headers,
 * so no version number is needed.
 *
 * 3.41 adds the pure virtual SpectrumPropagationLossModel::DoAssignStreams and GetNext, and
 * makes the enum accessors templates. 3.48 has the pure virtual MobilityModel::Copy. A class
 * meets a pure virtual that older releases lack by declaring it without "override".
 */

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

} // namespace ns3::thz

#endif // THZ_CORE_COMPAT_H
