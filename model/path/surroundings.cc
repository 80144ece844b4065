// SPDX-License-Identifier: GPL-2.0-only

#include "path/surroundings.h"

#include "ns3/log.h"

#include <algorithm>

namespace ns3::thz
{

NS_LOG_COMPONENT_DEFINE("ThzSurroundings");

namespace
{

constexpr size_t CITY_PIECES = 300; //!< a city has more than so many
constexpr double CITY_SIZE = 80;    //!< and a longer diagonal, m
constexpr size_t MAX_RECENT = 40;   //!< sights kept; each takes about half a megabyte

} // namespace

Surroundings::Surroundings(const Geometry& geometry)
    : m_geometry(geometry)
{
    size_t pieces = 0;
    Bounds bounds;
    for (const Plane& plane : geometry.GetPlanes())
    {
        m_whole.push_back({uint32_t(m_whole.size()), plane.extent});
        pieces += plane.pieceCount;
        bounds.Add(plane.At(plane.extent.min.x, plane.extent.min.y));
        bounds.Add(plane.At(plane.extent.max.x, plane.extent.max.y));
    }
    m_isCity = pieces > CITY_PIECES && bounds.GetSize() > CITY_SIZE;
    for (size_t i = 0; m_isCity && i < geometry.GetFaces().size(); ++i)
    {
        m_materials.push_back(geometry.GetFaces()[i].material);
    }
    std::sort(m_materials.begin(), m_materials.end());
    m_materials.erase(std::unique(m_materials.begin(), m_materials.end()), m_materials.end());
    NS_LOG_INFO(pieces << " pieces over " << bounds.GetSize() << " m are searched "
                       << (m_isCity ? "as far as each end sees" : "whole"));
}

void
Surroundings::Look(const Vec3& a, const Vec3& b, const IsDark& isDark)
{
    m_sights = {};
    if (!m_isCity || !isDark)
    {
        return;
    }
    std::vector<bool> dark;
    dark.reserve(m_materials.size());
    for (const ThzMaterial* material : m_materials)
    {
        dark.push_back(isDark(*material));
    }
    if (dark != m_dark)
    {
        m_dark = dark;
        m_recent.clear();
        std::vector<bool> hides;
        for (const Face& face : m_geometry.GetFaces())
        {
            hides.push_back(
                dark[std::lower_bound(m_materials.begin(), m_materials.end(), face.material) -
                     m_materials.begin()]);
        }
        m_hides = std::make_shared<const std::vector<bool>>(std::move(hides));
    }
    m_sights = {Recall(a), Recall(b)};
}

std::shared_ptr<const Sight>
Surroundings::Recall(const Vec3& place)
{
    const auto known = std::find_if(m_recent.begin(), m_recent.end(), [&](const auto& entry) {
        return entry.first == place;
    });
    if (known != m_recent.end())
    {
        m_recent.splice(m_recent.begin(), m_recent, known);
        return known->second;
    }
    m_recent.resize(std::min(m_recent.size(), MAX_RECENT - 1));
    m_recent.emplace_front(place, std::make_shared<Sight>(m_geometry, m_hides, place));
    NS_LOG_DEBUG(ToVector(place) << " sees " << m_recent.front().second->GetPlanes().size()
                                 << " of " << m_whole.size() << " planes");
    return m_recent.front().second;
}

const std::vector<SeenPlane>&
Surroundings::GetPlanes(const Vec3& image,
                        const SeenPlane& mirror,
                        std::vector<SeenPlane>& store) const
{
    if (!m_sights[0])
    {
        return m_whole;
    }
    return store = Sight(m_geometry, m_hides, image, mirror).GetPlanes();
}

} // namespace ns3::thz
