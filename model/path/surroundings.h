// SPDX-License-Identifier: GPL-2.0-only

#ifndef THZ_PATH_SURROUNDINGS_H
#define THZ_PATH_SURROUNDINGS_H

#include "path/sight.h"

#include <algorithm>
#include <boost/iterator/function_output_iterator.hpp>
#include <functional>
#include <list>
#include <memory>

namespace ns3::thz
{

/**
 * What the two ends of a link can see, which is all that a search in a city need try. A scene of
 * few faces, or no larger than a hall, is searched whole, and its ends see everything.
 *
 * An end's Sight depends on its place alone. The recent ones are kept, so that of an access point
 * is found once.
 *
 * A city has over 300 pieces and is over 80 m across. First and last bounces, edges and scattering
 * are tried only on what their end sees, and the middle bounce of three on what the first one's
 * image sees. The last 40 sights are kept. The search leaves out a path that reaches its first or
 * last face only through a gap between two samples, any but the direct path through a wall that
 * absorbs over 25 dB, edges' waves that are more than about 70 dB under free space, and the finest
 * refinements of diffuse power.
 */
class Surroundings
{
  public:
    /** Tells whether a slab of a material takes so much that it may be taken to hide. */
    using IsDark = std::function<bool(const ThzMaterial&)>;

    /** @param geometry must outlive this */
    explicit Surroundings(const Geometry& geometry);

    /** Begin a link. @param isDark if it is null, the scene is searched whole */
    void Look(const Vec3& a, const Vec3& b, const IsDark& isDark);

    /** @return what end 0 or 1 sees; null if the scene is searched whole */
    const Sight* GetSight(int end) const
    {
        return m_sights[end].get();
    }

    /** @return the planes that end 0 or 1 sees, by rising index */
    const std::vector<SeenPlane>& GetPlanes(int end) const
    {
        return m_sights[end] ? m_sights[end]->GetPlanes() : m_whole;
    }

    /** @return the planes that an image sees through its mirror; they are valid while store is */
    const std::vector<SeenPlane>& GetPlanes(const Vec3& image,
                                            const SeenPlane& mirror,
                                            std::vector<SeenPlane>& store) const;

    /** Call visit with each Edge that either end may see, once. */
    template <typename Visit>
    void ForEachEdge(const Visit& visit) const
    {
        const std::vector<Edge>& all = m_geometry.GetEdges().GetAll();
        if (!m_sights[0])
        {
            std::for_each(all.begin(), all.end(), visit);
            return;
        }
        const std::vector<const Edge*>& a = m_sights[0]->GetEdges();
        const std::vector<const Edge*>& b = m_sights[1]->GetEdges();
        std::set_union(
            a.begin(),
            a.end(),
            b.begin(),
            b.end(),
            boost::make_function_output_iterator([&](const Edge* edge) { visit(*edge); }));
    }

    /** Call visit with each Edge that an end may see, and whose box may pass a test. */
    template <typename Meets, typename Visit>
    void SearchEdges(int end, const Meets& meets, const Visit& visit) const
    {
        m_sights[end] ? m_sights[end]->SearchEdges(meets, visit)
                      : m_geometry.GetEdges().Search(meets, visit);
    }

    /** @return for each face whether it hides; null if the scene is searched whole */
    const std::vector<bool>* GetHiding() const
    {
        return m_sights[0] ? m_hides.get() : nullptr;
    }

  private:
    /** @return the sight from a place, which becomes the most recent */
    std::shared_ptr<const Sight> Recall(const Vec3& place);

    const Geometry& m_geometry;                       //!< the faces
    bool m_isCity{false};                             //!< or else it is searched whole
    std::vector<SeenPlane> m_whole;                   //!< all planes
    std::vector<const ThzMaterial*> m_materials;      //!< of the faces, sorted
    std::vector<bool> m_dark;                         //!< for each of them, whether it hides
    std::shared_ptr<const std::vector<bool>> m_hides; //!< and for each face
    std::list<std::pair<Vec3, std::shared_ptr<const Sight>>> m_recent; //!< the newest first
    std::array<std::shared_ptr<const Sight>, 2> m_sights;              //!< of the link's ends
};

} // namespace ns3::thz

#endif // THZ_PATH_SURROUNDINGS_H
