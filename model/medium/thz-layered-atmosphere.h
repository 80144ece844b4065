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
 * @ingroup terahertz-medium
 * Air that changes with altitude, which is z, from the ground to space. A link loses
 *
 *     exp(-integral of k(f, z) ds)
 *
 * along the refracted ray between its ends, over a round Earth, as in ITU-R P.676, annex 1. The
 * air is one of ITU-R P.835's or a user's table, with a layer of cloud and of rain if asked for.
 * GetAbsorption() and GetTemperature() are those at the ground; GetMeanAlong() gives a link's.
 * One object serves one thread at a time. See doc/air.md.
 *
 * The air is spherical shells up to 100 km, 100 m thick at the ground and 4 % of their height more
 * above it. A file's rows and the weather's edges become borders too, down to a fifth of that
 * spacing. The ray bends in the refractivity of ITU-R P.453. A cloud has the temperature of its
 * middle, and rain is taken at the ray's own elevation.
 *
 * The scene's coordinates are flat, and give a link its length, delay and antenna angles. The ray
 * has that length and joins the two altitudes, so between distant masts it sags. An end more than
 * 80 km above the other is instead placed by the elevation at which the lower one sees it, as a
 * satellite usually is; from 30 to 80 km one rule passes into the other. A ray that dips over 10 m
 * into the ground carries no signal, with a warning. All paths of a link share that ray's loss, and
 * what a reflected path runs beyond it is absorbed as at the scene's lowest point. Packets round
 * the ends to a lattice that changes the loss in dB by about 1e-4 of itself.
 *
 * - The layers are the same everywhere. There is no ozone, ice cloud or scintillation.
 * - Refraction adds no delay, and does not move the direction in which an antenna must point. A
 *   duct bends a ray by at most 0.9 of the Earth's curve.
 * - BuiltIn is fitted up to 16 km, and is carried on above. It and LineByLine keep the lines'
 *   widths of 48 km beyond that height, in place of a Doppler width. Bands resolve lines as they
 *   are at 16 km.
 * - A Table is taken to hold at the ground, and scales with the density of vapour, or of a dry air.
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
