// SPDX-License-Identifier: GPL-2.0-only

#ifndef THZ_NANO_PHY_H
#define THZ_NANO_PHY_H

#include "thz-nano-energy.h"

#include "ns3/nstime.h"
#include "ns3/spectrum-channel.h"
#include "ns3/thz-radio-frame.h"
#include "ns3/traced-callback.h"

#include <vector>

namespace ns3
{

class UniformRandomVariable;

namespace thz
{
class PulseChannel;
class PulseEnergy;
class PulseLinks;
struct PulseResponse;
struct PulseTrain;
} // namespace thz

/**
 * @ingroup terahertz-device
 * What a ThzNanoPhy sends at once.
 */
struct ThzNanoFrame
{
    static constexpr uint32_t OVERHEAD =
        20; //!< bytes of preamble, addresses, type, number and checksum

    ThzRadioSubframe content; //!< the packet and its addresses; with no packet, an acknowledgement
    bool wantsAck{false};     //!< whether the receiver is to acknowledge it

    /** @return its bits on the air */
    uint32_t GetBits() const;
};

/**
 * @ingroup terahertz-device
 * On-off keying spread in time, after Jornet and Akyildiz, "Femtosecond-Long Pulse-Based Modulation
 * for Terahertz Band Communication in Nanonetworks".
 *
 * A one is a pulse and a zero is silence, SpreadingFactor pulse durations T apart. A pulse is the
 * first derivative of a Gaussian, with the spectrum (2 pi f T)^2 exp(-(2 pi f T)^2). A matched
 * filter gives snr = integral of received energy over noise density, and a bit fails with
 * Q(sqrt(snr / 2)). Frames interleave: a node sends and receives many at once, and two disturb each
 * other only if their pulses arrive within T, which has the chance 2 / SpreadingFactor. Antennas
 * are isotropic. See doc/radio.md.
 *
 * Gain and noise are taken in 128 bins. Half of a frame's bits are taken to be ones, and there is
 * no code: a frame of 400 bits needs 15.2 dB to be lost only once in a hundred times. The receiver
 * decides at half the pulse's amplitude, so a pulse that meets another spoils its frame if it has
 * over half the wanted one's. Of n equally strong frames at once, each survives with (1 - 2 /
 * SpreadingFactor)^(n - 1). A medium that narrows the pulse's band, as tissue does, lengthens the
 * window for meeting in proportion.
 *
 * Sending takes PulseEnergy for half the bits, and receiving takes ReceiveEnergy for every bit of a
 * frame to this device or to all. A receiver that cannot pay misses the frame. A sender waits until
 * it can pay for the frame and its acknowledgement, and looks again whenever the source is updated.
 * A packet that costs more than a full ThzNanoCapacitor holds is dropped, with a warning.
 *
 * - The PHY takes the medium and the scene from the channel, but sends nothing on it, so ExtraLoss
 *   does not apply. With a scene, or in a chiral, anisotropic or layered medium, each reception
 *   asks the loss model, which is far slower than interpolating in distance.
 * - Synchronisation is perfect. The matched filter gathers all echoes, and they do not disturb the
 *   next bit. What the medium re-radiates of a pulse is left out of the noise.
 * - All receivers of a broadcast pass it up when the farthest has it.
 */
class ThzNanoPhy : public Object
{
  public:
    /** @return the TypeId */
    static TypeId GetTypeId();
    ThzNanoPhy();
    ~ThzNanoPhy() override;

    /**
     * Attach, once. Nano PHYs on one channel hear each other, and no other kind of PHY.
     * @param device the owner, whose node has a mobility model
     * @param channel one from ThzChannelHelper
     */
    void Attach(Ptr<NetDevice> device, Ptr<SpectrumChannel> channel);

    /** @return the owner */
    Ptr<NetDevice> GetDevice() const;

    /** @return the channel that lists the nano devices, or null */
    Ptr<Channel> GetChannel() const;

    /** @param source what pays for each frame from now on; with none, energy is free */
    void SetEnergySource(Ptr<thz::ns3energy::EnergySource> source);

    /** @param callback takes each frame that is decoded, for this device or a group */
    void SetReceiveCallback(Callback<void, const ThzNanoFrame&> callback);

