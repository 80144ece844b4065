// SPDX-License-Identifier: GPL-2.0-only

#ifndef THZ_RADIO_PHY_H
#define THZ_RADIO_PHY_H

#include "thz-radio-frame.h"

#include "ns3/event-id.h"
#include "ns3/spectrum-phy.h"
#include "ns3/spectrum-value.h"
#include "ns3/thz-beam-search.h"
#include "ns3/traced-callback.h"
#include "ns3/vector.h"

#include <map>
#include <memory>
#include <optional>
#include <utility>

namespace ns3
{

class ThzAntennaModel;
class ThzMedium;
class ThzNoiseModel;
class ThzSpectrumPropagationLossModel;
class UniformRandomVariable;

namespace thz
{
struct Lock;
} // namespace thz

/**
 * @ingroup terahertz-device
 * A half-duplex, single-carrier radio in the style of IEEE 802.15.3d, for any SpectrumChannel.
 * It turns the SINR in each bin and each chunk of time into packet errors.
 *
 * A linear MMSE equaliser leaves the effective SINR 1 / mean(1 / (1 + SINR)) - 1 (Proakis and
 * Salehi, "Digital Communications"). The rate's error curve gives from it the chance p that a code
 * block fails. A block survives with the product of (1 - p)^share over the chunks that it spans,
 * and a packet survives if its header and all its blocks do. See doc/radio.md.
 *
 * Every signal on the channel is interference, whatever PHY sent it, and a frame is cut into chunks
 * wherever one starts or ends. The noise bandwidth is the whole width, which is 0.9 dB more than
 * the chip rate. Radios decode each other if both their centre and their width agree. Read as text,
 * as ConfigStore does, CenterFrequency and ChannelWidth give what was set; read as a DoubleValue,
 * they give the value in force.
 *
 * In a bin whose SNR is s under flat power, water-filling sends max(0, level - 1 / s), and Mmse
 * max(0, level / sqrt(s) - 1 / s). The sender knows the link's gain and the receiver's noise
 * exactly, and not the interference. Broadcast frames are flat.
 *
 * Turning to a trained beam takes no time, and an array with Focus is focused at the path's length.
 * The antenna that counts is the one at a signal's arrival, at both ends. For a packet whose
 * preamble is missed, the trace Sinr counts only the signals that had begun by then; for one that
 * meets a transmitting or retuning radio it does not fire.
 */
class ThzRadioPhy : public SpectrumPhy
{
  public:
    /** How the transmit power is shared over the bins. */
    enum PowerAllocation
    {
        POWER_FLAT,          //!< equally
        POWER_WATER_FILLING, //!< for the greatest Shannon capacity
        POWER_MMSE,          //!< for the greatest SINR after the equaliser
    };

    /** Where Steer() turns the antenna. */
    enum Steering
    {
        STEERING_BEST_PATH, //!< along the strongest path, direct or reflected
        STEERING_DIRECT,    //!< along the straight line, even if it is blocked
        STEERING_FIXED,     //!< nowhere: it stays as it was aimed
    };

    /** @return the TypeId */
    static TypeId GetTypeId();
    ThzRadioPhy();
    ~ThzRadioPhy() override;

    void SetDevice(Ptr<NetDevice> device) override;
    Ptr<NetDevice> GetDevice() const override;
    void SetMobility(Ptr<MobilityModel> mobility) override;
    Ptr<MobilityModel> GetMobility() const override;
    Ptr<const SpectrumModel> GetRxSpectrumModel() const override;
    void StartRx(Ptr<SpectrumSignalParameters> params) override;

    /**
     * Attach to a channel; no AddRx() is needed. Throws ThzError if the settings give no usable
     * band, or one outside the medium's range.
     * @param channel a channel with its loss model in place
     */
    void SetChannel(Ptr<SpectrumChannel> channel) override;

    /** @return the channel, or null */
    Ptr<SpectrumChannel> GetChannel() const;

