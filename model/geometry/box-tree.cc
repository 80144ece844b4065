// SPDX-License-Identifier: GPL-2.0-only

#include "geometry/box-tree.h"

namespace ns3::thz
{

namespace
{

constexpr uint32_t LEAF_SIZE = 4;
constexpr uint32_t FREE_DEPTH = 32; //!< below this every split is even, which bounds the depth

} // namespace

void
BoxTree::Build(const std::vector<Bounds>& boxes)
{
    m_nodes.clear();
    m_items.clear();
    for (uint32_t i = 0; i < boxes.size(); ++i)
    {
        const Vec3 centre = 0.5 * (boxes[i].min + boxes[i].max) - boxes[0].min;
        m_items.push_back(
            {{float(centre.x), float(centre.y), float(centre.z)}, float(boxes[i].GetSize()), i});
    }
    if (!boxes.empty())
    {
        Split(boxes, 0, boxes.size(), 0);
    }
}

void
BoxTree::Split(const std::vector<Bounds>& boxes, uint32_t first, uint32_t last, uint32_t depth)
{
    const uint32_t self = m_nodes.size();
    const auto begin = m_items.begin() + first;
    const auto end = m_items.begin() + last;
    Bounds bounds;
    if (last - first <= LEAF_SIZE)
    {
        std::for_each(begin, end, [&](const Item& item) { bounds.Add(boxes[item.index]); });
        m_nodes.push_back({bounds, self + 1, first, last});
        return;
    }

    std::for_each(begin, end, [&](const Item& item) {
        bounds.Add(Vec3{item.centre[0], item.centre[1], item.centre[2]});
    });
    const Vec3 spread = bounds.max - bounds.min;
    const int axis = spread.x >= std::max(spread.y, spread.z) ? 0 : (spread.y >= spread.z ? 1 : 2);

    // Walls go apart from furniture, or they would swell the boxes of every level below.
    const double large = 0.5 * bounds.GetSize();
    auto middle = std::partition(begin, end, [&](const Item& item) { return item.size > large; });
    if (middle == begin || 2 * (middle - begin) > end - begin || depth > FREE_DEPTH)
    {
        middle = begin + (end - begin) / 2;
        std::nth_element(begin, middle, end, [axis](const Item& a, const Item& b) {
            return a.centre[axis] < b.centre[axis];
        });
    }

    m_nodes.emplace_back();
    Split(boxes, first, middle - m_items.begin(), depth + 1);
    const uint32_t second = m_nodes.size();
    Split(boxes, middle - m_items.begin(), last, depth + 1);
    bounds = m_nodes[self + 1].bounds;
    bounds.Add(m_nodes[second].bounds);
    m_nodes[self] = {bounds, uint32_t(m_nodes.size()), 0, 0};
}

} // namespace ns3::thz
