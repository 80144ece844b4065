// SPDX-License-Identifier: GPL-2.0-only

#ifndef THZ_ARRAY_ANTENNA_MODEL_H
#define THZ_ARRAY_ANTENNA_MODEL_H

#include "thz-antenna-model.h"

#include <complex>

namespace ns3
{

namespace thz
{
class Array;
} // namespace thz

/**
 * @ingroup terahertz-antenna
 * A flat panel of like elements. The panel stays fixed while its beam is pointed like any
 * antenna's.
 *
 * Along a path of length L from the panel's centre, on which element n is d_n from the other end,
 * the element's field is multiplied by the array factor
 *
 *     sum over n of w_n (L / d_n) exp(-j k (d_n - L)),    where the sum of |w_n|^2 is 1.
 *
 * So the waves are spherical, and N elements have N times the gain of one. They do not couple to
 * each other. See doc/antennas.md.
 *
 * In a level panel the rows run along y. The array's Polarization and Tilt hold for all elements,
 * unless both are left at their defaults. With TrackStrongestPath(), Focus is on the node's image.
 * Facing a lens, the elements sample the lens's beam. Between two panels the sum is split into one
 * over each and a smooth factor that joins them, which is interpolated to 0.05 %. In the far field
 * the cost therefore grows with the sum of their elements, not the product.
 *
 * - Elements with more gain than their share of the panel can gather, 4 pi Spacing^2 / lambda^2,
 *   make the array's gain too high, and draw a warning.
 * - All elements share the paths between the panels' centres, so a blocker or an edge that covers
 *   part of a panel is judged at its centre.
 * - Diffuse power sees the beam, its grating lobes and its mirror image, but an average of the side
 *   lobes, and what quantised phases take from the beam is spread evenly. Where the beams carry the
 *   power, that is within 1 dB of a sum over the exact pattern. Where only side lobes do, it can be
 *   6 dB too high. Weights that are not a plain taper use the exact pattern, which is slower.
 */
class ThzArrayAntennaModel : public ThzAntennaModel
{
  public:
    /** What steers the beam. */
    enum Steering
    {
        PHASE_SHIFT, //!< phases that are right at ReferenceFrequency; elsewhere the beam squints
        TRUE_TIME_DELAY, //!< delays, which are right at all frequencies
    };

    /** @return the TypeId */
    static TypeId GetTypeId();
    ThzArrayAntennaModel();
    ~ThzArrayAntennaModel() override;

    /**
     * Give each element a weight, which multiplies the one that steers the beam. With the beam
     * pointed along Normal, these are the whole weights. They are scaled to keep the power sent.
     * @param weights row after row from the bottom, each from right to left as seen from behind
     *        the panel, as in UniformPlanarArray; empty for none
     */
    void SetWeights(const std::vector<std::complex<double>>& weights);

    /** @return the newest revision of the array and its element */
    uint64_t GetRevision() const override;

  protected:
    void DoDispose() override;

  private:
    friend class thz::Aperture;

    void DoPrepare() override;

    /** @return the element, after checking that it can be one */
    Ptr<const ThzAntennaModel> GetElement();

    /** @return each element's weight before it is steered, from SetWeights() and Taper */
    std::vector<std::complex<double>> GetWeights() const;

    uint32_t m_rows{0};                          //!< elements from bottom to top
    uint32_t m_columns{0};                       //!< elements from side to side
    double m_spacing{0};                         //!< m, or NaN
    Vector m_normal;                             //!< where the panel faces
    Ptr<ThzAntennaModel> m_element;              //!< or null
    Ptr<ThzAntennaModel> m_isotropic;            //!< stands for a null element
    Steering m_steering{PHASE_SHIFT};            //!< what steers the beam
    uint32_t m_phaseBits{0};                     //!< 0 is exact
    bool m_focus{false};                         //!< on the point aimed at
    double m_taperDb{0};                         //!< at the panel's sides
    std::vector<std::complex<double>> m_weights; //!< the user's, or empty
    std::unique_ptr<thz::Array> m_array;         //!< what follows from them all
};

} // namespace ns3

#endif // THZ_ARRAY_ANTENNA_MODEL_H