    /** @param antenna one of ours or any of ns-3's; null is isotropic */
    void SetAntenna(Ptr<AntennaModel> antenna);

    /** @return what SetAntenna() was given */
    Ptr<AntennaModel> GetAntennaModel() const;

    /** @return the antenna for the channel to apply: null if the terahertz loss model does so */
    Ptr<Object> GetAntenna() const override;

    /** @param address the traces Sinr and RxDrop leave out frames for other single addresses */
    void SetAddress(Mac48Address address);

    /** @return the channel's centre in Hz */
    double GetCenterFrequency() const;

    /** @return the channel's width in Hz */
    double GetChannelWidth() const;

    /** @return what fills the channel; default air, if that has no terahertz loss model */
    Ptr<const ThzMedium> GetMedium() const;

    /** @param callback takes every frame whose header is decoded, whatever its destination */
    void SetReceiveCallback(Callback<void, const ThzRadioReception&> callback);

    /** @param callback is called when a signal arrives and GetBusyUntil() is in the future */
    void SetBusyCallback(Callback<void> callback);

    /**
     * Start to send, which ends any reception. Throws ThzError if IsTransmitting().
     * @param frame what to send
     * @param peer the receiver to share out the power for; null sends it flat
     * @return the frame's duration
     */
    Time Send(ThzRadioFrame frame, Ptr<ThzRadioPhy> peer = nullptr);

    /**
     * @param frame a frame
     * @return the time that its training, preamble, header and payload take
     */
    Time GetDuration(const ThzRadioFrame& frame) const;

    /**
     * Throws ThzError if one tick of the simulator is over 1 % of a code block.
     * @param rate a rate to send at
     */
    void CheckResolution(const ThzRadioRate& rate) const;

    /** @return whether a frame is being sent */
    bool IsTransmitting() const;

    /** @return when the frame being received ends, if there is one */
    std::optional<Time> GetReceptionEnd() const;

    /** @return the end of sending, of receiving and of power over CcaThreshold; perhaps past */
    Time GetBusyUntil() const;

    /** @return whether Steer() acts: the antenna is a directional ThzAntennaModel, and not fixed */
    bool IsSteerable() const;

    /**
     * Turn the antenna to where it was last trained for a peer, after ideal training if that is due
     * and there is no BeamSearch. A signal that has begun to arrive, here or elsewhere, keeps the
     * gain that it had.
     * @param peer a radio on the same channel
     */
    void Steer(Ptr<ThzRadioPhy> peer);

    /**
     * Train now, ideally and in no time: read from the channel where both ends should face.
     * @param peer a radio on the same channel
     */
    void Train(Ptr<ThzRadioPhy> peer);

    /**
     * Find both ends' beams now with the strategy BeamSearch, or ideally if there is none. The
     * caller spends the time, as the training of its next frame; ThzRadioMac does so by itself.
     * @param peer a radio on the same channel, which must have the terahertz loss model
     * @return the time that the probes take, and the linear SNR that they measured with those beams
     */
    std::pair<Time, double> Search(Ptr<ThzRadioPhy> peer);

    /**
     * @param peer a radio on the same channel
     * @return whether there is a BeamSearch, and the link's beams are due to be trained
     */
    bool IsSearchDue(Ptr<ThzRadioPhy> peer);

    /** @return the attribute BeamSearch; null for ideal training */
    Ptr<ThzBeamSearch> GetBeamSearch() const;

    /** @param direction where to turn a steerable antenna, until the next Steer() */
    void Turn(const Vector& direction);

    /**
     * Have the next Steer() to a peer train at once, though at most ten times in TrainingInterval.
     * @param peer a radio that did not answer
     */
    void RequestTraining(Ptr<ThzRadioPhy> peer);

    /**
     * @param peer a radio on the same channel
     * @return the SNR in each bin that it would have now, under flat power
     */
    Ptr<SpectrumValue> GetSnrAt(Ptr<ThzRadioPhy> peer);

