// SPDX-License-Identifier: GPL-2.0-only

#ifndef THZ_PATH_SIGHT_H
#define THZ_PATH_SIGHT_H

#include "geometry/edges.h"

#include <array>
#include <memory>
#include <optional>
#include <vector>

namespace ns3::thz
{

/** A rectangle round what can be seen of a plane. */
struct SeenPlane
{
    uint32_t plane; //!< index in Geometry::GetPlanes()
    Bounds bounds;  //!< in its coordinates
};

/**
 * What can be seen from a point, or from its image through a mirror.
 *
 * The faces that hide are drawn, the nearest first, into depth buffers on the six sides of a cube.
 * A thing counts as seen unless all the samples on it and round it are nearer. So nothing is lost
 * for being small or far, but only for showing through a gap between two samples, about a degree.
 */
class Sight
{
  public:
    /**
     * @param geometry must outlive this
     * @param hides for each face, whether it hides what is behind it
     * @param mirror if given, the eye is an image, and looks through this
     */
    Sight(const Geometry& geometry,
          std::shared_ptr<const std::vector<bool>> hides,
          const Vec3& eye,
          const std::optional<SeenPlane>& mirror = std::nullopt);

    /** @return false if all of a box is hidden */
    bool Sees(const Bounds& box) const;

    /** @return false if a point is hidden; not for an image */
    bool Sees(const Vec3& point) const;

    /** @return whether a face hides what is behind it */
    bool Hides(uint32_t face) const
    {
        return (*m_hides)[face];
    }

    /** @return the planes that are seen, by rising index */
    const std::vector<SeenPlane>& GetPlanes() const
    {
        return m_windows;
    }

    /** @return the faces that are seen, rising */
    const std::vector<uint32_t>& GetFaces() const
    {
        return m_faces;
    }

    /** @return the edges that may be seen, in the order of Edges::GetAll() */
    const std::vector<const Edge*>& GetEdges() const;

    /** Call visit with each Edge that may be seen and whose box may pass a test. */
    template <typename Meets, typename Visit>
    void SearchEdges(const Meets& meets, const Visit& visit) const
    {
        const std::vector<const Edge*>& edges = GetEdges();
        m_edgeTree.Search(meets, [&](uint32_t index) {
            visit(*edges[index]);
            return true;
        });
    }

  private:
    class Outline;

    /** One side of the cube. Its x and y count samples, and its z is depth. */
    struct Side
    {
        /** @return a point in the side's axes, before the division by its depth */
        Vec3 Turn(const Vec3& offset) const;

        /** @return false if a box, given from the eye, is hidden or no nearer than a depth */
        bool Sees(const Bounds& box, double depth) const;

        int axis{0};                     //!< 0 to 2: x, y or z
        double sign{1};                  //!< along it
        std::array<int, 2> low{};        //!< the first column and row that are in use
        std::array<int, 2> high{-1, -1}; //!< and the last
        std::vector<float> nearness;     //!< 1 / depth of what hides each sample; 0 is the sky
    };

    /** Draw a side's buffer, and append the pieces that it shows. */
    void Draw(Side& side,
              const std::optional<SeenPlane>& mirror,
              std::vector<const Piece*>& seen) const;

    const Geometry& m_geometry;                       //!< the faces
    std::shared_ptr<const std::vector<bool>> m_hides; //!< see Hides()
    Vec3 m_eye;                                       //!< m
    std::array<Side, 6> m_sides;                      //!< round the eye
    std::vector<SeenPlane> m_windows;                 //!< see GetPlanes()
    std::vector<uint32_t> m_faces;                    //!< see GetFaces()
    mutable bool m_hasEdges{false};                   //!< the first GetEdges() has found them
    mutable std::vector<const Edge*> m_edges;         //!< those that may be seen
    mutable BoxTree m_edgeTree;                       //!< the same in space
};

} // namespace ns3::thz

#endif // THZ_PATH_SIGHT_H
