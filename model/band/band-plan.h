// SPDX-License-Identifier: GPL-2.0-only

#ifndef THZ_BAND_BAND_PLAN_H
#define THZ_BAND_BAND_PLAN_H

#include "band/sub-bands.h"
#include "diffuse/tap.h"

#include "ns3/spectrum-model.h"

#include <map>

namespace ns3::thz
{

/** @return the x at which a ray's amplitude is sampled: Chebyshev's nodes, rising */
const Lanes& GetFieldNodes();

/** @return the range cut into intervals over which diffuse power is smooth enough to interpolate */
std::vector<Interval> GetSpans(double low, double high);

/** One of GetSpans(), with the bands in it and all that links share there. */
class Span
{
  public:
    /** Sample the medium. */
    Span(const ThzMedium& medium, const Interval& interval, std::vector<BandPart> parts);

    /** @return the bands cut into sub-bands, valid until the next call */
    const std::vector<SubBands>& GetSubBands(const ThzMedium& medium, const Resolution& resolution);

    /** @return the carriers at the GetFieldNodes() of a part of the range, valid until the next
     * call */
    const Carriers& GetCarriers(const ThzMedium& medium, const Interval& part);

    /** Forget the materials' constants. */
    void ForgetMaterials(const ThzMedium& medium);

    /** @return the memory that this holds */
    size_t GetBytes() const;

    Interval range;            //!< its frequencies
    AbsorptionProfile profile; //!< the medium in it
    Carriers fieldCarriers;    //!< at GetFieldNodes()
    Carriers diffuseCarriers;  //!< at DIFFUSE_X

  private:
    std::map<Resolution, std::vector<SubBands>> m_subBands;   //!< the cuts asked for so far
    size_t m_subBandBytes{0};                                 //!< their memory
    std::map<std::pair<double, double>, Carriers> m_carriers; //!< of the parts asked for lately
};

/** A SpectrumModel in one medium. */
struct BandPlan
{
    /** Throws ThzError if a band is not valid, or outside the medium's range. */
    BandPlan(const SpectrumModel& bands, const ThzMedium& medium);

    /** @return the memory that this holds */
    size_t GetBytes() const;

    size_t bandCount;           //!< the model's size
    double narrowest{HUGE_VAL}; //!< the width of its narrowest band, Hz
    std::vector<Span> spans;    //!< those that hold a band
};

} // namespace ns3::thz

#endif // THZ_BAND_BAND_PLAN_H
