// SPDX-License-Identifier: GPL-2.0-only

#ifndef THZ_MATRIX_CHANNEL_MODEL_H
#define THZ_MATRIX_CHANNEL_MODEL_H

#include "thz-spectrum-propagation-loss-model.h"

#include "ns3/matrix-based-channel-model.h"

#include <map>
#include <memory>

namespace ns3
{

namespace thz
{
class ArrayLinks;
} // namespace thz

/**
 * @ingroup terahertz-channel
 * The terahertz channel's 32 strongest rays, as the ChannelModel of a
 * ThreeGppSpectrumPropagationLossModel. The interface holds one matrix and one delay for each ray,
 * so beams do not squint, and the absorption is that at Frequency. Use it only for code that
 * demands a MatrixBasedChannelModel; ThzPhasedArraySpectrumPropagationLossModel has neither limit.
 * From ns-3.47 on, ns-3's loss model conjugates the weights of the end that receives.
 */
class ThzMatrixChannelModel : public MatrixBasedChannelModel
{
  public:
    /** @return the TypeId */
    static TypeId GetTypeId();
    ThzMatrixChannelModel();
    ~ThzMatrixChannelModel() override;

    /** @return the model whose medium, scene and attributes give the paths */
    Ptr<ThzSpectrumPropagationLossModel> GetPathModel() const;

    /**
     * @param aMob one end's mobility model, which is aggregated to a node
     * @param bMob the other's
     * @param aAntenna the first end's array
     * @param bAntenna the other's
     * @return the field between each two elements along each ray, spreading included
     */
    Ptr<const ChannelMatrix> GetChannel(Ptr<const MobilityModel> aMob,
                                        Ptr<const MobilityModel> bMob,
                                        Ptr<const PhasedArrayModel> aAntenna,
                                        Ptr<const PhasedArrayModel> bAntenna) override;

    /**
     * @param aMob one end's mobility model
     * @param bMob the other's
     * @return the delays and angles of the last matrix between the two nodes; null if there is none
     */
    Ptr<const ChannelParams> GetParams(Ptr<const MobilityModel> aMob,
                                       Ptr<const MobilityModel> bMob) const override;

  protected:
    void DoDispose() override;

  private:
    /** The last result for two arrays. */
    struct Result
    {
        uint64_t serial{0};        //!< of the rays that it was made from
        Vector velocities[2];      //!< of their two ends
        Ptr<ChannelMatrix> matrix; //!< the fields
        Ptr<ChannelParams> params; //!< the delays and angles
    };

    /** @param model see GetPathModel(); null makes one */
    void SetPathModel(Ptr<ThzSpectrumPropagationLossModel> model);

    double m_frequency{0};                    //!< Hz
    std::unique_ptr<thz::ArrayLinks> m_links; //!< null once disposed of
    Time m_lastTime;                          //!< of the newest matrix
    std::map<std::pair<uint32_t, uint32_t>, Result>
        m_results; //!< by the sending and the receiving array
    std::map<uint64_t, Ptr<const ChannelParams>> m_params; //!< by the two nodes
};

} // namespace ns3

#endif // THZ_MATRIX_CHANNEL_MODEL_H
