// SPDX-License-Identifier: GPL-2.0-only

#ifndef THZ_DEVICE_NANO_PULSE_CHANNEL_H
#define THZ_DEVICE_NANO_PULSE_CHANNEL_H

#include "device/nano/pulse-link.h"
#include "thz-nano-phy.h"

#include "ns3/channel.h"

#include <deque>
#include <list>
#include <map>
#include <memory>

namespace ns3::thz
{

constexpr double CODE_WEIGHT = 0.5; //!< the share of the bits that are pulses

/** A frame on the air: one pulse or silence for each bit. */
struct PulseTrain
{
    Ptr<ThzNanoPhy> sender; //!< who sends it
    ThzNanoFrame frame;     //!< what
    Vector position;        //!< from where
    PulseLinks* links;      //!< how its pulses travel
    double energy;          //!< of a pulse, J
    double symbol;          //!< from one pulse to the next, s
    double phase;           //!< of its pulses, as a share of that
    Time start;             //!< when it begins
    Time end;               //!< when it is over
};

/**
 * The nano PHYs on one loss model, and the frames that they have lately sent. A spectrum channel
 * would compute every frame at every node. Here a link is computed only for an addressee, and for
 * the frames whose pulses meet its own.
 */
class PulseChannel : public Channel
{
  public:
    /** @return the TypeId */
    static TypeId GetTypeId();

    /** @return the one for a loss model, made if there is none yet */
    static Ptr<PulseChannel> Find(Ptr<ThzSpectrumPropagationLossModel> loss);

    /** Attach a PHY. */
    void Add(Ptr<ThzNanoPhy> phy);

    /** Detach a PHY. */
    void Remove(const ThzNanoPhy& phy);

    /** @return the PHY that has an address, or null */
    Ptr<ThzNanoPhy> FindPhy(Mac48Address address);

    /** @return all PHYs, in the order they came */
    const std::vector<Ptr<ThzNanoPhy>>& GetPhys() const;

    /** @return the links for a shape; they last as long as the channel */
    PulseLinks& GetLinks(const PulseLinks::Shape& shape);

    /** Note a frame that starts now, and forget those that can no longer meet one. */
    void Start(std::shared_ptr<const PulseTrain> train);

    /** Note a time of flight, for which frames must be remembered. */
    void NoteFlight(Time flight);

    /** @return the recent frames, by their start */
    const std::deque<std::shared_ptr<const PulseTrain>>& GetTrains() const;

    std::size_t GetNDevices() const override;
    Ptr<NetDevice> GetDevice(std::size_t i) const override;

  private:
    void DoDispose() override;

    Ptr<ThzSpectrumPropagationLossModel> m_loss;            //!< the physics
    std::vector<Ptr<ThzNanoPhy>> m_phys;                    //!< attached
    std::map<Mac48Address, Ptr<ThzNanoPhy>> m_index;        //!< those, by address as last seen
    std::list<PulseLinks> m_links;                          //!< for each shape in use
    std::deque<std::shared_ptr<const PulseTrain>> m_trains; //!< by start
    Time m_longest;                                         //!< frame
    Time m_farthest;                                        //!< flight
};

} // namespace ns3::thz

#endif // THZ_DEVICE_NANO_PULSE_CHANNEL_H
