// SPDX-License-Identifier: GPL-2.0-only

#ifndef THZ_CHANNEL_ARRAY_LINK_H
#define THZ_CHANNEL_ARRAY_LINK_H

#include "antenna/ports.h"
#include "band/field-batch.h"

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

    /** The weights of one end's elements. */
    struct Weighting
    {
        /** Take those that an array has now. */
        void Update(const PhasedArrayModel& array);

        std::vector<Complex> values; //!< for each element
        uint64_t digest{0};          //!< tells them apart
    };

    using Weights = std::array<const Weighting*, 2>; //!< of both ends

    /** What two beams make of a ray. */
    struct Gain
    {
        double size{0};  //!< the most that any two ports get of its field
        double slope{0}; //!< a bound on how fast that changes as the ray turns, per rad
    };

    /**
     * @param visitAll shows a visitor the fields between the two ends, at the frequencies
     * @param frequencies rising; the arrays are built for the wavelength halfway between the outer
     * two
     * @param slack how far in m each end may be from its place, in GetResponse()
     */
    ArrayLink(const std::function<void(const FieldVisitor&)>& visitAll,
              const ThzMedium& medium,
              std::array<Side, 2> sides,
              const std::vector<double>& frequencies,
              double slack);

    /**
     * @param offsets of each end from its place, m
     * @param floor a ray whose field the beams weaken to this is not summed
     * @return for each port of end 0 and each of end 1, the field at each frequency; valid until
     * the next call
     */
    const std::vector<Complex>& GetResponse(const Weights& weights,
                                            const std::array<Vec3, 2>& offsets,
                                            double floor = 0);

    /** Form two beams, for GetGain(). */
    void Aim(const Weights& weights);

    /** @return what the last two beams make of a ray */
    Gain GetGain(size_t ray) const;

    /** @return how many beams were formed so far */
    uint64_t CountBeams() const
    {
        return m_made;
    }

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
        uint64_t digest;              //!< of its weights
        std::vector<Phasors> factors; //!< for each port and node, and each block of LANES rays
        std::vector<Gain> gains;      //!< of this end alone on each ray, as a factor
    };

    /** A ray while it is collected. */
    struct Collected
    {
        size_t index;                //!< in m_rays
        std::array<Vec3, 2> sent[2]; //!< by each end's elements along it, for each polarisation
    };

    using Known = std::map<std::array<double, 6>, Collected>; //!< by both directions

    /** Add a batch's fields to their rays. */
    void Collect(const FieldBatch& batch, Known& known);

    /** Order the rays, and drop the weakest. */
    void Prune();

    /** @return an end's beam, made if it is not among the recent ones */
    Beam& GetBeam(int side, const Weighting& weights);

    /** Set a beam's factors from its weights. */
    void Form(int side, const Weighting& weights, Beam& beam) const;

    /** Set a beam's gains from its factors. */
    void Outline(int side, const Weighting& weights, Beam& beam) const;

    /** Set m_response. */
    void Sum(const Beam& first, const Beam& second);

    std::array<Side, 2> m_sides;             //!< the ends
    size_t m_count;                          //!< of frequencies
    std::vector<Ray> m_rays;                 //!< see GetRays()
    std::vector<double> m_perMetre;          //!< turns, at each node of the band
    std::vector<Lanes> m_shares;             //!< for each block of frequencies and node
    std::array<std::deque<Beam>, 2> m_beams; //!< of each end, the oldest first
    std::array<double, 2> m_radii{};         //!< of the arrays, m
    std::array<size_t, 2> m_last{};          //!< the beam that each end last used
    double m_floor{0};                       //!< in m_response
    uint64_t m_made{0};                      //!< beams so far
    std::array<uint64_t, 2> m_digests{};     //!< of the beams in m_response
    std::array<Vec3, 2> m_offsets;           //!< in m_response
    std::vector<Phasors> m_factors;          //!< for Sum(): both arrays' on each ray
    std::vector<Lanes> m_powers;             //!< likewise, the rays' powers
    std::vector<Phasors> m_sums;             //!< and their sum
    std::vector<Complex> m_response;         //!< the last result
};

} // namespace ns3::thz

#endif // THZ_CHANNEL_ARRAY_LINK_H
