// SPDX-License-Identifier: GPL-2.0-only

#ifndef THZ_SPECTRUM_PROPAGATION_LOSS_MODEL_H
#define THZ_SPECTRUM_PROPAGATION_LOSS_MODEL_H

#include "thz-path.h"

#include "ns3/spectrum-propagation-loss-model.h"
#include "ns3/thz-medium.h"
#include "ns3/thz-revised.h"
#include "ns3/thz-scattering.h"
#include "ns3/thz-scene.h"
#include "ns3/traced-callback.h"

#include <complex>
#include <memory>
#include <vector>

namespace ns3
{

class SpectrumChannel;
class UniformRandomVariable;

namespace thz
{
class AntennaFinder;
class Propagation;
struct ChannelAccess;
} // namespace thz

/**
 * @ingroup terahertz-channel
 * The terahertz channel: spreading, absorption, multipath and both antennas, as the mean of
 * |H(f)|^2 over each band of a signal. With d a path's length, C the coupling of the antennas, R
 * what faces leave of the field, B the shadows, and k and n the medium's absorption and index,
 *
 *     H(f) = sum over paths of sqrt(C) R B exp(-k d / 2) exp(-j 2 pi f n d / c),
 *
 * after Moldovan et al., "LOS and NLOS Channel Modeling for Terahertz Wireless Communication with
 * Scattered Rays". Diffuse power is added to the mean.
 *
 * It must be a channel's only loss model; the attribute
 * ExtraLoss puts another in series.
 *
 * A model serves one thread. Threads may run side by side, each with its own model, medium,
 * scene, antennas and SpectrumModel, through the methods that take a ThzEnd.
 *
 * Bands may be uneven, unsorted or overlapping, and one of no width is a point sample. Gains come
 * in the SpectrumModel's own order; later releases of ns-3 sort its bands when it is made. Ends
 * closer than lambda / 4 pi have a gain of 0 dB. Antennas cast no shadow, so large lenses at short
 * range can reach the cap of 0 dB with their echoes. GeometricFactor, ShortSeries and FresnelModel
 * do not act on the wide lobe or on reverberation. When the cache is full, the links least recently
 * used go first.
 *
 * H(f, t) turns each path by its Doppler shift and keeps its size. It holds while the ends have
 * moved much less than sqrt(lambda x length), which is a few millimetres indoors.
 */
class ThzSpectrumPropagationLossModel : public SpectrumPropagationLossModel, public ThzRevised
{
  public:
    /** How rough faces scatter. */
    enum DiffuseModel
    {
        DIFFUSE_KIRCHHOFF, //!< Beckmann-Kirchhoff, integrated over the whole lobe
        DIFFUSE_TILES,     //!< 11 x 11 tiles round the specular point; for comparison only
        DIFFUSE_NONE,      //!< specular paths only
    };

    /** How polarisation is treated. */
    enum Polarization
    {
        POLARIZATION_TRACKED, //!< the field is followed from antenna to antenna
        POLARIZATION_TE,      //!< every face sees a TE wave, and the antennas always match
        POLARIZATION_TM,      //!< every face sees a TM wave, and the antennas always match
    };

    /** How a face reflects. */
    enum FresnelModel
    {
        FRESNEL_EXACT,       //!< Fresnel's equations
        FRESNEL_EXPONENTIAL, //!< the exponential approximation of the TE coefficient
    };

    /** How finely GetPaths() reports diffuse scattering. */
    enum Detail
    {
        LOBES,    //!< one path for each lobe
        ELEMENTS, //!< one for each surface element and circular wave, for delay statistics
    };

    /** @return the TypeId */
    static TypeId GetTypeId();
    ThzSpectrumPropagationLossModel();
    ~ThzSpectrumPropagationLossModel() override;

    /** @param medium what fills the space; null makes a default ThzAtmosphere */
    void SetMedium(Ptr<ThzMedium> medium);
    /** @return what fills the space */
    Ptr<ThzMedium> GetMedium() const;
    /** @param scene the walls and blockers; null is open space */
    void SetScene(Ptr<ThzScene> scene);
    /** @return the walls and blockers, or null */
    Ptr<ThzScene> GetScene() const;

    /**
     * Give an end its antenna. An antenna set on a PHY needs no such call.
     * @param mobility the mobility model that the end's PHY reports
     * @param antenna one of ours or any of ns-3's; null removes it
     */
    void SetAntenna(Ptr<const MobilityModel> mobility, Ptr<AntennaModel> antenna);

    /**
     * Throws ThzError for the mobility model of a node that has several radios on the channel.
     * @param mobility the mobility model that a PHY reports
     * @return its position and velocity now, and its antenna: the one given to SetAntenna(), or
     * else the PHY's
     */
    ThzEnd GetEnd(Ptr<const MobilityModel> mobility) const;

    /**
     * Become a channel's loss model, and learn from it which antenna each PHY carries.
     * @param channel a channel with no loss model yet
     */
    void Install(Ptr<SpectrumChannel> channel);

    /**
     * @param tx the transmitter
     * @param rx the receiver
     * @param bands any bands
     * @return received over sent power in each band, as the next packet would see it but for
     *         ExtraLoss. The result is cached.
     */
    Ptr<SpectrumValue> GetGain(Ptr<const MobilityModel> tx,
                               Ptr<const MobilityModel> rx,
                               Ptr<const SpectrumModel> bands) const;

