// SPDX-License-Identifier: GPL-2.0-only

#ifndef THZ_CHANNEL_HELPER_H
#define THZ_CHANNEL_HELPER_H

#include "ns3/net-device.h"
#include "ns3/object-factory.h"
#include "ns3/spectrum-channel.h"
#include "ns3/spectrum-phy.h"
#include "ns3/thz-spectrum-propagation-loss-model.h"

#include <string>

namespace ns3
{

/**
 * @ingroup terahertz-helper
 * Makes a spectrum channel with the terahertz loss and delay models installed.
 */
class ThzChannelHelper
{
  public:
    ThzChannelHelper();

    /**
     * @param type the medium's TypeId name; the default is "ns3::ThzAtmosphere"
     * @param args pairs of an attribute's name and value
     */
    template <typename... Args>
    void SetMedium(const std::string& type, Args&&... args)
    {
        SetMedium(ObjectFactory(type, std::forward<Args>(args)...).Create());
    }

    /** @param medium a ThzMedium, which all channels made from now on share */
    void SetMedium(Ptr<Object> medium);

    /** @param file a scene file, a mesh, a Sionna XML file or a built-in scene's name */
    void SetScene(const std::string& file);

    /** @param scene the scene, which all channels made from now on share; null is open space */
    void SetScene(Ptr<ThzScene> scene);

    /**
     * @param name an attribute of ThzSpectrumPropagationLossModel
     * @param value its value
     */
    void SetLossAttribute(const std::string& name, const AttributeValue& value);

    /** @param type the channel's TypeId name; the default is "ns3::MultiModelSpectrumChannel" */
    void SetChannel(const std::string& type);

    /** @return a new channel, to which any SpectrumPhy attaches */
    Ptr<SpectrumChannel> Create() const;

    /**
     * The channel has no delay model, as nr needs, and DiffuseFading is on.
     * @param carrier in Hz, where the middle of each signal's bands really is; 0 takes them as they
     * are
     * @return a new channel for PHYs that each carry one of ns-3's arrays, such as those of nr
     */
    Ptr<SpectrumChannel> CreateForArrays(double carrier = 0) const;

    /**
     * @param channel a channel that has the terahertz loss model
     * @return that model; of a channel for arrays, the one that gives it its paths
     */
    static Ptr<ThzSpectrumPropagationLossModel> GetLossModel(Ptr<SpectrumChannel> channel);

    /**
     * Give a PHY an antenna. One node can carry several: where PHYs on the channel share a mobility
     * model, this PHY gets one of its own that follows the one it had.
     * @param channel the PHY's channel
     * @param phy a PHY that has a mobility model
     * @param antenna one of ours or any of ns-3's
     */
    static void SetAntenna(Ptr<SpectrumChannel> channel,
                           Ptr<SpectrumPhy> phy,
                           Ptr<AntennaModel> antenna);

  private:
    ObjectFactory m_channel; //!< makes the channel
    ObjectFactory m_loss;    //!< makes the loss model
};

} // namespace ns3

#endif // THZ_CHANNEL_HELPER_H
