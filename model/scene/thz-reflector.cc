// SPDX-License-Identifier: GPL-2.0-only

#include "thz-reflector.h"

#include "core/message.h"
#include "geometry/shapes.h"
#include "scene/reflector.h"

#include "ns3/double.h"
#include "ns3/thz-revised.h"
#include "ns3/uinteger.h"

namespace ns3
{

using namespace thz;

NS_OBJECT_ENSURE_REGISTERED(ThzReflector);

TypeId
ThzReflector::GetTypeId()
{
    static TypeId tid =
        TypeId("ns3::ThzReflector")
            .SetParent<Object>()
            .SetGroupName("Terahertz")
            .AddAttribute("Frequency",
                          "The frequency in Hz that it is built for. Its elements are half a "
                          "wavelength apart there, and elsewhere its beam squints.",
                          DoubleValue(300e9),
                          MakeDoubleAccessor(&ThzReflector::m_frequency),
                          MakeThzRangeChecker("Frequency", 1e9, 1e14, "Hz"))
            .AddAttribute("PhaseBits",
                          "Each element has 2^PhaseBits phases. 0 is exact.",
                          UintegerValue(0),
                          MakeUintegerAccessor(&ThzReflector::m_phaseBits),
                          MakeUintegerChecker<uint32_t>(0, 16));
    return tid;
}

ThzReflector::ThzReflector(const Vector& center, const Vector& normal, double width, double height)
    : m_center(center),
      m_normal(ToVector(Unit(ToVec3(normal), {}))),
      m_size{width, height}
{
    CheckPoint(ToVec3(center), "a reflector's center");
    if (!(m_normal.GetLength() > 0.5))
    {
        Fail("a reflector's normal is ", normal, "; allowed: a finite vector that is not zero");
    }
    if (!(std::min(width, height) > 0 && std::isfinite(width + height)))
    {
        Fail("a reflector's size is ", width, " by ", height, " m; allowed: finite, and above 0");
    }
}

void
ThzReflector::DoDispose()
{
    m_nodes = {};
    Object::DoDispose();
}

void
ThzReflector::Join(const Vector& from, const Vector& to)
{
    for (const Vector& point : {from, to})
    {
        CheckPoint(ToVec3(point), "the point that a reflector joins");
        if (!(Dot(ToVec3(point - m_center), ToVec3(m_normal)) > 0))
        {
            Fail("a reflector is to join ",
                 point,
                 ", which is not in front of it; its normal is ",
                 m_normal);
        }
    }
    m_points = {from, to};
    m_nodes = {};
}

void
ThzReflector::Follow(Ptr<const MobilityModel> from, Ptr<const MobilityModel> to)
{
    if (!from || !to)
    {
        Fail(
            "a reflector cannot follow a null mobility model; install mobility on the nodes first");
    }
    m_nodes = {from, to};
}

Reflector
ThzReflector::GetState() const
{
    constexpr double MAX_ELEMENTS = 1 << 22;
    const double columns = std::max(1.0, std::round(2 * m_size[0] * m_frequency / LIGHT_SPEED));
    const double rows = std::max(1.0, std::round(2 * m_size[1] * m_frequency / LIGHT_SPEED));
    if (columns * rows > MAX_ELEMENTS)
    {
        Fail("a reflector of ",
             m_size[0],
             " by ",
             m_size[1],
             " m has ",
             columns * rows,
             " elements at ",
             FormatFrequency(m_frequency),
             "; allowed: ",
             static_cast<size_t>(MAX_ELEMENTS));
    }
    Reflector state{ToVec3(m_center),
                    Panel(ToVec3(m_normal), columns, rows, m_size[0] / columns, m_size[1] / rows),
                    m_frequency,
                    m_phaseBits,
                    {}};
    if (m_nodes[0])
    {
        state.joins = {ToVec3(m_nodes[0]->GetPosition()), ToVec3(m_nodes[1]->GetPosition())};
        for (const Vec3& point : *state.joins)
        {
            CheckPoint(point, "the node that a reflector follows");
        }
    }
    else if (m_points)
    {
        state.joins = {ToVec3((*m_points)[0]), ToVec3((*m_points)[1])};
    }
    return state;
}

} // namespace ns3
