// SPDX-License-Identifier: GPL-2.0-only

#ifndef THZ_PHASED_ARRAY_SPECTRUM_PROPAGATION_LOSS_MODEL_H
#define THZ_PHASED_ARRAY_SPECTRUM_PROPAGATION_LOSS_MODEL_H

#include "thz-spectrum-propagation-loss-model.h"

#include "ns3/phased-array-spectrum-propagation-loss-model.h"
#include "ns3/spectrum-signal-parameters.h"

#include <memory>
#include <utility>

namespace ns3
{

namespace thz
{
class ArrayLinks;
} // namespace thz

/**
 * @ingroup terahertz-channel
 * The terahertz channel between ns-3's own arrays, such as UniformPlanarArray. At the centre of
 * each band, the field is
 *
 *     sum over paths, and over elements m and n, of w_m w_n H_path(f) exp(j k (u.r_m + v.r_n))
 *
 * with u and v the path's directions away from the two ends, and spherical waves in place of the
 * exponent where an end is near. Neither weight is conjugated, on any release. The arrays are built
 * for the wavelength at the middle of the signal's bands, so their beams squint across them.
 *
 * ThzChannelHelper::CreateForArrays() sets it up. See doc/recipes/arrays.md.
 *
 * The paths are kept while only the weights change, so a beam scan is cheap. From ns-3.41 on, it
 * also handles ports, both polarisations and precoding, and fills spectrumChannelMatrix. A node's
 * position is its array's centre.
 *
 * - Diffuse power arrives as rays with random phases. Those rays, and the path over a
 *   reconfigurable surface, keep their polarisation.
 * - Work is reused while nodes and blockers move, as doc/motion.md describes.
 * - The term that joins the two ends' near fields is applied between ports, not between the
 *   elements of a port. That matters where the distance is under about D1 D2 / lambda, for ports of
 *   sizes D1 and D2. ThzArrayAntennaModel has no such limit.
 */
class ThzPhasedArraySpectrumPropagationLossModel : public PhasedArraySpectrumPropagationLossModel
{
  public:
    /** @return the TypeId */
    static TypeId GetTypeId();
    ThzPhasedArraySpectrumPropagationLossModel();
    ~ThzPhasedArraySpectrumPropagationLossModel() override;

    /** @return the model whose medium, scene and attributes give the paths */
    Ptr<ThzSpectrumPropagationLossModel> GetPathModel() const;

  protected:
    void DoDispose() override;

  private:
    /** A SpectrumValue before ns-3.41, and SpectrumSignalParameters from then on. */
    using Received = decltype(std::declval<PhasedArraySpectrumPropagationLossModel>()
                                  .CalcRxPowerSpectralDensity({}, {}, {}, {}, {}));

    Received DoCalcRxPowerSpectralDensity(Ptr<const SpectrumSignalParameters> params,
                                          Ptr<const MobilityModel> a,
                                          Ptr<const MobilityModel> b,
                                          Ptr<const PhasedArrayModel> aArray,
                                          Ptr<const PhasedArrayModel> bArray) const override;

    /**
     * Overrides a pure virtual method from ns-3.41 on.
     * @param stream the first random stream to use
     * @return the number of streams used
     */
    virtual int64_t DoAssignStreams(int64_t stream); // NOLINT(modernize-use-override)

    /** @param model see GetPathModel(); null makes one */
    void SetPathModel(Ptr<ThzSpectrumPropagationLossModel> model);

    double m_carrier{0};                      //!< Hz, or 0
    std::unique_ptr<thz::ArrayLinks> m_links; //!< null once disposed of
};

} // namespace ns3

#endif // THZ_PHASED_ARRAY_SPECTRUM_PROPAGATION_LOSS_MODEL_H
