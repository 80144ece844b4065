// SPDX-License-Identifier: GPL-2.0-only

#ifndef THZ_PATH_BEND_SEARCH_H
#define THZ_PATH_BEND_SEARCH_H

#include "path/route.h"
#include "path/surroundings.h"
#include "path/tracer.h"

#include <functional>
#include <optional>

namespace ns3::thz
{

/** What the search asks of the physics, to spend its work where the power is. */
class PathWeights
{
  public:
    virtual ~PathWeights() = default;

    /** @return the linear gain of end 0 or 1 towards a point, by its direction and distance */
    virtual double GetGain(int end, const Vec3& direction, double distance) const = 0;

    /** @return about the most that both gains can make together */
    virtual double GetPeakGain() const = 0;

    /** @return the most power that a face mirrors, by the cosine of the angle of incidence */
    virtual double GetReflectance(const Face& face, double cosine) const = 0;

    /** @return the least power that the link is taken to have, whatever its paths carry */
    virtual double GetLeastPower(const PathSet& pathSet) const = 0;

    /** @return the power that the paths from first on carry together, or a little less */
    virtual double GetPower(const PathSet& pathSet, size_t first) = 0;
};

/** An end, or its image in one mirror. */
struct Source
{
    Vec3 position;                 //!< m
    uint32_t mirror;               //!< index in Geometry::GetPlanes(), or Path::NONE
    int end;                       //!< 0 for a, 1 for b
    const Bounds* window{nullptr}; //!< what its end sees of the mirror
};

/** What the searches for paths with a bend share: the sources, and joining two sections. */
class BendSearch
{
  public:
    /** One search. */
    struct Query
    {
        std::array<Vec3, 2> ends;         //!< a and b
        uint32_t maxReflections;          //!< of a path
        bool transmission;                //!< slabs may be crossed
        Reach reach;                      //!< of edges
        const Surroundings* surroundings; //!< what the ends see
    };

    /** @param geometry where to search; it must outlive this */
    explicit BendSearch(const Geometry& geometry);

    /** Begin a link, whose paths go into a set. */
    void Begin(const Query& query, PathSet& pathSet);

    /** Call visit with each pair of sources: the ends, and then one end with each image of the
     * other. */
    template <typename Visit>
    void ForEachPair(size_t mostMirrors, const Visit& visit) const
    {
        const Source a{m_query.ends[0], Path::NONE, 0};
        const Source b{m_query.ends[1], Path::NONE, 1};
        visit(a, b);
        for (size_t i = 0; i < std::min(mostMirrors, m_images[0].size()); ++i)
        {
            visit(m_images[0][i], b);
        }
        for (size_t i = 0; i < std::min(mostMirrors, m_images[1].size()); ++i)
        {
            visit(a, m_images[1][i]);
        }
    }

    /** @return the direction in which a source's end sends to a point */
    Vec3 GetDeparture(const Source& source, const Vec3& point) const;

    /** @return false if a point is hidden from a source in a city, or beside its mirror */
    bool MaySee(const Source& source, const Vec3& point) const;

    /** @return the most that a source's antenna and mirror make of the power sent to a point */
    double Weigh(const Source& source, const Vec3& point, const PathWeights& weights) const;

    /**
     * Append the paths from one source over a bend to another, unless they are blocked.
     * @param turns the interactions of the bend: one, or two for the sides of a thick edge
     * @param bend its Wedge or Curve; the rest is set here
     */
    void Join(const Source& a,
              const Source& b,
              std::initializer_list<Interaction> turns,
              Bend bend,
              double weight);

    const Geometry& geometry; //!< where to search

    /** @return the search in hand */
    const Query& GetQuery() const
    {
        return m_query;
    }

    /** @return its result so far */
    const PathSet& GetPathSet() const
    {
        return *m_pathSet;
    }

  private:
    /** Set the paths from a source to a bend. @return whether there are any */
    bool Lay(const Source& source, const Interaction& turn, PathSet& sections);

    Tracer m_tracer;                 //!< tries each section
    Course m_course;                 //!< the section in hand
    Query m_query{};                 //!< the search in hand
    PathSet* m_pathSet{nullptr};     //!< its result
    std::vector<Source> m_images[2]; //!< of each end, the mirror that looks largest first
    PathSet m_sections[2];           //!< from each end to a bend
};

constexpr double STRONG_EDGE =
    0.01; //!< a path whose bound is this share of a link's power adds to it

/** @return the factor on the field of a path over an edge: 0 if its bound is 43 dB under a power */
double GetEdgeShare(double bound, double power);

/**
 * Append the paths that an edge diffracts, alone or with one reflection, by falling bound. Each has
 * the GetEdgeShare() of its bound and the link's power so far.
 *
 * - An edge that lags by under one wavelength is part of the path's own Fresnel zones, and one that
 *   lags by over three sends a wave of its own. Between, the one form passes into the other.
 * - The reflection may come before or after the edge, and the path may cross slabs. The 48 mirrors
 *   that look largest from each end are tried, and a link keeps its 400 strongest such paths.
 * - Each end of an edge sends a corner wave, so a path does not vanish where its edge ends.
 * - Behind a thick wall, the wave runs along the wall's top or end, and bends again at its far
 *   side. A top that is narrow against its Fresnel zone acts as a knife edge.
 * - A seam between faces in one plane sends no wave, nor does a hollow corner of under 108 degrees.
 *
 * @param reserve if set, the link is taken to have this share of its power, and the shares are left
 *        to the caller
 */
void FindEdgePaths(BendSearch& search, PathWeights& weights, std::optional<double> reserve);

/** Append the paths of one route over an edge, and leave their share to the caller. */
void FollowEdge(BendSearch& search, const PathWeights& weights, const Route& route);

/** Append the paths that a smooth body mirrors, alone or with one reflection in a flat face. */
void FindCurvedPaths(BendSearch& search);

} // namespace ns3::thz

#endif // THZ_PATH_BEND_SEARCH_H
