// SPDX-License-Identifier: GPL-2.0-only

#ifndef THZ_DIFFUSE_WALK_H
#define THZ_DIFFUSE_WALK_H

#include "diffuse/arrivals.h"
#include "diffuse/bounce.h"
#include "diffuse/guide.h"
#include "diffuse/launcher.h"
#include "diffuse/ray-cast.h"

#include <deque>

namespace ns3::thz
{

/**
 * Bidirectional path tracing, after Veach, "Robust Monte Carlo Methods for Light Transport
 * Simulation". A ray walks from face to face, and each bounce is joined to the other end. Between
 * two narrow beams it is also joined to the spot that a ray from the other end lights. The weights
 * of all the ways to find one path add up to 1, and favour the way with the least variance.
 *
 * The draws of a ray depend on its number alone, so it shifts with its end and keeps its shape.
 */
class RandomWalk
{
  public:
    /**
     * @param absorption a k in 1/m, applied to the length beyond the distance between the ends
     * @param stockBeams of a and b
     * @param findings gets each walk's arrivals, which are as if it were the only one
     */
    RandomWalk(const Link& link,
               const Carriers& carriers,
               double absorption,
               const StockBeam* stockBeams,
               const RayCaster& caster,
               FaceLaws& laws,
               Findings& findings);

    /**
     * Walk the next ray from each end.
     * @param faint an arrival weaker than this is traced only now and then, and weighs the more
     * @return the power of their arrivals, at the first carrier
     */
    double WalkPair(double faint);

    /** @return the number of rays cast and of bounces joined so far, which measures the work */
    size_t GetSteps() const
    {
        return m_steps;
    }

  private:
    /** How wide the lobes on a way have made a pencil of rays. */
    struct Spread
    {
        /** Add a lobe of a width in rad, at a length along the way in m. */
        void Add(double width, double length);

        /** @return the width of a lobe at a length that would not show in the pencil, a leg on */
        double GetBlur(double length, double leg) const;

        double moments[3]{}; //!< the sums of width^2 times 1, length and length^2
    };

    /** A ray as it meets a face. Bounces are counted from 1. */
    struct Vertex
    {
        Hit hit{};                         //!< where
        Flux flux{};                       //!< what arrives, without the gains
        double gain{0};                    //!< of the ray's end, at the first carrier
        Vec3 departure;                    //!< from that end
        double range{0};                   //!< at which the gain holds, m
        const BounceLaw* law{nullptr};     //!< of the face
        const BounceLaw* backing{nullptr}; //!< of another face behind it
        bool canPass{false};               //!< whether power goes through here
        double length{0};                  //!< from the end, m
        double scatteredAt{0};             //!< the length at the last scattering
        double blockage{1};                //!< the blockers' part of the flux
        double weight{1};            //!< makes up for the chances of its direction and its survival
        double survival{1};          //!< the chance that the ray was kept so far
        double firstCost{0};         //!< see GetShare(); without the gain
        Spread spread;               //!< so far
        uint32_t hits{0};            //!< the vertices before this one
        uint32_t cell{0};            //!< of the Guide
        uint32_t order{0};           //!< the bounces before this one
        uint32_t crossings{0};       //!< the slabs passed
        uint32_t firstScattering{0}; //!< the bounce, or 0
        uint32_t lastScattering{0};  //!< likewise
        uint32_t waypoint{Waypoint::NONE}; //!< of this face
    };

    /** Walk one ray from an end. */
    void Walk(int side);

    /** Follow a ray to the next face that acts on it. @return false if it is lost */
    bool Advance(Ray ray, std::optional<Interaction>& entry, Vertex& vertex);

    /**
     * Play Russian roulette with a ray before it leaves a face.
     * @param draw from 0 to 1; one serves all its faces, which spreads the rays' lengths evenly
     */
    bool Survives(double draw, Vertex& vertex) const;

    /** Join a vertex of one end's ray to the other end. */
    void JoinToEnd(int side, const Vertex& vertex);

    /** Join it to a vertex of the other end's beam, which scatters there for the first time. */
    void JoinToSpot(int side, const Vertex& vertex, const Vertex& spot);

    /** @return what leaves a vertex in a direction, with an intensity of 1 */
    static Flux Leave(const Vertex& vertex, const Vec3& out);

    /**
     * Play Russian roulette with a faint arrival.
     * @param join tells the vertex's arrivals apart
     * @return the factor on its power; 0 if it is dropped
     */
    double Gamble(double power, const Vertex& vertex, uint32_t join) const;

    /**
     * Take from a flux and an arrival what the faces and blockers on the joining leg keep.
     * @param spot where the leg ends; null at an end of the link
     * @return the opaque piece that is in the way, or null
     */
    const Piece* Carry(const Vertex& vertex,
                       const Vertex* spot,
                       double leg,
                       Flux& flux,
                       Arrival& arrival);

    /**
     * Keep an arrival, whose joint the two fields reach from opposite sides.
     * @return what the Guide is to credit for it
     */
    double Deliver(const Vertex& vertex, const Field& sent, const Field& heard, Arrival arrival);

    /** Let a leg of a length in m act on a flux, as a chiral medium does. */
    void Rotate(double length, Flux& flux) const;

    /** @return the share of power that the blockers leave on a leg */
    double GetBlockage(const Vec3& from, const Vec3& to, double before, double after) const;

    /** @return an end's gains, given that at the first carrier */
    Powers GetGains(int side, const Vec3& direction, double distance, double first) const;

    /** @return one of the numbers, uniform from 0 to 1, that the ray in hand draws */
    double Draw(uint32_t dimension) const;

    const Link& m_link;         //!< the link
    const Carriers& m_carriers; //!< the first DIFFUSE_NODES count
    const double m_absorption;  //!< 1/m
    const double m_distance;    //!< between the ends, m
    const double m_zone;        //!< a leg that passes a blocker by more than this loses nothing, m
    const End* m_ends[2];       //!< a and b
    Launcher m_launchers[2];    //!< theirs
    const RayCaster& m_caster;  //!< of the scene
    FaceLaws& m_laws;           //!< of the faces
    Findings& m_findings;       //!< the result
    const bool m_reverberates;  //!< whether rays go on after their first bounce
    const bool m_isConvex;      //!< whether no face can hide one from another
    const bool m_hasSpots;      //!< whether both ends may have beams

    Guide m_guide;                        //!< of the launches
    std::deque<Vertex> m_spots[2];        //!< of each end's rays so far
    std::vector<uint32_t> m_firstSpot[2]; //!< of each of those rays, and then their number
    uint32_t m_number{0};                 //!< of the ray in hand
    const Piece* m_hiders[2]{}; //!< what hid the other end from each end's last vertex, if anything
    double m_faint{0};          //!< see WalkPair()
    double m_found{0};          //!< the power of all arrivals
    double m_strengths{0};      //!< the same, each times the root of what its ray had left
    double m_lengths{0};        //!< the same, each times its length beyond the distance
    double m_usefulPower{1e-3}; //!< what a ray must have left to be kept for certain
    size_t m_steps{0};          //!< see GetSteps()
};

} // namespace ns3::thz

#endif // THZ_DIFFUSE_WALK_H
