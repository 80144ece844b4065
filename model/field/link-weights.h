// SPDX-License-Identifier: GPL-2.0-only

#ifndef THZ_FIELD_LINK_WEIGHTS_H
#define THZ_FIELD_LINK_WEIGHTS_H

#include "field/path-field.h"
#include "path/bend-search.h"

namespace ns3::thz
{

/** Tells the search what a link's paths are worth, at the longest wavelength of some carriers. */
class LinkWeights : public PathWeights
{
  public:
    /**
     * @param absorption the greatest k of the medium in 1/m, which counts against long paths
     * @param fields memory to reuse
     */
    LinkWeights(const Link& link,
                const Carriers& carriers,
                double absorption,
                std::vector<PathField>& fields);

    double GetGain(int end, const Vec3& direction, double distance) const override;
    double GetPeakGain() const override;
    double GetReflectance(const Face& face, double cosine) const override;
    double GetLeastPower(const PathSet& pathSet) const override;
    double GetPower(const PathSet& pathSet, size_t first) override;

  private:
    const Link& m_link;               //!< the link
    const Carriers& m_carriers;       //!< the carriers
    double m_absorption;              //!< 1/m
    std::vector<PathField>& m_fields; //!< memory
};

/** @return the power of some fields, as LinkWeights::GetPower() counts it */
double GetWeighedPower(const Link& link,
                       const Carriers& carriers,
                       double absorption,
                       const std::vector<PathField>& fields);

/** @return how far beside its paths edges matter to a link */
Reach GetReach(const Link& link, const Carriers& carriers);

/** @return whether a face of a material is opaque, or absorbs over 25 dB at every carrier */
bool IsDark(const Link& link, const Carriers& carriers, const ThzMaterial& material);

} // namespace ns3::thz

#endif // THZ_FIELD_LINK_WEIGHTS_H
