// SPDX-License-Identifier: GPL-2.0-only

#include "path/bend-search.h"
#include "path/frustum.h"

#include "ns3/log.h"

namespace ns3::thz
{

NS_LOG_COMPONENT_DEFINE("ThzEdgeSearch");

namespace
{

constexpr double FAINTEST = 5e-5; //!< a path's bound over the link's power; under it, it is dropped
constexpr double FADES_OVER = 4;  //!< and up to this many times that, it fades in
constexpr size_t MOST_MIRRORS = 48; //!< of each end; the rest look too small to matter
constexpr size_t MOST_PATHS = 400;  //!< of one link; the strongest are kept
constexpr double FLAT = 1e-3;       //!< rad; faces that turn by less have a seam, not an edge

/** One edge between two sources, in the terms of the uniform theory of diffraction. */
class Candidate
{
  public:
    Candidate(const Edge& edge, const Source& a, const Source& b)
        : m_edge(&edge),
          m_sources{a, b}
    {
    }

    /**
     * Find Keller's point and the wedge.
     * @param floor the least power that matters, between isotropic ends
     * @return false if no wave that matters goes this way
     */
    bool Place(const BendSearch& search, double floor)
    {
        const double clearance = search.geometry.GetClearance();
        const Edge& edge = *m_edge;
        for (const int end : {0, 1})
        {
            const Vec3 offset = m_sources[end].position - edge.from;
            m_foot[end] = Dot(offset, edge.axis);
            m_radius[end] = Length(offset - m_foot[end] * edge.axis);
        }
        if (std::min(m_radius[0], m_radius[1]) <= 10 * clearance)
        {
            return false;
        }
        m_keller = m_foot[0] + (m_foot[1] - m_foot[0]) * m_radius[0] / (m_radius[0] + m_radius[1]);
        m_length = std::sqrt(Square(m_foot[1] - m_foot[0]) + Square(m_radius[0] + m_radius[1]));
        // If the point is beyond the edge, Bound() is under this for any wedge
        const double wavelength = search.GetQuery().reach.wavelength;
        const double lag = 2 * PI / wavelength * GetDetour(std::clamp(m_keller, 0.0, edge.length));
        if (Square(GetFriisField(m_length, wavelength)) < floor * Square(PI * lag))
        {
            return false;
        }
        const double inset = std::min(4 * clearance, edge.length / 2);
        m_point = edge.At(std::clamp(m_keller, inset, edge.length - inset));

        // One end may be behind a face, but not one that looks through a mirror
        const bool sees[] = {search.MaySee(m_sources[0], m_point),
                             search.MaySee(m_sources[1], m_point)};
        for (const int end : {0, 1})
        {
            if (!sees[end] && (!sees[1 - end] || m_sources[end].mirror != Path::NONE))
            {
                return false;
            }
        }

        double azimuth[2];
        size_t wedges[2];
        for (const int end : {0, 1})
        {
            azimuth[end] = edge.GetAzimuth(m_sources[end].position);
            wedges[end] = edge.GetWedge(azimuth[end]);
        }
        m_hidden = wedges[0] == wedges[1] ? -1 : (edge.GetOpening(wedges[0]) > PI ? 1 : 0);
        if ((!sees[0] && m_hidden != 0) || (!sees[1] && m_hidden != 1))
        {
            return false;
        }
        m_wedge = wedges[m_hidden == 0 ? 1 : 0];
        const double opening = edge.GetOpening(m_wedge);
        m_n = opening / PI;
        for (const int end : {0, 1})
        {
            m_azimuth[end] = azimuth[end] - edge.wings[m_wedge].azimuth;
        }
        return opening > LEAST_OPENING && std::abs(opening - PI) > FLAT &&
               (m_hidden < 0 || PlaceBehindFace());
    }

    /** Set the bound on the power between isotropic ends. */
    void Bound(double wavelength)
    {
        const double k = 2 * PI / wavelength;
        const double beyond = GetDetour(std::clamp(m_keller, 0.0, m_edge->length));
        double terms[4];
        for (int i = 0; i < 4; ++i)
        {
            // Both the cotangent and the lag to a few percent, without a sine
            const double v = GetAngle(i);
            const double lag =
                k * GetReducedLength() * 2 * Square(m_n * v) / (1 + Square(m_n * v) / 4);
            terms[i] = (1 / v - 4 / (PI * PI) * v) * GetFarShare(lag + k * beyond) * lag /
                       (lag + k * beyond);
        }
        const double sum = std::abs(terms[0] + terms[1]) + std::abs(terms[2]) + std::abs(terms[3]);
        bound = Square(m_weight * sum * GetScale() * GetFriisField(m_length, wavelength)) /
                (2 * PI * k * (1 + PI * k * beyond));
    }

