// SPDX-License-Identifier: GPL-2.0-only

#ifndef THZ_DIFFUSE_LOBE_H
#define THZ_DIFFUSE_LOBE_H

#include "field/blockage.h"
#include "field/carriers.h"
#include "field/link.h"
#include "path/path-set.h"
#include "path/sight.h"

namespace ns3::thz
{

/** A rough face between the two ends, with or without a mirror reflection on one side of it. */
struct Lobe
{
    const Face* face;   //!< scatters
    const Face* mirror; //!< reflects between ends[0] and the face; may be null
    const End* ends[2]; //!< a and b, or b and a
    Vec3 sources[2];    //!< where the face sees them: the first is an image if there is a mirror
    Vec3 normal;        //!< the face's, towards the sources
    Vec3 specular;      //!< where the face's plane would mirror one source to the other
    double length;      //!< from source to source through that point, m
    double cosine;      //!< of the angle of incidence there
    bool reversed;      //!< ends[0] is b
    bool clear;         //!< no face can hide any part of it
    const Sight* sights[2]{}; //!< what the ends see of a city; null in other scenes

    /** @return where the way from ends[0] to a point of the face meets the mirror's plane */
    Vec3 GetMirrorPoint(const Vec3& point) const;

    /** @return the way from ends[0] over a point of the face to ends[1] */
    Polyline GetCorners(const Vec3& point) const;

    /** @return the direction in which an end sends to a point of the face */
    Vec3 GetDeparture(int side, const Vec3& point) const;
};

/** @param lobes is overwritten with a link's lobes; they are the same at every frequency */
void FindLobes(const Link& link, const PathSet& pathSet, std::vector<Lobe>& lobes);

/** @return whether a face scatters */
bool Scatters(const Face& face);

/** Append the lobe of such a face, if both of its sources are on one side of it. */
void AddLobe(const Link& link,
             const Face& face,
             const Face* mirror,
             bool reversed,
             bool convex,
             std::vector<Lobe>& lobes);

/** Where on a face the scattered power is: a Gaussian in the face's coordinates, in m. */
struct Focus
{
    double x;      //!< its centre
    double y;      //!< its centre
    double sigmaX; //!< the spread of x
    double sigmaY; //!< the spread of y at a given x
    double shear;  //!< how the centre of y moves with x
};

/**
 * A lobe as one part of each antenna's pattern sees it. A narrow beam lights a spot that a rule
 * made for the whole lobe would miss, so beam and floor are integrated apart.
 */
struct View
{
    /** Which part of a pattern. */
    enum Part
    {
        WHOLE, //!< all of a broad pattern
        FLOOR, //!< the gain up to the floor
        BEAM,  //!< the gain above the floor
    };

    /** Which part of the power that the lobe's mirror passes on. */
    enum Mirrored
    {
        BOTH,      //!< the two below
        SPECULAR,  //!< what it reflects
        SCATTERED, //!< half of what it scatters, which widens a beam
    };

    uint32_t lobe;           //!< index among the link's lobes
    Part parts[2];           //!< for each of the lobe's ends
    double floors[2];        //!< likewise, a linear gain
    Focus focus;             //!< where to sample
    double reach;            //!< in sigmas; beyond it there is nothing
    Mirrored mirrored{BOTH}; //!< told apart only for a beam that meets the mirror first

    /** @return whether this view covers the whole lobe */
    bool IsWide() const
    {
        return parts[0] != BEAM && parts[1] != BEAM;
    }
};

/**
 * @param lobe one with a rough mirror
 * @param width of the first end's beam, in rad
 * @param cosine of the angle at the mirror
 * @param range from the first source to the face, in m
 * @param wavenumber in rad/m
 * @return the width that the face sees of what the mirror scatters of that beam
 */
double GetScatteredWidth(const Lobe& lobe,
                         double width,
                         double cosine,
                         double range,
                         double wavenumber);

/** Append a lobe's views. @param carriers the first DIFFUSE_NODES count */
void AddViews(const std::vector<Lobe>& lobes,
              uint32_t index,
              const Carriers& carriers,
              std::vector<View>& views);

/** @return where a lobe's power is between isotropic ends, at a wavenumber in rad/m */
Focus GetWideFocus(const Lobe& lobe, double wavenumber);

} // namespace ns3::thz

#endif // THZ_DIFFUSE_LOBE_H
