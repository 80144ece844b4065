// SPDX-License-Identifier: GPL-2.0-only

#ifndef THZ_CHANNEL_ARRAY_LINK_H
#define THZ_CHANNEL_ARRAY_LINK_H

#include "antenna/ports.h"
#include "channel/propagation.h"

#include <array>
#include <deque>
#include <map>

namespace ns3::thz
{

/**
 * The rays between two of ns-3's arrays at fixed places, kept while only their weights change. With
 * u the direction away from an end, an element at r sees a ray ahead by exp(+j k u.r), and weights
 * enter at both ends without a conjugate.
 */
class ArrayLink
{
  public:
    /** The fields that share both directions. */
    struct Ray
    {
        std::array<Vec3, 2> directions; //!< away from each end
        double length;                  //!< m
        double size;                    //!< the greatest of its fields' sizes
        std::vector<double> crossings; //!< for each pair of ports, what their offsets take from its
                                       //!< length together, m
        std::vector<Phasors>
            fields; //!< for each pair of polarisations, and each block of LANES frequencies
    };

    /** One end. */
    struct Side
    {
        Vec3 position; //!< of the array's centre, m
        Ports ports;   //!< the array
    };

    /**
     * @param frequencies rising; the arrays are built for the wavelength halfway between the outer
     * two
     * @param slack how far in m each end may be from its place, in GetResponse()
     */
    ArrayLink(Propagation& propagation,
              const ThzMedium& medium,
              std::array<Side, 2> sides,
              const std::vector<double>& frequencies,
              double slack);

    /**
     * @param weights of each end's elements
     * @param offsets of each end from its place, m
     * @return for each port of end 0 and each of end 1, the field at each frequency; valid until
     * the next call
     */
    const std::vector<Complex>& GetResponse(const std::array<const Complex*, 2>& weights,
                                            const std::array<Vec3, 2>& offsets);

    /** @return the rays, strongest first */
    const std::vector<Ray>& GetRays() const
    {
        return m_rays;
    }

    /** @return an end, whose places are now in m */
    const Side& GetSide(int side) const
    {
        return m_sides[side];
    }

    /** @return the memory that this holds */
    size_t GetBytes() const;

  private:
    /** What one set of weights makes of the rays at one end. */
    struct Beam
    {
        std::vector<Complex> weights; //!< the key
        std::vector<Phasors> factors; //!< for each port and node, and each block of LANES rays
        uint64_t serial;              //!< no other beam has had it
    };

    /** Add a batch's fields to their rays. @param known the ray of each two directions */
    void Collect(const FieldBatch& batch, std::map<std::array<double, 6>, size_t>& known);

    /** Order the rays, and drop the weakest. */
    void Prune();

    /** @return an end's beam, made if it is not among the recent ones */
    const Beam& GetBeam(int side, const Complex* weights);

    /** Set a beam's factors from its weights. */
    void Form(int side, Beam& beam) const;

    /** Set m_response. */
    void Sum(const Beam& first, const Beam& second);

    std::array<Side, 2> m_sides;             //!< the ends
    size_t m_count;                          //!< of frequencies
    std::vector<Ray> m_rays;                 //!< see GetRays()
    std::vector<double> m_perMetre;          //!< turns, at each node of the band
    std::vector<Lanes> m_shares;             //!< for each block of frequencies and node
    std::array<std::deque<Beam>, 2> m_beams; //!< of each end, the oldest first
    std::array<size_t, 2> m_last{};          //!< the beam that each end last used
    uint64_t m_made{0};                      //!< beams so far
    std::array<uint64_t, 2> m_serials{};     //!< of the beams in m_response
    std::array<Vec3, 2> m_offsets;           //!< in m_response
    std::vector<Complex> m_response;         //!< the last result
};

} // namespace ns3::thz

#endif // THZ_CHANNEL_ARRAY_LINK_H
