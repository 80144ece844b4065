// SPDX-License-Identifier: GPL-2.0-only

#include "device/nano/pulse-energy.h"

#include "ns3/double.h"
#include "ns3/simulator.h"

#include <algorithm>
#include <limits>

namespace ns3::thz
{

NS_OBJECT_ENSURE_REGISTERED(PulseEnergy);

TypeId
PulseEnergy::GetTypeId()
{
    static TypeId tid = TypeId("ns3::ThzNanoEnergyModel")
                            .SetParent<ns3energy::DeviceEnergyModel>()
                            .SetGroupName("Terahertz");
    return tid;
}

void
PulseEnergy::DoDispose()
{
    m_source = nullptr;
    m_draws.clear();
    m_changed.Nullify();
}

void
PulseEnergy::SetEnergySource(Ptr<ns3energy::EnergySource> source)
{
    m_source = source;
}

void
PulseEnergy::SetChangeCallback(Callback<void> callback)
{
    m_changed = callback;
}

double
PulseEnergy::GetOwed() const
{
    double owed = 0;
    for (const Draw& draw : m_draws)
    {
        owed += draw.power * (draw.end - Simulator::Now()).GetSeconds();
    }
    return owed;
}

bool
PulseEnergy::Has(double energy)
{
    return m_source && m_source->GetRemainingEnergy() - GetOwed() >= energy;
}

double
PulseEnergy::GetCapacity() const
{
    DoubleValue capacity(std::numeric_limits<double>::infinity());
    if (DynamicCast<ThzNanoCapacitor>(m_source))
    {
        m_source->GetAttribute("Capacity", capacity);
    }
    return capacity.Get();
}

void
PulseEnergy::Spend(double energy, Time duration)
{
    m_source->UpdateEnergySource();
    m_draws.push_back({energy / duration.GetSeconds(), Simulator::Now() + duration});
    m_total += energy;
    Simulator::Schedule(duration, &PulseEnergy::EndDraws, Ptr<PulseEnergy>(this));
}

void
PulseEnergy::EndDraws()
{
    if (m_source)
    {
        m_source->UpdateEnergySource();
    }
    const auto isOver = [now = Simulator::Now()](const Draw& draw) { return draw.end <= now; };
    m_draws.erase(std::remove_if(m_draws.begin(), m_draws.end(), isOver), m_draws.end());
}

double
PulseEnergy::DoGetCurrentA() const
{
    double current = 0;
    for (const Draw& draw : m_draws)
    {
        current += draw.power / m_source->GetSupplyVoltage();
    }
    return current;
}

double
PulseEnergy::GetTotalEnergyConsumption() const
{
    return m_total - GetOwed();
}

void
PulseEnergy::ChangeState(int state)
{
    // There are no states: a node sends and receives any number of frames at once.
}

void
PulseEnergy::HandleEnergyDepletion()
{
    // No frame is begun that the source cannot pay for.
}

void
PulseEnergy::HandleEnergyRecharged()
{
    HandleEnergyChanged();
}

void
PulseEnergy::HandleEnergyChanged()
{
    if (!m_changed.IsNull())
    {
        m_changed();
    }
}

} // namespace ns3::thz
