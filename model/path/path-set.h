// SPDX-License-Identifier: GPL-2.0-only

#ifndef THZ_PATH_PATH_SET_H
#define THZ_PATH_PATH_SET_H

#include "geometry/interaction.h"

#include <array>
#include <boost/range/iterator_range_core.hpp>
#include <vector>

namespace ns3::thz
{

class Sight;
struct Edge;

/**
 * An edge's wave that lags a path by less than NEAR_PHASE, in rad, shapes that path's own field.
 * From FAR_PHASE on it is a path of its own. Between the two it passes from the one to the other.
 */
constexpr double NEAR_PHASE = 2 * PI;
constexpr double FAR_PHASE = 6 * PI; //!< see NEAR_PHASE

/** @return the share of an edge's wave that is a path of its own, by its lag in rad */
constexpr double
GetFarShare(double lag)
{
    return Rise((lag - NEAR_PHASE) * (1 / (FAR_PHASE - NEAR_PHASE)));
}

/**
 * A straight piece of the outline of an Opening, as it looks along the path. Its points are
 * distance (x, y) + t (-y, x), with t between from and to. Lengths are in m.
 */
struct Rim
{
    double x;        //!< the unit normal, away from the path
    double y;        //!< likewise
    double distance; //!< from the path to its line
    double from;     //!< see above
    double to;       //!< see above
    double along;    //!< how far along the section it stands
    double sign;     //!< 1 if the opening is beyond it, -1 if before it
};

/**
 * The part of a section's Fresnel zones in which a ray meets just the section's interactions. A
 * section is a path, or its part on one side of a bend.
 */
struct Opening
{
    uint32_t firstRim{0};   //!< its outline is PathSet::rims[firstRim, firstRim + rimCount)
    uint32_t rimCount{0};   //!< none if no edge is near
    bool holdsRay{true};    //!< false if the ray itself is shadowed, or misses a mirror
    Vec3 across[2][2]{};    //!< at the section's start and end, the directions of x and y
    Vec3 nearest{};         //!< the point of the outline that is nearest to the ray
    double nearestAlong{0}; //!< as Rim::along
};

/** The geometry of the uniform theory of diffraction at one edge. */
struct Wedge
{
    const Edge* edge{nullptr}; //!< which
    double bound{0};           //!< on the path's power, by which the search judges it
    Vec3 axis;                 //!< unit, along the edge
    double scale;              //!< sqrt((s1 + s2) / (s1 s2)) / (2 n sin b), in 1 / sqrt(m)

    /** For two shadow boundaries and then two reflection boundaries: the cotangents. */
    std::array<double, 4> cotangent;
    std::array<double, 4> detour;   //!< and how much longer the path is than on each, m
    std::array<uint32_t, 2> face;   //!< of the two reflections
    std::array<Vec3, 2> corner;     //!< the ends of the edge
    std::array<double, 2> toCorner; //!< the detour over each, m; negative before Keller's point
    double overFace{0}; //!< the detour round the far side of a face that the wave runs along, m

    /** A face that the wave grazes from behind reflects less, the narrower it is. */
    struct Grazed
    {
        double share{0};  //!< how far that holds, from 0 to 1
        double detour{0}; //!< the face's width times 1 - cos of the wave's turn, m
    };

    std::array<Grazed, 2> grazed; //!< for the two reflections
};

/** A smooth body at the point where it reflects. */
struct Curve
{
    Vec3 normal;        //!< unit, towards the ends
    double trace;       //!< of the curvature that it adds to the wavefront, 1/m; positive if convex
    double determinant; //!< of that curvature, 1/m^2
};

/** Where a path turns at an edge or on a smooth body. */
struct Bend
{
    Vec3 departure;              //!< unit vector along the first leg, away from a
    Vec3 arrival;                //!< unit vector along the last leg, away from b
    Vec3 out;                    //!< unit vector along the leg that leaves the bend
    std::array<double, 2> range; //!< the path's length from a to the bend, and from there to b
    Opening onward;              //!< of the section after it
    Wedge wedge{};               //!< for DIFFRACTION
    Curve curve{};               //!< for CURVED
};

/** One sequence of interactions from a to b. */
struct Path
{
    static constexpr uint32_t NONE = UINT32_MAX; //!< an index that names nothing

    uint32_t first;         //!< its interactions are PathSet::interactions[first, first + count)
    uint32_t count;         //!< see first
    uint32_t order;         //!< the number of reflections in flat faces among them
    double length;          //!< m
    uint32_t opening{NONE}; //!< of its first section, in PathSet::openings, if an edge is near
    uint32_t bend{NONE};    //!< in PathSet::bends; a path has one at most
    double weight{1};       //!< on its field; a path fades out before the search drops it
    bool isRay{true};       //!< geometrical optics has it too: unshadowed, and with no bend
};

/** The paths that join two places. Reusing one object reuses its memory. */
struct PathSet
{
    std::vector<Path> paths;               //!< in a sequence that depends on the input alone
    std::vector<Interaction> interactions; //!< of all paths
    std::vector<Opening> openings;         //!< likewise
    std::vector<Rim> rims;                 //!< likewise
    std::vector<Bend> bends;               //!< likewise

    /** What a and b see of a city, until the next search; null where the scene is searched whole.
     */
    std::array<const Sight*, 2> sights{};

    /** @return the interactions of a path, from a to b */
    boost::iterator_range<const Interaction*> Along(const Path& path) const
    {
        return {interactions.data() + path.first, interactions.data() + path.first + path.count};
    }

    /** Drop all paths. */
    void Clear();

    /** Let all paths, of which none has a bend, run from b to a. */
    void Reverse();

    /** @return the opening of another set's path, with its rims copied into this one */
    Opening Adopt(const PathSet& other, const Path& path);

    /** Append a path of another set. */
    void Append(const PathSet& other, const Path& path);

    /** @return the memory that this holds beside itself */
    size_t GetBytes() const;
};

} // namespace ns3::thz

#endif // THZ_PATH_PATH_SET_H
