// SPDX-License-Identifier: GPL-2.0-only

#include "thz-blocker.h"

#include "core/message.h"
#include "scene/screen.h"

#include "ns3/double.h"
#include "ns3/pointer.h"
#include "ns3/thz-revised.h"

namespace ns3
{

NS_OBJECT_ENSURE_REGISTERED(ThzBlocker);

TypeId
ThzBlocker::GetTypeId()
{
    static TypeId tid =
        TypeId("ns3::ThzBlocker")
            .SetParent<Object>()
            .SetGroupName("Terahertz")
            .AddConstructor<ThzBlocker>()
            .AddAttribute("Width",
                          "The width of the screen, in m.",
                          DoubleValue(0.3),
                          MakeDoubleAccessor(&ThzBlocker::m_width),
                          MakeThzRangeChecker("Width", 1e-6, 1e6, "m"))
            .AddAttribute("Height",
                          "The height of the screen above its position, in m.",
                          DoubleValue(1.7),
                          MakeDoubleAccessor(&ThzBlocker::m_height),
                          MakeThzRangeChecker("Height", 1e-6, 1e6, "m"))
            .AddAttribute("Mobility",
                          "Gives the position of the feet; by default the MobilityModel that "
                          "is aggregated to the blocker.",
                          PointerValue(),
                          MakePointerAccessor(&ThzBlocker::m_mobility),
                          MakePointerChecker<MobilityModel>())
            .AddAttribute("PositionStep",
                          "The position is rounded to a multiple of this, in m, so that links "
                          "are not computed anew for each packet; 0 is exact.",
                          DoubleValue(0),
                          MakeDoubleAccessor(&ThzBlocker::m_positionStep),
                          MakeThzRangeChecker("PositionStep", 0, 1, "m"));
    return tid;
}

thz::Screen
ThzBlocker::GetScreen() const
{
    const Ptr<MobilityModel> mobility = m_mobility ? m_mobility : GetObject<MobilityModel>();
    if (!mobility)
    {
        thz::Fail("a ThzBlocker has no position; set its attribute Mobility");
    }
    const Vector at = mobility->GetPosition();
    if (!std::isfinite(at.x + at.y + at.z))
    {
        thz::Fail("a ThzBlocker is at ", at, " m; its position must be finite");
    }
    const auto snap = [step = m_positionStep](double x) {
        return step > 1e-12 ? step * std::round(x / step) : x;
    };
    return {{snap(at.x), snap(at.y), snap(at.z)}, m_width, m_height};
}

void
ThzBlocker::DoDispose()
{
    m_mobility = nullptr;
    Object::DoDispose();
}

} // namespace ns3
