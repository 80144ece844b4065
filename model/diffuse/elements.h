// SPDX-License-Identifier: GPL-2.0-only

#ifndef THZ_DIFFUSE_ELEMENTS_H
#define THZ_DIFFUSE_ELEMENTS_H

#include "antenna/stock-beam.h"
#include "diffuse/lobe.h"
#include "diffuse/tap.h"

namespace ns3::thz
{

/** Points of a face, and the power that the area round each scatters from a to b. */
struct Elements
{
    static constexpr int MAX = 64; //!< the most points

    int count;                        //!< a multiple of LANES
    alignas(64) double x[MAX];        //!< in the face's coordinates
    double y[MAX];                    //!< likewise
    double area[MAX];                 //!< m^2
    double length[MAX];               //!< of the path through the point, m
    double power[DIFFUSE_NODES][MAX]; //!< received over sent, at each carrier
    double total[DIFFUSE_NODES];      //!< the sum of power
    double bare[DIFFUSE_NODES];       //!< that sum for a TE wave, with the face alone in vacuum
    double missed[2]; //!< about the power that slips between the points, along each coordinate

    /** @return the power of a point */
    Powers GetPower(int i) const
    {
        return {power[0][i], power[1][i], power[2][i]};
    }

    /** @return a point in the scene's coordinates */
    Vec3 GetPoint(const Face& face, int i) const
    {
        return face.At(x[i], y[i]);
    }
};

/** Part of a trapezoid: [from, to] of each coordinate, as the mapping round a focus spaces it. */
struct Window
{
    double from[2]{0, 0}; //!< 0 to 1
    double to[2]{1, 1};   //!< 0 to 1
};

constexpr int COARSE = 4; //!< points along each side of a coarse rule
constexpr int FINE = 8;   //!< and of a fine one

/** A Gauss-Legendre rule on [0, 1], squared. Point i * order + j is the i-th in x, j-th in y. */
struct Rule
{
    /** @param order COARSE or FINE */
    static const Rule& Get(int order);

    double place[2][Elements::MAX]; //!< each point's two coordinates
    double weight[Elements::MAX];   //!< each point's weight
    double tail[2][FINE];           //!< the two highest Legendre terms, at the nodes of one side
};

/** Put a rule's points on a window of a trapezoid, crowded round a focus. */
void Place(const Trapezoid& piece,
           const Focus& focus,
           const Window& window,
           int order,
           Elements& elements);

/** What the elements of one view share. */
struct Illumination
{
    const Link& link;         //!< the link
    const Lobe& lobe;         //!< the lobe
    const View& view;         //!< the parts of the antennas' patterns
    const Carriers& carriers; //!< the first DIFFUSE_NODES count
    double absorption; //!< a k in 1/m, applied to the length beyond the distance between the ends
    const StockBeam* stockBeams; //!< of a and b
};

/** @return about the most power that placed elements can scatter, at the first carrier */
double Estimate(const Illumination& illumination, Elements& elements);

/** Find the power that placed elements scatter, as if nothing were in the line. */
void Scatter(const Illumination& illumination, Elements& elements);

/** @return the most that Elements::bare may add up to over a lobe: what the specular path lost */
double GetBareLimit(const Lobe& lobe,
                    const Options& options,
                    const Carriers& carriers,
                    int carrier);

} // namespace ns3::thz

#endif // THZ_DIFFUSE_ELEMENTS_H
