// SPDX-License-Identifier: GPL-2.0-only

#ifndef THZ_DEVICE_PHY_NETWORK_CHANNEL_H
#define THZ_DEVICE_PHY_NETWORK_CHANNEL_H

#include "ns3/net-device.h"
#include "ns3/spectrum-channel.h"

#include <vector>

namespace ns3::thz
{

/**
 * A spectrum channel that several networks share, as one of them sees it. ns-3's routing takes all
 * devices of a channel for one link, so this lists only the network's own. Signals, attributes and
 * traces are passed on to the shared channel.
 *
 * Its TypeId's parent is Channel, so that whoever looks through the list of channels for spectrum
 * channels finds the shared one once.
 */
class NetworkChannel : public SpectrumChannel
{
  public:
    /** @return the TypeId */
    static TypeId GetTypeId();

    /** Stand for a channel, and list some of its devices. */
    void Set(Ptr<SpectrumChannel> shared, std::vector<Ptr<NetDevice>> devices);

    /** @return the channel that this stands for */
    Ptr<SpectrumChannel> GetShared() const;

    std::size_t GetNDevices() const override;
    Ptr<NetDevice> GetDevice(std::size_t i) const override;
    void StartTx(Ptr<SpectrumSignalParameters> params) override;
    void AddRx(Ptr<SpectrumPhy> phy) override;
    void RemoveRx(Ptr<SpectrumPhy> phy) override;

  protected:
    void DoDispose() override;

  private:
    Ptr<SpectrumChannel> m_shared;         //!< carries the signals
    std::vector<Ptr<NetDevice>> m_devices; //!< of the network
};

} // namespace ns3::thz

#endif // THZ_DEVICE_PHY_NETWORK_CHANNEL_H