    /**
     * @param tx the transmitter
     * @param rx the receiver
     * @param bands any bands
     * @return received over sent power in each band
     */
    Ptr<SpectrumValue> GetGain(const ThzEnd& tx,
                               const ThzEnd& rx,
                               Ptr<const SpectrumModel> bands) const;

    /**
     * @param tx the transmitter
     * @param rx the receiver
     * @param frequency in Hz
     * @param detail how finely to report diffuse scattering
     * @return the link's paths, by rising delay
     */
    std::vector<ThzPath> GetPaths(const ThzEnd& tx,
                                  const ThzEnd& rx,
                                  double frequency,
                                  Detail detail = LOBES) const;

    /**
     * Mean diffuse power has no phase, so it is part of H(f) only if DiffuseFading is on.
     * @param tx the transmitter
     * @param rx the receiver
     * @param frequencies in Hz, rising
     * @param extraPhase empty, or for each frequency a lag in rad/m that every path adds along
     *        its length, such as the minimum phase of the medium's absorption
     * @param time in s: each path's phase has run on for so long at its Doppler shift
     * @return the complex field gain H(f), with fields as exp(+j omega t)
     */
    std::vector<std::complex<double>> GetTransferFunction(
        const ThzEnd& tx,
        const ThzEnd& rx,
        const std::vector<double>& frequencies,
        const std::vector<double>& extraPhase = {},
        double time = 0) const;

    /** @return the bytes that cached links take now; never more than the attribute CacheLimit */
    size_t GetCacheSize() const;

    /**
     * @param stream the first random stream to use, for DiffuseFading and ExtraLoss
     * @return the number of streams used
     */
    int64_t AssignStreams(int64_t stream);

    /**
     * Signature of the Loss trace.
     * @param tx the transmitter
     * @param rx the receiver
     * @param lossDb sent over received power of one signal, antennas included
     */
    typedef void (*LossTracedCallback)(Ptr<const MobilityModel> tx,
                                       Ptr<const MobilityModel> rx,
                                       double lossDb);

  protected:
    void DoDispose() override;

  private:
    friend struct thz::ChannelAccess;

    Ptr<SpectrumValue> DoCalcRxPowerSpectralDensity(Ptr<const SpectrumSignalParameters> params,
                                                    Ptr<const MobilityModel> a,
                                                    Ptr<const MobilityModel> b) const override;

    /**
     * Overrides a pure virtual method from ns-3.41 on.
     * @param stream the first random stream to use
     * @return the number of streams used
     */
    virtual int64_t DoAssignStreams(int64_t stream); // NOLINT(modernize-use-override)

    /** @return the physics, told of every change to the attributes, the medium and the scene */
    thz::Propagation& GetPropagation() const;

    /**
     * Warn, once, of a set-up that is surely a mistake.
     * @param tx a signal's transmitter
     * @param rx its receiver
     * @param frequency one of its frequencies, in Hz
     * @param isSilent whether nothing of it arrives
     */
    void WarnOfMistakes(const ThzEnd& tx, const ThzEnd& rx, double frequency, bool isSilent) const;

    Ptr<ThzMedium> m_medium;                            //!< what fills the space
    Ptr<ThzScene> m_scene;                              //!< the walls and blockers, or null
    Ptr<SpectrumPropagationLossModel> m_extraLoss;      //!< in series, or null
    uint32_t m_maxReflections{0};                       //!< the most bounces of a path
    DiffuseModel m_diffuseModel{DIFFUSE_KIRCHHOFF};     //!< how rough faces scatter
    Polarization m_polarization{POLARIZATION_TRACKED};  //!< how polarisation is treated
    FresnelModel m_fresnelModel{FRESNEL_EXACT};         //!< how a face reflects
    ThzGeometricFactor m_geometricFactor{THZ_BECKMANN}; //!< the Kirchhoff theory's F
    bool m_transmission{false};                         //!< whether paths pass through slabs
    bool m_directPath{true};                            //!< whether the path with no bounce counts
    bool m_diffraction{true};                           //!< whether edges bend waves
    bool m_reverberation{true};  //!< whether later bounces are added as diffuse
    bool m_reuse{true};          //!< Reuse
    bool m_shortSeries{false};   //!< whether the series is cut short
    bool m_diffuseFading{false}; //!< whether diffuse power is a random field
    uint64_t m_cacheLimit{0};    //!< bytes

    Ptr<UniformRandomVariable> m_random; //!< gives the fading's seed
    mutable uint32_t m_seed{0};          //!< that seed; 0 until it is drawn
    mutable uint64_t m_newestSeen{0};    //!< ThzRevised::GetNewestRevision() at the last look
    mutable uint64_t m_revisionSeen{0};  //!< the newest revision that the physics knows
    std::unique_ptr<thz::Propagation> m_propagation; //!< the physics and its caches
    Ptr<thz::AntennaFinder> m_antennas;              //!< which end has which antenna
    mutable uint32_t m_checkedSignals{0};            //!< by WarnOfMistakes()

    /** Fired for each signal. */
    TracedCallback<Ptr<const MobilityModel>, Ptr<const MobilityModel>, double> m_lossTrace;
};

/**
 * @ingroup terahertz-channel
 * @param fMin the lower edge of the first band, in Hz
 * @param fMax the upper edge of the last band
 * @param bins the number of equal bands, 1 to 4,194,304
 * @return the bands
 */
Ptr<SpectrumModel> ThzCreateBands(double fMin, double fMax, uint32_t bins);

} // namespace ns3

#endif // THZ_SPECTRUM_PROPAGATION_LOSS_MODEL_H
