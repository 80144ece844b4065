// SPDX-License-Identifier: GPL-2.0-only

#ifndef THZ_CHANNEL_ANTENNA_FINDER_H
#define THZ_CHANNEL_ANTENNA_FINDER_H

#include "channel/mounts.h"
#include "thz-path.h"

#include "ns3/event-id.h"
#include "ns3/mobility-model.h"
#include "ns3/spectrum-channel.h"

#include <cmath>
#include <map>
#include <set>
#include <unordered_map>

namespace ns3::thz
{

/**
 * Knows which antenna each end of a signal has.
 *
 * A stock channel multiplies a signal by its PHYs' antenna gains along the straight line, and
 * tells the loss model neither those gains nor the receiver. Its Gain and PathLoss traces tell
 * both, so this class listens to them, and the loss model takes the gains out again.
 */
class AntennaFinder : public SimpleRefCount<AntennaFinder>
{
  public:
    /** The ends of one signal. */
    struct Signal
    {
        ThzEnd tx;        //!< the transmitter
        ThzEnd rx;        //!< the receiver
        double appliedDb; //!< the antenna gain that the channel has already applied
        Ptr<const SpectrumValue>
            sent{}; //!< if not null, stands for a spectrum that the gain spoilt
    };

    /** Look for the model's channels when the simulation starts, if the simulator exists by now. */
    explicit AntennaFinder(const SpectrumPropagationLossModel* model);

    /** Let go of everything; the channels may outlive the model. */
    void Close();

    /** @return the antennas that the model was given */
    Mounts& GetMounts()
    {
        return m_mounts;
    }

    /** Listen to a channel, if not yet. @return whether it is new */
    bool Listen(Ptr<SpectrumChannel> channel);

    /** @return an end, with the antenna that is registered or on its node's PHY */
    ThzEnd GetEnd(const MobilityModel& mobility) const;

    /** Call it once for each signal that the loss model is given. @return its ends */
    Signal Take(const SpectrumSignalParameters& params,
                const MobilityModel& a,
                const MobilityModel& b);

  private:
    /** A signal between the channel's traces and the loss model. */
    struct Flight
    {
        Ptr<AntennaModel> rxAntenna;     //!< the receiving PHY's
        double appliedDb;                //!< both antennas
        Ptr<const SpectrumValue> sent{}; //!< see Signal
    };

    /** Listen to each channel that has the model. */
    void Discover();

    /** The channel's TxSigParams trace. */
    void OnSend(Ptr<SpectrumSignalParameters> params);

    /** The channel's Gain trace, which comes just before PathLoss. */
    void OnGain(Ptr<const MobilityModel> tx,
                Ptr<const MobilityModel> rx,
                double txDb,
                double rxDb,
                double propagationDb,
                double lossDb);

    /** The channel's PathLoss trace. */
    void OnPathLoss(SpectrumChannel* channel,
                    Ptr<const SpectrumPhy> tx,
                    Ptr<const SpectrumPhy> rx,
                    double lossDb);

    /** Let the PHYs of the last Gain trace have their mobility models to themselves. */
    void NoteUsers(const SpectrumPhy* tx, const SpectrumPhy* rx);

    /** @return what the channel did to a signal that left before anything listened */
    Flight Reconstruct(const SpectrumSignalParameters& params,
                       const MobilityModel& a,
                       const MobilityModel& b) const;

    /** @return the PHYs that use a mobility model on the model's channels, as their devices tell */
    std::vector<Ptr<SpectrumPhy>> FindPhys(const MobilityModel& mobility) const;

    /** @return an end with its one antenna: the registered one or the PHY's */
    ThzEnd Choose(const MobilityModel& mobility, Ptr<AntennaModel> onPhy) const;

    using Pair = std::pair<const MobilityModel*, const MobilityModel*>; //!< transmitter, receiver

    /** What each PHY last sent. */
    std::unordered_map<const SpectrumPhy*, Ptr<const SpectrumValue>> m_lastSent;

    const SpectrumPropagationLossModel* m_model;           //!< the owner; null once closed
    Mounts m_mounts;                                       //!< the registered antennas
    std::set<std::pair<const void*, uint32_t>> m_channels; //!< listened to: address and id
    std::multimap<Pair, Flight> m_flights;                 //!< each pair's oldest first
    uint64_t m_plainFlights{0};       //!< signals in flight while no PHY has shown an antenna
    bool m_physHaveAntennas{false};   //!< a PHY has shown one
    double m_listenedLate{-HUGE_VAL}; //!< when a channel was found that may have sent already, s
    Pair m_lastPair;                  //!< of the last Gain trace
    double m_lastAppliedDb{0};        //!< likewise
    EventId m_discovery;              //!< the call of Discover()
};

} // namespace ns3::thz

#endif // THZ_CHANNEL_ANTENNA_FINDER_H
