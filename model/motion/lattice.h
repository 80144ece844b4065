// SPDX-License-Identifier: GPL-2.0-only

#ifndef THZ_MOTION_LATTICE_H
#define THZ_MOTION_LATTICE_H

#include "core/simd.h"
#include "field/link.h"

namespace ns3::thz
{

/**
 * How fine a lattice is, in points to a metre or a radian. Lattices are decimal, so that places
 * that users type lie on them. Infinity rounds nothing.
 */
struct Density
{
    std::array<double, 2> place; //!< of each end
    std::array<double, 2> aim;   //!< of its antenna
};

/** How far a link may be from the lattice point that stands for it; 0 for what is on it. */
struct Shifts
{
    std::array<double, 2> place{}; //!< of each end, m
    std::array<double, 2> aim{};   //!< of its antenna, rad
};

/** @return how far a place is from the nearest point of a lattice, at most in most cases */
inline double
GetShift(double density)
{
    return 0.6 / density;
}

/** @return a lattice's density, doubled until its points are no more than a step apart */
double Refine(double density, double step);

constexpr double LEAST_LEVEL = 1e-200; //!< gains under this are not told apart

/** @return the power of two under a gain, so that what rests on it outlasts its small changes */
inline double
RoundDown(double level)
{
    return FromBits(ToBits(Max(level, LEAST_LEVEL)) >> 52 << 52);
}

/** @return a number that tells lists of numbers apart, mixed into another */
uint64_t Digest(uint64_t digest, std::initializer_list<double> values);

/** @return a number that tells lists of screens apart */
uint64_t Digest(const std::vector<Screen>& screens);

/** @return whether a place is in whole centimetres, as users type them and walkers hardly are */
bool IsTyped(const Vec3& place);

/** @return the nearest point of a lattice */
Vec3 RoundPoint(const Vec3& point, double density);

/** @return a blocker on a lattice. People stay on their floor, so heights get a fine one. */
Screen Round(Screen screen, double density);

/** Rounds links to lattices, but moves no end onto a face or through one. */
class Rounder
{
  public:
    /** @param geometry the faces; it must outlive this */
    explicit Rounder(const Geometry& geometry);

    /** @return a place, rounded */
    Vec3 Round(const Vec3& place, double density)
    {
        return RoundPoint(place, KeepClear(place, density));
    }

    /** Set a link's rounded ends. @return how far the true ones may be from them */
    Shifts Round(const Link& link, const Density& density, std::array<End, 2>& ends);

  private:
    /** A ball with no face in it. */
    struct Ball
    {
        Vec3 centre;      //!< m
        double radius{0}; //!< m
    };

    /** @return a density, raised until rounding a place keeps it clear of faces */
    double KeepClear(const Vec3& place, double density);

    /** @return a distance in m within which a place has no face */
    double GetClearance(const Vec3& place);

    const Geometry& m_geometry; //!< the faces
    std::vector<Ball> m_balls;  //!< round recent places, by a hash; they only save work
};

} // namespace ns3::thz

#endif // THZ_MOTION_LATTICE_H