    /**
     * @param peer a radio on the same channel
     * @param bins the number of equal bins, in place of the attribute Bins
     * @return the SNR in each bin that it would have now, under flat power
     */
    Ptr<SpectrumValue> GetSnrAt(Ptr<ThzRadioPhy> peer, uint32_t bins);

    /**
     * @param stream the first random stream to use, for errors and the antenna's jitter
     * @return the number of streams used
     */
    int64_t AssignStreams(int64_t stream);

    /**
     * Signature of the Tx trace.
     * @param frame the frame, with the rate chosen
     * @param duration its time on the air
     * @param psd the power sent, in W/Hz
     */
    typedef void (*TxTracedCallback)(const ThzRadioFrame& frame,
                                     Time duration,
                                     const SpectrumValue& psd);

    /**
     * Signature of the Sinr trace.
     * @param packet a packet of a frame
     * @param sinr in each bin, the signal over noise and the mean interference during the packet
     */
    typedef void (*SinrTracedCallback)(Ptr<const Packet> packet, const SpectrumValue& sinr);

    /**
     * Signature of the Search trace.
     * @param peer the other end
     * @param probes the number sent
     * @param duration their time on the air
     * @param beams what was chosen
     */
    typedef void (*SearchTracedCallback)(Mac48Address peer,
                                         uint64_t probes,
                                         Time duration,
                                         const ThzBeamPair& beams);

  protected:
    void DoDispose() override;

  private:
    struct Receiver;

    /** The way to one peer. */
    struct Beam
    {
        std::optional<Vector> direction; //!< as last trained, and as long as the path
        Vector origin;                   //!< where this radio was then
        Time due;                        //!< when to train again
        Time nextRequest;                //!< from when RequestTraining() acts again
    };

    /** @name Accessors of attributes */
    ///@{
    void SetChannelNumber(uint32_t number);
    uint32_t GetChannelNumber() const;
    void SetCenterFrequency(double hertz);
    void SetChannelWidth(double hertz);
    void SetBins(uint32_t bins);
    uint32_t GetBins() const;
    void SetNoiseFigure(double db);
    double GetNoiseFigure() const;
    Ptr<ThzNoiseModel> GetNoiseModel() const;
    ///@}

    /** Have Tune() run once the settings that belong together are all made. */
    void TuneSoon();

    /** Move to the bands that the settings give. */
    void Tune();

    /** Give the antenna to the terahertz loss model, if all that this needs is there. */
    void RegisterAntenna();

    /** Take the antenna from that model again. */
    void UnregisterAntenna();

    /** @return the length of a chip in the simulator's ticks */
    double GetTicksPerChip() const;

    /** @return the power to send in W/Hz, for a peer or null */
    Ptr<SpectrumValue> CreateTxPsd(Ptr<ThzRadioPhy> peer);

    /** Compute the noise of a link of no length again, if that is stale. */
    void UpdateNoiseFloor();

    /** @return the noise in W/Hz while a signal from a transmitter is received */
    Ptr<const SpectrumValue> GetNoise(Ptr<SpectrumPhy> from, Ptr<const SpectrumValue> signal);

    /** Lock on to a frame that starts to arrive, or trace why not. */
    void Detect(thz::Lock lock);

    /** Decode the frame being received. */
    void EndRx();

    /** Decode the frame being received if it ends at this very time. */
    void EndRxIfDue();

    /** Give up the frame being received, if there is one. */
    void AbortRx(ThzRadioDropReason reason);

    /** Log the effective SINR of a frame for this radio, and what it would be with no interference.
     */
    void LogSinr(const thz::Lock& lock, double sinr) const;

    /** Trace the SINR of each packet in a frame, from the signals known by now. */
    void TraceSinr(const thz::Lock& lock);

    /** Trace the loss of a frame's packets, but for those marked as decoded. */
    void TraceDrops(const ThzRadioFrame& frame,
                    ThzRadioDropReason reason,
                    const std::vector<bool>& decoded = {});

