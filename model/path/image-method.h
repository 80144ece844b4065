// SPDX-License-Identifier: GPL-2.0-only

#ifndef THZ_PATH_IMAGE_METHOD_H
#define THZ_PATH_IMAGE_METHOD_H

#include "path/frustum.h"
#include "path/route.h"
#include "path/surroundings.h"
#include "path/tracer.h"

namespace ns3::thz
{

constexpr uint64_t MAX_CANDIDATES = 10'000'000; //!< sequences of planes tried for one link

/**
 * The image method. Nothing that it keeps from one link to the next changes a result.
 *
 * Symmetric placements put bounces exactly on edges, seams and corners. So which paths exist is
 * decided for ends that are nudged into general position, and each path is then laid between the
 * true ends. An end that lies on a face is nudged to each side of it in turn.
 *
 * The first end's images are followed through ever narrower frustums. The last bounce is found by
 * looking for the second end's images in the frustum, through a tree of them. In a city only
 * the planes that an end or an image sees are tried, starting from the end that sees fewer.
 */
class ImageMethod
{
  public:
    /** @param geometry where to search; it must outlive this */
    explicit ImageMethod(const Geometry& geometry);

    /**
     * Find every path from a to b with at most maxOrder reflections, each once.
     * With transmission, paths pass through faces whose material has a thickness.
     * Absorbers do not reflect, and an end does not reflect in a plane that it lies in. Two bounces
     * in a corner may be at one point, so take a leg's direction by mirroring the one before.
     * Swapping the ends gives the same paths in the same sequence, each reversed.
     * With a reach, a path also has the outline of the edges near it, and paths that an edge only
     * just hides are kept. With isDark, a city is searched as far as Surroundings sees.
     */
    void Find(const Vec3& a,
              const Vec3& b,
              uint32_t maxOrder,
              bool transmission,
              PathSet& pathSet,
              const Reach& reach = {},
              const Surroundings::IsDark& isDark = nullptr);

    /** Find() for the paths by the mirrors of one route alone. */
    void Find(const Vec3& a,
              const Vec3& b,
              const Route& route,
              bool transmission,
              PathSet& pathSet,
              const Reach& reach);

    /** Let the ends see everything, as they do when a route is followed. */
    void Forget()
    {
        m_surroundings.Look({}, {}, nullptr);
    }

    /** @return what the ends of the last search see, a being end 0 */
    const Surroundings& GetSurroundings() const
    {
        return m_surroundings;
    }

  private:
    /** One of the two ends. */
    struct Terminal
    {
        Vec3 place;               //!< where it is
        Vec3 nudged;              //!< where it is taken to be
        std::vector<Vec3> stands; //!< all the places it is taken to be, in turn
        const std::vector<SeenPlane>* windows{nullptr}; //!< the planes that it sees
    };

    /** Find(), once the ends have looked round. */
    void Search(const Vec3& a, const Vec3& b, PathSet& pathSet, const Reach& reach);

    /** Append the paths of m_route between the nudged ends. */
    void FollowRoute();

    /** Find() for ends that are in order. */
    void FindInOrder(uint32_t maxOrder);

    /** Fill an end's stands. */
    void FindStands(Terminal& end, bool isSecond);

    /** Append the paths between the nudged ends. */
    void FindNudged(uint32_t maxOrder);

    /** Fill m_targets and what goes with it. */
    void MirrorSecondEnd(bool needsTree);

    /** Follow the frustum of the bounce at a depth, seen through a window, to paths of an order. */
    void Follow(uint32_t depth, const Bounds& window, uint32_t order);

    /** Make a plane the bounce at a depth. @return false if the image so far lies in it */
    bool Bounce(uint32_t depth, uint32_t plane);

    /** Append the path of the first order bounces, if it exists. */
    void Try(uint32_t order);

    /** Keep one of each path that several stands found, and sort by order. */
    void RemoveRepeats();

    /** Count candidates against the limit. */
    void Spend(uint64_t candidates);

    const Geometry& m_geometry;         //!< where to search
    const std::vector<Plane>& m_planes; //!< its planes
    Surroundings m_surroundings;        //!< what the ends see
    Tracer m_tracer;                    //!< tries each course
    Course m_course;                    //!< the one in hand
    Terminal m_a;                       //!< the first end
    Terminal m_b;                       //!< the second end
    uint32_t m_maxOrder{0};             //!< for messages
    const Route* m_route{nullptr};      //!< the only one to try, or null
    bool m_isSwapped{false};            //!< the first end is the link's b
    uint64_t m_spent{0};                //!< candidates so far
    PathSet* m_pathSet{nullptr};        //!< the result

    std::vector<Bounds> m_targets;        //!< the second end's images, as boxes of no size
    std::vector<uint32_t> m_targetPlanes; //!< the plane of each
    BoxTree m_targetTree;                 //!< the images in space
    std::vector<uint32_t> m_lit;          //!< the images in one frustum
};

} // namespace ns3::thz

#endif // THZ_PATH_IMAGE_METHOD_H
