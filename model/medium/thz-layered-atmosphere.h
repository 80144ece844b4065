// SPDX-License-Identifier: GPL-2.0-only

#ifndef THZ_LAYERED_ATMOSPHERE_H
#define THZ_LAYERED_ATMOSPHERE_H

#include "thz-atmosphere.h"

#include "ns3/spectrum-value.h"

#include <memory>
#include <string>

namespace ns3
{

namespace thz
{
class SlantBands;
} // namespace thz

/**
 * @ingroup terahertz
 * Air that changes with altitude, which is z, from the ground to space. A link loses
 *
 *     exp(-integral of k(f, z) ds)
 *
 * along the refracted ray between its ends, over a round Earth, as in ITU-R P.676, annex 1. The
 * air is one of ITU-R P.835's or a user's table, with a layer of cloud and of rain if asked for.
 * GetAbsorption() and GetTemperature() are those at the ground; GetMeanAlong() gives a link's.
 * One object serves one thread at a time. See doc/outdoors.md.
 */
class ThzLayeredAtmosphere : public ThzMedium
{
  public:
    /** @return the TypeId */
    static TypeId GetTypeId();

    ThzLayeredAtmosphere();
    ~ThzLayeredAtmosphere() override;

    Ptr<const ThzMedium> GetMeanAlong(const Vector& from, const Vector& to) const override;
    double GetResolution(double fMin, double fMax) const override;
    double GetTemperature() const override;
    uint64_t GetRevision() const override;

    /**
     * @internal
     * @param bands any bands
     * @return the air in them, valid until the next call
     */
    thz::SlantBands& GetBands(const Ptr<const SpectrumModel>& bands) const;

  private:
    struct Prepared;
    class GasAccessor;

    std::vector<double> DoGetAbsorption(const std::vector<double>& frequencies) const override;

    /** @return the layers for the present attributes */
    Prepared& Prepare() const;

    std::string m_profile;                //!< a standard air's name, or a file
    double m_cloudDensity{0};             //!< kg/m^3
    double m_cloudBase{0};                //!< m
    double m_cloudTop{0};                 //!< m
    double m_rainRate{0};                 //!< mm/h
    double m_rainHeight{0};               //!< m, if given
    double m_rainTilt{0};                 //!< degrees
    Ptr<ThzAtmosphere> m_gases;           //!< holds the attributes of the absorption model
    std::unique_ptr<Prepared> m_prepared; //!< kept until an attribute changes
};

} // namespace ns3

#endif // THZ_LAYERED_ATMOSPHERE_H
