// SPDX-License-Identifier: GPL-2.0-only

#ifndef THZ_NANO_ENERGY_H
#define THZ_NANO_ENERGY_H

#include "ns3/energy-source.h"
#include "ns3/nstime.h"
#include "ns3/traced-value.h"

namespace ns3
{

namespace energy
{
} // namespace energy

/** ns-3's energy classes, which are in the namespace ns3::energy from ns-3.42 on. */
namespace thz::ns3energy
{
using namespace ns3;         // NOLINT(google-build-using-namespace)
using namespace ns3::energy; // NOLINT(google-build-using-namespace)
} // namespace thz::ns3energy

/**
 * @ingroup terahertz-device
 * The store of a nano node, as one of ns-3's energy sources: dE/dt = harvested - consumed power,
 * with E held between 0 and Capacity. Any of ns-3's harvesters fills it. ns-3's BasicEnergySource
 * does not serve, since it has no upper limit and rounds energy as if it were a Time, to 1 pJ
 * with a resolution of picoseconds.
 */
class ThzNanoCapacitor : public thz::ns3energy::EnergySource
{
  public:
    /** @return the TypeId */
    static TypeId GetTypeId();

    /** @return the attribute SupplyVoltage, in V */
    double GetSupplyVoltage() const override;
    /** @return the energy that it starts with, in J */
    double GetInitialEnergy() const override;
    /** @return the energy that it holds now, in J */
    double GetRemainingEnergy() override;

    /** @return the energy left, over Capacity */
    double GetEnergyFraction() override;
    /** Add what was harvested, and take what was consumed, since the last update. */
    void UpdateEnergySource() override;

  private:
    void DoInitialize() override;
    void DoDispose() override;

    double m_capacity{0};         //!< J
    double m_initialFraction{0};  //!< of the capacity
    double m_voltage{0};          //!< V
    TracedValue<double> m_energy; //!< J, at m_updated
    bool m_started{false};        //!< whether there has been an update
    Time m_updated;               //!< the last one
};

} // namespace ns3

#endif // THZ_NANO_ENERGY_H
