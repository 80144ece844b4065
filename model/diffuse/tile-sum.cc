// SPDX-License-Identifier: GPL-2.0-only

#include "diffuse/tile-sum.h"

#include "diffuse/shadow.h"

namespace ns3::thz
{

namespace
{

constexpr int TILES = 11;        //!< along each side of the square
constexpr double TILE_SIDE = 10; //!< in correlation lengths

/** Scale the elements from the radar equation to the coefficient times Friis. */
void
Weigh(const Lobe& lobe, const Carriers& carriers, Elements& elements)
{
    std::fill_n(elements.total, DIFFUSE_NODES, 0.0);
    for (int i = 0; i < elements.count; ++i)
    {
        const Vec3 toA = lobe.sources[0] - elements.GetPoint(*lobe.face, i);
        const double reduced = Length(toA) * (1 - Length(toA) / elements.length[i]);
        const double shown = elements.area[i] * Dot(Unit(toA), lobe.normal);
        for (int node = 0; node < DIFFUSE_NODES && shown > 0; ++node)
        {
            elements.power[node][i] *= Square(carriers.wavelength[node] * reduced / shown);
            elements.total[node] += elements.power[node][i];
        }
    }
}

} // namespace

void
TileSum::ChooseLobes(const Link& link, const PathSet& pathSet)
{
    const bool convex = link.geometry->IsConvexAround(link.a.position, link.b.position);
    for (const Path& path : pathSet.paths)
    {
        for (const Interaction& event : pathSet.Along(path))
        {
            if (path.order == 1 && path.isRay && event.Reflects() &&
                Scatters(link.GetFace(event.face)))
            {
                AddLobe(link, link.GetFace(event.face), nullptr, false, convex, m_lobes);
            }
        }
    }
}

void
TileSum::LayPatches(const Link& link, const Carriers& carriers, std::optional<double>)
{
    for (uint32_t index = 0; index < m_lobes.size(); ++index)
    {
        const Lobe& lobe = m_lobes[index];
        const double side = TILE_SIDE * lobe.face->material->GetCorrelationLength();
        const Focus focus = GetWideFocus(lobe, carriers.wavenumber[0]);
        m_views.push_back({index, {View::WHOLE, View::WHOLE}, {}, focus, 0});
        for (int first = 0; first < TILES * TILES; first += Elements::MAX)
        {
            Patch patch{index, index, {}, SAMPLED};
            patch.elements = Allocate();
            Elements& elements = *patch.elements;
            elements.count = Elements::MAX;
            for (int i = 0; i < Elements::MAX; ++i)
            {
                const int column = (first + i) / TILES - TILES / 2;
                const int row = (first + i) % TILES - TILES / 2;
                elements.x[i] = focus.x + side * column;
                elements.y[i] = focus.y + side * row;
                const bool exists = first + i < TILES * TILES &&
                                    lobe.face->Contains(elements.GetPoint(*lobe.face, i));
                elements.area[i] = exists ? side * side : 0;
            }
            Scatter(Light(link, carriers, patch), elements);
            Weigh(lobe, carriers, elements);
            Shade(Light(link, carriers, patch), elements, lobe.clear, m_crossings);
            m_patches.push_back(patch);
        }
    }
}

} // namespace ns3::thz
