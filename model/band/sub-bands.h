// SPDX-License-Identifier: GPL-2.0-only

#ifndef THZ_BAND_SUB_BANDS_H
#define THZ_BAND_SUB_BANDS_H

#include "ns3/thz-medium.h"

#include <cstdint>
#include <tuple>
#include <vector>

namespace ns3::thz
{

/** A band of a SpectrumModel, or the piece of one that lies in a span. */
struct BandPart
{
    double low;    //!< Hz
    double high;   //!< Hz; may equal low
    double weight; //!< its share of the band
    uint32_t band; //!< the band's index
};

/** How finely a link needs the bands cut. Links of like size share one. */
struct Resolution
{
    double shortest;      //!< no path is shorter than a quarter of this, or 0; m
    double longest;       //!< no path is longer, m
    double relativeWidth; //!< the widest sub-band, over its frequency
    bool interferes;      //!< the link has more than one ray

    /** @return an order, for maps */
    bool operator<(const Resolution& other) const
    {
        return std::tie(shortest, longest, relativeWidth, interferes) <
               std::tie(other.shortest, other.longest, other.relativeWidth, other.interferes);
    }
};

/**
 * SubBands of one width, by rising frequency. Across a sub-band every ray keeps its size and its
 * phase runs straight, so the mean of |H|^2 there has a closed form. The columns of doubles run on
 * for PADDING entries, which lets a kernel work in whole blocks.
 */
struct SubBands
{
    static constexpr size_t PADDING = 32;          //!< the widest block
    static constexpr double SMALL_EXPONENT = 0.15; //!< see IsSmooth()

    /** @return the k halfway between the least and the greatest */
    double GetMiddleAbsorption() const
    {
        return 0.5 * (leastAbsorption + greatestAbsorption);
    }

    /** @return whether the sub-bands are even, and k times a length stays near its middle value */
    bool IsSmooth(double length) const
    {
        return even && (greatestAbsorption - GetMiddleAbsorption()) * length < SMALL_EXPONENT;
    }

    double width{0};              //!< Hz
    double turnsAcross{0};        //!< by how much turns grows across a sub-band, 1/m
    double twistsAcross{0};       //!< and twists
    double leastAbsorption{0};    //!< of the sub-bands, 1/m
    double greatestAbsorption{0}; //!< likewise
    bool even{
        false}; //!< phases advance by one step from sub-band to sub-band, and no hand is favoured
    bool consecutive{false}; //!< each sub-band is in the band after the last one's

    std::vector<uint32_t> band;     //!< the band that each sub-band is part of
    std::vector<double> weight;     //!< its share of that band
    std::vector<double> frequency;  //!< its centre, Hz
    std::vector<double> absorption; //!< its mean k, 1/m
    std::vector<double> turns;      //!< wavelengths in a metre
    std::vector<double> twists;     //!< what the right-hand wave adds to turns
    std::vector<double> dichroism;  //!< and to absorption
};

/** A medium's absorption over some bands, sampled once, and finely enough to interpolate. */
class AbsorptionProfile
{
  public:
    /** A stretch over which k is a parabola. */
    struct Panel
    {
        double low;  //!< Hz
        double high; //!< Hz
        double k[3]; //!< at its start, middle and end, 1/m
    };

    /** Sample the medium. */
    AbsorptionProfile(const ThzMedium& medium, std::vector<BandPart> parts);

    /** @return the parts cut into sub-bands, in groups of one width */
    std::vector<SubBands> Cut(const ThzMedium& medium, const Resolution& resolution) const;

    /** @return the memory that this holds */
    size_t GetBytes() const;

    double least{0};    //!< the least k, 1/m
    double greatest{0}; //!< the greatest k

  private:
    /** Halve the panels that bend too much for a parabola. @return whether there were any */
    bool Refine(const ThzMedium& medium);

    std::vector<BandPart> m_parts; //!< the bands
    std::vector<Panel> m_panels;   //!< of all parts
    std::vector<size_t> m_first;   //!< each part's first panel, and then the number of panels
};

/** @return the medium's absorption, which must be finite and not negative */
std::vector<double> GetCheckedAbsorption(const ThzMedium& medium,
                                         const std::vector<double>& frequencies);

} // namespace ns3::thz

#endif // THZ_BAND_SUB_BANDS_H