    /** Bring the antennas and mirrors into the bound. */
    void Weigh(const BendSearch& search, const PathWeights& weights)
    {
        for (const Source& source : m_sources)
        {
            bound *= bound > 0 ? search.Weigh(source, m_point, weights) : 0;
        }
    }

    /**
     * Append the paths, unless they are blocked or too weak beside a power.
     * @param fades whether they get their GetEdgeShare()
     */
    void Join(BendSearch& search, double power, bool fades) const
    {
        const Edge& edge = *m_edge;
        const size_t last = (m_wedge + 1) % edge.wings.size();
        Bend bend{};
        Wedge& wedge = bend.wedge;
        wedge.axis = edge.axis;
        wedge.scale = GetScale();
        wedge.face = {edge.GetFace(search.geometry, last, false),
                      edge.GetFace(search.geometry, m_wedge, true)};
        for (int i = 0; i < 4; ++i)
        {
            wedge.cotangent[i] = 1 / std::tan(GetAngle(i));
            wedge.detour[i] = 2 * GetReducedLength() * Square(std::sin(m_n * GetAngle(i)));
        }
        for (const int end : {0, 1})
        {
            wedge.corner[end] = edge.At(end * edge.length);
            wedge.toCorner[end] =
                std::copysign(GetDetour(end * edge.length), end * edge.length - m_keller);
            wedge.grazed[end] = Graze(search.geometry, end == 0);
        }
        wedge.edge = &edge;
        wedge.bound = bound;
        const auto getWeight = [&] {
            const double share = GetEdgeShare(wedge.bound, power);
            return m_weight * (fades || share == 0 ? share : 1);
        };
        const Interaction turn{m_point, wedge.face[0], Interaction::DIFFRACTION};
        if (m_hidden < 0)
        {
            search.Join(m_sources[0], m_sources[1], {turn}, bend, getWeight());
            return;
        }

        const Vec3& target = m_sources[m_hidden].position;
        Interaction second = turn;
        if (!FindFarSide(search, second.point))
        {
            return;
        }
        wedge.overFace = std::max(0.0,
                                  Length(second.point - m_point) + Length(target - second.point) -
                                      Length(target - m_point));
        wedge.bound /= 1 + 2 * PI * PI * wedge.overFace / search.GetQuery().reach.wavelength;
        const double weight = getWeight();
        if (weight > 0)
        {
            search.Join(m_sources[0],
                        m_sources[1],
                        {m_hidden == 0 ? second : turn, m_hidden == 0 ? turn : second},
                        bend,
                        weight);
        }
    }

    double bound{0}; //!< on the path's power

  private:
    /**
     * One source is behind a face, as behind a thick wall. The wave then runs along that face, and
     * bends again at its far side. The edge there gives the same way, so the two share it.
     */
    bool PlaceBehindFace()
    {
        const double opening = m_n * PI;
        if (m_edge->wings.size() != 2 || opening < PI || m_sources[m_hidden].mirror != Path::NONE)
        {
            return false;
        }
        double& hidden = m_azimuth[m_hidden];
        const double seen = m_azimuth[1 - m_hidden];
        hidden += hidden < 0 ? 2 * PI : 0;
        m_runsOnLast = seen < opening / 2;
        hidden -= m_runsOnLast ? 0 : 2 * PI;
        const double behind = m_runsOnLast ? hidden - opening : -hidden;
        const double below = (m_runsOnLast ? opening - seen : seen) - PI;
        m_weight = below > 0 ? Square(below) / (Square(below) + Square(behind))
                             : 1 - Rise(behind / (1e-300 - below));
        m_weight *= Rise((PI / 2 - behind) * 8);
        return m_weight > 0;
    }

