// SPDX-License-Identifier: GPL-2.0-only

#include "thz-nano-energy.h"

#include "ns3/double.h"
#include "ns3/simulator.h"
#include "ns3/thz-revised.h"

#include <algorithm>
#include <utility>

namespace ns3
{

NS_OBJECT_ENSURE_REGISTERED(ThzNanoCapacitor);

TypeId
ThzNanoCapacitor::GetTypeId()
{
    using Self = ThzNanoCapacitor;
    static TypeId tid =
        TypeId("ns3::ThzNanoCapacitor")
            .SetParent<thz::ns3energy::EnergySource>()
            .SetGroupName("Terahertz")
            .AddConstructor<Self>()
            .AddAttribute("Capacity",
                          "The most energy that it holds, in J.",
                          DoubleValue(1e-9),
                          MakeDoubleAccessor(&Self::m_capacity),
                          MakeThzRangeChecker("Capacity", 1e-24, 1e3, "J"))
            .AddAttribute("InitialFraction",
                          "The share of that which it starts with.",
                          DoubleValue(1),
                          MakeDoubleAccessor(&Self::m_initialFraction),
                          MakeThzRangeChecker("InitialFraction", 0, 1))
            .AddAttribute("SupplyVoltage",
                          "The voltage at which ns-3 turns currents into power, in V.",
                          DoubleValue(1),
                          MakeDoubleAccessor(&Self::m_voltage),
                          MakeThzRangeChecker("SupplyVoltage", 1e-6, 1e3, "V"))
            .AddTraceSource("RemainingEnergy",
                            "The energy that it holds, in J.",
                            MakeTraceSourceAccessor(&Self::m_energy),
                            "ns3::TracedValueCallback::Double");
    return tid;
}

void
ThzNanoCapacitor::DoInitialize()
{
    UpdateEnergySource();
}

void
ThzNanoCapacitor::DoDispose()
{
    BreakDeviceEnergyModelRefCycle();
}

double
ThzNanoCapacitor::GetSupplyVoltage() const
{
    return m_voltage;
}

double
ThzNanoCapacitor::GetInitialEnergy() const
{
    return m_capacity * m_initialFraction;
}

double
ThzNanoCapacitor::GetRemainingEnergy()
{
    UpdateEnergySource();
    return m_energy;
}

double
ThzNanoCapacitor::GetEnergyFraction()
{
    return GetRemainingEnergy() / m_capacity;
}

void
ThzNanoCapacitor::UpdateEnergySource()
{
    const Time now = Simulator::Now();
    if (!std::exchange(m_started, true))
    {
        m_energy = GetInitialEnergy();
        m_updated = now;
    }
    const double before = m_energy;
    const double seconds = (now - std::exchange(m_updated, now)).GetSeconds();
    const double after =
        std::clamp(before - CalculateTotalCurrent() * m_voltage * seconds, 0.0, m_capacity);
    m_energy = after;
    if (after != before)
    {
        after == 0    ? NotifyEnergyDrained()
        : before == 0 ? NotifyEnergyRecharged()
                      : NotifyEnergyChanged();
    }
}

} // namespace ns3
