// SPDX-License-Identifier: GPL-2.0-only

#ifndef THZ_MEDIUM_H
#define THZ_MEDIUM_H

#include "ns3/object.h"
#include "ns3/thz-revised.h"
#include "ns3/vector.h"

#include <array>
#include <complex>
#include <optional>
#include <vector>

namespace ns3
{

/**
 * @ingroup terahertz-medium
 * One of the two plane waves that an anisotropic medium carries in a direction.
 */
struct ThzPlaneWave
{
    double index;                                     //!< refractive index
    std::array<std::complex<double>, 3> polarization; //!< electric field, of length 1
    Vector poynting;                                  //!< unit vector along the flow of power
};

/**
 * @ingroup terahertz-medium
 * What fills the space between the antennas. A new medium overrides DoGetAbsorption(), and
 * whichever of the other hooks it needs. Frequencies are in Hz.
 */
class ThzMedium : public Object, public ThzRevised
{
  public:
    /** @return the TypeId */
    static TypeId GetTypeId();

    /**
     * Throws ThzError if a frequency is outside the medium's range.
     * @param frequencies where to evaluate, in any order
     * @return k in 1/m at each, such that power falls as exp(-k d)
     */
    std::vector<double> GetAbsorption(const std::vector<double>& frequencies) const;

    /**
     * @param frequency where to evaluate
     * @return k in 1/m
     */
    double GetAbsorption(double frequency) const;

    /**
     * @param from one end of a link
     * @param to the other
     * @return a uniform medium that absorbs as much between them as this one; by default this one
     */
    virtual Ptr<const ThzMedium> GetMeanAlong(const Vector& from, const Vector& to) const;

    /**
     * @param frequency where to evaluate
     * @return the real refractive index, which sets wavelength and phase; by default 1
     */
    virtual double GetRefractiveIndex(double frequency) const;

    /**
     * @param frequency where to evaluate
     * @return the group index n + f dn/df, at least 1, which sets the delay
     */
    double GetGroupIndex(double frequency) const;

    /**
     * With fields as exp(+j omega t), the right-hand circular wave (IEEE's sense) has the
     * complex index n + xi and the left-hand one n - xi.
     * @param frequency where to evaluate
     * @return the chirality xi; by default 0
     */
    virtual std::complex<double> GetChirality(double frequency) const;

    /**
     * @param direction the unit wave normal
     * @return the two waves of a lossless, non-dispersive anisotropic medium; by default nothing
     */
    virtual std::optional<std::array<ThzPlaneWave, 2>> GetPlaneWaves(const Vector& direction) const;

    /**
     * @param fMin the start of a range
     * @param fMax its end
     * @return a frequency step, in Hz, that steps over no line or other feature in the range
     */
    virtual double GetResolution(double fMin, double fMax) const;

    /** @return the temperature in K, which sets the noise; by default 296 */
    virtual double GetTemperature() const;

  private:
    /**
     * @param frequencies where to evaluate, in any order; each is positive and finite
     * @return k in 1/m at each
     */
    virtual std::vector<double> DoGetAbsorption(const std::vector<double>& frequencies) const = 0;
};

} // namespace ns3

#endif // THZ_MEDIUM_H
