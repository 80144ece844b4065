// SPDX-License-Identifier: GPL-2.0-only

#ifndef THZ_REFLECTOR_H
#define THZ_REFLECTOR_H

#include "ns3/mobility-model.h"
#include "ns3/object.h"

#include <array>
#include <optional>

namespace ns3
{

namespace thz
{
struct Reflector;
} // namespace thz

/**
 * @ingroup terahertz-scene
 * A reconfigurable surface: a rectangle of lossless elements, half a wavelength apart, that each
 * reflect with a phase of their own. An element of area A that is d1 and d2 from the two ends, at
 * the angles t1 and t2 from the normal, adds the field
 *
 *     j A sqrt(cos t1 cos t2) exp(j phase - j k (d1 + d2)) / (4 pi d1 d2).
 *
 * Until it is set, all phases are 0 and it is a mirror. ThzScene::AddReflector() makes one. See
 * doc/scenes.md.
 *
 * A focused surface of area A, far from both ends and on their axis, has the gain (A / (4 pi d1
 * d2))^2. It may have 4,194,304 elements, which is a square metre at 300 GHz. The polarisation
 * turns as at a metal mirror. Walls and people shadow its two legs, which are traced to up to 9 x 9
 * points on it. A path over it has no other bounce, and it sends no diffuse power.
 */
class ThzReflector : public Object
{
  public:
    /** @return the TypeId */
    static TypeId GetTypeId();

    /**
     * @internal
     * @param center of the rectangle, in m
     * @param normal where it faces
     * @param width along its level side, in m
     * @param height along the other, in m
     */
    ThzReflector(const Vector& center, const Vector& normal, double width, double height);

    /**
     * Set the phases that focus the wave from one point on another, and so also the other way.
     * @param from a point in front of the surface, in m
     * @param to another
     */
    void Join(const Vector& from, const Vector& to);

    /**
     * As Join(), for two nodes wherever they move. It keeps both alive.
     * @param from one node's mobility model
     * @param to the other's
     */
    void Follow(Ptr<const MobilityModel> from, Ptr<const MobilityModel> to);

    /**
     * @internal
     * Throws ThzError if it has too many elements.
     * @return the surface as it is set now
     */
    thz::Reflector GetState() const;

  protected:
    void DoDispose() override;

  private:
    Vector m_center;                                 //!< m
    Vector m_normal;                                 //!< a unit vector
    std::array<double, 2> m_size;                    //!< m
    double m_frequency{0};                           //!< Hz
    uint32_t m_phaseBits{0};                         //!< 0 is exact
    std::optional<std::array<Vector, 2>> m_points;   //!< given to Join()
    std::array<Ptr<const MobilityModel>, 2> m_nodes; //!< given to Follow()
};

} // namespace ns3

#endif // THZ_REFLECTOR_H