    /** @param callback is called when the source's energy has changed */
    void SetEnergyCallback(Callback<void> callback);

    /** @param callback is told why a frame that this PHY sent to one device was not received */
    void SetLossCallback(Callback<void, const ThzNanoFrame&, ThzRadioDropReason> callback);

    /**
     * Throws ThzError if a tick of the simulator is over 1 % of it.
     * @param frame a frame
     * @return its time on the air
     */
    Time GetDuration(const ThzNanoFrame& frame) const;

    /**
     * @param frame a frame
     * @return whether there is the energy to send it, and to receive the acknowledgement that it
     * wants
     */
    bool CanSend(const ThzNanoFrame& frame) const;

    /**
     * Start to send, beside whatever else is being sent. Throws ThzError unless CanSend().
     * @param frame what to send
     * @return its duration
     */
    Time Send(const ThzNanoFrame& frame);

    /**
     * @param peer a PHY on the same channel
     * @return the linear SNR of this one's pulses there
     */
    double GetSnrAt(Ptr<const ThzNanoPhy> peer) const;

    /**
     * @param peer a PHY on the same channel
     * @return the time that a pulse takes to it
     */
    Time GetDelay(Ptr<const ThzNanoPhy> peer) const;

    /**
     * @param address an address
     * @return the PHY on the channel whose device has it, or null
     */
    Ptr<ThzNanoPhy> FindPeer(Mac48Address address) const;

    /**
     * @param stream the random stream to use, for the pulses' timing and errors
     * @return the number of streams used: 1
     */
    int64_t AssignStreams(int64_t stream);

  protected:
    void DoDispose() override;

  private:
    friend class ThzNanoDevice;
    struct Arrival;

    /** @return the J to send a frame, and to receive the acknowledgement that it wants */
    double GetCost(const ThzNanoFrame& frame) const;

    /** @return whether a frame costs more than the source can ever hold */
    bool IsTooCostly(const ThzNanoFrame& frame) const;

    /** @return how this PHY's pulses travel */
    thz::PulseLinks& GetLinks() const;

    /** @return the response of the link to a peer */
    thz::PulseResponse GetResponse(Ptr<const ThzNanoPhy> peer) const;

    /** A frame starts: pay for receiving it, and add this PHY to its arrivals unless it is a
     * broadcast that is too weak. */
    void StartRx(const thz::PulseTrain& train, std::vector<Arrival>& arrivals);

    /** A frame is over: decode it at each receiver. */
    static void EndRx(const thz::PulseChannel& channel,
                      const thz::PulseTrain& train,
                      const std::vector<Arrival>& arrivals);

    /** Pass on a frame that was decoded. */
    void Deliver(Ptr<ThzNanoPhy> sender, ThzNanoFrame frame);

    /** Trace that a frame is not received here, and tell its sender. */
    void Miss(const thz::PulseTrain& train, ThzRadioDropReason reason);

    double m_pulseDuration{0}; //!< s
    double m_spreading{0};     //!< symbol over pulse duration
    double m_pulseEnergy{0};   //!< J
    double m_receiveEnergy{0}; //!< J for each bit
    double m_minFrequency{0};  //!< Hz
    double m_maxFrequency{0};  //!< Hz
    double m_noiseFigure{0};   //!< dB

    Ptr<NetDevice> m_device;             //!< the owner
    Ptr<MobilityModel> m_mobility;       //!< its node's
    Ptr<thz::PulseChannel> m_channel;    //!< null until attached, and once disposed of
    Ptr<thz::PulseEnergy> m_energy;      //!< null if energy is free
    Ptr<UniformRandomVariable> m_random; //!< draws timing and errors

    Callback<void, const ThzNanoFrame&> m_receive;                  //!< takes the frames
    Callback<void> m_energyChanged;                                 //!< hears of the source
    Callback<void, const ThzNanoFrame&, ThzRadioDropReason> m_lost; //!< hears of lost frames

    TracedCallback<Ptr<const Packet>> m_txTrace;                       //!< Tx
    TracedCallback<Ptr<const Packet>, ThzRadioDropReason> m_dropTrace; //!< RxDrop
};

} // namespace ns3

#endif // THZ_NANO_PHY_H
