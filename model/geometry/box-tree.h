// SPDX-License-Identifier: GPL-2.0-only

#ifndef THZ_GEOMETRY_BOX_TREE_H
#define THZ_GEOMETRY_BOX_TREE_H

#include "core/math.h"

#include <algorithm>
#include <array>
#include <cstdint>
#include <vector>

namespace ns3::thz
{

/** A box along the axes. It starts empty. */
struct Bounds
{
    Vec3 min{HUGE_VAL, HUGE_VAL, HUGE_VAL};    //!< least corner
    Vec3 max{-HUGE_VAL, -HUGE_VAL, -HUGE_VAL}; //!< greatest corner

    /** Grow to hold another box. */
    void Add(const Bounds& b)
    {
        min = {std::min(min.x, b.min.x), std::min(min.y, b.min.y), std::min(min.z, b.min.z)};
        max = {std::max(max.x, b.max.x), std::max(max.y, b.max.y), std::max(max.z, b.max.z)};
    }

    /** Grow to hold a point. */
    void Add(const Vec3& p)
    {
        Add(Bounds{p, p});
    }

    /** @return the box grown by a margin on every side */
    Bounds Grown(double margin) const
    {
        return {min - Vec3{margin, margin, margin}, max + Vec3{margin, margin, margin}};
    }

    /** @return whether the point is in the box or on it */
    bool Contains(const Vec3& p) const
    {
        return p.x >= min.x && p.x <= max.x && p.y >= min.y && p.y <= max.y && p.z >= min.z &&
               p.z <= max.z;
    }

    /** @return the length of the diagonal; 0 if empty */
    double GetSize() const
    {
        return min.x <= max.x ? Length(max - min) : 0;
    }

    /** @return the largest magnitude of a coordinate; 0 if empty */
    double GetReach() const
    {
        return std::max({0.0, -min.x, -min.y, -min.z, max.x, max.y, max.z});
    }
};

/** A segment, ready to be tested against many boxes. */
class Segment
{
  public:
    Segment(const Vec3& from, const Vec3& to)
        : m_from(from),
          m_inverse{Invert(to.x - from.x), Invert(to.y - from.y), Invert(to.z - from.z)}
    {
    }

    /** @return whether it meets a box */
    bool operator()(const Bounds& box) const
    {
        const Vec3 a = Scale(box.min - m_from);
        const Vec3 b = Scale(box.max - m_from);
        const double enter = std::max(std::max(std::min(a.x, b.x), std::min(a.y, b.y)),
                                      std::max(std::min(a.z, b.z), 0.0));
        const double leave = std::min(std::min(std::max(a.x, b.x), std::max(a.y, b.y)),
                                      std::min(std::max(a.z, b.z), 1.0));
        return enter <= leave;
    }

  private:
    static double Invert(double x)
    {
        return std::abs(x) > 1e-100 ? 1 / x : 1e100;
    }

    Vec3 Scale(const Vec3& v) const
    {
        return {v.x * m_inverse.x, v.y * m_inverse.y, v.z * m_inverse.z};
    }

    Vec3 m_from;
    Vec3 m_inverse;
};

/**
 * A bounding volume hierarchy. Unlike an R-tree's queries, a visit takes any test of a box, such
 * as a beam's, and allocates nothing; and the tree is cheap enough to build for one link.
 */
class BoxTree
{
  public:
    /** Index the boxes in n log n time, in place of the earlier ones. */
    void Build(const std::vector<Bounds>& boxes);

    /** @return whether it holds no box */
    bool IsEmpty() const
    {
        return m_nodes.empty();
    }

    /**
     * @param meets tells whether a box may hold something of interest
     * @param visit is called with the index of each box that may, and returns false to stop
     * @return false if stopped
     */
    template <typename Meets, typename Visit>
    bool Search(const Meets& meets, const Visit& visit) const
    {
        for (uint32_t i = 0; i < m_nodes.size();)
        {
            const Node& node = m_nodes[i];
            if (!meets(node.bounds))
            {
                i = node.next;
                continue;
            }
            for (uint32_t k = node.first; k < node.last; ++k)
            {
                if (!visit(m_items[k].index))
                {
                    return false;
                }
            }
            ++i;
        }
        return true;
    }

    /** Search() for the boxes that may hold a point. */
    template <typename Visit>
    bool SearchAt(const Vec3& point, const Visit& visit) const
    {
        return Search([&point](const Bounds& box) { return box.Contains(point); }, visit);
    }

  private:
    /** A node, which its children follow. */
    struct Node
    {
        Bounds bounds;  //!< of all below
        uint32_t next;  //!< the first node that is not below it
        uint32_t first; //!< a leaf holds m_items[first, last); other nodes hold none
        uint32_t last;  //!< see first
    };

    /** A box while it is sorted. */
    struct Item
    {
        std::array<float, 3> centre; //!< from the first box's corner
        float size;                  //!< the diagonal
        uint32_t index;              //!< in the input
    };

    /** Append the subtree of m_items[first, last). */
    void Split(const std::vector<Bounds>& boxes, uint32_t first, uint32_t last, uint32_t depth);

    std::vector<Node> m_nodes; //!< depth first
    std::vector<Item> m_items; //!< in the order of the leaves
};

} // namespace ns3::thz

#endif // THZ_GEOMETRY_BOX_TREE_H
