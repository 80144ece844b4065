// SPDX-License-Identifier: GPL-2.0-only

#ifndef THZ_ANTENNA_SIDE_LOBES_H
#define THZ_ANTENNA_SIDE_LOBES_H

#include "core/math.h"

#include <algorithm>

namespace ns3::thz
{

/**
 * What a real aperture sends beside its Gaussian beam: a smooth envelope, with no nulls, that is 0
 * on the axis. A lens has the wave from its rim, and a horn has shoulders.
 *
 * For a collimated beam of radius w behind a rim of radius r, with p = 2 r^2 / w^2 and u = k r sin
 * theta, the lobes' tops are at
 *
 *     G(theta) = 8 p exp(-p) (k r)^2 cos theta / (pi u (p^2 + u^2)).
 *
 * The envelope is 0.7 dB under these tops, which is 2.3 dB over the mean of lobes and nulls. A real
 * lens's aberrations fill and move the nulls, so leaving them out keeps a link smooth in frequency
 * and aim. The envelope begins outside the main beam, follows the wider cone of a defocused lens,
 * and carries less power than the rim stops.
 *
 * Against the aperture integral it is within 1.25 dB of each top from the second lobe on, and of
 * the first too if w is 0.8 r or more. The faint first lobe of a narrower beam lies under the
 * Gaussian, which overstates it by up to 7 dB.
 */
class SideLobes
{
  public:
    /** None. */
    SideLobes() = default;

    /**
     * The wave from a round rim that cuts the field exp(-fill (r / rim)^2). With u = size sin t
     * and fill = (p + j q) / 2, its mean over the lobes is
     *
     *     G = 4 p exp(-p) size^2 cos t / (pi u) (p^2 + q^2 + u^2) / |(p + j q)^2 + u^2|^2,
     *
     * the end point's term of the aperture integral, and the lobes' tops are twice that.
     * @param size the wavenumber times the rim's radius
     * @param fill its imaginary part is the phase at the rim
     * @param share of the power that goes into the beam before the rim cuts it
     */
    static SideLobes OfRim(double size, Complex fill, double share);

    /** @param peak times GetShoulder() is the linear gain */
    static SideLobes OfHorn(double peak);

    /** @return what a horn's pattern, (1 + fall / 4)^-4, has over its beam, exp(-fall) */
    static double GetShoulder(double fall)
    {
        const double pattern = 1 / Square(Square(1 + fall / 4));
        return fall < 40 ? std::max(0.0, pattern - std::exp(-fall)) : pattern;
    }

    /** @return the mean over the sphere of a horn's pattern, if fall is sharpness (1 - cos t) */
    static double GetMeanOfHorn(double sharpness);

    /** @return whether there are any */
    explicit operator bool() const
    {
        return m_level > 0;
    }

    /**
     * @param cosine of the angle from the axis
     * @param fall the beam's far field is down by exp(-fall) there
     * @param formed the beam's solid angle in the far field over that at the distance; 0 to 1
     * @return the linear gain
     */
    double GetGain(double cosine, double fall, double formed) const
    {
        if (m_sizeSquared == 0)
        {
            return m_level * formed * GetShoulder(formed * fall);
        }
        const double uu = m_sizeSquared * (1 - Square(cosine));
        if (!(cosine > 0 && uu > 0))
        {
            return 0;
        }
        // Nearer to the axis than the onset, the Gaussian beam stands for the whole field
        const double outside = Square(Square(Square(formed * fall * m_perOnset)));
        const double sum = m_pp + m_qq + uu;
        return m_level * cosine * sum * outside /
               (std::sqrt(uu) * (Square(sum - 2 * m_qq) + 4 * m_pp * m_qq) * (1 + outside));
    }

  private:
    double m_level{0};       //!< the factor before all that depends on the angle
    double m_sizeSquared{0}; //!< of a rim; 0 for a horn
    double m_pp{0};          //!< p squared
    double m_qq{0};          //!< q squared
    double m_perOnset{0};    //!< 1 over the fall at which a rim's wave takes over from the beam
};

} // namespace ns3::thz

#endif // THZ_ANTENNA_SIDE_LOBES_H
