// SPDX-License-Identifier: GPL-2.0-only

#ifndef THZ_TENSOR_MEDIUM_H
#define THZ_TENSOR_MEDIUM_H

#include "thz-medium.h"

#include <string>

namespace ns3
{

/**
 * @ingroup terahertz-medium
 * A uniform, lossless, bianisotropic medium with no dispersion, for a direct link. In relative
 * units and with fields as exp(+j omega t), D = Permittivity E + Coupling H, and
 * B = Coupling^H E + Permeability H.
 *
 * Each tensor is a text of 1, 3 or 9 numbers, such as 2, 0.1j or 1-0.5j, with commas between: a
 * scalar, a diagonal, or three rows in the scene's coordinates.
 *
 * The 6 x 6 matrix must be Hermitian and positive definite. Some examples:
 * - A uniaxial crystal with the indices 2 and 3 and its axis along z has Permittivity=4,4,9.
 * - A chiral medium with eps_r 3, mu_r 2 and xi 0.5 has Permittivity=3.125, which is eps_r + xi^2 /
 *   mu_r, Permeability=2 and Coupling=-0.5j.
 * - Permittivity=4,1j,0,-1j,4,0,0,0,4 is gyrotropic along z, and not reciprocal.
 *
 * For a wave normal u, Maxwell's equations are the generalised eigenproblem (-u x H, u x E) = (D,
 * B) / n, which is equation 41 of Vegni and Loscri. A link takes the line between its ends as the
 * wave normal. It ignores the walk-off of the power, so it suits weak anisotropy or a link along a
 * principal axis. A scene with faces is refused. In MeetFace(), two waves whose indices differ by
 * less than about 1e-5 come as one.
 */
class ThzTensorMedium : public ThzMedium
{
  public:
    /** A plane wave that leaves a face. */
    struct FaceWave
    {
        ThzPlaneWave wave; //!< its index, field and flow of power
        Vector direction;  //!< its unit wave normal
        double power;      //!< its share of the power that reaches the face
        bool isReflected;  //!< or else transmitted
    };

    /** @return the TypeId */
    static TypeId GetTypeId();

    /**
     * Throws ThzError unless the medium is lossless and stores positive energy.
     * @param direction the wave normal
     * @return the two waves, the faster first
     */
    std::optional<std::array<ThzPlaneWave, 2>> GetPlaneWaves(
        const Vector& direction) const override;

    /**
     * Reflect and transmit a plane wave at a flat face between this medium and another, by matching
     * the tangential fields (Berreman, "Optics in stratified and anisotropic media"). This gives
     * the reflected Poynting vector of Vegni and Loscri's equations 18 to 20. Air is a medium with
     * the default attributes. Throws ThzError if this medium carries no such wave.
     * @param incident one of GetPlaneWaves(); where both have one index, with any transverse field
     * @param direction its wave normal
     * @param normal the face's, either way
     * @param beyond the medium behind the face
     * @return up to two reflected waves and then up to two transmitted; their powers sum to 1
     */
    std::vector<FaceWave> MeetFace(const ThzPlaneWave& incident,
                                   const Vector& direction,
                                   const Vector& normal,
                                   const ThzTensorMedium& beyond) const;

    /**
     * @param frequency of no effect
     * @return the mean index of the six waves along x, y and z
     */
    double GetRefractiveIndex(double frequency) const override;

  private:
    std::vector<double> DoGetAbsorption(const std::vector<double>& frequencies) const override;

    /** Read and check the tensors, if they have changed. */
    void Prepare() const;

    /**
     * @param direction the unit wave normal
     * @return the two waves of m_matrix
     */
    std::array<ThzPlaneWave, 2> Solve(const Vector& direction) const;

    std::string m_permittivity; //!< as given
    std::string m_permeability; //!< as given
    std::string m_coupling;     //!< as given

    mutable std::array<std::complex<double>, 36> m_matrix; //!< takes (E, H) to (D, B); by rows
    mutable double m_meanIndex{1};                         //!< along the three axes
    mutable uint64_t m_prepared{0};                        //!< the revision of those two
};

} // namespace ns3

#endif // THZ_TENSOR_MEDIUM_H
