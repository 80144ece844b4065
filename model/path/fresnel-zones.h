// SPDX-License-Identifier: GPL-2.0-only

#ifndef THZ_PATH_FRESNEL_ZONES_H
#define THZ_PATH_FRESNEL_ZONES_H

#include "geometry/edges.h"
#include "path/course.h"

namespace ns3::thz
{

/**
 * Divides the Fresnel zones round a course into openings, one for each sequence of interactions
 * that a ray near the course can have. Rays that are blocked, or that miss a mirror, have none.
 *
 * The edges within reach are drawn as they look along the unfolded course, each to the scale of the
 * zones where it stands. The state of the ray itself is known by tracing it. Going straight out
 * from there, each edge that is passed changes the state: a face is entered or left. An edge that
 * is buried in another face is not drawn, so nothing leaks through the corners of a closed room.
 */
class FresnelZones
{
  public:
    /** @param geometry where the courses run; it must outlive this */
    explicit FresnelZones(const Geometry& geometry);

    /** Divide the zones of a course. @return false if no edge matters, and the ray alone decides */
    bool Divide(const Course& course);

    /** @return the number of openings that Divide() found */
    size_t GetCount() const
    {
        return m_openings.size();
    }

    /** Append an opening, its rims, and its interactions between the points of the course. */
    void Append(size_t index, PathSet& pathSet) const;

  private:
    /** What a ray meets. */
    struct State
    {
        int opaque{0};    //!< the number of opaque faces
        uint64_t bits{0}; //!< which of m_meetings

        /** Pass an edge that makes this change. */
        void Pass(const State& change)
        {
            opaque += change.opaque;
            bits ^= change.bits;
        }

        /** @return whether two are the same */
        bool operator==(const State& other) const
        {
            return opaque == other.opaque && bits == other.bits;
        }
    };

    /** A face that a ray may meet on a leg, and go on. */
    struct Meeting
    {
        uint32_t leg;                 //!< a mirror ends its leg
        uint32_t plane;               //!< of the face
        std::array<uint32_t, 2> face; //!< a slab's two, or a mirror's one twice
        bool isMirror;                //!< or else a slab
    };

    /** A leg, extended to the images of both ends. */
    struct Line
    {
        Vec3 from;      //!< the first end's image
        Vec3 direction; //!< unit
        Vec3 x;         //!< unit, across it
        Vec3 y;         //!< likewise
    };

    /** An edge within reach. */
    struct Outline
    {
        Rim rim;      //!< as it looks
        double scale; //!< 1 over the reach there
        State change; //!< on passing it outwards
        Vec3 nearest; //!< its point that is nearest to the ray
        uint32_t leg; //!< beside which it stands
    };

    /** Whether the ray meets a plane, as an edge tells that is too close for tracing to agree. */
    struct Verdict
    {
        Meeting meeting; //!< with the face beside that edge
        bool isMet;      //!< the ray is on the face's side of it
    };

    /** @return whether an edge is no way round its face: it is beyond a ceiling, say, or beyond a
     * mirror's hollow corner */
    bool IsHidden(const Outline& outline) const;

    /** Draw the edges near one leg. */
    void Gather(uint32_t leg);

    /** Draw one edge, if it is within reach and changes anything. */
    void Draw(uint32_t leg, const Edge& edge);

    /** @return whether at an edge of a leg's mirror, the mirror before or after it falls away */
    bool IsRidge(uint32_t leg, const Edge& edge) const;

    /** @return how passing an edge that lies in a leg's mirror changes the state */
    State LeaveMirror(uint32_t leg, const Edge& edge, const Vec3& outward, bool isClose);

    /** @return the same for an edge beside a leg */
    State PassObstacle(uint32_t leg, const Edge& edge, const Vec3& outward, bool isClose);

    /** @return whether a leg's line crosses a plane */
    bool Crosses(uint32_t leg, uint32_t plane) const;

    /** @return whether a wing that a leg runs along closes the way round another, which it crosses
     */
    bool Encloses(uint32_t leg, const Wing& along, const Wing& crossed) const;

    /** @return the change on entering a face; leaving one has the opposite count */
    State Enter(const Meeting& meeting);

    /** @return the state of the ray itself */
    State TraceRay();

    /** Add the parts of an outline to the openings on their two sides. */
    void Cut(size_t outline);

    /** @return the state just before a point of an outline, at t */
    State GetStateBefore(size_t outline, double t) const;

    /** Add a part of an outline to the opening with a state, if a ray in that state goes on. */
    void AddRim(const State& state, size_t outline, const Rim& rim);

    /** @return whether a ray in a state goes on */
    bool IsOpen(const State& state) const;

    /** A rim of an opening. */
    struct Border
    {
        size_t opening; //!< index in m_openings
        size_t outline; //!< index in m_outlines
        Rim rim;        //!< the part of it
    };

    const Geometry& m_geometry;              //!< where the courses run
    const Course* m_course{nullptr};         //!< the one in hand
    double m_length{0};                      //!< its length, m
    double m_widest{0};                      //!< its greatest reach, m
    double m_clearance{0};                   //!< a plane this near to an end is not crossed, m
    std::array<Line, MAX_ORDER + 1> m_lines; //!< its legs
    bool m_isOverRidge{false}; //!< two of its mirrors meet back to back, and so share no zones
    State m_ray;               //!< the state of its ray
    std::vector<Meeting> m_meetings; //!< one for each bit of a state
    std::vector<Outline> m_outlines; //!< the edges within reach
    std::vector<std::pair<uint32_t, uint32_t>>
        m_ended;                     //!< the legs and planes of obstacles that end there
    std::vector<Rim> m_corners;      //!< where its mirrors meet other faces in hollow corners
    std::vector<Verdict> m_verdicts; //!< of those that the ray all but touches
    std::vector<Meeting> m_met;      //!< by the ray
    std::vector<double> m_cuts;      //!< of one outline
    std::vector<State> m_openings;   //!< the result
    std::vector<Border> m_borders;   //!< their rims
};

} // namespace ns3::thz

#endif // THZ_PATH_FRESNEL_ZONES_H
