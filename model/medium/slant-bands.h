// SPDX-License-Identifier: GPL-2.0-only

#ifndef THZ_MEDIUM_SLANT_BANDS_H
#define THZ_MEDIUM_SLANT_BANDS_H

#include "medium/air-column.h"

#include "ns3/spectrum-model.h"

#include <array>
#include <map>
#include <memory>
#include <vector>

namespace ns3::thz
{

/**
 * A SpectrumModel in layered air. Its bands are cut into parts so narrow that the mean of a link's
 * gain times the air's transmittance is the product of their means. Each part is sampled finely
 * enough to follow the lines.
 *
 * Results are kept by their Slant, so a caller that rounds it seldom traces a ray.
 */
class SlantBands
{
  public:
    /** Throws ThzError if the column does not cover the bands. */
    SlantBands(const std::shared_ptr<const AirColumn>& column, Ptr<const SpectrumModel> bands);

    /** @return the parts; the bands themselves if none is wide */
    const Ptr<const SpectrumModel>& GetParts() const;

    /**
     * @param gains of a link in each part, without the air between its ends
     * @return those in each band with it, valid until the next call
     */
    const std::vector<double>& Attenuate(const Slant& slant, const std::vector<double>& gains);

    /**
     * @param background the temperature just behind the second end in K, or NaN to see past it
     * @return the noise that the first end receives from that direction in each band, in W/Hz
     */
    const std::vector<double>& GetNoise(const Slant& slant, double background);

    /** @return about the most memory that this can hold */
    size_t GetBytes() const;

  private:
    using Key = std::array<double, 5>; //!< what a result depends on

    /** Cut the bands. @return the frequencies at which the parts are sampled */
    std::vector<double> Cut(const SpectrumModel& bands);

    /** @return the result for a key, made now if it is not kept */
    template <typename Make>
    const std::vector<double>& Recall(const Key& key, const Make& make);

    std::shared_ptr<const AirColumn> m_column;    //!< the air
    Ptr<const SpectrumModel> m_parts;             //!< see GetParts()
    std::vector<size_t> m_partEnds;               //!< for each band, where its parts end
    std::vector<size_t> m_sampleEnds;             //!< for each part, where its samples end
    ColumnSpectrum m_spectrum;                    //!< at the samples
    std::map<Key, std::vector<double>> m_results; //!< recent transmittances and noises
    std::vector<double> m_gains;                  //!< Attenuate()'s result
};

} // namespace ns3::thz

#endif // THZ_MEDIUM_SLANT_BANDS_H
