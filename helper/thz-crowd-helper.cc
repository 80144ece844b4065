// SPDX-License-Identifier: GPL-2.0-only

#include "thz-crowd-helper.h"

#include "core/message.h"
#include "helper/pedestrian.h"

#include "ns3/node.h"

#include <cmath>
#include <memory>

namespace ns3
{

ThzCrowdHelper::ThzCrowdHelper()
{
    m_walker.SetTypeId(thz::Pedestrian::GetTypeId());
    m_blocker.SetTypeId(ThzBlocker::GetTypeId());
}

void
ThzCrowdHelper::SetWalkerAttribute(const std::string& name, const AttributeValue& value)
{
    m_walker.Set(name, value);
}

void
ThzCrowdHelper::SetBlockerAttribute(const std::string& name, const AttributeValue& value)
{
    m_blocker.Set(name, value);
}

void
ThzCrowdHelper::SetArea(const Rectangle& area)
{
    const double width = area.xMax - area.xMin;
    const double depth = area.yMax - area.yMin;
    if (!(width > 0 && depth > 0 && std::isfinite(width + depth)))
    {
        thz::Fail("the crowd's area is ", area, "; allowed: xMin < xMax and yMin < yMax");
    }
    m_area = area;
}

void
ThzCrowdHelper::SetFloor(double z)
{
    if (!std::isfinite(z))
    {
        thz::Fail("the crowd's floor is at z = ", z, "; allowed: a finite height");
    }
    m_floor = z;
}

NodeContainer
ThzCrowdHelper::Install(Ptr<ThzScene> scene, uint32_t count) const
{
    NodeContainer nodes;
    nodes.Create(count);
    Populate(scene, nodes, false);
    return nodes;
}

void
ThzCrowdHelper::InstallUsers(Ptr<ThzScene> scene, const NodeContainer& nodes) const
{
    for (auto node = nodes.Begin(); node != nodes.End(); ++node)
    {
        if ((*node)->GetObject<MobilityModel>())
        {
            thz::Fail("node ",
                      (*node)->GetId(),
                      " has a MobilityModel already; InstallUsers gives it one of its own");
        }
    }
    Populate(scene, nodes, true);
}

void
ThzCrowdHelper::Populate(Ptr<ThzScene> scene, const NodeContainer& nodes, bool carried) const
{
    if (!scene)
    {
        thz::Fail("a crowd needs a scene, not null; an empty ThzScene is open space");
    }
    const Box box = scene->GetBounds();
    const Rectangle area = m_area.value_or(Rectangle(box.xMin, box.xMax, box.yMin, box.yMax));
    if (area.xMax <= area.xMin || area.yMax <= area.yMin)
    {
        thz::Fail("the scene covers no ground for a crowd; call SetArea");
    }
    const auto floor = std::make_shared<const thz::Floor>(scene, area, m_floor);
    for (auto node = nodes.Begin(); node != nodes.End(); ++node)
    {
        m_walker.Create<thz::Pedestrian>()->Install(*node,
                                                    m_blocker.Create<ThzBlocker>(),
                                                    floor,
                                                    carried);
    }
}

int64_t
ThzCrowdHelper::AssignStreams(const NodeContainer& nodes, int64_t stream)
{
    int64_t used = 0;
    for (auto node = nodes.Begin(); node != nodes.End(); ++node)
    {
        if (const auto walker = (*node)->GetObject<thz::Pedestrian>())
        {
            used += walker->AssignStreams(stream + used);
        }
    }
    return used;
}

} // namespace ns3
