// SPDX-License-Identifier: GPL-2.0-only

#ifndef THZ_DEVICE_NANO_PULSE_ENERGY_H
#define THZ_DEVICE_NANO_PULSE_ENERGY_H

#include "thz-nano-energy.h"

#include "ns3/device-energy-model.h"

#include <vector>

namespace ns3::thz
{

/** What a nano PHY draws from its node's energy source. Each frame's energy is spread over its
 * time. */
class PulseEnergy : public ns3energy::DeviceEnergyModel
{
  public:
    /** @return the TypeId */
    static TypeId GetTypeId();

    /** @return whether the source has so many J beyond what frames under way will still take */
    bool Has(double energy);

    /** @return the most J that the source can hold; infinity unless it is a ThzNanoCapacitor */
    double GetCapacity() const;

    /** Draw so many J from now on, over a time. */
    void Spend(double energy, Time duration);

    /** @param callback is called when the source's energy has changed */
    void SetChangeCallback(Callback<void> callback);

    void SetEnergySource(Ptr<ns3energy::EnergySource> source) override;
    double GetTotalEnergyConsumption() const override;
    void ChangeState(int state) override;
    void HandleEnergyDepletion() override;
    void HandleEnergyRecharged() override;
    void HandleEnergyChanged() override;

  private:
    /** One frame's consumption. */
    struct Draw
    {
        double power; //!< W
        Time end;     //!< of the frame
    };

    void DoDispose() override;
    double DoGetCurrentA() const override;

    /** @return the J that the frames under way will still take */
    double GetOwed() const;

    /** Stop drawing for the frames that are over. */
    void EndDraws();

    Ptr<ns3energy::EnergySource> m_source; //!< the node's
    std::vector<Draw> m_draws;             //!< under way
    double m_total{0};                     //!< J, with those
    Callback<void> m_changed;              //!< hears of the source
};

} // namespace ns3::thz

#endif // THZ_DEVICE_NANO_PULSE_ENERGY_H
