// SPDX-License-Identifier: GPL-2.0-only

#ifndef THZ_ANTENNA_GAUSSIAN_BEAM_H
#define THZ_ANTENNA_GAUSSIAN_BEAM_H

#include "antenna/aperture.h"
#include "antenna/side-lobes.h"

#include <array>

namespace ns3::thz
{

/**
 * A Gaussian beam over side lobes and an isotropic floor, at one wavelength. The beam is the field
 * of a point source at a complex position, which holds at every angle and distance.
 *
 * The source is moved by -j z along the axis, where z = pi w0^2 / lambda is the Rayleigh range. Its
 * pattern integrates to 4 pi:
 *
 *     G(theta) = G0 exp(2 k z (cos theta - 1)),    G0 = 4 k z / (1 - exp(-4 k z)).
 *
 * Along an unfolded path, let D run from the waist of beam a to that of beam b, and let B = za a -
 * zb b for the unit axes a and b. With R^2 = (D + j B)^2, the beams' overlap is
 *
 *     Pr/Pt = G0a G0b (lambda / 4 pi)^2 exp(2 k (Im R - za - zb)) / (D^2 + (za + zb)^2).
 *
 * It is reciprocal and at most 1. The denominator is |R|^2 on the axis, which avoids that term's
 * singular ring outside the beam. An isotropic end has z = 0. Each end's side lobes and floor count
 * as a point source with their gain along the path, and the four pairs add in power.
 */
struct GaussianBeam
{
    GaussianBeam() = default;

    /**
     * @param wavelength in m
     * @param range the Rayleigh range in m
     * @param ahead the distance from the antenna forward to the waist, in m
     * @param beamShare the share of the power that is in the beam
     * @param floorShare the share that is spread evenly
     */
    GaussianBeam(double wavelength,
                 double range,
                 double ahead,
                 double beamShare,
                 double floorShare);

    /** @return the linear far-field gain, by the cosine of the angle from the axis */
    double GetFarGain(double cosine) const;

    /** @return the power at a distance in m, over what an isotropic antenna would put there */
    double GetGain(double cosine, double distance) const;

    /** @return the part of GetGain() that is not the beam: the side lobes and the floor */
    double GetBackground(double cosine, double distance) const;

    /** @return the outline of GetGain() */
    BeamShape GetShape(double distance) const;

    double wavenumber{0}; //!< rad/m
    double rayleigh{0};   //!< the Rayleigh range, m
    double waistAhead{0}; //!< m
    double peak{0};       //!< the beam's linear far-field gain on its axis
    double floor{1};      //!< the linear gain that is added in all directions
    double depth{0};      //!< where the beam is down by exp(-depth), it is lost in the floor
    SideLobes sideLobes;  //!< added to the beam and the floor
};

/** @return the gain of a lossless beam whose power pattern is exp(sharpness (cos(angle) - 1)) */
double GetDirectivity(double sharpness);

/** @return received over sent power between two beams; axisOfA is a unit vector */
double GetOverlap(const GaussianBeam& a,
                  const Vec3& axisOfA,
                  const GaussianBeam& b,
                  const UnfoldedPath& path);

/** An antenna's beams at the carriers last asked for. */
class BeamCache
{
  public:
    /** @return the beam at a carrier, from make() unless it is held; good until the next call */
    template <typename Make>
    const GaussianBeam& Get(const Carrier& carrier, const Make& make)
    {
        // Callers stay on a carrier or go round a few, so the search starts at the last hit.
        for (size_t i = 0; i < SIZE; ++i, m_last = (m_last + 1) % SIZE)
        {
            if (m_carriers[m_last].frequency == carrier.frequency &&
                m_carriers[m_last].wavelength == carrier.wavelength)
            {
                return m_beams[m_last];
            }
        }
        m_beams[m_oldest] = make();
        m_carriers[m_oldest] = carrier;
        m_last = m_oldest;
        m_oldest = (m_oldest + 1) % SIZE;
        return m_beams[m_last];
    }

    GaussianBeam reference; //!< at the antenna's ReferenceFrequency

  private:
    static constexpr size_t SIZE = 16; //!< carriers held

    std::array<Carrier, SIZE> m_carriers{}; //!< the keys
    std::array<GaussianBeam, SIZE> m_beams; //!< the beam at each
    size_t m_last{0};                       //!< the last hit
    size_t m_oldest{0};                     //!< the next to go
};

} // namespace ns3::thz

#endif // THZ_ANTENNA_GAUSSIAN_BEAM_H