    /** @return whether the traces cover a frame */
    bool IsAddressee(const ThzRadioFrame& frame) const;

    /** Throw ThzError unless this radio and a peer can have a link. */
    void RequireLink(Ptr<const ThzRadioPhy> peer) const;

    /** @return a sounder for the link to a peer, as it is now */
    ThzBeamSounder CreateSounder(ThzRadioPhy& peer);

    /** @return this end for a sounder, at a frequency in Hz */
    ThzBeamSounder::End GetSounderEnd(double frequency);

    /** Keep the direction and length of the path to a peer, until a time. */
    void SetBeam(const ThzRadioPhy& peer, const Vector& direction, double length, Time due);

    /** Turn the antenna to the target, as last trained. */
    void Aim();

    uint32_t m_channelNumber{69};             //!< in the 802.15.3d-style plan
    double m_centerFrequency{0};              //!< Hz, or 0 for the numbered channel's
    double m_channelWidth{0};                 //!< Hz, or 0 for the numbered channel's
    uint32_t m_bins{1};                       //!< the number of equal bins
    double m_txPower{0};                      //!< W
    PowerAllocation m_allocation{POWER_FLAT}; //!< how the power is shared out
    uint32_t m_preambleChips{0};              //!< the length of the preamble
    double m_detectionThreshold{0};           //!< dB
    double m_captureThreshold{0};             //!< dB
    double m_ccaThreshold{0};                 //!< dB
    Steering m_steering{STEERING_BEST_PATH};  //!< where Steer() turns
    Time m_trainingInterval;                  //!< between searches for the best path
    Ptr<ThzBeamSearch> m_search;              //!< null trains ideally

    Ptr<NetDevice> m_device;                     //!< the owner
    Mac48Address m_address;                      //!< the owner's address
    Ptr<MobilityModel> m_mobility;               //!< where the radio is
    Ptr<SpectrumChannel> m_channel;              //!< the channel
    Ptr<ThzSpectrumPropagationLossModel> m_loss; //!< its loss model, if it is ours
    mutable Ptr<const ThzMedium> m_defaultAir;   //!< the medium if it is not
    Ptr<AntennaModel> m_antenna;                 //!< the antenna, or null
    Ptr<ThzAntennaModel> m_directional;          //!< the same, if it can be turned
    Ptr<const SpectrumModel> m_bands;            //!< as the channel knows them
    EventId m_tuning;                            //!< the pending Tune()
    Ptr<ThzNoiseModel> m_noise;                  //!< the noise
    Ptr<UniformRandomVariable> m_random;         //!< draws the errors
    Time m_txEnd;                                //!< of the last frame sent
    std::unique_ptr<Receiver> m_rx;              //!< the signals and the frame being received

    std::map<const ThzRadioPhy*, Beam> m_beams; //!< by peer
    Ptr<ThzRadioPhy> m_target;                  //!< the peer that the antenna faces
    std::optional<Vector> m_direction;          //!< what the antenna was last told
    std::pair<uint64_t, double> m_widthKey; //!< the antenna's revision and the frequency of m_width
    double m_width{0};                      //!< of the beam, in radians

    Callback<void, const ThzRadioReception&> m_receive; //!< takes the frames
    Callback<void> m_busy;                              //!< hears of the signals

    TracedCallback<const ThzRadioFrame&, Time, const SpectrumValue&> m_txTrace;     //!< Tx
    TracedCallback<Ptr<const Packet>, const SpectrumValue&> m_sinrTrace;            //!< Sinr
    TracedCallback<Ptr<const Packet>, ThzRadioDropReason> m_dropTrace;              //!< RxDrop
    TracedCallback<Mac48Address, uint64_t, Time, const ThzBeamPair&> m_searchTrace; //!< Search
};

} // namespace ns3

#endif // THZ_RADIO_PHY_H
