// SPDX-License-Identifier: GPL-2.0-only

#include "antenna/stock-antenna.h"

#include "core/simd.h"

#include "ns3/cosine-antenna-model.h"
#include "ns3/double.h"
#include "ns3/isotropic-antenna-model.h"
#include "ns3/parabolic-antenna-model.h"

#include <typeinfo>

namespace ns3::thz
{

StockAntennaState::StockAntennaState(AntennaModel& antenna, std::vector<Vec3> directions)
    : m_directions(std::move(directions)),
      m_type(antenna.GetInstanceTypeId())
{
    for (TypeId type = m_type; type.HasParent(); type = type.GetParent())
    {
        for (size_t i = 0; i < type.GetAttributeN(); ++i)
        {
            const auto attribute = type.GetAttribute(i);
            if (attribute.accessor->HasGetter() &&
                attribute.checker->GetValueTypeName() == "ns3::DoubleValue")
            {
                m_attributes.push_back(attribute.accessor);
            }
        }
    }
    // These types have no state but their attributes
    const std::type_info& type = typeid(antenna);
    if (type == typeid(CosineAntennaModel) || type == typeid(ParabolicAntennaModel) ||
        type == typeid(IsotropicAntennaModel))
    {
        m_directions = {};
        m_directions.shrink_to_fit();
    }
    m_hash = Read(antenna);
}

uint64_t
StockAntennaState::Read(AntennaModel& antenna) const
{
    uint64_t hash = 0;
    auto add = [&](double value) {
        hash = (hash ^ ToBits(value)) * 0x9e3779b97f4a7c15;
        hash ^= hash >> 32;
    };
    DoubleValue value;
    for (const auto& accessor : m_attributes)
    {
        accessor->Get(&antenna, value);
        add(value.Get());
    }
    for (const Vec3& direction : m_directions)
    {
        add(antenna.GetGainDb(Angles(ToVector(direction))));
    }
    return hash;
}

bool
StockAntennaState::Matches(AntennaModel& antenna) const
{
    return antenna.GetInstanceTypeId() == m_type && Read(antenna) == m_hash;
}

size_t
StockAntennaState::GetBytes() const
{
    return sizeof(*this) + m_directions.capacity() * sizeof(Vec3) +
           m_attributes.capacity() * sizeof(m_attributes[0]);
}

} // namespace ns3::thz
