// SPDX-License-Identifier: GPL-2.0-only

#ifndef THZ_MATERIAL_H
#define THZ_MATERIAL_H

#include "ns3/object.h"
#include "ns3/thz-revised.h"

#include <complex>
#include <string>

namespace ns3
{

/**
 * @ingroup terahertz
 * What a face is made of: optical constants, roughness and thickness. Frequencies are in Hz.
 */
class ThzMaterial : public Object, public ThzRevised
{
  public:
    /** @return the TypeId */
    static TypeId GetTypeId();

    /**
     * @param frequency where to evaluate
     * @return the complex index n - j kappa, with kappa >= 0
     */
    virtual std::complex<double> GetRefractiveIndex(double frequency) const;

    /**
     * @param frequency where to evaluate
     * @return the chirality xi, as ThzMedium::GetChirality() defines it
     */
    virtual std::complex<double> GetChirality(double frequency) const;

    /** @return the standard deviation of the height in m; 0 is smooth */
    double GetHeightStdDev() const;

    /** @return the length in m at which the height's correlation falls to 1/e; positive if rough */
    double GetCorrelationLength() const;

    /** @return the thickness in m; 0 is opaque */
    double GetThickness() const;

    /** @return the name used in messages */
    std::string GetName() const;
};

} // namespace ns3

#endif // THZ_MATERIAL_H
