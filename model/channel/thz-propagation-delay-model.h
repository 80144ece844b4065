// SPDX-License-Identifier: GPL-2.0-only

#ifndef THZ_PROPAGATION_DELAY_MODEL_H
#define THZ_PROPAGATION_DELAY_MODEL_H

#include "thz-spectrum-propagation-loss-model.h"

#include "ns3/propagation-delay-model.h"

namespace ns3
{

/**
 * @ingroup terahertz-channel
 * The time that a signal takes along the straight line, at the medium's group velocity. Later
 * paths show in the signal's spectrum, not in its time of arrival.
 */
class ThzPropagationDelayModel : public PropagationDelayModel
{
  public:
    /** @return the TypeId */
    static TypeId GetTypeId();

    /**
     * Become a channel's delay model. The speed then follows the medium of the channel's loss
     * model, at the centre of each signal's bands.
     * @param channel a channel with a ThzSpectrumPropagationLossModel and no delay model yet
     */
    void Install(Ptr<SpectrumChannel> channel);

    Time GetDelay(Ptr<MobilityModel> a, Ptr<MobilityModel> b) const override;

  protected:
    void DoDispose() override;

  private:
    int64_t DoAssignStreams(int64_t stream) override;

    /** @param params a signal that the channel is about to send */
    void NotifySignal(Ptr<SpectrumSignalParameters> params);

    Ptr<ThzMedium> m_medium;                     //!< the attribute, or null
    double m_frequency{0};                       //!< the attribute, Hz, or 0
    Ptr<ThzSpectrumPropagationLossModel> m_loss; //!< the channel's, or null
    SpectrumModelUid_t m_signalBands{0};         //!< of the last signal
    double m_signalFrequency{0};                 //!< of the last signal, Hz, or 0
};

} // namespace ns3

#endif // THZ_PROPAGATION_DELAY_MODEL_H
