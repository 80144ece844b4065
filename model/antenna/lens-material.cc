// SPDX-License-Identifier: GPL-2.0-only

#include "antenna/lens-material.h"

#include "core/optional-number.h"

#include <algorithm>

namespace ns3::thz
{

namespace
{

/** @return n - j kappa, from n and a small loss tangent */
Complex
WithLoss(double index, double lossTangent)
{
    return {index, -index * lossTangent / 2};
}

/** @return a built-in material's index near 1 THz. The loss tangents are indicative. */
std::optional<Complex>
GetBuiltInIndex(ThzLensAntennaModel::Material material)
{
    switch (material)
    {
    case ThzLensAntennaModel::PTFE:
        return WithLoss(1.43, 2e-3);
    case ThzLensAntennaModel::TPX:
        return WithLoss(1.46, 1.5e-3);
    case ThzLensAntennaModel::HDPE:
        return WithLoss(1.52, 1e-3);
    case ThzLensAntennaModel::SILICON:
        return WithLoss(3.4175, 1e-4);
    default:
        return std::nullopt;
    }
}

} // namespace

LensMaterial::LensMaterial(ThzLensAntennaModel::Material material, const std::string& file)
    : m_index(GetBuiltInIndex(material))
{
    if (!file.empty())
    {
        m_table = OpticalTable::FromFile(file);
    }
}

LensMaterial::Transmittance
LensMaterial::GetTransmittance(const Shape& shape, const Carrier& carrier) const
{
    if (!m_table && !m_index)
    {
        return {};
    }
    const Complex index = m_table ? m_table->GetIndex(carrier.frequency) : m_index.value_or(1);
    const Complex relative = index * carrier.wavelength * carrier.frequency / LIGHT_SPEED;
    const double face = 1 - std::norm((relative - 1.0) / (relative + 1.0));

    // The curved face sags by r^2 / (2 (n - 1) f), up to a hemisphere, over a thin edge.
    const double radius = shape.diameter / 2;
    const double bending = 2 * std::abs((relative.real() - 1) * shape.focalLength);
    const double sag = Square(radius) / std::max(bending, radius);
    const double thickness = GivenOr(shape.thickness, sag + radius / 10);
    return {Square(face),
            std::exp(4 * PI * carrier.frequency * index.imag() * thickness / LIGHT_SPEED)};
}

} // namespace ns3::thz