    /** @return how much of a run from the edge along a plane stays on its faces, to a precision in
     * m */
    double Follow(const Geometry& geometry,
                  const Plane& plane,
                  const Vec3& run,
                  double precision) const
    {
        double on = 0;
        double off = std::min(1.0, 1e-3 / Length(run));
        for (; off < 1 && geometry.Locate(plane, m_point + off * run);
             off = std::min(1.0, 1.5 * off))
        {
            on = off;
        }
        while ((off - on) * Length(run) > precision)
        {
            (geometry.Locate(plane, m_point + (on + off) / 2 * run) ? on : off) = (on + off) / 2;
        }
        return on;
    }

    /**
     * By Fresnel's integral over both edges of a flat top, a top much narrower than its Fresnel
     * zone is a knife edge, with no reflection.
     * @param isLast whether the face ends the wedge
     */
    Wedge::Grazed Graze(const Geometry& geometry, bool isLast) const
    {
        constexpr double WIDEST = 10; // m
        const double opening = m_n * PI;
        const auto [near, far] = std::minmax({isLast ? opening - m_azimuth[0] : m_azimuth[0],
                                              isLast ? opening - m_azimuth[1] : m_azimuth[1]});
        const double below = far - PI;
        const double share = Rise(below / std::max(near, 1e-12)) * Rise(2 - 2 * below);
        if (share == 0 || m_edge->wings.size() < 2)
        {
            return {};
        }
        const Wing& wing = m_edge->wings[(m_wedge + isLast) % m_edge->wings.size()];
        const double width =
            WIDEST *
            Follow(geometry, geometry.GetPlanes()[wing.plane], WIDEST * wing.direction, 1e-5);
        return {share,
                width * (m_radius[0] + m_radius[1]) / m_length *
                    (1 - std::cos(below + std::max(0.0, -near)))};
    }

    /** Find where the face that the wave runs along ends. @return false if there is no way on */
    bool FindFarSide(const BendSearch& search, Vec3& point) const
    {
        const Geometry& geometry = search.geometry;
        const Wing& wing = m_edge->wings[(m_wedge + m_runsOnLast) % 2];
        const Plane& plane = geometry.GetPlanes()[wing.plane];
        const Vec3& target = m_sources[m_hidden].position;
        const double depth = plane.GetHeight(target);
        const Vec3 run = target - depth * plane.normal - m_point;
        const double step = 8 * geometry.GetClearance();
        const double on = Length(run) > step ? Follow(geometry, plane, run, step / 32) : 1;
        if ((1 - on) * Length(run) < step / 16)
        {
            return false;
        }
        point = m_point + on * run;
        const Vec3 lift = -std::copysign(step, depth) * plane.normal;
        const Vec3 beyond = point + lift + step * Unit(run);
        const auto isClear = [&](const Vec3& from, const Vec3& to) {
            return geometry.ForEachCrossing(from,
                                            to,
                                            geometry.GetRounding(),
                                            [](const Piece&, const Vec3&) { return false; });
        };
        return search.MaySee(m_sources[m_hidden], point) && isClear(m_point + lift, beyond) &&
               isClear(beyond,
                       beyond + 1e-3 * (target - beyond) + 100 * step * Unit(target - beyond));
    }

    /** @return the angle v of a term, from -pi / 2 to pi / 2; it is 0 on the term's boundary */
    double GetAngle(int term) const
    {
        // The shadow's boundary goes on behind a face; so does its image, if both ends are behind
        const double opening = m_n * PI;
        const double p1 = std::clamp(m_azimuth[0], 0.0, opening);
        const double p2 = std::clamp(m_azimuth[1], 0.0, opening);
        const double sign = term % 2 == 0 ? 1 : -1;
        const double beyond = std::abs(p2 - p1) > PI ? m_azimuth[0] + m_azimuth[1] - p1 - p2 : 0;
        const double angle = term >= 2
                                 ? p2 + p1 - beyond
                                 : (sign * (p2 - p1) < 0 ? m_azimuth[1] - m_azimuth[0] : p2 - p1);
        const double u = (PI + sign * angle) / (2 * m_n);
        const double v = u - PI * std::floor(u / PI + 0.5);
        return std::copysign(std::max(std::abs(v), 1e-12), v);
    }

    /** @return s1 s2 / (s1 + s2) sin^2 b */
    double GetReducedLength() const
    {
        return m_radius[0] * m_radius[1] / m_length;
    }

    /** @return Wedge::scale */
    double GetScale() const
    {
        return 1 / (2 * m_n * std::sqrt(GetReducedLength()));
    }

