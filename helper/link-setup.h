// SPDX-License-Identifier: GPL-2.0-only

#ifndef THZ_HELPER_LINK_SETUP_H
#define THZ_HELPER_LINK_SETUP_H

#include "thz-command-line.h"
#include "thz-plot.h"

#include "ns3/mobility-model.h"
#include "ns3/thz-noise.h"
#include "ns3/thz-spectrum-propagation-loss-model.h"

#include <optional>

namespace ns3::thz
{

/** No power that can be sent would be noticed after a gain under this. */
constexpr double NO_SIGNAL = 1e-35;

/** The flags that thz-link and thz-coverage share, so that both describe a link alike. */
struct LinkOptions
{
    /** Add the flags, which write to this object. */
    void AddTo(ThzCommandLine& cmd);

    std::string scene;                 //!< a file or a built-in name; empty is open space
    std::string medium;                //!< a spec; empty is the model's default
    std::string txAntenna;             //!< a spec; empty is isotropic
    std::string rxAntenna;             //!< likewise
    std::optional<Vector> txAim;       //!< the point that the antenna faces
    std::optional<Vector> rxAim;       //!< likewise
    double fMin{299.5e9};              //!< Hz
    double fMax{300.5e9};              //!< Hz
    uint32_t bins{64};                 //!< equal bands
    double txPower{1};                 //!< W
    std::vector<std::string> settings; //!< each "Name=value", for LinkSetup::Set()
};

/** An antenna that faces the other end of its link, unless it was told where to point. */
class AimedAntenna
{
  public:
    /** @param end "tx" or "rx", as the flags start */
    AimedAntenna(const std::string& end,
                 const std::string& spec,
                 const std::optional<Vector>& aim,
                 int64_t stream);

    /** Turn the antenna; safe beside other threads. @return the end, valid until the next call */
    ThzEnd Face(const Vector& position, const Vector& otherEnd) const;

    /** Use the antenna once, so that settings that clash are refused with its flag's name. */
    void Check(const Ptr<ThzMedium>& medium, double frequency) const;

    /** @return whether Face() depends on the other end */
    bool Follows() const;

    /** Take note that an attribute was set, which may have told the antenna where to point. */
    void NoteAttribute(const std::string& name);

    Ptr<AntennaModel> antenna; //!< null is isotropic

  private:
    /** Let an antenna whose StrongestPath is set track m_target, if nothing else points it. */
    void UpdateTracking();

    std::string m_end;                          //!< "tx" or "rx"
    std::optional<Vector> m_aim;                //!< the point to face
    bool m_told{false};                         //!< whether its own attributes point it
    Ptr<const AttributeAccessor> m_orientation; //!< turns one of ns-3's antennas
    Ptr<MobilityModel> m_target; //!< the other end, if it is faced along the strongest path
};

/** The objects that LinkOptions describe. Make it on the main thread; any one thread may use it. */
struct LinkSetup
{
    /** @param txAims one for each transmitter; where empty, the options' aim holds */
    explicit LinkSetup(const LinkOptions& options,
                       const std::vector<std::optional<Vector>>& txAims = {std::nullopt});

    /** Choose the bands. Throws ThzError if the medium does not cover them. */
    void SetBands(double fMin, double fMax, uint32_t bins);

    /**
     * Set an attribute of the first kind of part that has it: of both antennas, or all materials.
     * @param name "Attribute", "ns3::Type::Attribute" or "part.Attribute", where a part is model,
     *        medium, noise, scene, txAntenna, rxAntenna or the name of a material
     * @param others what else the caller allows, for the message that there is no such name
     */
    void Set(const std::string& name, const std::string& value, const std::string& others = "");

    /** @return the noise in W/Hz beside a signal of a power in W that had a gain between two places
     */
    Ptr<SpectrumValue> GetNoise(const SpectrumValue& gain,
                                double power,
                                const Vector& from,
                                const Vector& to) const;

    Ptr<ThzSpectrumPropagationLossModel> model; //!< the channel
    Ptr<ThzNoiseModel> noise;                   //!< the receiver's noise
    Ptr<SpectrumModel> bands;                   //!< the bins
    double bandwidth{0};                        //!< of all bins, Hz
    std::vector<AimedAntenna> tx;               //!< each transmitter's antenna
    AimedAntenna rx;                            //!< the receiver's
};

/** @return a level of the signal for people; "no signal" if the link's gain is under NO_SIGNAL */
std::string DescribeSignal(double gain, double level, const std::string& unit = "dB");

/** Draw a scene's walls, cut at a height; a null scene has none. */
void AddWalls(ThzPlot& plot, const Ptr<ThzScene>& scene, double height);

/** The first random stream that no LinkSetup uses. */
constexpr int64_t FIRST_FREE_STREAM = 1'000'000;

} // namespace ns3::thz

#endif // THZ_HELPER_LINK_SETUP_H
