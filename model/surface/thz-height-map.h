// SPDX-License-Identifier: GPL-2.0-only

#ifndef THZ_HEIGHT_MAP_H
#define THZ_HEIGHT_MAP_H

#include "thz-material.h"

#include "ns3/vector.h"

#include <complex>
#include <string>
#include <vector>

namespace ns3
{

/**
 * @ingroup terahertz-surface
 * A generated or measured piece of rough surface: heights on an even grid, in m.
 *
 * A wave comes from the side of negative x, at theta1 from the normal. It leaves at theta2 from
 * the normal, turned by theta3 out of the plane of incidence; so the mirror direction is
 * theta2 = theta1, theta3 = 0. Angles are in radians. Scattering is that of a perfect conductor;
 * for a material, multiply by its Fresnel coefficient at half the angle between the two
 * directions. Bad input throws ThzError.
 *
 * There is no shadowing and no second bounce. The Kirchhoff integral is
 *
 *     rho = (F / A) x integral of exp(j v . r) dx dy,
 *
 * with A the area, v the change of the wave vector and F Beckmann's factor. Each cell counts as its
 * tangent plane, so the step need not be small against the wavelength. It must follow the surface's
 * curvature, and a warning says when it does not. The facet method holds for g well above 1, where
 * a cone of solid angle W gets W A cos(theta1) mean(|rho|^2) / lambda^2.
 *
 * For GetFacetGain(), the map must cover the part of the wall that matters. Choose an angle that
 * many facets meet, and that is small against their slopes. A flat map gives Friis's formula, and a
 * rough one the limit of geometrical optics.
 *
 * Mohammadpour's thesis (4.4, 4.5) adds the facets' fields with equal phases, so that power grows
 * with the square of the cone's solid angle. Here their powers add, each weighted by the area that
 * the facet shows to the source. Its sinc arguments (2.39) hold for half sides: for a side l they
 * are v l / 2.
 */
class ThzHeightMap
{
  public:
    /**
     * @param heights row after row, at least 2 x 2: heights[row * columns + column]
     * @param columns the number of points along x
     * @param stepX the distance between columns
     * @param stepY the distance between rows
     */
    ThzHeightMap(std::vector<double> heights, size_t columns, double stepX, double stepY);

    /**
     * @param path a table with the columns x, y and z, each with its unit, as in "z (um)"
     * @return the map, less its best-fitting plane
     */
    static ThzHeightMap FromFile(const std::string& path);

    /**
     * @param path a matrix of heights with no header, one line for each y
     * @param step the distance between points, in m
     * @param unit the heights' unit in m, such as 1e-6
     * @return the map, less its best-fitting plane
     */
    static ThzHeightMap FromMatrixFile(const std::string& path, double step, double unit);

    const std::vector<double>& GetHeights() const; //!< @return the heights, row after row
    size_t GetColumnCount() const;                 //!< @return the number of points along x
    size_t GetRowCount() const;                    //!< @return the number of points along y
    double GetStepX() const;                       //!< @return the distance between columns
    double GetStepY() const;                       //!< @return the distance between rows

    /** @return the heights' standard deviation, as ThzMaterial's HeightStdDev takes it */
    double GetHeightStdDev() const;

    /** @return where the correlation falls to 1/e, averaged over x and y; 0 for a flat map */
    double GetCorrelationLength() const;

    /**
     * The Kirchhoff integral. Each point stands for one cell, so the area is columns x stepX by
     * rows x stepY.
     * @param frequency in Hz
     * @param theta1 the angle of incidence, from 0 to under pi/2
     * @param theta2 the angle of departure, from -pi/2 to pi/2
     * @param theta3 the angle out of the plane of incidence
     * @return the far field over that of a mirror of the same area in its specular direction
     */
    std::complex<double> GetScatteringCoefficient(double frequency,
                                                  double theta1,
                                                  double theta2,
                                                  double theta3) const;

    /**
     * The facet method: each triangle of the map is a mirror. It knows no frequency, and holds
     * where the surface is very rough.
     * @param theta1 the angle of incidence, from 0 to under pi/2
     * @param theta2 the cone's angle from the normal, from -pi/2 to pi/2
     * @param theta3 its angle out of the plane of incidence
     * @param halfAngle the cone's half angle, up to pi
     * @return the share of the incident power that is reflected into the cone
     */
    double GetFacetShare(double theta1, double theta2, double theta3, double halfAngle) const;

    /**
     * A link off the map by the facet method, as in section 4.2.3 of Mohammadpour's thesis. Each
     * facet mirrors the ray from the transmitter, with the local TE Fresnel coefficient, and counts
     * if that ray passes the receiver within an angle. The facets' powers add.
     * @param tx the transmitter, in m from the map's centre, with z > 0 along its normal
     * @param rx the receiver, likewise
     * @param frequency in Hz
     * @param material the surface's; the map takes the place of its roughness
     * @param halfAngle the angle, up to 0.5 radians
     * @return received over sent power, between isotropic antennas in a vacuum
     */
    double GetFacetGain(const Vector& tx,
                        const Vector& rx,
                        double frequency,
                        Ptr<const ThzMaterial> material,
                        double halfAngle) const;

  private:
    /** @return this map, less its best-fitting plane */
    ThzHeightMap Level() const;

    std::vector<double> m_heights; //!< row after row
    size_t m_columns;              //!< points along x
    double m_stepX;                //!< m
    double m_stepY;                //!< m
    double m_bend{0};              //!< the RMS second difference of the heights, m
};

} // namespace ns3

#endif // THZ_HEIGHT_MAP_H