    /** @return how much longer the way over a point of the edge is than that over Keller's */
    double GetDetour(double place) const
    {
        return std::max(0.0,
                        std::sqrt(Square(place - m_foot[0]) + Square(m_radius[0])) +
                            std::sqrt(Square(place - m_foot[1]) + Square(m_radius[1])) - m_length);
    }

    const Edge* m_edge;
    std::array<Source, 2> m_sources;
    double m_foot[2]{};       //!< of each source, along the edge
    double m_radius[2]{};     //!< its distance from the edge's line
    double m_azimuth[2]{};    //!< its angle from the wedge's first face
    double m_keller{0};       //!< where along the line the way is shortest
    double m_length{0};       //!< of that way
    Vec3 m_point;             //!< the nearest point of the edge itself
    size_t m_wedge{0};        //!< the wing at which the wedge starts
    double m_n{2};            //!< its opening over pi
    int m_hidden{-1};         //!< the source that is behind a face, or -1
    bool m_runsOnLast{false}; //!< that face ends the wedge
    double m_weight{1};       //!< its share of the way round that face
};

} // namespace

double
GetEdgeShare(double bound, double power)
{
    return Rise((bound / (FAINTEST * power + 1e-300) - 1) / (FADES_OVER - 1));
}

void
FollowEdge(BendSearch& search, const PathWeights& weights, const Route& route)
{
    const BendSearch::Query& query = search.GetQuery();
    std::array<Source, 2> sources{{{query.ends[0], Path::NONE, 0}, {query.ends[1], Path::NONE, 1}}};
    if (!route.mirrors.empty())
    {
        Source& image = sources[route.beforeEdge > 0 ? 0 : 1];
        image.mirror = route.mirrors[0];
        image.position = search.geometry.GetPlanes()[image.mirror].GetImage(image.position);
    }
    Candidate candidate(*route.edge, sources[0], sources[1]);
    if (candidate.Place(search, 0))
    {
        candidate.Bound(query.reach.wavelength);
        candidate.Weigh(search, weights);
        candidate.Join(search, /* power */ 0, /* fades */ false);
    }
}

void
FindEdgePaths(BendSearch& search, PathWeights& weights, std::optional<double> reserve)
{
    const Geometry& geometry = search.geometry;
    const Reach& reach = search.GetQuery().reach;
    const Surroundings& surroundings = *search.GetQuery().surroundings;
    double power = reserve.value_or(1) * weights.GetPower(search.GetPathSet(), 0) +
                   weights.GetLeastPower(search.GetPathSet());
    const double peak = weights.GetPeakGain();

    std::vector<Candidate> candidates;
    search.ForEachPair(MOST_MIRRORS, [&](const Source& a, const Source& b) {
        const auto consider = [&](const Edge& edge) {
            Candidate candidate(edge, a, b);
            if (edge.isSmooth || !candidate.Place(search, FAINTEST * power / peak))
            {
                return;
            }
            candidate.Bound(reach.wavelength);
            if (candidate.bound * peak > FAINTEST * power)
            {
                candidate.Weigh(search, weights);
                if (candidate.bound > FAINTEST * power)
                {
                    candidates.push_back(candidate);
                }
            }
        };
        const Source& image = a.mirror == Path::NONE ? b : a;
        if (image.mirror == Path::NONE)
        {
            surroundings.ForEachEdge(consider);
            return;
        }
        const Plane& plane = geometry.GetPlanes()[image.mirror];
        surroundings.SearchEdges(
            1 - image.end,
            Frustum(image.position, plane, Widen(*image.window, plane, image.position, reach)),
            consider);
    });

    std::stable_sort(candidates.begin(),
                     candidates.end(),
                     [](const Candidate& a, const Candidate& b) { return a.bound > b.bound; });
    const size_t before = search.GetPathSet().paths.size();
    size_t count = before;
    for (size_t i = 0; i < candidates.size() && candidates[i].bound > FAINTEST * power &&
                       count < before + MOST_PATHS;
         ++i)
    {
        candidates[i].Join(search, power, !reserve);
        if (candidates[i].bound > STRONG_EDGE * power)
        {
            power += reserve.value_or(1) * weights.GetPower(search.GetPathSet(), count);
        }
        count = search.GetPathSet().paths.size();
    }
    NS_LOG_DEBUG(count - before << " paths over edges, of " << candidates.size()
                                << " that might have mattered");
}

} // namespace ns3::thz
